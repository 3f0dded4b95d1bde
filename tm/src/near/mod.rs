//! The projection within 3.5° of the central meridian, by generated polynomials that are good to round-off.
//!
//! With s and c the sine and cosine of the latitude φ, or in reverse of the rectifying latitude μ:
//!
//! | Forward | Reverse, with t = x/c | Factors |
//! |---|---|---|
//! | x = λ·c·P(s², λ²) | λ = t·P(s², t²) | γ = λ·s·P(s², λ²) |
//! | y = k₀A·φ + s·c·Q(s², λ²) | φ = μ + s·c·Q(s², t²) | k = k₀·(1 + Q(s², λ²)) |
//!
//! The forward has no division or square root. As in the series, the northing is the exact latitude plus a
//! small correction, so it is rounded about once.

mod rows;

use crate::batch::{BLOCK, Columns, Direction};
use crate::grid::Grid;
use crate::series::{Series, Split, from_grid, from_meridian, less_turns};
use crate::simd::dispatch::{self, Mapping, VectorLevel};
use crate::simd::lanes::Lanes;
use crate::simd::registers::Register;
use crate::simd::vector::Vector;

tm_macros::__near_meridian!();

/// In degrees. Nearer the pole, t = x/c would lose digits.
const MAX_MU: f64 = 89.0;
/// Far more than the round-off of a quick test of the reach.
const SLACK: f64 = 1e-6;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Near {
    forward: ForwardTerms,
    reverse: ReverseTerms,
    factors: FactorsTerms,
    scale: f64,
    /// k₀a in grid units, negative on a south-orientated grid.
    size: f64,
    /// Grid units in a degree of μ, and its reciprocal.
    degree: [Split<f64>; 2],
    false_easting: f64,
    /// The grid's own meridian, and the northing of the equator.
    pub(crate) origin: [f64; 2],
    /// What that northing leaves out.
    northing_rest: f64,
}

/// The size of μ in two parts, with its sine and cosine. Its sign is that of `north`.
#[derive(Clone, Copy)]
struct Rectifying<L> {
    mu: L,
    mu_rest: L,
    north: L,
    sin: L,
    cos: L,
}

impl<L: Lanes> Rectifying<L> {
    /// The longitude, and the size of the latitude.
    #[cfg_attr(optimised, inline(always))]
    fn angles(self, meridian: L, t: L, [p, q]: [L; 2]) -> [L; 2] {
        let lat = (self.sin * self.cos).mul_add(q, self.mu_rest) + self.mu;
        [t.mul_add(p, less_turns(meridian, t.mul_add(p, meridian))), lat]
    }
}

impl Near {
    /// `None` unless the flattening is from 0 to 1/286. `series` is that of the same grid, but for its false easting.
    pub(crate) const fn new<const N: usize>(grid: &Grid, series: &Series<N>) -> Option<Self> {
        let n = grid.ellipsoid.flattening / (2.0 - grid.ellipsoid.flattening);
        if n < 0.0 || n > MAX_THIRD_FLATTENING {
            return None;
        }
        let ((meridian, equator), size) = (series.origin(), grid.scale * grid.ellipsoid.radius / grid.unit);
        Some(Self {
            forward: forward_terms(n),
            reverse: reverse_terms(n),
            factors: factors_terms(n),
            scale: grid.scale,
            size: if grid.south_orientated { -size } else { size },
            degree: series.meridian_degree(),
            false_easting: grid.false_easting,
            origin: [meridian, equator.high],
            northing_rest: equator.low,
        })
    }

    /// `sin` is that of the latitude's size, whose sign is that of `north`.
    #[cfg_attr(optimised, inline(always))]
    fn with_factors<L: Lanes<Scalar = f64>>(
        &self,
        [x, y]: [L; 2],
        valid: L::Mask,
        at: Option<[L; 3]>,
    ) -> [L; 4] {
        let [x, y] = [x.or_nan(valid), y.or_nan(valid)];
        let Some([east, sin, north]) = at else { return [x, y, x, x] };
        let ([p, q], scale) = (factors_sums(&self.factors, sin * sin, east * east), x.splat(self.scale));
        [x, y, (east * sin * p).flip_by(north).or_nan(valid), scale.mul_add(q, scale).or_nan(valid)]
    }

