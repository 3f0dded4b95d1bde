//! Finds the columns of a point from the names in a header.

use super::coordinate::{Cells, Columns, ZoneCells};
use super::neighbours;
use super::sheet::{Dialect, Sheet};
use crate::input::angle::{self, Axis};
use crate::input::label::{Part, Subject};
use crate::project::pair::{self, Rules};
use crate::project::reader::Reader;

/// Whether a line that was read as a point is a header.
pub fn is_header(line: &[u8]) -> bool {
    let line = &line[..line.len().min(400)];
    let has_name = |dialect: Dialect| {
        let sheet = Sheet::new(dialect, dialect.values(line), Vec::new());
        [false, true].into_iter().any(|reverse| main_pair(&sheet, reverse) != Ok(None))
    };
    !line.iter().any(u8::is_ascii_digit) && Dialect::all(line).any(has_name)
}

/// Whether some cell has a digit, or there is none to judge by.
fn may_hold_numbers(sheet: &Sheet, column: usize) -> bool {
    sheet.cells(column).next().is_none() || sheet.cells(column).any(|cell| cell.contains(char::is_numeric))
}

/// The columns that hold a quantity itself, and not one of its parts.
fn mains(sheet: &Sheet, subject: Subject) -> Vec<usize> {
    let is_main = |&column: &usize| {
        let label = &sheet.labels[column];
        let is_seconds = neighbours::part(sheet, column) == Some(Part::Seconds);
        label.subject == Some(subject)
            && matches!(label.part, None | Some(Part::Degrees))
            && !is_seconds
            && (label.stem.is_empty() || may_hold_numbers(sheet, column))
    };
    let all: Vec<usize> = (0..sheet.names.len()).filter(is_main).collect();
    // Beside a decimal `lat`, its `lat_deg` and `lat_min` say the same again.
    let repeats = |&column: &usize| {
        let label = &sheet.labels[column];
        let is_sibling = |other: usize| {
            sheet.labels[other].subject == label.subject && sheet.labels[other].stem == label.stem
        };
        let has_minutes = label.part == Some(Part::Degrees)
            && (0..sheet.names.len())
                .any(|other| is_sibling(other) && sheet.labels[other].part == Some(Part::Minutes));
        (has_minutes || label.is_sexagesimal)
            && all.iter().any(|&other| {
                is_sibling(other) && sheet.labels[other].part.is_none() && !sheet.labels[other].is_sexagesimal
            })
    };
    all.iter().copied().filter(|column| !repeats(column)).collect()
}

/// The main columns, east and north. Whole names come before letters, and bare ones before those with more words.
pub fn main_pair(sheet: &Sheet, reverse: bool) -> Result<Option<[usize; 2]>, String> {
    let (subjects, words) = if reverse {
        ([Subject::Easting, Subject::Northing], ["easting", "northing"])
    } else {
        ([Subject::Longitude, Subject::Latitude], ["longitude", "latitude"])
    };
    let [named, lettered] =
        [subjects, [Subject::X, Subject::Y]].map(|pair| pair.map(|subject| mains(sheet, subject)));
    let stem = |column: usize| &sheet.labels[column].stem;
    let bare =
        |columns: &[usize]| Vec::from_iter(columns.iter().copied().filter(|&column| stem(column).is_empty()));
    let pairs = |[east, north]: &[Vec<usize>; 2]| -> Vec<[usize; 2]> {
        let all = east.iter().flat_map(|&east| north.iter().map(move |&north| [east, north]));
        all.filter(|&[east, north]| stem(east) == stem(north) && !stem(east).is_empty()).collect()
    };
    let worded = pairs(&named);
    // Beside a pair with whole names, X and Y are often on another grid.
    let is_angle = |&column: &usize| {
        sheet.most(column, |cell| angle::parse(cell).is_ok_and(|angle| angle.size <= 360.0.into()))
    };
    let letters = |axis: usize| {
        Vec::from_iter(
            bare(&lettered[axis])
                .into_iter()
                .filter(|column| worded.is_empty() || is_angle(column) != reverse),
        )
    };
    let plainest = [0, 1].map(|axis| {
        Some(bare(&named[axis])).filter(|columns| !columns.is_empty()).unwrap_or_else(|| letters(axis))
    });
    if plainest.iter().all(|columns| !columns.is_empty()) {
        return match [1, 0].into_iter().find(|&axis| plainest[axis].len() > 1) {
            Some(axis) => Err(format!(
                "{} and {} could both be the {}",
                sheet.title(plainest[axis][0]),
                sheet.title(plainest[axis][1]),
                words[axis]
            )),
            None => Ok(Some([plainest[0][0], plainest[1][0]])),
        };
    }
    let only = match &named {
        [east, north]
            if east.len() == 1
                && north.len() == 1
                && !sheet.rows.is_empty()
                && (stem(east[0]).is_empty() || stem(north[0]).is_empty()) =>
        {
            vec![[east[0], north[0]]]
        }
        _ => Vec::new(),
    };
    match &[worded, pairs(&lettered), only].into_iter().find(|pairs| !pairs.is_empty()).unwrap_or_default()[..]
    {
        [] => Ok(None),
        [pair] => Ok(Some(*pair)),
        several => {
            let listed = several
                .iter()
                .take(8)
                .map(|&[east, north]| format!("{} with {}", sheet.title(north), sheet.title(east)));
            Err(format!("several pairs of columns could be the point: {}", Vec::from_iter(listed).join("; ")))
        }
    }
}

