//! `coefficients!`.

mod expand;
mod validate;

pub(crate) fn expand(input: proc_macro2::TokenStream) -> syn::Result<proc_macro2::TokenStream> {
    expand::items(&validate::request(input)?)
        .map_err(|error| syn::Error::new(proc_macro2::Span::call_site(), error))
}
