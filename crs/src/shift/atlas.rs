//! The operation for each place, found quickly.
//!
//! The edges of all the operations' boxes cut the globe into cells. Within a cell the same operations cover every
//! place, so the choice is made once for the cell, at its middle, when a point first falls in it.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, PoisonError};

use super::cuts::Cuts;
use super::operation::Operation;
use super::ranking::{Ranking, Ruling};
use crate::error::Candidate;
use crate::error::Error;
use crate::place::Place;

#[inline]
fn within_one_turn(lon: f64) -> f64 {
    if lon.abs() <= 180.0 { lon } else { (lon + 180.0).rem_euclid(360.0) - 180.0 }
}

/// What an [`Atlas`] holds for a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choice(u64);

impl Choice {
    const NONE: u16 = u16::MAX - 1;
    const DISPUTED: u16 = u16::MAX - 2;
    /// That of a place that no operation covers.
    pub const UNCOVERED: Self = Self::new([Self::NONE; 2], 0);
    /// What a cell holds until its choice is made.
    const NOT_MADE: u64 = u64::MAX;

    /// Each of the pair is the index of an operation, or one of the marks above.
    const fn new([taken, better_file]: [u16; 2], ordinal: u32) -> Self {
        Self((taken as u64) << 48 | (better_file as u64) << 32 | ordinal as u64)
    }

    #[inline]
    fn taken(self) -> u16 {
        (self.0 >> 48) as u16
    }

    /// The index of its operation among those of the atlas. `None` if the place is refused.
    #[inline]
    pub fn operation(self) -> Option<usize> {
        (self.taken() < Self::DISPUTED).then_some(self.taken().into())
    }

    /// Its place among the different choices that its atlas has made so far, less any multiple of 256.
    #[inline]
    pub(super) fn short_ordinal(self) -> u8 {
        self.0 as u8
    }

    /// Whether another choice may have the same short ordinal.
    #[inline]
    pub(super) fn has_long_ordinal(self) -> bool {
        self.0 & 0xffff_ff00 != 0
    }

    /// Whether it is refused because the operations that cover it disagree.
    pub fn is_disputed(self) -> bool {
        self.taken() == Self::DISPUTED
    }

    pub(super) fn better_file(self) -> Option<usize> {
        Some((self.0 >> 32) as u16).filter(|&index| index != Self::NONE).map(usize::from)
    }
}

/// The operations between two datums, and which of them each place gets.
#[derive(Debug)]
pub struct Atlas {
    pub(super) ranking: Ranking,
    columns: Cuts,
    rows: Cuts,
    cells: Vec<AtomicU64>,
    /// The different choices so far, in the order that they were made.
    made: Mutex<Vec<[u16; 2]>>,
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
        let cells = (0..columns.len() * rows.len()).map(|_| AtomicU64::new(Choice::NOT_MADE)).collect();
        Self { ranking, columns, rows, cells, made: Mutex::new(vec![[Choice::NONE; 2]]) }
    }

    /// All of them, with those that cover most of the systems' area first.
    pub fn operations(&self) -> &[Operation] {
        &self.ranking.operations
    }

    fn middle(&self, column: usize, row: usize) -> Place {
        Place { lat: self.rows.middle(row), lon: self.columns.middle(column) }
    }

    #[cold]
    fn make_choice(&self, column: usize, row: usize) -> Choice {
        let place = self.middle(column, row);
        let (taken, index) = match self.ranking.rule(place, |_| true) {
            Ruling::Take(index) => (index as u16, Some(index)),
            Ruling::Uncovered => (Choice::NONE, None),
            Ruling::Disputed(_) => (Choice::DISPUTED, None),
        };
        let better_file = self.ranking.better_file(place, index).map_or(Choice::NONE, |index| index as u16);
        let (pair, mut made) =
            ([taken, better_file], self.made.lock().unwrap_or_else(PoisonError::into_inner));
        let ordinal = made.iter().position(|known| *known == pair).unwrap_or_else(|| {
            made.push(pair);
            made.len() - 1
        });
        Choice::new(pair, ordinal as u32)
    }

    #[inline]
    fn in_cell(&self, column: usize, row: usize) -> Choice {
        let cell = &self.cells[row * self.columns.len() + column];
        let mut bits = cell.load(Ordering::Relaxed);
        if bits == Choice::NOT_MADE {
            bits = self.make_choice(column, row).0;
            cell.store(bits, Ordering::Relaxed);
        }
        Choice(bits)
    }

    #[inline]
    fn cell(&self, place: Place) -> Option<(usize, usize)> {
        Some((self.columns.cell(within_one_turn(place.lon))?, self.rows.cell(place.lat)?))
    }

    /// For a place on the datum of either system, whichever the input is on.
    #[inline]
    pub fn choose(&self, place: Place) -> Choice {
        let Some((column, row)) = self.cell(place) else { return Choice::UNCOVERED };
        self.in_cell(column, row)
    }

    /// [`choose`](Self::choose), for columns of longitudes and latitudes.
    pub fn choose_each(&self, [lons, lats]: [&[f64]; 2], choices: &mut [Choice]) {
        const BLOCK: usize = 128;
        let (width, cells) = (self.columns.len() as u64, &self.cells[..]);
        let (across, up) = (&self.columns.whole_cells[..], &self.rows.whole_cells[..]);
        for ((lons, lats), choices) in
            lons.chunks(BLOCK).zip(lats.chunks(BLOCK)).zip(choices.chunks_mut(BLOCK))
        {
            let (mut easts, mut norths) = ([0; BLOCK], [0; BLOCK]);
            self.columns.stretches(lons, &mut easts);
            self.rows.stretches(lats, &mut norths);
            for (choice, (&east, &north)) in choices.iter_mut().zip(easts.iter().zip(&norths)) {
                let cell = u64::from(up[north as usize]) * width + u64::from(across[east as usize]);
                let cell = usize::try_from(cell).unwrap_or(usize::MAX);
                choice.0 = cells.get(cell).map_or(Choice::NOT_MADE, |cell| cell.load(Ordering::Relaxed));
            }
            for (index, choice) in
                choices.iter_mut().enumerate().filter(|(_, choice)| choice.0 == Choice::NOT_MADE)
            {
                *choice = self.choose(Place { lat: lats[index], lon: lons[index] });
            }
        }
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
