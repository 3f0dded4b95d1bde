//! One direction of a datum shift, on vector lanes. The height is 0 where a point starts.
//!
//! A shift moves a point by little, so the way back from geocentric coordinates is one short step from the starting
//! latitude and longitude, with no arctangent. Where that step is not short, as beside a pole, the long way is taken.

use super::helmert::Movement;
use crate::angle::{self, MAX_LONGITUDE};
use crate::batch::{Columns, Direction};
use crate::ellipsoid::Ellipsoid;
use crate::error::{Error, require};
use crate::point::LatLon;
use crate::series::less_turns;
use crate::simd::dispatch::{self, Mapping};
use crate::simd::lanes::{Lanes, polynomial};
use crate::simd::registers::Register;
use crate::simd::vector::Vector;

/// Of ν as a series in sin²φ. The next term is 0.1 µm on the Earth, and only differences of two count in full.
const TERMS: usize = 6;
/// In radians. At these, the first term that the short step leaves out is under 0.1 µm.
const MAX_TURN: f64 = 0.002;
const MAX_RISE: f64 = 1.5e-4;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Geocentric {
    movement: Movement,
    /// At the start and at the end.
    radii: [f64; 2],
    e2: [f64; 2],
    /// ν at the end, and that at the start less it.
    prime_vertical: [f64; TERMS],
    excess: [f64; TERMS],
}

/// One movement for all points, or one for each point of a block.
trait Moves {
    /// An entry of the matrix, for the lanes from the point `first` on.
    fn entry<R: Register>(&self, like: R, axis: usize, column: usize, first: usize) -> Vector<R>;

    #[cfg_attr(optimised, inline(always))]
    fn along<R: Register>(&self, axis: usize, first: usize, [x, y, z]: [Vector<R>; 3]) -> Vector<R> {
        let last = z.mul_add(self.entry(x.0, axis, 2, first), self.entry(x.0, axis, 3, first));
        x.mul_add(self.entry(x.0, axis, 0, first), y.mul_add(self.entry(x.0, axis, 1, first), last))
    }
}

impl Moves for Movement {
    #[cfg_attr(optimised, inline(always))]
    fn entry<R: Register>(&self, like: R, axis: usize, column: usize, _: usize) -> Vector<R> {
        Vector(like.splat(self.0[axis][column]))
    }
}

impl Geocentric {
    pub(super) fn new(from: Ellipsoid, movement: Movement, to: Ellipsoid) -> Result<Self, Error> {
        for Ellipsoid { radius, flattening } in [from, to] {
            require(
                (0.0..=0.004).contains(&flattening),
                "flattening",
                flattening,
                "from 0 to 0.004 for a datum shift",
            )?;
            require((6.3e6..=6.4e6).contains(&radius), "radius", radius, "the Earth's for a datum shift")?;
        }
        let (radii, e2) =
            ([from.radius, to.radius], [from, to].map(|one| one.flattening * (2.0 - one.flattening)));
        let term = |end: usize, power: usize| {
            (1..=power).fold(radii[end], |term, k| term * e2[end] * (1.0 - 0.5 / k as f64))
        };
        let [prime_vertical, excess] =
            [core::array::from_fn(|k| term(1, k)), core::array::from_fn(|k| term(0, k) - term(1, k))];
        Ok(Self { movement, radii, e2, prime_vertical, excess })
    }

    #[cfg(feature = "crs-at-run-time")]
    pub(super) fn movement(&self) -> Movement {
        self.movement
    }

    /// NaN where the step is not short.
    #[cfg_attr(optimised, inline(always))]
    fn short_step<R: Register>(
        &self,
        moves: &impl Moves,
        first: usize,
        [longitude, lat]: [Vector<R>; 2],
    ) -> [Vector<R>; 2] {
        let (like, lon) = (lat, less_turns(longitude, longitude));
        let ([sin, cos, _], beyond) = (lat.abs().sin_cos_degrees(), like.constant(90.0) - lon.abs());
        let [sin_lon, cos_lon, _] = lon.abs().lesser(like.constant(180.0) - lon.abs()).sin_cos_degrees();
        let (sin, sin_lon, cos_lon) = (sin.flip_by(lat), sin_lon.flip_by(lon), cos_lon.flip_by(beyond));
        let (own_nu, excess) =
            (polynomial(sin * sin, &self.prime_vertical), polynomial(sin * sin, &self.excess));
        let (nu, polar) = (own_nu + excess, like.splat(1.0 - self.e2[0]));
        let parallel = nu * cos;
        let start = [parallel * cos_lon, parallel * sin_lon, nu * sin * polar];
        let (dx, dy, dz) =
            (moves.along(0, first, start), moves.along(1, first, start), moves.along(2, first, start));
        let (outwards, eastwards) = (dx.mul_add(cos_lon, dy * sin_lon), dy.mul_add(cos_lon, -(dx * sin_lon)));
        let from_axis = parallel + outwards;
        let turn = eastwards / from_axis;

        // From the point of this latitude on the other ellipsoid: away from the axis, and along it.
        let away = (eastwards * turn).mul_add(
            (turn * turn).mul_add(like.constant(-0.125), like.constant(0.5)),
            excess.mul_add(cos, outwards),
        );
        let along = excess.mul_add(polar, own_nu * like.splat(self.e2[1] - self.e2[0])).mul_add(sin, dz);
        let (north, up) = (along.mul_add(cos, -(away * sin)), away.mul_add(cos, along * sin));
        let per_w2 = own_nu * own_nu * like.splat(1.0 / (self.radii[1] * self.radii[1]));
        let rise = north / (own_nu * per_w2).mul_add(like.splat(1.0 - self.e2[1]), up);
        // That is δ + δ²·M′/2M + δ³/3, for the change δ of the latitude and the meridian's radius M.
        let bend =
            (sin * cos * per_w2).mul_add(like.splat(1.5 * self.e2[1]), rise * like.constant(1.0 / 3.0));
        let changes = [
            (turn * turn * like.constant(-1.0 / 3.0)).mul_add(turn, turn),
            (-(rise * rise)).mul_add(bend, rise),
        ];

        let is_short =
            R::both(turn.abs().at_most(like.constant(MAX_TURN)), rise.abs().at_most(like.constant(MAX_RISE)));
        let is_clear = R::both(
            lat.abs().at_most(like.constant(89.0)),
            longitude.abs().at_most(like.constant(MAX_LONGITUDE)),
        );
        let (valid, degrees) = (R::both(is_short, is_clear), like.degrees_per_radian());
        let lon = changes[0].mul_add(degrees, lon);
        [less_turns(lon, lon).or_nan(valid), changes[1].mul_add(degrees, lat).or_nan(valid)]
    }

