//! The coefficients of the series as doubles.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use crate::{SeriesName, Table, derive_unchecked};
use tm_model::number;

/// The depths to which Krüger's series are ever derived. A deeper one would take too long.
pub(super) const DEPTHS: [usize; 4] = [14, 18, 26, 41];

/// Coefficients by power, then by harmonic. Each is the nearest double.
pub(super) type Triangle = Vec<Vec<f64>>;

fn rounded(table: &Table) -> Triangle {
    let mut triangle: Triangle = (0..=table.order()).map(|power| vec![0.0; power + 1]).collect();
    for term in table.terms() {
        triangle[term.power][term.harmonic] = number::to_f64(&term.value);
    }
    triangle
}

/// The radius, α and β through at least n^`depth`. The deepest derivation is kept for the process.
pub(super) fn triangles(depth: usize) -> Arc<Vec<Triangle>> {
    static DEEPEST: Mutex<Option<Arc<Vec<Triangle>>>> = Mutex::new(None);
    let mut deepest = DEEPEST.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(known) = deepest.as_ref().filter(|known| known[0].len() > depth) {
        return Arc::clone(known);
    }
    let depth = DEPTHS.into_iter().find(|&stage| stage >= depth).unwrap_or(depth);
    let tables = derive_unchecked(&SeriesName::KRUEGER, depth, &|_, _| ());
    Arc::clone(deepest.insert(Arc::new(tables.iter().map(rounded).collect())))
}

/// Any one series, likewise.
pub(super) fn triangle(name: SeriesName, depth: usize) -> Arc<Triangle> {
    /// A search through the orders asks for one power more each time, so a few are derived ahead.
    const STRIDE: usize = 8;
    static DEEPEST: Mutex<BTreeMap<SeriesName, Arc<Triangle>>> = Mutex::new(BTreeMap::new());
    let mut deepest = DEEPEST.lock().unwrap_or_else(PoisonError::into_inner);
    let known = deepest.entry(name).or_default();
    if known.len() <= depth {
        let tables = derive_unchecked(&[name], depth.next_multiple_of(STRIDE), &|_, _| ());
        *known = Arc::new(rounded(&tables[0]));
    }
    Arc::clone(known)
}
