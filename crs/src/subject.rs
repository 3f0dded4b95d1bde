//! What a fit is made for, from the settings that the command, the macro and Python share.

use tm_generator::{Caller, Refusal, Region, Remedy, Route, Source};

use crate::area::Area;
use crate::error::Error;
use crate::note::{Note, Topic};
use crate::shift::Passage;
use crate::system::{Crs, System};

/// A grid, where positions come from, and a region.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Subject {
    /// The grid.
    pub crs: Crs,
    /// `None` for latitudes and longitudes on its own datum.
    pub route: Option<Route>,
    /// The bounds that were given, or else the area of use.
    pub region: Region,
    /// What its user should be told.
    pub notes: Vec<Note>,
}

/// Bounds are held against an area as points are, by their middle.
fn misplaced(bounds: &Region, area: &Area) -> Option<Note> {
    let own = area.region();
    let middle = |region: &Region| {
        [f64::midpoint(region.south(), region.north()), region.west() + region.width() / 2.0]
    };
    let holds_area = bounds.east_of(middle(&own)[1]).map(f64::signum) == [-1.0, 1.0]
        && (bounds.south()..=bounds.north()).contains(&middle(&own)[0]);
    let [lat, lon] = middle(bounds);
    let is_swapped = !area.holds([lat, lon]) && area.holds([lon, lat]) && !holds_area;
    let cause = if is_swapped {
        "; with latitudes and longitudes swapped they would be inside, and they must run west, south, east, north"
    } else {
        ""
    };
    (!area.is_near([lat, lon]) && !holds_area)
        .then(|| Note::new(Topic::Area, format!("the bounds {bounds} are far outside {area}{cause}")))
}

impl Subject {
    /// `shift` is as for [`Passage::new`], and the bounds are on the datum of `from`.
    ///
    /// # Errors
    /// If `crs` is no grid, there is no region, or there is no shift that a fit can go through.
    pub fn new(
        crs: System,
        from: Option<System>,
        shift: Option<&str>,
        bounds: Option<Region>,
    ) -> Result<Self, Error> {
        let passage = match (from, shift) {
            (None, Some(_)) => {
                return Err(Error::new("a datum shift needs a system to start from")
                    .with(Remedy::Settings("give", &["from"])));
            }
            (_, Some(shift)) if Passage::is_file(shift) => return Err(Passage::unfittable()),
            (from, _) => from.map(|from| Passage::new(from, crs.clone(), shift)).transpose()?,
        };
        let crs = if passage.is_some() { crs.into_grid() } else { crs.unshifted() }?;
        let usual = passage.as_ref().map_or(crs.area().map(|area| area.region()), Passage::region);
        let remedy = Remedy::Setting("give a region", "bounds", "[WEST, SOUTH, EAST, NORTH]".to_owned());
        let region = bounds
            .or(usual)
            .ok_or_else(|| Error::new(format!("{} has no area of use", crs.label())).with(remedy))?;
        let mut notes = passage.as_ref().map_or(crs.typed_notes(), Passage::notes);
        // A fit cannot go through the file of a better operation.
        notes.iter_mut().filter(|note| note.topic == Topic::Operation).for_each(|note| note.remedy = None);
        let areas = crs
            .expected_area()
            .filter(|_| bounds.is_some())
            .into_iter()
            .chain(passage.as_ref().and_then(Passage::area));
        notes.extend(areas.into_iter().find_map(|area| misplaced(&region, &area)));
        Ok(Self { route: passage.as_ref().map(Passage::route).transpose()?, crs, region, notes })
    }

    /// The grid as the generator's emitters take it. They name the operation themselves.
    pub fn source(&self) -> Source {
        let told = self
            .notes
            .iter()
            .filter(|note| note.topic != Topic::Operation)
            .map(|note| note.worded(Caller::Command));
        let definition = if self.route.is_some() {
            System::from(self.crs.clone()).definition()
        } else {
            self.crs.source().definition
        };
        Source { grid: self.crs.grid().clone(), definition, notes: told.collect() }
    }

    /// Bounds that are out of place are the real cause of a refusal.
    pub fn explained(&self, refusal: Refusal) -> Refusal {
        match (self.notes.iter().find(|note| note.topic == Topic::Area), &refusal.error) {
            (Some(note), tm_generator::Error::Unreachable(cause)) => Refusal {
                error: tm_generator::Error::Unreachable(format!("{}; there, {cause}", note.fact)),
                ..refusal
            },
            _ => refusal,
        }
    }
}
