//! What can be met, for a request that cannot.

use super::{MAX_TERMS, MIN_TOLERANCE};
use crate::model::{Error, Float, Grid, Region, length, number};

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

pub(super) fn refusal(
    grid: &Grid,
    region: &Region,
    tolerance: f64,
    float: Float,
    meets: &dyn Fn(&Region, f64) -> bool,
) -> Error {
    let wanted = length::format(tolerance, 6);
    let round = |power: i32| [1, 2, 5].map(|digit| format!("{digit}e{power}").parse().unwrap_or(f64::NAN));
    let looser: Vec<f64> = (-6..=2).flat_map(round).filter(|looser| *looser > tolerance).collect();
    // The least tolerance is the usual answer to one below it, and the quickest to try.
    let least = (tolerance < MIN_TOLERANCE && float == Float::Double && meets(region, MIN_TOLERANCE))
        .then_some(MIN_TOLERANCE);
    let looser = least.or_else(|| first_passing(&looser, |&looser| meets(region, looser)));
    let cause = if region.south() == -90.0 || region.north() == 90.0 {
        "the region reaches the pole, where the longitude is no polynomial".to_owned()
    } else if float == Float::Single && looser.is_some() {
        format!("round-off in single precision passes {wanted} over this region")
    } else if tolerance < MIN_TOLERANCE {
        format!("a fit's tolerance is 1 µm or more, and not {wanted}")
    } else {
        format!(
            "the region is too wide, or too near the pole, to meet {wanted} within {MAX_TERMS} terms and round-off"
        )
    };
    let mut remedies: Vec<String> =
        looser.iter().map(|looser| format!("it can meet {}", length::format(*looser, 6))).collect();
    if float == Float::Single && looser.is_some() {
        remedies.push("a smaller region or double precision can meet less".to_owned());
    } else if least.is_none() {
        let (tolerance, meridian) = (tolerance.max(MIN_TOLERANCE), number::to_f64(&grid.central_meridian));
        let part = first_passing(&parts(region, meridian), |part| meets(part, tolerance));
        remedies
            .extend(part.map(|part| format!("the bounds {part} can meet {}", length::format(tolerance, 6))));
    }
    remedies.push("the series and the exact mapping have no such limit".to_owned());
    Error::Unreachable(format!("{cause}; {}", remedies.join("; ")))
}
