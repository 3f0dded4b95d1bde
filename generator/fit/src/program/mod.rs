//! A fit as straight-line steps.

pub mod integer;
mod run;

use crate::machine::Machine;
use crate::model::{Model, Output};
use crate::plane::{Pair, Span};
use crate::stage::{Scaling, Stage};
use tm_model::Float;
use tm_series::program::Expr::{self, Number};
use tm_series::program::{Function, Place, Step};

/// What a fit in single precision takes and gives.
#[derive(Clone, Copy, PartialEq)]
pub enum Positions {
    Whole,
    Offsets,
}

pub struct Program {
    /// Its results are its last two steps.
    pub function: Function,
    /// The steps that are in the fit's float. Those around them turn positions into offsets, in doubles.
    pub(super) narrow: std::ops::Range<usize>,
    pub polynomials: Polynomials,
}

/// Where a program has summed its two polynomials.
pub struct Polynomials {
    /// How many steps that has taken.
    pub steps: usize,
    pub variables: Pair<Expr>,
    pub sums: Pair<Expr>,
}

/// What the two numbers of an input or an output are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Quantities {
    Angles,
    /// The easting and northing on the grid that the forward starts from.
    SourceGrid,
    Grid,
    Factors,
}

/// The names of a position, in the order that a function has them.
#[derive(Clone, Copy, PartialEq)]
pub struct Names {
    pub pair: Pair<&'static str>,
    pub is_north_first: bool,
    pub quantities: Quantities,
}

impl Names {
    const fn new(quantities: Quantities, east: &'static str, north: &'static str) -> Self {
        Self {
            pair: Pair { east, north },
            is_north_first: matches!(quantities, Quantities::Angles),
            quantities,
        }
    }

    /// Those of the inputs, and of the outputs.
    pub fn of(model: &Model, output: Output) -> [Self; 2] {
        let degrees = Self::new(Quantities::Angles, "lon", "lat");
        let start = if model.starts_in_degrees() {
            degrees
        } else {
            Self::new(Quantities::SourceGrid, "from_easting", "from_northing")
        };
        let grid = Self::new(Quantities::Grid, "easting", "northing");
        match output {
            Output::Forward => [start, grid],
            Output::Reverse => [grid, start],
            Output::Factors => [start, Self::new(Quantities::Factors, "convergence", "scale")],
        }
    }

    pub fn ordered<T>(self, Pair { east, north }: Pair<T>) -> [T; 2] {
        if self.is_north_first { [north, east] } else { [east, north] }
    }

    pub(super) fn list(self) -> Vec<String> {
        self.ordered(self.pair).map(str::to_owned).to_vec()
    }
}

/// The steps so far.
#[derive(Default)]
struct Builder {
    steps: Vec<Step>,
}

impl Machine for Builder {
    type Value = Expr;

    fn literal(&mut self, value: f64) -> Expr {
        Number(value)
    }

    fn product(&mut self, name: &str, one: Expr, other: Expr) -> Expr {
        self.define(name, one * other)
    }

    fn horner(&mut self, name: &str, x: Expr, coefficients: Vec<Expr>) -> Expr {
        self.define(name, Expr::Horner(Box::new(x), coefficients))
    }
}

impl Builder {
    /// The name of a step, which is added unless it is there.
    fn define(&mut self, name: &str, value: Expr) -> Expr {
        if !self
            .steps
            .iter()
            .any(|step| matches!(step, Step::Set(place, _) if place.new_name() == Some(name)))
        {
            self.steps.push(Step::Set(Place::Constant(name.to_owned()), value));
        }
        Expr::name(name)
    }

    fn plus(&mut self, name: &str, value: Expr, constant: f64) -> Expr {
        if constant == 0.0 { value } else { self.define(name, value + constant) }
    }

    fn scaled(&mut self, name: &str, input: Expr, Scaling { centre, factor, .. }: Scaling) -> Expr {
        let variable = self.multiply_add(name, input, Number(factor), -centre * factor);
        if let Some(Step::Set(place, _)) = self.steps.last_mut() {
            *place = Place::Scaled(name.to_owned());
        }
        variable
    }

    /// v and u.
    fn place(&mut self, stage: &Stage, input: Pair<Expr>) -> Pair<Expr> {
        let u = self.scaled("u", input.north, stage.u);
        let east = stage.divisor.as_ref().map_or(input.east.clone(), |divisor| {
            let above = self.plus("east", input.east, -divisor.meridian);
            let below = divisor.polynomial.evaluate(self, "c", &Pair::new(u.clone(), u.clone()));
            self.define("t", above / below)
        });
        Pair::new(self.scaled("v", east, stage.v), u)
    }

