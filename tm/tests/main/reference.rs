//! Karney's published test set.
#![cfg(feature = "arbitrary")]

use tm::{BigFloat, Exact, LatLon, Projection};

use crate::support::*;

#[test]
#[ignore = "reads ../shared"]
fn arbitrary_precision_reproduces_every_digit_of_the_shared_rows() {
    let text = std::fs::read_to_string(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../../shared/reference/karney-tmcoords.txt"
    ))
    .unwrap();
    let exact = Exact::<BigFloat>::new(precise_grid(WGS84_F)).unwrap();
    let rows: Vec<Vec<&str>> =
        text.lines().filter(|line| !line.starts_with('#')).map(|line| line.split(' ').collect()).collect();
    assert_eq!(rows.len(), 258);
    for row in rows {
        let (image, factors) =
            exact.forward_with_factors(LatLon { lat: number(row[0]), lon: number(row[1]) }).unwrap();
        let found =
            [(image.easting, 13), (image.northing, 13), (factors.convergence, 18), (factors.scale, 20)];
        for ((value, decimals), published) in found.into_iter().zip(&row[2..]) {
            let printed = [value, number(published)].map(|value| format!("{:.decimals$}", value + 1.0));
            assert_eq!(printed[0], printed[1], "{row:?}");
        }
    }
}
