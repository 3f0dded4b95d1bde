//! The latitude series against their closed forms.
#![cfg(feature = "arbitrary")]

use tm::{BigFloat, Ellipsoid, Latitude, LatitudeConversion, Real};
use tm_generator::{SeriesName, derive, number::parse, number::to_scientific};

use crate::support::*;

const KINDS: [Latitude; 6] = [
    Latitude::Geographic,
    Latitude::Parametric,
    Latitude::Geocentric,
    Latitude::Rectifying,
    Latitude::Conformal,
    Latitude::Authalic,
];

/// The six latitudes of one point, in radians. It is generic because that is what opens `Real`'s functions.
fn closed_forms<T: Real>(f: T, phi: T) -> [T; 6] {
    let (one, (sin, cos)) = (f.lift(1.0), phi.sin_cos());
    let (e2, polar) = (f * (-f + 2.0), one - f);
    let e = e2.abs().sqrt();
    let atanh_over_e = |x: T| if f.is_negative() { (e * x).atan2(one) / e } else { (e * x).atanh() / e };
    let area = |s: T| s / (one - e2 * s * s) + atanh_over_e(s);
    let parametric = (polar * sin).atan2(cos);
    // The arc of the ellipse, from the Fourier series of its element. Sampling gives that to any precision.
    let angle = |k: u32| f.pi() * (f64::from(k) + 0.5) / 128.0;
    let element: Vec<T> =
        (0..64).map(|k| (one - e2 * angle(k).sin_cos().1 * angle(k).sin_cos().1).sqrt()).collect();
    let fourier = |j: u32| {
        (0..64)
            .fold(f.lift(0.0), |sum, k| sum + element[k as usize] * (angle(k) * f64::from(2 * j)).sin_cos().1)
    };
    let periodic = (1..48).fold(f.lift(0.0), |sum, j| {
        sum + fourier(j) * (parametric * f64::from(2 * j)).sin_cos().0 / f64::from(j)
    });
    let sin_authalic = area(sin) / area(one);
    [
        phi,
        parametric,
        (polar * polar * sin).atan2(cos),
        parametric + periodic / fourier(0),
        (sin.atanh() - e2 * atanh_over_e(sin)).sinh().atan2(one),
        sin_authalic.atan2((one - sin_authalic * sin_authalic).sqrt()),
    ]
}

fn sine<T: Real>(angle: T) -> T {
    angle.sin_cos().0
}

/// So small an n puts even the terms of n³⁰ far above everything that is dropped.
#[test]
fn order_30_matches_every_closed_form() {
    let big = |text: &str| BigFloat::parse(text, 700).unwrap();
    let n = big("1e-20");
    let latitudes = closed_forms(n * 2.0 / (n + 1.0), big("0.7"));
    let tables = derive(&SeriesName::latitudes(), 30).unwrap();
    let pairs = (0..6).flat_map(|from| (0..6).map(move |to| (from, to))).filter(|(from, to)| from != to);
    for (table, (from, to)) in tables.iter().zip(pairs) {
        let values = table.evaluate(&parse("1e-20").unwrap());
        let term =
            |(value, j): (_, u32)| big(&to_scientific(value, 700)) * sine(latitudes[from] * f64::from(2 * j));
        let sum = values.iter().zip(1..).map(term).fold(latitudes[from], |sum, term| sum + term);
        // In units of n³⁰: what is dropped is below 3³¹·n.
        assert_near(((sum - latitudes[to]) * big("1e600")).to_f64(), 0.0, 1e-5);
    }
}

#[test]
fn conversions_keep_their_stated_errors() {
    for (flattening, radians) in
        [(WGS84_F, 3e-16), ("1/30", 3e-16), ("-1/30", 3e-16), ("1/10", 1e-10), ("-1/10", 1e-10)]
    {
        let ellipsoid = grid(flattening).ellipsoid();
        for phi in ["0.01", "0.3", "0.7", "1.1", "1.56"] {
            let degrees = closed_forms(number::<tm::DoubleDouble>(flattening), number(phi)).map(|angle| {
                angle * 180.0 / number::<tm::DoubleDouble>("3.14159265358979323846264338327950288")
            });
            for (from, to) in (0..6).flat_map(|from| (0..6).map(move |to| (from, to))) {
                let conversion = LatitudeConversion::new(ellipsoid, KINDS[from], KINDS[to]).unwrap();
                assert_near(
                    (degrees[to] + conversion.convert(-degrees[from].to_f64()).unwrap())
                        .to_f64()
                        .to_radians(),
                    0.0,
                    radians,
                );
                assert_eq!([0.0, 90.0].map(|lat| conversion.convert(lat)), [Ok(0.0), Ok(90.0)]);
                assert!(conversion.convert(90.1).is_err() && conversion.convert(f64::NAN).is_err());
            }
        }
    }
    assert!(LatitudeConversion::new(Ellipsoid::new(1.0, 0.2).unwrap(), KINDS[0], KINDS[1]).is_err());
}
