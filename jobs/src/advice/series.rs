//! The order for some named series, such as a latitude or the meridian arc.

use serde_json::json;
use tm_model::{Ellipsoid, Error, Refusal, Remedy, length};
use tm_series::SeriesName;
use tm_series::truncation::{Analysis, Bound, Selection};

use super::report::{bound, ellipsoid_json, macro_body, macro_float, status};
use super::table::{Row, Table, orders_through};
use super::{Format, Request};
use crate::text;

pub(super) struct SeriesAdvice<'a> {
    request: &'a Request,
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
        request: &'a Request,
        ellipsoid: &'a Ellipsoid,
        analysis: &'a Analysis,
        distance: Option<f64>,
    ) -> Result<Self, Refusal> {
        let needs_distance = request.series.iter().copied().any(Selection::needs_distance);
        if needs_distance && distance.is_none() {
            let remedy = Remedy::Settings("give one of", &["distance", "bounds", "zone", "crs"]);
            return Err(Refusal::invalid("the error of α and β depends on the region", [remedy]));
        }
        let selection = Selection::new(analysis, &request.series, distance)?;
        let order = match (request.order, request.tolerance) {
            (Some(order), _) => order,
            (None, Some(tolerance)) => {
                selection.lowest_order(tolerance).map_err(|error| request.explained(error, analysis))?
            }
            (None, None) => {
                let remedy = Remedy::Settings("give one of", &["order", "tolerance"]);
                return Err(Refusal::invalid("there is too little to go by", [remedy]));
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
            Ok(enough) => Error::Unreachable(format!(
                "order {} misses the tolerance; order {enough} meets it",
                self.order
            )),
            Err(error) => error,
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

    /// It is version 3, because a reader of the others expects a distance, a convergence and a scale.
    fn json(&self) -> String {
        let neighbour = |(order, found): (usize, Bound)| json!({"order": order, "truncation_m": found.metres, "status": status(found.is_proved)});
        let answer = json!({
            "format": "tm-advice",
            "format_version": 3,
            "answer": self.sentence(),
            "series": self.names(),
            "order": self.order,
            "distance_m": self.distance,
            "tolerance_m": self.request.tolerance,
            "truncation_m": self.truncation.metres,
            "truncation_status": status(self.truncation.is_proved),
            "worst_series": self.truncation.worst.to_string(),
            "round_off_m": self.round_off,
            "round_off_status": "measured",
            "ellipsoid": ellipsoid_json(self.ellipsoid),
            "neighbours": Vec::from_iter(self.neighbours().map(neighbour)),
            "rust": [self.rust()],
        });
        format!("{answer:#}\n")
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
