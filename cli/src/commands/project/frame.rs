//! The grid that the arguments of `project` describe.

use tm::{DoubleDouble, Grid};
use tm_crs::{Crs, Passage};
use tm_generator::Ellipsoid;

use crate::read::scalar::{Scalar, wide};
use crate::read::srid::Srids;

pub enum Frame {
    /// With the way to it from `--from`.
    System(Box<Crs>, Option<Box<Passage>>),
    /// No false origin.
    Plain { ellipsoid: Ellipsoid, meridian: DoubleDouble, scale: DoubleDouble },
    /// Each point's own UTM zone. The grid is that of a zone on the meridian 0, without its false origin.
    EveryZone(Ellipsoid),
}

/// UTM's, and the default.
pub fn usual_scale() -> DoubleDouble {
    DoubleDouble::from(9996.0) / 1e4
}

impl Frame {
    pub fn system(&self) -> Option<&Crs> {
        match self {
            Self::System(crs, _) => Some(crs),
            _ => None,
        }
    }

    pub fn passage(&self) -> Option<&Passage> {
        if let Self::System(_, passage) = self { passage.as_deref() } else { None }
    }

    /// The grid that the input is on, if it is on one.
    pub fn input_grid(&self, reverse: bool) -> Option<&Crs> {
        if reverse { self.system() } else { self.passage()?.from().grid() }
    }

    pub fn srids(&self, reverse: bool) -> Srids {
        let own = match self {
            Self::System(crs, _) => Crs::clone(crs),
            Self::Plain { ellipsoid, .. } | Self::EveryZone(ellipsoid) => {
                tm_generator::Grid::new(ellipsoid.clone()).into()
            }
        };
        let input =
            if reverse { Some(own.clone().into()) } else { self.passage().map(Passage::from).cloned() };
        Srids::new(move |stated| {
            input.as_ref().map_or(own.takes_angles_of(stated), |input| input.may_be(stated))
        })
    }

    pub fn grid<T: Scalar>(&self) -> Result<Grid<T>, tm::Error> {
        let (ellipsoid, meridian, scale) = match self {
            Self::System(crs, _) => return Ok(T::grid(crs)),
            Self::Plain { ellipsoid, meridian, scale } => (ellipsoid, *meridian, *scale),
            Self::EveryZone(ellipsoid) => (ellipsoid, 0.0.into(), usual_scale()),
        };
        let [radius, flattening] = [ellipsoid.radius(), ellipsoid.flattening()].map(wide).map(T::rounded);
        let grid = Grid::precise(tm::Ellipsoid::precise(radius, flattening)?);
        Ok(grid.with_central_meridian(T::rounded(meridian)).with_scale(T::rounded(scale)))
    }
}
