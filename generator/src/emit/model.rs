//! The fields that templates see: a document has series, a series has rows, and a row has terms.

use num_traits::{One, Signed};

use super::convention::Notation;
use super::template::{Fields, Value, flag, text};
use super::{Convention, Format, Options, common_order, horner};
use crate::{Error, Float, Rational, SeriesName, Table, Term, number};

/// A fraction with more digits than this is wider than a printed line.
const MAX_TYPESET_DIGITS: usize = 76;

pub(super) fn document(tables: &[Table], format: Format, options: &Options) -> Result<Fields, Error> {
    let order = common_order(tables)?;
    let limit = format.setting("max_terms").parse().unwrap_or(usize::MAX);
    if tables.iter().map(|table| table.terms().len()).sum::<usize>() > limit {
        return Err(Error::Invalid(format!(
            "one {format} file holds {limit} terms at most; write fewer series"
        )));
    }
    let series = tables.iter().map(|table| series(table, format, options)).collect::<Result<_, _>>()?;
    let names: Vec<SeriesName> = tables.iter().map(Table::name).collect();
    let mut fields = vec![
        ("order", text(order)),
        ("command", text(format!("{}--order {order} --format {format}{}", operands(&names), flags(options)))),
        ("convention", text(options.convention)),
        ("float", text(if options.float == Float::Single { "f32" } else { "f64" })),
        ("series", Value::List(series)),
    ];
    fields.extend(options.name.as_ref().map(|name| ("name", text(name))));
    if let Some((ellipsoid, digits)) = &options.numeric {
        fields.extend([
            ("digits", text(digits)),
            ("ellipsoid", text(ellipsoid.name().unwrap_or_default())),
            ("a", text(number::to_exact(ellipsoid.radius()))),
            ("f", text(ellipsoid.flattening_text())),
            ("n", text(number::to_scientific(&ellipsoid.third_flattening(), *digits))),
        ]);
    }
    fields.extend(format.settings().map(|(key, value)| (key, text(value))));
    Ok(fields)
}

/// The series as `tmerc table` takes them, each followed by a space.
fn operands(names: &[SeriesName]) -> String {
    if names == SeriesName::KRUEGER {
        String::new()
    } else if names == SeriesName::latitudes() {
        "latitudes ".to_owned()
    } else {
        names.iter().map(|name| format!("{name} ")).collect()
    }
}

/// The options as `tmerc table` takes them, each after a space.
pub(super) fn flags(options: &Options) -> String {
    let numeric = options.numeric.as_ref().map(|(ellipsoid, digits)| match ellipsoid.name() {
        Some(name) => format!(" --ellipsoid {name} --digits {digits}"),
        None => format!(
            " -e {} {} --digits {digits}",
            number::to_exact(ellipsoid.radius()),
            ellipsoid.flattening_text()
        ),
    });
    let flags = [
        (options.convention != Convention::default())
            .then(|| format!(" --convention {}", options.convention)),
        (options.float == Float::Single).then(|| " --float f32".to_owned()),
        options.prefix.as_ref().map(|prefix| format!(" --prefix {prefix}")),
        options.name.as_ref().map(|name| format!(" --name {name}")),
        numeric,
    ];
    flags.into_iter().flatten().collect()
}

/// The name of a function, with the prefix, in snake case and in camel case.
pub(super) fn function_names(name: &str, format: Format, options: &Options) -> [String; 2] {
    let words = name.replace('-', "_");
    let capitalise = |word: &str| word[..1].to_uppercase() + &word[1..];
    let pascal: String = words.split('_').map(capitalise).collect();
    match options.prefix.as_deref().unwrap_or(format.setting("prefix")) {
        "" => [words, pascal[..1].to_lowercase() + &pascal[1..]],
        prefix if prefix.ends_with('_') => [format!("{prefix}{words}"), format!("{prefix}{words}")],
        prefix => [format!("{prefix}_{words}"), format!("{prefix}{pascal}")],
    }
}

/// The powers between each term and the one before it.
fn gaps(row: &[Term]) -> impl Iterator<Item = usize> {
    row.iter().scan(0, |before, term| Some(term.power - std::mem::replace(before, term.power)))
}

