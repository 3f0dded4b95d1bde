//! Every form of batch, at every vector level, against single points.

use proptest::prelude::*;
use tm::{AxisOrder, Exact, Factors, GridPoint, LatLon, Projection, Series, TransverseMercator, VectorLevel};

use crate::support::*;

/// The bits of easting, northing, convergence and scale; nothing for a failure.
type Bits = Option<[u64; 4]>;

fn bits(values: [f64; 4]) -> Bits {
    assert!(values.iter().all(|value| value.is_nan() == values[0].is_nan()), "{values:?}");
    (!values[0].is_nan()).then(|| values.map(f64::to_bits))
}

fn methods() -> Vec<Box<dyn Projection>> {
    let grid = grid(WGS84_F).with_origin(at(10.0, 3.0)).with_false_easting(5e5);
    let mut all: Vec<Box<dyn Projection>> =
        vec![Box::new(TransverseMercator::new(grid).unwrap()), Box::new(Exact::new(grid).unwrap())];
    for level in VectorLevel::available() {
        all.push(Box::new(TransverseMercator::new(grid).unwrap().with_vector_level(level)));
        all.push(Box::new(Series::<6>::new(grid).unwrap().with_vector_level(level)));
        all.push(Box::new(
            Series::with_order(crate::support::grid("1/10"), 24).unwrap().with_vector_level(level),
        ));
    }
    all
}

fn check(method: &dyn Projection, pairs: &[[f64; 2]], reverse: bool) {
    let single = |&[east, north]: &[f64; 2]| {
        let (pair, factors) = if reverse {
            method.reverse_with_factors(xy(east, north)).map(|(p, f)| ([p.lon, p.lat], f)).ok()?
        } else {
            method.forward_with_factors(at(north, east)).map(|(p, f)| ([p.easting, p.northing], f)).ok()?
        };
        Some([pair[0], pair[1], factors.convergence, factors.scale].map(f64::to_bits))
    };
    let expected: Vec<Bits> = pairs.iter().map(single).collect();
    let failed = Ok(expected.iter().filter(|bits| bits.is_none()).count());
    let (east, north): (Vec<f64>, Vec<f64>) = pairs.iter().map(|&pair| pair.into()).unzip();

    let [mut a, mut b, mut convergence, mut scale] = [(); 4].map(|()| vec![0.0; pairs.len()]);
    let factors = Some(Factors { convergence: &mut convergence[..], scale: &mut scale[..] });
    let count = if reverse {
        method.reverse_slices(
            GridPoint { easting: &east, northing: &north },
            LatLon { lon: &mut a, lat: &mut b },
            factors,
        )
    } else {
        method.forward_slices(
            LatLon { lon: &east, lat: &north },
            GridPoint { easting: &mut a, northing: &mut b },
            factors,
        )
    };
    let gather = |a: &[f64], b: &[f64]| {
        (0..pairs.len()).map(|i| bits([a[i], b[i], convergence[i], scale[i]])).collect::<Vec<_>>()
    };
    assert_eq!((count, gather(&a, &b)), (failed, expected.clone()));

    let (mut a, mut b) = (east, north);
    let count = if reverse {
        method.reverse_in_place(GridPoint { easting: &mut a, northing: &mut b }, None)
    } else {
        method.forward_in_place(LatLon { lon: &mut a, lat: &mut b }, None)
    };
    assert_eq!((count, gather(&a, &b)), (failed, expected.clone()));

    let swap = |&[one, other]: &[f64; 2], wanted: bool| if wanted { [other, one] } else { [one, other] };
    let mut interleaved: Vec<[f64; 2]> = pairs.iter().map(|pair| swap(pair, !reverse)).collect();
    let mut factors = vec![Factors::default(); pairs.len()];
    let count = if reverse {
        method.reverse_pairs(&mut interleaved, AxisOrder::LatLon, Some(&mut factors))
    } else {
        method.forward_pairs(&mut interleaved, AxisOrder::LatLon, Some(&mut factors))
    };
    let found = interleaved
        .iter()
        .map(|pair| swap(pair, reverse))
        .zip(factors)
        .map(|([a, b], f)| bits([a, b, f.convergence, f.scale]));
    assert_eq!((count, found.collect()), (failed, expected));
}

fn coordinate(near: f64, far: f64) -> impl Strategy<Value = f64> {
    let odd = prop::sample::select(&[f64::NAN, f64::INFINITY, -1e200, 0.0, -0.0, 90.0, 5e-324]);
    prop_oneof![20 => -near..near, 4 => -far..far, 1 => odd]
}

proptest! {
    #![proptest_config(seeded(60))]
    #[test]
    fn a_point_has_the_same_bits_wherever_it_stands(
        angles in prop::collection::vec([coordinate(8.0, 200.0), coordinate(90.0, 100.0)], 0..300),
        lengths in prop::collection::vec([coordinate(1e6, 3e7), coordinate(1e7, 3e7)], 0..300),
    ) {
        for method in methods() {
            check(&*method, &angles, false);
            check(&*method, &lengths, true);
        }
    }

    /// Neighbours take a shortcut together, and one stray among them sends them all the long way.
    #[test]
    fn a_stray_changes_no_bit_of_its_neighbours(
        mut places in prop::collection::vec([-1.0..1.0, -1.0..1.0], 96),
        width in 0.0..25.0,
    ) {
        places.extend_from_within(..);
        for (reverse, [east, north], meridian) in [(false, [width, 90.0], 3.0), (true, [width * 1e5, 8e6], 5e5)] {
            let mut pairs: Vec<[f64; 2]> = places.iter().map(|[x, y]| [meridian + x * east, y * north]).collect();
            pairs.iter_mut().skip(96).step_by(16).for_each(|pair| pair[0] = f64::NAN);
            for method in &methods()[2..] {
                check(&**method, &pairs, reverse);
            }
        }
    }
}

