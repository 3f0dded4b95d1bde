//! The names of the latitudes and of the series.

use std::fmt;

use crate::quantity::Quantity;
use tm_model::Identifier;

/// One of the six usual kinds of latitude.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Latitude {
    /// φ, the angle between the normal and the equator.
    Geographic,
    /// β, or reduced: tan β = (1 − f) tan φ.
    Parametric,
    /// θ, the angle at the centre: tan θ = (1 − f)² tan φ.
    Geocentric,
    /// μ, proportional to the distance along a meridian.
    Rectifying,
    /// χ, on the sphere that keeps angles.
    Conformal,
    /// ξ, on the sphere that keeps areas.
    Authalic,
}

impl Latitude {
    /// Every kind, in the order of the published tables.
    pub const ALL: &[Self] = &[
        Self::Geographic,
        Self::Parametric,
        Self::Geocentric,
        Self::Rectifying,
        Self::Conformal,
        Self::Authalic,
    ];
}

impl fmt::Display for Latitude {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

/// Which series to derive. It displays, and parses, as `alpha` or `geographic-to-conformal`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum SeriesName {
    /// A(1 + n)/a, where 2πA is the circumference of a meridian.
    Radius,
    /// ζ = ζ′ + Σ αⱼ sin 2jζ′, the forward projection.
    Alpha,
    /// ζ′ = ζ − Σ βⱼ sin 2jζ, the reverse projection.
    Beta,
    /// `to` = `from` + Σ cⱼ sin(2j·`from`).
    Conversion {
        /// The latitude that is known.
        from: Latitude,
        /// The latitude that is wanted.
        to: Latitude,
    },
    /// M = a·(c₀φ + Σ cⱼ sin 2jφ), the length of the meridian from the equator. c₀ is harmonic 0.
    MeridianArc,
    /// φ = μ + Σ cⱼ sin 2jμ with μ = M/(a·c₀): the inverse of the meridian arc, and the same numbers as
    /// rectifying to geographic.
    Footpoint,
    /// A series in powers of the longitude. It has two variables, and [`longitude`](crate::longitude) derives it.
    Powers(Quantity),
    /// A series of your own, from [`Table::from_series`](crate::Table::from_series).
    Custom(Identifier),
}

impl SeriesName {
    /// The three series of the projection.
    pub const KRUEGER: [Self; 3] = [Self::Radius, Self::Alpha, Self::Beta];

    /// The meridian arc and its inverse.
    pub const MERIDIAN: [Self; 2] = [Self::MeridianArc, Self::Footpoint];

    /// Every conversion between two different latitudes.
    pub fn latitudes() -> Vec<Self> {
        let pairs = Latitude::ALL.iter().flat_map(|&from| Latitude::ALL.iter().map(move |&to| (from, to)));
        pairs.filter(|(from, to)| from != to).map(|(from, to)| Self::Conversion { from, to }).collect()
    }

    /// Every series in powers of the longitude.
    pub fn longitude_powers() -> Vec<Self> {
        Quantity::ALL.iter().copied().map(Self::Powers).collect()
    }

    /// What it gives, if it is a series in powers of the longitude.
    pub fn quantity(self) -> Option<Quantity> {
        if let Self::Powers(quantity) = self { Some(quantity) } else { None }
    }
}

impl fmt::Display for SeriesName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Radius => f.write_str("radius"),
            Self::Alpha => f.write_str("alpha"),
            Self::Beta => f.write_str("beta"),
            Self::Conversion { from, to } => write!(f, "{from}-to-{to}"),
            Self::MeridianArc => f.write_str("meridian-arc"),
            Self::Footpoint => f.write_str("footpoint"),
            Self::Powers(quantity) => quantity.fmt(f),
            Self::Custom(name) => name.fmt(f),
        }
    }
}
