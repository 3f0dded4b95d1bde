//! A series as integers: in each row the numerators from the highest power down, and then their one denominator.
//!
//! That is how GeographicLib and its ports hold a series, so the rows are the ones that their loops expect.

use std::ops::RangeInclusive;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::algebra::lcm;
use crate::{Geodesic, SeriesName, Table, Term};

pub struct IntegerRow {
    /// Which powers it holds.
    pub words: String,
    pub integers: Vec<BigInt>,
}

impl IntegerRow {
    pub fn widest(&self) -> BigInt {
        self.integers.iter().map(BigInt::abs).max().unwrap_or_default()
    }
}

pub fn denominator<'a>(terms: impl IntoIterator<Item = &'a Term>) -> BigInt {
    terms.into_iter().fold(BigInt::one(), |all, term| lcm(all, term.value.denom()))
}

/// A term whose power is not among the `powers`, which rise, is left out.
fn integers(terms: &[Term], power: fn(&Term) -> usize, powers: &[usize], is_negated: bool) -> Vec<BigInt> {
    let found =
        Vec::from_iter(powers.iter().rev().map(|wanted| terms.iter().find(|term| power(term) == *wanted)));
    let below = denominator(found.iter().flatten().copied());
    let numerator = |term: &Option<&Term>| {
        let above = term.map_or_else(BigInt::zero, |term| term.value.numer() * (&below / term.value.denom()));
        if is_negated { -above } else { above }
    };
    found.iter().map(numerator).chain([below.clone()]).collect()
}

fn label(table: &Table, harmonic: usize) -> String {
    if table.is_scalar() { String::new() } else { format!("j = {harmonic}: ") }
}

fn in_one_variable(table: &Table, harmonic: usize, is_negated: bool) -> IntegerRow {
    let (mut terms, variable) = (table.row(harmonic), table.variable());
    let lowest = terms.first().map_or(harmonic, |term| term.power.min(harmonic));
    let is_even = table.is_scalar() && table.order() > 1 && terms.iter().all(|term| term.power % 2 == 0);
    let skips_powers = is_even || table.name().is_geodesic();
    let powers = Vec::from_iter((lowest..=table.order()).step_by(if skips_powers { 2 } else { 1 }));
    let mut words = format!(
        "{}{variable}^{} down to {variable}^{lowest}",
        label(table, harmonic),
        powers[powers.len() - 1]
    );
    if skips_powers {
        words += if lowest % 2 == 0 { ", even powers only" } else { ", odd powers only" };
    }
    // Solvers compute A₁ − 1 and A₂ − 1, which keep more digits.
    if matches!(table.name(), SeriesName::Geodesic(Geodesic::A1 | Geodesic::A2)) {
        terms = &terms[1..];
        words += ", without the leading 1";
    }
    IntegerRow { words, integers: integers(terms, |term| term.power, &powers, is_negated) }
}

/// The powers of n that go with one of ε, in a series of this degree. In A₃ and C₃, none is above that of ε.
pub fn powers_of_n(series: Geodesic, degree: usize, eps_power: usize) -> RangeInclusive<usize> {
    let left = degree - eps_power;
    0..=if series == Geodesic::C4 { left } else { left.min(eps_power) }
}

fn in_two_variables(table: &Table, series: Geodesic, harmonic: usize) -> Vec<IntegerRow> {
    let row = |eps_power: usize| {
        let terms =
            Vec::from_iter(table.row(harmonic).iter().filter(|term| term.power == eps_power).cloned());
        let powers = powers_of_n(series, table.degree(), eps_power);
        IntegerRow {
            words: format!("{}eps^{eps_power}, n^{} down to n^0", label(table, harmonic), powers.end()),
            integers: integers(&terms, |term| term.n_power, &Vec::from_iter(powers), false),
        }
    };
    if harmonic > table.degree() {
        return vec![IntegerRow {
            words: "no term at this order".to_owned(),
            integers: vec![0.into(), 1.into()],
        }];
    }
    (harmonic..=table.degree()).rev().map(row).collect()
}

/// One row for each harmonic. In two variables, one for each harmonic and each power of ε from the highest down.
pub fn rows(table: &Table, is_negated: bool) -> Vec<IntegerRow> {
    let of_harmonic = |harmonic: usize| match table.name() {
        SeriesName::Geodesic(series) if series.has_n() => in_two_variables(table, series, harmonic),
        _ => vec![in_one_variable(table, harmonic, is_negated)],
    };
    table.harmonics().flat_map(of_harmonic).collect()
}
