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
pub struct HelmertStep {
    /// As it is published.
    pub helmert: Helmert,
    /// Whether the way leads from its target to its source.
    pub inverted: bool,
}

impl HelmertStep {
    /// The way back.
    #[must_use]
    pub fn reversed(self) -> Self {
        Self { inverted: !self.inverted, ..self }
    }

    /// Where it takes a geocentric point, in metres.
    pub fn moved(&self, point: [f64; 3]) -> [f64; 3] {
        let Self { helmert: Helmert { translation, rotation, scale, pivot }, inverted } = *self;
        let (scale, sign) = (1.0 + scale * 1e-6, if inverted { -1.0 } else { 1.0 });
        let turn = rotation.map(|seconds| sign * (seconds / 3600.0).to_radians());
        let arm = [0, 1, 2].map(|k| {
            if inverted { (point[k] - pivot[k] - translation[k]) / scale } else { point[k] - pivot[k] }
        });
        [0, 1, 2].map(|k| {
            let (next, last) = ((k + 1) % 3, (k + 2) % 3);
            let turned = arm[k] + (turn[next] * arm[last] - turn[last] * arm[next]);
            pivot[k] + if inverted { turned } else { translation[k] + scale * turned }
        })
    }
}

/// The kind of the positions that a [`Route`] starts from.
#[derive(Clone, Debug, PartialEq)]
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
pub struct Route {
    /// The positions.
    pub start: Start,
    /// With none, latitudes and longitudes pass unchanged.
    pub legs: Vec<HelmertStep>,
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
    pub fn new(start: Start, legs: Vec<HelmertStep>) -> Self {
        Self { start, legs, definition: String::new(), shift: None, operation: None, accuracy: None }
    }
}
