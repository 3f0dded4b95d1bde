//! Systems from the registry, and what it knows of a system that a definition describes.

use tm_model::{Grid, Region, number};

use crate::description::{Description, Named, other_projection};
use crate::error::Error;
use crate::heights::{Surface, Vertical};
use crate::registry::datums;
use crate::registry::systems::{self, RegisteredSystem, SystemRecord};
use crate::system::{Crs, Kind};

fn described(system: &RegisteredSystem) -> Result<Crs, Error> {
    let mut parameters = system.parameters.iter().cloned();
    Description {
        system: Named { name: system.name, code: Some(system.code) },
        kind: match system.kind {
            "geographic" | "geographic3" => Kind::Geographic,
            "web" => Kind::WebMercator,
            _ => Kind::Grid,
        },
        base: "",
        datum: Named { name: system.datum.name, code: Some(system.datum.code) },
        ellipsoid: system.datum.shape.clone(),
        stated: None,
        vertical: system.vertical.clone(),
        prime_meridian: system.datum.prime_meridian.clone(),
        parameters: std::array::from_fn(|_| parameters.next()),
        south_orientated: system.kind == "south",
        axes: system.axes.clone(),
        units: vec![system.unit.clone()],
        boxes: Vec::from_iter(system.bounds),
    }
    .into_crs()
}

/// The system with this code, or the horizontal part of a compound one. `vertical` is a second code beside it.
pub(crate) fn lookup(code: u32, vertical: Option<u32>) -> Result<Crs, Error> {
    let heights = match vertical.map(|second| (second, systems::by_code(second))) {
        None => None,
        Some((_, Some(SystemRecord::Heights(heights)))) => Some(heights),
        // Only heights depend on it, and those are then refused beside any other system of heights.
        Some((second, None)) => {
            Some(Vertical { surface: Surface::named(&format!("EPSG:{second}")), metres_up: 1.0 })
        }
        Some((second, Some(_))) => {
            return Err(Error::NotHeights(second));
        }
    };
    match systems::by_code(code) {
        Some(SystemRecord::System(system)) => {
            described(&system).map(|crs| Crs { vertical: heights.or(crs.vertical), ..crs })
        }
        Some(SystemRecord::Other(name, method)) => Err(other_projection(name, method)),
        Some(SystemRecord::Heights(_)) => Err(Error::OnlyHeights),
        None => Err(Error::UnknownCode),
    }
}

/// To a few millimetres, since definitions round their parameters.
fn is_alike(one: &Grid, other: &Grid) -> bool {
    let values = |grid: &Grid| {
        let lengths = [&grid.false_easting * &grid.unit, &grid.false_northing * &grid.unit]
            .map(|metres| number::to_f64(&metres) * 1e-5);
        let rest =
            [&grid.origin_latitude, &grid.central_meridian, &grid.scale, &grid.unit].map(number::to_f64);
        [&lengths[..], &rest].concat()
    };
    let polar = other.ellipsoid.radius() - other.ellipsoid.radius() * other.ellipsoid.flattening();
    values(one).iter().zip(values(other)).all(|(one, other)| (one - other).abs() < 1e-7)
        && one.south_orientated == other.south_orientated
        && crate::known::has_axes(
            &one.ellipsoid,
            number::to_f64(other.ellipsoid.radius()),
            number::to_f64(&polar),
        )
}

/// The records with the parameters of a grid, and with its datum if that is a registered one.
fn matches(crs: &Crs) -> Vec<Crs> {
    let grid = &crs.grid;
    let is_on_datum = |system: &RegisteredSystem| {
        crs.datum.code.is_none_or(|code| code == system.datum.twin) && system.datum.is_on(&grid.ellipsoid)
    };
    let meridian = |system: &RegisteredSystem| {
        number::to_f64(&(&system.parameters[1] + &system.datum.prime_meridian - &grid.central_meridian))
    };
    let record = |code| match systems::by_code(code)? {
        SystemRecord::System(system) if meridian(&system).abs() < 1e-6 && is_on_datum(&system) => {
            described(&system).ok()
        }
        _ => None,
    };
    let candidates = systems::candidates(
        number::to_f64(&grid.scale),
        number::to_f64(&(&grid.false_easting * &grid.unit)),
        number::to_f64(&grid.central_meridian),
    );
    candidates.filter_map(record).filter(|known| is_alike(grid, &known.grid)).collect()
}

/// Adds what the registry knows of a system: by its code, or else by its parameters and its datum.
pub(crate) fn completed(mut crs: Crs) -> Crs {
    let is_same = |known: &Crs| {
        known.kind == crs.kind
            && number::to_f64(&(&known.grid.central_meridian - &crs.grid.central_meridian)).abs() < 1e-6
    };
    let known = match crs.code.and_then(|code| lookup(code, None).ok()).filter(is_same) {
        Some(known) => {
            crs.region = crs.region.or(known.region);
            // Several datums may share a name. The system's code tells which one is meant.
            let is_namesake = |code: u32| {
                crs.datum
                    .name
                    .iter()
                    .flat_map(|name| datums::all_named(name))
                    .any(|record| record.twin == code)
            };
            if known.datum.code != crs.datum.code && known.datum.code.is_some_and(is_namesake) {
                crs.datum = known.datum.clone().stating(crs.datum.stated.take());
            }
            vec![known]
        }
        None if crs.kind == Kind::Grid && crs.region.is_none() => matches(&crs),
        None => Vec::new(),
    };
    // On a datum that is not known by its name, several records may fit. They must agree on where the grid is.
    let around = |one: Region, other: Region| {
        Region::new(
            one.west().min(other.west()),
            one.south().min(other.south()),
            one.east().max(other.east()),
            one.north().max(other.north()),
        )
        .unwrap_or(one)
    };
    if crs.datum.code.is_some() || crs.utm_zone().is_none() {
        crs.likely_region = known.iter().filter_map(|known| known.region).reduce(around);
    }
    crs.is_matched = crs.datum.code.is_some() && !known.is_empty();
    let has_letters = crs.axes.iter().all(|axis| (1..=2).contains(&axis.abbreviation.len()));
    if let Some(first) =
        known.first().filter(|first| !has_letters && first.grid.south_orientated == crs.grid.south_orientated)
        && known.iter().all(|other| other.axes == first.axes)
    {
        crs.axes = first.axes.clone();
    }
    crs
}
