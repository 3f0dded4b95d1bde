//! What a template needs for exact arithmetic. Integers come and go as strings of digits, because they may be long.

use indexmap::IndexMap;
use minijinja::value::{Kwargs, ValueKind};
use minijinja::{Environment, Error, ErrorKind, Value, context};
use num_bigint::BigInt;
use num_traits::{One, Zero};
use tm_model::{Float, MAX_ORDER, Rational, number};
use tm_series::program::Rounded;

/// No integer of any table has nearly as many digits. Longer ones would be slow to work with.
const MAX_DIGITS: usize = 4000;

fn refusal(cause: impl Into<String>) -> Error {
    Error::new(ErrorKind::InvalidOperation, cause.into())
}

pub(super) fn add(environment: &mut Environment<'_>) {
    environment.add_filter("powers", powers);
    environment.add_filter("over_one_denominator", over_one_denominator);
    environment.add_filter("literal", literal);
    environment.add_filter("int", exact_int);
}

fn integer(term: &Value, part: &str) -> Result<BigInt, Error> {
    let digits = term.get_attr(part)?.to_string();
    let integer = if digits.len() <= MAX_DIGITS { digits.parse().ok() } else { None };
    integer.ok_or_else(|| refusal(format!("this needs a term with a whole `{part}`")))
}

fn fraction(term: &Value) -> Result<Rational, Error> {
    let (above, below) = (integer(term, "numerator")?, integer(term, "denominator")?);
    if below <= BigInt::zero() {
        return Err(refusal("a denominator must be positive"));
    }
    Ok(Rational::new_raw(above, below))
}

/// One term for each power from `first` to `last`, with a zero for each that is missing.
///
/// To drop a term would give a wrong table that looks right, so that is an error.
fn powers(
    terms: Vec<Value>,
    first: i64,
    last: i64,
    step: Option<usize>,
    options: Kwargs,
) -> Result<Vec<Value>, Error> {
    let step = step.or(options.get("step")?).unwrap_or(1);
    let named: Option<String> = options.get("of")?;
    options.assert_all_used()?;
    let key = match named.as_deref() {
        None => "power",
        Some("eps") => "eps_power",
        Some("n") => "n_power",
        Some(other) => return Err(refusal(format!("`of` must be \"eps\" or \"n\", and not \"{other}\""))),
    };
    if step == 0 || ![first, last].iter().all(|power| (0..=MAX_ORDER as i64).contains(power)) {
        return Err(refusal(format!("powers go from 0 to {MAX_ORDER}, in steps of at least 1")));
    }

    // A step counts from the lowest power, whose parity a row has.
    let zero = |power: i64| {
        let pairs = [(key, Value::from(power)), ("numerator", "0".into()), ("denominator", "1".into())];
        (power, (Value::from_pairs(pairs), false))
    };
    let mut row: IndexMap<i64, (Value, bool)> =
        (first.min(last)..=first.max(last)).step_by(step).map(zero).collect();
    for term in terms {
        let power = term.get_attr(key)?.as_i64().ok_or_else(|| {
            refusal(format!(
                "these terms have no `{key}`; only the geodesic series take `of`, and they need it"
            ))
        })?;
        match row.get_mut(&power) {
            None => return Err(refusal(format!("the term of power {power} would be left out"))),
            Some((_, true)) => {
                return Err(refusal(format!("two terms have the power {power}; select one row first")));
            }
            Some(place) => *place = (term, true),
        }
    }
    if first > last {
        row.reverse();
    }
    Ok(row.into_values().map(|(term, _)| term).collect())
}

/// The `numerators` of some terms, in their order, over their least common `denominator`.
fn over_one_denominator(terms: Vec<Value>) -> Result<Value, Error> {
    let fractions = terms.iter().map(fraction).collect::<Result<Vec<_>, _>>()?;
    let mut below = BigInt::one();
    for fraction in &fractions {
        below = num_integer::lcm(below, fraction.denom().clone());
        if below.bits() > 4 * MAX_DIGITS as u64 {
            return Err(refusal("the common denominator is too long"));
        }
    }
    let numerator = |fraction: &Rational| (fraction.numer() * (&below / fraction.denom())).to_string();
    let numerators = Vec::from_iter(fractions.iter().map(numerator));
    Ok(context! { numerators => numerators, denominator => below.to_string() })
}

/// The decimal, with no suffix, that a compiler reads as the correctly rounded value of a term.
fn literal(term: &Value, float: Option<&str>) -> Result<String, Error> {
    let name = float.unwrap_or(Float::Double.name());
    let float = Float::NAMED.into_iter().find(|float| float.name() == name).ok_or_else(|| {
        refusal(format!("the float must be one of {}", Float::NAMED.map(Float::name).join(", ")))
    })?;
    let value = match term.as_str() {
        Some(digits) => number::parse(digits).map_err(|error| refusal(error.to_string()))?,
        None => fraction(term)?,
    };
    match Rounded::new(&value, float) {
        Ok(Rounded::Single(value)) => Ok(format!("{value:?}")),
        Ok(Rounded::Double(value)) if !value.is_finite() => Err(refusal("the value overflows f64")),
        Ok(rounded) => Ok(rounded.literal()),
        Err(error) => Err(refusal(error.to_string())),
    }
}

/// MiniJinja's own `int` would round a long integer without a word.
fn exact_int(value: &Value) -> Result<i128, Error> {
    match (value.as_str(), value.kind()) {
        (Some(digits), _) => {
            digits.parse().map_err(|_| refusal("this is no integer of 128 bits; print it as it is"))
        }
        (None, ValueKind::Number) => {
            i128::try_from(value.clone()).or_else(|_| Ok(f64::try_from(value.clone())? as i128))
        }
        (None, ValueKind::Bool) => Ok(value.is_true().into()),
        (None, kind) => Err(refusal(format!("{kind} is no integer"))),
    }
}
