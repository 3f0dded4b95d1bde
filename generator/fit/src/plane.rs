//! The small values that a fit is described in.

use std::ops::Index;

pub use tm_series::program::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    East,
    North,
}

/// A longitude and a latitude, an easting and a northing, or something about each.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pair<T = f64> {
    pub east: T,
    pub north: T,
}

impl<T> Pair<T> {
    pub fn new(east: T, north: T) -> Self {
        Self { east, north }
    }

    pub fn each(mut value: impl FnMut(Axis) -> T) -> Self {
        Self { east: value(Axis::East), north: value(Axis::North) }
    }

    pub fn map<U>(self, mut change: impl FnMut(T) -> U) -> Pair<U> {
        Pair { east: change(self.east), north: change(self.north) }
    }

    pub fn array(self) -> [T; 2] {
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
pub enum Direction {
    Forward,
    Reverse,
}

/// A point on each side of a fit: where the forward starts, and on the grid.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Ends {
    pub start: Pair,
    pub grid: Pair,
}

impl Ends {
    pub fn input(&self, direction: Direction) -> Pair {
        if direction == Direction::Forward { self.start } else { self.grid }
    }

    pub fn output(&self, direction: Direction) -> Pair {
        if direction == Direction::Forward { self.grid } else { self.start }
    }
}
