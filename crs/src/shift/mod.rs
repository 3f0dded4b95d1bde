//! From a source system to a target system, by the coordinate operation for each place or by one that is named.

mod atlas;
mod candidates;
mod cuts;
mod for_fit;
mod frame;
mod given;
mod grid;
mod operation;
mod ranking;
#[cfg(feature = "epsg")]
mod registered;
#[cfg(not(feature = "epsg"))]
#[path = "unregistered.rs"]
mod registered;
mod usage;

use std::sync::Arc;

pub use atlas::{Atlas, Choice};
pub use grid::ShiftGrid;
pub use operation::{Method, Operation};
use ranking::{Ranking, coverage};
use tm_model::{Helmert, Region, number};
pub use usage::Usage;

use crate::area::{Area, Basis};
use crate::datum::{StatedShift, is_earth, movement};
use crate::error::Error;
use crate::heights;
use crate::identity::is_one_datum;
use crate::note::{Note, Topic};
use crate::own_datum::is_none;
use crate::place::{contains, middle, overlap};
use crate::system::{Crs, System};

/// In metres, and in parts in a million. The greatest published shifts are a tenth of these.
const MAX_MOVEMENT: f64 = 20e3;
const MAX_SCALE: f64 = 1000.0;

/// What a user says of the datum shift.
#[derive(Clone, Copy, Debug, Default)]
pub struct ShiftSettings<'a> {
    /// `EPSG:code`, the 3 or 7 numbers of `+towgs84`, the path of a grid file, or `none`. Without it, each point gets
    /// the operation for its place.
    pub shift: Option<&'a str>,
    /// Takes seven numbers even if they are an EPSG operation but for the signs of its rotations.
    pub as_given: bool,
}

#[derive(Clone, Debug, PartialEq)]
enum Shifting {
    /// The systems are on one datum.
    None,
    ForAll(Operation),
    ByPlace(Arc<Atlas>),
}

/// Two systems, and the coordinate operations that lead from the source to the target.
#[derive(Clone, Debug, PartialEq)]
pub struct Transformation {
    source: System,
    target: System,
    shifting: Shifting,
}

/// Where the two systems are used together.
fn common_region(source: &Crs, target: &Crs) -> Option<Region> {
    let [one, other] = [source, target].map(|crs| crs.expected_area().map(|area| area.region()));
    one.zip(other).and_then(|(one, other)| overlap(&one, &other)).or(other).or(one)
}

fn needs_file(operation: &Operation) -> Error {
    let name = operation.needed_file().unwrap_or_default();
    Error::NeedsGridFile { operation: operation.title(), file: name.to_owned() }
}

fn no_shift_known(source: &Crs, target: &Crs) -> Error {
    Error::NoShiftKnown(source.and(target))
}

/// Refuses numbers that a user wrote in the other convention for rotations.
fn check_signs(helmert: &Helmert, whose: &str) -> Result<(), Error> {
    let Some(meant) = registered::with_other_signs(helmert) else { return Ok(()) };
    Err(Error::RotationSigns { whose: whose.to_owned(), meant: meant.title() })
}

impl Transformation {
    /// The operations between the datums of two systems. On one datum there are none.
    ///
    /// Those that cover most of the area that the systems share come first. Those that need a file, are outdated or lie
    /// elsewhere come last. A way through a third datum is left out where a direct operation covers all of it.
    ///
    /// # Errors
    /// If a definition states a shift that cannot be applied.
    pub fn operations(source: &System, target: &System) -> Result<Vec<Operation>, Error> {
        let all = Self::candidates(&source.0, &target.0)?;
        let is_usual = |operation: &&Operation| {
            operation.codes.len() == 1 && operation.steps().is_some() && !operation.is_outdated
        };
        let covered = Vec::from_iter(all.iter().filter(is_usual).filter_map(|operation| operation.region));
        let is_needless = |operation: &Operation| {
            let is_covered =
                operation.region.is_some_and(|own| covered.iter().any(|region| contains(region, &own)));
            operation.codes.len() > 1 && is_covered
        };
        Ok(all.into_iter().filter(|operation| !is_needless(operation)).collect())
    }

    fn candidates(source: &Crs, target: &Crs) -> Result<Vec<Operation>, Error> {
        if is_one_datum(source, target) {
            return Ok(Vec::new());
        }
        let mut all = candidates::all(source, target)?;
        ranking::sort(&mut all, common_region(source, target));
        Ok(all)
    }

    /// # Errors
    /// If no operation is known, or the one that is named or stated cannot be used.
    pub fn new(source: System, target: System, settings: ShiftSettings<'_>) -> Result<Self, Error> {
        let shifting = match settings.shift {
            Some(text) => Self::named(text.trim(), &source.0, &target.0, settings.as_given)?,
            None => Self::unnamed(&source.0, &target.0, settings.as_given)?,
        };
        let transformation = Self { source, target, shifting };
        transformation
            .possible_operations()
            .iter()
            .try_for_each(|operation| transformation.check(operation))?;
        Ok(transformation)
    }

    fn named(text: &str, source: &Crs, target: &Crs, as_given: bool) -> Result<Shifting, Error> {
        let is_same = is_one_datum(source, target);
        if is_same && is_none(text) {
            return Ok(Shifting::None);
        }
        if is_same && source.datum.code.is_some() {
            return Err(Error::OneDatum { systems: source.and(target), shift: text.to_owned() });
        }
        let operation = given::read(text, source, target)?;
        if operation.needed_file().is_some() {
            return Err(needs_file(&operation));
        }
        if let Some([step]) = operation.steps()
            && operation.codes.is_empty()
            && !as_given
        {
            check_signs(&step.helmert, "the shift")?;
        }
        Ok(Shifting::ForAll(operation))
    }

