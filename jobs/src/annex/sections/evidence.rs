//! What an implementation can be checked against, and how far the annex itself can be trusted.

use tm::{DoubleDouble, GridPoint};
use tm_model::length::{self, rounded_up};
use tm_model::number;

use super::mathematics::ROWS_OF_A_TABLE;
use super::{Draft, Facts};
use crate::annex::constants::degrees;
use crate::annex::document::{Block, Column, Inline, Line, text};
use crate::annex::expression::Symbol;
use crate::annex::method::Worked;
use crate::annex::points::{MESH, TestPoint, wrapped};
use crate::annex::symbols::Symbols;

/// Of the example's intermediate values.
const DECIMALS: usize = 12;
/// Of the convergence in degrees, and of the scale.
const FACTOR_DECIMALS: usize = 10;

/// Zero has no sign.
fn fixed(value: DoubleDouble, decimals: usize) -> String {
    let text = format!("{value:.decimals$}");
    if text.bytes().all(|byte| b"-0.".contains(&byte)) { text.replace('-', "") } else { text }
}

/// An angle that was chosen, and so has few digits.
pub(in crate::annex) fn chosen(degrees: DoubleDouble) -> String {
    fixed(degrees, DECIMALS).trim_end_matches('0').trim_end_matches('.').to_owned()
}

fn number(decimal: String) -> Line {
    text![Inline::Number(decimal)]
}

fn bound(metres: f64) -> String {
    if metres == 0.0 { "0 m".to_owned() } else { length::format(rounded_up(metres, 3), 3) }
}

fn small(value: f64) -> Inline {
    Inline::Number(if value == 0.0 { "0".to_owned() } else { format!("{:.1e}", rounded_up(value, 2)) })
}

impl Facts<'_> {
    /// So many that rounding a coordinate takes a hundredth of the tolerance at most.
    fn length_decimals(&self) -> usize {
        let mut step = self.accuracy.tolerance / number::to_f64(&self.crs.grid().unit) / 100.0;
        let mut decimals = 0;
        while decimals < 3 || step < 0.999 {
            step *= 10.0;
            decimals += 1;
        }
        decimals
    }

    /// The value of one step of the example, and its unit.
    fn shown(&self, symbol: &Symbol, value: DoubleDouble) -> (String, Inline) {
        let symbols = self.symbols;
        let angles = [&symbols.omega, &symbols.xi_prime, &symbols.eta_prime, &symbols.xi, &symbols.eta];
        if [&symbols.easting, &symbols.northing].contains(&symbol) {
            (fixed(value, self.length_decimals()), self.unit())
        } else if [&symbols.latitude, &symbols.longitude].contains(&symbol) {
            (fixed(wrapped(degrees(value)), DECIMALS), "degree".into())
        } else if *symbol == symbols.convergence {
            (fixed(degrees(value), FACTOR_DECIMALS), "degree".into())
        } else if *symbol == symbols.scale {
            (fixed(value, FACTOR_DECIMALS), "".into())
        } else {
            (fixed(value, DECIMALS), if angles.contains(&symbol) { "radian" } else { "" }.into())
        }
    }
}

