//! Points through a projection or a transform. A pair is a latitude and a longitude, or an easting and a northing.

use pyo3::prelude::*;
use pyo3::types::PyFloat;
use tm::{GridPoint, LatLon, Projection, Transform};
use tm_crs::{Area, Misplacement};

use crate::block::{Block, Columns, Piece, in_parallel};
use crate::doubts::{Counts, Doubt, Tally, are_degrees, is_wild};
use crate::small::{Pair, scalar};

/// One direction of a transform, in two steps, because the areas of use want the degrees between them.
pub struct Steps {
    /// `None` if the input is in degrees.
    pub unproject: Option<Transform>,
    /// It leads from the first system to the second, whichever direction it serves.
    pub rest: Transform,
    pub gives_degrees: bool,
}

pub enum Method {
    Projection(Box<dyn Projection + Send + Sync>),
    Transform(Box<[Steps; 2]>),
}

#[pyclass(frozen, module = "tmerc._native")]
pub struct Mapping {
    pub method: Method,
    /// For each direction, at most three. That of the input comes first.
    pub areas: [Vec<Area>; 2],
}

enum Verdict {
    Doubt(Doubt),
    /// Of the area in this place.
    Outside(usize),
}

/// Between our order and that of a `Transform`, which has the longitude first.
fn turned<T>([first, second]: [T; 2], is_degrees: bool) -> [T; 2] {
    if is_degrees { [second, first] } else { [first, second] }
}

/// The least and the greatest, leaving out NaN. Eight at a time, so that it runs in vector registers.
fn span(values: &[f64]) -> [f64; 2] {
    let widen = |[least, most]: [f64; 2], [low, high]: [f64; 2]| {
        [if low < least { low } else { least }, if high > most { high } else { most }]
    };
    let ((eights, rest), mut least, mut most) =
        (values.as_chunks::<8>(), [f64::INFINITY; 8], [f64::NEG_INFINITY; 8]);
    for eight in eights {
        for lane in 0..8 {
            [least[lane], most[lane]] = widen([least[lane], most[lane]], [eight[lane]; 2]);
        }
    }
    let spans = least.into_iter().zip(most).map(<[f64; 2]>::from).chain(rest.iter().map(|&value| [value; 2]));
    spans.fold([f64::INFINITY, f64::NEG_INFINITY], widen)
}

impl Mapping {
    fn takes_degrees(&self, reverse: bool) -> bool {
        match &self.method {
            Method::Projection(_) => !reverse,
            Method::Transform(steps) => steps[usize::from(reverse)].unproject.is_none(),
        }
    }

    /// The result, and the latitude and longitude on the way.
    #[inline]
    fn point(&self, reverse: bool, given @ [first, second]: [f64; 2]) -> Result<[[f64; 2]; 2], tm::Error> {
        match &self.method {
            Method::Projection(projection) if reverse => {
                let at = projection.reverse(GridPoint { easting: first, northing: second })?;
                Ok([[at.lat, at.lon]; 2])
            }
            Method::Projection(projection) => {
                let at = projection.forward(LatLon { lat: first, lon: second })?;
                Ok([[at.easting, at.northing], given])
            }
            Method::Transform(steps) => {
                let Steps { unproject, rest, gives_degrees } = &steps[usize::from(reverse)];
                let angles = unproject.as_ref().map_or(Ok([second, first]), |step| step.forward(given))?;
                let found = if reverse { rest.reverse(angles) } else { rest.forward(angles) }?;
                Ok([turned(found, *gives_degrees), turned(angles, true)])
            }
        }
    }

