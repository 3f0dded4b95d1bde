//! The fields that templates see: a document has series, a series has rows, and a row has terms.

use num_traits::{One, Signed, Zero};

use super::convention::Notation;
use super::decimals::{Decimal, Request};
use super::horner::{Form, Row, Step};
use super::names::{self, Function};
use super::template::{Fields, Value, flag, text};
use super::wording::{self, VariableWording};
use super::{Convention, Format, Options, common_order};
use crate::model::{Error, Float, Rational, number};
use crate::series::{SeriesName, Table, Variable};

/// A fraction with more digits than this is wider than a printed line.
pub(super) const MAX_TYPESET_DIGITS: usize = 76;
/// The brackets that close a longer row get a line of their own, for Fortran's 132 columns.
const MAX_TRAILING_BRACKETS: usize = 60;

pub(super) fn document(tables: &[Table], format: Format, options: &Options) -> Result<Fields, Error> {
    let (order, variable) = (common_order(tables)?, tables[0].variable());
    let limit = format.setting("max_terms").parse().unwrap_or(usize::MAX);
    if tables.iter().map(|table| table.terms().len()).sum::<usize>() > limit {
        return Err(Error::Invalid(format!(
            "one {format} file holds {limit} terms at most; write fewer series"
        )));
    }
    let functions = names::of_functions(tables, format, options)?;
    let mut fields = vec![
        ("order", text(order)),
        ("command", text(command(tables, format, options))),
        ("float", text(if options.float == Float::Single { "f32" } else { "f64" })),
        ("fragment", flag(options.fragment)),
    ];
    fields.extend(options.convention.fields());
    fields.extend(wording::variable_fields(variable));
    fields.extend(options.name.as_ref().map(|name| ("name", text(name))));
    let mut decimals = Vec::new();
    if let Some((ellipsoid, digits)) = &options.numeric {
        let (converged, shows_held) = (options.converged, format.setting("held").is_empty());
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
    let one = |(index, (table, function)): (usize, (&Table, Function))| {
        let notation = options.convention.notation(table.name());
        let mut fields = heading(table, &notation, &function);
        fields.extend(match decimals.get(index) {
            Some(rows) => {
                vec![("rows", Value::List(rows.iter().map(|row| decimal(row, &notation, options)).collect()))]
            }
            None => body(table, &notation, format, options.float)?,
        });
        Ok(fields)
    };
    fields.push((
        "series",
        Value::List(tables.iter().zip(functions).enumerate().map(one).collect::<Result<_, Error>>()?),
    ));
    fields.extend(format.settings().map(|(key, value)| (key, text(value))));
    Ok(fields)
}

/// The command that writes the same file. Only a program can write a series of its own.
fn command(tables: &[Table], format: Format, options: &Options) -> String {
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

/// The options as `tmerc table` takes them, each after a space.
pub(super) fn flags(options: &Options) -> String {
    let numeric = options
        .numeric
        .as_ref()
        .map(|(ellipsoid, digits)| format!(" {} --digits {digits}", ellipsoid.arguments()));
    let flags = [
        (options.convention != Convention::default())
            .then(|| format!(" --convention {}", options.convention)),
        (options.float == Float::Single).then(|| " --float f32".to_owned()),
        options.prefix.as_ref().map(|prefix| format!(" --prefix {prefix}")),
        options.name.as_ref().map(|name| format!(" --name {name}")),
        numeric,
        options.converged.then(|| " --converged".to_owned()),
        options.fragment.then(|| " --fragment".to_owned()),
    ];
    flags.into_iter().flatten().collect()
}

/// The fields of a series that do not depend on its terms.
pub(super) fn heading(table: &Table, notation: &Notation, function: &Function) -> Fields {
    let mut fields = vec![
        ("title", text(&notation.name)),
        ("variable_stem", text(notation.name.trim_end_matches("_2j").replace('-', "_"))),
        ("function", text(&function.snake)),
        ("camel_function", text(&function.camel)),
        ("symbol", text(notation.symbol.unicode)),
        ("tex_symbol", text(notation.symbol.tex)),
        ("scalar", flag(table.is_scalar())),
        ("element", text(wording::element(table).unwrap_or_default())),
        ("from_zero", flag(wording::element(table) == Some("j"))),
        ("length", text(table.harmonics().count())),
    ];
    fields.extend(notation.heading.fields(["ascii_heading", "heading", "tex_heading"]));
    fields.extend(notation.purpose.fields(["purpose", "typeset_purpose", "tex_purpose"]));
    fields.extend(notation.formula.fields(["formula", "typeset_formula", "tex_formula"]));
    fields
}

/// The rows in fractions, and the powers that Horner's form needs.
fn body(table: &Table, notation: &Notation, format: Format, float: Float) -> Result<Fields, Error> {
    let form = Form::new(table, notation.negated, float)?;
    let width = table.terms().iter().map(|term| term.value.numer().magnitude()).max();
    let width = width.map_or(1, |widest| widest.to_string().len());
    let exponent_step = VariableWording::of(table.variable()).step;
    let term = |step: &Step| {
        let mut fields = fraction(step, exponent_step, width);
        fields.push(("factor", text(form.power_name(step.gap))));
        fields.push(("literal", text(step.rounded.map(|rounded| rounded.literal()).unwrap_or_default())));
        fields
    };
    let row = |(place, Row { harmonic, steps }): (usize, &Row)| {
        let mut fields = labels(*harmonic, notation);
        fields.push(("index", text(place)));
        fields.push(("deep", flag(steps.len() > MAX_TRAILING_BRACKETS)));
        fields.push(("terms", Value::List(steps.iter().map(term).collect())));
        fields
    };
    // A function returns every harmonic, and a table leaves out those that are zero.
    let rows =
        form.rows.iter().enumerate().filter(|(_, row)| format.is_source() || !row.steps[0].value.is_zero());
    let power = |power: usize| {
        vec![("variable", text(form.power_name(power))), ("before", text(form.power_name(power - 1)))]
    };
    Ok(vec![
        ("constant", flag(form.highest_gap() == 0)),
        ("powers", Value::List((2..=form.highest_gap()).map(power).collect())),
        ("rows", Value::List(rows.map(row).collect())),
    ])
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
        ("decimal_exponent", text(exponent)),
        ("typeset_exponent", text(exponent.replace('-', "−"))),
        ("value", text(&scientific)),
        ("value_padding", text(" ".repeat(5_usize.saturating_sub(exponent.len())))),
        ("held", held(row, options)),
    ]);
    fields
}

fn fraction(&Step { power, ref value, .. }: &Step, exponent_step: usize, width: usize) -> Fields {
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
        ("long", flag(magnitude.len().max(denominator.len()) > MAX_TYPESET_DIGITS)),
        ("padding", text(" ".repeat(width - magnitude.len()))),
        ("magnitude", text(magnitude)),
        ("denominator", text(denominator)),
    ]
}
