//! The true mapping from one end of a fit to the other, in balls.
//!
//! Every disc has a real centre. On a wide one, the result encloses the mapping's analytic continuation.

use super::datum::atan;
use super::datum::{self, EnclosedFigure, Movement};
use super::equations::Equations;
use super::germ::Germ;
use crate::plane::{Direction, Pair, Span};
use tm_model::{Grid, HelmertStep, Route, Start, number};
use tm_series::ball::{Ball, down, up};

/// A grid is `origin` + `size`·ζ.
#[derive(Clone, Copy)]
struct Placing {
    meridian: Ball,
    origin: Pair<Ball>,
    size: Ball,
}

#[derive(Clone, Copy)]
enum Kind {
    Degrees,
    WebMercator,
    Grid(Placing),
}

#[derive(Clone)]
struct End {
    figure: EnclosedFigure,
    kind: Kind,
    /// Between the latitude and ψ, and then between w and ζ.
    germs: Vec<Germ>,
}

fn radians(degrees: Ball) -> Ball {
    static DEGREE: std::sync::LazyLock<Ball> = std::sync::LazyLock::new(|| Ball::PI / 180.0);
    degrees * *DEGREE
}

fn degrees(radians: Ball) -> Ball {
    static RADIAN: std::sync::LazyLock<Ball> = std::sync::LazyLock::new(|| Ball::PI.recip() * 180.0);
    radians * *RADIAN
}

/// Evaluates the first unknown of an end's germ. Its arguments are the germ's place and the point.
type Solve<'a> = &'a mut dyn FnMut(usize, Ball) -> Ball;

impl End {
    /// `longitude` is near the region, whose longitudes do not wrap.
    fn new(start: &Start, is_input: bool, longitude: f64, precision: f64) -> Option<Self> {
        let figure = EnclosedFigure::new(start.ellipsoid());
        let (own, sphere) = (Equations { e2: figure.e2, precision }, Equations { e2: Ball::ZERO, precision });
        let meridian =
            |of: Equations| if is_input { of.latitude_by_isometric() } else { of.isometric_by_latitude() };
        let (kind, germs) = match start {
            Start::Geographic(_) => (Kind::Degrees, Vec::new()),
            Start::WebMercator(_) => (Kind::WebMercator, vec![meridian(sphere)]),
            Start::Grid(grid) => {
                let turns = ((longitude - number::to_f64(&grid.central_meridian)) / 360.0).round();
                let size = figure.radius
                    * Ball::of(&(&grid.scale / &grid.unit))
                    * if grid.south_orientated { -1.0 } else { 1.0 };
                let latitude = radians(Ball::of(&grid.origin_latitude));
                let arc = own.arc_by_latitude().moved(latitude)?.at(0, latitude);
                let placing = Placing {
                    meridian: radians(Ball::of(&grid.central_meridian) + 360.0 * turns),
                    origin: Pair::new(
                        Ball::of(&grid.false_easting),
                        Ball::of(&grid.false_northing) - size * arc,
                    ),
                    size,
                };
                (
                    Kind::Grid(placing),
                    vec![
                        meridian(own),
                        if is_input { own.mercator_by_grid() } else { own.grid_by_mercator() },
                    ],
                )
            }
        };
        Some(Self { figure, kind, germs })
    }

    /// To radians.
    fn read(&self, point: Pair<Ball>, solve: Solve<'_>) -> Pair<Ball> {
        match self.kind {
            Kind::Degrees => point.map(radians),
            Kind::WebMercator => {
                Pair::new(point.east / self.figure.radius, solve(0, point.north / self.figure.radius))
            }
            Kind::Grid(Placing { meridian, origin, size }) => {
                let [psi, lambda] =
                    solve(1, ((point.north - origin.north) + (point.east - origin.east).times_i()) / size)
                        .parts();
                Pair::new(meridian + lambda, solve(0, psi))
            }
        }
    }

    fn write(&self, angles: Pair<Ball>, solve: Solve<'_>) -> Pair<Ball> {
        match self.kind {
            Kind::Degrees => angles.map(degrees),
            Kind::WebMercator => {
                Pair::new(angles.east, solve(0, angles.north)).map(|part| part * self.figure.radius)
            }
            Kind::Grid(Placing { meridian, origin, size }) => {
                let w = solve(0, angles.north) + (angles.east - meridian).times_i();
                let [north, east] = (solve(1, w) * size).parts();
                Pair::new(origin.east + east, origin.north + north)
            }
        }
    }

    /// For an output on a grid: s at w less s on the parallel, and r at w over r on the parallel.
    fn distortion(&self, angles: Pair<Ball>, meridian: Ball) -> [Ball; 2] {
        let w = self.germs[0].at(0, angles.north) + (angles.east - meridian).times_i();
        let (sin, cos) = angles.north.sin_cos();
        [
            self.germs[1].at(1, w) - sin,
            self.germs[1].at(2, w) * self.figure.radius / (self.figure.prime_vertical(sin) * cos),
        ]
    }
}

#[derive(Clone)]
pub(super) struct Chain {
    input: End,
    movements: Vec<Movement>,
    output: End,
    precision: f64,
}

