//! WKT 1, in GDAL's and Esri's forms, and WKT 2.

mod tree;
mod write;

use tm_model::{Rational, number};

use crate::datum::{StatedShift, WGS84};
use crate::description::{self, Description, Measure, Named};
use crate::error::Error;
use crate::heights::{Surface, Vertical};
use crate::known::{self, exact};
use crate::system::{Crs, Kind};
use tree::Node;

const BASES: [&str; 3] = ["GEOGCS", "BASEGEOGCRS", "BASEGEODCRS"];
const GEOGRAPHIC: [&str; 5] = ["GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS", "GEODETICCRS"];
const UNITS: [&str; 4] = ["UNIT", "ANGLEUNIT", "LENGTHUNIT", "SCALEUNIT"];

pub(crate) fn read(text: &str) -> Result<Crs, Error> {
    let top = tree::parse(text)?;
    if let Some(other) = top.iter().skip(1).find(|node| !node.is(&["VERTCS", "VERT_CS"])) {
        return Err(Error::WktGoesOn(other.keyword.to_owned()));
    }
    let first = top.first().ok_or(Error::WktEmpty)?;
    let mut crs = system(first)?;
    // Esri's vertical system follows the other, where the standard's stands inside a compound one.
    crs.vertical = top.get(1).map(vertical).or(crs.vertical);
    Ok(crs)
}

/// A system, inside whatever binds it to another or adds heights.
fn system(mut crs: &Node<'_>) -> Result<Crs, Error> {
    let (mut stated, mut heights) = (None, None);
    while crs.is(&["COMPD_CS", "COMPOUNDCRS", "BOUNDCRS", "SOURCECRS", "TARGETCRS", "COORDINATEMETADATA"]) {
        if let Some(shift) = crs.child(&["ABRIDGEDTRANSFORMATION"]) {
            stated = Some(abridged(shift, crs.required(&["TARGETCRS"]).and_then(system)));
        }
        if crs.is(&["COMPD_CS", "COMPOUNDCRS"]) {
            heights = crs.children.get(1).and_then(find_vertical);
        }
        crs = crs.children.first().ok_or_else(|| Error::WktWithoutSystem(crs.keyword.to_owned()))?;
    }
    let is_geographic = crs.is(&GEOGRAPHIC)
        && crs.child(&["DERIVINGCONVERSION"]).is_none()
        && crs.child(&["CS"]).is_none_or(|axes| axes.value(0).eq_ignore_ascii_case("ellipsoidal"));
    if !is_geographic && !crs.is(&["PROJCS", "PROJCRS", "PROJECTEDCRS"]) {
        let kind = if crs.child(&["DERIVINGCONVERSION"]).is_some() {
            "a further conversion"
        } else {
            "no projection"
        };
        return Err(description::other_projection(&format!("{} {}", crs.keyword, crs.value(0)), kind));
    }
    let extension = crs
        .all(&["EXTENSION"])
        .find(|extension| extension.value(0) == "PROJ4")
        .map(|extension| extension.value(1));
    let inner =
        extension.or(crs.child(&["REMARK"]).and_then(|remark| crate::remark::in_remark(remark.value(0))));
    // GDAL's Web Mercator is Mercator's projection with such a string.
    let is_web =
        inner.is_some_and(|text| crate::proj::read(text).is_ok_and(|own| own.kind == Kind::WebMercator));
    let mut description = described(crs, is_geographic, is_web)?;
    description.stated = stated.or(description.stated);
    description.vertical = heights.or(description.vertical);
    crate::remark::overridden(description.into_crs()?, inner)
}

/// The second part of a compound system may be bound to a geoid, or be a time.
fn find_vertical(node: &Node<'_>) -> Option<Vertical> {
    if node.is(&["BOUNDCRS", "SOURCECRS"]) {
        return find_vertical(node.children.first()?);
    }
    node.is(&["VERT_CS", "VERTCS", "VERTCRS", "VERTICALCRS"]).then(|| vertical(node))
}

