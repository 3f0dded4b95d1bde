//! A fit as straight-line steps: the one model behind the macro and every language.

use super::Fit;
use super::frame::{Span, padded};
use super::polynomial::{Polynomial, rounded};
use super::stage::{Scaling, Stage};
use super::staircase::Parity;
use crate::model::Float;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Atom {
    Number(f64),
    Name(String),
}
use Atom::{Name, Number};

#[derive(Clone, Debug)]
pub(crate) enum Operation {
    Sum(Atom, Atom),
    Difference(Atom, Atom),
    Product(Atom, Atom),
    Quotient(Atom, Atom),
    /// (c₀·x + c₁)·x + …, with at least two coefficients.
    Horner(Atom, Vec<Atom>),
    /// The third if the first is at most the second, and else the fourth.
    Select([Atom; 4]),
    /// Whether each value is in its span. It is false for NaN.
    Within(Vec<(Atom, Span)>),
    /// The value if the test holds, and else NaN.
    OrNan {
        test: Atom,
        value: Atom,
    },
}
use Operation::{Difference, Horner, OrNan, Product, Quotient, Select, Sum, Within};

#[derive(Clone, Debug)]
pub(crate) struct Program {
    /// `lat` and `lon`, or `easting` and `northing`. The last two steps are the other pair.
    pub(crate) inputs: [&'static str; 2],
    pub(crate) steps: Vec<(String, Operation)>,
    /// The steps that are in the fit's float. Those around them turn positions into offsets, in doubles.
    narrow: std::ops::Range<usize>,
}

impl Program {
    /// The name of a step, which is added unless it is there.
    fn define(&mut self, name: &str, operation: Operation) -> Atom {
        if self.steps.iter().all(|(known, _)| known != name) {
            self.steps.push((name.to_owned(), operation));
        }
        Name(name.to_owned())
    }

    fn plus(&mut self, name: &str, value: Atom, constant: f64) -> Atom {
        if constant == 0.0 { value } else { self.define(name, Sum(value, Number(constant))) }
    }

    fn horner(&mut self, name: &str, x: impl FnOnce(&mut Self) -> Atom, mut coefficients: Vec<Atom>) -> Atom {
        if coefficients.len() == 1 {
            return coefficients.remove(0);
        }
        let x = x(self);
        self.define(name, Horner(x, coefficients))
    }

    fn multiply_add(&mut self, name: &str, x: Atom, factor: Atom, constant: f64) -> Atom {
        self.define(
            name,
            if constant == 0.0 { Product(factor, x) } else { Horner(x, vec![factor, Number(constant)]) },
        )
    }

    fn scaled(&mut self, name: &str, input: Atom, Scaling { centre, factor, .. }: Scaling) -> Atom {
        self.multiply_add(name, input, Number(factor), -centre * factor)
    }

    fn polynomial(&mut self, name: &str, polynomial: &Polynomial) -> Atom {
        let Some((axis, slope)) = polynomial.slope else { return self.rows(name, polynomial) };
        let rest = self.rows(&format!("{name}_rest"), polynomial);
        self.define(name, Horner(Name(["u", "v"][axis].to_owned()), vec![Number(slope), rest]))
    }

    fn rows(&mut self, name: &str, Polynomial { parities, rows, offset, .. }: &Polynomial) -> Atom {
        let plain = |axis: usize| Name(["u", "v"][axis].to_owned());
        let variable = |axis: usize| {
            move |program: &mut Self| match parities[axis] {
                Parity::Any => plain(axis),
                _ => program.define(["uu", "vv"][axis], Product(plain(axis), plain(axis))),
            }
        };
        let row = |(j, row): (usize, &Vec<f64>)| {
            self.horner(&format!("{name}{j}"), variable(0), row.iter().rev().copied().map(Number).collect())
        };
        let sums = rows.iter().enumerate().rev().map(row).collect();
        match parities.iter().position(|parity| *parity == Parity::Odd) {
            None => self.horner(name, variable(1), sums),
            Some(axis) => {
                let even = self.horner(&format!("{name}_even"), variable(1), sums);
                self.multiply_add(name, plain(axis), even, *offset)
            }
        }
    }

    /// The two outputs, east and north.
    fn stage(&mut self, stage: &Stage, [east, north]: [Atom; 2]) -> [Atom; 2] {
        self.scaled("u", north, stage.u);
        let east = stage.divisor.as_ref().map_or(east.clone(), |divisor| {
            let (above, below) =
                (self.plus("east", east, -divisor.meridian), self.polynomial("c", &divisor.polynomial));
            self.define("t", Quotient(above, below))
        });
        self.scaled("v", east, stage.v);
        [self.polynomial("x", &stage.outputs[0]), self.polynomial("y", &stage.outputs[1])]
    }

    /// Adds a turn to a longitude that is at most `low`, and takes one from any above `high`.
    fn turned(&mut self, mut lon: Atom, low: Option<f64>, high: Option<f64>) -> Atom {
        for (name, limit, [below, above]) in [("raised", low, [360.0, 0.0]), ("lowered", high, [0.0, -360.0])]
        {
            if let Some(limit) = limit {
                let turn = self.define(
                    &format!("{name}_by"),
                    Select([lon.clone(), Number(limit), Number(below), Number(above)]),
                );
                lon = self.define(name, Sum(lon, turn));
            }
        }
        lon
    }

    fn clamped(&mut self, name: &str, value: &Atom, [low, high]: Span) -> Atom {
        let floored = self
            .define(&format!("{name}_low"), Select([value.clone(), Number(low), Number(low), value.clone()]));
        self.define(name, Select([floored.clone(), Number(high), floored, Number(high)]))
    }

