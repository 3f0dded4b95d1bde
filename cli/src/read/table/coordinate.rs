//! Which cells make a point, and how they are read.

use tm::Real;

use super::sheet::Dialect;
use crate::read::label::Label;
use crate::read::pair::{self, Rules};
use crate::read::reader::{Point, Reader, degrees};
use crate::read::scalar::Scalar;
use crate::read::zone::{self, Written};
use tm_jobs::angle::Hemisphere;
use tm_jobs::angle::{self, Angle, Axis};
use tm_jobs::numeral::Mark;
use tm_jobs::text::quoted;

#[derive(Clone, Default)]
pub struct Coordinate {
    /// The number, or the degrees, minutes and seconds.
    pub numbers: Vec<usize>,
    pub hemisphere: Option<usize>,
    /// Neighbours that could be its hemisphere, but so far said only north or east.
    pub watched: Vec<usize>,
    /// That of the first number, with its unit and its sign.
    pub label: Label,
}

#[derive(Clone)]
#[expect(clippy::large_enum_variant, reason = "there is one for a whole table")]
pub enum Cells {
    /// East and north.
    Apart([Coordinate; 2]),
    Together {
        column: usize,
        longitude_first: bool,
    },
}

#[derive(Clone, Copy)]
pub struct ZoneCells {
    pub number: usize,
    pub band: Option<usize>,
    pub hemisphere: Option<usize>,
    /// A column of letters that does not say which of those it is.
    pub letter: Option<usize>,
}

#[derive(Clone)]
pub struct Columns {
    pub cells: Cells,
    pub zone: Option<ZoneCells>,
}

struct RowCells<'a>(&'a [&'a [u8]], Dialect);

impl RowCells<'_> {
    fn text(&self, column: usize) -> String {
        self.1.value(self.0.get(column).copied().unwrap_or_default())
    }

    fn filled(&self, column: usize) -> Result<String, String> {
        Some(self.text(column))
            .filter(|text| !text.is_empty())
            .ok_or_else(|| format!("column {} is empty", column + 1))
    }

    fn hemisphere(&self, column: usize, axis: Axis) -> Result<Hemisphere, String> {
        let text = self.filled(column)?;
        let letters = if axis == Axis::Latitude { "N or S" } else { "E or W" };
        tm_jobs::angle::hemisphere(&text)
            .filter(|found| found.axis == axis)
            .ok_or_else(|| format!("{} in column {} is not {letters}", quoted(&text), column + 1))
    }
}

impl Coordinate {
    /// The column, if that is all there is to it.
    fn plain(&self) -> Option<usize> {
        let Label { angles: None, is_sexagesimal: false, length: None, sign, .. } = self.label else {
            return None;
        };
        let is_alone = self.numbers.len() == 1 && self.hemisphere.is_none() && self.watched.is_empty();
        (is_alone && sign.is_none_or(|sign| !sign.negative)).then_some(self.numbers[0])
    }

