//! The ellipsoids, datums, prime meridians and units that PROJ strings name.

use std::sync::LazyLock;

use tm_model::{Ellipsoid, Rational, number};

use crate::angle;
use crate::error::{Error, refuse};
pub(crate) use crate::exact::exact;

/// Beyond those that the generator names: the equatorial radius, and the inverse flattening or the polar radius.
const ELLIPSOIDS: [(&str, &str, &str); 22] = [
    ("MERIT", "6378137", "298.257"),
    ("SGS85", "6378136", "298.257"),
    ("APL4.9", "6378137", "298.25"),
    ("NWL9D", "6378145", "298.25"),
    ("andrae", "6377104.43", "300"),
    ("danish", "6377019.2563", "300"),
    ("CPM", "6375738.7", "334.29"),
    ("delmbr", "6376428", "311.5"),
    ("engelis", "6378136.05", "298.2566"),
    ("fschr60", "6378166", "298.3"),
    ("fschr60m", "6378155", "298.3"),
    ("fschr68", "6378150", "298.3"),
    ("hough", "6378270", "297"),
    ("kaula", "6378163", "298.24"),
    ("lerch", "6378139", "298.257"),
    ("mprts", "6397300", "191"),
    ("WGS60", "6378165", "298.3"),
    ("new_intl", "6378157.5", "b=6356772.2"),
    ("plessis", "6376523", "b=6355863"),
    ("SEasia", "6378155", "b=6356773.3205"),
    ("walbeck", "6376896", "b=6355834.8467"),
    ("sphere", "6370997", "b=6370997"),
];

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

/// In metres.
pub(crate) const UNITS: [(&str, &str); 21] = [
    ("m", "1"),
    ("km", "1000"),
    ("dm", "0.1"),
    ("cm", "0.01"),
    ("mm", "0.001"),
    ("kmi", "1852"),
    ("in", "0.0254"),
    ("ft", "0.3048"),
    ("yd", "0.9144"),
    ("mi", "1609.344"),
    ("fath", "1.8288"),
    ("ch", "20.1168"),
    ("link", "0.201168"),
    ("us-in", "100/3937"),
    ("us-ft", "1200/3937"),
    ("us-yd", "3600/3937"),
    ("us-ch", "79200/3937"),
    ("us-mi", "6336000/3937"),
    ("ind-ft", "0.30479841"),
    ("ind-yd", "0.91439523"),
    ("ind-ch", "20.11669506"),
];

pub(crate) fn ellipsoid(name: &str) -> Result<Ellipsoid, Error> {
    let Some((_, radius, shape)) = ELLIPSOIDS.iter().find(|(known, ..)| known.eq_ignore_ascii_case(name))
    else {
        return name
            .parse()
            .or_else(|_| refuse("unknown ellipsoid; use one of PROJ's names, or +a with +rf"));
    };
    let radius = exact(radius);
    let flattening =
        shape.strip_prefix("b=").map_or_else(|| exact(shape).recip(), |b| (&radius - exact(b)) / &radius);
    Ok(Ellipsoid::new(radius, flattening)?)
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
    angle::parse(known?.1, ['E', 'W']).ok()
}

/// A unit whose length in metres was rounded for printing, as the survey foot's must be.
pub(crate) fn unrounded_unit(metres: Rational) -> Rational {
    static SIZES: LazyLock<[(f64, Rational); UNITS.len()]> =
        LazyLock::new(|| UNITS.map(|(_, size)| (number::to_f64(&exact(size)), exact(size))));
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
    let found = UNITS.iter().find(|(own, _)| own.eq_ignore_ascii_case(name));
    found.map(|(_, metres)| exact(metres)).ok_or_else(|| {
        let names = UNITS.map(|(name, _)| name).join(", ");
        Error::new(format!("the unit {} is none of {names}", crate::error::quoted(name)))
    })
}
