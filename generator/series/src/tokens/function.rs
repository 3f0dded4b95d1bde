//! The steps of a function as tokens, on plain numbers.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};

use crate::error::Error;
use crate::program::{Expr, Fraction, Function, Operator, Place, Rounded, Step};
use tm_model::{Float, Rational, number};

impl ToTokens for Rounded {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match *self {
            Self::Single(value) => signed(value < 0.0, Literal::f32_suffixed(value.abs())),
            Self::Double(value) => signed(value.is_sign_negative(), Literal::f64_unsuffixed(value.abs())),
            Self::Extended(pair) => {
                let pair = pair.map(Self::Double);
                quote!([#(#pair),*])
            }
            Self::Wide(_) => quote!(::core::compile_error!("Rust has no such float")),
        });
    }
}

/// A negative literal is two tokens in source, and some tools take it no other way.
pub(super) fn signed(negative: bool, magnitude: Literal) -> TokenStream {
    if negative { quote!(-#magnitude) } else { quote!(#magnitude) }
}

pub(super) fn entry_type(float: Float) -> Result<TokenStream, Error> {
    match float {
        Float::Single => Ok(quote!(f32)),
        Float::Double => Ok(quote!(f64)),
        Float::Extended => Ok(quote!([f64; 2])),
        Float::LongDouble | Float::Quadruple => Err(Error::NotInRust(float)),
    }
}

pub fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

pub fn operator(operator: Operator) -> TokenStream {
    match operator {
        Operator::Plus => quote!(+),
        Operator::Minus => quote!(-),
        Operator::Times => quote!(*),
        Operator::Over => quote!(/),
        Operator::AtMost => quote!(<=),
        Operator::Below => quote!(<),
        Operator::And => quote!(&&),
    }
}

fn expression(value: &Expr, float: Float) -> TokenStream {
    let parts: Vec<TokenStream> = value.parts().into_iter().map(|part| expression(part, float)).collect();
    match (value, &parts[..]) {
        (Expr::Number(value), _) if float == Float::Single => {
            Rounded::Single(*value as f32).into_token_stream()
        }
        (Expr::Number(value), _) => Rounded::Double(*value).into_token_stream(),
        (Expr::Integer(value), _) => signed(*value < 0, Literal::u64_unsuffixed(value.unsigned_abs())),
        (Expr::Name(name), _) => ident(name).into_token_stream(),
        (Expr::Element(index), _) => quote!(c[#index]),
        (Expr::Infix(_, own, _), [left, right]) => {
            let own = operator(*own);
            quote!((#left #own #right))
        }
        (Expr::Wide(_), [value]) => quote!((#value as i64)),
        (Expr::Narrow(_), [value]) => quote!((#value as i32)),
        (Expr::Shifted(_, bits), [value]) => {
            let bits = Literal::u32_unsuffixed(*bits);
            quote!((#value >> #bits))
        }
        (Expr::Terms(_), terms) => quote!((#(#terms)+*)),
        (Expr::Horner(..), [first, later @ .., x]) => {
            later.iter().fold(first.clone(), |sum, c| quote!((#sum * #x + #c)))
        }
        (Expr::Within(tests), values) => {
            let ends = |end: fn(&crate::program::Span) -> f64| {
                tests.iter().map(move |(_, span)| expression(&end(span).into(), float))
            };
            let (lows, highs) = (ends(|span| span.low), ends(|span| span.high));
            quote!(#((#lows <= #values) & (#values <= #highs))&*)
        }
        (Expr::Select(_), [test, yes, no]) => quote!(if #test { #yes } else { #no }),
        (Expr::OrNan(_), [test, value]) => quote!(if #test { #value } else { 0.0 / 0.0 }),
        _ => quote!(::core::compile_error!("a macro has no use for this step")),
    }
}

fn coefficient(Fraction { value, rounded, .. }: &Fraction) -> TokenStream {
    let whole =
        |integer: &num_bigint::BigInt| Rounded::Double(number::to_f64(&Rational::from(integer.clone())));
    let (above, below) = (whole(value.numer()), whole(value.denom()));
    match rounded {
        Some(rounded) => quote!(#rounded),
        None if value.is_integer() => quote!(#above),
        None => quote!(#above / #below),
    }
}

fn polynomial(terms: &[Fraction]) -> Option<TokenStream> {
    terms.iter().rev().fold(None, |inner, term| {
        let value = coefficient(term);
        let sum = inner.map_or_else(|| value.clone(), |inner| quote!(#value + #inner));
        Some(term.factor.as_deref().map(ident).map_or_else(|| sum.clone(), |factor| quote!(#factor * (#sum))))
    })
}

fn statement(place: &Place, value: &impl ToTokens) -> TokenStream {
    let target = match place {
        Place::Element(index) => quote!(c[#index]),
        Place::Again(name) => ident(name).into_token_stream(),
        Place::Constant(name) | Place::Scaled(name) => {
            let name = ident(name);
            quote!(let #name)
        }
        Place::Variable(name) => {
            let name = ident(name);
            quote!(let mut #name)
        }
        Place::Integer(name, bits) => {
            let (name, kind) = (ident(name), format_ident!("i{bits}"));
            quote!(let #name: #kind)
        }
    };
    quote!(#target = #value;)
}

pub struct Signature<'a> {
    pub name: &'a str,
    pub documentation: &'a str,
    /// The type of each parameter.
    pub input: TokenStream,
    pub output: TokenStream,
}

/// A documented `const fn`. `start` comes before the steps, and `result` after them.
pub fn constant_function(
    Signature { name, documentation, input, output }: &Signature<'_>,
    function: &Function,
    float: Float,
    start: &TokenStream,
    result: &TokenStream,
) -> TokenStream {
    let steps = function.steps.iter().map(|step| match step {
        Step::Set(place, value) => statement(place, &expression(value, float)),
        Step::Polynomial { place, terms, .. } => statement(place, &polynomial(terms)),
        Step::Require(test, _) => {
            let test = expression(test, float);
            quote!(if !#test { return ::core::option::Option::None; })
        }
        Step::Comment(_) => TokenStream::new(),
        Step::Repeat(..) | Step::CountDown(..) | Step::BreakIf(_) => {
            quote!(::core::compile_error!("a macro has no use for a loop");)
        }
    });
    let (name, parameters) = (ident(name), function.parameters.iter().map(|name| ident(name)));
    quote! {
        #[doc = #documentation]
        #[must_use]
        #[allow(dead_code, non_snake_case, unused_variables, unused_parens, clippy::all, clippy::pedantic, clippy::nursery)]
        pub const fn #name(#(#parameters: #input),*) -> #output {
            #start
            #(#steps)*
            #result
        }
    }
}
