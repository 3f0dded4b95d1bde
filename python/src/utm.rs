//! UTM on WGS84, with a zone for each point.

use numpy::{PyArray1, PyArrayMethods};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use tm::{Error, GridPoint, Hemisphere, LatLon, Utm, Zone};
use tm_crs::{Coordinates, Slip};

use crate::block::{Block, Columns, PIECE, Piece, in_parallel};
use crate::small::{Pair, scalar};
use crate::tally::{Counts, Tally, slip_cause};
use crate::value_error;

/// The zone of each point, and whether it is in the north.
type Labels<'py> = (Bound<'py, PyArray1<i32>>, Bound<'py, PyArray1<bool>>);

static UTM: Utm = Utm::WGS84;
/// From the equator to the pole, in metres, with room for any scale.
const QUADRANT: f64 = 10_002e3;

fn parameter(name: &'static str, value: f64, expected: &'static str) -> Error {
    Error::Parameter { name, value, expected }
}

/// Going forward, a number or a hemisphere of −∞ is left to the point to decide.
fn zone_of(reverse: bool, [first, second, number, north]: [f64; 4]) -> Result<Zone, Error> {
    let is_own = |value: f64| !reverse && value == f64::NEG_INFINITY;
    if !is_own(number) && (number.fract() != 0.0 || number < 0.0) {
        return Err(parameter("zone", number, "a whole number from 1 to 60"));
    } else if !is_own(north) && north != 0.0 && north != 1.0 {
        return Err(parameter("hemisphere", north, "True or False"));
    }
    let number = if is_own(number) {
        Zone::containing(LatLon { lat: first, lon: second })?.number()
    } else {
        number as u32
    };
    let is_north = if is_own(north) { first >= 0.0 } else { north == 1.0 };
    let zone = Zone::new(number, if is_north { Hemisphere::North } else { Hemisphere::South })?;
    if reverse && (second - zone.false_origin().northing).abs() > QUADRANT {
        return Err(parameter("northing", second, "on this side of the pole"));
    }
    Ok(zone)
}

fn slip(reverse: bool, [first, second, number, _]: [f64; 4]) -> Option<Slip> {
    if reverse {
        return Slip::in_utm_zone(Coordinates { east: first, north: second }, number as u32);
    }
    (Slip::is_wild_longitude(second) && second.is_finite()).then_some(Slip::Longitude)
}

/// Returns the number of points that failed. Those get the zone 0.
fn project(
    reverse: bool,
    piece: &mut Piece<'_>,
    labels: (&mut [i32], &mut [bool]),
    as_given: bool,
    counts: &mut Counts,
) -> usize {
    let (angles, lengths) = (piece.angles(), piece.lengths());
    let zones = &mut vec![None; angles.lat.len()];
    let is_plain = piece.inputs.len() == 2
        && !angles.lon.iter().fold(false, |any, &lon| any | Slip::is_wild_longitude(lon));
    let to_check = if is_plain { 0 } else { zones.len() };
    for (index, zone) in zones.iter_mut().take(to_check).enumerate() {
        let point = std::array::from_fn(|column| {
            piece.inputs.get(column).map_or(f64::NEG_INFINITY, |one| one[index])
        });
        match slip(reverse, point) {
            Some(slip) if !as_given => counts.add_slip(slip),
            _ => *zone = zone_of(reverse, point).ok(),
        }
    }
    let ([first, second], factors) = piece.targets();
    let failed = match (reverse, is_plain) {
        (true, _) => UTM.reverse_slices(lengths, zones, LatLon { lat: first, lon: second }, factors),
        (_, false) => {
            UTM.forward_slices_in(angles, zones, GridPoint { easting: first, northing: second }, factors)
        }
        (_, true) => {
            UTM.forward_slices(angles, GridPoint { easting: first, northing: second }, zones, factors)
        }
    };
    for (((number, north), zone), easting) in labels.0.iter_mut().zip(labels.1).zip(&*zones).zip(&*first) {
        let zone = if easting.is_nan() { None } else { *zone };
        *number = zone.map_or(0, |zone| zone.number() as i32);
        *north = zone.is_some_and(|zone| zone.hemisphere() == Hemisphere::North);
    }
    failed.unwrap_or(zones.len())
}

