//! The PROJ strings that stand inside other definitions.

use crate::error::Error;
use crate::system::Crs;

/// PROJ keeps in a remark or an extension what the rest cannot say, and goes by it.
pub(crate) fn overridden(found: Crs, proj_string: Option<&str>) -> Result<Crs, Error> {
    let Some(text) = proj_string else { return Ok(found) };
    let own =
        crate::proj::read(text).map_err(|error| error.about("the PROJ string inside the definition"))?;
    // The string's shift is the one that counts, but a list of zeros there says nothing new.
    let stated = own.datum.stated.clone().filter(|stated| !stated.is_zero() || found.datum.stated.is_none());
    let datum = if own.kind == found.kind { found.datum.stating(stated) } else { own.datum };
    Ok(Crs {
        kind: own.kind,
        grid: own.grid,
        prime_meridian: own.prime_meridian,
        axes: own.axes,
        datum,
        vertical: found.vertical.or(own.vertical),
        ..found
    })
}

/// The string in a remark of PROJ's.
pub(crate) fn in_remark(remark: &str) -> Option<&str> {
    remark.split_once("PROJ CRS string:").map(|(_, text)| text.trim())
}
