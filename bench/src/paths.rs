//! The paths beside a narrow grid: rasters, Web Mercator, grid files, wide grids, and shifts that vary by place.

use std::time::Instant;

use tm::crs::{ShiftSettings, System, Transformation};
use tm::{Grid, GridPoint, LatLon, Projection, Transform, TransverseMercator};

use crate::contenders::{Contender, batch, proj_between, proj_by_place};
use crate::grids::{COUNT, apart};
use crate::points::Points;
use crate::processes::best;

fn transform(from: u32, to: u32, shift: Option<&str>) -> Contender {
    let [from, to] = [from, to].map(|code| System::load(&format!("EPSG:{code}")).unwrap());
    let transformation = Transformation::new(from, to, ShiftSettings { shift, as_given: false }).unwrap();
    let transform = Transform::try_from(&transformation).unwrap();
    apart(
        "",
        move |forward, from, to| {
            if forward { transform.forward_slices(from, to) } else { transform.reverse_slices(from, to) }
        },
    )
}

fn print_row(title: &str, [ours, theirs]: [[f64; 2]; 2]) {
    let ratios = format!("{:.1}×, {:.1}×", theirs[0] / ours[0], theirs[1] / ours[1]);
    println!(
        "| {title} | {:.1}, {:.1} ns | {:.0}, {:.0} ns | {ratios} |",
        ours[0], ours[1], theirs[0], theirs[1]
    );
}

/// The two must agree within `gap` metres.
fn row(title: &str, bounds: [f64; 4], mut ours: Contender, mut peer: Contender, gap: f64) {
    let points = Points::through(COUNT, bounds, &mut peer);
    assert!(points.worst_gap(&mut ours) <= gap, "{title}: PROJ does something else");
    let times = points.race(&mut [ours, peer], 30);
    print_row(title, [times[0], times[1]]);
}

fn raster() {
    const SIDE: usize = 1000;
    let zone = TransverseMercator::new(Grid::from_crs("EPSG:32633").unwrap()).unwrap();
    let mut peer = proj_between(4326, 32633, 0);
    let [forward, reverse] = [(true, [13.5, 16.5, 53.0, 51.0]), (false, [4e5, 6e5, 5.9e6, 5.7e6])].map(
        |(is_forward, [west, east, north, south])| {
            let axis = |first: f64, last: f64| {
                Vec::from_iter((0..SIDE).map(|k| first + (last - first) * k as f64 / SIDE as f64))
            };
            let (easts, norths) = (axis(west, east), axis(north, south));
            let [mut x, mut y] = [(); 2].map(|()| vec![0.0; SIDE * SIDE]);
            let ours = best(30, || {
                let start = Instant::now();
                let failed = match is_forward {
                    true => zone.forward_mesh(
                        LatLon { lon: &easts, lat: &norths },
                        GridPoint { easting: &mut x, northing: &mut y },
                    ),
                    false => zone.reverse_mesh(
                        GridPoint { easting: &easts, northing: &norths },
                        LatLon { lon: &mut x, lat: &mut y },
                    ),
                };
                assert_eq!(failed, Ok(0));
                start.elapsed().as_secs_f64()
            });
            let theirs = best(3, || {
                let (mut east, mut north) =
                    (easts.repeat(SIDE), Vec::from_iter(norths.iter().flat_map(|&north| [north; SIDE])));
                let start = Instant::now();
                (peer.transform)(is_forward, &mut east, &mut north);
                let seconds = start.elapsed().as_secs_f64();
                assert!(east.iter().chain(&north).zip(x.iter().chain(&y)).all(|(a, b)| (a - b).abs() < 1e-7));
                seconds
            });
            [ours, theirs].map(|seconds| seconds * 1e9 / (SIDE * SIDE) as f64)
        },
    );
    print_row("A raster of 1000 × 1000", [[forward[0], reverse[0]], [forward[1], reverse[1]]]);
}

pub fn paths() {
    println!("| Forward, reverse | `tm` | PROJ | Speed-up |\n|---|---:|---:|---:|");
    raster();
    let (web, germany) = ([1.34e6, 5e6, 2e6, 8e6], [7.5, 47.5, 10.5, 55.0]);
    row("Web Mercator to EPSG:32633", web, transform(3857, 32633, None), proj_between(3857, 32633, 0), 1e-6);
    let file = transform(4258, 31467, Some("/usr/share/proj/BETA2007.gsb"));
    row("BETA2007 to EPSG:31467", germany, file, proj_between(4258, 31467, 15948), 1e-3);
    for (base, code, bounds) in [
        (4167, 2193, [167.0, -47.0, 178.0, -35.0]),
        (4258, 3067, [19.5, 59.8, 31.5, 70.0]),
        (4258, 25833, [4.5, 58.0, 31.0, 71.0]),
    ] {
        let grid = TransverseMercator::new(Grid::from_crs(&format!("EPSG:{code}")).unwrap()).unwrap();
        row(&format!("EPSG:{code}"), bounds, batch("", grid, false), proj_between(base, code, 0), 1e-6);
    }
    // This PROJ has an older registry than ours, so some places get another shift.
    let (america, gap) = ([-120.0, 27.0, -114.0, 70.0], 200.0);
    row("GPS to EPSG:26711", america, transform(4326, 26711, None), proj_by_place(4326, 26711), gap);
}
