//! Evaluates expressions exactly, and keeps those that are polynomials in one variable.

use std::collections::HashMap;
use std::rc::Rc;

use num_traits::{Signed, ToPrimitive, Zero};

use super::parser::{Expression, Operation};
use super::polynomial::Polynomial;
use super::{Language, MAX_EXPONENT, past_limit};
use crate::{Error, Rational};

/// The longest coefficient, in bits. The longest at order 100 has under 2,000.
const MAX_BITS: u64 = 16_000;
/// The most products of two terms, weighted by their length, in one source.
const MAX_WORK: usize = 3_000_000;

/// A polynomial, and those inside it, which are tried if it is not recognised as a whole.
pub(super) struct Candidate {
    pub(super) polynomial: Rc<Polynomial>,
    pub(super) inside: Vec<Candidate>,
}

pub(super) fn collect(expressions: &[Expression], language: Language) -> Result<Vec<Candidate>, Error> {
    let (mut evaluator, mut found) =
        (Evaluator { language, powers: HashMap::new(), work: 0, line: 1 }, Vec::new());
    expressions.iter().try_for_each(|expression| evaluator.visit(expression, &mut found).map(drop))?;
    Ok(found)
}

struct Evaluator {
    language: Language,
    /// The names that were last given a power of a variable, as in `n2 = n * n`.
    powers: HashMap<String, (Rc<str>, usize)>,
    work: usize,
    line: usize,
}

type Value = Option<Rc<Polynomial>>;

impl Evaluator {
    fn visit(&mut self, expression: &Expression, found: &mut Vec<Candidate>) -> Result<Value, Error> {
        let mut inside = Vec::new();
        let (value, part) = match expression {
            Expression::Number(literal, line) => {
                self.line = *line;
                (Polynomial::constant(literal, *line), None)
            }
            Expression::Variable(name, line) => {
                self.line = *line;
                let (variable, power) = self.powers.get(name).cloned().unwrap_or_else(|| by_spelling(name));
                (Some(Polynomial::monomial(variable, power, *line)), None)
            }
            Expression::Sum(parts) => (self.sum(parts, &mut inside)?, None),
            Expression::Product(factors) => self.product(factors, &mut inside)?,
            Expression::Power(pair) => (self.power(pair, &mut inside)?, None),
            Expression::Cast(inner) => {
                let real = |value: Rc<Polynomial>| {
                    Rc::new(Polynomial { integer: false, ..Rc::unwrap_or_clone(value) })
                };
                return Ok(self.visit(inner, found)?.map(real));
            }
            Expression::Assignment(name, value) => {
                let value = value.as_ref().map(|value| self.visit(value, found)).transpose()?.flatten();
                match value.and_then(|value| value.as_monomial()) {
                    Some(power) => self.powers.insert(name.clone(), power),
                    None => self.powers.remove(name),
                };
                return Ok(None);
            }
            Expression::Opaque(parts) => {
                return parts.iter().try_for_each(|part| self.visit(part, found).map(drop)).map(|()| None);
            }
        };
        let value = value.map(Rc::new);
        let is_worth_trying =
            |polynomial: &Rc<Polynomial>| polynomial.variable.is_some() && polynomial.as_monomial().is_none();
        match value.clone().or(part.map(Rc::new)).filter(is_worth_trying) {
            Some(polynomial) => found.push(Candidate { polynomial, inside }),
            None => found.extend(inside),
        }
        Ok(value)
    }

    fn charge(&mut self, one: &Polynomial, other: &Polynomial, products: usize) -> Result<(), Error> {
        let bits = one.bits() + other.bits();
        self.work += products * (1 + (bits as usize / 512).pow(2));
        if bits > MAX_BITS {
            Err(past_limit(self.line, "the length of a coefficient in bits", MAX_BITS as usize))
        } else if one.degree() + other.degree() > MAX_EXPONENT {
            Err(past_limit(self.line, "an exponent", MAX_EXPONENT))
        } else if self.work > MAX_WORK {
            Err(past_limit(self.line, "the number of steps to expand the source", MAX_WORK))
        } else {
            Ok(())
        }
    }

