//! What statements do to names.

use super::{Evaluator, Found, KEPT, Value};
use crate::error::Error;
use crate::find::Polynomial;
use crate::read::Expression;

impl<'a> Evaluator<'_, '_, 'a> {
    pub(super) fn variable(&mut self, name: &'a str, line: u32) -> Result<Value<'a>, Error> {
        self.line = line;
        if let Some(definition) = self.constants.at(name, line) {
            // The type of the name is not known, and is most likely real.
            return Ok(self
                .visit(definition, &mut Vec::new())?
                .map(|value| Polynomial { integer: false, ..value }));
        }
        if self.follows_links
            && let Some(link) = self.links.get(name)
        {
            return Ok(Some(link.term.clone()));
        }
        if self.continued == Some(name)
            && let Some((value, _)) = self.partial.get(name)
        {
            return Ok(Some(value.clone()));
        }
        let (variable, power) = self.powers.get(name).copied().unwrap_or_else(|| by_spelling(name));
        Ok(Some(Polynomial::monomial(variable, power, line)))
    }

    pub(super) fn assign(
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
        let (expression, scaled) = (value, self.scaled.len());
        let value = value.map(|value| self.visit(value, found)).transpose()?.flatten();
        self.continued = outer;
        if goes_on {
            self.links.remove(name);
        } else if let Some(expression) = expression {
            self.follow_chain(name, expression, (value.as_ref(), first_id..self.next_id), found)?;
        }
        // A row that goes on is judged as a whole.
        if goes_on && value.is_some() {
            self.scaled.truncate(scaled);
        }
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
        if let Some((_, ids)) = old.filter(|(old, _)| is_replaced(old)) {
            // A long row has many beginnings. The last is most likely still at hand, and its memory is given back.
            let at_hand = found.len().saturating_sub(4)..;
            let freed: usize =
                found.extract_if(at_hand, |row| ids.contains(&row.id)).map(|row| row.size()).sum();
            self.kept = self.kept.saturating_sub(freed);
            self.superseded.extend(ids);
        }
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

    /// The values of the parts of `a1 = t1 - t2 + t3`, if each name holds one term of the same variable.
    pub(super) fn named_terms(&mut self, parts: &[(bool, Expression<'a>)]) -> Value<'a> {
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
}

fn mentions(expression: &Expression<'_>, name: &str) -> bool {
    let mut found = matches!(expression, Expression::Variable(own, _) if *own == name);
    if !matches!(expression, Expression::List(_)) {
        expression.for_each_part(|part| found = found || mentions(part, name));
    }
    found
}

/// `n3`, `n_3`, `n[3]` and `n(3)` are n³, and `nsq` is n², unless an assignment said otherwise.
fn by_spelling(name: &str) -> (&str, u16) {
    // With a longer name before the bracket it is a call, such as `_float(2)`.
    let is_short = name.find('(').is_none_or(|bracket| name[..bracket].chars().count() <= 3);
    let bare = if is_short { name.strip_suffix([']', ')']).unwrap_or(name) } else { name };
    let stem = bare.trim_end_matches(|c: char| c.is_ascii_digit());
    let worded = [("sq", 2), ("sqr", 2), ("squared", 2), ("cubed", 3)]
        .map(|(word, power)| Some((name.strip_suffix(word)?, power)));
    let lowest = if bare.len() < name.len() { 1 } else { 2 };
    let numbered =
        bare[stem.len()..].parse().ok().filter(|power| (lowest..=tm_model::MAX_ORDER as u16).contains(power));
    match numbered.map(|power| (stem, power)).or(worded.into_iter().flatten().next()) {
        Some((stem, power)) if !stem.is_empty() => (stem.trim_end_matches(['_', '[', '(']), power),
        _ => (name, 1),
    }
}
