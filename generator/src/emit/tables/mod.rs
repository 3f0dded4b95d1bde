//! Series as tables: for people from a template in `templates/`, and for programs from a struct.

mod document;
#[doc(hidden)]
pub mod file;
mod latex;
#[doc(hidden)]
pub mod polynomials;
mod powers;
mod rows;

use tm_series::Table;
use tm_series::longitude::PowersTable;

use super::format::Markup;
use super::options::Options;
use super::template;
use crate::error::Error;

pub(super) fn series(
    tables: &[Table],
    markup: Markup,
    options: &Options,
    command: String,
) -> Result<String, Error> {
    let template = match markup {
        Markup::Csv => return Ok(file::SeriesFile::new(tables, options, command)?.csv()),
        Markup::Json => return Ok(file::json(&file::SeriesFile::new(tables, options, command)?)),
        Markup::Text => include_str!("../templates/text.jinja"),
        Markup::Markdown => include_str!("../templates/markdown.jinja"),
        Markup::Latex => include_str!("../templates/latex.jinja"),
        Markup::Html => include_str!("../templates/html.jinja"),
        Markup::Cas => include_str!("../templates/cas.jinja"),
    };
    template::render(template, &document::Document::new(tables, markup, options, command)?)
}

pub(super) fn powers(
    tables: &[PowersTable],
    markup: Markup,
    options: &Options,
    command: String,
) -> Result<String, Error> {
    let template = match markup {
        Markup::Csv => return Ok(file::PowersFile::new(tables, command).csv()),
        Markup::Json => return Ok(file::json(&file::PowersFile::new(tables, command))),
        Markup::Text => include_str!("../templates/powers/text.jinja"),
        Markup::Markdown => include_str!("../templates/powers/markdown.jinja"),
        Markup::Latex => include_str!("../templates/powers/latex.jinja"),
        Markup::Html => include_str!("../templates/powers/html.jinja"),
        Markup::Cas => include_str!("../templates/powers/cas.jinja"),
    };
    template::render(template, &powers::PowersDocument::new(tables, options, command))
}
