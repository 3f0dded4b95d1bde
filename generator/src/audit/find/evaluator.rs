//! Evaluates expressions exactly, and follows what statements do to names.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use num_traits::{Signed, ToPrimitive};

use super::{Bracket, Candidate, Candidates, Coefficient, Constants, Polynomial};
use crate::audit::read::{Expression, Language, Operation};
use crate::audit::{MAX_EXPONENT, past_limit};
use crate::{Error, Rational, number};

/// The longest coefficient, in bits. The longest at order 100 has under 2,000.
const MAX_BITS: u64 = 16_000;
/// The most terms of a polynomial in several variables. The powers of longitude have under 500.
const MAX_TERMS: usize = 600;
/// The products of two terms, weighted by their length, that any source may take; and those for each byte.
const WORK: [usize; 2] = [200_000, 4];
/// The terms that any source may keep for comparison; and the bytes that allow one more.
const KEPT: [usize; 2] = [20_000, 16];

type Value<'a> = Option<Polynomial<'a>>;
type Found<'a> = Vec<Candidate<'a>>;

pub(crate) struct Evaluator<'c, 'e, 'a> {
    language: Language,
    constants: &'c Constants<'e, 'a>,
    /// The names that were last given a power of a variable, as in `n2 = n * n`.
    powers: HashMap<&'a str, (&'a str, u16)>,
    /// The names that hold a polynomial, with the candidates that made it.
    partial: HashMap<&'a str, (Polynomial<'a>, Range<usize>)>,
    /// The name whose own value the statement goes on with.
    continued: Option<&'a str>,
    superseded: HashSet<usize>,
    brackets: Vec<Bracket<'a>>,
    next_id: usize,
    size: usize,
    work: usize,
    kept: usize,
    line: u32,
}

impl<'c, 'e, 'a> Evaluator<'c, 'e, 'a> {
    pub(crate) fn new(language: Language, constants: &'c Constants<'e, 'a>, size: usize) -> Self {
        let (powers, partial, superseded, brackets) = Default::default();
        Self {
            language,
            constants,
            powers,
            partial,
            continued: None,
            superseded,
            brackets,
            next_id: 0,
            size,
            work: 0,
            kept: 0,
            line: 1,
        }
    }

