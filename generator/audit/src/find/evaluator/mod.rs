//! Evaluates expressions exactly, within limits, and keeps the polynomials that could be rows.

mod chains;
mod names;
mod products;

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::candidates::OVERHEAD;
use super::{Bracket, Candidate, Candidates, Coefficient, Constants, Polynomial, Scaled};
use crate::MAX_EXPONENT;
use crate::error::Error;
use crate::read::{Expression, Language, Layout};

/// The longest coefficient, in bits. The longest at order 100 has under 2,000.
const MAX_BITS: u64 = 16_000;
/// The most terms of a polynomial in several variables. The powers of longitude have under 500.
const MAX_TERMS: usize = 600;
/// The products of two terms, weighted by their length, that any source may take; and those for each byte.
const WORK: [usize; 2] = [200_000, 4];
/// The terms that any source may keep for comparison; and the bytes that allow one more.
/// Krüger's series at order 100 keep 281,000 in Horner form, however short their text.
const KEPT: [usize; 2] = [300_000, 16];

type Value<'a> = Option<Polynomial<'a>>;
type Found<'a> = Vec<Candidate<'a>>;

pub(crate) struct Evaluator<'c, 'e, 'a> {
    language: Language,
    layout: &'a Layout,
    constants: &'c Constants<'e, 'a>,
    /// The names that were last given a power of a variable, as in `n2 = n * n`.
    powers: HashMap<&'a str, (&'a str, u16)>,
    /// The names that hold a polynomial, with the candidates that made it.
    partial: HashMap<&'a str, (Polynomial<'a>, Range<usize>)>,
    /// The name whose own value the statement goes on with.
    continued: Option<&'a str>,
    links: HashMap<&'a str, chains::Link<'a>>,
    /// Whether names stand for their links.
    follows_links: bool,
    scaled: Vec<Scaled>,
    /// The places of the brackets that products have reached by name.
    named: Vec<usize>,
    /// The numbers of the last product, if it had no sum for them, as in the first bracket of `(nu / 24 * sin(x)) * (5 - t)`.
    loose_factor: Option<Coefficient>,
    odd_exponents: Vec<usize>,
    superseded: HashSet<usize>,
    brackets: Vec<Bracket<'a>>,
    next_id: usize,
    size: usize,
    work: usize,
    kept: usize,
    line: u32,
}

impl<'c, 'e, 'a> Evaluator<'c, 'e, 'a> {
    pub(crate) fn new(language: Language, constants: &'c Constants<'e, 'a>, layout: &'a Layout) -> Self {
        let (powers, partial, links, scaled, superseded, brackets) = Default::default();
        Self {
            language,
            layout,
            constants,
            powers,
            partial,
            continued: None,
            links,
            follows_links: false,
            named: Vec::new(),
            loose_factor: None,
            odd_exponents: Vec::new(),
            scaled,
            superseded,
            brackets,
            next_id: 0,
            size: layout.text.len(),
            work: 0,
            kept: 0,
            line: 1,
        }
    }

