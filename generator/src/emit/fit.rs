//! A fit as source code in every language, and as JSON.

use super::fit_file::FitFile;
use super::fit_format::FitFormat;
use super::languages::print::{Printer, fingerprint};
use super::languages::printed::{Code, FileNames, Layer};
use super::{Options, options, template};
use crate::error::Error;
use serde::Serialize;
use tm_fit::model::Output;
use tm_fit::program::integer;
use tm_fit::program::{Names, Positions, Program, Quantities, offsets_turn};
use tm_fit::{Arithmetic, Fit};
use tm_model::{Float, Source, comment_text, length, shell_word};

fn ascii(metres: f64, digits: usize) -> String {
    length::format(metres, digits).replace('µ', "u")
}

fn command(fit: &Fit, source: &Source, format: FitFormat, options: &Options) -> String {
    let route = fit.model.route.as_ref();
    let from = route.map(|route| format!("--from {} ", shell_word(&route.definition))).unwrap_or_default();
    let switches = [
        route.and_then(|route| route.shift.as_ref()).map(|shift| format!(" --shift={}", shell_word(shift))),
        (fit.model.arithmetic == Arithmetic::Integer).then(|| " --integer".to_owned()),
        fit.model.factors.as_ref().map(|_| " --factors".to_owned()),
    ];
    format!(
        "tmerc fit {from}--crs {} --bounds={} --tolerance {}{} --format {format}{}",
        source.argument(),
        fit.region,
        ascii(fit.tolerance, 15).replace(' ', ""),
        switches.into_iter().flatten().collect::<String>(),
        options::flags(options)
    )
}

/// What the comment at the top says. A text is empty where it does not apply.
#[derive(Serialize)]
struct FitHeader {
    command: String,
    subject: String,
    region: String,
    beyond: String,
    error: String,
    reverse_error: String,
    budget: Vec<String>,
    operation: String,
    accuracy: String,
    factor_bounds: String,
    cost: String,
    units: &'static str,
    /// Whether inputs and outputs are offsets from an origin, and whether a longitude's may need turning.
    offsets: bool,
    turns: bool,
    origin: Vec<OriginCoordinate>,
    notes: Vec<String>,
}

#[derive(Serialize)]
struct OriginCoordinate {
    axis: String,
    value: String,
}

/// What a language's frame for a fit sees.
#[derive(Serialize)]
struct FitCode {
    header: String,
    #[serde(flatten)]
    names: FileNames,
    bound_purpose: &'static str,
    error_m: String,
    error_mm: String,
    reverse_error_mm: String,
    offsets: bool,
    origin: Vec<OriginCoordinate>,
    fingerprint: String,
    directions: Vec<FitFunction>,
    /// The lines of the table of coefficients, in a language that has one.
    table: Vec<String>,
}

#[derive(Serialize)]
struct FitFunction {
    #[serde(flatten)]
    code: Code,
    in0: String,
    in1: String,
    out0: String,
    out1: String,
    /// The sizes of its integers.
    in_bits: u32,
    out_bits: u32,
    /// The table that a view of SQL reads.
    table_name: &'static str,
    layers: Vec<Layer>,
}

fn header(fit: &Fit, source: &Source, command: String, offsets: bool) -> FitHeader {
    let (model, is_integer) = (&fit.model, fit.model.arithmetic == Arithmetic::Integer);
    let route = model.route.as_ref();
    let subject = route.map_or("The transverse Mercator projection of one region".to_owned(), |route| {
        format!("From {} to the transverse Mercator grid of one region", comment_text(&route.definition))
    });
    let beyond = match model.starts_in_degrees() {
        true => format!(
            "The edge has a slack of {:.1e} degrees, so that each direction takes what the other gives",
            model.slack.east.max(model.slack.north)
        ),
        false => "On each grid, that means outside the box of eastings and northings round it".to_owned(),
    };
    let budget = super::fit_file::budget(fit).into_iter().filter(|(_, metres)| *metres > 1e-100);
    let budget = budget.enumerate().map(|(index, (name, metres))| {
        format!("{} {:<13} {}", if index == 0 { '=' } else { '+' }, name.replace('_', " "), ascii(metres, 3))
    });
    let factors = fit.factor_errors().map(|[convergence, scale]| {
        format!("the convergence is within {convergence:e} degrees, and the scale within {scale:e}")
    });
    let accuracy = route
        .and_then(|route| route.accuracy)
        .map_or("not stated".to_owned(), |metres| format!("{metres} m"));
    let origin = if offsets { tm_fit::program::origin(fit) } else { Vec::new() };
    let coordinate = |(axis, value): (_, f64)| OriginCoordinate {
        axis: ToString::to_string(&axis),
        value: format!("{value:?}"),
    };
    FitHeader {
        command,
        subject,
        region: fit.region.in_words().replace('°', ""),
        beyond,
        error: ascii(fit.error(), 15),
        reverse_error: fit.reverse_error().map(|metres| ascii(metres, 15)).unwrap_or_default(),
        budget: budget.collect(),
        operation: route.and_then(|route| route.operation.as_deref()).map(comment_text).unwrap_or_default(),
        accuracy,
        factor_bounds: factors.unwrap_or_default(),
        cost: fit.cost(),
        units: if is_integer {
            "1e-7 degrees, and millimetres"
        } else {
            "degrees, and each grid's own unit of length"
        },
        offsets,
        turns: offsets_turn(fit),
        origin: origin.into_iter().map(coordinate).collect(),
        notes: source.note_lines(),
    }
}

