//! One coordinate system.

use std::sync::Mutex;

use pyo3::prelude::*;
use tm::crs::{Area, Crs, Strays};
use tm::{Ellipsoid, Grid, GridPoint, Hemisphere, LatLon, Projection, Series, TransverseMercator, Utm, Zone};

use crate::block::{Inputs, Outputs, Piece, in_parallel};
use crate::{scalar, value_error};

/// The quick method hands a point over once its truncation could pass this many metres.
const ERROR_LIMIT: f64 = 1e-9;
/// UTM's own series keeps to that within these eastings.
const UTM_EASTINGS: std::ops::Range<f64> = -1.5e6..2.5e6;
const ANY_EASTING: std::ops::Range<f64> = f64::MIN..f64::MAX;

type Method = Box<dyn Projection + Send + Sync>;

#[pyclass(frozen, module = "tmerc._native")]
pub struct Mapping {
    quick: Method,
    /// For the points that the quick method refuses, or that have another easting than these.
    general: Method,
    eastings: std::ops::Range<f64>,
    area: Option<Area>,
    crs: Option<Crs>,
}

/// The points of one call that lie far outside the area of use.
#[pyclass(frozen, module = "tmerc._native")]
#[derive(Default)]
pub struct Tally(Mutex<Strays>);

#[pymethods]
impl Tally {
    #[new]
    fn new() -> Self {
        Self::default()
    }
}

fn project(method: &Method, reverse: bool, [first, second]: [f64; 2]) -> Result<[f64; 4], tm::Error> {
    let (pair, factors) = if reverse {
        method
            .reverse_with_factors(GridPoint { easting: first, northing: second })
            .map(|(at, factors)| ([at.lat, at.lon], factors))?
    } else {
        method
            .forward_with_factors(LatLon { lat: first, lon: second })
            .map(|(at, factors)| ([at.easting, at.northing], factors))?
    };
    Ok([pair[0], pair[1], factors.convergence, factors.scale])
}

impl Mapping {
    fn of(grid: Grid, zone: Option<Zone>) -> Result<Self, tm::Error> {
        let general = || match TransverseMercator::new(grid) {
            Err(tm::Error::Prolate(_)) => Ok(Box::new(Series::<12>::new(grid)?) as Method),
            other => Ok::<Method, tm::Error>(Box::new(other?)),
        };
        let utm = zone.filter(|zone| {
            zone.grid(grid.ellipsoid()) == grid && grid.ellipsoid().flattening().abs() < 0.0035
        });
        let utm = utm.and_then(|zone| Some(Utm::new(grid.ellipsoid()).ok()?.in_zone(zone)));
        let series = || Series::<6>::new(grid).and_then(|series| series.with_error_limit(ERROR_LIMIT));
        let (quick, eastings): (Method, _) = match utm {
            Some(utm) => (Box::new(utm), UTM_EASTINGS),
            None => {
                (series().map_or_else(|_| general(), |series| Ok(Box::new(series) as Method))?, ANY_EASTING)
            }
        };
        Ok(Self { quick, general: general()?, eastings, area: None, crs: None })
    }

    /// Returns the number of points that failed.
    fn piece(&self, reverse: bool, piece: &mut Piece<'_>, tally: Option<&Tally>) -> usize {
        let (angles, lengths) = (piece.angles(), piece.lengths());
        let ([first, second], factors) = piece.targets();
        let refused = if reverse {
            self.quick.reverse_slices(lengths, LatLon { lat: first, lon: second }, factors)
        } else {
            self.quick.forward_slices(angles, GridPoint { easting: first, northing: second }, factors)
        };
        let easting = |piece: &Piece<'_>, index: usize| {
            if reverse { piece.inputs[0][index] } else { piece.outputs[0][index] }
        };
        let eastings: &[f64] = if reverse { piece.inputs[0] } else { piece.outputs[0] };
        let is_done = refused == Ok(0)
            && (self.eastings == ANY_EASTING
                || eastings.iter().fold(true, |all, easting| all & self.eastings.contains(easting)));
        let mut failed = 0;
        for index in 0..if is_done { 0 } else { angles.lat.len() } {
            if piece.outputs[0][index].is_nan() || !self.eastings.contains(&easting(piece, index)) {
                let results = project(&self.general, reverse, [angles.lat[index], angles.lon[index]])
                    .unwrap_or([f64::NAN; 4]);
                piece.outputs.iter_mut().zip(results).for_each(|(column, result)| column[index] = result);
                failed += usize::from(results[0].is_nan());
            }
        }
        if let Some((area, tally)) = self.area.as_ref().zip(tally) {
            self.count_strays(area, reverse, piece, tally);
        }
        failed
    }

    fn count_strays(&self, area: &Area, reverse: bool, piece: &Piece<'_>, tally: &Tally) {
        let [lats, lons]: [&[f64]; 2] =
            if reverse { [piece.outputs[0], piece.outputs[1]] } else { [piece.inputs[0], piece.inputs[1]] };
        // This pass has no branches, so it runs in vector registers.
        if lats.iter().zip(lons).fold(true, |all, (&lat, &lon)| all & area.is_near([lat, lon])) {
            return;
        }
        let mut strays = Strays::default();
        for (index, (&lat, &lon)) in lats.iter().zip(lons).enumerate() {
            if !area.is_near([lat, lon]) && !piece.outputs[0][index].is_nan() {
                let back = |[easting, northing]: [f64; 2]| {
                    self.quick.reverse(GridPoint { easting, northing }).ok().map(|at| [at.lat, at.lon])
                };
                let given = [piece.inputs[0][index], piece.inputs[1][index]];
                strays.add(if reverse {
                    area.explain_grid(given, back)
                } else {
                    area.explain_geographic(given)
                });
            }
        }
        if let Ok(mut total) = tally.0.lock() {
            total.merge(&strays);
        }
    }
}

