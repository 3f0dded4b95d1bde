//! A series in one variable, scaled as some author prints it.

use num_bigint::BigInt;
use num_integer::binomial;
use num_traits::{One, Zero};

use crate::error::Error;
use tm_model::{Rational, number};
use tm_series::{SeriesName, Table, Variable};

/// The ways to print a series.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Scaling {
    /// Times (1 − v)^`minus` · (1 + v)^`plus`, and with the factor that `Harmonics` names.
    Factor { minus: i32, plus: i32, harmonics: Harmonics },
    /// As c₀φ − sin φ cos φ Σ cⱼ sin²ʲ⁻²φ.
    PowersOfSine,
    /// The mean term alone, over b: Vincenty's A. It is the series in e² with −e′² for e².
    OverPolarRadius,
    /// The mean term without its leading 1, which is added last to keep digits.
    LessOne,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Harmonics {
    AsTheyAre,
    /// For sin(φ − φ₀)·cos(φ + φ₀).
    Doubled,
    /// Before the integration divides by 2j.
    Differentiated,
}

pub(super) const PLAIN: Scaling = Scaling::Factor { minus: 0, plus: 0, harmonics: Harmonics::AsTheyAre };

#[derive(Debug)]
pub(crate) struct Reference {
    pub(crate) name: SeriesName,
    pub(crate) variable: Variable,
    pub(crate) scaling: Scaling,
    pub(crate) order: usize,
    pub(crate) rows: Vec<Row>,
}

#[derive(Debug)]
pub(crate) struct Row {
    pub(crate) harmonic: usize,
    /// By power, exact and rounded. Those below the power `harmonic` are zero.
    pub(crate) values: Vec<(Rational, f64)>,
}

impl Row {
    /// The powers through `order` that have a term.
    pub(crate) fn powers(&self, order: usize) -> impl DoubleEndedIterator<Item = usize> + Clone + '_ {
        (self.harmonic..=order).filter(|&power| self.values[power].1 != 0.0)
    }
}

impl Reference {
    /// From a table in n.
    pub(super) fn new(table: &Table, variable: Variable, scaling: Scaling) -> Result<Self, Error> {
        let expanded_in =
            if scaling == Scaling::OverPolarRadius { Variable::EccentricitySquared } else { variable };
        let (table, order) = (table.in_variable(expanded_in)?, table.order());
        let dense = |terms: &[tm_series::Term]| {
            let mut values = vec![Rational::zero(); order + 1];
            terms.iter().for_each(|term| values[term.power] = term.value.clone());
            (terms[0].harmonic, values)
        };
        let mut rows: Vec<(usize, Vec<Rational>)> = table.rows().map(dense).collect();
        match scaling {
            PLAIN => {}
            Scaling::LessOne => rows[0].1[0] = Rational::zero(),
            Scaling::OverPolarRadius => {
                rows.truncate(1);
                rows[0].1.iter_mut().skip(1).step_by(2).for_each(|value| *value = -&*value);
            }
            Scaling::PowersOfSine => rows = in_powers_of_sine(&rows),
            Scaling::Factor { minus, plus, harmonics } => {
                for (harmonic, values) in &mut rows {
                    multiply(values, -1, minus);
                    multiply(values, 1, plus);
                    let factor = match harmonics {
                        Harmonics::Doubled if *harmonic > 0 => 2,
                        Harmonics::Differentiated if *harmonic > 0 => 2 * *harmonic,
                        _ => 1,
                    };
                    values.iter_mut().for_each(|value| *value *= Rational::from_integer(factor.into()));
                }
            }
        }
        let rounded = |value: Rational| {
            let rounded = number::to_f64(&value);
            (value, rounded)
        };
        let rows = rows
            .into_iter()
            .map(|(harmonic, values)| Row { harmonic, values: values.into_iter().map(rounded).collect() });
        Ok(Self { name: table.name(), variable, scaling, order, rows: rows.collect() })
    }
}

/// Multiplies a power series by (1 + `sign`·v)^`exponent`.
fn multiply(values: &mut [Rational], sign: i32, exponent: i32) {
    let sign = Rational::from_integer((sign * exponent.signum()).into());
    for _ in 0..exponent.abs() {
        // Going up, each step sees the quotient so far; going down, the factor as it was.
        for step in 1..values.len() {
            let power = if exponent < 0 { step } else { values.len() - step };
            let carried = &values[power - 1] * &sign;
            values[power] += carried;
        }
    }
}

/// sin 2jφ = 2 sin φ cos φ Σ (−4)ᵐ C(j + m, 2m + 1) sin²ᵐφ.
fn in_powers_of_sine(rows: &[(usize, Vec<Rational>)]) -> Vec<(usize, Vec<Rational>)> {
    let row = |m: usize| {
        let value = |power: usize| {
            let parts = rows.iter().filter(|(j, _)| *j > m);
            let sum: Rational = parts
                .map(|(j, values)| &values[power] * binomial(BigInt::from(j + m), (2 * m + 1).into()))
                .sum();
            sum * (-Rational::one() * BigInt::from(4)).pow(m as i32) * BigInt::from(-2)
        };
        (m + 1, (0..rows[0].1.len()).map(value).collect())
    };
    let mean = rows.first().filter(|(harmonic, _)| *harmonic == 0).cloned();
    mean.into_iter().chain((0..rows[rows.len() - 1].0).map(row)).collect()
}

/// The rows when Σ cⱼ sin 2jx is written as sin 2x times a polynomial in w, where cos 2x = `constant` + `slope`·w.
pub(super) fn rearranged(reference: &Reference, [constant, slope]: [i32; 2]) -> Vec<Vec<Rational>> {
    let rows = Vec::from_iter(reference.rows.iter().filter(|row| row.harmonic > 0));
    let mut result = vec![vec![Rational::zero(); reference.order + 1]; rows.len()];
    // Chebyshev's Uⱼ₋₁(cos 2x) = sin 2jx / sin 2x, and the one before it, by power of w.
    let mut pair = [vec![BigInt::zero(); rows.len() + 1], vec![BigInt::zero(); rows.len() + 1]];
    pair[1][0] = BigInt::one();
    for row in rows {
        for (sums, factor) in result.iter_mut().zip(&pair[1]) {
            sums.iter_mut().zip(&row.values).for_each(|(sum, (value, _))| *sum += value * factor);
        }
        let [before, own] = &pair;
        let next = |m: usize| {
            2 * (&own[m] * constant + m.checked_sub(1).map_or(BigInt::zero(), |m| &own[m] * slope))
                - &before[m]
        };
        pair = [own.clone(), (0..own.len()).map(next).collect()];
    }
    result
}
