//! Bounds what rounding does to a stage, by one pass over its steps.
//!
//! Each value has an interval that holds its exact value, and bounds on its error by cause. Fusing a product with a
//! sum, or working in a wider float, only leaves roundings out or makes them smaller.

use super::arithmetic::{Arithmetic, Setting, place_error};
use super::integer::Fixed;
use super::machine::Machine;
use super::plane::{Axis, Pair, Span};
use super::stage::{Scaling, Stage};
use tm_model::Float;
use tm_series::ball::{down, up};

/// The places of the causes in a list of errors.
const INPUTS: usize = 0;
const LITERALS: usize = 1;
const STEPS: usize = 2;
const ORIGIN: usize = 3;

#[derive(Clone, Copy)]
struct Running {
    exact: Span,
    errors: [f64; 4],
}

fn outwards(span: Span) -> Span {
    Span { low: span.low.next_down(), high: span.high.next_up() }
}

impl Running {
    fn new(exact: Span) -> Self {
        Self { exact, errors: [0.0; 4] }
    }

    fn error(self) -> f64 {
        up(self.errors[0] + self.errors[1] + self.errors[2] + self.errors[3])
    }

    /// At least the size of the computed value.
    fn most(self) -> f64 {
        up(self.exact.greatest() + self.error())
    }

    fn with(mut self, cause: usize, error: f64) -> Self {
        self.errors[cause] = up(self.errors[cause] + error);
        self
    }

    fn rounded(self, cause: usize, arithmetic: Arithmetic) -> Self {
        self.with(cause, arithmetic.rounding(self.most()))
    }

    /// (a + α)(b + β) − ab = α(b + β) + aβ.
    fn times(self, other: Self) -> Self {
        let (a, b, size, other_size) = (self.exact, other.exact, self.exact.greatest(), other.most());
        Self {
            exact: outwards(Span::of([a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high])),
            errors: std::array::from_fn(|cause| {
                up(self.errors[cause] * other_size + size * other.errors[cause])
            }),
        }
    }

    fn plus(self, other: Self) -> Self {
        Self {
            exact: outwards(Span {
                low: self.exact.low + other.exact.low,
                high: self.exact.high + other.exact.high,
            }),
            errors: std::array::from_fn(|cause| up(self.errors[cause] + other.errors[cause])),
        }
    }
}

impl Machine for Arithmetic {
    type Value = Tracked;

    fn literal(&mut self, value: f64) -> Tracked {
        let misread = if *self == Self::Double { self.last_place(value.abs()) } else { 0.0 };
        Tracked(Running::new(Span::of([value])).with(LITERALS, misread))
    }

    fn product(&mut self, _: &str, one: Tracked, other: Tracked) -> Tracked {
        Tracked(one.0.times(other.0).rounded(STEPS, *self))
    }

    fn horner(&mut self, _: &str, x: Tracked, coefficients: Vec<Tracked>) -> Tracked {
        let step =
            |sum: Running, c: &Tracked| sum.times(x.0).rounded(STEPS, *self).plus(c.0).rounded(STEPS, *self);
        Tracked(coefficients[1..].iter().fold(coefficients[0].0, step))
    }
}

/// A value on its way through the pass.
#[derive(Clone, Copy)]
pub(crate) struct Tracked(Running);

pub(super) struct Rounding {
    /// In the units of the outputs: from the inputs, the literals, the steps and the origin.
    pub(super) lines: [Pair; 4],
    /// Holds the exact value of the second output.
    pub(super) norths: Span,
}

impl Setting {
    /// An input, as an offset from the origin in the fit's float. The caller rounds it to nearest.
    fn given(&self, axis: Axis, exact: Span) -> Running {
        let (mut given, origin) = (Running::new(exact), self.input_origin[axis]);
        if self.reads_degrees && axis == Axis::East {
            given = given.with(INPUTS, 2.0 * Arithmetic::Double.rounding(720.0));
        }
        if self.arithmetic.float() == Float::Single {
            given = given
                .with(INPUTS, Arithmetic::Double.last_place(origin.abs()))
                .rounded(INPUTS, Arithmetic::Double)
                .rounded(INPUTS, Arithmetic::Single);
        }
        given
    }

