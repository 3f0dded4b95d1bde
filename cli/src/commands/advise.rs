//! `tmerc advise`.

use clap::{ArgGroup, Args, ValueEnum};
use tm::{Real, Zone};
use tm_jobs::advice::{AdviceRequest, Format, Markup};
use tm_jobs::setting::{self, longitude, zone};
use tm_model::{Float, Region, length};
use tm_series::SeriesName;

use super::answer;
use super::body::Body;
use crate::io::failure::Outcome;
use tm_jobs::Flags;

#[derive(Clone, Copy, ValueEnum)]
enum AdvisedPrecision {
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
  tmerc advise --tolerance 0.1mm --series authalic-to-geographic
  tmerc advise --order 6 --tolerance 5nm --ellipsoid Mars --format json")]
pub struct AdviseCommand {
    /// The series to choose for, as `table` names them [default: the projection]. Only alpha and beta need a distance
    #[arg(long, value_name = "NAME", value_delimiter = ',', value_parser = SeriesName::parse_group)]
    series: Vec<std::vec::Vec<SeriesName>>,
    /// The order of the series
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = setting::order)]
    order: Option<usize>,
    /// The error allowed, such as 5nm or "1 mm"; a bare number is metres
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true, value_parser = length::parse)]
    tolerance: Option<f64>,
    /// How far from the central meridian, such as 3900km
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true, value_parser = length::parse)]
    distance: Option<f64>,
    /// In place of a distance, a box in degrees
    #[arg(long, value_name = "WEST,SOUTH,EAST,NORTH", allow_hyphen_values = true, value_parser = setting::bounds)]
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
    #[arg(long, value_enum, default_value_t = AdvisedPrecision::Double)]
    precision: AdvisedPrecision,
    /// For people or for scripts; the last three give a table of the error by order
    #[arg(long, value_name = "F", default_value = "text", value_parser = ["text", "json", "csv", "markdown", "latex"])]
    format: String,
}

impl AdviseCommand {
    pub fn run(self) -> Outcome {
        let precision = match self.precision {
            AdvisedPrecision::Single => Float::Single,
            AdvisedPrecision::Double => Float::Double,
            AdvisedPrecision::Extended => Float::Extended,
        };
        let format = match self.format.as_str() {
            "json" => Format::Json,
            "csv" => Format::Table(Markup::Csv),
            "markdown" => Format::Table(Markup::Markdown),
            "latex" => Format::Table(Markup::Latex),
            _ => Format::Text,
        };
        let Self { order, tolerance, distance, bounds, crs, zone, body, .. } = self;
        let central_meridian = self.central_meridian.map(Real::to_f64);
        let request = AdviceRequest {
            series: self.series.concat(),
            order,
            tolerance,
            distance,
            bounds,
            crs,
            central_meridian,
            zone,
            ellipsoid: body.given()?,
            precision,
            format,
            caller: &Flags,
        };
        answer::print(request.answer()?)
    }
}
