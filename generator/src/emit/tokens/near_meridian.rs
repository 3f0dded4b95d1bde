//! The polynomials of `tm`'s kernel for the neighbourhood of the meridian.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::lanes::{horner, zipped};
use crate::approx::fit::near_meridian::{self, Table};
use crate::program::Rounded;

/// The tables and the sums of `tm`'s near-meridian kernel. Not for use elsewhere.
#[doc(hidden)]
pub fn near_meridian() -> Option<TokenStream> {
    let direction = |forward: bool, table: TokenStream, function: TokenStream| {
        let tables = near_meridian::tables(forward)?;
        let pairs = zipped([&tables[0], &tables[1]], &vec![0.0; tables[0][0][0].len()]);
        let starts: Vec<usize> = (0..pairs.len()).map(|j| pairs[..j].iter().map(Vec::len).sum()).collect();
        let sum = |heights: Vec<usize>, term: &dyn Fn(Literal) -> TokenStream| {
            let row = |(height, start): (&usize, &usize)| {
                horner(&quote!(x), (*start..start + height).rev().map(Literal::usize_unsuffixed).map(term))
            };
            horner(&quote!(y), heights.iter().zip(&starts).rev().filter_map(row))
        };
        let heights = |table: &Table| table.iter().map(Vec::len).collect();
        let p = sum(heights(&tables[0]), &|place| quote!(x.splat(terms[#place][0])));
        let q = sum(heights(&tables[1]), &|place| quote!(x.splat(terms[#place][1])));
        let both = sum(pairs.iter().map(Vec::len).collect(), &|place| quote!(x.pair(terms[#place])));
        let terms: Vec<&[Vec<f64>; 2]> = pairs.iter().flatten().collect();
        let [count, length] = [terms.len(), terms[0][0].len()].map(Literal::usize_unsuffixed);
        let terms = terms.iter().map(|pair| {
            let [p, q] = pair.each_ref().map(|term| term.iter().copied().map(Rounded::Double));
            quote!([[#(#p),*], [#(#q),*]])
        });
        Some(quote! {
            #[allow(clippy::approx_constant)]
            const #table: [[[f64; #length]; 2]; #count] = [#(#terms),*];

            #[cfg_attr(optimised, inline(always))]
            fn #function<L: Lanes<Scalar = f64>>(terms: &[[f64; 2]; #count], x: L, y: L) -> [L; 2] {
                if L::HAS_SPARE_LANE { #both.unzip() } else { [#p, #q] }
            }
        })
    };
    let (forward, reverse) = (
        direction(true, quote!(FORWARD), quote!(forward_sums))?,
        direction(false, quote!(REVERSE), quote!(reverse_sums))?,
    );
    let [reaches, flattenings] = [near_meridian::REACHES, near_meridian::FLATTENINGS].map(Rounded::Extended);
    Some(quote! {
        const REACHES: [f64; 2] = #reaches;
        const FLATTENINGS: [f64; 2] = #flattenings;
        #forward
        #reverse
    })
}
