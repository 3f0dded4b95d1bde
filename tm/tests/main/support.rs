//! Seeded points, their true images in extended precision, and errors as true distances.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, RngSeed, TestRng};
use tm::{DoubleDouble, Ellipsoid, Exact, Factors, Grid, GridPoint, LatLon, Projection, Real};

pub const RADIUS: f64 = 6_378_137.0;
pub const WGS84_F: &str = "1/298.257223563";

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1912), failure_persistence: None, ..Config::default() }
}

pub fn at(lat: f64, lon: f64) -> LatLon {
    LatLon { lat, lon }
}

pub fn xy(easting: f64, northing: f64) -> GridPoint {
    GridPoint { easting, northing }
}

#[track_caller]
pub fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found} is not {expected} ± {tolerance:e}");
}

pub fn number<T: Real + std::str::FromStr<Err: std::fmt::Debug>>(text: &str) -> T {
    match text.split_once('/') {
        Some((above, below)) => number::<T>(above) / number::<T>(below),
        None => text.parse().unwrap(),
    }
}

/// A body of the Earth's radius, with UTM's scale.
pub fn precise_grid<T: Real + std::str::FromStr<Err: std::fmt::Debug>>(flattening: &str) -> Grid<T> {
    Grid::precise(Ellipsoid::precise(number("6378137"), number(flattening)).unwrap())
        .with_scale(number("0.9996"))
}

pub fn grid(flattening: &str) -> Grid {
    Grid::new(Ellipsoid::new(RADIUS, number::<DoubleDouble>(flattening).to_f64()).unwrap()).with_scale(0.9996)
}

pub struct Random(TestRng);

impl Random {
    pub fn new() -> Self {
        Self(TestRng::deterministic_rng(RngAlgorithm::ChaCha))
    }

    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        self.0.random_range(low..high)
    }

    pub fn sign(&mut self) -> f64 {
        self.between(-1.0, 1.0).signum()
    }

    /// From 1e-14 to 10, evenly in its logarithm.
    pub fn small(&mut self) -> f64 {
        10_f64.powf(self.between(-14.0, 1.0))
    }

    /// Within `degrees` of arc of the central meridian, taking the body for a sphere.
    pub fn near_meridian(&mut self, degrees: f64) -> LatLon {
        let (foot, arc) =
            (self.between(-90.0, 90.0).to_radians(), self.between(-degrees, degrees).to_radians());
        at((foot.sin() * arc.cos()).asin().to_degrees(), arc.sin().atan2(foot.cos() * arc.cos()).to_degrees())
    }

    /// In the first octant, and often on or near a pole, an edge or the branch point.
    pub fn hard(&mut self, flattening: f64) -> LatLon {
        let e = (flattening * (2.0 - flattening)).sqrt();
        let lat = match self.between(0.0, 6.0) as u8 {
            0 => 0.0,
            1 => self.small(),
            2 => 90.0 - self.small(),
            3 => self.between(0.0, 1.0) * (400.0 * e).min(90.0),
            _ => self.between(0.0, 90.0),
        };
        let lon = match self.between(0.0, 8.0) as u8 {
            0 => 90.0,
            1 => 90.0 - self.small(),
            2 => (1.0 - e) * 90.0 + self.sign() * self.small() * e,
            3 => 90.0 - self.between(0.0, 1.0) * (400.0 * e).min(90.0),
            4 => self.small(),
            5 => (1.0 - e) * 90.0,
            _ => self.between(0.0, 90.0),
        };
        at(lat, lon.abs().min(90.0))
    }
}

/// A point with its true image.
#[derive(Clone, Copy)]
pub struct Truth {
    pub point: LatLon<DoubleDouble>,
    pub image: GridPoint<DoubleDouble>,
    pub factors: Factors<DoubleDouble>,
    pub flattening: f64,
}

impl Truth {
    pub fn from(
        reference: &dyn Projection<DoubleDouble>,
        flattening: f64,
        LatLon { lat, lon }: LatLon,
    ) -> Self {
        let point = LatLon { lat: lat.into(), lon: lon.into() };
        let (image, factors) =
            reference.forward_with_factors(point).unwrap_or_else(|e| panic!("{lat} {lon}: {e}"));
        Self { point, image, factors, flattening }
    }

