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

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};

use super::arrays::Arrays;
pub use super::fit_tokens::{fit, near_meridian};
use super::horner::{Form, Rounded, Step};
use super::{Format, Options, common_order, names, powers, wording};
use crate::model::{Error, Float, Rational, number};
use crate::series::{Table, longitude};

impl ToTokens for Rounded {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match *self {
            Self::Single(value) => signed(value < 0.0, Literal::f32_suffixed(value.abs())),
            Self::Double(value) => signed(value.is_sign_negative(), Literal::f64_unsuffixed(value.abs())),
            Self::Extended(pair) => {
                let pair = pair.map(Self::Double);
                quote!([#(#pair),*])
            }
        });
    }
}

/// A negative literal is two tokens in source, and some tools take it no other way.
fn signed(negative: bool, magnitude: Literal) -> TokenStream {
    if negative { quote!(-#magnitude) } else { quote!(#magnitude) }
}

fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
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
    let names = names::of_functions(tables, Format::RUST, options)?;
    tables.iter().zip(names).map(|(table, name)| function(table, &ident(&name.snake), options)).collect()
}

fn function(table: &Table, name: &Ident, options: &Options) -> Result<TokenStream, Error> {
    let notation = options.convention.notation(table.name());
    let form = Form::new(table, notation.negated, options.float)?;
    let local = |power: usize| ident(&form.power_name(power));
    let (variable, float) = (local(1), entry_type(options.float));
    let powers = (2..=form.highest_gap()).map(|power| {
        let (this, before) = (local(power), local(power - 1));
        quote!(let #this = #before * #variable;)
    });
    let nest = |inner: Option<TokenStream>, step: &Step| {
        let value = coefficient(step);
        let sum = inner.map_or_else(|| value.clone(), |inner| quote!(#value + #inner));
        let factor = (step.gap > 0).then(|| local(step.gap));
        Some(factor.map_or_else(|| sum.clone(), |factor| quote!(#factor * (#sum))))
    };
    let rows = form.rows.iter().filter_map(|row| row.steps.iter().rev().fold(None, nest));
    let count = Literal::usize_unsuffixed(form.rows.len());
    let (output, body) = if table.is_scalar() {
        (quote!(#float), quote!(#(#rows)*))
    } else {
        (quote!([#float; #count]), quote!([#(#rows),*]))
    };
    let documentation = format!(
        "`{}`\n\n{}.\n{}",
        notation.formula.ascii,
        notation.purpose.ascii,
        wording::rust_argument(table)
    );
    Ok(quote! {
        #[doc = #documentation]
        #[must_use]
        #[allow(dead_code, non_snake_case, unused_variables, clippy::approx_constant, clippy::similar_names)]
        #[allow(clippy::too_many_lines, clippy::unreadable_literal, clippy::neg_multiply)]
        pub const fn #name(#variable: #float) -> #output {
            #(#powers)*
            #body
        }
    })
}

fn coefficient(step: &Step) -> TokenStream {
    let whole =
        |integer: &num_bigint::BigInt| Rounded::Double(number::to_f64(&Rational::from(integer.clone())));
    match step.rounded {
        Some(rounded) => quote!(#rounded),
        None if step.value.is_integer() => whole(step.value.numer()).into_token_stream(),
        None => {
            let (above, below) = (whole(step.value.numer()), whole(step.value.denom()));
            quote!(#above / #below)
        }
    }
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
    let horner = |variable: TokenStream, descending: Vec<TokenStream>| {
        descending.into_iter().reduce(|inner, factor| quote!((#factor + #variable * #inner)))
    };
    let whole = |digits: &String| Rounded::Double(digits.parse().unwrap_or(f64::NAN)).into_token_stream();
    let row = |row: &longitude::Row| {
        let in_t2 = |group: &Vec<String>| horner(quote!(t2), group.iter().rev().map(whole).collect());
        let sum = horner(quote!(eta2), powers::groups(row).iter().filter_map(in_t2).collect());
        let divisor = whole(&row.divisor().to_string());
        quote!(#sum / #divisor)
    };
    let function = |table: &longitude::Table| {
        let name = names::Function::new(&table.quantity.to_string(), Format::RUST, options.prefix.as_deref());
        let (name, (_, lowest, formula)) = (ident(&name.snake), table.quantity.description());
        let (count, rows) = (Literal::usize_unsuffixed(table.rows.len()), table.rows.iter().map(row));
        let documentation = format!(
            "`{formula}`, where `S(u)` is the sum of element `i` times `u^(2i + {lowest})`.\n\n\
             `t2` is tan²φ and `eta2` is e′²cos²φ. `L` is λ cos φ. With `Q = x / (k0 nu)`, φ is the footpoint latitude."
        );
        quote! {
            #[doc = #documentation]
            #[must_use]
            #[allow(dead_code, unused_variables, unused_parens, clippy::neg_multiply, clippy::unreadable_literal)]
            pub const fn #name(t2: f64, eta2: f64) -> [f64; #count] {
                [#(#rows),*]
            }
        }
    };
    Ok(tables.iter().map(function).collect())
}
