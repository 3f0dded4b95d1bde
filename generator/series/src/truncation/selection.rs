//! The truncation of several series together, and the order that is enough for all of them.

use super::meridional::{MAX_FLATTENING, Meridional};
use super::{Analysis, MAX_ADVISED_ORDER};
use crate::SeriesName;
use crate::ball::up;
use crate::error::Error;
use tm_model::check_order;

/// The truncation error of the worst series of a [`Selection`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bound {
    /// In metres on the ground.
    pub metres: f64,
    /// Whether it is proved for every series. Only α and β can have an estimate, near their divergence.
    pub is_proved: bool,
    /// The series that has this error. For α and β it is that of the whole projection.
    pub worst: SeriesName,
}

/// Some series on one ellipsoid.
///
/// The error of a latitude, the meridian arc or the radius is a distance along the meridian, anywhere between the poles.
///
/// ```
/// use tm_series::truncation::{Analysis, Selection};
/// use tm_model::Float;
///
/// let wgs84 = Analysis::new(&"WGS84".parse()?, Float::Double);
/// let selection = Selection::new(&wgs84, &["conformal-to-geographic".parse()?], None)?;
/// assert_eq!(selection.lowest_order(0.1e-3)?, 4);
/// # Ok::<(), tm_series::Error>(())
/// ```
pub struct Selection<'a> {
    analysis: &'a Analysis,
    /// α or β if either is selected, with the distance from the central meridian.
    projection: Option<(SeriesName, f64)>,
    meridional: Vec<(SeriesName, Meridional)>,
}

impl<'a> Selection<'a> {
    /// Whether the error of a series depends on the distance from the central meridian.
    pub fn needs_distance(name: SeriesName) -> bool {
        matches!(name, SeriesName::Alpha | SeriesName::Beta)
    }

    /// `distance` is in metres from the central meridian. Only α and β need it.
    ///
    /// # Errors
    /// If there is no series, one has no bound on this ellipsoid, or the distance is missing.
    pub fn new(analysis: &'a Analysis, series: &[SeriesName], distance: Option<f64>) -> Result<Self, Error> {
        let mut selection = Self { analysis, projection: None, meridional: Vec::new() };
        for &name in series {
            if Self::needs_distance(name) {
                selection.projection.get_or_insert((name, distance.ok_or(Error::NeedsDistance(name))?));
            } else {
                selection.meridional.push((name, Meridional::new(name).ok_or(Error::NoBound(name))?));
            }
        }
        if selection.projection.is_some() {
            // The error of the projection includes that of its radius.
            selection.meridional.retain(|(name, _)| *name != SeriesName::Radius);
        } else if selection.meridional.is_empty() {
            return Err(Error::NoSeries);
        }
        let flattening = analysis.flattening;
        if let Some((name, _)) = selection.meridional.first()
            && flattening.abs() > MAX_FLATTENING
        {
            return Err(Error::TooFlatForABound { series: *name, flattening });
        }
        Ok(selection)
    }

    fn along_the_meridian(&self, order: usize) -> impl Iterator<Item = Bound> {
        let (n, radius) = (self.analysis.third_flattening.real(), self.analysis.radius);
        self.meridional.iter().map(move |(name, series)| Bound {
            metres: if n == 0.0 { 0.0 } else { up(series.bound(order, n) * radius) },
            is_proved: true,
            worst: *name,
        })
    }

    /// The error of an order.
    ///
    /// # Errors
    /// If the order is out of range, or α and β diverge at the distance.
    pub fn truncation(&self, order: usize) -> Result<Bound, Error> {
        check_order(order)?;
        let mut bounds = Vec::from_iter(self.along_the_meridian(order));
        if let Some((worst, distance)) = self.projection {
            let found = self.analysis.truncation(order, distance)?;
            bounds.push(Bound { metres: found.position, is_proved: found.is_proved, worst });
        }
        let is_proved = bounds.iter().all(|bound| bound.is_proved);
        let worse = |one: Bound, other: &Bound| if other.metres > one.metres { *other } else { one };
        Ok(Bound { is_proved, ..bounds.iter().fold(bounds[0], worse) })
    }

    /// The lowest order at which every series stays within `tolerance`, round-off included.
    ///
    /// # Errors
    /// If no order up to [`MAX_ADVISED_ORDER`] does.
    pub fn lowest_order(&self, tolerance: f64) -> Result<usize, Error> {
        let budget = self.analysis.truncation_budget(tolerance)?;
        let first = match self.projection {
            Some((_, distance)) => self.analysis.lowest_order(distance, tolerance)?,
            None => 1,
        };
        let is_enough = |&order: &usize| {
            let projection_meets = self.projection.is_none_or(|(_, distance)| {
                self.analysis.estimate(order, distance).is_ok_and(|found| found.position <= budget)
            });
            projection_meets && self.along_the_meridian(order).all(|bound| bound.metres <= budget)
        };
        (first..=MAX_ADVISED_ORDER).find(is_enough).ok_or(Error::NoOrderMeets(tolerance))
    }
}
