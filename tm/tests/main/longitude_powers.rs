//! The powers of longitude against the exact mapping in 80 digits.
#![cfg(feature = "arbitrary")]

use tm::{BigFloat, Exact, LatLon, Projection, Real};
use tm_series::longitude::{PowersTable, Quantity, derive};

use crate::support::{number, precise_grid};

const PI: &str = "3.14159265358979323846264338327950288419716939937510582097494459230781640628620899862803";

fn big(text: &str) -> BigFloat {
    number(text)
}

fn power(base: BigFloat, exponent: usize) -> BigFloat {
    (0..exponent).fold(big("1"), |product, _| product * base)
}

fn sin_cos(angle: BigFloat) -> (BigFloat, BigFloat) {
    let step = |(sin, cos): (BigFloat, BigFloat), k: u8| {
        (angle * cos / f64::from(k), big("1") - angle * sin / f64::from(k))
    };
    (1..80).rev().fold((big("0"), big("1")), step)
}

fn root(square: BigFloat) -> BigFloat {
    (0..10).fold(big("1"), |root, _| (root + square / root) / 2.0)
}

/// The sum through `order`.
fn sum(table: &PowersTable, order: usize, t: BigFloat, eta2: BigFloat, u: BigFloat) -> BigFloat {
    let mut total = big("0");
    for row in table.rows.iter().filter(|row| row.power <= order) {
        let scale = power(u, row.power) / big(&row.divisor().to_string());
        for term in &row.terms {
            total =
                total + big(&term.value.to_string()) * power(t, 2 * term.t2) * power(eta2, term.eta2) * scale;
        }
    }
    total
}

#[test]
fn the_error_falls_at_the_first_power_that_is_left_out() {
    // A flat body, so that the high powers of η² count.
    let grid = precise_grid::<BigFloat>("0.25");
    let (a, k0) = (big("6378137"), big("0.9996"));
    let (e2, exact) = (big("0.4375"), Exact::new(grid).unwrap());
    let radian = big(PI) / 180.0;
    let tables = derive(Quantity::ALL, 30).unwrap();
    let local = |latitude: BigFloat| {
        let (sin, cos) = sin_cos(latitude * radian);
        let nu = a / root(big("1") - e2 * power(sin, 2));
        (sin / cos, e2 / (big("1") - e2) * power(cos, 2), nu, cos)
    };
    // For each quantity: the true value of its sum, and the arguments of that sum.
    let truths = |longitude: &str| {
        let (lat, lon) = (big("37"), big(longitude));
        let (image, factors) = exact.forward_with_factors(LatLon { lat, lon }).unwrap();
        let arc = exact.forward(LatLon { lat, lon: big("0") }).unwrap().northing;
        let foot = exact.reverse(tm::GridPoint { easting: big("0"), northing: image.northing }).unwrap().lat;
        let (gamma, excess) = (factors.convergence * radian, factors.scale / k0 - 1.0);
        let ((t, eta2, nu, cos), (t1, eta21, nu1, cos1)) = (local(lat), local(foot));
        let (lambda, x) = (lon * radian, image.easting / k0);
        let forward = [x / nu, (image.northing - arc) / (k0 * nu * t), gamma / t, excess];
        let reverse = [(lat - foot) * radian / (t1 * (eta21 + 1.0)), lambda * cos1, gamma / t1, excess];
        let forward = forward.map(|truth| (truth, t, eta2, lambda * cos));
        let reverse = reverse.map(|truth| (truth, t1, eta21, x / nu1));
        [forward, reverse].concat()
    };
    let (far, near) = (truths("2"), truths("1"));
    for (index, table) in tables.iter().enumerate() {
        for row in [&table.rows[1], &table.rows[3], &table.rows[14]] {
            let [far, near] = [far[index], near[index]]
                .map(|(truth, t, eta2, u)| (sum(table, row.power, t, eta2, u) - truth).to_f64());
            let (found, expected) = ((far / near).log2(), (row.power + 2) as f64);
            assert!((found - expected).abs() < 0.2, "{} to {}: falls as {found}", table.quantity, row.power);
        }
    }
}

#[test]
fn the_macro_gives_snyders_polynomials() {
    mod snyder {
        tm::coefficients!(order = 5, series = [longitude_powers]);
    }
    let (t, c) = (0.5, 0.25);
    assert_eq!(snyder::powers_easting(t, c)[..2], [1.0, (1.0 - t + c) / 6.0]);
    assert_eq!(snyder::powers_northing(t, c), [0.5, (5.0 - t + 9.0 * c + 4.0 * c * c) / 24.0]);
    assert_eq!(snyder::powers_latitude(t, c), [-0.5, (5.0 + 3.0 * t + c - 4.0 * c * c - 9.0 * t * c) / 24.0]);
    assert_eq!(snyder::powers_longitude(t, c)[1], -(1.0 + 2.0 * t + c) / 6.0);
}
