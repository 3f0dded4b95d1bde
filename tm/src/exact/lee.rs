//! Lee's equations in real arithmetic, on an ellipsoid of radius 1.
//!
//! | Symbol | Meaning |
//! |---|---|
//! | m, m′ | e², 1 − e² |
//! | w = u + iv | Thompson coordinates |
//! | s, c, d | sn, cn, dn of (u, m) |
//! | S, C, D | sn, cn, dn of (v, m′) |
//! | H | m·c² + m′·C² |
//! | χ = ψ + iλ | Mercator coordinates, atanh(sn w) − e·atanh(e·sn w) |
//! | ζ | northing + i·easting |

use super::complex::Complex;
use super::jacobi::{Jacobi, Parameter};
use crate::real::{Functions, negated_if};
use crate::{Real, angle, conformal};

/// The constants of one flattening.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shape<T: Real> {
    pub(super) e: T,
    pub(super) m: T,
    /// Of u and of v.
    pub(super) parameters: [Parameter<T>; 2],
    /// K and K′. A sphere has no K′, and repeats K.
    pub(super) quarter_periods: [T; 2],
    /// E.
    pub(super) quarter_meridian: T::Wide,
    /// K′ − E′.
    pub(super) branch_easting: T,
    /// (1 − e)·90°.
    pub(super) branch_longitude: T,
    /// π/180.
    pub(super) radian: T,
    /// After a step of Halley's method below this, the error is below round-off.
    pub(super) last_step: T,
    /// The series from the rectifying latitude to the geographic, for a first guess.
    pub(super) footpoint: super::footpoint::Footpoint,
}

fn parameter<W: Real>(flattening: W) -> Parameter<W> {
    Parameter { m: flattening * (-flattening + 2.0), complement: (-flattening + 1.0) * (-flattening + 1.0) }
}

/// The length of the meridian from the equator to a latitude in degrees.
pub(super) fn meridian_arc<W: Real>(flattening: W, degrees: W) -> W {
    let parameter = parameter(flattening);
    let (sin, cos) = angle::sin_cos(degrees.abs(), degrees.pi() / 180.0);
    let functions = Jacobi::from_ratio(sin, cos, parameter);
    let (u, shortfall) = functions.integrals(parameter.m);
    negated_if(degrees.is_negative(), u - shortfall - parameter.m * sin * cos / functions.dn)
}

impl<T: Real> Shape<T> {
    pub(super) fn new(flattening: T::Wide) -> Self {
        let (zero, one) = (flattening.lift(0.0), flattening.lift(1.0));
        let north = parameter(flattening);
        let east = Parameter { m: north.complement, complement: north.m };
        let complete =
            |parameter: Parameter<T::Wide>| Jacobi::from_ratio(one, zero, parameter).integrals(parameter.m);
        let (k, shortfall) = complete(north);
        let (k_prime, branch_easting) = if north.m > zero { complete(east) } else { (k, zero) };
        let e = north.m.sqrt();
        Self {
            e: T::narrow(e),
            m: T::narrow(north.m),
            parameters: [north, east]
                .map(|p| Parameter { m: T::narrow(p.m), complement: T::narrow(p.complement) }),
            quarter_periods: [k, k_prime].map(T::narrow),
            quarter_meridian: k - shortfall,
            branch_easting: T::narrow(branch_easting),
            branch_longitude: T::narrow((one - e) * 90.0),
            radian: T::narrow(one.pi() / 180.0),
            last_step: cube_root(T::narrow(one).epsilon()) * 0.25,
            footpoint: super::footpoint::Footpoint::new(flattening.to_f64()),
        }
    }

    pub(super) fn is_sphere(&self) -> bool {
        self.m == self.m.lift(0.0)
    }

    /// m′.
    pub(super) fn polar(&self) -> T {
        self.parameters[0].complement
    }

    pub(super) fn in_degrees(&self, whole: f64, radians: T) -> T {
        radians / self.radian + whole
    }
}

/// Of a positive number.
pub(super) fn cube_root<T: Real>(value: T) -> T {
    // Written with the root, so that the square inside asinh stays in range.
    let root = value.sqrt();
    (((root - root.recip()) * 0.5).asinh() / 1.5).exp()
}

/// A folded geographic point, with what Newton's method needs of it.
pub(super) struct Geographic<T> {
    /// In degrees.
    pub(super) lon: T,
    pub(super) sin_lat: T,
    pub(super) cos_lat: T,
    pub(super) sin_lon: T,
    pub(super) cos_lon: T,
    /// e·atanh(e sin φ).
    pub(super) gap: T,
}

impl<T: Real> Geographic<T> {
    pub(super) fn new(shape: &Shape<T>, lat: T, lon: T) -> Self {
        let ((sin_lat, cos_lat), (sin_lon, cos_lon)) =
            (angle::sin_cos(lat.abs(), shape.radian), angle::sin_cos(lon, shape.radian));
        let sin_lat = negated_if(lat.is_negative(), sin_lat);
        Self { lon, sin_lat, cos_lat, sin_lon, cos_lon, gap: conformal::isometric_gap(shape.m, sin_lat) }
    }

