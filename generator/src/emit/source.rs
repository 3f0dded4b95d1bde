//! Files of coefficient functions, in any language: series in exact fractions, and the powers of longitude.

use serde::Serialize;
use tm_series::Table;
use tm_series::longitude::PowersTable;
use tm_series::notation::About;
use tm_series::program::{Function, coefficients};

use super::languages::print::{Printer, fingerprint};
use super::languages::printed::{Code, FileNames};
use super::languages::{Containers, Language};
use super::options::Options;
use super::template;
use super::words::VariableWords;
use crate::error::Error;

/// What a file of series says of the projection that follows them.
#[derive(Serialize)]
pub(super) struct ProjectionPart {
    /// The language's frame for a projection, filled in.
    pub(super) code: String,
    /// Whether a grid is built in.
    pub(super) grid: bool,
    pub(super) has_proof: bool,
    pub(super) proved_reach: String,
    pub(super) notes: Vec<String>,
    /// The names of its private functions.
    pub(super) helpers: Vec<String>,
    /// The members of its two types.
    pub(super) state: Vec<String>,
    pub(super) arrays: Vec<Array>,
    pub(super) point: Vec<String>,
    #[serde(skip)]
    pub(super) fingerprint: String,
}

/// The coefficients that a projection keeps, and the function that gives them.
#[derive(Clone, Serialize)]
pub(super) struct Array {
    pub(super) id: &'static str,
    pub(super) function: String,
}

#[derive(Serialize)]
struct Coefficients {
    #[serde(flatten)]
    code: Code,
    formula: String,
    layout: String,
    scalar: bool,
    length: usize,
}

impl Coefficients {
    fn new(printer: &Printer<'_>, about: About, length: usize, function: &Function) -> Self {
        Self {
            code: printer.code(printer.public(&about.title), &about.purpose, function),
            formula: about.formula,
            scalar: about.layout.is_empty(),
            layout: about.layout,
            length,
        }
    }
}

/// What the comment at the top says.
#[derive(Serialize)]
struct Contents<'a> {
    command: &'a str,
    order: usize,
    summary: &'static str,
    float: &'static str,
    /// `None` for the powers of longitude.
    variable: Option<VariableWords>,
    /// Whose names it uses.
    source: String,
    projection: Option<ProjectionPart>,
}

#[derive(Serialize)]
struct SourceFile<'a> {
    header: String,
    #[serde(flatten)]
    contents: Contents<'a>,
    #[serde(flatten)]
    names: FileNames,
    fingerprint: String,
    functions: Vec<Coefficients>,
}

fn file(
    language: &Language,
    contents: Contents<'_>,
    names: FileNames,
    functions: Vec<Coefficients>,
) -> Result<String, Error> {
    let mut all: String =
        functions.iter().map(|one| format!("{}{}", one.code.name, one.code.fingerprint)).collect();
    if let Some(projection) = &contents.projection {
        all += &projection.fingerprint;
    }
    let header = template::render(include_str!("templates/parts/header.jinja"), &contents)?;
    template::render(
        language.series_frame,
        &SourceFile { header, contents, names, fingerprint: fingerprint(&all), functions },
    )
}

pub(super) fn series(
    tables: &[Table],
    language: &Language,
    options: &Options,
    command: &str,
    projection: Option<ProjectionPart>,
) -> Result<String, Error> {
    if tables.iter().map(|table| table.terms().len()).sum::<usize>() > language.max_terms {
        return Err(Error::TooManyTerms { format: language.name, limit: language.max_terms });
    }
    let printer = Printer::new(language, options.float, options.prefix.as_deref());
    super::names::check(tables, &printer, options)?;
    let mut functions = Vec::new();
    for table in tables {
        if table.terms().len() > language.max_terms_of_a_function {
            let (series, limit) = (table.name().to_string(), language.max_terms_of_a_function);
            return Err(Error::LongFunction { series, format: language.name, limit });
        }
        let is_negated = options.convention.notation(table.name()).negated;
        let function = coefficients::series(table, is_negated, options.float)?;
        let about = About::series(table, options.convention);
        functions.push(Coefficients::new(&printer, about, table.harmonics().count(), &function));
    }
    let contents = Contents {
        command,
        order: tables[0].order(),
        summary: if tables[0].name().is_geodesic() {
            "Series for geodesics"
        } else {
            "Series for the transverse Mercator projection and the latitudes"
        },
        float: options.float.name(),
        variable: Some(tables[0].variable().into()),
        source: options.convention.source_of(tables).ascii,
        projection,
    };
    file(language, contents, printer.file_names(options.name.as_deref(), Containers::of(tables)), functions)
}

pub(super) fn powers(
    tables: &[PowersTable],
    language: &Language,
    options: &Options,
    command: &str,
) -> Result<String, Error> {
    let printer = Printer::new(language, options.float, options.prefix.as_deref());
    let function = |table: &PowersTable| {
        Coefficients::new(
            &printer,
            About::powers(table.quantity),
            table.rows.len(),
            &coefficients::longitude_powers(table),
        )
    };
    let contents = Contents {
        command,
        order: tables[0].order,
        summary: "The transverse Mercator projection in powers of the longitude",
        float: "f64",
        variable: None,
        source: String::new(),
        projection: None,
    };
    let names = printer.file_names(options.name.as_deref(), |usual| usual.powers);
    file(language, contents, names, tables.iter().map(function).collect())
}
