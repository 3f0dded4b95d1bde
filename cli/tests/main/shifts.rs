//! `--from`, and NTv2 files beside PROJ.

use proptest::prelude::*;
use tm::crs::{Place, ShiftGrid};

use crate::support::*;

/// The values are PROJ's, for the operation that is named.
#[test]
fn the_operation_is_chosen_and_named() {
    let in_bavaria = "'+proj=tmerc +lon_0=12 +x_0=4500000 +ellps=bessel'";
    let by_numbers = format!("4326 --crs {in_bavaria} --shift=598.1,73.7,418.2,0.202,0.045,-2.455,6.7");
    for (systems, point, expected, note) in [
        (
            "4326 --crs 27700",
            "51.4778 -0.0015",
            [538_883.157_9, 177_320.306],
            "EPSG:1314, with a stated accuracy of 2 m",
        ),
        ("4326 --crs 27700", "51.4778 -0.0015", [538_883.157_9, 177_320.306], "OSTN15_NTv2_OSGBtoETRS.tif"),
        ("28355 --crs 7855", "320704 5812911", [320_704.490_8, 5_812_912.472], "EPSG:8048"),
        ("4326 --crs 2039 --shift EPSG:9676", "31.7683 35.2137", [220_333.464_9, 630_626.134], "EPSG:9676"),
        (
            "4326 --crs 31281 --shift EPSG:1618",
            "47.2692 11.4041",
            [81_052.108_2, 5_237_259.259_6],
            "EPSG:1618",
        ),
        (&by_numbers, "48.1374 11.5755", [4_468_513.485_7, 5_333_350.268_4], "no stated accuracy"),
        (
            "4326 --crs '+proj=utm +zone=30 +ellps=intl +towgs84=-87,-98,-121'",
            "43.263 -2.935",
            [505_377.823_6, 4_790_233.084_3],
            "-87,-98,-121",
        ),
        ("3857 --crs 2193", "19455000 -5055000", [1_747_980.415_9, 5_427_701.457_5], "NZGD2000"),
    ] {
        assert_near(
            &numbers(&tmerc(&format!("project --from {systems}"), point).fails(0, note).out),
            &expected,
            2e-4,
        );
    }
    assert_eq!(tmerc("project --from 25832 --crs 25833", "714984.236 5542944.019").err, "");
    let listed = tmerc("shifts --from 4326 --crs 27700", "").ok();
    assert!(listed.starts_with("EPSG:1314 ") && listed.contains("\nEPSG:1195 "), "{listed}");
}

#[test]
fn no_shift_is_guessed() {
    for (systems, cause) in [
        ("4326 --crs '+proj=tmerc +ellps=bessel'", "--shift none"),
        ("4326 --crs 27700 --shift EPSG:1133", "does not lead between"),
        ("4230 --crs 27700 --shift 1,2,3", "which way"),
        ("2154 --crs 25831", "Lambert"),
    ] {
        assert_eq!(tmerc(&format!("project --from {systems}"), "52 -1").fails(2, cause).out, "");
    }
    tmerc("project --from 4326 --crs 27700 --shift EPSG:1198", "51.5 0").fails(0, "1 point is outside");
}

#[test]
fn a_table_from_a_grid_keeps_its_own_columns() {
    let printed =
        tmerc("project --csv --from 25832 --crs 25833 -p 2", "easting,northing\n714984.236,5542944.019\n")
            .ok();
    assert!(printed.starts_with(
        "easting,northing,easting_2,northing_2,convergence,scale\n714984.236,5542944.019,285015.76,"
    ));
}

