//! `tmerc table`.

use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use tm_generator::emit::{self, Convention, Format, Options};
use tm_generator::{Float, SeriesName, Table, Variable, derive_with_progress, longitude};

use crate::body::Body;
use crate::failure::{Failure, Outcome};
use crate::progress::Progress;
use crate::{output, system};

const DEFAULT_DIGITS: usize = 20;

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
pub struct Arguments {
    /// radius, alpha, beta (these three by default), meridian-arc, footpoint, longitude-powers (or one of them,
    /// such as powers-easting), latitudes for all 30 conversions, or FROM-to-TO over
    /// geographic, parametric, geocentric, rectifying, conformal and authalic
    #[arg(value_parser = SeriesName::parse_group)]
    series: Vec<Vec<SeriesName>>,
    /// The highest power of the variable, from 1 to 100
    #[arg(long, value_name = "N", default_value_t = 8, allow_negative_numbers = true, value_parser = order)]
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
    /// Write latex or html to include in a document of your own
    #[arg(long)]
    fragment: bool,
    /// Add a complete forward and reverse projection (c, python, javascript, java)
    #[arg(long, conflicts_with = "series")]
    projection: bool,
    /// Build this coordinate system into the projection, with its origin and its unit
    #[arg(long, value_name = "DEFINITION", requires = "projection", long_help = system::CRS_HELP)]
    crs: Option<String>,
    /// The type of the coefficients in Rust source
    #[arg(long, value_name = "TYPE", default_value = "f64", value_parser = ["f64", "f32"])]
    float: String,
    /// Put this identifier before the name of every function
    #[arg(long)]
    prefix: Option<String>,
    /// The name of the Java class, the Fortran module or the C include guard
    #[arg(long)]
    name: Option<String>,
    /// Write to this file, once the table is whole
    #[arg(long, value_name = "FILE")]
    output_file: Option<PathBuf>,
}

fn formats() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(Format::all().map(Format::name)).try_map(|name| name.parse::<Format>())
}

/// Reads an order that the generator can derive.
pub fn order(text: &str) -> Result<usize, String> {
    let order = text.parse().ok().filter(|order| (1..=tm_generator::MAX_ORDER).contains(order));
    order.ok_or_else(|| format!("the order must be a whole number from 1 to {}", tm_generator::MAX_ORDER))
}

impl Arguments {
    pub fn run(self) -> Outcome {
        let mut options = Options::default();
        options.convention = self.convention;
        options.float = if self.float == "f32" { Float::Single } else { Float::Double };
        (options.prefix, options.name) = (self.prefix, self.name);
        (options.converged, options.fragment) = (self.converged, self.fragment);
        if self.digits.is_some() || self.converged || self.body.given()?.is_some() {
            options.numeric = Some((self.body.or_wgs84()?, self.digits.unwrap_or(DEFAULT_DIGITS)));
        }
        self.format.check(&options).map_err(Failure::usage)?;
        let names = if self.series.is_empty() { SeriesName::KRUEGER.to_vec() } else { self.series.concat() };
        let quantities: Vec<_> = names.iter().filter_map(|name| name.quantity()).collect();
        let text = if !quantities.is_empty() {
            if quantities.len() < names.len() || self.variable != Variable::default() {
                return Err(Failure::usage(
                    "the powers of longitude are in t² and η², so they share a table with no other series or variable",
                ));
            }
            let tables = longitude::derive(&quantities, self.order).map_err(Failure::usage)?;
            emit::longitude_powers(&tables, self.format, &options).map_err(Failure::usage)?
        } else if let Some(definition) = &self.crs {
            let crs = system::load(definition)?;
            emit::grid_projection(self.order, self.format, &options, &crs.source())?
        } else if self.projection {
            emit::projection(self.order, self.format, &options)?
        } else {
            let progress = Progress::new("Deriving");
            let show = |done: usize, total: usize| progress.show(done as u64, total as u64);
            options.check_order(self.order)?;
            let tables = derive_with_progress(&names, self.order, &show)?;
            let tables: Result<Vec<Table>, _> =
                tables.iter().map(|table| table.in_variable(self.variable)).collect();
            emit::render(&tables?, self.format, &options)?
        };
        output::save(self.output_file.as_deref(), text)
    }
}
