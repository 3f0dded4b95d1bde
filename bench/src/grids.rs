//! National grids near their meridians, and the ways to them from GPS and from other grids.

use std::fmt::Write;
use std::hint::black_box;
use std::time::Instant;

use tm::{Grid, GridPoint, Series, Transform, TransverseMercator, Utm, VectorLevel, Zone};

use crate::contenders::{self, Contender, GRID, batch, contender, of_zone, proj_between, single};
use crate::fits::own_zones;
use crate::library::report;
use crate::points::Points;
use crate::processes::{best, seconds};

pub const COUNT: usize = 100_000;
const BRITAIN: [f64; 4] = [-8.0, 50.0, 1.9, 60.9];

fn vector_levels() -> impl Iterator<Item = VectorLevel> {
    VectorLevel::available().filter(|level| level.to_string() != "portable")
}

pub fn grids() {
    let bessel = Grid::new(tm::Ellipsoid::BESSEL_1841).with_scale(0.9996);
    let (near, zone) = (TransverseMercator::new(bessel).unwrap(), Points::zone(COUNT));
    let mut field = vec![
        contenders::proj("PROJ", false),
        single("`TransverseMercator`, one point", near),
        single("`Series<6>`, one point", Series::<6>::new(GRID).unwrap()),
    ];
    for level in vector_levels() {
        let utm = Utm::WGS84.with_vector_level(level).in_zone(Zone::from_epsg(32631).unwrap());
        field.extend([
            batch(&format!("`TransverseMercator`, batch, {level}"), near.with_vector_level(level), false),
            of_zone(batch(&format!("`Utm` in one zone, batch, {level}"), utm, false)),
            batch(
                &format!("`Series<6>`, batch, {level}"),
                Series::<6>::new(GRID).unwrap().with_vector_level(level),
                false,
            ),
        ]);
    }
    report(field, &zone, 60, &[]);
    println!();
    vector_levels().for_each(own_zones);

    let making = best(1000, || {
        let start = Instant::now();
        black_box(TransverseMercator::new(black_box(bessel))).unwrap();
        start.elapsed().as_secs_f64()
    });
    println!("\nMaking a projection from a `Grid` takes {:.1} µs.", making * 1e6);
}

mod gps {
    tm::fit!(from = "EPSG:4326", crs = "EPSG:27700", shift = "EPSG:1314", tolerance = "1 mm");
}
mod german {
    tm::fit!(from = "EPSG:31467", crs = "EPSG:25832", shift = "EPSG:1776", tolerance = "1 mm");
}

/// For one that writes its results apart from its input. They are timed there, and copied back only to be scored.
pub fn apart(
    name: &str,
    run: impl Fn(bool, [&[f64]; 2], [&mut [f64]; 2]) -> Result<usize, tm::Error> + 'static,
) -> Contender {
    let mut found = [vec![0.0; COUNT], vec![0.0; COUNT]];
    contender(name, 1.0, move |forward, x, y| {
        assert_eq!(run(forward, [x, y], found.each_mut().map(|column| &mut column[..x.len()])), Ok(0));
        if x.len() < COUNT {
            x.copy_from_slice(&found[0][..x.len()]);
            y.copy_from_slice(&found[1][..y.len()]);
        }
    })
}

fn on_grid<T>([easting, northing]: [T; 2]) -> GridPoint<T> {
    GridPoint { easting, northing }
}

fn race(title: &str, bounds: [f64; 4], mut peer: Contender, mut ours: Vec<Contender>) {
    let points = Points::through(COUNT, bounds, &mut peer);
    assert!(ours.iter_mut().all(|one| points.worst_gap(one) <= 1e-3), "{title}: PROJ does something else");
    println!("{title}:\n");
    report(std::iter::once(peer).chain(ours).collect(), &points, 40, &[]);
    println!();
}

pub fn shifts() {
    let transform = Transform::from_crs("EPSG:4326", "EPSG:27700").unwrap();
    let britain = vec![
        apart("`Transform`", move |forward, from, to| {
            if forward { transform.forward_slices(from, to) } else { transform.reverse_slices(from, to) }
        }),
        batch("Fit to 1 mm", gps::PROJECTION, false),
    ];
    race("GPS to EPSG:27700", BRITAIN, proj_between(4326, 27700, 1314), britain);
    let germany = vec![apart("Fit to 1 mm", |forward, from, to| match forward {
        true => german::PROJECTION.forward_slices(on_grid(from), on_grid(to)),
        false => german::PROJECTION.reverse_slices(on_grid(from), on_grid(to)),
    })];
    race(
        "EPSG:31467 to EPSG:25832",
        [3.42e6, 5.3e6, 3.58e6, 6.0e6],
        proj_between(31467, 25832, 1776),
        germany,
    );

    let scratch = tempfile::tempdir().unwrap();
    let [mut lines, mut table] = [String::new(), "id,lat,lon\n".to_owned()];
    for (id, point) in
        Points::through(10 * COUNT, BRITAIN, &mut contender("", 1.0, |_, _, _| ())).geographic().enumerate()
    {
        writeln!(lines, "{:.9} {:.9}", point.lat, point.lon).unwrap();
        writeln!(table, "{id},{:.9},{:.9}", point.lat, point.lon).unwrap();
    }
    std::fs::write(scratch.path().join("points"), lines).unwrap();
    std::fs::write(scratch.path().join("points.csv"), table).unwrap();
    let time =
        |rounds, line: &str| best(rounds, || seconds(scratch.path(), &format!("sh -c '{line} 2>notes'")));
    let theirs = time(2, "cs2cs -f %.6f EPSG:4326 EPSG:27700 points");
    let ours =
        time(5, "RAYON_NUM_THREADS=1 tmerc project --csv --from EPSG:4326 --crs EPSG:27700 points.csv");
    println!(
        "A million CSV rows take {ours:.2} s on one thread, and `cs2cs` {theirs:.2} s: {:.1}×.",
        theirs / ours
    );
}
