//! Fits in integers, on every processor that we claim.

use tm::Projection;

use crate::support::*;

#[test]
#[ignore = "needs gcc for the host and for Arm, and QEMU"]
fn every_language_and_processor_gives_the_same_bits() {
    have_the_same_bits("--from 4326 --crs 27700");
    have_the_same_bits("--crs 32630");
}

fn have_the_same_bits(system: &str) {
    let (scratch, drivers) = (Scratch::new(), format!("{ROOT}/cli/tests/drivers"));
    for (format, file) in [("c", "fit.h"), ("rust", "fit.rs")] {
        scratch
            .run(&format!(
                "tmerc fit {system} --tolerance 1cm --integer --format {format} --output-file {file}"
            ))
            .ok();
    }
    let run = |line: &str| scratch.run(&format!("sh -c '{}'", with_tools(line)));
    // Both builds stop at any overflow.
    let host = run(&format!(
        "gcc -std=c99 C_FLAGS -fsanitize=undefined -fno-sanitize-recover -I. {drivers}/integer.c -o c && ./c"
    ))
    .ok();
    assert_eq!(
        run(&format!(
            "cp {drivers}/integer.rs . && rustc -D warnings -C overflow-checks integer.rs && ./integer"
        ))
        .ok(),
        host
    );
    for (core, board) in [("cortex-m0", "microbit"), ("cortex-m4", "mps2-an386")] {
        let link = "-nostdlib -Wl,--section-start=.vectors=0,-Ttext=0x100,-e,reset";
        run(&format!("arm-none-eabi-gcc -Os -mthumb -mcpu={core} -ffreestanding {link} -I. {drivers}/integer.c -lgcc -o image")).ok();
        let qemu = "-display none -serial none -monitor none -nic none -chardev stdio,id=out -semihosting-config enable=on,chardev=out";
        assert_eq!(
            run(&format!("timeout 60 qemu-system-arm -M {board} {qemu} -kernel image")).ok(),
            host,
            "{core}"
        );
    }
}

#[test]
fn what_integers_cannot_do_is_named() {
    for (arguments, cause) in [
        ("--tolerance 1mm --integer", "5 mm"),
        ("--tolerance 1cm --integer --format python", "c or rust"),
        ("--tolerance 1cm --integer --factors", "no factors"),
        ("--tolerance 1cm --integer --from 29903", "not from a grid"),
        ("--tolerance 1cm --float f32", "--integer"),
    ] {
        assert!(
            tmerc(&format!("fit --crs 27700 --shift none {arguments}"), "").err.contains(cause),
            "{arguments}"
        );
    }
}

/// The reverse is held against the exact mapping, at points that are no whole number of 10⁻⁷ degrees.
#[test]
#[ignore = "needs gcc"]
fn the_reverse_keeps_its_own_bound() {
    let (scratch, request) =
        (Scratch::new(), "fit --crs 32648 --bounds 104,1,106,2 --tolerance 5mm --integer");
    scratch.run(&format!("tmerc {request} --format c --output-file fit.h")).ok();
    scratch.write(
        "main.c",
        r#"#include <stdio.h>
#include "fit.h"
int main(void) {
    printf("%d %d\n", TM_ERROR_MM, TM_REVERSE_ERROR_MM);
    for (long long i = 0; i < 20000; i++) {
        long long x = 390000000 + i * 10993, y = 111000000 + i * 7919 % 20000 * 5483;
        int32_t lat, lon;
        if (!tm_reverse(x, y, &lat, &lon)) return 1;
        printf("%lld %lld %d %d\n", x, y, lat, lon);
    }
}"#,
    );
    let printed = scratch.run("sh -c 'gcc main.c -o main && ./main'").ok();
    let exact = tm::Exact::new(tm::Grid::from(&"EPSG:32648".parse::<tm::crs::Crs>().unwrap())).unwrap();
    let miss = |line: &str| {
        let [x, y, lat, lon] = numbers(line)[..] else { panic!("{line}") };
        let (back, factors) =
            exact.forward_with_factors(tm::LatLon { lat: lat / 1e7, lon: lon / 1e7 }).unwrap();
        (back.easting - x / 1e3).hypot(back.northing - y / 1e3) / factors.scale
    };
    let worst = printed.lines().skip(1).map(miss).fold(0.0, f64::max);
    let about: serde_json::Value =
        serde_json::from_str(&tmerc(&format!("{request} --format json"), "").ok()).unwrap();
    let stated = about["reverse_error_m"].as_f64().unwrap();
    assert!(about["error_m"].as_f64().unwrap() < worst && worst <= stated && stated < 1.5 * worst, "{worst}");
    assert_eq!(numbers(printed.lines().next().unwrap()), [5.0, (stated * 1e3).ceil()]);
    assert_eq!(about["length_unit"], "millimetre");
}

