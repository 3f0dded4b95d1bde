//! Proves a fit from the numbers that were stored, without the search.

use super::arithmetic::Arithmetic;
use super::error::{Error, MAX_POWER};
use super::frame::{self, Frame};
use super::machine::Balls;
use super::model::{Model, Output};
use super::plane::{Axis, Ends, Pair, Span};
use super::polynomial::Polynomial;
use super::proof::{self, Budget};
use super::search::{self, Request};
use super::source::Source;
use super::stage::MAX_TERMS;
use super::stage::{Divisor, FACTOR_WEIGHTS, Scaling, Stage};
use super::staircase::Parity;
use super::{Options, working_grid};
use tm_model::{Float, Grid, Region};
use tm_series::ball::Ball;

/// `offset` + Σ `rows[j][i]`·u^`u_powers[i]`·v^`v_powers[j]`. The names are those of the format `tm-fit`.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct Terms {
    pub offset: f64,
    pub u_powers: Vec<usize>,
    pub v_powers: Vec<usize>,
    pub rows: Vec<Vec<f64>>,
}

/// One direction of a fit, or its factors.
#[derive(Clone, Debug)]
pub struct Mapping {
    /// How the latitude or the northing becomes u.
    pub u: Scaling,
    /// How the longitude or the easting becomes v.
    pub v: Scaling,
    /// Its meridian and its polynomial.
    pub divisor: Option<(f64, Terms)>,
    /// For the factors, the convergence stands as east and the scale as north.
    pub outputs: Pair<Terms>,
}

/// All the numbers of a fit.
#[derive(Clone, Debug)]
pub struct Stored {
    /// Where it is valid.
    pub region: Region,
    /// How many degrees of longitude and of latitude outside that are still taken.
    pub slack: Pair,
    /// What the two sides are offsets from.
    pub origin: Ends,
    /// To the grid.
    pub forward: Mapping,
    /// From the grid.
    pub reverse: Mapping,
    /// The convergence and the scale.
    pub factors: Option<Mapping>,
    /// In metres: its stated error, if that was never proved. The proof then works harder to reach it.
    pub estimate: Option<f64>,
}

/// What is proved of one pair of polynomials.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// The bound by its parts, if one can be had. For the factors, it is the miss at the end of a line of 1 km.
    pub budget: Option<Budget>,
    /// The input where they were found farthest from the truth, with the longitude or the easting first.
    pub worst_input: [f64; 2],
    /// How far, in metres and without round-off. It is zero if the truth is not known anywhere.
    pub worst_error: f64,
}

/// What follows from the numbers of a fit.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Findings {
    /// For the forward, the reverse and any factors.
    pub outputs: Vec<Finding>,
    /// In metres: what the rounding of its angles adds to the bound of the reverse.
    pub angle_rounding: f64,
    /// The span that a longitude is turned into.
    pub longitudes: [f64; 2],
    /// A longitude and a latitude on the edge of the region that some direction gives no result for, if one is found.
    pub uncovered: Option<[f64; 2]>,
}

impl Finding {
    /// The bound in metres that implies both of these: on the convergence, in degrees, and on the scale.
    pub fn over_a_kilometre([convergence, scale]: [f64; 2]) -> f64 {
        (convergence * FACTOR_WEIGHTS.east).min(scale * FACTOR_WEIGHTS.north)
    }
}

/// Which powers a list holds, if they are all, the even or the odd ones.
fn parity_of(powers: &[usize]) -> Result<Parity, Error> {
    if powers.iter().any(|&power| power > MAX_POWER) {
        return Err(Error::StoredPowers);
    }
    let explains =
        |parity: &Parity| powers.iter().enumerate().all(|(index, &power)| power == parity.degree(index));
    [Parity::Any, Parity::Even, Parity::Odd].into_iter().find(explains).ok_or(Error::StoredPowers)
}

