//! Decides which polynomials are rows of a series.
//!
//! Source code is full of other polynomials, some of which start like ours. So a fault is reported only
//! where the terms that do agree are unlikely to agree by chance, or the rows beside it are ours.

use std::collections::{BTreeSet, HashSet};

use num_integer::Integer;
use num_traits::Signed;

use super::comparison::{Alignment, CONVINCING, Comparison, IN_SIGHT, Match, Written, compare};
use super::{Library, accounts, application, neighbours, rearrangements, signs};
use crate::Gaps;
use crate::find::{Candidate, Candidates, Univariate, Uses};
use tm_series::Variable;

/// Bits that are enough where the variable is known to be that of a series.
const PLAUSIBLE: u64 = 8;
/// How many other polynomials may stand between two rows of a table.
const MAX_GAP: usize = 6;

pub(crate) fn recognise(
    all: &Candidates<'_>,
    uses: &Uses<'_>,
    library: &Library,
    on_topic: bool,
) -> (Vec<Comparison>, Gaps) {
    let candidates = &all.rows;
    let mut judge = Judge { library, variables: HashSet::new(), references: BTreeSet::new(), on_topic };
    let mut sure = Vec::new();
    candidates.iter().for_each(|candidate| judge.visit(candidate, &mut sure));
    judge.variables = sure.iter().map(|found| (found.variable, found.row.finding.variable)).collect();
    judge.references = sure.iter().map(|found| found.row.alignment.reference).collect();

    // A second look, now that the variables are known.
    let look = |candidate| {
        let mut found = Vec::new();
        judge.visit(candidate, &mut found);
        found
    };
    let mut matches: Vec<Vec<Match<'_>>> = candidates.iter().map(look).collect();

    // A row of several terms vouches for its neighbours, on down the table and then back up it.
    let mut order: Vec<usize> = (0..candidates.len()).collect();
    for step in [1, -1] {
        let mut anchors: Vec<Anchor<'_>> = Vec::new();
        for &index in &order {
            let (whole, found) = (&candidates[index].polynomial, &mut matches[index]);
            anchors.retain(|anchor| anchor.index.abs_diff(index) <= MAX_GAP + 1);
            let is_settled = |Match { written, row, .. }: &Match<'_>| {
                let is_right = row.finding.faults.is_empty() && written.0.len() == whole.terms.len();
                (row.recognised > 1 && row.finding.faults.len() < 2) || (row.unshifted && is_right)
            };
            let is_open = !found.iter().any(is_settled);
            let beside = anchors.iter().rev().filter_map(|anchor| judge.beside(anchor, whole));
            let beside = beside
                .filter(|beside| is_open || found.iter().all(|own| rank(&beside.row) <= rank(&own.row)));
            if let Some(row) = beside.min_by_key(|found| rank(&found.row)) {
                *found = vec![row];
            }
            let continues = |row: &Comparison| anchors.iter().any(|anchor| anchor.expects(row));
            if let Some(Match { variable, row, .. }) =
                found.last().filter(|last| last.row.finding.terms > 1 || continues(&last.row))
            {
                let Alignment { reference, row: place, .. } = row.alignment;
                anchors.retain(|anchor| anchor.reference != reference);
                let (row, top, unshifted) = (place.wrapping_add_signed(step), row.top, row.unshifted);
                anchors.push(Anchor { index, variable, reference, row, top, unshifted });
            }
        }
        order.reverse();
    }
    for (candidate, found) in candidates.iter().zip(&mut matches) {
        // A prefactor mixes the terms, so no one of them stands for its own line.
        if candidate.polynomial.has_prefactor
            && let Some(Match { row, .. }) = found.first_mut()
        {
            candidate.add_lines(&mut row.finding.lines);
        }
    }
    let mut gaps = Gaps::default();
    rearrangements::accept(candidates, &mut matches, library);
    neighbours::fill_gaps(&mut matches, library);
    accounts::list_gaps(all, &matches, library, &mut gaps);
    application::settle(candidates, &mut matches, uses, library, &mut gaps);
    (signs::settled(matches.into_iter().flatten().collect(), library), gaps)
}

/// The row that a recognised one leads us to expect beside it.
struct Anchor<'a> {
    index: usize,
    variable: &'a str,
    reference: usize,
    row: usize,
    top: usize,
    unshifted: bool,
}

impl Anchor<'_> {
    /// Where every second power is missing, neighbouring rows end one power apart.
    fn expects(&self, row: &Comparison) -> bool {
        (row.alignment.reference, row.alignment.row) == (self.reference, self.row)
            && row.top.abs_diff(self.top) <= 1
            && row.unshifted >= self.unshifted
    }
}

