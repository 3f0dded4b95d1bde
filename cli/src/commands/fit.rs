//! `tmerc fit`.

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use tm_generator::emit::FitFormat;
use tm_jobs::fit::FitRequest;
use tm_jobs::setting;
use tm_model::{Float, Region, length};

use super::answer::{CRS_HELP, Destination, Origin};
use crate::io::failure::Outcome;

/// What a fit is made for.
#[derive(Args, Clone)]
#[group(requires_all = ["crs", "tolerance"])]
pub struct FitGoal {
    #[arg(long, value_name = "DEFINITION", help = CRS_HELP, required = false)]
    crs: String,
    /// The region, in degrees [default: the system's area of use]
    #[arg(long, value_name = "WEST,SOUTH,EAST,NORTH", allow_hyphen_values = true, value_parser = setting::bounds)]
    bounds: Option<Region>,
    /// The error allowed, from 1um up, such as 1mm or "30 cm"; a bare number is metres
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true, value_parser = length::parse, required = false)]
    tolerance: f64,
    /// With f32, inputs and outputs are offsets from a stated origin [default: f64, or f32 for shaders]
    #[arg(long, value_name = "TYPE", value_parser = super::table::floats(&[Float::Double, Float::Single]))]
    float: Option<Float>,
}

impl FitGoal {
    /// For a plain fit on the grid's own datum, in Rust.
    pub fn request(&self) -> Outcome<FitRequest> {
        let Self { crs, bounds, tolerance, float } = self.clone();
        Ok(FitRequest {
            crs,
            from: None,
            shift: Some("none".to_owned()),
            bounds,
            as_given: false,
            tolerance,
            float,
            integer: false,
            factors: false,
            format: "rust".parse()?,
            prefix: None,
            name: None,
        })
    }
}

/// Generate the fastest projection that meets a tolerance over one region
///
/// It is two pairs of polynomials, forward and reverse, that call no function. Outside the region the
/// result is NaN. The file's header gives the proved bound on the error, and the cost.
#[derive(Args)]
#[command(mut_arg("crs", |crs| crs.required(true)), mut_arg("tolerance", |tolerance| tolerance.required(true)))]
#[command(after_help = "Examples:
  tmerc fit --from EPSG:4326 --crs EPSG:27700 --tolerance 1cm --format python
  tmerc fit --from EPSG:4326 --crs EPSG:27700 --tolerance 1cm --integer --format c
  tmerc fit --crs EPSG:32618 --bounds=-78,-80,-72,84 --tolerance 1mm --format c
  tmerc fit --crs EPSG:25833 --bounds 13,52.3,13.8,52.7 --tolerance 2cm --format wgsl")]
pub struct FitCommand {
    #[command(flatten)]
    target: FitGoal,
    #[command(flatten)]
    origin: Origin,
    /// Use only integers: 1e-7 degrees and millimetres, in c or rust, from 5mm up
    #[arg(long)]
    integer: bool,
    /// Fit the convergence and the scale as well
    #[arg(long)]
    factors: bool,
    /// A language, or json
    #[arg(long, value_name = "F", default_value = "rust", value_parser = formats())]
    format: FitFormat,
    /// Put this identifier before the name of every function
    #[arg(long)]
    prefix: Option<String>,
    /// The name of the Java class, the Fortran module or the C include guard
    #[arg(long)]
    name: Option<String>,
    #[command(flatten)]
    destination: Destination,
}

fn formats() -> impl TypedValueParser<Value = FitFormat> {
    PossibleValuesParser::new(FitFormat::all().map(FitFormat::name)).try_map(|name| name.parse::<FitFormat>())
}

impl FitCommand {
    pub fn run(self) -> Outcome {
        let Self { origin: Origin { from, shift, as_given }, integer, factors, format, prefix, name, .. } =
            self;
        let request = FitRequest {
            from,
            shift,
            as_given,
            integer,
            factors,
            format,
            prefix,
            name,
            ..self.target.request()?
        };
        self.destination.check_not_read(&request.inputs())?;
        self.destination.save(&request.answer()?)
    }
}
