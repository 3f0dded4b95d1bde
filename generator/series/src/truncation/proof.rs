//! Proves that the truncation error stays under a figure, by covering the region with cells of ζ′ = ξ′ + iη′.
//!
//! The series is ζ = ζ′ + α(ζ′), and ζ′ = ζ − β(ζ). Let Tα and Tβ be their dropped parts, and r the dropped share of
//! the rectifying radius A. The scale is |1 + α′(ζ′)|·cosh η′/(1 + α′(χ)), where sin χ = sin ξ′/cosh η′.
//!
//! - Forward, the grid is off by A·|(1 − r)·Tα(ζ′) + r·ζ|. That is divided by the scale.
//! - In reverse the series starts from y = ζ/(1 − r), so ζ′ is off by δ = |Tβ(y) + (y − ζ)(1 − β′)|, with β′ taken
//!   between ζ and y. A straight path in ζ′ is at most A·δ·(1 + α′(χ))/cosh η′ long on the ground.

use std::f64::consts::FRAC_PI_2;

use super::growth;
use super::powers::{DEPTHS, Triangle, triangles};
use super::tail::depth_for;
use crate::ball::{Ball, down, power_up, up};

/// Σ cⱼₖ·n^(k − `first`) for each harmonic j, over the powers k from `first` to `depth`.
fn harmonics(triangle: &Triangle, n: Ball, first: usize, depth: usize) -> Vec<Ball> {
    let coefficient = |k: usize, j: usize| {
        triangle[k].get(j).map_or(Ball::ZERO, |&c| Ball::exact(c).widened(c.abs() * f64::EPSILON))
    };
    (0..=depth)
        .map(|j| (first..=depth).rev().fold(Ball::ZERO, |sum, k| sum * n + coefficient(k, j)))
        .collect()
}

fn horner<'a>(falling: impl Iterator<Item = &'a Ball>, x: Ball) -> Ball {
    falling.fold(Ball::ZERO, |sum, &coefficient| sum * x + coefficient)
}

/// The powers of e^(2iζ) that a sum needs.
#[derive(Clone, Copy)]
struct Turn {
    small: Ball,
    large: Ball,
}

impl Turn {
    fn of(zeta: Ball) -> Self {
        let large = (zeta.times_i() * -2.0).exp();
        Self { small: large.recip(), large }
    }
}

/// α or β, where e^(2|η|) is at most some width.
struct SeriesOnStrip {
    /// The first few harmonics, and 2j times each.
    leading: Vec<Ball>,
    slopes: Vec<Ball>,
    /// Bounds all else, and its derivative.
    rest: f64,
    /// The dropped harmonics over n^m, where m is the first dropped power.
    dropped: Vec<Ball>,
    first: usize,
    /// Which series it is, |n|, and the last power that is derived.
    side: usize,
    n: f64,
    last: Vec<f64>,
}

impl SeriesOnStrip {
    fn new(side: usize, n: Ball, first: usize, depth: usize, width: f64) -> Self {
        const LEADING: usize = 9;
        let triangle = &triangles(depth)[side + 1];
        let (mut leading, last) = (harmonics(triangle, n, 0, depth), triangle[depth].clone());
        let all_underived = growth::rest(side, &last, depth + 1, n.most(), width).slope;
        let later = leading.drain(LEADING..).zip(LEADING..);
        let rest = later
            .fold(all_underived, |rest, (c, j)| up(rest + c.most() * 2.0 * j as f64 * power_up(width, j)));
        let slopes = leading.iter().enumerate().map(|(j, &c)| c * (2 * j) as f64).collect();
        let mut dropped = harmonics(triangle, n, first, depth);
        dropped.resize(depth.max(first) + 1, Ball::ZERO);
        Self { leading, slopes, rest, dropped, first, side, n: n.most(), last }
    }

    /// Bounds the dropped powers that are not derived, where e^(2|η|) is at most `width`.
    fn underived(&self, width: f64) -> f64 {
        growth::rest(self.side, &self.last, self.first.max(self.last.len()), self.n, width).value
    }

    fn value(&self, turn: Turn) -> Ball {
        let sum = |x: Ball| horner(self.leading.iter().rev(), x);
        ((sum(turn.large) - sum(turn.small)).times_i() * 0.5).widened(self.rest)
    }

    fn slope(&self, turn: Turn) -> Ball {
        let sum = |x: Ball| horner(self.slopes.iter().rev(), x);
        ((sum(turn.large) + sum(turn.small)) * 0.5).widened(self.rest)
    }

    /// The slope at a real latitude, by Clenshaw's sum.
    fn real_slope(&self, sine: Ball) -> Ball {
        let cosine = Ball::ONE - sine * sine * 2.0;
        let step = |(next, last): (Ball, Ball), &c: &Ball| (cosine * next * 2.0 - last + c, next);
        let (next, last) = self.slopes[1..].iter().rev().fold((Ball::ZERO, Ball::ZERO), step);
        (cosine * next - last).widened(self.rest)
    }

