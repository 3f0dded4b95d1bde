//! The operation for each place, found quickly.
//!
//! The edges of all the operations' boxes cut the globe into cells. Within a cell the same operations cover every
//! place, so the choice is made once for the cell, at its middle, when a point first falls in it.

use std::sync::atomic::{AtomicU32, Ordering};

use super::operation::Operation;
use super::ranking::{Ranking, Ruling};
use crate::error::Candidate;
use crate::error::Error;
use crate::place::Place;

/// The cells along one axis.
#[derive(Debug)]
struct Cuts {
    /// In degrees, in order. The first is the start of the axis, and the last is past its end.
    edges: Vec<f64>,
    /// The cell at the start of each short stretch of the axis.
    shortcuts: Vec<u16>,
}

impl Cuts {
    const STRETCHES_PER_DEGREE: f64 = 16.0;

    /// The axis runs from `-reach` to `reach`. A range includes both its ends.
    fn new(reach: f64, ranges: impl Iterator<Item = [f64; 2]>) -> Self {
        let inner =
            ranges.flat_map(|[first, last]| [first, last.next_up()]).filter(|edge| edge.abs() < reach);
        let mut edges = Vec::from_iter(inner.chain([-reach, reach.next_up()]));
        edges.sort_by(f64::total_cmp);
        edges.dedup();
        let shortcut = |stretch: usize| {
            // A little early, so that rounding never puts a value before its stretch.
            let start = (stretch as f64 - 1e-6) / Self::STRETCHES_PER_DEGREE - reach;
            edges.partition_point(|&edge| edge <= start).saturating_sub(1) as u16
        };
        let shortcuts = (0..=(2.0 * reach * Self::STRETCHES_PER_DEGREE) as usize).map(shortcut).collect();
        Self { edges, shortcuts }
    }

    fn len(&self) -> usize {
        self.edges.len() - 1
    }

    /// `None` off the axis.
    #[inline]
    fn cell(&self, degrees: f64) -> Option<usize> {
        let reach = -self.edges[0];
        (degrees.abs() <= reach).then(|| {
            let stretch = ((degrees + reach) * Self::STRETCHES_PER_DEGREE) as u32;
            let mut cell = usize::from(self.shortcuts[stretch as usize]);
            while self.edges[cell + 1] <= degrees {
                cell += 1;
            }
            cell
        })
    }

    fn middle(&self, cell: usize) -> f64 {
        f64::midpoint(self.edges[cell], self.edges[cell + 1].next_down())
    }
}

#[inline]
fn within_one_turn(lon: f64) -> f64 {
    if lon.abs() <= 180.0 { lon } else { (lon + 180.0).rem_euclid(360.0) - 180.0 }
}

/// What an [`Atlas`] holds for a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choice {
    /// The index of an operation, or one of the marks below.
    taken: u16,
    better_file: u16,
}

impl Choice {
    const NONE: u16 = u16::MAX - 1;
    const DISPUTED: u16 = u16::MAX - 2;
    const UNCOVERED: Self = Self { taken: Self::NONE, better_file: Self::NONE };
    /// What a cell holds until its choice is made.
    const NOT_MADE: u32 = u32::MAX;

    /// The index of its operation among those of the atlas. `None` if the place is refused.
    #[inline]
    pub fn operation(self) -> Option<usize> {
        (self.taken < Self::DISPUTED).then_some(self.taken.into())
    }

    /// Whether it is refused because the operations that cover it disagree.
    pub fn is_disputed(self) -> bool {
        self.taken == Self::DISPUTED
    }

    pub(super) fn better_file(self) -> Option<usize> {
        (self.better_file != Self::NONE).then_some(self.better_file.into())
    }
}

/// The operations between two datums, and which of them each place gets.
#[derive(Debug)]
pub struct Atlas {
    pub(super) ranking: Ranking,
    columns: Cuts,
    rows: Cuts,
    cells: Vec<AtomicU32>,
}

impl PartialEq for Atlas {
    fn eq(&self, other: &Self) -> bool {
        self.ranking == other.ranking
    }
}

