//! Files of coefficient functions, in any language: series in exact fractions, and the powers of longitude.

use super::languages::print::{Printer, fingerprint};
use super::languages::{Containers, Language};
use super::options::Options;
use super::template::{self, Fields, Value, flag, text};
use super::{parts, wording};
use crate::error::Error;
use tm_model::Float;
use tm_series::notation::About;
use tm_series::program::{Function, coefficients};
use tm_series::{Table, longitude};

pub(super) fn about_fields(about: &About, printer: &Printer<'_>) -> Fields {
    vec![
        ("function", text(printer.public(&about.title))),
        ("purpose", text(&about.purpose)),
        ("formula", text(&about.formula)),
        ("layout", text(&about.layout)),
        ("scalar", flag(about.layout.is_empty())),
    ]
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Fractions,
    Powers,
}

impl Kind {
    /// The fields of a file that do not depend on its series.
    pub(super) fn fields(self, printer: &Printer<'_>, name: Option<&str>) -> Fields {
        let (container, summary): (fn(Containers) -> &'static str, _) = match self {
            Self::Fractions => {
                (|names| names.series, "Series for the transverse Mercator projection and the latitudes")
            }
            Self::Powers => {
                (|names| names.powers, "The transverse Mercator projection in powers of the longitude")
            }
        };
        let mut fields =
            printer.file_fields(name.or(printer.language.containers.map(container)).unwrap_or_default());
        fields.extend([
            ("summary", text(summary)),
            ("fractions", flag(self == Self::Fractions)),
            ("float", text(if printer.float == Float::Single { "f32" } else { "f64" })),
            ("projection", flag(false)),
        ]);
        fields
    }
}

pub(super) fn frame(language: &Language) -> String {
    template::prepare(language.series_frame, &|name| {
        if name == "projection" { language.projection_frame } else { parts::named(name) }
    })
}

/// `fields` come first, and so hide the usual ones.
fn file(
    printer: &Printer<'_>,
    kind: Kind,
    options: &Options,
    functions: Vec<(About, usize, Function)>,
    mut fields: Fields,
) -> Result<String, Error> {
    let one = |(about, length, function): &(About, usize, Function)| {
        Ok([about_fields(about, printer), vec![("length", text(length))], printer.fields(function)?].concat())
    };
    let functions: Vec<Fields> = functions.iter().map(one).collect::<Result<_, Error>>()?;
    let told_apart =
        |fields: &Fields| ["function", "fingerprint"].map(|key| template::text_of(fields, key)).concat();
    let all: String = functions.iter().chain([&fields]).map(told_apart).collect();
    fields.extend([("file_fingerprint", text(fingerprint(&all))), ("functions", Value::List(functions))]);
    fields.extend(kind.fields(printer, options.name.as_deref()));
    template::render(&frame(printer.language), &fields)
}

/// `fields` must hold the order and the command.
pub(super) fn series(
    tables: &[Table],
    language: &Language,
    options: &Options,
    mut fields: Fields,
) -> Result<String, Error> {
    if tables.iter().map(|table| table.terms().len()).sum::<usize>() > language.max_terms {
        return Err(Error::TooManyTerms { format: language.name, limit: language.max_terms });
    }
    let printer = Printer::new(language, options.float, options.prefix.as_deref());
    super::names::check(tables, &printer, options)?;
    let function = |table: &Table| {
        let negated = options.convention.notation(table.name()).negated;
        Ok((
            About::series(table, options.convention),
            table.harmonics().count(),
            coefficients::series(table, negated, options.float)?,
        ))
    };
    fields.extend(super::wording::convention_fields(options.convention));
    fields.extend(wording::variable_fields(tables[0].variable()));
    file(
        &printer,
        Kind::Fractions,
        options,
        tables.iter().map(function).collect::<Result<_, Error>>()?,
        fields,
    )
}

pub(super) fn powers(
    tables: &[longitude::PowersTable],
    language: &Language,
    options: &Options,
    fields: Fields,
) -> Result<String, Error> {
    let function = |table: &longitude::PowersTable| {
        (About::powers(table.quantity), table.rows.len(), coefficients::longitude_powers(table))
    };
    file(
        &Printer::new(language, Float::Double, options.prefix.as_deref()),
        Kind::Powers,
        options,
        tables.iter().map(function).collect(),
        fields,
    )
}
