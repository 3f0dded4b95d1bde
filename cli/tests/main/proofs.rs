//! `tmerc prove`, and the figures that an estimate once put too low.

use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::*;

fn document(arguments: &str) -> Value {
    serde_json::from_str(&tmerc(&format!("{arguments} --format json"), "").ok()).unwrap()
}

fn prove(fit: &Value) -> (Option<i32>, Value) {
    let scratch = Scratch::new();
    scratch.write("fit.json", fit.to_string());
    let ran = scratch.run("tmerc prove fit.json --format json");
    (ran.status, serde_json::from_str(&ran.out).unwrap_or_default())
}

const KINDS: [&str; 5] = [
    "--crs 32633 --tolerance 1mm",
    "--crs 25833 --bounds 13,52.3,13.8,52.7 --tolerance 2cm --float f32",
    "--from 4326 --crs 27700 --tolerance 1cm --factors",
    "--from 4326 --crs 27700 --tolerance 1cm --integer",
    "--from 31467 --crs 25832 --tolerance 1mm",
];

#[test]
fn a_stored_fit_is_proved_and_a_changed_one_is_not() {
    for arguments in KINDS {
        let fit = document(&format!("fit {arguments}"));
        let (error, lines) =
            (fit["error_m"].as_f64().unwrap(), fit["budget_m"].as_object().unwrap().values());
        assert!((lines.map(|line| line.as_f64().unwrap()).sum::<f64>() / error - 1.0).abs() < 1e-6);
        let (status, proof) = prove(&fit);
        let either_way = fit["reverse_error_m"].as_f64().unwrap_or(error);
        assert!(status == Some(0) && proof["proved_m"].as_f64() <= Some(either_way), "{arguments}: {proof}");
        assert!(proof["forward"]["proved_m"].as_f64() <= Some(error), "{arguments}: {proof}");

        let (mut understated, mut changed) = (fit.clone(), fit.clone());
        understated["error_m"] = json!(0.9 * error);
        assert_eq!(prove(&understated).0, Some(1), "{arguments}");
        let coefficient = &mut changed["forward"]["northing"]["rows"][0][0];
        *coefficient =
            json!(coefficient.as_f64().unwrap() + if arguments.contains("integer") { 64.0 } else { 0.0625 });
        let (status, proof) = prove(&changed);
        assert!(status == Some(1) && proof["forward"]["counterexample"].is_object(), "{arguments}: {proof}");
    }
}

#[test]
fn stored_fits_of_every_version_are_proved() {
    for stored in [include_str!("../stored/fit-v1.json"), include_str!("../stored/fit-v2.json")] {
        assert_eq!(prove(&serde_json::from_str(stored).unwrap()).0, Some(0));
    }
}

#[test]
fn a_claim_that_leaves_out_any_line_of_the_budget_fails() {
    let mut tried = std::collections::BTreeSet::new();
    for arguments in [
        KINDS[1],
        KINDS[3],
        "--crs 32633 --bounds 12,80,18,84 --tolerance 1um",
        "--crs 3460 --shift none --tolerance 1um",
    ] {
        let mut fit = document(&format!("fit {arguments}"));
        let (_, proof) = prove(&fit);
        let ways = if arguments.contains("integer") { &["forward"][..] } else { &["forward", "reverse"] };
        let total_of = |way: &&&str| proof[**way]["proved_m"].as_f64().unwrap();
        let worst = ways.iter().max_by(|one, other| total_of(one).total_cmp(&total_of(other))).unwrap();
        let total = total_of(&worst);
        for (line, metres) in proof[worst]["budget_m"].as_object().unwrap() {
            if metres.as_f64().unwrap() > 1e-9 * total && tried.insert(line.clone()) {
                fit["error_m"] = json!(total - metres.as_f64().unwrap());
                let (status, report) = prove(&fit);
                assert!(
                    status == Some(1) && report["answer"].to_string().contains("the file states"),
                    "{line}"
                );
            }
        }
    }
    assert_eq!(tried.len(), 7, "{tried:?}");
}

