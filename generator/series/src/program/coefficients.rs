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

/// A row c₁n^p₁ + c₂n^p₂ + … becomes n^p₁·(c₁ + n^(p₂−p₁)·(c₂ + …)).
pub fn series(table: &Table, negated: bool, float: Float) -> Result<Function, Error> {
    let precision = if float == Float::Single { f32::MANTISSA_DIGITS } else { f64::MANTISSA_DIGITS };
    let name = |power: usize| power_name(table.variable(), power);
    let (mut rows, mut widest_gap) = (Vec::new(), 0);
    for (index, harmonic) in table.harmonics().enumerate() {
        let zero = [Term { harmonic, power: 0, value: Rational::default() }];
        let (mut terms, mut before) = (Vec::new(), 0);
        for Term { power, value, .. } in table.rows().find(|row| row[0].harmonic == harmonic).unwrap_or(&zero)
        {
            let (value, gap) = (if negated { -value } else { value.clone() }, power - before);
            let is_exact = value.numer().bits().max(value.denom().bits()) <= precision.into();
            let rounded = if is_exact { None } else { Some(Rounded::new(&value, float)?) };
            terms.push(Fraction { factor: (gap > 0).then(|| name(gap)), value, rounded });
            (before, widest_gap) = (*power, widest_gap.max(gap));
        }
        let place = if table.is_scalar() { Place::Constant("c".to_owned()) } else { Place::Element(index) };
        rows.extend((!table.is_scalar()).then(|| Step::Comment(format!("j = {harmonic}"))));
        rows.push(Step::Polynomial { place, terms, is_short: false });
    }
    let power = |k: usize| Step::Set(Place::Constant(name(k)), Expr::Name(name(k - 1)) * Expr::Name(name(1)));
    Ok(Function {
        parameters: vec![name(1)],
        steps: (2..=widest_gap).map(power).chain(rows).collect(),
        results: Vec::from_iter(table.is_scalar().then(|| "c".to_owned())),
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
