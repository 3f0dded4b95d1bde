//! The site, in a browser.

use serde_json::json;
use tm_generator::emit::Format;

use crate::support::*;

#[test]
#[ignore = "needs Chromium"]
fn the_page_gives_what_the_command_gives() {
    let scratch = Scratch::new();
    scratch.run("tmerc generate --out .").ok();
    let seen = scratch.browse("site/index.html", include_str!("../drivers/site.js"));

    let tables = seen["tables"].as_array().unwrap();
    assert_eq!(tables.len(), 10 * Format::all().count());
    for table in tables {
        let [series, order, variable, ellipsoid, format, text] =
            ["series", "order", "variable", "ellipsoid", "format", "text"]
                .map(|key| table[key].as_str().unwrap());
        let mut line = format!(
            "table {} --order {order} --format {format} --variable {variable}",
            series.replace("krueger", "")
        );
        if !ellipsoid.is_empty() && !format.parse::<Format>().unwrap().is_source() {
            line += &format!(" --ellipsoid {ellipsoid}").replace("--ellipsoid typed", "-e 6378000.1 1/299.5");
        }
        let printed = tmerc(&line, "").ok();
        assert_eq!(text.lines().zip(printed.lines()).find(|(one, other)| one != other), None, "{line}");
        assert_eq!(text.len(), printed.len(), "{line}");
    }
    assert_eq!(seen["unlike"], json!([]));
    let figures = seen["figures"].as_array().unwrap().iter();
    assert_eq!(figures.filter(|link| scratch.path("site").join(link.as_str().unwrap()).exists()).count(), 2);
    assert_eq!((&seen["fractions"], &seen["requests"]), (&json!(45), &json!([])));
    let [forward, reverse] = ["forward", "reverse"].map(|key| numbers(seen[key].as_str().unwrap()));
    assert_near(&numbers(&tmerc("project -l 15", "-33.9 13.4").ok()), &forward, 1e-4);
    assert_near(&numbers(&tmerc("project -l 15 -r", "-108609.2687 1e6").ok()), &reverse, 1e-9);
    assert_eq!(seen["refusal"], "Cannot project: the latitude or the longitude is out of range.");
}

#[test]
#[ignore = "needs Chromium, Firefox and Selenium"]
fn every_digit_is_painted_at_every_width() {
    let scratch = Scratch::new();
    scratch.run("tmerc table alpha --order 3 --digits 120 --format html --output-file decimals.html").ok();
    let site = format!("{ROOT}/generated/site/index.html#order=30");
    let pages =
        format!("{ROOT}/generated/tables/krueger-30.html '{site}' '{site}&variable=ep2' decimals.html");
    scratch.run(&format!("python3 {ROOT}/cli/tests/drivers/painted.py {pages}")).ok();
}

#[test]
#[ignore = "needs Chromium and Playwright"]
fn a_visitor_keeps_their_place_and_can_read_every_digit() {
    let scratch = Scratch::new();
    scratch.run(&format!("python3 {ROOT}/cli/tests/drivers/visit.py {ROOT}/generated/site")).ok();
}
