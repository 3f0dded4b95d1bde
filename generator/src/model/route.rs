//! What leads from the positions that people hold to the latitudes and longitudes of a grid's own datum.

use super::ellipsoid::Ellipsoid;
use super::grid::Grid;

/// A similarity transformation of geocentric coordinates, with the small-angle matrix.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Helmert {
    /// In metres.
    pub translation: [f64; 3],
    /// In seconds of arc, as rotations of the position vector. Those of the coordinate frame have the other sign.
    pub rotation: [f64; 3],
    /// The scale less 1, in parts in a million.
    pub scale: f64,
    /// In metres: the point that it turns about. Only the Molodensky–Badekas method has one.
    pub pivot: [f64; 3],
}

/// One [`Helmert`] on the way, and whether it is taken backwards, which transposes its matrix.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Leg {
    /// As it is published.
    pub helmert: Helmert,
    /// Whether the way leads from its target to its source.
    pub inverted: bool,
}

/// The kind of the positions that a [`Route`] starts from.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Start {
    /// Latitudes and longitudes, in degrees from Greenwich.
    Geographic(Ellipsoid),
    /// Eastings and northings.
    Grid(Box<Grid>),
    /// EPSG:3857: the sphere's Mercator formulas, on the latitudes of this ellipsoid.
    WebMercator(Ellipsoid),
}

impl Start {
    /// The ellipsoid of its datum.
    pub fn ellipsoid(&self) -> &Ellipsoid {
        match self {
            Self::Geographic(ellipsoid) | Self::WebMercator(ellipsoid) => ellipsoid,
            Self::Grid(grid) => &grid.ellipsoid,
        }
    }
}

/// Where positions come from, and the datum shift that follows. The height is 0 wherever a point starts.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Route {
    /// The positions.
    pub start: Start,
    /// With none, latitudes and longitudes pass unchanged.
    pub legs: Vec<Leg>,
    /// What `tmerc --from` would take.
    pub definition: String,
    /// What `tmerc --shift` would take, if the datums differ.
    pub shift: Option<String>,
    /// The name of the operation, if there is one.
    pub operation: Option<String>,
    /// In metres: how well the operation is stated to agree with the ground.
    pub accuracy: Option<f64>,
}

impl Route {
    /// With no words to describe it.
    pub fn new(start: Start, legs: Vec<Leg>) -> Self {
        Self { start, legs, definition: String::new(), shift: None, operation: None, accuracy: None }
    }
}