pub(super) fn series(table: &Table, format: Format, options: &Options) -> Result<Fields, Error> {
    let notation = options.convention.notation(table.name());
    let [formula, typeset_formula, tex_formula] = notation.formulas();
    let [function, camel_function] = function_names(&notation.name, format, options);
    if options.name.as_ref().is_some_and(|name| name.eq_ignore_ascii_case(&function)) {
        return Err(Error::Invalid(format!(
            "the name `{function}` is not a free identifier: a function has it"
        )));
    }
    let signed = |value: &Rational| if notation.negated { -value } else { value.clone() };
    let rows: Result<Vec<Fields>, Error> = match &options.numeric {
        Some((ellipsoid, digits)) => {
            let values = table.evaluate(&ellipsoid.third_flattening());
            let numeric = |(row, value): (&[Term], Rational)| {
                Ok([labels(row[0].harmonic, &notation), decimal(&signed(&value), *digits)].concat())
            };
            table.rows().zip(values).map(numeric).collect()
        }
        None => {
            let width = table.terms().iter().map(|term| term.value.numer().magnitude()).max();
            let width = width.map_or(0, |widest| widest.to_string().len());
            let symbolic = |row: &[Term]| {
                let terms = row.iter().zip(gaps(row)).map(|(term, gap)| {
                    let value = signed(&term.value);
                    Ok([fraction(&value, term.power, width), horner::step(&value, gap, options.float)?]
                        .concat())
                });
                let mut fields = labels(row[0].harmonic, &notation);
                fields.push(("terms", Value::List(terms.collect::<Result<_, Error>>()?)));
                Ok(fields)
            };
            table.rows().map(symbolic).collect()
        }
    };
    let highest_gap = table.rows().flat_map(gaps).max().unwrap_or(0);
    Ok(vec![
        ("title", text(&notation.name)),
        ("variable_stem", text(notation.name.trim_end_matches("_2j").replace('-', "_"))),
        ("function", text(function)),
        ("camel_function", text(camel_function)),
        ("purpose", text(&notation.purpose)),
        ("formula", text(formula)),
        ("typeset_formula", text(typeset_formula)),
        ("tex_formula", text(tex_formula)),
        ("symbol", text(notation.symbol.unicode)),
        ("tex_symbol", text(notation.symbol.tex)),
        ("scalar", flag(table.name() == SeriesName::Radius)),
        ("constant", flag(highest_gap == 0)),
        ("powers", Value::List(horner::powers(highest_gap))),
        ("rows", Value::List(rows?)),
    ])
}

/// `number` in the digits of a superscript or a subscript.
fn in_digits(number: usize, digits: &str) -> String {
    number.to_string().bytes().filter_map(|digit| digits.chars().nth(usize::from(digit - b'0'))).collect()
}

fn labels(harmonic: usize, notation: &Notation) -> Fields {
    let subscript = harmonic * notation.subscript_step;
    let small =
        if harmonic == 0 { String::new() } else { in_digits(subscript, "₀₁₂₃₄₅₆₇₈₉") };
    let label = format!("{}{small}", notation.symbol.unicode);
    let width = notation.symbol.unicode.chars().count() + 3;
    vec![
        ("harmonic", text(harmonic)),
        ("index", text(harmonic.saturating_sub(1))),
        ("subscript", text(subscript)),
        ("padded_label", text(format!("{label:width$}"))),
        ("margin", text(" ".repeat(width))),
        ("label", text(label)),
    ]
}

fn decimal(value: &Rational, digits: usize) -> Fields {
    let scientific = number::to_scientific(value, digits);
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or(("0", "0"));
    vec![
        ("negative", flag(value.is_negative())),
        ("mantissa", text(mantissa.trim_start_matches('-'))),
        ("decimal_exponent", text(exponent)),
        ("value", text(&scientific)),
    ]
}

fn fraction(value: &Rational, power: usize, width: usize) -> Fields {
    let (magnitude, denominator) = (value.numer().magnitude().to_string(), value.denom().to_string());
    let superscript = in_digits(power, "⁰¹²³⁴⁵⁶⁷⁸⁹");
    vec![
        ("power", text(power)),
        ("exponent", text(if power > 1 { power.to_string() } else { String::new() })),
        ("has_n", flag(power > 0)),
        ("superscript", text(if power > 1 { superscript.as_str() } else { "" })),
        ("negative", flag(value.is_negative())),
        ("whole", flag(value.denom().is_one())),
        ("long", flag(magnitude.len().max(denominator.len()) > MAX_TYPESET_DIGITS)),
        ("padding", text(" ".repeat(width - magnitude.len()))),
        ("magnitude", text(magnitude)),
        ("denominator", text(denominator)),
    ]
}
