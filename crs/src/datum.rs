//! Whether latitudes and longitudes on a datum can pass for GPS positions.

use tm_generator::{Ellipsoid, number};

/// In metres. Datums closer to WGS84 than this are commonly taken for it.
const NEAR_WGS84: f64 = 3.0;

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

    /// From the three or seven parameters of a shift, in metres, seconds of arc and parts in a million.
    #[cfg(feature = "wkt")]
    pub(crate) fn of_parameters(parameters: &[f64]) -> Self {
        const METRES_PER_SECOND: f64 = 31.0;
        let size = |first: usize| {
            parameters.iter().skip(first).take(3).fold(0.0, |sum: f64, value| sum.hypot(*value))
        };
        if size(0) + METRES_PER_SECOND * size(3) <= NEAR_WGS84 { Self::Small } else { Self::Large }
    }
}

fn is_earth(ellipsoid: &Ellipsoid) -> bool {
    (6.35e6..6.40e6).contains(&number::to_f64(ellipsoid.radius()))
}

#[cfg(feature = "wkt")]
impl Datum {
    /// From its name and its EPSG code, and the shift that the definition states, if any.
    pub(crate) fn described(
        name: &str,
        code: Option<u32>,
        ellipsoid: &Ellipsoid,
        stated: Option<Shift>,
    ) -> Self {
        let lower = name.to_lowercase();
        let plain = lower.trim_start_matches("d_").trim_end_matches(" ensemble");
        let key = code
            .map_or_else(|| plain.replace(|c: char| !c.is_ascii_alphanumeric(), ""), |code| code.to_string());
        static NEAR: std::sync::LazyLock<std::collections::BTreeSet<&str>> = std::sync::LazyLock::new(|| {
            include_str!("../data/datums.txt").lines().skip(2).flat_map(|line| line.split(' ')).collect()
        });
        let shift = match (Shift::of_ellipsoid(ellipsoid), stated) {
            _ if !is_earth(ellipsoid) => Shift::Irrelevant,
            (Shift::Large, _) | (_, Some(Shift::Large)) => Shift::Large,
            _ if NEAR.contains(key.as_str()) => Shift::Small,
            _ => stated.unwrap_or(Shift::Unknown),
        };
        Self { name: Some(crate::error::printable(name)), shift }
    }
}
