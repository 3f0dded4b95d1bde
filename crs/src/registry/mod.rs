//! Our copy of the EPSG Dataset: the files in `data/`, which `data/extract.py` writes from one version of it.

pub(crate) mod datums;
#[cfg(feature = "epsg")]
pub(crate) mod operations;
#[cfg(feature = "epsg")]
pub(crate) mod systems;

use std::cmp::Ordering;

/// The fields of each record.
fn records(file: &'static str) -> impl Iterator<Item = Fields> {
    file.lines().filter(|line| !line.starts_with('#')).map(Fields)
}

/// The record with this code, in a file that is in the order of its codes.
fn record(file: &'static str, code: u32) -> Option<Fields> {
    let mut rest = file;
    while !rest.is_empty() {
        let before = &rest.as_bytes()[..rest.len() / 2];
        let start = before.iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1);
        let (line, after) = rest[start..].split_once('\n').unwrap_or((&rest[start..], ""));
        // The comments at the top have no code, and come before all.
        match line.split('\t').next().and_then(|own| own.parse().ok()).cmp(&Some(code)) {
            Ordering::Less => rest = after,
            Ordering::Equal => return Some(Fields(line.trim_end_matches('\r'))),
            Ordering::Greater => rest = &rest[..start],
        }
    }
    None
}

#[derive(Clone, Copy)]
struct Fields(&'static str);

impl Fields {
    /// Those at the end are left out where they are empty.
    fn all<const N: usize>(self) -> [&'static str; N] {
        let mut fields = self.0.split('\t');
        std::array::from_fn(|_| fields.next().unwrap_or_default())
    }
}

/// West, south, east and north.
#[cfg(feature = "epsg")]
fn sides(area: &str) -> Option<[f64; 4]> {
    Vec::from_iter(area.split(',').filter_map(|side| side.parse().ok())).try_into().ok()
}
