//! All that a fit computes with, and the inputs that it takes.

use super::arithmetic::{Arithmetic, Setting, place_error};
use super::plane::{Direction, Ends, Pair, Span};
use super::stage::Stage;
use tm_model::{Float, Grid, Route, Start, number};
use tm_series::ball::{Ball, up};

/// One of the pairs of polynomials.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    Forward,
    Reverse,
    /// The convergence and the scale, from the forward's input.
    Factors,
}

impl Output {
    pub const ALL: [Self; 3] = [Self::Forward, Self::Reverse, Self::Factors];

    /// That of its function in generated code.
    pub fn name(self) -> &'static str {
        match self {
            Self::Forward => "forward",
            Self::Reverse => "reverse",
            Self::Factors => "factors",
        }
    }

    pub fn direction(self) -> Direction {
        if self == Self::Reverse { Direction::Reverse } else { Direction::Forward }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Model {
    /// For integers, its unit is the millimetre.
    pub grid: Grid,
    pub route: Option<Route>,
    pub arithmetic: Arithmetic,
    /// The region's longitudes, which do not wrap, and its latitudes.
    pub angles: Pair<Span>,
    /// In degrees: how far outside the region a latitude and a longitude are still taken, and given. Without it,
    /// the errors of the two directions would carry a point on the edge out of reach of the other.
    pub slack: Pair,
    /// What single precision works in offsets from; zero otherwise.
    pub origin: Ends,
    pub forward: Stage,
    pub reverse: Stage,
    pub factors: Option<Stage>,
}

pub(super) fn starts_in_degrees(route: Option<&Route>) -> bool {
    route.is_none_or(|route| matches!(route.start, Start::Geographic(_)))
}

/// [`Model::angle_rounding`] in integers, at these latitudes.
pub(super) fn angle_rounding(grid: &Grid, route: Option<&Route>, latitudes: Span) -> f64 {
    let ellipsoid = route.map_or(&grid.ellipsoid, |route| route.start.ellipsoid());
    let polar = 1.0 - number::to_f64(ellipsoid.flattening());
    // Over a, the meridian's radius lies between b²/a² and a/b, and a parallel's is cos β ≤ cos φ·max(1, a/b).
    let meridian = polar.recip().max(polar * polar);
    let latitudes = latitudes.padded(1e-7);
    let nearest = Ball::PI * 0_f64.clamp(latitudes.low, latitudes.high) / 180.0;
    let parallel = (nearest.sin_cos().1.most() * polar.recip().max(1.0)).min(1.0);
    let half_unit = (Ball::PI * 0.5e-7 / 180.0).most() * number::to_f64(ellipsoid.radius());
    up(half_unit * (meridian * meridian + parallel * parallel).sqrt())
}

impl Setting {
    pub(super) fn new(arithmetic: Arithmetic, origin: &Ends, in_degrees: bool, output: Output) -> Self {
        Self {
            arithmetic,
            input_origin: origin.input(output.direction()),
            output_origin: if output == Output::Factors {
                Pair::default()
            } else {
                origin.output(output.direction())
            },
            reads_degrees: in_degrees && output != Output::Reverse,
            writes_degrees: in_degrees && output == Output::Reverse,
        }
    }
}

impl Model {
    /// The steps of a stage in integers.
    pub(crate) fn fixed(&self, output: Output) -> Option<super::integer::Fixed> {
        super::integer::Fixed::new(self.stage(output)?, &self.setting(output))
    }

    pub fn starts_in_degrees(&self) -> bool {
        starts_in_degrees(self.route.as_ref())
    }

    pub fn stage(&self, output: Output) -> Option<&Stage> {
        match output {
            Output::Forward => Some(&self.forward),
            Output::Reverse => Some(&self.reverse),
            Output::Factors => self.factors.as_ref(),
        }
    }

    pub(super) fn setting(&self, output: Output) -> Setting {
        Setting::new(self.arithmetic, &self.origin, self.starts_in_degrees(), output)
    }

    /// The longitudes and latitudes that are taken, as offsets from the origin that the float holds.
    pub fn limits(&self) -> Pair<Span> {
        Pair::each(|axis| {
            let Span { low, high } = self.angles[axis].less(self.origin.start[axis]).padded(self.slack[axis]);
            match self.arithmetic.float() {
                Float::Single => {
                    Span { low: (low as f32).next_down().into(), high: (high as f32).next_up().into() }
                }
                _ => Span { low, high },
            }
        })
    }

    /// In metres: the most that rounding both angles of a result to 10⁻⁷ degrees can move it. Zero in floats.
    pub fn angle_rounding(&self) -> f64 {
        if self.arithmetic != Arithmetic::Integer {
            return 0.0;
        }
        angle_rounding(&self.grid, self.route.as_ref(), self.limits().north)
    }

    /// Whether the longitudes that are taken run past ±180°.
    pub fn crosses_the_antimeridian(&self) -> bool {
        self.starts_in_degrees() && self.angles.east.padded(self.slack.east).greatest() > 180.0
    }

    /// Holds the exact v and u of every input that gets a result.
    pub(super) fn square(&self, output: Output) -> Option<Pair<Span>> {
        let stage = self.stage(output)?;
        let scalings = Pair::new(stage.v, stage.u);
        Some(Pair::each(|axis| {
            let (limits, scaling) = (self.limits()[axis].less(scalings[axis].centre), scalings[axis]);
            let tested = Span { low: limits.low * scaling.factor, high: limits.high * scaling.factor };
            if self.setting(output).reads_degrees { tested } else { Span::within(scaling.reach) }
                .padded(1.01 * place_error(self.setting(output).arithmetic))
        }))
    }
}
