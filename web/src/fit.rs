//! A proved fit for the reader's grid.

use tm_generator::emit::FitFormat;
use tm_jobs::fit::FitRequest;
use tm_jobs::text::length_word;
use tm_model::Float;

use crate::fault::Outcome;
use crate::fields::Fields;
use crate::grid::{Picked, Positions};
use crate::reply::{CommandLine, Reply};

pub(crate) fn reply(fields: &Fields) -> Outcome<Reply> {
    let (grid, positions) = (Picked::new(fields)?, Positions::new(fields)?);
    let arithmetic = fields.chosen("arithmetic")?;
    let format: FitFormat = fields.parsed("language")?;
    let request = FitRequest {
        crs: grid.definition.clone(),
        from: positions.source().map(str::to_owned),
        shift: positions.shift().map(str::to_owned),
        bounds: fields.bounds()?,
        as_given: false,
        tolerance: fields.tolerance()?,
        float: (arithmetic == "single").then_some(Float::Single),
        integer: arithmetic == "integer",
        factors: false,
        format,
        prefix: None,
        name: None,
    };

    let mut command = CommandLine::new("fit");
    positions.add_to(&mut command);
    command.flag("crs", &request.crs);
    command.optional("bounds", request.bounds);
    command.flag("tolerance", length_word(request.tolerance));
    command.optional("float", request.float.map(|_| "f32"));
    command.switch("integer", request.integer);
    command.flag("format", format);

    let mut reply =
        Reply { file_name: format.file_name(&grid.stem()), ..Reply::new(request.answer()?, command) };
    reply.notes.splice(..0, grid.note());
    Ok(reply)
}
