//! The site, in a browser.

use serde_json::{Value, json};

use crate::support::*;

#[test]
#[ignore = "needs Chromium"]
fn the_page_gives_what_the_command_gives() {
    let scratch = Scratch::new();
    scratch.run("tmerc generate --out .").ok();
    let visit = format!("<script>{}</script></body>", include_str!("../drivers/site.js"));
    scratch.write("site/visit.html", scratch.read("site/index.html").replace("</body>", &visit));
    // Chromium refuses to start as root with its sandbox on.
    let sandbox = if scratch.run("id -u").ok() == "0\n" { "--no-sandbox" } else { "" };
    let quiet = "--disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync";
    let (profile, page) = (scratch.path("profile"), scratch.path("site/visit.html"));
    let dom = scratch
        .run(&format!(
            "chromium --headless {sandbox} {quiet} --user-data-dir={} --dump-dom file://{}",
            profile.display(),
            page.display()
        ))
        .ok();
    let seen: Value =
        serde_json::from_str(dom.split_once("<title>").unwrap().1.split_once("</title>").unwrap().0).unwrap();

    let tables = seen["tables"].as_array().unwrap();
    assert_eq!(tables.len(), 4 * tm_generator::emit::Format::all().count());
    for table in tables {
        let [series, order, format, text] =
            ["series", "order", "format", "text"].map(|key| table[key].as_str().unwrap());
        assert_eq!(
            text,
            tmerc(&format!("table {} --order {order} --format {format}", series.replace("krueger", "")), "")
                .ok()
        );
    }
    assert_eq!(seen["overflows"], json!([0; 8].to_vec()));
    assert_eq!(
        (&seen["fractions"], &seen["chosenCurve"], &seen["requests"]),
        (&json!(45), &json!("9"), &json!([]))
    );
    let [forward, reverse] = ["forward", "reverse"].map(|key| numbers(seen[key].as_str().unwrap()));
    assert_near(&numbers(&tmerc("project -l 15", "-33.9 13.4").ok()), &forward, 1e-4);
    assert_near(&numbers(&tmerc("project -l 15 -r", format!("{} 1e6", forward[0])).ok()), &reverse, 1e-9);
    assert_eq!(seen["refusal"], "Cannot project: the latitude or the longitude is out of range.");
}
