//! Lines of constant value over a panel, by marching triangles.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::svg::{Panel, Xy};

type Node = [usize; 2];

/// A quantity at the nodes of a lattice. It is NaN where it is not defined.
pub struct Field {
    nodes: Vec<Vec<(Xy, f64)>>,
}

impl Field {
    pub fn new(panel: &Panel, value: impl Fn(Xy) -> f64 + Sync) -> Self {
        const PIXELS_PER_CELL: f64 = 1.5;
        let [columns, rows] = panel.size.map(|pixels| (pixels / PIXELS_PER_CELL) as usize);
        let along = |[from, to]: [f64; 2], index: usize, count: usize| {
            from + (to - from) * index as f64 / count as f64
        };
        let column = |i| {
            (0..=rows)
                .map(|j| [along(panel.x, i, columns), along(panel.y, j, rows)])
                .map(|at| (at, value(at)))
                .collect()
        };
        Self { nodes: (0..=columns).into_par_iter().map(column).collect() }
    }

    fn crossing(&self, [one, other]: [Node; 2], level: f64) -> Xy {
        let [(from, low), (to, high)] = [one, other].map(|[i, j]| self.nodes[i][j]);
        [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * (level - low) / (high - low))
    }

    /// Each line of one level, joined up so that it can be dashed and thinned.
    pub fn contours(&self, level: f64) -> Vec<Vec<Xy>> {
        let value = |[i, j]: Node| self.nodes[i][j].1;
        // From the edge where the line enters a triangle, with higher values on its left, to where it leaves.
        let mut next: BTreeMap<[Node; 2], [Node; 2]> = BTreeMap::new();
        for (i, j) in (1..self.nodes.len()).flat_map(|i| (1..self.nodes[0].len()).map(move |j| (i, j))) {
            for [a, b, c] in [[[i - 1, j - 1], [i, j - 1], [i, j]], [[i - 1, j - 1], [i, j], [i - 1, j]]] {
                let edges = [[a, b], [b, c], [c, a]];
                let rising = edges.iter().find(|[from, to]| value(*from) < level && value(*to) >= level);
                let falling = edges.iter().find(|[from, to]| value(*from) >= level && value(*to) < level);
                if let (Some(&[high, low]), Some(&leaves)) = (falling, rising) {
                    next.insert([low, high], leaves);
                }
            }
        }
        let ends: std::collections::BTreeSet<[Node; 2]> = next.values().copied().collect();
        let (inner, starts): (Vec<[Node; 2]>, Vec<[Node; 2]>) =
            next.keys().partition(|edge| ends.contains(*edge));
        let line = |start: [Node; 2]| {
            std::iter::successors(Some(start), |edge| next.remove(edge))
                .map(|edge| self.crossing(edge, level))
                .collect()
        };
        starts.into_iter().chain(inner).map(line).filter(|line: &Vec<Xy>| line.len() > 1).collect()
    }
}