/// A parent from 5° to 15° E and 45° to 55° N, its child and its grandchild, each with shifts of its own.
fn nested(is_big_endian: bool) -> Vec<u8> {
    let ordered =
        |bytes: &[u8]| if is_big_endian { bytes.iter().rev().copied().collect() } else { bytes.to_vec() };
    let record = |key: &str, mut value: Vec<u8>| {
        value.resize(8, 0);
        [format!("{key:8}").into_bytes(), value].concat()
    };
    let text = |key, value: &str| record(key, format!("{value:8}").into_bytes());
    let whole = |key, value: i32| record(key, ordered(&value.to_le_bytes()));
    let real = |key, value: f64| record(key, ordered(&value.to_le_bytes()));
    let mut parts =
        vec![whole("NUM_OREC", 11), whole("NUM_SREC", 11), whole("NUM_FILE", 3), text("GS_TYPE", "SECONDS")];
    parts.extend([text("VERSION", "NTv2.0"), text("SYSTEM_F", "DHDN90"), text("SYSTEM_T", "ETRS89")]);
    parts.extend([
        real("MAJOR_F", 6377397.155),
        real("MINOR_F", 6356078.963),
        real("MAJOR_T", 6378137.0),
        real("MINOR_T", 6356752.314),
    ]);
    for (name, parent, half, step) in
        [("TOP", "NONE", 5.0, 1.0), ("MIDDLE", "TOP", 2.0, 0.5), ("LOW", "MIDDLE", 0.5, 0.125)]
    {
        let count = (2.0 * half / step) as i32 + 1;
        parts.extend([
            text("SUB_NAME", name),
            text("PARENT", parent),
            text("CREATED", ""),
            text("UPDATED", ""),
        ]);
        let edges = [
            ("S_LAT", 50.0 - half),
            ("N_LAT", 50.0 + half),
            ("E_LONG", -10.0 - half),
            ("W_LONG", -10.0 + half),
        ];
        parts.extend(
            edges
                .into_iter()
                .chain([("LAT_INC", step), ("LONG_INC", step)])
                .map(|(key, degrees)| real(key, degrees * 3600.0)),
        );
        parts.push(whole("GS_COUNT", count * count));
        for node in 0..count * count {
            let shifts = [
                -4.0 + (node as f32 * 0.7).sin() * step as f32,
                3.0 + (node as f32).cos() * step as f32,
                0.0,
                0.0,
            ];
            parts.extend(shifts.map(|seconds| ordered(&seconds.to_le_bytes())));
        }
    }
    parts.push(text("END", ""));
    parts.concat()
}

#[test]
#[ignore = "needs PROJ and its grids"]
fn ntv2_files_agree_with_proj_both_ways() {
    let scratch = Scratch::new();
    scratch.write("little.gsb", nested(false));
    scratch.write("big.gsb", nested(true));
    let own = |name: &str| scratch.path(name).display().to_string();
    for (file, from, to, [lat, lon], reach) in [
        ("/usr/share/proj/BETA2007.gsb".to_owned(), 4314, 25832, [51.0, 10.0], 3.0),
        ("/usr/share/proj/ntf_r93.gsb".to_owned(), 4275, 25831, [46.0, 2.5], 3.5),
        ("/usr/share/proj/nzgd2kgrid0005.gsb".to_owned(), 4272, 2193, [-41.0, 173.0], 5.0),
        (own("little.gsb"), 4314, 25832, [50.0, 10.0], 3.1),
        (own("big.gsb"), 4314, 25832, [50.0, 10.0], 3.1),
    ] {
        let along = |at: i32| reach * (f64::from(at) / 10.5).powi(3) + 0.011;
        let points: String = (-10..=10)
            .flat_map(|i| (-10..=10).map(move |j| format!("{} {}\n", lat + along(i), lon + along(j))))
            .collect();
        let grid = scratch
            .run(&format!("projinfo EPSG:{to} -o PROJ -q"))
            .ok()
            .replace("+type=crs", "")
            .replace("+towgs84=0,0,0,0,0,0,0", "");
        let cct = format!(
            "-d 12 -z 0 -t 0 +proj=pipeline +step +proj=axisswap +order=2,1 +step +proj=unitconvert +xy_in=deg +xy_out=rad +step +proj=hgridshift +grids={file} +step {grid}"
        );
        let ours = format!("tmerc project -p 8 --from EPSG:{from} --crs EPSG:{to} --shift {file}");
        let pairs = |text: String| Vec::from_iter(text.lines().flat_map(|line| numbers(line)[..2].to_vec()));
        let there = pairs(scratch.feed(&format!("cct {cct}"), &points).ok());
        assert_near(&pairs(scratch.feed(&ours, &points).ok()), &there, 1e-4);
        let lengths: String = there.chunks(2).map(|pair| format!("{} {}\n", pair[0], pair[1])).collect();
        let back = pairs(scratch.feed(&format!("cct -I {cct}"), &lengths).ok());
        assert_near(&pairs(scratch.feed(&format!("{ours} -r"), &lengths).ok()), &back, 9e-10);
    }
}