/// One column with both coordinates. `is_chosen` says that the user named it.
pub fn together(sheet: &Sheet, column: usize, reader: &Reader, is_chosen: bool) -> Result<Cells, String> {
    let first = match sheet.labels.get(column).and_then(|label| label.subject) {
        Some(Subject::Pair(first)) => first,
        _ => None,
    };
    if first.is_none()
        && !is_chosen
        && !reader.reverse
        && !reader.longitude_first
        && sheet.cells(column).any(|cell| cell.starts_with('['))
    {
        return Err(format!(
            "{} has pairs in square brackets, which in JSON have the longitude first; add -w if these do, or else name the column",
            sheet.title(column)
        ));
    }
    Ok(Cells::Together {
        column,
        longitude_first: first.map_or(reader.longitude_first, |axis| axis == Axis::Longitude),
    })
}

fn joined_column(sheet: &Sheet, reader: &Reader) -> Result<Option<usize>, String> {
    let rules = Rules { longitude_first: false, takes_height: false, in_table: false };
    let splits = |cell: &str| {
        let readers = [Reader { every_zone: false, ..*reader }, *reader];
        readers.iter().any(|reader| {
            matches!(pair::read::<f64>(reader, cell.trim_matches(['(', ')', '[', ']']), rules), Some(Ok(_)))
        })
    };
    let holds_pairs = |&column: &usize| match sheet.labels[column].subject {
        _ if pair::wkt_point(&sheet.names[column]).is_some() => false,
        _ if sheet.rows[0].len() == sheet.names.len()
            && sheet.rows[0].get(column).is_some_and(|cell| pair::wkt_point(cell).is_some()) =>
        {
            true
        }
        Some(Subject::Pair(_)) => sheet.most(column, |cell| splits(cell) || pair::wkt_point(cell).is_some()),
        _ => {
            reader.reads_zone()
                && sheet.names[column].eq_ignore_ascii_case("utm")
                && sheet.most(column, splits)
        }
    };
    match Vec::from_iter((0..sheet.names.len()).filter(|_| !sheet.rows.is_empty()).filter(holds_pairs))[..] {
        [one, other, ..] => {
            Err(format!("{} and {} could both be the point", sheet.title(one), sheet.title(other)))
        }
        ref found => Ok(found.first().copied()),
    }
}

/// The zone's column, with those of its band and its hemisphere.
pub fn zone(sheet: &Sheet, number: usize) -> ZoneCells {
    let find = |is_it: &dyn Fn(usize) -> bool| {
        (0..sheet.names.len()).find(|&column| column != number && is_it(column))
    };
    let is_letter = |column: usize| {
        sheet.all(column, |cell| cell.len() == 1 && cell.starts_with(|c: char| c.is_ascii_alphabetic()))
    };
    let is_hemisphere = |column: usize| {
        let label = &sheet.labels[column];
        matches!(label.subject, None | Some(Subject::Zone))
            && label.part == Some(Part::Hemisphere)
            && label.stem.is_empty()
            && sheet.most(column, |cell| neighbours::is_hemisphere(cell, Axis::Latitude))
    };
    let (band, hemisphere) = (
        find(&|column| sheet.labels[column].subject == Some(Subject::Band) && is_letter(column)),
        find(&is_hemisphere),
    );
    let is_bare = sheet.all(number, |cell| cell.ends_with(|c: char| c.is_ascii_digit()));
    let letter = (is_bare
        && band.or(hemisphere).is_none()
        && is_letter(number + 1)
        && sheet.names.get(number + 1).is_none_or(String::is_empty))
    .then_some(number + 1);
    ZoneCells { number, band, hemisphere, letter }
}

pub fn zone_column(sheet: &Sheet) -> Option<usize> {
    let is_zone = |&column: &usize| {
        sheet.labels[column].subject == Some(Subject::Zone)
            && sheet.labels[column].stem.is_empty()
            && sheet.labels[column].part.is_none()
    };
    (0..sheet.names.len()).find(is_zone)
}

pub fn columns(sheet: &Sheet, reader: &Reader) -> Result<Option<Columns>, String> {
    let zone = zone_column(sheet).map(|number| zone(sheet, number));
    let cells = match main_pair(sheet, reader.reverse)? {
        Some(_) if reader.reads_zone() && zone.is_none() => return Ok(None),
        Some(mains) => Cells::Apart(neighbours::complete(sheet, mains.map(Some), mains, reader, false)?),
        None => match joined_column(sheet, reader)? {
            Some(column) => together(sheet, column, reader, false)?,
            None => return Ok(None),
        },
    };
    Ok(Some(Columns { cells, zone }))
}
