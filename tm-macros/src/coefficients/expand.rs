//! Asks the generator for the tokens of a request.

use proc_macro2::TokenStream;
use quote::quote;
use tm_model::length;
use tm_series::tokens::{self, Style};
use tm_series::{Error, SeriesName, Table, Variable, derive, longitude};

use super::validate::{Form, Guarantee, Request};

pub(super) fn items(request: &Request) -> Result<TokenStream, Error> {
    // The geodesic series have a variable of their own, and take no other.
    let in_variable = |table: &Table| {
        if request.variable == Variable::default() {
            Ok(table.clone())
        } else {
            table.in_variable(request.variable)
        }
    };
    let (in_powers, in_harmonics): (Vec<SeriesName>, _) =
        request.series.iter().partition(|name| name.quantity().is_some());
    let tables: Vec<Table> =
        derive(&in_harmonics, request.order)?.iter().map(in_variable).collect::<Result<_, _>>()?;
    let style = Style { float: request.float, ..Style::default() };
    let quantities: Vec<_> = in_powers.iter().filter_map(|name| name.quantity()).collect();
    let powers = (!quantities.is_empty())
        .then(|| tokens::longitude_powers(&longitude::derive(&quantities, request.order)?, &style))
        .transpose()?;
    if tables.is_empty() {
        let order = request.order;
        return Ok(quote! {
            /// The highest power of the longitude that is kept.
            #[allow(dead_code)]
            pub const ORDER: usize = #order;
            #powers
        });
    }
    let mut series = TokenStream::new();
    for alike in tables.chunk_by(|one, next| one.variable() == next.variable()) {
        series.extend(match request.form {
            Form::Functions => tokens::functions(alike, &style),
            Form::Arrays => tokens::arrays(alike, request.float),
            Form::Numerators(float) => tokens::numerators(alike, float),
        }?);
    }
    let order = tokens::order(&tables[..1])?;
    let order = request
        .guarantee
        .iter()
        .fold(order, |item, guarantee| with_guarantee(&item, guarantee, request.order));
    Ok(quote!(#order #series #powers))
}

/// The constants of the guarantee, which is stated on them and on `order_item`.
fn with_guarantee(order_item: &TokenStream, guarantee: &Guarantee, order: usize) -> TokenStream {
    let Guarantee { ellipsoid, tolerance, distance, truncation, round_off } = guarantee;
    let place = match distance {
        Some(distance) => format!("within {} of the central meridian", length::format(*distance, 6)),
        None => "as a distance along the meridian".to_owned(),
    };
    let statement = format!(
        "On `{ellipsoid}`, {place}, order {order} is the lowest at which every series here is accurate to {}: \
         the truncation error is at most {} ({}), and round-off adds up to {} (measured).",
        length::format(*tolerance, 6),
        length::format(length::rounded_up(truncation.metres, 3), 3),
        if truncation.is_proved { "proved" } else { "an estimate" },
        length::format(*round_off, 2),
    );
    let mut constants = vec![
        (quote!(TOLERANCE_M), "The error that was allowed, in metres.", tolerance),
        (
            quote!(TRUNCATION_M),
            "A bound on the truncation error of every series, in metres.",
            &truncation.metres,
        ),
        (quote!(ROUND_OFF_M), "The allowance for round-off, in metres.", round_off),
    ];
    if let Some(distance) = distance {
        let meaning = "How far from the central meridian the guarantee holds, in metres.";
        constants.push((quote!(DISTANCE_M), meaning, distance));
    }
    let constants = constants.into_iter().map(|(name, meaning, metres)| {
        quote! {
            #[doc = #meaning]
            ///
            #[doc = #statement]
            #[allow(dead_code, clippy::unreadable_literal)]
            pub const #name: f64 = #metres;
        }
    });
    quote! {
        #(#constants)*
        #[doc = #statement]
        ///
        #order_item
    }
}
