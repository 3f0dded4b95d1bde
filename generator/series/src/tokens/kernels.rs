//! The constants of `tm`'s kernels: the polynomials near the meridian, and the bound on the series.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::lanes::{horner, zipped};
use crate::near_meridian::{self, Coefficients, MAX_THIRD_FLATTENING};
use crate::program::Rounded;
use crate::truncation::growth::{GROWTH, GROWTH_OFFSET};
use tm_model::{Rational, number};

/// The powers of π/180 that turn a pair of polynomials to degrees: of P and of Q, and for each power of z.
const UNITS: [(&str, [i32; 2], i32); 3] =
    [("forward", [1, 0], 2), ("reverse", [-1, -1], 0), ("factors", [0, 0], 2)];
/// Room for the powers of z in either direction.
const ROW_TERMS: usize = 8;

/// The same sums for a row of a mesh, which has one x: the coefficients of the powers of z, and the sums over those.
fn in_two_steps(name: &str, terms: &Ident, rows: [&[TokenStream]; 2]) -> TokenStream {
    let [coefficients, sums] = ["row", "row_sums"].map(|end| format_ident!("{name}_{end}"));
    let [p_rows, q_rows] = rows;
    let [p, q] = [0_usize, 1].map(|part| {
        horner(&quote!(z), (0..rows[part].len()).rev().map(|power| quote!(z.splat(row[#part][#power]))))
    });
    let [p_padding, q_padding] = rows.map(|own| vec![quote!(0.0); ROW_TERMS.saturating_sub(own.len())]);
    quote! {
        #[cfg_attr(optimised, inline(always))]
        fn #coefficients<R: Register>(terms: &#terms, x: Vector<R>) -> RowTerms {
            [[#(#p_rows.lanes()[0],)* #(#p_padding),*], [#(#q_rows.lanes()[0],)* #(#q_padding),*]]
        }

        #[cfg_attr(optimised, inline(always))]
        fn #sums<R: Register>(row: &RowTerms, z: Vector<R>) -> [Vector<R>; 2] {
            [#p, #q]
        }
    }
}

/// A `const fn` of n that gives the coefficients, and the two sums over them.
fn pair(name: &str, tables: &[Coefficients; 2], degrees: [i32; 2], per_power: i32) -> TokenStream {
    let pairs = zipped([&tables[0], &tables[1]], &Vec::new());
    let starts: Vec<usize> = (0..pairs.len()).map(|j| pairs[..j].iter().map(Vec::len).sum()).collect();
    let rows = |heights: Vec<usize>, term: &dyn Fn(Literal) -> TokenStream| {
        let row = |(height, start): (&usize, &usize)| {
            horner(&quote!(x), (*start..start + height).rev().map(Literal::usize_unsuffixed).map(term))
        };
        Vec::from_iter(heights.iter().zip(&starts).filter_map(row))
    };
    let sum = |rows: &[TokenStream]| horner(&quote!(z), rows.iter().rev().cloned());
    let heights = |table: &Coefficients| table.iter().map(Vec::len).collect();
    let p_rows = rows(heights(&tables[0]), &|place| quote!(x.splat(terms[#place][0])));
    let q_rows = rows(heights(&tables[1]), &|place| quote!(x.splat(terms[#place][1])));
    let (p, q) = (sum(&p_rows), sum(&q_rows));
    let both = sum(&rows(pairs.iter().map(Vec::len).collect(), &|place| quote!(x.pair(terms[#place]))));

    let in_n = |fractions: &[Rational], power: i32| {
        let values =
            fractions.iter().map(|fraction| number::to_f64(fraction) * 1_f64.to_radians().powi(power));
        let values =
            values.rev().skip_while(|value| *value == 0.0).map(Rounded::Double).map(|value| quote!(#value));
        values.reduce(|sum, value| quote!(#value + n * (#sum))).unwrap_or(quote!(0.0))
    };
    let terms = pairs.iter().zip(0..).flat_map(|(row, z)| {
        row.iter().map(move |term| [0, 1].map(|part| in_n(&term[part], degrees[part] + per_power * z)))
    });
    let terms: Vec<TokenStream> = terms.map(|[p, q]| quote!([#p, #q])).collect();
    let (count, kind) = (
        Literal::usize_unsuffixed(terms.len()),
        format_ident!("{}{}Terms", name[..1].to_uppercase(), name[1..]),
    );
    let [coefficients, sums] = ["terms", "sums"].map(|end| format_ident!("{name}_{end}"));
    let in_two_steps = (name != "factors").then(|| in_two_steps(name, &kind, [&p_rows, &q_rows]));
    quote! {
        #in_two_steps

        type #kind = [[f64; 2]; #count];

        #[allow(clippy::all)]
        const fn #coefficients(n: f64) -> #kind {
            [#(#terms),*]
        }

        #[cfg_attr(optimised, inline(always))]
        fn #sums<L: Lanes<Scalar = f64>>(terms: &#kind, x: L, z: L) -> [L; 2] {
            if L::HAS_SPARE_LANE { #both.unzip() } else { [#p, #q] }
        }
    }
}

/// The coefficients and the sums of `tm`'s near-meridian kernel.
pub fn near_meridian() -> Option<TokenStream> {
    let tables = near_meridian::tables();
    let pairs = tables
        .iter()
        .zip(UNITS)
        .map(|((_, tables), (name, degrees, per_power))| pair(name, tables, degrees, per_power));
    let [longitude, quotient, flattest] =
        [tables.first()?.0.to_degrees(), tables.get(1)?.0, MAX_THIRD_FLATTENING].map(Rounded::Double);
    Some(quote! {
        const MAX_LONGITUDE_OFFSET: f64 = #longitude;
        const MAX_QUOTIENT: f64 = #quotient;
        const MAX_THIRD_FLATTENING: f64 = #flattest;
        type RowTerms = [[f64; #ROW_TERMS]; 2];
        #(#pairs)*
    })
}

/// The constants of the bound on the dropped powers, for the domain of `tm`'s series.
pub fn growth() -> TokenStream {
    let [alpha, beta] = GROWTH;
    quote! {
        const GROWTH: [f64; 2] = [#alpha, #beta];
        const GROWTH_OFFSET: f64 = #GROWTH_OFFSET;
    }
}
