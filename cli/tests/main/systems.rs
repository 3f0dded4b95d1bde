//! Every system, name and unit that the installed PROJ knows, beside PROJ itself.

use tm::crs::Crs;
use tm::{Grid, LatLon, Projection, TransverseMercator};

use crate::support::*;

/// The codes, the forms, and the reason why they are not as PROJ has them.
const EXCEPTIONS: &[(&[u32], &[&str], &str)] = &[
    (&[8950, 8951], &["code"], "withdrawn, and in neither of our copies"),
    (&[6996, 6997], &["code"], "withdrawn; PROJ has a scale of 0.000001 where we have 1.000007"),
    (
        &[26591, 26592],
        &["code"],
        "withdrawn; PROJ counts their meridians, 9° and 15° east of Greenwich, from Rome",
    ),
    (
        &[3143, 3774, 3778, 3782],
        &["json", "wkt2-2019", "wkt2-2015"],
        "withdrawn for giving their scale in metres",
    ),
    (&[32402], &["code", "gdal"], "the registry has corrected the area of use since PROJ 9.1"),
];

#[test]
#[ignore = "needs PROJ and a C compiler"]
fn every_code_in_every_form_is_within_a_millimetre_of_proj() {
    let scratch = Scratch::new();
    scratch
        .run(&format!(
            "gcc -O1 -Wall -Wextra -Werror {ROOT}/cli/tests/drivers/systems.c -lproj -lm -o systems"
        ))
        .ok();
    let listing = scratch.run(&scratch.path("systems").display().to_string()).ok();
    let mut faults = Vec::new();
    for line in listing.lines() {
        let fields: Vec<&str> = line.splitn(8, '\t').collect();
        let (code, form, values) = (fields[0].parse().unwrap(), fields[1], numbers(&fields[2..7].join(" ")));
        let [lat, lon, easting, northing, shift] = values[..] else { panic!("{line}") };
        let fault = fields[7].parse::<Crs>().map_or_else(
            |error| Some(error.to_string()),
            |crs| {
                let found =
                    TransverseMercator::new(Grid::from(&crs)).unwrap().forward(LatLon { lat, lon }).unwrap();
                let miss = (found.easting - easting).hypot(found.northing - northing)
                    * tm_model::number::to_f64(&crs.grid().unit);
                // A PROJ string has no area, and mostly no datum.
                let has_area =
                    crs.area().map_or(form != "code", |area| area.is_near(tm_crs::Place { lat, lon }))
                        || ["proj", "esri"].contains(&form);
                let is_noted = shift <= 3.0 || crs.is_far_from_gps() || form == "proj";
                (miss.is_nan() || miss > 1e-3 || !has_area || !is_noted)
                    .then(|| format!("{miss:.4} m off, area {has_area}, shift {shift} m"))
            },
        );
        let is_excepted =
            EXCEPTIONS.iter().any(|(codes, forms, _)| codes.contains(&code) && forms.contains(&form));
        faults.extend(fault.filter(|_| !is_excepted).map(|fault| format!("{code} {form}: {fault}")));
    }
    assert!(listing.lines().count() > 7 * 3500 && faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
#[ignore = "needs PROJ"]
fn every_name_in_a_proj_string_means_what_it_means_to_proj() {
    let scratch = Scratch::new();
    let names = |command: &str, key: &str| -> Vec<String> {
        scratch
            .run(command)
            .ok()
            .lines()
            .map(|line| format!("+{key}={}", line.split_whitespace().next().unwrap()))
            .collect()
    };
    let mut parameters = [names("proj -le", "ellps"), names("proj -lu", "units")].concat();
    parameters.extend(
        ["+a=6378000 +datum=NAD27", "+ellps=airy +b=6e6", "+a=6e6", "+axis=wsu +units=ft", "+lat_0=0.5r"]
            .map(str::to_owned),
    );
    parameters.extend(names("cs2cs -lm", "pm").iter().map(|name| format!("{name} +ellps=GRS80")));
    assert!(parameters.len() > 80);
    for parameter in parameters {
        let definition = format!("+proj=tmerc +lon_0=3 +x_0=1000 +y_0=2000 {parameter}");
        let grid = Grid::on_own_datum(&definition).unwrap();
        let point = LatLon { lat: 40.0, lon: grid.origin().lon + 2.0 };
        // `proj` ignores `+axis`, and `cct` would shift the datum.
        let program = if parameter.contains("+axis") { "cct -d 9 -z 0 -t 0" } else { "proj -f %.9f" };
        let theirs = scratch.feed(&format!("{program} {definition}"), format!("{} 40\n", point.lon));
        let ours = TransverseMercator::new(grid).unwrap().forward(point).unwrap();
        let ratios: Vec<f64> = numbers(&theirs.ok())
            .iter()
            .zip([ours.easting, ours.northing])
            .map(|(one, other)| one / other)
            .collect();
        assert!(ratios.iter().all(|ratio| (ratio - 1.0).abs() < 1e-9), "{definition}: {ratios:?}");
    }
}