/// The worst true distances in metres, forward and in reverse, over a lattice that takes in the corners and the edges.
fn worst_errors(code: u32, request: &str, [west, south, east, north]: [i64; 4]) -> [f64; 2] {
    let scratch = Scratch::new();
    scratch.run(&format!("tmerc {request} --format c --output-file fit.h")).ok();
    let main = format!(
        r#"#include <stdio.h>
#include "fit.h"
int main(void) {{
    for (long long i = 0; i < 301 * 61; i++) {{
        int32_t lat = {south}LL * 10000000 + ({north} - ({south})) * 10000000LL * (i / 61) / 300, back_lat, back_lon;
        int32_t lon = {west}LL * 10000000 + ({east} - ({west})) * 10000000LL * (i % 61) / 60;
        int64_t x, y, near_x, near_y;
        if (!tm_forward(lat, lon, &x, &y) || !tm_reverse(x, y, &back_lat, &back_lon)) return 1;
        // Half a step away, the angles are rounded most.
        near_x = x + i % 13 - 6, near_y = y + i % 11 - 5;
        if (!tm_reverse(near_x, near_y, &back_lat, &back_lon)) near_x = x, near_y = y;
        printf("%d %d %lld %lld ", lat, lon, (long long)x, (long long)y);
        printf("%d %d %lld %lld\n", back_lat, back_lon, (long long)near_x, (long long)near_y);
    }}
}}"#
    );
    scratch.write("main.c", &main);
    let printed =
        scratch.run("sh -c 'gcc -fsanitize=undefined -fno-sanitize-recover main.c -o main && ./main'").ok();
    let exact = tm::Exact::new(tm::Grid::from_crs(&format!("EPSG:{code}")).unwrap()).unwrap();
    let miss = |row: &[f64]| {
        let (image, factors) =
            exact.forward_with_factors(tm::LatLon { lat: row[0] / 1e7, lon: row[1] / 1e7 }).unwrap();
        (image.easting - row[2] / 1e3).hypot(image.northing - row[3] / 1e3) / factors.scale
    };
    let rows = printed.lines().map(numbers);
    rows.fold([0.0; 2], |[forward, reverse], row| {
        [miss(&row[..4]).max(forward), miss(&row[4..]).max(reverse)]
    })
}

#[test]
#[ignore = "needs gcc"]
fn a_whole_zone_keeps_its_bounds_both_ways() {
    for (code, bounds @ [west, south, east, north], tolerance, has_room) in [
        (32618, [-78, 0, -72, 84], 0.01, true),
        (32718, [-78, -80, -72, 0], 0.01, true),
        (32660, [174, 0, 180, 84], 0.01, true),
        (32601, [-180, 0, -174, 84], 0.005, false),
        (32631, [0, -80, 6, 84], 0.02, true),
        (32618, [-73, 0, -72, 84], 0.01, true),
    ] {
        let request = format!(
            "fit --crs {code} --bounds={west},{south},{east},{north} --tolerance {tolerance}m --integer"
        );
        let printed = tmerc(&format!("{request} --format json"), "").ok();
        let about: serde_json::Value = serde_json::from_str(&printed).unwrap();
        let stated = ["error_m", "reverse_error_m"].map(|key| about[key].as_f64().unwrap());
        let found = worst_errors(code, &request, bounds);
        assert!(stated[0] <= tolerance && (stated[1] <= tolerance) == has_room, "{request}: {stated:?}");
        assert!(
            (0..2).all(|way| found[way] <= stated[way] && stated[way] < 2.0 * found[way]),
            "{request}: {found:?}"
        );
        let scratch = Scratch::new();
        scratch.write("fit.json", &printed);
        scratch.run("tmerc prove fit.json").ok();
    }
}
