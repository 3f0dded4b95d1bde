//! Reads a file in the format `tm-fit`, and hands its numbers to the proof.

use std::fmt::Display;

use serde_json::Value;
use tm_crs::System;
use tm_fit::stored::{self, Stored};
use tm_generator::emit::fit_file::{FitFile, Mapping, Named, Polynomial, Scaling};
use tm_model::{Error, HelmertStep, Refusal, Region};

/// Three from the registry, and one that each definition states.
const MAX_STEPS: usize = 5;

/// The proof multiplies numbers of the file, and must not overflow.
const MAX_MAGNITUDE: f64 = 1e100;

/// The names of a pair of coordinates, with the longitude or the easting first.
pub(super) type Names = [&'static str; 2];

pub(super) const GRID: Names = ["easting", "northing"];

pub(super) fn malformed(cause: impl Display) -> Refusal {
    Error::Unreachable(format!("this is not a whole fit in the format tm-fit: {cause}")).into()
}

pub(super) fn missing(key: &str) -> Refusal {
    malformed(format!("`{key}` is missing"))
}

pub(super) fn read(contents: &str) -> Result<FitFile, Refusal> {
    let json: Value = serde_json::from_str(contents).map_err(malformed)?;
    if json["format"] != "tm-fit" || !matches!(json["format_version"].as_u64(), Some(1 | 2)) {
        return Err(malformed("its format must be tm-fit, in version 1 or 2"));
    }
    if let Some(number) = huge_number(&json) {
        return Err(malformed(format!("the number {number:e} is past the limit of {MAX_MAGNITUDE:e}")));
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
pub(super) fn system(definition: &str) -> Result<System, Refusal> {
    definition.parse().map_err(malformed)
}

/// The datum shift of a file that has `from`.
pub(super) fn steps(file: &FitFile) -> Result<Vec<HelmertStep>, Refusal> {
    let steps = file.legs.as_ref().ok_or_else(|| missing("legs"))?;
    if steps.len() > MAX_STEPS {
        return Err(malformed(format!("`legs` has more than the limit of {MAX_STEPS}")));
    }
    Ok(steps.iter().copied().map(HelmertStep::from).collect())
}

/// The number of this name in the file's object `key`.
pub(super) fn number(object: &Named, key: &str, name: &str) -> Result<f64, Refusal> {
    object.get(name).copied().ok_or_else(|| missing(&format!("{key}.{name}")))
}

fn terms(polynomial: &Polynomial) -> stored::Terms {
    let Polynomial { offset, u_powers, v_powers, rows } = polynomial.clone();
    stored::Terms { offset, u_powers, v_powers, rows }
}

fn mapping(mapping: &Mapping, key: &str, [east, north]: Names) -> Result<stored::Mapping, Refusal> {
    let scaling = |Scaling { centre, factor, reach }| [centre, factor, reach];
    let output =
        |name: &str| mapping.outputs.get(name).map(terms).ok_or_else(|| missing(&format!("{key}.{name}")));
    Ok(stored::Mapping {
        u: scaling(mapping.u),
        v: scaling(mapping.v),
        divisor: mapping.divisor.as_ref().map(|divisor| (divisor.meridian, terms(&divisor.polynomial))),
        outputs: [output(east)?, output(north)?],
    })
}

/// `start` names the coordinates that the forward takes.
pub(super) fn stored(file: &FitFile, start: Names) -> Result<Stored, Refusal> {
    let origin = |[east, north]: Names| -> Result<[f64; 2], Refusal> {
        Ok([number(&file.origin, "origin", east)?, number(&file.origin, "origin", north)?])
    };
    let [west, south, east, north] = file.bounds;
    let slack = file.slack.unwrap_or_default();
    let factors = file.factors.as_ref().map(|factors| mapping(factors, "factors", ["convergence", "scale"]));
    Ok(Stored {
        region: Region::new(west, south, east, north).map_err(malformed)?,
        slack: [slack.lon, slack.lat],
        origin: [origin(start)?, origin(GRID)?],
        forward: mapping(&file.forward, "forward", GRID)?,
        reverse: mapping(&file.reverse, "reverse", start)?,
        factors: factors.transpose()?,
        // Only a bound that was proved has a budget.
        estimate: file.budget_m.is_none().then_some(file.error_m),
    })
}
