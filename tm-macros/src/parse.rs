//! Splits the input into `key = value` arguments, keeping the spans.

use std::collections::BTreeMap;

use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Ident, Result, Token};

use crate::value::{Value, comma_separated};

/// The arguments that have not been taken yet.
pub(crate) struct Arguments(BTreeMap<String, (Ident, Value)>);

impl Arguments {
    /// `example` is an argument to show where the input has none.
    pub(crate) fn parse(input: proc_macro2::TokenStream, keys: &[&str], example: &str) -> Result<Self> {
        let argument = |input: ParseStream<'_>| {
            let shape = Error::new(input.span(), format_args!("expected `key = value`, such as `{example}`"));
            let key = input.call(Ident::parse_any).map_err(|_| shape.clone())?;
            if input.parse::<Token![=]>().is_err() || input.is_empty() || input.peek(Token![,]) {
                return Err(shape);
            }
            Ok((key, input.parse::<Value>()?))
        };
        let mut all = BTreeMap::new();
        for (key, value) in (|input: ParseStream<'_>| comma_separated(input, argument)).parse2(input)? {
            let (name, span) = (key.unraw().to_string(), key.span());
            if !keys.contains(&name.as_str()) {
                return Err(Error::new(
                    span,
                    format_args!("unknown key `{name}`; use one of {}", keys.join(", ")),
                ));
            }
            if all.insert(name.clone(), (key, value)).is_some() {
                return Err(Error::new(span, format_args!("`{name}` is repeated; give it only once")));
            }
        }
        Ok(Self(all))
    }

    pub(crate) fn take(&mut self, key: &str) -> Option<Value> {
        self.0.remove(key).map(|(_, value)| value)
    }

    pub(crate) fn first_left(&self) -> Option<&Ident> {
        self.0.values().next().map(|(key, _)| key)
    }
}
