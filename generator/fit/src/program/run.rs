//! Runs the program of a fit, in the arithmetic that emitted code has.

use std::ops::Range;
use std::sync::Arc;

use tm_series::program::{Expr, Operator, Step};

use super::{Positions, Program};
use crate::Fit;
use crate::model::Output;
use crate::polynomial::rounded;
use tm_model::Float;

/// An expression with each name looked up once. It takes the values so far.
type Compiled = Box<dyn Fn(&[f64]) -> f64 + Send + Sync + std::panic::RefUnwindSafe>;

fn compile(expression: &Expr, names: &[&str], float: Float) -> Compiled {
    let parts: Vec<Compiled> =
        expression.parts().into_iter().map(|part| compile(part, names, float)).collect();
    let round = move |value: f64| rounded(value, float);
    match *expression {
        Expr::Number(value) => Box::new(move |_| value),
        Expr::Name(ref name) => {
            let place = names.iter().position(|known| known == name).unwrap_or(usize::MAX);
            Box::new(move |values| values.get(place).map_or(f64::NAN, |&value| round(value)))
        }
        Expr::Infix(_, operator, _) => Box::new(move |values| {
            let (a, b) = (parts[0](values), parts[1](values));
            round(match operator {
                Operator::Plus => a + b,
                Operator::Minus => a - b,
                Operator::Times | Operator::And => a * b,
                Operator::Over => a / b,
                Operator::AtMost => f64::from(a <= b),
                Operator::Below => f64::from(a < b),
            })
        }),
        Expr::Horner(..) => Box::new(move |values| {
            let (x, later) = (parts[parts.len() - 1](values), &parts[1..parts.len() - 1]);
            later.iter().fold(parts[0](values), |sum, c| round(round(sum * x) + c(values)))
        }),
        Expr::Within(ref tests) => {
            let spans: Vec<_> = tests.iter().map(|(_, span)| *span).collect();
            Box::new(move |values| {
                f64::from(parts.iter().zip(&spans).all(|(part, span)| span.holds(part(values))))
            })
        }
        Expr::Select(_) | Expr::OrNan(_) => Box::new(move |values| {
            parts.get(if parts[0](values) == 1.0 { 1 } else { 2 }).map_or(f64::NAN, |part| part(values))
        }),
        _ => unreachable!("a fit calls no function and keeps no state"),
    }
}

fn compile_steps(Program { function, narrow, .. }: &Program, float: Float) -> Vec<Compiled> {
    let mut names: Vec<&str> = function.parameters.iter().map(String::as_str).collect();
    let in_float =
        |index: usize, narrow: &Range<usize>| if narrow.contains(&index) { float } else { Float::Double };
    let mut steps = Vec::new();
    for (index, step) in function.steps.iter().enumerate() {
        if let Step::Set(place, value) = step {
            steps.push(compile(value, &names, in_float(index, narrow)));
            names.extend(place.new_name());
        }
    }
    steps
}

impl Fit {
    /// What the emitted code gives for `[latitude, longitude]`, bit for bit where it fuses no products.
    ///
    /// A fit in integers is evaluated in doubles here, and its lengths are millimetres.
    pub fn forward(&self, point: [f64; 2]) -> [f64; 2] {
        self.run(Output::Forward, point)
    }

    /// Likewise for `[easting, northing]`.
    pub fn reverse(&self, point: [f64; 2]) -> [f64; 2] {
        self.run(Output::Reverse, point)
    }

    /// The `[convergence, scale]` at an input of the forward, if the fit has factors.
    pub fn factors(&self, point: [f64; 2]) -> Option<[f64; 2]> {
        self.model.factors.as_ref().map(|_| self.run(Output::Factors, point))
    }

    fn run(&self, output: Output, point: [f64; 2]) -> [f64; 2] {
        self.evaluators.0[output as usize].get_or_init(|| {
            let steps = compile_steps(
                &Program::new(&self.model, output, Positions::Whole),
                self.model.arithmetic.float(),
            );
            Arc::new(move |point| {
                let mut values = Vec::with_capacity(steps.len() + 2);
                values.extend(point);
                steps.iter().for_each(|step| values.push(step(&values)));
                [values[values.len() - 2], values[values.len() - 1]]
            })
        })(point)
    }
}
