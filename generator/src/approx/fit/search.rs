//! Tries the forms that a fit can take, and keeps the cheapest that meets a tolerance.

use super::edge::{Edge, Rim};
use super::frame::{Frame, Span, greatest, padded};
use super::stage::{Budget, Mirrors, Stage};
use crate::model::{Float, parallel};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Model {
    pub(crate) forward: Stage,
    pub(crate) reverse: Stage,
    /// The region's longitudes, which do not wrap, and its latitudes.
    pub(crate) angles: [Span; 2],
    /// What single precision works in offsets from, in degrees and on the grid; zero in doubles.
    pub(crate) origin: [[f64; 2]; 2],
    pub(crate) edge: Edge,
    /// In metres.
    pub(crate) error: f64,
}

/// A square that is this many times wider, to be symmetric, costs more than it saves.
const MOST_WIDENING: f64 = 3.0;

fn mirror_choices(frame: &Frame<'_>) -> Vec<Mirrors> {
    let choices = |axis: usize| {
        let [low, high] = frame.angles[axis].map(|angle| angle - frame.centre[0][axis]);
        match 2.0 * greatest([low, high]) / (high - low) {
            ..1.02 if frame.float == Float::Double => vec![true],
            ..MOST_WIDENING => vec![true, false],
            _ => vec![false],
        }
    };
    choices(1)
        .into_iter()
        .flat_map(|equator| choices(0).into_iter().map(move |meridian| [equator, meridian]))
        .collect()
}

fn cheapest<T: Sync>(forms: &[T], build: impl Fn(&T) -> Option<Stage> + Sync) -> Option<Stage> {
    parallel::map(forms.len(), |index| build(&forms[index])).into_iter().flatten().min_by_key(Stage::cost)
}

pub(super) fn model(frame: &Frame<'_>, tolerance: f64) -> Option<Model> {
    let ([parallel, meridian], is_single) = (frame.degrees(), frame.float == Float::Single);
    // Errors must stay small beside the distance to the pole, for the slack to be what it is taken for.
    let tolerance = tolerance.min(2e-3 * parallel[0].to_degrees().min(meridian[0].to_degrees()));
    let rim = Rim::new(frame, !is_single);
    let mirrors = mirror_choices(frame);

    // In single precision the forward takes what the reverse returns by having that slack too.
    let slack = [parallel, meridian].map(|metres| if is_single { 3.0 * tolerance / metres[0] } else { 0.0 });
    let covered = [0, 1].map(|axis| padded(frame.angles[axis], slack[axis].max(1e-9)));
    // In doubles the two directions share the tolerance: the forward's error is about half of the rim's.
    let share = if is_single { tolerance } else { 0.42 * tolerance / rim.error(1.0, [0.0; 3]) };
    let budget = Budget { metres: share, accepts: &|errors| errors[2] <= share };
    let forward = cheapest(&mirrors, |&mirrors| Stage::forward(frame, covered, mirrors, &budget))?;

    let total = |errors: [f64; 3]| {
        if is_single { errors[2].max(forward.errors[2]) } else { rim.error(forward.errors[2], errors) }
    };
    let budget = Budget {
        metres: if is_single { tolerance } else { 0.4 * tolerance },
        accepts: &|errors| total(errors) <= tolerance,
    };
    let degrees: &[usize] = match parallel[1] / parallel[0] {
        ..1.1 => &[0],
        ..2.5 => &[0, 2],
        _ => &[2, 4],
    };
    let forms: Vec<(Mirrors, usize)> =
        mirrors.iter().flat_map(|&mirrors| degrees.iter().map(move |&degree| (mirrors, degree))).collect();
    let margin = 2.0 * tolerance * frame.widest_scale;
    let reverse =
        cheapest(&forms, |&(mirrors, degree)| Stage::reverse(frame, margin, mirrors, degree, &budget))?;
    let (edge, error) = (rim.edge(forward.errors[2], reverse.errors), total(reverse.errors));
    Some(Model { forward, reverse, angles: frame.angles, origin: frame.origin, edge, error })
}
