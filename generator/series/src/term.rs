use tm_model::Rational;

/// `value` · n^`power`, in the coefficient of one harmonic.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term {
    /// The j of sin 2jx; 0 for the radius.
    pub harmonic: usize,
    /// The power of the variable, which is the third flattening `n` unless the table says otherwise.
    pub power: usize,
    /// The exact factor.
    pub value: Rational,
}