/// Two numbers or two small arrays in their own zones, or nothing if any point needs an error or a warning.
#[pyfunction]
pub fn utm_small<'py>(lat: &Bound<'py, PyAny>, lon: &Bound<'py, PyAny>) -> Option<Bound<'py, PyAny>> {
    let py = lat.py();
    if let Some(lat) = scalar(lat) {
        let (zone, at) = UTM
            .forward(LatLon { lat, lon: scalar(lon).filter(|&lon| !Slip::is_wild_longitude(lon))? })
            .ok()?;
        return (at.easting, at.northing, zone.number(), zone.hemisphere() == Hemisphere::North)
            .into_bound_py_any(py)
            .ok();
    }
    let pair = Pair::new(lat, lon)?;
    let (mut results, length) = (pair.blank(), pair.columns[0].len());
    let (mut numbers, mut norths) = (vec![0; length], vec![false; length]);
    let piece = &mut Piece::of(&pair.columns, &mut results);
    (project(false, piece, (&mut numbers, &mut norths), false, &mut Counts::default()) == 0).then_some(())?;
    let [eastings, northings] = results.map(|column| pair.shaped(py, &column));
    (eastings?, northings?, pair.shaped(py, &numbers)?, pair.shaped(py, &norths)?).into_bound_py_any(py).ok()
}

/// One point, or nothing if it needs an error or a warning.
#[pyfunction]
pub fn utm_small_reverse(point: [Bound<'_, PyAny>; 3], north: bool) -> Option<(f64, f64)> {
    let [easting, northing, number] = [scalar(&point[0])?, scalar(&point[1])?, scalar(&point[2])?];
    let point = [easting, northing, number, f64::from(u8::from(north))];
    let at = UTM.reverse(zone_of(true, point).ok()?, GridPoint { easting, northing }).ok()?;
    slip(true, point).is_none().then_some((at.lat, at.lon))
}

/// The inputs may go on with zones and hemispheres. Without `labels` to fill, it is the reverse.
/// Returns the number of points that failed.
#[pyfunction]
pub fn utm_block<'py>(
    py: Python<'py>,
    inputs: Columns<'py>,
    outputs: Columns<'py>,
    threads: usize,
    tally: &Tally,
    labels: Option<Labels<'py>>,
) -> PyResult<usize> {
    let (mut block, reverse) = (Block::new(&inputs, &outputs)?, labels.is_none());
    let labels = labels.map(|(numbers, norths)| Ok((numbers.try_readwrite()?, norths.try_readwrite()?)));
    let mut labels = labels.transpose().map_err(value_error as fn(numpy::BorrowError) -> PyErr)?;
    let (numbers, norths) = match &mut labels {
        Some((numbers, norths)) => (numbers.as_slice_mut()?, norths.as_slice_mut()?),
        None => Default::default(),
    };
    let mut labels = numbers.chunks_mut(PIECE).zip(norths.chunks_mut(PIECE));
    let mut jobs = Vec::from_iter(
        Piece::all(&mut block)?.into_iter().map(|piece| (piece, labels.next().unwrap_or_default())),
    );
    Ok(py.detach(|| {
        in_parallel(&mut jobs, threads, |(piece, (numbers, norths))| {
            let mut counts = Counts::default();
            let failed = project(reverse, piece, (numbers, norths), tally.as_given, &mut counts);
            tally.add(&counts);
            failed
        })
    }))
}

/// Why a point failed.
#[pyfunction]
pub fn utm_cause(reverse: bool, point: Vec<f64>, as_given: bool) -> String {
    let point @ [first, second, ..]: [f64; 4] =
        std::array::from_fn(|column| point.get(column).copied().unwrap_or(f64::NEG_INFINITY));
    if !as_given && let Some(slip) = slip(reverse, point) {
        return slip_cause(slip);
    }
    let outcome = zone_of(reverse, point).and_then(|zone| match reverse {
        true => UTM.reverse(zone, GridPoint { easting: first, northing: second }).map(drop),
        false => UTM.forward_in(zone, LatLon { lat: first, lon: second }).map(drop),
    });
    outcome.err().map(|error| error.to_string()).unwrap_or_default()
}
