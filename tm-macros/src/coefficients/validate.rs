//! Turns arguments into a request that the generator can serve.

use std::collections::BTreeMap;

use proc_macro::Span;
use tm_generator::truncation::Analysis;
use tm_generator::{Ellipsoid, Error, Float, MAX_ORDER, SeriesName, length, number};

use crate::diagnostic::Diagnostic;
use crate::parse::{Argument, Value};

const KEYS: [&str; 9] = ["order", "series", "float", "form", "tolerance", "distance", "ellipsoid", "a", "f"];

pub(crate) struct Request {
    pub(crate) order: usize,
    pub(crate) series: Vec<SeriesName>,
    pub(crate) float: Float,
    pub(crate) arrays: bool,
    pub(crate) guarantee: Option<Guarantee>,
}

/// What an order chosen by tolerance achieves, in metres.
pub(crate) struct Guarantee {
    pub(crate) ellipsoid: Ellipsoid,
    pub(crate) tolerance: f64,
    pub(crate) distance: f64,
    pub(crate) truncation: f64,
    pub(crate) round_off: f64,
}

type Arguments = BTreeMap<String, Argument>;

fn blame(value: &Value) -> impl Fn(Error) -> Diagnostic {
    let span = value.span();
    move |error| Diagnostic::new(span, error)
}

fn take(arguments: &mut Arguments, key: &str) -> Option<Value> {
    arguments.remove(key).map(|argument| argument.value)
}

pub(crate) fn request(list: Vec<Argument>) -> Result<Request, Diagnostic> {
    let mut arguments = by_key(list)?;
    let float = match take(&mut arguments, "float") {
        Some(value) => choice(
            &value,
            "float",
            &[("f64", Float::Double), ("f32", Float::Single), ("extended", Float::Extended)],
        )?,
        None => Float::Double,
    };
    let arrays = match take(&mut arguments, "form") {
        Some(value) if float == Float::Extended => {
            choice(&value, "form for `float = extended`", &[("arrays", true)])?
        }
        Some(value) => choice(&value, "form", &[("functions", false), ("arrays", true)])?,
        None => float == Float::Extended,
    };
    let series = take(&mut arguments, "series").map_or(Ok(SeriesName::KRUEGER.to_vec()), series)?;
    let (order, guarantee) = match take(&mut arguments, "order") {
        Some(value) => {
            if let Some(Argument { key, .. }) = arguments.values().next() {
                let message = format!("`{key}` is for choosing the order; remove either it or `order`");
                return Err(Diagnostic::new(key.span(), message));
            }
            (order(&value)?, None)
        }
        None => choose_order(arguments, float).map(|(order, guarantee)| (order, Some(guarantee)))?,
    };
    Ok(Request { order, series, float, arrays, guarantee })
}

fn by_key(list: Vec<Argument>) -> Result<Arguments, Diagnostic> {
    let mut arguments = Arguments::new();
    for argument in list {
        let (key, span) = (argument.key.to_string(), argument.key.span());
        if !KEYS.contains(&key.as_str()) {
            return Err(Diagnostic::new(
                span,
                format!("unknown key `{key}`; use one of {}", KEYS.join(", ")),
            ));
        }
        if arguments.insert(key.clone(), argument).is_some() {
            return Err(Diagnostic::new(span, format!("`{key}` is repeated; give it only once")));
        }
    }
    Ok(arguments)
}

fn choice<T: Copy>(value: &Value, what: &str, options: &[(&str, T)]) -> Result<T, Diagnostic> {
    let text = value.text();
    options.iter().find(|(name, _)| *name == text).map(|&(_, chosen)| chosen).ok_or_else(|| {
        let names: Vec<&str> = options.iter().map(|(name, _)| *name).collect();
        Diagnostic::new(value.span(), format!("`{text}` is not a valid {what}; use {}", names.join(" or ")))
    })
}

fn order(value: &Value) -> Result<usize, Diagnostic> {
    let text = value.number_text();
    text.trim_end_matches("usize").parse().ok().filter(|order| (1..=MAX_ORDER).contains(order)).ok_or_else(
        || {
            let message = format!(
                "the order must be a number from 1 to {MAX_ORDER}, not `{}`; try `order = 6`",
                value.text()
            );
            Diagnostic::new(value.span(), message)
        },
    )
}

fn series(value: Value) -> Result<Vec<SeriesName>, Diagnostic> {
    let span = value.span();
    let mut names = Vec::new();
    for item in value.into_items() {
        names.extend(SeriesName::parse_group(&item.text()).map_err(blame(&item))?);
    }
    if names.is_empty() {
        return Err(Diagnostic::new(span, "name at least one series, as in `series = [alpha, beta]`"));
    }
    Ok(names)
}

fn choose_order(mut arguments: Arguments, float: Float) -> Result<(usize, Guarantee), Diagnostic> {
    let (tolerance_value, distance_value) =
        match (take(&mut arguments, "tolerance"), take(&mut arguments, "distance")) {
            (Some(tolerance), Some(distance)) => (tolerance, distance),
            (one, other) => {
                let message = r#"give `order = 6`, or both `tolerance = "1 mm"` and `distance = "1000 km"`"#;
                return Err(Diagnostic::new(
                    one.or(other).map_or(Span::call_site(), |value| value.span()),
                    message,
                ));
            }
        };
    let metres = |value: &Value| length::parse(&value.number_text()).map_err(blame(value));
    let (tolerance, distance) = (metres(&tolerance_value)?, metres(&distance_value)?);
    let ellipsoid = ellipsoid(arguments)?;
    let analysis = Analysis::new(&ellipsoid, float);
    let order = analysis.lowest_order(distance, tolerance).map_err(blame(&tolerance_value))?;
    let truncation = analysis.truncation(order, distance).map_err(blame(&distance_value))?.position;
    Ok((order, Guarantee { ellipsoid, tolerance, distance, truncation, round_off: analysis.round_off() }))
}

fn ellipsoid(mut arguments: Arguments) -> Result<Ellipsoid, Diagnostic> {
    let exact = |value: &Value| number::parse(&value.number_text()).map_err(blame(value));
    match ["ellipsoid", "a", "f"].map(|key| take(&mut arguments, key)) {
        [None, None, None] => "WGS84".parse().map_err(|error| Diagnostic::new(Span::call_site(), error)),
        [Some(name), None, None] => name.text().parse().map_err(blame(&name)),
        [None, Some(a), Some(f)] => {
            let radius = exact(&a)?;
            Ellipsoid::new(radius.clone(), Default::default()).map_err(blame(&a))?;
            Ellipsoid::new(radius, exact(&f)?).map_err(blame(&f))
        }
        [_, Some(stray), _] | [_, _, Some(stray)] => {
            let message = r#"give either `ellipsoid = "WGS84"`, or both `a = 6378388` and `f = "1/297"`"#;
            Err(Diagnostic::new(stray.span(), message))
        }
    }
}
