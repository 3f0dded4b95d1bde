//! What a fit is made for, from the settings that the command, the macro and Python share.

use std::fmt;

use tm_model::{Refusal, Region, Remedy, Route, Source};

use crate::area::{Area, Basis};
use crate::error::Error;
use crate::note::{Note, Topic};
use crate::place::{Place, contains, middle};
use crate::shift::{ShiftSettings, Transformation};
use crate::system::{Crs, System};

/// What a user says of a fit, besides its grid.
#[derive(Clone, Debug, Default)]
pub struct FitSettings<'a> {
    /// The system that positions come from.
    pub from: Option<System>,
    /// As in [`ShiftSettings`]. Without `from` it may only be `none`.
    pub shift: Option<&'a str>,
    /// On the datum of `from`.
    pub bounds: Option<Region>,
    /// Takes bounds that seem swapped, and a shift that seems to have the wrong signs.
    pub as_given: bool,
}

/// A grid, where positions come from, and a region.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FitScope {
    /// The grid.
    pub crs: Crs,
    /// `None` for latitudes and longitudes on its own datum.
    pub route: Option<Route>,
    /// The bounds that were given, or else the area of use.
    pub region: Region,
    /// What its user should be told.
    pub notes: Vec<Note>,
    as_given: bool,
}

/// Bounds are held against an area as points are, by their middle.
fn are_far_from(bounds: &Region, area: &Area) -> bool {
    let Place { lat, lon } = middle(&area.region());
    let lon = (lon + 180.0).rem_euclid(360.0) - 180.0;
    let holds_its_middle = Region::new(lon, lat, lon, lat).is_ok_and(|point| contains(bounds, &point));
    !area.is_near(middle(bounds)) && !holds_its_middle
}

fn check_order(bounds: &Region, area: &Area) -> Result<(), Error> {
    let Place { lat, lon } = middle(bounds);
    if area.basis != Basis::Known || !are_far_from(bounds, area) || !area.holds(Place { lat: lon, lon: lat })
    {
        return Ok(());
    }
    Err(Error::SwappedBounds { bounds: *bounds, area: area.to_string() })
}

impl FitScope {
    /// # Errors
    /// If `crs` is no grid, positions do not say their datum, there is no region, the bounds seem swapped, or no one
    /// shift that a fit can go through covers the region.
    pub fn new(crs: System, settings: FitSettings<'_>) -> Result<Self, Error> {
        let FitSettings { from, shift, bounds, as_given } = settings;
        let grid = crs.clone().into_grid()?;
        let mut areas = Vec::new();
        if let (Some(bounds), Some(area)) = (bounds, grid.expected_area()) {
            if !as_given {
                check_order(&bounds, &area)?;
            }
            areas.push(area);
        }
        let no_region = || Error::NoAreaOfUse { system: grid.label() };

        let (region, route, mut notes) = if let Some(from) = from {
            from.require_greenwich_degrees()?;
            let transformation = Transformation::without_files(from, crs, ShiftSettings { shift, as_given })?;
            let region = bounds.or(transformation.usual_fit_region()).ok_or_else(no_region)?;
            let is_cut = bounds.is_none() && Some(region) != transformation.region();
            let (transformation, better_file) = transformation.for_region(region)?;
            let mut notes = transformation.notes();
            if is_cut {
                let fact =
                    format!("the fit is for the part of the area of use that this shift covers, {region}");
                notes.push(Note::new(Topic::Operation, fact));
            }
            notes.extend(better_file);
            areas.extend(transformation.area_of_named_operation());
            (region, Some(transformation.route()?), notes)
        } else {
            let (_, notes) = crs.without_shift(shift)?;
            (bounds.or(grid.area().map(|area| area.region())).ok_or_else(no_region)?, None, notes)
        };
        if let Some(area) = areas.iter().find(|area| are_far_from(&region, area)) {
            notes.push(Note::new(Topic::Area, format!("the bounds {region} are far outside {area}")));
        }
        Ok(Self { crs: grid, route, region, notes, as_given })
    }

    /// The grid as the generator's emitters take it. They name the operation themselves.
    pub fn source(&self) -> Source {
        let mut source = self.crs.source();
        if self.route.is_some() {
            source.definition = System::from(self.crs.clone()).definition();
            source.flags.clear();
            source.notes = Vec::from_iter(self.crs.meridian_note().map(|note| note.fact));
        }
        if self.as_given {
            source.flags += " --as-given";
        }
        let of_area = self.notes.iter().filter(|note| note.topic == Topic::Area);
        source.notes.extend(of_area.map(|note| note.fact.clone()));
        source
    }

    /// Bounds that are out of place are the real cause of a refusal.
    pub fn explained<E: Refusal>(&self, error: E) -> Explained<E> {
        let misplaced = self.notes.iter().find(|note| note.topic == Topic::Area).cloned();
        Explained { misplaced: if error.is_unreachable() { misplaced } else { None }, error }
    }
}

/// Why there is no fit, with the note on its bounds if those are out of place.
#[derive(Clone, Debug)]
pub struct Explained<E> {
    misplaced: Option<Note>,
    error: E,
}

impl<E: Refusal> fmt::Display for Explained<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.misplaced {
            Some(note) => write!(f, "{}; there, {}", note.fact, self.error.fact()),
            None => f.write_str(&self.error.fact()),
        }
    }
}

impl<E: Refusal> std::error::Error for Explained<E> {}

impl<E: Refusal> Refusal for Explained<E> {
    fn remedies(&self) -> Vec<Remedy> {
        self.error.remedies()
    }

    fn is_unreachable(&self) -> bool {
        self.error.is_unreachable()
    }
}
