//! The variables in which authors write the powers of longitude.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Basis {
    /// t² and η².
    Thomas,
    /// The same, with e′² − η² for t²η².
    Snyder,
    /// t² and ψ = 1 + η².
    Redfearn,
    /// cos²φ and e′², times the power of cos²φ that clears t².
    Cosine,
}

impl Basis {
    /// The names of its variables, each with the exponent that it is printed with.
    pub(crate) fn names(self) -> [(&'static str, usize); 3] {
        match self {
            Self::Thomas | Self::Snyder => [("t", 2), ("eta", 2), ("ep", 2)],
            Self::Redfearn => [("t", 2), ("psi", 1), ("ep", 2)],
            Self::Cosine => [("cos", 2), ("eta", 2), ("ep", 2)],
        }
    }
}
