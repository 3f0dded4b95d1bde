//! Tests that the names of emitted functions are free.

use super::languages::print::Printer;
use super::languages::{Containers, lists};
use super::options::Options;
use crate::error::Error;
use tm_series::{SeriesName, Table, check_distinct};

pub(super) fn check(tables: &[Table], printer: &Printer<'_>, options: &Options) -> Result<(), Error> {
    let (language, title) =
        (printer.language, |table: &Table| options.convention.notation(table.name()).name);
    let functions: Vec<String> = tables.iter().map(|table| printer.public(&title(table))).collect();
    let module =
        options.name.as_deref().or(language.containers.map(Containers::of(tables))).unwrap_or_default();
    let is_custom = |table: &Table| matches!(table.name(), SeriesName::Custom(_));
    for (table, function) in tables.iter().zip(&functions) {
        let lower = function.to_lowercase();
        let is_local = lower
            .strip_prefix(&table.variable().to_string())
            .is_some_and(|rest| rest.chars().all(|c| c.is_ascii_digit() || c == '_'));
        let is_taken = is_local || lower == "order" || lists(language.reserved, function);
        if (is_custom(table) && is_taken) || module.eq_ignore_ascii_case(function) {
            return Err(Error::TakenName { name: function.clone(), format: language.name });
        }
    }
    if tables.iter().any(is_custom) {
        check_distinct(functions.iter().map(String::as_str))?;
    }
    Ok(())
}
