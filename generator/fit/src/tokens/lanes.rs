//! The steps of a fit as tokens over `tm`'s vector lanes.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use crate::model::{Model, Output};
use crate::plane::{Axis, Pair, Span};
use crate::polynomial::Polynomial;
use crate::program::{Names, Polynomials, Positions, Program};
use crate::stage::Stage;
use crate::staircase::Parity;
use tm_series::program::{Expr, Operator, Place, Rounded, Step};
use tm_series::tokens::lanes::{horner, zipped};
use tm_series::tokens::{ident, operator};

fn expression(value: &Expr) -> TokenStream {
    let parts: Vec<TokenStream> = value.parts().into_iter().map(expression).collect();
    match (value, &parts[..]) {
        (Expr::Number(value), _) => {
            let value = Rounded::Double(*value);
            quote!(like.constant(#value))
        }
        (Expr::Name(name), _) => ident(name).into_token_stream(),
        (Expr::Infix(_, Operator::AtMost, _), [left, right]) => quote!(#left.at_most(#right)),
        (Expr::Infix(_, own, _), [left, right]) => {
            let own = operator(*own);
            quote!(#left #own #right)
        }
        (Expr::Horner(..), [first, later @ .., x]) => {
            later.iter().fold(first.clone(), |sum, c| quote!(#sum.horner_step(#x, #c)))
        }
        (Expr::Select(_), [test, yes, no]) => quote!(L::select(#test, #yes, #no)),
        (Expr::OrNan(_), [test, value]) => quote!(#value.or_nan(#test)),
        (Expr::Within(tests), values) => {
            let test = |((_, span), value): (&(Expr, Span), &TokenStream)| {
                let [low, high] = [span.low, span.high].map(|end| expression(&end.into()));
                if span.low == -span.high {
                    quote!(#value.abs().at_most(#high))
                } else {
                    quote!(L::both(#low.at_most(#value), #value.at_most(#high)))
                }
            };
            tests
                .iter()
                .zip(values)
                .map(test)
                .reduce(|all, test| quote!(L::both(#all, #test)))
                .unwrap_or_default()
        }
        _ => quote!(::core::compile_error!("a fit has no use for this step")),
    }
}

/// For a single point, the two sums again in the two lanes of one register, in half the instructions.
fn side_by_side(stage: &Stage, Polynomials { variables, sums, .. }: &Polynomials) -> Option<TokenStream> {
    // A constant has no sum to share.
    let Pair { east: Expr::Name(east), north: Expr::Name(north) } = sums else { return None };
    let (east, north) = (ident(east), ident(north));
    let outputs = [&stage.polynomials.east, &stage.polynomials.north];
    let [u, v] = [Axis::North, Axis::East].map(|axis| {
        let plain = expression(&variables[axis]);
        if outputs[0].parities[axis] == Parity::Any { plain } else { quote!(#plain * #plain) }
    });
    let pair = |values: &[f64; 2]| {
        let values = Rounded::Extended(*values);
        quote!(like.pair(#values))
    };
    let rows = zipped(outputs.map(|output| &output.rows[..]), &0.0);
    let sum = horner(&v, rows.iter().rev().filter_map(|row| horner(&u, row.iter().rev().map(pair))));
    let odd_factor = |output: &Polynomial| match [output.parities.north, output.parities.east] {
        [Parity::Odd, _] => Some(expression(&variables.north)),
        [_, Parity::Odd] => Some(expression(&variables.east)),
        _ => None,
    };
    let last = outputs.iter().any(|output| odd_factor(output).is_some()).then(|| {
        let [x, y] = outputs.map(|output| odd_factor(output).unwrap_or(quote!(like.constant(1.0))));
        // Adding −0 changes no bit either.
        let offsets = pair(&outputs.map(|output| if output.offset == 0.0 { -0.0 } else { output.offset }));
        quote!(.mul_add(#x.zip(#y), #offsets))
    });
    Some(quote!(let [#east, #north] = if L::HAS_SPARE_LANE { #sum #last.unzip() } else { [#east, #north] };))
}

fn statement(step: &Step) -> TokenStream {
    let Step::Set(Place::Constant(name) | Place::Scaled(name), value) = step else {
        return quote!(::core::compile_error!("a fit only names values"););
    };
    let (name, value) = (ident(name), expression(value));
    quote!(let #name = #value;)
}

/// A method of `Fitted`. Its pairs are east first.
pub(super) fn method(model: &Model, output: Output, tm: &TokenStream) -> Option<TokenStream> {
    let (stage, name) = (model.stage(output)?, ident(output.name()));
    let [[east, north], [first, second]] =
        Names::of(model, output).map(|names| names.pair.map(ident).array());
    // The two polynomials can share lanes if they have the same even and odd parts, and no slope apart.
    let is_paired = output != Output::Factors && stage.polynomials.east.slope.is_none();
    let Program { function, polynomials, .. } = Program::new(model, output, Positions::Whole);
    let mut steps = Vec::from_iter(function.steps.iter().map(statement));
    if is_paired && let Some(paired) = side_by_side(stage, &polynomials) {
        steps.insert(polynomials.steps, paired);
    }
    Some(quote! {
        #[inline(always)]
        fn #name<L: #tm::__private::Lanes>([#east, #north]: [L; 2]) -> [L; 2] {
            let like = #north;
            #(#steps)*
            [#first, #second]
        }
    })
}
