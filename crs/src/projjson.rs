//! PROJJSON.

use serde_json::Value;
use tm_model::{Rational, number};

use crate::datum::StatedShift;
use crate::description::{self, Description, MAX_DEPTH, Measure, Named};
use crate::error::Cause;
use crate::error::Error;
use crate::heights::{Surface, Vertical};
use crate::known::exact;
use crate::system::{Crs, Kind};

/// Of the brackets outside strings.
fn depth(text: &str) -> usize {
    let bare = text.replace("\\\\", "").replace("\\\"", "");
    let step = |depth: &mut usize, c: char| {
        *depth = (*depth + usize::from("[{".contains(c))).saturating_sub(usize::from("]}".contains(c)));
        Some(*depth)
    };
    bare.split('"').step_by(2).flat_map(str::chars).scan(0, step).max().unwrap_or(0)
}

fn bound_shift(bound: &Value) -> StatedShift {
    let transformation = &bound["transformation"];
    let value = |parameter: &Value| {
        let (value, unit) = (decimal(&parameter["value"]).ok()?, &parameter["unit"]);
        match unit["type"].as_str() {
            Some("AngularUnit") => Some(measure(parameter, Measure::Angle).ok()? * exact("3600")),
            Some("ScaleUnit") => Some(measure(parameter, Measure::Scale).ok()? * exact("1e6")),
            Some(_) => measure(parameter, Measure::Length).ok(),
            _ => (unit.is_null() || unit == "metre").then_some(value),
        }
    };
    let parameters = || list(&transformation["parameters"]);
    description::bound_shift(
        system(&bound["target_crs"]),
        named(&transformation["method"]),
        parameters().map(|one| (named(one), value(one))),
        &Vec::from_iter(parameters().filter_map(|one| one["value"].as_str())),
    )
}

/// From a vertical system, which may be bound to a geoid, or from a third axis.
fn vertical(crs: &Value, axis: usize) -> Option<Vertical> {
    let crs = crs.get("source_crs").unwrap_or(crs);
    let axis = crs["coordinate_system"]["axis"].get(axis)?;
    let metres = number::to_f64(&unit(&axis["unit"], Measure::Length).ok()?);
    let surface = match crs.get("datum").or(crs.get("datum_ensemble")).map(|datum| named(datum).name) {
        Some(name) if name.to_lowercase().starts_with("unknown") => Surface::Unstated,
        Some(name) if crs["type"] == "VerticalCRS" => Surface::named(name),
        _ => Surface::Ellipsoid,
    };
    Some(Vertical { surface, metres_up: if axis["direction"] == "down" { -metres } else { metres } })
}

pub(crate) fn read(text: &str) -> Result<Crs, Error> {
    if depth(text) > MAX_DEPTH {
        return Err(Error::TooDeep { format: "PROJJSON", limit: MAX_DEPTH });
    }
    let root: Value = serde_json::from_str(text).map_err(|error| Error::Json(Cause::new(error)))?;
    system(&root)
}

fn system(mut crs: &Value) -> Result<Crs, Error> {
    let (mut stated, mut heights) = (None, None);
    while let Some(inner) = crs["components"].get(0).or(crs.get("source_crs")) {
        if crs.get("transformation").is_some() {
            stated = Some(bound_shift(crs));
        }
        heights = heights.or(vertical(&crs["components"][1], 0));
        crs = inner;
    }
    if crs.get("type").is_none() && crs.get("conversion").is_none()
        || crs["type"].as_str().is_some_and(|kind| !kind.ends_with("CRS"))
    {
        return Err(Error::NotProjJson);
    }
    let ((kind, south_orientated), base) = match crs["conversion"].get("method") {
        Some(method) => (description::method(named(crs).name, named(method))?, &crs["base_crs"]),
        None if crs["coordinate_system"]["subtype"] == "ellipsoidal" => ((Kind::Geographic, false), crs),
        None => return Err(description::other_projection(named(crs).name, "no projection")),
    };
    let mut parameters = Default::default();
    for parameter in list(&crs["conversion"]["parameters"]) {
        description::set_parameter(&mut parameters, kind, named(parameter), |kind| measure(parameter, kind))?;
    }
    let datum = required(base, "datum").or(required(base, "datum_ensemble"))?;
    let axes = || list(&crs["coordinate_system"]["axis"]).take(2);
    let bounds = |usage: &Value| {
        let sides = ["west_longitude", "south_latitude", "east_longitude", "north_latitude"]
            .map(|side| usage["bbox"][side].as_f64());
        Some([sides[0]?, sides[1]?, sides[2]?, sides[3]?])
    };
    let meridian = datum["prime_meridian"].get("longitude");
    let of_axes = if kind == Kind::Geographic { Measure::Angle } else { Measure::Length };
    let found = Description {
        system: named(crs),
        kind,
        base: if base["coordinate_system"]["subtype"] == "spherical" {
            "spherical"
        } else {
            named(base).name
        },
        datum: named(datum),
        ellipsoid: ellipsoid(required(datum, "ellipsoid")?)?,
        stated,
        vertical: heights.or(vertical(crs, 2)),
        prime_meridian: meridian
            .map_or(Ok(Rational::default()), |longitude| measure(longitude, Measure::Angle))?,
        parameters,
        south_orientated,
        axes: axes().map(|axis| (string(&axis["abbreviation"]), string(&axis["direction"]))).collect(),
        units: axes().map(|axis| unit(required(axis, "unit")?, of_axes)).collect::<Result<_, _>>()?,
        boxes: list(&crs["usages"]).chain([crs]).filter_map(bounds).collect(),
    };
    crate::remark::overridden(found.into_crs()?, crate::remark::in_remark(string(&crs["remarks"])))
}

fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

fn string(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

fn required<'a>(object: &'a Value, key: &str) -> Result<&'a Value, Error> {
    object.get(key).ok_or_else(|| Error::MissingKey(key.to_owned()))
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

fn unit(unit: &Value, kind: Measure) -> Result<Rational, Error> {
    let (word, kinds): (&str, &[&str]) = match kind {
        Measure::Angle => ("degree", &["AngularUnit", "Unit"]),
        Measure::Length => ("metre", &["LinearUnit", "Unit"]),
        Measure::Scale => ("unity", &["ScaleUnit", "Unit"]),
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
        _ => Err(Error::JsonUnit { expected: word, found: unit.to_string() }),
    }
}

/// A bare number in the usual unit, or a value with its own.
fn measure(measure: &Value, kind: Measure) -> Result<Rational, Error> {
    if measure.is_number() {
        decimal(measure)
    } else {
        Ok(decimal(required(measure, "value")?)? * unit(&measure["unit"], kind)?)
    }
}

fn ellipsoid(ellipsoid: &Value) -> Result<[Rational; 2], Error> {
    let zero = Rational::default();
    if let Some(radius) = ellipsoid.get("radius") {
        return Ok([measure(radius, Measure::Length)?, zero]);
    }
    let radius = measure(required(ellipsoid, "semi_major_axis")?, Measure::Length)?;
    let flattening = match ellipsoid.get("semi_minor_axis") {
        Some(polar) if radius != zero => (&radius - measure(polar, Measure::Length)?) / &radius,
        _ => Some(decimal(required(ellipsoid, "inverse_flattening")?)?)
            .filter(|inverse| *inverse != zero)
            .map_or(zero, |inverse| inverse.recip()),
    };
    Ok([radius, flattening])
}
