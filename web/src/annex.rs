//! The annex for the reader's grid, typeset and as a file.

use tm_jobs::annex::{AnnexFormat, AnnexRequest};

use crate::fault::Outcome;
use crate::fields::Fields;
use crate::grid::Picked;
use crate::reply::{CommandLine, Reply};

pub(crate) fn reply(fields: &Fields) -> Outcome<Reply> {
    let grid = Picked::new(fields)?;
    let request = AnnexRequest {
        crs: grid.definition.clone(),
        bounds: fields.bounds()?,
        tolerance: Some(fields.tolerance()?),
        order: None,
        example: fields.place("example-lat", "example-lon")?,
        convention: fields.parsed("convention")?,
        format: fields.parsed("markup")?,
        fragment: false,
    };
    let mut reply = Reply::new(request.answer()?, CommandLine(request.command(&grid.crs)));
    reply.file_name = format!("annex_{}.{}", grid.stem(), request.format.extension());
    reply.html = AnnexRequest { format: AnnexFormat::Html, fragment: true, ..request }.answer()?.text;
    reply.notes.splice(..0, grid.note());
    Ok(reply)
}
