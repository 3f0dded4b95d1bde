//! Rows that are built from a chain of ratios, as in `m4 = 5/4*e2*m2` and then `a4 = m4/8 + 3/16*m6`.

use std::ops::Range;

use super::{Evaluator, Found};
use crate::error::Error;
use crate::find::{Candidate, Polynomial};
use crate::read::Expression;

/// No chain is longer, and this bounds the work of following one.
const MAX_LINKS: usize = 400;

/// A name that holds one term.
#[derive(Clone)]
pub(super) struct Link<'a> {
    pub(super) term: Polynomial<'a>,
    /// The variable that it has one more power of than the link before it, if there is one.
    variable: Option<&'a str>,
    /// The candidates that made it and the links before it.
    ids: Vec<Range<usize>>,
}

impl<'a> Evaluator<'_, '_, 'a> {
    fn links_in(&self, expression: &Expression<'a>, found: &mut Vec<Link<'a>>) {
        match expression {
            Expression::Variable(name, _) => found.extend(self.links.get(name).cloned()),
            Expression::List(_) => {}
            _ => expression.for_each_part(|part| self.links_in(part, found)),
        }
    }

    /// After an assignment whose candidates have these ids: notes a link, or replaces them by a row of links.
    pub(super) fn follow_chain(
        &mut self,
        name: &'a str,
        expression: &Expression<'a>,
        (plain, ids): (Option<&Polynomial<'a>>, Range<usize>),
        found: &mut Found<'a>,
    ) -> Result<(), Error> {
        let mut used = Vec::new();
        self.links_in(expression, &mut used);
        self.links.remove(name);
        let is_link = |term: &Polynomial<'_>| term.terms.len() == 1 && (1..4).contains(&term.variables.len());
        if used.len() >= MAX_LINKS {
            return Ok(());
        }
        let Some(plain) = plain else { return Ok(()) };
        if used.is_empty() {
            if is_link(plain) && plain.as_monomial().is_none() && self.links.len() < MAX_LINKS {
                self.links.insert(name, Link { term: plain.clone(), variable: None, ids: vec![ids] });
            }
            return Ok(());
        }
        let kept = (self.brackets.len(), self.scaled.len(), self.kept);
        self.follows_links = true;
        let value = self.visit(expression, &mut Vec::new());
        (self.follows_links, self.kept) = (false, kept.2);
        self.brackets.truncate(kept.0);
        self.scaled.truncate(kept.1);
        let Some(value) = value? else { return Ok(()) };
        let all_ids = Vec::from_iter(used.iter().flat_map(|link| link.ids.clone()).chain([ids]));
        let power = |term: &Polynomial<'_>, name: &str| {
            term.variables
                .iter()
                .position(|own| *own == name)
                .zip(term.terms.keys().next())
                .map_or(0, |(at, powers)| powers[at])
        };
        let before = &used[0].term;
        let risen = value
            .variables
            .iter()
            .copied()
            .find(|name| (1..power(&value, name)).contains(&power(before, name)));
        if let Some(variable) = risen
            && is_link(&value)
            && used.len() == 1
            && all_ids.len() < MAX_LINKS
        {
            self.links.insert(name, Link { term: value, variable: Some(variable), ids: all_ids });
        } else if let Some(polynomial) = used
            .iter()
            .find_map(|link| value.without_common_factors(link.variable?))
            .as_ref()
            .and_then(Candidate::polynomial)
        {
            self.superseded.extend(all_ids.into_iter().flatten());
            let id = self.keep(polynomial.terms.len() + super::OVERHEAD)?;
            found.push(Candidate::new(id, polynomial, Vec::new()));
        }
        Ok(())
    }
}
