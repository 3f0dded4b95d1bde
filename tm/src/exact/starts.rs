//! First guesses for w, from the three limits of §3 of the paper: the sphere, the branch point at
//! w = iK′, and the south pole of the extended domain at w = K + iK′.

use super::complex::Complex;
use super::jacobi::Jacobi;
use super::lee::{Geographic, Shape, State, cube_root};
use crate::Real;

#[derive(Clone, Copy)]
enum Limit {
    Sphere,
    Branch,
    SouthPole,
}
use Limit::{Branch, SouthPole, Sphere};

/// The limits in the order to try them, for an offset from the branch point in units of its reach.
fn ranked<T: Real>(offset: Complex<T>) -> [Limit; 3] {
    match (offset.re.to_f64(), offset.im.to_f64()) {
        (north, east) if north * north + east * east < 1.0 => [Branch, SouthPole, Sphere],
        (north, east) if east > north => [SouthPole, Branch, Sphere],
        _ => [Sphere, Branch, SouthPole],
    }
}

/// Calls `solve` with each start for a geographic point, until one succeeds.
#[inline]
pub(super) fn for_geographic<T: Real, R>(
    shape: &Shape<T>,
    target: &Geographic<T>,
    solve: impl Fn(State<T>) -> Option<R>,
) -> Option<R> {
    /// The distance from the branch point, in units of e, out to which its expansion is the better start.
    const REACH: f64 = 2.0;
    let (toward, across) = (target.cos_lat * target.cos_lon, target.cos_lat * target.sin_lon);
    let axis_distance = (toward * toward + target.sin_lat * target.sin_lat).sqrt();
    let sphere = || State {
        u: Jacobi::from_ratio(target.sin_lat, toward, shape.parameters[0]),
        v: Jacobi::from_ratio(across, axis_distance, shape.parameters[1]),
    };
    let clear = !target.sin_lat.is_negative() && axis_distance > shape.e * (REACH + 1.6);
    if let Some(solution) = clear.then(|| solve(sphere())).flatten() {
        return Some(solution);
    }
    let psi = (target.sin_lat / target.cos_lat).asinh() - target.gap;
    let offset =
        Complex { re: psi, im: (target.lon - shape.branch_longitude) * shape.radian }.scaled(shape.e.recip());
    // In the north the pole's limit never applies, and the branch point's serves on the 90° meridian.
    let ranking =
        Complex { re: offset.re / if psi.is_negative() { 1.0 } else { REACH }, im: offset.im / REACH };
    ranked(ranking).into_iter().find_map(|limit| match limit {
        Sphere => solve(sphere()),
        Branch => solve(near_branch(shape, offset)),
        SouthPole => {
            // χ ≈ iπ/2 + atanh e + e·ln(ik′z/2), where z = w − K − iK′.
            let size = (offset.re - shape.e.atanh() / shape.e).exp() * 2.0 / shape.polar().sqrt();
            let (sin, cos) = offset.im.sin_cos();
            solve(near_south_pole(shape, Complex { re: size * cos, im: size * sin }))
        }
    })
}

/// Calls `solve` with each start for a point of the plane, until one succeeds.
#[inline]
pub(super) fn for_planar<T: Real, R>(
    shape: &Shape<T>,
    zeta: Complex<T>,
    solve: impl Fn(State<T>) -> Option<R>,
) -> Option<R> {
    /// The distance from the branch point, in units of m′, out to which its expansion is the better start.
    const REACH: f64 = 1.8;
    let quarter_meridian = T::narrow(shape.quarter_meridian);
    let scaled = zeta.scaled(shape.radian * 90.0 / quarter_meridian);
    let from_series =
        shape.footpoint.ratios(shape.m.to_f64(), scaled.re.to_f64(), scaled.im.to_f64()).map(|[u, v]| {
            let functions = |[sine, cosine]: [f64; 2], axis: usize| {
                Jacobi::from_ratio(zeta.re.lift(sine), zeta.re.lift(cosine), shape.parameters[axis])
            };
            State { u: functions(u, 0), v: functions(v, 1) }
        });
    if !shape.is_sphere()
        && let Some(solution) = from_series.and_then(&solve)
    {
        return Some(solution);
    }
    let offset = Complex { re: zeta.re, im: zeta.im - shape.branch_easting };
    let limits =
        if shape.is_sphere() { [Sphere; 3] } else { ranked(offset.scaled((shape.polar() * REACH).recip())) };
    limits.into_iter().find_map(|limit| {
        solve(match limit {
            Sphere => near_sphere(shape, scaled),
            Branch => near_branch(shape, offset),
            // ζ ≈ E + i(K′ − E′) + 1/z.
            SouthPole => {
                near_south_pole(shape, Complex { re: quarter_meridian - offset.re, im: -offset.im }.recip())
            }
        })
    })
}

