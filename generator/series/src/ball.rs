//! Discs of complex numbers that are certain to hold a true value.
//!
//! A centre is a pair of double-doubles. Each operation adds to the radius all that its own rounding can do, so
//! it rests on IEEE 754 arithmetic alone. Where a result cannot be enclosed, its radius is infinite or NaN.
//!
//! The parts are bare and the helpers are macros, because Cargo builds macros unoptimised.

use std::ops::{Add, Div, Mul, Neg, Sub};

use tm_model::{Rational, number};

/// With u = 2⁻⁵³, a sum of double-doubles errs by under 4u² of its operands' sizes, and a product by under 8u² of
/// its own. So a complex product errs by under 12√2·u² of the moduli's product. This is 64u².
const CENTRE_ERROR: f64 = 16.0 * f64::EPSILON * f64::EPSILON;
/// Covers up to 30 roundings in a bound that is made of positive terms.
const UPWARDS: f64 = 1.0 + 16.0 * f64::EPSILON;
/// Covers underflow, which in a modulus begins at the root of the least double.
const TINY: f64 = 1e-150;

/// At least `bound`, even after the rounding of a few operations on positive numbers that made it.
pub fn up(bound: f64) -> f64 {
    bound * UPWARDS + TINY
}

/// Likewise, at most a positive `bound`.
pub fn down(bound: f64) -> f64 {
    bound * (2.0 - UPWARDS) - TINY
}

/// At least `base` to the power, however the products round.
pub fn power_up(base: f64, power: usize) -> f64 {
    (0..power).fold(1.0, |product, _| (product * base).next_up())
}

/// The rounded sum and its error, exactly.
macro_rules! two_sum {
    ($a:expr, $b:expr) => {{
        let (a, b) = ($a, $b);
        let sum = a + b;
        let part = sum - a;
        (sum, (a - (sum - part)) + (b - part))
    }};
}

macro_rules! wide_sum {
    ($a:expr, $b:expr) => {{
        let (a, b) = ($a, $b);
        let (high, low) = two_sum!(a.0, b.0);
        two_sum!(high, low + (a.1 + b.1))
    }};
}

/// Not yet normalised.
macro_rules! wide_product {
    ($a:expr, $b:expr) => {{
        let (a, b) = ($a, $b);
        let high = a.0 * b.0;
        (high, a.0.mul_add(b.0, -high) + (a.0 * b.1 + a.1 * b.0))
    }};
}

#[derive(Clone, Copy, Debug)]
pub struct Ball {
    re: (f64, f64),
    im: (f64, f64),
    /// At least the modulus of the centre.
    size: f64,
    pub radius: f64,
}

impl Ball {
    pub const ZERO: Self = Self::exact(0.0);
    pub const ONE: Self = Self::exact(1.0);
    pub const UNKNOWN: Self = Self { radius: f64::INFINITY, ..Self::ZERO };
    pub const PI: Self = Self {
        re: (std::f64::consts::PI, 1.224_646_799_147_353_2e-16),
        im: (0.0, 0.0),
        size: std::f64::consts::PI.next_up(),
        radius: 1e-32,
    };

    pub const fn exact(value: f64) -> Self {
        Self { re: (value, 0.0), im: (0.0, 0.0), size: value.abs(), radius: 0.0 }
    }

    pub fn of(value: &Rational) -> Self {
        let [high, low] = number::to_double_double(value);
        Self::new((high, low), (0.0, 0.0), high.abs() * CENTRE_ERROR)
    }

    fn new(re: (f64, f64), im: (f64, f64), radius: f64) -> Self {
        let size = if im.0 != 0.0 {
            (re.0 * re.0 + im.0 * im.0).sqrt()
        } else if re.0 < 0.0 {
            -re.0
        } else {
            re.0
        };
        Self { re, im, size: size * UPWARDS + TINY, radius: radius * UPWARDS + TINY }
    }

