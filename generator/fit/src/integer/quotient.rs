//! V for a stage with a divisor, by one division in 64 bits.

use super::total::Total;
use super::variables::{MOST, Unshifted, Variable, whole};
use crate::arithmetic::{Arithmetic, place_error};
use crate::machine::Balls;
use crate::plane::{Axis, Pair, Span};
use crate::polynomial::Polynomial;
use crate::stage::{Divisor, Scaling};
use tm_series::ball::{Ball, down, up};

/// The divisor is in units of 2⁻³². Its own errors are no smaller.
const DIVISOR_BITS: i32 = 32;

/// (easting − `meridian`)·2^`shift`/`divisor`, rounded towards zero. It is computed only within `reach` of the meridian.
#[derive(Clone, Debug)]
pub(crate) struct Quotient {
    pub(crate) meridian: i64,
    pub(crate) reach: i64,
    pub(crate) shift: u32,
    pub(crate) divisor: Total,
}

/// The least and the most that a polynomial in u can be.
pub(crate) fn range(polynomial: &Polynomial, u: Span) -> Span {
    /// Over a shorter span, a ball overestimates less.
    const PARTS: u32 = 16;
    let half = up(u.width() / f64::from(2 * PARTS)) + 4.0 * f64::EPSILON;
    Span::of((0..PARTS).flat_map(|part| {
        let middle = u.low + u.width() * f64::from(2 * part + 1) / f64::from(2 * PARTS);
        let value = polynomial.evaluate(&mut Balls, "", &Pair::each(|_| Ball::exact(middle).widened(half)));
        [(value.real() - value.radius).next_down(), (value.real() + value.radius).next_up()]
    }))
}

impl Quotient {
    /// With the centre and the reach of the quotients that are taken, and V. Its error is for these values of u.
    pub(super) fn new(
        Divisor { meridian, polynomial }: &Divisor,
        Scaling { centre, factor, reach }: Scaling,
        u: Variable,
        span: Span,
    ) -> Option<(Self, [i64; 2], Variable)> {
        let unit = Ball::exact(libm::ldexp(1.0, -DIVISOR_BITS));
        let divisor = Total::new(polynomial, Pair::new(u, u), Some(Axis::North), unit)?;
        let divisor_error = up(divisor.errors.iter().sum::<f64>() + 0.5);
        let least = down(libm::ldexp(range(polynomial, span).low, DIVISOR_BITS));

        let half_width = reach / factor;
        let farthest = ((centre.abs() + half_width) * libm::ldexp(divisor.most(), -DIVISOR_BITS)).ceil();
        let fits = |&finer: &i32| {
            libm::ldexp(half_width, finer) <= MOST && libm::ldexp(farthest, finer + DIVISOR_BITS - 32) <= MOST
        };
        let finer = (-DIVISOR_BITS..=30).rev().find(fits)?;
        let (exact_centre, most) = (libm::ldexp(centre, finer), libm::ldexp(half_width, finer).floor());

        // With a/b computed as a/(b + β), the difference is that quotient times β/b.
        let greatest_quotient = exact_centre.abs() + most + 2.0;
        let misplaced = (exact_centre.round() - exact_centre).abs();
        let error = up(1.0 + misplaced + greatest_quotient * divisor_error / least);
        let unit = Ball::exact(libm::ldexp(factor, -finer));
        if !(least > divisor_error && error * unit.most() <= place_error(Arithmetic::Integer)) {
            return None;
        }
        let quotient = Self {
            meridian: whole(*meridian)?,
            reach: whole(farthest)?,
            shift: (finer + DIVISOR_BITS) as u32,
            divisor: divisor.steps,
        };
        let variable = Variable { most, error, unit, unshifted: Unshifted { most, error, unit } };
        Some((quotient, [whole(exact_centre.round())?, most as i64], variable))
    }
}
