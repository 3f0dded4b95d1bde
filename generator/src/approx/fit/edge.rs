//! What the reverse does at the edge of the region.
//!
//! It must take the image of a point on the edge, although the forward's error and its own can put the
//! result just outside. So it has some slack. In doubles it then moves the result onto the edge, where the
//! forward takes it, and the bound covers that move: no point gets a number that is farther off.

use super::frame::{Frame, greatest};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Edge {
    /// How far outside the region a longitude and a latitude may come out, in degrees.
    pub(crate) slack: [f64; 2],
    /// Whether the longitude's excess is first multiplied by 1 − (latitude/90°)², as parallels shrink.
    pub(crate) weighted: bool,
}

pub(super) struct Rim {
    weighted: bool,
    /// The least and the most metres in a degree of longitude, weighted, and of latitude.
    degrees: [[f64; 2]; 2],
    /// The most metres in a plain degree.
    widest: [f64; 2],
    greatest_weight: f64,
}

impl Rim {
    pub(super) fn new(frame: &Frame<'_>, may_weigh: bool) -> Self {
        let ([parallel, meridian], weight) = (frame.degrees(), |lat: f64| 1.0 - (lat / 90.0).powi(2));
        let weighted = may_weigh && parallel[1] > 1.5 * parallel[0];
        let [south, north] = frame.angles[1];
        Self {
            weighted,
            degrees: [if weighted { frame.weighted_parallels(weight) } else { parallel }, meridian],
            widest: [parallel, meridian].map(greatest),
            greatest_weight: if weighted { weight(0_f64.clamp(south, north)) } else { 1.0 },
        }
    }

    /// For the forward's bound and the reverse's bounds east and north, in metres.
    pub(super) fn edge(&self, forward: f64, reverse: [f64; 3]) -> Edge {
        let weights = [self.greatest_weight, 1.0];
        let slack = [0, 1]
            .map(|axis| forward / self.degrees[axis][0] + reverse[axis] / self.widest[axis] * weights[axis]);
        Edge { slack, weighted: self.weighted }
    }

    /// How far from the truth a result can be that was moved onto the edge.
    pub(super) fn error(&self, forward: f64, reverse: [f64; 3]) -> f64 {
        let slack = self.edge(forward, reverse).slack;
        let [east, north] = [0, 1].map(|axis| slack[axis] * self.degrees[axis][1] + reverse[axis]);
        east.hypot(north)
    }
}
