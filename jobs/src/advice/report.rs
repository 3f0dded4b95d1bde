//! An order with its region and its errors, in words, as Rust and as JSON.

use tm::{Grid, GridPoint, LatLon, Projection, Series};
use tm_model::length::rounded_up;
use tm_model::{Ellipsoid, Float, length, number};
use tm_series::truncation::{Analysis, Truncation};

use super::file::{ForProjection, Header, Neighbour, Status};
use super::fitted::Fitted;
use crate::{setting, text};

pub struct Advice {
    pub ellipsoid: Ellipsoid,
    pub analysis: Analysis,
    pub float: Float,
    pub fitted: Option<Fitted>,
    pub order: usize,
    pub distance: f64,
    pub tolerance: Option<f64>,
    pub truncation: Truncation,
}

pub(super) fn bound(metres: f64) -> String {
    if metres == 0.0 { "0".to_owned() } else { length::format(rounded_up(metres, 3), 3) }
}

pub(super) fn status(is_proved: bool) -> &'static str {
    if is_proved { "proved" } else { "estimate" }
}

/// The arguments of `coefficients!` that name an ellipsoid.
pub(super) fn macro_body(ellipsoid: &Ellipsoid) -> String {
    match ellipsoid.name() {
        Some(name) => format!("ellipsoid = \"{name}\""),
        None => format!(
            "a = \"{}\", f = \"{}\"",
            number::to_exact(ellipsoid.radius()),
            ellipsoid.flattening_text()
        ),
    }
}

/// Its last argument, with the comma, unless the float is the default.
pub(super) fn macro_float(float: Float) -> &'static str {
    match float {
        Float::Single => ", float = f32",
        Float::Extended => ", float = extended",
        _ => "",
    }
}

impl Advice {
    /// What is proved, and what is not.
    fn standing(&self) -> String {
        let truncation =
            if self.truncation.is_proved { "is proved" } else { "is an estimate: no close proof was found" };
        let generated = self.analysis.generated_round_off().map(|metres| {
            format!("; in a projection from `tmerc table` it is {}", length::format(metres, 2))
        });
        format!(
            "The truncation {truncation}; convergence and scale are estimates.\nThe round-off is measured, for tm{}.",
            generated.unwrap_or_default()
        )
    }

    fn total(&self) -> f64 {
        self.truncation.position + self.analysis.round_off()
    }

    pub fn is_met(&self) -> bool {
        self.tolerance.is_none_or(|tolerance| self.total() <= tolerance * (1.0 + 1e-12))
    }

    pub fn sentence(&self, chose_order: bool, chose_distance: bool) -> String {
        let (order, body, distance) = (self.order, &self.ellipsoid, length::format(self.distance, 8));
        let (place, error) = (format!("{distance} from the central meridian on {body}"), bound(self.total()));
        match self.tolerance.map(|tolerance| length::format(tolerance, 8)) {
            Some(tolerance) if chose_order => {
                format!("Use order {order}: it is the lowest that stays within {tolerance} out to {place}.")
            }
            Some(tolerance) if chose_distance => {
                format!("Order {order} stays within {tolerance} out to {place}.")
            }
            Some(tolerance) if !self.is_met() => {
                format!("Order {order} misses {tolerance}: its error reaches {error} at {place}.")
            }
            _ => format!("Order {order} stays within {error} out to {place}."),
        }
    }

    fn neighbours(&self) -> impl Iterator<Item = (usize, Option<Truncation>)> {
        let orders = (self.order - 1).max(1)..=(self.order + 1).min(tm_model::MAX_ORDER);
        orders.map(|order| (order, self.analysis.truncation(order, self.distance).ok()))
    }

