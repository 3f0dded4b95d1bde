//! Points that can be projected, but were probably not meant so.

use std::sync::Mutex;

use pyo3::prelude::*;
use tm_crs::{Area, Misplacement, Strays};

#[derive(Clone, Copy)]
pub enum Doubt {
    Longitude,
    Degrees,
    SwappedUtm,
}

impl Doubt {
    const ALL: [Self; 3] = [Self::Longitude, Self::Degrees, Self::SwappedUtm];

    fn cause(self) -> &'static str {
        match self {
            Self::Longitude => "a longitude beyond ±720°, like the mark of a missing value or a packed angle",
            Self::Degrees => "an easting and a northing that look like degrees",
            Self::SwappedUtm => "an easting that no zone has; swapping it with the northing would mend that",
        }
    }
}

// These have no branches, so that loops over them run in vector registers.
pub fn is_wild(lon: f64) -> bool {
    lon.abs() > 720.0
}

pub fn are_degrees([east, north]: [f64; 2]) -> bool {
    let [east, north] = [east.abs(), north.abs()];
    (east <= 180.0) & (north <= 180.0) & ((east <= 90.0) | (north <= 90.0)) & (east + north > 0.0)
}

pub fn are_swapped_utm([east, north]: [f64; 2]) -> bool {
    (1e6..=1e7).contains(&east) & (100e3..=900e3).contains(&north)
}

#[derive(Default, PartialEq)]
pub struct Counts {
    doubts: [usize; Doubt::ALL.len()],
    /// For the areas of the two systems and of the shift.
    strays: [Strays; 3],
}

impl Counts {
    pub fn doubt(&mut self, doubt: Doubt) {
        self.doubts[doubt as usize] += 1;
    }

    pub fn stray(&mut self, area: usize, cause: Misplacement) {
        self.strays[area].add(cause);
    }

    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}

/// The counts of one call, which threads share.
#[pyclass(frozen, module = "tmerc._native")]
#[derive(Default)]
pub struct Tally(Mutex<Counts>);

impl Tally {
    pub fn add(&self, counts: &Counts) {
        if let Some(mut total) = (!counts.is_empty()).then(|| self.0.lock().ok()).flatten() {
            total.doubts.iter_mut().zip(counts.doubts).for_each(|(count, more)| *count += more);
            total.strays.iter_mut().zip(&counts.strays).for_each(|(strays, more)| strays.merge(more));
        }
    }

    pub fn messages(&self, areas: &[Area]) -> Vec<String> {
        let Ok(counts) = self.0.lock() else { return Vec::new() };
        let doubts = Doubt::ALL.into_iter().zip(counts.doubts).filter_map(|(doubt, count)| match count {
            0 => None,
            1 => Some(format!("1 point has {}", doubt.cause())),
            _ => Some(format!("{count} points have {}", doubt.cause())),
        });
        doubts
            .chain(areas.iter().zip(&counts.strays).filter_map(|(area, strays)| area.warning(strays)))
            .collect()
    }
}

#[pymethods]
impl Tally {
    #[new]
    fn new() -> Self {
        Self::default()
    }

    /// Those that need no area.
    fn warnings(&self) -> Vec<String> {
        self.messages(&[])
    }
}