    /// Within 2⁻⁵³ of the real part of the centre, relatively.
    pub fn real(self) -> f64 {
        self.re.0
    }

    pub fn centre(self) -> Self {
        Self { radius: 0.0, ..self }
    }

    pub fn widened(self, more: f64) -> Self {
        Self { radius: up(self.radius + more), ..self }
    }

    /// At least the modulus of every member.
    pub fn most(self) -> f64 {
        up(self.size + self.radius)
    }

    /// At most the modulus of every member; negative if 0 may be one.
    pub fn least(self) -> f64 {
        down(down((self.re.0 * self.re.0 + self.im.0 * self.im.0).sqrt()) - self.radius)
    }

    pub fn is_finite(self) -> bool {
        self.most().is_finite()
    }

    pub fn times_i(self) -> Self {
        Self { re: (-self.im.0, -self.im.1), im: self.re, ..self }
    }

    /// The discs about the real and the imaginary part. They hold (a + b̄)/2 and (a − b̄)/2i for any members a and b,
    /// so they also hold the analytic continuations of the two parts of a function.
    pub fn parts(self) -> [Self; 2] {
        [self.re, self.im].map(|part| Self::new(part, (0.0, 0.0), self.radius))
    }

    /// With y near 1/z and ε = 1 − zy: 1/z = y/(1 − ε), which is within |y||ε|/(1 − |ε|) of y.
    pub fn recip(self) -> Self {
        let square = self.re.0 * self.re.0 + self.im.0 * self.im.0;
        let rough = Self::new((self.re.0 / square, 0.0), (-self.im.0 / square, 0.0), 0.0);
        let near = (rough + rough * (Self::ONE - self.centre() * rough)).centre();
        let miss = (Self::ONE - self * near).most();
        if miss < 1.0 { near.widened(near.size * miss / down(1.0 - miss)) } else { Self::UNKNOWN }
    }

    /// About a positive centre. With y near √z: |√z − y| = |z − y²|/|√z + y|, and Re √z ≥ √(Re z).
    pub fn sqrt(self) -> Self {
        let lowest = self.parts()[0].least();
        if !(self.re.0 > 0.0 && lowest > 0.0) {
            return Self::UNKNOWN;
        }
        let rough = Self::exact(self.re.0.sqrt());
        let near = (rough + (self.parts()[0] - rough * rough) * (0.5 / rough.re.0)).centre();
        near.widened((self - near * near).most() / down(near.re.0 + lowest.sqrt()))
    }

    /// By Taylor's series at a fraction of the centre, and doubling. Then, for a radius r up to 1,
    /// sin(c + h) − sin c = sin c·(cos h − 1) + cos c·sin h, where |cos h − 1| ≤ 0.55r² and |sin h| ≤ r + r³/5.
    pub fn sin_cos(self) -> (Self, Self) {
        /// At 1/16, the terms after these add up to less than 16⁻¹⁶/16!·2, which is 5.2e-33.
        const TERMS: usize = 7;
        if !(self.radius <= 1.0 && self.size < 1e6) {
            return (Self::UNKNOWN, Self::UNKNOWN);
        }
        let halvings = (0..).find(|&count| self.size <= f64::from(1 << count) / 16.0).unwrap_or(0);
        let small = self.centre() * f64::from(1 << halvings).recip();
        let (square, mut sin, mut cos) = (small * small, Self::ONE, Self::ONE);
        for k in (1..=TERMS).rev() {
            let shared = square * Self::over(2 * k);
            sin = Self::ONE - shared * Self::over(2 * k + 1) * sin;
            cos = Self::ONE - shared * Self::over(2 * k - 1) * cos;
        }
        let (mut sin, mut cos) = ((sin * small).widened(1e-32), cos.widened(1e-32));
        for _ in 0..halvings {
            (sin, cos) = (sin * cos * 2.0, Self::ONE - sin * sin * 2.0);
        }
        let (even, odd) =
            (0.55 * self.radius * self.radius, self.radius * (1.0 + self.radius * self.radius / 5.0));
        (sin.widened(sin.most() * even + cos.most() * odd), cos.widened(cos.most() * even + sin.most() * odd))
    }