    /// Adds a turn to a longitude that is at most `low`, and takes one from any above `high`.
    fn turned(&mut self, mut lon: Expr, low: Option<f64>, high: Option<f64>) -> Expr {
        for (name, limit, [below, above]) in [("raised", low, [360.0, 0.0]), ("lowered", high, [0.0, -360.0])]
        {
            if let Some(limit) = limit {
                let turn =
                    self.define(&format!("{name}_by"), lon.clone().at_most(limit).select(below, above));
                lon = self.define(name, lon + turn);
            }
        }
        lon
    }
}

impl Program {
    /// A model without factors has the forward in their place.
    pub fn new(model: &Model, output: Output, positions: Positions) -> Self {
        let ([inputs, outputs], stage) =
            (Names::of(model, output), model.stage(output).unwrap_or(&model.forward));
        let mut f = Builder::default();
        let is_whole = positions == Positions::Whole || model.arithmetic.float() != Float::Single;
        let origin = if is_whole { model.origin } else { Default::default() };
        let (longitudes, limits) = (model.angles.east, model.limits());

        let mut given = inputs.pair.map(Expr::name);
        if inputs.is_north_first && is_whole {
            // Any longitude from −360° to 360° is understood.
            let middle = longitudes.middle().round();
            given.east = f.turned(
                given.east,
                (longitudes.high >= 0.0).then_some(middle - 180.0),
                (longitudes.low <= 0.0).then_some(middle + 180.0),
            );
        } else if inputs.is_north_first && model.crosses_the_antimeridian() {
            // An offset that was taken the long way round. The sum is exact, by Sterbenz's lemma.
            given.east = f.turned(given.east, Some(-180.0), Some(180.0));
        }
        let given = Pair::each(|axis| {
            f.plus(
                Pair::new("from_x", "from_y")[axis],
                given[axis].clone(),
                -origin.input(output.direction())[axis],
            )
        });

        let start = f.steps.len();
        let place = f.place(stage, given.clone());
        let found = stage.outputs(&mut f, &place);
        let polynomials = Polynomials { steps: f.steps.len(), variables: place.clone(), sums: found.clone() };
        let in_region = |angles: Pair<Expr>| angles.array().into_iter().zip(limits.array());
        let mut tests = Vec::new();
        if inputs.is_north_first {
            tests.extend(in_region(given));
        } else {
            tests.extend([
                (place.north, Span::within(stage.u.reach)),
                (place.east, Span::within(stage.v.reach)),
            ]);
            if outputs.is_north_first {
                tests.extend(in_region(found.clone()));
            }
        }
        let inside = f.define("inside", Expr::Within(tests));
        let narrow = start..f.steps.len();

        let added =
            if output == Output::Factors { Pair::default() } else { origin.output(output.direction()) };
        let mut found =
            Pair::each(|axis| f.plus(Pair::new("to_x", "to_y")[axis], found[axis].clone(), added[axis]));
        if outputs.is_north_first && is_whole {
            let reached = limits.east.less(-model.origin.start.east);
            // A longitude of −180° itself stays as it is.
            found.east = f.turned(
                found.east,
                (reached.low < -180.0).then_some((-180_f64).next_down()),
                (reached.high > 180.0).then_some(180.0),
            );
        }
        for (name, value) in outputs.list().iter().zip(outputs.ordered(found)) {
            f.define(name, Expr::OrNan(Box::new([inside.clone(), value])));
        }
        Self {
            function: Function { parameters: inputs.list(), steps: f.steps, results: outputs.list() },
            narrow,
            polynomials,
        }
    }
}

/// What a fit in single precision works in offsets from, by the names of the constants.
pub fn origin(fit: &crate::Fit) -> Vec<(String, f64)> {
    let names = Names::of(&fit.model, Output::Forward).map(Names::list).concat();
    names.iter().map(|name| name.to_uppercase()).zip(fit.origin().into_iter().flatten().flatten()).collect()
}

/// Whether a longitude of the region, less the origin's, can be a whole turn away from its offset.
pub fn offsets_turn(fit: &crate::Fit) -> bool {
    let is_stated_beyond = fit.region.west().abs().max(fit.region.east().abs()) > 180.0;
    let has_offsets = fit.origin().is_some() && fit.model.starts_in_degrees();
    has_offsets && (fit.model.crosses_the_antimeridian() || is_stated_beyond)
}
