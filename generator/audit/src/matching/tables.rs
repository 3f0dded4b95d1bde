//! Finds series in lists of numbers.
//!
//! A number that equals a known term suggests a series and a place in it. Each order and layout then says where the
//! table would start and what it would hold, and the one that agrees best is taken.

use std::ops::Range;

use super::comparison::{Alignment, CONVINCING, Comparison, Written, bits, compare};
use super::is_near;
use super::library::{Library, Place};
use super::reference::{Reference, Row};
use crate::Gaps;
use crate::find::{Entry, Evaluator, Univariate};
use crate::read::Expression;
use tm_series::{SeriesName, Variable};

/// The least bits of a term that is worth following up.
const TELLING: u64 = 5;
/// How near an entry must be to count as agreeing. The exact comparison comes after.
const TOLERANCE: f64 = 1e-4;
/// The bits of evidence that each wrong entry costs.
const COST_OF_A_FAULT: u64 = 12;
const MAX_TABLE_ORDER: usize = 30;
/// How many lines from a table a list of integers may be another of the same kind.
const NEAR: usize = 24;
/// Fewer numbers in a list are not called a table.
const MIN_TABLE: usize = 8;

/// Where each row keeps the denominator that its integers share.
#[derive(Clone, Copy, PartialEq)]
enum Denominator {
    None,
    First,
    Last,
}

#[derive(Clone)]
struct Arrangement {
    reference: usize,
    rows: Range<usize>,
    order: usize,
    descending: bool,
    denominator: Denominator,
    start: usize,
}

/// A row in the entries: each power with its place, and the place of the denominator.
struct Laid {
    row: usize,
    terms: Vec<(usize, usize)>,
    denominator: Option<usize>,
}

struct Agreement {
    layout: Arrangement,
    end: usize,
    negated: bool,
    is_exact: bool,
    score: u64,
}

pub(crate) fn recognise<'a>(
    entries: &[Entry<'_, 'a>],
    library: &Library,
    evaluator: &mut Evaluator<'_, '_, 'a>,
    gaps: &mut Gaps,
) -> Vec<Comparison> {
    let mut search = Search { entries, library, sure_lines: Vec::new() };
    let mut tables = search.within(0..entries.len());
    if !tables.is_empty() {
        let places = tables.iter().flat_map(|table| table.layout.start..table.end);
        search.sure_lines = places.map(|place| entries[place].line as usize).collect();
        search.sure_lines.sort_unstable();
        let ends = tables.iter().map(|table| table.end);
        let starts = tables.iter().map(|table| table.layout.start).chain([entries.len()]);
        let between =
            [0].into_iter().chain(ends).zip(starts).flat_map(|(start, end)| search.within(start..end));
        tables.extend(Vec::from_iter(between));
    }
    let (mut found, mut is_read) = (Vec::new(), vec![false; entries.len()]);
    for best in tables {
        for Laid { row, terms, denominator } in search.laid(&best.layout) {
            let mut exact = |place: usize| evaluator.number(entries[place].expression);
            let denominator = denominator.and_then(&mut exact);
            let term = |(power, place)| {
                Some((power, denominator.iter().fold(exact(place)?, |above, below| above.over(below))))
            };
            let mut polynomial = Univariate {
                variable: "",
                has_prefactor: false,
                terms: terms.into_iter().filter_map(term).collect(),
            };
            polynomial.terms.sort_by_key(|(power, _)| *power);
            if let Some(&(lowest, _)) = polynomial.terms.first() {
                let alignment =
                    Alignment { reference: best.layout.reference, row, lowest, negated: best.negated };
                let mut row = compare(&Written::new(&polynomial), library, alignment);
                row.finding.lines.extend(denominator.map(|denominator| denominator.line as usize));
                super::application::list_negated_array(&row, gaps);
                found.push(row);
            }
        }
        is_read[best.layout.start..best.end].fill(true);
    }
    list_gaps(entries, &is_read, library, gaps);
    found
}

/// A fraction or a long integer beside a table is taken for one of its rows.
fn list_gaps(entries: &[Entry<'_, '_>], is_read: &[bool], library: &Library, gaps: &mut Gaps) {
    let with = |wanted: bool| {
        entries.iter().zip(is_read).filter(move |(_, is_read)| **is_read == wanted).map(|(entry, _)| entry)
    };
    let mut lines = Vec::from_iter(with(true).map(|entry| entry.line as usize));
    lines.sort_unstable();
    for left in Vec::from_iter(with(false)).chunk_by(|one, other| one.list == other.list) {
        gaps.unread.extend(is_radius_but_for_one(left, library).then_some(left[0].line as usize));
        let is_fraction = |entry: &Entry<'_, '_>| match entry.expression {
            Expression::Sum(signed) => matches!(signed[0].1, Expression::Product(_)),
            unsigned => matches!(unsigned, Expression::Product(_)),
        };
        let fractions = left.iter().filter(|entry| is_fraction(entry)).count();
        let is_table = (left.len() >= MIN_TABLE && could_be_coefficients(left)) || fractions > 2;
        for entry in left {
            let (line, is_fraction) = (entry.line as usize, is_fraction(entry));
            let is_long = left.len() > 2
                && entry.value.fract() == 0.0
                && entry.value.abs() > 32.0
                && !is_near(&lines, line, 0);
            let is_short_row = is_long && (4..MIN_TABLE).contains(&left.len()) && entry.list > 1;
            let reach = if is_short_row { NEAR } else { 6 };
            gaps.unread.extend(((is_fraction || is_long) && is_near(&lines, line, reach)).then_some(line));
            gaps.others.extend((is_table && entry.list > 1).then_some(line));
        }
    }
}

