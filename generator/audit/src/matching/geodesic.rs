//! Finds the three geodesic series that are in two variables.
//!
//! Source code holds each as a run of polynomials in n: one for each harmonic and each power of ε. Those are rows of
//! integers in one list, or else statements that follow each other.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use num_traits::Zero;
use tm_model::{Rational, number};
use tm_series::numerators::powers_of_n;
use tm_series::{Geodesic, Latitude, SeriesName, Table, Variable, derive_unchecked};

use super::comparison::{CONVINCING, MISSING, bits, fault_of};
use crate::find::{Coefficient, Entry, Evaluator};
use crate::read::Expression;
use crate::{Fault, Finding, Weight};

const SERIES: [Geodesic; 3] = [Geodesic::A3, Geodesic::C3, Geodesic::C4];
/// Below the first order, a table is too plain to tell.
const ORDERS: std::ops::RangeInclusive<usize> = 3..=30;
/// How near a number must be to count as agreeing. The exact comparison comes after.
const TOLERANCE: f64 = 1e-6;
/// The bits of evidence that are enough for a table with no fault.
const ENOUGH_IF_RIGHT: u64 = 10;

struct Known {
    tables: Vec<Table>,
    /// Every term, rounded and in order.
    values: Vec<f64>,
}

static KNOWN: LazyLock<Known> = LazyLock::new(|| {
    let tables = derive_unchecked(&SERIES.map(SeriesName::Geodesic), *ORDERS.end(), &|_, _| ());
    let mut values =
        Vec::from_iter(tables.iter().flat_map(Table::terms).map(|term| number::to_f64(&term.value)));
    values.sort_by(f64::total_cmp);
    Known { tables, values }
});

fn is_a_term(value: f64) -> bool {
    let next = KNOWN.values.partition_point(|own| *own < value - value.abs() * TOLERANCE);
    KNOWN.values.get(next).is_some_and(|own| agrees(value, *own))
}

fn agrees(found: f64, expected: f64) -> bool {
    (found - expected).abs() <= expected.abs() * TOLERANCE
}

/// Which table a run of polynomials is held against.
#[derive(Clone, Copy)]
struct Shape {
    /// In [`SERIES`].
    series: usize,
    order: usize,
    /// Whether the powers of ε go from the highest down.
    is_descending: bool,
}

/// One polynomial in n.
#[derive(Clone, Copy)]
struct Slot {
    harmonic: usize,
    eps_power: usize,
    degree: usize,
}

impl Shape {
    fn all() -> impl Iterator<Item = Self> {
        let of_order = |series: usize, order: usize| {
            [true, false].map(|is_descending| Self { series, order, is_descending })
        };
        (0..SERIES.len()).flat_map(move |series| ORDERS.flat_map(move |order| of_order(series, order)))
    }

    fn slots(self) -> impl Iterator<Item = Slot> {
        let top = self.order - 1;
        let harmonics = KNOWN.tables[self.series].harmonics().take_while(move |harmonic| *harmonic <= top);
        harmonics.flat_map(move |harmonic| {
            (harmonic..=top).map(move |rising| {
                let eps_power = if self.is_descending { top + harmonic - rising } else { rising };
                Slot { harmonic, eps_power, degree: *powers_of_n(SERIES[self.series], top, eps_power).end() }
            })
        })
    }

    /// `None` for a term that is zero, or is beyond the order.
    fn expected(self, slot: Slot, n_power: usize) -> Option<&'static Rational> {
        let row = KNOWN.tables[self.series].row(slot.harmonic);
        let at =
            row.binary_search_by_key(&(slot.eps_power, n_power), |term| (term.power, term.n_power)).ok()?;
        (n_power <= slot.degree).then(|| &row[at].value)
    }
}

/// A place where polynomials follow each other.
trait Run {
    fn length(&self) -> usize;
    /// Whether a table may begin here. It spares the search most places.
    fn could_start(&self, at: usize) -> bool;
    /// The rounded terms of the polynomial that begins here, from n⁰ up, and where the next one begins.
    fn rounded(&self, at: usize, degree: usize) -> Option<(Vec<f64>, usize)>;
    /// The same terms exactly, with `None` for one that is not written; and the lines of other numbers that belong.
    fn exact(&mut self, at: usize, degree: usize) -> (Vec<Option<Coefficient>>, Vec<u32>);
}

