//! Fits in integers, on every processor that we claim.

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
        assert!(tmerc(&format!("fit --crs 27700 {arguments}"), "").err.contains(cause), "{arguments}");
    }
}
