//! Errors as true distances, gathered by distance from the central meridian.

use std::collections::BTreeMap;

use tm::{BigFloat, Real};
use tm_model::{Ellipsoid, Float, length, number};
use tm_series::truncation::Analysis;

use crate::io::failure::counted;
use tm_jobs::text::quoted;

#[derive(Default)]
struct Errors {
    count: usize,
    /// The root of the sum of the squares, which neither overflows nor underflows.
    norm: f64,
    worst: f64,
    worst_place: String,
}

pub struct Score {
    radius: f64,
    flattening: f64,
    analysis: Analysis,
    reverse: bool,
    double_inputs: bool,
    /// In metres: 1000 km on the Earth.
    band_width: f64,
    bands: BTreeMap<usize, Errors>,
    all: Errors,
}

impl Errors {
    fn add(&mut self, error: f64, place: impl Fn() -> String) {
        if error > self.worst || self.count == 0 {
            (self.worst, self.worst_place) = (error, place());
        }
        (self.count, self.norm) = (self.count + 1, self.norm.hypot(error));
    }

    fn figures(&self) -> [String; 2] {
        [self.worst, self.norm / (self.count as f64).sqrt()]
            .map(|metres| if metres == 0.0 { "0".to_owned() } else { length::format(metres, 3) })
    }
}

/// Decimals, all at a precision that keeps every digit of the longest.
fn exact(texts: &[&String]) -> Result<Vec<BigFloat>, String> {
    let digits = texts.iter().map(|text| text.len()).max().unwrap_or(1).min(BigFloat::MAX_DIGITS);
    let read = |text: &&String| {
        BigFloat::parse(text, digits)
            .ok()
            .filter(|value| value.to_f64().is_finite())
            .ok_or(format!("{} is out of range", quoted(text)))
    };
    texts.iter().map(read).collect()
}

impl Score {
    pub fn new(ellipsoid: &Ellipsoid, reverse: bool, double_inputs: bool) -> Self {
        let (radius, flattening) =
            (number::to_f64(ellipsoid.radius()), number::to_f64(ellipsoid.flattening()));
        let band_width =
            format!("{:.0e}", radius * std::f64::consts::FRAC_PI_2 / 10.0).parse().unwrap_or(radius);
        let analysis = Analysis::new(ellipsoid, Float::Double);
        Self {
            radius,
            flattening,
            analysis,
            reverse,
            double_inputs,
            band_width,
            bands: BTreeMap::new(),
            all: Errors::default(),
        }
    }

    pub fn worst(&self) -> f64 {
        self.all.worst
    }

    /// Takes the six numbers of a test point, and the two that were found for it.
    pub fn add(&mut self, line: usize, truth: &[String], found: &[String]) -> Result<(), String> {
        let numbers = exact(&truth.iter().chain(found).collect::<Vec<_>>())?;
        let [lat, lon, x, y, convergence, scale, first, second] = numbers[..] else {
            return Err("expected two numbers".to_owned());
        };
        if lat.to_f64().abs() > 90.0 || scale.to_f64() <= 0.0 {
            return Err(format!(
                "line {line} of the test set is not latitude, longitude, x, y, convergence, scale"
            ));
        }
        let rounding =
            |input: BigFloat| if self.double_inputs { (-input + input.to_f64()).to_f64() } else { 0.0 };
        let (angles, lengths) = if self.reverse {
            let east = second - lon;
            (
                [first - lat, east - 360.0 * (east.to_f64() / 360.0).round()].map(Real::to_f64),
                [x, y].map(rounding),
            )
        } else {
            ([lat, lon].map(rounding), [first - x, second - y].map(Real::to_f64))
        };
        let ([north, east], [grid_east, grid_north]) = (self.on_ground(lat.to_f64(), angles), lengths);
        let ((sin, cos), scale) = (convergence.to_f64().to_radians().sin_cos(), scale.to_f64());
        let error = (north - (grid_north * cos - grid_east * sin) / scale)
            .hypot(east - (grid_north * sin + grid_east * cos) / scale);
        let place =
            || format!("latitude {}, longitude {} (line {line} of the test set)", lat.to_f64(), lon.to_f64());
        self.bands.entry(self.band(lat.to_f64(), lon.to_f64())).or_default().add(error, String::new);
        self.all.add(error, place);
        Ok(())
    }

    /// North and east, in metres, for changes of latitude and longitude.
    fn on_ground(&self, lat: f64, [north, east]: [f64; 2]) -> [f64; 2] {
        let e2 = self.flattening * (2.0 - self.flattening);
        let w = (1.0 - e2 * lat.to_radians().sin().powi(2)).sqrt();
        // From the colatitude, so that a longitude at the pole counts for nothing at all.
        let cos_lat = (90.0 - lat.abs()).to_radians().sin();
        [north * (1.0 - e2) / w.powi(3), east * cos_lat / w].map(|degrees| self.radius * degrees.to_radians())
    }

    /// The distance on a sphere settles most points. Near an edge, the geodesic is traced.
    fn band(&self, lat: f64, lon: f64) -> usize {
        let arc = (lat.to_radians().cos() * lon.to_radians().sin().abs()).asin();
        let band = |metres: f64| (metres / self.band_width) as usize;
        let (rough, doubt) = (self.radius * arc, 1.5 * self.radius * arc * self.flattening.abs());
        if band(rough - doubt) == band(rough + doubt) {
            band(rough)
        } else {
            band(self.analysis.farthest([lat; 2], [lon; 2]).unwrap_or(rough))
        }
    }

    pub fn report(&self) -> String {
        if self.all.count == 0 {
            return String::new();
        }
        let mut rows = vec![["From the meridian", "Points", "Worst", "RMS"].map(str::to_owned)];
        for (&band, errors) in &self.bands {
            let [from, to] = [band, band + 1].map(|edge| {
                if edge == 0 { "0".to_owned() } else { length::format(edge as f64 * self.band_width, 3) }
            });
            let [worst, rms] = errors.figures();
            rows.push([format!("{from} to {to}"), errors.count.to_string(), worst, rms]);
        }
        let ([worst, rms], way) = (self.all.figures(), if self.reverse { "Reverse" } else { "Forward" });
        let (points, place) = (counted(self.all.count, "point"), &self.all.worst_place);
        format!(
            "{way}: worst error {worst}, RMS {rms}, over {points}.\nThe worst is at {place}.\n\n{}",
            tm_jobs::text::columns(&rows)
        )
    }
}
