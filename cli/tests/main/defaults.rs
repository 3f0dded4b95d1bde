//! What is refused by default, and that each remedy works when it is run.

use crate::support::{Scratch, assert_near, numbers, tmerc};

/// The options that a message offers in brackets, as in `(--shift none)`.
fn remedies(message: &str) -> Vec<String> {
    message.split("(--").skip(1).map(|rest| format!("--{}", rest.split(')').next().unwrap())).collect()
}

#[test]
fn every_remedy_works_when_it_is_run() {
    let wrong_signs =
        "'+proj=tmerc +lon_0=15.8 +ellps=bessel +towgs84=414.1,41.3,603.1,0.855,-2.141,7.023,0'";
    let refusals = [
        ("project --crs 27700".to_owned(), "52 -1", 2),
        ("project -r --crs 27700".to_owned(), "400000 300000", 2),
        ("project --crs '+proj=utm +zone=30 +ellps=intl +towgs84=-87,-98,-121'".to_owned(), "40 -3", 2),
        ("project --from 4326 --crs 29903".to_owned(), "45.5 -3", 1),
        ("project --from 4326 --crs 2433".to_owned(), "30 111", 1),
        (format!("project --from 4326 --crs {wrong_signs}"), "58 15", 1),
        ("fit --crs 27700 --tolerance 1m".to_owned(), "", 2),
        ("fit --crs 25833 --tolerance 1km --bounds 52,13,53,14".to_owned(), "", 2),
        ("fit --from 4326 --crs 26711 --tolerance 1m".to_owned(), "", 1),
        ("table --projection --format c --crs 27700".to_owned(), "", 1),
        ("advise --crs 25833 --tolerance 1m --bounds 52,13,53,14".to_owned(), "", 1),
        ("plot --crs 25833 --tolerance 1m --bounds 52,13,53,14".to_owned(), "", 1),
    ];
    for (line, input, count) in refusals {
        let refused = tmerc(&line, input);
        assert_ne!(refused.status, Some(0), "{line}");
        assert_eq!(remedies(&refused.err).len(), count, "{line}: {}", refused.err);
        for remedy in remedies(&refused.err) {
            let kept =
                if remedy.starts_with("--bounds") { line.split(" --bounds").next().unwrap() } else { &line };
            tmerc(&format!("{kept} {remedy}"), input).ok();
        }
    }
}

#[test]
fn advice_needs_no_datum_and_its_fit_can_be_run() {
    let advice = tmerc("advise --crs 27700 --tolerance 1m", "");
    assert_eq!(advice.err, "");
    let text = advice.ok();
    Scratch::new().run(text.lines().find(|line| line.contains("tmerc fit")).unwrap()).ok();
}

#[test]
fn a_fit_on_its_own_datum_names_that_in_its_command_and_is_proved() {
    let scratch = Scratch::new();
    scratch.run("tmerc fit --crs 27700 --shift none --tolerance 1m --format json --output-file a.json").ok();
    let stored: serde_json::Value = serde_json::from_str(&scratch.read("a.json")).unwrap();
    assert_eq!(scratch.run(stored["command"].as_str().unwrap()).ok(), scratch.read("a.json"));
    scratch.run("tmerc prove a.json").ok();
}

#[test]
fn a_slip_is_an_error_for_its_point_unless_it_is_taken_as_given() {
    let slips = [
        ("--crs 25833", "52.5 13.4", "13.4 52.5", "swapping"),
        ("--crs 25833 --from 4326 --shift 1149", "52.5 13.4", "13.4 52.5", "swapping"),
        ("--crs '+proj=utm +zone=33'", "60 13.4", "13.4 60", ""),
        ("--crs 25833 -r", "391390 5817855", "52.5 13.4", "degrees"),
        ("--crs 27700 --shift none -r", "0 0", "52.5 -1.5", "degrees"),
        ("--crs 25832 -r", "500000 5500000", "3500000 5500000", "prefix"),
        ("--crs 31467 --shift none -r", "3500000 5500000", "500000 5500000", "prefix"),
        ("--crs 32633 -r", "33U 391390 5817855", "32U 391390 5817855", "zone"),
        ("--crs 32633 -r", "33U 391390 5300000", "33X 391390 5817855", "band"),
        ("--crs utm -r", "11s 385000 6768000", "11s 385000 3768000", "band S"),
        ("--crs utm", "52.5 13.4", "52.5 01324.00", "packed"),
        ("-l 80", "52.5 441", "52.5 -999", "longitude"),
    ];
    for (options, good, bad, cause) in slips {
        let input = format!("{good}\n{bad}\n");
        if !cause.is_empty() {
            let refused = tmerc(&format!("project {options}"), &input).fails(1, cause);
            let lines = Vec::from_iter(refused.out.lines().map(|line| line.starts_with("ERROR")));
            assert_eq!(lines, [false, true], "{options}");
        }
        tmerc(&format!("project {options} --as-given"), &input).ok();
    }
    // Without a known area, a swap cannot be told from a distant point.
    assert!(tmerc("project --crs '+proj=tmerc +lon_0=15'", "13.4 52.5").err.contains("warning"));
}

