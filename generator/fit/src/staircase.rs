//! Chooses the fewest terms of a pair of Chebyshev expansions that stay within a budget.
//!
//! The terms that are kept form a staircase: a higher power of v has no more powers of u. Horner's form
//! then has no gaps.

use super::chebyshev::{self, Gauge, Matrix};
use super::plane::{Axis, Pair};

/// The two outputs along one line of nodes, unless a node has none.
pub(super) type Sampler<'a> = &'a dyn Fn(f64, &[f64]) -> Option<Vec<Pair>>;

/// The nodes along u or v that are tried in turn.
const NODE_COUNTS: [usize; 5] = [8, 12, 20, 32, 52];
/// The share of the budget that may go to terms that are only added up, or only estimated.
const NEGLIGIBLE: f64 = 0.02;
const BOTH: [Axis; 2] = [Axis::East, Axis::North];

/// Which degrees of one variable an expansion has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parity {
    Any,
    Even,
    Odd,
}

impl Parity {
    /// The degree of the term `index`.
    pub fn degree(self, index: usize) -> usize {
        if self == Self::Any { index } else { 2 * index + usize::from(self == Self::Odd) }
    }

    fn count_below(self, degree: usize) -> usize {
        (0..degree).take_while(|&index| self.degree(index) < degree).count()
    }
}

/// For each power of v that is kept, how many powers of u are.
pub(super) type Heights = Vec<usize>;

/// Two functions, east and north, with errors in metres on the ground.
pub(super) struct Expansion {
    coefficients: Pair<Matrix>,
    /// Of each function, in v (east) and in u (north).
    parities: Pair<Pair<Parity>>,
    /// Metres in a unit of each function.
    weights: Pair,
    /// What lies beyond the highest degree is estimated as twice the last two.
    beyond: f64,
}

impl Expansion {
    /// `sample` gives both functions at one u and each of several v.
    fn with_nodes(
        counts: [usize; 2],
        parities: Pair<Pair<Parity>>,
        weights: Pair,
        sample: Sampler<'_>,
    ) -> Option<Self> {
        let across = chebyshev::nodes(counts[1]);
        let rows: Vec<Vec<Pair>> =
            chebyshev::nodes(counts[0]).into_iter().map(|u| sample(u, &across)).collect::<Option<_>>()?;
        let coefficients = Pair::each(|part| {
            chebyshev::interpolate(
                &rows.iter().map(|row| row.iter().map(|pair| pair[part]).collect()).collect(),
            )
        });
        Some(Self { coefficients, parities, weights, beyond: 0.0 })
    }

    /// With as many nodes as the budget needs; `None` if the coefficients do not fall fast enough.
    pub(super) fn converged(
        budget: f64,
        parities: Pair<Pair<Parity>>,
        weights: Pair,
        sample: Sampler<'_>,
    ) -> Option<Self> {
        let mut places = [1, 0];
        loop {
            let expansion =
                Self::with_nodes(places.map(|place| NODE_COUNTS[place]), parities, weights, sample)?;
            let tails = [0, 1].map(|axis| expansion.tail(axis));
            // Rounding leaves a floor that more nodes do not lower.
            let floor = 8.0 * f64::EPSILON * expansion.sizes().map(|(.., size)| size).sum::<f64>();
            let is_short = tails.map(|tail| tail.is_nan() || tail > floor.max(NEGLIGIBLE * budget / 4.0));
            if is_short == [false; 2] {
                return Some(Self { beyond: 2.0 * (tails[0] + tails[1]), ..expansion });
            }
            places = [0, 1].map(|axis| places[axis] + usize::from(is_short[axis]));
            if places.contains(&NODE_COUNTS.len()) {
                return None;
            }
        }
    }

    /// Every coefficient in metres, after its function and its degrees.
    fn sizes(&self) -> impl Iterator<Item = (Axis, [usize; 2], f64)> {
        BOTH.into_iter().flat_map(move |part| {
            let rows = self.coefficients[part].iter().enumerate();
            rows.flat_map(move |(i, row)| {
                row.iter().enumerate().map(move |(j, c)| (part, [i, j], c.abs() * self.weights[part]))
            })
        })
    }

    fn counts(&self) -> [usize; 2] {
        [self.coefficients.east.len(), self.coefficients.east[0].len()]
    }

    fn tail(&self, axis: usize) -> f64 {
        let count = self.counts()[axis];
        self.sizes().filter(|(_, degrees, _)| degrees[axis] + 2 >= count).map(|(.., size)| size).sum()
    }

