//! Turns arguments into a request that the generator can serve.

use proc_macro2::{Span, TokenStream};
use syn::{Error, Result};
use tm_generator::truncation::{Analysis, Truncation};
use tm_generator::{Ellipsoid, Float, MAX_ORDER, SeriesName, Variable};

use crate::parse::Arguments;
use crate::value::Value;

const KEYS: [&str; 10] =
    ["order", "series", "variable", "float", "form", "tolerance", "distance", "ellipsoid", "a", "f"];

pub(super) struct Request {
    pub(super) order: usize,
    pub(super) series: Vec<SeriesName>,
    pub(super) variable: Variable,
    pub(super) float: Float,
    pub(super) arrays: bool,
    pub(super) guarantee: Option<Guarantee>,
}

/// What an order chosen by tolerance achieves, in metres.
pub(super) struct Guarantee {
    pub(super) ellipsoid: Ellipsoid,
    pub(super) tolerance: f64,
    pub(super) distance: f64,
    pub(super) truncation: Truncation,
    pub(super) round_off: f64,
}

pub(super) fn request(input: TokenStream) -> Result<Request> {
    let mut arguments = Arguments::parse(input, &KEYS, "order = 6")?;
    let floats = [("f64", Float::Double), ("f32", Float::Single), ("extended", Float::Extended)];
    let float = arguments.take("float").map_or(Ok(Float::Double), |value| value.choice("float", &floats))?;
    let arrays = match arguments.take("form") {
        Some(value) if float == Float::Extended => {
            value.choice("form for `float = extended`", &[("arrays", true)])?
        }
        Some(value) => value.choice("form", &[("functions", false), ("arrays", true)])?,
        None => float == Float::Extended,
    };
    let written_series = arguments.take("series");
    let series = written_series.as_ref().map_or(Ok(SeriesName::KRUEGER.to_vec()), series)?;
    let written_variable = arguments.take("variable");
    let variable = written_variable.as_ref().map_or(Ok(Variable::default()), Value::parsed)?;
    let (order, guarantee) = match (arguments.take("order"), written_variable) {
        (Some(value), _) => {
            if let Some(key) = arguments.first_left() {
                let message = format!("`{key}` is for choosing the order; remove either it or `order`");
                return Err(Error::new(key.span(), message));
            }
            (order(&value)?, None)
        }
        (None, Some(value)) if variable != Variable::default() => {
            return Err(
                value.error("a tolerance chooses the order in n only; give `order = 4` with this variable")
            );
        }
        (None, _) => choose_order(arguments, float).map(|(order, guarantee)| (order, Some(guarantee)))?,
    };
    let has_powers = series.iter().any(|name| name.quantity().is_some());
    if let Some(value) = written_series.filter(|_| has_powers && (arrays || guarantee.is_some())) {
        return Err(value.error(
            "the powers of longitude are functions in f64, of an order that you give; try `order = 6`",
        ));
    }
    Ok(Request { order, series, variable, float, arrays, guarantee })
}

fn order(value: &Value) -> Result<usize> {
    value.integer().filter(|order| (1..=MAX_ORDER).contains(order)).ok_or_else(|| {
        let shown = value.text();
        value.error(match shown.parse::<usize>() {
            Ok(1..=MAX_ORDER) => format!("the order must be an integer literal; try `order = {shown}`"),
            _ => format!("the order must be a number from 1 to {MAX_ORDER}, not `{shown}`; try `order = 6`"),
        })
    })
}

fn series(value: &Value) -> Result<Vec<SeriesName>> {
    let mut names = Vec::new();
    for item in value.items() {
        names.extend(SeriesName::parse_group(&item.text()).map_err(|error| item.error(error))?);
    }
    if names.is_empty() {
        return Err(value.error("name at least one series, as in `series = [alpha, beta]`"));
    }
    Ok(names)
}

fn choose_order(mut arguments: Arguments, float: Float) -> Result<(usize, Guarantee)> {
    let (tolerance_value, distance_value) = match (arguments.take("tolerance"), arguments.take("distance")) {
        (Some(tolerance), Some(distance)) => (tolerance, distance),
        (one, other) => {
            let message = r#"give `order = 6`, or both `tolerance = "1 mm"` and `distance = "1000 km"`"#;
            return Err(Error::new(one.or(other).map_or(Span::call_site(), |value| value.span), message));
        }
    };
    let (tolerance, distance) = (tolerance_value.metres()?, distance_value.metres()?);
    let ellipsoid = ellipsoid(arguments)?;
    let analysis = Analysis::new(&ellipsoid, float);
    let order = analysis.lowest_order(distance, tolerance).map_err(|error| tolerance_value.error(error))?;
    let truncation = analysis.truncation(order, distance).map_err(|error| distance_value.error(error))?;
    Ok((order, Guarantee { ellipsoid, tolerance, distance, truncation, round_off: analysis.round_off() }))
}

fn ellipsoid(mut arguments: Arguments) -> Result<Ellipsoid> {
    match ["ellipsoid", "a", "f"].map(|key| arguments.take(key)) {
        [None, None, None] => "WGS84".parse().map_err(|error| Error::new(Span::call_site(), error)),
        [Some(name), None, None] => name.parsed(),
        [None, Some(a), Some(f)] => {
            let radius = a.exact()?;
            Ellipsoid::new(radius.clone(), Default::default()).map_err(|error| a.error(error))?;
            Ellipsoid::new(radius, f.exact()?).map_err(|error| f.error(error))
        }
        [_, Some(stray), _] | [_, _, Some(stray)] => {
            Err(stray.error(r#"give either `ellipsoid = "WGS84"`, or both `a = 6378388` and `f = "1/297"`"#))
        }
    }
}
