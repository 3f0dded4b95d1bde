//! The coefficients of the radius, α and β as doubles.

use std::sync::{Arc, Mutex, PoisonError};

use crate::model::number;
use crate::series::{SeriesName, Table, derive_unchecked};

/// The depths that are ever derived. A deeper one would take too long.
pub(super) const DEPTHS: [usize; 4] = [14, 18, 26, 41];

/// Coefficients by power, then by harmonic. Each is the nearest double.
pub(super) type Triangle = Vec<Vec<f64>>;

/// The radius, α and β through at least n^`depth`. The deepest derivation is kept for the process.
pub(super) fn triangles(depth: usize) -> Arc<Vec<Triangle>> {
    static DEEPEST: Mutex<Option<Arc<Vec<Triangle>>>> = Mutex::new(None);
    let mut deepest = DEEPEST.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(known) = deepest.as_ref().filter(|known| known[0].len() > depth) {
        return Arc::clone(known);
    }
    let depth = DEPTHS.into_iter().find(|&stage| stage >= depth).unwrap_or(depth);
    let rounded = |table: &Table| {
        let mut triangle: Triangle = (0..=depth).map(|power| vec![0.0; power + 1]).collect();
        for term in table.terms() {
            triangle[term.power][term.harmonic] = number::to_f64(&term.value);
        }
        triangle
    };
    let tables = derive_unchecked(&SeriesName::KRUEGER, depth, &|_, _| ());
    Arc::clone(deepest.insert(Arc::new(tables.iter().map(rounded).collect())))
}