fn direction(fit: &Fit, printer: &Printer<'_>, output: Output, positions: Positions) -> FitFunction {
    let function = match fit.model.arithmetic {
        Arithmetic::Integer => integer::function(&fit.model, output).unwrap_or_default(),
        _ => Program::new(&fit.model, output, positions).function,
    };
    let [inputs, outputs] = Names::of(&fit.model, output);
    let words = |names: Names| match names.quantities {
        Quantities::Angles => "latitude and longitude",
        Quantities::SourceGrid => "the other grid's easting and northing",
        Quantities::Grid => "easting and northing",
        Quantities::Factors => "the convergence in degrees and the scale",
    };
    let table = if output == Output::Reverse {
        "grid"
    } else if inputs.is_north_first {
        "geographic"
    } else {
        "from_grid"
    };
    let offsets = if positions == Positions::Offsets { "offsets of " } else { "" };
    let purpose = format!("From {offsets}{} to {}", words(inputs), words(outputs));
    FitFunction {
        code: printer.code(printer.public(output.name()), &purpose, &function),
        in0: printer.local(&function.parameters[0]),
        in1: printer.local(&function.parameters[1]),
        out0: printer.local(&function.results[0]),
        out1: printer.local(&function.results[1]),
        in_bits: if inputs.is_north_first { 32 } else { 64 },
        out_bits: if outputs.is_north_first { 32 } else { 64 },
        table_name: table,
        layers: (printer.language.layers)(printer, &function),
    }
}

/// Writes a fit as a file with no dependencies. Of the options, it takes the prefix and the name.
///
/// # Errors
/// If `source` is not that of the fit's grid, a shader is not given a fit for [`Arithmetic::Shader`], or
/// [`FitFormat::check`] refuses the options.
pub fn fit(fit: &Fit, source: &Source, format: FitFormat, options: &Options) -> Result<String, Error> {
    let (float, is_integer) = (fit.model.arithmetic.float(), fit.model.arithmetic == Arithmetic::Integer);
    let options =
        Options { float, prefix: options.prefix.clone(), name: options.name.clone(), ..Options::default() };
    format.check(&options)?;
    if source.grid != fit.grid {
        return Err(Error::OtherGrid);
    } else if is_integer && !format.has_integers() {
        return Err(Error::NoIntegers(format.name()));
    }
    let command = command(fit, source, format, &options);
    let Some(language) = format.language() else { return Ok(FitFile::new(fit, source, command).text()) };
    if format.usual_float() == Float::Single && fit.model.arithmetic != Arithmetic::Shader {
        return Err(Error::NotForShaders(format.name()));
    }

    // A language that has only doubles works on whole positions.
    let has_offsets = float == Float::Single && !language.real.single.is_empty();
    let (float, positions) =
        if has_offsets { (Float::Single, Positions::Offsets) } else { (Float::Double, Positions::Whole) };
    let printer = Printer::new(language, float, options.prefix.as_deref()).for_fits(is_integer);
    let outputs = Output::ALL.into_iter().filter(|&output| fit.model.stage(output).is_some());
    let directions: Vec<FitFunction> =
        outputs.map(|output| direction(fit, &printer, output, positions)).collect();
    let all: String = directions.iter().map(|direction| direction.code.fingerprint.as_str()).collect();
    let header = header(fit, source, command, has_offsets);
    let code = FitCode {
        header: template::render(include_str!("templates/parts/fit-header.jinja"), &header)?,
        names: printer.file_names(options.name.as_deref(), |usual| usual.fit),
        bound_purpose: "In metres: a proved bound on the true distance between any result and the truth.",
        error_m: format!("{:?}", fit.error()),
        error_mm: (fit.error() * 1e3).ceil().to_string(),
        reverse_error_mm: (fit.reverse_error().unwrap_or_default() * 1e3).ceil().to_string(),
        offsets: has_offsets,
        origin: header.origin,
        fingerprint: fingerprint(&format!("{all}{:?}", fit.origin())),
        directions,
        table: printer.table(),
    };
    template::render(if is_integer { language.integer_frame } else { language.fit_frame }, &code)
}
