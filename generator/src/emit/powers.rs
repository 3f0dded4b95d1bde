//! The powers of longitude as tables and source code.

use num_traits::Signed;

use super::latex::{self, Column};
use super::model::{SUPERSCRIPTS, in_digits};
use super::options::flags;
use super::template::{self, Fields, Value, flag, text, text_of};
use super::{Convention, Format, Options, source};
use crate::error::Error;
use tm_model::Float;
use tm_series::longitude::{PowersTable, PowersTerm, Quantity, Row};

/// Writes series in powers of the longitude, all of one order, as a complete file.
///
/// # Errors
/// If there is no table, the orders differ, or an option other than a name, a prefix or a fragment is set.
pub fn longitude_powers(tables: &[PowersTable], format: Format, options: &Options) -> Result<String, Error> {
    check(options)?;
    format.check(options)?;
    let order = tables
        .first()
        .map(|table| table.order)
        .filter(|order| tables.iter().all(|table| table.order == *order));
    let order = order.ok_or(Error::UnlikePowers)?;
    let quantities: Vec<Quantity> = tables.iter().map(|table| table.quantity).collect();
    let names: Vec<String> = quantities.iter().map(Quantity::to_string).collect();
    let operands = if quantities == Quantity::ALL { "longitude-powers".to_owned() } else { names.join(" ") };
    let command = format!("tmerc table {operands} --order {order} --format {format}{}", flags(options));
    let mut fields =
        vec![("order", text(order)), ("command", text(command)), ("fragment", flag(options.fragment))];
    if let Some(language) = format.language() {
        return source::powers(tables, language, options, fields);
    }
    let series = |table: &PowersTable| {
        let rows = table.rows.iter().map(|own| row(own, table.quantity, Column::new(options.fragment)));
        [heading(table.quantity), vec![("rows", Value::List(rows.collect()))]].concat()
    };
    let series = Value::List(tables.iter().map(series).collect());
    fields.extend([("next_order", text(order + 1)), ("continues", flag(latex::is_continued(&series)))]);
    fields.extend([latex::is_split(order), ("series", series)]);
    template::render(&format.powers_template(), &fields)
}

pub(super) fn check(options: &Options) -> Result<(), Error> {
    if options.numeric.is_some() {
        Err(Error::PowersAsNumbers)
    } else if options.convention != Convention::default() {
        Err(Error::PowersInAConvention)
    } else if options.numerators {
        Err(Error::PowersAsNumerators)
    } else if options.float != Float::Double {
        Err(tm_series::Error::PowersNeedDoubles.into())
    } else {
        Ok(())
    }
}

pub(super) fn heading(quantity: Quantity) -> Fields {
    let (_, lowest, formula) = quantity.description();
    let name = quantity.to_string();
    vec![
        ("function", text(name.replace('-', "_"))),
        ("title", text(name)),
        ("formula", text(formula)),
        ("tex_formula", text(in_tex(formula))),
        ("lowest", text(lowest)),
    ]
}

fn in_tex(formula: &str) -> String {
    let word = |word: &str| match word {
        "k0" => "k_0".to_owned(),
        "eta2" => r"\eta^2".to_owned(),
        "nu" | "gamma" | "phi" | "lambda" | "cos" => format!(r"\{word}"),
        "scale" | "latitude" => format!(r"\text{{{word}}}"),
        _ => word.to_owned(),
    };
    let runs =
        formula.as_bytes().chunk_by(|one, next| one.is_ascii_alphanumeric() == next.is_ascii_alphanumeric());
    runs.map(|run| word(&String::from_utf8_lossy(run))).collect()
}

fn row(row: &Row, quantity: Quantity, column: Column) -> Fields {
    let terms = Vec::from_iter(row.terms.iter().map(term));
    let power = |term: &Fields| {
        let raised = |(base, key)| {
            Some(text_of(term, key)).filter(|text| !text.is_empty()).map(|k| format!(" {base}^{{{k}}}"))
        };
        [("t", "t_exponent"), (r"\eta", "eta_exponent")].into_iter().filter_map(raised).collect()
    };
    vec![
        ("tex_left", text(format!("P_{{{}}}", row.power))),
        ("tex_label", text(format!("{quantity}-{}", row.power))),
        ("tex_lines", column.sum(&terms, power, None)),
        ("k", text(row.power)),
        ("divisor", text(row.divisor())),
        ("terms", Value::List(terms)),
    ]
}

fn term(PowersTerm { t2, eta2, value }: &PowersTerm) -> Fields {
    let exponent = |power: usize| text(if power == 0 { String::new() } else { (2 * power).to_string() });
    vec![
        ("t2", text(t2)),
        ("eta2", text(eta2)),
        ("t_exponent", exponent(*t2)),
        ("eta_exponent", exponent(*eta2)),
        ("t_raised", text(in_digits(2 * t2, SUPERSCRIPTS))),
        ("eta_raised", text(in_digits(2 * eta2, SUPERSCRIPTS))),
        ("negative", flag(value.is_negative())),
        ("magnitude", text(value.abs())),
    ]
}