impl Chain {
    pub(super) fn new(
        grid: &Grid,
        route: Option<&Route>,
        direction: Direction,
        longitude: f64,
        precision: f64,
    ) -> Option<Self> {
        let (own, target) = (Start::Geographic(grid.ellipsoid.clone()), Start::Grid(Box::new(grid.clone())));
        let (start, mut legs) = route.map_or((&own, Vec::new()), |route| (&route.start, route.legs.clone()));
        let (mut input, mut output) = (start, &target);
        if direction == Direction::Reverse {
            (input, output) = (output, input);
            legs = legs.iter().rev().map(|leg| HelmertStep { inverted: !leg.inverted, ..*leg }).collect();
        }
        Some(Self {
            input: End::new(input, true, longitude, precision)?,
            movements: legs.into_iter().map(Movement::new).collect(),
            output: End::new(output, false, longitude, precision)?,
            precision,
        })
    }

    fn shifted(&self, angles: Pair<Ball>) -> Pair<Ball> {
        if self.movements.is_empty() {
            return angles;
        }
        datum::shifted(self.input.figure, &self.movements, self.output.figure, angles, self.precision)
    }

    /// The same mapping, expanded about this input.
    pub(super) fn centred(&self, point: Pair<Ball>) -> Option<Self> {
        let mut chain = self.clone();
        let follow = |germ: &mut Germ, place: Ball| {
            germ.moved(place).map_or(Ball::UNKNOWN, |moved| {
                *germ = moved;
                germ.at(0, place)
            })
        };
        let angles = self.shifted(
            self.input.read(point, &mut |index, place| follow(&mut chain.input.germs[index], place)),
        );
        let image =
            self.output.write(angles, &mut |index, place| follow(&mut chain.output.germs[index], place));
        (image.east.is_finite() && image.north.is_finite()).then_some(chain)
    }

    /// In radians, on the datum of the output.
    pub(super) fn angles(&self, point: Pair<Ball>) -> Pair<Ball> {
        self.shifted(self.input.read(point, &mut |index, place| self.input.germs[index].at(0, place)))
    }

    pub(super) fn position(&self, point: Pair<Ball>) -> Pair<Ball> {
        self.output.write(self.angles(point), &mut |index, place| self.output.germs[index].at(0, place))
    }

    /// The convergence in degrees and the scale, for an output on a grid whose central scale is `k0`.
    pub(super) fn factors(&self, point: Pair<Ball>, k0: Ball) -> Pair<Ball> {
        let Kind::Grid(Placing { meridian, .. }) = self.output.kind else {
            return Pair::new(Ball::UNKNOWN, Ball::UNKNOWN);
        };
        let [along, across] = self.output.distortion(self.angles(point), meridian)[1].parts();
        let size = (along * along + across * across).sqrt();
        Pair::new(degrees(atan(across / (size + along)) * -2.0), size * k0)
    }

    /// The most metres on the ground in a unit of each output, wherever these inputs go and `margin` metres round.
    ///
    /// `norths` must hold their second outputs, to within the margin.
    pub(super) fn metres_per_unit(&self, inputs: Pair<Ball>, norths: Span, margin: f64) -> Pair {
        let End { figure, kind, .. } = self.output;
        let angles = self.angles(inputs);
        // Both radii are at least (1 − e²)·ν·cos φ, or ν·cos φ on a prolate body. Twice that allows for their change.
        let (sin, cos) = angles.north.centre().sin_cos();
        let reach = 2.0 * margin
            / (figure.prime_vertical(sin) * cos).least().min((figure.meridian_radius(sin) * cos).least());
        let wide = Pair::new(angles.east.widened(reach), angles.north.widened(reach * cos.most()));
        let (wide_sin, wide_cos) = wide.north.sin_cos();
        let radii = Pair::new(figure.prime_vertical(wide_sin), figure.meridian_radius(wide_sin));
        let leaves_no_sooner = (radii.east * wide_cos).least() * reach >= margin
            && radii.north.least() * reach * cos.most() >= margin;
        match kind {
            _ if !leaves_no_sooner => Pair::new(f64::INFINITY, f64::INFINITY),
            Kind::WebMercator => radii.map(|radius| (radius * wide_cos / figure.radius).most()),
            // Each radius is monotonic from the equator to the pole.
            Kind::Degrees => {
                let norths = norths.padded(up(2.0 * (reach * cos.most()).to_degrees()));
                let at = |latitude: f64| radians(Ball::exact(latitude)).sin_cos();
                let [nearest, farthest] =
                    [0_f64.clamp(norths.low, norths.high), norths.greatest().min(90.0)].map(at);
                let meridian =
                    [nearest, farthest].map(|(sin, _)| radians(figure.meridian_radius(sin)).most());
                Pair::new(
                    radians(figure.prime_vertical(nearest.0) * nearest.1).most(),
                    meridian[0].max(meridian[1]),
                )
            }
            // The gradient of ln k by w has the size |s(w) − s(ψ)|, and exp(−x) ≥ 1 − x.
            Kind::Grid(Placing { meridian, size, .. }) => {
                let [slope, _] = self.output.distortion(wide, meridian);
                let [_, central] = self.output.distortion(angles.map(Ball::centre), meridian);
                let psi = |north: Ball| self.output.germs[0].at(0, north);
                let across = (psi(wide.north) - psi(wide.north.centre())).most() + wide.east.radius;
                let least = down(central.least() * down(1.0 - up(slope.most() * across)));
                let metres =
                    if least > 0.0 { up((figure.radius / size).most() / least) } else { f64::INFINITY };
                Pair::new(metres, metres)
            }
        }
    }
}
