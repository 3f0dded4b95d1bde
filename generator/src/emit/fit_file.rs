//! The format `tm-fit`: the numbers of a fit, for a program that evaluates them itself.

use super::json::{array, string};
use tm_fit::model::Output;
use tm_fit::plane::{Axis, Pair};
use tm_fit::polynomial::Polynomial;
use tm_fit::program::Names;
use tm_fit::stage::Stage;
use tm_fit::{Arithmetic, Fit};
use tm_model::{HelmertStep, Source};

const CONVENTIONS: &str = "A polynomial is offset + the sum of rows[j][i] * u^u_powers[i] * v^v_powers[j]. \
    u = (latitude or northing - centre) * factor, and v likewise from the longitude or the easting; with a divisor, \
    from (easting - meridian) / polynomial(u). Inputs and outputs are offsets from the origin. A longitude is first \
    turned into the span of `longitudes`. A point more than `slack` outside the region, or with |u| or |v| above its reach, has no result.";

const INTEGER_CONVENTIONS: &str = "Eastings and northings are in millimetres, whatever the unit of the grid, and \
    angles are in degrees. `error_m` bounds the forward, rounded to a millimetre, and `reverse_error_m` the reverse, \
    with each angle rounded to 1e-7 degrees.";

fn numbers(values: impl IntoIterator<Item = f64>) -> String {
    format!("[{}]", Vec::from_iter(values.into_iter().map(|value| format!("{value:?}"))).join(", "))
}

fn polynomial(polynomial: &Polynomial) -> String {
    let (Pair { east: v, north: u }, rows, offset) =
        (polynomial.parities, polynomial.whole_rows(), polynomial.offset);
    format!(
        "{{\"offset\": {offset:?}, \"u_powers\": {:?}, \"v_powers\": {:?}, \"rows\": [\n      {}\n    ]}}",
        Vec::from_iter((0..rows[0].len()).map(|index| u.degree(index))),
        Vec::from_iter((0..rows.len()).map(|index| v.degree(index))),
        Vec::from_iter(rows.iter().map(|row| numbers(row.iter().copied()))).join(",\n      ")
    )
}

fn stage(stage: &Stage, names: Pair<&str>) -> String {
    let [u, v] = [stage.u, stage.v].map(|one| {
        format!("{{\"centre\": {:?}, \"factor\": {:?}, \"reach\": {:?}}}", one.centre, one.factor, one.reach)
    });
    let divisor = stage.divisor.as_ref().map_or("null".to_owned(), |divisor| {
        format!(
            "{{\"meridian\": {:?}, \"polynomial\": {}}}",
            divisor.meridian,
            polynomial(&divisor.polynomial)
        )
    });
    let [east, north] = [Axis::East, Axis::North]
        .map(|part| format!("\"{}\": {}", names[part], polynomial(&stage.polynomials[part])));
    format!(
        "{{\n    \"terms\": {},\n    \"u\": {u},\n    \"v\": {v},\n    \"divisor\": {divisor},\n    {east},\n    {north}\n  }}",
        stage.terms()
    )
}

/// The lines of the budget, with a last one that makes them add up to the stated bound.
pub(super) fn budget(fit: &Fit) -> Vec<(&'static str, f64)> {
    let lines = fit.budget().lines().map(|(name, metres)| {
        (name, if metres < 1e-100 { 0.0 } else { tm_model::length::rounded_up(metres, 6) })
    });
    let rest = fit.error() - lines.iter().map(|(_, metres)| metres).sum::<f64>();
    lines.into_iter().chain([("rounding_up", (rest * 1e18).round().max(0.0) / 1e18)]).collect()
}

fn object<'a>(entries: impl IntoIterator<Item = (&'a str, f64)>) -> String {
    format!(
        "{{{}}}",
        Vec::from_iter(entries.into_iter().map(|(key, value)| format!("\"{key}\": {value:?}"))).join(", ")
    )
}

fn leg(HelmertStep { helmert, inverted }: &HelmertStep) -> String {
    let ([translation, rotation, pivot], scale) =
        ([helmert.translation, helmert.rotation, helmert.pivot].map(numbers), helmert.scale);
    format!(
        "{{\"translation\": {translation}, \"rotation\": {rotation}, \"scale\": {scale:?}, \"pivot\": {pivot}, \"inverted\": {inverted}}}"
    )
}

pub(super) fn document(fit: &Fit, source: &Source, command: &str) -> String {
    let (model, region) = (&fit.model, &fit.region);
    let float = match model.arithmetic {
        Arithmetic::Double => "f64",
        Arithmetic::Integer => "integer",
        _ => "f32",
    };
    // A reader of version 1 would take these for a plain projection in the grid's unit.
    let version = if model.route.is_some() || model.arithmetic == Arithmetic::Integer { 2 } else { 1 };
    let mut entries = vec![
        ("format", string("tm-fit")),
        ("format_version", version.to_string()),
        ("command", string(command)),
    ];
    if let Some(route) = &model.route {
        let or_null = |text: Option<String>| text.unwrap_or("null".to_owned());
        entries.extend([
            ("from", string(&route.definition)),
            ("shift", or_null(route.shift.as_deref().map(string))),
            ("legs", array(route.legs.iter().map(leg))),
            ("operation", or_null(route.operation.as_deref().map(string))),
            ("operation_accuracy_m", or_null(route.accuracy.map(|metres| format!("{metres:?}")))),
        ]);
    }
    let [start, grid] = Names::of(model, Output::Forward);
    let origin = [(start, model.origin.start), (grid, model.origin.grid)]
        .map(|(names, point)| names.ordered(Pair::each(|axis| (names.pair[axis], point[axis]))));
    entries.extend([
        ("crs", string(&source.definition)),
        ("notes", array(source.notes.iter().map(|note| string(note)))),
        ("bounds", numbers([region.west(), region.south(), region.east(), region.north()])),
        ("longitudes", numbers([model.angles.east.low, model.angles.east.high])),
        ("slack", object([("lon", model.slack.east), ("lat", model.slack.north)])),
        ("float", string(float)),
        ("tolerance_m", format!("{:?}", fit.tolerance)),
        ("error_m", format!("{:?}", fit.error())),
    ]);
    if let Some(metres) = fit.reverse_error() {
        entries.extend([("reverse_error_m", format!("{metres:?}")), ("length_unit", string("millimetre"))]);
    }
    let conventions = match model.arithmetic {
        Arithmetic::Integer => format!("{CONVENTIONS} {INTEGER_CONVENTIONS}"),
        _ => CONVENTIONS.to_owned(),
    };
    entries.extend([
        ("budget_m", object(budget(fit))),
        ("cost", string(&fit.cost())),
        ("conventions", string(&conventions)),
        ("origin", object(origin.concat())),
    ]);
    entries.extend(
        fit.factor_errors()
            .map(|errors| ("factor_errors", object(["convergence", "scale"].into_iter().zip(errors)))),
    );
    for (output, key) in Output::ALL.into_iter().zip(["forward", "reverse", "factors"]) {
        entries.extend(model.stage(output).map(|own| (key, stage(own, Names::of(model, output)[1].pair))));
    }
    format!(
        "{{\n{}\n}}\n",
        Vec::from_iter(entries.iter().map(|(key, value)| format!("  \"{key}\": {value}"))).join(",\n")
    )
}