    /// |T/n^m + `more`| over e^(2mη), for the derived part T. With the growth of the top harmonic taken out,
    /// what is left varies slowly, so that large cells will do.
    fn dropped(&self, turn: Turn, more: Ball) -> f64 {
        let (low, high) = self.dropped.split_at(self.first + 1);
        let rising = horner(low.iter(), turn.small) + horner(high.iter().rev(), turn.large) * turn.large;
        let falling = horner(self.dropped.iter().rev(), turn.small) + more.times_i() * 2.0;
        let turned = (0..self.first).fold(falling, |product, _| product * turn.small);
        up((turned - rising).most() / 2.0)
    }
}

/// A rectangle of ζ′. Halving keeps its ends exact.
#[derive(Clone, Copy)]
struct Cell {
    xi: [f64; 2],
    eta: [f64; 2],
}

impl Cell {
    fn ball(self) -> Ball {
        let [xi, eta] = [self.xi, self.eta].map(|[low, high]| (Ball::exact(low) + high) * 0.5);
        let (long, tall) = (self.xi[1] - self.xi[0], self.eta[1] - self.eta[0]);
        (xi + eta.times_i()).widened(up((long * long + tall * tall).sqrt() / 2.0))
    }

    fn halves(self) -> [Self; 2] {
        let split =
            |[low, high]: [f64; 2]| [[low, f64::midpoint(low, high)], [f64::midpoint(low, high), high]];
        if self.xi[1] - self.xi[0] >= self.eta[1] - self.eta[0] {
            split(self.xi).map(|xi| Self { xi, ..self })
        } else {
            split(self.eta).map(|eta| Self { eta, ..self })
        }
    }
}

fn cosh(eta: f64) -> Ball {
    Ball::exact(eta).times_i().sin_cos().1
}

/// A lower bound on the distance from the meridian, which tells the cells that the region leaves out.
///
/// On the conformal sphere, θ = gd η′ is that distance and sin χ = sin ξ′·cos θ. A step on the ground is A·(1 + α′(χ))
/// times its image, and that is at least A·m, with m = `level` − 2·`swing`·sin²χ. Let h = ∫ m dθ at a fixed ξ′:
///
/// ```text
/// h = level·θ − swing·sin²ξ′·(θ + sin θ·cos θ).
/// ```
///
/// Across θ its slope is at most g = |swing|·(π/2)/cos θ. So its gradient is at most m·(1 + g²/2m²), and a path of
/// length d that stays in the strip raises h by at most (d/A)·(1 + g²/2m²).
struct Distance {
    level: Ball,
    swing: Ball,
    /// The greatest h in the region.
    most: f64,
}

impl Distance {
    /// `alpha` is for real latitudes, `arc` is in units of A, and `least_cosine` is that of θ in the strip.
    fn new(alpha: &SeriesOnStrip, arc: Ball, least_cosine: f64) -> Self {
        let later = alpha.slopes[2..].iter().fold(alpha.rest, |sum, slope| up(sum + slope.most()));
        let swing = alpha.slopes[1];
        let least = down(1.0 - up(swing.most() + later)).max(0.0);
        let across = up(swing.most() * FRAC_PI_2 / least_cosine / least);
        Self { level: swing + 1.0 - later, swing, most: up(arc.most() * (1.0 + across * across / 2.0)) }
    }

    /// h rises with θ, so it is least on the lower edge of a cell.
    fn excludes(&self, cell: Cell) -> bool {
        let (sinh, cosh) = Ball::exact(cell.eta[0]).times_i().sin_cos();
        let sinh = -sinh.times_i();
        let sine = Cell { eta: [0.0; 2], ..cell }.ball().sin_cos().0;
        let theta = sinh.atan();
        let h = self.level * theta - self.swing * sine * sine * (theta + sinh / (cosh * cosh));
        h.real() > 0.0 && h.least() > self.most
    }
}

struct Prover {
    alpha: SeriesOnStrip,
    beta: SeriesOnStrip,
    /// The greatest η at which `beta` holds.
    beta_height: f64,
    /// At least |n|^m.
    size: f64,
    /// r/n^m, and r.
    dropped_share: Ball,
    share: Ball,
    /// At least A/a.
    radius: f64,
    /// Past the pole, the region ends where sin χ falls to this.
    cap: f64,
}

