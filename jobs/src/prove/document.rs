//! Reads a file in the format `tm-fit`, and hands its numbers to the proof.

use crate::error::Error;
use crate::error::Flaw;
use serde_json::Value;
use tm_crs::{Cause, System};
use tm_fit::plane::{Ends, Pair};
use tm_fit::stored::{self, Stored};
use tm_generator::emit::fit_file::{FitFile, Mapping, Named, Polynomial, Scaling};
use tm_model::{HelmertStep, Region};

/// Three from the registry, and one that each definition states.
const MAX_STEPS: usize = 5;

/// The proof multiplies numbers of the file, and must not overflow.
const MAX_MAGNITUDE: f64 = 1e100;

/// The names of a pair of coordinates, with the longitude or the easting first.
pub(super) type Names = [&'static str; 2];

pub(super) const GRID: Names = ["easting", "northing"];

pub(super) fn malformed(cause: impl std::error::Error + Send + Sync + 'static) -> Error {
    Flaw::Refused(Cause::new(cause)).into()
}

pub(super) fn missing(key: &str) -> Error {
    Flaw::Missing(key.to_owned()).into()
}

pub(super) fn read(contents: &str) -> Result<FitFile, Error> {
    let json: Value = serde_json::from_str(contents).map_err(malformed)?;
    if json["format"] != "tm-fit" || !matches!(json["format_version"].as_u64(), Some(1 | 2)) {
        return Err(Error::MalformedFit(Flaw::Format));
    }
    if let Some(number) = huge_number(&json) {
        return Err(Error::MalformedFit(Flaw::HugeNumber { number, limit: MAX_MAGNITUDE }));
    }
    serde_path_to_error::deserialize(json).map_err(malformed)
}

fn huge_number(json: &Value) -> Option<f64> {
    match json {
        Value::Array(items) => items.iter().find_map(huge_number),
        Value::Object(fields) => fields.values().find_map(huge_number),
        _ => json.as_f64().filter(|number| number.abs() >= MAX_MAGNITUDE),
    }
}

/// A definition in a file never names another file.
pub(super) fn system(definition: &str) -> Result<System, Error> {
    definition.parse().map_err(malformed)
}

/// The datum shift of a file that has `from`.
pub(super) fn steps(file: &FitFile) -> Result<Vec<HelmertStep>, Error> {
    let steps = file.legs.as_ref().ok_or_else(|| missing("legs"))?;
    if steps.len() > MAX_STEPS {
        return Err(Error::MalformedFit(Flaw::TooManySteps(MAX_STEPS)));
    }
    Ok(steps.iter().copied().map(HelmertStep::from).collect())
}

/// The number of this name in the file's object `key`.
pub(super) fn number(object: &Named, key: &str, name: &str) -> Result<f64, Error> {
    object.get(name).copied().ok_or_else(|| missing(&format!("{key}.{name}")))
}

fn terms(polynomial: &Polynomial) -> stored::Terms {
    let Polynomial { offset, u_powers, v_powers, rows } = polynomial.clone();
    stored::Terms { offset, u_powers, v_powers, rows }
}

fn mapping(mapping: &Mapping, key: &str, [east, north]: Names) -> Result<stored::Mapping, Error> {
    let scaling = |Scaling { centre, factor, reach }| tm_fit::stage::Scaling { centre, factor, reach };
    let output =
        |name: &str| mapping.outputs.get(name).map(terms).ok_or_else(|| missing(&format!("{key}.{name}")));
    Ok(stored::Mapping {
        u: scaling(mapping.u),
        v: scaling(mapping.v),
        divisor: mapping.divisor.as_ref().map(|divisor| (divisor.meridian, terms(&divisor.polynomial))),
        outputs: Pair::new(output(east)?, output(north)?),
    })
}

/// `start` names the coordinates that the forward takes.
pub(super) fn stored(file: &FitFile, start: Names) -> Result<Stored, Error> {
    let origin = |[east, north]: Names| -> Result<Pair, Error> {
        Ok(Pair::new(number(&file.origin, "origin", east)?, number(&file.origin, "origin", north)?))
    };
    let [west, south, east, north] = file.bounds;
    let slack = file.slack.unwrap_or_default();
    let factors = file.factors.as_ref().map(|factors| mapping(factors, "factors", ["convergence", "scale"]));
    Ok(Stored {
        region: Region::new(west, south, east, north).map_err(malformed)?,
        slack: Pair::new(slack.lon, slack.lat),
        origin: Ends { start: origin(start)?, grid: origin(GRID)? },
        forward: mapping(&file.forward, "forward", GRID)?,
        reverse: mapping(&file.reverse, "reverse", start)?,
        factors: factors.transpose()?,
        // Only a bound that was proved has a budget.
        estimate: file.budget_m.is_none().then_some(file.error_m),
    })
}
