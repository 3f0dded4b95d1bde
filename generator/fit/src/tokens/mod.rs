//! What `tm::fit!` expands to.

mod lanes;

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use crate::model::Output;
use crate::program::{Positions, Program, integer, offsets_turn, origin};
use crate::{Arithmetic, Fit};
use tm_model::{Float, Grid, length, number};
use tm_series::program::Rounded;
use tm_series::tokens::{Signature, constant_function, ident};

fn grid(grid: &Grid, tm: &TokenStream) -> TokenStream {
    let [radius, flattening, lat, lon, scale, easting, northing, unit] = [
        grid.ellipsoid.radius(),
        grid.ellipsoid.flattening(),
        &grid.origin_latitude,
        &grid.central_meridian,
        &grid.scale,
        &grid.false_easting,
        &grid.false_northing,
        &grid.unit,
    ]
    .map(|value| Rounded::Double(number::to_f64(value)));
    let turned = grid.south_orientated.then(|| quote!(.south_orientated()));
    quote! {
        #tm::Grid::new(#tm::__private::ellipsoid(#radius, #flattening))
            .with_origin(#tm::LatLon { lat: #lat, lon: #lon })
            .with_scale(#scale)
            .with_false_easting(#easting)
            .with_false_northing(#northing)
            .with_unit(#unit)
            #turned
    }
}

/// `PROJECTION`, which works on whole positions in doubles.
fn projection(fit: &Fit, tm: &TokenStream, summary: &str) -> TokenStream {
    let (model, grid) = (&fit.model, grid(&fit.grid, tm));
    let methods = Output::ALL.map(|output| lanes::method(model, output, tm));
    let (has_factors, is_on_own_datum) = (
        model.factors.is_some(),
        model.route.as_ref().is_none_or(|route| route.legs.is_empty()) && model.starts_in_degrees(),
    );
    let (kind, maker) = if model.starts_in_degrees() {
        (quote!(Fit), quote!(fit))
    } else {
        (quote!(GridFit), quote!(grid_fit))
    };
    quote! {
        /// The polynomials of [`PROJECTION`].
        #[derive(Clone, Copy, Debug)]
        pub struct Polynomials;

        #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
        impl #tm::__private::Fitted for Polynomials {
            const GRID: #tm::Grid = #grid;
            const HAS_FACTORS: bool = #has_factors;
            const IS_ON_OWN_DATUM: bool = #is_on_own_datum;
            #(#methods)*
        }

        #[doc = #summary]
        #[allow(dead_code, clippy::doc_markdown)]
        pub const PROJECTION: #tm::#kind<Polynomials> = #tm::__private::#maker();
    }
}

/// A plain `const fn`, in integers or on offsets in single precision.
fn plain(fit: &Fit, output: Output, summary: &str) -> Option<TokenStream> {
    let (name, is_integer) = (output.name(), fit.model.arithmetic == Arithmetic::Integer);
    let function = if is_integer {
        integer::function(&fit.model, output)?
    } else {
        fit.model.stage(output).map(|_| Program::new(&fit.model, output, Positions::Offsets).function)?
    };
    let results = function.results.iter().map(|name| ident(name));
    let ([input, returned], result, outside) = match (is_integer, output) {
        (false, _) => (
            [quote!(f32), quote!((f32, f32))],
            quote!((#(#results),*)),
            "Positions are offsets from the `ORIGIN` constants; NaN",
        ),
        (true, _) => {
            let [input, output] = if output == Output::Forward {
                [quote!(i32), quote!(i64)]
            } else {
                [quote!(i64), quote!(i32)]
            };
            (
                [input, quote!(::core::option::Option<(#output, #output)>)],
                quote!(::core::option::Option::Some((#(#results),*))),
                "`None`",
            )
        }
    };
    let turning = if offsets_turn(fit) {
        " Take the offset of a longitude the short way round, within ±180°, before you round it to `f32`."
    } else {
        ""
    };
    let documentation = format!(
        "Gives `({})`. {outside} outside the region.{turning}\n\n{summary}",
        function.results.join(", ")
    );
    let signature = Signature { name, documentation: &documentation, input, output: returned };
    Some(constant_function(&signature, &function, Float::Single, &quote!(), &result))
}

/// What `tm::fit!` expands to: `PROJECTION`, `ERROR_M`, `TERMS` and `BOUNDS`. `tm` is the path of that crate.
///
/// `documentation` is added to that of `PROJECTION`. Single precision adds plain functions on offsets, and integers
/// have only such functions.
pub fn fit(fit: &Fit, tm: &TokenStream, documentation: &str) -> TokenStream {
    let (region, arithmetic) = (&fit.region, fit.model.arithmetic);
    let bound = match fit.reverse_error() {
        Some(reverse) => format!("forward and {} in reverse", length::format(reverse, 3)),
        None => "both ways".to_owned(),
    };
    let summary = format!(
        "The projection from {}, within {} {bound}: {}.\n\n{documentation}",
        region.in_words(),
        length::format(fit.error(), 3),
        fit.cost()
    );
    let projection = (arithmetic != Arithmetic::Integer).then(|| projection(fit, tm, &summary));
    let plain_outputs: &[Output] = if arithmetic == Arithmetic::Double { &[] } else { &Output::ALL };
    let functions = plain_outputs.iter().filter_map(|&output| plain(fit, output, &summary));
    let offsets = origin(fit)
        .into_iter()
        .map(|(axis, value)| (format!("ORIGIN_{axis}"), "What offsets are measured from.", value));
    let factors =
        ["CONVERGENCE_ERROR_DEG", "SCALE_ERROR"].into_iter().zip(fit.factor_errors().into_iter().flatten());
    let factors =
        factors.map(|(name, value)| (name.to_owned(), "A proved bound on the error of this factor.", value));
    let errors = match fit.reverse_error() {
        Some(reverse) => vec![
            (
                "ERROR_M",
                "In metres: a proved bound on the true distance between a forward result and the truth.",
                fit.error(),
            ),
            ("REVERSE_ERROR_M", "The same for the reverse, with the rounding of its angles.", reverse),
        ],
        None => vec![(
            "ERROR_M",
            "In metres: a proved bound on the true distance between any result and the truth, with round-off.",
            fit.error(),
        )],
    };
    let errors = errors.into_iter().map(|(name, purpose, value)| (name.to_owned(), purpose, value));
    let constants = offsets.chain(factors).chain(errors).map(|(name, purpose, value)| {
        let (name, value) = (format_ident!("{name}"), Rounded::Double(value));
        quote! {
            #[doc = #purpose]
            #[allow(dead_code, clippy::unreadable_literal, clippy::approx_constant)]
            pub const #name: f64 = #value;
        }
    });
    let bounds = [region.west(), region.south(), region.east(), region.north()].map(Rounded::Double);
    let terms = fit.terms().map(Literal::usize_unsuffixed);
    quote! {
        #projection
        #(#functions)*
        #(#constants)*
        /// The number of coefficients, forward and in reverse.
        #[allow(dead_code)]
        pub const TERMS: [usize; 2] = [#(#terms),*];
        /// The region's west, south, east and north, in degrees.
        #[allow(dead_code, clippy::unreadable_literal, clippy::approx_constant)]
        pub const BOUNDS: [f64; 4] = [#(#bounds),*];
    }
}
