//! Fits and UTM beside the series, and emitted code beside its peers.

use std::fs;
use std::hint::black_box;
use std::time::Instant;

use tm::{GridPoint, LatLon, Series, Utm, VectorLevel};

use crate::contenders::{self, GRID, batch, contender, single};
use crate::library::report;
use crate::points::Points;
use crate::processes::{ROOT, best, output, seconds};

const CRS: &str = "+proj=tmerc +ellps=WGS84 +k=0.9996";

macro_rules! zones {
    ($($name:ident $tolerance:literal),*) => {$(
        mod $name {
            tm::fit!(crs = "+proj=tmerc +ellps=WGS84 +k=0.9996", bounds = [-3, -80, 3, 84], tolerance = $tolerance);
        }
    )*};
}
zones!(metre "1 m", millimetre "1 mm", micrometre "1 µm");

pub fn fits() {
    let (sixth, zone) = (Series::<6>::new(GRID).unwrap(), Points::zone(100_000));
    let name = |tolerance: &str, [forward, reverse]: [usize; 2]| {
        format!("Fit to {tolerance}, {forward} and {reverse} terms")
    };
    let names = [name("1 m", metre::TERMS), name("1 mm", millimetre::TERMS), name("1 µm", micrometre::TERMS)];
    println!("Batches of 100,000 points:\n");
    let field = vec![
        batch("`Series<6>`", sixth, false),
        batch(&names[0], metre::PROJECTION, false),
        batch(&names[1], millimetre::PROJECTION, false),
        batch(&names[2], micrometre::PROJECTION, false),
    ];
    report(field, &zone, 300, &[("zone", &zone)]);
    println!("\nOne point at a time:\n");
    let field = vec![
        single("`Series<6>`", sixth),
        single(&names[0], metre::PROJECTION),
        single(&names[1], millimetre::PROJECTION),
        single(&names[2], micrometre::PROJECTION),
    ];
    report(field, &zone, 50, &[]);

    let million = Points::zone(1_000_000);
    let mut spare = [vec![1.0; 1_000_000], vec![1.0; 1_000_000]];
    let copy = contender("", 1.0, move |_, x, y| {
        spare[0].copy_from_slice(x);
        spare[1].copy_from_slice(y);
        black_box(&mut spare);
    });
    let times =
        million.race(&mut [contenders::proj("", false), batch("", millimetre::PROJECTION, false), copy], 9);
    let [[forward, reverse], [copy, _]] = [times[1], times[2]];
    println!(
        "\nAt a million points the fit to 1 mm takes {forward:.2} and {reverse:.2} ns, which is {:.0}× and {:.0}× PROJ. \
         Copying the arrays takes {copy:.2} ns a point.",
        times[0][0] / forward,
        times[0][1] / reverse
    );
}

/// `Utm` with a zone for each point.
pub fn own_zones(level: VectorLevel) {
    let (sixth, zone) = (Series::<6>::new(GRID).unwrap().with_vector_level(level), Points::zone(100_000));
    let utm = Utm::WGS84.with_vector_level(level);
    let mut random = fastrand::Rng::with_seed(1912);
    let (lat, lon): (Vec<f64>, Vec<f64>) =
        zone.geographic().map(|point| (point.lat, 360.0 * random.f64() - 180.0)).unzip();
    let ([mut x, mut y, mut a, mut b], mut zones) = ([(); 4].map(|()| lat.clone()), vec![None; lat.len()]);
    let time = |run: &mut dyn FnMut() -> Result<usize, tm::Error>| {
        1e9 / lat.len() as f64
            * best(300, || {
                let start = Instant::now();
                assert_eq!(run(), Ok(0));
                start.elapsed().as_secs_f64()
            })
    };
    let forward = time(&mut || {
        utm.forward_slices(
            LatLon { lat: &lat, lon: &lon },
            GridPoint { easting: &mut x, northing: &mut y },
            &mut zones,
            None,
        )
    });
    let reverse = time(&mut || {
        utm.reverse_slices(
            GridPoint { easting: &x, northing: &y },
            &zones,
            LatLon { lat: &mut a, lon: &mut b },
            None,
        )
    });
    let series = zone.race(&mut [batch("", sixth, false)], 300)[0];
    println!(
        "With a zone for each point over the globe, and {level}, `Utm` takes {forward:.2} and {reverse:.2} ns: \
         {:.2}× and {:.2}× `Series<6>`.",
        series[0] / forward,
        series[1] / reverse
    );
}

pub fn emitted() {
    let scratch = tempfile::tempdir().unwrap();
    let here = scratch.path();
    let fit =
        |rest: &str| format!("tmerc fit --crs '{CRS}' --bounds=-3,-80,3,84 --tolerance 1mm --format {rest}");
    seconds(here, &fit("c --output-file fit.h"));
    seconds(here, &fit("javascript --output-file fit.mjs"));
    seconds(here, "tmerc table --projection --order 6 --format javascript --output-file series.mjs");
    for name in ["emitted.c", "emitted.mjs"] {
        fs::copy(format!("{ROOT}/bench/src/{name}"), here.join(name)).unwrap();
    }
    seconds(here, "gcc -O3 -march=native emitted.c -lproj -lm -o emitted");
    seconds(here, "npm install --silent --prefix . proj4@2");
    print!(
        "{}{}",
        output(here, &here.join("emitted").display().to_string()),
        output(here, "node emitted.mjs")
    );
    let databases = format!(
        "{ROOT}/.ci/with-postgresql {ROOT}/target/bench-python/bin/python {ROOT}/bench/src/databases.py"
    );
    print!("{}", output(here, &databases));
    println!("`tmerc fit` takes {:.3} s for that zone.", best(9, || seconds(here, &fit("c"))));
}

pub fn lookup() {
    let codes: Vec<u32> = (32601..=32660)
        .chain(26901..=26923)
        .chain(2391..=2394)
        .chain(3006..=3018)
        .chain([27700, 2193, 6677])
        .collect();
    let time = |make: &dyn Fn(u32)| {
        [(); 2].map(|()| {
            let start = Instant::now();
            codes.iter().copied().for_each(make);
            start.elapsed().as_secs_f64() * 1e6 / codes.len() as f64
        })
    };
    let ours = time(&|code| {
        black_box(tm::TransverseMercator::new(tm::Grid::on_own_datum(&format!("EPSG:{code}")).unwrap()))
            .unwrap();
    });
    let theirs = time(&contenders::proj_lookup);
    println!("| From a code to its projection | First time | Again |\n|---|---:|---:|");
    for (name, [first, again]) in [("PROJ", theirs), ("**tm**", ours)] {
        println!("| {name} | {first:.0} µs | {again:.0} µs |");
    }
}
