//! Points through a projection or a transform. A pair is a latitude and a longitude, or an easting and a northing.

use std::sync::{Arc, Mutex, PoisonError};

use pyo3::prelude::*;
use pyo3::types::PyFloat;
use tm::{GridPoint, LatLon, Projection, Transform};
use tm_crs::{Atlas, Coordinates, Place, Screen, Slip, Usage, Verdict};

use crate::PythonCall;
use crate::block::{Block, Columns, Piece, in_parallel};
use crate::small::{Pair, scalar};
use crate::tally::{Counts, Tally, slip_cause};
use tm_model::Refusal;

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
    method: Method,
    /// For each direction.
    screens: [Screen; 2],
    /// Where each place has its own datum shift.
    atlas: Option<Arc<Atlas>>,
    /// The shifts of the latest call.
    latest: Mutex<Usage>,
}

/// Between our order and that of a `Transform`, which has the longitude first.
fn turned<T>([first, second]: [T; 2], is_degrees: bool) -> [T; 2] {
    if is_degrees { [second, first] } else { [first, second] }
}

impl Mapping {
    pub fn new(method: Method, screens: [Screen; 2], atlas: Option<Arc<Atlas>>) -> Self {
        Self { method, screens, atlas, latest: Mutex::default() }
    }

    pub fn latest(&self) -> std::sync::MutexGuard<'_, Usage> {
        self.latest.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn screen(&self, reverse: bool) -> &Screen {
        &self.screens[usize::from(reverse)]
    }

    fn takes_degrees(&self, reverse: bool) -> bool {
        match &self.method {
            Method::Projection(_) => !reverse,
            Method::Transform(steps) => steps[usize::from(reverse)].unproject.is_none(),
        }
    }

    fn coordinates(&self, reverse: bool, given: [f64; 2]) -> Coordinates {
        let [east, north] = turned(given, self.takes_degrees(reverse));
        Coordinates { east, north }
    }

    /// Where coordinates of the input lie, on its own datum.
    fn locate(&self, reverse: bool, given: Coordinates) -> Option<Place> {
        let point = GridPoint { easting: given.east, northing: given.north };
        let found: LatLon = match &self.method {
            _ if self.takes_degrees(reverse) => return Some(given.as_place()),
            Method::Projection(projection) => projection.reverse(point).ok()?,
            Method::Transform(steps) => {
                steps[usize::from(reverse)].unproject.as_ref()?.forward(point).ok()?
            }
        };
        Some(Place { lat: found.lat, lon: found.lon })
    }

    /// The result, and where the point lies.
    #[inline]
    fn point(
        &self,
        reverse: bool,
        given @ [first, second]: [f64; 2],
    ) -> Result<([f64; 2], Place), tm::Error> {
        match &self.method {
            Method::Projection(projection) if reverse => {
                let LatLon { lat, lon } =
                    projection.reverse(GridPoint { easting: first, northing: second })?;
                Ok(([lat, lon], Place { lat, lon }))
            }
            Method::Projection(projection) => {
                let at = projection.forward(LatLon { lat: first, lon: second })?;
                Ok(([at.easting, at.northing], Place { lat: first, lon: second }))
            }
            Method::Transform(steps) => {
                let Steps { unproject, rest, gives_degrees } = &steps[usize::from(reverse)];
                let angles @ [lon, lat] =
                    unproject.as_ref().map_or(Ok([second, first]), |step| step.forward(given))?;
                let found = if reverse { rest.reverse(angles) } else { rest.forward(angles) }?;
                Ok((turned(found, *gives_degrees), Place { lat, lon }))
            }
        }
    }

    #[inline]
    fn judge(&self, reverse: bool, given: [f64; 2], place: Place, as_given: bool) -> Verdict {
        self.screen(reverse)
            .judge(self.coordinates(reverse, given), place, as_given, |other| self.locate(reverse, other))
    }

    /// For a point that may have failed.
    fn slip(&self, reverse: bool, given: [f64; 2]) -> Option<Slip> {
        let given = self.coordinates(reverse, given);
        self.screen(reverse).slip(given, self.locate(reverse, given), |other| self.locate(reverse, other))
    }