    pub fn of(flattening: &str, points: impl IntoIterator<Item = LatLon>) -> Vec<Self> {
        let exact = Exact::<DoubleDouble>::new(precise_grid(flattening)).unwrap();
        points.into_iter().map(|point| Self::from(&exact, number(flattening), point)).collect()
    }

    /// North and east on the ground, for a change of latitude and longitude.
    fn ground(&self, point: LatLon<DoubleDouble>) -> [f64; 2] {
        let (e2, lat) = (self.flattening * (2.0 - self.flattening), self.point.lat.to_f64().to_radians());
        let w = (1.0 - e2 * lat.sin().powi(2)).sqrt();
        let east = point.lon - self.point.lon;
        let east = (east - 360.0 * (east.to_f64() / 360.0).round()).to_f64();
        [
            (point.lat - self.point.lat).to_f64() * (1.0 - e2) / w.powi(3),
            east * (90.0 - self.point.lat.to_f64().abs()).to_radians().sin() / w,
        ]
        .map(|d| RADIUS * d.to_radians())
    }

    /// North and east on the ground, for a change of grid coordinates.
    fn unprojected(&self, image: GridPoint<DoubleDouble>) -> [f64; 2] {
        let (x, y) =
            ((image.easting - self.image.easting).to_f64(), (image.northing - self.image.northing).to_f64());
        let (sin, cos) = self.factors.convergence.to_f64().to_radians().sin_cos();
        [y * cos - x * sin, y * sin + x * cos].map(|d| d / self.factors.scale.to_f64())
    }

    /// The true distance between a computed pair of positions, once the rounding of either is taken out.
    pub fn mismatch(&self, point: LatLon<DoubleDouble>, image: GridPoint<DoubleDouble>) -> f64 {
        let (one, other) = (self.ground(point), self.unprojected(image));
        (one[0] - other[0]).hypot(one[1] - other[1])
    }

    pub fn rounded(&self) -> (LatLon, GridPoint) {
        (
            at(self.point.lat.to_f64(), self.point.lon.to_f64()),
            xy(self.image.easting.to_f64(), self.image.northing.to_f64()),
        )
    }

    /// The forward and reverse errors in metres, and the convergence and scale that came with each.
    pub fn errors(&self, projection: &dyn Projection) -> Result<[(f64, Factors); 2], tm::Error> {
        let (point, image) = self.rounded();
        let ((there, forward), (back, reverse)) =
            (projection.forward_with_factors(point)?, projection.reverse_with_factors(image)?);
        let mismatch = |point: LatLon, image: GridPoint| {
            let image = GridPoint { easting: image.easting.into(), northing: image.northing.into() };
            self.mismatch(LatLon { lat: point.lat.into(), lon: point.lon.into() }, image)
        };
        Ok([(mismatch(point, there), forward), (mismatch(back, image), reverse)])
    }
}

/// Asserts that every error, forward and reverse, is within `limit` metres, and prints the worst.
#[track_caller]
pub fn assert_accurate(label: &str, projection: &dyn Projection, truths: &[Truth], limit: f64) {
    assert!(!truths.is_empty());
    let mut worst = [(0.0, at(0.0, 0.0)); 2];
    for truth in truths {
        let point = truth.rounded().0;
        let errors = truth.errors(projection).unwrap_or_else(|error| panic!("{label}, {point:?}: {error}"));
        for (worst, (error, _)) in worst.iter_mut().zip(errors) {
            assert!(error.is_finite(), "{label}, {point:?}");
            if error > worst.0 {
                *worst = (error, point);
            }
        }
    }
    println!("{label}: forward {:.2} nm, reverse {:.2} nm", worst[0].0 * 1e9, worst[1].0 * 1e9);
    assert!(worst.iter().all(|(error, _)| *error <= limit), "{label}: {worst:?} passes {limit:e} m");
}
