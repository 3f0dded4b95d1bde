//! One direction of a fit: how its input becomes u and v, and the two polynomials in those.

use super::MAX_TERMS;
use super::frame::{Frame, Span, greatest, padded, span};
use super::polynomial::{Polynomial, rounded, rounding};
use super::staircase::Sampler;
use super::staircase::{Expansion, Parity};
use crate::model::Float;

/// (input − `centre`)·`factor`, which is valid up to ±`reach`. The factor is a power of two, so it is exact.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Scaling {
    pub(crate) centre: f64,
    pub(crate) factor: f64,
    pub(crate) reach: f64,
}

impl Scaling {
    /// Covers a span, about a given centre or its own.
    fn new([low, high]: Span, centre: Option<f64>, float: Float) -> Self {
        let centre = rounded(centre.unwrap_or(f64::midpoint(low, high)), float);
        let half = (high - centre).max(centre - low) * (1.0 + 1e-6);
        let factor = (-half.log2().ceil()).exp2();
        Self { centre, factor, reach: rounded(half * factor, float) }
    }

    /// The input at a place from −1 to 1, less the centre.
    fn at(&self, place: f64) -> f64 {
        place * self.reach / self.factor
    }

    /// What rounding may do to the input: on its way into the float, and in the subtraction.
    fn error(&self, float: Float) -> f64 {
        let given =
            if float == Float::Single { rounding(self.centre.abs() + self.at(1.0), float) } else { 0.0 };
        given + if self.centre == 0.0 { 0.0 } else { rounding(self.at(1.0), float) }
    }
}

/// In reverse, v may come from (easting − `meridian`)/`polynomial`(u). The polynomial is near the cosine of
/// the latitude, so that the square of u and v follows the meridians and stays clear of the pole.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Divisor {
    pub(crate) meridian: f64,
    pub(crate) polynomial: Polynomial,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Stage {
    /// From the latitude or the northing.
    pub(crate) u: Scaling,
    /// From the longitude, the easting or the quotient.
    pub(crate) v: Scaling,
    pub(crate) divisor: Option<Divisor>,
    pub(crate) outputs: [Polynomial; 2],
    /// Bounds in metres on the ground: east, north and in all.
    pub(crate) errors: [f64; 3],
}

/// Whether to widen the square until it is symmetric about the equator, and about the central meridian.
/// Either halves the terms of a given degree.
pub(super) type Mirrors = [bool; 2];

fn parities([equator, meridian]: Mirrors) -> [[Parity; 2]; 2] {
    let parity = |mirrored: bool, parity: Parity| if mirrored { parity } else { Parity::Any };
    [
        [parity(equator, Parity::Even), parity(meridian, Parity::Odd)],
        [parity(equator, Parity::Odd), parity(meridian, Parity::Even)],
    ]
}

/// What the two directions share once their inputs are scaled.
struct Problem<'a> {
    frame: &'a Frame<'a>,
    mirrors: Mirrors,
    u: Scaling,
    v: Scaling,
    divisor: Option<Divisor>,
    /// What is added to the sampled functions.
    offsets: [f64; 2],
    /// The most metres in a unit of each output.
    weights: [f64; 2],
    /// The effect of rounding on the inputs, in metres.
    input_error: f64,
}

/// The bound that a stage's errors come to, and what that may be.
pub(super) struct Budget<'a> {
    pub(super) metres: f64,
    pub(super) accepts: &'a (dyn Fn([f64; 3]) -> bool + Sync),
}

