//! Which order meets a tolerance.

use tm::Real;
use tm_jobs::advice::{AdviceRequest, Format};
use tm_jobs::text::length_word;
use tm_jobs::{Flags, setting};
use tm_model::Float;

use crate::fault::{Fault, Outcome};
use crate::fields::Fields;
use crate::grid::Picked;
use crate::reply::{CommandLine, Reply};
use crate::table;

fn command(request: &AdviceRequest) -> CommandLine {
    let mut command = CommandLine::new("advise");
    command.optional("series", request.series.first());
    command.optional("tolerance", request.tolerance.map(length_word));
    command.optional("distance", request.distance.map(length_word));
    command.optional("bounds", request.bounds);
    command.optional("central-meridian", request.central_meridian);
    command.optional("crs", request.crs.as_ref());
    if let Some(ellipsoid) = &request.ellipsoid {
        command.words(&ellipsoid.arguments());
    }
    command
}

pub(crate) fn reply(fields: &Fields) -> Outcome<Reply> {
    let mut request = AdviceRequest {
        series: table::series(fields, "for")?,
        order: None,
        tolerance: Some(fields.tolerance()?),
        distance: None,
        bounds: None,
        crs: None,
        central_meridian: None,
        zone: None,
        ellipsoid: None,
        precision: Float::Double,
        format: Format::Text,
        caller: &Flags,
    };
    let missing = |name: &'static str| Fault::Field { name, cause: "this needs a value".to_owned() };
    let mut note = None;
    // Only the projection's error depends on the region.
    if request.series.is_empty() {
        match fields.chosen("region")? {
            "distance" => request.distance = Some(fields.length("distance")?.ok_or(missing("distance"))?),
            "box" => {
                request.bounds = Some(fields.bounds()?.ok_or(missing("west"))?);
                request.central_meridian = fields.optional("meridian", setting::longitude)?.map(Real::to_f64);
            }
            _ => {
                let grid = Picked::new(fields)?;
                note = grid.note();
                request.crs = Some(grid.definition);
            }
        }
    }
    if request.crs.is_none() {
        request.ellipsoid = Some(fields.ellipsoid()?);
    }
    let mut reply = Reply::new(request.answer()?, command(&request));
    reply.notes.splice(..0, note);
    Ok(reply)
}
