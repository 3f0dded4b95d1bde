//! Writes derived series as tables and as source code.
//!
//! Rust is always available. The other formats need the `publish` feature.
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

mod convention;
mod format;
mod horner;
mod model;
#[cfg(feature = "publish")]
mod projection;
mod rust_arrays;
#[cfg(feature = "publish")]
mod site;
mod template;

pub use convention::Convention;
pub use format::Format;
#[cfg(feature = "publish")]
pub use projection::projection;
pub use rust_arrays::rust_arrays;
#[cfg(feature = "publish")]
pub use site::site;

use crate::{Ellipsoid, Error, Float, Table};

/// The most significant digits of a numerical coefficient.
pub const MAX_DIGITS: usize = 1000;

/// How to write a table. Start from the default and set what you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Whose names and signs to use.
    pub convention: Convention,
    /// The type of the coefficients in Rust source. Other languages use doubles.
    pub float: Float,
    /// Put before the name of every function in source code.
    pub prefix: Option<String>,
    /// The name of the class, module or include guard, in languages that need one.
    pub name: Option<String>,
    /// In a table, give each coefficient as a number for this ellipsoid, to this many digits.
    pub numeric: Option<(Ellipsoid, usize)>,
}

/// Writes `tables`, which must all have one order, as a complete file.
///
/// # Errors
/// If there is no table, the orders differ, or [`Format::check`] refuses the options.
pub fn render(tables: &[Table], format: Format, options: &Options) -> Result<String, Error> {
    format.check(options)?;
    Ok(template::render(&format.template(), &model::document(tables, format, options)?))
}

fn common_order(tables: &[Table]) -> Result<usize, Error> {
    match tables {
        [first, rest @ ..] if rest.iter().all(|table| table.order() == first.order()) => Ok(first.order()),
        _ => Err(Error::Invalid("give at least one table, and all of the same order".to_owned())),
    }
}
