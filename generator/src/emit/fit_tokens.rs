//! A fit, and UTM's polynomials, as tokens over `tm`'s vector lanes.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::horner::Rounded;
use crate::approx::fit::near_meridian::{self, Table};
use crate::approx::fit::program::{Atom, Operation};
use crate::approx::fit::{Fit, Parity, Polynomial, Stage};
use crate::model::{Error, Float, number};

impl ToTokens for Atom {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Self::Name(name) => format_ident!("{name}").to_tokens(tokens),
            Self::Number(value) => {
                let value = Rounded::Double(*value);
                tokens.extend(quote!(like.constant(#value)));
            }
        }
    }
}

fn horner(x: &impl ToTokens, highest_first: impl Iterator<Item = TokenStream>) -> Option<TokenStream> {
    horner_by(&quote!(mul_add), x, highest_first)
}

fn horner_by(
    step: &TokenStream,
    x: &impl ToTokens,
    highest_first: impl Iterator<Item = TokenStream>,
) -> Option<TokenStream> {
    highest_first.reduce(|sum, coefficient| quote!(#sum.#step(#x, #coefficient)))
}

fn expression(operation: &Operation) -> Option<TokenStream> {
    Some(match operation {
        Operation::Sum(a, b) => quote!(#a + #b),
        Operation::Difference(a, b) => quote!(#a - #b),
        Operation::Product(a, b) => quote!(#a * #b),
        Operation::Quotient(a, b) => quote!(#a / #b),
        Operation::Horner(x, all) => {
            horner_by(&quote!(horner_step), x, all.iter().map(ToTokens::to_token_stream))?
        }
        Operation::Select([a, b, yes, no]) if (a, b) == (yes, no) => quote!(#a.lesser(#b)),
        Operation::Select([a, b, yes, no]) if (a, b) == (no, yes) => quote!(#a.greater(#b)),
        Operation::Select([a, b, yes, no]) => quote!(L::select(#a.at_most(#b), #yes, #no)),
        Operation::OrNan { test, value } => quote!(#value.or_nan(#test)),
        Operation::Within(tests) => {
            let test = |(value, [low, high]): &(Atom, [f64; 2])| {
                let (is_symmetric, [low, high]) = (*low == -high, [*low, *high].map(Atom::Number));
                if is_symmetric {
                    quote!(#value.abs().at_most(#high))
                } else {
                    quote!(L::both(#low.at_most(#value), #value.at_most(#high)))
                }
            };
            tests.iter().map(test).reduce(|all, test| quote!(L::both(#all, #test)))?
        }
    })
}

/// The rows of two staircases as one of pairs. The shorter is padded with zeros, which change no bit.
fn zipped<T: Clone>([one, other]: [&[Vec<T>]; 2], zero: &T) -> Vec<Vec<[T; 2]>> {
    let row = |j: usize| {
        let rows = [one, other].map(|rows| rows.get(j).map_or(&[][..], Vec::as_slice));
        (0..rows[0].len().max(rows[1].len()))
            .map(|i| rows.map(|row| row.get(i).unwrap_or(zero).clone()))
            .collect()
    };
    (0..one.len().max(other.len())).map(row).collect()
}

/// For a single point, `x` and `y` again in the two lanes of one register, in half the instructions.
fn side_by_side(stage: &Stage) -> TokenStream {
    let [u, v] = [(0, quote!(u)), (1, quote!(v))].map(|(axis, plain)| {
        if stage.outputs[0].parities[axis] == Parity::Any { plain } else { quote!(#plain * #plain) }
    });
    let pair = |values: &[f64; 2]| {
        let values = Rounded::Extended(*values);
        quote!(like.pair(#values))
    };
    let rows = zipped(stage.outputs.each_ref().map(|output| &output.rows[..]), &0.0);
    let sum = horner(&v, rows.iter().rev().filter_map(|row| horner(&u, row.iter().rev().map(pair))));
    let odd_factor = |output: &Polynomial| match output.parities {
        [Parity::Odd, _] => Some(quote!(u)),
        [_, Parity::Odd] => Some(quote!(v)),
        _ => None,
    };
    let last = stage.outputs.iter().any(|output| odd_factor(output).is_some()).then(|| {
        let [x, y] =
            stage.outputs.each_ref().map(|output| odd_factor(output).unwrap_or(quote!(like.constant(1.0))));
        // Adding −0 changes no bit either.
        let offsets = pair(
            &stage.outputs.each_ref().map(|output| if output.offset == 0.0 { -0.0 } else { output.offset }),
        );
        quote!(.mul_add(#x.zip(#y), #offsets))
    });
    quote!(let [x, y] = if L::HAS_SPARE_LANE { #sum #last.unzip() } else { [x, y] };)
}

/// What `tm::fit!` expands to: `PROJECTION`, `ERROR_M`, `TERMS` and `BOUNDS`. `tm` is the path of that crate.
///
/// `documentation` is added to that of `PROJECTION`.
///
/// # Errors
/// Unless the fit is in double precision.
pub fn fit(fit: &Fit, tm: &TokenStream, documentation: &str) -> Result<TokenStream, Error> {
    if fit.float != Float::Double {
        return Err(Error::Invalid(
            "a tm::Projection is in doubles; `tmerc fit --float f32` writes single precision".to_owned(),
        ));
    }
    let [forward, reverse] = [true, false].map(|forward| {
        let program = fit.program(forward, true);
        let steps = program.steps.iter().map(|(name, operation)| {
            let (name, value) = (format_ident!("{name}"), expression(operation));
            // `y` is the last step of the polynomials.
            let paired = (name == "y")
                .then(|| side_by_side(if forward { &fit.model.forward } else { &fit.model.reverse }));
            quote!(let #name = #value; #paired)
        });
        quote!(#(#steps)*)
    });
    let (grid, region) = (&fit.grid, &fit.region);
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
    let bounds = [region.west(), region.south(), region.east(), region.north()].map(Rounded::Double);
    let (error, terms) = (Rounded::Double(fit.error()), fit.terms().map(Literal::usize_unsuffixed));
    let summary = format!(
        "The projection from {}, within {} both ways: {}.\n\n{documentation}",
        region.in_words(),
        crate::model::length::format(fit.error(), 3),
        fit.cost()
    );
    Ok(quote! {
        /// The polynomials of [`PROJECTION`].
        #[derive(Clone, Copy, Debug)]
        pub struct Polynomials;

        #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
        impl #tm::__private::Fitted for Polynomials {
            const GRID: #tm::Grid = #tm::Grid::new(#tm::__private::ellipsoid(#radius, #flattening))
                .with_origin(#tm::LatLon { lat: #lat, lon: #lon })
                .with_scale(#scale)
                .with_false_easting(#easting)
                .with_false_northing(#northing)
                .with_unit(#unit)
                #turned;

            #[inline(always)]
            fn forward<L: #tm::__private::Lanes>([lon, lat]: [L; 2]) -> [L; 2] {
                let like = lat;
                #forward
                [easting, northing]
            }

            #[inline(always)]
            fn reverse<L: #tm::__private::Lanes>([easting, northing]: [L; 2]) -> [L; 2] {
                let like = northing;
                #reverse
                [lon, lat]
            }
        }

        #[doc = #summary]
        #[allow(dead_code, clippy::doc_markdown)]
        pub const PROJECTION: #tm::Fit<Polynomials> = #tm::__private::fit();
        /// In metres: a bound on the true distance between any result and the truth, with round-off.
        #[allow(dead_code, clippy::unreadable_literal)]
        pub const ERROR_M: f64 = #error;
        /// The number of coefficients, forward and in reverse.
        #[allow(dead_code)]
        pub const TERMS: [usize; 2] = [#(#terms),*];
        /// The region's west, south, east and north, in degrees.
        #[allow(dead_code, clippy::unreadable_literal, clippy::approx_constant)]
        pub const BOUNDS: [f64; 4] = [#(#bounds),*];
    })
}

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
