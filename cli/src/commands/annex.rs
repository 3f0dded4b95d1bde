//! `tmerc annex`.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ArgGroup, Args};
use tm::{DoubleDouble, LatLon};
use tm_generator::emit::Convention;
use tm_jobs::annex::{AnnexFormat, AnnexRequest};
use tm_jobs::setting;
use tm_model::{Region, length};

use super::answer::{CRS_HELP, Destination};
use crate::io::failure::Outcome;

/// Write the annex of a standard: all that is needed to implement one grid
///
/// It has the constants, the formulas both ways, the coefficients, a worked example, test points and a
/// statement of accuracy. Latitudes and longitudes are on the grid's own datum.
#[derive(Args)]
#[command(group = ArgGroup::new("accuracy").args(["tolerance", "order"]).required(true).multiple(true))]
#[command(after_help = "Examples:
  tmerc annex --crs EPSG:25832 --tolerance 1mm --format latex --output-file annex.tex
  tmerc annex --crs EPSG:27700 --order 4 --example 50.5,0.5 --convention epsg")]
pub struct AnnexCommand {
    #[arg(long, value_name = "DEFINITION", help = CRS_HELP)]
    crs: String,
    /// The error allowed, such as 1mm; a bare number is metres. It chooses the lowest order that meets it
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true, value_parser = length::parse)]
    tolerance: Option<f64>,
    /// The order of the series. With a tolerance as well, it must meet that
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = setting::order)]
    order: Option<usize>,
    /// The area, in degrees [default: the system's area of use]
    #[arg(long, value_name = "WEST,SOUTH,EAST,NORTH", allow_hyphen_values = true, value_parser = setting::bounds)]
    bounds: Option<Region>,
    /// The point of the worked example [default: one inside the area]
    #[arg(long, value_name = "LAT,LON", allow_hyphen_values = true, value_parser = setting::place)]
    example: Option<LatLon<DoubleDouble>>,
    /// Whose names and signs to use: karney, krueger, epsg, finland, sweden, proj, nga or australia
    #[arg(long, value_name = "NAME", default_value_t)]
    convention: Convention,
    /// The markup
    #[arg(long, value_name = "F", default_value = "markdown", value_parser = formats())]
    format: AnnexFormat,
    /// Write it to include in a document of your own
    #[arg(long)]
    fragment: bool,
    #[command(flatten)]
    destination: Destination,
}

fn formats() -> impl TypedValueParser<Value = AnnexFormat> {
    PossibleValuesParser::new(AnnexFormat::ALL.map(AnnexFormat::name))
        .try_map(|name| name.parse::<AnnexFormat>())
}

impl AnnexCommand {
    pub fn run(self) -> Outcome {
        let Self { crs, tolerance, order, bounds, example, convention, format, fragment, destination } = self;
        destination.check_not_read(&[Some(&crs)])?;
        let request = AnnexRequest { crs, bounds, tolerance, order, example, convention, format, fragment };
        destination.save(&request.answer()?)
    }
}
