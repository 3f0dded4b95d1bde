//! Settles what columns called X and Y are, and says how a table is read.

use tm_crs::Crs;

use super::coordinate::{Cells, Columns, Coordinate};
use super::search::Fits;
use super::sheet::Sheet;
use crate::read::label::Content;
use crate::read::reader::Reader;
use tm_jobs::numeral::Mark;

/// X runs east, unless the grid's own X runs north or south and only that reading fits its area. GIS exports of such
/// grids have X to the east all the same, so where both readings fit, it refuses.
pub fn settle(
    sheet: &Sheet,
    columns: &mut Columns,
    reader: &Reader,
    fits: Fits<'_>,
    crs: &Crs,
    mark: Option<Mark>,
) -> Result<(), String> {
    let Cells::Apart(pair) = &mut columns.cells else { return Ok(()) };
    let contents = pair.each_ref().map(|coordinate| coordinate.label.content);
    if contents != [Some(Content::X), Some(Content::Y)] || !crs.has_x_along_the_meridian() {
        return Ok(());
    }
    let decoded = super::sheet::Dialect { encoding: encoding_rs::UTF_8, ..sheet.dialect };
    let read = |row: &Vec<String>| {
        let cells = Vec::from_iter(row.iter().map(String::as_bytes));
        Columns::pair::<f64>(pair, &cells, decoded, reader, mark).ok()
    };
    let points: Vec<[f64; 2]> = sheet.rows.iter().filter_map(read).collect();
    let with_x_east = points.iter().filter(|&&[x, y]| fits([x, y])).count();
    let with_x_north = points.iter().filter(|&&[x, y]| fits([y, x])).count();
    if 2 * with_x_east < with_x_north {
        pair.swap(0, 1);
    } else if with_x_north > 0 && 2 * with_x_north >= with_x_east {
        let [x, y] = pair.each_ref().map(|coordinate| coordinate.numbers[0]);
        let is_east_first = reader.is_planar || reader.longitude_first;
        let [first, second] = if is_east_first { [x + 1, y + 1] } else { [y + 1, x + 1] };
        let (x, y) = (sheet.title(x), sheet.title(y));
        return Err(format!(
            "{x} and {y} fit the area of use of {} either way round, and its own X runs north or south; add \
             --columns {first},{second} if {x} runs east, or --columns {second},{first} if {y} does",
            crs.label()
        ));
    }
    Ok(())
}

fn described(sheet: &Sheet, coordinate: &Coordinate) -> String {
    let cells = coordinate.numbers.iter().chain(&coordinate.hemisphere).map(|&column| sheet.title(column));
    let form = coordinate.label.angles.map(|angles| format!(" in {}", angles.name()));
    let sign =
        coordinate.label.sign.filter(|sign| sign.negative).map(|sign| format!(" towards {}", sign.letter()));
    Vec::from_iter(cells).join(" + ") + &form.unwrap_or_default() + &sign.unwrap_or_default()
}

/// How the columns are read, unless that goes without saying.
pub fn note(sheet: &Sheet, columns: &Columns, reader: &Reader, is_chosen: bool) -> Option<String> {
    let zone = if reader.reads_zone() { columns.zone } else { None };
    let zone = zone.map(|zone| {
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
                    && (!label.stem.is_empty() || matches!(label.content, Some(Content::X | Content::Y)));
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
