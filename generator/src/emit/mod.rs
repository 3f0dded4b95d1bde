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

mod decimals;
mod fit;
#[doc(hidden)]
pub mod fit_file;
mod format;
mod json;
mod languages;
mod latex;
mod model;
mod names;
mod numerators;
mod options;
mod parts;
mod powers;
mod projection;
mod site;
mod source;
mod template;
#[cfg(feature = "tokens")]
pub mod tokens;
mod wording;

pub use crate::error::MAX_DIGITS;
pub use fit::{FitFormat, fit};
pub use format::Format;
pub use options::Options;
pub use powers::longitude_powers;
pub use projection::{grid_projection, projection};
pub use site::site;
pub use tm_series::Convention;

use crate::error::Error;
use tm_series::Table;

/// Writes `tables`, which must all have one order and one variable, as a complete file.
///
/// # Errors
/// If there is no table, the orders differ, or [`Format::check`] refuses the options.
pub fn render(tables: &[Table], format: Format, options: &Options) -> Result<String, Error> {
    format.check(options)?;
    let order = tm_series::common_order(tables)?;
    let fields = vec![
        ("order", template::text(order)),
        ("command", template::text(model::command(tables, format, options))),
    ];
    match format.language() {
        Some(language) if options.numerators => numerators::source(tables, language, options, fields),
        Some(language) => source::series(tables, language, options, fields),
        None => template::render(
            &format.template(),
            &[fields, model::document(tables, format, options)?].concat(),
        ),
    }
}
