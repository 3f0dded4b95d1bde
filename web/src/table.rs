//! Any table, typeset and as a file.

use tm_generator::emit::{Convention, Format, Options};
use tm_jobs::setting;
use tm_jobs::table::TableRequest;
use tm_model::Float;
use tm_series::{SeriesName, Variable};

use crate::choices::KRUEGER;
use crate::fault::Outcome;
use crate::fields::Fields;
use crate::reply::{CommandLine, Reply};

/// A browser would take longer to set a higher order than we take to derive it.
const HIGHEST_TYPESET_ORDER: usize = 30;

/// An empty list stands for Krüger's series.
pub(crate) fn series(fields: &Fields, name: &'static str) -> Outcome<Vec<SeriesName>> {
    if fields.chosen(name)? == KRUEGER {
        Ok(Vec::new())
    } else {
        fields.required(name, SeriesName::parse_group)
    }
}

fn request(fields: &Fields) -> Outcome<TableRequest> {
    let numbers = fields.chosen("numbers")?;
    let has_decimals = ["decimals", "converged"].contains(&numbers);
    let mut options = Options::default();
    options.convention = fields.parsed("convention")?;
    options.numerators = numbers == "numerators";
    options.converged = numbers == "converged";
    let digits = |text: &str| text.parse().map_err(|_| "give a whole number");
    Ok(TableRequest {
        series: series(fields, "series")?,
        order: fields.required("order", setting::order)?,
        variable: fields.parsed("variable")?,
        format: fields.parsed("format")?,
        template: None,
        options,
        ellipsoid: if has_decimals { Some(fields.ellipsoid()?) } else { None },
        digits: if has_decimals { Some(fields.required("digits", digits)?) } else { None },
        projection: false,
        crs: None,
        shift: None,
    })
}

fn command(series: &str, request: &TableRequest) -> CommandLine {
    let mut command = CommandLine::new("table");
    if series != KRUEGER {
        command.words(series);
    }
    command.flag("order", request.order);
    command.flag("format", request.format);
    if request.variable != Variable::default() {
        command.flag("variable", request.variable);
    }
    if request.options.convention != Convention::default() {
        command.flag("convention", request.options.convention);
    }
    if request.options.float != Float::Double {
        command.flag("float", request.options.float.name());
    }
    if let Some(ellipsoid) = &request.ellipsoid {
        command.words(&ellipsoid.arguments());
    }
    command.optional("digits", request.digits);
    command.switch("converged", request.options.converged);
    command.switch("numerators", request.options.numerators);
    command
}

pub(crate) fn reply(fields: &Fields, progress: &(dyn Fn(usize, usize) + Sync)) -> Outcome<Reply> {
    let (series, shown) = (fields.text("series"), request(fields)?);
    let mut file = shown.clone();
    let mut notes = Vec::new();
    if !file.options.numerators && ["c", "fortran"].contains(&file.format.name()) {
        fields.chosen("float")?;
        file.options.float = fields.required("float", setting::float)?;
    }
    if file.format.is_source() && file.ellipsoid.take().is_some() {
        file.digits = None;
        file.options.converged = false;
        notes.push(
            "source code serves every ellipsoid, so it has the fractions and not these decimals".to_owned(),
        );
    }
    let file_name =
        file.format.file_name(&format!("{}_{}", series.replace('-', "_"), file.order), &file.series);
    let command = command(series, &file);
    let mut reply = Reply { file_name, notes, ..Reply::new(file.answer(progress)?, command) };

    if shown.order > HIGHEST_TYPESET_ORDER {
        reply.notes.push(format!(
            "above order {HIGHEST_TYPESET_ORDER}, a table is given as a file and is not typeset here"
        ));
    } else {
        let mut fragment = TableRequest { format: Format::HTML, ..shown };
        fragment.options.fragment = true;
        reply.html = fragment.answer(&|_, _| ())?.text;
    }
    Ok(reply)
}
