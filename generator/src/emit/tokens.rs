//! Series as Rust tokens, for a macro of your own. It needs the feature `tokens`.
//!
//! ```
//! use tm_generator::emit::{Options, tokens};
//! use tm_generator::{SeriesName, derive};
//!
//! let tables = derive(&[SeriesName::Alpha], 2)?;
//! let (order, functions) = (tokens::order(&tables)?, tokens::functions(&tables, &Options::default())?);
//! let module = quote::quote!(mod krueger { #order #functions });
//! assert!(module.to_string().contains("13.0 / 48.0"));
//! # Ok::<(), tm_generator::Error>(())
//! ```

use proc_macro2::TokenStream;
use tm_model::Float;
use tm_series::tokens::{self, Style};
use tm_series::{Table, longitude};

use super::languages::print::Printer;
use super::{Format, Options, languages, names};
use crate::error::Error;

fn printer(options: &Options) -> Printer<'_> {
    Printer::new(languages::RUST, options.float, options.prefix.as_deref())
}

fn style(options: &Options) -> Style {
    Style { convention: options.convention, float: options.float, stem: printer(options).public("") }
}

/// `pub const ORDER: usize`.
///
/// # Errors
/// If there is no table, or the orders or variables differ.
pub fn order(tables: &[Table]) -> Result<TokenStream, Error> {
    Ok(tokens::order(tables)?)
}

/// For each table a documented `const fn` in Horner form, as [`Format::RUST`] writes it.
///
/// # Errors
/// As [`render`](super::render).
pub fn functions(tables: &[Table], options: &Options) -> Result<TokenStream, Error> {
    Format::RUST.check(options)?;
    names::check(tables, &printer(options), options)?;
    Ok(tokens::functions(tables, &style(options))?)
}

/// Each table as a `const` array of its rounded fractions.
///
/// `RADIUS[k]` belongs to nᵏ, and `MERIDIAN_ARC[j][k]` to nᵏ in harmonic j. In any other series,
/// `NAME[j - 1][k - 1]` belongs to nᵏ sin 2jx. With [`Float::Extended`], each entry is a pair `[high, low]`
/// whose sum is the value.
///
/// # Errors
/// If there is no table, the orders differ, or a value overflows the float.
pub fn arrays(tables: &[Table], float: Float) -> Result<TokenStream, Error> {
    Ok(tokens::arrays(tables, float)?)
}

/// Each table as one `const` array of numerators and denominators, as [`Options::numerators`] writes it.
///
/// They are `i64`, unless a float is named.
///
/// # Errors
/// If there is no table, the orders differ, or the type cannot hold an integer exactly.
pub fn numerators(tables: &[Table], float: Option<Float>) -> Result<TokenStream, Error> {
    Ok(tokens::numerators(tables, float)?)
}

/// For each series in powers of the longitude, a `const fn(t2, eta2)` that gives every Pₖ/k!.
///
/// # Errors
/// As [`longitude_powers`](super::longitude_powers).
pub fn longitude_powers(tables: &[longitude::PowersTable], options: &Options) -> Result<TokenStream, Error> {
    options.check_for_powers()?;
    Format::RUST.check(options)?;
    Ok(tokens::longitude_powers(tables, &style(options))?)
}
