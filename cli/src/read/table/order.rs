//! Settles what columns called X and Y are, and says how a table is read.

use tm_crs::Crs;

use super::coordinate::{Cells, Columns, Coordinate};
use super::sheet::Sheet;
use crate::read::label::Subject;
use crate::read::projector::Projector;
use crate::read::scalar::Scalar;
use tm_jobs::numeral::Mark;

/// X is the northing in many national grids, and the easting in GIS exports of the same grids. So the
/// area of use decides. Returns a warning if it cannot.
pub fn settle<T: Scalar>(
    sheet: &Sheet,
    columns: &mut Columns,
    projector: &Projector<T>,
    crs: Option<&Crs>,
    mark: Option<Mark>,
) -> Option<String> {
    let Cells::Apart(pair) = &mut columns.cells else { return None };
    if pair.each_ref().map(|coordinate| coordinate.label.subject) != [Some(Subject::X), Some(Subject::Y)] {
        return None;
    }
    let (reader, decoded) =
        (&projector.reader, super::sheet::Dialect { encoding: encoding_rs::UTF_8, ..sheet.dialect });
    let read = |row: &Vec<String>| {
        Columns::pair::<f64>(pair, &Vec::from_iter(row.iter().map(String::as_bytes)), decoded, reader, mark)
            .ok()
    };
    let points: Vec<[f64; 2]> = sheet.rows.iter().filter_map(read).collect();
    let counts = |fits: &dyn Fn([f64; 2]) -> bool| {
        [false, true].map(|swapped| {
            points.iter().filter(|&&[x, y]| fits(if swapped { [y, x] } else { [x, y] })).count()
        })
    };
    let [usual, swapped] = match projector.areas.first() {
        Some(_) => Some(counts(&|pair| projector.fit(pair) == 2))
            .filter(|inside| *inside != [0, 0])
            .unwrap_or_else(|| counts(&|pair| projector.fit(pair) > 0)),
        None if reader.reads_zone() => counts(&|[easting, _]| (100e3..=900e3).contains(&easting)),
        None => return None,
    };
    if 2 * usual < swapped {
        pair.swap(0, 1);
        return None;
    }
    let crs = crs.filter(|_| 2 * swapped >= usual && swapped > 0)?;
    let axes = crs
        .axes()
        .each_ref()
        .map(|axis| format!("{} to the {:?}", axis.abbreviation, axis.direction).trim().to_owned());
    let [x, y] = pair.each_ref().map(|coordinate| sheet.title(coordinate.numbers[0]));
    Some(format!(
        "{x} and {y} fit the area of use of {} either way round, and its own axes are {}; {x} is taken to run east and west, and --columns says which does",
        crs.label(),
        axes.join(" and ")
    ))
}

fn described(sheet: &Sheet, coordinate: &Coordinate) -> String {
    let cells = coordinate.numbers.iter().chain(&coordinate.hemisphere).map(|&column| sheet.title(column));
    let form = coordinate.label.angles.map(|angles| format!(" in {}", format!("{angles:?}").to_lowercase()));
    let sign =
        coordinate.label.sign.filter(|sign| sign.negative).map(|sign| format!(" towards {}", sign.letter()));
    Vec::from_iter(cells).join(" + ") + &form.unwrap_or_default() + &sign.unwrap_or_default()
}

/// How the columns are read, unless that goes without saying.
pub fn note<T>(
    sheet: &Sheet,
    columns: &Columns,
    projector: &Projector<T>,
    is_chosen: bool,
) -> Option<String> {
    let reader = &projector.reader;
    let zone = columns.zone.filter(|_| reader.reads_zone()).map(|zone| {
        Vec::from_iter(
            [Some(zone.number), zone.band, zone.letter, zone.hemisphere]
                .into_iter()
                .flatten()
                .map(|column| sheet.title(column)),
        )
    });
    let reading = match &columns.cells {
        Cells::Together { column, .. } if reader.is_planar => {
            format!("{} as the easting and the northing", sheet.title(*column))
        }
        Cells::Together { column, longitude_first } => {
            let is_wkt = sheet.cells(*column).any(|cell| crate::read::pair::wkt_point(cell).is_some());
            format!(
                "{} as the {}",
                sheet.title(*column),
                if *longitude_first || is_wkt {
                    "longitude and the latitude"
                } else {
                    "latitude and the longitude"
                }
            )
        }
        Cells::Apart([east, north]) => {
            let is_obvious = |coordinate: &Coordinate| {
                let label = &coordinate.label;
                let is_guessed = !is_chosen
                    && (!label.stem.is_empty() || matches!(label.subject, Some(Subject::X | Subject::Y)));
                let is_converted = label.angles.is_some()
                    || label.sign.is_some_and(|sign| sign.negative)
                    || label.length.is_some_and(|unit| unit.in_grid_units(reader.metres) != Ok(1.0));
                !is_guessed
                    && !is_converted
                    && coordinate.numbers.len() == 1
                    && coordinate.hemisphere.is_none()
            };
            if is_obvious(east) && is_obvious(north) && zone.as_ref().is_none_or(|cells| cells.len() == 1) {
                return None;
            }
            let [east, north] = [east, north].map(|coordinate| described(sheet, coordinate));
            if reader.is_planar {
                format!("{east} as the easting and {north} as the northing")
            } else {
                format!("{north} as the latitude and {east} as the longitude")
            }
        }
    };
    let zone = zone.map(|cells| format!(", and {} as the zone", cells.join(" + "))).unwrap_or_default();
    Some(format!("reading {reading}{zone}; --columns changes that"))
}
