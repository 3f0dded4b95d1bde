//! What the latitudes and longitudes of a system refer to, and whether they can pass for GPS positions.

use tm_model::{Ellipsoid, Helmert, Rational, number};

/// In metres. Datums closer to WGS84 than this are commonly taken for it.
const NEAR_WGS84: f64 = 3.0;
/// The EPSG code of that datum.
pub(crate) const WGS84: u32 = 6326;
pub(crate) const ETRS89: u32 = 6258;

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
    pub(crate) stated: Option<StatedShift>,
}

/// A datum shift that a definition states.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum StatedShift {
    /// The numbers that [`helmert`] takes, and the code of the datum that they lead to.
    Helmert { values: Vec<Rational>, target: u32 },
    /// Latitudes and longitudes are those of WGS84, as `+nadgrids=@null` says.
    Unchanged,
    /// One that cannot be applied from the definition alone, in words.
    Unusable(String),
}

impl StatedShift {
    /// From a list of grid files.
    pub(crate) fn by_files(files: &str) -> Self {
        match files.trim() {
            "@null" | "null" => Self::Unchanged,
            files => Self::Unusable(format!("by the grid file {}", crate::error::quoted(files))),
        }
    }

    pub(crate) fn helmert(&self) -> Option<Helmert> {
        match self {
            Self::Helmert { values, .. } => Some(helmert(values.iter().map(number::to_f64))),
            Self::Unchanged | Self::Unusable(_) => None,
        }
    }

    /// Whether it is a list of zeros, which many programs write for any datum near WGS84.
    pub(crate) fn is_zero(&self) -> bool {
        self.helmert() == Some(Helmert::default())
    }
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
    /// One of which only the ellipsoid is known.
    pub(crate) fn unnamed(ellipsoid: &Ellipsoid) -> Self {
        Self { name: None, shift: Shift::of_ellipsoid(ellipsoid), code: None, ensemble: None, stated: None }
    }

    /// With the shift that a definition states, which also tells how far it is from WGS84.
    pub(crate) fn stating(mut self, stated: Option<StatedShift>) -> Self {
        let Some(stated) = stated else { return self };
        self.shift = match (self.shift, stated.helmert()) {
            (Shift::Large, _) => Shift::Large,
            (_, Some(helmert)) if movement(&helmert) > NEAR_WGS84 => Shift::Large,
            (Shift::Irrelevant, _) if stated.is_zero() || stated == StatedShift::Unchanged => {
                Shift::Irrelevant
            }
            (Shift::Irrelevant, None) => Shift::Unknown,
            (own, None) => own,
            (_, Some(_)) => Shift::Small,
        };
        Self { stated: Some(stated), ..self }
    }

    /// Whether the definition names a datum, and does not only say that it knows none.
    pub(crate) fn is_named(&self) -> bool {
        /// The registry has one of these for each ellipsoid.
        const NOT_SPECIFIED: std::ops::RangeInclusive<u32> = 6001..=6054;
        let says_nothing = |name: &String| {
            let plain = name.to_lowercase().replace(['_', ' '], "");
            let plain = if name.starts_with("D_") { &plain[1..] } else { &plain };
            plain.is_empty()
                || ["unknown", "unnamed", "notspecified"].iter().any(|word| plain.starts_with(word))
        };
        let is_placeholder = self.code.is_some_and(|code| NOT_SPECIFIED.contains(&code));
        !is_placeholder && (self.code.is_some() || !self.name.as_ref().is_none_or(says_nothing))
    }

    /// From its name and its EPSG code.
    #[cfg(feature = "wkt")]
    pub(crate) fn described(name: &str, code: Option<u32>, ellipsoid: &Ellipsoid) -> Self {
        use crate::registry::datums;
        let by_code = code.and_then(datums::by_code).filter(|record| record.is_on(ellipsoid));
        let record = by_code.or_else(|| datums::by_name(name, ellipsoid));
        let is_near = match &record {
            Some(record) => record.is_near,
            None => datums::all_named(name).iter().map(|one| one.is_near).min() == Some(true),
        };
        let mut datum = Self {
            name: Some(crate::error::printable(name)),
            code: record.as_ref().map(|record| record.twin),
            ensemble: record.and_then(|record| record.ensemble),
            ..Self::unnamed(ellipsoid)
        };
        if datum.shift == Shift::Irrelevant && is_earth(ellipsoid) && datum.is_named() {
            datum.shift = if is_near { Shift::Small } else { Shift::Unknown };
        }
        datum
    }
}
