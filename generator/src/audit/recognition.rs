//! Decides which polynomials are rows of a series.
//!
//! Source code is full of other polynomials, some of which start like ours. So a fault is reported only
//! where the terms that do agree are unlikely to agree by chance, or the rows beside it are ours.

use std::collections::HashSet;

use num_integer::Integer;

use super::candidates::Candidate;
use super::comparison::{Comparison, INTEGER_DIVISION, Reference, Row, SHORT_DECIMAL, Written, compare};
use super::polynomial::Polynomial;
use crate::SeriesName;

/// Bits of evidence that are enough on their own: 151/96 has 13, and 1/2, 2/3, 5/16 together 9.
const CONVINCING: u64 = 13;
/// Bits that are enough where the variable is known to be the third flattening.
const PLAUSIBLE: u64 = 8;

pub(super) fn recognise(
    candidates: &[Candidate],
    references: &[Reference],
    on_topic: bool,
) -> Vec<Comparison> {
    let mut judge = Judge { references, variables: HashSet::new(), on_topic };
    let mut sure = Vec::new();
    candidates.iter().for_each(|candidate| judge.visit(candidate, &mut sure));
    judge.variables = sure.iter().filter_map(|(polynomial, _)| polynomial.variable.as_deref()).collect();

    // A second look, now that the variables are known.
    let look = |candidate| {
        let mut found = Vec::new();
        judge.visit(candidate, &mut found);
        found
    };
    let mut matches: Vec<Vec<(&Polynomial, Comparison)>> = candidates.iter().map(look).collect();

    // A row of several terms vouches for its neighbours, on down the table and then back up it.
    let mut order: Vec<usize> = (0..candidates.len()).collect();
    for step in [1, -1] {
        let mut anchor: Option<Anchor<'_>> = None;
        for &index in &order {
            let (whole, found) = (&*candidates[index].polynomial, &mut matches[index]);
            let is_settled = |(part, row): &(&Polynomial, Comparison)| {
                row.recognised > 1
                    || (row.unshifted
                        && row.finding.faults.is_empty()
                        && part.terms.len() == whole.terms.len())
            };
            if let Some(row) = anchor
                .as_ref()
                .filter(|_| !found.iter().any(is_settled))
                .and_then(|anchor| judge.beside(anchor, whole))
            {
                *found = vec![(whole, row)];
            }
            let continues = |row: &Comparison| anchor.as_ref().is_some_and(|anchor| anchor.expects(row));
            let last = found.last().filter(|(_, row)| row.finding.terms > 1 || continues(row));
            anchor = last.map(|(part, row)| Anchor {
                variable: part.variable.as_deref(),
                series: row.finding.series,
                harmonic: row.finding.harmonic.saturating_add_signed(step),
                top: row.top,
                unshifted: row.unshifted,
            });
        }
        order.reverse();
    }
    matches.into_iter().flatten().map(|(_, row)| row).collect()
}

/// The row that a recognised one leads us to expect beside it.
struct Anchor<'a> {
    variable: Option<&'a str>,
    series: SeriesName,
    harmonic: usize,
    top: usize,
    unshifted: bool,
}

impl Anchor<'_> {
    /// Where every second power is missing, neighbouring rows end one power apart.
    fn expects(&self, row: &Comparison) -> bool {
        (row.finding.series, row.finding.harmonic) == (self.series, self.harmonic)
            && row.top.abs_diff(self.top) <= 1
            && row.unshifted >= self.unshifted
    }
}

struct Judge<'a> {
    references: &'a [Reference],
    /// The variables of rows that were recognised.
    variables: HashSet<&'a str>,
    /// Whether the source speaks of these series.
    on_topic: bool,
}

