//! Whole processes: `tmerc` beside its peers.

use std::fs;
use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::points::Points;

pub const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
const MAXIMA_SOURCES: &str = "/usr/share/doc/geographiclib/html";

/// `tmerc` is the release build.
fn command_of(directory: &Path, line: &str) -> Command {
    let path = format!("{ROOT}/target/release:{}", std::env::var("PATH").unwrap_or_default());
    let words = shlex::split(line).unwrap();
    // By its full path, since a search would make this large process fork, and that would be timed.
    let mut command = Command::new(words[0].replace("tmerc", &format!("{ROOT}/target/release/tmerc")));
    command.args(&words[1..]).current_dir(directory).env("PATH", path).env_remove("CARGO_TARGET_DIR");
    command
}

/// Runs a command line in `directory` and returns its seconds.
pub fn seconds(directory: &Path, line: &str) -> f64 {
    let mut command = command_of(directory, line);
    let start = Instant::now();
    assert!(command.stdout(Stdio::null()).status().unwrap().success(), "`{line}` failed");
    start.elapsed().as_secs_f64()
}

pub fn output(directory: &Path, line: &str) -> String {
    let output = command_of(directory, line).stderr(Stdio::inherit()).output().unwrap();
    assert!(output.status.success(), "`{line}` failed");
    String::from_utf8(output.stdout).unwrap()
}

pub fn best(rounds: usize, mut run: impl FnMut() -> f64) -> f64 {
    (0..rounds).map(|_| run()).fold(f64::INFINITY, f64::min)
}

fn peak_megabytes(directory: &Path, line: &str) -> f64 {
    seconds(directory, &format!("/usr/bin/time -f %M -o peak {line}"));
    fs::read_to_string(directory.join("peak")).unwrap().trim().parse::<f64>().unwrap() * 1024.0 / 1e6
}

