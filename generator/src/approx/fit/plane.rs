//! The small values that a fit is described in.

use std::ops::Index;

/// The least and the greatest of a quantity.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Span {
    pub(crate) low: f64,
    pub(crate) high: f64,
}

impl Span {
    pub(crate) fn of(values: impl IntoIterator<Item = f64>) -> Self {
        let empty = Self { low: f64::INFINITY, high: f64::NEG_INFINITY };
        values
            .into_iter()
            .fold(empty, |span, value| Self { low: span.low.min(value), high: span.high.max(value) })
    }

    pub(crate) fn within(size: f64) -> Self {
        Self { low: -size, high: size }
    }

    pub(crate) fn padded(self, margin: f64) -> Self {
        Self { low: self.low - margin, high: self.high + margin }
    }

    /// As offsets from `origin`.
    pub(crate) fn less(self, origin: f64) -> Self {
        Self { low: self.low - origin, high: self.high - origin }
    }

    pub(crate) fn greatest(self) -> f64 {
        self.low.abs().max(self.high.abs())
    }

    pub(crate) fn middle(self) -> f64 {
        f64::midpoint(self.low, self.high)
    }

    pub(crate) fn width(self) -> f64 {
        self.high - self.low
    }

    pub(crate) fn holds(self, value: f64) -> bool {
        self.low <= value && value <= self.high
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Axis {
    East,
    North,
}

/// A longitude and a latitude, an easting and a northing, or something about each.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Pair<T = f64> {
    pub(crate) east: T,
    pub(crate) north: T,
}

impl<T> Pair<T> {
    pub(crate) fn new(east: T, north: T) -> Self {
        Self { east, north }
    }

    pub(crate) fn each(mut value: impl FnMut(Axis) -> T) -> Self {
        Self { east: value(Axis::East), north: value(Axis::North) }
    }

    pub(crate) fn map<U>(self, mut change: impl FnMut(T) -> U) -> Pair<U> {
        Pair { east: change(self.east), north: change(self.north) }
    }

    pub(crate) fn array(self) -> [T; 2] {
        [self.east, self.north]
    }
}

impl<T> Index<Axis> for Pair<T> {
    type Output = T;

    fn index(&self, axis: Axis) -> &T {
        if axis == Axis::East { &self.east } else { &self.north }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Forward,
    Reverse,
}

/// A point on each side of a fit: where the forward starts, and on the grid.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Ends {
    pub(crate) start: Pair,
    pub(crate) grid: Pair,
}

impl Ends {
    pub(crate) fn input(&self, direction: Direction) -> Pair {
        if direction == Direction::Forward { self.start } else { self.grid }
    }

    pub(crate) fn output(&self, direction: Direction) -> Pair {
        if direction == Direction::Forward { self.grid } else { self.start }
    }
}
