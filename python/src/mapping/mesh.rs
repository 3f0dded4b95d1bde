//! Rows of a raster through a mapping. Its points are spelled out only where something needs them one by one.

use tm::{GridPoint, LatLon};
use tm_crs::Place;

use super::batch::Points;
use super::{Mapping, Method, Steps, turned};
use crate::block::Piece;
use crate::tally::Counts;

/// Every pair, row by row.
fn spelled_out([easts, norths]: [&[f64]; 2]) -> [Vec<f64>; 2] {
    let rows = norths.iter().flat_map(|&north| std::iter::repeat_n(north, easts.len()));
    [easts.repeat(norths.len()), rows.collect()]
}

fn slices(columns: &[Vec<f64>; 2]) -> [&[f64]; 2] {
    columns.each_ref().map(Vec::as_slice)
}

impl Mapping {
    /// Returns the number of points that failed. The places of the `bounding` columns bound all the others.
    pub(super) fn band(
        &self,
        reverse: bool,
        band: &mut Piece<'_>,
        bounding: [usize; 3],
        as_given: bool,
        counts: &mut Counts,
    ) -> Result<usize, tm::Error> {
        let takes_degrees = self.takes_degrees(reverse);
        let (angles, lengths) = (band.angles(), band.lengths());
        let axes = turned([band.inputs[0], band.inputs[1]], takes_degrees);
        let spelled_out = || turned(spelled_out(axes), takes_degrees);
        let ([first, second], _) = band.targets();
        let mut between: [Vec<f64>; 2];
        // Where the input is in degrees, it holds the places itself.
        let (failed, places) = match &self.method {
            Method::Projection(projection) if reverse => (
                projection.reverse_mesh(lengths, LatLon { lat: first, lon: second })?,
                Some([&*first, &*second]),
            ),
            Method::Projection(projection) => {
                (projection.forward_mesh(angles, GridPoint { easting: first, northing: second })?, None)
            }
            Method::Transform(steps) => {
                let Steps { unproject, rest, gives_degrees } = &steps[usize::from(reverse)];
                let (count, to) = (first.len(), turned([&mut *first, &mut *second], *gives_degrees));
                match unproject {
                    Some(step) if *gives_degrees && rest.has_no_shift() => {
                        (step.forward_mesh(axes, to)?, Some([&*first, &*second]))
                    }
                    Some(step) => {
                        between = [vec![0.0; count], vec![0.0; count]];
                        step.forward_mesh(axes, between.each_mut().map(Vec::as_mut_slice))?;
                        let failed =
                            rest.counted_slices(reverse, slices(&between), to, &mut counts.shifts)?;
                        (failed, Some(turned(slices(&between), true)))
                    }
                    None if self.atlas.is_some() => {
                        between = turned(spelled_out(), true);
                        (rest.counted_slices(reverse, slices(&between), to, &mut counts.shifts)?, None)
                    }
                    None if reverse => (rest.reverse_mesh(axes, to)?, None),
                    None => (rest.forward_mesh(axes, to)?, None),
                }
            }
        };

        let [easts, norths] = axes;
        let sampled = |column: &[f64]| {
            Vec::from_iter(column.chunks(easts.len()).flat_map(|row| bounding.map(|index| row[index])))
        };
        let corners = match places {
            Some([lats, lons]) => Place::corners(&sampled(lats), &sampled(lons)),
            None => Place::corners(norths, &bounding.map(|index| easts[index])),
        };
        if failed == 0 && self.screen(reverse).is_usual_mesh(axes, corners) {
            return Ok(0);
        }
        let given = spelled_out();
        let points = Points { given: slices(&given), places: places.unwrap_or(slices(&given)) };
        let slips = self.review(reverse, points, (failed > 0).then_some(first), as_given, counts);
        Ok(failed + band.take_back(&slips))
    }
}