/// Whether a list is more than counts, codes or the axes of ellipsoids. A series has terms below 1, or of both signs.
fn could_be_coefficients(list: &[&Entry<'_, '_>]) -> bool {
    let small = list.iter().filter(|entry| entry.value.abs() < 1.0).count();
    let is_long = |entry: &&&Entry<'_, '_>| entry.value.abs() > 360.0 && entry.value.fract() == 0.0;
    let has_long_numerators =
        list.iter().filter(is_long).count() > 1 && list.iter().any(|entry| entry.value < 0.0);
    4 * small >= list.len() || has_long_numerators
}

/// The radius has such plain fractions that one wrong number leaves too little to recognise it by.
fn is_radius_but_for_one(list: &[&Entry<'_, '_>], library: &Library) -> bool {
    let is_radius =
        |series: &&Reference| series.name == SeriesName::Radius && series.variable == Variable::default();
    (4..MIN_TABLE).contains(&list.len())
        && library.references.iter().filter(is_radius).any(|series| {
            let terms = || series.rows[0].values.iter().step_by(2).take(list.len()).map(|(_, value)| *value);
            let is_right = |(term, entry): &(f64, &&Entry<'_, '_>)| *term == entry.value;
            let counts = [
                terms().zip(list).filter(is_right).count(),
                terms().zip(list.iter().rev()).filter(is_right).count(),
            ];
            counts.contains(&(list.len() - 1))
        })
}

struct Search<'s, 'e, 'a> {
    entries: &'s [Entry<'e, 'a>],
    library: &'s Library,
    /// The lines of the tables that are beyond doubt, in order. Beside them, a right one needs half the evidence.
    sure_lines: Vec<usize>,
}