    /// The results, in the arithmetic that emitted code has.
    pub(crate) fn run(&self, inputs: [f64; 2], float: Float) -> [f64; 2] {
        let mut known: Vec<(&str, f64)> = self.inputs.into_iter().zip(inputs).collect();
        for (index, (name, operation)) in self.steps.iter().enumerate() {
            let round = |value: f64| if self.narrow.contains(&index) { rounded(value, float) } else { value };
            let get = |atom: &Atom| match atom {
                Number(value) => *value,
                Name(name) => known
                    .iter()
                    .rfind(|(known, _)| known == name)
                    .map_or(f64::NAN, |&(_, value)| round(value)),
            };
            let value = match operation {
                Sum(a, b) => get(a) + get(b),
                Difference(a, b) => get(a) - get(b),
                Product(a, b) => get(a) * get(b),
                Quotient(a, b) => get(a) / get(b),
                Horner(x, all) => {
                    all[1..].iter().fold(get(&all[0]), |sum, c| round(round(sum * get(x)) + get(c)))
                }
                Select([a, b, yes, no]) => get(if get(a) <= get(b) { yes } else { no }),
                Within(tests) => {
                    f64::from(tests.iter().all(|(value, [low, high])| (*low..=*high).contains(&get(value))))
                }
                OrNan { test, value } => {
                    if get(test) == 1.0 {
                        get(value)
                    } else {
                        f64::NAN
                    }
                }
            };
            known.push((name, round(value)));
        }
        [known[known.len() - 2].1, known[known.len() - 1].1]
    }
}

impl Fit {
    /// The region's longitudes and latitudes as the polynomials see them, with a margin, rounded outwards.
    fn limits(&self, margins: [f64; 2]) -> [Span; 2] {
        [0, 1].map(|axis| {
            let [low, high] = padded(
                self.model.angles[axis].map(|angle| angle - self.model.origin[0][axis]),
                margins[axis],
            );
            if self.float == Float::Single {
                [(low as f32).next_down(), (high as f32).next_up()].map(f64::from)
            } else {
                [low, high]
            }
        })
    }

    /// With `absolute`, a fit in single precision takes and gives whole positions rather than offsets.
    pub(crate) fn program(&self, forward: bool, absolute: bool) -> Program {
        let (model, is_single) = (&self.model, self.float == Float::Single);
        let (angles, lengths) = (["lat", "lon"], ["easting", "northing"]);
        let (inputs, outputs) = if forward { (angles, lengths) } else { (lengths, angles) };
        let mut program = Program { inputs, steps: Vec::new(), narrow: 0..0 };
        let [first, second] = inputs.map(|name| Name(name.to_owned()));
        let ([west, east], absolute) = (model.angles[0], absolute || !is_single);
        let origins =
            [!forward, forward].map(|side| if absolute { model.origin[usize::from(side)] } else { [0.0; 2] });

        let [x, y] = if forward {
            // Any longitude from −360° to 360° is understood.
            let middle = f64::midpoint(west, east).round();
            let turns = [(east >= 0.0, middle - 180.0), (west <= 0.0, middle + 180.0)]
                .map(|(needed, limit)| (needed && absolute).then_some(limit));
            [program.turned(second, turns[0], turns[1]), first]
        } else {
            [first, second]
        };
        let given = [program.plus("from_x", x, -origins[0][0]), program.plus("from_y", y, -origins[0][1])];
        let start = program.steps.len();
        let mut results = program.stage(if forward { &model.forward } else { &model.reverse }, given.clone());
        let mut tests = Vec::new();
        if forward {
            tests.extend(given.into_iter().zip(self.limits(if is_single {
                model.edge.slack
            } else {
                [0.0; 2]
            })));
        } else {
            let square = [("u", model.reverse.u), ("v", model.reverse.v)];
            tests.extend(
                square.map(|(name, scaling)| (Name(name.to_owned()), [-scaling.reach, scaling.reach])),
            );
            tests.extend(results.clone().into_iter().zip(self.limits(model.edge.slack)));
            if !is_single {
                let [lon, lat] = [(0, "on_x"), (1, "on_y")]
                    .map(|(axis, name)| program.clamped(name, &results[axis], model.angles[axis]));
                if model.edge.weighted {
                    let square = program.define("yy", Product(results[1].clone(), results[1].clone()));
                    let weight = program.multiply_add("weight", square, Number(-1.0 / 8100.0), 1.0);
                    let excess = program.define("excess", Difference(results[0].clone(), lon.clone()));
                    tests[2] = (
                        program.define("outside", Product(excess, weight)),
                        [-model.edge.slack[0], model.edge.slack[0]],
                    );
                }
                results = [lon, lat];
            }
        }
        let test = program.define("inside", Within(tests));
        program.narrow = start..program.steps.len();
        let [x, y] = results;
        let [x, y] = [program.plus("to_x", x, origins[1][0]), program.plus("to_y", y, origins[1][1])];
        let results = if forward {
            [x, y]
        } else {
            let slack = if is_single { model.edge.slack[0] + 1e-4 } else { 0.0 };
            let turns = [(west - slack < -180.0, -180.0), (east + slack > 180.0, 180.0)]
                .map(|(needed, limit)| (needed && absolute).then_some(limit));
            [y, program.turned(x, turns[0], turns[1])]
        };
        outputs
            .into_iter()
            .zip(results)
            .for_each(|(name, value)| drop(program.define(name, OrNan { test: test.clone(), value })));
        program
    }
}
