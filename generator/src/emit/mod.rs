//! Writes derived series as tables and as source code.
//!
//! Rust is always available. The other formats need the `publish` feature, and Rust as tokens `tokens`.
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

mod arrays;
mod convention;
mod decimals;
#[cfg(feature = "publish")]
mod fit;
#[cfg(feature = "tokens")]
mod fit_tokens;
mod format;
mod horner;
#[cfg(feature = "publish")]
mod json;
mod model;
mod names;
mod powers;
#[cfg(feature = "publish")]
mod projection;
#[cfg(feature = "publish")]
mod site;
mod template;
#[cfg(feature = "tokens")]
pub mod tokens;
mod wording;

pub use arrays::rust_arrays;
pub use convention::Convention;
#[cfg(feature = "publish")]
pub use fit::{FitFormat, fit};
pub use format::Format;
pub use powers::longitude_powers;
#[cfg(feature = "publish")]
pub use projection::{grid_projection, projection};
#[cfg(feature = "publish")]
pub use site::site;

use crate::model::{Ellipsoid, Error, Float};
use crate::series::Table;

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
    ///
    /// They are the digits of the polynomials cut off at the order, which is what standards print.
    pub numeric: Option<(Ellipsoid, usize)>,
    /// With `numeric`, give the digits of the infinite series.
    pub converged: bool,
    /// Write LaTeX or HTML to include in a document, rather than a whole one.
    pub fragment: bool,
}

impl Options {
    /// Tests that the converged digits are within reach at this order, before any time goes into a derivation.
    ///
    /// # Errors
    /// If they would need more than 120 powers of n. The message says how many digits can be had.
    pub fn check_order(&self, order: usize) -> Result<(), Error> {
        let Some((ellipsoid, digits)) = self.numeric.as_ref().filter(|_| self.converged) else {
            return Ok(());
        };
        decimals::Request { ellipsoid, digits: *digits, converged: true, shows_held: true }
            .depth(order)
            .map(drop)
    }
}

/// Writes `tables`, which must all have one order and one variable, as a complete file.
///
/// # Errors
/// If there is no table, the orders differ, or [`Format::check`] refuses the options.
pub fn render(tables: &[Table], format: Format, options: &Options) -> Result<String, Error> {
    format.check(options)?;
    Ok(template::render(&format.template(), &model::document(tables, format, options)?))
}

fn common_order(tables: &[Table]) -> Result<usize, Error> {
    let shape = |table: &Table| (table.order(), table.variable());
    match tables {
        [first, rest @ ..] if rest.iter().all(|table| shape(table) == shape(first)) => Ok(first.order()),
        _ => {
            Err(Error::Invalid("give at least one table, and all of the same order and variable".to_owned()))
        }
    }
}

/// Case does not tell names apart in every language.
fn check_distinct<'a>(names: impl Iterator<Item = &'a str>) -> Result<(), Error> {
    let mut seen = std::collections::BTreeSet::new();
    names.into_iter().try_for_each(|name| match seen.insert(name.to_lowercase()) {
        true => Ok(()),
        false => {
            Err(Error::Invalid(format!("the name `{name}` is not a free identifier: it is given twice")))
        }
    })
}
