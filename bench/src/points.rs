//! Seeded points, and the time and error of a contender on them.

use std::time::Instant;

use tm::{DoubleDouble, Exact, GridPoint, LatLon, Projection, Real, TransverseMercator};

use crate::contenders::{Contender, GRID};

/// The points whose error is measured; the truth is slow to compute.
const SCORED: usize = 20_000;

pub struct Points {
    /// Longitudes and latitudes, then eastings and northings.
    columns: [[Vec<f64>; 2]; 2],
}

impl Points {
    fn new(count: usize, draw: impl Fn(f64, f64) -> (f64, f64)) -> Self {
        let mut random = fastrand::Rng::with_seed(1912);
        let (lat, lon): (Vec<f64>, Vec<f64>) = (0..count).map(|_| draw(random.f64(), random.f64())).unzip();
        let (mut x, mut y) = (lon.clone(), lat.clone());
        let failed = TransverseMercator::new(GRID)
            .unwrap()
            .forward_in_place(LatLon { lat: &mut y, lon: &mut x }, None);
        assert_eq!(failed, Ok(0));
        Self { columns: [[lon, lat], [x, y]] }
    }

    /// In a box of west, south, east and north, with their images by a contender.
    pub fn through(count: usize, [west, south, east, north]: [f64; 4], contender: &mut Contender) -> Self {
        let mut random = fastrand::Rng::with_seed(1912);
        let given = [[west, east], [south, north]]
            .map(|[low, high]| Vec::from_iter((0..count).map(|_| low + (high - low) * random.f64())));
        let [mut x, mut y] = given.clone();
        (contender.transform)(true, &mut x, &mut y);
        Self { columns: [given, [x, y]] }
    }

    /// The greatest difference of a coordinate, forward, from those that the points were made with.
    pub fn worst_gap(&self, contender: &mut Contender) -> f64 {
        let found = self.run(contender, true, SCORED).1;
        let gaps = found
            .iter()
            .zip(&self.columns[1])
            .flat_map(|(found, made)| found.iter().zip(made).map(|(a, b)| (a - b).abs()));
        gaps.max_by(f64::total_cmp).unwrap_or(f64::NAN)
    }

    pub fn zone(count: usize) -> Self {
        Self::new(count, |a, b| (164.0 * a - 80.0, 6.0 * b - 3.0))
    }

    /// A strip 750 km either side of the meridian, from 60° N to 83° N, which holds Greenland.
    pub fn greenland() -> Self {
        Self::new(SCORED, |a, b| {
            let (foot, arc) = ((60.0 + 23.0 * a).to_radians(), (2.0 * b - 1.0) * 750.0 / 6400.0);
            ((foot.sin() * arc.cos()).asin().to_degrees(), arc.tan().atan2(foot.cos()).to_degrees())
        })
    }

    pub fn globe(count: usize) -> Self {
        Self::new(count, |a, b| ((2.0 * a - 1.0).asin().to_degrees(), 360.0 * b - 180.0))
    }

    pub fn geographic(&self) -> impl Iterator<Item = LatLon> {
        let [lon, lat] = &self.columns[0];
        lat.iter().zip(lon).map(|(&lat, &lon)| LatLon { lat, lon })
    }

    /// Runs one direction on the first `count` points; returns the seconds and the results.
    fn run(&self, contender: &mut Contender, forward: bool, count: usize) -> (f64, [Vec<f64>; 2]) {
        let unit = if forward { contender.angle_unit } else { 1.0 };
        let converted =
            |column: &Vec<f64>| column.iter().take(count).map(|value| value / unit).collect::<Vec<f64>>();
        let [mut x, mut y] = self.columns[usize::from(!forward)].each_ref().map(converted);
        let [before, after] = [!forward, forward].map(|side| contender.origin[usize::from(side)]);
        x.iter_mut().for_each(|x| *x += before);
        let start = Instant::now();
        (contender.transform)(forward, &mut x, &mut y);
        let seconds = start.elapsed().as_secs_f64();
        x.iter_mut().for_each(|x| *x -= after);
        (seconds, [x, y])
    }

    /// Nanoseconds a point, forward and reverse: the best of `rounds`, with the contenders taking turns.
    pub fn race(&self, contenders: &mut [Contender], rounds: usize) -> Vec<[f64; 2]> {
        let count = self.columns[0][0].len();
        let mut best = vec![[f64::INFINITY; 2]; contenders.len()];
        for _ in 0..rounds {
            for (contender, best) in contenders.iter_mut().zip(&mut best) {
                for (best, forward) in best.iter_mut().zip([true, false]) {
                    *best = best.min(self.run(contender, forward, count).0 * 1e9 / count as f64);
                }
            }
        }
        best
    }

    /// The worst true distance from the exact mapping in extended precision, in either direction.
    pub fn worst_error(&self, contender: &mut Contender) -> String {
        let number = |text: &str| text.parse::<DoubleDouble>().unwrap();
        let wgs84 = tm::Ellipsoid::precise(number("6378137"), number("1") / number("298.257223563")).unwrap();
        let truth = Exact::new(tm::Grid::precise(wgs84).with_scale(number("0.9996"))).unwrap();
        let unit = if contender.angle_unit == 1.0 {
            number("1")
        } else {
            number("57.29577951308232087679815481410517")
        };
        let (there, back) = (self.run(contender, true, SCORED).1, self.run(contender, false, SCORED).1);
        let [[lon, lat], [x, y]] = &self.columns;
        let miss = |lon: f64, lat: f64, x: f64, y: f64| {
            let image = truth.forward_with_factors(LatLon { lat: unit * lat, lon: unit * lon }).ok();
            let distance = |(GridPoint { easting, northing }, factors): (
                GridPoint<DoubleDouble>,
                tm::Factors<DoubleDouble>,
            )| {
                (easting - x).to_f64().hypot((northing - y).to_f64()) / factors.scale.to_f64()
            };
            image.map(distance).filter(|metres| metres.is_finite()).unwrap_or(f64::INFINITY)
        };
        let errors = (0..there[0].len()).flat_map(|i| {
            let (lon, lat) = (lon[i] / contender.angle_unit, lat[i] / contender.angle_unit);
            [miss(lon, lat, there[0][i], there[1][i]), miss(back[0][i], back[1][i], x[i], y[i])]
        });
        let worst = errors.fold(0.0, f64::max);
        let (size, name) = [(1e3, "km"), (1.0, "m"), (1e-3, "mm"), (1e-6, "µm")]
            .into_iter()
            .find(|(size, _)| worst >= *size)
            .unwrap_or((1e-9, "nm"));
        if worst.is_finite() { format!("{:.1} {name}", worst / size) } else { "fails".to_owned() }
    }
}