    /// Returns the number of points that failed.
    fn piece(&self, reverse: bool, piece: &mut Piece<'_>, counts: &mut Counts) -> Result<usize, tm::Error> {
        let (angles, lengths, given) = (piece.angles(), piece.lengths(), [piece.inputs[0], piece.inputs[1]]);
        let ([first, second], factors) = piece.targets();
        let mut between: [Vec<f64>; 2];
        let (failed, degrees) = match &self.method {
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
                let failed =
                    if reverse { rest.reverse_slices(from, to) } else { rest.forward_slices(from, to) }?;
                (failed, turned(from, true))
            }
        };
        if !self.are_usual(reverse, given, degrees) {
            for index in (0..first.len()).filter(|&index| !first[index].is_nan()) {
                let [given, degrees] = [given, degrees].map(|pair| pair.map(|column| column[index]));
                match self.judge(reverse, given, degrees) {
                    Some(Verdict::Doubt(doubt)) => counts.doubt(doubt),
                    Some(Verdict::Outside(place)) => counts.stray(place, self.explain(reverse, place, given)),
                    None => {}
                }
            }
        }
        Ok(failed)
    }

    /// By the boxes round the points, which are quick to find.
    fn are_usual(&self, reverse: bool, given: [&[f64]; 2], degrees: [&[f64]; 2]) -> bool {
        let [[south, north], [west, east]] = degrees.map(span);
        let is_plain = if self.takes_degrees(reverse) {
            !is_wild(west) && !is_wild(east)
        } else {
            given.into_iter().rev().map(span).any(|[least, most]| least > 180.0 || most < -180.0)
                || !given[0]
                    .iter()
                    .zip(given[1])
                    .fold(false, |any, (&east, &north)| any | are_degrees([east, north]))
        };
        is_plain
            && self.areas[usize::from(reverse)]
                .iter()
                .all(|area| area.is_all_near([south, west], [north, east]))
    }

    /// One warning is enough for a point.
    #[inline]
    fn judge(&self, reverse: bool, given: [f64; 2], degrees: [f64; 2]) -> Option<Verdict> {
        let (areas, is_planar) = (&self.areas[usize::from(reverse)], !self.takes_degrees(reverse));
        // Beside the origin of a grid without a false easting, small numbers are a position like any other.
        let has_far_origin = |area: &Area| !area.holds(degrees) || area.false_easting() != 0.0;
        if is_planar && are_degrees(given) && areas.first().is_some_and(has_far_origin) {
            Some(Verdict::Doubt(Doubt::Degrees))
        } else if let Some(place) = areas.iter().position(|area| !area.is_near(degrees)) {
            Some(Verdict::Outside(place))
        } else {
            (!is_planar && is_wild(given[1]) && !areas.is_empty()).then_some(Verdict::Doubt(Doubt::Longitude))
        }
    }

    fn explain(&self, reverse: bool, place: usize, given: [f64; 2]) -> Misplacement {
        let area = &self.areas[usize::from(reverse)][place];
        match place {
            0 if self.takes_degrees(reverse) => area.explain_geographic(given),
            0 => area.explain_grid(given, |pair| Some(self.point(reverse, pair).ok()?[1])),
            _ => Misplacement::Unexplained,
        }
    }
}

#[pymethods]
impl Mapping {
    /// The results for two numbers or two small arrays, or nothing if any point needs an error or a warning.
    #[pyo3(signature = (reverse, first, second, /))]
    pub fn small<'py>(
        &self,
        reverse: bool,
        first: &Bound<'py, PyAny>,
        second: &Bound<'py, PyAny>,
    ) -> Option<(Bound<'py, PyAny>, Bound<'py, PyAny>)> {
        let py = first.py();
        if let Some(one) = scalar(first) {
            let given = [one, scalar(second)?];
            let [found, degrees] = self.point(reverse, given).ok()?;
            let is_plain = self.judge(reverse, given, degrees).is_none();
            return is_plain.then(|| found.map(|value| PyFloat::new(py, value).into_any()).into());
        }
        let pair = Pair::new(first, second)?;
        let (mut results, mut counts) = (pair.blank(), Counts::default());
        let failed = self.piece(reverse, &mut Piece::of(&pair.columns, &mut results), &mut counts);
        (failed == Ok(0) && counts.is_empty()).then_some(())?;
        pair.shaped(py, &results[0]).zip(pair.shaped(py, &results[1]))
    }

    /// Returns the number of points that failed.
    fn block<'py>(
        &self,
        py: Python<'py>,
        reverse: bool,
        inputs: Columns<'py>,
        outputs: Columns<'py>,
        threads: usize,
        tally: &Tally,
    ) -> PyResult<usize> {
        let mut block = Block::new(&inputs, &outputs)?;
        let mut pieces = Piece::all(&mut block)?;
        Ok(py.detach(|| {
            in_parallel(&mut pieces, threads, |piece| {
                let mut counts = Counts::default();
                let failed = self.piece(reverse, piece, &mut counts).unwrap_or(piece.inputs[0].len());
                tally.add(&counts);
                failed
            })
        }))
    }

    /// Why a point failed.
    fn cause(&self, reverse: bool, point: [f64; 2]) -> String {
        self.point(reverse, point).err().map(|error| error.to_string()).unwrap_or_default()
    }

    fn warnings(&self, reverse: bool, tally: &Tally) -> Vec<String> {
        tally.messages(&self.areas[usize::from(reverse)])
    }
}
