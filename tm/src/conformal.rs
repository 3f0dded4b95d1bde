//! The closed form between the geographic and conformal latitudes, Karney (2011), equations 3 to 9.
//!
//! The two differ by q = e·atanh(e sin φ) in isometric latitude. Working with that shift, rather than
//! with the paper's tangents, leaves nothing infinite at the poles.

use crate::Real;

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
fn moved<T: Real>(sin: T, q: T) -> [T; 4] {
    let sinh = q.sinh();
    let cosh_less_one = sinh * sinh / ((sinh * sinh + 1.0).sqrt() + 1.0);
    let shrink = cosh_less_one + sin * sinh + 1.0;
    [(sin + (sin * cosh_less_one + sinh)) / shrink, shrink, cosh_less_one, sinh]
}

fn shifted<T: Real>(sin: T, cos: T, q: T) -> Shifted<T> {
    let [new_sin, shrink, cosh_less_one, sinh] = moved(sin, q);
    let rise = sin * cosh_less_one + sinh;
    Shifted { change: (cos * rise).atan2(sin * rise + 1.0), sin: new_sin, cos_ratio: shrink.recip() }
}

/// From the geographic latitude to the conformal one.
pub(crate) fn to_conformal<T: Real>(e2: T, sin: T, cos: T) -> Shifted<T> {
    shifted(sin, cos, -isometric_gap(e2, sin))
}

/// To the geographic latitude, from an angle whose isometric latitude is `excess` above the
/// conformal one's. By Newton's method; `None` if that fails.
pub(crate) fn to_geographic<T: Real>(e2: T, sin: T, cos: T, excess: T) -> Option<Shifted<T>> {
    const MAX_STEPS: usize = 40;
    let polar = -e2 + 1.0;
    let mut q = (e2 * sin - excess) / (-e2 * cos * cos + 1.0);
    for _ in 0..MAX_STEPS {
        let [geographic, ..] = moved(sin, q);
        let step =
            (isometric_gap(e2, geographic) - excess - q) * (-e2 * geographic * geographic + 1.0) / polar;
        q = q + step;
        // The error after a step is below its square times e²/(1 − e²).
        if step * step * e2.abs() * 16.0 <= sin.epsilon() * polar {
            return Some(shifted(sin, cos, q));
        }
    }
    None
}
