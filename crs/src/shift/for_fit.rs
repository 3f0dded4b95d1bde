//! The one operation that a fit goes through.

use std::cmp::Reverse;

use tm_model::{Region, Route};

use super::atlas::Atlas;
use super::operation::Operation;
use super::ranking::{Ruling, coverage};
use super::{ShiftSettings, Shifting, Transformation, given, usage};
use crate::error::Candidate;
use crate::error::Error;
use crate::note::Note;
use crate::place::{contains, middle, overlap};
use crate::system::System;

fn covers_all(operation: &Operation, region: &Region) -> bool {
    operation.region.is_none_or(|own| contains(&own, region))
}

fn usable(atlas: &Atlas) -> impl Iterator<Item = &Operation> {
    atlas.operations().iter().filter(|operation| operation.steps().is_some())
}

/// It lists the operations that cover most of the region.
fn uncovered(atlas: &Atlas, region: Region) -> Error {
    const SHOWN: usize = 6;
    let share = |operation: &Operation| coverage(operation, Some(region));
    let mut choices = Vec::from_iter(usable(atlas));
    choices.sort_by_key(|operation| {
        (share(operation) == 0, operation.is_outdated, operation.codes.len(), Reverse(share(operation)))
    });
    choices.truncate(choices.iter().filter(|operation| share(operation) > 0).count().clamp(1, SHOWN));
    let candidate = |operation: &&Operation| Candidate {
        name: operation.code(),
        area: operation.area.to_string(),
        bounds: operation.region,
    };
    Error::NoShiftForAll {
        bounds: region,
        choices: choices.iter().map(candidate).collect(),
        best: choices.first().and_then(|operation| operation.argument.clone()),
    }
}

impl Transformation {
    /// As [`new`](Self::new), but no grid file is read.
    pub(crate) fn without_files(
        source: System,
        target: System,
        settings: ShiftSettings<'_>,
    ) -> Result<Self, Error> {
        if settings.shift.is_some_and(|shift| given::names_file(shift.trim())) {
            return Err(Error::FitThroughAFile);
        }
        Self::new(source, target, settings)
    }

    /// The one that a stored fit names.
    ///
    /// # Errors
    /// As [`new`](Self::new). No file is read for it.
    pub fn of_stored_fit(source: System, target: System, stored: &Route) -> Result<Self, Error> {
        let settings = ShiftSettings { shift: stored.shift.as_deref(), as_given: true };
        let mut transformation = Self::without_files(source, target, settings)?;
        if let Some(atlas) = transformation.atlas() {
            // An operation that has a stated step has no text that names it.
            let alike = || usable(atlas).filter(|operation| operation.steps() == Some(&stored.legs));
            let has_its_title = |operation: &&Operation| Some(operation.title()) == stored.operation;
            let found = alike().find(has_its_title).or(alike().next()).or(usable(atlas).next());
            transformation.shifting = found.cloned().map_or(Shifting::None, Shifting::ForAll);
        }
        Ok(transformation)
    }

    /// The part of the systems' area that a fit is made for, where no bounds are given.
    ///
    /// An area of use often reaches a little further out to sea than the operation for its land does.
    pub(crate) fn usual_fit_region(&self) -> Option<Region> {
        /// In thousandths.
        const NEARLY_ALL: u32 = 900;
        let region = self.region()?;
        let Some(atlas) = self.atlas() else { return Some(region) };
        if usable(atlas).any(|operation| covers_all(operation, &region)) {
            return Some(region);
        }
        let widest = usable(atlas).find(|operation| coverage(operation, Some(region)) >= NEARLY_ALL);
        Some(widest.and_then(|operation| overlap(&operation.region?, &region)).unwrap_or(region))
    }

    /// With the best operation that covers all of a region, and a note of any better one that needs a file.
    pub(crate) fn for_region(self, region: Region) -> Result<(Self, Option<Note>), Error> {
        let Some(atlas) = self.atlas().cloned() else { return Ok((self, None)) };
        match atlas.ranking.rule(middle(&region), |operation| covers_all(operation, &region)) {
            Ruling::Take(index) => {
                let better = atlas.ranking.better_file(middle(&region), Some(index));
                let note = better
                    .map(|index| Note { remedy: None, ..usage::better_note(&atlas.operations()[index], "") });
                Ok((Self { shifting: Shifting::ForAll(atlas.operations()[index].clone()), ..self }, note))
            }
            Ruling::Disputed(pair) => Err(atlas.dispute(pair, middle(&region))),
            Ruling::Uncovered => Err(uncovered(&atlas, region)),
        }
    }

    /// What the generator needs to fit through it.
    ///
    /// # Errors
    /// For a grid file, and where each place has its own operation.
    pub fn route(&self) -> Result<Route, Error> {
        let steps = match &self.shifting {
            Shifting::None => &[],
            Shifting::ForAll(operation) => operation.steps().ok_or(Error::FitThroughAFile)?,
            Shifting::ByPlace(_) => {
                return Err(Error::FitThroughSeveral);
            }
        };
        let mut route = Route::new(self.source.start(), steps.to_vec());
        route.definition = self.source.definition();
        if let Some(operation) = self.operation() {
            route.shift.clone_from(&operation.argument);
            route.operation = Some(operation.title());
            route.accuracy = operation.accuracy;
        }
        Ok(route)
    }
}
