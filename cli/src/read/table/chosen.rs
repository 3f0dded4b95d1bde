//! `--columns`: each coordinate as one or more cells with `+` between, by name or by number.

use super::coordinate::{Cells, Columns, ZoneCells};
use super::sheet::Sheet;
use super::{neighbours, search};
use crate::io::cells;
use crate::io::failure::{Failure, Outcome};
use crate::read::label::{Content, Part};
use crate::read::reader::Reader;
use tm_jobs::text::quoted;

pub struct Chosen(Vec<String>);

pub fn usage(reader: &Reader) -> Failure {
    let (names, zone) = (
        if reader.is_planar { "easting and northing" } else { "latitude and longitude" },
        if reader.reads_zone() { " and zone" } else { "" },
    );
    Failure::usage(format!(
        "--columns takes {names}{zone}, with commas between, or one column that holds the whole point"
    ))
}

fn column(sheet: &Sheet, wanted: &str) -> Result<Option<usize>, String> {
    if let Ok(number) = wanted.parse::<usize>() {
        return Ok(number
            .checked_sub(1)
            .filter(|&at| at < sheet.names.len().max(sheet.rows.first().map_or(0, Vec::len))));
    }
    let exact = Vec::from_iter((0..sheet.names.len()).filter(|&at| sheet.names[at] == wanted));
    let loose = || {
        (0..sheet.names.len()).filter(|&at| sheet.names[at].to_lowercase() == wanted.to_lowercase()).collect()
    };
    match (if exact.is_empty() { loose() } else { exact })[..] {
        [one, other, ..] => {
            Err(format!("columns {} and {} could both be {}", one + 1, other + 1, quoted(wanted)))
        }
        ref found => Ok(found.first().copied()),
    }
}

/// The cells of one entry, and whether it spells them all out.
fn entry(sheet: &Sheet, entry: &str) -> Result<Option<(Vec<usize>, bool)>, String> {
    if let Some(column) = column(sheet, entry)? {
        return Ok(Some((vec![column], false)));
    }
    let parts = entry.split('+').map(str::trim).filter(|part| !part.is_empty());
    let parts: Option<Vec<usize>> = parts.map(|part| column(sheet, part)).collect::<Result<_, _>>()?;
    Ok(parts.filter(|parts| !parts.is_empty()).map(|parts| (parts, true)))
}

impl Chosen {
    pub fn new(list: &str, reader: &Reader) -> Outcome<Self> {
        let entries: Vec<String> = cells::split(list.as_bytes(), b',').map(cells::value).collect();
        let most = if reader.reads_zone() || (reader.is_planar && reader.own_zone.is_some()) { 3 } else { 2 };
        if entries.len() <= most { Ok(Self(entries)) } else { Err(usage(reader)) }
    }

    pub fn is_single(&self) -> bool {
        self.0.len() == 1
    }

    pub fn is_numbered(&self) -> bool {
        self.0.iter().flat_map(|entry| entry.split('+')).any(|part| part.trim().parse::<usize>().is_ok())
    }

    pub fn names(&self) -> String {
        Vec::from_iter(self.0.iter().map(|name| quoted(name))).join(" and ")
    }

    pub fn columns(&self, sheet: &Sheet, reader: &Reader) -> Result<Option<Columns>, String> {
        let entries: Option<Vec<_>> = self.0.iter().map(|one| entry(sheet, one)).collect::<Result<_, _>>()?;
        let Some(mut entries) = entries else { return Ok(None) };
        let is_letters = |column: usize| {
            sheet.most(column, |cell| tm_jobs::angle::hemisphere(cell).is_some())
                || neighbours::part(sheet, column) == Some(Part::Hemisphere)
        };
        let zone = match entries.get(2) {
            Some((cells, false)) => Some(search::zone(sheet, cells[0])),
            Some((cells, true)) => {
                let among =
                    |is_it: &dyn Fn(usize) -> bool| cells[1..].iter().copied().find(|&column| is_it(column));
                let band = among(&|column| {
                    sheet.labels.get(column).is_some_and(|label| label.content == Some(Content::Band))
                });
                let hemisphere = among(&|column| {
                    neighbours::part(sheet, column) == Some(Part::Hemisphere)
                        || sheet.most(column, |cell| cell.len() > 1)
                });
                Some(ZoneCells {
                    number: cells[0],
                    band,
                    hemisphere,
                    letter: among(&|column| ![band, hemisphere].contains(&Some(column))),
                })
            }
            None => search::zone_column(sheet).map(|number| search::zone(sheet, number)),
        };
        if let [(cells, _)] = &entries[..] {
            return Ok(Some(Columns { cells: search::together(sheet, cells[0], reader, true)?, zone }));
        }
        entries.truncate(2);
        if !reader.is_planar && !reader.longitude_first {
            entries.reverse();
        }
        if entries[0].0.iter().any(|column| entries[1].0.contains(column)) {
            return Err("--columns names one column twice".to_owned());
        }
        if reader.reads_zone() && zone.is_none() {
            return Err("no column has the zone".to_owned());
        }
        let parts = [0, 1].map(|axis| {
            entries[axis]
                .0
                .iter()
                .partition::<Vec<usize>, _>(|&&column| entries[axis].1 && is_letters(column))
        });
        let most = if reader.is_planar { [0, 1] } else { [1, 3] };
        if parts
            .iter()
            .any(|(letters, numbers)| letters.len() > most[0] || !(1..=most[1]).contains(&numbers.len()))
        {
            return Err("a length is one column, and an angle is its degrees, minutes, seconds and hemisphere at most".to_owned());
        }
        let mains = [0, 1].map(|axis| parts[axis].1[0]);
        let mut pair = neighbours::complete(
            sheet,
            [0, 1].map(|axis| (!entries[axis].1).then_some(mains[axis])),
            mains,
            reader,
            true,
        )?;
        for (axis, (letters, numbers)) in parts.into_iter().enumerate().filter(|(axis, _)| entries[*axis].1) {
            (pair[axis].numbers, pair[axis].hemisphere) = (numbers, letters.first().copied());
        }
        Ok(Some(Columns { cells: Cells::Apart(pair), zone }))
    }
}