    #[cfg_attr(optimised, inline(always))]
    fn forward<L: Lanes<Scalar = f64>>(&self, centred: Centred<L>, latitude: L, factors: bool) -> [L; 4] {
        let [sin, cos, _] = latitude.abs().sin_cos_degrees();
        let (east, sums) =
            (centred.east, forward_sums(&self.forward, sin * sin, centred.east * centred.east));
        let (pair, valid) = self.on_grid(centred, [latitude, sin, cos], sums);
        self.with_factors(pair, valid, factors.then_some([east, sin, latitude]))
    }

    /// The last steps of the forward, and whether the point is within reach.
    #[cfg_attr(optimised, inline(always))]
    fn on_grid<L: Lanes<Scalar = f64>>(
        &self,
        Centred { east, equator, in_range }: Centred<L>,
        [latitude, sin, cos]: [L; 3],
        [p, q]: [L; 2],
    ) -> ([L; 2], L::Mask) {
        let (like, lat) = (latitude, latitude.abs());
        let valid = L::both(in_range, east.abs().at_most(like.constant(MAX_LONGITUDE_OFFSET)));
        let (parallel, degree) = (cos * like.splat(self.size), self.degree[0]);
        let rest = (sin * parallel).mul_add(
            q,
            lat.mul_add(like.splat(degree.low), like.splat(self.northing_rest).flip_by(latitude)),
        );
        let northing = lat.exact_mul_add(like.splat(degree.high), rest).flip_by(latitude) + equator;
        let easting = (east * parallel).mul_add(p, like.splat(self.false_easting));
        ([easting, northing], valid)
    }

    #[cfg_attr(optimised, inline(always))]
    fn rectifying<L: Lanes<Scalar = f64>>(&self, equator: L, northing: L) -> Rectifying<L> {
        let origin = [equator, northing.splat(self.northing_rest)];
        let [mu, mu_rest, north] = from_grid(northing, self.degree[1], origin);
        let [sin, cos, _] = mu.sin_cos_degrees();
        Rectifying { mu, mu_rest, north, sin, cos }
    }

    /// t, and whether the point is within reach.
    #[cfg_attr(optimised, inline(always))]
    fn quotient<L: Lanes<Scalar = f64>>(
        &self,
        Rectifying { mu, cos, .. }: Rectifying<L>,
        easting: L,
    ) -> (L, L::Mask) {
        let t = (easting - mu.splat(self.false_easting)) / (cos * mu.splat(self.size));
        (t, L::both(mu.at_most(mu.constant(MAX_MU)), t.abs().at_most(mu.constant(MAX_QUOTIENT))))
    }

    #[cfg_attr(optimised, inline(always))]
    fn reverse<L: Lanes<Scalar = f64>>(
        &self,
        [meridian, equator]: [L; 2],
        [easting, northing]: [L; 2],
        factors: bool,
    ) -> [L; 4] {
        let row = self.rectifying(equator, northing);
        let (t, valid) = self.quotient(row, easting);
        let sums = reverse_sums(&self.reverse, row.sin * row.sin, t * t);
        let [longitude, lat] = row.angles(meridian, t, sums);
        let at = if factors { Some([t * sums[0], lat.sin_cos_degrees()[0], row.north]) } else { None };
        self.with_factors([longitude, lat.flip_by(row.north)], valid, at)
    }

    /// Whether a point about the grid's own meridian may be within reach, by its longitude or easting alone. It errs
    /// only towards yes.
    #[inline]
    pub(crate) fn may_reach(&self, direction: Direction, east: f64) -> bool {
        match direction {
            Direction::Forward => {
                ((east - self.origin[0]).abs() - 180.0).abs() >= 180.0 - MAX_LONGITUDE_OFFSET - SLACK
            }
            Direction::Reverse => {
                (east - self.false_easting).abs() <= (MAX_QUOTIENT + SLACK) * self.size.abs()
            }
        }
    }

    /// The same, but it seldom errs.
    #[inline]
    pub(crate) fn likely_reaches(&self, direction: Direction, [east, north]: [f64; 2]) -> bool {
        if direction == Direction::Forward {
            return self.may_reach(direction, east);
        }
        let mu = (north - self.origin[1]) * self.degree[1].high.to_radians();
        // Taylor's series is above the cosine when it stops at a positive term.
        let square = mu * mu;
        let cos = 1.0
            + square * (-0.5 + square * (1.0 / 24.0 + square * (-1.0 / 720.0 + square * (1.0 / 40_320.0))));
        (east - self.false_easting).abs() <= cos * ((MAX_QUOTIENT + SLACK) * self.size.abs())
    }