/// The metres upwards in a unit of an axis. Its unit may stand beside it, in the system.
fn metres_up(system: &Node<'_>, axis: Option<&Node<'_>>) -> f64 {
    let size = axis.into_iter().chain([system]).find_map(|node| unit(node, Measure::Length).ok()?);
    let is_esri_depth =
        |parameter: &Node<'_>| parameter.value(0) == "Direction" && parameter.value(1).starts_with('-');
    let is_depth = axis.is_some_and(|axis| axis.value(1).eq_ignore_ascii_case("down"))
        || system.all(&["PARAMETER"]).any(is_esri_depth);
    size.as_ref().map_or(1.0, number::to_f64) * if is_depth { -1.0 } else { 1.0 }
}

fn vertical(node: &Node<'_>) -> Vertical {
    let surface = match node.child(&["VERT_DATUM", "VDATUM", "VERTICALDATUM", "VRF", "ENSEMBLE"]) {
        Some(datum) if datum.value(0).to_lowercase().starts_with("unknown") => Surface::Unstated,
        Some(datum) => Surface::named(datum.value(0)),
        None => Surface::Ellipsoid,
    };
    Vertical { surface, metres_up: metres_up(node, node.child(&["AXIS"])) }
}

/// An abridged transformation has metres, seconds of arc, and the scale itself.
fn abridged(shift: &Node<'_>, target: Result<Crs, Error>) -> StatedShift {
    let value = |parameter: &Node<'_>| {
        let value = number::parse(parameter.value(1)).ok()?;
        Some(if parameter.value(0).to_lowercase().starts_with("scale") {
            (value - exact("1")) * exact("1e6")
        } else {
            value
        })
    };
    description::bound_shift(
        target,
        shift.child(&["METHOD"]).map(named).unwrap_or_default(),
        shift.all(&["PARAMETER"]).map(|parameter| (named(parameter), value(parameter))),
        &Vec::from_iter(shift.all(&["PARAMETERFILE"]).map(|file| file.value(1))),
    )
}

/// The shift that a datum of WKT 1 states. As in PROJ, a grid file comes before numbers.
fn shift_in_datum(datum: &Node<'_>) -> Option<StatedShift> {
    if let Some(grids) = datum.all(&["EXTENSION"]).find(|extension| extension.value(0) == "PROJ4_GRIDS") {
        return Some(StatedShift::by_files(grids.value(1)));
    }
    let numbers = datum.child(&["TOWGS84"])?.values.iter().map(|text| number::parse(text).ok());
    Some(match numbers.collect::<Option<Vec<Rational>>>() {
        Some(mut values) if [3, 7].contains(&values.len()) => {
            values.resize(7, Rational::default());
            StatedShift::Helmert { values, target: WGS84 }
        }
        _ => StatedShift::Unusable("by a TOWGS84 that is not 3 or 7 numbers".to_owned()),
    })
}

fn named<'a>(node: &Node<'a>) -> Named<'a> {
    let id = node.all(&["ID", "AUTHORITY"]).find(|id| id.value(0).eq_ignore_ascii_case("EPSG"));
    Named { name: node.value(0), code: id.and_then(|id| id.value(1).parse().ok()) }
}

/// The last of the `count` values of a node. One too many is what a decimal comma leaves.
fn last_number(node: &Node<'_>, count: usize) -> Result<Rational, Error> {
    if node.values.len() != count {
        return Err(Error::WktValues {
            keyword: node.keyword.to_owned(),
            needed: count,
            found: node.values.len(),
        });
    }
    Ok(number::parse(node.value(count - 1))?)
}

/// The unit that a node gives, if it gives one.
fn unit(node: &Node<'_>, kind: Measure) -> Result<Option<Rational>, Error> {
    let keyword = match kind {
        Measure::Angle => "ANGLEUNIT",
        Measure::Length => "LENGTHUNIT",
        Measure::Scale => "SCALEUNIT",
    };
    let size = |unit: &Node<'_>| {
        let factor = last_number(unit, 2)?;
        // A few withdrawn records of the registry give their scale in metres, which changes nothing.
        if matches!(kind, Measure::Scale) && unit.is(&["LENGTHUNIT"]) && factor == exact("1") {
            return Ok(factor);
        }
        if !unit.is(&["UNIT", keyword]) {
            return Err(Error::WktUnit { expected: keyword.to_owned(), found: unit.keyword.to_owned() });
        }
        description::unit_size(kind, unit.value(0), factor)
    };
    node.child(&UNITS).map(size).transpose()
}

