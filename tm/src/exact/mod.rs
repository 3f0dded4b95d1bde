//! The exact mapping of Thompson and Lee, Karney (2011), §3 and §5.
//!
//! This file folds a point into the first quadrant and places the result on the grid. `lee` has the
//! equations, `newton` inverts them, and `starts` gives it its first guesses.

mod carlson;
mod complex;
mod footpoint;
mod jacobi;
mod lee;
mod newton;
mod starts;

use crate::angle::{self, EDGE_SLACK};
use crate::batch::Direction;
use crate::error::require;
use crate::kernel::Kernel;
use crate::real::{Functions, negated_if};
use crate::{Error, Grid, LatLon, Projection, Real, conformal};
use lee::{Geographic, Planar, Shape, State};

/// How far south the standard reverse mapping follows the map across the cut on the equator, in degrees.
const PAST_THE_CUT: f64 = 1.0;
/// In units of the radius: beyond any image that doubles can tell from infinity.
const MAX_EASTING: f64 = 1e100;
/// Round-off grows as 1/(1 − f)², and is 0.02 mm here for the Earth's radius.
const MAX_FLATTENING: f64 = 0.99;

/// The exact projection, on Jacobi's elliptic functions, at the precision of `T`.
///
/// It covers the whole of an oblate ellipsoid or a sphere. The equator is cut between the branch
/// points, (1 ± e)·90° from the central meridian. Latitude 0 takes the northern side of that cut up to
/// 90° from the meridian, and the southern edge of the map beyond. The reverse follows the map 1° across
/// the cut, and refuses points that lie farther out.
///
/// ```
/// use tm::{Ellipsoid, Exact, Grid, LatLon, Projection};
///
/// let exact = Exact::new(Grid::new(Ellipsoid::WGS84))?;
/// let point = exact.forward(LatLon { lat: -10.0, lon: 100.0 })?;
/// assert!((point.northing + 14_801_410.929_437).abs() < 1e-6);
/// # Ok::<(), tm::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Exact<T: Real = f64> {
    shape: Shape<T>,
    central_meridian: T,
    scale: T,
    /// k₀a in grid units, negative on a south-orientated grid.
    size: T::Wide,
    per_size: T::Wide,
    /// The grid coordinates of the central meridian on the equator.
    offsets: [T::Wide; 2],
    extended: bool,
}

/// A point in Thompson's projection, w = u + iv: the argument of the elliptic functions.
///
/// The first octant of the ellipsoid lies within 0 ≤ u ≤ K(e), 0 ≤ v ≤ K(√(1 − e²)).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Thompson<T = f64> {
    /// To the north; K at the pole.
    pub u: T,
    /// To the east.
    pub v: T,
}

/// The mirrors that bring a point into the first quadrant.
struct Mirrors {
    west: bool,
    south: bool,
    far: bool,
}

impl Mirrors {
    fn convergence<T: Real>(&self, folded: T) -> T {
        negated_if(self.west != self.south, if self.far { -folded + 180.0 } else { folded })
    }
}

impl<T: Real> Exact<T> {
    /// The projection for a grid on an oblate ellipsoid or a sphere.
    ///
    /// # Errors
    /// If a parameter is out of range, or the ellipsoid is prolate or has a flattening above 0.99.
    pub fn new(grid: Grid<T>) -> Result<Self, Error> {
        let wide = grid.widened()?;
        if grid.ellipsoid.flattening < grid.scale.lift(0.0) {
            return Err(Error::Prolate(grid.ellipsoid.flattening.to_f64()));
        }
        let flattening = grid.ellipsoid.flattening.to_f64();
        require(
            flattening <= MAX_FLATTENING,
            "flattening",
            flattening,
            "at most 0.99 for the exact mapping",
        )?;
        let size = negated_if(grid.south_orientated, wide.scale * wide.ellipsoid.radius / wide.unit);
        let origin_arc = lee::meridian_arc(wide.ellipsoid.flattening, wide.origin.lat);
        Ok(Self {
            shape: Shape::new(wide.ellipsoid.flattening),
            central_meridian: grid.origin.lon - angle::whole_turns(grid.origin.lon.to_f64()),
            scale: grid.scale,
            size,
            per_size: size.recip(),
            offsets: [wide.false_easting, wide.false_northing - size * origin_arc],
            extended: false,
        })
    }

