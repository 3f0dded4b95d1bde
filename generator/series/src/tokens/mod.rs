//! Series as Rust tokens, for the macros.

mod arrays;
mod function;
#[cfg(feature = "kernels")]
mod kernels;
pub mod lanes;

pub use arrays::{arrays, numerators};
use function::entry_type;
pub use function::{Signature, constant_function, ident, operator};
#[cfg(feature = "kernels")]
pub use kernels::{growth, near_meridian};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use tm_model::Float;

use crate::error::Error;
use crate::notation::{About, Convention, VariableWording};
use crate::program::{Function, coefficients};
use crate::{Table, common_order, longitude};

/// How functions are written.
#[derive(Clone, Debug, Default)]
pub struct Style {
    pub convention: Convention,
    pub float: Float,
    /// What stands before the name of each.
    pub stem: String,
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

/// For each table a documented `const fn` in Horner form.
pub fn functions(tables: &[Table], style: &Style) -> Result<TokenStream, Error> {
    common_order(tables)?;
    let one = |table: &Table| {
        let program =
            coefficients::series(table, style.convention.notation(table.name()).negated, style.float)?;
        let VariableWording { name, definition, .. } = VariableWording::of(table.variable());
        let argument = format!("`{}` is the {name}, `{}`.", table.variable(), definition.ascii);
        function(
            &About::series(table, style.convention),
            &argument,
            table.harmonics().count(),
            &program,
            style,
        )
    };
    tables.iter().map(one).collect()
}

fn function(
    about: &About,
    arguments: &str,
    length: usize,
    program: &Function,
    style: &Style,
) -> Result<TokenStream, Error> {
    let (float, length) = (entry_type(style.float)?, Literal::usize_unsuffixed(length));
    let (output, start) = if program.results.is_empty() {
        (quote!([#float; #length]), quote!(let mut c = [0.0; #length];))
    } else {
        (float.clone(), quote!())
    };
    let documentation = format!("`{}`\n\n{}.\n{arguments} {}", about.formula, about.purpose, about.layout);
    let name = format!("{}{}", style.stem, about.title.replace('-', "_"));
    let signature = Signature { name: &name, documentation: &documentation, input: float, output };
    Ok(constant_function(&signature, program, style.float, &start, &quote!(c)))
}

/// For each series in powers of the longitude, a `const fn(t2, eta2)` that gives every Pₖ/k!.
pub fn longitude_powers(tables: &[longitude::PowersTable], style: &Style) -> Result<TokenStream, Error> {
    if style.float != Float::Double {
        return Err(Error::PowersNeedDoubles);
    }
    let arguments = "`S(u)` is the sum of `P_k u^k / k!`. `t2` is tan²φ and `eta2` is e′²cos²φ. `L` is λ cos φ. With \
                     `Q = x / (k0 nu)`, φ is the footpoint latitude.";
    let one = |table: &longitude::PowersTable| {
        function(
            &About::powers(table.quantity),
            arguments,
            table.rows.len(),
            &coefficients::longitude_powers(table),
            style,
        )
    };
    tables.iter().map(one).collect()
}