#[test]
fn a_malformed_fit_is_refused() {
    let fit = document(&format!("fit {}", KINDS[0]));
    for (place, value) in [
        ("/format", json!("tm-series")),
        ("/forward/u/factor", json!(0.3)),
        ("/forward/easting/rows", json!(vec![vec![1.0; 300]; 300])),
        ("/error_m", json!("small")),
        ("/bounds", json!([0, 0, 1])),
    ] {
        let mut changed = fit.clone();
        *changed.pointer_mut(place).unwrap() = value;
        assert_eq!(prove(&changed), (Some(1), Value::Null), "{place}");
    }
}

#[test]
fn a_malformed_field_is_named() {
    let fit = document(&format!("fit {}", KINDS[0]));
    for (place, value, cause) in [
        ("/forward/u/centre", json!("middle"), "forward.u.centre"),
        ("/float", json!("f16"), "float"),
        ("/origin", json!({"lat": 0.0}), "origin.lon"),
        ("/forward/easting/offset", json!(1e200), "past the limit"),
    ] {
        let mut changed = fit.clone();
        *changed.pointer_mut(place).unwrap() = value;
        let ran = tmerc("prove -", changed.to_string());
        assert!(ran.status == Some(1) && ran.err.contains(cause), "{place}: {}", ran.err);
    }
}

#[test]
fn figures_that_an_estimate_put_too_low() {
    let advice = document("advise --order 1 --distance 1000km");
    assert!(advice["truncation_status"] == "proved" && advice["truncation_m"].as_f64() >= Some(14.26));
    assert!(tmerc("project --order 1 --error-limit 24.1 -k 1", "56.5 180").status != Some(0));
    assert_eq!(tmerc("advise --crs EPSG:2578 --tolerance 3.1nm", "").status, Some(1));
    assert!(
        document("advise --order 8 --distance 3900km")["generated_round_off_m"].as_f64() >= Some(3.72e-9)
    );
    let bound = |format: &str| {
        let source = tmerc(&format!("fit --crs EPSG:25833 --bounds 13,52.3,13.8,52.7 --tolerance 2cm --float f32 --format {format}"), "").ok();
        let line = source.split_once("+ round off").unwrap().1.lines().next().unwrap();
        tm_model::length::parse(line.trim()).unwrap()
    };
    assert!(bound("wgsl") > 1.9 * bound("c"), "a shader may round upwards");
}

#[test]
#[ignore = "needs Python with python-flint"]
fn arb_agrees_with_samples_of_the_proofs() {
    Scratch::new().run(&format!("python3 {ROOT}/cli/tests/drivers/arb.py")).ok();
}

#[test]
fn a_fit_that_is_relabelled_for_the_other_hemisphere_gets_a_point() {
    let mut fit = document("fit --crs 32633 --bounds 13,52,14,53 --tolerance 1mm");
    fit["crs"] = json!("EPSG:32733");
    let (status, proof) = prove(&fit);
    let shown = &proof["forward"]["counterexample"];
    assert!(status == Some(1) && (52.0..53.0).contains(&shown["input"]["lat"].as_f64().unwrap()), "{proof}");
    assert_near(&[shown["error_m"].as_f64().unwrap()], &[10_000e3], 200e3);
}

#[test]
fn a_fit_in_integers_that_was_stored_without_its_reverse_bound_gets_one() {
    let (status, proof) =
        prove(&serde_json::from_str(include_str!("../stored/fit-v2-integer.json")).unwrap());
    assert!(status == Some(0) && proof["reverse_error_m"].as_f64() > Some(10.8e-3), "{proof}");
}

/// The pointer to every number, string and flag of a document.
fn leaves(value: &Value, pointer: &str) -> Vec<String> {
    match value {
        Value::Object(fields) => {
            fields.iter().flat_map(|(key, one)| leaves(one, &format!("{pointer}/{key}"))).collect()
        }
        Value::Array(items) => {
            (0..).zip(items).flat_map(|(at, one)| leaves(one, &format!("{pointer}/{at}"))).collect()
        }
        _ => vec![pointer.to_owned()],
    }
}