    /// The staircases from the whole expansion down, each one term short of the last, with the size of that term.
    fn descent(&self) -> Vec<(Pair<Heights>, f64)> {
        let [rows, columns] = self.counts();
        let mut heights =
            self.parities.map(|Pair { east: v, north: u }| vec![u.count_below(rows); v.count_below(columns)]);
        let mut steps = vec![(heights.clone(), 0.0)];
        loop {
            let mut least: Option<(f64, Axis, usize)> = None;
            for part in BOTH {
                let Pair { east: v, north: u } = self.parities[part];
                for (column, &height) in heights[part].iter().enumerate() {
                    let (i, j) = (u.degree(height - 1), v.degree(column));
                    // Each function keeps its first term, and its slope along its own axis.
                    let is_needed = (height, column) == (1, 0) || (i, j) == Pair::new((0, 1), (1, 0))[part];
                    let size = self.coefficients[part][i][j].abs() * self.weights[part];
                    if heights[part].get(column + 1) != Some(&height)
                        && !is_needed
                        && least.is_none_or(|(least, ..)| size < least)
                    {
                        least = Some((size, part, column));
                    }
                }
            }
            let Some((size, part, column)) = least else { return steps };
            let own = if part == Axis::East { &mut heights.east } else { &mut heights.north };
            own[column] -= 1;
            own.retain(|&height| height > 0);
            steps.push((heights.clone(), size));
        }
    }

    /// The coefficients of one function in a staircase, and zero elsewhere, up to these counts.
    fn masked(&self, part: Axis, heights: &Heights, [rows, columns]: [usize; 2]) -> Matrix {
        let (Pair { east: v, north: u }, mut masked) = (self.parities[part], vec![vec![0.0; columns]; rows]);
        for (column, &height) in heights.iter().enumerate() {
            let j = v.degree(column);
            (0..height)
                .map(|index| u.degree(index))
                .for_each(|i| masked[i][j] = self.coefficients[part][i][j]);
        }
        masked
    }

    fn extent(&self, part: Axis, heights: &Heights) -> [usize; 2] {
        let Pair { east: v, north: u } = self.parities[part];
        [u.degree(heights[0] - 1) + 1, v.degree(heights.len() - 1) + 1]
    }

    /// One function's staircase in powers: for each of v, those of u. The square reaches to ±`reaches`.
    pub(super) fn powers(&self, part: Axis, heights: &Heights, reaches: Pair) -> Vec<Vec<f64>> {
        let powers = chebyshev::to_powers(
            &self.masked(part, heights, self.extent(part, heights)),
            [reaches.north, reaches.east],
        );
        let Pair { east: v, north: u } = self.parities[part];
        let row = |(column, &height): (usize, &usize)| {
            (0..height).map(|index| powers[u.degree(index)][v.degree(column)]).collect()
        };
        heights.iter().enumerate().map(row).collect()
    }

    /// The shortest staircases that `accept` takes, given an estimate of what is dropped.
    pub(super) fn shortest<T>(
        &self,
        budget: f64,
        accept: impl Fn(&Pair<Heights>, f64) -> Option<T>,
    ) -> Option<T> {
        let steps = self.descent();
        let mut summed = 0.0;
        let is_negligible = |(_, size): &&(Pair<Heights>, f64)| {
            summed += size;
            summed <= NEGLIGIBLE * budget
        };
        let first = steps.iter().take_while(is_negligible).count().checked_sub(1)?;
        let (widest, rest) =
            (&steps[first].0, self.beyond + steps[..=first].iter().map(|(_, size)| size).sum::<f64>());
        let counts = [0, 1].map(|axis| {
            BOTH.into_iter().map(|part| self.extent(part, &widest[part])[axis]).max().unwrap_or(1)
        });
        let gauge = Gauge::new(counts);
        let attempt = |heights: &Pair<Heights>| {
            let dropped = BOTH.map(|part| {
                let [all, kept] = [widest, heights].map(|heights| self.masked(part, &heights[part], counts));
                let row = |(all, kept): (&Vec<f64>, &Vec<f64>)| {
                    all.iter().zip(kept).map(|(all, kept)| (all - kept) * self.weights[part]).collect()
                };
                all.iter().zip(&kept).map(row).collect()
            });
            accept(heights, gauge.bound(&dropped) + rest)
        };
        let mut best = accept(widest, rest)?;
        let (mut good, mut bad) =
            (first, steps.iter().position(|(_, size)| *size > 1.3 * budget).unwrap_or(steps.len()));
        while bad - good > 1 {
            let middle = good.midpoint(bad);
            match attempt(&steps[middle].0) {
                Some(found) => (best, good) = (found, middle),
                None => bad = middle,
            }
        }
        Some(best)
    }
}
