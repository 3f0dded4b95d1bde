//! The functions that give the coefficients of a series, in Horner's form.

use super::expression::{Expr, Local};
use super::function::{Function, Place, Step};
use super::literal::{Fraction, Rounded};
use crate::error::Error;
use crate::{Table, Term, Variable, longitude};
use tm_model::{Float, Rational};

/// The name of a power of the variable: `n`, `n2`, …, or `e2`, `e2_2`, ….
fn power_name(variable: Variable, power: usize) -> String {
    let name = variable.to_string();
    if power == 1 { name } else { format!("{name}{}{power}", if name.ends_with('2') { "_" } else { "" }) }
}

/// Builds polynomials, and remembers which powers of its variable they need.
struct Horner {
    variable: Variable,
    is_negated: bool,
    float: Float,
    widest_gap: usize,
}

impl Horner {
    /// The name of a power, which the function will then define.
    fn power(&mut self, gap: usize) -> String {
        self.widest_gap = self.widest_gap.max(gap);
        power_name(self.variable, gap)
    }

    /// c₁v^p₁ + c₂v^p₂ + … becomes v^p₁·(c₁ + v^(p₂−p₁)·(c₂ + …)).
    fn polynomial(&mut self, place: Place, terms: &[Term], power: fn(&Term) -> usize) -> Result<Step, Error> {
        // A wider float may be a double on some platform.
        let precision = if self.float == Float::Single { f32::MANTISSA_DIGITS } else { f64::MANTISSA_DIGITS };
        let zero = [Term::new(0, 0, Rational::default())];
        let (mut fractions, mut before) = (Vec::new(), 0);
        for term in if terms.is_empty() { &zero } else { terms } {
            let value = if self.is_negated { -&term.value } else { term.value.clone() };
            let is_exact = value.numer().bits().max(value.denom().bits()) <= precision.into();
            let rounded = if is_exact { None } else { Some(Rounded::new(&value, self.float)?) };
            let gap = power(term) - before;
            fractions.push(Fraction { factor: (gap > 0).then(|| self.power(gap)), value, rounded });
            before = power(term);
        }
        Ok(Step::Polynomial { place, terms: fractions, is_short: false })
    }

    fn definitions(&self) -> impl Iterator<Item = Step> {
        let name = |power: usize| power_name(self.variable, power);
        let defined = move |k: usize| {
            Step::Set(Place::Constant(name(k)), Expr::Name(name(k - 1)) * Expr::Name(name(1)))
        };
        (2..=self.widest_gap).map(defined)
    }
}

/// The name of the result.
const SUM: &str = "c";
/// The name of the polynomial in n that is added next.
const PART: &str = "p";

/// Horner's form in ε, from the highest power down, of polynomials in n.
struct Nested {
    outer: Horner,
    inner: Horner,
    /// How many more polynomials will be called [`PART`], and whether one has been.
    parts_left: usize,
    has_part: bool,
}

impl Nested {
    fn groups(row: &[Term]) -> Vec<&[Term]> {
        row.chunk_by(|one, next| one.power == next.power).rev().collect()
    }

    /// A name that never changes is a constant, or Rust would warn of it.
    fn next_part(&mut self) -> Place {
        self.parts_left -= 1;
        match (std::mem::replace(&mut self.has_part, true), self.parts_left) {
            (true, _) => Place::Again(PART.to_owned()),
            (false, 0) => Place::Constant(PART.to_owned()),
            (false, _) => Place::Variable(PART.to_owned()),
        }
    }

