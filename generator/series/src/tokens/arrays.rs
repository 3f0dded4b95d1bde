//! A series as `const` arrays, for code that sums it itself.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::function::{entry_type, ident, signed};
use crate::error::Error;
use crate::lookup::check_distinct;
use crate::notation::Convention;
use crate::program::Rounded;
use crate::{Table, common_order, numerators};
use num_traits::{Signed, ToPrimitive};
use tm_model::{Float, Rational};

/// A value with its type.
struct Typed {
    kind: TokenStream,
    value: TokenStream,
}

impl Typed {
    /// There is at least one element.
    fn array(elements: &[Self]) -> Self {
        let (kind, length) = (&elements[0].kind, Literal::usize_unsuffixed(elements.len()));
        let values = elements.iter().map(|element| &element.value);
        Self { kind: quote!([#kind; #length]), value: quote!([#(#values),*]) }
    }

    fn rounded(value: &Rational, float: Float) -> Result<Self, Error> {
        Ok(Self { kind: entry_type(float)?, value: Rounded::new(value, float)?.into_token_stream() })
    }

    /// `layout` says what the elements are.
    fn constant(&self, table: &Table, suffix: &str, layout: &str) -> TokenStream {
        let Self { kind, value } = self;
        let name = ident(&(name(table) + suffix));
        let formula = Convention::default().notation(table.name()).formula.ascii;
        let documentation = format!("The fractions of `{formula}`: {layout}.");
        quote! {
            #[doc = #documentation]
            #[allow(dead_code, clippy::approx_constant, clippy::unreadable_literal, clippy::large_const_arrays)]
            pub const #name: #kind = #value;
        }
    }
}

fn name(table: &Table) -> String {
    table.name().to_string().replace('-', "_").to_uppercase()
}

fn check(tables: &[Table]) -> Result<(), Error> {
    common_order(tables)?;
    let names = Vec::from_iter(tables.iter().map(name));
    check_distinct(names.iter().map(String::as_str).chain(["ORDER"]))
}

fn layout(table: &Table) -> String {
    let (first, v) = (*table.harmonics().start(), table.variable());
    match (table.has_second_variable(), table.is_scalar(), first) {
        (true, true, _) => format!("`[i][k]` belongs to `{v}^i n^k`"),
        (true, _, 0) => format!("`[j][i][k]` belongs to `{v}^i n^k` in harmonic `j`"),
        (true, ..) => format!("`[j - 1][i][k]` belongs to `{v}^i n^k` in harmonic `j`"),
        (_, true, _) => format!("`[k]` belongs to `{v}^k`"),
        (.., 0) => format!("`[j][k]` belongs to `{v}^k` in harmonic `j`"),
        _ => format!("`[j - 1][k - 1]` belongs to `{v}^k` in harmonic `j`"),
    }
}

fn dense(table: &Table, float: Float) -> Result<Typed, Error> {
    let zero = Rational::default();
    let entry = |harmonic: usize, power: usize, n_power: usize| {
        let row = table.row(harmonic);
        let found = row.binary_search_by_key(&(power, n_power), |term| (term.power, term.n_power));
        Typed::rounded(found.map_or(&zero, |at| &row[at].value), float)
    };
    let over = |range: std::ops::RangeInclusive<usize>, element: &dyn Fn(usize) -> Result<Typed, Error>| {
        Ok(Typed::array(&range.map(element).collect::<Result<Vec<_>, _>>()?))
    };
    let row = |harmonic: usize| {
        if table.has_second_variable() {
            over(0..=table.degree(), &|power| {
                over(0..=table.degree(), &|n_power| entry(harmonic, power, n_power))
            })
        } else {
            over(*table.harmonics().start()..=table.order(), &|power| entry(harmonic, power, 0))
        }
    };
    if table.is_scalar() { row(0) } else { over(table.harmonics(), &row) }
}

/// For each table an array of its rounded fractions, with zeros where it has no term.
pub fn arrays(tables: &[Table], float: Float) -> Result<TokenStream, Error> {
    check(tables)?;
    tables.iter().map(|table| Ok(dense(table, float)?.constant(table, "", &layout(table)))).collect()
}

/// For each table one flat array of integers, as `i64` unless a float is named that holds them exactly.
pub fn numerators(tables: &[Table], float: Option<Float>) -> Result<TokenStream, Error> {
    check(tables)?;
    let (holder, bits) = match float {
        None => ("an i64", i64::BITS - 1),
        Some(Float::Single) => ("an f32", f32::MANTISSA_DIGITS),
        Some(_) => ("an f64", f64::MANTISSA_DIGITS),
    };
    let constant = |table: &Table| {
        let rows = numerators::rows(table, false);
        let entry = |integer: &num_bigint::BigInt| match (float, integer.magnitude().to_u64()) {
            (Some(float), _) if integer.bits() <= bits.into() => {
                Typed::rounded(&integer.clone().into(), float)
            }
            (None, Some(size)) if integer.bits() <= bits.into() => Ok(Typed {
                kind: quote!(i64),
                value: signed(integer.is_negative(), Literal::u64_unsuffixed(size)),
            }),
            _ => Err(Error::WideInteger { series: table.name(), integer: integer.abs(), holder }),
        };
        let entries = rows.iter().flat_map(|row| &row.integers).map(entry).collect::<Result<Vec<_>, _>>()?;
        let layout = format!(
            "in each row the numerators, and then their one denominator. The first row is `{}`",
            rows[0].words
        );
        Ok(Typed::array(&entries).constant(table, "_NUMERATORS", &layout))
    };
    tables.iter().map(constant).collect()
}
