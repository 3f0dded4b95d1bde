//! A whole projection for one region and tolerance, as polynomials that call no function.
//!
//! ```
//! use tm_fit::{Fit, Options};
//! use tm_model::{Grid, Region};
//!
//! let (grid, zone) = (Grid::new("WGS84".parse()?), Region::new(-3.0, -80.0, 3.0, 84.0)?);
//! let fit = Fit::with(&grid, zone, 1e-3, &Options::default())?;
//! assert!(fit.error() <= 1e-3 && fit.terms().iter().all(|&terms| terms <= 45));
//! # Ok::<(), tm_fit::Error>(())
//! ```
//!
//! Each direction is interpolated at Chebyshev nodes, cut down to the fewest terms that meet the tolerance, and put
//! in Horner form. Then its bound is proved. Elementary functions come from `libm`, so a fit has the same bits on every
//! platform. The hidden items serve the code that writes it out.

mod arithmetic;
mod chebyshev;
mod error;
mod frame;
mod integer;
mod machine;
mod mapping;
#[doc(hidden)]
pub mod model;
#[doc(hidden)]
pub mod plane;
#[doc(hidden)]
pub mod polynomial;
#[doc(hidden)]
pub mod program;
mod proof;
mod remedy;
mod round_off;
mod sampling;
mod search;
mod shift;
mod source;
#[doc(hidden)]
pub mod stage;
#[doc(hidden)]
pub mod staircase;
pub mod stored;
#[cfg(feature = "tokens")]
pub mod tokens;

use std::panic::RefUnwindSafe;
use std::sync::{Arc, OnceLock};

pub use arithmetic::Arithmetic;
use error::MAX_FLATTENING;
pub use error::{Error, Obstacle};
use model::{Model, Output};
pub use proof::Budget;
use search::Request;
pub use stage::MAX_TERMS;

use tm_model::{Float, Grid, Region, Route, length, number};
use tm_series::ball::up;

/// In metres. Below this, round-off in doubles would take most of the tolerance.
pub const MIN_TOLERANCE: f64 = 1e-6;

/// What kind of fit to make. Start from the default and set what you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Where its positions come from; by default, latitudes and longitudes on the grid's own datum.
    pub route: Option<Route>,
    /// What it will be evaluated in.
    pub arithmetic: Arithmetic,
    /// Whether to fit the convergence and the scale as well.
    pub factors: bool,
}

type Evaluator = Arc<dyn Fn([f64; 2]) -> [f64; 2] + Send + Sync + RefUnwindSafe>;

/// For each [`Output`], its program, once that has been asked for.
#[derive(Clone, Default)]
pub(crate) struct Evaluators(pub(crate) [OnceLock<Evaluator>; 3]);

impl PartialEq for Evaluators {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl std::fmt::Debug for Evaluators {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("..")
    }
}

/// Forward and reverse polynomials, with a proved bound on their error.
#[derive(Clone, Debug, PartialEq)]
pub struct Fit {
    #[doc(hidden)]
    pub grid: Grid,
    #[doc(hidden)]
    pub region: Region,
    #[doc(hidden)]
    pub tolerance: f64,
    #[doc(hidden)]
    pub model: Model,
    /// For each [`Output`]; zero for one that it lacks.
    budgets: [Budget; 3],
    pub(crate) evaluators: Evaluators,
}

/// A model that meets the tolerance of each [`Output`].
///
/// The search's estimates are above the proved bounds nearly always. Otherwise it aims lower.
fn proved(request: &Request<'_>, tolerances: [f64; 3]) -> Option<(Model, [Budget; 3])> {
    const ATTEMPTS: usize = 4;
    let mut aims = tolerances;
    for _ in 0..ATTEMPTS {
        let model = search::model(request, aims)?;
        let (mut budgets, mut is_met) = ([Budget::default(); 3], true);
        for output in Output::ALL.into_iter().filter(|&output| model.stage(output).is_some()) {
            let (tolerance, aim) = (tolerances[output as usize], &mut aims[output as usize]);
            let claim = search::useful(&model, tolerance);
            let budget = proof::prove(&model, output, claim)?.budget;
            is_met &= budget.total() <= tolerance.min(2.0 * claim);
            if budget.total() > claim {
                *aim = aim.min(claim) * 0.95 * claim / budget.total();
            }
            budgets[output as usize] = budget;
        }
        if is_met {
            return Some((model, budgets));
        }
    }
    None
}

fn best(request: &Request<'_>, tolerance: f64) -> Option<(Model, [Budget; 3])> {
    let with_room =
        request.left_by_rounding(tolerance).and_then(|left| proved(request, [tolerance, left, tolerance]));
    with_room.or_else(|| proved(request, [tolerance; 3]))
}

