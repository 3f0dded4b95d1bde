//! Series as Rust tokens, for procedural macros and build scripts. It needs the feature `tokens`.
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

mod fit;
mod function;
mod lanes;
mod near_meridian;

pub use fit::fit;
use function::{constant_function, ident};
pub use near_meridian::near_meridian;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::arrays::Arrays;
use super::languages::print::Printer;
use super::options::common_order;
use super::source::About;
use super::wording::VariableWording;
use super::{Format, Options, languages, names, powers};
use crate::approx::truncation::growth::{GROWTH, GROWTH_OFFSET};
use crate::model::{Error, Float};
use crate::program::{Function, coefficients};
use crate::series::{Table, longitude};

/// The constants of the bound on the dropped powers, for the domain of `tm`'s series. Not for use elsewhere.
#[doc(hidden)]
pub fn growth() -> TokenStream {
    let [alpha, beta] = GROWTH;
    quote! {
        const GROWTH: [f64; 2] = [#alpha, #beta];
        const GROWTH_OFFSET: f64 = #GROWTH_OFFSET;
    }
}

fn entry_type(float: Float) -> TokenStream {
    match float {
        Float::Single => quote!(f32),
        Float::Double => quote!(f64),
        Float::Extended => quote!([f64; 2]),
    }
}

/// `pub const ORDER: usize`.
///
/// # Errors
/// If there is no table, or the orders or variables differ.
pub fn order(tables: &[Table]) -> Result<TokenStream, Error> {
    let order = Literal::usize_unsuffixed(common_order(tables)?);
    let documentation = format!("The highest power of `{}` that is kept.", tables[0].variable());
    Ok(quote! {
        #[doc = #documentation]
        #[allow(dead_code)]
        pub const ORDER: usize = #order;
    })
}

/// For each table a documented `const fn` in Horner form, as [`Format::RUST`] writes it.
///
/// # Errors
/// As [`render`](super::render).
pub fn functions(tables: &[Table], options: &Options) -> Result<TokenStream, Error> {
    Format::RUST.check(options)?;
    common_order(tables)?;
    names::check(tables, &printer(options), options)?;
    let one = |table: &Table| {
        let program =
            coefficients::series(table, options.convention.notation(table.name()).negated, options.float)?;
        let VariableWording { name, definition, .. } = VariableWording::of(table.variable());
        let argument = format!("`{}` is the {name}, `{}`.", table.variable(), definition.ascii);
        Ok(function(&About::series(table, options), &argument, table.harmonics().count(), &program, options))
    };
    tables.iter().map(one).collect()
}

fn printer(options: &Options) -> Printer<'_> {
    Printer::new(languages::RUST, options.float, options.prefix.as_deref())
}

fn function(
    about: &About,
    arguments: &str,
    length: usize,
    program: &Function,
    options: &Options,
) -> TokenStream {
    let (float, length) = (entry_type(options.float), Literal::usize_unsuffixed(length));
    let (output, start) = if program.results.is_empty() {
        (quote!([#float; #length]), quote!(let mut c = [0.0; #length];))
    } else {
        (float.clone(), quote!())
    };
    let documentation = format!("`{}`\n\n{}.\n{arguments} {}", about.formula, about.purpose, about.layout);
    constant_function(
        &printer(options).public(&about.title),
        &documentation,
        program,
        options.float,
        [float, output],
        [start, quote!(c)],
    )
}

/// For each table a `const` array of its rounded fractions, laid out as in [`rust_arrays`](super::rust_arrays).
///
/// # Errors
/// As [`rust_arrays`](super::rust_arrays).
pub fn arrays(tables: &[Table], float: Float) -> Result<TokenStream, Error> {
    common_order(tables)?;
    let entry = entry_type(float);
    let item = |Arrays { name, documentation, rows, is_scalar }: Arrays| {
        let (name, [count, length]) =
            (ident(&name), [rows.len(), rows[0].len()].map(Literal::usize_unsuffixed));
        let rows = rows.iter().map(|row| quote!([#(#row),*]));
        let (shape, value) = if is_scalar {
            (quote!([#entry; #length]), quote!(#(#rows)*))
        } else {
            (quote!([[#entry; #length]; #count]), quote!([#(#rows),*]))
        };
        quote! {
            #[doc = #documentation]
            #[allow(dead_code, clippy::approx_constant, clippy::unreadable_literal, clippy::large_const_arrays)]
            pub const #name: #shape = #value;
        }
    };
    Ok(Arrays::of_all(tables, float)?.into_iter().map(item).collect())
}

/// For each series in powers of the longitude, a `const fn(t2, eta2)` that gives every Pₖ/k!.
///
/// # Errors
/// As [`longitude_powers`](super::longitude_powers).
pub fn longitude_powers(tables: &[longitude::Table], options: &Options) -> Result<TokenStream, Error> {
    powers::check(options)?;
    Format::RUST.check(options)?;
    let arguments = "`S(u)` is the sum of `P_k u^k / k!`. `t2` is tan²φ and `eta2` is e′²cos²φ. `L` is λ cos φ. With \
                     `Q = x / (k0 nu)`, φ is the footpoint latitude.";
    let one = |table: &longitude::Table| {
        function(
            &About::powers(table.quantity),
            arguments,
            table.rows.len(),
            &coefficients::longitude_powers(table),
            options,
        )
    };
    Ok(tables.iter().map(one).collect())
}
