//! The fields that the templates of tables see: a document has series, a series has rows, and a row has terms.

use num_traits::{One, Signed};

use super::decimals::{Decimal, Request};
use super::latex::{self, Column};
use super::options::flags;
use super::template::{Fields, Value, flag, text, text_of};
use super::wording;
use super::{Format, Options};
use crate::error::Error;
use tm_model::{Rational, number};
use tm_series::notation::Notation;
use tm_series::notation::VariableWording;
use tm_series::{SeriesName, Table, Term, Variable};

pub(super) fn document(tables: &[Table], format: Format, options: &Options) -> Result<Fields, Error> {
    let variable = tables[0].variable();
    let mut fields = vec![("fragment", flag(options.fragment)), ("numerators", flag(options.numerators))];
    let (column, order) =
        ((format == Format::LATEX).then(|| Column::new(options.fragment)), tables[0].order());
    fields.extend(super::wording::convention_fields(options.convention));
    fields.extend(wording::variable_fields(variable));

    let mut decimals = Vec::new();
    if let Some((ellipsoid, digits)) = &options.numeric {
        let (converged, shows_held) = (options.converged, format.shows_held());
        decimals = Request { ellipsoid, digits: *digits, converged, shows_held }.evaluate(tables)?;
        let radius = &decimals[tables.len()][0];
        let rounded = |value: &Rational| text(number::to_significant(value, *digits));
        fields.extend([
            ("digits", text(digits)),
            ("converged", flag(converged)),
            ("ellipsoid", text(ellipsoid.name().unwrap_or_default())),
            ("a", text(number::to_exact(ellipsoid.radius()))),
            ("f", text(ellipsoid.flattening_text())),
            ("n", text(number::to_scientific(&ellipsoid.third_flattening(), *digits))),
            ("plain_n", rounded(&ellipsoid.third_flattening())),
            ("v_value", rounded(&variable.value(ellipsoid))),
            ("radius_metres", rounded(&radius.value)),
            ("radius_held", held(radius, options)),
        ]);
    }
    let one = |(index, table): (usize, &Table)| {
        let notation = options.convention.notation(table.name());
        let fields = heading(table, &notation);
        let mut rows = match decimals.get(index) {
            Some(rows) => rows.iter().map(|row| decimal(row, &notation, options)).collect(),
            None => rows(table, &notation, options.numerators),
        };
        if let Some(column) = column {
            rows.iter_mut().for_each(|row| row.extend(equation(column, table, &notation, row)));
        }
        [fields, vec![("rows", Value::List(rows))]].concat()
    };
    let series = Value::List(tables.iter().enumerate().map(one).collect());
    if let Some(column) = column {
        let body = body(column, &fields);
        let is_continued = [&series, &body].into_iter().any(latex::is_continued);
        fields.extend([("tex_body", body), ("continues", flag(is_continued)), latex::is_split(order)]);
    }
    fields.push(("series", series));
    // What a table of fractions lacks, and what one of numbers does.
    fields.extend(["digits", "converged", "held", "terms"].map(|key| (key, text(""))));
    Ok(fields)
}

/// The fields of a row in LaTeX.
fn equation(column: Column, table: &Table, notation: &Notation, row: &Fields) -> Fields {
    let VariableWording { base, step, .. } = VariableWording::of(table.variable());
    let power = |term: &Fields| match ["has_n", "exponent"].map(|key| text_of(term, key)) {
        ["", _] => String::new(),
        [_, ""] => format!(" {}", base.tex),
        [_, exponent] => format!(" {}^{{{exponent}}}", base.tex),
    };
    let lines = match row.iter().find(|(key, _)| *key == "terms") {
        Some((_, Value::List(terms))) => {
            column.sum(terms, power, Some(format!("{}^{{{}}}", base.tex, (table.order() + 1) * step)))
        }
        _ => column.decimal(text_of(row, "mantissa"), "", row),
    };
    let (symbol, name, subscript) =
        (&notation.symbol.tex, table.name().to_string(), text_of(row, "subscript"));
    let [left, label] = match table.is_scalar() {
        true => [symbol.to_string(), name],
        false => [format!("{symbol}_{{{subscript}}}"), format!("{name}-{subscript}")],
    };
    vec![("tex_left", text(left)), ("tex_label", text(label)), ("tex_lines", lines)]
}

/// The ellipsoid in LaTeX, from the fields of a document.
fn body(column: Column, fields: &Fields) -> Value {
    const METRES: &str = r"\,\mathrm{m}";
    let rows = [
        ("a", "a", METRES),
        ("f", "f", ""),
        ("n", "plain_n", ""),
        (text_of(fields, "tex_v"), "v_value", ""),
        ("A", "radius_metres", METRES),
    ];
    let is_new = |&(left, key, _): &(&str, &str, &str)| key != "v_value" || !["n", "f"].contains(&left);
    let row = |(left, key, unit)| {
        let held = vec![("held", text(if left == "A" { text_of(fields, "radius_held") } else { "" }))];
        vec![("tex_left", text(left)), ("tex_lines", column.decimal(text_of(fields, key), unit, &held))]
    };
    Value::List(rows.into_iter().filter(is_new).map(row).collect())
}

