//! `tmerc table`.

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use tm_generator::emit::{Convention, Format, Options};
use tm_jobs::setting;
use tm_jobs::table::{DEFAULT_ORDER, TableRequest};
use tm_model::Float;
use tm_series::{SeriesName, Variable};

use super::answer::{CRS_HELP, Destination};
use super::body::Body;
use crate::io::failure::Outcome;
use crate::io::progress::Progress;

/// Print series as a table or as source code
#[derive(Args)]
#[command(after_help = "Examples:
  tmerc table --order 8
  tmerc table alpha --order 8 --ellipsoid WGS84 --digits 20
  tmerc table geographic-to-authalic --order 6 --format python
  tmerc table meridian-arc --variable e2 --order 4
  tmerc table longitude-powers --order 6
  tmerc table --projection --order 6 --format java --name Utm
  tmerc table --projection --crs EPSG:32633 --format python")]
pub struct TableCommand {
    /// radius, alpha, beta (these three by default), meridian-arc, footpoint, longitude-powers (or one of them,
    /// such as powers-easting), latitudes for all 30 conversions, or FROM-to-TO over
    /// geographic, parametric, geocentric, rectifying, conformal and authalic
    #[arg(value_parser = SeriesName::parse_group)]
    series: Vec<Vec<SeriesName>>,
    /// The highest power of the variable, from 1 to 100
    #[arg(long, value_name = "N", default_value_t = DEFAULT_ORDER, allow_negative_numbers = true, value_parser = setting::order)]
    order: usize,
    /// What to expand in: the third flattening n, the squared eccentricities e2 or ep2, or the flattening f
    #[arg(long, value_name = "V", default_value_t, conflicts_with = "projection")]
    variable: Variable,
    /// A table format or a language
    #[arg(long, value_name = "F", default_value = "text", value_parser = formats())]
    format: Format,
    /// Whose names and signs to use: karney, krueger, epsg, finland, sweden, proj, nga or australia
    #[arg(long, value_name = "NAME", default_value_t)]
    convention: Convention,
    #[command(flatten)]
    body: Body,
    /// Give numbers with this many significant digits, for the ellipsoid or WGS84 [default with an
    /// ellipsoid: 20]
    #[arg(long, value_name = "D")]
    digits: Option<usize>,
    /// Give the digits of the infinite series, not those of the polynomials cut off at the order
    #[arg(long)]
    converged: bool,
    /// Give each row as integer numerators over one denominator, highest power first
    #[arg(long)]
    numerators: bool,
    /// Write latex or html to include in a document of your own
    #[arg(long)]
    fragment: bool,
    /// Add a complete forward and reverse projection, in any of the languages
    #[arg(long, conflicts_with = "series")]
    projection: bool,
    /// Build this coordinate system into the projection, with its origin and its unit
    #[arg(long, value_name = "DEFINITION", requires = "projection", long_help = CRS_HELP)]
    crs: Option<String>,
    /// Say that latitudes and longitudes are on the datum of --crs, where that is not the datum of GPS
    #[arg(long, value_name = "none", requires = "crs", value_parser = ["none"], hide_possible_values = true)]
    shift: Option<String>,
    /// The type of the coefficients in Rust source
    #[arg(long, value_name = "TYPE", default_value = "f64", value_parser = floats())]
    float: Float,
    /// Put this identifier before the name of every function
    #[arg(long)]
    prefix: Option<String>,
    /// The name of the Java class, the Fortran module or the C include guard
    #[arg(long)]
    name: Option<String>,
    #[command(flatten)]
    destination: Destination,
}

fn formats() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(Format::all().map(Format::name)).try_map(|name| name.parse::<Format>())
}

pub fn floats() -> impl TypedValueParser<Value = Float> {
    PossibleValuesParser::new(["f64", "f32"]).try_map(|name| setting::float(&name))
}

impl TableCommand {
    pub fn run(self) -> Outcome {
        self.destination.check_not_read(&[self.crs.as_deref()])?;
        let mut options = Options::default();
        (options.convention, options.float, options.prefix, options.name) =
            (self.convention, self.float, self.prefix, self.name);
        (options.converged, options.fragment, options.numerators) =
            (self.converged, self.fragment, self.numerators);
        let Self { order, variable, format, digits, projection, crs, shift, .. } = self;
        let request = TableRequest {
            series: self.series.concat(),
            order,
            variable,
            format,
            options,
            ellipsoid: self.body.given()?,
            digits,
            projection,
            crs,
            shift,
        };
        let progress = Progress::new("Deriving");
        let answer = request.answer(&|done, total| progress.show(done as u64, total as u64));
        drop(progress);
        self.destination.save(&answer?)
    }
}
