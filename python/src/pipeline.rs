//! The requests for tables, advice, fits and annexes.

use std::path::PathBuf;

use pyo3::prelude::*;
use tm_generator::emit::Options;
use tm_jobs::output::{Output, check_not_read};
use tm_jobs::{Answer, advice, setting};
use tm_model::Float;
use tm_series::{SeriesName, Variable};

use crate::keywords::Keywords;
use crate::{PythonCall, Warning, refused, value_error, warning};

type Reply = PyResult<(String, Vec<Warning>)>;

fn reply(answer: Result<Answer, tm_jobs::Error>) -> Reply {
    let Answer { text, notes, failure } = answer.map_err(refused)?;
    failure.map_or_else(|| Ok((text, notes.iter().map(warning).collect())), |failure| Err(refused(failure)))
}

/// A harmonic, its power or its powers of ε and n, and a fraction in hexadecimal.
type Term = (usize, Vec<usize>, [String; 2]);

/// Each term of a series. For an ellipsoid, each harmonic has one term: its value.
#[pyfunction]
pub fn terms(py: Python<'_>, name: &str, mut keywords: Keywords<'_>) -> PyResult<Vec<Term>> {
    let names = SeriesName::parse_group(name).map_err(refused)?;
    if names.len() != 1 || names[0].quantity().is_some() {
        let cause = format!("{name} is not one series of harmonics; use table({name:?}, format=\"json\")");
        return Err(value_error(cause));
    }
    let order = keywords.order()?.unwrap_or(tm_jobs::table::DEFAULT_ORDER);
    let (variable, ellipsoid) =
        (keywords.parsed::<Variable>("variable")?.unwrap_or_default(), keywords.ellipsoid()?);
    keywords.finish()?;
    let is_geodesic = names[0].is_geodesic();
    if is_geodesic && ellipsoid.is_some() {
        return Err(refused(tm_generator::Error::GeodesicsAsNumbers));
    }
    let derived = || {
        let table = tm_series::derive(&names, order)?.remove(0);
        if variable == Variable::default() { Ok(table) } else { table.in_variable(variable) }
    };
    let table = py.detach(derived).map_err(refused)?;
    let powers =
        |term: &tm_series::Term| if is_geodesic { vec![term.power, term.n_power] } else { vec![term.power] };
    // Python refuses to read long numbers in decimal.
    let parts = |value: &tm_model::Rational| [value.numer(), value.denom()].map(|part| format!("{part:x}"));
    Ok(match ellipsoid {
        None => table.terms().iter().map(|term| (term.harmonic, powers(term), parts(&term.value))).collect(),
        Some(ellipsoid) => {
            let values = table.evaluate(&variable.value(&ellipsoid));
            table.rows().zip(&values).map(|(row, value)| (row[0].harmonic, vec![0], parts(value))).collect()
        }
    })
}

#[pyfunction]
pub fn table(py: Python<'_>, names: Vec<String>, mut keywords: Keywords<'_>) -> Reply {
    let series = names.iter().map(|name| SeriesName::parse_group(name)).collect::<Result<Vec<_>, _>>();
    let mut options = Options::default();
    options.convention = keywords.parsed("convention")?.unwrap_or_default();
    options.float = keywords.named("float", setting::float)?.unwrap_or(Float::Double);
    (options.prefix, options.name) = (keywords.parsed("prefix")?, keywords.parsed("name")?);
    (options.converged, options.fragment) = (keywords.switch("converged")?, keywords.switch("fragment")?);
    options.numerators = keywords.switch("numerators")?;
    let template: Option<PathBuf> = keywords.parsed("template")?;
    let request = tm_jobs::table::TableRequest {
        series: series.map_err(refused)?.concat(),
        order: keywords.order()?.unwrap_or(tm_jobs::table::DEFAULT_ORDER),
        variable: keywords.parsed("variable")?.unwrap_or_default(),
        format: keywords.parsed("format")?.ok_or_else(|| value_error("give a format"))?,
        template: template.as_deref().map(tm_jobs::table::read_template).transpose().map_err(refused)?,
        options,
        ellipsoid: keywords.ellipsoid()?,
        digits: keywords.count("digits")?,
        projection: keywords.switch("projection")?,
        crs: keywords.parsed("crs")?,
        shift: keywords.parsed("shift")?,
    };
    keywords.finish()?;
    reply(py.detach(|| request.answer(&|_, _| ())))
}

#[pyfunction]
pub fn advise(py: Python<'_>, mut keywords: Keywords<'_>) -> Reply {
    let request = advice::AdviceRequest {
        series: keywords.series()?,
        order: keywords.order()?,
        tolerance: keywords.length("tolerance")?,
        distance: keywords.length("distance")?,
        bounds: keywords.bounds()?,
        crs: keywords.parsed("crs")?,
        central_meridian: keywords.longitude("central_meridian")?,
        zone: keywords.zone()?,
        ellipsoid: keywords.ellipsoid()?,
        precision: keywords.named("precision", setting::precision)?.unwrap_or(Float::Double),
        format: advice::Format::Json,
        caller: &PythonCall,
    };
    keywords.finish()?;
    reply(py.detach(|| request.answer()))
}

#[pyfunction]
pub fn fit(py: Python<'_>, crs: String, mut keywords: Keywords<'_>) -> Reply {
    let request = tm_jobs::fit::FitRequest {
        crs,
        from: keywords.parsed("from_crs")?,
        shift: keywords.parsed("shift")?,
        bounds: keywords.bounds()?,
        as_given: keywords.switch("as_given")?,
        tolerance: keywords.length("tolerance")?.ok_or_else(|| value_error("give a tolerance"))?,
        float: keywords.named("float", setting::float)?,
        integer: keywords.switch("integer")?,
        factors: keywords.switch("factors")?,
        format: keywords.parsed("format")?.ok_or_else(|| value_error("give a format"))?,
        prefix: keywords.parsed("prefix")?,
        name: keywords.parsed("name")?,
    };
    keywords.finish()?;
    // The operation was asked for, and the header names it.
    let unasked = |mut answer: Answer| {
        answer.notes.retain(|note| note.topic != tm_crs::Topic::Operation);
        answer
    };
    reply(py.detach(|| request.answer().map(unasked)))
}

#[pyfunction]
pub fn annex(py: Python<'_>, crs: String, mut keywords: Keywords<'_>) -> Reply {
    let request = tm_jobs::annex::AnnexRequest {
        crs,
        bounds: keywords.bounds()?,
        tolerance: keywords.length("tolerance")?,
        order: keywords.order()?,
        example: keywords.place("example")?,
        convention: keywords.parsed("convention")?.unwrap_or_default(),
        format: keywords.parsed("format")?.ok_or_else(|| value_error("give a format"))?,
        fragment: keywords.switch("fragment")?,
    };
    keywords.finish()?;
    reply(py.detach(|| request.answer()))
}

/// Replaces a file once the new one is whole. `inputs` are the settings that may name a file that was read.
#[pyfunction]
pub fn save(py: Python<'_>, path: PathBuf, text: &str, inputs: Vec<String>) -> PyResult<()> {
    let path = std::path::absolute(path)?;
    check_not_read(Some(&path), &Vec::from_iter(inputs.iter().map(|input| Some(input.as_str()))))
        .map_err(refused)?;
    py.detach(|| {
        let mut output = Output::file(&path, |create| create())?;
        output.write(text.as_bytes())?;
        Ok(output.finish()?)
    })
}
