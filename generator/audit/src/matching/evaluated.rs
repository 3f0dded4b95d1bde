//! Whole coefficients on each named ellipsoid.

use super::reference::{PLAIN, Reference};
use tm_model::{Ellipsoid, number};
use tm_series::{SeriesName, Variable};

const MAX_ORDER: usize = 10;

/// The size of one coefficient on one ellipsoid, cut off at one order.
#[derive(Debug)]
pub(super) struct Evaluated {
    pub(super) size: f64,
    pub(super) series: SeriesName,
    pub(super) harmonic: usize,
    pub(super) ellipsoid: usize,
}

impl Evaluated {
    /// By size.
    pub(super) fn of(references: &[Reference]) -> Vec<Self> {
        // These two start with ±n or ±2n, which are no sign of a series.
        let is_telling = |name: String| !name.contains("parametric") && !name.contains("geocentric");
        let mut all = Vec::new();
        for (ellipsoid, body) in Ellipsoid::named().enumerate() {
            for reference in
                references.iter().filter(|one| one.scaling == PLAIN && is_telling(one.name.to_string()))
            {
                let Some(variable) = Variable::ALL[..2]
                    .contains(&reference.variable)
                    .then(|| number::to_f64(&reference.variable.value(&body)))
                else {
                    continue;
                };
                for row in reference.rows.iter().filter(|row| row.harmonic <= MAX_ORDER) {
                    let mut sum = 0.0;
                    for power in row.powers(MAX_ORDER) {
                        sum += row.values[power].1 * variable.powi(power as i32);
                        all.extend((power > 2).then_some(Self {
                            size: sum.abs(),
                            series: reference.name,
                            harmonic: row.harmonic,
                            ellipsoid,
                        }));
                    }
                }
            }
        }
        all.retain(|one| one.size > 0.0 && one.size != 1.0);
        all.sort_by(|one, other| one.size.total_cmp(&other.size));
        all
    }
}
