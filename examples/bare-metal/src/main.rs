//! A receiver's position in, and the British grid out, with no floating point.
#![no_std]
#![no_main]

use cortex_m as _;
use cortex_m_semihosting::{debug, hprintln};

mod grid {
    tm::fit!(from = "EPSG:4326", crs = "EPSG:27700", tolerance = "1 cm", integer = true);
}

/// Stands for a receiver's driver: a latitude and a longitude in 10⁻⁷ degrees.
fn position() -> (i32, i32) {
    core::hint::black_box((514_778_000, -15_000))
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let (lat, lon) = position();
    match grid::forward(lat, lon) {
        Some((easting, northing)) => hprintln!("{} mm east, {} mm north", easting, northing),
        None => hprintln!("outside Great Britain"),
    }
    stop(debug::EXIT_SUCCESS)
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    stop(debug::EXIT_FAILURE)
}

fn stop(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}
