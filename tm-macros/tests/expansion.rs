//! The expansion against published values, under the strictest lints.
#![deny(warnings, clippy::pedantic)]
#![no_std]

use tm_macros::coefficients;

mod k1 {
    super::coefficients!(order = 1);
}
mod k8 {
    super::coefficients!(order = 8);
}
mod k30 {
    super::coefficients!(order = 30, series = [alpha, rectifying_to_conformal, beta],);
}
mod single {
    super::coefficients!(order = 8, series = [geographic_to_authalic, alpha], float = f32);
}
mod pairs {
    super::coefficients!(order = 4, float = extended);
}
mod survey {
    super::coefficients!(tolerance = "1 mm", distance = "1000 km", ellipsoid = "WGS84");
}
mod flat {
    super::coefficients!(tolerance = "1 mm", distance = 1_000_000, a = 6_378_137, f = 1 / 10);
}
macro_rules! forwarded {
    ($order:expr) => {
        super::coefficients!(order = $order, series = [latitudes]);
    };
}
mod latitudes {
    forwarded!(3);
}

const N: f64 = 1.0 / (2.0 * 298.257_223_563 - 1.0);

fn assert_close(found: f64, expected: f64, relative: f64) {
    assert!((found / expected - 1.0).abs() <= relative, "{found} is not {expected}");
}

#[test]
fn functions_are_const_and_match_the_nga_values() {
    const ALPHA: [f64; 8] = k8::alpha(N);
    assert_close(ALPHA[0], 8.377_318_206_244_698e-4, 4e-16);
    assert_close(6_378_137.0 / (1.0 + N) * k8::radius(N), 6_367_449.145_823_415, 4e-16);
    assert_close(k30::alpha(N)[0], ALPHA[0], 4e-16);
}

#[test]
fn the_lowest_order_is_the_first_term() {
    assert_eq!((k1::ORDER, k1::radius(0.25), k1::alpha(0.25), k1::beta(0.25)), (1, 1.0, [0.125], [0.125]));
}

#[test]
fn beta_is_the_negated_conversion() {
    assert_eq!(k30::beta(0.1).map(f64::to_bits), k30::rectifying_to_conformal(0.1).map(|c| (-c).to_bits()));
}

#[test]
fn single_precision_rounds_the_same_series() {
    assert_close(single::alpha(0.125)[7].into(), k8::alpha(0.125)[7], 2e-7);
    assert_close(single::geographic_to_authalic(1e-6)[0].into(), -4e-6 / 3.0, 1e-6);
}

#[test]
fn extended_pairs_hold_the_next_53_bits() {
    let [high, low] = pairs::ALPHA[0][1];
    assert_eq!((high, low), (-2.0 / 3.0, -f64::EPSILON / 6.0));
}

#[test]
fn a_tolerance_picks_the_lowest_order() {
    assert_eq!((survey::ORDER, survey::TOLERANCE_M, survey::DISTANCE_M), (3, 1e-3, 1e6));
    assert_close(survey::TRUNCATION_M, 9.4022e-5, 0.1);
}

#[test]
fn a_custom_ellipsoid_reaches_the_analysis() {
    use tm_model::{Ellipsoid, Float, Rational};
    use tm_series::truncation::Analysis;
    let body = Ellipsoid::new(Rational::from_integer(6_378_137.into()), Rational::new(1.into(), 10.into()));
    assert_eq!(Analysis::new(&body.unwrap(), Float::Double).lowest_order(1e6, 1e-3), Ok(flat::ORDER));
}

#[test]
fn arguments_pass_through_other_macros() {
    assert_eq!(
        latitudes::geographic_to_parametric(0.5).map(f64::to_bits),
        [-0.5, 0.125, -0.125 / 3.0].map(f64::to_bits)
    );
}

