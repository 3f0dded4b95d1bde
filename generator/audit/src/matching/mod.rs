//! Matches what was found against the derived series.

mod accounts;
mod application;
mod comparison;
pub(super) mod decimals;
mod elementary;
mod evaluated;
pub(super) mod geodesic;
mod library;
pub(super) mod longitude;
mod longitude_accounts;
mod longitude_forms;
mod neighbours;
mod rearrangements;
mod reference;
pub(super) mod rows;
mod signs;
pub(super) mod tables;

pub(super) use comparison::{CONVINCING, Comparison, bits};
pub(super) use library::Library;

/// Whether any of these lines, which are in order, is within reach of one.
pub(super) fn is_near(lines: &[usize], line: usize, reach: usize) -> bool {
    lines.get(lines.partition_point(|own| own + reach < line)).is_some_and(|own| *own <= line + reach)
}
