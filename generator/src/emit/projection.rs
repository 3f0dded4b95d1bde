//! A complete projection: the coefficient functions, and Krüger's program that uses them.

use serde::Serialize;
use tm_model::{Float, Source, check_order};
use tm_series::{SeriesName, derive};

use super::format::Format;
use super::languages::print::{Printer, fingerprint};
use super::languages::printed::{Code, FileNames};
use super::options::{self, Options};
use super::source::{self, Array, ProjectionPart};
use super::{Convention, template};
use crate::error::Error;
use crate::krueger::{ARRAYS, Projection};

/// What a language's frame for a projection sees.
#[derive(Serialize)]
struct ProjectionCode {
    #[serde(flatten)]
    names: FileNames,
    order: usize,
    grid: bool,
    fingerprint: String,
    helpers: Vec<Code>,
    init: Code,
    directions: [Direction; 2],
    state: Vec<String>,
    point: Vec<String>,
    arrays: Vec<Array>,
}

#[derive(Serialize)]
struct Direction {
    #[serde(flatten)]
    code: Code,
    direction: &'static str,
    is_forward: bool,
}

/// Writes a dependency-free forward and reverse projection of the given order, with convergence,
/// scale and a domain check.
///
/// # Errors
/// If the order is out of range, the format [has no projection](Format::has_projection), or the
/// options are not valid for it. Only the default convention is.
pub fn projection(order: usize, format: Format, options: &Options) -> Result<String, Error> {
    render(order, format, options, None)
}

/// As [`projection`], with one grid built in: its ellipsoid, origin, false origin, unit and axes.
///
/// # Errors
/// As [`projection`], and if a parameter of the grid is out of range.
pub fn grid_projection(
    order: usize,
    format: Format,
    options: &Options,
    source: &Source,
) -> Result<String, Error> {
    source.grid.check()?;
    render(order, format, options, Some(source))
}

fn part(
    order: usize,
    printer: &Printer<'_>,
    options: &Options,
    source: Option<&Source>,
) -> Result<ProjectionPart, Error> {
    let program = Projection::new(order, source.map(|source| &source.grid))?;
    let purpose = match source {
        Some(_) => "On the built-in grid",
        None => "From the equatorial radius, the flattening, the central scale and the central meridian",
    };
    let direction = |direction: &'static str, purpose: &str, function| Direction {
        code: printer.code(printer.public(direction), purpose, function),
        direction,
        is_forward: direction == "forward",
    };
    let helpers = program
        .helpers
        .iter()
        .map(|(name, purpose, function)| printer.code(printer.helper(name), purpose, function));
    let code = ProjectionCode {
        names: printer.file_names(options.name.as_deref(), |usual| usual.series),
        order,
        grid: source.is_some(),
        fingerprint: fingerprint(&format!("{:?}", [&program.init, &program.forward])),
        helpers: helpers.collect(),
        init: printer.code(printer.public("init"), purpose, &program.init),
        directions: [
            direction("forward", "From latitude and longitude to the grid", &program.forward),
            direction("reverse", "From the grid to latitude and longitude", &program.reverse),
        ],
        state: printer.locals(&program.init.results),
        point: printer.locals(&program.forward.results),
        arrays: ARRAYS.map(|id| Array { id, function: printer.public(id) }).into(),
    };
    Ok(ProjectionPart {
        code: template::render(printer.language.projection_frame, &code)?,
        grid: code.grid,
        has_proof: program.proved_reach > 0.0,
        proved_reach: program.proved_reach.to_string(),
        notes: source.map(Source::note_lines).unwrap_or_default(),
        helpers: code.helpers.into_iter().map(|helper| helper.name).collect(),
        state: code.state,
        arrays: code.arrays,
        point: code.point,
        fingerprint: code.fingerprint,
    })
}

fn render(order: usize, format: Format, options: &Options, source: Option<&Source>) -> Result<String, Error> {
    check_order(order)?;
    let Some(language) = format.language().filter(|language| !language.projection_frame.is_empty()) else {
        let known: Vec<&str> =
            Format::all().filter(|format| format.has_projection()).map(Format::name).collect();
        return Err(Error::NoProjection { format: format.name(), known });
    };
    format.check(options)?;
    if options.convention != Convention::default() {
        return Err(Error::ProjectionInAConvention);
    } else if options.numerators {
        return Err(Error::ProjectionAsNumerators);
    } else if options.float != Float::Double {
        return Err(Error::ProjectionNeedsDoubles);
    }
    let part =
        part(order, &Printer::new(language, Float::Double, options.prefix.as_deref()), options, source)?;
    let crs = source.map(|source| format!(" --crs {}", source.argument())).unwrap_or_default();
    let command =
        format!("tmerc table --projection --order {order} --format {format}{crs}{}", options::flags(options));
    source::series(&derive(&SeriesName::KRUEGER, order)?, language, options, &command, Some(part))
}