mod suffixed {
    super::coefficients!(order = 6u8, series = r#alpha);
}
mod hexadecimal {
    super::coefficients!(order = 0x1_0, series = ["alph\x61", geographic - to - conformal]);
}
mod spelt {
    super::coefficients!(tolerance = r"1 mm", distance = "1000\u{20}km", a = 6378137.0_f64, f = 1. / 0b1010);
}
mod unquoted {
    super::coefficients!(tolerance = 1mm, distance = 1000 km, ellipsoid = WGS 84);
}
macro_rules! prolate {
    ($f:expr, $series:expr) => {
        super::coefficients!(tolerance = 1e-3, distance = 1e6, a = 6e6, f = $f, series = $series);
    };
}
mod prolate {
    prolate!(-1 / 50, [radius, alpha]);
}

#[test]
fn literals_are_read_as_rust_reads_them() {
    assert_eq!((suffixed::alpha(0.0).len(), hexadecimal::alpha(0.0).len()), (6, 16));
    assert_eq!((spelt::TRUNCATION_M, spelt::DISTANCE_M), (flat::TRUNCATION_M, 1e6));
    assert_eq!((unquoted::TRUNCATION_M, prolate::ORDER), (survey::TRUNCATION_M, 5));
}

mod snyder {
    super::coefficients!(order = 3, series = [meridian_arc], variable = e2);
}

#[test]
fn the_meridian_arc_in_the_eccentricity_is_snyders() {
    let e2: f64 = 0.5;
    let expected = [
        1.0 - e2 / 4.0 - 3.0 * e2 * e2 / 64.0 - 5.0 * e2 * e2 * e2 / 256.0,
        -(3.0 * e2 / 8.0 + 3.0 * e2 * e2 / 32.0 + 45.0 * e2 * e2 * e2 / 1024.0),
        15.0 * e2 * e2 / 256.0 + 45.0 * e2 * e2 * e2 / 1024.0,
        -35.0 * e2 * e2 * e2 / 3072.0,
    ];
    for (found, expected) in snyder::meridian_arc(e2).into_iter().zip(expected) {
        assert_close(found, expected, 4e-16);
    }
}

mod from_conformal {
    super::coefficients!(tolerance = "0.1 mm", distance = "300 km", series = [conformal_to_geographic]);
}
mod mixed {
    super::coefficients!(
        tolerance = "0.1 mm",
        distance = "300 km",
        series = [alpha, conformal_to_geographic]
    );
}
mod arc {
    super::coefficients!(tolerance = "0.1 mm", series = [meridian_arc]);
}

/// Krüger's series meets this tolerance at order 3, where these two are 724 µm and 104 µm off.
#[test]
fn a_tolerance_holds_for_every_series_that_is_emitted() {
    assert_eq!([from_conformal::ORDER, mixed::ORDER, arc::ORDER], [4; 3]);
    assert_eq!((from_conformal::TRUNCATION_M, from_conformal::DISTANCE_M), (mixed::TRUNCATION_M, 300e3));
}

mod geodesic {
    tm_macros::coefficients!(order = 6, series = [geodesic, authalic_radius]);
}
mod geodesic_arrays {
    tm_macros::coefficients!(order = 6, series = [geodesic_c3, geodesic_c4], form = arrays);
}
mod numerators {
    tm_macros::coefficients!(order = 4, series = [alpha, geodesic_a3], form = numerators);
}
mod real_numerators {
    tm_macros::coefficients!(order = 6, series = [geodesic_a1], form = numerators, float = f64);
}

/// Equations (24), (25) and (63) of Karney (2013).
#[test]
#[allow(clippy::float_cmp, reason = "these values are exact, or rounded once")]
fn geodesic_series_take_eps_and_n_in_every_form() {
    let (eps, n) = (0.5_f64, 0.25_f64);
    let fourth = (7.0 / 512.0 - 7.0 / 256.0 * n) * eps.powi(4) + 7.0 / 512.0 * eps.powi(5);
    assert_eq!(geodesic::geodesic_c3(eps, n)[3], fourth);
    assert_eq!(geodesic::geodesic_c4(eps, n)[5], 128.0 / 99099.0 * eps.powi(5));
    assert!((geodesic::authalic_radius(1e-4) - (1.0 - 1e-4 / 3.0)).abs() < 1e-8);
    assert_eq!(geodesic_arrays::GEODESIC_C3[3][4][1], -7.0 / 256.0);
    assert_eq!(geodesic_arrays::GEODESIC_C4[0][0][1], -4.0 / 15.0);
    assert_eq!(numerators::ALPHA_NUMERATORS[..5], [164, 225, -480, 360, 720]);
    assert_eq!(numerators::GEODESIC_A3_NUMERATORS, [-1, 16, -1, -2, 8, 1, -1, 2, 1, 1]);
    assert_eq!(real_numerators::GEODESIC_A1_NUMERATORS, [1.0, 4.0, 64.0, 0.0, 256.0]);
}
