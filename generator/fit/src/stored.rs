//! Proves a fit from the numbers that were stored, without the search.

use super::arithmetic::Arithmetic;
use super::frame::{self, Frame};
use super::machine::Balls;
use super::model::{Model, Output};
use super::plane::{Axis, Ends, Pair, Span};
use super::polynomial::Polynomial;
use super::proof::{self, Budget};
use super::sampling::MAX_TERMS;
use super::source::Source;
use super::stage::{Divisor, FACTOR_WEIGHTS, Scaling, Stage};
use super::staircase::Parity;
use super::{Options, working_grid};
use tm_model::{Float, Grid, Refusal, Region};
use tm_series::ball::Ball;

/// No search goes beyond this power.
const MAX_POWER: usize = 52;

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
    /// The centre, the factor and the reach of u.
    pub u: [f64; 3],
    /// Those of v.
    pub v: [f64; 3],
    /// Its meridian and its polynomial.
    pub divisor: Option<(f64, Terms)>,
    /// The easting, the longitude or the convergence; then the other.
    pub outputs: [Terms; 2],
}

/// All the numbers of a fit.
#[derive(Clone, Debug)]
pub struct Stored {
    /// Where it is valid.
    pub region: Region,
    /// How many degrees of longitude and of latitude outside that are still taken.
    pub slack: [f64; 2],
    /// What the two sides are offsets from, each with the longitude or the easting first.
    pub origin: [[f64; 2]; 2],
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

fn malformed<T>(cause: &str) -> Result<T, Refusal> {
    Err(Refusal::invalid(cause, []))
}

impl Terms {
    fn polynomial(&self, steep_axis: Option<Axis>, float: Float) -> Result<Polynomial, Refusal> {
        let parity = |powers: &[usize]| {
            let is_it = |parity: &Parity| {
                powers
                    .iter()
                    .enumerate()
                    .all(|(index, &power)| power == parity.degree(index) && power <= MAX_POWER)
            };
            [Parity::Any, Parity::Even, Parity::Odd].into_iter().find(is_it)
        };
        let parities = parity(&self.v_powers)
            .zip(parity(&self.u_powers))
            .filter(|pair| *pair != (Parity::Odd, Parity::Odd));
        let Some((east, north)) = parities else {
            return malformed(
                "the powers must be all, the even or the odd ones up to 52, and not odd in both u and v",
            );
        };
        let is_row = |row: &Vec<f64>| (1..=self.u_powers.len()).contains(&row.len());
        if self.rows.is_empty() || self.rows.len() != self.v_powers.len() || !self.rows.iter().all(is_row) {
            return malformed("the rows of a polynomial do not match its powers");
        }
        let held =
            |float| Polynomial::new(Pair { east, north }, self.rows.clone(), self.offset, steep_axis, float);
        // Coefficients that the float does not hold are proved as they stand.
        Ok(Some(held(float))
            .filter(|held| held.whole_rows() == self.rows && held.offset == self.offset)
            .unwrap_or(held(Float::Double)))
    }
}

impl Mapping {
    fn stage(&self, output: Output, arithmetic: Arithmetic) -> Result<Stage, Refusal> {
        if self.outputs.iter().flat_map(|terms| &terms.rows).map(Vec::len).sum::<usize>() > MAX_TERMS {
            return malformed(&format!("a direction has more than the limit of {MAX_TERMS} terms"));
        }
        let scaling = |[centre, factor, reach]: [f64; 3]| match factor.is_normal()
            && factor > 0.0
            && factor.to_bits() << 12 == 0
            && 0.0 < reach
            && reach <= 1.0
        {
            true => Ok(Scaling { centre, factor, reach }),
            false => malformed("a factor must be a power of two, and a reach between 0 and 1"),
        };
        let (float, steep) = (arithmetic.float(), |axis: Axis| (output != Output::Factors).then_some(axis));
        let divisor = match &self.divisor {
            Some((meridian, terms)) if output == Output::Reverse && terms.v_powers == [0] => {
                Some(Divisor { meridian: *meridian, polynomial: terms.polynomial(None, float)? })
            }
            Some(_) => return malformed("only the reverse has a divisor, and that is a polynomial in u"),
            None => None,
        };
        let polynomials = Pair::new(
            self.outputs[0].polynomial(steep(Axis::East), float)?,
            self.outputs[1].polynomial(steep(Axis::North), float)?,
        );
        let is_plain = divisor.is_none()
            && [&polynomials.east, &polynomials.north]
                .iter()
                .all(|one| one.parities.array() == [Parity::Any; 2]);
        if arithmetic == Arithmetic::Integer && !is_plain {
            return malformed("a fit in integers has every power, and no divisor");
        }
        Ok(Stage { u: scaling(self.u)?, v: scaling(self.v)?, divisor, polynomials })
    }
}

impl Stored {
    /// Proves each pair of polynomials.
    ///
    /// `tolerance` is the one that the fit was made for, in metres. It sets how closely the proof works.
    ///
    /// # Errors
    /// If the numbers are not those of a fit, or are past the limits.
    pub fn prove(&self, grid: &Grid, options: &Options, tolerance: f64) -> Result<Findings, Refusal> {
        let (arithmetic, pair) = (options.arithmetic, |[east, north]: [f64; 2]| Pair { east, north });
        if !(tolerance >= 0.99 * super::MIN_TOLERANCE
            && self.slack.iter().all(|degrees| (0.0..=10.0).contains(degrees)))
        {
            return malformed("the tolerance or the slack is out of range");
        }
        let model = Model {
            grid: working_grid(grid, options)?,
            route: options.route.clone(),
            arithmetic,
            angles: frame::angles(&self.region),
            slack: pair(self.slack),
            origin: Ends { start: pair(self.origin[0]), grid: pair(self.origin[1]) },
            forward: self.forward.stage(Output::Forward, arithmetic)?,
            reverse: self.reverse.stage(Output::Reverse, arithmetic)?,
            factors: self
                .factors
                .as_ref()
                .map(|factors| factors.stage(Output::Factors, arithmetic))
                .transpose()?,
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
        let claim = super::search::useful(model, tolerance);
        let Some(first) = proof::prove_any(model, output, claim) else {
            let witness = proof::probe(model, output, claim).unwrap_or_default();
            return Finding { budget: None, worst_input: witness.input.array(), worst_error: witness.metres };
        };
        let is_open = |goal: &f64| (first.witness.metres..first.budget.total()).contains(goal);
        let closer = self.estimate.filter(is_open).and_then(|goal| {
            proof::prove_towards(model, output, claim.max(first.budget.total()), goal)
                .filter(|closer| closer.budget.total() < first.budget.total())
        });
        let proof::Proof { budget, witness } = closer.unwrap_or(first);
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
