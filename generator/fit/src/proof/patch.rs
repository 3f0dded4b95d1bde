//! Bounds the error of one stage on a box of u and v, or says that the box must be cut.

use super::budget::{Budget, Witness};
use super::chain::Chain;
use super::interpolant::{self, LEBESGUE, MAX_NODES};
use crate::arithmetic::Setting;
use crate::machine::Balls;
use crate::plane::{Axis, Pair, Span};
use crate::round_off;
use crate::stage::Stage;
use tm_series::ball::{Ball, up};

/// What a stage computes.
#[derive(Clone, Copy)]
pub(super) enum Quantity {
    Position,
    /// The convergence and the scale, on a grid of this central scale. Their errors count over 1 km.
    Factors(Ball),
}

pub(super) struct Problem<'a> {
    pub(super) stage: &'a Stage,
    pub(super) setting: Setting,
    pub(super) quantity: Quantity,
    /// In metres: the bound that is hoped for. The result is valid if it is within twice this.
    pub(super) claim: f64,
    /// In metres: the bound that is worth more boxes.
    pub(super) goal: f64,
}

/// u is north, and v east.
#[derive(Clone)]
pub(super) struct Patch {
    pub(super) square: Pair<Span>,
    /// Expanded somewhere near.
    pub(super) chain: Chain,
}

pub(super) enum Outcome {
    Bounded(Budget, Witness),
    Cut(Vec<Patch>),
}

/// The share of the claim that each of the interpolation's remainder and the enclosures' radii may take.
const SHARE: f64 = 0.004;
/// In u or v. No box is cut below this for a better bound alone.
const LEAST_WIDTH: f64 = 0.1;
/// The radii of the discs that are tried, in half-widths of the box.
const DISCS: [f64; 8] = [2.2, 3.0, 4.5, 8.0, 16.0, 50.0, 300.0, 1e4];

impl Patch {
    /// The discs about the middle that are this many half-widths wide.
    fn discs(&self, widths: Pair) -> Pair<Ball> {
        Pair::each(|axis| Ball::exact(self.square[axis].middle()).widened(self.half(axis) * widths[axis]))
    }

    /// At least the distance from the rounded middle to either end.
    fn half(&self, axis: Axis) -> f64 {
        let span = self.square[axis];
        up((span.high - span.middle()).max(span.middle() - span.low))
    }

    fn at(&self, axis: Axis, place: Ball) -> Ball {
        place * self.half(axis) + self.square[axis].middle()
    }

    fn cut(&self, axis: Axis) -> Outcome {
        let span = self.square[axis];
        let half = |part: Span| Pair::each(|own| if own == axis { part } else { self.square[own] });
        let halves = [Span { high: span.middle(), ..span }, Span { low: span.middle(), ..span }];
        Outcome::Cut(halves.map(|part| Self { square: half(part), chain: self.chain.clone() }).to_vec())
    }
}