impl Problem<'_> {
    fn solve(&self, budget: &Budget<'_>, sample: Sampler<'_>) -> Option<Stage> {
        let (parities, reaches) = (parities(self.mirrors), [self.u.reach, self.v.reach]);
        let expansion = Expansion::converged(budget.metres, parities, self.weights, sample)?;
        let stage = expansion.shortest(budget.metres, |heights, dropped| {
            let [(east, east_error), (north, north_error)] = [0, 1].map(|part| {
                let rows = expansion.powers(part, &heights[part], reaches);
                Polynomial::new(
                    parities[part],
                    rows,
                    self.offsets[part],
                    Some(1 - part),
                    reaches,
                    self.frame.float,
                )
            });
            let [east_error, north_error] = [east_error * self.weights[0], north_error * self.weights[1]];
            let round_off = [east_error, north_error, east_error.hypot(north_error)];
            let errors = [0, 1, 2]
                .map(|part| dropped[part] + round_off[part] + self.input_error + self.frame.allowance);
            (budget.accepts)(errors).then(|| Stage {
                u: self.u,
                v: self.v,
                divisor: self.divisor.clone(),
                outputs: [east, north],
                errors,
            })
        });
        stage.filter(|stage| stage.terms() <= MAX_TERMS)
    }
}

/// The scaling of one input. `side` is 0 for angles and 1 for the grid.
fn scaling(frame: &Frame<'_>, side: usize, axis: usize, values: Span, mirrored: bool) -> Option<Scaling> {
    let (origin, centre) = (frame.origin[side][axis], frame.centre[side][axis]);
    let fixed = if mirrored { Some(centre - origin) } else { (frame.float == Float::Single).then_some(0.0) };
    let scaling = Scaling::new(values.map(|value| value - origin), fixed, frame.float);
    // A centre that the float cannot hold would break the symmetry.
    fixed.is_none_or(|fixed| fixed == scaling.centre).then_some(scaling)
}

/// An input at a place from −1 to 1, from the central meridian on the equator.
fn from_centre(frame: &Frame<'_>, side: usize, axis: usize, scaling: &Scaling, place: f64) -> f64 {
    (scaling.centre + (frame.origin[side][axis] - frame.centre[side][axis])) + scaling.at(place)
}

impl Stage {
    pub(crate) fn terms(&self) -> usize {
        self.outputs.iter().map(Polynomial::terms).sum()
    }

    /// In multiplications, with a division counted as three.
    pub(super) fn cost(&self) -> usize {
        self.terms() + self.divisor.as_ref().map_or(0, |divisor| divisor.polynomial.terms() + 3)
    }

    /// `angles` are the longitudes and the latitudes to cover.
    pub(super) fn forward(
        frame: &Frame<'_>,
        angles: [Span; 2],
        mirrors: Mirrors,
        budget: &Budget<'_>,
    ) -> Option<Self> {
        let (u, v) =
            (scaling(frame, 0, 1, angles[1], mirrors[0])?, scaling(frame, 0, 0, angles[0], mirrors[1])?);
        let [parallel, meridian] = frame.degrees().map(greatest);
        // For a longitude that is turned by 360°, and for the central meridian.
        let turned = 2.0 * rounding(360.0, Float::Double);
        let problem = Problem {
            frame,
            mirrors,
            u,
            v,
            divisor: None,
            offsets: [0, 1].map(|axis| frame.centre[1][axis] - frame.origin[1][axis]),
            weights: [frame.metres_per_unit; 2],
            input_error: (u.error(frame.float) * meridian).hypot((v.error(frame.float) + turned) * parallel),
        };
        problem.solve(budget, &|place, across| {
            let lons: Vec<f64> =
                across.iter().map(|&place| (v.centre + frame.origin[0][0]) + v.at(place)).collect();
            Some(
                frame
                    .images(from_centre(frame, 0, 1, &u, place), &lons)?
                    .into_iter()
                    .map(|(point, _)| point)
                    .collect(),
            )
        })
    }

