//! The steps between the system of `--from` and that of `--crs`. Pairs have the longitude or the easting first.

use std::sync::Arc;

use tm::{Coordinates, Transform};
use tm_crs::{Atlas, Error, System, Transformation};

use crate::read::scalar::Scalar;
use tm_jobs::Flags;
use tm_model::Refusal;

/// One step, in double precision.
pub struct Step(Transform);

impl Step {
    pub fn apply<T: Scalar>(&self, reverse: bool, pairs: &mut [[T; 2]]) {
        let mut plain = Vec::from_iter(pairs.iter().map(|pair| pair.map(T::to_f64)));
        // Each failure shows as NaN.
        let _failed =
            if reverse { self.0.reverse_pairs(&mut plain) } else { self.0.forward_pairs(&mut plain) };
        pairs.iter_mut().zip(plain).for_each(|(pair, plain)| *pair = plain.map(T::from));
    }

    pub fn point<T: Scalar>(&self, reverse: bool, pair: [T; 2]) -> Result<[T; 2], tm::Error> {
        let pair = pair.map(T::to_f64);
        let found: [f64; 2] = if reverse { self.0.reverse(pair) } else { self.0.forward(pair) }?;
        Ok(found.map(T::from))
    }
}

fn degrees_on(system: &System) -> Coordinates {
    Coordinates::Geographic(Coordinates::from(system).ellipsoid())
}

pub struct Link {
    /// From the coordinates of `--from` to degrees on its datum.
    pub unproject: Step,
    pub shift: Step,
    pub atlas: Option<Arc<Atlas>>,
    /// What a height is multiplied by going forward, or why it cannot be converted.
    pub height_factor: Result<f64, String>,
}

impl Link {
    pub fn new(transformation: &Transformation) -> Result<Self, crate::io::failure::Failure> {
        let (source, target) = (transformation.source(), transformation.target());
        Ok(Self {
            unproject: Step(Transform::new(source.into(), &[], degrees_on(source))?),
            shift: Step(Transform::with_shift_of(transformation, degrees_on(source), degrees_on(target))?),
            atlas: transformation.atlas().cloned(),
            height_factor: transformation.height_factor().map_err(|error: Error| error.worded(&Flags)),
        })
    }
}

/// From degrees to the coordinates of a system that is no grid.
pub fn step_to(system: &System) -> Result<Step, tm::Error> {
    Transform::new(degrees_on(system), &[], system.into()).map(Step)
}