    pub(super) fn is_pole(&self) -> bool {
        self.cos_lat == self.lon.lift(0.0)
    }

    pub(super) fn is_on_straight_equator(&self, shape: &Shape<T>) -> bool {
        self.sin_lat == self.lon.lift(0.0) && self.lon <= shape.branch_longitude
    }
}

/// ζ, with its last sums not yet rounded.
pub(super) struct Planar<T: Real> {
    pub(super) east: T::Wide,
    pub(super) north: T::Wide,
}

/// χ, as the point of a sphere with the Mercator coordinates atanh(sn w), less a small excess.
pub(super) struct OnSphere<T> {
    pub(super) sin_lat: T,
    pub(super) cos_lat: T,
    /// The direction of the longitude, not normalised.
    pub(super) lon: Complex<T>,
    /// e·atanh(e·sn w).
    pub(super) excess: Complex<T>,
}

/// A point w.
#[derive(Clone, Copy)]
pub(super) struct State<T> {
    pub(super) u: Jacobi<T>,
    pub(super) v: Jacobi<T>,
}

impl<T: Real> State<T> {
    #[inline]
    pub(super) fn h(&self, shape: &Shape<T>) -> T {
        shape.m * self.u.cn * self.u.cn + shape.polar() * self.v.cn * self.v.cn
    }

    /// sn w and dn w.
    #[inline]
    pub(super) fn sn_and_dn(&self, shape: &Shape<T>) -> [Complex<T>; 2] {
        let Self { u, v } = *self;
        let per_denominator = (v.cn * v.cn + shape.m * u.sn * u.sn * v.sn * v.sn).recip();
        let sn = Complex { re: u.sn * v.dn, im: u.cn * u.dn * v.sn * v.cn };
        let dn = Complex { re: u.dn * v.cn * v.dn, im: -shape.m * u.sn * u.cn * v.sn };
        [sn.scaled(per_denominator), dn.scaled(per_denominator)]
    }

    /// H·cn w/dn w, in a form that is regular at the branch point.
    #[inline]
    fn direction(&self, shape: &Shape<T>) -> Complex<T> {
        let Self { u, v } = *self;
        Complex { re: u.cn * u.dn * v.dn, im: -shape.polar() * u.sn * v.sn * v.cn }
    }

    /// dζ/dχ = cn w/dn w.
    #[inline]
    pub(super) fn slope(&self, shape: &Shape<T>) -> Complex<T> {
        self.direction(shape).scaled(self.h(shape).recip())
    }

    /// In degrees.
    pub(super) fn convergence(&self, shape: &Shape<T>) -> T {
        let direction = self.direction(shape);
        let (whole, rest) = angle::split_atan2(direction.im.abs(), direction.re);
        shape.in_degrees(whole, rest)
    }

    #[inline]
    pub(super) fn on_sphere(&self, shape: &Shape<T>) -> OnSphere<T> {
        let (Self { u, v }, e) = (*self, shape.e);
        let excess = Complex {
            re: (e * u.sn / self.h(shape).sqrt()).asinh(),
            im: (e * u.cn * v.sn).atan2(u.dn * v.cn),
        };
        OnSphere {
            sin_lat: u.sn * v.dn,
            cos_lat: (u.cn * u.cn + shape.polar() * u.sn * u.sn * v.sn * v.sn).sqrt(),
            lon: Complex { re: u.cn * v.cn, im: u.dn * v.sn },
            excess: excess.scaled(e),
        }
    }

    /// χ of the target less χ here. The large parts are subtracted as angles, before any rounding.
    #[inline]
    pub(super) fn mercator_residual(&self, shape: &Shape<T>, target: &Geographic<T>) -> Complex<T> {
        let OnSphere { sin_lat, cos_lat, lon, excess } = self.on_sphere(shape);
        let apart =
            Complex { re: target.cos_lat, im: target.sin_lat } * Complex { re: cos_lat, im: -sin_lat };
        let sinh_north =
            apart.im * (target.cos_lat + cos_lat) / ((apart.re + 1.0) * target.cos_lat * cos_lat);
        let east = Complex { re: target.cos_lon, im: target.sin_lon } * Complex { im: -lon.im, ..lon };
        Complex { re: sinh_north.asinh() + (excess.re - target.gap), im: east.im.atan2(east.re) + excess.im }
    }

    #[inline]
    pub(super) fn planar(&self, shape: &Shape<T>) -> Planar<T> {
        let (Self { u, v }, m, polar, h) = (*self, shape.m, shape.polar(), self.h(shape));
        // The integral starts from the nearer of the equator and the pole, which halves its error.
        let from_pole = u.sn > u.cn;
        let (argument, shortfall) =
            if from_pole { u.complementary(shape.parameters[0]) } else { u }.integrals(m);
        let north = if from_pole {
            let rest = shortfall - m * polar * u.sn * u.cn * v.sn * v.sn / (u.dn * h);
            shape.quarter_meridian - argument.widen() + rest.widen()
        } else {
            argument.widen() - (shortfall + m * u.sn * u.cn * u.dn / h).widen()
        };
        Planar { east: v.integrals(polar).1.widen() + (polar * v.sn * v.cn * v.dn / h).widen(), north }
    }
}
