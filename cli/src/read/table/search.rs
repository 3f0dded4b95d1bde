//! Finds the columns of a point from the names in a header.

use super::coordinate::{Cells, Columns, ZoneCells};
use super::neighbours;
use super::sheet::{Dialect, Sheet};
use crate::read::label::{Content, Label, Part};
use crate::read::pair::{self, Rules};
use crate::read::reader::Reader;
use tm_jobs::angle::{self, Axis};

/// Whether a line that was read as a point is a header.
pub fn is_header(line: &[u8]) -> bool {
    let line = &line[..line.len().min(400)];
    let has_name = |dialect: Dialect| {
        let sheet = Sheet::new(dialect, dialect.values(line), Vec::new());
        [false, true].into_iter().any(|reverse| main_pair(&sheet, reverse, &|_| true) != Ok(None))
    };
    !line.iter().any(u8::is_ascii_digit) && Dialect::all(line, &[]).any(has_name)
}

/// Whether some cell has a digit, or there is none to judge by.
fn may_hold_numbers(sheet: &Sheet, column: usize) -> bool {
    sheet.cells(column).next().is_none() || sheet.cells(column).any(|cell| cell.contains(char::is_numeric))
}

/// The columns that hold a quantity itself, and not one of its parts.
fn mains(sheet: &Sheet, content: Content, most: usize) -> Vec<usize> {
    let is_main = |&column: &usize| {
        let label = &sheet.labels[column];

        label.content == Some(content)
            && matches!(label.part, None | Some(Part::Degrees))
            && neighbours::part(sheet, column) != Some(Part::Seconds)
            && (label.stem.is_empty() || may_hold_numbers(sheet, column))
    };
    let all: Vec<usize> = (0..sheet.names.len()).filter(is_main).take(most).collect();
    // Beside a decimal `lat`, its `lat_deg` and `lat_min` say the same again.
    let repeats = |&column: &usize| {
        let label = &sheet.labels[column];
        let is_sibling = |other: usize| {
            sheet.labels[other].content == label.content && sheet.labels[other].stem == label.stem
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

/// Whether a pair, east and north, is near the area of use.
pub type Fits<'a> = &'a dyn Fn([f64; 2]) -> bool;

/// How a column names its coordinate.
#[derive(Clone, Copy, PartialEq)]
enum Family {
    Name,
    /// As `E` or `N`.
    Initial,
    XOrY,
}

impl Family {
    fn of(label: &Label) -> Self {
        match label.content {
            Some(Content::X | Content::Y) => Self::XOrY,
            _ if label.is_letter => Self::Initial,
            _ => Self::Name,
        }
    }
}

/// What two names say besides their coordinates, as `stop` in `stop_lat`.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum OtherWords {
    None,
    Shared,
    Differing,
}

/// How likely two columns are to be the point. The least is the likeliest.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    /// A column that has only a letter holds angles where lengths are sought, or the other way round.
    has_misfit: bool,
    other_words: OtherWords,
    mixes_letters: bool,
    letters: usize,
    lies_elsewhere: bool,
    mixes_in_x_or_y: bool,
    /// `est` is east in French, and an estimate in English.
    may_be_an_estimate: bool,
}

/// Two pairs that say the same are one reading.
fn say_the_same(sheet: &Sheet, one: [usize; 2], other: [usize; 2]) -> bool {
    !sheet.rows.is_empty() && (0..2).all(|axis| sheet.cells(one[axis]).eq(sheet.cells(other[axis])))
}

fn several_pairs(sheet: &Sheet, pairs: &[[usize; 2]]) -> String {
    let listed = pairs
        .iter()
        .take(8)
        .map(|&[east, north]| format!("{} with {}", sheet.title(north), sheet.title(east)));
    format!("several pairs of columns could be the point: {}", Vec::from_iter(listed).join("; "))
}

/// The main columns, east and north. More than one pair of whole names is refused. Otherwise they are chosen as a
/// pair: bare names before those with more words, whole names before letters, and one family before a mixture. Letters
/// are then held against their values.
fn main_pair(sheet: &Sheet, is_planar: bool, fits: Fits<'_>) -> Result<Option<[usize; 2]>, String> {
    /// Any more are not a table of points, and each pair of them would take time.
    const MOST: usize = 32;
    let contents = if is_planar {
        [Content::Easting, Content::Northing]
    } else {
        [Content::Longitude, Content::Latitude]
    };
    let [east, north] = [(contents[0], Content::X), (contents[1], Content::Y)]
        .map(|(named, letter)| [mains(sheet, named, MOST), mains(sheet, letter, MOST)].concat());
    let [named_east, named_north] = [&east, &north].map(|columns| {
        Vec::from_iter(columns.iter().copied().filter(|&column| !sheet.labels[column].is_letter))
    });
    let named_pairs = Vec::from_iter(named_east.iter().flat_map(|&east| {
        let is_partner = move |north: &&usize| sheet.labels[**north].stem == sheet.labels[east].stem;
        named_north.iter().filter(is_partner).map(move |&north| [east, north])
    }));
    if let [first, others @ ..] = &named_pairs[..]
        && others
            .iter()
            .any(|other| first[0] != other[0] && first[1] != other[1] && !say_the_same(sheet, *first, *other))
    {
        return Err(several_pairs(sheet, &named_pairs));
    }
    let is_only_pair = |pair: [usize; 2]| named_east == [pair[0]] && named_north == [pair[1]];
    let is_angle = |column: usize| {
        sheet.most(column, |cell| angle::parse(cell).is_ok_and(|angle| angle.size <= 360.0.into()))
    };
    let is_placed = |pair: [usize; 2]| {
        let first = |column: usize| sheet.cells(column).next()?.replace(',', ".").parse::<f64>().ok();
        first(pair[0]).zip(first(pair[1])).is_none_or(|(x, y)| fits([x, y]) || fits([y, x]))
    };
    let rank = |pair: [usize; 2]| {
        let [one, other] = pair.map(|column| &sheet.labels[column]);
        let families = [one, other].map(Family::of);
        let words = match [one, other].map(|label| label.stem.is_empty()) {
            [true, true] => OtherWords::None,
            _ if one.stem == other.stem => OtherWords::Shared,
            [false, false] if !is_only_pair(pair) => return None,
            _ if families.contains(&Family::XOrY) || sheet.rows.is_empty() => return None,
            _ => OtherWords::Differing,
        };
        // A whole name is believed. A letter may be a count, a point's number or another grid.
        let misfits = (0..2)
            .filter(|&axis| {
                families[axis] != Family::Name && !sheet.rows.is_empty() && is_angle(pair[axis]) == is_planar
            })
            .count();
        let is_mixed = families[0] != families[1];
        if is_mixed && families.contains(&Family::Initial) && misfits > 0 {
            return None;
        }
        let letters = families.iter().filter(|family| **family != Family::Name).count();
        Some(Rank {
            has_misfit: misfits > 0,
            other_words: words,
            mixes_letters: is_mixed && letters == 2,
            letters,
            lies_elsewhere: letters == 2 && !is_placed(pair),
            mixes_in_x_or_y: is_mixed && families.contains(&Family::XOrY),
            may_be_an_estimate: sheet.names[pair[0]].to_lowercase().ends_with("est"),
        })
    };
    let ranked = Vec::from_iter(east.iter().flat_map(|&east| {
        north.iter().filter_map(move |&north| Some((rank([east, north])?, [east, north])))
    }));
    let best = ranked.iter().map(|(rank, _)| rank).min();
    match Vec::from_iter(ranked.iter().filter(|(rank, _)| Some(rank) == best).map(|(_, pair)| *pair))[..] {
        [] => Ok(None),
        [pair] => Ok(Some(pair)),
        [one, other] if say_the_same(sheet, one, other) => Ok(Some(one)),
        [one, other] if one[0] == other[0] || one[1] == other[1] => {
            let axis = usize::from(one[0] == other[0]);
            Err(format!(
                "{} and {} could both be the {}",
                sheet.title(one[axis]),
                sheet.title(other[axis]),
                format!("{:?}", contents[axis]).to_lowercase()
            ))
        }
        ref several => Err(several_pairs(sheet, several)),
    }
}

/// The columns, east and north, of a pair in plain degrees or metres. Any other unit or sign is refused.
pub fn plain_pair(sheet: &Sheet, is_planar: bool) -> Result<Option<[usize; 2]>, String> {
    let is_plain = |label: &Label| {
        let is_in_metres = label.length.is_none_or(|unit| unit.in_grid_units(1.0) == Ok(1.0));
        is_in_metres
            && label.angles.is_none()
            && label.unknown_unit.is_none()
            && label.sign.is_none_or(|sign| !sign.negative)
    };
    let pair = main_pair(sheet, is_planar, &|_| true)?;
    match pair.iter().flatten().find(|&&column| !is_plain(&sheet.labels[column])) {
        Some(&column) => Err(format!("{} is not in plain degrees or metres", sheet.title(column))),
        None => Ok(pair),
    }
}

/// One column with both coordinates. `is_chosen` says that the user named it.
pub fn together(sheet: &Sheet, column: usize, reader: &Reader, is_chosen: bool) -> Result<Cells, String> {
    let first = match sheet.labels.get(column).and_then(|label| label.content) {
        Some(Content::Pair(first)) => first,
        _ => None,
    };
    if first.is_none()
        && !is_chosen
        && !reader.is_planar
        && !reader.longitude_first
        && sheet.cells(column).any(|cell| cell.starts_with('['))
    {
        return Err(format!(
            "{} has pairs in square brackets, which in JSON have the longitude first; add -w if these do, or else name the column",
            sheet.title(column)
        ));
    }
    if let Some(form) = sheet.labels.get(column).and_then(|label| label.angles)
        && !reader.is_planar
        && reader.angles != Some(form)
    {
        return Err(format!(
            "{} announces angles in {}; confirm that with --angles",
            sheet.title(column),
            form.name()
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
        let readers = [&Reader { every_zone: false, ..reader.clone() }, reader];
        readers.iter().any(|reader| {
            matches!(pair::read::<f64>(reader, cell.trim_matches(['(', ')', '[', ']']), rules), Some(Ok(_)))
        })
    };
    let holds_pairs = |&column: &usize| match sheet.labels[column].content {
        _ if pair::wkt_point(&sheet.names[column]).is_some() => false,
        _ if sheet.rows[0].len() == sheet.names.len()
            && sheet.rows[0].get(column).is_some_and(|cell| pair::wkt_point(cell).is_some()) =>
        {
            true
        }
        Some(Content::Pair(_)) => sheet.most(column, |cell| splits(cell) || pair::wkt_point(cell).is_some()),
        _ => {
            reader.reads_zone()
                && sheet.names[column].eq_ignore_ascii_case("utm")
                && sheet.most(column, splits)
        }
    };
    let columns_with_cells = if sheet.rows.is_empty() { 0 } else { sheet.names.len() };
    match Vec::from_iter((0..columns_with_cells).filter(holds_pairs))[..] {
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
        matches!(label.content, None | Some(Content::Zone))
            && label.part == Some(Part::Hemisphere)
            && label.stem.is_empty()
            && sheet.most(column, |cell| neighbours::is_hemisphere(cell, Axis::Latitude))
    };
    let (band, hemisphere) = (
        find(&|column| sheet.labels[column].content == Some(Content::Band) && is_letter(column)),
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
        sheet.labels[column].content == Some(Content::Zone)
            && sheet.labels[column].stem.is_empty()
            && sheet.labels[column].part.is_none()
    };
    (0..sheet.names.len()).find(is_zone)
}

pub fn columns(sheet: &Sheet, reader: &Reader, fits: Fits<'_>) -> Result<Option<Columns>, String> {
    let zone = zone_column(sheet).map(|number| zone(sheet, number));
    let cells = match main_pair(sheet, reader.is_planar, fits)? {
        Some(_) if reader.reads_zone() && zone.is_none() => return Ok(None),
        Some(mains) => Cells::Apart(neighbours::complete(sheet, mains.map(Some), mains, reader, false)?),
        None => match joined_column(sheet, reader)? {
            Some(column) => together(sheet, column, reader, false)?,
            None => return Ok(None),
        },
    };
    Ok(Some(Columns { cells, zone }))
}
