//! The value of an argument: a list, a string, a number with perhaps a unit, or a name.

use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Ident, Lit, LitInt, LitStr, Result, Token, bracketed, token};
use tm_model::{Rational, length, number};

use crate::literal::{self, Number};

pub(crate) struct Value {
    pub(crate) span: Span,
    kind: Kind,
}

enum Kind {
    List(Vec<Value>),
    /// A string, or a name such as `geographic-to-conformal`.
    Text(String),
    Number(Number),
}

/// Items with commas between them, up to the end of the input.
pub(crate) fn comma_separated<T>(
    input: ParseStream<'_>,
    item: impl Fn(ParseStream<'_>) -> Result<T>,
) -> Result<Vec<T>> {
    let mut items = Vec::new();
    loop {
        while input.parse::<Option<Token![,]>>()?.is_some() {}
        if input.is_empty() {
            return Ok(items);
        }
        items.push(item(input)?);
        if starts_argument(input) {
            let key = input.call(Ident::parse_any)?;
            return Err(Error::new(key.span(), format_args!("put a comma before `{key}`")));
        }
        if !input.is_empty() && !input.peek(Token![,]) {
            return Err(input.error("expected a comma: a value is one literal, a fraction or a name"));
        }
    }
}

fn starts_argument(input: ParseStream<'_>) -> bool {
    input.peek(Ident::peek_any) && input.peek2(Token![=])
}

/// Words run together, as in `us-ft` or `Airy 1830`. Nothing if no word comes next.
fn name(input: ParseStream<'_>) -> Result<String> {
    let mut name = String::new();
    while input.peek(Ident::peek_any) && !starts_argument(input) {
        name += &input.call(Ident::parse_any)?.unraw().to_string();
        if input.parse::<Option<Token![-]>>()?.is_some() {
            name.push('-');
        }
        name.extend(input.parse::<Option<LitInt>>()?.map(|digits| digits.to_string()));
    }
    Ok(name)
}

fn signed(input: ParseStream<'_>) -> Result<Number> {
    let negative = input.parse::<Option<Token![-]>>()?.is_some();
    input.parse::<Option<Token![+]>>()?;
    let expected = |error: Error| Error::new(error.span(), "expected a literal or a name");
    literal::number(&input.parse::<Lit>().map_err(expected)?, negative)
}

/// A literal or a fraction of two, and then perhaps a unit. `1/297` is the fraction, and not Rust's 0.
fn quantity(input: ParseStream<'_>) -> Result<Number> {
    let mut number = signed(input)?;
    if number.unit.is_empty() && input.parse::<Option<Token![/]>>()?.is_some() {
        let (span, below) = (input.span(), signed(input)?);
        if below.value == Rational::default() {
            return Err(Error::new(span, "this fraction divides by zero"));
        }
        number = Number { value: number.value / below.value, is_integer: false, unit: below.unit };
    }
    if !number.unit.is_empty() && input.parse::<Option<Token![-]>>()?.is_some() {
        number.unit.push('-');
    }
    number.unit += &name(input)?;
    Ok(number)
}

impl Parse for Value {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let span = input.span();
        let kind = if input.peek(token::Bracket) {
            let items;
            bracketed!(items in input);
            Kind::List(comma_separated(&items, Self::parse)?)
        } else if let Some(string) = input.parse::<Option<LitStr>>()? {
            if !string.suffix().is_empty() {
                return Err(Error::new(span, "a string takes no suffix"));
            }
            Kind::Text(string.value())
        } else if input.peek(Ident::peek_any) {
            Kind::Text(name(input)?)
        } else {
            Kind::Number(quantity(input)?)
        };
        Ok(Self { span, kind })
    }
}

impl Value {
    pub(crate) fn error(&self, message: impl std::fmt::Display) -> Error {
        Error::new(self.span, message)
    }

    /// The value as the generator reads it, and as messages show it.
    pub(crate) fn text(&self) -> String {
        match &self.kind {
            Kind::List(items) => format!("[{}]", Vec::from_iter(items.iter().map(Self::text)).join(", ")),
            Kind::Text(text) => text.clone(),
            Kind::Number(Number { value, unit, .. }) => {
                format!("{} {unit}", number::to_exact(value)).trim_end().to_owned()
            }
        }
    }

    pub(crate) fn parsed<T: std::str::FromStr<Err: std::fmt::Display>>(&self) -> Result<T> {
        self.text().parse().map_err(|error| self.error(error))
    }

    /// Digits may be grouped in a string as they may in a literal.
    fn digits(&self) -> String {
        self.text().replace('_', "")
    }

    pub(crate) fn integer(&self) -> Option<usize> {
        if !matches!(self.kind, Kind::Number(Number { is_integer: false, .. })) {
            self.digits().parse().ok()
        } else {
            None
        }
    }

    pub(crate) fn exact(&self) -> Result<Rational> {
        number::parse(&self.digits()).map_err(|error| self.error(error))
    }

    pub(crate) fn metres(&self) -> Result<f64> {
        length::parse(&self.digits()).map_err(|error| self.error(error))
    }

    /// The items of `[a, b]`. Anything else is a list of one.
    pub(crate) fn items(&self) -> &[Self] {
        match &self.kind {
            Kind::List(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    pub(crate) fn choice<T: Copy>(&self, what: &str, options: &[(&str, T)]) -> Result<T> {
        let text = self.text();
        options.iter().find(|(name, _)| *name == text).map(|&(_, chosen)| chosen).ok_or_else(|| {
            let names: Vec<&str> = options.iter().map(|(name, _)| *name).collect();
            self.error(format_args!("`{text}` is not a valid {what}; use {}", names.join(" or ")))
        })
    }
}