    /// `element` is `None` for a series that is one number.
    fn row(&mut self, row: &[Term], element: Option<usize>) -> Result<Vec<Step>, Error> {
        let groups = Self::groups(row);
        let (first, again, sum) = match element {
            Some(index) => (Place::Element(index), Place::Element(index), Expr::Element(index)),
            None if groups.len() > 1 => {
                (Place::Variable(SUM.to_owned()), Place::Again(SUM.to_owned()), Expr::name(SUM))
            }
            None => (Place::Constant(SUM.to_owned()), Place::Again(SUM.to_owned()), Expr::name(SUM)),
        };
        let highest = groups.first().copied().unwrap_or_default();
        let mut steps = vec![self.inner.polynomial(first, highest, |term| term.n_power)?];
        for pair in groups.windows(2) {
            let part = self.next_part();
            steps.push(self.inner.polynomial(part, pair[1], |term| term.n_power)?);
            let gap = self.outer.power(pair[0][0].power - pair[1][0].power);
            steps.push(Step::Set(again.clone(), sum.clone() * Expr::Name(gap) + Local(PART)));
        }
        if let Some(lowest) = row.first().filter(|term| term.power > 0) {
            steps.push(Step::Set(again, sum * Expr::Name(self.outer.power(lowest.power))));
        }
        Ok(steps)
    }
}

/// A function of the table's variable, and then of n if that is a second one.
pub fn series(table: &Table, is_negated: bool, float: Float) -> Result<Function, Error> {
    let horner = |variable: Variable| Horner { variable, is_negated, float, widest_gap: 0 };
    let mut nested = Nested {
        outer: horner(table.variable()),
        inner: horner(Variable::ThirdFlattening),
        parts_left: table.rows().map(|row| Nested::groups(row).len() - 1).sum(),
        has_part: false,
    };
    let mut rows = Vec::new();
    for (index, harmonic) in table.harmonics().enumerate() {
        let element = (!table.is_scalar()).then_some(index);
        rows.extend(element.map(|_| Step::Comment(format!("j = {harmonic}"))));
        if table.has_second_variable() {
            rows.extend(nested.row(table.row(harmonic), element)?);
        } else {
            let place = element.map_or(Place::Constant(SUM.to_owned()), Place::Element);
            rows.push(nested.outer.polynomial(place, table.row(harmonic), |term| term.power)?);
        }
    }
    let mut parameters = vec![table.variable().to_string()];
    if table.has_second_variable() {
        parameters.push(Variable::ThirdFlattening.to_string());
    }
    Ok(Function {
        parameters,
        steps: nested.outer.definitions().chain(nested.inner.definitions()).chain(rows).collect(),
        results: Vec::from_iter(table.is_scalar().then(|| SUM.to_owned())),
    })
}

/// The factors of each power of η², from the highest down; within one, every power of t² from 0 up.
pub fn groups(row: &longitude::Row) -> Vec<Vec<Rational>> {
    let mut groups = vec![vec![Rational::default()]; row.terms.last().map_or(0, |term| term.eta2) + 1];
    for longitude::PowersTerm { t2, eta2, value } in &row.terms {
        groups[*eta2].resize(t2 + 1, Rational::default());
        groups[*eta2][*t2] = value.clone();
    }
    groups.reverse();
    groups
}

/// Each element is a polynomial in η² of polynomials in t², over a factorial.
pub fn longitude_powers(table: &longitude::PowersTable) -> Function {
    let (mut function, [t2, eta2]) = Function::of(["t2", "eta2"]);
    let (part, mut has_part) = (Local("p"), false);
    for (index, row) in table.rows.iter().enumerate() {
        let polynomial = |place: Place, values: Vec<Rational>| {
            let term =
                |(at, value)| Fraction { factor: (at > 0).then(|| t2.0.to_owned()), value, rounded: None };
            Step::Polynomial {
                place,
                terms: values.into_iter().enumerate().map(term).collect(),
                is_short: true,
            }
        };
        let (element, sum) = (Place::Element(index), Expr::Element(index));
        function.comment(&format!("k = {}", row.power));
        let mut groups = groups(row).into_iter();
        function.steps.extend(groups.next().map(|highest| polynomial(element.clone(), highest)));
        for group in groups {
            let place = if std::mem::replace(&mut has_part, true) { Place::Again } else { Place::Variable };
            function.steps.push(polynomial(place(part.0.to_owned()), group));
            function.steps.push(Step::Set(element.clone(), sum.clone() * eta2 + part));
        }
        let divisor = tm_model::number::to_f64(&row.divisor());
        function.steps.push(Step::Set(element, sum / divisor));
    }
    function
}
