//! The positions that a fit starts from, in doubles. Each is measured from the source's own centre.

use super::frame::{self, Frame, Image};
use super::plane::{Pair, Span};
use super::sampling::widened;
use tm_model::{Float, Region, Route, Start, number};

/// Each has the central meridian of the fit's grid, which is what that grid's angles are measured from.
pub(super) enum Source {
    Degrees(f64),
    Grid(Box<Frame<'static>>, f64),
    WebMercator { radius: f64, angles: Pair<Span>, meridian: f64 },
}

impl Source {
    /// `None` if the region is too wide for it. Web Mercator jumps at the antimeridian.
    pub(super) fn new(route: Option<&Route>, region: &Region, meridian: f64) -> Option<Self> {
        let angles = frame::angles(region);
        Some(match route.map(|route| &route.start) {
            None | Some(Start::Geographic(_)) => Self::Degrees(meridian),
            Some(Start::Grid(grid)) => {
                Self::Grid(Box::new(Frame::new(grid, None, region, Float::Double)?), meridian)
            }
            Some(Start::WebMercator(_)) if angles.east.greatest() > 180.0 => return None,
            Some(Start::WebMercator(ellipsoid)) => {
                Self::WebMercator { radius: number::to_f64(ellipsoid.radius()), angles, meridian }
            }
        })
    }

    pub(super) fn centre(&self) -> Pair {
        match self {
            Self::Degrees(meridian) => Pair::new(*meridian, 0.0),
            Self::Grid(own, _) => own.centre.grid,
            Self::WebMercator { .. } => Pair::default(),
        }
    }

    /// The most metres on the ground in one of its lengths.
    pub(super) fn metres_per_unit(&self) -> f64 {
        match self {
            Self::Degrees(_) => f64::NAN,
            Self::Grid(own, _) => own.metres_per_unit,
            Self::WebMercator { angles, .. } => {
                1.01 * libm::cos(0_f64.clamp(angles.north.low, angles.north.high).to_radians())
            }
        }
    }

    /// Unless it is in degrees: the box round the region and `margin` metres more.
    pub(super) fn extent(&self, margin: f64) -> Option<Pair<Span>> {
        match self {
            Self::Degrees(_) => None,
            Self::Grid(own, _) => Some(
                own.extent()
                    .map(|span| widened(span.padded(margin * own.widest_scale / own.metres_per_unit))),
            ),
            Self::WebMercator { angles, meridian, .. } => {
                let corner = |east: f64, north: f64| self.position(Pair::new(east - meridian, north));
                let (low, high) = (
                    corner(angles.east.low, angles.north.low)?,
                    corner(angles.east.high, angles.north.high)?,
                );
                let margin = 1.01 * margin / libm::cos(angles.north.greatest().to_radians());
                Some(Pair::each(|axis| Span { low: low[axis], high: high[axis] }.padded(margin)))
            }
        }
    }

    /// Where a row of its positions goes on the fit's grid.
    pub(super) fn images(&self, target: &Frame<'_>, north: f64, easts: &[f64]) -> Option<Vec<Image>> {
        match self {
            Self::Degrees(meridian) => {
                target.images(north, &Vec::from_iter(easts.iter().map(|east| east + meridian)))
            }
            Self::WebMercator { radius, .. } => {
                let lons: Vec<f64> = easts.iter().map(|east| (east / radius).to_degrees()).collect();
                target.images(libm::atan(libm::sinh(north / radius)).to_degrees(), &lons)
            }
            Self::Grid(own, _) => {
                let image =
                    |angles: Pair| target.images(angles.north, &[angles.east + own.centre.start.east])?.pop();
                own.sources(north, easts)?.into_iter().map(image).collect()
            }
        }
    }

    /// From degrees, with the longitude measured from the meridian of the fit's grid.
    pub(super) fn position(&self, angles: Pair) -> Option<Pair> {
        match self {
            Self::Degrees(_) => Some(angles),
            Self::Grid(own, meridian) => {
                Some(own.images(angles.north, &[angles.east + meridian])?.pop()?.position)
            }
            Self::WebMercator { radius, meridian, .. } => Some(Pair::new(
                (angles.east + meridian).to_radians() * radius,
                libm::asinh(libm::tan(angles.north.to_radians())) * radius,
            )),
        }
    }
}