fn described<'a>(crs: &'a Node<'a>, is_geographic: bool, is_web: bool) -> Result<Description<'a>, Error> {
    let conversion = crs.child(&["CONVERSION"]).unwrap_or(crs);
    let (kind, south_orientated) = match (is_geographic, is_web) {
        (true, _) => (Kind::Geographic, false),
        (_, true) => (Kind::WebMercator, false),
        _ => description::method(crs.value(0), named(conversion.required(&["PROJECTION", "METHOD"])?))?,
    };
    let base = if is_geographic { crs } else { crs.required(&BASES)? };
    let datum = base.required(&["DATUM", "ENSEMBLE", "GEODETICDATUM", "TRF"])?;
    let mut axes: Vec<&Node<'_>> = crs.all(&["AXIS"]).collect();
    axes.sort_by_key(|axis| axis.child(&["ORDER"]).map(|order| order.value(0)));
    let mut units = Vec::new();
    for node in axes.iter().copied().take(2).chain([crs]) {
        units.extend(unit(node, if is_geographic { Measure::Angle } else { Measure::Length })?);
    }
    // A parameter without a unit is in that of the system or of its base.
    let (one, angle_unit) = (
        exact("1"),
        unit(base, Measure::Angle)?
            .or(base.child(&["PRIMEM"]).map_or(Ok(None), |meridian| unit(meridian, Measure::Angle))?),
    );
    let own_unit = if is_geographic { units.first().cloned() } else { None };
    let angle_unit = own_unit.or(angle_unit).unwrap_or(one.clone());
    let mut parameters = Default::default();
    for parameter in conversion.all(&["PARAMETER"]) {
        description::set_parameter(&mut parameters, kind, named(parameter), |kind| {
            let usual = match kind {
                Measure::Angle => &angle_unit,
                Measure::Length => units.first().unwrap_or(&one),
                Measure::Scale => &one,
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
        kind,
        base: base.value(0),
        datum: named(datum),
        ellipsoid: ellipsoid(datum.required(&["SPHEROID", "ELLIPSOID"])?)?,
        stated: shift_in_datum(datum),
        vertical: axes
            .get(2)
            .map(|axis| Vertical { surface: Surface::Ellipsoid, metres_up: metres_up(crs, Some(axis)) }),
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
    let radius = number::parse(node.value(1))? * unit(node, Measure::Length)?.unwrap_or(exact("1"));
    Ok([radius, if inverse == zero { zero } else { inverse.recip() }])
}

/// The standard has it in the unit of the base, and GDAL and Esri write degrees. Its name tells which.
fn prime_meridian(node: &Node<'_>, base_unit: &Rational) -> Result<Rational, Error> {
    let value = last_number(node, 2)?;
    let name = node.value(0).split([' ', '_']).next().unwrap_or_default();
    let is_degrees =
        known::prime_meridian(name).is_some_and(|known| number::to_f64(&(known - &value)).abs() < 1e-3);
    // The registry's own notation has minutes and seconds as decimals, as in -17.4 for Ferro's 17°40′.
    let (minutes, sexagesimal) = (value.fract() * exact("100"), |minutes: &Rational| {
        minutes.trunc() / exact("60") + minutes.fract() / exact("36")
    });
    let is_packed =
        |known: &Rational| number::to_f64(&(value.trunc() + sexagesimal(&minutes) - known)).abs() < 1e-6;
    if let Some(known) = known::prime_meridian(name).filter(|known| !is_degrees && is_packed(known)) {
        return Ok(known);
    }
    Ok(match unit(node, Measure::Angle)? {
        Some(own) => value * own,
        None if is_degrees => value,
        None => value * base_unit,
    })
}