/// For the paper's ζ, which is π/2 at the pole, to first order in m: with z = ζ + (m/4) sin 2ζ,
/// sn w = (1 + (m/4) cos²z) sin z.
#[inline]
fn near_sphere<T: Real>(shape: &Shape<T>, zeta: Complex<T>) -> State<T> {
    let ((sin, cos), sinh, quarter_m) = (zeta.re.sin_cos(), zeta.im.sinh(), shape.m * 0.25);
    let cosh_squared = sinh * sinh + 1.0;
    let north = quarter_m * (sinh * sinh + cosh_squared) * sin * cos * 2.0;
    let east = quarter_m * cosh_squared * (cos * cos * 4.0 - 1.0);
    // Dividing by the stretch, rather than multiplying by its inverse, keeps it positive.
    let sinh = if east.is_negative() { sinh / (-east + 1.0) } else { sinh * (east + 1.0) };
    State {
        u: Jacobi::from_ratio(
            (sin + cos * north) * (quarter_m + 1.0),
            cos - sin * north,
            shape.parameters[0],
        ),
        v: Jacobi::from_ratio(sinh, sin.lift(1.0), shape.parameters[1]),
    }
}

/// Inverts offset = −m′(w − iK′)³/3, where the offset points anywhere but south-west.
fn near_branch<T: Real>(shape: &Shape<T>, offset: Complex<T>) -> State<T> {
    // The point itself is singular in w. This far from it, nothing else has changed yet.
    let least = offset.re.epsilon() * offset.re.epsilon();
    let size = cube_root(offset.norm_squared().sqrt() * 3.0 / shape.polar() + least);
    let from_north_east = (offset.im - offset.re).atan2(offset.im + offset.re);
    let (sin, cos) = (size.pi() * 0.25 - from_north_east / 3.0).sin_cos();
    State { u: from_start(shape, 0, size * cos), v: from_end(shape, 1, size * sin) }
}

/// The point K + iK′ − `short`.
fn near_south_pole<T: Real>(shape: &Shape<T>, short: Complex<T>) -> State<T> {
    State { u: from_end(shape, 0, short.re), v: from_end(shape, 1, short.im) }
}

/// Roughly, the functions of u (axis 0) or v (axis 1) at `argument`.
fn from_start<T: Real>(shape: &Shape<T>, axis: usize, argument: T) -> Jacobi<T> {
    let (parameter, period, argument) = (shape.parameters[axis], shape.quarter_periods[axis], argument.abs());
    if argument > period * 0.5 {
        let rest = if argument < period * 0.95 { period - argument } else { period * 0.05 };
        return from_end(shape, axis, rest);
    }
    // am u ≈ gd(ku)/k is exact for k = 0 and for k = 1.
    let modulus = parameter.m.sqrt();
    let (sin, cos) = ((modulus * argument).sinh().atan2(modulus.lift(1.0)) / modulus).sin_cos();
    Jacobi::from_ratio(sin, cos, parameter)
}

/// Likewise at `short` before the quarter period.
fn from_end<T: Real>(shape: &Shape<T>, axis: usize, short: T) -> Jacobi<T> {
    from_start(shape, axis, short).complementary(shape.parameters[axis])
}
