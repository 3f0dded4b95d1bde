//! The arguments that name a coordinate system or a region.

use tm::Real;
use tm::crs::{Crs, Region};

use crate::failure::{Failure, Outcome, note};
use crate::input::angle::{self, Axis};
use crate::project::longitude;

/// The help of every `--crs`.
pub const CRS_HELP: &str =
    "An EPSG code, a PROJ string, WKT, PROJJSON, or a file that holds one, such as a .prj";

/// Reads a definition or a file, and tells the user what there is to know about it.
pub fn load(definition: &str) -> Outcome<Crs> {
    let crs = Crs::load(definition).map_err(Failure::usage)?;
    crs.notes().iter().for_each(note);
    Ok(crs)
}

pub fn bounds(text: &str) -> Result<Region, String> {
    let parts = <[&str; 4]>::try_from(text.split(',').map(str::trim).collect::<Vec<_>>());
    let [west, south, east, north] = parts.map_err(|_| "give four angles, such as 4.5,57.9,31.2,71.2")?;
    let latitude = |text| Ok::<_, String>(angle::parse(text)?.along(Axis::Latitude)?.degrees());
    let [west, south, east, north] =
        [longitude(west)?, latitude(south)?, longitude(east)?, latitude(north)?].map(Real::to_f64);
    Region::new(west, south, east, north).map_err(|error| error.to_string())
}

/// The bounds that are given, or else the area of use.
pub fn region(crs: &Crs, bounds: Option<Region>) -> Outcome<Region> {
    bounds.or(crs.area().map(|area| area.region())).ok_or_else(|| {
        Failure::usage(format!("{} has no area of use; give --bounds=WEST,SOUTH,EAST,NORTH", crs.label()))
    })
}
