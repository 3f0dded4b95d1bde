//! Polynomials that are good to round-off beside the central meridian, from pole to pole, for UTM.
//!
//! With s and c the sine and cosine of the latitude φ, or in reverse of the rectifying latitude μ:
//!
//! | Forward | Reverse, with t = x/c |
//! |---|---|
//! | x = λ·c·P(s², λ²) | λ = t·P(s², t²) |
//! | y = A·φ + s·c·Q(s², λ²) | φ = μ + s·c·Q(s², t²) |
//!
//! Lengths are in units of the radius and angles in degrees. Each coefficient is a polynomial in the
//! flattening, which serves all of the Earth's ellipsoids.

use super::chebyshev;
use super::mapping::Mapping;
use super::plane::{Axis, Pair};
use super::staircase::{Expansion, Parity};

/// A zone and half a degree more, as a longitude and as t.
pub(crate) const REACHES: [f64; 2] = [3.5, 3.51_f64.to_radians()];
/// The middle of the flattenings, and half their range: from 1/290 to 1/310.
pub(crate) const FLATTENINGS: [f64; 2] = [0.003_337, 0.000_112];
/// Terms in the flattening. The next would move no point by a picometre.
const FLATTENING_TERMS: usize = 5;
/// In units of the radius: a quarter of a nanometre on the Earth.
const TRUNCATION: f64 = 4e-17;

/// By power of λ² or t², then of s², then of the flattening's place in its range.
pub(crate) type Table = Vec<Vec<Vec<f64>>>;

fn expansion(flattening: f64, forward: bool) -> Option<Expansion> {
    let (mapping, reach) = (Mapping::new(flattening), REACHES[usize::from(!forward)]);
    let weights =
        if forward { Pair::new(reach, 0.5) } else { Pair::new(reach.to_radians(), 0.5_f64.to_radians()) };
    Expansion::with_nodes([24, 14], Pair::each(|_| Pair::each(|_| Parity::Even)), weights, &|sin, across| {
        let (angle, across) = (sin.asin(), Vec::from_iter(across.iter().map(|place| place * reach)));
        let cos = angle.cos();
        Some(if forward {
            let images =
                mapping.forward(angle, &Vec::from_iter(across.iter().map(|lon| lon.to_radians())))?;
            let arc = mapping.periodic_arc(angle);
            images
                .iter()
                .zip(&across)
                .map(|((zeta, _), lon)| Pair::new(zeta.im / (lon * cos), (arc + zeta.re) / (sin * cos)))
                .collect()
        } else {
            let foot = mapping.footpoint_change(angle)?;
            let sources = mapping.reverse(angle + foot, &Vec::from_iter(across.iter().map(|t| t * cos)))?;
            sources
                .iter()
                .zip(&across)
                .map(|([lon, change], t)| {
                    Pair::new(lon.to_degrees() / t, (foot + change).to_degrees() / (sin * cos))
                })
                .collect()
        })
    })
}

/// P and Q of one direction.
pub(crate) fn tables(forward: bool) -> Option<[Table; 2]> {
    let flattenings =
        chebyshev::nodes(FLATTENING_TERMS).into_iter().map(|place| FLATTENINGS[0] + place * FLATTENINGS[1]);
    let expansions: Vec<Expansion> =
        flattenings.map(|flattening| expansion(flattening, forward)).collect::<Option<_>>()?;
    // The flattest comes first, and needs the most terms.
    let heights = expansions[0]
        .shortest(TRUNCATION, |heights, dropped| (dropped <= TRUNCATION).then(|| heights.clone()))?;
    Some([Axis::East, Axis::North].map(|part| {
        let reaches = Pair::new(REACHES[usize::from(!forward)], 1.0);
        let powers: Vec<_> =
            expansions.iter().map(|expansion| expansion.powers(part, &heights[part], reaches)).collect();
        let in_flattening = |j: usize, i: usize| {
            let values = powers.iter().map(|rows| vec![rows[j][i]]).collect();
            chebyshev::to_powers(&chebyshev::interpolate(&values), [1.0; 2]).concat()
        };
        heights[part]
            .iter()
            .enumerate()
            .map(|(j, &height)| (0..height).map(|i| in_flattening(j, i)).collect())
            .collect()
    }))
}
