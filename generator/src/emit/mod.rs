//! Writes derived series as tables and as source code.
//!
//! With the feature `tokens`, it also writes Rust as tokens.
//!
//! ```
//! use tm_generator::emit::{self, Format, Options};
//! use tm_generator::{SeriesName, derive};
//!
//! let tables = derive(&[SeriesName::Alpha], 4)?;
//! let source = emit::render(&tables, Format::RUST, &Options::default())?;
//! assert!(source.contains("pub const fn alpha(n: f64) -> [f64; 4]"));
//! # Ok::<(), tm_generator::Error>(())
//! ```

mod custom;
mod decimals;
mod fit;
#[doc(hidden)]
pub mod fit_file;
mod fit_format;
mod format;
mod languages;
#[doc(hidden)]
pub mod markup;
mod names;
mod numerators;
mod options;
mod projection;
mod source;
mod tables;
#[doc(hidden)]
pub mod template;
#[cfg(feature = "tokens")]
pub mod tokens;
mod words;

pub use custom::Template;
pub use fit::fit;
pub use fit_format::FitFormat;
pub use format::Format;
use format::Medium;
pub use options::Options;
pub use projection::{grid_projection, projection};
#[doc(hidden)]
pub use tables::{file as table_file, polynomials};
pub use tm_series::Convention;
use tm_series::longitude::{PowersTable, Quantity};
use tm_series::{SeriesName, Table, Variable};

use crate::error::Error;
pub use crate::error::MAX_DIGITS;

/// Writes `tables`, which must all have one order and one variable, as a complete file.
///
/// # Errors
/// If there is no table, the orders differ, or [`Format::check`] refuses the options.
pub fn render(tables: &[Table], format: Format, options: &Options) -> Result<String, Error> {
    format.check(options)?;
    check_tables(tables, options)?;
    let command = command(tables, format, options);
    match format.medium() {
        Medium::Source(language) if options.numerators => {
            numerators::source(tables, language, options, &command)
        }
        Medium::Source(language) => source::series(tables, language, options, &command, None),
        Medium::Table(markup) => tables::series(tables, markup, options, command),
    }
}

fn check_tables(tables: &[Table], options: &Options) -> Result<(), Error> {
    options.check_series(&Vec::from_iter(tables.iter().map(Table::name)))?;
    tm_series::common_order(tables)?;
    Ok(())
}

/// The command that writes the same file. Only a program can write a series of its own.
fn command(tables: &[Table], format: Format, options: &Options) -> String {
    let names: Vec<SeriesName> = tables.iter().map(Table::name).collect();
    if names.iter().any(|name| matches!(name, SeriesName::Custom(_))) {
        return "tm_generator::emit::render".to_owned();
    }
    let operands = if names == SeriesName::KRUEGER {
        String::new()
    } else if names == SeriesName::geodesics() {
        "geodesic ".to_owned()
    } else if names == SeriesName::latitudes() {
        "latitudes ".to_owned()
    } else {
        names.iter().map(|name| format!("{name} ")).collect()
    };
    let (order, variable) = (tables[0].order(), tables[0].variable());
    let variable = if [Variable::default(), Variable::Epsilon].contains(&variable) {
        String::new()
    } else {
        format!(" --variable {variable}")
    };
    format!("tmerc table {operands}--order {order} --format {format}{variable}{}", options::flags(options))
}

impl Template {
    /// Fills in the template from the document that [`render`] writes as JSON.
    ///
    /// # Errors
    /// As [`render`]; or, with its line, if the template fails or passes a limit.
    pub fn render(&self, tables: &[Table], options: &Options) -> Result<String, Error> {
        Format::JSON.check(options)?;
        check_tables(tables, options)?;
        self.filled(&tables::file::SeriesFile::new(tables, options, command(tables, Format::JSON, options))?)
    }

    /// The same for the document that [`longitude_powers`] writes.
    ///
    /// # Errors
    /// As [`longitude_powers`]; or, with its line, if the template fails or passes a limit.
    pub fn longitude_powers(&self, tables: &[PowersTable], options: &Options) -> Result<String, Error> {
        self.filled(&tables::file::PowersFile::new(tables, powers_command(tables, Format::JSON, options)?))
    }
}

/// Writes series in powers of the longitude, all of one order, as a complete file.
///
/// # Errors
/// If there is no table, the orders differ, or an option other than a name, a prefix or a fragment is set.
pub fn longitude_powers(tables: &[PowersTable], format: Format, options: &Options) -> Result<String, Error> {
    let command = powers_command(tables, format, options)?;
    match format.medium() {
        Medium::Source(language) => source::powers(tables, language, options, &command),
        Medium::Table(markup) => tables::powers(tables, markup, options, command),
    }
}

/// The command that writes the same file, if these can be one.
fn powers_command(tables: &[PowersTable], format: Format, options: &Options) -> Result<String, Error> {
    options.check_for_powers()?;
    format.check(options)?;
    let order = tables.first().ok_or(Error::UnlikePowers)?.order;
    if tables.iter().any(|table| table.order != order) {
        return Err(Error::UnlikePowers);
    }
    let quantities: Vec<Quantity> = tables.iter().map(|table| table.quantity).collect();
    let names: Vec<String> = quantities.iter().map(Quantity::to_string).collect();
    let operands = if quantities == Quantity::ALL { "longitude-powers".to_owned() } else { names.join(" ") };
    Ok(format!("tmerc table {operands} --order {order} --format {format}{}", options::flags(options)))
}
