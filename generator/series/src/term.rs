use tm_model::Rational;

/// `value` · n^`power`, in the coefficient of one harmonic. In a geodesic series it is `value` · ε^`power` · n^`n_power`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term {
    /// The j of sin 2jx; 0 for the radius.
    pub harmonic: usize,
    /// The power of the variable, which is the third flattening `n` unless the table says otherwise.
    pub power: usize,
    /// The power of `n` where that is a second variable, and otherwise 0.
    pub n_power: usize,
    /// The exact factor.
    pub value: Rational,
}

impl Term {
    /// A term in one variable.
    pub fn new(harmonic: usize, power: usize, value: Rational) -> Self {
        Self { harmonic, power, n_power: 0, value }
    }
}
