//! The published pages and the interactive site, in a browser.

use crate::support::*;

#[test]
fn the_published_pages_have_no_script_and_no_broken_link() {
    let folder = std::path::Path::new(ROOT).join("generated/site");
    let pages = std::fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().path());
    let pages = Vec::from_iter(pages.filter(|path| path.extension().unwrap() == "html"));
    assert!(pages.len() > 10);
    for path in pages {
        let page = std::fs::read_to_string(&path).unwrap();
        assert!(!page.contains("<script") && !page.contains("<merror"), "{path:?}");
        for attribute in [" href=\"", " src=\"", " srcset=\""] {
            for link in page.split(attribute).skip(1).map(|rest| rest.split_once('"').unwrap().0) {
                assert!(link == "data:," || folder.join(link).is_file(), "{path:?}: {link}");
            }
        }
    }
}

#[test]
#[ignore = "needs Chromium, Firefox and Selenium"]
fn every_digit_is_painted_at_every_width() {
    let scratch = Scratch::new();
    scratch.run("tmerc table alpha --order 3 --digits 120 --format html --output-file decimals.html").ok();
    let pages =
        format!("{ROOT}/generated/tables/krueger-30.html {ROOT}/generated/site/in-ep2.html decimals.html");
    scratch.run(&format!("python3 {ROOT}/cli/tests/drivers/painted.py {pages}")).ok();
}

#[test]
#[ignore = "needs Chromium, Playwright, and the site that web/build writes to target/site"]
fn the_site_gives_what_the_command_gives() {
    Scratch::new()
        .run(&format!("python3 {ROOT}/web/visit.py {ROOT}/target/site {ROOT}/target/screenshots"))
        .ok();
}