    /// The angle of its numbers, with any sign or letter that stands in them.
    fn size(&self, row: &RowCells<'_>, reader: &Reader) -> Result<(Angle, String), String> {
        let first = row.filled(self.numbers[0])?;
        if self.numbers.len() == 1 {
            let (angle, _) = reader.angle(&first, self.label.angles, true)?;
            if self.label.is_sexagesimal
                && angle.is_bare
                && reader.angles.is_none()
                && angle.size.to_f64().fract() != 0.0
            {
                return Err(format!(
                    "{} has no marks, and its header announces minutes; give its form with --angles",
                    quoted(&first)
                ));
            }
            return Ok((angle, first));
        }
        let mut parts = vec![first, row.filled(self.numbers[1])?];
        // Decimal minutes need no seconds.
        for &column in self
            .numbers
            .iter()
            .skip(2)
            .filter(|&&column| {
                !(parts[1].contains(['.', ',']) && row.text(column).trim_matches(['0', '.', ',']).is_empty())
            })
            .collect::<Vec<_>>()
        {
            parts.push(row.filled(column)?);
        }
        // A sign belongs to the whole angle. Below one degree it may stand on the first part that is not zero.
        let is_zero = |part: &String| part.trim_matches(['0', '.', ',', '-', '−', '+']).is_empty();
        let signed = parts
            .iter()
            .position(|part| part.starts_with(['-', '−']))
            .filter(|&at| parts[..at].iter().all(is_zero));
        let unsigned = parts.iter().enumerate().map(|(at, part)| {
            let part = part.trim_end_matches(['°', 'º', '\'', '′', '"', '″', ' ']);
            let part = if signed.is_some() { part.trim_start_matches(['-', '−']) } else { part };
            // A spreadsheet may write whole degrees as 51.0.
            part.split_once(['.', ','])
                .filter(|(_, zeros)| at + 1 < parts.len() && zeros.trim_matches('0').is_empty())
                .map_or(part, |(whole, _)| whole)
        });
        let text =
            format!("{}{}", if signed.is_some() { "-" } else { "" }, unsigned.collect::<Vec<_>>().join(":"));
        if text.trim_start_matches('-').contains(['-', '−']) {
            return Err(format!(
                "{} has a sign on its minutes or seconds, and none on its degrees",
                quoted(&parts.join(" "))
            ));
        }
        Ok((angle::parse(&text)?, text))
    }

    fn angle(&self, row: &RowCells<'_>, reader: &Reader, axis: Axis) -> Result<Angle, String> {
        // In a table the header says which is which, and a letter may not overrule it.
        let (angle, text) = self.size(row, reader)?;
        let (angle, has_minus) = (
            angle.along(axis)?,
            text.trim_start_matches(char::is_alphabetic).trim_start().starts_with(['-', '−']),
        );
        if let Some(&column) = self
            .watched
            .iter()
            .find(|&&column| row.hemisphere(column, axis).is_ok_and(|found| found.negative))
        {
            return Err(format!(
                "column {} looks like a hemisphere; say whether it is one with --columns",
                column + 1
            ));
        }
        let own = self.hemisphere.filter(|&column| angle.axis.is_none() || !row.text(column).is_empty());
        let negative = match (own.map(|column| row.hemisphere(column, axis)).transpose()?, self.label.sign) {
            _ if angle.axis.is_some() && has_minus && !angle.negative => {
                return Err(format!("{} has a minus and S or W, which may cancel or agree", quoted(&text)));
            }
            (Some(own), _) if (angle.negative || angle.axis.is_some()) && angle.negative != own.negative => {
                return Err(format!("{} contradicts its hemisphere, {}", quoted(&text), own.letter()));
            }
            (Some(own), _) => own.negative,
            (None, Some(sign)) if sign.negative && angle.axis.is_none() && angle.negative => {
                return Err(format!(
                    "{} has a minus and its header says {}, which may cancel or agree",
                    quoted(&text),
                    sign.letter()
                ));
            }
            (None, Some(sign)) if angle.axis.is_none() => angle.negative || sign.negative,
            (None, _) => angle.negative,
        };
        Ok(Angle { negative, ..angle })
    }

    fn length<T: Scalar>(
        &self,
        row: &RowCells<'_>,
        reader: &Reader,
        mark: Option<Mark>,
        axis: Axis,
    ) -> Result<T, String> {
        let text = row.filled(self.numbers[0])?;
        let length = reader.length(&text, mark, self.label.length)?;
        if length.axis.is_some_and(|own| own != axis) {
            Err(format!("{} has the letter of the other column", quoted(&text)))
        } else {
            Ok(length.value)
        }
    }
}