/// The command that writes the same file. Only a program can write a series of its own.
pub(super) fn command(tables: &[Table], format: Format, options: &Options) -> String {
    let names: Vec<SeriesName> = tables.iter().map(Table::name).collect();
    if names.iter().any(|name| matches!(name, SeriesName::Custom(_))) {
        return "tm_generator::emit::render".to_owned();
    }
    let operands = if names == SeriesName::KRUEGER {
        String::new()
    } else if names == SeriesName::latitudes() {
        "latitudes ".to_owned()
    } else {
        names.iter().map(|name| format!("{name} ")).collect()
    };
    let variable = Some(tables[0].variable()).filter(|variable| *variable != Variable::default());
    let variable = variable.map(|variable| format!(" --variable {variable}")).unwrap_or_default();
    format!(
        "tmerc table {operands}--order {} --format {format}{variable}{}",
        tables[0].order(),
        flags(options)
    )
}

/// The fields of a series that do not depend on its terms.
pub(super) fn heading(table: &Table, notation: &Notation) -> Fields {
    let mut fields = vec![
        ("title", text(&notation.name)),
        ("variable_stem", text(notation.name.trim_end_matches("_2j").replace('-', "_"))),
        ("symbol", text(notation.symbol.unicode)),
        ("tex_symbol", text(notation.symbol.tex)),
        ("scalar", flag(table.is_scalar())),
        ("from_zero", flag(*table.harmonics().start() == 0)),
    ];
    fields.extend(wording::fields(&notation.heading, ["ascii_heading", "heading", "tex_heading"]));
    fields.extend(wording::fields(&notation.purpose, ["purpose", "typeset_purpose", "tex_purpose"]));
    fields.extend(wording::fields(&notation.formula, ["formula", "typeset_formula", "tex_formula"]));
    fields
}

/// The rows in fractions, less those that are zero.
fn rows(table: &Table, notation: &Notation, has_one_denominator: bool) -> Vec<Fields> {
    let written = |row: &[Term]| {
        let common = has_one_denominator.then(|| super::numerators::denominator(row));
        let value = |Term { value, .. }: &Term| {
            let below = common.as_ref().unwrap_or(value.denom());
            let above = value.numer() * (below / value.denom());
            Rational::new_raw(if notation.negated { -above } else { above }, below.clone())
        };
        Vec::from_iter(row.iter().map(|term| Term { value: value(term), ..*term }))
    };
    let rows = Vec::from_iter(table.rows().map(written));
    let width = rows.iter().flatten().map(|term| term.value.numer().magnitude()).max();
    let (width, step) =
        (width.map_or(1, |widest| widest.to_string().len()), VariableWording::of(table.variable()).step);
    let row = |terms: &Vec<Term>| {
        let fractions = terms.iter().map(|term| fraction(term.power, &term.value, step, width));
        [labels(terms[0].harmonic, notation), vec![("terms", Value::List(fractions.collect()))]].concat()
    };
    rows.iter().map(row).collect()
}

/// `number` in the digits of a superscript or a subscript.
pub(super) fn in_digits(number: usize, digits: &str) -> String {
    number.to_string().bytes().filter_map(|digit| digits.chars().nth(usize::from(digit - b'0'))).collect()
}

pub(super) const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
pub(super) const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

fn labels(harmonic: usize, notation: &Notation) -> Fields {
    let subscript = harmonic * notation.subscript_step;
    let small = if notation.subscript_step == 0 { String::new() } else { in_digits(subscript, SUBSCRIPTS) };
    let label = format!("{}{small}", notation.symbol.unicode);
    let width = notation.symbol.unicode.chars().count() + 3;
    vec![
        ("harmonic", text(harmonic)),
        ("subscript", text(subscript)),
        ("padded_label", text(format!("{label:width$}"))),
        ("margin", text(" ".repeat(width))),
        ("label", text(label)),
    ]
}

fn held(decimal: &Decimal, options: &Options) -> Value {
    text(decimal.held.filter(|_| !options.converged).map(|held| held.to_string()).unwrap_or_default())
}

fn decimal(row: &Decimal, notation: &Notation, options: &Options) -> Fields {
    let value = if notation.negated { -&row.value } else { row.value.clone() };
    let scientific = number::to_scientific(&value, options.numeric.as_ref().map_or(1, |(_, digits)| *digits));
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or(("0", "0"));
    let mut fields = labels(row.harmonic, notation);
    fields.extend([
        ("negative", flag(value.is_negative())),
        ("mantissa", text(mantissa.trim_start_matches('-'))),
        ("decimal_exponent", text(if exponent == "0" { "" } else { exponent })),
        ("typeset_exponent", text(exponent.replace('-', "−"))),
        ("value", text(&scientific)),
        ("value_padding", text(" ".repeat(5_usize.saturating_sub(exponent.len())))),
        ("held", held(row, options)),
    ]);
    fields
}

fn fraction(power: usize, value: &Rational, exponent_step: usize, width: usize) -> Fields {
    let (magnitude, denominator) = (value.numer().magnitude().to_string(), value.denom().to_string());
    let exponent = Some(power * exponent_step).filter(|exponent| *exponent > 1);
    vec![
        ("power", text(power)),
        ("raised", flag(power > 1)),
        ("exponent", text(exponent.map(|exponent| exponent.to_string()).unwrap_or_default())),
        ("has_n", flag(power > 0)),
        ("superscript", text(exponent.map(|exponent| in_digits(exponent, SUPERSCRIPTS)).unwrap_or_default())),
        ("negative", flag(value.is_negative())),
        ("whole", flag(value.denom().is_one())),
        ("padding", text(" ".repeat(width - magnitude.len()))),
        ("magnitude", text(magnitude)),
        ("denominator", text(denominator)),
    ]
}