fn check_scaling(scaling: Scaling) -> Result<Scaling, Error> {
    let Scaling { factor, reach, .. } = scaling;
    // The sign and the exponent take the first 12 bits.
    let is_power_of_two = factor.is_normal() && factor > 0.0 && factor.to_bits() << 12 == 0;
    if is_power_of_two && 0.0 < reach && reach <= 1.0 { Ok(scaling) } else { Err(Error::StoredScaling) }
}

impl Terms {
    fn count(&self) -> usize {
        self.rows.iter().map(Vec::len).sum()
    }

    fn check_rows(&self) -> Result<(), Error> {
        let has_each_row = !self.rows.is_empty() && self.rows.len() == self.v_powers.len();
        let rows_fit = self.rows.iter().all(|row| (1..=self.u_powers.len()).contains(&row.len()));
        if has_each_row && rows_fit { Ok(()) } else { Err(Error::StoredRows) }
    }

    fn polynomial(&self, steep_axis: Option<Axis>, float: Float) -> Result<Polynomial, Error> {
        let parities = Pair { east: parity_of(&self.v_powers)?, north: parity_of(&self.u_powers)? };
        if parities.array() == [Parity::Odd; 2] {
            return Err(Error::StoredPowers);
        }
        self.check_rows()?;
        let rounded_to = |float| Polynomial::new(parities, self.rows.clone(), self.offset, steep_axis, float);
        let rounded = rounded_to(float);
        if rounded.whole_rows() == self.rows && rounded.offset == self.offset {
            return Ok(rounded);
        }
        // Coefficients that the float does not hold are proved as they stand.
        Ok(rounded_to(Float::Double))
    }
}

impl Mapping {
    fn divisor(&self, output: Output, float: Float) -> Result<Option<Divisor>, Error> {
        let Some((meridian, terms)) = &self.divisor else { return Ok(None) };
        if output != Output::Reverse || terms.v_powers != [0] {
            return Err(Error::StoredDivisor);
        }
        Ok(Some(Divisor { meridian: *meridian, polynomial: terms.polynomial(None, float)? }))
    }

    fn stage(&self, output: Output, arithmetic: Arithmetic) -> Result<Stage, Error> {
        let Pair { east, north } = &self.outputs;
        if east.count() + north.count() > MAX_TERMS {
            return Err(Error::StoredTerms);
        }
        let float = arithmetic.float();
        let divisor = self.divisor(output, float)?;
        // A coordinate grows steeply along its own axis. A factor does so along neither.
        let steep = |axis: Axis| if output == Output::Factors { None } else { Some(axis) };
        let east = east.polynomial(steep(Axis::East), float)?;
        let north = north.polynomial(steep(Axis::North), float)?;
        Ok(Stage {
            u: check_scaling(self.u)?,
            v: check_scaling(self.v)?,
            divisor,
            polynomials: Pair { east, north },
        })
    }
}

impl Stored {
    /// Proves each pair of polynomials.
    ///
    /// `tolerance` is the one that the fit was made for, in metres. It sets how closely the proof works.
    ///
    /// # Errors
    /// If the numbers are not those of a fit, or are past the limits.
    pub fn prove(&self, grid: &Grid, options: &Options, tolerance: f64) -> Result<Findings, Error> {
        let arithmetic = options.arithmetic;
        let has_usual_slack = self.slack.array().iter().all(|degrees| (0.0..=10.0).contains(degrees));
        if !(tolerance >= 0.99 * super::MIN_TOLERANCE && has_usual_slack) {
            return Err(Error::StoredMargins);
        }
        let factors = self.factors.as_ref().map(|factors| factors.stage(Output::Factors, arithmetic));
        let model = Model {
            grid: working_grid(grid, options)?,
            route: options.route.clone(),
            arithmetic,
            angles: frame::angles(&self.region),
            slack: self.slack,
            origin: self.origin,
            forward: self.forward.stage(Output::Forward, arithmetic)?,
            reverse: self.reverse.stage(Output::Reverse, arithmetic)?,
            factors: factors.transpose()?,
        };
        let outputs = Output::ALL.into_iter().filter(|&output| model.stage(output).is_some());
        Ok(Findings {
            outputs: outputs.map(|output| self.finding(&model, output, tolerance)).collect(),
            angle_rounding: model.angle_rounding(),
            longitudes: [model.angles.east.low, model.angles.east.high],
            uncovered: uncovered(&model, &self.region).map(Pair::array),
        })
    }

