//! WKT 1, in GDAL's and Esri's forms, and WKT 2.

mod tree;

use tm_generator::{Rational, number};

use crate::description::{self, Description, Kind, Named};
use crate::error::{quoted, refuse};
use crate::known::{self, exact};
use crate::{Crs, Error, Shift, proj};
use tree::Node;

const BASES: [&str; 3] = ["GEOGCS", "BASEGEOGCRS", "BASEGEODCRS"];
const UNITS: [&str; 4] = ["UNIT", "ANGLEUNIT", "LENGTHUNIT", "SCALEUNIT"];

pub(crate) fn read(text: &str) -> Result<Crs, Error> {
    let top = tree::parse(text)?;
    if let Some(other) = top.iter().skip(1).find(|node| !node.is(&["VERTCS", "VERT_CS"])) {
        return refuse(format!("the WKT goes on with {} after its system", quoted(other.keyword)));
    }
    let (mut crs, mut stated_shift) = (top.first().ok_or(Error::new("the WKT is empty"))?, None);
    while crs.is(&["COMPD_CS", "COMPOUNDCRS", "BOUNDCRS", "SOURCECRS", "COORDINATEMETADATA"]) {
        let to_wgs84 = crs
            .child(&["TARGETCRS"])
            .is_some_and(|target| target.children.iter().any(|one| one.value(0) == "WGS 84"));
        if let Some(shift) = crs.child(&["ABRIDGEDTRANSFORMATION"]).filter(|_| to_wgs84) {
            stated_shift = shift_of(shift.all(&["PARAMETER"]).map(|parameter| parameter.value(1)));
        }
        crs = crs
            .children
            .first()
            .ok_or_else(|| Error::new(format!("{} holds no system", quoted(crs.keyword))))?;
    }
    if !crs.is(&["PROJCS", "PROJCRS", "PROJECTEDCRS"]) {
        let kind = if crs.is(&["DERIVEDPROJCRS"]) { "a further conversion" } else { "no projection" };
        return Err(description::other_projection(&format!("{} {}", crs.keyword, crs.value(0)), kind));
    }
    let mut found = projected(crs, stated_shift)?.into_crs()?;
    // GDAL keeps here what WKT 1 cannot say, and goes by it.
    if let Some(extension) = crs.all(&["EXTENSION"]).find(|extension| extension.value(0) == "PROJ4") {
        let Crs { grid, prime_meridian, axes, .. } = proj::read(extension.value(1), true)?;
        found = Crs { grid, prime_meridian, axes, ..found };
    }
    Ok(description::completed(found))
}

fn shift_of<'a>(values: impl Iterator<Item = &'a str>) -> Option<Shift> {
    let values: Vec<f64> = values.map(|text| text.parse().ok()).collect::<Option<_>>()?;
    (!values.is_empty()).then(|| Shift::of_parameters(&values))
}

fn named<'a>(node: &Node<'a>) -> Named<'a> {
    let id = node.all(&["ID", "AUTHORITY"]).find(|id| id.value(0).eq_ignore_ascii_case("EPSG"));
    Named { name: node.value(0), code: id.and_then(|id| id.value(1).parse().ok()) }
}

/// The last of the `count` values of a node. One too many is what a decimal comma leaves.
fn last_number(node: &Node<'_>, count: usize) -> Result<Rational, Error> {
    if node.values.len() != count {
        return refuse(format!(
            "{} needs {count} values, and has {}",
            quoted(node.keyword),
            node.values.len()
        ));
    }
    Ok(number::parse(node.value(count - 1))?)
}

/// The unit that a node gives, if it gives one.
fn unit(node: &Node<'_>, kind: Kind) -> Result<Option<Rational>, Error> {
    let keyword = match kind {
        Kind::Angle => "ANGLEUNIT",
        Kind::Length => "LENGTHUNIT",
        Kind::Scale => "SCALEUNIT",
    };
    let size = |unit: &Node<'_>| match unit.is(&["UNIT", keyword]) {
        true => description::unit_size(kind, unit.value(0), last_number(unit, 2)?),
        false => refuse(format!("expected {keyword}, and found {}", quoted(unit.keyword))),
    };
    node.child(&UNITS).map(size).transpose()
}

