//! Any two of an order, a distance and a tolerance give the third.

pub mod file;
mod fitted;
mod place;
mod report;
mod series;
mod table;

use file::Header;
use fitted::Fitted;
use place::Placed;
use report::Advice;
use series::SeriesAdvice;
use table::Table;
use tm::Zone;
use tm_crs::{Crs, Note};
use tm_model::{Caller, Ellipsoid, Float, Region};
use tm_series::SeriesName;
use tm_series::truncation::{Analysis, Selection};

use crate::answer::Answer;
use crate::error::Error;
use crate::setting::check_apart;
use crate::text::json;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Text,
    Json,
    /// The table of error by order, and nothing else.
    Table(Markup),
}

pub use table::Markup;

pub struct AdviceRequest {
    /// Empty for the projection.
    pub series: Vec<SeriesName>,
    pub order: Option<usize>,
    pub tolerance: Option<f64>,
    pub distance: Option<f64>,
    pub bounds: Option<Region>,
    pub crs: Option<String>,
    pub central_meridian: Option<f64>,
    pub zone: Option<Zone>,
    pub ellipsoid: Option<Ellipsoid>,
    pub precision: Float,
    pub format: Format,
    /// Whom the remedies inside the answer are worded for.
    pub caller: &'static (dyn Caller + Sync),
}

impl AdviceRequest {
    fn check(&self) -> Result<(), Error> {
        let regions = [self.distance.is_some(), self.bounds.is_some(), self.zone.is_some()];
        if self.central_meridian.is_some() && self.bounds.is_none() {
            return Err(Error::MeridianWithoutBounds);
        }
        check_apart(&[
            (regions.iter().filter(|is_given| **is_given).count() > 1, &["distance", "bounds", "zone"]),
            (
                self.crs.is_some() && (self.zone.is_some() || self.central_meridian.is_some()),
                &["crs", "zone", "central-meridian"],
            ),
            (self.crs.is_some() && self.ellipsoid.is_some(), &["crs", "ellipsoid"]),
        ])
    }

    /// α and β have one bound, which is that of the whole projection.
    fn is_for_the_projection(&self) -> bool {
        let is_krueger = self.series.iter().all(|name| SeriesName::KRUEGER.contains(name));
        is_krueger && self.needs_region()
    }

    fn needs_region(&self) -> bool {
        self.series.is_empty() || self.series.iter().copied().any(Selection::needs_distance)
    }

    pub fn answer(&self) -> Result<Answer, Error> {
        self.check()?;
        let crs = self.crs.as_deref().map(Crs::load).transpose()?;
        let ellipsoid = match (&crs, &self.ellipsoid) {
            (Some(crs), _) => crs.grid().ellipsoid.clone(),
            (None, Some(ellipsoid)) => ellipsoid.clone(),
            (None, None) => "WGS84".parse()?,
        };
        let mut notes = Vec::new();
        let placed = self.placed(crs.as_ref(), &mut notes)?;
        let analysis = self.analysis(&ellipsoid, crs.as_ref());
        let distance = if self.needs_region() { self.farthest(&analysis, placed, &mut notes)? } else { None };
        if self.is_for_the_projection() {
            let fitted = self.fitted(crs, &ellipsoid, placed)?;
            return self.for_the_projection(ellipsoid, &analysis, distance, fitted, notes);
        }
        let advice = SeriesAdvice::new(self, &ellipsoid, &analysis, distance)?;
        let failure = advice.failure();
        Ok(Answer { text: advice.written(), notes, failure })
    }

    /// A grid's scale and false origin add to the round-off.
    fn analysis(&self, ellipsoid: &Ellipsoid, crs: Option<&Crs>) -> Analysis {
        let analysis = Analysis::new(ellipsoid, self.precision);
        let of_zone = self.zone.and_then(|zone| fitted::system(ellipsoid, 0.0, Some(zone)).ok());
        match crs.or(of_zone.as_ref()) {
            Some(crs) => analysis.on_grid(crs.grid()),
            None => analysis,
        }
    }

    fn for_the_projection(
        &self,
        ellipsoid: Ellipsoid,
        analysis: &Analysis,
        given_distance: Option<f64>,
        fitted: Option<Fitted>,
        notes: Vec<Note>,
    ) -> Result<Answer, Error> {
        let (order, distance) = match (self.order, given_distance, self.tolerance) {
            (Some(order), Some(distance), _) => (order, distance),
            (Some(order), None, Some(tolerance)) => (order, analysis.reach(order, tolerance)?),
            (None, Some(distance), Some(tolerance)) => {
                match (analysis.lowest_order(distance, tolerance), &fitted) {
                    (Ok(order), _) => (order, distance),
                    // A fit works on offsets, so in single precision it can meet what no order can.
                    (Err(cause), Some(fitted)) if self.precision == Float::Single => {
                        return Ok(Answer { text: self.fit_alone(fitted, &cause)?, notes, failure: None });
                    }
                    (Err(cause), _) => return Err(cause.into()),
                }
            }
            _ => return Err(Error::TooLittleForTheProjection),
        };
        let advice = Advice {
            ellipsoid,
            analysis: analysis.clone(),
            float: self.precision,
            fitted,
            order,
            distance,
            tolerance: self.tolerance,
            truncation: analysis.truncation(order, distance)?,
        };
        let failure = match self.tolerance {
            Some(tolerance) if !advice.is_met() => Some(match analysis.lowest_order(distance, tolerance) {
                Ok(enough) => Error::MissedTolerance { order, enough },
                Err(error) => error.into(),
            }),
            _ => None,
        };
        let sentence = advice.sentence(self.order.is_none(), given_distance.is_none());
        let text = match self.format {
            Format::Text => advice.text(&sentence),
            Format::Json => advice.json(&sentence),
            Format::Table(markup) => Table::of_projection(&advice).written(markup),
        };
        Ok(Answer { text, notes, failure })
    }

    /// The advice where a fit meets the tolerance, and for this cause no order does.
    fn fit_alone(&self, fitted: &Fitted, cause: &tm_series::Error) -> Result<String, Error> {
        fitted.outcome()?;
        let sentence = format!("No order of the series will do: {cause}.");
        if self.format != Format::Json {
            return Ok(format!("{sentence}\n\n{}", fitted.text()));
        }
        let file = file::FitAlone { header: Header::new(2, sentence), order: None, fit: fitted.file() };
        Ok(json(&file))
    }

    /// A fit for the same question, if it has a tolerance and a region.
    fn fitted(
        &self,
        crs: Option<Crs>,
        ellipsoid: &Ellipsoid,
        placed: Option<Placed>,
    ) -> Result<Option<Fitted>, Error> {
        if self.precision == Float::Extended || matches!(self.format, Format::Table(_)) {
            return Ok(None);
        }
        let Some(tolerance) = self.tolerance else { return Ok(None) };
        let Some(placed) = placed.or_else(|| self.strip(crs.as_ref(), ellipsoid)) else { return Ok(None) };
        let crs = match crs {
            Some(crs) => crs,
            None => fitted::system(ellipsoid, placed.meridian, self.zone)?,
        };
        Ok(Some(Fitted::new(&crs, placed.region, tolerance, self.precision, self.caller)))
    }
}
