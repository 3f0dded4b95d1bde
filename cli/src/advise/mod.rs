//! `tmerc advise`: its arguments, and which of them is to be found.

mod advice;
mod fitted;

use clap::{ArgGroup, Args, ValueEnum};
use tm::crs::{Crs, Region};
use tm::{Hemisphere, Real, Zone};
use tm_generator::length::rounded_up;
use tm_generator::truncation::Analysis;
use tm_generator::{Ellipsoid, Float, length, number};

use crate::body::Body;
use crate::failure::{Failure, Outcome, note};
use crate::project::longitude;
use crate::{output, system, table};
use advice::Advice;
use fitted::Fitted;

#[derive(Clone, Copy, ValueEnum)]
enum Precision {
    /// f32: errors of metres with the series, and less with a fit
    Single,
    /// Errors of a few nanometres
    Double,
    /// Double-double: about 32 digits
    Extended,
}

/// Choose an order: any two of order, distance and tolerance give the third
///
/// The error is the worst true distance, forward or reverse, with round-off included. Given all three,
/// it checks them. For a region and a tolerance it also gives the cost of a fit, which is faster.
#[derive(Args)]
#[command(group = ArgGroup::new("region").args(["distance", "bounds", "zone"]))]
#[command(after_help = "Examples:
  tmerc advise --tolerance 1mm --distance 1000km
  tmerc advise --tolerance 1cm --bounds 4.5,57.9,31.2,71.2 --central-meridian 15
  tmerc advise --tolerance 1mm --crs EPSG:27700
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
    #[arg(long, value_name = "WEST,SOUTH,EAST,NORTH", allow_hyphen_values = true, value_parser = system::bounds)]
    bounds: Option<Region>,
    /// A coordinate system, as for `project`. It sets the ellipsoid, the meridian and, by its area of use,
    /// the region
    #[arg(long, value_name = "DEFINITION", conflicts_with_all = ["central_meridian", "zone", "ellipsoid", "shape"])]
    crs: Option<String>,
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

fn zone(text: &str) -> Result<Zone, tm::Error> {
    text.parse().map_or_else(|_| text.parse(), |number| Zone::new(number, Hemisphere::North))
}

impl Arguments {
    pub fn run(self) -> Outcome {
        let crs = self.crs.as_deref().map(system::load).transpose()?;
        let ellipsoid =
            crs.as_ref().map_or_else(|| self.body.or_wgs84(), |crs| Ok(crs.grid().ellipsoid.clone()))?;
        let float = match self.precision {
            Precision::Single => Float::Single,
            Precision::Double => Float::Double,
            Precision::Extended => Float::Extended,
        };
        let placed = match (&crs, self.bounds) {
            (Some(crs), bounds) if self.distance.is_none() => {
                Some((system::region(crs, bounds)?, number::to_f64(&crs.grid().central_meridian)))
            }
            (_, bounds) => bounds.map(|region| {
                (region, self.central_meridian.map_or(region.west() + region.width() / 2.0, Real::to_f64))
            }),
        };
        let analysis = Analysis::new(&ellipsoid, float);
        let hint = |error: tm_generator::Error| match error.to_string() {
            message if message.ends_with("use extended precision") => {
                Failure::data(message + " (--precision extended)")
            }
            _ => error.into(),
        };
        let region = self.distance(&analysis, placed)?;
        let fitted = self.fitted(crs, &ellipsoid, placed, float)?;
        // A fit works on offsets, so in single precision it can meet what no order can.
        let no_order = region
            .zip(self.tolerance)
            .and_then(|(distance, tolerance)| analysis.lowest_order(distance, tolerance).err());
        if let (Float::Single, None, Some(fitted), Some(cause)) = (float, self.order, &fitted, no_order) {
            fitted.outcome()?;
            let sentence = format!("No order of the series will do: {cause}.");
            let answer = serde_json::json!({"format": "tm-advice", "format_version": 2, "answer": sentence, "order": null, "fit": fitted.json()});
            return output::print(if self.format == "json" {
                format!("{answer:#}\n")
            } else {
                format!("{sentence}\n\n{}", fitted.text())
            });
        }
        let (order, distance) = match (self.order, region, self.tolerance) {
            (Some(order), Some(distance), _) => (order, distance),
            (Some(order), None, Some(tolerance)) => (order, analysis.reach(order, tolerance).map_err(hint)?),
            (None, Some(distance), Some(tolerance)) => {
                (analysis.lowest_order(distance, tolerance).map_err(hint)?, distance)
            }
            _ => {
                return Err(Failure::usage(
                    "give two of --order, --distance (or --bounds, --zone or --crs) and --tolerance, as in \
                     `tmerc advise --tolerance 1mm --distance 1000km`",
                ));
            }
        };
        let truncation = analysis.truncation(order, distance)?;
        let advice = Advice {
            ellipsoid,
            analysis,
            float,
            fitted,
            order,
            distance,
            tolerance: self.tolerance,
            truncation,
        };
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

    /// A fit for the same question. A bare distance stands for that far on the equator, from 80° S to 84° N.
    fn fitted(
        &self,
        crs: Option<Crs>,
        ellipsoid: &Ellipsoid,
        placed: Option<(Region, f64)>,
        float: Float,
    ) -> Outcome<Option<Fitted>> {
        let Some(tolerance) = self.tolerance.filter(|_| float != Float::Extended) else { return Ok(None) };
        let strip =
            |meridian: f64, reach: f64| Region::new(meridian - reach, -80.0, meridian + reach, 84.0).ok();
        let meridian = crs.as_ref().map_or(0.0, |crs| number::to_f64(&crs.grid().central_meridian));
        let placed = placed.or_else(|| match (self.zone, self.distance) {
            (Some(zone), _) => Some((strip(zone.central_meridian(), 3.0)?, zone.central_meridian())),
            (_, distance) => Some((
                strip(meridian, (distance? / number::to_f64(ellipsoid.radius())).to_degrees().ceil())?,
                meridian,
            )),
        });
        let Some((region, meridian)) = placed else { return Ok(None) };
        let crs = crs.map_or_else(|| fitted::system(ellipsoid, meridian, self.zone), Ok)?;
        Ok(Some(Fitted::new(&crs, region, tolerance, float)))
    }

    /// The greatest distance from the central meridian; for a region, rounded up to four digits.
    fn distance(&self, analysis: &Analysis, placed: Option<(Region, f64)>) -> Outcome<Option<f64>> {
        let farthest = if let Some((region, meridian)) = placed {
            let [west, east] = region.east_of(meridian);
            if (west > 0.0 || east < 0.0) && self.bounds.is_some() {
                note(format!(
                    "the central meridian {meridian}° lies outside the box; check its sign, and that --bounds runs \
                     west, south, east, north"
                ));
            }
            analysis.farthest([region.south(), region.north()], [west, east])?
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
