//! Whether two definitions mean one datum, or one system.

use tm_generator::Rational;

use crate::datum::Shift;
use crate::system::{Crs, System};

fn shape(crs: &Crs) -> [&Rational; 2] {
    [crs.grid.ellipsoid.radius(), crs.grid.ellipsoid.flattening()]
}

pub(crate) fn is_one_datum(one: &Crs, other: &Crs) -> bool {
    let (own, others) = (&one.datum, &other.datum);
    let name = |crs: &Crs| {
        crs.datum
            .name
            .as_ref()
            .map(|name| name.to_lowercase())
            .filter(|name| !name.trim_start_matches("d_").starts_with("unknown"))
    };
    match (own.code, others.code) {
        (Some(code), Some(other_code)) => {
            code == other_code || own.ensemble == Some(other_code) || others.ensemble == Some(code)
        }
        (None, None) => {
            shape(one) == shape(other)
                && own.to_wgs84 == others.to_wgs84
                && (own.to_wgs84.is_some() || name(one) == name(other))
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
