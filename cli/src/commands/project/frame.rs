//! The grid that the arguments of `project` describe.

use tm::{DoubleDouble, Grid};
use tm_crs::{Crs, Screen, System, Transformation};
use tm_model::Ellipsoid;

use crate::read::scalar::{Scalar, wide};
use crate::read::stated::InputSystem;

pub enum Frame {
    /// Latitudes and longitudes are on its own datum.
    OwnDatum(Box<Crs>),
    /// From `--from` to `--crs`, which need not be a grid.
    Between(Box<Transformation>),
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
    /// That of `--crs`, if it is one grid.
    pub fn system(&self) -> Option<&Crs> {
        match self {
            Self::OwnDatum(crs) => Some(crs),
            Self::Between(transformation) => transformation.target().grid(),
            Self::Plain { .. } | Self::EveryZone(_) => None,
        }
    }

    pub fn transformation(&self) -> Option<&Transformation> {
        if let Self::Between(transformation) = self { Some(transformation) } else { None }
    }

    /// False where `--crs` is geographic or Web Mercator.
    pub fn has_grid(&self) -> bool {
        self.transformation().is_none() || self.system().is_some()
    }

    /// The grid that the input is on, if it is on one.
    pub fn input_grid(&self, reverse: bool) -> Option<&Crs> {
        if reverse { self.system() } else { self.transformation()?.source().grid() }
    }

    pub fn screen(&self, reverse: bool) -> Screen {
        match self {
            Self::OwnDatum(crs) => Screen::of_grid(crs, reverse),
            Self::Between(transformation) => Screen::of_transformation(transformation, reverse),
            Self::Plain { .. } | Self::EveryZone(_) => Screen::without_area(reverse),
        }
    }

    pub fn input_system(&self, reverse: bool) -> InputSystem {
        let own: Crs = match self {
            Self::Between(both) => {
                return InputSystem::named(if reverse { both.target() } else { both.source() }.clone());
            }
            Self::OwnDatum(crs) => Crs::clone(crs),
            Self::Plain { ellipsoid, .. } | Self::EveryZone(ellipsoid) => {
                tm_model::Grid::new(ellipsoid.clone()).into()
            }
        };
        InputSystem::of_grid(System::from(own), reverse)
    }

    pub fn grid<T: Scalar>(&self) -> Result<Grid<T>, tm::Error> {
        let (ellipsoid, meridian, scale) = match self {
            Self::Plain { ellipsoid, meridian, scale } => (ellipsoid, *meridian, *scale),
            Self::EveryZone(ellipsoid) => (ellipsoid, 0.0.into(), usual_scale()),
            Self::OwnDatum(_) | Self::Between(_) => {
                return self
                    .system()
                    .map(T::grid)
                    .ok_or(tm::Error::Unreadable("a transverse Mercator grid for --crs"));
            }
        };
        let [radius, flattening] = [ellipsoid.radius(), ellipsoid.flattening()].map(wide).map(T::rounded);
        let grid = Grid::precise(tm::Ellipsoid::precise(radius, flattening)?);
        Ok(grid.with_central_meridian(T::rounded(meridian)).with_scale(T::rounded(scale)))
    }
}
