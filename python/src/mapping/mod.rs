//! Points through a projection or a transform. A pair is a latitude and a longitude, or an easting and a northing.

mod batch;
mod mesh;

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

    /// The input that lies at a place on its own datum, if it is on a grid.
    fn input_at(&self, reverse: bool, Place { lat, lon }: Place) -> Option<Coordinates> {
        let found: GridPoint = match &self.method {
            Method::Projection(projection) => projection.forward(LatLon { lat, lon }).ok()?,
            Method::Transform(steps) => {
                steps[usize::from(reverse)].unproject.as_ref()?.reverse(LatLon { lat, lon }).ok()?
            }
        };
        Some(Coordinates { east: found.easting, north: found.northing })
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

    /// Which of the two inputs is the longitude or the easting.
    fn east_input(&self, reverse: bool) -> usize {
        self.takes_degrees(reverse).into()
    }

    /// As `block`, for every pair of the two inputs. The results have a row for each latitude or northing.
    fn mesh<'py>(
        &self,
        py: Python<'py>,
        reverse: bool,
        inputs: Columns<'py>,
        outputs: Columns<'py>,
        threads: usize,
        tally: &Tally,
    ) -> PyResult<usize> {
        let mut block = Block::new(&inputs, &outputs)?;
        let mut bands = Piece::bands(&mut block, self.east_input(reverse))?;
        let Some(easts) = bands.first().map(|band| band.inputs[self.east_input(reverse)]) else {
            return Ok(0);
        };
        let bounding = self.screen(reverse).bounding_columns(easts);
        Ok(py.detach(|| {
            in_parallel(&mut bands, threads, |band| {
                let mut counts = Counts::default();
                let failed = self.band(reverse, band, bounding, tally.as_given, &mut counts);
                tally.add(&counts);
                failed.unwrap_or(band.outputs[0].len())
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
