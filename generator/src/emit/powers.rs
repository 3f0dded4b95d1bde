//! The powers of longitude as tables and source code. Each format is one file in `templates/powers/`.

use num_traits::Signed;

use super::model::{SUPERSCRIPTS, flags, in_digits};
use super::names::Function;
use super::template::{self, Fields, Value, flag, text};
use super::{Convention, Format, Options, format};
use crate::model::{Error, Float};
use crate::series::longitude::{Quantity, Row, Table, Term};

macro_rules! templates {
    ($($name:literal),*) => { &[$(($name, include_str!(concat!("templates/powers/", $name, ".txt")))),*] };
}

#[cfg(not(feature = "publish"))]
const TEMPLATES: &[(&str, &str)] = templates!["rust"];
#[cfg(feature = "publish")]
const TEMPLATES: &[(&str, &str)] = templates![
    "text",
    "csv",
    "json",
    "markdown",
    "latex",
    "html",
    "cas",
    "rust",
    "c",
    "python",
    "javascript",
    "java",
    "fortran"
];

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
    let series = |table: &Table| {
        let mut fields = heading(table.quantity, format, options.prefix.as_deref());
        fields.push(("length", text(table.rows.len())));
        fields.push(("rows", Value::List(table.rows.iter().enumerate().map(row).collect())));
        fields
    };
    let mut fields = vec![
        ("order", text(order)),
        (
            "command",
            text(format!("tmerc table {operands} --order {order} --format {format}{}", flags(options))),
        ),
        ("fragment", flag(options.fragment)),
        ("own_name", text(options.name.as_deref().unwrap_or_default())),
        ("series", Value::List(tables.iter().map(series).collect())),
    ];
    fields.extend(format.settings().map(|(key, value)| (key, text(value))));
    Ok(template::render(&template_of(format), &fields))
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

pub(super) fn template_of(format: Format) -> String {
    format::prepare(
        TEMPLATES.iter().find(|(name, _)| *name == format.name()).map_or("", |(_, source)| source),
    )
}

pub(super) fn heading(quantity: Quantity, format: Format, prefix: Option<&str>) -> Fields {
    let (_, lowest, formula) = quantity.description();
    let Function { snake, camel } = Function::new(&quantity.to_string(), format, prefix);
    vec![
        ("title", text(quantity)),
        ("function", text(snake)),
        ("camel_function", text(camel)),
        ("formula", text(formula)),
        ("lowest", text(lowest)),
    ]
}

/// The factors of each power of η², from the highest down; within one, every power of t² from 0 up.
pub(super) fn groups(row: &Row) -> Vec<Vec<String>> {
    let mut groups = vec![vec!["0".to_owned()]; row.terms.last().map_or(0, |term| term.eta2) + 1];
    for Term { t2, eta2, value } in &row.terms {
        groups[*eta2].resize(t2 + 1, "0".to_owned());
        groups[*eta2][*t2] = value.to_string();
    }
    groups.reverse();
    groups
}

fn row((index, row): (usize, &Row)) -> Fields {
    let factors = |group: Vec<String>| group.into_iter().map(|value| vec![("value", text(value))]).collect();
    let groups = groups(row).into_iter().map(|group| vec![("factors", Value::List(factors(group)))]);
    vec![
        ("index", text(index)),
        ("k", text(row.power)),
        ("divisor", text(row.divisor())),
        ("terms", Value::List(row.terms.iter().map(term).collect())),
        ("groups", Value::List(groups.collect())),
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
