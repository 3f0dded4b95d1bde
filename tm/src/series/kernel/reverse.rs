//! From the grid to latitude and longitude.

use crate::series::constants::{Constants, Harmonic, MAX_ETA, MAX_XI};
use crate::series::harmonics::{ComplexLanes, DoubleAngle};
use crate::series::stages::{convergence, convert_latitude, from_grid, less_turns, or_nan, unfolded};
use crate::simd::lanes::{Angle, Lanes, polynomial};

/// From `[easting, northing]` to longitude, latitude, convergence and scale; NaN outside the domain.
#[cfg_attr(optimised, inline(always))]
pub(in crate::series) fn reverse<L: Lanes>(
    c: &Constants<L::Scalar>,
    harmonics: &[Harmonic<L::Scalar>],
    pair: [L; 2],
    factors: bool,
) -> [L; 4] {
    let (folded, right) = (fold(c, pair), pair[0].constant(90.0));
    let ([sin, cos, _], [sinh, cosh]) = (folded.xi.sin_cos_degrees(), folded.eta.sinh_cosh());
    let valid = L::both(folded.in_range, cosh.at_most(cosh.constant(c.domain.max_cosh)));
    // (16): the series, added to the small parts of ξ and η.
    let doubled = double([sin, cos], [sinh, cosh]);
    let sum = doubled.sum(harmonics, folded.rest);
    let spherical = moved([sin, cos], [sinh, cosh], sum);
    let (longitude, latitude) = (longitude(c, &folded, &spherical), latitude(c, &folded, &spherical, sum.re));
    let valid = L::both(valid, latitude.at_most(latitude));
    // A rounding must not carry the pole past 90°.
    let latitude = latitude.lesser(right).flip_by(folded.signs[1]);
    if !factors {
        return or_nan(valid, [longitude, latitude, latitude, latitude]);
    }
    let [convergence, scale] =
        convergence_and_scale(c, &folded, &spherical, doubled.slope(harmonics, c.slope_constants[1]));
    or_nan(valid, [longitude, latitude, convergence, scale])
}

/// ζ mirrored into the first quadrant.
struct FoldedZeta<L: Lanes> {
    /// In degrees.
    xi: L,
    eta: L,
    /// What rounding took from them, in radians.
    rest: ComplexLanes<L>,
    /// Whether it was short of the pole.
    near: L::Mask,
    /// These have the signs of the easting and the northing.
    signs: [L; 2],
    in_range: L::Mask,
}

/// (15): ξ and η.
#[cfg_attr(optimised, inline(always))]
fn fold<L: Lanes>(c: &Constants<L::Scalar>, [easting, northing]: [L; 2]) -> FoldedZeta<L> {
    let (like, [x, y]) = (easting, c.offsets);
    let [eta, eta_rest, east] = from_grid(easting, c.unit_angles[0], [like.splat(x.high), like.splat(x.low)]);
    let [xi, xi_rest, north] = from_grid(northing, c.unit_angles[1], [like.splat(y.high), like.splat(y.low)]);
    let in_range = L::both(xi.at_most(like.constant(MAX_XI)), eta.at_most(like.constant(MAX_ETA)));
    let near = xi.at_most(like.constant(90.0));
    let Angle { degrees: xi, radians: xi_rest } = unfolded(near, Angle { degrees: xi, radians: xi_rest });
    // The rest of ξ is a rounding error, for which a rough π/180 will do.
    let rest = ComplexLanes { re: xi_rest * like.constant(1_f64.to_radians()), im: eta_rest };
    FoldedZeta { xi, eta, rest, near, signs: [east, north], in_range }
}

#[cfg_attr(optimised, inline(always))]
fn double<L: Lanes>([sin, cos]: [L; 2], [sinh, cosh]: [L; 2]) -> DoubleAngle<L> {
    let (one, twice_sin, twice_sinh) = (sin.constant(1.0), sin + sin, sinh + sinh);
    DoubleAngle::new(
        [twice_sin * cos, (-twice_sin).mul_add(sin, one)],
        [twice_sinh * cosh, twice_sinh.mul_add(sinh, one)],
    )
}

/// The functions of ξ′ and η′. sin χ and cos χ are sin ξ′ and `r` over cosh η′.
struct SphericalFunctions<L> {
    sin_xi: L,
    cos_xi: L,
    sinh_eta: L,
    cosh_eta: L,
    r: L,
}

