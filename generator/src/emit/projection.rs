//! A complete projection: the coefficient functions, and Krüger's program that uses them.

use super::languages::print::{Printer, fingerprint};
use super::template::{Fields, Value, flag, list, text};
use super::{Convention, Format, Options, options, source};
use crate::error::Error;
use crate::krueger::{ARRAYS, Projection};
use tm_model::{Float, Source, check_order};
use tm_series::program::Function;
use tm_series::{SeriesName, derive};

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

fn fields(program: &Projection, printer: &Printer<'_>, has_grid: bool) -> Result<Fields, Error> {
    let one = |name: String, purpose: &str, function: &Function| {
        Ok([vec![("function", text(name)), ("purpose", text(purpose))], printer.fields(function)?].concat())
    };
    let helpers =
        program.helpers.iter().map(|(name, purpose, function)| one(printer.helper(name), purpose, function));
    let purpose = if has_grid {
        "On the built-in grid"
    } else {
        "From the equatorial radius, the flattening, the central scale and the central meridian"
    };
    let directions = [
        ("forward", "From latitude and longitude to the grid", &program.forward),
        ("reverse", "From the grid to latitude and longitude", &program.reverse),
    ];
    let directions = directions.map(|(name, purpose, function)| {
        let own = vec![("direction", text(name)), ("is_forward", flag(name == "forward"))];
        Ok([own, one(printer.public(name), purpose, function)?].concat())
    });
    let names = |function: &Function| list("id", function.results.iter().map(|name| printer.local(name)));
    let array = |name: &str| vec![("id", text(name)), ("function", text(printer.public(name)))];
    Ok(vec![
        ("projection", flag(true)),
        ("grid", flag(has_grid)),
        ("proved_reach", text(program.proved_reach)),
        ("has_proof", flag(program.proved_reach > 0.0)),
        ("fingerprint", text(fingerprint(&format!("{:?}", [&program.init, &program.forward])))),
        ("helpers", Value::List(helpers.collect::<Result<_, Error>>()?)),
        ("init", Value::List(vec![one(printer.public("init"), purpose, &program.init)?])),
        ("directions", Value::List(directions.into_iter().collect::<Result<_, Error>>()?)),
        ("state", names(&program.init)),
        ("point", names(&program.forward)),
        ("arrays", Value::List(ARRAYS.map(array).to_vec())),
    ])
}

fn render(order: usize, format: Format, options: &Options, source: Option<&Source>) -> Result<String, Error> {
    check_order(order)?;
    let Some(language) = format.language().filter(|_| format.has_projection()) else {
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
    let program = Projection::new(order, source.map(|source| &source.grid))?;
    let mut fields = fields(
        &program,
        &Printer::new(language, Float::Double, options.prefix.as_deref()),
        source.is_some(),
    )?;
    let crs = source.map(|source| format!(" --crs {}", source.argument())).unwrap_or_default();
    fields.extend([
        ("order", text(order)),
        (
            "command",
            text(format!(
                "tmerc table --projection --order {order} --format {format}{crs}{}",
                options::flags(options)
            )),
        ),
        ("notes", list("line", source.map(Source::note_lines).unwrap_or_default())),
    ]);
    source::series(&derive(&SeriesName::KRUEGER, order)?, language, options, fields)
}
