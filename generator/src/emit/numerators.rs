//! Each row of a series as integer numerators over one denominator.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::languages::print::Printer;
use super::languages::{Language, Layout};
use super::source::{Kind, about_fields};
use super::template::{self, Fields, Value, list, text};
use super::{Options, parts, wording};
use crate::error::Error;
use tm_model::Float;
use tm_series::notation::About;
use tm_series::{Table, Term};

pub(super) fn denominator(row: &[Term]) -> BigInt {
    row.iter().fold(BigInt::one(), |all, term| num_integer::lcm(all, term.value.denom().clone()))
}

/// What the row is, in words, and its numerators from the highest power down with the denominator last.
fn row(table: &Table, harmonic: usize, is_negated: bool) -> (String, Vec<BigInt>) {
    let terms = table.rows().find(|row| row[0].harmonic == harmonic).unwrap_or_default();
    let lowest = terms.first().map_or(harmonic, |term| term.power.min(harmonic));
    let is_even = table.is_scalar() && table.order() > 1 && terms.iter().all(|term| term.power % 2 == 0);
    let powers = Vec::from_iter((lowest..=table.order()).step_by(if is_even { 2 } else { 1 }));
    let (below, v) = (denominator(terms), table.variable());
    let numerator = |power: &usize| {
        let found = terms.iter().find(|term| term.power == *power);
        let above =
            found.map_or_else(BigInt::zero, |term| term.value.numer() * (&below / term.value.denom()));
        if is_negated { -above } else { above }
    };
    let words = format!(
        "{}{v}^{} down to {v}^{lowest}{}",
        if table.is_scalar() { String::new() } else { format!("j = {harmonic}: ") },
        powers.last().unwrap_or(&lowest),
        if is_even { ", even powers only" } else { "" }
    );
    (words, powers.iter().rev().map(numerator).chain([below.clone()]).collect())
}

/// `fields` must hold the order and the command.
pub(super) fn source(
    tables: &[Table],
    language: &Language,
    options: &Options,
    mut fields: Fields,
) -> Result<String, Error> {
    /// Within Fortran's 132 columns.
    const PER_LINE: usize = 4;
    let (Layout { limit, suffix, frame }, printer) =
        (language.numerators, Printer::new(language, Float::Double, options.prefix.as_deref()));
    super::names::check(tables, &printer, options)?;
    let series = |table: &Table| {
        let (about, is_negated) =
            (About::series(table, options.convention), options.convention.notation(table.name()).negated);
        let (mut rows, mut length) = (Vec::new(), 0);
        for harmonic in table.harmonics() {
            let (words, entries) = row(table, harmonic, is_negated);
            let widest = entries.iter().map(BigInt::abs).max().unwrap_or_default();
            if let Some((name, _)) = limit.filter(|(_, bits)| widest.bits() > *bits) {
                return Err(Error::WideInteger { series: about.title, integer: widest, holder: name });
            }
            let literal = |entry: &BigInt| format!("{entry}{}", if entry.bits() > 31 { suffix } else { "" });
            let per_line = if widest.bits() > 24 { PER_LINE } else { 3 * PER_LINE };
            let lines =
                entries.chunks(per_line).map(|line| Vec::from_iter(line.iter().map(literal)).join(", "));
            rows.push(vec![("words", text(words)), ("lines", list("line", lines))]);
            length += entries.len();
        }
        let own = vec![
            ("array", text(printer.public(&format!("{}-numerators", about.title)))),
            ("upper_array", text(printer.public(&format!("{}-numerators", about.title)).to_uppercase())),
            ("length", text(length)),
            ("rows", Value::List(rows)),
        ];
        Ok([own, about_fields(&about, &printer)].concat())
    };
    fields.push(("series", Value::List(tables.iter().map(series).collect::<Result<_, Error>>()?)));
    fields.extend(super::wording::convention_fields(options.convention));
    fields.extend(wording::variable_fields(tables[0].variable()));
    fields.extend(Kind::Fractions.fields(&printer, options.name.as_deref()));
    template::render(&parts::prepare(frame), &fields)
}