impl Fit {
    /// The cheapest fit whose error, as true distance, is at most `tolerance` metres both ways.
    ///
    /// In single precision its inputs and outputs are offsets from an [origin](Self::origin). With a route, the region
    /// is on the datum that it starts from.
    ///
    /// # Errors
    /// If the region is too wide or holds a pole, the tolerance is below round-off or [`MIN_TOLERANCE`], or the options
    /// do not go together. The remedies say what can be met.
    pub fn with(grid: &Grid, region: Region, tolerance: f64, options: &Options) -> Result<Self, Error> {
        let working = working_grid(grid, options)?;
        if !(tolerance > 0.0 && tolerance.is_finite()) {
            return Err(Error::Tolerance(tolerance));
        }
        let request = Request {
            grid: &working,
            route: options.route.as_ref(),
            region: &region,
            arithmetic: options.arithmetic,
            has_factors: options.factors,
        };
        let (model, budgets) = request
            .allows(tolerance)
            .then(|| best(&request, tolerance))
            .flatten()
            .ok_or_else(|| remedy::refusal(&request, tolerance))?;
        Ok(Self { grid: grid.clone(), region, tolerance, model, budgets, evaluators: Evaluators::default() })
    }

    /// A bound to three digits, unless the tolerance lies between the two.
    fn stated(&self, budget: &Budget) -> f64 {
        let stated = length::rounded_up(budget.total(), 3).max(budget.total());
        if budget.total() <= self.tolerance { stated.min(self.tolerance) } else { stated }
    }

    /// In metres: a proved bound on the true distance between a result and the truth, with round-off. It holds both
    /// ways, unless there is a [`reverse_error`](Self::reverse_error).
    pub fn error(&self) -> f64 {
        self.stated(self.budget())
    }

    /// In integers, the reverse rounds each angle, and so has a bound of its own. It is above a tolerance that leaves
    /// no room for that rounding.
    pub fn reverse_error(&self) -> Option<f64> {
        let total = up(self.budgets[Output::Reverse as usize].total() + self.model.angle_rounding());
        (self.model.arithmetic == Arithmetic::Integer).then(|| length::rounded_up(total, 3).max(total))
    }

    /// The parts of [`error`](Self::error), in the direction where it is greater.
    pub fn budget(&self) -> &Budget {
        &self.budgets[usize::from(self.budgets[1].total() > self.budgets[0].total())]
    }

    /// If it has them: proved bounds on the error of the convergence, in degrees, and of the scale.
    pub fn factor_errors(&self) -> Option<[f64; 2]> {
        let metres = self.stated(&self.budgets[Output::Factors as usize]);
        self.model
            .factors
            .as_ref()
            .map(|_| stage::FACTOR_WEIGHTS.map(|weight| length::rounded_up(metres / weight, 3)).array())
    }

    /// The number of coefficients, forward and in reverse. Each costs one multiplication and one addition.
    pub fn terms(&self) -> [usize; 2] {
        [self.model.forward.terms(), self.model.reverse.terms()]
    }

    /// Where it is valid.
    pub fn region(&self) -> Region {
        self.region
    }

    /// In single precision, the `[latitude, longitude]` and the `[easting, northing]` that its inputs and
    /// outputs are offsets from. Each is a round number, so the second is only near the image of the first.
    ///
    /// For a fit from another grid, the first is an `[easting, northing]` too.
    pub fn origin(&self) -> Option<[[f64; 2]; 2]> {
        let plane::Ends { start, grid } = self.model.origin;
        let start = if self.model.starts_in_degrees() { [start.north, start.east] } else { start.array() };
        (self.model.arithmetic.float() == Float::Single).then_some([start, grid.array()])
    }

    /// Its cost in words.
    pub fn cost(&self) -> String {
        let ([forward, reverse], divisor) = (self.terms(), self.model.reverse.divisor.as_ref());
        let division =
            divisor.map(|divisor| format!(" and one division by {} more", divisor.polynomial.terms()));
        let factors = self.model.factors.as_ref().map(|stage| format!("; {} for the factors", stage.terms()));
        format!(
            "{forward} terms forward; {reverse} in reverse{}{}",
            division.unwrap_or_default(),
            factors.unwrap_or_default()
        )
    }
}

/// Checks a request, and gives the grid in the unit that the fit works in.
fn working_grid(grid: &Grid, options: &Options) -> Result<Grid, Error> {
    let start = options.route.as_ref().map(|route| &route.start);
    grid.check()?;
    if let Some(tm_model::Start::Grid(own)) = start {
        own.check()?;
    }
    for ellipsoid in start.map(|start| start.ellipsoid()).into_iter().chain([&grid.ellipsoid]) {
        let flattening = number::to_f64(ellipsoid.flattening());
        if flattening > MAX_FLATTENING {
            return Err(Error::Flattening(flattening));
        }
    }
    let mut working = grid.clone();
    if options.arithmetic == Arithmetic::Integer {
        if options.factors {
            return Err(Error::FactorsInIntegers);
        } else if !model::starts_in_degrees(options.route.as_ref()) {
            return Err(Error::IntegersFromAGrid);
        }
        working.unit = number::parse("0.001")?;
        let millimetres = &grid.unit / &working.unit;
        (working.false_easting, working.false_northing) =
            (&grid.false_easting * &millimetres, &grid.false_northing * millimetres);
    }
    Ok(working)
}