    /// For a radius r up to 1, |e^h − 1| ≤ r + r².
    pub fn exp(self) -> Self {
        let (sin, cos) = (-self.centre().times_i()).sin_cos();
        let centre = cos + sin.times_i();
        if self.radius <= 1.0 {
            centre.widened(centre.most() * self.radius * (1.0 + self.radius))
        } else {
            Self::UNKNOWN
        }
    }

    pub fn atan(self) -> Self {
        self.atan_from(self.real().atan())
    }

    /// With y `near` atan z and ε = tan(atan z − y): |atan ε − ε| ≤ |ε|³/(3(1 − |ε|²)), which is under |ε|³ up to ½.
    pub fn atan_from(self, near: f64) -> Self {
        let near = Self::exact(near);
        let (sin, cos) = near.sin_cos();
        let rest = (self * cos - sin) / (cos + self * sin);
        let size = rest.most();
        if size <= 0.5 { (near + rest).widened(size * size * size) } else { Self::UNKNOWN }
    }

    /// 1/k, for a k up to 63.
    pub fn over(k: usize) -> Self {
        static ALL: std::sync::LazyLock<[Ball; 64]> =
            std::sync::LazyLock::new(|| std::array::from_fn(|k| Ball::exact(k as f64).recip()));
        ALL[k]
    }
}

impl Add for Ball {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let im =
            if self.im.0 == 0.0 && other.im.0 == 0.0 { (0.0, 0.0) } else { wide_sum!(self.im, other.im) };
        Self::new(
            wide_sum!(self.re, other.re),
            im,
            self.radius + other.radius + CENTRE_ERROR * (self.size + other.size),
        )
    }
}

impl Mul for Ball {
    type Output = Self;

    /// (a + α)(b + β) − ab = aβ + αb + αβ.
    fn mul(self, other: Self) -> Self {
        let radius = self.size * (other.radius + CENTRE_ERROR * other.size)
            + self.radius * (other.size + other.radius);
        let real = wide_product!(self.re, other.re);
        if self.im.0 == 0.0 && other.im.0 == 0.0 {
            return Self::new(two_sum!(real.0, real.1), (0.0, 0.0), radius);
        }
        let re = wide_sum!(real, wide_product!(self.im, (-other.im.0, -other.im.1)));
        Self::new(re, wide_sum!(wide_product!(self.re, other.im), wide_product!(self.im, other.re)), radius)
    }
}

impl Neg for Ball {
    type Output = Self;

    fn neg(self) -> Self {
        Self {
            re: (-self.re.0, -self.re.1),
            im: (-self.im.0, -self.im.1),
            size: self.size,
            radius: self.radius,
        }
    }
}

impl Sub for Ball {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Div for Ball {
    type Output = Self;

    #[allow(clippy::suspicious_arithmetic_impl)]
    fn div(self, other: Self) -> Self {
        self * other.recip()
    }
}

macro_rules! with_doubles {
    ($($Trait:ident $method:ident),*) => {$(
        impl $Trait<f64> for Ball {
            type Output = Self;

            fn $method(self, other: f64) -> Self {
                self.$method(Self::exact(other))
            }
        }
    )*};
}
with_doubles!(Add add, Sub sub, Mul mul, Div div);

#[cfg(test)]
mod tests {
    use num_complex::Complex;
    use proptest::prelude::*;

    use super::*;

    type Exact = Complex<Rational>;

    fn rational(value: f64) -> Rational {
        Rational::from_float(value).unwrap()
    }