/// Changes that make a field false. The coefficients, the slack and a greater bound or reach are left out: the proof is
/// of those numbers as they stand, so a change there can leave the file true.
fn falsehoods(fit: &Value) -> Vec<(String, Value)> {
    let mut changes = Vec::new();
    for pointer in leaves(fit, "") {
        let is_proved_as_it_stands =
            ["/rows/", "_powers/", "/slack/", "/pivot/"].iter().any(|part| pointer.contains(part));
        let can_only_shrink =
            ["/reach", "/factor_errors/", "/reverse_error_m"].iter().any(|part| pointer.contains(part));
        let values = match fit.pointer(&pointer).unwrap() {
            _ if is_proved_as_it_stands => vec![],
            Value::Number(number) if can_only_shrink => vec![json!(number.as_f64().unwrap() / 4.0)],
            Value::Number(number) if number.is_u64() => vec![json!(number.as_u64().unwrap() + 1)],
            Value::Number(number) if number.as_f64() == Some(0.0) => vec![json!(1.0)],
            Value::Number(number) => {
                vec![json!(number.as_f64().unwrap() * 2.0), json!(number.as_f64().unwrap() / 2.0)]
            }
            Value::Bool(flag) => vec![json!(!flag)],
            _ => ["EPSG:1195", "EPSG:4258", "EPSG:32630", "none", "1,2,3", "f32", "metre"]
                .map(|text| json!(text))
                .into(),
        };
        let values = values.into_iter().filter(|value| fit.pointer(&pointer) != Some(value));
        changes.extend(values.map(|value| (pointer.clone(), value)));
    }
    changes
}

fn small_fits() -> &'static [Value; 3] {
    static FITS: std::sync::LazyLock<[Value; 3]> = std::sync::LazyLock::new(|| {
        ["--tolerance 10cm --factors", "--tolerance 1cm --integer", "--tolerance 10cm --float f32"]
            .map(|kind| document(&format!("fit --from 4326 --crs 27700 --bounds=-1.5,51,-0.5,52 {kind}")))
    });
    &FITS
}

fn is_noticed(fit: &Value, pointer: &str, value: &Value) -> bool {
    let mut changed = fit.clone();
    *changed.pointer_mut(pointer).unwrap() = value.clone();
    let (status, proof) = prove(&changed);
    status == Some(1)
        || pointer.split('/').any(|key| proof["not_checked"].as_array().unwrap().contains(&json!(key)))
}

#[test]
fn the_labels_of_a_fit_are_checked() {
    let fit = &small_fits()[0];
    assert_eq!(prove(fit).1["not_checked"], json!(["notes", "cost", "conventions", "terms"]));
    for (pointer, value) in [
        ("/shift", json!("EPSG:1195")),
        ("/shift", Value::Null),
        ("/operation", json!("OSGB36 to WGS 84 (9)")),
        ("/operation_accuracy_m", json!(0.1)),
        ("/longitudes/1", json!(5.0)),
        ("/tolerance_m", json!(0.001)),
        ("/tolerance_m", json!(1.0)),
        ("/budget_m/round_off", json!(0.0)),
    ] {
        assert!(is_noticed(fit, pointer, &value), "{pointer}: {value}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 200, rng_seed: proptest::test_runner::RngSeed::Fixed(27), failure_persistence: None, max_shrink_iters: 0,
        ..Default::default()
    })]

    #[test]
    fn no_false_field_is_passed_over(kind in 0..3_usize, pick: prop::sample::Index) {
        let fit = &small_fits()[kind];
        let (pointer, value) = pick.get(&falsehoods(fit)).clone();
        prop_assert!(is_noticed(fit, &pointer, &value), "{}: {}", pointer, value);
    }
}

#[test]
fn a_region_may_be_one_point_or_one_line() {
    for (bounds, more) in
        [("15,52,15,52", ""), ("13,52,13,52", "--float f32"), ("13,50,13,52", ""), ("13,52,14,52", "")]
    {
        let fit = document(&format!("fit --crs 32633 --bounds {bounds} --tolerance 1um {more}"));
        assert_eq!(prove(&fit).0, Some(0), "{bounds}");
    }
    document("fit --from 32632 --crs 32633 --bounds 13,52,13,52 --tolerance 1um");
}