impl Search<'_, '_, '_> {
    fn within(&self, places: Range<usize>) -> Vec<Agreement> {
        let (mut tables, mut taken, mut at) = (Vec::new(), places.start, places.start);
        let is_worth_trying = |at: usize| {
            self.sure_lines.is_empty() || is_near(&self.sure_lines, self.entries[at].line as usize, NEAR)
        };
        while at < places.end {
            let around = |at| self.around(at, taken).filter(|table| table.end <= places.end);
            let Some(mut best) = Some(at).filter(|&at| is_worth_trying(at)).and_then(around) else {
                at += 1;
                continue;
            };
            // Another number in it may lead to a layout without the faults.
            for other in (at + 1..best.end).take(2 * MAX_TABLE_ORDER) {
                let other = (!best.is_exact).then(|| around(other)).flatten();
                best = other.filter(|other| other.score > best.score).unwrap_or(best);
            }
            (taken, at) = (best.end, best.end);
            tables.push(best);
        }
        tables
    }

    /// The innermost list that holds an entry, if it is short enough to be one row.
    fn list(&self, at: usize) -> Option<Range<usize>> {
        let is_same = |place: &usize| self.entries[*place].list == self.entries[at].list;
        let start = (0..at).rev().take(MAX_TABLE_ORDER + 2).take_while(is_same).last().unwrap_or(at);
        let end = (at..self.entries.len()).take(MAX_TABLE_ORDER + 2).take_while(is_same).last()? + 1;
        Some(start..end).filter(|list| list.len() <= MAX_TABLE_ORDER + 1)
    }

    /// The best table that holds the entry `at` and starts at `taken` or later.
    fn around(&self, at: usize, taken: usize) -> Option<Agreement> {
        let (value, list) = (self.entries[at].value, self.list(at));
        let below = [(Denominator::Last, at + 1), (Denominator::First, at.wrapping_sub(1))];
        let ends = list.iter().map(|list| (Denominator::Last, list.end - 1)).filter(|(_, end)| *end > at + 1);
        let quotients = below.into_iter().chain(ends).filter_map(|(denominator, place)| {
            let below = self.entries.get(place)?.value;
            (value.fract() == 0.0 && below.fract() == 0.0 && below > 1.0).then_some((
                denominator,
                value / below,
                1e-14,
            ))
        });
        let mut best: Option<Agreement> = None;
        for (denominator, value, tolerance) in quotients.chain([(Denominator::None, value, 1e-7)]) {
            for place in self
                .library
                .near(value, tolerance)
                .filter(|place| bits(self.library.exact(*place)) >= TELLING)
            {
                for layout in self.layouts(at, place, denominator).filter(|layout| layout.start >= taken) {
                    let agreement = self.agreement(layout, list.as_ref());
                    // Of equals, the first series in the library has the best-known name.
                    let key = |one: &Agreement| (one.score, std::cmp::Reverse(one.layout.reference));
                    best = [best, agreement].into_iter().flatten().rev().max_by_key(key);
                }
            }
        }
        best
    }

    /// The whole tables, and the lone rows, that have the term `place` at the entry `at`.
    fn layouts(
        &self,
        at: usize,
        place: Place,
        denominator: Denominator,
    ) -> impl Iterator<Item = Arrangement> + '_ {
        let series = &self.library.references[place.reference];
        let extra = usize::from(denominator != Denominator::None);
        (place.power.max(2)..=series.order.min(MAX_TABLE_ORDER)).flat_map(move |order| {
            let count = series.rows.iter().take_while(|row| row.harmonic <= order).count();
            let above: usize =
                series.rows[..place.row].iter().map(|row| row.powers(order).count() + extra).sum();
            let shapes = [(0..count, above), (place.row..place.row + 1, 0)];
            shapes.into_iter().flat_map(move |(rows, above)| {
                [false, true].into_iter().filter_map(move |descending| {
                    let is_before =
                        |power: &usize| if descending { *power > place.power } else { *power < place.power };
                    let before = series.rows[place.row].powers(order).filter(is_before).count();
                    let start =
                        at.checked_sub(above + before + usize::from(denominator == Denominator::First))?;
                    Some(Arrangement {
                        reference: place.reference,
                        rows: rows.clone(),
                        order,
                        descending,
                        denominator,
                        start,
                    })
                })
            })
        })
    }

    fn laid<'l>(&'l self, layout: &'l Arrangement) -> impl Iterator<Item = Laid> + 'l {
        layout.rows.clone().scan(layout.start, |at, row| {
            let mut powers: Vec<usize> = self.row(layout, row).powers(layout.order).collect();
            if layout.descending {
                powers.reverse();
            }
            let (first, denominator) = match layout.denominator {
                Denominator::None => (*at, None),
                Denominator::First => (*at + 1, Some(*at)),
                Denominator::Last => (*at, Some(*at + powers.len())),
            };
            *at += powers.len() + usize::from(denominator.is_some());
            Some(Laid { row, terms: powers.into_iter().zip(first..).collect(), denominator })
        })
    }

    fn row(&self, layout: &Arrangement, row: usize) -> &Row {
        &self.library.references[layout.reference].rows[row]
    }

    fn agreement(&self, layout: Arrangement, list: Option<&Range<usize>>) -> Option<Agreement> {
        let is_lone = layout.rows.len() == 1;
        if is_lone && list?.start != layout.start {
            return None;
        }
        let (mut evidence, mut wrong, mut signs, mut end) = (0, 0, [0; 2], 0);
        for Laid { row, terms, denominator } in self.laid(&layout) {
            let values = &self.row(&layout, row).values;
            let below = denominator.map_or(Some(1.0), |place| Some(self.entries.get(place)?.value))?;
            let ratio = |&(power, place): &(usize, usize)| {
                Some(self.entries.get(place)?.value / below / values[power].1)
            };
            let ratios: Vec<f64> = terms.iter().map(ratio).collect::<Option<_>>()?;
            // A wrong denominator is one slip.
            let is_scaled = denominator.is_some()
                && ratios.len() > 1
                && ratios.iter().all(|ratio| (ratio / ratios[0] - 1.0).abs() < 1e-12);
            let unit = if is_scaled { ratios[0].abs() } else { 1.0 };
            let is_off = (unit - 1.0).abs() > TOLERANCE;
            wrong += u64::from(is_off);
            for (ratio, (power, place)) in ratios.iter().zip(&terms) {
                if (ratio.abs() / unit - 1.0).abs() < TOLERANCE {
                    evidence += bits(&values[*power].0).min(CONVINCING) >> u8::from(is_off);
                    signs[usize::from(*ratio < 0.0)] += 1;
                } else if is_lone && denominator.is_none() && self.entries[*place].value.fract() == 0.0 {
                    // A whole number beside a row is a count or an index.
                    return None;
                } else {
                    wrong += 1;
                }
            }
            if wrong > 2 + (signs[0] + signs[1]) / 4 {
                return None;
            }
            end = terms.last().map(|term| term.1).max(denominator)? + 1;
        }
        let (right, wrong) = (signs[0].max(signs[1]), wrong + signs[0].min(signs[1]));
        let needed = if is_lone { CONVINCING } else { 2 * CONVINCING }
            >> u8::from(wrong == 0 && !self.sure_lines.is_empty());
        let score = evidence.checked_sub(if is_lone { wrong * wrong } else { wrong * COST_OF_A_FAULT })?;
        let fits = (right > 2 * wrong || (right == 2 * wrong && evidence >= 2 * CONVINCING))
            && right > 1
            && score >= needed
            && (!is_lone || list?.end == end);
        fits.then_some(Agreement { layout, end, negated: signs[1] > signs[0], is_exact: wrong == 0, score })
    }
}
