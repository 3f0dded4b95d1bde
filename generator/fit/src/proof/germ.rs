//! Solutions of polynomial differential equations, as Taylor series that are valid on a known disc.

use std::sync::Arc;

use tm_series::ball::{Ball, down, up};

/// A quantity that is made from the unknowns and from earlier quantities, each by its place in the list.
enum Intermediate {
    One,
    Sum(Vec<(Ball, usize)>),
    Product(usize, usize),
}

/// x′ = f(x). The list of quantities begins with the unknowns.
pub(super) struct System {
    derived: Vec<Intermediate>,
    unknowns: usize,
    /// The place of each unknown's derivative.
    rates: Vec<usize>,
}

impl System {
    /// `rates` gets the places of 1 and of the unknowns.
    pub(super) fn new<const N: usize>(
        rates: impl FnOnce(&mut Self, usize, [usize; N]) -> [usize; N],
    ) -> Self {
        let mut system = Self { derived: vec![Intermediate::One], unknowns: N, rates: Vec::new() };
        system.rates = rates(&mut system, N, std::array::from_fn(|place| place)).to_vec();
        system
    }

    fn add(&mut self, quantity: Intermediate) -> usize {
        self.derived.push(quantity);
        self.unknowns + self.derived.len() - 1
    }

    pub(super) fn sum(&mut self, terms: &[(Ball, usize)]) -> usize {
        self.add(Intermediate::Sum(terms.to_vec()))
    }

    pub(super) fn product(&mut self, one: usize, other: usize) -> usize {
        self.add(Intermediate::Product(one, other))
    }

    /// The Taylor series of the unknowns, through this power.
    fn expand(&self, state: &[Ball], order: usize) -> Vec<Vec<Ball>> {
        let mut all: Vec<Vec<Ball>> = state.iter().map(|value| vec![*value]).collect();
        all.resize(self.unknowns + self.derived.len(), Vec::new());
        for k in 0..order {
            for (index, quantity) in self.derived.iter().enumerate() {
                let term = match quantity {
                    Intermediate::One => Ball::exact(f64::from(k == 0)),
                    Intermediate::Sum(terms) => {
                        terms.iter().fold(Ball::ZERO, |sum, &(factor, place)| sum + factor * all[place][k])
                    }
                    Intermediate::Product(one, other) => convolution(&all[*one], &all[*other], k),
                };
                all[self.unknowns + index].push(term);
            }
            for (unknown, &rate) in self.rates.iter().enumerate() {
                let next = all[rate][k] * Ball::over(k + 1);
                all[unknown].push(next);
            }
        }
        all.truncate(self.unknowns);
        all
    }

    /// A radius, and for each unknown a bound on how far it moves within that radius.
    ///
    /// If the solution has moved by at most m along a ray, and m + δ·|f| < m′ on the discs of radius m′, then it
    /// cannot reach their rim within a further δ. So it exists there, and has moved by at most m + δ·|f|.
    fn enclose(&self, state: &[Ball]) -> (f64, Vec<f64>) {
        const WIDEST: f64 = 1.5;
        let after = |moves: &[f64], within: &[f64], stride: f64| -> Vec<f64> {
            let discs: Vec<Ball> =
                state.iter().zip(within).map(|(value, more)| value.widened(*more)).collect();
            self.expand(&discs, 1)
                .iter()
                .zip(moves)
                .map(|(series, before)| up(before + stride * series[1].most()))
                .collect()
        };
        let (mut radius, mut stride, mut moves) = (0.0, 0.25, vec![0.0; state.len()]);
        while radius < WIDEST && stride > radius / 12.0 && stride > 1e-6 {
            let trial = after(&moves, &after(&moves, &moves, 1.3 * stride), 1.3 * stride);
            let trial: Vec<f64> = trial.iter().map(|bound| bound + stride * stride * 1e-3).collect();
            let next = after(&moves, &trial, stride);
            if next.iter().zip(&trial).all(|(next, trial)| next < trial) {
                (radius, moves) = (radius + stride, next);
            } else {
                stride /= 2.0;
            }
        }
        (radius, moves)
    }
}

fn convolution(one: &[Ball], other: &[Ball], k: usize) -> Ball {
    let (mut sum, mut i) = (one[0] * other[k], 1);
    while i <= k {
        (sum, i) = (sum + one[i] * other[k - i], i + 1);
    }
    sum
}

/// A solution near one point.
#[derive(Clone)]
pub(super) struct Germ {
    system: Arc<System>,
    /// The relative error that an evaluation aims at.
    precision: f64,
    centre: Ball,
    series: Vec<Vec<Ball>>,
    radius: f64,
    moves: Vec<f64>,
}

impl Germ {
    /// The series is long enough to reach its precision at this share of its radius.
    const USUAL_RATIO: f64 = 0.36;

    /// The solution with these values at 0.
    pub(super) fn new(system: System, state: &[Ball], precision: f64) -> Self {
        Self::about(Arc::new(system), Ball::ZERO, state, precision)
    }

    fn about(system: Arc<System>, centre: Ball, state: &[Ball], precision: f64) -> Self {
        let order = (libm::log(precision) / libm::log(Self::USUAL_RATIO)).clamp(12.0, 48.0) as usize;
        let (series, (radius, moves)) = (system.expand(state, order), system.enclose(state));
        Self { system, precision, centre, series, radius, moves }
    }

    /// By Cauchy's estimate, term k is at most m/Rᵏ. So those from K on add at most m·tᴷ/(1 − t), where t = |h|/R.
    fn sum(&self, unknown: usize, step: Ball, precision: f64) -> Ball {
        let (series, ratio) = (&self.series[unknown], up(step.most() / self.radius));
        if ratio.is_nan() || ratio >= 0.9 {
            return Ball::UNKNOWN;
        }
        let (mut count, mut power) = (1, ratio);
        while count < series.len() && power > precision {
            (count, power) = (count + 1, power * ratio);
        }
        let mut sum = series[count - 1];
        while count > 1 {
            count -= 1;
            sum = sum * step + series[count - 1];
        }
        sum.widened(self.moves[unknown] * up(up(power)) / down(1.0 - ratio))
    }

    pub(super) fn at(&self, unknown: usize, place: Ball) -> Ball {
        self.sum(unknown, place - self.centre, self.precision.max(0.01 * place.radius / self.radius))
    }

    /// The same solution about another point, continued along a straight line. `None` near a singularity.
    pub(super) fn moved(&self, to: Ball) -> Option<Self> {
        const MAX_STEPS: usize = 2000;
        // Later steps magnify the errors of this one.
        let (mut germ, precision) = (self.clone(), self.precision * 1e-4);
        let ratio = libm::pow(precision, 1.0 / self.series[0].len() as f64);
        for _ in 0..MAX_STEPS {
            let rest = (to - germ.centre).centre();
            let share = (ratio * germ.radius / rest.most()).min(1.0);
            let centre = (germ.centre + rest * share).centre();
            let state: Vec<Ball> = (0..germ.series.len())
                .map(|unknown| germ.sum(unknown, centre - germ.centre, precision))
                .collect();
            if !state.iter().all(|value| value.is_finite()) {
                return None;
            }
            germ = Self::about(germ.system, centre, &state, self.precision);
            if share == 1.0 {
                return Some(germ);
            }
        }
        None
    }
}
