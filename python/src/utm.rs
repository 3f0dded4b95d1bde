//! UTM on WGS84, with a zone for each point.

use numpy::PyReadwriteArray1;
use pyo3::prelude::*;
use tm::{Error, GridPoint, Hemisphere, LatLon, Utm, Zone};

use crate::block::{Inputs, Outputs, PIECE, Piece, in_parallel};
use crate::{scalar, value_error};

static UTM: Utm = Utm::WGS84;

/// A number or a hemisphere of −∞ is left to the point to decide.
fn zone_of([lat, lon, number, north]: [f64; 4]) -> Result<Zone, Error> {
    let is_own = number == f64::NEG_INFINITY;
    if !is_own && (number.fract() != 0.0 || number < 0.0) {
        return Err(Error::Parameter {
            name: "zone",
            value: number,
            expected: "a whole number from 1 to 60",
        });
    }
    let number = if is_own { Zone::containing(LatLon { lat, lon })?.number() } else { number as u32 };
    let is_north = if north < 0.0 { lat >= 0.0 } else { north > 0.0 };
    Zone::new(number, if is_north { Hemisphere::North } else { Hemisphere::South })
}

fn project(reverse: bool, piece: &mut Piece<'_>, zones: &mut [Option<Zone>]) -> Result<usize, Error> {
    let (angles, lengths, is_given) = (piece.angles(), piece.lengths(), piece.inputs.len() == 4);
    for (index, zone) in zones.iter_mut().enumerate().filter(|_| is_given) {
        *zone = zone_of(std::array::from_fn(|column| piece.inputs[column][index])).ok();
    }
    let ([first, second], factors) = piece.targets();
    match (reverse, is_given) {
        (true, _) => UTM.reverse_slices(lengths, zones, LatLon { lat: first, lon: second }, factors),
        (false, true) => {
            UTM.forward_slices_in(angles, zones, GridPoint { easting: first, northing: second }, factors)
        }
        (false, false) => {
            UTM.forward_slices(angles, GridPoint { easting: first, northing: second }, zones, factors)
        }
    }
}

/// One point in its own zone, or nothing if it is no plain number or fails.
#[pyfunction]
pub fn utm_point(lat: &Bound<'_, PyAny>, lon: &Bound<'_, PyAny>) -> Option<(f64, f64, u32, bool)> {
    let (zone, at) = UTM.forward(LatLon { lat: scalar(lat)?, lon: scalar(lon)? }).ok()?;
    Some((at.easting, at.northing, zone.number(), zone.hemisphere() == Hemisphere::North))
}

/// The inputs may go on with zones and hemispheres. Returns the number of points that failed.
#[pyfunction]
pub fn utm_block(
    py: Python<'_>,
    reverse: bool,
    inputs: Inputs<'_>,
    mut outputs: Outputs<'_>,
    threads: usize,
    mut labels: Option<(PyReadwriteArray1<'_, i32>, PyReadwriteArray1<'_, bool>)>,
) -> PyResult<usize> {
    let pieces = Piece::all(&inputs, &mut outputs)?;
    let (numbers, norths) = match &mut labels {
        Some((numbers, norths)) => (numbers.as_slice_mut()?, norths.as_slice_mut()?),
        None if reverse => Default::default(),
        None => return Err(value_error("the zones need somewhere to go")),
    };
    let mut labels = numbers.chunks_mut(PIECE).zip(norths.chunks_mut(PIECE));
    let mut jobs: Vec<_> =
        pieces.into_iter().map(|piece| (piece, labels.next().unwrap_or_default())).collect();
    Ok(py.detach(|| {
        in_parallel(&mut jobs, threads, |(piece, (numbers, norths))| {
            let zones = &mut [None; PIECE][..piece.inputs[0].len()];
            let failed = project(reverse, piece, zones).unwrap_or(zones.len());
            for (((number, north), zone), easting) in
                numbers.iter_mut().zip(norths.iter_mut()).zip(zones).zip(&*piece.outputs[0])
            {
                let zone = zone.filter(|_| !easting.is_nan());
                *number = zone.map_or(0, |zone| zone.number() as i32);
                *north = zone.is_some_and(|zone| zone.hemisphere() == Hemisphere::North);
            }
            failed
        })
    }))
}

/// Why a point failed.
#[pyfunction]
pub fn utm_cause(reverse: bool, point: Vec<f64>) -> String {
    let point @ [first, second, ..]: [f64; 4] =
        std::array::from_fn(|column| point.get(column).copied().unwrap_or(f64::NEG_INFINITY));
    let outcome = zone_of(point).and_then(|zone| match reverse {
        true => UTM.reverse(zone, GridPoint { easting: first, northing: second }).map(drop),
        false => UTM.forward_in(zone, LatLon { lat: first, lon: second }).map(drop),
    });
    outcome.err().map(|error| error.to_string()).unwrap_or_default()
}
