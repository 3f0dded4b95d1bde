//! The projections, called as libraries, on one thread.

use tm::{Exact, Series, TransverseMercator, VectorLevel};

use crate::contenders::{self, Contender, GRID, batch, single};
use crate::points::Points;

const MILLION: usize = 1_000_000;

/// Prints one row for each contender, with speed-ups over the first, and errors on the `scored` sets.
pub fn report(mut field: Vec<Contender>, timed: &Points, rounds: usize, scored: &[(&str, &Points)]) {
    let times = timed.race(&mut field, rounds);
    let headings: String = scored.iter().map(|(name, _)| format!(" Error, {name} |")).collect();
    println!("| | Forward | Reverse | Speed-up |{headings}\n|---|{}", "---:|".repeat(3 + scored.len()));
    for (contender, [forward, reverse]) in field.iter_mut().zip(&times) {
        let errors: String =
            scored.iter().map(|(_, points)| format!(" {} |", points.worst_error(contender))).collect();
        let ratios = format!("{:.2}×, {:.2}×", times[0][0] / forward, times[0][1] / reverse);
        println!("| {} | {forward:.2} ns | {reverse:.2} ns | {ratios} |{errors}", contender.name);
    }
}

pub fn series() {
    let sixth = Series::<6>::new(GRID).unwrap();
    let mut field = vec![
        contenders::proj("PROJ", false),
        contenders::proj("PROJ `+approx`", true),
        contenders::geographiclib("GeographicLib series", false),
        contenders::geodesy(),
        contenders::proj4rs(),
        contenders::proj_core(),
        contenders::oxigdal(),
        contenders::utm(),
        single("**`Series<6>`**, one point at a time", sixth),
    ];
    for level in VectorLevel::available() {
        field.push(batch(&format!("**`Series<6>`**, batch, {level}"), sixth.with_vector_level(level), false));
    }
    field.push(batch("**`Series<6>`**, batch, with convergence and scale", sixth, true));
    let zone = Points::zone(MILLION);
    report(field, &zone, 9, &[("zone", &zone), ("Greenland", &Points::greenland())]);
    let [forward, reverse] = Points::zone(10 * MILLION).race(&mut [batch("", sixth, false)], 9)[0];
    println!(
        "\nA batch of ten million points takes {forward:.1} ns a point forward, and {reverse:.1} ns in reverse."
    );
}

pub fn exact() {
    let field = vec![
        contenders::geographiclib("GeographicLib exact", true),
        single("**tm** `Exact`", Exact::new(GRID).unwrap()),
        batch("**tm** `TransverseMercator`, batch", TransverseMercator::new(GRID).unwrap(), false),
    ];
    let globe = Points::globe(MILLION / 10);
    report(field, &globe, 15, &[("globe", &globe)]);
}

mod millimetre {
    tm::coefficients!(tolerance = "1 mm", distance = "1000 km", ellipsoid = "WGS84");
}

pub fn orders() {
    fn both<const N: usize>(name: &str) -> [Contender; 2] {
        let series = Series::<N>::new(GRID).unwrap();
        [
            single(&format!("{name}, one point at a time"), series),
            batch(&format!("{name}, batch"), series, false),
        ]
    }
    let orders = [
        both::<8>("Order 8"),
        both::<{ millimetre::ORDER }>("Order 3"),
        both::<6>("Order 6"),
        both::<30>("Order 30"),
    ];
    let (singles, batches) = orders.into_iter().map(<(Contender, Contender)>::from).unzip();
    // Few enough points to stay in the cache, so that memory does not hide the difference.
    let zone = Points::zone(MILLION / 50);
    report(singles, &zone, 500, &[("zone", &zone)]);
    println!();
    report(batches, &zone, 2000, &[("zone", &zone)]);
}
