//! Asks the generator for source text, and turns it into tokens.

use proc_macro::{Span, TokenStream};
use tm_generator::emit::{self, Format, Options};
use tm_generator::{Ellipsoid, derive, length, number};

use crate::diagnostic::Diagnostic;
use crate::validate::{Guarantee, Request};

fn at_call_site(error: impl ToString) -> Diagnostic {
    Diagnostic::new(Span::call_site(), error)
}

pub(crate) fn coefficients(request: &Request) -> Result<TokenStream, Diagnostic> {
    let tables = derive(&request.series, request.order).map_err(at_call_site)?;
    let mut options = Options::default();
    options.float = request.float;
    let items = if request.arrays {
        emit::rust_arrays(&tables, request.float)
    } else {
        emit::render(&tables, Format::RUST, &options)
    };
    // The attribute protects the layout of a file, and means nothing in an expansion.
    let mut source = items.map_err(at_call_site)?.replace("#[rustfmt::skip]", "");
    if let Some(guarantee) = &request.guarantee {
        source = with_guarantee(&source, guarantee, request.order);
    }
    source.parse().map_err(at_call_site)
}

/// Adds the constants of the guarantee, and states it on them and on `ORDER`, the first item.
fn with_guarantee(items: &str, guarantee: &Guarantee, order: usize) -> String {
    let Guarantee { ellipsoid, tolerance, distance, truncation, round_off } = guarantee;
    let statement = format!(
        "On `{ellipsoid}`, within {} of the central meridian, order {order} is the lowest that is accurate to {}: \
         its truncation error is at most {}, and round-off adds up to {}.",
        length::format(*distance, 6),
        length::format(*tolerance, 6),
        length::format(*truncation, 3),
        length::format(*round_off, 2),
    );
    let constants = [
        ("TOLERANCE_M", "The error that was allowed", tolerance),
        ("DISTANCE_M", "How far from the central meridian the guarantee holds", distance),
        ("TRUNCATION_M", "A bound on the truncation error", truncation),
        ("ROUND_OFF_M", "The allowance for round-off", round_off),
    ];
    let define = |(name, meaning, metres): (&str, &str, &f64)| {
        format!(
            "/// {meaning}, in metres.\n///\n/// {statement}\n\
             #[allow(dead_code, clippy::unreadable_literal)]\npub const {name}: f64 = {metres:?};\n"
        )
    };
    format!("{}/// {statement}\n///\n{items}", constants.map(define).concat())
}

pub(crate) fn named_ellipsoids() -> Result<TokenStream, Diagnostic> {
    let (mut constants, mut list) = (String::new(), String::new());
    for ellipsoid in Ellipsoid::named() {
        let name = ellipsoid.name().unwrap_or_default();
        let constant = screaming_case(name);
        let (a, f) = (number::to_f64(ellipsoid.radius()), number::to_f64(ellipsoid.flattening()));
        constants += &format!(
            "/// a = {a} m, f = {}.\npub const {constant}: Self = Self {{ radius: {a:?}, flattening: {f:?} }};\n",
            ellipsoid.flattening_text()
        );
        list += &format!("({name:?}, Self::{constant}),");
    }
    format!("{constants} const NAMED: &[(&str, Self)] = &[{list}];").parse().map_err(at_call_site)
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
