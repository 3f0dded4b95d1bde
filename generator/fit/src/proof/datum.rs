//! An ellipsoid's radii, and a datum shift, in balls.

use crate::plane::Pair;
use tm_model::{Ellipsoid, HelmertStep};
use tm_series::ball::Ball;

#[derive(Clone, Copy)]
pub(super) struct EnclosedFigure {
    pub(super) radius: Ball,
    pub(super) e2: Ball,
}

impl EnclosedFigure {
    pub(super) fn new(ellipsoid: &Ellipsoid) -> Self {
        let flattening = Ball::of(ellipsoid.flattening());
        Self { radius: Ball::of(ellipsoid.radius()), e2: flattening * (-flattening + 2.0) }
    }

    /// ν, from the sine of the latitude.
    pub(super) fn prime_vertical(self, sin: Ball) -> Ball {
        self.radius / (Ball::ONE - self.e2 * sin * sin).sqrt()
    }

    /// The meridian's radius of curvature.
    pub(super) fn meridian_radius(self, sin: Ball) -> Ball {
        self.prime_vertical(sin) * (Ball::ONE - self.e2) / (Ball::ONE - self.e2 * sin * sin)
    }
}

/// A leg as a small movement: by `translation` + `stretch`·arm + `turn` × arm, where arm = point − `pivot`.
#[derive(Clone, Copy)]
pub(super) struct Movement {
    translation: [Ball; 3],
    stretch: Ball,
    turn: [Ball; 3],
    pivot: [Ball; 3],
}

impl Movement {
    pub(super) fn new(HelmertStep { helmert, inverted }: HelmertStep) -> Self {
        let (scale, sign) = (Ball::exact(helmert.scale) / 1e6 + 1.0, if inverted { -1.0 } else { 1.0 });
        let scale = if inverted { scale.recip() } else { scale };
        let pivot =
            |k: usize| Ball::exact(helmert.pivot[k]) + if inverted { helmert.translation[k] } else { 0.0 };
        Self {
            translation: helmert.translation.map(|metres| Ball::exact(sign * metres)),
            stretch: scale - 1.0,
            turn: helmert.rotation.map(|seconds| Ball::PI * (sign * seconds) / 648_000.0 * scale),
            pivot: [0, 1, 2].map(pivot),
        }
    }
}

/// In radians. Everything is a small difference, so that wide discs stay of use.
pub(super) fn shifted(
    from: EnclosedFigure,
    movements: &[Movement],
    to: EnclosedFigure,
    point: Pair<Ball>,
    precision: f64,
) -> Pair<Ball> {
    let ((sin, cos), (sin_lon, cos_lon)) = (point.north.sin_cos(), point.east.sin_cos());
    let (nu, own_nu) = (from.prime_vertical(sin), to.prime_vertical(sin));
    let start = [nu * cos * cos_lon, nu * cos * sin_lon, nu * (Ball::ONE - from.e2) * sin];
    let [dx, dy, dz] =
        movements.iter().fold([Ball::ZERO; 3], |moved, Movement { translation, stretch, turn, pivot }| {
            let arm = [0, 1, 2].map(|k| start[k] + moved[k] - pivot[k]);
            let turned =
                |k: usize| turn[(k + 1) % 3] * arm[(k + 2) % 3] - turn[(k + 2) % 3] * arm[(k + 1) % 3];
            [0, 1, 2].map(|k| moved[k] + translation[k] + *stretch * arm[k] + turned(k))
        });
    let (outwards, eastwards) = (dx * cos_lon + dy * sin_lon, dy * cos_lon - dx * sin_lon);
    let tangent = eastwards / (nu * cos + outwards);
    // From the point of this latitude on the other ellipsoid: away from the axis, and along it.
    let away =
        (nu - own_nu) * cos + outwards + eastwards * tangent / ((tangent * tangent + 1.0).sqrt() + 1.0);
    let along = ((nu - own_nu) - (nu * from.e2 - own_nu * to.e2)) * sin + dz;
    let (north, up) = (along * cos - away * sin, away * cos + along * sin);
    // The normal at a latitude meets the axis at −e²ν·sin φ. So the tangent of the change is a fixed point of this.
    let improved = |change: Ball| {
        let new_sin = (sin + change * cos) / (change * change + 1.0).sqrt();
        let lower = to.e2 * (to.prime_vertical(new_sin) * new_sin - own_nu * sin);
        (north + lower * cos) / (own_nu + up + lower * sin)
    };
    // An analytic map of a disc well into itself has one fixed point, which depends analytically on the rest.
    const DISC: f64 = 0.1;
    let (mut before, mut change) = (DISC, improved(Ball::ZERO.widened(DISC)));
    if change.most() >= DISC || (nu * cos + outwards).real() <= 0.0 {
        return Pair::new(Ball::UNKNOWN, Ball::UNKNOWN);
    }
    while change.radius > precision && change.radius < before / 2.0 {
        (before, change) = (change.radius, improved(change));
    }
    Pair::new(point.east + atan(tangent), point.north + atan(change))
}

/// From a start that is the same on every platform.
pub(super) fn atan(tangent: Ball) -> Ball {
    tangent.atan_from(libm::atan(tangent.real()))
}
