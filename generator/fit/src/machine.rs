//! The operations of a fit. Its order of evaluation is written once, over these: generated code records them,
//! the proof runs them on balls, and the bound on round-off on intervals.

use tm_series::ball::Ball;

/// Each operation has the name that its result gets in generated code.
pub(crate) trait Machine {
    type Value: Clone;

    fn literal(&mut self, value: f64) -> Self::Value;
    fn product(&mut self, name: &str, one: Self::Value, other: Self::Value) -> Self::Value;
    /// (c₀·x + c₁)·x + …, with at least two coefficients.
    fn horner(&mut self, name: &str, x: Self::Value, coefficients: Vec<Self::Value>) -> Self::Value;

    fn multiply_add(
        &mut self,
        name: &str,
        x: Self::Value,
        factor: Self::Value,
        constant: f64,
    ) -> Self::Value {
        if constant == 0.0 {
            return self.product(name, factor, x);
        }
        let constant = self.literal(constant);
        self.horner(name, x, vec![factor, constant])
    }
}

/// Exact arithmetic.
pub(super) struct Balls;

impl Machine for Balls {
    type Value = Ball;

    fn literal(&mut self, value: f64) -> Ball {
        Ball::exact(value)
    }

    fn product(&mut self, _: &str, one: Ball, other: Ball) -> Ball {
        one * other
    }

    fn horner(&mut self, _: &str, x: Ball, coefficients: Vec<Ball>) -> Ball {
        coefficients[1..].iter().fold(coefficients[0], |sum, &c| sum * x + c)
    }
}