impl Judge<'_> {
    fn visit<'c>(&self, candidate: &'c Candidate, found: &mut Vec<(&'c Polynomial, Comparison)>) {
        let Some(whole) = self.best(&candidate.polynomial) else {
            return candidate.inside.iter().for_each(|inner| self.visit(inner, found));
        };
        // A right row times some other factor is no wrong row.
        let is_better = |(_, part): &(&Polynomial, Comparison)| {
            part.finding.faults.is_empty() && part.recognised >= whole.recognised.max(2)
        };
        let parts = candidate.inside.iter().filter(|_| !whole.finding.faults.is_empty());
        let part = parts
            .filter_map(|inner| Some((&*inner.polynomial, self.best(&inner.polynomial)?)))
            .find(is_better);
        found.push(part.unwrap_or((&candidate.polynomial, whole)));
    }

    fn best(&self, polynomial: &Polynomial) -> Option<Comparison> {
        let mut written = Written::new(polynomial);
        let variable = polynomial.variable.as_deref().filter(|_| !written.0.is_empty())?;
        let as_written = self.nearest(&written).filter(|row| self.accepts(row, variable));
        if as_written.is_some() || written.0.len() < 3 {
            return as_written;
        }
        // A name such as `f3` may be the variable itself, and one such as `nn` its square.
        let step = written.0.iter().fold(0, |step, (power, ..)| step.gcd(power));
        written
            .0
            .iter_mut()
            .for_each(|(power, ..)| *power = if step > 1 { *power / step } else { *power * 2 });
        self.nearest(&written).filter(|row| row.evidence >= PLAUSIBLE && self.accepts(row, variable))
    }

    fn nearest(&self, written: &Written<'_>) -> Option<Comparison> {
        let rows = self
            .references
            .iter()
            .flat_map(|reference| reference.rows.iter().map(move |row| (reference, row)));
        let comparisons = rows
            .filter(|(_, row)| written.resembles(row))
            .flat_map(|(reference, row)| alignments(written, reference, row));
        comparisons.min_by_key(rank)
    }

    fn accepts(&self, row: &Comparison, variable: &str) -> bool {
        let name = variable.rsplit('.').next().unwrap_or(variable).trim_matches(['_', '$', '@']);
        // Snyder's manual calls the third flattening e1.
        let is_likely = ["n", "e1"].contains(&name);
        let is_known = self.variables.contains(variable) || (is_likely && self.on_topic);
        let &Comparison { recognised, strange, slips, evidence, unshifted, .. } = row;
        let faults = &row.finding.faults;
        if faults.iter().all(|fault| [INTEGER_DIVISION, SHORT_DECIMAL].contains(&fault.cause)) {
            // Every term shows the fraction that was meant.
            return match (recognised, unshifted) {
                (1, true) => evidence >= if is_known { 1 } else { CONVINCING },
                (1, false) => evidence >= 2 * CONVINCING,
                (_, true) if is_known || is_likely => is_known || evidence > 1,
                _ => evidence >= PLAUSIBLE,
            };
        }
        let is_one_slip = faults.len() == 1 && slips == strange;
        let needed = match recognised {
            _ if strange > recognised => 5 * CONVINCING,
            _ if 2 * faults.len() > row.finding.terms || (strange == recognised && slips < strange) => {
                2 * CONVINCING
            }
            2.. if is_one_slip && is_known && unshifted => 2,
            2.. if is_known || is_likely => PLAUSIBLE,
            3.. if is_one_slip => PLAUSIBLE + 1,
            _ => CONVINCING,
        };
        evidence >= needed && (recognised > 1 || is_one_slip)
    }

    /// The polynomial as the expected row, if just one term is strange.
    fn beside(&self, anchor: &Anchor<'_>, polynomial: &Polynomial) -> Option<Comparison> {
        let reference = self.references.iter().find(|reference| reference.name == anchor.series)?;
        let row = reference.rows.iter().find(|row| row.harmonic == anchor.harmonic)?;
        let written = Written::new(polynomial);
        if written.0.is_empty() || polynomial.variable.as_deref() != anchor.variable {
            return None;
        }
        let nearest = alignments(&written, reference, row).min_by_key(rank)?;
        let is_near = nearest.strange <= 1 && (nearest.evidence > 0 || nearest.slips == nearest.strange);
        (is_near && anchor.expects(&nearest)).then_some(nearest)
    }
}

/// With either sign; with the leading terms together, and with the powers as they are written.
fn alignments(written: &Written<'_>, reference: &Reference, row: &Row) -> impl Iterator<Item = Comparison> {
    let own = Some(written.0[0].0).filter(|&power| power != row.harmonic && power <= reference.order);
    let starts = std::iter::once(row.harmonic).chain(own);
    starts.flat_map(move |lowest| {
        [false, true].map(|negated| compare(written, reference.name, row, lowest, negated))
    })
}

/// The least is the nearest.
fn rank(row: &Comparison) -> (bool, i64, usize, bool) {
    const COST_OF_A_FAULT: i64 = 3;
    let faults = row.finding.faults.len();
    (
        faults > 0,
        COST_OF_A_FAULT * (faults + row.strange - row.slips) as i64 - row.evidence as i64,
        faults,
        !row.unshifted,
    )
}