    fn finding(&self, model: &Model, output: Output, tolerance: f64) -> Finding {
        let claim = search::useful(model, tolerance);
        let Some(mut best) = proof::prove_any(model, output, claim) else {
            let witness = proof::probe(model, output, claim).unwrap_or_default();
            return Finding { budget: None, worst_input: witness.input.array(), worst_error: witness.metres };
        };
        // The reverse in integers may have been made for less than the tolerance, and then was proved more closely.
        let request = Request {
            grid: &model.grid,
            route: model.route.as_ref(),
            region: &self.region,
            arithmetic: model.arithmetic,
            has_factors: false,
        };
        if output == Output::Reverse
            && let Some(left) = request.left_by_rounding(tolerance).map(|left| search::useful(model, left))
            && best.witness.metres <= left
            && let Some(closer) = proof::prove(model, output, left)
            && closer.budget.total() < best.budget.total().min(2.0 * left)
        {
            best = closer;
        }
        // An estimate between the worst point and the bound may yet be proved, with more work.
        if let Some(goal) = self.estimate
            && (best.witness.metres..best.budget.total()).contains(&goal)
            && let Some(closer) = proof::prove_towards(model, output, claim.max(best.budget.total()), goal)
            && closer.budget.total() < best.budget.total()
        {
            best = closer;
        }
        let proof::Proof { budget, witness } = best;
        Finding { budget: Some(budget), worst_input: witness.input.array(), worst_error: witness.metres }
    }
}

/// The outputs of a stage, unless the input is beyond its reach.
fn evaluated(stage: &Stage, input: Pair) -> Option<Pair> {
    /// Leaves room for the rounding of a reach.
    const ROOM: f64 = 1.0001;
    let u = (input.north - stage.u.centre) * stage.u.factor;
    let across = match &stage.divisor {
        Some(divisor) => (input.east - divisor.meridian) / divisor.polynomial.at(u),
        None => input.east,
    };
    let v = (across - stage.v.centre) * stage.v.factor;
    let is_taken = u.abs() <= ROOM * stage.u.reach && v.abs() <= ROOM * stage.v.reach;
    is_taken.then(|| stage.outputs(&mut Balls, &Pair::new(v, u).map(Ball::exact)).map(Ball::real))
}

/// The proof is of the inputs that get a result. This samples the edge of the region for one that gets none.
fn uncovered(model: &Model, region: &Region) -> Option<Pair> {
    const STEPS: u32 = 8;
    let frame = Frame::new(&model.grid, None, region, Float::Double)?;
    let meridian = frame.centre.start.east;
    let source = Source::new(model.route.as_ref(), region, meridian)?;
    let is_uncovered = |angles: &Pair| {
        let Some(position) = source.position(Pair { east: angles.east - meridian, ..*angles }) else {
            return false;
        };
        let input = Pair::each(|axis| position[axis] + source.centre()[axis] - model.origin.start[axis]);
        let has_factors = model.factors.as_ref().is_none_or(|factors| evaluated(factors, input).is_some());
        let comes_back = evaluated(&model.forward, input).and_then(|image| evaluated(&model.reverse, image));
        !has_factors || comes_back.is_none()
    };
    let along = |span: Span, step: u32| span.low + span.width() * f64::from(step) / f64::from(STEPS);
    let edge = (0..=STEPS).flat_map(|step| [(step, 0), (step, STEPS), (0, step), (STEPS, step)]);
    edge.map(|(east, north)| Pair::new(along(model.angles.east, east), along(model.angles.north, north)))
        .find(is_uncovered)
}
