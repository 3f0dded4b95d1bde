//! Whatever one direction returns, the other accepts.

use proptest::prelude::*;
use tm::{Ellipsoid, Error, Exact, Grid, Projection, Series, TransverseMercator, VectorLevel};

use crate::support::*;

fn grids() -> impl Strategy<Value = Grid> {
    let ellipsoids = [
        Ellipsoid::WGS84,
        Ellipsoid::KRASSOVSKY_1940,
        Ellipsoid::BESSEL_1841,
        Ellipsoid::MARS,
        Ellipsoid::MOON,
    ];
    let choose = |values: &[f64]| prop::sample::select(values.to_vec());
    let scale = prop_oneof![choose(&[1.0, 0.9996, 0.99995]), 0.5..2.0];
    let offset = prop_oneof![choose(&[0.0, 5e5, 1e7, -5e6]), -2e7..2e7];
    let origin = (choose(&[0.0, 49.0, -90.0, 90.0]), choose(&[0.0, 177.0, -180.0, 13.37]));
    (prop::sample::select(ellipsoids.to_vec()), scale, offset, origin, choose(&[1.0, 0.3048]), any::<bool>())
        .prop_map(|(ellipsoid, scale, offset, (lat, lon), unit, turned)| {
            let grid = Grid::new(ellipsoid).with_scale(scale).with_origin(at(lat, lon)).with_unit(unit);
            let grid = grid.with_false_northing(offset).with_false_easting(offset / 2.0);
            if turned { grid.south_orientated() } else { grid }
        })
}

fn angle(edges: &[f64], limit: f64) -> impl Strategy<Value = f64> + use<> {
    let near = (
        prop::sample::select(edges.to_vec()),
        prop_oneof![Just(0.0), (-15..0).prop_map(|power| 10_f64.powi(power))],
    );
    (prop_oneof![3 => near.prop_map(|(edge, short)| edge - short), 1 => 0.0..limit], any::<bool>())
        .prop_map(|(size, negative)| if negative { -size } else { size })
}

proptest! {
    #![proptest_config(seeded(4000))]
    #[test]
    fn results_are_accepted_by_the_other_direction(
        grid in grids(),
        lat in angle(&[0.0, 90.0], 90.0),
        east in angle(&[0.0, 90.0, 180.0], 180.0),
        nudge in -3..=3_i32,
    ) {
        let mut methods: Vec<Box<dyn Projection>> =
            vec![Box::new(Exact::new(grid).unwrap()), Box::new(TransverseMercator::new(grid).unwrap())];
        for level in VectorLevel::available() {
            methods.push(Box::new(Series::<6>::new(grid).unwrap().with_vector_level(level)));
        }
        for method in methods {
            let Ok(image) = method.forward(at(lat, grid.origin().lon + east)) else { continue };
            // Within a nanometre of a sphere's singular point, an easting stands for that point itself.
            if image.easting.abs() > 1e8 {
                continue;
            }
            let nudged = xy(image.easting, image.northing * (1.0 + f64::from(nudge) * f64::EPSILON));
            for image in [image, nudged] {
                let back = method.reverse(image);
                prop_assert!(back.is_ok_and(|back| back.lat.abs() <= 90.0 && back.lon.abs() <= 180.0), "{image:?}: {back:?}");
                let again = back.and_then(|back| method.forward(back));
                prop_assert!(again.is_ok(), "{back:?}: {again:?}");
            }
        }
    }
}

#[test]
fn the_pole_comes_back_as_90_degrees() {
    let grid = Grid::new(Ellipsoid::KRASSOVSKY_1940).with_scale(0.99995).with_false_northing(1e7);
    let projection = TransverseMercator::new(grid).unwrap();
    assert_eq!(projection.reverse(projection.forward(at(90.0, 0.0)).unwrap()).unwrap().lat, 90.0);
}

#[test]
fn the_flattest_bodies_converge_and_flatter_ones_are_refused() {
    let body = |flattening| Exact::new(Grid::new(Ellipsoid::new(RADIUS, flattening).unwrap()));
    let back = body(0.99).unwrap().reverse(xy(3_189_745.649_345_220_5, 854_976.592_836_137_3)).unwrap();
    assert_near(back.lat, 30.0, 1e-9);
    assert_near(back.lon, 30.0, 1e-12);
    let mut random = Random::new();
    for (flattening, limit) in [("0.97", 5e-6), ("0.99", 1e-4)] {
        let truths = Truth::of(flattening, (0..3000).map(|_| random.hard(number(flattening))));
        assert_accurate(flattening, &Exact::new(grid(flattening)).unwrap(), &truths, limit);
    }
    assert!(matches!(body(0.9901), Err(Error::Parameter { name: "flattening", .. })));
}
