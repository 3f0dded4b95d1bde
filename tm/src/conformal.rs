//! The closed form between the geographic and conformal latitudes, Karney (2011), equations 3 to 9.
//!
//! The two differ by q = e·atanh(e sin φ) in isometric latitude. Working with that shift, rather than
//! with the paper's tangents, leaves nothing infinite at the poles.

use crate::Real;
use crate::real::negated_if;

/// A latitude after a shift, relative to the one before it.
#[derive(Clone, Copy)]
pub(crate) struct Shifted<T> {
    /// The change in latitude, in radians.
    pub(crate) change: T,
    pub(crate) sin: T,
    /// The new cosine over the old one.
    pub(crate) cos_ratio: T,
}

/// q, for the squared eccentricity `e2`, which is negative on a prolate body.
pub(crate) fn isometric_gap<T: Real>(e2: T, sin: T) -> T {
    let e = e2.abs().sqrt();
    if e2.is_negative() { -e * (e * sin).atan2(e.lift(1.0)) } else { e * (e * sin).atanh() }
}

/// The new sine and the old cosine over the new one, with cosh q − 1 and sinh q.
fn moved<T: Real>(sin: T, cos: T, q: T) -> [T; 4] {
    let sinh = q.sinh();
    let cosh_less_one =
        q.small_cosh_less_one().unwrap_or_else(|| sinh * sinh / ((sinh * sinh + 1.0).sqrt() + 1.0));
    if (sin * sinh).to_f64() < -0.5 {
        // A long way back from a pole, as on a very flat body, the sums below would cancel.
        let (grown, far) = (cosh_less_one + sinh.abs() + 1.0, sin.abs() + 1.0);
        let (toward, away) = (far / grown * 0.5, cos * cos / far * grown * 0.5);
        return [
            negated_if(sin.is_negative(), (toward - away) / (toward + away)),
            toward + away,
            cosh_less_one,
            sinh,
        ];
    }
    let shrink = cosh_less_one + sin * sinh + 1.0;
    [(sin + (sin * cosh_less_one + sinh)) / shrink, shrink, cosh_less_one, sinh]
}

fn shifted<T: Real>(sin: T, cos: T, q: T) -> Shifted<T> {
    let [new_sin, shrink, cosh_less_one, sinh] = moved(sin, cos, q);
    let rise = sin * cosh_less_one + sinh;
    let along =
        if (sin * sinh).to_f64() < -0.5 { cos * cos + sin * new_sin * shrink } else { sin * rise + 1.0 };
    Shifted { change: (cos * rise).atan2(along), sin: new_sin, cos_ratio: shrink.recip() }
}

/// From the geographic latitude to the conformal one.
pub(crate) fn to_conformal<T: Real>(e2: T, sin: T, cos: T) -> Shifted<T> {
    shifted(sin, cos, -isometric_gap(e2, sin))
}

/// To the geographic latitude, from an angle whose isometric latitude is `excess` above the
/// conformal one's. By Newton's method; `None` if that fails.
pub(crate) fn to_geographic<T: Real>(e2: T, sin: T, cos: T, excess: T) -> Option<Shifted<T>> {
    const MAX_STEPS: usize = 100;
    let polar = -e2 + 1.0;
    // The gap is greatest at the poles, which brackets q. On a very flat body Newton's steps overshoot.
    let widest = || isometric_gap(e2, e2.lift(1.0)).abs();
    let (mut low, mut high) = (None, None);
    let mut q = if e2.to_f64().abs() < 0.02 {
        // To the third order, so that one step is enough on the Earth.
        let (t, slope) = (e2 * sin * sin, e2 * cos * cos);
        let q = (e2 * sin * (t * (t * 0.2 + 1.0 / 3.0) + 1.0) - excess) / (-slope * (t + 1.0) + 1.0);
        q - slope * sin * q * q
    } else {
        (e2 * sin - excess) / (-e2 * cos * cos + 1.0)
    };
    for _ in 0..MAX_STEPS {
        let [geographic, ..] = moved(sin, cos, q);
        let step =
            (isometric_gap(e2, geographic) - excess - q) * (-e2 * geographic * geographic + 1.0) / polar;
        // The error after a step is below its square times e²/(1 − e²).
        if step * step * e2.abs() * 16.0 <= sin.epsilon() * polar {
            return Some(shifted(sin, cos, q + step));
        }
        let is_below = if step.to_f64().is_nan() { q.is_negative() } else { !step.is_negative() };
        *if is_below { &mut low } else { &mut high } = Some(q);
        q = q + step;
        if e2.to_f64() > 0.5 {
            let (low, high) = (low.unwrap_or(-widest() - excess), high.unwrap_or(widest() - excess));
            // Round-off grows as 1/(1 − e²)², and can keep every step longer than the test above asks.
            if high - low <= sin.epsilon() * 64.0 {
                return Some(shifted(sin, cos, low));
            }
            q = if low < q && q < high { q } else { (low + high) * 0.5 };
        }
    }
    None
}
