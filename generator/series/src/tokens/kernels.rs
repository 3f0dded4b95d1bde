//! The constants of `tm`'s kernels: the polynomials near the meridian, and the bound on the series.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::lanes::{horner, zipped};
use crate::near_meridian::{self, Coefficients, MAX_THIRD_FLATTENING};
use crate::program::Rounded;
use crate::truncation::growth::{GROWTH, GROWTH_OFFSET};
use tm_model::{Rational, number};

/// The powers of π/180 that turn a pair of polynomials to degrees: of P and of Q, and for each power of z.
const UNITS: [(&str, [i32; 2], i32); 3] =
    [("forward", [1, 0], 2), ("reverse", [-1, -1], 0), ("factors", [0, 0], 2)];

/// A `const fn` of n that gives the coefficients, and the two sums over them.
fn pair(name: &str, tables: &[Coefficients; 2], degrees: [i32; 2], per_power: i32) -> TokenStream {
    let pairs = zipped([&tables[0], &tables[1]], &Vec::new());
    let starts: Vec<usize> = (0..pairs.len()).map(|j| pairs[..j].iter().map(Vec::len).sum()).collect();
    let sum = |heights: Vec<usize>, term: &dyn Fn(Literal) -> TokenStream| {
        let row = |(height, start): (&usize, &usize)| {
            horner(&quote!(x), (*start..start + height).rev().map(Literal::usize_unsuffixed).map(term))
        };
        horner(&quote!(z), heights.iter().zip(&starts).rev().filter_map(row))
    };
    let heights = |table: &Coefficients| table.iter().map(Vec::len).collect();
    let p = sum(heights(&tables[0]), &|place| quote!(x.splat(terms[#place][0])));
    let q = sum(heights(&tables[1]), &|place| quote!(x.splat(terms[#place][1])));
    let both = sum(pairs.iter().map(Vec::len).collect(), &|place| quote!(x.pair(terms[#place])));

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
    quote! {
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
