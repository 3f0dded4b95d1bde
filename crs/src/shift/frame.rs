//! What the registry's operations lead between.

use crate::datum::WGS84;
use crate::system::Crs;

/// A datum of the registry, and the ensemble that it is a member of.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Frame {
    pub(super) code: u32,
    pub(super) ensemble: Option<u32>,
}

impl Frame {
    pub(super) const WGS84: Self = Self { code: WGS84, ensemble: None };

    pub(super) fn of(crs: &Crs) -> Option<Self> {
        crs.datum.code.map(|code| Self { code, ensemble: crs.datum.ensemble })
    }

    pub(super) fn is_one_with(self, other: Self) -> bool {
        self.code == other.code || self.ensemble == Some(other.code) || other.ensemble == Some(self.code)
    }
}
