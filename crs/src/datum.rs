//! What the latitudes and longitudes of a system refer to, and whether they can pass for GPS positions.

use tm_generator::{Ellipsoid, Helmert, Rational, number};

/// In metres. Datums closer to WGS84 than this are commonly taken for it.
const NEAR_WGS84: f64 = 3.0;
/// The EPSG code of that datum.
pub(crate) const WGS84: u32 = 6326;

/// How far a datum is from WGS84.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shift {
    /// About 3 m at most, as for ETRS89, NAD83 or GDA2020.
    Small,
    /// More than that.
    Large,
    /// It is not known to be small.
    Unknown,
    /// The definition names no datum and has a global ellipsoid, or its body is not the Earth.
    Irrelevant,
}

/// What the latitudes and longitudes of a system refer to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Datum {
    /// As the definition has it.
    pub name: Option<String>,
    /// How far it is from WGS84.
    pub shift: Shift,
    /// In the registry; for one with a prime meridian of its own, that of its twin on Greenwich.
    pub(crate) code: Option<u32>,
    /// WGS84 or ETRS89, for a realisation of one.
    pub(crate) ensemble: Option<u32>,
    /// The shift that the definition states, with the numbers that [`helmert`] takes.
    pub(crate) to_wgs84: Option<Vec<Rational>>,
}

/// From the numbers of `+towgs84`, and then those of a pivot. Those that are left out are 0.
pub(crate) fn helmert(values: impl IntoIterator<Item = f64>) -> Helmert {
    let mut values = values.into_iter();
    let [tx, ty, tz, rx, ry, rz, scale, px, py, pz] = std::array::from_fn(|_| values.next().unwrap_or(0.0));
    Helmert { translation: [tx, ty, tz], rotation: [rx, ry, rz], scale, pivot: [px, py, pz] }
}

/// In metres: about the most that it moves a point.
pub(crate) fn movement(helmert: &Helmert) -> f64 {
    const METRES_PER_SECOND: f64 = 31.0;
    let size = |parts: [f64; 3]| parts.into_iter().fold(0.0, f64::hypot);
    size(helmert.translation) + METRES_PER_SECOND * size(helmert.rotation)
}

impl Shift {
    /// What an ellipsoid alone tells.
    pub(crate) fn of_ellipsoid(ellipsoid: &Ellipsoid) -> Self {
        let (radius, flattening) =
            (number::to_f64(ellipsoid.radius()), number::to_f64(ellipsoid.flattening()));
        let is_local =
            (radius - 6_378_137.0).abs() > NEAR_WGS84 || (flattening * radius - 21_384.7).abs() > NEAR_WGS84;
        if is_earth(ellipsoid) && flattening > 0.0 && is_local { Self::Large } else { Self::Irrelevant }
    }
}

pub(crate) fn is_earth(ellipsoid: &Ellipsoid) -> bool {
    (6.35e6..6.40e6).contains(&number::to_f64(ellipsoid.radius()))
}

impl Datum {
    pub(crate) fn stated(&self) -> Option<Helmert> {
        Some(helmert(self.to_wgs84.as_ref()?.iter().map(number::to_f64)))
    }

    /// From its name and its EPSG code, and the shift that the definition states, if any.
    #[cfg(feature = "wkt")]
    pub(crate) fn described(
        name: &str,
        code: Option<u32>,
        ellipsoid: &Ellipsoid,
        to_wgs84: Option<Vec<Rational>>,
    ) -> Self {
        use crate::registry::datums;
        let record = code
            .and_then(datums::by_code)
            .filter(|record| record.is_on(ellipsoid))
            .or_else(|| datums::by_name(name, ellipsoid));
        let is_near = record.as_ref().map_or_else(
            || {
                Some(datums::all_named(name))
                    .is_some_and(|all| !all.is_empty() && all.iter().all(|one| one.is_near))
            },
            |record| record.is_near,
        );
        let (code, ensemble) =
            (record.as_ref().map(|record| record.twin), record.and_then(|record| record.ensemble));
        let datum = Self {
            name: Some(crate::error::printable(name)),
            shift: Shift::Unknown,
            code,
            ensemble,
            to_wgs84,
        };
        let stated = datum
            .stated()
            .map(|helmert| if movement(&helmert) <= NEAR_WGS84 { Shift::Small } else { Shift::Large });
        let shift = match (Shift::of_ellipsoid(ellipsoid), stated) {
            _ if !is_earth(ellipsoid) => Shift::Irrelevant,
            (Shift::Large, _) | (_, Some(Shift::Large)) => Shift::Large,
            _ if is_near => Shift::Small,
            _ => stated.unwrap_or(Shift::Unknown),
        };
        Self { shift, ..datum }
    }
}