    /// Uses the extended domain of §5 of the paper: the northern hemisphere, continued south across the
    /// equator between the branch points. Other southern points are refused.
    #[must_use]
    pub fn with_extended_domain(self) -> Self {
        Self { extended: true, ..self }
    }

    /// The Thompson coordinates of a point, measured from the central meridian on the equator.
    ///
    /// # Errors
    /// As [`Projection::forward`].
    pub fn thompson(&self, point: LatLon<T>) -> Result<Thompson<T>, Error> {
        let (folded, mirrors) = self.fold(point)?;
        let State { u, v } = newton::from_geographic(&self.shape, &folded)?.after;
        let north =
            if mirrors.far { self.shape.quarter_periods[0] * 2.0 - u.argument() } else { u.argument() };
        Ok(Thompson { u: negated_if(mirrors.south, north), v: negated_if(mirrors.west, v.argument()) })
    }

    fn fold(&self, point: LatLon<T>) -> Result<(Geographic<T>, Mirrors), Error> {
        angle::check(point)?;
        let (zero, right) = (self.scale.lift(0.0), self.scale.lift(90.0));
        let turns = angle::whole_turns((point.lon - self.central_meridian).to_f64());
        let east = (point.lon - turns) - self.central_meridian;
        let far = east.abs() > right;
        let lon = if far { (-east.abs() + 180.0).abs() } else { east.abs() };
        let south = !self.extended && (point.lat.is_negative() || (far && point.lat == zero));
        let lat = if self.extended && point.lat < zero { point.lat } else { point.lat.abs() };
        if lat < zero && lon < self.shape.branch_longitude * (-lon.epsilon() * 4.0 + 1.0) {
            return Err(Error::OutsideExtendedDomain);
        }
        if lat == -right || (self.shape.is_sphere() && lat <= zero && lon == right) {
            return Err(Error::Singular);
        }
        Ok((Geographic::new(&self.shape, lat, lon), Mirrors { west: east.is_negative(), south, far }))
    }

    fn forward_point(&self, point: LatLon<T>, factors: bool) -> Result<[T; 4], Error> {
        let (folded, mirrors) = self.fold(point)?;
        let shape = &self.shape;
        let solution = newton::from_geographic(shape, &folded)?;
        // The trapezoid rule carries ζ over the last step, so the rounding of that step does not count.
        let slopes = [solution.before.slope(shape), solution.after.slope(shape)];
        let last_step = (slopes[0] + slopes[1]) * solution.residual * 0.5;
        let Planar { east, north } = solution.before.planar(shape);
        let (east, north) = (east + last_step.im.widen(), north + last_step.re.widen());
        let north = if folded.is_on_straight_equator(shape) { north.lift(0.0) } else { north };
        let north = if mirrors.far { shape.quarter_meridian * 2.0 - north } else { north };
        let easting = T::narrow(self.offsets[0] + negated_if(mirrors.west, east) * self.size);
        let northing = T::narrow(self.offsets[1] + negated_if(mirrors.south, north) * self.size);
        if !(easting.to_f64().is_finite() && northing.to_f64().is_finite()) {
            return Err(Error::Singular);
        }
        if !factors {
            return Ok([easting, northing, self.scale, self.scale]);
        }
        let (convergence, stretch) = if folded.is_pole() {
            (folded.lon, self.scale.lift(1.0))
        } else {
            let parallel = (-shape.m * folded.sin_lat * folded.sin_lat + 1.0).sqrt() / folded.cos_lat;
            (solution.after.convergence(shape), slopes[1].norm_squared().sqrt() * parallel)
        };
        Ok([easting, northing, mirrors.convergence(convergence), stretch * self.scale])
    }