    /// Covers the image of the region and `margin` metres round it. The divisor has the given degree, or is absent at 0.
    pub(super) fn reverse(
        frame: &Frame<'_>,
        margin: f64,
        mirrors: Mirrors,
        degree: usize,
        budget: &Budget<'_>,
    ) -> Option<Self> {
        /// Of the width, for the outline between its samples.
        const BETWEEN_SAMPLES: f64 = 0.003;
        let (float, margin) = (frame.float, margin / frame.metres_per_unit);
        let u = scaling(frame, 1, 1, padded(frame.extent(1), margin), mirrors[0])?;
        let widened = |span: Span| padded(span, BETWEEN_SAMPLES * (span[1] - span[0]));
        let (v, divisor, east_error) = if degree == 0 {
            let v = scaling(frame, 1, 0, widened(padded(frame.extent(0), margin)), mirrors[1])?;
            (v, None, v.error(float))
        } else {
            let (polynomial, error) = cosine(frame, &u, mirrors[0], degree);
            let meridian = rounded(frame.centre[1][0] - frame.origin[1][0], float);
            if mirrors[1] && meridian != frame.centre[1][0] - frame.origin[1][0] {
                return None;
            }
            let quotients = frame.outline.iter().flat_map(|point| {
                let [x, y] = [0, 1].map(|axis| point[axis] - frame.origin[1][axis]);
                let divisors = [y - margin, y + margin].map(|y| polynomial.at((y - u.centre) * u.factor));
                divisors
                    .into_iter()
                    .flat_map(move |divisor| [x - margin, x + margin].map(|x| (x - meridian) / divisor))
            });
            let v = Scaling::new(widened(span(quotients)), mirrors[1].then_some(0.0), float);
            let (quotient, given) =
                (v.centre.abs() + v.at(1.0), greatest(frame.extent(0).map(|x| x - frame.origin[1][0])));
            // The divisor is at most 1. Shaders may divide with an error of five roundings.
            let divided = quotient * error + 5.0 * rounding(quotient, float) + v.error(float);
            let error = divided + rounding(given, float) + rounding(given + meridian.abs(), float);
            (v, Some(Divisor { meridian, polynomial }), error)
        };
        let turned = 2.0 * rounding(360.0, Float::Double) * greatest(frame.degrees()[0]);
        let problem = Problem {
            frame,
            mirrors,
            u,
            v,
            divisor,
            offsets: [0, 1].map(|axis| frame.centre[0][axis] - frame.origin[0][axis]),
            weights: frame.degrees().map(greatest),
            input_error: u.error(float).hypot(east_error) * frame.metres_per_unit + turned,
        };
        problem.solve(budget, &|place, across| {
            let easting = |&across: &f64| match &problem.divisor {
                Some(Divisor { meridian, polynomial }) => {
                    (meridian + (frame.origin[1][0] - frame.centre[1][0]))
                        + (v.centre + v.at(across)) * polynomial.at(place * u.reach)
                }
                None => from_centre(frame, 1, 0, &v, across),
            };
            frame.sources(from_centre(frame, 1, 1, &u, place), &Vec::from_iter(across.iter().map(easting)))
        })
    }
}

/// A polynomial in u near cos μ, with a bound on its round-off. It is zero at the poles themselves, or its
/// error would bring their singularities back.
fn cosine(frame: &Frame<'_>, u: &Scaling, mirrored: bool, degree: usize) -> (Polynomial, f64) {
    // With m = μ/90°: 1 − m², and for degree 4 a factor that gives the cosine's slope at the poles.
    let second = 1.0 - std::f64::consts::FRAC_PI_4;
    let in_m: &[f64] = if degree == 2 { &[1.0, 0.0, -1.0] } else { &[1.0, 0.0, -1.0 - second, 0.0, second] };
    let (start, slope) = (
        from_centre(frame, 1, 1, u, 0.0) / frame.quarter_meridian(),
        u.factor.recip() / frame.quarter_meridian(),
    );
    let mut in_u = vec![0.0; degree + 1];
    for coefficient in in_m.iter().rev() {
        in_u = (0..=degree)
            .map(|k| in_u[k] * start + if k == 0 { *coefficient } else { in_u[k - 1] * slope })
            .collect();
    }
    let (parity, step) = if mirrored { (Parity::Even, 2) } else { (Parity::Any, 1) };
    Polynomial::new(
        [parity, Parity::Any],
        vec![in_u.into_iter().step_by(step).collect()],
        0.0,
        None,
        [u.reach, 0.0],
        frame.float,
    )
}
