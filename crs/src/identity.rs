//! Whether two definitions mean one datum, or one system.

use tm_model::Rational;

use crate::datum::{Datum, Shift, WGS84};
use crate::system::{Crs, System};

fn shape(crs: &Crs) -> [&Rational; 2] {
    [crs.grid.ellipsoid.radius(), crs.grid.ellipsoid.flattening()]
}

pub(crate) fn is_one_datum(one: &Crs, other: &Crs) -> bool {
    let (own, others) = (&one.datum, &other.datum);
    let name =
        |datum: &Datum| if datum.is_named() { datum.name.as_deref().map(str::to_lowercase) } else { None };
    let moves = |datum: &Datum| datum.stated.clone().filter(|stated| !stated.is_zero());
    match (own.code, others.code) {
        (Some(code), Some(other_code)) => {
            let is_registered_as_one =
                code == other_code || own.ensemble == Some(other_code) || others.ensemble == Some(code);
            // A shift to another datum plays no part within one. A shift to this datum, or two that differ, do.
            let is_shifted = match (moves(own), moves(others)) {
                (Some(one), Some(other)) => one != other,
                (Some(only), None) | (None, Some(only)) => {
                    only.helmert().is_some() && [code, other_code].contains(&WGS84)
                }
                (None, None) => false,
            };
            is_registered_as_one && !is_shifted
        }
        (None, None) => {
            shape(one) == shape(other)
                && own.stated == others.stated
                && (own.stated.is_some() || name(own) == name(others))
        }
        _ => false,
    }
}

/// Whether nothing tells two datums apart. Where a definition names no known datum, only its ellipsoid can.
fn may_be_one_datum(one: &Crs, other: &Crs) -> bool {
    let is_unknown = one.datum.code.is_none() || other.datum.code.is_none();
    is_one_datum(one, other) || (is_unknown && shape(one) == shape(other))
}

impl System {
    /// Whether the coordinates of `other` can be read as those of this system, with no conversion and no shift.
    pub fn may_be(&self, other: &Self) -> bool {
        let (own, other) = (&self.0, &other.0);
        let mut grid = other.grid.clone();
        grid.ellipsoid = own.grid.ellipsoid.clone();
        (own.kind, &own.grid, &own.prime_meridian) == (other.kind, &grid, &other.prime_meridian)
            && may_be_one_datum(own, other)
    }
}

impl Crs {
    /// Whether this grid can project the coordinates of `other` as they are: degrees from Greenwich, on its own datum.
    /// Datums that are both close to WGS84 pass for one.
    pub fn takes_angles_of(&self, other: &System) -> bool {
        let is_near = |crs: &Crs| matches!(crs.datum.shift, Shift::Small | Shift::Irrelevant);
        other.own_angles() == Some([0.0, 1.0])
            && (may_be_one_datum(self, &other.0) || (is_near(self) && is_near(&other.0)))
    }
}

#[cfg(feature = "epsg")]
impl System {
    /// Whether a cell of a table names another datum than this system's, by a name or a code of the registry.
    ///
    /// With `near_is_one`, datums that are both close to WGS84 pass for one.
    pub fn is_contradicted_by(&self, datum_name: &str, near_is_one: bool) -> bool {
        use crate::registry::datums;
        let own = &self.0;
        // A bare number could be a year or a date.
        let coded =
            datum_name.to_lowercase().starts_with("epsg").then(|| datum_name.parse::<Self>().ok()).flatten();
        let named = match coded.and_then(|system| datums::by_code(system.0.datum.code?)) {
            Some(record) => vec![record],
            None if datum_name.contains(char::is_alphabetic) => datums::all_named(datum_name),
            None => Vec::new(),
        };
        let is_own_near = matches!(own.datum.shift, Shift::Small | Shift::Irrelevant);
        let could_be_own = |record: &datums::DatumRecord| match own.datum.code {
            _ if near_is_one && is_own_near && record.is_near => true,
            Some(code) => {
                code == record.twin
                    || own.datum.ensemble == Some(record.code)
                    || record.ensemble == Some(code)
            }
            None => record.is_on(&own.grid.ellipsoid),
        };
        !named.is_empty() && !named.iter().any(could_be_own)
    }
}