    fn sum(
        &mut self,
        parts: &[(bool, Expression)],
        inside: &mut Vec<Candidate>,
    ) -> Result<Option<Polynomial>, Error> {
        let mut sum = Some(Polynomial { integer: true, ..Polynomial::default() });
        for (subtracted, part) in parts {
            sum = match (sum, self.visit(part, inside)?) {
                (Some(sum), Some(part)) => {
                    self.charge(&sum, &Polynomial::default(), part.terms.len())?;
                    sum.plus(&part, *subtracted)
                }
                _ => None,
            };
        }
        Ok(sum)
    }

    fn step(
        &mut self,
        left: Polynomial,
        operation: Operation,
        right: &Polynomial,
    ) -> Result<Option<Polynomial>, Error> {
        self.charge(&left, right, left.terms.len() * right.terms.len())?;
        let truncates = self.language.0.integer_division && left.integer && right.integer;
        Ok(match operation {
            Operation::Multiply => left.times(right),
            Operation::Divide => left.over(right, truncates.then_some(Rational::trunc)),
            Operation::FloorDivide => left.over(right, Some(Rational::floor)),
        })
    }

    /// The product, or else its leading factors, as in `151.0 / 96 * n3 * sin(6 * mu)`.
    fn product(
        &mut self,
        factors: &[(Operation, Expression)],
        inside: &mut Vec<Candidate>,
    ) -> Result<(Option<Polynomial>, Option<Polynomial>), Error> {
        let (mut product, mut whole) = (None::<Polynomial>, true);
        for (operation, factor) in factors {
            let next = match (self.visit(factor, inside)?, &product) {
                (Some(factor), Some(product)) if whole => self.step(product.clone(), *operation, &factor)?,
                (Some(factor), None) if whole => Some(Rc::unwrap_or_clone(factor)),
                _ => None,
            };
            whole = next.is_some();
            product = next.or(product);
        }
        Ok(if whole { (product, None) } else { (None, product) })
    }

    fn power(
        &mut self,
        [base, exponent]: &[Expression; 2],
        inside: &mut Vec<Candidate>,
    ) -> Result<Option<Polynomial>, Error> {
        let (base, exponent) = (self.visit(base, inside)?, self.visit(exponent, inside)?);
        let exponent =
            exponent.as_ref().and_then(|value| value.as_constant()).map(|constant| &constant.computed);
        let (Some(base), Some(exponent)) = (base, exponent) else { return Ok(None) };
        if !exponent.is_integer() || exponent.is_negative() || exponent.is_zero() {
            return Ok(None);
        }
        let count = exponent.to_usize().filter(|&count| count <= MAX_EXPONENT);
        let mut power = Some(Polynomial::clone(&base));
        for _ in 1..count.ok_or_else(|| past_limit(self.line, "an exponent", MAX_EXPONENT))? {
            power = power.map(|power| self.step(power, Operation::Multiply, &base)).transpose()?.flatten();
        }
        Ok(power)
    }
}

/// `n3` and `n_3` are n³, and `nsq` is n², unless an assignment said otherwise.
fn by_spelling(name: &str) -> (Rc<str>, usize) {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let worded = [("sq", 2), ("sqr", 2), ("squared", 2), ("cubed", 3)]
        .map(|(word, power)| Some((name.strip_suffix(word)?, power)));
    let numbered = name[stem.len()..].parse().ok().filter(|power| (2..=crate::MAX_ORDER).contains(power));
    match numbered.map(|power| (stem, power)).or(worded.into_iter().flatten().next()) {
        Some((stem, power)) if !stem.is_empty() => (stem.trim_end_matches('_').into(), power),
        _ => (name.into(), 1),
    }
}
