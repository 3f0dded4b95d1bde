//! Polynomials as tokens over `tm`'s vector lanes.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

pub fn horner(x: &impl ToTokens, highest_first: impl Iterator<Item = TokenStream>) -> Option<TokenStream> {
    highest_first.reduce(|sum, coefficient| quote!(#sum.mul_add(#x, #coefficient)))
}

/// The rows of two staircases as one of pairs. The shorter is padded with zeros, which change no bit.
pub fn zipped<T: Clone>([one, other]: [&[Vec<T>]; 2], zero: &T) -> Vec<Vec<[T; 2]>> {
    let row = |j: usize| {
        let rows = [one, other].map(|rows| rows.get(j).map_or(&[][..], Vec::as_slice));
        (0..rows[0].len().max(rows[1].len()))
            .map(|i| rows.map(|row| row.get(i).unwrap_or(zero).clone()))
            .collect()
    };
    (0..one.len().max(other.len())).map(row).collect()
}
