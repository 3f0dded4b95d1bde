//! Finds a series from the name that a user wrote.

use std::collections::BTreeSet;
use std::str::FromStr;

use crate::error::Error;
use crate::names::SeriesName;

impl SeriesName {
    /// Reads one name, or that of a group: `latitudes`, `longitude-powers` or `geodesic`.
    ///
    /// # Errors
    /// If the name is unknown. The message lists the known ones.
    pub fn parse_group(text: &str) -> Result<Vec<Self>, Error> {
        Ok(match text {
            "latitudes" => Self::latitudes(),
            "geodesic" => Self::geodesics(),
            "longitude-powers" | "longitude_powers" => Self::longitude_powers(),
            _ => vec![text.parse()?],
        })
    }
}

/// Underscores may stand for the hyphens.
impl FromStr for SeriesName {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let wanted = text.replace('_', "-");
        let known = [
            &Self::KRUEGER[..],
            &Self::MERIDIAN,
            &Self::AREAS,
            &Self::geodesics(),
            &Self::latitudes(),
            &Self::longitude_powers(),
        ]
        .concat();
        known
            .into_iter()
            .find(|name| name.to_string() == wanted)
            .ok_or_else(|| Error::UnknownSeries(text.to_owned()))
    }
}

/// Refuses the names of generated items if two are one. Case does not tell names apart in every language.
pub fn check_distinct<'a>(names: impl Iterator<Item = &'a str>) -> Result<(), Error> {
    let mut seen = BTreeSet::new();
    for name in names {
        if !seen.insert(name.to_lowercase()) {
            return Err(Error::RepeatedName(name.to_owned()));
        }
    }
    Ok(())
}
