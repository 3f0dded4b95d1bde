//! Tries the forms that a fit can take, and keeps the cheapest that meets a tolerance.

use super::arithmetic::{Arithmetic, Setting};
use super::frame::{Frame, angles, round_middle};
use super::model::{Model, Output, angle_rounding, starts_in_degrees};
use super::plane::{Ends, Pair, Span};
use super::sampling::{Candidate, Mirrors, Task, Truth, widened};
use super::shift::Shift;
use super::source::Source;
use super::stage::FACTOR_WEIGHTS;
use tm_model::{Float, Grid, Region, Route, number, parallel};

pub(super) struct Request<'a> {
    pub(super) grid: &'a Grid,
    pub(super) route: Option<&'a Route>,
    pub(super) region: &'a Region,
    pub(super) arithmetic: Arithmetic,
    pub(super) has_factors: bool,
}

/// A square that is this many times wider, to be symmetric, costs more than it saves.
const MOST_WIDENING: f64 = 3.0;
const NO_MIRRORS: Mirrors = Pair { east: false, north: false };

/// The polynomials span at least this much, even for a region of one point. Over less, the last place of an input
/// would be a large share of u or v.
const LEAST_METRES: f64 = 0.01;
const LEAST_DEGREES: f64 = 1e-7;

fn at_least(span: Span, width: f64) -> Span {
    span.padded((width - span.width()).max(0.0) / 2.0)
}

fn mirror_choices(frame: &Frame<'_>, arithmetic: Arithmetic) -> Vec<Mirrors> {
    let choices = Pair::each(|axis| {
        let span = frame.angles[axis].less(frame.centre.start[axis]);
        match 2.0 * span.greatest() / span.width() {
            _ if frame.shift.is_some() => vec![false],
            ..1.02 if arithmetic == Arithmetic::Double => vec![true],
            ..MOST_WIDENING => vec![true, false],
            _ => vec![false],
        }
    });
    choices
        .north
        .iter()
        .flat_map(|&north| choices.east.iter().map(move |&east| Pair { east, north }))
        .collect()
}

fn cheapest<T: Sync>(
    arithmetic: Arithmetic,
    forms: &[T],
    build: impl Fn(&T) -> Option<Candidate> + Sync,
) -> Option<Candidate> {
    parallel::map(forms.len(), |index| build(&forms[index]))
        .into_iter()
        .flatten()
        .min_by_key(|found| found.stage.cost(arithmetic))
}

impl Request<'_> {
    pub(super) fn allows(&self, tolerance: f64) -> bool {
        tolerance >= self.least_tolerance() * (1.0 - 1e-12)
    }

    /// In integers: what the rounding of its angles leaves the reverse of a tolerance, if anything.
    pub(super) fn left_by_rounding(&self, tolerance: f64) -> Option<f64> {
        let left = tolerance - 1.001 * angle_rounding(self.grid, self.route, angles(self.region).north);
        (self.arithmetic == Arithmetic::Integer && left > 0.0).then_some(left)
    }

    /// In metres. An integer holds a millimetre, and the steps before it round as well.
    pub(super) fn least_tolerance(&self) -> f64 {
        if self.arithmetic == Arithmetic::Integer { 5e-3 } else { super::MIN_TOLERANCE }
    }
}

/// A tolerance, or less: errors must stay small beside the distance to the pole, for the ground to measure alike
/// at a result and at the truth.
fn capped(grid: &Grid, angles: Pair<Span>, tolerance: f64) -> f64 {
    let polar = 1.0 - number::to_f64(grid.ellipsoid.flattening());
    let radius = number::to_f64(grid.ellipsoid.radius())
        * libm::cos(angles.north.greatest().to_radians()).min(polar * polar);
    tolerance.min(2e-3 * radius)
}

/// The tolerance that the search for a model worked to.
pub(super) fn useful(model: &Model, tolerance: f64) -> f64 {
    capped(&model.grid, model.angles, tolerance)
}