#[test]
fn long_batches_keep_their_bits_through_near_mixed_and_far_stretches() {
    let mut random = Random::new();
    let stretches = [[-3.0, 3.0], [-9.0, 9.0], [20.0, 30.0], [-3.0, 3.52], [0.0, 89.0]];
    let places = stretches.into_iter().flat_map(|stretch| std::iter::repeat_n(stretch, 1500));
    let places =
        Vec::from_iter(places.map(|[west, east]| [random.between(west, east), random.between(-90.1, 90.1)]));
    for method in methods() {
        check(&*method, &Vec::from_iter(places.iter().map(|[x, y]| [3.0 + x, *y])), false);
        check(&*method, &Vec::from_iter(places.iter().map(|[x, y]| [5e5 + x * 6e4, y * 1.1e5])), true);
    }
}

fn check_mesh(method: &dyn Projection, easts: &[f64], norths: &[f64], reverse: bool) {
    let single = |east: f64, north: f64| match reverse {
        true => method.reverse(xy(east, north)).map(|p| [p.lon, p.lat]).ok(),
        false => method.forward(at(north, east)).map(|p| [p.easting, p.northing]).ok(),
    };
    let pairs = norths.iter().flat_map(|&north| easts.iter().map(move |&east| (east, north)));
    let expected =
        Vec::from_iter(pairs.map(|(east, north)| single(east, north).map(|pair| pair.map(f64::to_bits))));
    let [mut a, mut b] = [(); 2].map(|()| vec![0.0; expected.len()]);
    let failed = match reverse {
        true => method.reverse_mesh(
            GridPoint { easting: easts, northing: norths },
            LatLon { lon: &mut a, lat: &mut b },
        ),
        false => method.forward_mesh(
            LatLon { lon: easts, lat: norths },
            GridPoint { easting: &mut a, northing: &mut b },
        ),
    };
    let found =
        a.iter().zip(&b).map(|(a, b)| (!(a.is_nan() && b.is_nan())).then(|| [a.to_bits(), b.to_bits()]));
    assert_eq!(failed, Ok(expected.iter().filter(|point| point.is_none()).count()));
    assert!(found.eq(expected), "{} by {}", easts.len(), norths.len());
}

#[test]
fn a_mesh_has_the_bits_of_single_points() {
    let (mut random, mut methods) = (Random::new(), methods());
    methods.push(Box::new(tm::Utm::WGS84.in_zone(tm::Zone::from_epsg(32731).unwrap())));
    let southwards = grid(WGS84_F).with_origin(at(0.0, 3.0)).with_unit(0.3048).south_orientated();
    methods.push(Box::new(TransverseMercator::new(southwards).unwrap()));
    #[cfg(feature = "rayon")]
    methods.push(Box::new(tm::Parallel(TransverseMercator::new(southwards).unwrap())));
    for (width, reach) in [(0, 1.0), (5, 1.0), (32, 2.0), (33, 3.4), (71, 3.0), (300, 6.0), (1500, 3.6)] {
        let mut offsets = Vec::from_iter((0..width).map(|_| random.between(-reach, reach)));
        offsets.iter_mut().skip(200).step_by(700).for_each(|offset| *offset = f64::NAN);
        let mut lats = vec![0.0, -0.0, 90.0, -90.0, 89.5, 91.0, f64::NAN];
        lats.extend((0..6).map(|_| random.between(-89.0, 89.0)));
        let scaled =
            |values: &[f64], start: f64, size: f64| Vec::from_iter(values.iter().map(|x| start + x * size));
        for method in &methods {
            check_mesh(&**method, &scaled(&offsets, 3.0, 1.0), &lats, false);
            check_mesh(&**method, &scaled(&offsets, 5e5, 6e4), &scaled(&lats, 0.0, 1e5), true);
            check_mesh(&**method, &scaled(&offsets, 0.0, 6e4), &scaled(&lats[7..], 0.0, 1e5), true);
            check_mesh(&**method, &offsets, &[], false);
        }
    }
}

#[test]
fn a_mesh_without_its_room_is_refused_untouched() {
    let [mut a, mut b] = [[7.0; 5]; 2];
    let found = methods()[0].forward_mesh(
        LatLon { lon: &[1.0, 2.0], lat: &[1.0; 3] },
        GridPoint { easting: &mut a, northing: &mut b },
    );
    assert_eq!((found, a), (Err(tm::Error::Lengths(6, 5)), [7.0; 5]));
}

#[test]
fn every_ragged_tail_with_a_nan_in_every_lane() {
    let methods = methods();
    for (length, bad) in (1..=33).flat_map(|length| (0..length).map(move |bad| (length, bad))) {
        let pairs: Vec<[f64; 2]> =
            (0..length).map(|i| [if i == bad { f64::NAN } else { 4.0 }, f64::from(i)]).collect();
        methods[2..].iter().for_each(|method| {
            [false, true].into_iter().for_each(|reverse| check(&**method, &pairs, reverse))
        });
    }
}

#[test]
fn unequal_slices_are_refused_untouched() {
    let (mut lat, mut lon) = ([1.0; 3], [2.0; 4]);
    let result = methods()[0].forward_in_place(LatLon { lat: &mut lat, lon: &mut lon }, None);
    assert!(matches!(result, Err(tm::Error::Lengths(..))));
    assert_eq!((lat, lon), ([1.0; 3], [2.0; 4]));
}
