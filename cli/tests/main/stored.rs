//! Users keep these files and the programs that read them, so a version of a format stays as it is.

use serde_json::Value;

use crate::support::*;

#[test]
fn tables_are_still_what_we_write() {
    assert_eq!(tmerc("table --order 4 --format csv", "").ok(), include_str!("../stored/series-v1.csv"));
    for (arguments, stored) in [
        ("--order 4 --format json", include_str!("../stored/series-v1.json")),
        ("meridian-arc --variable e2 --order 3 --format json", include_str!("../stored/series-v2.json")),
        ("geodesic-c3 geodesic-c1 --order 3 --format json", include_str!("../stored/series-v3.json")),
    ] {
        let printed = tmerc(&format!("table {arguments}"), "").ok();
        let [now, stored]: [Value; 2] = [&printed, stored].map(|text| serde_json::from_str(text).unwrap());
        assert_eq!(now, stored);
    }
}

/// Estimates may improve and keys may be added, but each stored key keeps its place and its type.
fn has_shape(now: &Value, stored: &Value) -> bool {
    match (now, stored) {
        (Value::Object(now), Value::Object(stored)) => {
            stored.iter().all(|(key, stored)| now.get(key).is_some_and(|now| has_shape(now, stored)))
        }
        (Value::Array(now), Value::Array(stored)) => {
            now.is_empty() == stored.is_empty()
                && now.iter().zip(stored).all(|(now, stored)| has_shape(now, stored))
        }
        _ => std::mem::discriminant(now) == std::mem::discriminant(stored),
    }
}

#[test]
fn reports_keep_their_keys() {
    let scratch = Scratch::new();
    scratch.write("latitude.c", "d4 = n4 * (4279/630.0 + n * (-322/35.0 + n * (-399572/14175.0)));");
    scratch.write("fit.json", include_str!("../stored/fit-v2.json"));
    for (arguments, stored) in [
        ("advise --tolerance 1mm --distance 1000km", include_str!("../stored/advice-v1.json")),
        (
            "advise --tolerance 1m --crs EPSG:2193 --precision single",
            include_str!("../stored/advice-v2.json"),
        ),
        ("advise --tolerance 1mm --series footpoint", include_str!("../stored/advice-v3.json")),
        ("fit --crs EPSG:32633 --bounds 14,50,16,51 --tolerance 10m", include_str!("../stored/fit-v1.json")),
        (
            "fit --from 4326 --crs 27700 --bounds=-1,51,0,52 --tolerance 1m --factors",
            include_str!("../stored/fit-v2.json"),
        ),
        ("prove fit.json", include_str!("../stored/proof-v1.json")),
        ("audit latitude.c", include_str!("../stored/audit-v1.json")),
    ] {
        let printed = scratch.run(&format!("tmerc {arguments} --format json")).out;
        let [now, stored]: [Value; 2] = [&printed, stored].map(|text| serde_json::from_str(text).unwrap());
        assert!(has_shape(&now, &stored), "{arguments}: {printed}");
        assert_eq!([&now["format"], &now["format_version"]], [&stored["format"], &stored["format_version"]]);
    }
}

/// Whether each stored value is still there.
fn keeps(now: &Value, stored: &Value) -> bool {
    match (now, stored) {
        (Value::Object(now), Value::Object(stored)) => {
            stored.iter().all(|(key, stored)| now.get(key).is_some_and(|now| keeps(now, stored)))
        }
        (Value::Array(now), Value::Array(stored)) => {
            now.len() == stored.len() && now.iter().zip(stored).all(|(now, stored)| keeps(now, stored))
        }
        _ => now == stored,
    }
}

fn assert_opens_whole<T: serde::Serialize + serde::de::DeserializeOwned>(stored: &str) {
    let read = serde_json::to_value(serde_json::from_str::<T>(stored).unwrap()).unwrap();
    assert!(keeps(&read, &serde_json::from_str(stored).unwrap()), "{read:#}");
}

#[test]
fn stored_files_open_whole() {
    use tm_generator::emit::table_file::{PowersFile, SeriesFile};
    use tm_jobs::advice::file::{FitAlone, ForProjection, ForSeries};
    assert_opens_whole::<SeriesFile>(include_str!("../stored/series-v1.json"));
    assert_opens_whole::<SeriesFile>(include_str!("../stored/series-v2.json"));
    assert_opens_whole::<SeriesFile>(include_str!("../stored/series-v3.json"));
    assert_opens_whole::<PowersFile>(include_str!("../stored/powers-v1.json"));
    assert_opens_whole::<ForProjection>(include_str!("../stored/advice-v1.json"));
    assert_opens_whole::<FitAlone>(include_str!("../stored/advice-v2.json"));
    assert_opens_whole::<ForSeries>(include_str!("../stored/advice-v3.json"));
    assert_opens_whole::<tm_jobs::prove::file::ProofFile>(include_str!("../stored/proof-v1.json"));
}