    /// About this meridian and this northing of the equator. NaN beyond its reach.
    #[inline]
    pub(crate) fn point(
        &self,
        level: Option<VectorLevel>,
        direction: Direction,
        origins: [f64; 2],
        [east, north]: [f64; 2],
        factors: bool,
    ) -> [f64; 4] {
        dispatch::point(&NearJob { near: self, origins }, level, direction, east, north, factors)
    }

    /// Returns how many points are beyond its reach. Each of those becomes NaN.
    pub(crate) fn columns(
        &self,
        level: Option<VectorLevel>,
        direction: Direction,
        origins: [f64; 2],
        columns: Columns<'_, f64>,
    ) -> usize {
        dispatch::columns(&NearJob { near: self, origins }, level, direction, columns)
    }

    /// The same for up to a block of points, each with its own meridian and equator.
    ///
    /// It is inline, like its callers, so that only the crates that use it compile these kernels.
    #[inline]
    pub(crate) fn block(
        &self,
        level: Option<VectorLevel>,
        direction: Direction,
        origins: &[[f64; BLOCK]; 2],
        columns: Columns<'_, f64>,
    ) -> usize {
        dispatch::columns(&NearJob { near: self, origins }, level, direction, columns)
    }

    /// The same, forward, where the points themselves decide their origins.
    pub(crate) fn forward_about(
        &self,
        level: Option<VectorLevel>,
        centres: impl Centres,
        columns: Columns<'_, f64>,
    ) -> usize {
        dispatch::one_way::<_, true>(&OwnOrigins { near: self, centres }, level, columns)
    }
}

struct NearJob<'a, Origins> {
    near: &'a Near,
    origins: Origins,
}

/// A longitude from its meridian, the northing of the equator, and whether the point is valid at all.
pub(crate) struct Centred<L: Lanes> {
    pub(crate) east: L,
    pub(crate) equator: L,
    pub(crate) in_range: L::Mask,
}

/// Finds the origin of each point from the point itself.
pub(crate) trait Centres {
    fn of<R: Register>(&self, pair: [Vector<R>; 2], start: usize) -> Centred<Vector<R>>;
}

struct OwnOrigins<'a, C> {
    near: &'a Near,
    centres: C,
}

impl<C: Centres> Mapping for OwnOrigins<'_, C> {
    #[cfg_attr(optimised, inline(always))]
    fn run<R: Register, const IS_FORWARD: bool>(
        &self,
        start: usize,
        pair: [Vector<R>; 2],
        factors: bool,
    ) -> [Vector<R>; 4] {
        self.near.forward(self.centres.of(pair, start), pair[1], factors)
    }
}

/// The meridian and the equator's northing for all points, or for each in a block.
trait Origins {
    fn at<R: Register>(&self, like: R, start: usize) -> [Vector<R>; 2];
}

impl Origins for [f64; 2] {
    #[cfg_attr(optimised, inline(always))]
    fn at<R: Register>(&self, like: R, _: usize) -> [Vector<R>; 2] {
        [Vector(like.splat(self[0])), Vector(like.splat(self[1]))]
    }
}

impl Origins for &[[f64; BLOCK]; 2] {
    #[cfg_attr(optimised, inline(always))]
    fn at<R: Register>(&self, like: R, start: usize) -> [Vector<R>; 2] {
        [Vector(like.load(&self[0][start..])), Vector(like.load(&self[1][start..]))]
    }
}

impl<O: Origins> Mapping for NearJob<'_, O> {
    const IS_SHORT: bool = true;

    #[cfg_attr(optimised, inline(always))]
    fn run<R: Register, const IS_FORWARD: bool>(
        &self,
        start: usize,
        pair: [Vector<R>; 2],
        factors: bool,
    ) -> [Vector<R>; 4] {
        let origin = self.origins.at(pair[0].0, start);
        if !IS_FORWARD {
            return self.near.reverse(origin, pair, factors);
        }
        let [meridian, equator] = origin;
        let (east, in_range) = from_meridian(meridian, pair);
        self.near.forward(Centred { east, equator, in_range }, pair[1], factors)
    }
}
