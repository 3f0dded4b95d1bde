//! Beside reference data and other programs.

use crate::support::*;

#[test]
#[ignore = "needs ../shared and Python"]
fn scores_on_the_shared_points() {
    let cases = [
        (1.5, "wgs84-utm", "-s"),
        (2.5, "wgs84-3900km", "--order 8"),
        (5.0, "wgs84-3900km", "-s"),
        (5.0, "wgs84-whole", ""),
        (5.0, "wgs84-whole", "--exact"),
        (5.0, "karney-tmcoords", ""),
        (5.0, "karney-tmcoords", "--exact"),
        (5.0, "wgs84-extended", "-t"),
        (5.0, "e-one-tenth", "-k 1 -e 6378137 1/199.498743710661995"),
    ];
    for (nanometres, set, method) in cases {
        let (score, points) = (shared("score"), shared(&format!("reference/{set}.txt")));
        Scratch::new()
            .run(&format!("python3 {score} --max {nanometres} {points} tmerc project {method}"))
            .ok();
    }
}

#[test]
#[ignore = "needs ../shared"]
fn verify_reads_karneys_shared_rows_without_a_header() {
    let (scratch, set) =
        (Scratch::new(), std::fs::read_to_string(shared("reference/karney-tmcoords.txt")).unwrap());
    scratch.write(
        "TMcoords.dat",
        set.lines().filter(|line| !line.starts_with('#')).collect::<Vec<_>>().join("\n"),
    );
    let results = tmerc("project --precision extended -p 20", columns(&set, 0)).ok();
    assert!(
        scratch.feed("tmerc verify TMcoords.dat - --tolerance 0.1pm", results).ok().contains("258 points")
    );
}

#[test]
#[ignore = "needs GeographicLib's TransverseMercatorProj"]
fn side_by_side_with_transverse_mercator_proj() {
    let angles = "33d26'N 1:2W\nE3°15′30.5″ 10:30S\n-10 0\n0 -10\n40:30:15.5n 7d5w\n-20:31+0:0:19.5 5\n90 30\n45 361\n+1. .5\n10 20 // note\n91 0\n4:60 1\n1N 2N\n1 2 3\nx y\n5\n";
    let lengths = "0 0\n-96057.125771 3699805.269601\n5e5 -9e6 // note\n1 2 3\n1:30 5\n";
    let cases = [
        ("", angles),
        ("-s -p 3", angles),
        ("-w -l 3d30E -k 1 -p 0", angles),
        ("-e 6377397.155 1/299.1528128 -l -2 -s -p -1", angles),
        ("-p 4", "1 86\n-10 100\n0 120\n0 85\n-5 -89\n"),
        ("-s -t -p 4", "10 20\n-1 89\n"),
        ("-r -p 4", lengths),
        ("-r -w -s -l 179.5 -p 4", lengths),
        ("--input-string '1 2/3 4' --line-separator / -p 5", ""),
        ("--input-file - --output-file - -p 5", "1 2\n"),
    ];
    for (flags, input) in cases {
        let run = |program: &str| {
            let ran = Scratch::new().feed(&format!("{program} --comment-delimiter // {}", flags), input);
            let lines = ran
                .out
                .lines()
                .map(|line| if line.starts_with("ERROR: ") { "ERROR" } else { line }.to_owned());
            (ran.status, lines.collect::<Vec<_>>())
        };
        let (status, theirs) = run("TransverseMercatorProj");
        let theirs = theirs.iter().map(|line| with_unsigned_zero_convergence(line)).collect();
        assert_eq!(run("tmerc project"), (status, theirs), "{flags}");
    }
}

/// One of the listed differences: our convergence never prints as −0.
fn with_unsigned_zero_convergence(line: &str) -> String {
    let mut words: Vec<&str> = line.split(' ').collect();
    if let Some(convergence) = words.get_mut(2).filter(|word| word.parse() == Ok(0.0)) {
        *convergence = convergence.trim_start_matches('-');
    }
    words.join(" ")
}

#[test]
#[ignore = "needs PROJ"]
fn proj_strings_mean_what_they_mean_to_proj() {
    let definitions = [
        "+proj=tmerc +lat_0=49 +lon_0=9d30'E +k_0=0.9999 +x_0=1000 +y_0=-2000 +ellps=bessel +units=us-ft",
        "+proj=tmerc +lon_0=9 +x_0=1000 +y_0=2000  +a=6378249.2 +b=6356515 +to_meter=0.5",
        "+proj=etmerc +lon_0=28 +pm=ferro +datum=potsdam",
        "+proj=utm +zone=32 +south +ellps=intl",
        "+proj=tmerc +lon_0=9",
    ];
    for definition in definitions {
        let theirs = Scratch::new()
            .feed(&format!("proj -r -f %.6f {}", definition.replace('\'', "\\'")), "50.5 11.25\n")
            .ok();
        let ours =
            tmerc(&format!("project --shift none --as-given --crs \"{definition}\""), "50.5 11.25").ok();
        assert_near(&numbers(&ours), &numbers(&theirs), 3e-6);
    }
}

/// Among them: two forms of Clarke 1880, odd units, prime meridians, a compound, a new and a withdrawn code.
#[test]
#[ignore = "needs PROJ"]
fn epsg_codes_mean_what_they_mean_to_proj() {
    for code in
        [2000, 2136, 3103, 3316, 3739, 6677, 7405, 9748, 20790, 22208, 26391, 27391, 29902, 31281, 32733]
    {
        let scratch = Scratch::new();
        let definition = scratch.run(&format!("projinfo -q -o PROJ --single-line EPSG:{code}")).ok();
        let is_horizontal =
            |word: &&str| !["+type", "+vunits", "+geoid", "+towgs84"].iter().any(|key| word.starts_with(key));
        let words: Vec<&str> = definition.split_whitespace().filter(is_horizontal).collect();
        let theirs =
            scratch.feed(&format!("proj -I -s -f %.12f {}", words.join(" ")), "450000 950000\n").ok();
        assert_near(
            &numbers(
                &tmerc(
                    &format!("project -r -p 8 --shift none --as-given --crs EPSG:{code}"),
                    "450000 950000",
                )
                .ok(),
            ),
            &numbers(&theirs),
            1e-9,
        );
    }
}