#[test]
fn the_surveyors_form_is_read_where_it_is_announced() {
    let expected = numbers(&tmerc("project -l 114", "30:41:25.36 114:10\n").ok());
    assert_near(&numbers(&tmerc("project -l 114 --angles dd.mmss", "30.412536 114.1").ok()), &expected, 1e-6);
    tmerc("project --angles dd.mmss", "30.7 1").fails(1, "below 60");
    for header in
        ["lat (dd.mmss);lon (ddd.mmss)", "Lat_D.MMSS;Lon_D.MMSS", "Breite GG,MMSSss;Länge GG,MMSSss"]
    {
        let table = tmerc("project -l 114 --csv", format!("{header}\n30.412536;114.1\n")).ok();
        assert_near(&numbers(&table.lines().nth(1).unwrap().replace(';', " "))[2..], &expected, 1e-6);
    }
    for header in ["lat (dd.mm);lon (dd.mm)", "lat dd mmss;lon dd mmss"] {
        tmerc("project -l 114 --csv", format!("{header}\n30.41;114.1\n")).fails(1, "--angles");
    }
}

#[test]
fn a_datum_column_must_name_the_datum_of_the_input() {
    let table =
        "lat,lon,Datum,Vertical datum\n44,-93,NAD27,WGS84\n44,-93,,\n44,-93,31.12.2020,\n44,-93,NAD83,\n";
    let errors = |options: &str| {
        let output = tmerc(&format!("project --csv {options}"), table).out;
        Vec::from_iter(output.lines().skip(1).map(|row| row.contains("ERROR")))
    };
    assert_eq!(errors("--crs utm"), [true, false, false, false]);
    assert_eq!(errors("--crs 26915 --from 4267"), [false, false, false, true]);
    assert_eq!(errors("--crs utm --as-given"), [false; 4]);
}

#[test]
fn heights_change_their_unit_or_are_refused() {
    let systems = "project -p 3 --from EPSG:26910+6360 --crs EPSG:26910+5703";
    assert!(tmerc(systems, "500000 5000000 1000 mast").ok().ends_with(" 304.801 mast\n"));
    assert!(tmerc(&format!("{systems} -r"), "500000 5000000 304.8006").ok().ends_with(" 1000.000\n"));
    let table = tmerc(&format!("{systems} --csv"), "E,N,Elev\n500000,5000000,1000\n").ok();
    assert!(table.contains("scale,height\n") && table.ends_with(",304.801\n"), "{table}");
    let surfaces = "project --from EPSG:26910+5702 --crs EPSG:26910+5703";
    tmerc(surfaces, "500000 5000000").ok();
    tmerc(surfaces, "500000 5000000 1000").fails(1, "heights are measured from");
    tmerc(&format!("{surfaces} --csv"), "E,N,Z\n500000,5000000,1000\n").fails(1, "heights are measured from");
}

#[test]
fn no_output_replaces_a_file_that_is_read() {
    let scratch = Scratch::new();
    let files =
        [("a.prj", "EPSG:32633"), ("b.prj", "EPSG:4326"), ("a.gsb", "NUM_OREC"), ("a.txt", "52 13\n")];
    files.iter().for_each(|(name, text)| scratch.write(name, text));
    for line in [
        "project --crs a.prj a.txt --output-file a.txt",
        "project --crs a.prj a.txt --output-file ./a.prj",
        "project --csv --crs a.prj --from b.prj a.txt --output-file b.prj",
        "project --crs 31467 --from 4326 --shift a.gsb a.txt --output-file a.gsb",
        "fit --crs 32633 --from b.prj --tolerance 1m --output-file b.prj",
        "table --projection --format c --crs a.prj --output-file a.prj",
        "plot --crs a.prj --tolerance 1m --output-file a.prj",
    ] {
        scratch.run(&format!("tmerc {line}")).fails(2, "would be lost");
    }
    files.iter().for_each(|(name, text)| assert_eq!(scratch.read(name), *text));
}

#[cfg(unix)]
#[test]
fn a_limit_on_file_size_leaves_the_old_file_and_no_other() {
    let scratch = Scratch::new();
    scratch.write("a.txt", "old");
    scratch.run("sh -c 'ulimit -f 1; tmerc table --order 12 --output-file a.txt'").fails(1, "cannot write");
    assert_eq!(scratch.read("a.txt"), "old");
    assert_eq!(std::fs::read_dir(scratch.path("")).unwrap().count(), 1);
}

#[test]
fn input_past_a_limit_is_refused_by_its_start() {
    tmerc("table --order 100 -e 6378137 1e-4000 --digits 5", "").fails(2, "digits");
    let scratch = Scratch::new();
    std::fs::File::create(scratch.path("vast.gsb")).unwrap().set_len(1 << 30).unwrap();
    scratch
        .run("tmerc project --from 4326 --crs 31467 --shift vast.gsb")
        .fails(2, "neither a GeoTIFF grid nor");
}
