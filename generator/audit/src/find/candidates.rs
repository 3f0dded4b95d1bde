//! The polynomials that are kept for comparison.

use std::collections::{BTreeSet, HashSet};
use std::ops::Range;

use num_traits::{One, Signed, Zero};

use super::{Coefficient, Polynomial};

/// A row may stand inside this many other polynomials, as in `2 * (1 + n * (row))`.
const MAX_DEPTH: usize = 4;
/// The memory of a candidate beside its terms, counted in terms.
pub(super) const OVERHEAD: usize = 2;

/// A polynomial in one variable, without its zero terms.
pub(crate) struct Univariate<'a> {
    pub(crate) variable: &'a str,
    pub(crate) has_prefactor: bool,
    pub(crate) terms: Vec<(usize, Coefficient)>,
}

/// A polynomial, and those inside it, which are tried if it is not recognised as a whole.
pub(crate) struct Candidate<'a> {
    pub(crate) id: usize,
    pub(crate) polynomial: Univariate<'a>,
    /// Whether it is added to something that is not a polynomial in its variable.
    pub(crate) is_fragment: bool,
    pub(crate) place: InSum,
    pub(crate) role: Role<'a>,
    pub(crate) inside: Vec<Candidate<'a>>,
}

/// What the statement round a polynomial does with it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Role<'a> {
    /// What the statement assigns to.
    pub(crate) name: Option<&'a str>,
    /// The id of the outermost sum of several parts that it stands in.
    pub(crate) outermost_sum: Option<usize>,
    /// Whether an odd number of minus signs apply to it.
    pub(crate) is_subtracted: bool,
    /// Whether it may be only a piece of a coefficient, whose rest was not understood.
    pub(crate) is_partial: bool,
}

/// Where a term stands in a sum that is no polynomial, such as one of sines.
#[derive(Clone, Copy, Default)]
pub(crate) struct InSum {
    pub(crate) sum: Option<usize>,
    pub(crate) is_subtracted: bool,
}

impl InSum {
    /// Notes the next sum outwards, or with `None` a sign alone. Only the first sum counts.
    pub(super) fn enter(&mut self, sum: Option<usize>, is_subtracted: bool) {
        if self.sum.is_none() {
            *self = Self { sum, is_subtracted: self.is_subtracted != is_subtracted };
        }
    }
}

/// A number that multiplies a name, away from the polynomial that the name holds.
pub(crate) struct Scaled {
    /// Of the candidates that made the polynomial.
    pub(crate) ids: Range<usize>,
    pub(crate) factor: Coefficient,
}

/// A sum that may hold a polynomial of the powers of longitude.
pub(crate) struct Bracket<'a> {
    pub(crate) id: usize,
    /// The sums inside it have the ids from this one to its own.
    pub(crate) first_id: usize,
    pub(crate) polynomial: Polynomial<'a>,
    /// The product of the numbers that it is multiplied by.
    pub(crate) factor: Option<Coefficient>,
    /// The powers that are written beside it.
    pub(crate) powers: Vec<(&'a str, u16)>,
    pub(crate) place: InSum,
    /// Whether it was a list of terms, whose signs may have gone into a variable.
    pub(crate) is_list: bool,
}

#[derive(Default)]
pub(crate) struct Candidates<'a> {
    pub(crate) rows: Vec<Candidate<'a>>,
    pub(crate) brackets: Vec<Bracket<'a>>,
    pub(crate) scaled: Vec<Scaled>,
    /// The lines of exponents that no series has. The terms under those are out of sight.
    pub(crate) odd_exponents: Vec<usize>,
}

impl<'a> Bracket<'a> {
    pub(super) fn new(ids: Range<usize>, polynomial: Polynomial<'a>, is_list: bool) -> Self {
        let polynomial = polynomial.with_eta();
        Self {
            id: ids.end,
            first_id: ids.start,
            polynomial,
            factor: None,
            powers: Vec::new(),
            place: InSum::default(),
            is_list,
        }
    }
}

impl<'a> Candidate<'a> {
    pub(super) fn new(id: usize, polynomial: Univariate<'a>, inside: Vec<Self>) -> Self {
        Self { id, polynomial, is_fragment: false, place: InSum::default(), role: Role::default(), inside }
    }

    /// Unless it is too plain to be told from any other arithmetic.
    pub(super) fn polynomial(polynomial: &Polynomial<'a>) -> Option<Univariate<'a>> {
        let [variable] = polynomial.variables[..] else { return None };
        let last = polynomial.terms.keys().next()?[0].saturating_add(polynomial.reach.unwrap_or(u16::MAX));
        let terms =
            polynomial.terms.iter().filter(|(powers, term)| powers[0] <= last && !term.meant.is_zero());
        let is_telling = |term: &Coefficient| !term.meant.is_integer() || term.meant.numer().abs() > 1.into();
        let is_worth_trying = terms.clone().any(|(_, term)| is_telling(term));
        is_worth_trying.then(|| Univariate {
            variable,
            has_prefactor: polynomial.reach.is_some(),
            terms: terms.map(|(powers, term)| (powers[0].into(), term.clone())).collect(),
        })
    }

    /// Adds the lines of its terms, and of those of every polynomial inside it.
    pub(crate) fn add_lines(&self, lines: &mut Vec<usize>) {
        lines.extend(self.polynomial.terms.iter().map(|(_, term)| term.line as usize));
        self.inside.iter().for_each(|inner| inner.add_lines(lines));
    }

    /// Its memory, counted in terms.
    pub(crate) fn size(&self) -> usize {
        self.polynomial.terms.len() + OVERHEAD + self.inside.iter().map(Self::size).sum::<usize>()
    }

    /// Drops what lies too deep inside, and counts the terms that went.
    pub(super) fn prune(&mut self, depth: usize) -> usize {
        if depth == MAX_DEPTH {
            return self.inside.drain(..).map(|inner| inner.size()).sum();
        }
        self.inside.iter_mut().map(|inner| inner.prune(depth + 1)).sum()
    }
}

impl Candidates<'_> {
    /// Removes the rows whose fractions all stand on these lines.
    pub(crate) fn remove_within(&mut self, lines: &BTreeSet<usize>) {
        let is_within = |row: &Candidate<'_>| {
            let mut fractions = row.polynomial.terms.iter().filter(|(_, term)| !term.meant.abs().is_one());
            fractions.all(|(_, term)| lines.contains(&(term.line as usize)))
        };
        self.rows.retain(|row| !is_within(row));
    }

    /// Removes the beginnings of rows that later statements went on with.
    pub(super) fn remove(&mut self, ids: &HashSet<usize>) {
        self.rows.retain(|row| !ids.contains(&row.id));
        self.brackets.retain(|bracket| !ids.contains(&bracket.id));
    }
}