    /// Folds grid coordinates, or returns `None` if they are off the map.
    fn fold_planar(&self, [easting, northing]: [T; 2]) -> Option<(Planar<T>, Mirrors)> {
        let east = (easting.widen() - self.offsets[0]) * self.per_size;
        let north = (northing.widen() - self.offsets[1]) * self.per_size;
        let south = !self.extended && north.is_negative();
        let (quarter, north) = (self.shape.quarter_meridian, negated_if(south, north));
        // The pole itself must not go to the far side because its northing was rounded up.
        let far = T::narrow(north) > T::narrow(quarter);
        let mirrors = Mirrors { west: east.is_negative(), south, far };
        let (mut east, mut north) = (east.abs(), if far { quarter * 2.0 - north } else { north });
        if north.is_negative() {
            let short_of_branch = self.shape.branch_easting.widen() - east;
            if !self.extended || self.shape.is_sphere() || short_of_branch.to_f64() > EDGE_SLACK {
                north = (north.to_f64() >= -EDGE_SLACK).then(|| north.lift(0.0))?;
            } else if !short_of_branch.is_negative() {
                east = east + short_of_branch;
            }
        }
        (east.to_f64() <= MAX_EASTING && north.to_f64() >= -MAX_EASTING)
            .then_some((Planar { east, north }, mirrors))
    }

    fn reverse_point(&self, pair: [T; 2], factors: bool) -> Result<[T; 4], Error> {
        let shape = &self.shape;
        let off_the_map = Error::OffTheMap { easting: pair[0].to_f64(), northing: pair[1].to_f64() };
        let (planar, mirrors) = self.fold_planar(pair).ok_or(off_the_map)?;
        let solution = newton::from_planar(shape, &planar)?;
        let w = solution.after;
        let mut sphere = w.on_sphere(shape);
        if !solution.stepped {
            let rest = solution.residual / w.slope(shape);
            (sphere.excess.re, sphere.excess.im) = (sphere.excess.re - rest.re, sphere.excess.im - rest.im);
        }
        let geographic = conformal::to_geographic(shape.m, sphere.sin_lat, sphere.cos_lat, sphere.excess.re);
        let geographic = geographic.ok_or(if self.extended { Error::NoConvergence } else { off_the_map })?;
        let (whole, rest) = angle::split_atan2(sphere.sin_lat, sphere.cos_lat);
        let (lat, right) = (shape.in_degrees(whole, rest + geographic.change), self.scale.lift(90.0));
        let lat = if lat > right { right } else { lat };
        if !self.extended && lat.to_f64() < -PAST_THE_CUT {
            return Err(off_the_map);
        }
        let (whole, rest) = angle::split_atan2(sphere.lon.im, sphere.lon.re);
        let rest = negated_if(mirrors.west != mirrors.far, (rest - sphere.excess.im) / shape.radian);
        let whole =
            self.central_meridian + negated_if(mirrors.west, if mirrors.far { 180.0 - whole } else { whole });
        let lon = (whole - angle::whole_turns((whole + rest).to_f64())) + rest;
        if !factors {
            return Ok([lon, negated_if(mirrors.south, lat), self.scale, self.scale]);
        }
        let stretch =
            ((-shape.m * geographic.sin * geographic.sin + 1.0) / w.h(shape)).sqrt() / geographic.cos_ratio;
        Ok([
            lon,
            negated_if(mirrors.south, lat),
            mirrors.convergence(w.convergence(shape)),
            stretch * self.scale,
        ])
    }
}

impl<T: Real> Projection<T> for Exact<T> {}

impl<T: Real> Kernel<T> for Exact<T> {
    fn point(&self, direction: Direction, [east, north]: [T; 2], factors: bool) -> Result<[T; 4], Error> {
        match direction {
            Direction::Forward => self.forward_point(LatLon { lat: north, lon: east }, factors),
            Direction::Reverse => self.reverse_point([east, north], factors),
        }
    }
}
