//! `tm`'s named ellipsoids, from the generator's list.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use tm_model::{Ellipsoid, number};

pub(crate) fn constants() -> TokenStream {
    let define = |ellipsoid: Ellipsoid| {
        let name = ellipsoid.name().unwrap_or_default();
        let constant = Ident::new(&screaming_case(name), Span::call_site());
        let (a, f) = (number::to_f64(ellipsoid.radius()), number::to_f64(ellipsoid.flattening()));
        let documentation = format!("a = {a} m, f = {}.", ellipsoid.flattening_text());
        let item = quote! {
            #[doc = #documentation]
            pub const #constant: Self = Self { radius: #a, flattening: #f };
        };
        (item, quote!((#name, Self::#constant)))
    };
    let (items, entries): (Vec<_>, Vec<_>) = Ellipsoid::named().map(define).unzip();
    quote! {
        #(#items)*
        const NAMED: &[(&str, Self)] = &[#(#entries),*];
    }
}

/// `Clarke1880Ign` becomes `CLARKE_1880_IGN`, and `WGS84` stays as it is.
fn screaming_case(name: &str) -> String {
    let mut constant = String::new();
    for (before, letter) in " ".chars().chain(name.chars()).zip(name.chars()) {
        if (before.is_lowercase() && !letter.is_lowercase()) || (before.is_numeric() && letter.is_uppercase())
        {
            constant.push('_');
        }
        constant.push(letter.to_ascii_uppercase());
    }
    constant
}