    #[cold]
    fn long_way(&self, [lon, lat]: [f64; 2]) -> Result<[f64; 2], Error> {
        /// Each gains a factor of e².
        const STEPS: usize = 7;
        angle::check(LatLon { lat, lon })?;
        let ((sin, cos), (sin_lon, cos_lon)) =
            (libm::sincos(lat.to_radians()), libm::sincos((lon - angle::whole_turns(lon)).to_radians()));
        let nu = |end: usize, sin: f64| self.radii[end] / libm::sqrt(1.0 - self.e2[end] * sin * sin);
        let start = [cos * cos_lon, cos * sin_lon, (1.0 - self.e2[0]) * sin].map(|part| part * nu(0, sin));
        let [x, y, z] = [0, 1, 2].map(|k| {
            start[k] + (0..3).fold(self.movement.0[k][3], |sum, j| sum + self.movement.0[k][j] * start[j])
        });
        let step = |lat: f64, _| {
            libm::atan2(z + self.e2[1] * nu(1, libm::sin(lat)) * libm::sin(lat), libm::hypot(x, y))
        };
        Ok([libm::atan2(y, x), (0..STEPS).fold(lat.to_radians(), step)].map(f64::to_degrees))
    }

    pub(super) fn point(&self, pair: [f64; 2]) -> Result<[f64; 2], Error> {
        let [lon, lat, ..] = dispatch::point(self, None, Direction::Forward, pair[0], pair[1], false);
        if lon.is_nan() { self.long_way(pair) } else { Ok([lon, lat]) }
    }

    /// A point that fails becomes NaN.
    #[inline]
    pub(super) fn block(&self, source: [&[f64]; 2], [lons, lats]: [&mut [f64]; 2]) {
        if dispatch::one_way::<_, true>(
            self,
            None,
            Columns { source: Some(source), target: [lons, lats], factors: None, upcoming: None },
        ) > 0
        {
            for (index, (lon, lat)) in
                lons.iter_mut().zip(lats).enumerate().filter(|(_, (lon, _))| lon.is_nan())
            {
                [*lon, *lat] = self.long_way(source.map(|column| column[index])).unwrap_or([f64::NAN; 2]);
            }
        }
    }
}

impl Mapping for Geocentric {
    const HAS_FACTORS: bool = false;

    #[cfg_attr(optimised, inline(always))]
    fn run<R: Register, const FORWARD: bool>(
        &self,
        _: usize,
        pair: [Vector<R>; 2],
        _: bool,
    ) -> [Vector<R>; 4] {
        let [lon, lat] = self.short_step(&self.movement, 0, pair);
        [lon, lat, lon, lon]
    }
}

/// Shifts between the same two ellipsoids, with a movement for each point of a block.
#[cfg(feature = "crs-at-run-time")]
pub(super) struct EachItsOwn<'a> {
    pub(super) any: &'a Geocentric,
    /// By the row and the column of the matrix, and then by point.
    pub(super) movements: [[[f64; crate::batch::BLOCK]; 4]; 3],
}

#[cfg(feature = "crs-at-run-time")]
impl Moves for EachItsOwn<'_> {
    #[cfg_attr(optimised, inline(always))]
    fn entry<R: Register>(&self, like: R, axis: usize, column: usize, first: usize) -> Vector<R> {
        Vector(like.load(&self.movements[axis][column][first..]))
    }
}

#[cfg(feature = "crs-at-run-time")]
impl Mapping for EachItsOwn<'_> {
    const HAS_FACTORS: bool = false;

    #[cfg_attr(optimised, inline(always))]
    fn run<R: Register, const FORWARD: bool>(
        &self,
        first: usize,
        pair: [Vector<R>; 2],
        _: bool,
    ) -> [Vector<R>; 4] {
        let [lon, lat] = self.any.short_step(self, first, pair);
        [lon, lat, lon, lon]
    }
}