    pub(crate) fn candidates(&mut self, expressions: &[Expression<'a>]) -> Result<Candidates<'a>, Error> {
        let mut rows = Vec::new();
        expressions.iter().try_for_each(|expression| self.visit(expression, &mut rows).map(drop))?;
        let mut candidates = Candidates { rows, brackets: std::mem::take(&mut self.brackets) };
        candidates.remove(&self.superseded);
        Ok(candidates)
    }

    /// The exact value of a number or a fraction.
    pub(crate) fn number(&mut self, expression: &Expression<'a>) -> Option<Coefficient> {
        self.work = 0;
        self.visit(expression, &mut Vec::new()).ok()??.as_constant().cloned()
    }

    fn visit(&mut self, expression: &Expression<'a>, found: &mut Found<'a>) -> Result<Value<'a>, Error> {
        let mut inside = Vec::new();
        let (value, part) = match expression {
            Expression::Number(literal) => {
                self.line = literal.line;
                return Ok(
                    Coefficient::read(literal).map(|value| Polynomial::constant(value, literal.integer))
                );
            }
            Expression::Variable(name, line) => return self.variable(name, *line),
            Expression::Sum(parts) => (self.sum(parts, &mut inside)?, None),
            Expression::Product(factors) => self.product(factors, &mut inside)?,
            Expression::Power(pair) => (self.power(pair, &mut inside)?, None),
            Expression::Cast(inner) => {
                return Ok(self.visit(inner, found)?.map(|value| Polynomial { integer: false, ..value }));
            }
            Expression::Assignment(name, value) => {
                return self.assign(name, value.as_deref(), found).map(|()| None);
            }
            Expression::List(parts) => return self.list(parts, found).map(|()| None),
        };
        match part.as_ref().or(value.as_ref()).and_then(Candidate::polynomial) {
            Some(polynomial) => {
                let id = self.keep(polynomial.terms.len())?;
                let mut candidate = Candidate { id, polynomial, is_fragment: false, inside };
                self.kept = self.kept.saturating_sub(candidate.prune(0));
                found.push(candidate);
            }
            None => found.extend(inside),
        }
        Ok(value)
    }

    /// Arguments such as `(61, 90 * t2, 45 * t4)` are most likely added up.
    fn list(&mut self, parts: &[Expression<'a>], found: &mut Found<'a>) -> Result<(), Error> {
        let could_be_terms = (3..10).contains(&parts.len()) && matches!(parts[0], Expression::Number(_));
        let (first_id, mut sum) = (self.next_id, could_be_terms.then(Polynomial::default));
        for part in parts {
            let term = self.visit(part, found)?;
            sum = sum.zip(term).and_then(|(mut sum, term)| sum.add(&term, false).map(|()| sum));
        }
        if let Some(polynomial) = sum.filter(|sum| sum.terms.len() == parts.len()) {
            let id = self.keep(parts.len() + 6)?;
            self.brackets.push(Bracket { id, first_id, polynomial, factor: None, is_list: true });
        }
        Ok(())
    }

    fn keep(&mut self, terms: usize) -> Result<usize, Error> {
        (self.kept, self.next_id) = (self.kept + terms, self.next_id + 1);
        let limit = KEPT[0] + self.size / KEPT[1];
        if self.kept > limit {
            Err(past_limit(self.line, "the number of terms to compare", limit))
        } else {
            Ok(self.next_id - 1)
        }
    }

    fn variable(&mut self, name: &'a str, line: u32) -> Result<Value<'a>, Error> {
        self.line = line;
        if let Some(definition) = self.constants.at(name, line) {
            // The type of the name is not known, and is most likely real.
            return Ok(self
                .visit(definition, &mut Vec::new())?
                .map(|value| Polynomial { integer: false, ..value }));
        }
        if let Some((value, _)) = self.partial.get(name).filter(|_| self.continued == Some(name)) {
            return Ok(Some(value.clone()));
        }
        let (variable, power) = self.powers.get(name).copied().unwrap_or_else(|| by_spelling(name));
        Ok(Some(Polynomial::monomial(variable, power, line)))
    }

    fn assign(
        &mut self,
        name: &'a str,
        value: Option<&Expression<'a>>,
        found: &mut Found<'a>,
    ) -> Result<(), Error> {
        // `t = 0` in one branch and `t *= t` after it make no row, so only a sum goes on from a number.
        let is_sum = matches!(value, Some(Expression::Sum(_)));
        let goes_on = value.is_some_and(|value| mentions(value, name))
            && self.partial.get(name).is_some_and(|(old, _)| is_sum || old.terms.len() > 1);
        let (outer, first_id) =
            (std::mem::replace(&mut self.continued, goes_on.then_some(name)), self.next_id);
        let value = value.map(|value| self.visit(value, found)).transpose()?.flatten();
        self.continued = outer;
        self.powers.remove(name);
        let old = self.partial.remove(name);
        self.kept = self.kept.saturating_sub(old.as_ref().map_or(0, |(old, _)| old.terms.len() + 4));
        let Some(value) = value else { return Ok(()) };
        // A row is in one variable, or has whole factors. Anything else only holds rows.
        let is_row = |value: &Polynomial<'_>| {
            value.variables.len() < 2 || value.terms.values().all(|term| term.meant.is_integer())
        };
        let is_replaced =
            |old: &Polynomial<'_>| goes_on && is_row(&value) && (is_sum || old.variables == value.variables);
        self.superseded.extend(old.filter(|(old, _)| is_replaced(old)).into_iter().flat_map(|(_, ids)| ids));
        if let Some(power) = value.as_monomial() {
            self.powers.insert(name, power);
        }
        // A map's first node is as large as several terms.
        if self.kept < KEPT[0] + self.size / KEPT[1] / 2 && (value.as_monomial().is_none() || goes_on) {
            self.kept += value.terms.len() + 4;
            self.partial.insert(name, (value, first_id..self.next_id));
        }
        Ok(())
    }

    fn charge(&mut self, bits: u64, degree: usize, products: usize) -> Result<(), Error> {
        self.work += products * (1 + (bits as usize / 256).pow(2));
        let limit = WORK[0] + WORK[1] * self.size;
        if bits > MAX_BITS {
            Err(past_limit(self.line, "the length of a coefficient in bits", MAX_BITS as usize))
        } else if degree > MAX_EXPONENT {
            Err(past_limit(self.line, "an exponent", MAX_EXPONENT))
        } else if self.work > limit {
            Err(past_limit(self.line, "the number of steps to expand the source", limit))
        } else {
            Ok(())
        }
    }

    /// The values of the parts of `a1 = t1 - t2 + t3`, if each name holds one term of the same variable.
    fn named_terms(&mut self, parts: &[(bool, Expression<'a>)]) -> Value<'a> {
        let (mut sum, mut ids) = (Polynomial::default(), Vec::new());
        for (subtracted, part) in parts {
            let Expression::Variable(name, _) = part else { return None };
            let (term, made_by) = self.partial.get(name).filter(|(term, _)| term.terms.len() == 1)?;
            sum.add(term, *subtracted)?;
            ids.extend(made_by.clone());
        }
        (sum.terms.len() == parts.len() && parts.len() > 1 && sum.variables.len() == 1).then(|| {
            self.superseded.extend(ids);
            sum
        })
    }

    fn sum(&mut self, parts: &[(bool, Expression<'a>)], inside: &mut Found<'a>) -> Result<Value<'a>, Error> {
        if let Some(sum) = self.named_terms(parts) {
            return Ok(Some(sum));
        }
        let first_id = self.next_id;
        let (mut sum, mut is_whole) = (Polynomial { integer: true, ..Polynomial::default() }, true);
        for (subtracted, part) in parts {
            let part =
                self.visit(part, inside)?.filter(|_| sum.variables.len() < 2 || sum.terms.len() < MAX_TERMS);
            if let Some(part) = &part {
                let longest =
                    part.terms.keys().filter_map(|powers| sum.terms.get(powers)).map(Coefficient::bits).max();
                self.charge(longest.unwrap_or(0), 0, part.terms.len())?;
            }
            is_whole &= part.and_then(|part| sum.add(&part, *subtracted)).is_some();
        }
        if !is_whole || sum.variables.len() > 1 {
            inside.iter_mut().for_each(|part| part.is_fragment = true);
        }
        if parts.len() > 1 && sum.terms.len() > 1 && sum.terms.values().any(|term| term.meant.is_integer()) {
            let id = self.keep(sum.terms.len() + 6)?;
            self.brackets.push(Bracket {
                id,
                first_id,
                polynomial: sum.clone(),
                factor: None,
                is_list: false,
            });
        }
        Ok(is_whole.then_some(sum))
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
        let mut is_first = true;
        for (operation, factor) in &mut factors {
            let Some(factor) = factor else { return Ok(None) };
            let is_alone = std::mem::take(&mut is_first) && *operation == Operation::Multiply;
            let Some(next) =
                (if is_alone { Some(factor.clone()) } else { self.step(&product, *operation, factor)? })
            else {
                return Ok(None);
            };
            product = next;
        }
        Ok(Some(product))
    }

    /// The product; and if that has other factors, its part in one variable, as in `a * 151.0 / 96 * n3 * sin(6 * mu)`.
    fn product(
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
        let (mut values, mut own_brackets) = (Vec::new(), Vec::new());
        for (operation, factor) in factors {
            let before = self.brackets.len();
            values.push((*operation, self.visit(factor, inside)?));
            if matches!(factor, Expression::Sum(_) | Expression::List(_)) && self.brackets.len() > before {
                own_brackets.push(self.brackets.len() - 1);
            }
            // A product of this many factors is folded as it comes, to bound the memory.
            if values.len() > 4 * crate::MAX_ORDER {
                values = vec![(Operation::Multiply, self.multiplied(values.iter())?)];
            }
        }
        if let [bracket] = own_brackets[..] {
            self.brackets[bracket].factor = numerical_factor(&values);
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
                let own = value.filter(|value| {
                    value.variables.is_empty()
                        || (value.variables == [variable] && operation == Operation::Multiply)
                });
                is_real |= own.is_none();
                own.map(|own| (operation, Some(Polynomial { integer: own.integer && !is_real, ..own })))
            })
            .collect();
        Ok((whole, self.multiplied(own.iter())?))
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
        let rises = left.degree() < right.degree() && right.degree() <= crate::MAX_ORDER;
        Ok(left
            .added_for_multiplied(&right)
            .filter(|_| are_terms && left.variables == right.variables && rises))
    }

    fn power(
        &mut self,
        [base, exponent]: &[Expression<'a>; 2],
        inside: &mut Found<'a>,
    ) -> Result<Value<'a>, Error> {
        let (base, exponent) = (self.visit(base, inside)?, self.visit(exponent, inside)?);
        let exponent = exponent.as_ref().and_then(Polynomial::as_constant).map(Coefficient::computed);
        let (Some(base), Some(exponent)) =
            (base, exponent.filter(|exponent| exponent.is_integer() && exponent.is_positive()))
        else {
            return Ok(None);
        };
        let count = exponent.to_usize().filter(|&count| count <= MAX_EXPONENT);
        let count = count.ok_or_else(|| past_limit(self.line, "an exponent", MAX_EXPONENT))?;
        if let Some((variable, power)) = base.as_monomial() {
            self.charge(0, usize::from(power) * count, 1)?;
            return Ok(Some(Polynomial::monomial(variable, power * count as u16, self.line)));
        }
        (1..count).try_fold(Some(base.clone()), |power, _| match power {
            Some(power) => self.step(&power, Operation::Multiply, &base),
            None => Ok(None),
        })
    }
}

fn mentions(expression: &Expression<'_>, name: &str) -> bool {
    let mut found = matches!(expression, Expression::Variable(own, _) if *own == name);
    if !matches!(expression, Expression::List(_)) {
        expression.for_each_part(|part| found = found || mentions(part, name));
    }
    found
}

fn is_radius_of_the_meridian(name: &str) -> bool {
    ["rho", "ρ", "rm"]
        .iter()
        .any(|known| name.to_lowercase().trim_start_matches(['$', '@']).starts_with(known))
}

/// The product of the numbers among the factors, without a central scale or a change of units.
fn numerical_factor(factors: &[(Operation, Value<'_>)]) -> Option<Coefficient> {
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

/// `n3`, `n_3` and `n[3]` are n³, and `nsq` is n², unless an assignment said otherwise.
fn by_spelling(name: &str) -> (&str, u16) {
    let bare = name.strip_suffix(']').unwrap_or(name);
    let stem = bare.trim_end_matches(|c: char| c.is_ascii_digit());
    let worded = [("sq", 2), ("sqr", 2), ("squared", 2), ("cubed", 3)]
        .map(|(word, power)| Some((name.strip_suffix(word)?, power)));
    let lowest = if bare.len() < name.len() { 1 } else { 2 };
    let numbered =
        bare[stem.len()..].parse().ok().filter(|power| (lowest..=crate::MAX_ORDER as u16).contains(power));
    match numbered.map(|power| (stem, power)).or(worded.into_iter().flatten().next()) {
        Some((stem, power)) if !stem.is_empty() => (stem.trim_end_matches(['_', '[']), power),
        _ => (name, 1),
    }
}
