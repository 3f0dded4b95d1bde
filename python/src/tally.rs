//! What a call has to tell of its points, counted by all its threads.

use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

use pyo3::prelude::*;
use tm_crs::{DistantPoints, Place, Slip, Usage};

#[derive(Default)]
pub struct Counts {
    slips: BTreeMap<Slip, usize>,
    pub distant: DistantPoints,
    pub shifts: Usage,
    /// How many points got no datum shift, and where one of them is.
    pub unshifted: Option<(usize, Place)>,
}

fn points(count: usize) -> String {
    if count == 1 { "1 point is".to_owned() } else { format!("{count} points are") }
}

pub fn slip_cause(slip: Slip) -> String {
    format!("{slip}; as_given=True takes the point as it is")
}

impl Counts {
    pub fn add_slip(&mut self, slip: Slip) {
        *self.slips.entry(slip).or_default() += 1;
    }

    pub fn add_unshifted(&mut self, count: usize, place: Place) {
        self.unshifted.get_or_insert((0, place)).0 += count;
    }

    pub fn needs_no_warning(&self) -> bool {
        self.slips.is_empty() && self.unshifted.is_none() && self.distant == DistantPoints::default()
    }

    /// `unshifted_cause` says why a place gets no datum shift.
    pub fn refusals(&self, unshifted_cause: impl Fn(Place) -> Option<String>) -> Vec<String> {
        let slips = self.slips.iter().map(|(slip, count)| (*count, slip_cause(*slip)));
        let unshifted = self.unshifted.and_then(|(count, place)| Some((count, unshifted_cause(place)?)));
        slips.chain(unshifted).map(|(count, cause)| format!("{} refused: {cause}", points(count))).collect()
    }
}

/// The setting of one call and its counts, which threads share.
#[pyclass(frozen, module = "tmerc._native")]
pub struct Tally {
    pub as_given: bool,
    counts: Mutex<Counts>,
}

impl Tally {
    pub fn counts(&self) -> MutexGuard<'_, Counts> {
        self.counts.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn add(&self, more: &Counts) {
        let mut total = self.counts();
        for (slip, count) in &more.slips {
            *total.slips.entry(*slip).or_default() += count;
        }
        total.distant.merge(&more.distant);
        total.shifts.merge(&more.shifts);
        if let Some((count, place)) = more.unshifted {
            total.add_unshifted(count, place);
        }
    }
}

#[pymethods]
impl Tally {
    #[new]
    fn new(as_given: bool) -> Self {
        Self { as_given, counts: Mutex::default() }
    }

    /// Those that need no system.
    fn warnings(&self) -> Vec<String> {
        self.counts().refusals(|_| None)
    }
}
