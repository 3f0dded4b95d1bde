//! A system as a PROJ string that PROJ and this crate read alike.

use tm_model::unit::Unit;
use tm_model::{Rational, number};

use super::false_origin;
use crate::datum::{ETRS89, StatedShift, WGS84};
use crate::known::{DATUMS, exact};
use crate::system::{Crs, Kind};

/// PROJ reads no fraction, so one that has no short decimal gets more digits than a double-double holds.
fn decimal(value: &Rational) -> String {
    Some(number::to_exact(value))
        .filter(|text| !text.contains('/'))
        .unwrap_or_else(|| number::to_scientific(value, 34))
}

/// In degrees, or with minutes and seconds where those are exact. The marks would need quotes in a shell.
fn angle(degrees: &Rational) -> String {
    let size = if *degrees < Rational::default() { -degrees } else { degrees.clone() };
    let minutes = number::to_exact(&(size.fract() * exact("60")));
    if !number::to_exact(degrees).contains('/') || minutes.contains('/') {
        return decimal(degrees);
    }
    format!("{}{}d{minutes}", if size == *degrees { "" } else { "-" }, size.trunc())
}

pub(crate) fn write(crs: &Crs, with_datum: bool) -> String {
    let (grid, [x, y]) = (&crs.grid, false_origin(&crs.grid));
    let zone = if x == exact("500e3") && y.is_integer() { crs.utm_zone() } else { None };
    let projection = match (crs.kind, zone) {
        (Kind::Geographic, _) => "longlat".to_owned(),
        (Kind::WebMercator, _) => "webmerc".to_owned(),
        (_, Some((zone, south))) => format!("utm +zone={zone}{}", if south { " +south" } else { "" }),
        _ => format!(
            "tmerc +lat_0={} +lon_0={} +k={} +x_0={} +y_0={}",
            angle(&grid.origin_latitude),
            angle(&grid.central_meridian),
            decimal(&grid.scale),
            decimal(&x),
            decimal(&y)
        ),
    };
    let (radius, flattening) = (grid.ellipsoid.radius(), grid.ellipsoid.flattening());
    let is_short = |value: &Rational| !number::to_exact(value).contains('/');
    let shape = match grid.ellipsoid.name() {
        Some(name @ ("WGS84" | "GRS80")) => format!("+ellps={name}"),
        _ if *flattening > Rational::default() && is_short(&flattening.recip()) => {
            format!("+a={} +rf={}", decimal(radius), decimal(&flattening.recip()))
        }
        _ if is_short(flattening) => format!("+a={} +f={}", decimal(radius), decimal(flattening)),
        _ => format!("+a={} +b={}", decimal(radius), decimal(&(radius - radius * flattening))),
    };
    let named = DATUMS.iter().find(|(_, own, _, code)| {
        Some(*code) == crs.datum.code && crate::known::ellipsoid(own).is_ok_and(|own| own == grid.ellipsoid)
    });
    let earth = match (&crs.datum.stated, named) {
        (Some(StatedShift::Helmert { values, target: WGS84 | ETRS89 }), _) if with_datum => {
            format!("{shape} +towgs84={}", Vec::from_iter(values.iter().map(decimal)).join(","))
        }
        (Some(StatedShift::Unchanged), _) if with_datum => format!("{shape} +nadgrids=@null"),
        (None, Some((name, ..))) if with_datum => format!("+datum={name}"),
        _ => shape,
    };
    let unit = match Unit::of_proj().find(|unit| unit.metres() == grid.unit) {
        _ if grid.unit == exact("1") || crs.kind != Kind::Grid => String::new(),
        Some(unit) => format!(" +units={}", unit.name),
        None => format!(" +to_meter={}", decimal(&grid.unit)),
    };
    format!("+proj={projection} {earth}{unit}{}", if grid.south_orientated { " +axis=wsu" } else { "" })
}
