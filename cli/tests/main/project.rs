//! `project` on plain lines.

use crate::support::*;

/// What GeographicLib's `TransverseMercatorProj` prints for 33°26′N 1°02′W.
const POINT: &str = "-96057.125771 3699805.269601 -0.569375486143 0.999713755767\n";

#[test]
fn spellings_of_a_point_agree() {
    let lines = [
        "33d26'N 1:2W",
        "W1°2′ N33°26′",
        "33° 26′ N, 1° 2′ W",
        "33:26\t−1:02",
        "33,433333333333333 -1,0333333333333333",
        "33.433333333333333,-1.0333333333333333",
        "33.433333333333333, -1.0333333333333333",
        "\"33,433333333333333\";\"-1,0333333333333333\"",
        "  3.3433333333333333e1   358:58 ",
    ];
    assert_eq!(tmerc("project", lines.join("\n")).ok(), POINT.repeat(lines.len()));
    assert_eq!(tmerc("project -w", "-1:2 33:26\n33:26N -1:2").ok(), POINT.repeat(2));
    assert_eq!(
        tmerc("project -l 10E --input-string '33:26 8:58|33:26 8:58' --line-separator '|'", "").ok(),
        POINT.repeat(2)
    );
    assert_eq!(tmerc("project", b"33\xb026'N 1\xb02'W").ok(), POINT);
}

#[test]
fn encodings_and_line_endings_agree() {
    let text = "33°26′ −1:2\r\n33°26′ −1:2";
    let marked = format!("\u{feff}{text}");
    for bytes in [
        text.replace('\n', "").into_bytes(),
        marked.clone().into_bytes(),
        utf16(&marked, false),
        utf16(&marked, true),
    ] {
        assert_eq!(tmerc("project", bytes).ok(), POINT.repeat(2));
    }
    for is_big_endian in [false, true] {
        assert_eq!(
            tmerc("project", utf16(text, is_big_endian)).fails(1, "UTF-16 without a byte-order mark").out,
            ""
        );
    }
    tmerc("project", b"PK\x03\x04").fails(1, "save it as CSV");
}

#[test]
fn a_bad_line_keeps_its_place() {
    let ran = tmerc(
        "project -s --comment-delimiter '#'",
        "91 0\n\n1 86 # far\n# only\n33:26 -1:2# ok\nnan 0\n1,2\n1 2 3\n1N 2S\n",
    );
    let starts: Vec<&str> = ran.out.lines().map(|line| line.get(..6).unwrap_or(line)).collect();
    assert_eq!(starts, ["ERROR:", "", "ERROR:", "# only", "-96057", "ERROR:", "ERROR:", "ERROR:", "ERROR:"]);
    assert!(ran.out.contains(" # far\n") && ran.out.contains("755767 # ok\n"));
    ran.fails(1, "line 1: latitude 91")
        .fails(1, "line 3: too far")
        .fails(1, "line 7: `1,2` is ambiguous")
        .fails(1, "6 lines");
    tmerc("project -r", "500,000 4,000\n").fails(1, "ambiguous");
    tmerc("project -r", "500,000.5\n").fails(1, "ambiguous");
    tmerc("project", "1\t2\t3\n1, 2, 3\n").fails(1, "2 lines");
    tmerc("project", "lat,lon\n").fails(1, "--csv");
}

#[test]
fn reverse_and_digits() {
    assert_eq!(
        tmerc("project -r -p 0", "-96057.125771 3699805.269601").ok(),
        "33.43333 -1.03333 -0.569375 0.999714\n"
    );
    assert_eq!(
        tmerc("project -r -w -p -3", "-96057,125771;3699805,269601").ok(),
        "-1.03333 33.43333 -0.569375 0.999714\n"
    );
    assert_eq!(tmerc("project -p 99", "0 0").ok(), tmerc("project -p 10", "0 0").ok());
}

/// The first row of Karney's test set.
#[test]
fn extended_precision_reads_and_writes_every_digit() {
    for method in ["", "--order 12"] {
        let out =
            tmerc(&format!("project --precision extended -p 13 {method}"), "70.579277094557 45.599419731762")
                .ok();
        assert!(out.starts_with("1548706.7916191491794 8451449.1987722350778 43.92279012104006719"), "{out}");
    }
}

#[test]
fn methods_have_their_domains() {
    assert_near(&numbers(&tmerc("project -k 1", "1 86").ok()), &[21_945_906.165, 3_787_100.686], 1e-3);
    assert!(
        numbers(&tmerc("project -t", "-1 89").ok())[1] > 0.0
            && numbers(&tmerc("project --exact", "-1 89").ok())[1] < 0.0
    );
    tmerc("project -s", "0 72").fails(1, "too far");
    assert_near(
        &numbers(&tmerc("project -s --error-limit 1m", "0 72").ok()),
        &numbers(&tmerc("project", "0 72").ok()),
        1.0,
    );
    tmerc("project -e 6378137 -1/50", "45 0").fails(2, "--order");
    assert!(tmerc("project -e 6378137 -1/50 --order 12", "45 0").ok().starts_with("0.000000 5"));
    for (arguments, cause) in
        [("--order 31", "1 to 30"), ("-k 0", "scale"), ("-l inf", "not an angle"), ("-e 1 1", "flattening")]
    {
        tmerc(&format!("project {arguments}"), "").fails(2, cause);
    }
}

#[test]
fn many_lines_stay_in_order_and_keep_their_numbers() {
    let line = |i: usize| {
        if i.is_multiple_of(9973) { "bad\r\n".to_owned() } else { format!("{} 0\r\n", i as f64 / 1e3) }
    };
    let ran = tmerc("project -k 1 -e 57295.77951308232 0", (1..=60_000).map(line).collect::<String>());
    assert_eq!(ran.out.lines().count(), 60_000);
    for (row, line) in (1..).zip(ran.out.lines()).filter(|(row, _)| row % 9973 != 0) {
        assert_near(&numbers(line), &[0.0, f64::from(row)], 1e-6);
    }
    ran.fails(1, "line 59838:");
}