    /// value·factor − centre·factor, whose exact value is in `place`. The factor is a power of two, so only the
    /// difference rounds.
    fn scaled(
        &self,
        value: Running,
        Scaling { centre, factor, .. }: Scaling,
        place: Span,
    ) -> Option<Tracked> {
        let mut scaled = Running { exact: place, errors: value.errors.map(|error| error * factor) };
        if self.arithmetic == Arithmetic::Double {
            scaled = scaled.with(LITERALS, 2.0 * f64::EPSILON * (value.most() + centre.abs()) * factor);
        }
        let scaled = if centre == 0.0 { scaled } else { scaled.rounded(STEPS, self.arithmetic) };
        (scaled.error() <= place_error(self.arithmetic)).then_some(Tracked(scaled))
    }

    fn cell(&self, stage: &Stage, cell: Pair<Span>) -> Option<Pair<Running>> {
        let mut machine = self.arithmetic;
        let unscaled = |scaling: Scaling, place: Span| {
            Running::new(Span::of([place.low, place.high].map(|end| end / scaling.factor)))
                .plus(Running::new(Span::of([scaling.centre])))
                .exact
        };
        let u = self.scaled(self.given(Axis::North, unscaled(stage.u, cell.north)), stage.u, cell.north)?;
        let across = unscaled(stage.v, cell.east);
        let east = match &stage.divisor {
            None => self.given(Axis::East, across),
            Some(divisor) => {
                let Tracked(below) = divisor.polynomial.evaluate(&mut machine, "", &Pair::new(u, u));
                let (above, meridian) = (
                    Running::new(across).times(Running::new(below.exact)),
                    machine.literal(divisor.meridian).0,
                );
                let given = self.given(Axis::East, above.plus(meridian).exact).plus(meridian);
                let above = Running { exact: above.exact, ..given }.rounded(STEPS, machine);
                // (a + α)/(b + β) − a/b = (α − β·a/b)/(b + β).
                let least = Some(down(below.exact.low - below.error())).filter(|least| *least > 0.0)?;
                let errors = std::array::from_fn(|cause| {
                    up((above.errors[cause] + below.errors[cause] * across.greatest()) / least)
                });
                let quotient = Running { exact: across, errors };
                quotient.with(
                    STEPS,
                    machine.rounding(quotient.most()) * if machine == Arithmetic::Shader { 2.5 } else { 1.0 },
                )
            }
        };
        let outputs = stage.outputs(&mut machine, &Pair::new(self.scaled(east, stage.v, cell.east)?, u));
        Some(Pair::each(|axis| {
            let (Tracked(output), origin) = (outputs[axis], self.output_origin[axis].abs());
            let whole = up(output.most() + origin);
            let added = if origin == 0.0 { 0.0 } else { 3.0 * Arithmetic::Double.rounding(whole) };
            let turned = if self.writes_degrees && axis == Axis::East {
                2.0 * Arithmetic::Double.rounding(whole + 360.0)
            } else {
                0.0
            };
            output.with(ORIGIN, added + turned)
        }))
    }
}

/// Over a box of u and v. `None` if a step may overflow or divide by zero.
pub(super) fn bound(stage: &Stage, setting: &Setting, square: Pair<Span>) -> Option<Rounding> {
    /// Intervals overestimate less on cells that are no wider than this.
    const CELL: Pair = Pair { east: 1.0, north: 0.25 };
    let cells = Pair::each(|axis| {
        let (span, count) = (square[axis], (square[axis].width() / CELL[axis]).ceil().clamp(1.0, 8.0));
        let edge = move |k: usize| {
            if k == count as usize { span.high } else { span.low + span.width() * k as f64 / count }
        };
        Vec::from_iter((0..count as usize).map(|k| Span { low: edge(k), high: edge(k + 1) }))
    });
    let mut found = Rounding { lines: [Pair::default(); 4], norths: Span::of([]) };
    for cell in
        cells.north.iter().flat_map(|&north| cells.east.iter().map(move |&east| Pair::new(east, north)))
    {
        let outputs = setting
            .cell(stage, cell)
            .filter(|outputs| (outputs.east.most() + outputs.north.most()).is_finite())?;
        for (cause, line) in found.lines.iter_mut().enumerate() {
            *line = Pair::each(|axis| line[axis].max(outputs[axis].errors[cause]));
        }
        found.norths = Span {
            low: found.norths.low.min(outputs.north.exact.low),
            high: found.norths.high.max(outputs.north.exact.high),
        };
    }
    if setting.arithmetic == Arithmetic::Integer {
        let whole = Fixed::new(stage, setting)?;
        // A quotient loses most where its divisor is least, which is where a degree of longitude is shortest.
        let own = if stage.divisor.is_some() { Fixed::over(stage, setting, square.north)? } else { whole };
        found.lines = own.errors;
    }
    Some(found)
}
