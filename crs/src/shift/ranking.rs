//! Which of the operations that cover a place is taken there.

use std::cmp::Reverse;

use tm_model::{Ellipsoid, Region, number};

use super::operation::Operation;
use crate::place::{Place, overlap, size};

/// Stated accuracies are about one standard deviation, so operations disagree only at this many times their sum.
const DEVIATIONS: f64 = 3.0;
/// In metres. The old networks are distorted by this much, whatever accuracy is stated for a part of one.
const DISTORTION: f64 = 50.0;

/// An operation is taken only where none of a better standing covers the place. The least is the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Standing {
    is_outdated: bool,
    is_assumed: bool,
    datums_between: usize,
}

impl Standing {
    fn of(operation: &Operation) -> Self {
        Self {
            is_outdated: operation.is_outdated,
            is_assumed: operation.is_assumed,
            datums_between: operation.codes.len().saturating_sub(1),
        }
    }
}

/// The order in which operations are listed, and tried at each place. The least is the first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Precedence {
    lies_elsewhere: bool,
    needs_file: bool,
    standing: Standing,
    lacks_accuracy: bool,
    coverage: Reverse<u32>,
    accuracy_in_millimetres: u64,
    steps_that_move: usize,
    length_of_name: usize,
    /// Among versions of one operation, the later is preferred.
    name: Reverse<String>,
}

/// The share of a region that an operation covers, in thousandths.
pub(super) fn coverage(operation: &Operation, region: Option<Region>) -> u32 {
    let (Some(own), Some(region)) = (operation.region, region) else { return 1000 };
    overlap(&own, &region).map_or(0.0, |common| (1000.0 * size(&common) / size(&region)).round().max(1.0))
        as u32
}

/// `region` is where the two systems are used together.
pub(super) fn sort(operations: &mut [Operation], region: Option<Region>) {
    operations.sort_by_cached_key(|operation| Precedence {
        lies_elsewhere: coverage(operation, region) == 0,
        needs_file: operation.steps().is_none(),
        standing: Standing::of(operation),
        lacks_accuracy: operation.registered_accuracy.is_none(),
        coverage: Reverse(coverage(operation, region)),
        accuracy_in_millimetres: operation
            .registered_accuracy
            .map_or(0, |metres| (metres * 1e3).round() as u64),
        steps_that_move: operation.steps().map_or(0, <[_]>::len),
        length_of_name: operation.name.len(),
        name: Reverse(operation.name.clone()),
    });
}

/// PROJ's rule: the more accurate wins, and among equals the one with the smaller box, but never one for the sea.
fn displaces(challenger: &Operation, holder: &Operation) -> bool {
    let [own, held] = [challenger, holder].map(|operation| operation.registered_accuracy.unwrap_or(f64::MAX));
    let is_better = own < held || (own == held && challenger.box_size() < holder.box_size());
    is_better && !challenger.area.contains("- offshore")
}

fn covers(operation: &Operation, place: Place) -> bool {
    operation.region.is_none_or(|region| {
        (region.south()..=region.north()).contains(&place.lat)
            && (place.lon - region.west()).rem_euclid(360.0) <= region.width()
    })
}

/// The operations between two datums, in their [order](sort).
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Ranking {
    pub(super) operations: Vec<Operation>,
    /// That of the source.
    pub(super) ellipsoid: Ellipsoid,
}

/// Operations are named by their index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ruling {
    Take(usize),
    Uncovered,
    /// These two land far apart, and no other bears either out.
    Disputed([usize; 2]),
}

impl Ranking {
    fn standing(&self, index: usize) -> Standing {
        Standing::of(&self.operations[index])
    }

    fn those(&self, test: impl Fn(&Operation) -> bool) -> Vec<usize> {
        (0..self.operations.len()).filter(|&index| test(&self.operations[index])).collect()
    }

    fn best(&self, candidates: &[usize]) -> Option<usize> {
        let top = candidates.iter().map(|&index| self.standing(index)).min()?;
        candidates.iter().copied().filter(|&index| self.standing(index) == top).reduce(
            |holder, challenger| {
                if displaces(&self.operations[challenger], &self.operations[holder]) {
                    challenger
                } else {
                    holder
                }
            },
        )
    }

