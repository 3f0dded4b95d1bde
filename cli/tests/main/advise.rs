//! `advise`.

use serde_json::Value;

use crate::support::*;

fn advice(arguments: &str) -> Value {
    serde_json::from_str(&tmerc(&format!("advise --format json {arguments}"), "").ok()).unwrap()
}

#[test]
fn any_two_give_the_third() {
    assert_eq!(advice("--tolerance '1 mm' --distance 1000km")["order"], 3);
    assert_near(
        &[advice("--order 4 --distance 1000km")["truncation_m"].as_f64().unwrap()],
        &[0.31e-6],
        0.01e-6,
    );
    assert_near(&[advice("--order 6 --tolerance 1mm")["distance_m"].as_f64().unwrap()], &[7600e3], 100e3);
    assert!(tmerc("advise --tolerance 1mm --distance 1000km", "").ok().starts_with("Use order 3"));
    tmerc("advise --order 2 --tolerance 1mm --distance 1000km", "").fails(1, "order 3 meets it");
}

#[test]
fn regions_become_distances() {
    let distance = |region: &str| advice(&format!("--order 4 {region}"))["distance_m"].as_f64().unwrap();
    let three_degrees = 6_378_137.0 * 3_f64.to_radians();
    for region in ["--zone 33", "--zone 55south", "--bounds 177,-10,-177,10", "--bounds 12E,5S,16E,5N -l 15"]
    {
        assert_near(&[distance(region)], &[three_degrees + 50.0], 50.0);
    }
    assert!(distance("--zone 32") > 370e3);
}

#[test]
fn the_advised_projection_takes_the_whole_region() {
    let advice = advice("--order 6 --tolerance 10cm");
    let line = advice["rust"][1].as_str().unwrap();
    let limit = line.split_once("with_error_limit(").unwrap().1.trim_end_matches(")?;");
    let lon = (advice["distance_m"].as_f64().unwrap() / 6_378_137.0).to_degrees();
    let project = |method: &str| numbers(&tmerc(&format!("project {method}"), format!("0 {lon}")).ok());
    assert_near(
        &project(&format!("-s --error-limit {limit}")),
        &project("--exact")[..2],
        0.1 * project("--exact")[3],
    );
}

#[test]
fn what_cannot_be_met_names_the_remedy() {
    tmerc("advise --tolerance 1nm --distance 100km", "").fails(1, "extended precision");
    assert_eq!(advice("--tolerance 1nm --distance 100km --precision extended")["order"], 5);
    tmerc("advise --order 8 --distance 9500km", "").fails(1, "exact mapping");
    tmerc("advise --tolerance 1mm --distance 1km -e 1e6 1/2", "").fails(1, "exact mapping");
}

#[test]
fn mistakes_show_a_good_example() {
    for length in ["-1mm", "0", "soon", "1parsec"] {
        tmerc(&format!("advise --order 4 --tolerance {length}"), "").fails(2, "`1 mm`");
    }
    tmerc("advise --order 4 --distance 1km --ellipsoid Vulcan", "").fails(2, "WGS84");
    tmerc("advise --order 4", "").fails(2, "--tolerance 1mm");
    tmerc("advise --order 4 --bounds 10,60,20,50", "").fails(2, "south to north");
}

#[test]
fn a_named_series_gets_its_own_order() {
    let conformal = advice("--series conformal-to-geographic --order 3");
    assert!((724e-6..800e-6).contains(&conformal["truncation_m"].as_f64().unwrap()), "{conformal}");
    for region in ["", "--distance 300km", "--crs EPSG:25833"] {
        assert_eq!(
            advice(&format!("--series conformal-to-geographic --tolerance 0.1mm {region}"))["order"],
            4
        );
    }
    assert_eq!(advice("--series alpha --tolerance 0.1mm --distance 300km")["order"], 3);
    assert_eq!(advice("--series alpha,meridian-arc --tolerance 0.1mm --distance 300km")["order"], 4);
    assert_eq!(advice("--series latitudes --tolerance 1mm -e 6378137 0")["truncation_m"], 0.0);
    tmerc("advise --series footpoint --order 2 --tolerance 1mm", "").fails(1, "order 3 meets it");
    tmerc("advise --series footpoint,beta --tolerance 1mm", "").fails(2, "--distance");
    tmerc("advise --series longitude-powers --tolerance 1mm", "").fails(2, "no bound");
    tmerc("advise --series footpoint --tolerance 1mm -e 6378137 1/9", "").fails(1, "±1/10");
}

#[test]
fn a_status_stands_beside_its_own_figure() {
    let table =
        |format: &str| tmerc(&format!("advise --order 3 --distance 1000km --format {format}"), "").ok();
    let csv = table("csv");
    let [head, row] = [0, 1].map(|line| Vec::from_iter(csv.lines().nth(line).unwrap().split(',')));
    for (figure, status) in
        [("truncation_m", "proved"), ("convergence_error_deg", "estimate"), ("scale_error", "estimate")]
    {
        assert_eq!(row[head.iter().position(|name| *name == figure).unwrap() + 1], status);
    }
    for (format, separator) in [("markdown", '|'), ("latex", '&')] {
        let text = table(format);
        let rows = Vec::from_iter(text.lines().filter(|line| line.contains("proved")));
        let column = |row: &&str| {
            row.trim_start_matches('|').split(separator).position(|cell| cell.contains("proved"))
        };
        assert!(rows.len() == 4 && rows.iter().all(|row| column(row) == Some(1)), "{text}");
        assert_eq!(text.matches("(estimate)").count(), 2, "{text}");
    }
}
