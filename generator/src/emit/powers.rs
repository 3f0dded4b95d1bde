//! The powers of longitude as tables and source code.

use num_traits::Signed;

use super::model::{SUPERSCRIPTS, in_digits};
use super::options::flags;
use super::template::{self, Fields, Value, flag, text};
use super::{Convention, Format, Options, source};
use crate::model::{Error, Float};
use crate::series::longitude::{Quantity, Row, Table, Term};

/// Writes series in powers of the longitude, all of one order, as a complete file.
///
/// # Errors
/// If there is no table, the orders differ, or an option other than a name, a prefix or a fragment is set.
pub fn longitude_powers(tables: &[Table], format: Format, options: &Options) -> Result<String, Error> {
    check(options)?;
    format.check(options)?;
    let order = tables
        .first()
        .map(|table| table.order)
        .filter(|order| tables.iter().all(|table| table.order == *order));
    let order = order
        .ok_or_else(|| Error::Invalid("give at least one table, and all of the same order".to_owned()))?;
    let quantities: Vec<Quantity> = tables.iter().map(|table| table.quantity).collect();
    let names: Vec<String> = quantities.iter().map(Quantity::to_string).collect();
    let operands = if quantities == Quantity::ALL { "longitude-powers".to_owned() } else { names.join(" ") };
    let command = format!("tmerc table {operands} --order {order} --format {format}{}", flags(options));
    let mut fields =
        vec![("order", text(order)), ("command", text(command)), ("fragment", flag(options.fragment))];
    if let Some(language) = format.language() {
        return source::powers(tables, language, options, fields);
    }
    let series = |table: &Table| {
        [heading(table.quantity), vec![("rows", Value::List(table.rows.iter().map(row).collect()))]].concat()
    };
    fields.push(("series", Value::List(tables.iter().map(series).collect())));
    template::render(&format.powers_template(), &fields)
}

pub(super) fn check(options: &Options) -> Result<(), Error> {
    let refused = [
        (
            options.numeric.is_some(),
            "are whole numbers on every ellipsoid, so they take no ellipsoid or digits",
        ),
        (options.convention != Convention::default(), "have no other convention"),
        (options.float != Float::Double, "are written in f64 only"),
    ];
    match refused.iter().find(|(applies, _)| *applies) {
        Some((_, reason)) => Err(Error::Invalid(format!("the powers of longitude {reason}"))),
        None => Ok(()),
    }
}

pub(super) fn heading(quantity: Quantity) -> Fields {
    let (_, lowest, formula) = quantity.description();
    let name = quantity.to_string();
    vec![
        ("function", text(name.replace('-', "_"))),
        ("title", text(name)),
        ("formula", text(formula)),
        ("lowest", text(lowest)),
    ]
}

fn row(row: &Row) -> Fields {
    vec![
        ("k", text(row.power)),
        ("divisor", text(row.divisor())),
        ("terms", Value::List(row.terms.iter().map(term).collect())),
    ]
}

fn term(Term { t2, eta2, value }: &Term) -> Fields {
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
