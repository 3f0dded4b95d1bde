//! The order for some named series, such as a latitude or the meridian arc.

use tm_model::{Ellipsoid, length};
use tm_series::SeriesName;
use tm_series::truncation::{Analysis, Bound, Selection};

use super::file::{ForSeries, Header, Neighbour, Status};
use super::report::{bound, macro_body, macro_float, status};
use super::table::{Row, Table, orders_through};
use super::{AdviceRequest, Format};
use crate::error::Error;
use crate::text;

pub(super) struct SeriesAdvice<'a> {
    request: &'a AdviceRequest,
    ellipsoid: &'a Ellipsoid,
    selection: Selection<'a>,
    /// From the central meridian, if α or β is among the series.
    distance: Option<f64>,
    round_off: f64,
    order: usize,
    truncation: Bound,
}

impl<'a> SeriesAdvice<'a> {
    pub(super) fn new(
        request: &'a AdviceRequest,
        ellipsoid: &'a Ellipsoid,
        analysis: &'a Analysis,
        distance: Option<f64>,
    ) -> Result<Self, Error> {
        let needs_distance = request.series.iter().copied().any(Selection::needs_distance);
        if needs_distance && distance.is_none() {
            return Err(Error::NoRegion);
        }
        let selection = Selection::new(analysis, &request.series, distance)?;
        let order = match (request.order, request.tolerance) {
            (Some(order), _) => order,
            (None, Some(tolerance)) => selection.lowest_order(tolerance)?,
            (None, None) => {
                return Err(Error::TooLittleForSeries);
            }
        };
        Ok(Self {
            truncation: selection.truncation(order)?,
            distance: if needs_distance { distance } else { None },
            round_off: analysis.round_off(),
            request,
            ellipsoid,
            selection,
            order,
        })
    }

    fn total(&self) -> f64 {
        self.truncation.metres + self.round_off
    }

    fn missed_tolerance(&self) -> Option<f64> {
        self.request.tolerance.filter(|tolerance| self.total() > tolerance * (1.0 + 1e-12))
    }

    pub(super) fn failure(&self) -> Option<Error> {
        Some(match self.selection.lowest_order(self.missed_tolerance()?) {
            Ok(enough) => Error::MissedTolerance { order: self.order, enough },
            Err(error) => error.into(),
        })
    }

    fn names(&self) -> Vec<String> {
        self.request.series.iter().map(SeriesName::to_string).collect()
    }

    fn subject(&self) -> String {
        let names = match &self.names()[..] {
            [only] => only.clone(),
            all => format!("all {} series", all.len()),
        };
        match self.distance {
            Some(distance) => {
                let distance = length::format(distance, 8);
                format!("for {names} out to {distance} from the central meridian on {}", self.ellipsoid)
            }
            None => format!("for {names} along the meridian of {}", self.ellipsoid),
        }
    }

    fn sentence(&self) -> String {
        let (order, subject, error) = (self.order, self.subject(), bound(self.total()));
        if let Some(tolerance) = self.missed_tolerance() {
            return format!(
                "Order {order} misses {}: its error reaches {error} {subject}.",
                length::format(tolerance, 8)
            );
        }
        match (self.request.order, self.request.tolerance) {
            (None, Some(tolerance)) => {
                let tolerance = length::format(tolerance, 8);
                format!("Use order {order}: it is the lowest that stays within {tolerance} {subject}.")
            }
            _ => format!("Order {order} stays within {error} {subject}."),
        }
    }

    fn neighbours(&self) -> impl Iterator<Item = (usize, Bound)> {
        let orders = orders_through(self.order).filter(|order| order + 1 >= self.order);
        orders.filter_map(|order| Some((order, self.selection.truncation(order).ok()?)))
    }

    fn rust(&self) -> String {
        let choice = match (self.request.order, self.request.tolerance) {
            (None, Some(tolerance)) => {
                let distance =
                    self.distance.map(|metres| format!("distance = \"{}\", ", length::format(metres, 15)));
                format!(
                    "tolerance = \"{}\", {}{}",
                    length::format(tolerance, 15),
                    distance.unwrap_or_default(),
                    macro_body(self.ellipsoid)
                )
            }
            _ => format!("order = {}", self.order),
        };
        let series = self.names().join(", ").replace('-', "_");
        format!("tm::coefficients!({choice}, series = [{series}]{});", macro_float(self.request.precision))
    }

    pub(super) fn written(&self) -> String {
        match self.request.format {
            Format::Text => self.text(),
            Format::Json => self.json(),
            Format::Table(markup) => self.table().written(markup),
        }
    }

    fn text(&self) -> String {
        let mut rows = vec![["Order", "Truncation", "Round-off", "Worst series"].map(str::to_owned)];
        for (order, found) in self.neighbours() {
            rows.push([
                format!("{}{order}", if order == self.order { "> " } else { "" }),
                format!("{} ({})", bound(found.metres), status(found.is_proved)),
                format!("{} (measured)", length::format(self.round_off, 2)),
                found.worst.to_string(),
            ]);
        }
        format!("{}\n\n{}\nIn Rust:\n\n  {}\n", self.sentence(), text::columns(&rows), self.rust())
    }

    fn json(&self) -> String {
        let neighbour = |(order, found): (usize, Bound)| Neighbour {
            order,
            truncation_m: Some(found.metres),
            status: Some(Status::of(found.is_proved)),
        };
        text::json(&ForSeries {
            header: Header::new(3, self.sentence()),
            series: self.names(),
            order: self.order,
            distance_m: self.distance,
            tolerance_m: self.request.tolerance,
            truncation_m: self.truncation.metres,
            truncation_status: Status::of(self.truncation.is_proved),
            worst_series: self.truncation.worst.to_string(),
            round_off_m: self.round_off,
            round_off_status: Status::Measured,
            ellipsoid: self.ellipsoid.into(),
            neighbours: self.neighbours().map(neighbour).collect(),
            rust: vec![self.rust()],
        })
    }

    fn table(&self) -> Table {
        let row = |order: usize| {
            let found = self.selection.truncation(order).ok()?;
            Some(Row { order, position: found.metres, is_proved: found.is_proved, factors: None })
        };
        Table {
            subject: self.subject(),
            distance: self.distance,
            round_off: self.round_off,
            rows: orders_through(self.order).filter_map(row).collect(),
        }
    }
}
