//! Taylor's series of the elementary functions, which projections often have beside their own.

use num_bigint::BigInt;
use num_traits::Signed;

use crate::find::Univariate;
use tm_model::Rational;

/// No code takes such a series further.
const TERMS: usize = 24;

/// The sizes of the coefficients, by power: of exp, sin and cos; of log, atan and atanh; and of tan and tanh.
fn families() -> [Vec<Rational>; 3] {
    let whole = |value: usize| Rational::from(BigInt::from(value));
    let mut exponential = vec![whole(1)];
    let mut tangent = vec![whole(0), whole(1)];
    for power in 1..TERMS {
        exponential.push(&exponential[power - 1] / whole(power));
        // tan′ = 1 + tan².
        let square: Rational = (0..=power).map(|low| &tangent[low] * &tangent[power - low]).sum();
        tangent.push(square / whole(power + 1));
    }
    [exponential, (1..=TERMS).map(|power| whole(power).recip()).collect(), tangent]
}

/// Whether a polynomial is exactly a stretch of one of them, with signs that stay the same or alternate.
pub(super) fn is_taylor_series(polynomial: &Univariate<'_>) -> bool {
    static FAMILIES: std::sync::LazyLock<[Vec<Rational>; 3]> = std::sync::LazyLock::new(families);
    let values = Vec::from_iter(polynomial.terms.iter().map(|(_, term)| term.computed()));
    let turns = values.windows(2).filter(|pair| pair[0].is_negative() != pair[1].is_negative()).count();
    let is_stretch = |family: &[Rational], step: usize| {
        family.iter().step_by(step).take(values.len()).cloned().eq(values.iter().map(|value| value.abs()))
    };
    let is_in = |family: &Vec<Rational>| {
        (0..TERMS).any(|first| (1..=2).any(|step| is_stretch(&family[first..], step)))
    };
    (turns == 0 || turns + 1 == values.len()) && FAMILIES.iter().any(is_in)
}