    pub(crate) fn candidates(&mut self, expressions: &[Expression<'a>]) -> Result<Candidates<'a>, Error> {
        let mut rows = Vec::new();
        expressions.iter().try_for_each(|expression| self.visit(expression, &mut rows).map(drop))?;
        let mut candidates = Candidates {
            rows,
            brackets: std::mem::take(&mut self.brackets),
            scaled: std::mem::take(&mut self.scaled),
            odd_exponents: std::mem::take(&mut self.odd_exponents),
        };
        candidates.remove(&self.superseded);
        Ok(candidates)
    }

    /// The exact value of a number or a fraction.
    pub(crate) fn number(&mut self, expression: &Expression<'a>) -> Option<Coefficient> {
        self.polynomial(expression)?.as_constant().cloned()
    }

    /// The value of one expression, once the candidates have been taken.
    pub(crate) fn polynomial(&mut self, expression: &Expression<'a>) -> Value<'a> {
        self.work = 0;
        self.kept = 0;
        self.brackets.clear();
        self.named.clear();
        self.visit(expression, &mut Vec::new()).ok()?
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
                let first_id = self.next_id;
                self.assign(name, value.as_deref(), found)?;
                let made = found.iter_mut().rev().take_while(|row| row.id >= first_id);
                made.for_each(|row| _ = row.role.name.get_or_insert(name));
                return Ok(None);
            }
            Expression::List(parts) => return self.list(parts, found).map(|()| None),
        };
        match part.as_ref().or(value.as_ref()).and_then(Candidate::polynomial) {
            Some(polynomial) => {
                let id = self.keep(polynomial.terms.len() + OVERHEAD)?;
                let mut candidate = Candidate::new(id, polynomial, inside);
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
            self.brackets.push(Bracket::new(first_id..id, polynomial, true));
        }
        Ok(())
    }

    fn keep(&mut self, terms: usize) -> Result<usize, Error> {
        (self.kept, self.next_id) = (self.kept + terms, self.next_id + 1);
        let limit = KEPT[0] + self.size / KEPT[1];
        if self.kept > limit {
            Err(self.layout.past_limit(self.line, "the number of terms to compare", limit))
        } else {
            Ok(self.next_id - 1)
        }
    }

    fn charge(&mut self, bits: u64, degree: usize, products: usize) -> Result<(), Error> {
        self.work += products * (1 + (bits as usize / 256).pow(2));
        let limit = WORK[0] + WORK[1] * self.size;
        if bits > MAX_BITS {
            Err(self.layout.past_limit(self.line, "the length of a coefficient in bits", MAX_BITS as usize))
        } else if degree > MAX_EXPONENT {
            Err(self.layout.past_limit(self.line, "an exponent", MAX_EXPONENT))
        } else if self.work > limit {
            Err(self.layout.past_limit(self.line, "the number of steps to expand the source", limit))
        } else {
            Ok(())
        }
    }

    fn sum(&mut self, parts: &[(bool, Expression<'a>)], inside: &mut Found<'a>) -> Result<Value<'a>, Error> {
        if let Some(sum) = self.named_terms(parts) {
            return Ok(Some(sum));
        }
        let first_id = self.next_id;
        let (mut sum, mut is_whole) = (Polynomial { integer: true, ..Polynomial::default() }, true);
        let own = (parts.len() > 1).then(|| self.keep(0)).transpose()?;
        let mut added_rows = Vec::new();
        for (subtracted, part) in parts {
            let (rows, brackets, named) = (inside.len(), self.brackets.len(), self.named.len());
            let part = self.visit(part, inside)?;
            let has_room = sum.variables.len() < 2 || sum.terms.len() < MAX_TERMS;
            let part = if has_room { part } else { None };
            for row in inside.iter_mut().skip(rows) {
                row.place.enter(own, *subtracted);
                row.role.is_subtracted ^= *subtracted;
                row.role.outermost_sum = own.or(row.role.outermost_sum);
            }
            if part.as_ref().is_some_and(|part| part.variables.len() == 1 || part.terms.len() == 1) {
                added_rows.extend(rows..inside.len());
            }
            let earlier = self.named[named..].iter().copied().filter(|&at| at < brackets);
            for at in earlier.chain(brackets..self.brackets.len()) {
                self.brackets[at].place.enter(own, *subtracted);
            }
            if let Some(part) = &part {
                let longest =
                    part.terms.keys().filter_map(|powers| sum.terms.get(powers)).map(Coefficient::bits).max();
                self.charge(longest.unwrap_or(0), 0, part.terms.len())?;
            }
            is_whole &= part.and_then(|part| sum.add(&part, *subtracted)).is_some();
            // No row has this many parts, so they are not rows of their own either.
            if inside.len() > MAX_TERMS && is_whole && sum.variables.len() == 1 {
                self.kept -= inside.drain(MAX_TERMS..).map(|part| part.size()).sum::<usize>().min(self.kept);
            }
        }
        if !is_whole || sum.variables.len() > 1 {
            inside.iter_mut().for_each(|part| part.is_fragment = true);
            mark_partial(inside, &added_rows, is_whole);
        }
        if parts.len() > 1 && sum.terms.len() > 1 && sum.terms.values().any(|term| term.meant.is_integer()) {
            let id = self.keep(sum.terms.len() + 6)?;
            self.brackets.push(Bracket::new(first_id..id, sum.clone(), false));
        }
        Ok(is_whole.then_some(sum))
    }
}

/// A polynomial that is added, as it stands, to something in another variable is only a piece of a row. If the whole
/// sum is a polynomial, so are the others in its variable, as in the Horner form of a series in powers of cos 2φ.
fn mark_partial(rows: &mut [Candidate<'_>], added: &[usize], is_polynomial: bool) {
    let mut variables = HashSet::new();
    for &at in added {
        let Some(row) = rows.get_mut(at) else { continue };
        row.role.is_partial = true;
        if row.polynomial.terms.len() > 1 {
            variables.insert(row.polynomial.variable);
        }
    }
    if is_polynomial {
        for row in rows {
            row.role.is_partial |= variables.contains(row.polynomial.variable);
        }
    }
}