/// A model whose estimated errors meet the tolerance of each [`Output`].
pub(super) fn model(request: &Request<'_>, tolerances: [f64; 3]) -> Option<Model> {
    let &Request { grid, route, region, arithmetic, has_factors } = request;
    if region.south() == -90.0 || region.north() == 90.0 {
        return None;
    }
    let shift = route.and_then(|route| Shift::new(route.start.ellipsoid(), &route.legs, &grid.ellipsoid));
    let frame = &Frame::new(grid, shift.as_ref(), region, arithmetic.float())?;
    let source = &Source::new(route, region, frame.centre.start.east)?;
    let (degrees, in_degrees) = (frame.degrees(), starts_in_degrees(route));

    let tolerances = tolerances.map(|metres| capped(grid, frame.angles, metres));
    let half_units = if arithmetic == Arithmetic::Integer { 0.02 } else { 0.0 };
    let spare = frame.misclosure() + half_units;
    let slack = |metres: f64| degrees.map(|span| ((metres + spare) / span.low).max(1e-11));
    let widest = 1.1 * (tolerances[0] + tolerances[1]);

    let inputs = source
        .extent(widest + spare)
        .unwrap_or(Pair::each(|axis| frame.angles[axis].padded(slack(widest)[axis].max(1e-9))));
    let least_input = if in_degrees { LEAST_DEGREES } else { LEAST_METRES / source.metres_per_unit() };
    let inputs = inputs.map(|span| at_least(span, least_input));
    let mut origin = frame.origin;
    if arithmetic.float() == Float::Single && !in_degrees {
        origin.start = inputs.map(|span| round_middle(span, source.metres_per_unit()));
    }
    let centre = Ends { start: source.centre(), grid: frame.centre.grid };
    let task = |output: Output, truth, weights: Pair| Task {
        truth,
        setting: Setting::new(arithmetic, &origin, in_degrees, output),
        input_centre: centre.input(output.direction()),
        output_centre: if output == Output::Factors {
            Pair::default()
        } else {
            centre.output(output.direction())
        },
        is_factors: output == Output::Factors,
        weights,
        allowance: if output == Output::Factors { 0.0 } else { frame.allowance },
        tolerance: tolerances[output as usize],
    };
    let mirrors = if in_degrees { mirror_choices(frame, arithmetic) } else { vec![NO_MIRRORS] };

    let there: Truth<'_> = &|north, easts| {
        Some(source.images(frame, north, easts)?.iter().map(|image| image.position).collect())
    };
    let forward = task(Output::Forward, there, Pair::new(frame.metres_per_unit, frame.metres_per_unit));
    let forward = cheapest(arithmetic, &mirrors, |&mirrors| forward.over_box(inputs, mirrors))?;

    let back: Truth<'_> = &|north, easts| {
        frame.sources(north, easts)?.into_iter().map(|angles| source.position(angles)).collect()
    };
    let weights =
        if in_degrees { degrees.map(Span::greatest) } else { Pair::each(|_| source.metres_per_unit()) };
    let (reverse, margin) = (
        task(Output::Reverse, back, weights),
        (2.0 * widest + spare) * frame.widest_scale / frame.metres_per_unit,
    );
    let divisors: &[usize] = match degrees.east.high / degrees.east.low {
        _ if matches!(source, Source::Grid(..)) => &[0],
        ..1.1 => &[0],
        ..2.5 => &[0, 2],
        _ if arithmetic == Arithmetic::Integer => &[0, 2, 4],
        _ => &[2, 4],
    };
    let forms: Vec<(Mirrors, usize)> =
        mirrors.iter().flat_map(|&mirrors| divisors.iter().map(move |&degree| (mirrors, degree))).collect();
    let narrowest = frame.extent().east.width().min(frame.extent().north.width());
    let margin = margin.max((LEAST_METRES / frame.metres_per_unit - narrowest) / 2.0);
    let image = frame.extent().map(|span| span.padded(margin));
    let reverse = cheapest(arithmetic, &forms, |&(mirrors, degree)| match degree {
        0 => reverse.over_box(
            Pair {
                east: widened(image.east),
                north: if shift.is_some() { widened(image.north) } else { image.north },
            },
            mirrors,
        ),
        _ => reverse.over_sector(frame, margin, mirrors, degree),
    })?;

    let k0 = number::to_f64(&grid.scale);
    let factors: Truth<'_> = &|north, easts| {
        Some(
            source
                .images(frame, north, easts)?
                .iter()
                .map(|image| Pair::new(image.convergence.to_degrees(), k0 * image.scale))
                .collect(),
        )
    };
    let factors = task(Output::Factors, factors, FACTOR_WEIGHTS);
    let factors = if has_factors {
        Some(cheapest(arithmetic, &mirrors, |&mirrors| factors.over_box(inputs, mirrors))?.stage)
    } else {
        None
    };

    Some(Model {
        grid: grid.clone(),
        route: route.cloned(),
        arithmetic,
        angles: frame.angles,
        slack: slack(1.1 * (forward.error + reverse.error)),
        origin,
        forward: forward.stage,
        reverse: reverse.stage,
        factors,
    })
}
