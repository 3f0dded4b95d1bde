//! A fit as source code in every language, and as JSON.

mod json;
mod steps;

use super::names::Function;
use super::template::{self, Fields, Value, flag, text};
use super::{Format, Options, format};
use crate::approx::fit::Fit;
use crate::model::{Error, Float, Identifier, Source, length};

macro_rules! files {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../templates/fit/", $name, ".txt")))),*] };
}

/// Each is settings, a line `---`, and a template. `steps.rs` reads the settings that spell an operation.
const LANGUAGES: [(&str, &str); 9] =
    files!["rust", "c", "python", "javascript", "java", "fortran", "sql", "wgsl", "glsl"];

/// A language that a fit can be written in, or JSON. It displays, and parses, as its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FitFormat(&'static str);

impl FitFormat {
    /// Every one.
    pub fn all() -> impl Iterator<Item = Self> {
        LANGUAGES.iter().map(|(name, _)| Self(name)).chain([Self("json")])
    }

    /// The name that it parses from.
    pub fn name(self) -> &'static str {
        self.0
    }

    /// Single precision for the shader languages, and double for the others.
    pub fn usual_float(self) -> Float {
        if self.setting("floats") == "f32" { Float::Single } else { Float::Double }
    }

    /// Tests the options against this format, before any time goes into a fit.
    ///
    /// # Errors
    /// If it lacks the float, or a name or prefix is not a free identifier or has no use here.
    pub fn check(self, options: &Options) -> Result<(), Error> {
        let refuse = |message: String| Err(Error::Invalid(message));
        if self.usual_float() == Float::Single && options.float != Float::Single {
            return refuse(format!("{self} has no doubles; use single precision"));
        }
        if let Some(prefix) = &options.prefix {
            Identifier::new("prefix", prefix)?;
            if self.0 == "json" || (self.0 == "glsl" && (prefix.starts_with("gl") || prefix.contains("__"))) {
                return refuse(format!("the prefix `{prefix}` has no place in {self}"));
            }
        }
        match (&options.name, self.0.parse::<Format>()) {
            (None, _) => Ok(()),
            (Some(name), _)
                if self.setting("taken").split(' ').any(|word| word.eq_ignore_ascii_case(name)) =>
            {
                refuse(format!("the name `{name}` is not a free identifier: it has a meaning in {self}"))
            }
            (name, Ok(format)) => format.check(&Options { name: name.clone(), ..Options::default() }),
            _ => refuse(format!("{self} has no class or module to name; a prefix renames functions")),
        }
    }

    fn file(self) -> (&'static str, &'static str) {
        let file = LANGUAGES.iter().find(|(name, _)| *name == self.0);
        file.and_then(|(_, text)| text.split_once("---\n")).unwrap_or_default()
    }

    fn setting(self, key: &str) -> &'static str {
        format::settings(self.file().0).find(|(name, _)| *name == key).map_or("", |(_, value)| value)
    }
}

impl std::fmt::Display for FitFormat {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.0)
    }
}

impl std::str::FromStr for FitFormat {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::all().find(|format| format.0 == text).ok_or_else(|| {
            let known: Vec<&str> = Self::all().map(Self::name).collect();
            Error::Invalid(format!("unknown format `{text}`; use one of {}", known.join(", ")))
        })
    }
}

/// Writes a fit as a file with no dependencies. Of the options, it takes the prefix and the name.
///
/// # Errors
/// If `source` is not that of the fit's grid, or [`FitFormat::check`] refuses the options.
pub fn fit(fit: &Fit, source: &Source, format: FitFormat, options: &Options) -> Result<String, Error> {
    let options = Options {
        float: fit.float,
        prefix: options.prefix.clone(),
        name: options.name.clone(),
        ..Options::default()
    };
    format.check(&options)?;
    if source.grid != fit.grid {
        return Err(Error::Invalid("the source describes another grid than the fit's".to_owned()));
    }
    let ascii = |metres: f64| length::format(metres, 15).replace('µ', "u");
    let command = format!(
        "tmerc fit --crs {} --bounds={} --tolerance {} --format {format}{}",
        source.argument(),
        fit.region,
        ascii(fit.tolerance).replace(' ', ""),
        super::model::flags(&options)
    );
    if format.0 == "json" {
        return Ok(json::document(fit, source, &command));
    }
    // A language that has only doubles works on whole positions.
    let offsets = fit.float == Float::Single && format.setting("floats") != "f64";
    let spelling = steps::Spelling::new(format, offsets);
    let prefix = options.prefix.as_deref().unwrap_or(format.setting("prefix"));
    let function = |name: &str| Function::new(name, Format::RUST, Some(prefix));
    let direction = |forward: bool| {
        let (program, name) = (fit.program(forward, !offsets), if forward { "forward" } else { "reverse" });
        let outputs = &program.steps[program.steps.len() - 2..];
        let meaning = if forward {
            "latitude and longitude to easting and northing"
        } else {
            "easting and northing to latitude and longitude"
        };
        vec![
            ("forward", flag(forward)),
            ("function", text(function(name).snake)),
            ("camel_function", text(function(name).camel)),
            ("meaning", text(format!("From {}{meaning}", if offsets { "offsets of " } else { "" }))),
            ("in0", text(program.inputs[0])),
            ("in1", text(program.inputs[1])),
            ("out0", text(&outputs[0].0)),
            ("out1", text(&outputs[1].0)),
            ("steps", spelling.steps(&program)),
        ]
    };
    let stem = function("x").snake.trim_end_matches('x').to_owned();
    let origin = fit
        .origin()
        .filter(|_| offsets)
        .into_iter()
        .flatten()
        .flatten()
        .zip(["LAT", "LON", "EASTING", "NORTHING"]);
    let origin =
        origin.map(|(value, axis)| vec![("axis", text(axis)), ("value", text(format!("{value:?}")))]);
    let mut fields: Fields = vec![
        ("command", text(command)),
        ("region", text(fit.region.in_words().replace('°', ""))),
        ("error", text(ascii(fit.error()))),
        ("error_m", text(format!("{:?}", fit.error()))),
        ("cost", text(fit.cost())),
        ("offsets", flag(offsets)),
        ("real", text(format.setting(if offsets { "single" } else { "double" }))),
        ("origin", Value::List(origin.collect())),
        (
            "notes",
            Value::List(source.note_lines().into_iter().map(|line| vec![("line", text(line))]).collect()),
        ),
        ("upper_stem", text(stem.to_uppercase())),
        ("stem", text(stem)),
        ("directions", Value::List(vec![direction(true), direction(false)])),
        ("table", spelling.table()),
    ];
    fields.extend(options.name.map(|name| ("name", text(name))));
    fields.extend(format::settings(format.file().0).map(|(key, value)| (key, text(value))));
    Ok(template::render(&format::prepare(format.file().1), &fields))
}
