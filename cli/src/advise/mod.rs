//! `tmerc advise`.

use clap::{ArgGroup, Args};
use serde_json::json;
use tm::{Grid, GridPoint, Hemisphere, LatLon, Projection, Real, Series, Zone};
use tm_generator::truncation::{Analysis, Truncation};
use tm_generator::{Ellipsoid, Float, length, number};

use crate::body::{self, Body};
use crate::failure::{Failure, Outcome};
use crate::input::angle::{self, Axis};
use crate::project::{Precision, longitude};
use crate::{output, table};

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

struct Advice {
    ellipsoid: Ellipsoid,
    analysis: Analysis,
    extended: bool,
    order: usize,
    distance: f64,
    tolerance: Option<f64>,
    truncation: Truncation,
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

/// So that a printed bound is still a bound.
fn rounded_up(value: f64, digits: usize) -> f64 {
    let nearest = |value: f64| format!("{value:.*e}", digits - 1).parse().unwrap_or(value);
    let step = 10_f64.powf(value.log10().floor() + 1.0 - digits as f64);
    if nearest(value) >= value * (1.0 - 1e-12) { nearest(value) } else { nearest(nearest(value) + step) }
}

fn bound(metres: f64) -> String {
    if metres == 0.0 { "0".to_owned() } else { length::format(rounded_up(metres, 3), 3) }
}

impl Advice {
    fn total(&self) -> f64 {
        self.truncation.position + self.analysis.round_off()
    }

    fn is_met(&self) -> bool {
        self.tolerance.is_none_or(|tolerance| self.total() <= tolerance * (1.0 + 1e-12))
    }

    fn sentence(&self, chose_order: bool, chose_distance: bool) -> String {
        let (order, body, distance) = (self.order, &self.ellipsoid, length::format(self.distance, 8));
        let (place, error) = (format!("{distance} from the central meridian on {body}"), bound(self.total()));
        match self.tolerance.map(|tolerance| length::format(tolerance, 8)) {
            Some(tolerance) if chose_order => {
                format!("Use order {order}: it is the lowest that stays within {tolerance} out to {place}.")
            }
            Some(tolerance) if chose_distance => {
                format!("Order {order} stays within {tolerance} out to {place}.")
            }
            Some(tolerance) if !self.is_met() => {
                format!("Order {order} misses {tolerance}: its error reaches {error} at {place}.")
            }
            _ => format!("Order {order} stays within {error} out to {place}."),
        }
    }

    fn neighbours(&self) -> impl Iterator<Item = (usize, Option<Truncation>)> {
        let orders = (self.order - 1).max(1)..=(self.order + 1).min(tm_generator::MAX_ORDER);
        orders.map(|order| (order, self.analysis.truncation(order, self.distance).ok()))
    }

    /// The error limit that `tm` needs to take every point of the region, if its default is too narrow.
    fn error_limit(&self) -> Option<f64> {
        let ellipsoid = body::rounded(&self.ellipsoid).ok()?;
        let series = Series::with_order(Grid::new(ellipsoid), self.order).ok()?;
        // The edge of the region, on the equator and on the meridian 90° away.
        let arc = (self.distance / ellipsoid.radius()).to_degrees();
        let meridian = Series::with_order(Grid::new(ellipsoid), tm::MAX_ORDER).ok()?;
        let quarter = meridian.forward(LatLon { lat: 90.0, lon: 0.0 }).ok()?.northing;
        let lat = meridian.reverse(GridPoint { easting: 0.0, northing: quarter - self.distance }).ok()?.lat;
        let edge = [LatLon { lat: 0.0, lon: arc }, LatLon { lat, lon: 90.0 }];
        let takes = |series: Series<30>| {
            edge.iter().all(|&point| series.forward(point).and_then(|image| series.reverse(image)).is_ok())
        };
        let limits = (1..8)
            .map(|doublings| rounded_up(series.error_limit().max(self.total()) * 2_f64.powi(doublings), 1));
        limits.take_while(|_| !takes(series)).find(|&limit| series.with_error_limit(limit).is_ok_and(takes))
    }

    fn rust(&self) -> [String; 2] {
        let body = match self.ellipsoid.name() {
            Some(name) => format!("ellipsoid = \"{name}\""),
            None => format!(
                "a = \"{}\", f = \"{}\"",
                number::to_exact(self.ellipsoid.radius()),
                self.ellipsoid.flattening_text()
            ),
        };
        let is_lowest = |tolerance: &f64| {
            self.analysis.lowest_order(self.distance, *tolerance).is_ok_and(|lowest| lowest == self.order)
        };
        let choice = match self.tolerance.filter(is_lowest) {
            Some(tolerance) => {
                format!(
                    "tolerance = \"{}\", distance = \"{}\", {body}",
                    length::format(tolerance, 15),
                    length::format(self.distance, 15)
                )
            }
            None => format!("order = {}", self.order),
        };
        let limit =
            self.error_limit().map(|limit| format!(".with_error_limit({limit:?})?")).unwrap_or_default();
        let projection = match self.order {
            order if order > tm::MAX_ORDER => {
                format!("// tm's own projection stops at order {}.", tm::MAX_ORDER)
            }
            order if self.extended => {
                format!("let projection = tm::ExtendedSeries::new(grid, {order})?{limit};")
            }
            order => format!("let projection = tm::Series::<{order}>::new(grid)?{limit};"),
        };
        [
            format!("tm::coefficients!({choice}{});", if self.extended { ", float = extended" } else { "" }),
            projection,
        ]
    }

    fn text(&self, sentence: &str) -> String {
        let mut rows = vec![["Order", "Truncation", "Round-off", "Convergence", "Scale"].map(str::to_owned)];
        for (order, truncation) in self.neighbours() {
            let label = format!("{}{order}", if order == self.order { "> " } else { "" });
            let [position, convergence, scale] =
                truncation.map_or(["too slow", "", ""].map(str::to_owned), |found| {
                    [
                        bound(found.position),
                        format!("{:.1e}°", rounded_up(found.convergence, 2)),
                        format!("{:.1e}", rounded_up(found.scale, 2)),
                    ]
                });
            rows.push([label, position, length::format(self.analysis.round_off(), 2), convergence, scale]);
        }
        let [coefficients, projection] = self.rust();
        format!(
            "{sentence}\n\n{}\nIn Rust, for the coefficients or for the projection:\n\n  {coefficients}\n  {projection}\n",
            output::columns(&rows)
        )
    }

    fn json(&self, sentence: &str) -> String {
        let neighbour = |(order, truncation): (usize, Option<Truncation>)| json!({"order": order, "truncation_m": truncation.map(|found| found.position)});
        let answer = json!({
            "format": "tm-advice",
            "format_version": 1,
            "answer": sentence,
            "order": self.order,
            "distance_m": self.distance,
            "tolerance_m": self.tolerance,
            "truncation_m": self.truncation.position,
            "round_off_m": self.analysis.round_off(),
            "convergence_error_deg": self.truncation.convergence,
            "scale_error": self.truncation.scale,
            "ellipsoid": {
                "name": self.ellipsoid.name(),
                "a": number::to_exact(self.ellipsoid.radius()),
                "f": self.ellipsoid.flattening_text(),
            },
            "neighbours": self.neighbours().map(neighbour).collect::<Vec<_>>(),
            "rust": self.rust(),
        });
        format!("{answer:#}\n")
    }
}
