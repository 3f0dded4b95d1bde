//! From latitude and longitude to the grid.

use crate::series::constants::{Constants, Harmonic};
use crate::series::harmonics::{ComplexLanes, DoubleAngle};
use crate::series::stages::{Converted, convergence, convert_latitude, from_meridian, or_nan, to_grid};
use crate::simd::lanes::{Angle, Lanes};

/// From `[longitude, latitude]` to easting, northing, convergence and scale; NaN outside the domain.
#[cfg_attr(optimised, inline(always))]
pub(in crate::series) fn forward<L: Lanes>(
    c: &Constants<L::Scalar>,
    harmonics: &[Harmonic<L::Scalar>],
    pair: [L; 2],
    factors: bool,
) -> [L; 4] {
    let folded = fold(c, pair);
    let sphere = on_conformal_sphere(c, &folded);
    let valid = L::both(
        folded.in_range,
        sphere.r_squared.constant(c.domain.min_sech_squared).at_most(sphere.r_squared),
    );
    let spherical = spherical_mercator(&sphere);
    // (11): the series, added to the small parts of ξ′ and η′.
    let sum = spherical.doubled.sum(harmonics, ComplexLanes { re: sphere.chi.change, im: spherical.eta[1] });
    let [easting, northing] = on_grid(c, &folded, &spherical, sum);
    if !factors {
        return or_nan(valid, [easting, northing, easting, easting]);
    }
    let slope = spherical.doubled.slope(harmonics, c.slope_constants[0]);
    let [convergence, scale] = convergence_and_scale(c, &folded, &sphere, slope);
    or_nan(valid, [easting, northing, convergence, scale])
}

/// A point mirrored into the first quadrant.
struct FoldedPoint<L: Lanes> {
    lat: L,
    lon: L,
    /// Whether it was within 90° of the meridian.
    near: L::Mask,
    /// These have the signs of the easting and the northing.
    signs: [L; 2],
    in_range: L::Mask,
}

#[cfg_attr(optimised, inline(always))]
fn fold<L: Lanes>(c: &Constants<L::Scalar>, [longitude, latitude]: [L; 2]) -> FoldedPoint<L> {
    let like = latitude;
    let (right, meridian) = (like.constant(90.0), like.splat(c.central_meridian));
    let (east, in_range) = from_meridian(meridian, [longitude, latitude]);
    let (lat, near) = (latitude.abs(), east.abs().at_most(right));
    let lon = L::usually(near, east.abs(), like.constant(180.0) - east.abs());
    // The equator on the far side goes to the southern edge of the map.
    let north =
        L::usually(near, latitude, L::select(lat.at_most(like.constant(0.0)), like.constant(-1.0), latitude));
    FoldedPoint { lat, lon, near, signs: [east, north], in_range }
}

/// The point (`toward`, tanh η′, sin χ) of the unit sphere, at the distance r = sech η′ from its axis.
struct SpherePoint<L> {
    sin_lat: L,
    /// The sine, the cosine and 1 − cosine.
    lon: [L; 3],
    chi: Converted<L>,
    cos_chi: L,
    toward: L,
    tanh_eta: L,
    r_squared: L,
}

/// (7) to (9): the conformal latitude.
#[cfg_attr(optimised, inline(always))]
fn on_conformal_sphere<L: Lanes>(c: &Constants<L::Scalar>, folded: &FoldedPoint<L>) -> SpherePoint<L> {
    let ([sin_lat, cos_lat, _], lon) = (folded.lat.sin_cos_degrees(), folded.lon.sin_cos_degrees());
    let chi = convert_latitude(c, true, sin_lat, cos_lat);
    let cos_chi = cos_lat.mul_add(chi.cos_growth, cos_lat);
    let (toward, tanh_eta) = (cos_chi * lon[1], cos_chi * lon[0]);
    SpherePoint {
        r_squared: toward.mul_add(toward, chi.sin * chi.sin),
        sin_lat,
        lon,
        chi,
        cos_chi,
        toward,
        tanh_eta,
    }
}

struct Spherical<L> {
    xi_less_chi: Angle<L>,
    /// η′ as a large and a small part.
    eta: [L; 2],
    doubled: DoubleAngle<L>,
}

/// (10): ξ′ and η′. The functions of 2ζ′ follow from the point itself, with no further trigonometry.
#[cfg_attr(optimised, inline(always))]
fn spherical_mercator<L: Lanes>(sphere: &SpherePoint<L>) -> Spherical<L> {
    let &SpherePoint {
        lon: [.., versine],
        chi: Converted { sin, .. },
        cos_chi,
        toward,
        tanh_eta,
        r_squared,
        ..
    } = sphere;
    let (one, sin_squared) = (sin.constant(1.0), sin * sin);
    let xi_less_chi = L::angle::<true>(sin * cos_chi * versine, toward.mul_add(cos_chi, sin_squared));
    let eta = L::atanh(tanh_eta, r_squared.sqrt());
    let twice_cosh_squared = sin.constant(2.0) / r_squared;
    let doubled = DoubleAngle::new(
        [sin * toward * twice_cosh_squared, (-sin_squared).mul_add(twice_cosh_squared, one)],
        [tanh_eta * twice_cosh_squared, twice_cosh_squared - one],
    );
    Spherical { xi_less_chi, eta, doubled }
}

/// (13): unfolded, scaled by k₀A and moved to the false origin.
#[cfg_attr(optimised, inline(always))]
fn on_grid<L: Lanes>(
    c: &Constants<L::Scalar>,
    folded: &FoldedPoint<L>,
    spherical: &Spherical<L>,
    sum: ComplexLanes<L>,
) -> [L; 2] {
    let (&FoldedPoint { lat, near, signs, .. }, turn) = (folded, &spherical.xi_less_chi);
    let correction = (turn.radians + sum.re).mul_add(lat.degrees_per_radian(), turn.degrees);
    let straight = lat.constant(180.0);
    let mirrored = straight - lat;
    let xi = [
        L::usually(near, lat, mirrored),
        L::usually(near, correction, ((straight - mirrored) - lat) - correction),
    ];
    [
        to_grid([spherical.eta[0], sum.im], signs[0], c.unit_lengths[0], c.offsets[0]),
        to_grid(xi, signs[1], c.unit_lengths[1], c.offsets[1]),
    ]
}

/// (24) and (25), where `slope` is p′ − iq′ of (23).
#[cfg_attr(optimised, inline(always))]
fn convergence_and_scale<L: Lanes>(
    c: &Constants<L::Scalar>,
    folded: &FoldedPoint<L>,
    sphere: &SpherePoint<L>,
    slope: ComplexLanes<L>,
) -> [L; 2] {
    let &SpherePoint { sin_lat, lon: [sin_lon, cos_lon, _], ref chi, r_squared, .. } = sphere;
    let turn = ComplexLanes { re: cos_lon, im: chi.sin * sin_lon }
        .times(ComplexLanes { re: slope.re, im: -slope.im });
    let w_squared = (sin_lat * sin_lat).mul_add(-sin_lat.splat(c.e2), sin_lat.constant(1.0));
    let stretch = (slope.norm_squared() * w_squared / r_squared).sqrt();
    [
        convergence(turn, folded.near, folded.signs),
        stretch.mul_add(chi.cos_growth, stretch) * sin_lat.splat(c.scale),
    ]
}
