//! Any two of an order, a distance and a tolerance give the third.

mod fitted;
mod report;
mod series;
mod table;

use fitted::Fitted;
use report::Advice;
use series::SeriesAdvice;
use table::Table;
use tm::{Hemisphere, Zone};
use tm_crs::{Crs, FitScope, FitSettings, Note, Topic};
use tm_model::length::rounded_up;
use tm_model::{Caller, Ellipsoid, Error, Float, Refusal, Region, Remedy, number};
use tm_series::SeriesName;
use tm_series::truncation::{Analysis, Selection};

use crate::answer::Answer;
use crate::setting::check_apart;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Text,
    Json,
    /// The table of error by order, and nothing else.
    Table(Markup),
}

pub use table::Markup;

pub struct Request {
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

/// A box, and the central meridian for it.
type Placed = Option<(Region, f64)>;

impl Request {
    fn check(&self) -> Result<(), Refusal> {
        let regions = [self.distance.is_some(), self.bounds.is_some(), self.zone.is_some()];
        if self.central_meridian.is_some() && self.bounds.is_none() {
            return Err(Refusal::invalid(
                "a central meridian is for a box",
                [Remedy::Settings("give", &["bounds"])],
            ));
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

    /// Adds the remedy for a tolerance that is below round-off.
    fn explained(&self, error: Error, analysis: &Analysis) -> Refusal {
        let is_rounding = self.tolerance.is_some_and(|tolerance| tolerance <= analysis.round_off());
        let mut refusal = Refusal::from(error);
        if is_rounding && self.precision == Float::Double {
            refusal.remedies.push(Remedy::Setting(
                "that has about 32 digits",
                "precision",
                "extended".to_owned(),
            ));
        }
        refusal
    }

    pub fn answer(&self) -> Result<Answer, Refusal> {
        self.check()?;
        let crs = self.crs.as_deref().map(Crs::load).transpose()?;
        let mut notes = Vec::new();
        let ellipsoid = crs
            .as_ref()
            .map(|crs| &crs.grid().ellipsoid)
            .or(self.ellipsoid.as_ref())
            .cloned()
            .map_or_else(|| "WGS84".parse(), Ok)?;
        let placed = match (&crs, self.bounds) {
            (Some(crs), bounds) if self.distance.is_none() && self.needs_region() => {
                // An order depends on the grid's shape alone, so no datum need be named.
                let settings = FitSettings { shift: Some("none"), bounds, ..FitSettings::default() };
                let scope = FitScope::new(crs.clone().into(), settings)
                    .map_err(|error| error.without_setting("as-given", None))?;
                notes = scope.notes;
                Some((scope.region, number::to_f64(&crs.grid().central_meridian)))
            }
            (_, bounds) => bounds.map(|region| {
                (region, self.central_meridian.unwrap_or(region.west() + region.width() / 2.0))
            }),
        };
        let mut analysis = Analysis::new(&ellipsoid, self.precision);
        if let Some(crs) =
            crs.clone().or(self.zone.and_then(|zone| fitted::system(&ellipsoid, 0.0, Some(zone)).ok()))
        {
            analysis = analysis.on_grid(crs.grid());
        }
        let region = if self.needs_region() { self.farthest(&analysis, placed, &mut notes)? } else { None };
        let explained = |error: Error| self.explained(error, &analysis);
        if !self.is_for_the_projection() {
            let advice = SeriesAdvice::new(self, &ellipsoid, &analysis, region)?;
            return Ok(Answer { text: advice.written(), notes, failure: advice.failure().map(explained) });
        }
        let fitted = self.fitted(crs, &ellipsoid, placed)?;

        // A fit works on offsets, so in single precision it can meet what no order can.
        let lowest = region
            .zip(self.tolerance)
            .filter(|_| self.order.is_none())
            .map(|(distance, tolerance)| analysis.lowest_order(distance, tolerance));
        if let (Float::Single, Some(fitted), Some(Err(cause)), Format::Text | Format::Json) =
            (self.precision, &fitted, &lowest, self.format)
        {
            fitted.outcome()?;
            let sentence = format!("No order of the series will do: {cause}.");
            let json = serde_json::json!({"format": "tm-advice", "format_version": 2, "answer": sentence, "order": null, "fit": fitted.json()});
            let text = if self.format == Format::Json {
                format!("{json:#}\n")
            } else {
                format!("{sentence}\n\n{}", fitted.text())
            };
            return Ok(Answer { text, notes, failure: None });
        }
        let (order, distance) = match (self.order, region, self.tolerance, lowest) {
            (Some(order), Some(distance), ..) => (order, distance),
            (Some(order), None, Some(tolerance), _) => {
                (order, analysis.reach(order, tolerance).map_err(explained)?)
            }
            (_, Some(distance), _, Some(lowest)) => (lowest.map_err(explained)?, distance),
            _ => {
                let remedies = [
                    Remedy::Settings("give two of", &["order", "distance", "tolerance"]),
                    Remedy::Setting("a length has a unit", "tolerance", "1mm".to_owned()),
                    Remedy::Settings("in place of a distance, one of", &["bounds", "zone", "crs"]),
                ];
                return Err(Refusal::invalid("there is too little to go by", remedies));
            }
        };
        let truncation = analysis.truncation(order, distance)?;
        let advice = Advice {
            ellipsoid,
            analysis: analysis.clone(),
            float: self.precision,
            fitted,
            order,
            distance,
            tolerance: self.tolerance,
            truncation,
        };
        let failure = self.tolerance.filter(|_| !advice.is_met()).map(|tolerance| {
            match analysis.lowest_order(distance, tolerance) {
                Ok(enough) => {
                    Error::Unreachable(format!("order {order} misses the tolerance; order {enough} meets it"))
                        .into()
                }
                Err(error) => explained(error),
            }
        });
        let sentence = advice.sentence(self.order.is_none(), region.is_none());
        let text = match self.format {
            Format::Text => advice.text(&sentence),
            Format::Json => advice.json(&sentence),
            Format::Table(markup) => Table::of_projection(&advice).written(markup),
        };
        Ok(Answer { text, notes, failure })
    }

    /// A fit for the same question. A bare distance stands for that far on the equator, from 80° S to 84° N.
    fn fitted(
        &self,
        crs: Option<Crs>,
        ellipsoid: &Ellipsoid,
        placed: Placed,
    ) -> Result<Option<Fitted>, Refusal> {
        let is_wanted = self.precision != Float::Extended && !matches!(self.format, Format::Table(_));
        let Some(tolerance) = self.tolerance.filter(|_| is_wanted) else { return Ok(None) };
        let strip =
            |meridian: f64, reach: f64| Region::new(meridian - reach, -80.0, meridian + reach, 84.0).ok();
        let meridian = crs.as_ref().map_or(0.0, |crs| number::to_f64(&crs.grid().central_meridian));
        let placed = placed.or_else(|| match (self.zone, self.distance) {
            (Some(zone), _) => Some((strip(zone.central_meridian(), 3.0)?, zone.central_meridian())),
            (_, distance) => Some((
                strip(meridian, (distance? / number::to_f64(ellipsoid.radius())).to_degrees().ceil())?,
                meridian,
            )),
        });
        let Some((region, meridian)) = placed else { return Ok(None) };
        let crs = crs.map_or_else(|| fitted::system(ellipsoid, meridian, self.zone), Ok)?;
        Ok(Some(Fitted::new(&crs, region, tolerance, self.precision, self.caller)))
    }

    /// The greatest distance from the central meridian; for a region, rounded up to four digits.
    fn farthest(
        &self,
        analysis: &Analysis,
        placed: Placed,
        notes: &mut Vec<Note>,
    ) -> Result<Option<f64>, Refusal> {
        let farthest = if let Some((region, meridian)) = placed {
            let [west, east] = region.east_of(meridian);
            if (west > 0.0 || east < 0.0) && self.bounds.is_some() {
                let fact = format!(
                    "the central meridian {meridian}° lies outside the box; check its sign, and that the bounds run west, south, east, north"
                );
                notes.push(Note::new(Topic::Area, fact));
            }
            analysis.farthest([region.south(), region.north()], [west, east])?
        } else if let Some(zone) = self.zone {
            // Only the Norwegian part of zone 32 reaches farther than 3° on the equator.
            let has_norway = zone.number() == 32 && zone.hemisphere() == Hemisphere::North;
            let norway = if has_norway { analysis.farthest([56.0, 64.0], [-6.0, 3.0])? } else { 0.0 };
            analysis.farthest([0.0, 84.0], [-3.0, 3.0])?.max(norway)
        } else {
            return Ok(self.distance);
        };
        Ok(Some(rounded_up(farthest.max(1.0), 4)))
    }
}
