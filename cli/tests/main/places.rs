//! The datum shift for each place. The expected values are PROJ's.

use crate::support::{Scratch, assert_near, numbers, tmerc};

#[test]
fn each_point_gets_the_shift_for_its_place_and_the_note_counts_them() {
    let (las_vegas, alberta) = ("36.17 -115.14\n", "52 -116\n");
    let all = tmerc("project --from 4326 --crs 26711", [las_vegas, alberta, las_vegas].concat());
    for words in ["for 2 points is the inverse of NAD27 to WGS 84 (6)", "for 1 point is", "without seams"] {
        assert!(all.err.contains(words), "{}", all.err);
    }
    let alone = tmerc("project --from 4326 --crs 26711", las_vegas);
    assert!(alone.err.contains("us_noaa_conus.tif") && !alone.err.contains("ca_nrc"), "{}", alone.err);
    assert_near(&numbers(&alone.out), &[667_364.564, 4_004_209.838], 1e-3);
    assert!(all.ok().starts_with(&alone.out));
}

#[test]
fn a_neighbours_operation_that_lands_far_from_the_others_is_passed_over() {
    let skopje = tmerc("project --from 4326 --crs 6316", "41.99 21.43");
    assert!(skopje.err.contains("EPSG:6206"), "{}", skopje.err);
    assert_near(&numbers(&skopje.ok()), &[7_536_068.886, 4_649_643.543], 1e-3);
    let fit =
        tmerc("fit --from 4326 --crs 6316 --bounds 21.3,41.9,21.6,42.1 --tolerance 1m --format json", "");
    assert!(fit.ok().contains("EPSG:6206"));
}

#[test]
fn a_fit_takes_the_best_operation_that_covers_all_its_bounds() {
    let operation = |bounds: &str| {
        let fit =
            tmerc(&format!("fit --from 4326 --crs 26711 --bounds={bounds} --tolerance 1m --format json"), "");
        serde_json::from_str::<serde_json::Value>(&fit.ok()).unwrap()["shift"].clone()
    };
    assert_eq!(operation("-116,36,-115,37"), "EPSG:1175");
    assert_eq!(operation("-117,52,-115,53"), "EPSG:1182");
    let across =
        tmerc("fit --from 4326 --crs 26711 --bounds=-117,36,-115,53 --tolerance 1m", "").fails(2, "choices");
    assert!(across.err.contains("EPSG:1175") && across.err.contains("EPSG:1172"), "{}", across.err);
}

#[test]
fn a_way_through_a_third_datum_can_be_named_and_proved() {
    let scratch = Scratch::new();
    let fit = "tmerc fit --from 4326 --crs 5684 --bounds 11,48,12,49 --tolerance 1m --format json --output-file a.json";
    scratch.run(fit).ok();
    assert!(scratch.read("a.json").contains("+EPSG:"));
    scratch.run("tmerc prove a.json").ok();
}

#[test]
fn with_a_source_the_target_may_be_geographic_or_web_mercator() {
    let (grid, degrees) = ("167400.5 72150.25", [51.901_104_363, -8.474_339_118]);
    let found = numbers(&tmerc("project --from 29903 --crs 4326", grid).ok());
    assert_eq!(found.len(), 2);
    assert_near(&found, &degrees, 1e-8);
    let back = tmerc("project -r --from 29903 --crs 4326", format!("{} {}", degrees[0], degrees[1])).ok();
    assert_near(&numbers(&back), &numbers(grid), 5e-3);
    let table = tmerc("project --csv --from 4326 --crs 3857 -p 2", "lat,lon\n45,90\n").ok();
    assert_eq!(table, "lat,lon,easting,northing\n45,90,10018754.17,5621521.49\n");
    tmerc("project --from 4326", "52 13").fails(2, "--crs");
}

#[test]
fn a_stated_shift_that_needs_a_file_is_refused_by_name() {
    let by_file = "project --from 4326 --crs '+proj=tmerc +lon_0=9 +datum=potsdam +nadgrids=BETA2007.gsb'";
    tmerc(by_file, "50 9").fails(2, "BETA2007.gsb");
    tmerc(&format!("{by_file} --shift EPSG:1777"), "50 9").ok();
}
