//! Fits in integers, on every processor that we claim.

use tm::Projection;

use crate::support::*;

#[test]
#[ignore = "needs gcc for the host and for Arm, and QEMU"]
fn every_language_and_processor_gives_the_same_bits() {
    let (scratch, drivers) = (Scratch::new(), format!("{ROOT}/cli/tests/drivers"));
    for (format, file) in [("c", "fit.h"), ("rust", "fit.rs")] {
        scratch.run(&format!("tmerc fit --from 4326 --crs 27700 --tolerance 1cm --integer --format {format} --output-file {file}")).ok();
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
