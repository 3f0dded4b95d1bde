//! Finds the minutes, the seconds and the hemisphere that belong to an angle's column.

use super::coordinate::Coordinate;
use super::sheet::Sheet;
use crate::read::label::{Label, Part};
use crate::read::reader::Reader;
use tm_jobs::angle::{self, Axis};

/// East and north.
const AXES: [Axis; 2] = [Axis::Longitude, Axis::Latitude];

/// `O` counts, so that such a column is found and its cells are then refused.
pub fn is_hemisphere(cell: &str, axis: Axis) -> bool {
    tm_jobs::angle::hemisphere(cell).is_some_and(|found| found.axis == axis)
        || (axis == Axis::Longitude && cell.eq_ignore_ascii_case("o"))
}

/// The part that a column is named as. `S` after minutes is seconds, and `min` beside `max` is none.
pub fn part(sheet: &Sheet, column: usize) -> Option<Part> {
    let label = sheet.labels.get(column)?;
    let follows_minutes = column > 0 && sheet.labels[column - 1].part == Some(Part::Minutes);
    let is_maximum = |other: &Label| {
        other.content == label.content && other.stem.iter().any(|word| word.starts_with("max"))
    };
    match (label.part, label.sign) {
        (None, Some(sign))
            if sign.letter() == 'S'
                && follows_minutes
                && sheet.cells(column).all(|cell| tm_jobs::angle::hemisphere(cell).is_none()) =>
        {
            Some(Part::Seconds)
        }
        (Some(Part::Minutes), _) if sheet.labels.iter().any(is_maximum) => None,
        (part, _) => part,
    }
}

fn number(cell: &str) -> Option<f64> {
    cell.trim_end_matches(['°', 'º', '\'', '′', '"', '″', ' '])
        .replace(',', ".")
        .replace('−', "-")
        .parse()
        .ok()
}

fn is_sixtieth(cell: &str) -> bool {
    number(cell).is_some_and(|value| value.abs() <= 60.0)
}

/// Whether more could follow in another column.
fn is_whole(sheet: &Sheet, column: usize) -> bool {
    sheet.cells(column).next().is_none()
        || sheet.most(column, |cell| number(cell).is_some_and(|value| value.fract() == 0.0))
}

fn is_unnamed(sheet: &Sheet, column: usize) -> bool {
    sheet.names.get(column).is_none_or(|name| name.is_empty() || name.starts_with("Unnamed"))
}

fn unplaced(sheet: &Sheet, column: usize, main: usize) -> String {
    format!("{} looks like a part of {}, and cannot be placed", sheet.title(column), sheet.title(main))
}

/// The column that is named as this part of `main`, wherever it stands.
fn sibling(sheet: &Sheet, main: usize, wanted: Part) -> Option<usize> {
    let own = sheet.labels.get(main).filter(|own| own.content.is_some())?;
    let is_sibling = |&column: &usize| {
        sheet.labels[column].content == own.content
            && sheet.labels[column].stem == own.stem
            && part(sheet, column) == Some(wanted)
    };
    (0..sheet.names.len()).find(is_sibling)
}

/// The degrees, and any minutes and seconds. `doubtful` gets a column that may be minutes under another name.
fn numbers(
    sheet: &Sheet,
    main: usize,
    other: usize,
    doubtful: &mut Vec<(usize, usize)>,
) -> Result<Vec<usize>, String> {
    let mut numbers = vec![main];
    // Where degrees have a column of their own, the minutes go with that.
    let has_own_degrees = sibling(sheet, main, Part::Degrees).is_some_and(|degrees| degrees != main)
        && part(sheet, main).is_none();
    let later_parts: &[Part] = if has_own_degrees { &[] } else { &[Part::Minutes, Part::Seconds] };
    for &wanted in later_parts {
        let last = numbers[numbers.len() - 1];
        let (next, is_open) = (last + 1, is_whole(sheet, last) && numbers.len() == wanted as usize);
        let is_generic =
            sheet.labels.get(next).is_some_and(|label| label.content.is_none() && label.stem.is_empty())
                && part(sheet, next) == Some(wanted);
        let is_blank = is_unnamed(sheet, next)
            && !sheet.names.iter().all(String::is_empty)
            && sheet.all(next, is_sixtieth);
        match sibling(sheet, main, wanted) {
            Some(column) if is_open || numbers.len() == 2 => numbers.push(column),
            Some(column) => return Err(unplaced(sheet, column, main)),
            None if (is_generic || is_blank) && is_open || is_generic && numbers.len() == 2 => {
                numbers.push(next)
            }
            None if is_generic && wanted == Part::Seconds && is_whole(sheet, last) => {
                return Err(unplaced(sheet, next, main));
            }
            None if next != other
                && numbers.len() == wanted as usize
                && (is_generic || is_open && sheet.all(next, is_sixtieth)) =>
            {
                doubtful.push((next, main))
            }
            None => {}
        }
    }
    Ok(numbers)
}

