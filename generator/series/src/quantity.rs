//! The names of the series in powers of the longitude.

use std::fmt;

/// What a series gives. It displays as its name, such as `powers-easting`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Quantity {
    /// x = k₀ν Σ Pₖ Lᵏ/k!, over odd k.
    Easting,
    /// y = k₀(M + νt Σ Pₖ Lᵏ/k!), over even k.
    Northing,
    /// γ = t Σ Pₖ Lᵏ/k!, over odd k.
    Convergence,
    /// The scale is k₀(1 + Σ Pₖ Lᵏ/k!), over even k.
    Scale,
    /// The latitude is φ + t(1 + η²) Σ Pₖ Qᵏ/k!, over even k.
    Latitude,
    /// λ = sec φ Σ Pₖ Qᵏ/k!, over odd k.
    Longitude,
    /// γ = t Σ Pₖ Qᵏ/k!, over odd k.
    ReverseConvergence,
    /// The scale is k₀(1 + Σ Pₖ Qᵏ/k!), over even k.
    ReverseScale,
}

impl Quantity {
    pub(crate) const MAX_ORDER: usize = 30;

    /// The four forward series, then the four reverse ones.
    pub const ALL: &[Self] = &[
        Self::Easting,
        Self::Northing,
        Self::Convergence,
        Self::Scale,
        Self::Latitude,
        Self::Longitude,
        Self::ReverseConvergence,
        Self::ReverseScale,
    ];

    /// Its name, its lowest power and its formula.
    #[doc(hidden)]
    pub fn description(self) -> (&'static str, usize, &'static str) {
        match self {
            Self::Easting => ("easting", 1, "x = k0 nu S(L)"),
            Self::Northing => ("northing", 2, "y = k0 (M + nu t S(L))"),
            Self::Convergence => ("convergence", 1, "gamma = t S(L)"),
            Self::Scale => ("scale", 2, "scale = k0 (1 + S(L))"),
            Self::Latitude => ("latitude", 2, "latitude = phi + t (1 + eta2) S(Q)"),
            Self::Longitude => ("longitude", 1, "lambda = S(Q) / cos(phi)"),
            Self::ReverseConvergence => ("reverse-convergence", 1, "gamma = t S(Q)"),
            Self::ReverseScale => ("reverse-scale", 2, "scale = k0 (1 + S(Q))"),
        }
    }
}

impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "powers-{}", self.description().0)
    }
}
