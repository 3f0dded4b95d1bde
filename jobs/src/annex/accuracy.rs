//! The order of an annex, and the error that it may state.

use tm::Real;
use tm_crs::Crs;
use tm_model::length::rounded_up;
use tm_model::{Float, Region, number};
use tm_series::truncation::{Analysis, Truncation};

use super::points::TestPoint;
use crate::error::Error;

/// The printed formulas take no care over round-off, and lose up to this many times what `tm` does.
const ROUND_OFF_FACTOR: f64 = 5.0;
/// The rest of the tolerance is left for the last printed digit of a test point.
const SHARE_OF_THE_FORMULAS: f64 = 0.98;

pub(super) struct Accuracy {
    pub(super) order: usize,
    /// The greatest distance of the area from the central meridian, in metres.
    pub(super) distance: f64,
    pub(super) truncation: Truncation,
    /// In metres.
    pub(super) tolerance: f64,
}

impl Accuracy {
    /// `mesh` shows how much the grid enlarges an error.
    pub(super) fn new(
        crs: &Crs,
        region: &Region,
        mesh: &[TestPoint],
        order: Option<usize>,
        tolerance: Option<f64>,
    ) -> Result<Self, Error> {
        let grid = crs.grid();
        let analysis = Analysis::new(&grid.ellipsoid, Float::Double).on_grid(grid);
        let longitudes = region.east_of(number::to_f64(&grid.central_meridian));
        let distance =
            rounded_up(analysis.farthest([region.south(), region.north()], longitudes)?.max(1.0), 4);

        // The tolerance holds on the ellipsoid and on the grid alike.
        let scale = mesh.iter().map(|test| test.factors.scale.to_f64()).fold(1.0, f64::max);
        let margin = scale / SHARE_OF_THE_FORMULAS;
        let round_off = ROUND_OFF_FACTOR * analysis.round_off();
        let lowest_order = |tolerance: f64| {
            let for_truncation = tolerance / margin - round_off;
            if for_truncation <= 0.0 {
                return Err(Error::AnnexBelowRoundOff { least: rounded_up(round_off * margin * 1.01, 2) });
            }
            // The analysis takes off its own allowance again.
            Ok(analysis.lowest_order(distance, for_truncation + analysis.round_off())?)
        };

        let order = match (order, tolerance) {
            (None, None) => return Err(Error::TooLittleForSeries),
            (None, Some(tolerance)) => lowest_order(tolerance)?,
            (Some(order), None) => order,
            (Some(order), Some(tolerance)) => match lowest_order(tolerance)? {
                enough if enough > order => return Err(Error::MissedTolerance { order, enough }),
                _ => order,
            },
        };
        let truncation = analysis.truncation(order, distance)?;
        let tolerance = tolerance.unwrap_or(rounded_up((truncation.position + round_off) * margin, 2));
        Ok(Self { order, distance, truncation, tolerance })
    }
}