impl ZoneCells {
    /// The zone as one word, and whether its letter is known to be a band.
    fn text(&self, row: &RowCells<'_>) -> Result<(String, bool), String> {
        let number = row.filled(self.number)?;
        let digits = zone::without_prefix(&number).trim_end_matches(|c: char| !c.is_ascii_digit());
        let digits = digits.strip_suffix(".0").unwrap_or(digits);
        let lettered = match self.band.or(self.letter) {
            Some(column) => format!("{digits}{}", row.filled(column)?),
            None => number.clone(),
        };
        let Some(column) = self.hemisphere else { return Ok((lettered, self.band.is_some())) };
        let word = format!(
            "{digits}{}",
            if row.hemisphere(column, Axis::Latitude)?.negative { "south" } else { "north" }
        );
        match (Written::parse(&lettered, self.band.is_some()), Written::parse(&word, false)?) {
            (Ok(by_letter), by_word) if by_letter.zone != by_word.zone => {
                Err(format!("the band of {} contradicts the hemisphere", quoted(&lettered)))
            }
            (Ok(_), _) => Ok((lettered, self.band.is_some())),
            (Err(_), _) => Ok((word, false)),
        }
    }
}

impl Columns {
    /// Those that hold the numbers of the coordinates.
    pub(super) fn of_numbers(&self) -> Vec<usize> {
        match &self.cells {
            Cells::Apart(pair) => pair.iter().flat_map(|coordinate| coordinate.numbers.clone()).collect(),
            Cells::Together { column, .. } => vec![*column],
        }
    }

    /// The two columns, east and north, where nothing else counts.
    pub fn plain(&self, reader: &Reader) -> Option<[usize; 2]> {
        let Cells::Apart([east, north]) = &self.cells else { return None };
        if self.zone.is_some() && (reader.reads_zone() || reader.own_zone.is_some()) {
            return None;
        }
        Some([east.plain()?, north.plain()?])
    }

    /// East and north, with no regard to a zone.
    pub fn pair<T: Scalar>(
        [east, north]: &[Coordinate; 2],
        cells: &[&[u8]],
        dialect: Dialect,
        reader: &Reader,
        mark: Option<Mark>,
    ) -> Result<[T; 2], String> {
        let row = RowCells(cells, dialect);
        if reader.is_planar {
            return Ok([
                east.length(&row, reader, mark, Axis::Longitude)?,
                north.length(&row, reader, mark, Axis::Latitude)?,
            ]);
        }
        let lat = north.angle(&row, reader, Axis::Latitude)?;
        Ok([east.angle(&row, reader, Axis::Longitude)?, lat].map(degrees))
    }

    pub fn read<T: Scalar>(
        &self,
        cells: &[&[u8]],
        dialect: Dialect,
        reader: &Reader,
        mark: Option<Mark>,
    ) -> Result<Point<T>, String> {
        let row = RowCells(cells, dialect);
        let pair = match &self.cells {
            Cells::Apart(pair) => Self::pair(pair, cells, dialect, reader, mark)?,
            &Cells::Together { column, longitude_first } => {
                let text = row.filled(column)?;
                let inner = if text.starts_with(['(', '[']) {
                    text.trim_matches(['(', ')', '[', ']'])
                } else {
                    &text
                };
                let reader = Reader {
                    every_zone: reader.every_zone && !(reader.is_planar && self.zone.is_some()),
                    ..reader.clone()
                };
                let found = pair::read(
                    &reader,
                    inner,
                    Rules { longitude_first, takes_height: false, in_table: true },
                );
                let (point, _) = found.unwrap_or_else(|| Err(format!("column {} is empty", column + 1)))?;
                if self.zone.is_none() {
                    return Ok(point);
                }
                point.pair
            }
        };
        let text = self.zone.map(|zone| zone.text(&row));
        match (text, reader.own_zone) {
            (Some(text), _) if reader.reads_zone() => {
                let (text, is_band) = text?;
                reader.point(pair, Some(Written::parse(&text, is_band)?), None)
            }
            (Some(Ok((text, is_band))), Some(own)) => {
                Ok(reader.point(pair, None, None)?.beside_zone(&text, is_band, own))
            }
            _ => reader.point(pair, None, None),
        }
    }
}