/// Turns the functions of ξ and η by the small sum of the series, which spares a second evaluation.
#[cfg_attr(optimised, inline(always))]
fn moved<L: Lanes>([sin, cos]: [L; 2], [sinh, cosh]: [L; 2], sum: ComplexLanes<L>) -> SphericalFunctions<L> {
    let ([sin_turn, cos_turn], [sinh_turn, cosh_turn]) =
        (sum.re.small_turn::<false>(), sum.im.small_turn::<true>());
    let (sin_xi, cos_xi) =
        (sin + cos.mul_add(sin_turn, sin * cos_turn), cos + (-sin).mul_add(sin_turn, cos * cos_turn));
    let (sinh_eta, cosh_eta) =
        (sinh + cosh.mul_add(sinh_turn, sinh * cosh_turn), cosh + sinh.mul_add(sinh_turn, cosh * cosh_turn));
    let r = cos_xi.mul_add(cos_xi, sinh_eta * sinh_eta).sqrt();
    // Within a rounding of the pole the cosine can be negative; keep the angles in their range.
    let floor = sinh_eta * sin.constant(-0.25);
    SphericalFunctions {
        sin_xi,
        cos_xi: L::usually(floor.at_most(cos_xi), cos_xi, floor),
        sinh_eta,
        cosh_eta,
        r,
    }
}

/// (18): λ, unfolded and added to the central meridian.
#[cfg_attr(optimised, inline(always))]
fn longitude<L: Lanes>(
    c: &Constants<L::Scalar>,
    folded: &FoldedZeta<L>,
    spherical: &SphericalFunctions<L>,
) -> L {
    let (lon, east) =
        (unfolded(folded.near, L::angle::<false>(spherical.sinh_eta, spherical.cos_xi)), folded.signs[0]);
    let (whole, rest) =
        (east.splat(c.central_meridian) + lon.degrees.flip_by(east), lon.radians.flip_by(east));
    let to_degrees = east.degrees_per_radian();
    rest.mul_add(to_degrees, less_turns(whole, rest.mul_add(to_degrees, whole)))
}

/// (18) for χ, and then φ: by its series where the paper iterates (19) to (22). `xi_change` is ξ′ − ξ.
#[cfg_attr(optimised, inline(always))]
fn latitude<L: Lanes>(
    c: &Constants<L::Scalar>,
    folded: &FoldedZeta<L>,
    spherical: &SphericalFunctions<L>,
    xi_change: L,
) -> L {
    let &SphericalFunctions { sin_xi, cos_xi, sinh_eta, cosh_eta, r } = spherical;
    let (one, sinh_squared) = (r.constant(1.0), sinh_eta * sinh_eta);
    let cosh_squared = one + sinh_squared;
    let xi_less_chi = L::angle::<true>(sin_xi * sinh_squared, cos_xi.mul_add(cosh_squared, r));
    // The series needs only products of sin χ and cos χ, and so no square root.
    let shared = (sin_xi + sin_xi) / cosh_squared;
    let lat_change = match &c.latitude {
        Some([_, terms]) => polynomial((-shared).mul_add(sin_xi, one), terms) * (shared * r),
        None => convert_latitude(c, false, sin_xi / cosh_eta, r / cosh_eta).change,
    };
    ((lat_change + xi_change) - xi_less_chi.radians)
        .mul_add(r.degrees_per_radian(), folded.xi - xi_less_chi.degrees)
}

/// (27) and (28), where `slope` is p + iq of (26).
#[cfg_attr(optimised, inline(always))]
fn convergence_and_scale<L: Lanes>(
    c: &Constants<L::Scalar>,
    folded: &FoldedZeta<L>,
    spherical: &SphericalFunctions<L>,
    slope: ComplexLanes<L>,
) -> [L; 2] {
    let &SphericalFunctions { sin_xi, cos_xi, sinh_eta, cosh_eta, r } = spherical;
    let (one, lat) = (r.constant(1.0), convert_latitude(c, false, sin_xi / cosh_eta, r / cosh_eta));
    let turn = ComplexLanes { re: cos_xi * cosh_eta, im: sin_xi * sinh_eta }.times(slope);
    let w_squared = (lat.sin * lat.sin).mul_add(-r.splat(c.e2), one);
    let scale =
        (w_squared / slope.norm_squared()).sqrt() * cosh_eta / (one + lat.cos_growth) * r.splat(c.scale);
    [convergence(turn, folded.near, folded.signs), scale]
}
