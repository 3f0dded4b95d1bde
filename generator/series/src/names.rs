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

/// One of the series of C. F. F. Karney, "Algorithms for geodesics", J. Geodesy 87, 43–55 (2013).
///
/// They are in [ε](crate::Variable::Epsilon), and σ is the arc on the auxiliary sphere. At order N, the first five keep
/// εᴺ. The last three are in n as well, and keep εⁱnʲ where i + j is below N.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Geodesic {
    /// (1 − ε)A₁, where the distance is b·A₁(σ + Σ C₁ⱼ sin 2jσ).
    A1,
    /// The C₁ⱼ of that.
    C1,
    /// The C′₁ⱼ of its inverse.
    C1p,
    /// (1 + ε)A₂, where the integral for the reduced length is A₂(σ + Σ C₂ⱼ sin 2jσ).
    A2,
    /// The C₂ⱼ of that.
    C2,
    /// A₃, where the integral for the longitude is A₃(σ + Σ C₃ⱼ sin 2jσ).
    A3,
    /// The C₃ⱼ of that.
    C3,
    /// The integral for the area is Σ C₄ⱼ cos (2j + 1)σ, from j = 0.
    C4,
}

impl Geodesic {
    /// All eight, in the order of the published tables.
    pub const ALL: [Self; 8] =
        [Self::A1, Self::C1, Self::C1p, Self::A2, Self::C2, Self::A3, Self::C3, Self::C4];

    /// The highest order that they are derived to.
    pub const MAX_ORDER: usize = 64;

    /// Whether it is in n as well as in ε.
    pub fn has_n(self) -> bool {
        matches!(self, Self::A3 | Self::C3 | Self::C4)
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
    /// The Pⱼ of S = log sec χ + Σ Pⱼ cos 2jβ, which gives the area under a rhumb line: dS/dψ = sin ξ.
    RhumbArea,
    /// The square of the authalic radius, over a(a + b)/2.
    AuthalicRadius,
    /// A series along a geodesic.
    Geodesic(Geodesic),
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

    /// The area under a rhumb line, and the authalic radius.
    pub const AREAS: [Self; 2] = [Self::RhumbArea, Self::AuthalicRadius];

    /// The eight series along a geodesic.
    pub fn geodesics() -> Vec<Self> {
        Geodesic::ALL.map(Self::Geodesic).into()
    }

    /// Whether it is one of those.
    pub fn is_geodesic(self) -> bool {
        matches!(self, Self::Geodesic(_))
    }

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
            Self::RhumbArea => f.write_str("rhumb-area"),
            Self::AuthalicRadius => f.write_str("authalic-radius"),
            Self::Geodesic(series) => write!(f, "geodesic-{}", format!("{series:?}").to_lowercase()),
            Self::Powers(quantity) => quantity.fmt(f),
            Self::Custom(name) => name.fmt(f),
        }
    }
}
