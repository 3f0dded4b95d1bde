//! A fit as source code in every language, and as JSON.

use super::fit_file::{self, FitFile};
use super::languages::print::{Printer, fingerprint};
use super::languages::{self, Language, lists};
use super::template::{self, Fields, Value, flag, list, text};
use super::{Options, options, parts};
use crate::error::Error;
use tm_fit::model::Output;
use tm_fit::program::integer;
use tm_fit::program::{Names, Positions, Program, Quantities, offsets_turn};
use tm_fit::{Arithmetic, Fit};
use tm_model::{Float, Identifier, Source, comment_text, length, shell_word};

/// A language that a fit can be written in, or JSON. It displays, and parses, as its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FitFormat(
    /// `None` for JSON.
    Option<&'static Language>,
);

impl FitFormat {
    /// Every one.
    pub fn all() -> impl Iterator<Item = Self> {
        languages::all().map(Some).chain([None]).map(Self)
    }

    /// The name that it parses from.
    pub fn name(self) -> &'static str {
        self.0.map_or("json", |language| language.name)
    }

    fn language(self) -> Option<&'static Language> {
        self.0
    }

    /// Single precision for the shader languages, and double for the others.
    pub fn usual_float(self) -> Float {
        if self.language().is_some_and(|language| language.real.double.is_empty()) {
            Float::Single
        } else {
            Float::Double
        }
    }

    /// Whether a fit in integers can be written in it.
    pub fn has_integers(self) -> bool {
        self.language().is_none_or(|language| !language.integer_frame.is_empty())
    }

    /// Tests the options against this format, before any time goes into a fit.
    ///
    /// # Errors
    /// If it lacks the float, or a name or prefix is not a free identifier or has no use here.
    pub fn check(self, options: &Options) -> Result<(), Error> {
        if self.usual_float() == Float::Single && options.float != Float::Single {
            return Err(Error::NoDoubles(self.name()));
        }
        if let Some(prefix) = &options.prefix {
            Identifier::new("prefix", prefix)?;
            if !self.language().is_some_and(|language| (language.is_free_prefix)(prefix)) {
                return Err(Error::Prefix { prefix: prefix.clone(), format: self.name() });
            }
        }
        let Some(name) = &options.name else { return Ok(()) };
        match self.language().filter(|language| language.containers.is_some()) {
            None => Err(Error::NothingToName(self.name())),
            Some(language) if lists(language.reserved, name) || lists(language.reserved_in_fits, name) => {
                Err(Error::ReservedName { name: name.clone(), format: self.name() })
            }
            Some(_) => Ok(Identifier::new("name", name).map(drop)?),
        }
    }
}

impl std::fmt::Display for FitFormat {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name())
    }
}

impl std::str::FromStr for FitFormat {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::all().find(|format| format.name() == text).ok_or_else(|| {
            let known: Vec<&str> = Self::all().map(Self::name).collect();
            Error::UnknownFormat { text: text.to_owned(), known }
        })
    }
}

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

/// The fields of the part `fit-header`, less the command and the origin.
fn header(fit: &Fit, source: &Source) -> Fields {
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
    let budget = fit_file::budget(fit).into_iter().filter(|(_, metres)| *metres > 1e-100);
    let budget = budget.enumerate().map(|(index, (name, metres))| {
        format!("{} {:<13} {}", if index == 0 { '=' } else { '+' }, name.replace('_', " "), ascii(metres, 3))
    });
    let factors = fit.factor_errors().map(|[convergence, scale]| {
        format!("the convergence is within {convergence:e} degrees, and the scale within {scale:e}")
    });
    let accuracy = route
        .and_then(|route| route.accuracy)
        .map_or("not stated".to_owned(), |metres| format!("{metres} m"));
    vec![
        ("subject", text(subject)),
        ("region", text(fit.region.in_words().replace('°', ""))),
        ("beyond", text(beyond)),
        ("error", text(ascii(fit.error(), 15))),
        ("reverse_error", text(fit.reverse_error().map(|metres| ascii(metres, 15)).unwrap_or_default())),
        ("turns", flag(offsets_turn(fit))),
        ("budget", list("line", budget)),
        (
            "operation",
            text(route.and_then(|route| route.operation.as_deref()).map(comment_text).unwrap_or_default()),
        ),
        ("accuracy", text(accuracy)),
        ("factor_bounds", text(factors.unwrap_or_default())),
        ("cost", text(fit.cost())),
        (
            "units",
            text(if is_integer {
                "1e-7 degrees, and millimetres"
            } else {
                "degrees, and each grid's own unit of length"
            }),
        ),
        ("notes", list("line", source.note_lines())),
    ]
}

fn direction(
    fit: &Fit,
    printer: &Printer<'_>,
    output: Output,
    positions: Positions,
) -> Result<Fields, Error> {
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
    let name = output.name();
    let mut fields = vec![
        ("function", text(printer.public(name))),
        (
            "purpose",
            text(format!(
                "From {}{} to {}",
                if positions == Positions::Offsets { "offsets of " } else { "" },
                words(inputs),
                words(outputs)
            )),
        ),
        ("in_bits", text(if inputs.is_north_first { 32 } else { 64 })),
        ("out_bits", text(if outputs.is_north_first { 32 } else { 64 })),
        ("table_name", text(table)),
    ];
    let names = function.parameters.iter().chain(&function.results);
    fields
        .extend(["in0", "in1", "out0", "out1"].into_iter().zip(names.map(|name| text(printer.local(name)))));
    Ok([fields, printer.fields(&function)?, (printer.language.fit_fields)(printer, &function)].concat())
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
    let directions: Vec<Fields> =
        outputs.map(|output| direction(fit, &printer, output, positions)).collect::<Result<_, _>>()?;
    let origin = tm_fit::program::origin(fit).into_iter().filter(|_| has_offsets);
    let all: String = directions.iter().map(|fields| template::text_of(fields, "fingerprint")).collect();
    let mut fields = vec![
        ("command", text(command)),
        (
            "bound_purpose",
            text("In metres: a proved bound on the true distance between any result and the truth."),
        ),
        ("error_m", text(format!("{:?}", fit.error()))),
        ("error_mm", text((fit.error() * 1e3).ceil())),
        ("reverse_error_mm", text((fit.reverse_error().unwrap_or_default() * 1e3).ceil())),
        ("offsets", flag(has_offsets)),
        ("fingerprint", text(fingerprint(&format!("{all}{:?}", fit.origin())))),
        (
            "origin",
            Value::List(
                origin
                    .map(|(axis, value)| vec![("axis", text(axis)), ("value", text(format!("{value:?}")))])
                    .collect(),
            ),
        ),
        ("directions", Value::List(directions)),
        ("table", printer.table()),
    ];
    fields.extend(header(fit, source));
    fields.extend(printer.file_fields(
        options.name.as_deref().or(language.containers.map(|names| names.fit)).unwrap_or_default(),
    ));
    template::render(
        &parts::prepare(if is_integer { language.integer_frame } else { language.fit_frame }),
        &fields,
    )
}
