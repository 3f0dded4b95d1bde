//! Proves a bound on the error of a fit, from its coefficients and its system alone. `docs/proofs.md` has the theorem.

mod budget;
mod chain;
mod datum;
mod equations;
mod germ;
mod interpolant;
mod patch;

pub use budget::Budget;
use budget::Witness;
use chain::Chain;
use patch::{Outcome, Patch, Problem, Quantity};

use super::arithmetic::Arithmetic;
use super::model::{Model, Output};
use tm_model::{number, parallel};
use tm_series::ball::Ball;

/// A region that needs more boxes than this is too near a singularity.
const MAX_PATCHES: usize = 20_000;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Proof {
    pub(crate) budget: Budget,
    pub(crate) witness: Witness,
}

/// Bounds one output of a model. The bound is valid if it is within twice `claim`, in metres.
pub(super) fn prove(model: &Model, output: Output, claim: f64) -> Option<Proof> {
    // A quotient in integers errs most where a degree is shortest, which only small boxes can show.
    let divides_integers = model.arithmetic == Arithmetic::Integer && model.stage(output)?.divisor.is_some();
    prove_towards(model, output, claim, if divides_integers { claim } else { f64::INFINITY })
}

/// The problem of one output, and the box of all its inputs.
fn posed(model: &Model, output: Output, claim: f64, goal: f64) -> Option<(Problem<'_>, Patch)> {
    let precision = (1e-5 * claim / number::to_f64(model.grid.ellipsoid.radius())).min(1e-9);
    let chain = Chain::new(
        &model.grid,
        model.route.as_ref(),
        output.direction(),
        model.angles.east.middle(),
        precision,
    )?;
    let quantity = if output == Output::Factors {
        Quantity::Factors(Ball::of(&model.grid.scale))
    } else {
        Quantity::Position
    };
    let problem =
        Problem { stage: model.stage(output)?, setting: model.setting(output), quantity, claim, goal };
    Some((problem, Patch { square: model.square(output)?, chain }))
}

/// The error of an output in the middle of its inputs, without round-off.
pub(super) fn probe(model: &Model, output: Output, claim: f64) -> Option<Witness> {
    let (problem, whole) = posed(model, output, claim, f64::INFINITY)?;
    problem.probe(&whole).filter(|witness| witness.metres.is_finite())
}

/// The lines of a box's budget may peak at different points. So a box whose bound passes `goal` is cut, down to a
/// least size.
pub(super) fn prove_towards(model: &Model, output: Output, claim: f64, goal: f64) -> Option<Proof> {
    let (problem, whole) = posed(model, output, claim, goal)?;
    let (mut open, mut count, mut proof) = (vec![whole], 0, Proof::default());
    while !open.is_empty() {
        count += open.len();
        if count > MAX_PATCHES {
            return None;
        }
        let outcomes = parallel::map(open.len(), |index| problem.bound(&open[index]));
        open.clear();
        for outcome in outcomes {
            match outcome? {
                Outcome::Cut(halves) => open.extend(halves),
                Outcome::Bounded(budget, _) if !budget.total().is_finite() => return None,
                Outcome::Bounded(budget, witness) => {
                    proof.budget = if budget.total() > proof.budget.total() { budget } else { proof.budget };
                    proof.witness =
                        if witness.metres > proof.witness.metres { witness } else { proof.witness };
                }
            }
        }
    }
    Some(proof)
}

/// Bounds an output whose error may be far above `claim`.
pub(super) fn prove_any(model: &Model, output: Output, mut claim: f64) -> Option<Proof> {
    for _ in 0..3 {
        let proof = prove(model, output, claim)?;
        if proof.budget.total() <= 2.0 * claim {
            return Some(proof);
        }
        claim = proof.budget.total();
    }
    None
}
