//! The columns of a block of points, and their division among threads.

use numpy::{PyArray1, PyArrayMethods, PyReadonlyArray1, PyReadwriteArray1};
use pyo3::prelude::*;
use tm::{Factors, GridPoint, LatLon};

use crate::value_error;

/// Few enough points to stay in the cache from one pass over them to the next.
pub const PIECE: usize = 8192;
/// The same for rows of a mesh, which have no columns of input.
const BAND: usize = 2 * PIECE;
/// Fewer points are not worth a thread.
const PER_THREAD: usize = 2 * PIECE;

pub type Columns<'py> = Vec<Bound<'py, PyArray1<f64>>>;

/// The columns of one call, which no other thread may write meanwhile.
pub struct Block<'py> {
    inputs: Vec<PyReadonlyArray1<'py, f64>>,
    outputs: Vec<PyReadwriteArray1<'py, f64>>,
}

impl<'py> Block<'py> {
    pub fn new(inputs: &Columns<'py>, outputs: &Columns<'py>) -> PyResult<Self> {
        let busy = |_| {
            value_error("another thread is using one of these arrays; give each thread an `out` of its own")
        };
        let inputs = inputs.iter().map(PyArrayMethods::try_readonly).collect::<Result<_, _>>();
        let outputs = outputs.iter().map(PyArrayMethods::try_readwrite).collect::<Result<_, _>>();
        Ok(Self { inputs: inputs.map_err(busy)?, outputs: outputs.map_err(busy)? })
    }
}

/// Latitude then longitude, or easting then northing. The outputs may go on with convergence and scale.
pub struct Piece<'a> {
    pub inputs: Vec<&'a [f64]>,
    pub outputs: Vec<&'a mut [f64]>,
}

pub type Targets<'a> = ([&'a mut [f64]; 2], Option<Factors<&'a mut [f64]>>);

impl<'a> Piece<'a> {
    pub fn of(inputs: &'a [Vec<f64>], outputs: &'a mut [Vec<f64>]) -> Self {
        Self {
            inputs: inputs.iter().map(Vec::as_slice).collect(),
            outputs: outputs.iter_mut().map(Vec::as_mut_slice).collect(),
        }
    }

    pub fn all(Block { inputs, outputs }: &'a mut Block<'_>) -> PyResult<Vec<Self>> {
        let inputs = inputs.iter().map(|column| column.as_slice()).collect::<Result<Vec<_>, _>>()?;
        let outputs =
            outputs.iter_mut().map(|column| column.as_slice_mut()).collect::<Result<Vec<_>, _>>()?;
        let mut lengths =
            inputs.iter().map(|column| column.len()).chain(outputs.iter().map(|column| column.len()));
        if inputs.len() < 2
            || ![2, 4].contains(&outputs.len())
            || lengths.any(|length| length != inputs[0].len())
        {
            return Err(value_error("the columns of a block must be equally long"));
        }
        let starts = (0..inputs[0].len()).step_by(PIECE);
        let mut outputs: Vec<_> = outputs.into_iter().map(|column| column.chunks_mut(PIECE)).collect();
        let piece = |start: usize| Self {
            inputs: inputs.iter().map(|column| &column[start..column.len().min(start + PIECE)]).collect(),
            outputs: outputs.iter_mut().filter_map(Iterator::next).collect(),
        };
        Ok(starts.map(piece).collect())
    }

    /// A few rows each, of a mesh whose longitudes or eastings are the input `east`.
    pub fn bands(Block { inputs, outputs }: &'a mut Block<'_>, east: usize) -> PyResult<Vec<Self>> {
        let inputs = inputs.iter().map(|column| column.as_slice()).collect::<Result<Vec<_>, _>>()?;
        let ([one, other], [first, second]) = (&inputs[..], &mut outputs[..]) else {
            return Err(value_error("a mesh has two inputs and two results"));
        };
        let (first, second, width) =
            (first.as_slice_mut()?, second.as_slice_mut()?, inputs[east].len().max(1));
        if [first.len(), second.len()] != [one.len() * other.len(); 2] {
            return Err(value_error("the results of a mesh must have room for every pair"));
        }
        let rows = BAND.div_ceil(width);
        let band = |(norths, (first, second))| {
            let mut own = inputs.clone();
            own[1 - east] = norths;
            Self { inputs: own, outputs: vec![first, second] }
        };
        let results = first.chunks_mut(rows * width).zip(second.chunks_mut(rows * width));
        Ok(inputs[1 - east].chunks(rows).zip(results).map(band).collect())
    }

    /// Makes these results NaN, and returns how many they are.
    pub fn take_back(&mut self, points: &[usize]) -> usize {
        for column in &mut self.outputs {
            points.iter().for_each(|&index| column[index] = f64::NAN);
        }
        points.len()
    }

    pub fn angles(&self) -> LatLon<&'a [f64]> {
        LatLon { lat: self.inputs[0], lon: self.inputs[1] }
    }

    pub fn lengths(&self) -> GridPoint<&'a [f64]> {
        GridPoint { easting: self.inputs[0], northing: self.inputs[1] }
    }

    pub fn targets(&mut self) -> Targets<'_> {
        let mut columns = self.outputs.iter_mut().map(|column| &mut **column);
        let pair = [(); 2].map(|()| columns.next().unwrap_or_default());
        (pair, columns.next().zip(columns.next()).map(|(convergence, scale)| Factors { convergence, scale }))
    }
}

/// Sums `work` over the pieces. The threads live no longer than the call, so a forked child misses none.
pub fn in_parallel<T: Send>(
    pieces: &mut [T],
    threads: usize,
    work: impl Fn(&mut T) -> usize + Sync,
) -> usize {
    let threads = threads.min(pieces.len() * PIECE / PER_THREAD).max(1);
    let run = |share: &mut [T]| share.iter_mut().map(&work).sum::<usize>();
    let mut shares = pieces.chunks_mut(pieces.len().div_ceil(threads).max(1));
    let own = shares.next().unwrap_or_default();
    std::thread::scope(|scope| {
        let others: Vec<_> = shares.map(|share| scope.spawn(|| run(share))).collect();
        run(own)
            + others
                .into_iter()
                .map(|other| other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
                .sum::<usize>()
    })
}
