//! Double-double against arbitrary precision, and that against known digits.
#![cfg(feature = "arbitrary")]

use proptest::prelude::*;
use tm::{BigFloat, DoubleDouble, Exact, LatLon, Projection, Real};

use crate::support::*;

fn functions<T: Real>(x: T, y: T) -> [T; 12] {
    let (sin, cos) = (x * 3.0).sin_cos();
    [
        x + y,
        x * y,
        x / y,
        y.sqrt(),
        y.recip(),
        sin,
        cos,
        x.atan2(y - 2.0),
        (x * 9.0).exp(),
        (x * y).sinh(),
        (x * y).asinh(),
        x.atanh(),
    ]
}

proptest! {
    #![proptest_config(seeded(300))]
    #[test]
    fn doubles_are_within_a_few_roundings(x in -0.2..0.2_f64, y in 0.01..0.5_f64) {
        let truths = functions::<DoubleDouble>(x.into(), y.into());
        for (found, truth) in functions(x, y).into_iter().zip(truths) {
            assert_near((truth - found).to_f64(), 0.0, 2.0 * f64::EPSILON * found.abs());
        }
    }

    #[test]
    fn double_double_has_thirty_digits(x in "-?0\\.[0-8][0-9]{31}", y in "[1-4]\\.[0-9]{32}") {
        let found = functions::<DoubleDouble>(number(&x), number(&y));
        for (found, truth) in found.into_iter().zip(functions::<BigFloat>(number(&x), number(&y))) {
            let error = (number::<BigFloat>(&format!("{found:.36}")) - truth).to_f64();
            assert_near(error, 0.0, 1e-30 * truth.to_f64().abs().max(1.0));
        }
    }
}

#[test]
fn arbitrary_precision_has_the_digits_of_pi_and_e() {
    let values = functions(number::<BigFloat>("1/9"), number("19/9"));
    assert_eq!(format!("{:.50}", values[7] * 4.0), "3.14159265358979323846264338327950288419716939937511");
    assert_eq!(format!("{:.50}", values[8]), "2.71828182845904523536028747135266249775724709369996");
}

#[test]
fn a_thousand_digits_confirm_nine_hundred() {
    let project = |digits: usize| {
        let big = |text: &str| BigFloat::parse(text, digits).unwrap();
        let exact =
            Exact::new(tm::Grid::precise(tm::Ellipsoid::precise(big("1"), big("0.003")).unwrap())).unwrap();
        let image = exact.forward(LatLon { lat: big("0.5"), lon: big("84") }).unwrap();
        format!("{:.900} {:.900} {:.900}", image.easting, image.northing, exact.reverse(image).unwrap().lon)
    };
    assert_eq!(project(900), project(1000));
    assert!(project(900).ends_with(&format!(" 84.{}", "0".repeat(900))));
    assert!(BigFloat::parse("1", 1001).is_err() && "1.2.3".parse::<DoubleDouble>().is_err());
}