impl Atlas {
    pub(super) fn new(ranking: Ranking) -> Self {
        let regions = || ranking.operations.iter().filter_map(|operation| operation.region);
        let columns =
            Cuts::new(180.0, regions().map(|region| [region.west(), region.east()].map(within_one_turn)));
        let rows = Cuts::new(90.0, regions().map(|region| [region.south(), region.north()]));
        let cells = (0..columns.len() * rows.len()).map(|_| AtomicU32::new(Choice::NOT_MADE)).collect();
        Self { ranking, columns, rows, cells }
    }

    /// All of them, with those that cover most of the systems' area first.
    pub fn operations(&self) -> &[Operation] {
        &self.ranking.operations
    }

    fn middle(&self, column: usize, row: usize) -> Place {
        Place { lat: self.rows.middle(row), lon: self.columns.middle(column) }
    }

    #[cold]
    fn make_choice(&self, column: usize, row: usize) -> u32 {
        let place = self.middle(column, row);
        let (taken, index) = match self.ranking.rule(place, |_| true) {
            Ruling::Take(index) => (index as u16, Some(index)),
            Ruling::Uncovered => (Choice::NONE, None),
            Ruling::Disputed(_) => (Choice::DISPUTED, None),
        };
        let better_file = self.ranking.better_file(place, index).map_or(Choice::NONE, |index| index as u16);
        u32::from(taken) << 16 | u32::from(better_file)
    }

    #[inline]
    fn in_cell(&self, column: usize, row: usize) -> Choice {
        let cell = &self.cells[row * self.columns.len() + column];
        let mut bits = cell.load(Ordering::Relaxed);
        if bits == Choice::NOT_MADE {
            bits = self.make_choice(column, row);
            cell.store(bits, Ordering::Relaxed);
        }
        Choice { taken: (bits >> 16) as u16, better_file: bits as u16 }
    }

    #[inline]
    fn cell(&self, place: Place) -> Option<(usize, usize)> {
        self.columns.cell(within_one_turn(place.lon)).zip(self.rows.cell(place.lat))
    }

    /// For a place on the datum of either system, whichever the input is on.
    #[inline]
    pub fn choose(&self, place: Place) -> Choice {
        self.cell(place).map_or(Choice::UNCOVERED, |(column, row)| self.in_cell(column, row))
    }

    /// The one choice for all of a box, given its south-western and north-eastern corners. It may find none for a box
    /// that has one.
    pub fn choose_for_box(&self, least: Place, most: Place) -> Option<Choice> {
        /// With more, asking for each point is as quick.
        const MAX_CELLS: usize = 512;
        let columns = self.columns.cell(least.lon)?..=self.columns.cell(most.lon)?;
        let rows = self.rows.cell(least.lat)?..=self.rows.cell(most.lat)?;
        let choice = self.in_cell(*columns.start(), *rows.start());
        let is_small = columns.clone().count() * rows.clone().count() <= MAX_CELLS;
        let is_uniform =
            || rows.clone().all(|row| columns.clone().all(|column| self.in_cell(column, row) == choice));
        (is_small && is_uniform()).then_some(choice)
    }

    /// Why a place gets no operation, and what would help. `None` if it gets one.
    pub fn refusal(&self, place: Place) -> Option<Error> {
        let (column, row) = self.cell(place)?;
        match self.ranking.rule(self.middle(column, row), |_| true) {
            Ruling::Take(_) => None,
            Ruling::Disputed(pair) => Some(self.dispute(pair, place)),
            Ruling::Uncovered => Some(match self.in_cell(column, row).better_file() {
                Some(index) => super::needs_file(&self.operations()[index]),
                None => self.uncovered(),
            }),
        }
    }

    fn uncovered(&self) -> Error {
        Error::Uncovered {
            nearest: self.operations().first().and_then(|operation| operation.argument.clone()),
        }
    }

    pub(super) fn dispute(&self, pair: [usize; 2], place: Place) -> Error {
        let candidate = |index: usize| {
            let operation = &self.operations()[index];
            Candidate { name: operation.title(), area: operation.area.to_string(), bounds: None }
        };
        Error::Disputed { metres: self.ranking.distance(pair, place), shifts: Box::new(pair.map(candidate)) }
    }
}
