//! Turns arguments into a request that the generator can serve.

use proc_macro2::{Span, TokenStream};
use syn::{Error, Result};
use tm_model::{Ellipsoid, Float, MAX_ORDER};
use tm_series::truncation::{Analysis, Bound, Selection};
use tm_series::{SeriesName, Variable};

use crate::parse::Arguments;
use crate::value::Value;

const KEYS: [&str; 10] =
    ["order", "series", "variable", "float", "form", "tolerance", "distance", "ellipsoid", "a", "f"];

/// What kind of item a series becomes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Functions,
    Arrays,
    /// In the float that was named, and otherwise in integers.
    Numerators(Option<Float>),
}

pub(super) struct Request {
    pub(super) order: usize,
    pub(super) series: Vec<SeriesName>,
    pub(super) variable: Variable,
    pub(super) float: Float,
    pub(super) form: Form,
    pub(super) guarantee: Option<Guarantee>,
}

/// What an order chosen by tolerance achieves, in metres.
pub(super) struct Guarantee {
    pub(super) ellipsoid: Ellipsoid,
    pub(super) tolerance: f64,
    pub(super) distance: Option<f64>,
    pub(super) truncation: Bound,
    pub(super) round_off: f64,
}

pub(super) fn request(input: TokenStream) -> Result<Request> {
    let mut arguments = Arguments::parse(input, &KEYS, "order = 6")?;
    let floats = [("f64", Float::Double), ("f32", Float::Single), ("extended", Float::Extended)];
    let named_float = arguments.take("float").map(|value| value.choice("float", &floats)).transpose()?;
    let float = named_float.unwrap_or_default();
    let forms = [
        ("functions", Form::Functions),
        ("arrays", Form::Arrays),
        ("numerators", Form::Numerators(named_float)),
    ];
    let form = match arguments.take("form") {
        Some(value) if float == Float::Extended => {
            value.choice("form for `float = extended`", &[("arrays", Form::Arrays)])?
        }
        Some(value) => value.choice("form", &forms)?,
        None if float == Float::Extended => Form::Arrays,
        None => Form::Functions,
    };
    let written_series = arguments.take("series");
    let series = written_series.as_ref().map_or(Ok(SeriesName::KRUEGER.to_vec()), series)?;
    let written_variable = arguments.take("variable");
    let variable = written_variable.as_ref().map_or(Ok(Variable::default()), Value::parsed)?;
    let written_order = arguments.take("order");
    let has_powers = series.iter().any(|name| name.quantity().is_some());
    if let Some(value) = written_series
        && has_powers
        && (form != Form::Functions || written_order.is_none())
    {
        return Err(value.error(
            "the powers of longitude have no bound, and are functions in f64 of an order that you give; try `order = 6`",
        ));
    }
    let (order, guarantee) = match (written_order, written_variable) {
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
        (None, _) => {
            let (order, guarantee) = choose_order(arguments, &series, float)?;
            (order, Some(guarantee))
        }
    };
    Ok(Request { order, series, variable, float, form, guarantee })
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

fn choose_order(mut arguments: Arguments, series: &[SeriesName], float: Float) -> Result<(usize, Guarantee)> {
    let needs_distance = series.iter().copied().any(Selection::needs_distance);
    let (written_tolerance, written_distance) =
        match (arguments.take("tolerance"), arguments.take("distance")) {
            (Some(tolerance), distance) if distance.is_some() || !needs_distance => (tolerance, distance),
            (one, other) => {
                let message = if needs_distance {
                    r#"give `order = 6`, or both `tolerance = "1 mm"` and `distance = "1000 km"`"#
                } else {
                    r#"give `order = 6`, or `tolerance = "1 mm"`"#
                };
                return Err(Error::new(one.or(other).map_or(Span::call_site(), |value| value.span), message));
            }
        };
    let tolerance = written_tolerance.metres()?;
    let distance = written_distance.as_ref().map(Value::metres).transpose()?;
    let ellipsoid = ellipsoid(arguments)?;
    let analysis = Analysis::new(&ellipsoid, float);
    let blame = |error| written_tolerance.error(error);
    let selection = Selection::new(&analysis, series, distance).map_err(blame)?;
    let order = selection.lowest_order(tolerance).map_err(blame)?;
    let truncation = selection.truncation(order).map_err(blame)?;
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