struct Judge<'a> {
    library: &'a Library,
    /// The names of the variables of rows that were recognised, and what they stand for.
    variables: HashSet<(&'a str, Variable)>,
    /// The series that those rows belong to.
    references: BTreeSet<usize>,
    /// Whether the source speaks of these series.
    on_topic: bool,
}

impl Judge<'_> {
    fn visit<'c>(&self, candidate: &'c Candidate<'_>, found: &mut Vec<Match<'c>>) {
        let whole = self.best(&candidate.polynomial);
        let is_doubtful =
            candidate.is_fragment && whole.as_ref().is_none_or(|whole| !whole.row.finding.faults.is_empty());
        let Some(whole) = is_doubtful.then(|| self.tail(&candidate.polynomial)).flatten().or(whole) else {
            return candidate.inside.iter().for_each(|inner| self.visit(inner, found));
        };
        // A right row times some other factor is no wrong row, and a wrong one is shown as it was written.
        let is_better = |Match { row, .. }: &Match<'_>| match candidate.polynomial.has_prefactor {
            true => row.finding.faults.len() <= whole.row.finding.faults.len() && row.recognised >= 2,
            false => row.finding.faults.is_empty() && row.recognised >= whole.row.recognised.max(2),
        };
        let parts = if whole.row.finding.faults.is_empty() { &[] } else { &candidate.inside[..] };
        let part = parts.iter().filter_map(|inner| self.best(&inner.polynomial)).find(is_better);
        found.push(part.unwrap_or(whole));
    }

    /// The right end of a row whose first terms are added in some way that cannot be followed.
    fn tail<'c>(&self, polynomial: &'c Univariate<'_>) -> Option<Match<'c>> {
        let written = Written::new(polynomial);
        let places = self.library.near(written.0[0].2, 1e-12);
        let tails = places
            .flat_map(|place| readings(&written).into_iter().map(move |written| (place, written)))
            .flat_map(|(place, written)| {
                [false, true].map(|negated| {
                    let mut row = compare(
                        &written,
                        self.library,
                        Alignment {
                            reference: place.reference,
                            row: place.row,
                            lowest: place.power,
                            negated,
                        },
                    );
                    row.finding.faults.retain(|fault| fault.power >= place.power);
                    row.finding.terms = written.0.len();
                    Match {
                        variable: polynomial.variable,
                        written: written.clone(),
                        row,
                        is_rearranged: false,
                    }
                })
            });
        tails
            .filter(|found| {
                found.row.finding.faults.is_empty()
                    && found.row.recognised > 1
                    && found.row.evidence >= CONVINCING
            })
            .min_by_key(|found| rank(&found.row))
    }

    fn best<'c>(&self, polynomial: &'c Univariate<'_>) -> Option<Match<'c>> {
        let resembled = |written: &Written<'_>| {
            let places = written.0.iter().take(3).flat_map(|&(.., value)| self.library.near(value, 1e-3));
            places.map(|place| (place.reference, place.row)).collect::<BTreeSet<_>>()
        };
        let (written, variable) = (Written::new(polynomial), polynomial.variable);
        let mut rows = resembled(&written);
        // A long decimal can be wrong in an early digit and still be recognised.
        if written.0.first().is_some_and(|term| term.1.digits >= Some(8)) {
            let is_its = |row: &super::reference::Row| row.harmonic == written.0[0].0;
            for &reference in &self.references {
                rows.extend(
                    self.library.references[reference]
                        .rows
                        .iter()
                        .position(is_its)
                        .map(|row| (reference, row)),
                );
            }
        }
        let nearest = |readings: &[Written<'c>]| {
            let all =
                rows.iter().flat_map(|&(reference, row)| self.alignments(variable, readings, reference, row));
            all.min_by_key(|found| rank(&found.row))
        };
        let as_written = nearest(&readings(&written)).filter(|found| self.accepts(&found.row, variable));
        if as_written.is_some() || written.0.len() < 3 {
            return as_written;
        }
        // A name such as `f3` may be the variable itself, and one such as `nn` its square.
        let step = written.0.iter().fold(0, |step, (power, ..)| step.gcd(power));
        let other = written.with_powers(|power| if step > 1 { power / step } else { power * 2 });
        nearest(&[other])
            .filter(|found| found.row.evidence >= PLAUSIBLE && self.accepts(&found.row, variable))
    }

    fn accepts(&self, row: &Comparison, variable: &str) -> bool {
        let name = variable.rsplit(['.', '>']).next().unwrap_or(variable).trim_matches(['_', '$', '@']);
        let is_in_n = row.finding.variable == Variable::default();
        // Snyder's manual calls the third flattening e1.
        let is_likely = if is_in_n {
            ["n", "e1"].contains(&name)
        } else if row.finding.variable == Variable::Epsilon {
            name.starts_with("eps")
        } else {
            name.starts_with(['e', 'E']) && name != "e1" && !name.starts_with("eps")
        };
        let is_known = self.variables.contains(&(variable, row.finding.variable))
            || (is_likely && is_in_n && self.on_topic);
        let &Comparison { recognised, strange, slips, evidence, unshifted, .. } = row;
        let faults = &row.finding.faults;
        // With so many series to choose from, the rare ones would match some plain fractions by chance.
        let is_rare = match row.finding.variable {
            Variable::ThirdFlattening => false,
            Variable::EccentricitySquared => !unshifted,
            Variable::Epsilon => !is_likely,
            Variable::Flattening => !unshifted || !name.starts_with(['f', 'F']),
            _ => !unshifted || !is_likely,
        };
        if is_rare && evidence < CONVINCING + PLAUSIBLE * (1 + faults.len() as u64) {
            return false;
        }
        if faults.iter().all(|fault| IN_SIGHT.contains(&fault.cause)) {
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

    /// The polynomial as the expected row, if just one term is strange, or one number that all terms share.
    fn beside<'c>(&self, anchor: &Anchor<'_>, polynomial: &'c Univariate<'_>) -> Option<Match<'c>> {
        let row = self.library.references[anchor.reference].rows.get(anchor.row)?;
        if polynomial.variable != anchor.variable {
            return None;
        }
        let readings = readings(&Written::new(polynomial));
        let all = self.alignments(polynomial.variable, &readings, anchor.reference, anchor.row);
        let nearest = all.filter(|found| anchor.expects(&found.row)).min_by_key(|found| rank(&found.row))?;
        let Comparison { strange, slips, evidence, alignment, .. } = nearest.row;
        let ratio = |&(power, _, value): &(usize, _, f64)| {
            row.values
                .get(power - nearest.written.0[0].0 + alignment.lowest)
                .map_or(f64::NAN, |expected| value / expected.1)
        };
        let first = ratio(&nearest.written.0[0]);
        let is_whole = nearest.written.0.len() == nearest.row.finding.terms;
        let is_scaled = is_whole
            && strange > 1
            && nearest.written.0.iter().all(|term| (ratio(term) / first - 1.0).abs() < 1e-9)
            && !is_a_convention(first);
        (is_scaled || (strange <= 1 && (evidence > 3 || slips == strange))).then_some(nearest)
    }

    /// With either sign; with the leading terms together, and with the powers as they are written.
    fn alignments<'c>(
        &self,
        variable: &'c str,
        readings: &[Written<'c>],
        reference: usize,
        row: usize,
    ) -> impl Iterator<Item = Match<'c>> {
        let series = &self.library.references[reference];
        // Only an eccentricity goes by the name of its root.
        let readings = readings
            .iter()
            .take(if [Variable::default(), Variable::Epsilon].contains(&series.variable) { 1 } else { 2 });
        readings.flat_map(move |written| {
            let harmonic = series.rows[row].harmonic;
            let own = Some(written.0[0].0).filter(|&power| power != harmonic && power <= series.order);
            std::iter::once(harmonic).chain(own).flat_map(move |lowest| {
                [false, true].map(|negated| {
                    let row = compare(written, self.library, Alignment { reference, row, lowest, negated });
                    Match { variable, written: written.clone(), row, is_rearranged: false }
                })
            })
        })
    }
}

/// As written, and as a series in the variable's square, as `e2`, `e4` and `e6` are.
fn readings<'c>(written: &Written<'c>) -> Vec<Written<'c>> {
    let is_even = written.0.iter().all(|(power, ..)| power % 2 == 0);
    std::iter::once(written.clone()).chain(is_even.then(|| written.with_powers(|power| power / 2))).collect()
}

/// Whether a factor is one that an author may have moved out of a row, such as 2j.
fn is_a_convention(factor: f64) -> bool {
    let whole = factor.abs().max(factor.abs().recip());
    (whole / 2.0).fract() == 0.0
}

/// The least is the nearest.
fn rank(row: &Comparison) -> (bool, i64, usize, bool, usize) {
    const COST_OF_A_FAULT: i64 = 3;
    let faults = row.finding.faults.len();
    (
        faults > 0,
        COST_OF_A_FAULT * (faults + row.strange - row.slips) as i64 - row.evidence as i64,
        faults,
        !row.unshifted,
        row.finding
            .faults
            .iter()
            .filter(|fault| fault.found.is_negative() != fault.expected.is_negative())
            .count(),
    )
}
