//! Pipes, full disks and files that are replaced.

use std::io::{BufRead, BufReader, Write};
use std::sync::mpsc;
use std::time::Duration;

use crate::support::*;

#[test]
fn each_line_is_answered_before_the_next_is_sent() {
    for (arguments, header) in [("", ""), ("--csv", "lat,lon\n")] {
        let scratch = Scratch::new();
        let mut child = scratch.command(&format!("tmerc project {arguments}")).spawn().unwrap();
        let (mut stdin, stdout) = (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
        let (sender, answers) = mpsc::channel();
        std::thread::spawn(move || {
            stdout.lines().skip(header.lines().count()).try_for_each(|line| sender.send(line.unwrap()))
        });
        write!(stdin, "{header}").unwrap();
        for _ in 0..5 {
            writeln!(stdin, "90, 0").unwrap();
            // The wait only stops a hang; it measures nothing.
            assert!(answers.recv_timeout(Duration::from_secs(120)).unwrap().contains("9997964.943021"));
        }
        drop(stdin);
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn a_closed_pipe_is_a_quiet_exit() {
    let scratch = Scratch::new();
    scratch.write("points", "1 2\n".repeat(100_000));
    for line in
        ["tmerc project points", "tmerc testset --count 1000000000", "tmerc table latitudes --order 16"]
    {
        let mut child = scratch.command(line).spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{line}: {output:?}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    tmerc("project --output-file /dev/full", "1 2\n").fails(1, "No space left");
    Scratch::new().run("sh -c 'tmerc table > /dev/full'").fails(1, "No space left");
}

#[cfg(unix)]
#[test]
fn a_descriptor_is_written_to_and_not_replaced() {
    let scratch = Scratch::new();
    scratch.write("log", "earlier\n");
    scratch.feed("sh -c 'tmerc project --output-file /dev/stdout >> log'", "0 0").ok();
    assert!(scratch.read("log").starts_with("earlier\n0.000000 "));
}

#[test]
fn a_table_can_be_its_own_output() {
    let scratch = Scratch::new();
    let (line, points) = ("project --csv -l 0", format!("lat,lon\n{}Oslo,\n", "1,2\n".repeat(50_000)));
    scratch.write("points", &points);
    scratch.run(&format!("tmerc {line} --input-file points --output-file points")).fails(1, "1 line");
    assert_eq!(scratch.read("points"), tmerc(line, &points).out);
}

#[test]
fn a_run_that_stops_leaves_the_old_output() {
    let scratch = Scratch::new();
    scratch.write("out", "old");
    scratch
        .feed("tmerc project --output-file out", format!("1 2\n{}", "1".repeat(10_000_000)))
        .fails(1, "line 2: it is longer than");
    scratch.run("tmerc project missing --output-file out").fails(1, "cannot read missing");
    assert_eq!((scratch.read("out").as_str(), scratch.path("").read_dir().unwrap().count()), ("old", 1));
}

#[cfg(unix)]
#[test]
fn a_redirection_onto_the_input_is_refused_under_any_name() {
    let scratch = Scratch::new();
    scratch.write("a", "lat,lon\n1,2\n");
    scratch.run("sh -c 'ln a hard && ln -s a soft'").ok();
    for line in [
        "--output-file a < a",
        "--output-file soft < hard",
        "a >> a",
        "< soft >> hard",
        "/dev/stdin < a 1<> a",
    ] {
        scratch.run(&format!("sh -c 'tmerc project --csv --crs utm {line}'")).fails(2, "one file");
        assert_eq!(scratch.read("a"), "lat,lon\n1,2\n", "{line}");
    }
}

#[cfg(unix)]
#[test]
fn an_interrupt_leaves_no_file_behind() {
    let scratch = Scratch::new();
    let mut child = scratch.command("tmerc project --output-file out").spawn().unwrap();
    let (_input, files) = (child.stdin.take(), || scratch.path("").read_dir().unwrap().count());
    while files() == 0 {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::sleep(Duration::from_millis(10));
    }
    scratch.run(&format!("sh -c 'kill -TERM {}'", child.id())).ok();
    assert!(!child.wait().unwrap().success() && files() == 0);
}
