//! The PROJ strings that stand inside other definitions.

use crate::error::Error;
use crate::system::Crs;

/// PROJ keeps in a remark or an extension what the rest cannot say, and goes by it.
pub(crate) fn overridden(found: Crs, proj_string: Option<&str>) -> Result<Crs, Error> {
    let Some(text) = proj_string else { return Ok(found) };
    let own = crate::proj::read_as(text, true)
        .map_err(|error| error.about("the PROJ string inside the definition"))?;
    let datum = if own.kind == found.kind { found.datum } else { own.datum };
    Ok(Crs {
        kind: own.kind,
        grid: own.grid,
        prime_meridian: own.prime_meridian,
        axes: own.axes,
        datum,
        ..found
    })
}

/// The string in a remark of PROJ's.
pub(crate) fn in_remark(remark: &str) -> Option<&str> {
    remark.split_once("PROJ CRS string:").map(|(_, text)| text.trim())
}