    fn centre(ball: Ball) -> Exact {
        Exact::new(rational(ball.re.0) + rational(ball.re.1), rational(ball.im.0) + rational(ball.im.1))
    }

    fn holds(ball: Ball, value: &Exact) -> bool {
        !ball.is_finite() || (centre(ball) - value).norm_sqr() <= rational(ball.radius).pow(2)
    }

    /// A ball with full-length parts, and a member on its rim or at its centre.
    fn sample(is_real: bool) -> impl Strategy<Value = (Ball, Exact)> {
        let radius = prop_oneof![Just(0.0), 0.0..1e-25, 0.0..0.5];
        (-3.0..3.0, -3.0..3.0, radius, 0..4_usize).prop_map(
            move |(re, im, radius, side): (f64, f64, f64, _)| {
                let im = if is_real { Ball::ZERO } else { (Ball::exact(im) / 7.0).times_i() };
                let ball = Ball { radius, ..Ball::exact(re) / 3.0 + im };
                let (east, north) = [(5, 0), (-5, 0), (3, 4), (-4, -3)][side];
                let step = Exact::new(rational(east.into()), rational(north.into()))
                    .scale(rational(radius) / rational(5.0));
                (ball, centre(ball) + step)
            },
        )
    }

    /// The sine and the cosine to 1e-45, by Taylor's series on a grid of 2⁻²⁰⁰.
    fn exact_sin_cos(z: &Exact) -> [Exact; 2] {
        let grid = rational(2_f64.powi(200));
        let (mut sums, mut term) = ([Exact::default(), Exact::default()], Exact::from(rational(1.0)));
        for k in 0..50 {
            sums[(k + 1) % 2] = &sums[(k + 1) % 2] + term.scale(rational(if k % 4 < 2 { 1.0 } else { -1.0 }));
            let next = (&term * z).scale(&grid / rational((k + 1) as f64));
            term = Exact::new(next.re.round(), next.im.round()).unscale(grid.clone());
        }
        sums
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 150, rng_seed: proptest::test_runner::RngSeed::Fixed(1912), failure_persistence: None, ..Default::default()
        })]

        #[test]
        fn arithmetic_holds_the_exact_result(((a, x), (b, y)) in any::<bool>().prop_flat_map(|real| (sample(real), sample(real)))) {
            prop_assert!(holds(a + b, &(&x + &y)) && holds(a - b, &(&x - &y)) && holds(a * b, &(&x * &y)));
            prop_assert!(holds(a / b, &(&x / &y)));
            prop_assert!(x.norm_sqr() <= rational(a.most()).pow(2) && x.norm_sqr() >= rational(a.least().max(0.0)).pow(2));
            prop_assert!(a.radius + b.radius > 0.0 || (a * b + a).radius < 1e-29);
        }

        #[test]
        fn functions_hold_the_exact_result((a, x) in sample(true)) {
            let ((sin, cos), [exact_sin, exact_cos]) = (a.sin_cos(), exact_sin_cos(&x));
            prop_assert!(sin.is_finite() && holds(sin, &exact_sin) && holds(cos, &exact_cos));
            prop_assert!(holds((sin / cos).atan(), &x));
            prop_assert!(holds(a.times_i().exp(), &(exact_cos + exact_sin * Exact::i())));
            let root = if a.real() < 0.0 { -x } else { x };
            prop_assert!(holds((a * a).sqrt(), &root));
            prop_assert!(a.radius > 0.0 || ((sin / cos).atan().radius < 1e-26 && (a * a).sqrt().radius < 1e-28));
        }
    }

    #[test]
    fn pi_is_enclosed_and_nothing_is_divided_by_zero() {
        let pi = number::parse("3.14159265358979323846264338327950288419716939937510").unwrap();
        assert!(holds(Ball::PI, &pi.into()));
        assert!(!Ball::ONE.widened(1.0).recip().is_finite() && !Ball::exact(-1.0).sqrt().is_finite());
    }
}