impl Draft<'_> {
    fn steps(&mut self, worked: &Worked<DoubleDouble>) {
        let row = |(symbol, value): &(Symbol, DoubleDouble)| {
            let (decimal, unit) = self.facts.shown(symbol, *value);
            vec![text![symbol], number(decimal), text![unit]]
        };
        for rows in Vec::from_iter(worked.steps.iter().map(row)).chunks(ROWS_OF_A_TABLE) {
            let head = vec![
                (Column::Short, text!["Quantity"]),
                (Column::Numbers, text!["Value"]),
                (Column::Short, text!["Unit"]),
            ];
            self.blocks.push(Block::Table { head, rows: rows.to_vec() });
        }
    }

    pub(super) fn example(&mut self) {
        let facts = self.facts;
        let Symbols { latitude, longitude, easting, northing, .. } = facts.symbols;
        self.heading("Worked example");
        self.paragraph(text![
            "The point with ",
            latitude,
            " = ",
            Inline::Number(chosen(facts.example.lat)),
            "° and ",
            longitude,
            " = ",
            Inline::Number(chosen(facts.example.lon)),
            "° gives these values, in the order of the formulas. Each is rounded for printing only.",
        ]);
        let forward = facts.method.forward(facts.example);
        self.steps(&forward);

        let [east, north] = [forward.point.easting, forward.point.northing]
            .map(|value| fixed(value, facts.length_decimals()));
        let printed = GridPoint {
            easting: east.parse().unwrap_or(forward.point.easting),
            northing: north.parse().unwrap_or(forward.point.northing),
        };
        self.paragraph(text![
            "In reverse, ",
            easting,
            " = ",
            Inline::Number(east),
            " and ",
            northing,
            " = ",
            Inline::Number(north),
            " give these.",
        ]);
        self.steps(&facts.method.reverse(printed));
    }

    pub(super) fn test_points(&mut self) {
        let facts = self.facts;
        let Symbols { latitude, longitude, easting, northing, convergence, scale, .. } = facts.symbols;
        let angle = |symbol: &Symbol| (Column::Numbers, text![symbol, " (degree)"]);
        let coordinate = |symbol: &Symbol| (Column::Numbers, text![symbol, " (", facts.unit(), ")"]);
        let decimals = facts.length_decimals();
        let rows = |results: &dyn Fn(&TestPoint) -> [String; 2]| {
            let row = |test: &TestPoint| {
                let place = [test.place.lat, test.place.lon].map(chosen);
                place.into_iter().chain(results(test)).map(number).collect()
            };
            facts.test_points.iter().map(row).collect()
        };
        self.heading("Test points");
        self.paragraph(text![format!(
            "These points cover the area. They come from the exact projection, and not from the formulas above. An \
             implementation should meet each of them within {}, in both directions.",
            length::format(facts.accuracy.tolerance, 8)
        )]);
        self.blocks.push(Block::Table {
            head: vec![angle(latitude), angle(longitude), coordinate(easting), coordinate(northing)],
            rows: rows(&|test| [test.point.easting, test.point.northing].map(|value| fixed(value, decimals))),
        });
        self.paragraph(text!["The convergence and the scale at the same points are these."]);
        self.blocks.push(Block::Table {
            head: vec![
                angle(latitude),
                angle(longitude),
                angle(convergence),
                (Column::Numbers, text![scale]),
            ],
            rows: rows(&|test| {
                [test.factors.convergence, test.factors.scale].map(|value| fixed(value, FACTOR_DECIMALS))
            }),
        });
    }

    pub(super) fn accuracy(&mut self) {
        let Facts { accuracy, measured, crs, .. } = self.facts;
        let status = if accuracy.truncation.is_proved {
            "This bound is proved, for exact arithmetic."
        } else {
            "This bound is an estimate: it has not been proved."
        };
        let datum = crs.datum().name.as_ref().map(|name| format!(", {name}")).unwrap_or_default();
        self.heading("Accuracy");
        self.paragraph(text![format!(
            "The area reaches {} from the central meridian. Out to that distance, cutting off the series at order {} \
             moves a point by {} at most, in either direction, as a distance on the ellipsoid. {status}",
            length::format(accuracy.distance, 4),
            accuracy.order,
            bound(accuracy.truncation.position)
        )]);
        self.paragraph(text![
            format!(
                "The effect of round-off, and the errors of the convergence and the scale, are measured and not proved. \
                 The formulas were applied in double precision, with the decimals of this annex, to {} points over the \
                 area. Against the exact projection, the greatest error was {} forward and {} in reverse. That of the \
                 convergence was ",
                MESH * MESH,
                bound(measured.forward),
                bound(measured.reverse)
            ),
            small(measured.convergence),
            " degree, and that of the scale ",
            small(measured.scale),
            ".",
        ]);
        self.paragraph(text![format!(
            "All latitudes and longitudes are on the grid’s own datum{datum}. A position on any other datum needs a datum \
             transformation first, whose error is no part of these figures.{}",
            if crs.is_far_from_gps() { " That includes positions from GPS." } else { "" }
        )]);
    }

    pub(super) fn sources(&mut self) {
        let mut sources = vec![
            text![
                "L. Krüger, Konforme Abbildung des Erdellipsoids in der Ebene, Royal Prussian Geodetic Institute, new \
                 series 52 (1912), for the series."
            ],
            text![
                "C. F. F. Karney, “Transverse Mercator with an accuracy of a few nanometers”, J. Geodesy 85, 475–485 \
                 (2011), for the formulas."
            ],
            text![
                "L. P. Lee, Conformal Projections Based on Elliptic Functions, Cartographica Monograph 16 (1976), for \
                 the exact projection."
            ],
        ];
        if self.facts.crs.code().is_some() {
            sources.push(text!["IOGP, the EPSG Geodetic Parameter Dataset, for the grid’s code."]);
        }
        self.heading("Sources");
        self.blocks.push(Block::List(sources));
        self.paragraph(text![
            "The coefficients were derived in exact fractions. This command made the annex:"
        ]);
        self.blocks.push(Block::Command(self.facts.command.clone()));
    }
}