#[pymethods]
impl Mapping {
    #[new]
    fn new(definition: &str) -> PyResult<Self> {
        let crs = Crs::load(definition).map_err(value_error)?;
        let hemisphere = |is_south| if is_south { Hemisphere::South } else { Hemisphere::North };
        let zone = crs.utm_zone().and_then(|(number, is_south)| Zone::new(number, hemisphere(is_south)).ok());
        let plain = Self::of(Grid::from(&crs), zone).map_err(value_error)?;
        Ok(Self { area: crs.area(), crs: Some(crs), ..plain })
    }

    /// What the user should be told of the system.
    #[getter]
    fn notes(&self) -> Vec<String> {
        self.crs.iter().flat_map(Crs::notes).collect()
    }

    /// A definition that needs no file.
    #[getter]
    fn definition(&self) -> Option<String> {
        Some(self.crs.as_ref()?.source().definition)
    }

    /// `grid` holds the origin's latitude and longitude, the scale, the false easting and northing, and the unit.
    #[staticmethod]
    fn from_parameters(ellipsoid: &Bound<'_, PyAny>, grid: [f64; 6]) -> PyResult<Self> {
        let body = match ellipsoid.extract::<String>() {
            Ok(name) => Ellipsoid::named(&name).ok_or_else(|| {
                value_error(format!("unknown ellipsoid `{name}`; try WGS84, or give a and f"))
            })?,
            Err(_) => ellipsoid
                .extract()
                .and_then(|(radius, flattening)| Ellipsoid::new(radius, flattening).map_err(value_error))?,
        };
        let [lat, lon, scale, easting, northing, unit] = grid;
        let grid = Grid::new(body).with_origin(LatLon { lat, lon }).with_scale(scale).with_unit(unit);
        Self::of(grid.with_false_easting(easting).with_false_northing(northing), None).map_err(value_error)
    }

    /// One point, or nothing if it is no plain number or needs more care than the quick method gives.
    fn forward(&self, lat: &Bound<'_, PyAny>, lon: &Bound<'_, PyAny>) -> Option<(f64, f64)> {
        let (lat, lon) = (scalar(lat)?, scalar(lon)?);
        let at =
            self.quick.forward(LatLon { lat, lon }).ok().filter(|at| self.eastings.contains(&at.easting))?;
        self.area.as_ref().is_none_or(|area| area.is_near([lat, lon])).then_some((at.easting, at.northing))
    }

    fn reverse(&self, easting: &Bound<'_, PyAny>, northing: &Bound<'_, PyAny>) -> Option<(f64, f64)> {
        let (easting, northing) = (scalar(easting)?, scalar(northing)?);
        let at = self
            .quick
            .reverse(GridPoint { easting, northing })
            .ok()
            .filter(|_| self.eastings.contains(&easting))?;
        self.area.as_ref().is_none_or(|area| area.is_near([at.lat, at.lon])).then_some((at.lat, at.lon))
    }

    /// Returns the number of points that failed.
    fn block(
        &self,
        py: Python<'_>,
        reverse: bool,
        inputs: Inputs<'_>,
        mut outputs: Outputs<'_>,
        threads: usize,
        tally: Option<&Tally>,
    ) -> PyResult<usize> {
        let mut pieces = Piece::all(&inputs, &mut outputs)?;
        Ok(py.detach(|| in_parallel(&mut pieces, threads, |piece| self.piece(reverse, piece, tally))))
    }

    /// Why a point failed.
    fn cause(&self, reverse: bool, point: [f64; 2]) -> String {
        project(&self.general, reverse, point).err().map(|error| error.to_string()).unwrap_or_default()
    }

    fn warning(&self, tally: &Tally) -> Option<String> {
        self.area.as_ref()?.warning(&*tally.0.lock().ok()?)
    }
}
