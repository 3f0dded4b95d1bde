//! Each row of a series as integer numerators over one denominator.

use num_bigint::BigInt;
use serde::Serialize;
use tm_model::Float;
use tm_series::notation::About;
use tm_series::{Table, numerators};

use super::languages::print::Printer;
use super::languages::printed::FileNames;
use super::languages::{Containers, Language, Layout};
use super::options::Options;
use super::template;
use super::words::VariableWords;
use crate::error::Error;

#[derive(Serialize)]
struct NumeratorsHeader<'a> {
    command: &'a str,
    order: usize,
    variable: VariableWords,
    source: String,
}

#[derive(Serialize)]
struct NumeratorsFile {
    header: String,
    #[serde(flatten)]
    names: FileNames,
    series: Vec<IntegerArray>,
}

#[derive(Serialize)]
struct IntegerArray {
    array: String,
    formula: String,
    length: usize,
    rows: Vec<IntegerRow>,
}

#[derive(Serialize)]
struct IntegerRow {
    words: String,
    lines: Vec<String>,
}

fn array(table: &Table, printer: &Printer<'_>, options: &Options) -> Result<IntegerArray, Error> {
    /// Within Fortran's 132 columns.
    const PER_LINE: usize = 4;
    let Layout { limit, suffix, .. } = printer.language.numerators;
    let about = About::series(table, options.convention);
    let is_negated = options.convention.notation(table.name()).negated;
    let mut rows = Vec::new();
    let mut length = 0;
    for row in numerators::rows(table, is_negated) {
        let widest = row.widest();
        let (words, entries) = (row.words, row.integers);
        if let Some((holder, bits)) = limit
            && widest.bits() > bits
        {
            return Err(Error::WideInteger { series: about.title, integer: widest, holder });
        }
        let literal = |entry: &BigInt| format!("{entry}{}", if entry.bits() > 31 { suffix } else { "" });
        let per_line = if widest.bits() > 24 { PER_LINE } else { 3 * PER_LINE };
        let lines = entries.chunks(per_line).map(|line| Vec::from_iter(line.iter().map(literal)).join(", "));
        rows.push(IntegerRow { words, lines: lines.collect() });
        length += entries.len();
    }
    Ok(IntegerArray {
        array: printer.public(&format!("{}-numerators", about.title)),
        formula: about.formula,
        length,
        rows,
    })
}

pub(super) fn source(
    tables: &[Table],
    language: &Language,
    options: &Options,
    command: &str,
) -> Result<String, Error> {
    let printer = Printer::new(language, Float::Double, options.prefix.as_deref());
    super::names::check(tables, &printer, options)?;
    let header = NumeratorsHeader {
        command,
        order: tables[0].order(),
        variable: tables[0].variable().into(),
        source: options.convention.source_of(tables).ascii,
    };
    let file = NumeratorsFile {
        header: template::render(include_str!("templates/parts/numerators-header.jinja"), &header)?,
        names: printer.file_names(options.name.as_deref(), Containers::of(tables)),
        series: tables.iter().map(|table| array(table, &printer, options)).collect::<Result<_, _>>()?,
    };
    template::render(language.numerators.frame, &file)
}
