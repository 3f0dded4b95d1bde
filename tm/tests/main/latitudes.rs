//! The latitude series against their closed forms.
#![cfg(feature = "arbitrary")]

use tm::{BigFloat, DoubleDouble, Ellipsoid, Latitude, LatitudeConversion, Real};
use tm_model::number::{parse, to_double_double, to_scientific};
use tm_model::{Float, Rational};
use tm_series::truncation::{Analysis, Selection};
use tm_series::{SeriesName, derive};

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

/// The worst true error of each series at an order, over a, from the closed forms at these latitudes.
fn true_errors(
    f: DoubleDouble,
    points: &[[DoubleDouble; 6]],
    order: usize,
    n: &Rational,
) -> Vec<(SeriesName, f64)> {
    let wide = |value: &Rational| DoubleDouble::from(to_double_double(value)[0]) + to_double_double(value)[1];
    let radius = wide(&derive(&[SeriesName::Radius], 40).unwrap()[0].evaluate(n)[0]) * (-f * 0.5 + 1.0);
    let pairs = (0..6).flat_map(|from| (0..6).map(move |to| (from, to))).filter(|(from, to)| from != to);
    let names = SeriesName::latitudes().into_iter().zip(pairs);
    let names = names.chain([(SeriesName::Footpoint, (3, 0)), (SeriesName::MeridianArc, (0, 3))]);
    let worst = |(name, (from, to)): (SeriesName, (usize, usize))| {
        let table = derive(&[name], order).unwrap().remove(0);
        let values = Vec::from_iter(table.rows().map(|row| row[0].harmonic as f64).zip(table.evaluate(n)));
        let error = |near: &[[DoubleDouble; 6]]| {
            let x = near[1][from];
            let term =
                |(j, value): &(f64, Rational)| wide(value) * if *j == 0.0 { x } else { sine(x * (2.0 * j)) };
            let sum = values.iter().map(term).fold(DoubleDouble::from(0.0), |sum, term| sum + term);
            if name == SeriesName::MeridianArc {
                return (sum - radius * near[1][3]).to_f64().abs();
            }
            let stretch = (near[2][3] - near[0][3]) / (near[2][to] - near[0][to]);
            ((x + sum - near[1][to]) * stretch * radius).to_f64().abs()
        };
        (name, points.windows(3).map(error).fold(0.0, f64::max))
    };
    names.map(worst).collect()
}

#[test]
fn the_bound_of_every_latitude_is_true_and_within_15_per_cent() {
    for (inverse_flattening, orders) in [(298.25, [1, 3, 8]), (10.0, [1, 4, 14]), (-10.0, [1, 2, 9])] {
        let body =
            tm_model::Ellipsoid::new(parse("1").unwrap(), parse(&format!("1/{inverse_flattening}")).unwrap());
        let (body, f) = (body.unwrap(), DoubleDouble::from(1.0) / inverse_flattening);
        let at =
            |step: u32| closed_forms(f, DoubleDouble::from(89.99_f64.to_radians() * f64::from(step) / 120.0));
        let points = Vec::from_iter((0..=120).map(at));
        let analysis = Analysis::new(&body, Float::Double);
        for order in orders {
            for (name, truth) in true_errors(f, &points, order, &body.third_flattening()) {
                let bound = Selection::new(&analysis, &[name], None).unwrap().truncation(order).unwrap();
                let ratio = bound.metres / truth;
                assert!(
                    (1.0..1.15).contains(&ratio),
                    "{name}, order {order}, 1/{inverse_flattening}: {ratio}"
                );
            }
        }
    }
}