impl Prover {
    /// At least the error of either direction within the cell, over a; infinite or NaN if the cell is too large.
    fn error(&self, cell: Cell) -> f64 {
        let (sphere, top, first) = (cell.ball(), cell.eta[1], self.alpha.first);
        let turn = Turn::of(sphere);
        let offset = self.alpha.value(turn);
        let (zeta, kept) = (sphere + offset, Ball::ONE - self.share);
        // Over cosh η′, e^(2mη′) and each cosh 2jη′ rise with η′, so all are taken at the top.
        let dropped = |series: &SeriesOnStrip, height: Ball, turn: Turn, more: Ball| {
            let width = (height * 2.0).exp().most();
            up(self.size * power_up(width, first) * series.dropped(turn, more) + series.underived(width))
        };
        let least_cosh = cosh(top).least();
        let radial = self.dropped_share * zeta / kept;
        let forward = up(dropped(&self.alpha, Ball::exact(top), turn, radial) / least_cosh * kept.most()
            / (self.alpha.slope(turn) + 1.0).least().max(0.0));

        let stretch = self.share * zeta / kept;
        let between = zeta.widened(stretch.most());
        let height = (offset + stretch).times_i().parts()[0] * -1.0 + top;
        let slope = Ball::ONE - self.beta.slope(Turn::of(between));
        let delta = dropped(&self.beta, height, Turn::of(zeta + stretch), radial * slope);
        if !(between.times_i().parts()[0].most() <= self.beta_height && delta < 0.5) {
            return f64::INFINITY;
        }
        // Along the path, cosh η′ falls by less than the factor 1 − δ.
        let reverse = up(delta / least_cosh / (1.0 - delta));

        // No point of the cell or the path is farther on the sphere from the centre than it is in ζ′.
        let [xi, eta] = sphere.centre().parts();
        let sine = (xi.sin_cos().0 / eta.times_i().sin_cos().1).widened(sphere.radius + delta);
        let worse = if forward >= reverse || forward.is_nan() { forward } else { reverse };
        up(worse * self.radius * (self.alpha.real_slope(sine) + 1.0).most())
    }

    fn is_past_the_cap(&self, cell: Cell) -> bool {
        cell.xi[0] > FRAC_PI_2.next_up()
            && (Ball::exact(cell.xi[0]).sin_cos().0 / cosh(cell.eta[0])).most() < self.cap
    }
}

/// Whether `order` errs by at most `claim` within `arc` of the central meridian; both are in units of a.
pub(super) fn holds(n: Ball, order: usize, arc: f64, claim: f64) -> bool {
    const MAX_CELLS: usize = 60_000;
    let first = order + 1;
    // The radius times (1 + n)/a is Σ binom(½, j)²·n^(2j), whose coefficients are at most 1.
    let radius_from = |first: usize, depth: usize| {
        let underived = up(power_up(n.most(), (depth + 1).saturating_sub(first)) / down(1.0 - n.most()));
        harmonics(&triangles(depth)[0], n, first, depth)[0].widened(underived)
    };
    let radius = radius_from(0, DEPTHS[0]) / (n + 1.0);

    // On the conformal sphere, θ = gd η′ is the distance from the meridian. A step on the ground is longer than its
    // image by 1 + α′(χ), which is least at the poles of an oblate body and on the equator of a prolate one.
    // So θ is greatest straight out from the pole, or along the equator.
    let from_pole = Ball::PI * 0.5 - Ball::exact(arc) / radius;
    let on_meridian = SeriesOnStrip::new(1, n, 1, DEPTHS[0], 1.0);
    let polar = (Ball::exact(arc) / radius + on_meridian.value(Turn::of(from_pole))).most();
    let theta = polar.max(arc);
    let (sine, cosine) = Ball::exact(theta).sin_cos();
    let top = sine.real().atanh() * (1.0 + 1e-9) + 1e-12;
    let width = (Ball::exact(top) * 2.0).exp();
    if !(theta < FRAC_PI_2 && cosine.least() > 0.0 && ((width - 1.0) / (width + 1.0)).least() >= sine.most())
    {
        return false;
    }

    // Any height will do, since each cell is held to it. This one leaves room for α and for the cell's disc.
    let beta_height = top + 0.005 + n.most() * (0.3 * width.most() + 1.0);
    let widths = [width.most(), (Ball::exact(beta_height) * 2.0).exp().most()];
    let depth = depth_for(order).max(DEPTHS[0]);
    let [alpha, beta] = [0, 1].map(|side| SeriesOnStrip::new(side, n, first, depth, widths[side]));
    let dropped_share = radius_from(first, depth) / radius_from(0, depth);
    let prover = Prover {
        alpha,
        beta,
        beta_height,
        size: power_up(n.most(), first),
        dropped_share,
        share: (0..first).fold(dropped_share, |product, _| product * n),
        radius: radius.most(),
        cap: Ball::exact(polar).sin_cos().1.least(),
    };

    let distance = Distance::new(
        &SeriesOnStrip::new(0, n, 1, DEPTHS[0], 1.0),
        Ball::exact(arc) / radius,
        cosine.least(),
    );

    let mut open = vec![Cell { xi: [0.0, up(FRAC_PI_2 + polar)], eta: [0.0, top] }];
    for _ in 0..MAX_CELLS {
        let Some(cell) = open.pop() else { return true };
        if !(prover.is_past_the_cap(cell) || prover.error(cell) <= claim || distance.excludes(cell)) {
            if cell.ball().radius <= 1e-6 {
                return false;
            }
            open.extend(cell.halves());
        }
    }
    false
}
