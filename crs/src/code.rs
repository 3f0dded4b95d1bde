//! The ways to write an EPSG code.

use crate::error::Error;
use crate::system::Crs;

/// The system that a text names by a code, unless it is another kind of definition.
pub(crate) fn read(text: &str) -> Option<Result<Crs, Error>> {
    let lower = text.to_ascii_lowercase();
    // The parts of a compound system are listed with the horizontal one first.
    let (authority, codes) = if let Some(urn) = lower.strip_prefix("urn:") {
        let first = urn.split_once("crs:").map_or("", |(_, rest)| rest.split(',').next().unwrap_or(rest));
        (first.split(':').next()?, first.rsplit(':').next()?)
    } else if lower.starts_with("http://") || lower.starts_with("https://") {
        let first = lower.split('&').next()?.trim_end_matches('/');
        (if first.contains("epsg") { "epsg" } else { "" }, first.rsplit(['/', '#']).next()?)
    } else if lower.bytes().all(|byte| byte.is_ascii_digit() || byte == b'+') && !lower.starts_with('+') {
        ("epsg", lower.as_str())
    } else {
        let split = if !lower.contains(['=', '[', '(', '{', '/', '\\', '.']) {
            lower.split_once([':', ' '])
        } else {
            None
        };
        split.filter(|(authority, _)| authority.len() > 1)?
    };
    // GeoJSON's system, which is EPSG:4326 with the longitude first.
    if lower.contains("ogc") && lower.trim_end_matches('/').ends_with("crs84") {
        return Some(lookup(4326, None).map(|crs| Crs { code: None, is_north_first: Some(false), ..crs }));
    } else if authority != "epsg" {
        return Some(Err(Error::OtherAuthority(text.to_owned())));
    }
    let number =
        |part: &str| part.trim().trim_start_matches("epsg").trim_start_matches(':').parse::<u32>().ok();
    let crs = match codes.split('+').map(number).collect::<Option<Vec<u32>>>().as_deref() {
        Some(&[code]) => lookup(code, None),
        Some(&[code, vertical]) => lookup(code, Some(vertical)),
        _ => Err(Error::MalformedCode),
    };
    Some(crs.map_err(|error| error.about(text)))
}

#[cfg(feature = "epsg")]
use crate::epsg::lookup;

#[cfg(not(feature = "epsg"))]
fn lookup(_code: u32, _vertical: Option<u32>) -> Result<Crs, Error> {
    Err(Error::NeedsFeature(crate::error::Feature::EpsgSystems))
}
