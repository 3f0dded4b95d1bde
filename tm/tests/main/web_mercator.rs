//! Web Mercator on the vector lanes, against its formulas in 32 digits.

use tm::{Coordinates, DoubleDouble, Ellipsoid, Error, GridPoint, LatLon, Transform, Zone};

use crate::support::*;

const WEB: Coordinates = Coordinates::WebMercator(Ellipsoid::WGS84);

fn from_gps() -> Transform {
    Transform::new(Coordinates::Geographic(Ellipsoid::WGS84), &[], WEB).unwrap()
}

/// By Taylor's series of eˣ and of e^(ix), which share nothing with the kernel. Returns sinh, cosh, sin and cos.
fn by_taylor(x: DoubleDouble) -> [DoubleDouble; 4] {
    let (mut term, mut sums) = (DoubleDouble::from(1.0), [DoubleDouble::from(0.0); 4]);
    for k in 0..90 {
        sums[k % 4] = sums[k % 4] + term;
        term = term * x / (k + 1) as f64;
    }
    [sums[1] + sums[3], sums[0] + sums[2], sums[1] - sums[3], sums[0] - sums[2]]
}

/// On the ground, in metres. The two agree where sinh ψ·cos φ = sin φ.
fn mismatch(point: LatLon, image: GridPoint) -> f64 {
    let degree = number::<DoubleDouble>("3.14159265358979323846264338327950288") / 180.0;
    let [.., sin, cos] = by_taylor(degree * point.lat);
    let [sinh, ..] = by_taylor(DoubleDouble::from(image.northing) / RADIUS);
    let north = (sinh * cos - sin) * cos * RADIUS;
    let east = (degree * point.lon * RADIUS - image.easting) * cos;
    tm::Real::to_f64(north).hypot(tm::Real::to_f64(east))
}

#[test]
fn it_is_within_five_nanometres_both_ways() {
    let (transform, mut random) = (from_gps(), Random::new());
    for _ in 0..3000 {
        let point = at(random.between(-89.99, 89.99), random.between(-180.0, 180.0));
        let image: GridPoint = transform.forward(point).unwrap();
        let errors = [mismatch(point, image), mismatch(transform.reverse(image).unwrap(), image)];
        assert!(errors[0].max(errors[1]) < 5e-9, "{point:?}: {errors:?}");
    }
}

#[test]
fn its_edges_hold() {
    let (transform, edge) = (from_gps(), 20_037_508.342_789_244);
    assert_eq!(transform.forward([180.0, 0.0]), Ok([edge, 0.0]));
    assert_eq!(transform.forward([-540.0 + 1.0, 0.0]), transform.forward::<_, [f64; 2]>([-179.0, 0.0]));
    assert_eq!(transform.reverse([-20_037_508.35, 0.0]), Ok([-180.0, 0.0]));
    let [lon, lat] = transform.reverse([1.5 * edge, edge]).unwrap();
    assert_near(lon, -90.0, 1e-13);
    assert_near(lat, 85.051_128_779_806_59, 3e-14);
    assert_eq!(transform.forward::<_, [f64; 2]>([0.0, -90.0]), Err(Error::Singular));
    assert_eq!(transform.forward::<_, [f64; 2]>([0.0, 91.0]), Err(Error::Latitude(91.0)));
    assert!(matches!(transform.reverse::<_, [f64; 2]>([0.0, 2e8]), Err(Error::OffTheMap { .. })));
}

#[test]
fn a_tile_has_the_same_bits_as_a_mesh_a_batch_and_single_points() {
    let zone = Coordinates::Grid(Zone::from_epsg(32633).unwrap().grid(Ellipsoid::WGS84));
    let (transform, mut random) = (Transform::new(WEB, &[], zone).unwrap(), Random::new());
    let easts = Vec::from_iter((0..70).map(|_| random.between(1e6, 2.4e6)).chain([f64::NAN, 1e9]));
    let norths = Vec::from_iter((0..40).map(|_| random.between(-2e7, 2e7)).chain([1e3, 0.0, 1e9]));
    let given = Vec::from_iter(norths.iter().flat_map(|&north| easts.iter().map(move |&east| [east, north])));
    let (mut batch, [mut x, mut y]) = (given.clone(), [(); 2].map(|()| vec![0.0; given.len()]));
    let failed = transform.forward_pairs(&mut batch);
    assert_eq!(
        (failed, transform.forward_mesh([&easts, &norths], [&mut x, &mut y])),
        (2 * 43 + 70, Ok(failed))
    );
    for (index, given) in given.into_iter().enumerate() {
        for found in [batch[index], [x[index], y[index]]] {
            assert_eq!(transform.forward(given).ok(), Some(found).filter(|pair| !pair[0].is_nan()));
        }
    }
}
