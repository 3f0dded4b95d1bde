//! The format `tm-fit`: the numbers of a fit, for a program that evaluates them itself.
//!
//! [`FitFile`] is both written and read. Its `conventions` say how to evaluate it.

#![allow(missing_docs)]

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};
use tm_fit::model::Output;
use tm_fit::plane::{Axis, Pair};
use tm_fit::program::Names;
use tm_fit::stage::Stage;
use tm_fit::{Arithmetic, Fit};
use tm_model::{Helmert, HelmertStep, Source};

const CONVENTIONS: &str = "A polynomial is offset + the sum of rows[j][i] * u^u_powers[i] * v^v_powers[j]. \
    u = (latitude or northing - centre) * factor, and v likewise from the longitude or the easting; with a divisor, \
    from (easting - meridian) / polynomial(u). Inputs and outputs are offsets from the origin. A longitude is first \
    turned into the span of `longitudes`. A point more than `slack` outside the region, or with |u| or |v| above its reach, has no result.";

const INTEGER_CONVENTIONS: &str = "Eastings and northings are in millimetres, whatever the unit of the grid, and \
    angles are in degrees. `error_m` bounds the forward, rounded to a millimetre, and `reverse_error_m` the reverse, \
    with each angle rounded to 1e-7 degrees.";

/// Numbers by name, in the order in which they are written.
pub type Named = IndexMap<String, f64>;

/// A key that only a fit with `from` has. It is null where that fit needs no shift.
type OfShift<T> = Option<Option<T>>;

/// A field is optional if some fits lack it, or if a release wrote none.
#[derive(Serialize, Deserialize)]
pub struct FitFile {
    pub format: String,
    pub format_version: u32,
    pub command: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shift: OfShift<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub legs: Option<Vec<Step>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub operation: OfShift<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub operation_accuracy_m: OfShift<f64>,
    pub crs: String,
    pub notes: Option<Vec<String>>,
    pub bounds: [f64; 4],
    pub longitudes: [f64; 2],
    pub slack: Option<Slack>,
    pub float: Numbers,
    pub tolerance_m: f64,
    pub error_m: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reverse_error_m: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub length_unit: Option<String>,
    pub budget_m: Option<Named>,
    pub cost: Option<String>,
    pub conventions: Option<String>,
    pub origin: Named,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub factor_errors: Option<FactorErrors>,
    pub forward: Mapping,
    pub reverse: Mapping,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub factors: Option<Mapping>,
    /// Keys that someone else added.
    #[serde(flatten)]
    pub others: IndexMap<String, serde_json::Value>,
}

/// What the coefficients are held in.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Numbers {
    F64,
    F32,
    Integer,
}

/// In degrees.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Slack {
    pub lon: f64,
    pub lat: f64,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct FactorErrors {
    pub convergence: f64,
    pub scale: f64,
}

/// One step of a datum shift.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Step {
    translation: [f64; 3],
    rotation: [f64; 3],
    scale: f64,
    pivot: [f64; 3],
    inverted: bool,
}