pub fn derivation() {
    let scratch = tempfile::tempdir().unwrap();
    let here = scratch.path();
    for name in ["tmseries.mac", "geod.mac", "polyprint.mac"] {
        let source = Command::new("zcat").arg(format!("{MAXIMA_SOURCES}/{name}.gz")).output().unwrap();
        let source = String::from_utf8(source.stdout).unwrap();
        assert!(
            name == "polyprint.mac" || source.contains("\nmaxpow:8$"),
            "{name} is missing or has changed"
        );
        let order = if name == "geod.mac" { "\nmaxpow:8$" } else { "\nmaxpow:12$" };
        fs::write(here.join(name), source.replace("\nmaxpow:8$", order)).unwrap();
    }
    let maxima = best(3, || seconds(here, r#"maxima --very-quiet '--batch-string=load("tmseries.mac")$'"#));
    println!("| | Time | Peak memory |\n|---|---:|---:|\n| `tmseries.mac`, order 12 | {maxima:.2} s | |");
    let mut twelfth = None;
    for (arguments, rounds) in
        [("--order 12", 50), ("--order 30", 10), ("--order 100", 1), ("latitudes --order 30", 3)]
    {
        let line = format!("tmerc table {arguments} --format csv");
        let (time, peak) = (best(rounds, || seconds(here, &line)), peak_megabytes(here, &line));
        println!("| `tmerc table {arguments}` | {time:.4} s | {peak:.0} MB |");
        twelfth.get_or_insert(time);
    }
    println!("\nAt the same order, 12, that is {:.0}× as fast.", maxima / twelfth.unwrap());
    geodesics(here);
}

fn geodesics(here: &Path) {
    let maxima = best(2, || seconds(here, r#"maxima --very-quiet '--batch-string=load("geod.mac")$'"#));
    println!("\n| | Time | Peak memory | Of Maxima's time |\n|---|---:|---:|---:|");
    println!("| `geod.mac`, order 8 | {maxima:.2} s | | |");
    for order in [30, 64] {
        let line = format!("tmerc table geodesic --order {order} --format csv");
        let (time, peak) = (best(3, || seconds(here, &line)), peak_megabytes(here, &line));
        println!(
            "| `tmerc table geodesic --order {order}` | {time:.3} s | {peak:.0} MB | {:.3} |",
            time / maxima
        );
    }
}

pub fn command() {
    let scratch = tempfile::tempdir().unwrap();
    let here = scratch.path();
    for (name, count) in [("million", 1_000_000), ("ten-million", 10_000_000)] {
        let mut file = BufWriter::new(fs::File::create(here.join(name)).unwrap());
        Points::zone(count)
            .geographic()
            .for_each(|point| writeln!(file, "{:.9} {:.9}", point.lat, point.lon).unwrap());
    }
    let rows = fs::read_to_string(here.join("million")).unwrap();
    let rows: String =
        (1..).zip(rows.lines()).map(|(id, line)| format!("{id},{}\n", line.replace(' ', ","))).collect();
    fs::write(here.join("million.csv"), format!("id,lat,lon\n{rows}")).unwrap();
    let lines = [
        "TransverseMercatorProj -s --input-file million",
        "proj -r -f %.6f +proj=tmerc +ellps=WGS84 +k=0.9996 million",
        "tmerc project -s --input-file million",
        "tmerc project --input-file million",
        "tmerc project --input-file ten-million",
        "tmerc project --csv --crs utm million.csv",
    ];
    println!("| | Time | Peak memory |\n|---|---:|---:|");
    let times = lines.map(|line| {
        let time = best(if line.starts_with("tmerc") { 9 } else { 3 }, || seconds(here, line));
        println!("| `{line}` | {time:.3} s | {:.0} MB |", peak_megabytes(here, line));
        time
    });
    println!(
        "\n`tmerc project -s` is {:.0}× as fast as the first, and {:.1}× the second. The table is {:.1}× the second.",
        times[0] / times[2],
        times[1] / times[2],
        times[1] / times[5]
    );
    let one_core = seconds(here, "env RAYON_NUM_THREADS=1 tmerc testset --count 1000 --seed 1");
    println!("`tmerc testset` makes {:.0} points a second on one core, at 80 digits.", 1000.0 / one_core);
    let advice = best(3, || seconds(here, "tmerc advise --order 100 --tolerance 1mm"));
    println!("`tmerc advise --order 100 --tolerance 1mm` takes {advice:.2} s.");
}

/// The worst errors of each program, by `tmerc verify`.
pub fn scores() {
    const PROJ: &str = "+proj=tmerc +ellps=WGS84 +k=0.9996";
    let scratch = tempfile::tempdir().unwrap();
    let shell = |script: String| {
        fs::write(scratch.path().join("script"), format!("set -e; ({script}) > report")).unwrap();
        seconds(scratch.path(), "sh script");
        fs::read_to_string(scratch.path().join("report")).unwrap()
    };
    let both = |program: &str| [format!("{program} -p 10"), format!("{program} -p 10 -r")];
    let near = vec![
        ("PROJ", [format!("proj -r -f %.10f {PROJ}"), format!("proj -I -s -f %.15f {PROJ}")]),
        ("GeographicLib, series", both("TransverseMercatorProj -s")),
        ("`tmerc project -s`", both("tmerc project -s")),
        ("`tmerc project`", both("tmerc project")),
    ];
    let everywhere = vec![
        ("GeographicLib, exact", both("TransverseMercatorProj")),
        ("`tmerc project --exact`", both("tmerc project --exact")),
        ("`tmerc project`", both("tmerc project")),
    ];
    println!("| Region | Program | Forward | RMS | Reverse | RMS |\n|---|---|---:|---:|---:|---:|");
    for (region, limit, programs) in [("3900 km", "--distance 3900km", near), ("Everywhere", "", everywhere)]
    {
        shell(format!("tmerc testset --count 20000 --seed 1 --digits 20 {limit} --output-file set"));
        for (name, [forward, reverse]) in programs {
            let cells = [("1,2", forward, ""), ("3,4", reverse, "-r")].map(|(columns, program, flag)| {
                let report = shell(format!("grep -v '^#' set | cut -d ' ' -f {columns} | {program} | tmerc verify set - --double-inputs {flag}"));
                report.split_once("worst error ").unwrap().1.split_once(", over").unwrap().0.replace(", RMS", " |")
            });
            println!("| {region} | {name} | {} |", cells.join(" | "));
        }
    }
}
