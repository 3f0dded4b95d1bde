//! `tmerc prove`, and the figures that an estimate once put too low.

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
        assert!(status == Some(0) && proof["proved_m"].as_f64() <= Some(error), "{arguments}: {proof}");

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
    for arguments in
        [KINDS[1], KINDS[3], "--crs 32633 --bounds 12,80,18,84 --tolerance 1um", "--crs 3460 --tolerance 1um"]
    {
        let mut fit = document(&format!("fit {arguments}"));
        let (_, proof) = prove(&fit);
        let total = proof["proved_m"].as_f64().unwrap();
        let worst = ["forward", "reverse"].into_iter().find(|way| proof[way]["proved_m"] == total).unwrap();
        for (line, metres) in proof[worst]["budget_m"].as_object().unwrap() {
            if metres.as_f64().unwrap() > 1e-9 * total && tried.insert(line.clone()) {
                fit["error_m"] = json!(total - metres.as_f64().unwrap());
                assert_eq!(prove(&fit).0, Some(1), "{line}");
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
        tm_generator::length::parse(line.trim()).unwrap()
    };
    assert!(bound("wgsl") > 1.9 * bound("c"), "a shader may round upwards");
}

#[test]
#[ignore = "needs Python with python-flint"]
fn arb_agrees_with_samples_of_the_proofs() {
    Scratch::new().run(&format!("python3 {ROOT}/cli/tests/drivers/arb.py")).ok();
}
