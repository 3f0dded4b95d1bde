//! The ellipsoids, datums, prime meridians and units that PROJ strings name.

use std::sync::LazyLock;

use tm_model::unit::Unit;
use tm_model::{Ellipsoid, Rational, number};

use crate::angle;
use crate::error::Error;
pub(crate) use crate::exact::exact;
use crate::sexagesimal;

/// The name, the ellipsoid, whether it is within a few metres of WGS84, and the EPSG code.
pub(crate) const DATUMS: [(&str, &str, bool, u32); 10] = [
    ("WGS84", "WGS84", true, 6326),
    ("NAD83", "GRS80", true, 6269),
    ("NAD27", "clrk66", false, 6267),
    ("GGRS87", "GRS80", false, 6121),
    ("OSGB36", "airy", false, 6277),
    ("carthage", "clrk80ign", false, 6223),
    ("hermannskogel", "bessel", false, 6312),
    ("ire65", "mod_airy", false, 6299),
    ("nzgd49", "intl", false, 6272),
    ("potsdam", "bessel", false, 6314),
];

const PRIME_MERIDIANS: [(&str, &str); 14] = [
    ("greenwich", "0"),
    ("athens", "23:42:58.815"),
    ("bern", "7:26:22.5"),
    ("bogota", "-74:04:51.3"),
    ("brussels", "4:22:04.71"),
    ("copenhagen", "12:34:40.35"),
    ("ferro", "-17:40"),
    ("jakarta", "106:48:27.79"),
    ("lisbon", "-9:07:54.862"),
    ("madrid", "-3:41:16.58"),
    ("oslo", "10:43:22.5"),
    ("paris", "2:20:14.025"),
    ("rome", "12:27:08.4"),
    ("stockholm", "18:03:29.8"),
];

pub(crate) fn ellipsoid(name: &str) -> Result<Ellipsoid, Error> {
    match Ellipsoid::from_proj_name(name) {
        Some(ellipsoid) => Ok(ellipsoid),
        None => Err(Error::UnknownEllipsoid),
    }
}

/// The ellipsoid of these parameters, under its name if it has one.
pub(crate) fn ellipsoid_of(radius: Rational, flattening: Rational) -> Result<Ellipsoid, Error> {
    static NAMED: LazyLock<Vec<Ellipsoid>> = LazyLock::new(|| Ellipsoid::named().collect());
    let same =
        |one: &Rational, other: &Rational| (one.numer(), one.denom()) == (other.numer(), other.denom());
    let named =
        NAMED.iter().find(|known| same(known.radius(), &radius) && same(known.flattening(), &flattening));
    named.cloned().map_or_else(|| Ok(Ellipsoid::new(radius, flattening)?), Ok)
}

/// In degrees east of Greenwich.
pub(crate) fn prime_meridian(name: &str) -> Option<Rational> {
    let known = PRIME_MERIDIANS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
    angle::parse(known?.1, sexagesimal::Axis::Longitude).ok()
}

/// A unit whose length in metres was rounded for printing, as the survey foot's must be.
pub(crate) fn unrounded_unit(metres: Rational) -> Rational {
    static SIZES: LazyLock<Vec<(f64, Rational)>> = LazyLock::new(|| {
        Unit::of_proj().map(|unit| (number::to_f64(&unit.metres()), unit.metres())).collect()
    });
    let given = number::to_f64(&metres);
    SIZES.iter().find(|(size, _)| (given / size - 1.0).abs() < 1e-13).map_or(metres, |(_, size)| size.clone())
}

/// Whether an ellipsoid has these semi-axes, to the half metre by which variants of one ellipsoid differ.
pub(crate) fn has_axes(ellipsoid: &Ellipsoid, equatorial: f64, polar: f64) -> bool {
    let (radius, flattening) = (number::to_f64(ellipsoid.radius()), number::to_f64(ellipsoid.flattening()));
    (radius - equatorial).abs() < 0.5 && (radius * (1.0 - flattening) - polar).abs() < 0.5
}

/// The metres in a unit of length that PROJ strings name, such as `us-ft`.
///
/// # Errors
/// For any other name. The message lists them.
pub fn unit_in_metres(name: &str) -> Result<Rational, Error> {
    let found = Unit::of_proj().find(|unit| unit.name.eq_ignore_ascii_case(name));
    found.map(Unit::metres).ok_or_else(|| Error::UnknownUnit(name.to_owned()))
}
