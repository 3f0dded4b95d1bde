//! Finds the shortest stage that meets a tolerance, from samples of the mapping in doubles. Its errors are estimates.

use super::arithmetic::{Arithmetic, Setting};
use super::frame::Frame;
use super::plane::{Axis, Pair, Span};
use super::polynomial::{Polynomial, rounded};
use super::stage::{Divisor, MAX_TERMS, Scaling, Stage};
use super::staircase::{Expansion, Parity};
use super::{integer, round_off};
use tm_model::Float;

/// Whether to widen the square until it is symmetric about the central meridian (east), and about the equator
/// (north). Either halves the terms of a given degree.
pub(super) type Mirrors = Pair<bool>;

/// A stage, with its estimated error in metres.
pub(super) struct Candidate {
    pub(super) stage: Stage,
    pub(super) error: f64,
}

/// The outputs at one second input and each of several first ones, unless one has none.
pub(super) type Truth<'a> = &'a (dyn Fn(f64, &[f64]) -> Option<Vec<Pair>> + Sync);

/// What a stage is to compute. Inputs and outputs are measured from `centres`, about which they may be symmetric.
pub(super) struct Task<'a> {
    pub(super) truth: Truth<'a>,
    pub(super) setting: Setting,
    pub(super) input_centre: Pair,
    pub(super) output_centre: Pair,
    /// Whether the outputs are the convergence and the scale.
    pub(super) is_factors: bool,
    /// The most metres in a unit of each output.
    pub(super) weights: Pair,
    /// In metres: what the samples may be off by, and what the error may be.
    pub(super) allowance: f64,
    pub(super) tolerance: f64,
}

impl Task<'_> {
    /// Covers a span, about a given centre or its own.
    fn covering(&self, span: Span, centre: Option<f64>) -> Scaling {
        let float = self.setting.arithmetic.float();
        let mut centre = rounded(centre.unwrap_or(span.middle()), float);
        if self.setting.arithmetic == Arithmetic::Integer {
            // A 128th of a degree is a whole number of 10⁻⁷ degrees.
            let steps = if self.setting.reads_degrees { 128.0 } else { 1.0 };
            centre = (centre * steps).round() / steps;
        }
        let half = span.less(centre).greatest() * (1.0 + 1e-6);
        let factor = libm::exp2(-libm::log2(half).ceil());
        Scaling { centre, factor, reach: rounded(half * factor, float) }
    }

    fn scaling(&self, axis: Axis, values: Span, mirrored: bool) -> Option<Scaling> {
        let (origin, is_single) =
            (self.setting.input_origin[axis], self.setting.arithmetic.float() == Float::Single);
        let fixed = if mirrored { Some(self.input_centre[axis] - origin) } else { is_single.then_some(0.0) };
        let scaling = self.covering(values.less(origin), fixed);
        // A centre that the float cannot hold would break the symmetry.
        fixed.is_none_or(|fixed| fixed == scaling.centre).then_some(scaling)
    }

    /// An offset from the origin, as one from the centre.
    fn centred(&self, axis: Axis, offset: f64) -> f64 {
        offset + (self.setting.input_origin[axis] - self.input_centre[axis])
    }

    /// For a box of inputs.
    pub(super) fn over_box(&self, inputs: Pair<Span>, mirrors: Mirrors) -> Option<Candidate> {
        let (u, v) = (
            self.scaling(Axis::North, inputs.north, mirrors.north)?,
            self.scaling(Axis::East, inputs.east, mirrors.east)?,
        );
        self.solve(u, v, None, mirrors)
    }

    /// For the image of the region on the grid and `margin` units round it, with a divisor of this degree.
    pub(super) fn over_sector(
        &self,
        frame: &Frame<'_>,
        margin: f64,
        mirrors: Mirrors,
        degree: usize,
    ) -> Option<Candidate> {
        let u = self.scaling(Axis::North, frame.extent().north.padded(margin), mirrors.north)?;
        let polynomial = cosine(self.centred(Axis::North, u.centre), u.factor, frame, mirrors.north, degree);
        let exact_meridian = -self.centred(Axis::East, 0.0);
        let is_integer = self.setting.arithmetic == Arithmetic::Integer;
        let held = if is_integer { exact_meridian.round() } else { rounded(exact_meridian, frame.float) };
        let meridian = Some(held).filter(|held| !mirrors.east || *held == exact_meridian)?;
        let quotients = frame.outline.iter().flat_map(|point| {
            let Pair { east: x, north: y } = Pair::each(|axis| point[axis] - self.setting.input_origin[axis]);
            let divisors = [y - margin, y + margin].map(|y| polynomial.at((y - u.centre) * u.factor));
            divisors
                .into_iter()
                .flat_map(move |divisor| [x - margin, x + margin].map(|x| (x - meridian) / divisor))
        });
        let (span, divisor) = (widened(Span::of(quotients)), Divisor { meridian, polynomial });
        let over = |span| {
            self.solve(u, self.covering(span, mirrors.east.then_some(0.0)), Some(divisor.clone()), mirrors)
        };
        // In a thin strip far from the meridian, the quotient's rounding is too large a part of its range.
        let is_thin = frame.float == Float::Single && span.width() < span.greatest();
        over(span).or_else(|| is_thin.then(|| over(span.padded(span.greatest() / 2.0)))?)
    }

    fn parities(&self, mirrors: Mirrors) -> Pair<Pair<Parity>> {
        let is_odd =
            |output: Axis, input: Axis| if self.is_factors { output == Axis::East } else { output == input };
        let parity = |output: Axis, input: Axis| match (mirrors[input], is_odd(output, input)) {
            // A polynomial has one odd factor at most.
            _ if self.is_factors && output == Axis::East && input == Axis::North && mirrors.east => {
                Parity::Any
            }
            (false, _) => Parity::Any,
            (_, true) => Parity::Odd,
            (_, false) => Parity::Even,
        };
        Pair::each(|output| Pair::each(|input| parity(output, input)))
    }

    /// In metres.
    fn round_off(&self, stage: &Stage) -> Option<f64> {
        const STRIPS: u32 = 8;
        let square = Pair::new(stage.v.reach, stage.u.reach).map(Span::within);
        let over = |north: Span, weights: Pair| {
            let lines = round_off::bound(stage, &self.setting, Pair { north, ..square })?.lines;
            Some(lines.map(|errors| length(errors, weights)).iter().sum::<f64>())
        };
        let Some(divisor) = stage.divisor.as_ref().filter(|_| self.setting.arithmetic == Arithmetic::Integer)
        else {
            return over(square.north, self.weights);
        };
        // A quotient in integers errs most near the pole, where a degree of longitude shrinks with the divisor.
        let greatest = |north: Span| integer::range(&divisor.polynomial, north).high;
        let edge = |k: u32| square.north.low + square.north.width() * f64::from(k) / f64::from(STRIPS);
        (0..STRIPS).map(|k| Span { low: edge(k), high: edge(k + 1) }).try_fold(0_f64, |worst, strip| {
            let east = self.weights.east * (greatest(strip) / greatest(square.north)).min(1.0);
            Some(worst.max(over(strip, Pair { east, ..self.weights })?))
        })
    }

    fn solve(&self, u: Scaling, v: Scaling, divisor: Option<Divisor>, mirrors: Mirrors) -> Option<Candidate> {
        let sample = |place: f64, across: &[f64]| {
            let east = |&across: &f64| match &divisor {
                Some(Divisor { meridian, polynomial }) => {
                    self.centred(Axis::East, *meridian)
                        + (v.centre + v.at(across)) * polynomial.at(place * u.reach)
                }
                None => self.centred(Axis::East, v.centre) + v.at(across),
            };
            (self.truth)(
                self.centred(Axis::North, u.centre) + u.at(place),
                &Vec::from_iter(across.iter().map(east)),
            )
        };
        let (parities, reaches) = (self.parities(mirrors), Pair::new(v.reach, u.reach));
        let expansion = Expansion::converged(self.tolerance, parities, self.weights, &sample)?;
        let found = expansion.shortest(self.tolerance, |heights, dropped| {
            let polynomial = |axis: Axis| {
                let (rows, offset) = (
                    expansion.powers(axis, &heights[axis], reaches),
                    self.output_centre[axis] - self.setting.output_origin[axis],
                );
                Polynomial::new(
                    parities[axis],
                    rows,
                    offset,
                    (!self.is_factors).then_some(axis),
                    self.setting.arithmetic.float(),
                )
            };
            let stage = Stage { u, v, divisor: divisor.clone(), polynomials: Pair::each(polynomial) };
            if dropped > self.tolerance {
                return None;
            }

            let quantised =
                Pair::each(|axis| quantisation(&stage.polynomials[axis], reaches, self.setting.arithmetic));
            let error =
                dropped + self.allowance + length(quantised, self.weights) + self.round_off(&stage)?;
            (error <= self.tolerance).then_some(Candidate { stage, error })
        });
        found.filter(|found| found.stage.terms() <= MAX_TERMS)
    }
}