    fn unnamed(source: &Crs, target: &Crs, as_given: bool) -> Result<Shifting, Error> {
        let mut operations = Self::candidates(source, target)?;
        let region = common_region(source, target);
        let is_usable = |operation: &Operation| operation.steps().is_some();
        let is_direct_here = |operation: &Operation| {
            is_usable(operation) && operation.codes.len() < 2 && coverage(operation, region) > 0
        };
        let is_one_ensemble =
            source.datum.ensemble.is_some() && source.datum.ensemble == target.datum.ensemble;
        if is_one_datum(source, target) || (is_one_ensemble && !operations.iter().any(is_direct_here)) {
            return Ok(Shifting::None);
        }
        for crs in [source, target] {
            if let Some(helmert) = crs.datum.stated.as_ref().and_then(StatedShift::helmert)
                && !as_given
            {
                check_signs(&helmert, &format!("the shift that {} states", crs.label()))?;
            }
        }
        if !operations.iter().any(is_usable) {
            let file = operations.first().filter(|operation| coverage(operation, region) > 0);
            return Err(file.map_or_else(|| no_shift_known(source, target), needs_file));
        }
        if let [Operation { region: None, .. }] = operations[..] {
            return Ok(Shifting::ForAll(operations.remove(0)));
        }
        let ranking = Ranking { operations, ellipsoid: source.grid.ellipsoid.clone() };
        Ok(Shifting::ByPlace(Arc::new(Atlas::new(ranking))))
    }

    fn check(&self, operation: &Operation) -> Result<(), Error> {
        let is_earthly = |system: &System| {
            let ellipsoid = &system.0.grid.ellipsoid;
            is_earth(ellipsoid) && (0.0..=0.004).contains(&number::to_f64(ellipsoid.flattening()))
        };
        let steps = operation.steps().unwrap_or_default();
        if !steps
            .iter()
            .all(|step| movement(&step.helmert) <= MAX_MOVEMENT && step.helmert.scale.abs() <= MAX_SCALE)
        {
            return Err(Error::ShiftTooLarge { metres: MAX_MOVEMENT, ppm: MAX_SCALE });
        }
        if !(steps.is_empty() || is_earthly(&self.source) && is_earthly(&self.target)) {
            return Err(Error::ShiftOffTheEarth);
        }
        Ok(())
    }

    /// The system that it leads from.
    pub fn source(&self) -> &System {
        &self.source
    }

    /// The system that it leads to.
    pub fn target(&self) -> &System {
        &self.target
    }

    /// The operation that every point gets. `None` on one datum, and where each place has its own.
    pub fn operation(&self) -> Option<&Operation> {
        if let Shifting::ForAll(operation) = &self.shifting { Some(operation) } else { None }
    }

    /// Which operation each place gets, unless one serves all.
    pub fn atlas(&self) -> Option<&Arc<Atlas>> {
        if let Shifting::ByPlace(atlas) = &self.shifting { Some(atlas) } else { None }
    }

    /// The choice for the middle of the area that the two systems share, unless one operation serves all.
    pub fn usual_choice(&self) -> Option<Choice> {
        Some(self.atlas()?.choose(middle(&common_region(&self.source.0, &self.target.0)?)))
    }

    fn possible_operations(&self) -> &[Operation] {
        match &self.shifting {
            Shifting::None => &[],
            Shifting::ForAll(operation) => std::slice::from_ref(operation),
            Shifting::ByPlace(atlas) => atlas.operations(),
        }
    }

    pub(crate) fn area_of_named_operation(&self) -> Option<Area> {
        let operation = self.operation()?;
        Some(Area::new(operation.region?, format!("the datum shift {}", operation.code()), Basis::Operation))
    }

    /// The area of use that the two systems share.
    pub fn region(&self) -> Option<Region> {
        let [source, target] =
            [&self.source, &self.target].map(|system| system.0.area().map(|area| area.region()));
        // The area of a geographic system, such as the world, is no region for a grid that has none.
        let source = if target.is_some() || self.source.grid().is_some() { source } else { None };
        source.zip(target).and_then(|(source, target)| overlap(&source, &target)).or(target).or(source)
    }

    /// What a height is multiplied by on the way from the source to the target.
    ///
    /// # Errors
    /// If their vertical systems differ in more than the unit and the direction.
    pub fn height_factor(&self) -> Result<f64, Error> {
        let moves = |operation: &Operation| operation.method != Method::UNCHANGED;
        let is_one_datum = !self.possible_operations().iter().any(moves);
        heights::factor(self.source.0.vertical.as_ref(), self.target.0.vertical.as_ref(), is_one_datum)
    }

    /// What its user should be told before any point: the operation that serves all, and any prime meridian. A
    /// [`Usage`] tells of operations that were chosen by place.
    pub fn notes(&self) -> Vec<Note> {
        let used = self.operation().map(|operation| match operation.argument.as_deref() {
            Some("none") => {
                let fact = "no datum shift is applied: latitudes and longitudes pass unchanged from one datum to the other";
                Note::new(Topic::Operation, fact.to_owned())
            }
            _ => usage::used_note(operation, ""),
        });
        let meridians =
            [&self.source, &self.target].into_iter().filter_map(System::grid).filter_map(Crs::meridian_note);
        used.into_iter().chain(meridians).collect()
    }
}