    /// The error limit that `tm` needs to take every point of the region, if its default is too narrow.
    fn error_limit(&self) -> Option<f64> {
        let ellipsoid = setting::rounded(&self.ellipsoid).ok()?;
        let series = Series::with_order(Grid::new(ellipsoid), self.order).ok()?;
        // The edge of the region, on the equator and on the meridian 90° away.
        let arc = (self.distance / ellipsoid.radius()).to_degrees();
        let meridian = Series::with_order(Grid::new(ellipsoid), tm::MAX_ORDER).ok()?;
        let quarter = meridian.forward(LatLon { lat: 90.0, lon: 0.0 }).ok()?.northing;
        let lat = meridian.reverse(GridPoint { easting: 0.0, northing: quarter - self.distance }).ok()?.lat;
        let edge = [LatLon { lat: 0.0, lon: arc }, LatLon { lat, lon: 90.0 }];
        let takes = |series: Series<30>| {
            edge.iter().all(|&point| series.forward(point).and_then(|image| series.reverse(image)).is_ok())
        };
        let limits = (1..8)
            .map(|doublings| rounded_up(series.error_limit().max(self.total()) * 2_f64.powi(doublings), 1));
        limits.take_while(|_| !takes(series)).find(|&limit| series.with_error_limit(limit).is_ok_and(takes))
    }

    fn rust(&self) -> [String; 2] {
        let body = macro_body(&self.ellipsoid);
        let is_lowest = |tolerance: &f64| {
            self.analysis.lowest_order(self.distance, *tolerance).is_ok_and(|lowest| lowest == self.order)
        };
        let choice = match self.tolerance.filter(is_lowest) {
            Some(tolerance) => {
                format!(
                    "tolerance = \"{}\", distance = \"{}\", {body}",
                    length::format(tolerance, 15),
                    length::format(self.distance, 15)
                )
            }
            None => format!("order = {}", self.order),
        };
        let limit =
            self.error_limit().map(|limit| format!(".with_error_limit({limit:?})?")).unwrap_or_default();
        let projection = match self.order {
            order if order > tm::MAX_ORDER => {
                format!("// tm's own projection stops at order {}.", tm::MAX_ORDER)
            }
            _ if self.float == Float::Single => "// tm's own projection works in doubles.".to_owned(),
            order if self.float == Float::Extended => {
                format!("let projection = tm::ExtendedSeries::new(grid, {order})?{limit};")
            }
            order => format!("let projection = tm::Series::<{order}>::new(grid)?{limit};"),
        };
        [format!("tm::coefficients!({choice}{});", macro_float(self.float)), projection]
    }

    pub fn text(&self, sentence: &str) -> String {
        let mut rows = vec![["Order", "Truncation", "Round-off", "Convergence", "Scale"].map(str::to_owned)];
        for (order, truncation) in self.neighbours() {
            let label = format!("{}{order}", if order == self.order { "> " } else { "" });
            let [position, convergence, scale] =
                truncation.map_or(["too slow", "", ""].map(str::to_owned), |found| {
                    [
                        bound(found.position) + if found.is_proved { "" } else { " (estimate)" },
                        format!("{:.1e}°", rounded_up(found.convergence, 2)),
                        format!("{:.1e}", rounded_up(found.scale, 2)),
                    ]
                });
            rows.push([label, position, length::format(self.analysis.round_off(), 2), convergence, scale]);
        }
        let [coefficients, projection] = self.rust();
        format!(
            "{sentence}\n\n{}\n{}\n\nIn Rust, for the coefficients or for the projection:\n\n  \
             {coefficients}\n  {projection}\n{}",
            text::columns(&rows),
            self.standing(),
            self.fitted.as_ref().map(|fitted| format!("\n{}", fitted.text())).unwrap_or_default()
        )
    }

    pub fn json(&self, sentence: &str) -> String {
        let neighbour = |(order, truncation): (usize, Option<Truncation>)| Neighbour {
            order,
            truncation_m: truncation.map(|found| found.position),
            status: truncation.map(|found| Status::of(found.is_proved)),
        };
        text::json(&ForProjection {
            header: Header::new(1, sentence.to_owned()),
            order: self.order,
            distance_m: self.distance,
            tolerance_m: self.tolerance,
            truncation_m: self.truncation.position,
            truncation_status: Some(Status::of(self.truncation.is_proved)),
            round_off_m: self.analysis.round_off(),
            round_off_status: Some(Status::Measured),
            generated_round_off_m: self.analysis.generated_round_off(),
            convergence_error_deg: self.truncation.convergence,
            convergence_status: Some(Status::Estimate),
            scale_error: self.truncation.scale,
            scale_status: Some(Status::Estimate),
            ellipsoid: (&self.ellipsoid).into(),
            neighbours: self.neighbours().map(neighbour).collect(),
            rust: self.rust().into(),
            fit: self.fitted.as_ref().map(Fitted::file),
        })
    }
}
