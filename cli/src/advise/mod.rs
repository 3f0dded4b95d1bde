//! `tmerc advise`: its arguments, and which of them is to be found.

mod advice;

use clap::{ArgGroup, Args};
use tm::{Hemisphere, Real, Zone};
use tm_generator::truncation::Analysis;
use tm_generator::{Float, length};

use crate::body::Body;
use crate::failure::{Failure, Outcome};
use crate::input::angle::{self, Axis};
use crate::project::{Precision, longitude};
use crate::{output, table};
use advice::{Advice, rounded_up};

/// Choose an order: any two of order, distance and tolerance give the third
///
/// The error is the worst true distance, forward or reverse, with round-off included. Given all three,
/// it checks them.
#[derive(Args)]
#[command(group = ArgGroup::new("region").args(["distance", "bounds", "zone"]))]
#[command(after_help = "Examples:
  tmerc advise --tolerance 1mm --distance 1000km
  tmerc advise --tolerance 1cm --bounds 4.5,57.9,31.2,71.2 --central-meridian 15
  tmerc advise --order 6 --tolerance 5nm --ellipsoid Mars --format json")]
pub struct Arguments {
    /// The order of the series
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = table::order)]
    order: Option<usize>,
    /// The error allowed, such as 5nm or "1 mm"; a bare number is metres
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true, value_parser = length::parse)]
    tolerance: Option<f64>,
    /// How far from the central meridian, such as 3900km
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true, value_parser = length::parse)]
    distance: Option<f64>,
    /// In place of a distance, a box in degrees
    #[arg(long, value_name = "WEST,SOUTH,EAST,NORTH", allow_hyphen_values = true, value_parser = bounds)]
    bounds: Option<[f64; 4]>,
    /// The central meridian for the box [default: its middle]
    #[arg(short = 'l', long, value_name = "LON0", requires = "bounds", conflicts_with_all = ["distance", "zone"])]
    #[arg(allow_hyphen_values = true, value_parser = longitude)]
    central_meridian: Option<tm::DoubleDouble>,
    /// In place of a distance, a UTM zone such as 32 or 55south
    #[arg(long, value_parser = zone)]
    zone: Option<Zone>,
    #[command(flatten)]
    body: Body,
    /// The arithmetic, which sets the round-off
    #[arg(long, value_enum, default_value_t = Precision::Double)]
    precision: Precision,
    /// For people or for scripts
    #[arg(long, value_name = "F", default_value = "text", value_parser = ["text", "json"])]
    format: String,
}

fn bounds(text: &str) -> Result<[f64; 4], String> {
    let parts = <[&str; 4]>::try_from(text.split(',').map(str::trim).collect::<Vec<_>>());
    let [west, south, east, north] = parts.map_err(|_| "give four angles, such as 4.5,57.9,31.2,71.2")?;
    let latitude = |text| Ok::<_, String>(angle::parse(text)?.along(Axis::Latitude)?.degrees());
    Ok([longitude(west)?, latitude(south)?, longitude(east)?, latitude(north)?].map(Real::to_f64))
}

fn zone(text: &str) -> Result<Zone, tm::Error> {
    text.parse().map_or_else(|_| text.parse(), |number| Zone::new(number, Hemisphere::North))
}

impl Arguments {
    pub fn run(self) -> Outcome {
        let (ellipsoid, extended) = (self.body.or_wgs84()?, self.precision == Precision::Extended);
        let analysis = Analysis::new(&ellipsoid, if extended { Float::Extended } else { Float::Double });
        let hint = |error: tm_generator::Error| match error.to_string() {
            message if message.ends_with("use extended precision") => {
                Failure::data(message + " (--precision extended)")
            }
            _ => error.into(),
        };
        let region = self.distance(&analysis)?;
        let (order, distance) = match (self.order, region, self.tolerance) {
            (Some(order), Some(distance), _) => (order, distance),
            (Some(order), None, Some(tolerance)) => (order, analysis.reach(order, tolerance).map_err(hint)?),
            (None, Some(distance), Some(tolerance)) => {
                (analysis.lowest_order(distance, tolerance).map_err(hint)?, distance)
            }
            _ => {
                return Err(Failure::usage(
                    "give two of --order, --distance (or --bounds, or --zone) and --tolerance, as in \
                     `tmerc advise --tolerance 1mm --distance 1000km`",
                ));
            }
        };
        let truncation = analysis.truncation(order, distance)?;
        let advice =
            Advice { ellipsoid, analysis, extended, order, distance, tolerance: self.tolerance, truncation };
        let verdict = match self.tolerance.filter(|_| !advice.is_met()) {
            Some(tolerance) => {
                let enough = advice.analysis.lowest_order(distance, tolerance).map_err(hint);
                enough.and_then(|enough| {
                    Err(Failure::data(format!("order {order} misses the tolerance; order {enough} meets it")))
                })
            }
            None => Ok(()),
        };
        let sentence = advice.sentence(self.order.is_none(), region.is_none());
        output::print_report(
            &if self.format == "json" { advice.json(&sentence) } else { advice.text(&sentence) },
            verdict,
        )
    }

    /// The greatest distance from the central meridian; for a region, rounded up to four digits.
    fn distance(&self, analysis: &Analysis) -> Outcome<Option<f64>> {
        let farthest = if let Some([west, south, east, north]) = self.bounds {
            let width = if east < west { east - west + 360.0 } else { east - west };
            if !(0.0..=360.0).contains(&width) || (east < west && width > 180.0) {
                return Err(Failure::usage(
                    "--bounds runs west, south, east, north, as in 4.5,57.9,31.2,71.2",
                ));
            }
            let meridian = self.central_meridian.map_or(west + width / 2.0, Real::to_f64);
            let start = (west - meridian + 180.0).rem_euclid(360.0) - 180.0;
            analysis.farthest([south, north], [start, start + width])?
        } else if let Some(zone) = self.zone {
            // Only the Norwegian part of zone 32 reaches farther than 3° on the equator.
            let has_norway = zone.number() == 32 && zone.hemisphere() == Hemisphere::North;
            let norway = if has_norway { analysis.farthest([56.0, 64.0], [-6.0, 3.0])? } else { 0.0 };
            analysis.farthest([0.0, 84.0], [-3.0, 3.0])?.max(norway)
        } else {
            return Ok(self.distance);
        };
        Ok(Some(rounded_up(farthest.max(1.0), 4)))
    }
}
