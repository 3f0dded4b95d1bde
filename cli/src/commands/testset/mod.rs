//! `tmerc testset`.

mod points;

use std::path::PathBuf;

use clap::{Args, value_parser};
use rayon::prelude::*;
use tm::{BigFloat, Exact, Grid, LatLon, Projection};
use tm_model::{Ellipsoid, Rational, length, number};

use crate::commands::body::Body;
use crate::io::failure::{Failure, Outcome};
use crate::io::output;
use crate::io::progress::Progress;
use points::Points;

pub const FORMAT: &str = "tm-testset";
pub const FORMAT_VERSION: u32 = 1;

/// It is weeks of work for one core, and hundreds of gigabytes.
const MAX_COUNT: u64 = 1_000_000_000;

/// Make test points with the exact mapping, in arbitrary precision
///
/// The columns are those of Karney's TMcoords.dat: latitude, longitude, easting, northing, convergence
/// and scale, for the central meridian 0. Every angle is an exact double. The same arguments give the
/// same file, and a shorter set is the start of a longer one.
#[derive(Args)]
#[command(after_help = "Examples:
  tmerc testset --count 100 --seed 1
  tmerc testset --count 100 --seed 1 --digits 20 --distance 3900km --output-file points.txt")]
pub struct TestsetCommand {
    /// How many points, up to a thousand million
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = value_parser!(u64).range(1..=MAX_COUNT))]
    count: u64,
    /// Chooses the random points
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// Decimals of every result, up to 1000
    #[arg(long, value_name = "D", default_value_t = BigFloat::DEFAULT_DIGITS as u64)]
    #[arg(value_parser = value_parser!(u64).range(1..=BigFloat::MAX_DIGITS as u64))]
    digits: u64,
    /// Keep within this distance of the central meridian, such as 3900km
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true, value_parser = length::parse)]
    distance: Option<f64>,
    #[command(flatten)]
    body: Body,
    /// The scale on the central meridian
    #[arg(short = 'k', value_name = "K0", default_value = "0.9996", allow_hyphen_values = true, value_parser = number::parse)]
    scale: Rational,
    /// Write to this file, once the set is whole
    #[arg(long, value_name = "FILE")]
    output_file: Option<PathBuf>,
}

impl TestsetCommand {
    pub fn run(self) -> Outcome {
        let (ellipsoid, digits) = (self.body.or_wgs84()?, self.digits as usize);
        let big = |value: &Rational| {
            Ok::<_, tm::Error>(
                BigFloat::parse(&value.numer().to_string(), digits)?
                    / BigFloat::parse(&value.denom().to_string(), digits)?,
            )
        };
        let precise = tm::Ellipsoid::precise(big(ellipsoid.radius())?, big(ellipsoid.flattening())?)?;
        let exact = Exact::new(Grid::precise(precise).with_scale(big(&self.scale)?))?;
        let (points, zero) = (Points::new(&ellipsoid, self.seed, self.distance), big(&Rational::default())?);
        let row = |index: u64| {
            let LatLon { lat, lon } = points.nth(index);
            let (point, factors) = exact
                .forward_with_factors(LatLon { lat: zero + lat, lon: zero + lon })
                .map_err(|error| Failure::data(format!("latitude {lat}, longitude {lon}: {error}")))?;
            let results = [point.easting, point.northing, factors.convergence, factors.scale]
                .map(|value| unsigned_zero(format!("{value:.digits$}")));
            Ok(format!("{} {} {}\n", points::decimal(lat), points::decimal(lon), results.join(" ")))
        };

        let mut output = output::create(self.output_file.as_deref())?;
        output.write(self.header(&ellipsoid).as_bytes())?;
        let progress = (!output.is_terminal()).then(|| Progress::new("Projecting"));
        // Enough to keep every core busy, and few enough for the first rows to come soon.
        let batch = rayon::current_num_threads() * (5000 / digits).clamp(2, 64);
        for start in (0..self.count).step_by(batch) {
            let end = self.count.min(start.saturating_add(batch as u64));
            output.write((start..end).into_par_iter().map(row).collect::<Outcome<String>>()?.as_bytes())?;
            progress.iter().for_each(|progress| progress.show(end, self.count));
        }
        Ok(output.finish()?)
    }

    fn header(&self, ellipsoid: &Ellipsoid) -> String {
        let decimal = |value: &Rational| {
            Some(number::to_exact(value))
                .filter(|text| !text.contains('/'))
                .unwrap_or_else(|| number::to_scientific(value, 20))
        };
        let is_sphere = *ellipsoid.flattening() == Rational::default();
        let inverse = if is_sphere { "inf".to_owned() } else { decimal(&ellipsoid.flattening().recip()) };
        let Self { count, seed, digits, .. } = self;
        let distance = self.distance.map(|metres| format!(" --distance {metres}")).unwrap_or_default();
        let (body, scale) = (ellipsoid.arguments(), number::to_exact(&self.scale));
        format!(
            "# {FORMAT} format_version={FORMAT_VERSION} count={count} seed={seed} digits={digits}\n\
             # a={} 1/f={inverse} k0={}\n\
             # tmerc testset --count {count} --seed {seed} --digits {digits}{distance} {body} -k {scale}\n\
             # lat lon x y convergence scale; degrees and metres; central meridian 0\n",
            decimal(ellipsoid.radius()),
            decimal(&self.scale)
        )
    }
}

/// No result is negative in the first octant, but round-off can leave `-0.00`.
fn unsigned_zero(text: String) -> String {
    if text.bytes().all(|byte| b"-0.".contains(&byte)) { text.replace('-', "") } else { text }
}
