//! PROJJSON, which is also the form of the registry's records.

use serde_json::Value;
use tm_generator::{Rational, number};

use crate::description::{self, Description, Kind, Named};
use crate::error::{quoted, refuse};
use crate::known::exact;
use crate::{Crs, Error, MAX_DEPTH, Shift};

pub(crate) fn read(text: &str) -> Result<Crs, Error> {
    record(text).map(description::completed)
}

fn depth(value: &Value) -> usize {
    match value {
        Value::Array(items) => 1 + items.iter().map(depth).max().unwrap_or(0),
        Value::Object(fields) => 1 + fields.values().map(depth).max().unwrap_or(0),
        _ => 0,
    }
}

pub(crate) fn record(text: &str) -> Result<Crs, Error> {
    let too_deep = || Error::new(format!("the PROJJSON is nested deeper than the limit of {MAX_DEPTH}"));
    let root: Value = serde_json::from_str(text).map_err(|error| match error.to_string() {
        cause if cause.starts_with("recursion limit") => too_deep(),
        cause => Error::new(format!("the PROJJSON is not valid JSON: {cause}")),
    })?;
    if depth(&root) > MAX_DEPTH {
        return Err(too_deep());
    }
    let (mut crs, mut stated_shift) = (&root, None);
    while let Some(inner) = crs["components"].get(0).or(crs.get("source_crs")) {
        if crs["target_crs"]["name"] == "WGS 84" {
            let values: Option<Vec<f64>> =
                list(&crs["transformation"]["parameters"]).map(|one| one["value"].as_f64()).collect();
            stated_shift =
                values.filter(|values| !values.is_empty()).map(|values| Shift::of_parameters(&values));
        }
        crs = inner;
    }
    if crs.get("type").is_none() && crs.get("conversion").is_none()
        || crs["type"].as_str().is_some_and(|kind| !kind.ends_with("CRS"))
    {
        return refuse("this JSON is not PROJJSON of a coordinate system");
    }
    let Some(method) = crs["conversion"].get("method") else {
        return Err(description::other_projection(named(crs).name, "no projection"));
    };
    let south_orientated = description::method(named(crs).name, named(method))?;
    let mut parameters = Default::default();
    for parameter in list(&crs["conversion"]["parameters"]) {
        description::set_parameter(&mut parameters, named(parameter), |kind| measure(parameter, kind))?;
    }
    let datum = required(&crs["base_crs"], "datum").or(required(&crs["base_crs"], "datum_ensemble"))?;
    let axes = || list(&crs["coordinate_system"]["axis"]).take(2);
    let bounds = |usage: &Value| {
        let sides = ["west_longitude", "south_latitude", "east_longitude", "north_latitude"]
            .map(|side| usage["bbox"][side].as_f64());
        Some([sides[0]?, sides[1]?, sides[2]?, sides[3]?])
    };
    let meridian = datum["prime_meridian"].get("longitude");
    Description {
        system: named(crs),
        datum: named(datum),
        ellipsoid: ellipsoid(required(datum, "ellipsoid")?)?,
        stated_shift,
        prime_meridian: meridian
            .map_or(Ok(Rational::default()), |longitude| measure(longitude, Kind::Angle))?,
        parameters,
        south_orientated,
        axes: axes().map(|axis| (string(&axis["abbreviation"]), string(&axis["direction"]))).collect(),
        units: axes().map(|axis| unit(required(axis, "unit")?, Kind::Length)).collect::<Result<_, _>>()?,
        boxes: list(&crs["usages"]).chain([crs]).filter_map(bounds).collect(),
    }
    .into_crs()
}

fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

fn string(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

fn required<'a>(object: &'a Value, key: &str) -> Result<&'a Value, Error> {
    object.get(key).ok_or_else(|| Error::new(format!("the PROJJSON has no `{key}` where one is needed")))
}

fn named(object: &Value) -> Named<'_> {
    let id = list(&object["ids"]).chain([&object["id"]]).find(|id| id["authority"] == "EPSG");
    Named {
        name: string(&object["name"]),
        code: id.and_then(|id| id["code"].to_string().trim_matches('"').parse().ok()),
    }
}

fn decimal(value: &Value) -> Result<Rational, Error> {
    Ok(number::parse(&value.to_string())?)
}

fn unit(unit: &Value, kind: Kind) -> Result<Rational, Error> {
    let (word, kinds): (&str, &[&str]) = match kind {
        Kind::Angle => ("degree", &["AngularUnit", "Unit"]),
        Kind::Length => ("metre", &["LinearUnit", "Unit"]),
        Kind::Scale => ("unity", &["ScaleUnit", "Unit"]),
    };
    match unit {
        _ if unit.is_null() || unit == word => Ok(exact("1")),
        Value::Object(_) if unit["type"].as_str().is_none_or(|given| kinds.contains(&given)) => {
            description::unit_size(
                kind,
                string(&unit["name"]),
                decimal(required(unit, "conversion_factor")?)?,
            )
        }
        _ => refuse(format!("expected a unit like {word}, and found {}", quoted(&unit.to_string()))),
    }
}

/// A bare number in the usual unit, or a value with its own.
fn measure(measure: &Value, kind: Kind) -> Result<Rational, Error> {
    if measure.is_number() {
        decimal(measure)
    } else {
        Ok(decimal(required(measure, "value")?)? * unit(&measure["unit"], kind)?)
    }
}

fn ellipsoid(ellipsoid: &Value) -> Result<[Rational; 2], Error> {
    let zero = Rational::default();
    if let Some(radius) = ellipsoid.get("radius") {
        return Ok([measure(radius, Kind::Length)?, zero]);
    }
    let radius = measure(required(ellipsoid, "semi_major_axis")?, Kind::Length)?;
    let flattening = match ellipsoid.get("semi_minor_axis") {
        Some(polar) if radius != zero => (&radius - measure(polar, Kind::Length)?) / &radius,
        _ => Some(decimal(required(ellipsoid, "inverse_flattening")?)?)
            .filter(|inverse| *inverse != zero)
            .map_or(zero, |inverse| inverse.recip()),
    };
    Ok([radius, flattening])
}
