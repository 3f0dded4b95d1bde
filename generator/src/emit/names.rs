//! The names of emitted functions.

use super::{Format, Options, check_distinct};
use crate::model::Error;
use crate::series::{SeriesName, Table};

/// One name, with its prefix, in the two styles that the languages use.
pub(crate) struct Function {
    pub(crate) snake: String,
    pub(crate) camel: String,
}

impl Function {
    pub(crate) fn new(name: &str, format: Format, prefix: Option<&str>) -> Self {
        let words = name.replace('-', "_");
        let capitalise = |word: &str| word[..1].to_uppercase() + &word[1..];
        let pascal: String = words.split('_').filter(|word| !word.is_empty()).map(capitalise).collect();
        let [snake, camel] = match prefix.unwrap_or(format.setting("prefix")) {
            "" => [words, pascal[..1].to_lowercase() + &pascal[1..]],
            prefix if prefix.ends_with('_') => [format!("{prefix}{words}"), format!("{prefix}{words}")],
            prefix => [format!("{prefix}_{words}"), format!("{prefix}{pascal}")],
        };
        Self { snake, camel }
    }
}

/// The function of each table, if the names are free in the format.
pub(super) fn of_functions(
    tables: &[Table],
    format: Format,
    options: &Options,
) -> Result<Vec<Function>, Error> {
    let title = |table: &Table| options.convention.notation(table.name()).name;
    let function = |table| Function::new(&title(table), format, options.prefix.as_deref());
    let functions: Vec<Function> = tables.iter().map(function).collect();
    let module = options.name.as_deref().unwrap_or(format.setting("name"));
    for (table, Function { snake, camel }) in tables.iter().zip(&functions) {
        let after_variable = snake.to_lowercase();
        let after_variable = after_variable.strip_prefix(&table.variable().to_string());
        let is_local =
            after_variable.is_some_and(|rest| rest.chars().all(|c| c.is_ascii_digit() || c == '_'));
        let is_custom = matches!(table.name(), SeriesName::Custom(_)) && format.is_source();
        let is_taken = is_local
            || snake.eq_ignore_ascii_case("order")
            || format.reserves(snake)
            || format.reserves(camel);
        if (is_custom && is_taken) || module.eq_ignore_ascii_case(snake) {
            return Err(Error::Invalid(format!(
                "the name `{snake}` is not a free identifier: it has a meaning in this {format} file"
            )));
        }
    }
    if tables.iter().any(|table| matches!(table.name(), SeriesName::Custom(_))) {
        check_distinct(functions.iter().map(|function| function.camel.as_str()))?;
    }
    Ok(functions)
}
