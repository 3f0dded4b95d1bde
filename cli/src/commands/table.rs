//! `tmerc table`.

use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use tm_generator::emit::{Convention, Format, Options};
use tm_jobs::setting;
use tm_jobs::table::{DEFAULT_ORDER, TableRequest, read_template};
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
  tmerc table geodesic --order 6 --numerators --format c
  tmerc table --order 12 --format fortran --float f128
  tmerc table --projection --order 6 --format java --name Utm
  tmerc table --projection --crs EPSG:32633 --format python")]
pub struct TableCommand {
    /// radius, alpha, beta (these three by default), meridian-arc, footpoint, rhumb-area, authalic-radius,
    /// geodesic (or one of them, such as geodesic-c4), longitude-powers (or one of them, such as
    /// powers-easting), latitudes for all 30 conversions, or FROM-to-TO over
    /// geographic, parametric, geocentric, rectifying, conformal and authalic
    #[arg(value_parser = SeriesName::parse_group)]
    series: Vec<Vec<SeriesName>>,
    /// The highest power of the variable, from 1 to 100; to 64 for the geodesic series
    #[arg(long, value_name = "N", default_value_t = DEFAULT_ORDER, allow_negative_numbers = true, value_parser = setting::order)]
    order: usize,
    /// What to expand in: the third flattening n, the squared eccentricities e2 or ep2, or the flattening f
    #[arg(long, value_name = "V", default_value_t, conflicts_with = "projection")]
    variable: Variable,
    /// A table format or a language
    #[arg(long, value_name = "F", default_value = "text", value_parser = formats())]
    format: Format,
    /// In place of a format, a MiniJinja template. It is given the document that `--format json` writes
    #[arg(long, value_name = "FILE", conflicts_with_all = ["format", "projection", "fragment", "float", "prefix", "name"])]
    template: Option<PathBuf>,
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
    /// The type of the coefficients: f32 is for Rust, and the two wider ones are for C and Fortran
    #[arg(long, value_name = "TYPE", default_value = "f64", value_parser = floats(&Float::NAMED))]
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

pub fn floats(all: &[Float]) -> impl TypedValueParser<Value = Float> + use<> {
    PossibleValuesParser::new(all.iter().map(|float| float.name())).try_map(|name| setting::float(&name))
}

impl TableCommand {
    pub fn run(self) -> Outcome {
        let template_path = self.template.as_deref().map(Path::to_string_lossy);
        self.destination.check_not_read(&[self.crs.as_deref(), template_path.as_deref()])?;
        let mut options = Options::default();
        options.convention = self.convention;
        options.float = self.float;
        options.prefix = self.prefix;
        options.name = self.name;
        options.converged = self.converged;
        options.fragment = self.fragment;
        options.numerators = self.numerators;
        let template = self.template.as_deref().map(read_template).transpose()?;
        let format = if template.is_some() { Format::JSON } else { self.format };
        let Self { order, variable, digits, projection, crs, shift, .. } = self;
        let request = TableRequest {
            series: self.series.concat(),
            order,
            variable,
            format,
            template,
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
