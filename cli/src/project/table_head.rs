//! The top of the output table: that of the input, with the names of the new columns.

use super::projector::Projector;
use crate::io::failure::{Failure, Outcome, note};
use crate::read::label;
use crate::read::scalar::Scalar;
use crate::read::table::{Head, Sheet};

/// What is added to each row.
pub struct Additions {
    pub count: usize,
    /// The column of heights, where the two systems measure them differently.
    pub height: Option<usize>,
}

/// The text of the output down to the header, and what each row below it gets.
pub fn extended<T: Scalar>(head: &Head, projector: &Projector<T>) -> Outcome<(Vec<u8>, Additions)> {
    let height = height_column(&head.sheet, projector)
        .map_err(|cause| Failure::data(format!("{}: {cause}", head.place)))?;
    let (written, ending) = (written_names(projector, height.is_some()), &head.layout.ending);
    let mut text = head.titles.clone();
    if let Some(names) = &head.names {
        text.extend([names, added_names(&head.sheet, &written).as_bytes(), ending].concat());
    }
    if let Some(units) = &head.units {
        let blanks = head.layout.dialect.quoting().map(|separator| vec![separator; written.len()]);
        text.extend([&units[..], &blanks.unwrap_or_default(), ending].concat());
    }
    Ok((text, Additions { count: written.len(), height }))
}

/// The one column of heights, if they must be converted.
fn height_column<T: Scalar>(sheet: &Sheet, projector: &Projector<T>) -> Result<Option<usize>, String> {
    if !projector.changes_heights() {
        return Ok(None);
    }
    match Vec::from_iter(
        (0..sheet.names.len()).filter(|&column| label::is_height_column(&sheet.names[column])),
    )[..]
    {
        [] => {
            note(
                "the two systems measure heights differently, and no column is named as a height, so none is converted",
            );
            Ok(None)
        }
        [column] => projector.height("0", None).map(|_| Some(column)),
        [one, other, ..] => Err(format!(
            "{} and {} could both be the height; name only the horizontal systems to leave heights as they are",
            sheet.title(one),
            sheet.title(other)
        )),
    }
}

fn written_names<T: Scalar>(projector: &Projector<T>, has_height: bool) -> Vec<&'static str> {
    let names: &[&str] = match (projector.writes_angles, projector.reader.longitude_first) {
        (false, _) if projector.reader.every_zone => &["easting", "northing", "zone"],
        (false, _) => &["easting", "northing"],
        (true, false) => &["latitude", "longitude"],
        (true, true) => &["longitude", "latitude"],
    };
    let factors: &[&str] = if projector.has_factors() { &["convergence", "scale"] } else { &[] };
    let height: &[&str] = if has_height { &["height"] } else { &[] };
    [names, factors, height].concat()
}

/// The new names, each after a separator, and numbered where the table has such a column already.
fn added_names(sheet: &Sheet, written: &[&str]) -> String {
    let free = |name: &String| sheet.names.iter().all(|taken| !taken.eq_ignore_ascii_case(name));
    let name = |usual: &&str| {
        let name = std::iter::once((*usual).to_owned())
            .chain((2..).map(|number| format!("{usual}_{number}")))
            .find(free);
        format!(
            "{}{}",
            char::from(sheet.dialect.separator).to_string().repeat(sheet.dialect.gap),
            name.unwrap_or_default()
        )
    };
    written.iter().map(name).collect()
}