    /// In metres: how far apart two operations put a place, along the ground.
    pub(super) fn distance(&self, [one, other]: [usize; 2], place: Place) -> f64 {
        let (radius, flattening) =
            (number::to_f64(self.ellipsoid.radius()), number::to_f64(self.ellipsoid.flattening()));
        let (sin_lat, cos_lat) = place.lat.to_radians().sin_cos();
        let (sin_lon, cos_lon) = place.lon.to_radians().sin_cos();
        let up = [cos_lat * cos_lon, cos_lat * sin_lon, sin_lat];
        let e2 = flattening * (2.0 - flattening);
        let nu = radius / (1.0 - e2 * sin_lat * sin_lat).sqrt();
        let start = [nu * up[0], nu * up[1], nu * (1.0 - e2) * up[2]];
        let landing = |index: usize| {
            self.operations[index]
                .steps()
                .unwrap_or_default()
                .iter()
                .fold(start, |point, step| step.moved(point))
        };
        let (here, there) = (landing(one), landing(other));
        let apart = [0, 1, 2].map(|k| here[k] - there[k]);
        let rise: f64 = (0..3).map(|k| apart[k] * up[k]).sum();
        (apart.iter().map(|part| part * part).sum::<f64>() - rise * rise).max(0.0).sqrt()
    }

    /// Whether `witness` bears `operation` out. `None` if it cannot tell: it states no accuracy, or it is the same
    /// numbers under another name.
    fn bears_out(&self, witness: usize, operation: usize, place: Place) -> Option<bool> {
        let [one, other] = [witness, operation].map(|index| &self.operations[index]);
        let allowed = (DEVIATIONS * (one.registered_accuracy? + other.registered_accuracy?)).max(DISTORTION);
        (one.steps() != other.steps()).then(|| self.distance([witness, operation], place) <= allowed)
    }

    /// `is_eligible` tells the operations that may be taken. Any that covers `place` may speak for or against one.
    pub(super) fn rule(&self, place: Place, is_eligible: impl Fn(&Operation) -> bool) -> Ruling {
        let is_usable = |operation: &Operation| operation.steps().is_some() && covers(operation, place);
        let candidates = self.those(|operation| is_usable(operation) && is_eligible(operation));
        let Some(chosen) = self.best(&candidates) else { return Ruling::Uncovered };

        let witnesses = self.those(|operation| is_usable(operation) && !operation.is_outdated);
        let is_borne_out = |index: usize| {
            witnesses.iter().any(|&witness| self.bears_out(witness, index, place) == Some(true))
        };
        // A way through another datum is too rough to unseat a direct one.
        let is_rival = |&witness: &usize| {
            self.standing(witness) <= self.standing(chosen)
                && self.bears_out(witness, chosen, place) == Some(false)
        };
        let rivals = Vec::from_iter(witnesses.iter().copied().filter(is_rival));
        match self.best(&rivals) {
            Some(rival) if !is_borne_out(chosen) => {
                let agreeing = Vec::from_iter(candidates.into_iter().filter(|&index| is_borne_out(index)));
                self.best(&agreeing).map_or(Ruling::Disputed([chosen, rival]), Ruling::Take)
            }
            _ => Ruling::Take(chosen),
        }
    }

    /// The best operation by a grid file for a place, if it is more accurate than `taken`.
    pub(super) fn better_file(&self, place: Place, taken: Option<usize>) -> Option<usize> {
        let limit = taken.and_then(|index| self.operations[index].registered_accuracy).unwrap_or(f64::MAX);
        self.best(&self.those(|operation| {
            let is_more_accurate = operation.registered_accuracy.is_some_and(|metres| metres < limit);
            // Naming a file would drop a step that a definition states.
            let stands_alone = operation.argument.is_some() || operation.is_assumed;
            let is_current_file = operation.needed_file().is_some() && !operation.is_outdated;
            is_current_file && stands_alone && is_more_accurate && covers(operation, place)
        }))
    }
}