/// One direction of a fit, or its factors.
#[derive(Serialize, Deserialize)]
pub struct Mapping {
    pub terms: Option<usize>,
    pub u: Scaling,
    pub v: Scaling,
    pub divisor: Option<Divisor>,
    /// Each under the name of what it gives.
    #[serde(flatten)]
    pub outputs: IndexMap<String, Polynomial>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Scaling {
    pub centre: f64,
    pub factor: f64,
    pub reach: f64,
}

#[derive(Serialize, Deserialize)]
pub struct Divisor {
    pub meridian: f64,
    pub polynomial: Polynomial,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Polynomial {
    pub offset: f64,
    pub u_powers: Vec<usize>,
    pub v_powers: Vec<usize>,
    pub rows: Vec<Vec<f64>>,
}

impl From<HelmertStep> for Step {
    fn from(HelmertStep { helmert, inverted }: HelmertStep) -> Self {
        let Helmert { translation, rotation, scale, pivot } = helmert;
        Self { translation, rotation, scale, pivot, inverted }
    }
}

impl From<Step> for HelmertStep {
    fn from(Step { translation, rotation, scale, pivot, inverted }: Step) -> Self {
        Self { helmert: Helmert { translation, rotation, scale, pivot }, inverted }
    }
}

impl Polynomial {
    fn new(polynomial: &tm_fit::polynomial::Polynomial) -> Self {
        let Pair { east: v, north: u } = polynomial.parities;
        let rows = polynomial.whole_rows();
        Self {
            offset: polynomial.offset,
            u_powers: (0..rows[0].len()).map(|index| u.degree(index)).collect(),
            v_powers: (0..rows.len()).map(|index| v.degree(index)).collect(),
            rows,
        }
    }
}

impl Mapping {
    fn new(stage: &Stage, names: Pair<&str>) -> Self {
        let [u, v] = [stage.u, stage.v].map(|own| Scaling {
            centre: own.centre,
            factor: own.factor,
            reach: own.reach,
        });
        let divisor = stage.divisor.as_ref().map(|divisor| Divisor {
            meridian: divisor.meridian,
            polynomial: Polynomial::new(&divisor.polynomial),
        });
        let outputs = [Axis::East, Axis::North]
            .map(|axis| (names[axis].to_owned(), Polynomial::new(&stage.polynomials[axis])));
        Self { terms: Some(stage.terms()), u, v, divisor, outputs: outputs.into() }
    }
}

/// The lines of the budget, with a last one that makes them add up to the stated bound.
pub(super) fn budget(fit: &Fit) -> Vec<(&'static str, f64)> {
    let lines = fit.budget().lines().map(|(name, metres)| {
        (name, if metres < 1e-100 { 0.0 } else { tm_model::length::rounded_up(metres, 6) })
    });
    let rest = fit.error() - lines.iter().map(|(_, metres)| metres).sum::<f64>();
    lines.into_iter().chain([("rounding_up", (rest * 1e18).round().max(0.0) / 1e18)]).collect()
}

fn named<'a>(entries: impl IntoIterator<Item = (&'a str, f64)>) -> Named {
    entries.into_iter().map(|(name, value)| (name.to_owned(), value)).collect()
}

impl FitFile {
    pub(super) fn new(fit: &Fit, source: &Source, command: String) -> Self {
        let (model, region) = (&fit.model, &fit.region);
        let route = model.route.as_ref();
        let float = match model.arithmetic {
            Arithmetic::Double => Numbers::F64,
            Arithmetic::Integer => Numbers::Integer,
            _ => Numbers::F32,
        };
        let is_integer = float == Numbers::Integer;
        let conventions =
            if is_integer { format!("{CONVENTIONS} {INTEGER_CONVENTIONS}") } else { CONVENTIONS.to_owned() };
        let [start, grid] = Names::of(model, Output::Forward);
        let origin = [(start, model.origin.start), (grid, model.origin.grid)]
            .map(|(names, point)| names.ordered(Pair::each(|axis| (names.pair[axis], point[axis]))));
        let mapping = |stage: &Stage, output: Output| {
            let [_, outputs] = Names::of(model, output);
            Mapping::new(stage, outputs.pair)
        };
        Self {
            format: "tm-fit".to_owned(),
            // A reader of version 1 would take these for a plain projection in the grid's unit.
            format_version: if route.is_some() || is_integer { 2 } else { 1 },
            command: Some(command),
            from: route.map(|route| route.definition.clone()),
            shift: route.map(|route| route.shift.clone()),
            legs: route.map(|route| route.legs.iter().copied().map(Step::from).collect()),
            operation: route.map(|route| route.operation.clone()),
            operation_accuracy_m: route.map(|route| route.accuracy),
            crs: source.definition.clone(),
            notes: Some(source.notes.clone()),
            bounds: [region.west(), region.south(), region.east(), region.north()],
            longitudes: [model.angles.east.low, model.angles.east.high],
            slack: Some(Slack { lon: model.slack.east, lat: model.slack.north }),
            float,
            tolerance_m: fit.tolerance,
            error_m: fit.error(),
            reverse_error_m: fit.reverse_error(),
            length_unit: is_integer.then(|| "millimetre".to_owned()),
            budget_m: Some(named(budget(fit))),
            cost: Some(fit.cost()),
            conventions: Some(conventions),
            origin: named(origin.concat()),
            factor_errors: fit
                .factor_errors()
                .map(|[convergence, scale]| FactorErrors { convergence, scale }),
            forward: mapping(&model.forward, Output::Forward),
            reverse: mapping(&model.reverse, Output::Reverse),
            factors: model.factors.as_ref().map(|stage| mapping(stage, Output::Factors)),
            others: IndexMap::new(),
        }
    }

    pub(super) fn text(&self) -> String {
        serde_json::to_string_pretty(self).expect("every key is a string") + "\n"
    }
}
