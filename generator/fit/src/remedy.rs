//! What can be met, for a request that cannot.

use super::arithmetic::Arithmetic;
use super::error::{Error, Obstacle};
use super::frame::angles;
use super::search::{self, Request};
use tm_model::{Float, Region, Remedy, Start, number};

/// The first that passes, where all after it would too.
fn first_passing<T: Copy>(ladder: &[T], passes: impl Fn(&T) -> bool) -> Option<T> {
    let (last, others) = ladder.split_last().filter(|(last, _)| passes(last))?;
    Some(*others.get(others.partition_point(|step| !passes(step))).unwrap_or(last))
}

/// Ever smaller parts of a region: farther from the poles, nearer the meridian, and at last round one point.
fn parts(region: &Region, meridian: f64) -> Vec<Region> {
    const STEPS: [(f64, f64); 8] = [
        (88.0, 60.0),
        (86.0, 45.0),
        (84.0, 30.0),
        (84.0, 15.0),
        (84.0, 6.0),
        (80.0, 3.0),
        (70.0, 1.0),
        (60.0, 0.1),
    ];
    let [west, east] = region.east_of(meridian);
    let part = |(lat, reach): (f64, f64)| {
        let nearest = 0_f64.clamp(west, east).clamp(-45.0, 45.0);
        let lons = [west, east].map(|lon| lon.clamp(nearest - reach, nearest + reach) + meridian);
        let [west, east] =
            lons.map(|lon| ((lon - 360.0 * (lon / 360.0).round_ties_even()) * 1e6).round() / 1e6);
        let [south, north] = [region.south(), region.north()].map(|edge| edge.clamp(-lat, lat));
        Region::new(west, south, east, north).ok().filter(|part| part.width() > 0.0 && south < north)
    };
    STEPS.into_iter().filter_map(part).collect()
}

pub(super) fn refusal(request: &Request<'_>, tolerance: f64) -> Error {
    // A tenth is left for the proof.
    let meets = |request: &Request<'_>, tolerance: f64| {
        request.allows(tolerance) && search::model(request, [0.9 * tolerance; 3]).is_some()
    };
    let region = request.region;
    let floor = request.least_tolerance();
    let round = |power: i32| [1, 2, 5].map(|digit| format!("{digit}e{power}").parse().unwrap_or(f64::NAN));
    let looser: Vec<f64> = (-6..=2).flat_map(round).filter(|looser| *looser > tolerance).collect();
    // The least tolerance is the usual answer to one below it, and the quickest to try.
    let least = (tolerance < floor && meets(request, floor)).then_some(floor);
    let looser = least.or_else(|| first_passing(&looser, |&looser| meets(request, looser)));
    let is_rounding = request.arithmetic.float() == Float::Single && looser.is_some();
    let is_split = request.route.is_some_and(|route| matches!(route.start, Start::WebMercator(_)))
        && angles(region).east.greatest() > 180.0;
    let obstacle = if region.south() == -90.0 || region.north() == 90.0 {
        Obstacle::Pole
    } else if is_split {
        Obstacle::Antimeridian
    } else if is_rounding {
        Obstacle::RoundOff
    } else if tolerance >= floor {
        Obstacle::Size
    } else if request.arithmetic == Arithmetic::Integer {
        Obstacle::LeastToleranceInIntegers(floor)
    } else {
        Obstacle::LeastTolerance(floor)
    };
    let mut remedies = Vec::from_iter(looser.map(Remedy::Tolerance));
    if is_rounding {
        remedies.push(Remedy::SmallerRegion);
        if meets(&Request { arithmetic: Arithmetic::Double, ..*request }, tolerance) {
            let shaders = request.arithmetic == Arithmetic::Shader;
            remedies.push(Remedy::Setting(
                if shaders { "f64 can meet it, outside a shader" } else { "f64 can meet it" },
                "float",
                "f64".to_owned(),
            ));
        }
        let options = super::Options {
            route: request.route.cloned(),
            arithmetic: Arithmetic::Integer,
            factors: request.has_factors,
        };
        if super::working_grid(request.grid, &options).is_ok_and(|grid| {
            meets(&Request { grid: &grid, arithmetic: Arithmetic::Integer, ..*request }, tolerance)
        }) {
            remedies.push(Remedy::Setting("so can integers", "integer", String::new()));
        }
    } else if least.is_none() {
        let (tolerance, meridian) = (tolerance.max(floor), number::to_f64(&request.grid.central_meridian));
        let part = first_passing(&parts(region, meridian), |part| {
            meets(&Request { region: part, ..*request }, tolerance)
        });
        remedies.extend(part.map(|part| Remedy::Part(part, tolerance)));
    }
    remedies.push(Remedy::Series);
    Error::Unreachable { obstacle, tolerance, remedies }
}