fn length(errors: Pair, weights: Pair) -> f64 {
    libm::hypot(errors.east * weights.east, errors.north * weights.north)
}

/// What rounding the coefficients to the float is likely to do: half of the most that it can.
fn quantisation(held: &Polynomial, reaches: Pair, arithmetic: Arithmetic) -> f64 {
    let power = |axis: Axis, index: usize| libm::pow(reaches[axis], held.parities[axis].degree(index) as f64);
    let row = |(j, row): (usize, &Vec<f64>)| {
        row.iter()
            .enumerate()
            .map(|(i, c)| arithmetic.last_place(c.abs()) / 4.0 * power(Axis::North, i) * power(Axis::East, j))
            .sum::<f64>()
    };
    held.rows.iter().enumerate().map(row).sum()
}

/// With room for the outline between its samples.
pub(super) fn widened(span: Span) -> Span {
    span.padded(0.003 * span.width())
}

/// A polynomial in u near cos μ. It is zero at the poles themselves, or its error would bring their singularities
/// back. `centre` is the northing of u = 0 from the equator.
fn cosine(centre: f64, factor: f64, frame: &Frame<'_>, mirrored: bool, degree: usize) -> Polynomial {
    // With m = μ/90°: 1 − m², and for degree 4 a factor that gives the cosine's slope at the poles.
    let second = 1.0 - std::f64::consts::FRAC_PI_4;
    let in_m: &[f64] = if degree == 2 { &[1.0, 0.0, -1.0] } else { &[1.0, 0.0, -1.0 - second, 0.0, second] };
    let (start, slope) = (centre / frame.quarter_meridian(), factor.recip() / frame.quarter_meridian());
    let mut in_u = vec![0.0; degree + 1];
    for coefficient in in_m.iter().rev() {
        in_u = (0..=degree)
            .map(|k| in_u[k] * start + if k == 0 { *coefficient } else { in_u[k - 1] * slope })
            .collect();
    }
    let (parity, step) = if mirrored { (Parity::Even, 2) } else { (Parity::Any, 1) };
    Polynomial::new(
        Pair::new(Parity::Any, parity),
        vec![in_u.into_iter().step_by(step).collect()],
        0.0,
        None,
        frame.float,
    )
}