#[test]
fn a_file_with_no_ellipsoids_or_with_a_child_first_is_read_as_proj_reads_it() {
    const RECORD: usize = 16;
    let (whole, scratch) = (nested(false), Scratch::new());
    let mut blank = whole.clone();
    for record in 5..11 {
        blank[RECORD * record + 8..][..8].fill(if record < 7 { b' ' } else { 0 });
    }
    let starts =
        Vec::from_iter((0..whole.len()).step_by(RECORD).filter(|&at| whole[at..].starts_with(b"SUB_NAME")));
    let (head, parent, rest) = (&whole[..starts[0]], &whole[starts[0]..starts[1]], &whole[starts[1]..]);
    let (children, end) = rest.split_at(rest.len() - RECORD);
    scratch.write("whole.gsb", &whole);
    scratch.write("blank.gsb", blank);
    scratch.write("child-first.gsb", [head, children, parent, end].concat());
    for systems in ["--from 4314 --crs 25832", "--from 4258 --crs 31467"] {
        let through = |file: &str| {
            scratch.feed(&format!("tmerc project {systems} --shift {file}.gsb"), "50.1 10.1\n48 8\n").ok()
        };
        assert_eq!([through("blank"), through("child-first")], [through("whole"), through("whole")]);
    }
}

#[test]
fn a_file_is_never_extrapolated_cut_short_or_fitted() {
    let scratch = Scratch::new();
    scratch.write("own.gsb", nested(false));
    scratch.write("short.gsb", &nested(false)[..3000]);
    let systems = "--from EPSG:4314 --crs EPSG:25832 --shift";
    assert!(scratch.feed(&format!("tmerc project {systems} own.gsb"), "50 10").err.contains("DHDN90"));
    assert!(scratch.feed(&format!("tmerc project {systems} own.gsb"), "56 10").out.contains("outside"));
    assert_ne!(scratch.feed(&format!("tmerc project {systems} short.gsb"), "50 10").status, Some(0));
    assert!(scratch.run(&format!("tmerc fit --tolerance 1m {systems} own.gsb")).err.contains("kink"));
}

proptest! {
    #![proptest_config(proptest::test_runner::Config {
        cases: 20_000,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1912),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn a_damaged_file_is_refused_or_gives_a_shift_of_a_datum(
        is_big_endian: bool,
        damage in prop::collection::vec((prop_oneof![0..352_usize, 2288..2464_usize, 0..5248_usize], any::<u8>()), 1..5),
        length in prop_oneof![9 => Just(usize::MAX), 1 => 0..5248_usize],
        lon in 4.0..16.0,
        lat in 44.0..56.0,
    ) {
        static FILES: std::sync::LazyLock<[Vec<u8>; 2]> = std::sync::LazyLock::new(|| [false, true].map(nested));
        let mut bytes = FILES[usize::from(is_big_endian)].clone();
        damage.into_iter().for_each(|(at, byte)| bytes[at] = byte);
        bytes.truncate(length);
        let point = Place { lat, lon };
        for found in ShiftGrid::from_bytes(&bytes).iter().flat_map(|file| [file.forward(point), file.reverse(point)]).flatten() {
            prop_assert!((found.lon - lon).abs() <= 1.0 && (found.lat - lat).abs() <= 1.0);
        }
    }
}

#[test]
fn every_edge_is_inside_however_the_bounds_wrap() {
    for bounds in ["351,49.75,2.01,61", "-9,49.75,-357.99,61", "-9,49.75,2.01,61"] {
        let fit =
            format!("fit --crs EPSG:27700 --shift none --bounds={bounds} --tolerance 1mm --format json");
        let about: serde_json::Value = serde_json::from_str(&tmerc(&fit, "").ok()).unwrap();
        let region: Vec<f64> = serde_json::from_value(about["bounds"].clone()).unwrap();
        let grid = "EPSG:27700".parse::<tm::crs::Crs>().unwrap().grid().clone();
        let region = tm_model::Region::new(region[0], region[1], region[2], region[3]).unwrap();
        let fit = tm_fit::Fit::with(&grid, region, 1e-3, &Default::default()).unwrap();
        assert!(
            [2.01, -9.0, 351.0, -357.99].iter().all(|&lon| fit.forward([55.0, lon])[0].is_finite()),
            "{bounds}"
        );
    }
}