/// Numerators from the highest power down, and then their denominator.
struct Integers<'r, 'c, 'e, 'a> {
    entries: &'r [Entry<'e, 'a>],
    evaluator: &'r mut Evaluator<'c, 'e, 'a>,
}

impl Run for Integers<'_, '_, '_, '_> {
    fn length(&self) -> usize {
        self.entries.len()
    }

    fn could_start(&self, at: usize) -> bool {
        let Some([first, below, second, _, its_below]) = self.entries[at..].first_chunk() else {
            return false;
        };
        let are_whole = [first, below, second, its_below].iter().all(|entry| entry.value.fract() == 0.0);
        are_whole && (is_a_term(first.value / below.value) || is_a_term(second.value / its_below.value))
    }

    fn rounded(&self, at: usize, degree: usize) -> Option<(Vec<f64>, usize)> {
        let (below, numerators) = self.entries.get(at..at + degree + 2)?.split_last()?;
        let terms = numerators.iter().rev().map(|entry| entry.value / below.value);
        (below.value != 0.0).then(|| (terms.collect(), at + degree + 2))
    }

    fn exact(&mut self, at: usize, degree: usize) -> (Vec<Option<Coefficient>>, Vec<u32>) {
        let last = &self.entries[at + degree + 1];
        let below = self.evaluator.number(last.expression).filter(|below| !below.computed().is_zero());
        let numerators = self.entries[at..=at + degree].iter().rev();
        let terms =
            numerators.map(|entry| Some(self.evaluator.number(entry.expression)?.over(below.as_ref()?)));
        (terms.collect(), vec![last.line])
    }
}

/// The values of assignments, each by its power.
struct Statements(Vec<Vec<Option<Coefficient>>>);

/// Whether it is short, and has no name but one variable and its powers, such as `n` and `n2`.
fn is_in_one_variable<'a>(
    expression: &Expression<'a>,
    variable: &mut Option<&'a str>,
    parts: &mut usize,
) -> bool {
    const MAX_PARTS: usize = 400;
    *parts += 1;
    if let Expression::Variable(name, _) = expression {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        return *variable.get_or_insert(stem) == stem;
    }
    let mut is_so = *parts <= MAX_PARTS;
    expression.for_each_part(|part| is_so = is_so && is_in_one_variable(part, variable, parts));
    is_so
}

impl Statements {
    fn gather<'a>(&mut self, expression: &Expression<'a>, evaluator: &mut Evaluator<'_, '_, 'a>) {
        let Expression::Assignment(_, Some(value)) = expression else {
            return expression.for_each_part(|part| self.gather(part, evaluator));
        };
        if is_in_one_variable(value, &mut None, &mut 0)
            && let Some(polynomial) = evaluator.polynomial(value)
            && polynomial.variables.len() <= 1
            && polynomial.degree() < *ORDERS.end()
        {
            let mut terms = vec![None; polynomial.degree() + 1];
            for (powers, term) in polynomial.terms {
                terms[usize::from(powers[0])] = Some(term);
            }
            self.0.push(terms);
        }
    }

    fn padded(&self, at: usize, degree: usize) -> Option<impl Iterator<Item = Option<&Coefficient>>> {
        let terms = self.0.get(at)?;
        Some((0..terms.len().max(degree + 1)).map(|power| terms.get(power)?.as_ref()))
    }
}

impl Run for Statements {
    fn length(&self) -> usize {
        self.0.len()
    }

    fn could_start(&self, at: usize) -> bool {
        let firsts = self.0[at..].iter().take(2).filter_map(|terms| terms[0].as_ref());
        self.0.len() - at >= 3 && firsts.into_iter().any(|term| is_a_term(number::to_f64(&term.meant)))
    }

    fn rounded(&self, at: usize, degree: usize) -> Option<(Vec<f64>, usize)> {
        let terms = self.padded(at, degree)?.map(|term| term.map_or(0.0, |term| number::to_f64(&term.meant)));
        Some((terms.collect(), at + 1))
    }

    fn exact(&mut self, at: usize, degree: usize) -> (Vec<Option<Coefficient>>, Vec<u32>) {
        (self.padded(at, degree).into_iter().flatten().map(|term| term.cloned()).collect(), Vec::new())
    }
}