impl Problem<'_> {
    fn input(&self, place: Pair<Ball>) -> Pair<Ball> {
        let offsets = self.stage.input(place);
        Pair::each(|axis| offsets[axis] + self.setting.input_origin[axis])
    }

    /// The polynomials in exact arithmetic, less the truth.
    fn error(&self, chain: &Chain, place: Pair<Ball>) -> Pair<Ball> {
        let truth = match self.quantity {
            Quantity::Position => chain.position(self.input(place)),
            Quantity::Factors(k0) => chain.factors(self.input(place), k0),
        };
        let fitted = self.stage.outputs(&mut Balls, &place);
        Pair::each(|axis| fitted[axis] + self.setting.output_origin[axis] - truth[axis])
    }

    fn weights(&self, chain: &Chain, place: Pair<Ball>, norths: Span) -> Pair {
        match self.quantity {
            Quantity::Position => chain.metres_per_unit(self.input(place), norths, 2.0 * self.claim),
            Quantity::Factors(_) => crate::stage::FACTOR_WEIGHTS,
        }
    }

    /// How far the error strays from its middle value on these discs, in metres.
    fn spread(&self, patch: &Patch, widths: Pair, weights: Pair) -> f64 {
        let error = self.error(&patch.chain, patch.discs(widths));
        if error.east.is_finite() && error.north.is_finite() {
            up(error.east.radius * weights.east + error.north.radius * weights.north)
        } else {
            f64::INFINITY
        }
    }

    /// The fewest nodes along one axis that leave out little enough, and what they leave out.
    fn nodes(&self, patch: &Patch, axis: Axis, weights: Pair) -> Option<(usize, f64)> {
        let spreads = DISCS.iter().map(|&disc| {
            (disc, self.spread(patch, Pair::each(|own| if own == axis { disc } else { 1.0 }), weights))
        });
        let enough = |(disc, spread): (f64, f64)| {
            let left_out = |count: usize| (count, up(spread * interpolant::remainder(disc, count)));
            (2..=MAX_NODES).map(left_out).find(|(_, metres)| *metres <= SHARE * self.claim / (1.0 + LEBESGUE))
        };
        spreads
            .take_while(|(_, spread)| spread.is_finite())
            .filter_map(enough)
            .min_by_key(|(count, _)| *count)
    }

    /// The axis that is the longer on the ground, as far as that can be told.
    fn longer(&self, patch: &Patch) -> Axis {
        let length = |axis: Axis| {
            let angles =
                patch.chain.angles(self.input(patch.discs(Pair::each(|own| f64::from(own == axis)))));
            let length = angles.east.radius + angles.north.radius / libm::cos(angles.north.real());
            if length.is_nan() { f64::INFINITY } else { length }
        };
        let lengths = Pair::each(length);
        let is_east = if lengths.east == lengths.north {
            let inputs =
                |axis: Axis| self.input(patch.discs(Pair::each(|own| f64::from(own == axis))))[axis].radius;
            inputs(Axis::East) > inputs(Axis::North)
        } else {
            lengths.east > lengths.north
        };
        if is_east { Axis::East } else { Axis::North }
    }

    /// `None` if the mapping is singular there, or the steps of the stage can overflow or divide by zero.
    pub(super) fn bound(&self, patch: &Patch) -> Option<Outcome> {
        let patch = &Patch {
            chain: patch.chain.centred(self.input(patch.discs(Pair::default())))?,
            square: patch.square,
        };
        let cut = || Some(patch.cut(self.longer(patch)));
        if !self.spread(patch, Pair::new(1.5, 1.5), Pair::new(1.0, 1.0)).is_finite() {
            return cut();
        }
        let Some(rounding) = round_off::bound(self.stage, &self.setting, patch.square) else { return cut() };
        let norths = rounding.norths.less(-self.setting.output_origin.north);
        let weights = self.weights(&patch.chain, patch.discs(Pair::new(1.0, 1.0)), norths);
        let (Some((rows, along_u)), Some((columns, along_v))) =
            (self.nodes(patch, Axis::North, weights), self.nodes(patch, Axis::East, weights))
        else {
            return cut();
        };

        let (mut values, mut radius) =
            ([vec![vec![0.0; columns]; rows], vec![vec![0.0; columns]; rows]], 0_f64);
        for (i, j) in (0..rows).flat_map(|i| (0..columns).map(move |j| (i, j))) {
            let place = Pair::new(
                patch.at(Axis::East, interpolant::at_node(1, j, columns)),
                patch.at(Axis::North, interpolant::at_node(1, i, rows)),
            );
            let error = self.error(&patch.chain, place);
            let metres = Pair::each(|axis| error[axis] * weights[axis]);
            [values[0][i][j], values[1][i][j]] = metres.map(Ball::real).array();
            let missed = (metres.east - values[0][i][j]).most() + (metres.north - values[1][i][j]).most();
            radius = if missed.is_nan() { f64::INFINITY } else { radius.max(missed) };
        }
        // f − I_u I_v f = (f − I_u f) + I_u (f − I_v f).
        let (interpolation, mapping) = (up(along_u + LEBESGUE * along_v), up(LEBESGUE * LEBESGUE * radius));
        let (polynomials, [u, v]) = interpolant::greatest(&values);
        if mapping > SHARE * self.claim.max(polynomials) {
            return cut();
        }
        let length = |errors: Pair| {
            let (east, north) = (errors.east * weights.east, errors.north * weights.north);
            up((east * east + north * north).sqrt())
        };
        let [inputs, literals, round_off, origin] = rounding.lines.map(length);
        let budget = Budget { polynomials, interpolation, mapping, inputs, literals, round_off, origin };
        let wider =
            if patch.square.east.width() > patch.square.north.width() { Axis::East } else { Axis::North };
        if budget.total() > self.goal && patch.square[wider].width() > LEAST_WIDTH {
            return Some(patch.cut(wider));
        }
        let worst = Pair::new(patch.at(Axis::East, Ball::exact(v)), patch.at(Axis::North, Ball::exact(u)))
            .map(Ball::centre);
        Some(Outcome::Bounded(budget, self.witness(&patch.chain, worst)))
    }

    /// The error at the middle of a box. It needs no bound, so it serves where the polynomials are far off.
    pub(super) fn probe(&self, patch: &Patch) -> Option<Witness> {
        let middle = patch.discs(Pair::default()).map(Ball::centre);
        Some(self.witness(&patch.chain.centred(self.input(middle))?, middle))
    }

    fn witness(&self, chain: &Chain, place: Pair<Ball>) -> Witness {
        let north = self.stage.outputs(&mut Balls, &place).north.real() + self.setting.output_origin.north;
        let (error, weights) = (self.error(chain, place), self.weights(chain, place, Span::of([north])));
        let metres = Pair::each(|axis| error[axis].real() * weights[axis]);
        Witness { input: self.input(place).map(Ball::real), metres: libm::hypot(metres.east, metres.north) }
    }
}
