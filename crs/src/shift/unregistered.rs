//! What stands for the registry's operations where the feature `epsg` is off.

use tm_model::Helmert;

use super::frame::Frame;
use super::operation::Operation;
use crate::error::Error;
use crate::system::Crs;

pub(super) fn direct(_: Frame, _: Frame) -> Vec<Operation> {
    Vec::new()
}

pub(super) fn between(_: Frame, _: Frame) -> Vec<Operation> {
    Vec::new()
}

pub(super) fn by_codes(_: &[u32], _: &Crs, _: &Crs) -> Result<Operation, Error> {
    Err(Error::NeedsFeature(crate::error::Feature::EpsgShifts))
}

pub(super) fn of_file(_: &str, _: &Crs, _: &Crs) -> Result<Vec<(Operation, bool)>, Error> {
    Ok(Vec::new())
}

pub(super) fn with_other_signs(_: &Helmert) -> Option<Operation> {
    None
}
