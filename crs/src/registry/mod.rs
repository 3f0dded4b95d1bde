//! Our copy of the EPSG Dataset: the files in `data/`, which `data/extract.py` writes from one version of it.

pub(crate) mod datums;
#[cfg(feature = "epsg")]
pub(crate) mod operations;
#[cfg(feature = "epsg")]
pub(crate) mod systems;

/// The fields of each record.
fn records(file: &'static str) -> impl Iterator<Item = Fields> {
    file.lines().filter(|line| !line.starts_with('#')).map(Fields)
}

/// The record with this code.
fn record(file: &'static str, code: u32) -> Option<Fields> {
    file[file.find(&format!("\n{code}\t"))? + 1..].lines().next().map(Fields)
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
