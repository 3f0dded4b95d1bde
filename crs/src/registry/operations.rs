//! The operations between datums that we can do: Helmert's, and those by a grid file.

use tm_model::Region;

use super::{Fields, records, sides};

const FILE: &str = include_str!("../../data/operations.txt");

#[derive(Clone, Debug)]
pub(crate) struct OperationRecord {
    pub(crate) code: u32,
    /// The datums that it leads from and to.
    pub(crate) ends: [u32; 2],
    pub(crate) name: &'static str,
    pub(crate) accuracy: Option<f64>,
    pub(crate) region: Option<Region>,
    pub(crate) area: &'static str,
    /// 3, 7 or 10 numbers, or the names of a file with `|` between them. The name that PROJ ships it under is first.
    pub(crate) method: &'static str,
    /// Empty, `superseded` or `withdrawn`.
    pub(crate) status: &'static str,
}

impl OperationRecord {
    fn new(fields: Fields) -> Option<Self> {
        let [code, from, to, name, accuracy, bounds, area, method, status] = fields.all();
        Some(Self {
            code: code.parse().ok()?,
            ends: [from.parse().ok()?, to.parse().ok()?],
            name,
            accuracy: accuracy.parse().ok(),
            region: sides(bounds)
                .and_then(|[west, south, east, north]| Region::new(west, south, east, north).ok()),
            area,
            method,
            status,
        })
    }
}

pub(crate) fn all() -> &'static [OperationRecord] {
    static ALL: std::sync::LazyLock<Vec<OperationRecord>> =
        std::sync::LazyLock::new(|| records(FILE).filter_map(OperationRecord::new).collect());
    &ALL
}
