//! What is told once, at the end of a run, of the points that were projected.

use tm_crs::{Atlas, DistantPoints, Screen, Usage};

use crate::io::failure::{note, warn};
use tm_jobs::Flags;

/// That of a run, or of a part of one.
#[derive(Default)]
pub struct Tally {
    pub distant: DistantPoints,
    pub shifts: Usage,
    pub has_heights: bool,
}

impl Tally {
    pub fn merge(&mut self, later: &Self) {
        self.distant.merge(&later.distant);
        self.shifts.merge(&later.shifts);
        self.has_heights |= later.has_heights;
    }

    pub fn tell(&self, screen: &Screen, atlas: Option<&Atlas>) {
        for shift in atlas.map(|atlas| self.shifts.notes(atlas)).unwrap_or_default() {
            note(shift.worded(&Flags));
        }
        if self.has_heights {
            note(
                "what follows the coordinates is taken for a height or a name, and goes to the end of its line",
            );
        }
        screen.warnings(&self.distant).into_iter().for_each(warn);
    }
}
