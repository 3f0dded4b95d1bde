//! Products, quotients and powers.

use std::collections::BTreeMap;

use num_traits::{Signed, ToPrimitive, Zero};

use super::{Evaluator, Found, MAX_TERMS, Value};
use crate::MAX_EXPONENT;
use crate::error::Error;
use crate::find::{Coefficient, InSum, Polynomial, Scaled};
use crate::read::{Expression, Operation};
use tm_model::{Rational, number};

impl<'a> Evaluator<'_, '_, 'a> {
    /// The product; and if that has other factors, its part in one variable, as in `a * 151.0 / 96 * n3 * sin(6 * mu)`.
    pub(super) fn product(
        &mut self,
        factors: &[(Operation, Expression<'a>)],
        inside: &mut Found<'a>,
    ) -> Result<(Value<'a>, Value<'a>), Error> {
        // Redfearn's ψ is often written in place.
        if let [(_, Expression::Variable(_, line)), (Operation::Divide, Expression::Variable(below, _))] =
            factors
            && self.constants.at(below, *line).is_none()
        {
            let line = *line;
            return Ok((is_radius_of_the_meridian(below).then(|| Polynomial::monomial("ψ", 1, line)), None));
        }
        let (mut values, mut own_brackets, mut nested) = (Vec::new(), Vec::new(), Vec::new());
        for (operation, factor) in factors {
            let first_id = self.next_id;
            let value = self.visit(factor, inside)?;
            let loose = if value.is_none() && matches!(factor, Expression::Product(_)) {
                self.loose_factor.take()
            } else {
                None
            };
            nested.extend(loose.map(|number| (*operation, Some(Polynomial::constant(number, false)))));
            values.push((*operation, value));
            let is_own =
                self.brackets.last().is_some_and(|last| last.first_id == first_id && last.factor.is_none());
            if is_own && matches!(factor, Expression::Sum(_) | Expression::List(_) | Expression::Product(_)) {
                own_brackets.push(self.brackets.len() - 1);
            }
            // A product of this many factors is folded as it comes, to bound the memory.
            if values.len() > 4 * tm_model::MAX_ORDER {
                values = vec![(Operation::Multiply, self.multiplied(values.iter())?)];
            }
        }
        if values.len() == factors.len() {
            let factor = numerical_factor(values.iter().chain(&nested));
            self.note_factors(factors, &values, &own_brackets, factor)?;
        }
        if let Some(sum) = self.times_for_plus(&values)? {
            return Ok((Some(sum), None));
        }
        let whole = self.multiplied(values.iter())?;
        if whole.as_ref().is_some_and(|whole| whole.variables.len() < 2) {
            return Ok((whole, None));
        }
        let univariate = values
            .iter()
            .filter(|(operation, _)| *operation == Operation::Multiply)
            .filter_map(|(_, value)| value.as_ref());
        let main = univariate
            .filter(|value| value.variables.len() == 1)
            .rev()
            .max_by_key(|value| (value.terms.len(), value.degree()));
        let Some(variable) = main.map(|main| main.variables[0]) else { return Ok((whole, None)) };
        // After another factor the product is real, whatever the numbers are.
        let mut is_real = false;
        let own: Vec<_> = values
            .into_iter()
            .filter_map(|(operation, value)| {
                // Of a factor such as `-a`, the sign stays.
                let is_minus = |term: &Coefficient| term.meant.is_negative();
                let is_negated = value.as_ref().is_some_and(|value| value.terms.values().all(is_minus));
                let own = value.filter(|value| {
                    value.variables.is_empty()
                        || (value.variables == [variable] && operation == Operation::Multiply)
                });
                is_real |= own.is_none();
                let sign = Coefficient::exact(Rational::from_integer((-1).into()), self.line);
                let own = own.or(is_negated.then(|| Polynomial::constant(sign, false)));
                own.map(|own| (operation, Some(Polynomial { integer: own.integer && !is_real, ..own })))
            })
            .collect();
        Ok((whole, self.multiplied(own.iter())?))
    }

    /// Tells the sums in a product, and those that its names hold, what stands beside them.
    fn note_factors(
        &mut self,
        factors: &[(Operation, Expression<'a>)],
        values: &[(Operation, Value<'a>)],
        own_brackets: &[usize],
        factor: Option<Coefficient>,
    ) -> Result<(), Error> {
        let held = |(_, factor): &(Operation, Expression<'a>)| match factor {
            Expression::Variable(name, _) => self.partial.get(name).map(|(_, ids)| ids.clone()),
            _ => None,
        };
        let named = Vec::from_iter(factors.iter().filter_map(held));
        let by_name = named.iter().filter_map(|ids| {
            let at = self.brackets.partition_point(|bracket| bracket.id < ids.end).checked_sub(1)?;
            Some(at).filter(|&at| ids.contains(&self.brackets[at].id) && self.brackets[at].factor.is_none())
        });
        // Of the names, the last to be given a sum is the row; those before it are its variables.
        let by_name =
            by_name.filter(|&at| self.brackets[at].polynomial.terms.len() > 2 || factor.is_some()).max();
        if let [at] = *own_brackets
            .iter()
            .copied()
            .chain(if own_brackets.is_empty() { by_name } else { None })
            .collect::<Vec<_>>()
        {
            let bracket = &mut self.brackets[at];
            if own_brackets.is_empty() {
                bracket.powers.clear();
            }
            bracket.factor.clone_from(&factor);
            bracket.powers.extend(written_powers(factors, values));
            if own_brackets.is_empty() && !self.follows_links {
                self.brackets[at].place = InSum::default();
                self.named.push(at);
            }
        } else if own_brackets.is_empty() {
            self.loose_factor.clone_from(&factor);
        }
        for (ids, factor) in named.into_iter().zip(std::iter::repeat(factor).map_while(|factor| factor)) {
            self.keep(1)?;
            self.scaled.push(Scaled { ids, factor });
        }
        Ok(())
    }

    pub(super) fn power(
        &mut self,
        [base, exponent]: &[Expression<'a>; 2],
        inside: &mut Found<'a>,
    ) -> Result<Value<'a>, Error> {
        let (base, exponent) = (self.visit(base, inside)?, self.visit(exponent, inside)?);
        let exponent = exponent.as_ref().and_then(Polynomial::as_constant).map(Coefficient::computed);
        // A root is no slip.
        let is_odd = |exponent: &Rational| {
            exponent.is_zero() || (exponent.denom().bits() > 2 && exponent.numer().bits() > 1)
        };
        self.odd_exponents.extend(exponent.filter(|exponent| is_odd(exponent)).map(|_| self.line as usize));
        let (Some(base), Some(exponent)) =
            (base, exponent.filter(|exponent| exponent.is_integer() && exponent.is_positive()))
        else {
            return Ok(None);
        };
        let count = exponent.to_usize().filter(|&count| count <= MAX_EXPONENT);
        let count = count.ok_or_else(|| self.layout.past_limit(self.line, "an exponent", MAX_EXPONENT))?;
        if let Some((variable, power)) = base.as_monomial() {
            self.charge(0, usize::from(power) * count, 1)?;
            return Ok(Some(Polynomial::monomial(variable, power * count as u16, self.line)));
        }
        if base.variables.len() == 1 && base.terms.len() > 1 {
            // The expansion takes at least this many steps, so it is refused before it starts.
            let spent = self.work;
            self.charge(0, 0, count * (count - 1))?;
            self.work = spent;
        }
        (1..count).try_fold(Some(base.clone()), |power, _| match power {
            Some(power) => self.step(&power, Operation::Multiply, &base),
            None => Ok(None),
        })
    }

    fn step(
        &mut self,
        left: &Polynomial<'a>,
        operation: Operation,
        right: &Polynomial<'a>,
    ) -> Result<Value<'a>, Error> {
        let products = left.terms.len() * right.terms.len();
        let is_univariate = left.variables.is_empty()
            || right.variables.is_empty()
            || (left.variables.len() == 1 && left.variables == right.variables);
        if !is_univariate && products > MAX_TERMS {
            return Ok(None);
        }
        self.charge(left.bits() + right.bits(), left.degree() + right.degree(), products)?;
        let truncates = self.language.0.integer_division && left.integer && right.integer;
        Ok(match operation {
            Operation::Multiply => left.times(right),
            Operation::Divide => left.over(right, truncates.then_some(Rational::trunc)),
            Operation::FloorDivide => left.over(right, Some(Rational::floor)),
        })
    }

    fn multiplied<'p>(
        &mut self,
        mut factors: impl Iterator<Item = &'p (Operation, Value<'a>)>,
    ) -> Result<Value<'a>, Error>
    where
        'a: 'p,
    {
        let mut product =
            Polynomial::constant(Coefficient::exact(Rational::from_integer(1.into()), self.line), true);
        let (mut is_first, mut has_prefactor, mut reach) = (true, false, None);
        for (operation, factor) in &mut factors {
            let Some(factor) = factor else { return Ok(None) };
            has_prefactor |= factor.is_prefactor() || factor.reach.is_some();
            reach = reach.into_iter().chain(factor.reach.or_else(|| factor.own_reach())).min();
            let is_alone = std::mem::take(&mut is_first) && *operation == Operation::Multiply;
            let Some(next) =
                (if is_alone { Some(factor.clone()) } else { self.step(&product, *operation, factor)? })
            else {
                return Ok(None);
            };
            product = next;
        }
        Ok(Some(Polynomial { reach: has_prefactor.then(|| reach.unwrap_or(0)), ..product }))
    }

    /// Reads `15*e4/256 * 45*e6/1024` as two terms with the wrong sign between them.
    fn times_for_plus(&mut self, factors: &[(Operation, Value<'a>)]) -> Result<Value<'a>, Error> {
        let is_number = |(_, value): &(Operation, Value<'a>)| {
            value.as_ref().is_some_and(|value| value.variables.is_empty())
        };
        let is_term = |factors: &[(Operation, Value<'a>)]| {
            !factors.iter().all(is_number)
                && factors.iter().any(|(operation, _)| *operation == Operation::Divide)
        };
        let is_seam = |&at: &usize| {
            factors[at].0 == Operation::Multiply
                && is_number(&factors[at])
                && is_term(&factors[..at])
                && is_term(&factors[at..])
        };
        let Some(seam) = (1..factors.len().min(16)).find(is_seam) else { return Ok(None) };
        let (Some(left), Some(right)) =
            (self.multiplied(factors[..seam].iter())?, self.multiplied(factors[seam..].iter())?)
        else {
            return Ok(None);
        };
        let are_terms = [&left, &right].iter().all(|side| side.terms.len() == 1 && side.variables.len() == 1);
        let rises = left.degree() < right.degree() && right.degree() <= tm_model::MAX_ORDER;
        if !(are_terms && left.variables == right.variables && rises) {
            return Ok(None);
        }
        Ok(left.added_for_multiplied(&right))
    }
}

/// The powers in a product: those with an exponent, and names that stand several times, as in `l * l * l`.
fn written_powers<'a>(
    factors: &[(Operation, Expression<'a>)],
    values: &[(Operation, Value<'a>)],
) -> Vec<(&'a str, u16)> {
    let (mut powers, mut repeated) = (Vec::new(), BTreeMap::new());
    for ((operation, factor), (_, value)) in factors.iter().zip(values) {
        let Some(value) = value.as_ref().filter(|value| value.terms.len() == 1) else { continue };
        let own = value.variables.iter().copied().zip(value.terms.keys().flatten().copied());
        match if let Expression::Cast(inner) = factor { inner } else { factor } {
            Expression::Power(_) => powers.extend(own),
            Expression::Variable(..) if *operation == Operation::Multiply => own.for_each(|(name, power)| {
                let (count, total): &mut (usize, u16) = repeated.entry(name).or_default();
                (*count, *total) = (*count + 1, total.saturating_add(power));
            }),
            _ => {}
        }
    }
    let is_alone = |name: &str| powers.iter().all(|(other, _)| *other != name);
    let repeated = repeated.into_iter().filter(|(name, (count, _))| *count > 1 && is_alone(name));
    [Vec::from_iter(repeated.map(|(name, (_, total))| (name, total))), powers].concat()
}

fn is_radius_of_the_meridian(name: &str) -> bool {
    ["rho", "ρ", "rm"]
        .iter()
        .any(|known| name.to_lowercase().trim_start_matches(['$', '@']).starts_with(known))
}

/// The product of the numbers among the factors, without a central scale or a change of units.
fn numerical_factor<'v>(factors: impl Iterator<Item = &'v (Operation, Value<'v>)>) -> Option<Coefficient> {
    let mut product: Option<Coefficient> = None;
    for (operation, factor) in factors {
        let Some(term) = factor
            .as_ref()
            .filter(|factor| factor.terms.len() == 1)
            .and_then(|factor| factor.terms.values().next())
        else {
            continue;
        };
        let size = number::to_f64(&term.meant).abs();
        if size > 0.0 && (size - 1.0).abs() > 0.01 && (size.log10().fract() != 0.0 || size == 10.0) {
            let meant =
                if *operation == Operation::Multiply { term.meant.clone() } else { term.meant.recip() };
            let next = Coefficient { meant, slip: None, ..*term };
            product = Some(product.map_or(next.clone(), |product| product.times(&next, product.line)));
        }
    }
    product
}