/// How well the polynomials from `start` on agree with a table, if they are that table.
fn score(run: &impl Run, start: usize, shape: Shape) -> Option<u64> {
    const COST_OF_A_FAULT: u64 = 3;
    let (mut at, mut right, mut wrong, mut evidence) = (start, 0, 0, 0);
    for slot in shape.slots() {
        let (terms, next) = run.rounded(at, slot.degree)?;
        let mut wrong_here = 0;
        for (n_power, &found) in terms.iter().enumerate() {
            match shape.expected(slot, n_power) {
                Some(expected) if agrees(found, number::to_f64(expected)) => {
                    right += 1;
                    evidence += bits(expected).min(CONVINCING);
                }
                None if found == 0.0 => {}
                _ => wrong_here += 1,
            }
        }
        // A wrong denominator is one slip, however many terms it spoils.
        wrong += wrong_here.min(2);
        if wrong > 2 + right / 4 {
            return None;
        }
        at = next;
    }
    let needed = if wrong == 0 { ENOUGH_IF_RIGHT } else { 2 * CONVINCING };
    if evidence >= needed { u64::checked_sub(right, COST_OF_A_FAULT * wrong) } else { None }
}

fn compared(shape: Shape, slot: Slot, terms: &[Option<Coefficient>], other_lines: &[u32]) -> Finding {
    let lines = terms.iter().flatten().map(|term| term.line).chain(other_lines.iter().copied());
    let mut finding =
        Finding::new(SeriesName::Geodesic(SERIES[shape.series]), slot.harmonic, BTreeSet::from_iter(lines));
    finding.variable = Variable::Epsilon;
    let nothing = Coefficient::exact(Rational::zero(), finding.line as u32);
    for (n_power, term) in terms.iter().enumerate() {
        let expected = shape.expected(slot, n_power).cloned().unwrap_or_default();
        if expected.is_zero() && term.as_ref().is_none_or(|term| term.computed().is_zero()) {
            continue;
        }
        finding.terms += 1;
        let cause = term.as_ref().map_or(Some(MISSING), |term| fault_of(term, &expected));
        let weight = Weight::Geodesic { eps_power: slot.eps_power, n_power };
        finding.faults.extend(
            cause.map(|cause| Fault::new(term.as_ref().unwrap_or(&nothing), expected, cause, weight)),
        );
    }
    finding
}

fn search(run: &mut impl Run) -> Vec<Finding> {
    let (mut findings, mut at) = (Vec::new(), 0);
    while at < run.length() {
        let scored = |shape: Shape| Some((score(run, at, shape)?, shape));
        let best = if run.could_start(at) {
            Shape::all().filter_map(scored).max_by_key(|(score, _)| *score)
        } else {
            None
        };
        let Some((_, shape)) = best else {
            at += 1;
            continue;
        };
        for slot in shape.slots() {
            let (terms, other_lines) = run.exact(at, slot.degree);
            findings.push(compared(shape, slot, &terms, &other_lines));
            at = run.rounded(at, slot.degree).map_or(run.length(), |(_, next)| next);
        }
    }
    findings
}

/// `entries` are the numbers in lists, with their zeros.
pub(crate) fn recognise<'e, 'a>(
    expressions: &[Expression<'a>],
    entries: &[Entry<'e, 'a>],
    evaluator: &mut Evaluator<'_, 'e, 'a>,
) -> Vec<Finding> {
    let mut statements = Statements(Vec::new());
    expressions.iter().for_each(|expression| statements.gather(expression, evaluator));
    let mut findings = search(&mut statements);
    findings.extend(search(&mut Integers { entries, evaluator }));
    findings
}

/// A₁, C₁ and C′₁ have the numbers of three series in n. Beside other geodesic series, they get their own names.
pub(crate) fn rename_twins(findings: &mut [Finding]) {
    use Latitude::{Parametric, Rectifying};
    let has = |is_wanted: fn(SeriesName) -> bool| findings.iter().any(|finding| is_wanted(finding.series));
    if !has(SeriesName::is_geodesic) || has(|name| matches!(name, SeriesName::Alpha | SeriesName::Beta)) {
        return;
    }
    for finding in findings.iter_mut().filter(|finding| finding.variable == Variable::default()) {
        finding.series = SeriesName::Geodesic(match finding.series {
            SeriesName::Radius => Geodesic::A1,
            SeriesName::Conversion { from: Parametric, to: Rectifying } => Geodesic::C1,
            SeriesName::Conversion { from: Rectifying, to: Parametric } => Geodesic::C1p,
            _ => continue,
        });
        finding.variable = Variable::Epsilon;
    }
}
