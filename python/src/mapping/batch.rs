//! Columns of points through a mapping, and what there is to tell of them.

use tm::__private::vectorised;
use tm::{GridPoint, LatLon};
use tm_crs::{Place, Verdict};

use super::{Mapping, Method, Steps, turned};
use crate::block::Piece;
use crate::tally::Counts;

/// The input of a piece, and where it lies. Both are in our order, with the latitude first.
#[derive(Clone, Copy)]
pub struct Points<'a> {
    pub given: [&'a [f64]; 2],
    pub places: [&'a [f64]; 2],
}

impl Points<'_> {
    fn get(&self, index: usize) -> ([f64; 2], Place) {
        (
            self.given.map(|column| column[index]),
            Place { lat: self.places[0][index], lon: self.places[1][index] },
        )
    }
}

impl Mapping {
    /// Returns the number of points that failed.
    pub(super) fn piece(
        &self,
        reverse: bool,
        piece: &mut Piece<'_>,
        as_given: bool,
        counts: &mut Counts,
    ) -> Result<usize, tm::Error> {
        let (angles, lengths, given) = (piece.angles(), piece.lengths(), [piece.inputs[0], piece.inputs[1]]);
        let ([first, second], factors) = piece.targets();
        let mut between: [Vec<f64>; 2];
        let (failed, places) = match &self.method {
            Method::Projection(projection) if reverse => {
                let failed =
                    projection.reverse_slices(lengths, LatLon { lat: first, lon: second }, factors)?;
                (failed, [&*first, &*second])
            }
            Method::Projection(projection) => (
                projection.forward_slices(angles, GridPoint { easting: first, northing: second }, factors)?,
                given,
            ),
            Method::Transform(steps) => {
                let Steps { unproject, rest, gives_degrees } = &steps[usize::from(reverse)];
                let mut from = turned(given, true);
                if let Some(step) = unproject {
                    between = given.map(|column| vec![0.0; column.len()]);
                    step.forward_slices(given, between.each_mut().map(Vec::as_mut_slice))?;
                    from = between.each_ref().map(Vec::as_slice);
                }
                let to = turned([&mut *first, &mut *second], *gives_degrees);
                (rest.counted_slices(reverse, from, to, &mut counts.shifts)?, turned(from, true))
            }
        };
        let slips =
            self.review(reverse, Points { given, places }, (failed > 0).then_some(first), as_given, counts);
        Ok(failed + piece.take_back(&slips))
    }

    /// Counts what there is to tell of some points, whose shifts have been counted. Returns those with a result that
    /// must be taken back. `results` are given if some of them are NaN.
    pub(super) fn review(
        &self,
        reverse: bool,
        points: Points<'_>,
        results: Option<&[f64]>,
        as_given: bool,
        counts: &mut Counts,
    ) -> Vec<usize> {
        let (screen, mut places) = (self.screen(reverse), turned(points.places, true));
        let has_failed = |index: usize| results.is_some_and(|results| results[index].is_nan());
        let latitudes: Vec<f64>;
        if let Some(results) = results {
            // A point that failed is left out of the other counts.
            let unless_failed = |(&lat, &found): (&f64, &f64)| if found.is_nan() { found } else { lat };
            latitudes = places[1].iter().zip(results).map(unless_failed).collect();
            places[1] = &latitudes;
            for (given, place) in
                (0..results.len()).filter(|&index| has_failed(index)).map(|index| points.get(index))
            {
                self.tally_failure(reverse, given, place, as_given, counts);
            }
        }
        let given = turned(points.given, self.takes_degrees(reverse));
        let distant = vectorised(
            #[inline(always)]
            || screen.count_distant(given, places, &|place| self.input_at(reverse, place)),
        );
        if let Some(distant) = distant {
            counts.distant.merge(&distant);
            return Vec::new();
        }
        let is_slip = |&index: &usize| {
            let (given, place) = points.get(index);
            !has_failed(index) && self.tally(reverse, given, place, as_given, counts)
        };
        (0..places[0].len()).filter(is_slip).collect()
    }

    /// Counts a point that has a result. Returns whether that must be taken back.
    #[inline]
    fn tally(
        &self,
        reverse: bool,
        given: [f64; 2],
        place: Place,
        as_given: bool,
        counts: &mut Counts,
    ) -> bool {
        match self.judge(reverse, given, place, as_given) {
            Verdict::Slip(slip) => {
                counts.add_slip(slip);
                if let Some(atlas) = &self.atlas {
                    counts.shifts.withdraw(atlas.choose(place));
                }
                return true;
            }
            Verdict::Distant(area) => counts.distant.add(area, 1),
            Verdict::Usual => {}
        }
        false
    }

    fn tally_failure(
        &self,
        reverse: bool,
        given: [f64; 2],
        place: Place,
        as_given: bool,
        counts: &mut Counts,
    ) {
        let choice = self.atlas.as_ref().map(|atlas| atlas.choose(place));
        if let Some(choice) = choice {
            counts.shifts.withdraw(choice);
        }
        if !given.iter().all(|value| value.is_finite()) {
            return;
        }
        if !as_given && let Some(slip) = self.slip(reverse, given) {
            counts.add_slip(slip);
        } else if place.lat.abs() <= 90.0 && choice.is_some_and(|choice| choice.operation().is_none()) {
            counts.add_unshifted(1, place);
        }
    }
}