fn projected<'a>(crs: &'a Node<'a>, stated_shift: Option<Shift>) -> Result<Description<'a>, Error> {
    let conversion = crs.child(&["CONVERSION"]).unwrap_or(crs);
    let south_orientated =
        description::method(crs.value(0), named(conversion.required(&["PROJECTION", "METHOD"])?))?;
    let base = crs.required(&BASES)?;
    let datum = base.required(&["DATUM", "ENSEMBLE", "GEODETICDATUM", "TRF"])?;
    let mut axes: Vec<&Node<'_>> = crs.all(&["AXIS"]).collect();
    axes.sort_by_key(|axis| axis.child(&["ORDER"]).map(|order| order.value(0)));
    let mut units = Vec::new();
    for node in axes.iter().copied().take(2).chain([crs]) {
        units.extend(unit(node, Kind::Length)?);
    }
    // A parameter without a unit is in that of the system or of its base.
    let (one, angle_unit) = (
        exact("1"),
        unit(base, Kind::Angle)?
            .or(base.child(&["PRIMEM"]).map_or(Ok(None), |meridian| unit(meridian, Kind::Angle))?),
    );
    let angle_unit = angle_unit.unwrap_or(one.clone());
    let mut parameters = Default::default();
    for parameter in conversion.all(&["PARAMETER"]) {
        description::set_parameter(&mut parameters, named(parameter), |kind| {
            let usual = match kind {
                Kind::Angle => &angle_unit,
                Kind::Length => units.first().unwrap_or(&one),
                Kind::Scale => &one,
            };
            Ok(last_number(parameter, 2)? * unit(parameter, kind)?.as_ref().unwrap_or(usual))
        })?;
    }
    let bounds = |usage: &Node<'_>| {
        let side = |index| usage.child(&["BBOX"])?.value(index).parse().ok();
        Some([side(1)?, side(0)?, side(3)?, side(2)?])
    };
    // As in `easting (E)`.
    let abbreviation =
        |name: &'a str| name.rsplit_once('(').map_or(name, |(_, short)| short.trim_end_matches(')'));
    Ok(Description {
        system: named(crs),
        datum: named(datum),
        ellipsoid: ellipsoid(datum.required(&["SPHEROID", "ELLIPSOID"])?)?,
        stated_shift: stated_shift
            .or(datum.child(&["TOWGS84"]).and_then(|shift| shift_of(shift.values.iter().copied()))),
        prime_meridian: base
            .child(&["PRIMEM", "PRIMEMERIDIAN"])
            .map_or(Ok(Rational::default()), |node| prime_meridian(node, &angle_unit))?,
        parameters,
        south_orientated,
        axes: axes.iter().map(|axis| (abbreviation(axis.value(0)), axis.value(1))).collect(),
        units,
        boxes: crs.all(&["USAGE"]).chain([crs]).filter_map(bounds).collect(),
    })
}

fn ellipsoid(node: &Node<'_>) -> Result<[Rational; 2], Error> {
    let (inverse, zero) = (last_number(node, 3)?, Rational::default());
    let radius = number::parse(node.value(1))? * unit(node, Kind::Length)?.unwrap_or(exact("1"));
    Ok([radius, if inverse == zero { zero } else { inverse.recip() }])
}

/// The standard has it in the unit of the base, and GDAL and Esri write degrees. Its name tells which.
fn prime_meridian(node: &Node<'_>, base_unit: &Rational) -> Result<Rational, Error> {
    let value = last_number(node, 2)?;
    let name = node.value(0).split([' ', '_']).next().unwrap_or_default();
    let is_degrees =
        known::prime_meridian(name).is_some_and(|known| number::to_f64(&(known - &value)).abs() < 1e-3);
    Ok(match unit(node, Kind::Angle)? {
        Some(own) => value * own,
        None if is_degrees => value,
        None => value * base_unit,
    })
}
