//! `tmerc fit`.

use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use tm::crs::{Crs, Region};
use tm_generator::emit::{self, FitFormat, Options};
use tm_generator::fit::Fit;
use tm_generator::{Float, length};

use crate::failure::Outcome;
use crate::{output, system};

/// What a fit is made for.
#[derive(Args)]
#[group(requires_all = ["crs", "tolerance"])]
pub struct Request {
    #[arg(long, value_name = "DEFINITION", help = system::CRS_HELP, required = false)]
    crs: String,
    /// The region, in degrees [default: the system's area of use]
    #[arg(long, value_name = "WEST,SOUTH,EAST,NORTH", allow_hyphen_values = true, value_parser = system::bounds)]
    bounds: Option<Region>,
    /// The error allowed, from 1um up, such as 1mm or "30 cm"; a bare number is metres
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true, value_parser = length::parse, required = false)]
    tolerance: f64,
    /// With f32, inputs and outputs are offsets from a stated origin [default: f64, or f32 for shaders]
    #[arg(long, value_name = "TYPE", value_parser = ["f64", "f32"])]
    float: Option<String>,
}

impl Request {
    fn float(&self, usual: Float) -> Float {
        self.float.as_ref().map_or(usual, |name| if name == "f32" { Float::Single } else { Float::Double })
    }

    pub fn fit(&self, usual: Float) -> Outcome<(Crs, Fit)> {
        let crs = system::load(&self.crs)?;
        let fit =
            Fit::new(crs.grid(), system::region(&crs, self.bounds)?, self.tolerance, self.float(usual))?;
        Ok((crs, fit))
    }
}

/// Generate the fastest projection that meets a tolerance over one region
///
/// It is two pairs of polynomials, forward and reverse, that call no function. Outside the region the
/// result is NaN. The file's header gives the bound on the error, and the cost.
#[derive(Args)]
#[command(mut_arg("crs", |crs| crs.required(true)), mut_arg("tolerance", |tolerance| tolerance.required(true)))]
#[command(after_help = "Examples:
  tmerc fit --crs EPSG:27700 --tolerance 1cm --format python
  tmerc fit --crs EPSG:32618 --bounds=-78,-80,-72,84 --tolerance 1mm --format c
  tmerc fit --crs EPSG:25833 --bounds 13,52.3,13.8,52.7 --tolerance 2cm --format wgsl")]
pub struct Arguments {
    #[command(flatten)]
    request: Request,
    /// A language, or json
    #[arg(long, value_name = "F", default_value = "rust", value_parser = formats())]
    format: FitFormat,
    /// Put this identifier before the name of every function
    #[arg(long)]
    prefix: Option<String>,
    /// The name of the Java class, the Fortran module or the C include guard
    #[arg(long)]
    name: Option<String>,
    /// Write to this file, once it is whole
    #[arg(long, value_name = "FILE")]
    output_file: Option<PathBuf>,
}

fn formats() -> impl TypedValueParser<Value = FitFormat> {
    PossibleValuesParser::new(FitFormat::all().map(FitFormat::name)).try_map(|name| name.parse::<FitFormat>())
}

impl Arguments {
    pub fn run(self) -> Outcome {
        let mut options = Options::default();
        (options.prefix, options.name) = (self.prefix, self.name);
        options.float = self.request.float(self.format.usual_float());
        self.format.check(&options)?;
        let (crs, fit) = self.request.fit(options.float)?;
        output::save(self.output_file.as_deref(), emit::fit(&fit, &crs.source(), self.format, &options)?)
    }
}
