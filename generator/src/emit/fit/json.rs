//! The format `tm-fit`: the numbers of a fit, for a program that evaluates them itself.

use super::super::json::{array, string};
use crate::approx::fit::{Fit, Polynomial, Stage};
use crate::model::{Float, Source};

const CONVENTIONS: &str = "A polynomial is offset + the sum of rows[j][i] * u^u_powers[i] * v^v_powers[j]. \
    u = (latitude or northing - centre) * factor, and v likewise from the longitude or the easting; with a divisor, \
    from (easting - meridian) / polynomial(u). Inputs and outputs are offsets from the origin. A longitude is first \
    turned into the span of `longitudes`. A point outside the region, or with |u| or |v| above its reach, has no result.";

fn numbers(values: impl IntoIterator<Item = f64>) -> String {
    format!("[{}]", Vec::from_iter(values.into_iter().map(|value| format!("{value:?}"))).join(", "))
}

fn polynomial(polynomial: &Polynomial) -> String {
    let ([u, v], rows, offset) = (polynomial.parities, polynomial.whole_rows(), polynomial.offset);
    format!(
        "{{\"offset\": {offset:?}, \"u_powers\": {:?}, \"v_powers\": {:?}, \"rows\": [\n      {}\n    ]}}",
        Vec::from_iter((0..rows[0].len()).map(|index| u.degree(index))),
        Vec::from_iter((0..rows.len()).map(|index| v.degree(index))),
        Vec::from_iter(rows.iter().map(|row| numbers(row.iter().copied()))).join(",\n      ")
    )
}

fn stage(stage: &Stage, names: [&str; 2]) -> String {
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
    let [east, north] =
        [0, 1].map(|part| format!("\"{}\": {}", names[part], polynomial(&stage.outputs[part])));
    format!(
        "{{\n    \"terms\": {},\n    \"u\": {u},\n    \"v\": {v},\n    \"divisor\": {divisor},\n    {east},\n    {north}\n  }}",
        stage.terms()
    )
}

pub(super) fn document(fit: &Fit, source: &Source, command: &str) -> String {
    let (model, region) = (&fit.model, &fit.region);
    let [[lon, lat], [easting, northing]] = model.origin;
    let entries = [
        ("format", string("tm-fit")),
        ("format_version", "1".to_owned()),
        ("command", string(command)),
        ("crs", string(&source.definition)),
        ("notes", array(source.notes.iter().map(|note| string(note)))),
        ("bounds", numbers([region.west(), region.south(), region.east(), region.north()])),
        ("longitudes", numbers(model.angles[0])),
        ("float", string(if fit.float == Float::Single { "f32" } else { "f64" })),
        ("tolerance_m", format!("{:?}", fit.tolerance)),
        ("error_m", format!("{:?}", fit.error())),
        ("cost", string(&fit.cost())),
        ("conventions", string(CONVENTIONS)),
        (
            "origin",
            format!(
                "{{\"lat\": {lat:?}, \"lon\": {lon:?}, \"easting\": {easting:?}, \"northing\": {northing:?}}}"
            ),
        ),
        ("forward", stage(&model.forward, ["easting", "northing"])),
        ("reverse", stage(&model.reverse, ["lon", "lat"])),
    ];
    format!("{{\n{}\n}}\n", entries.map(|(key, value)| format!("  \"{key}\": {value}")).join(",\n"))
}