    /// Returns the number of points that failed.
    fn piece(
        &self,
        reverse: bool,
        piece: &mut Piece<'_>,
        as_given: bool,
        counts: &mut Counts,
    ) -> Result<usize, tm::Error> {
        let (angles, lengths, given) = (piece.angles(), piece.lengths(), [piece.inputs[0], piece.inputs[1]]);
        let ([first, second], factors) = piece.targets();
        let mut between: [Vec<f64>; 2];
        let (failed, [lats, lons]) = match &self.method {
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

        let [least, most] = Place::corners(lats, lons);
        let [easts, norths] = turned(given, self.takes_degrees(reverse));
        let place = |index: usize| Place { lat: lats[index], lon: lons[index] };
        if failed == 0 && self.screen(reverse).are_all_usual(easts, norths, least, most) {
            if let Some(atlas) = &self.atlas {
                match atlas.choose_for_box(least, most) {
                    Some(choice) => counts.shifts.add(choice, lats.len()),
                    None => {
                        (0..lats.len()).for_each(|index| counts.shifts.add(atlas.choose(place(index)), 1))
                    }
                }
            }
            return Ok(0);
        }
        let is_slip = |&index: &usize| {
            self.tally(
                reverse,
                given.map(|column| column[index]),
                place(index),
                first[index].is_nan(),
                as_given,
                counts,
            )
        };
        let slips = Vec::from_iter((0..lats.len()).filter(is_slip));
        for column in &mut piece.outputs {
            slips.iter().for_each(|&index| column[index] = f64::NAN);
        }
        Ok(failed + slips.len())
    }

    /// Counts a point. Returns whether it has a result that must be taken back.
    #[inline]
    fn tally(
        &self,
        reverse: bool,
        given: [f64; 2],
        place: Place,
        has_failed: bool,
        as_given: bool,
        counts: &mut Counts,
    ) -> bool {
        if has_failed {
            self.tally_failure(reverse, given, place, as_given, counts);
            return false;
        }
        match self.judge(reverse, given, place, as_given) {
            Verdict::Slip(slip) => {
                counts.add_slip(slip);
                return true;
            }
            Verdict::Distant(area) => counts.distant.add(area, 1),
            Verdict::Usual => {}
        }
        if let Some(atlas) = &self.atlas {
            counts.shifts.add(atlas.choose(place), 1);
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
        if !given.iter().all(|value| value.is_finite()) {
            return;
        }
        if !as_given && let Some(slip) = self.slip(reverse, given) {
            counts.add_slip(slip);
        } else if place.lat.abs() <= 90.0
            && self.atlas.as_ref().is_some_and(|atlas| atlas.choose(place).operation().is_none())
        {
            counts.add_unshifted(1, place);
        }
    }

    fn unshifted_cause(&self, place: Place) -> Option<String> {
        Some(self.atlas.as_ref()?.refusal(place)?.worded(&PythonCall))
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
            let (found, place) = self.point(reverse, given).ok()?;
            if self.judge(reverse, given, place, false) != Verdict::Usual {
                return None;
            }
            if let Some(atlas) = &self.atlas {
                let mut latest = self.latest();
                latest.clear();
                latest.add(atlas.choose(place), 1);
            }
            return Some(found.map(|value| PyFloat::new(py, value).into_any()).into());
        }
        let pair = Pair::new(first, second)?;
        let (mut results, mut counts) = (pair.blank(), Counts::default());
        let failed = self.piece(reverse, &mut Piece::of(&pair.columns, &mut results), false, &mut counts);
        if failed != Ok(0) || !counts.needs_no_warning() {
            return None;
        }
        if self.atlas.is_some() {
            *self.latest() = counts.shifts;
        }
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
                let failed =
                    self.piece(reverse, piece, tally.as_given, &mut counts).unwrap_or(piece.inputs[0].len());
                tally.add(&counts);
                failed
            })
        }))
    }

    /// Why a point failed.
    fn cause(&self, reverse: bool, point: [f64; 2], as_given: bool) -> String {
        let slip = if as_given { None } else { self.slip(reverse, point) };
        match (self.point(reverse, point).err(), slip) {
            (None | Some(tm::Error::NoShiftHere | tm::Error::DisputedShift), Some(slip)) => slip_cause(slip),
            (Some(error @ (tm::Error::NoShiftHere | tm::Error::DisputedShift)), None) => {
                let place = self.locate(reverse, self.coordinates(reverse, point));
                place.and_then(|place| self.unshifted_cause(place)).unwrap_or_else(|| error.to_string())
            }
            (Some(error), Some(slip)) => format!("{error}; {slip}"),
            (Some(error), None) => error.to_string(),
            (None, None) => String::new(),
        }
    }

    /// Ends a call, and gives its warnings.
    fn finish(&self, reverse: bool, tally: &Tally) -> Vec<String> {
        let counts = tally.counts();
        self.latest().clone_from(&counts.shifts);
        let mut warnings = counts.refusals(|place| self.unshifted_cause(place));
        warnings.extend(self.screen(reverse).warnings(&counts.distant));
        warnings
    }
}