/// Sets the hemisphere's column, or the neighbours to watch.
fn place_hemisphere(
    sheet: &Sheet,
    coordinate: &mut Coordinate,
    axis: Axis,
    is_chosen: bool,
) -> Result<(), String> {
    let (main, last) = (coordinate.numbers[0], coordinate.numbers.iter().copied().max().unwrap_or(0));
    let is_generic = |column: usize| {
        sheet.labels.get(column).is_some_and(|label| {
            label.content.is_none() && label.stem.is_empty() && label.part == Some(Part::Hemisphere)
        })
    };
    let holds_letters = |column: usize| sheet.most(column, |cell| is_hemisphere(cell, axis));
    let is_compass = |column: usize| {
        sheet
            .cells(column)
            .any(|cell| tm_jobs::angle::hemisphere(cell).is_some_and(|found| found.axis != axis))
    };
    let beside = [Some(last + 1), main.checked_sub(1)].into_iter().flatten();
    let named = sibling(sheet, main, Part::Hemisphere).filter(|&column| {
        sheet.cells(column).next().is_none() && sheet.rows.is_empty()
            || holds_letters(column)
            || sheet.names[column].to_lowercase().contains("hem")
    });
    let fits = |&column: &usize| holds_letters(column) && !is_compass(column);
    let is_loose =
        |&column: &usize| is_generic(column) && !sheet.names[column].to_lowercase().contains("dir");
    coordinate.hemisphere = named
        .or_else(|| {
            beside.clone().filter(fits).find(|&column| is_generic(column) || is_unnamed(sheet, column))
        })
        .or_else(|| (0..sheet.names.len()).filter(is_loose).find(fits));
    for column in beside.chain(sibling(sheet, main, Part::Hemisphere)) {
        if coordinate.hemisphere.is_some() {
            break;
        }
        let turns_sign = |cell: &str| {
            is_hemisphere(cell, axis) && tm_jobs::angle::hemisphere(cell).is_none_or(|found| found.negative)
        };
        let is_signed = sheet
            .cells(main)
            .any(|cell| angle::parse(cell).is_ok_and(|angle| angle.negative || angle.axis.is_some()));
        match sheet.cells(column).any(turns_sign) {
            _ if is_compass(column) || is_signed || (is_chosen && !fits(&column)) => {}
            true if fits(&column) || part(sheet, column) == Some(Part::Hemisphere) => {
                return Err(unplaced(sheet, column, main));
            }
            false
                if fits(&column) || (column < sheet.names.len() && sheet.cells(column).next().is_none()) =>
            {
                coordinate.watched.push(column)
            }
            _ => {}
        }
    }
    Ok(())
}

/// The label of a coordinate's first column, if its unit can be honoured.
pub fn label(sheet: &Sheet, column: usize, reader: &Reader, is_chosen: bool) -> Result<Label, String> {
    let mut label = sheet.labels.get(column).cloned().unwrap_or_default();
    let refuse = |cause: &str| Err(format!("{} {cause}", sheet.title(column)));
    if !is_chosen
        && reader.angles.is_none()
        && let Some(unit) = label.unknown_unit.as_ref()
    {
        return refuse(&format!("has the unit `{unit}`, which is not known here"));
    }
    if label.has_o
        && !reader.is_planar
        && sheet.cells(column).any(|cell| angle::parse(cell).is_ok_and(|angle| angle.axis.is_none()))
    {
        return refuse(
            "has an O, which is west in Spanish and Portuguese, and east in German; write W or E in the header",
        );
    }
    if reader.is_planar {
        let is_angle = label.angles.is_some() || label.part == Some(Part::Degrees);
        return match label.length.map(|unit| unit.in_grid_units(reader.metres)) {
            Some(Err(cause)) => refuse(&format!("has a unit that cannot be honoured: {cause}")),
            None if is_angle && !is_chosen => refuse("holds angles, and -r reads lengths"),
            _ => Ok(Label { sign: None, ..label }),
        };
    }
    match (label.length.take(), label.angles.zip(reader.angles)) {
        (Some(_), _) if !is_chosen && label.part.is_none() => {
            refuse("holds lengths; add -r to go from the grid to latitude and longitude")
        }
        (_, Some((own, given))) if own != given => refuse("has a unit that contradicts --angles"),
        _ => Ok(label),
    }
}

/// The coordinates round two main columns. One that is `None` in `open` gets nothing added.
pub fn complete(
    sheet: &Sheet,
    open: [Option<usize>; 2],
    mains: [usize; 2],
    reader: &Reader,
    is_chosen: bool,
) -> Result<[Coordinate; 2], String> {
    let (mut pair, mut doubtful) = ([Coordinate::default(), Coordinate::default()], Vec::new());
    for (axis, coordinate) in pair.iter_mut().enumerate() {
        (coordinate.numbers, coordinate.label) =
            (vec![mains[axis]], label(sheet, mains[axis], reader, is_chosen)?);
        coordinate.label.sign = coordinate.label.sign.filter(|sign| sign.axis == AXES[axis]);
        if open[axis].is_some() && !reader.is_planar {
            coordinate.numbers = numbers(sheet, mains[axis], mains[1 - axis], &mut doubtful)?;
            place_hemisphere(sheet, coordinate, AXES[axis], is_chosen)?;
        }
    }
    match doubtful[..] {
        // After one whole angle, a small number may be anything. After both, it is likely to be their minutes.
        [_, (column, main), ..] if !is_chosen => Err(unplaced(sheet, column, main)),
        _ => Ok(pair),
    }
}
