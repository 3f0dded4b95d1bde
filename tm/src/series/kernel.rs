//! The projection, written once for any lanes, with no branch that depends on a point of a batch.
//!
//! | Paper | Here | Meaning |
//! |---|---|---|
//! | φ, λ | `lat`, `lon` | folded into the first quadrant |
//! | φ′ | `chi` | conformal latitude |
//! | ξ′ + iη′ | `xi`, `eta` | spherical transverse Mercator |
//! | ξ + iη | | the result, in units of k₀A |
//!
//! Unlike the paper, the northing is the latitude in degrees, which is exact, plus corrections that
//! are small near the meridian; the reverse mirrors that. So the result is rounded about once.

use super::constants::{Constants, Harmonic, MAX_ETA, MAX_XI, Split};
use super::lanes::{Angle, Lanes, polynomial};
use crate::angle::MAX_LONGITUDE;
use crate::conformal::{self, Shifted};

#[derive(Clone, Copy)]
struct Complex<L> {
    re: L,
    im: L,
}

impl<L: Lanes> Complex<L> {
    #[cfg_attr(optimised, inline(always))]
    fn mul_add(self, factor: Self, addend: Self) -> Self {
        Self {
            re: self.re.mul_add(factor.re, (-self.im).mul_add(factor.im, addend.re)),
            im: self.re.mul_add(factor.im, self.im.mul_add(factor.re, addend.im)),
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn times(self, factor: Self) -> Self {
        Self {
            re: self.re.mul_add(factor.re, -(self.im * factor.im)),
            im: self.re.mul_add(factor.im, self.im * factor.re),
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn norm_squared(self) -> L {
        self.re.mul_add(self.re, self.im * self.im)
    }
}

/// sin 2ζ and cos 2ζ.
struct DoubleAngle<L> {
    sin: Complex<L>,
    cos: Complex<L>,
    /// −|cos 2ζ|².
    minus_norm: L,
}

impl<L: Lanes> DoubleAngle<L> {
    /// From the sine and cosine of 2ξ, and the hyperbolic ones of 2η.
    #[cfg_attr(optimised, inline(always))]
    fn new([sin, cos]: [L; 2], [sinh, cosh]: [L; 2]) -> Self {
        Self {
            sin: Complex { re: sin * cosh, im: cos * sinh },
            cos: Complex { re: cos * cosh, im: -(sin * sinh) },
            minus_norm: (-cos).mul_add(cos, -(sinh * sinh)),
        }
    }

    /// A real polynomial at w = cos 2ζ, from its remainder after division by (x − w)(x − w̄).
    ///
    /// It is a recurrence like Clenshaw's, but in real numbers, so it has a third of the operations.
    #[cfg_attr(optimised, inline(always))]
    fn polynomial<const PART: usize>(&self, terms: &[Harmonic<L::Scalar>]) -> Complex<L> {
        let w = self.cos;
        let (step, back) = (w.re + w.re, self.minus_norm);
        let mut left = terms.len() - 1;
        let top = step.splat(terms[left][PART]);
        if left == 0 {
            return Complex { re: top, im: step.constant(0.0) };
        }
        left -= 1;
        let (mut linear, mut constant) = (top, step.splat(terms[left][PART]));
        while left > 0 {
            left -= 1;
            (linear, constant) =
                (linear.mul_add(step, constant), linear.mul_add(back, step.splat(terms[left][PART])));
        }
        Complex { re: linear.mul_add(w.re, constant), im: linear * w.im }
    }

    /// `start` + Σ cⱼ sin 2jζ.
    #[cfg_attr(optimised, inline(always))]
    fn sum(&self, harmonics: &[Harmonic<L::Scalar>], start: Complex<L>) -> Complex<L> {
        self.polynomial::<0>(harmonics).mul_add(self.sin, start)
    }

    /// 1 + Σ 2j·cⱼ cos 2jζ.
    #[cfg_attr(optimised, inline(always))]
    fn slope(&self, harmonics: &[Harmonic<L::Scalar>], first: L::Scalar) -> Complex<L> {
        let like = self.cos.re;
        let sum = self.polynomial::<1>(harmonics).times(self.cos);
        Complex { re: (sum.re + like.splat(first)) + like.constant(1.0), im: sum.im }
    }
}

/// The conformal latitude from the geographic one, or the other way.
struct Converted<L> {
    /// In radians.
    change: L,
    sin: L,
    /// The new cosine over the old one, less 1.
    cos_growth: L,
}

#[cfg_attr(optimised, inline(always))]
fn convert_latitude<L: Lanes>(c: &Constants<L::Scalar>, forward: bool, sin: L, cos: L) -> Converted<L> {
    let Some(polynomials) = &c.latitude else {
        let [change, sin, cos_growth] = L::each([sin, cos], |sin, cos| closed_form(c.e2, forward, sin, cos));
        return Converted { change, sin, cos_growth };
    };
    let twice_sin = sin + sin;
    let per_cos = twice_sin
        * polynomial((-twice_sin).mul_add(sin, sin.constant(1.0)), &polynomials[usize::from(!forward)]);
    let change = per_cos * cos;
    // Rotate by the change, which is below 0.008.
    let z = change * change;
    let sinc = z.mul_add(z.mul_add(z.constant(1.0 / 120.0), z.constant(-1.0 / 6.0)), z.constant(1.0));
    let cos_less_one =
        z * z.mul_add(z.mul_add(z.constant(-1.0 / 720.0), z.constant(1.0 / 24.0)), z.constant(-0.5));
    Converted {
        change,
        sin: sin + (cos * change).mul_add(sinc, sin * cos_less_one),
        cos_growth: (-(sin * per_cos)).mul_add(sinc, cos_less_one),
    }
}

#[cold]
#[inline(never)]
fn closed_form<T: crate::Real>(e2: T, forward: bool, sin: T, cos: T) -> [T; 3] {
    let shifted = if forward {
        Some(conformal::to_conformal(e2, sin, cos))
    } else {
        conformal::to_geographic(e2, sin, cos, e2.lift(0.0))
    };
    shifted
        .map_or([e2.lift(f64::NAN); 3], |Shifted { change, sin, cos_ratio }| [change, sin, cos_ratio - 1.0])
}

/// `(large + small)·length`, negated where `sign` is, plus the offset.
#[cfg_attr(optimised, inline(always))]
fn to_grid<L: Lanes>(
    [large, small]: [L; 2],
    sign: L,
    length: Split<L::Scalar>,
    offset: Split<L::Scalar>,
) -> L {
    let high = large.splat(length.high);
    let rest =
        small.mul_add(high, large.mul_add(large.splat(length.low), large.splat(offset.low).flip_by(sign)));
    large.exact_mul_add(high, rest).flip_by(sign) + large.splat(offset.high)
}

/// The size of `(value − offset)·angle` as a large and a small part, and its sign.
#[cfg_attr(optimised, inline(always))]
fn from_grid<L: Lanes>(value: L, angle: Split<L::Scalar>, offset: Split<L::Scalar>) -> [L; 3] {
    let (origin, high) = (value.splat(offset.high), value.splat(angle.high));
    let centred = value - origin;
    let origin_share = value - centred;
    let lost = ((value - (centred + origin_share)) + (origin_share - origin)) - value.splat(offset.low);
    let large = centred * high;
    let small =
        centred.mul_add(value.splat(angle.low), lost.mul_add(high, centred.exact_mul_add(high, -large)));
    [large.abs(), small.flip_by(large), large]
}

/// `degrees`, less the whole turns that are nearest to `guide`.
#[cfg_attr(optimised, inline(always))]
fn less_turns<L: Lanes>(degrees: L, guide: L) -> L {
    if L::surely(guide.abs().at_most(guide.constant(179.0))) {
        return degrees;
    }
    (guide * guide.constant(1.0 / 360.0)).round().mul_add(guide.constant(-360.0), degrees)
}

/// An angle of the first quadrant in degrees, mirrored about 90° where `near` is false.
#[cfg_attr(optimised, inline(always))]
fn unfolded<L: Lanes>(near: L::Mask, Angle { degrees, radians }: Angle<L>) -> Angle<L> {
    Angle {
        degrees: L::usually(near, degrees, degrees.constant(180.0) - degrees),
        radians: L::usually(near, radians, -radians),
    }
}

#[cfg_attr(optimised, inline(always))]
fn convergence<L: Lanes>(turn: Complex<L>, near: L::Mask, [east_sign, north_sign]: [L; 2]) -> L {
    let Angle { degrees, radians } = unfolded(near, L::angle::<false>(turn.im, turn.re));
    radians.mul_add(radians.degrees_per_radian(), degrees).flip_by(east_sign).flip_by(north_sign)
}

#[cfg_attr(optimised, inline(always))]
fn or_nan<L: Lanes>(valid: L::Mask, [east, north, convergence, scale]: [L; 4]) -> [L; 4] {
    let nan = east.constant(f64::NAN);
    [
        L::usually(valid, east, nan),
        L::usually(valid, north, nan),
        L::usually(valid, convergence, nan),
        L::usually(valid, scale, nan),
    ]
}

/// From `[longitude, latitude]` to easting, northing, convergence and scale; NaN outside the domain.
#[cfg_attr(optimised, inline(always))]
pub(super) fn forward<L: Lanes>(
    c: &Constants<L::Scalar>,
    harmonics: &[Harmonic<L::Scalar>],
    [longitude, latitude]: [L; 2],
    factors: bool,
) -> [L; 4] {
    let like = latitude;
    let (zero, one, right, straight) =
        (like.constant(0.0), like.constant(1.0), like.constant(90.0), like.constant(180.0));
    let meridian = like.splat(c.central_meridian);
    let east = less_turns(longitude, longitude - meridian) - meridian;
    let (lat, near) = (latitude.abs(), east.abs().at_most(right));
    let lon = L::usually(near, east.abs(), straight - east.abs());
    // The equator on the far side goes to the southern edge of the map.
    let north = L::usually(near, latitude, L::select(lat.at_most(zero), -one, latitude));

    let [sin_lat, cos_lat, _] = lat.sin_cos_degrees();
    let [sin_lon, cos_lon, versine] = lon.sin_cos_degrees();
    let chi = convert_latitude(c, true, sin_lat, cos_lat);
    let cos_chi = cos_lat.mul_add(chi.cos_growth, cos_lat);
    // The point on the unit sphere is (toward, tanh η′, sin χ), at the distance r = sech η′ from its axis.
    let (toward, tanh_eta, sin_squared) = (cos_chi * cos_lon, cos_chi * sin_lon, chi.sin * chi.sin);
    let r_squared = toward.mul_add(toward, sin_squared);
    let in_range = L::both(lat.at_most(right), longitude.abs().at_most(like.constant(MAX_LONGITUDE)));
    let valid = L::both(in_range, like.constant(c.domain.min_sech_squared).at_most(r_squared));

    let xi_less_chi = L::angle::<true>(chi.sin * cos_chi * versine, toward.mul_add(cos_chi, sin_squared));
    let [eta, eta_rest] = L::atanh(tanh_eta, r_squared.sqrt());
    let twice_cosh_squared = like.constant(2.0) / r_squared;
    let doubled = DoubleAngle::new(
        [chi.sin * toward * twice_cosh_squared, (-sin_squared).mul_add(twice_cosh_squared, one)],
        [tanh_eta * twice_cosh_squared, twice_cosh_squared - one],
    );
    let sum = doubled.sum(harmonics, Complex { re: chi.change, im: eta_rest });

    let correction = (xi_less_chi.radians + sum.re).mul_add(like.degrees_per_radian(), xi_less_chi.degrees);
    let mirrored = straight - lat;
    let xi = [
        L::usually(near, lat, mirrored),
        L::usually(near, correction, ((straight - mirrored) - lat) - correction),
    ];
    let easting = to_grid([eta, sum.im], east, c.unit_lengths[0], c.offsets[0]);
    let northing = to_grid(xi, north, c.unit_lengths[1], c.offsets[1]);
    if !factors {
        return or_nan(valid, [easting, northing, zero, zero]);
    }

    let slope = doubled.slope(harmonics, c.slope_constants[0]);
    let turn = Complex { re: cos_lon, im: chi.sin * sin_lon }.times(Complex { re: slope.re, im: -slope.im });
    let w_squared = (sin_lat * sin_lat).mul_add(-like.splat(c.e2), one);
    let stretch = (slope.norm_squared() * w_squared / r_squared).sqrt();
    let scale = stretch.mul_add(chi.cos_growth, stretch) * like.splat(c.scale);
    or_nan(valid, [easting, northing, convergence(turn, near, [east, north]), scale])
}

/// From `[easting, northing]` to longitude, latitude, convergence and scale; NaN outside the domain.
#[cfg_attr(optimised, inline(always))]
pub(super) fn reverse<L: Lanes>(
    c: &Constants<L::Scalar>,
    harmonics: &[Harmonic<L::Scalar>],
    [easting, northing]: [L; 2],
    factors: bool,
) -> [L; 4] {
    let like = easting;
    let (zero, one, to_degrees) = (like.constant(0.0), like.constant(1.0), like.degrees_per_radian());
    let [eta, eta_rest, east] = from_grid(easting, c.unit_angles[0], c.offsets[0]);
    let [xi, xi_rest, north] = from_grid(northing, c.unit_angles[1], c.offsets[1]);
    let in_range = L::both(xi.at_most(like.constant(MAX_XI)), eta.at_most(like.constant(MAX_ETA)));
    let near = xi.at_most(like.constant(90.0));
    let Angle { degrees: xi, radians: xi_rest } = unfolded(near, Angle { degrees: xi, radians: xi_rest });

    let [sin, cos, _] = xi.sin_cos_degrees();
    let [sinh, cosh] = eta.sinh_cosh();
    let valid = L::both(in_range, cosh.at_most(like.constant(c.domain.max_cosh)));
    let (twice_sin, twice_sinh) = (sin + sin, sinh + sinh);
    let doubled = DoubleAngle::new(
        [twice_sin * cos, (-twice_sin).mul_add(sin, one)],
        [twice_sinh * cosh, twice_sinh.mul_add(sinh, one)],
    );
    // The rest of ξ is a rounding error, for which a rough π/180 will do.
    let sum =
        doubled.sum(harmonics, Complex { re: xi_rest * like.constant(1_f64.to_radians()), im: eta_rest });

    let [sin_turn, cos_turn] = sum.re.small_turn::<false>();
    let [sinh_turn, cosh_turn] = sum.im.small_turn::<true>();
    let (sin_xi, cos_xi) =
        (sin + cos.mul_add(sin_turn, sin * cos_turn), cos + (-sin).mul_add(sin_turn, cos * cos_turn));
    let sinh_eta = sinh + cosh.mul_add(sinh_turn, sinh * cosh_turn);

    let sinh_squared = sinh_eta * sinh_eta;
    let (r, cosh_squared) = (cos_xi.mul_add(cos_xi, sinh_squared).sqrt(), one + sinh_squared);
    // Within a rounding of the pole the cosine can be negative; keep the angles in their range.
    let floor = sinh_eta * like.constant(-0.25);
    let cos_xi = L::usually(floor.at_most(cos_xi), cos_xi, floor);
    let lon = unfolded(near, L::angle::<false>(sinh_eta, cos_xi));
    let xi_less_chi = L::angle::<true>(sin_xi * sinh_squared, cos_xi.mul_add(cosh_squared, r));
    // sin χ and cos χ are sin ξ′ and r over cosh η′, but the latitude series needs only their products.
    let (cosh_eta, shared) =
        (cosh + sinh.mul_add(sinh_turn, cosh * cosh_turn), (sin_xi + sin_xi) / cosh_squared);
    let lat_change = match &c.latitude {
        Some([_, terms]) => polynomial((-shared).mul_add(sin_xi, one), terms) * (shared * r),
        None => convert_latitude(c, false, sin_xi / cosh_eta, r / cosh_eta).change,
    };

    let correction = (lat_change + sum.re) - xi_less_chi.radians;
    let latitude = correction.mul_add(to_degrees, xi - xi_less_chi.degrees);
    // A rounding must not carry the pole past 90°.
    let right = like.constant(90.0);
    let valid = L::both(valid, latitude.at_most(latitude));
    let latitude = L::usually(latitude.at_most(right), latitude, right).flip_by(north);
    let (whole, rest) =
        (like.splat(c.central_meridian) + lon.degrees.flip_by(east), lon.radians.flip_by(east));
    let longitude = rest.mul_add(to_degrees, less_turns(whole, rest.mul_add(to_degrees, whole)));
    if !factors {
        return or_nan(valid, [longitude, latitude, zero, zero]);
    }

    let slope = doubled.slope(harmonics, c.slope_constants[1]);
    let lat = convert_latitude(c, false, sin_xi / cosh_eta, r / cosh_eta);
    let turn = Complex { re: cos_xi * cosh_eta, im: sin_xi * sinh_eta }.times(slope);
    let w_squared = (lat.sin * lat.sin).mul_add(-like.splat(c.e2), one);
    let scale =
        (w_squared / slope.norm_squared()).sqrt() * cosh_eta / (one + lat.cos_growth) * like.splat(c.scale);
    or_nan(valid, [longitude, latitude, convergence(turn, near, [east, north]), scale])
}
