//! Matches what was found against the derived series.

mod accounts;
mod comparison;
pub(super) mod decimals;
mod library;
pub(super) mod longitude;
mod longitude_accounts;
mod longitude_forms;
mod reference;
pub(super) mod rows;
mod signs;
pub(super) mod tables;

pub(super) use comparison::{CONVINCING, Comparison, bits};
pub(super) use library::Library;
pub(super) use longitude_forms::Basis;
