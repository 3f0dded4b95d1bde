//! A closed interval.

/// The least and the greatest of a quantity.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub low: f64,
    pub high: f64,
}

impl Span {
    pub fn of(values: impl IntoIterator<Item = f64>) -> Self {
        let empty = Self { low: f64::INFINITY, high: f64::NEG_INFINITY };
        values
            .into_iter()
            .fold(empty, |span, value| Self { low: span.low.min(value), high: span.high.max(value) })
    }

    pub fn within(size: f64) -> Self {
        Self { low: -size, high: size }
    }

    pub fn padded(self, margin: f64) -> Self {
        Self { low: self.low - margin, high: self.high + margin }
    }

    /// As offsets from `origin`.
    pub fn less(self, origin: f64) -> Self {
        Self { low: self.low - origin, high: self.high - origin }
    }

    pub fn greatest(self) -> f64 {
        self.low.abs().max(self.high.abs())
    }

    pub fn middle(self) -> f64 {
        f64::midpoint(self.low, self.high)
    }

    pub fn width(self) -> f64 {
        self.high - self.low
    }

    pub fn holds(self, value: f64) -> bool {
        self.low <= value && value <= self.high
    }
}
