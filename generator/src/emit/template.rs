//! Fills in our own templates, with MiniJinja.
//!
//! Source code and LaTeX are full of braces, so the delimiters are our own: `«value»`, `«% statement %»`, and `%%` before a
//! statement that has a line to itself. A name that the data lacks is an error.

use std::sync::LazyLock;

use minijinja::syntax::SyntaxConfig;
use minijinja::value::Serde;
use minijinja::{Environment, UndefinedBehavior};
use serde::Serialize;

use super::markup;
use crate::error::Error;

macro_rules! parts {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("templates/parts/", $name, ".jinja")))),*] };
}

static ENVIRONMENT: LazyLock<Result<Environment<'static>, Error>> = LazyLock::new(|| Ok(environment()?));

fn environment() -> Result<Environment<'static>, minijinja::Error> {
    let mut environment = Environment::new();
    environment.set_syntax(
        SyntaxConfig::builder()
            .variable_delimiters("«", "»")
            .block_delimiters("«%", "%»")
            .comment_delimiters("«#", "#»")
            .line_statement_prefix("%%")
            .keep_trailing_newline(true)
            .build()?,
    );
    environment.set_undefined_behavior(UndefinedBehavior::Strict);
    environment.add_filter("margin", margin);
    environment.add_filter("math", |tex: &str| markup::mathml(tex, false));
    environment.add_filter("typeset", markup::html_with_math);
    let parts = parts![
        "c-double",
        "c-once",
        "decimals",
        "html-head",
        "latex-equations",
        "latex-head",
        "latex-lines",
        "mathml",
        "powers-notes",
        "powers-sentences"
    ];
    // A part is parsed only when a template includes it.
    environment.set_loader(move |wanted| {
        Ok(parts.iter().find(|(name, _)| *name == wanted).map(|&(_, source)| source))
    });
    Ok(environment)
}

/// Puts `margin` before each line. The last line has no break, as it stands in a line of the template.
fn margin(text: &str, margin: &str) -> String {
    let line =
        |line: &str| if line.is_empty() { margin.trim_end().to_owned() } else { format!("{margin}{line}") };
    Vec::from_iter(text.lines().map(line)).join("\n")
}

/// Fills in a template.
pub fn render(template: &str, data: &impl Serialize) -> Result<String, Error> {
    Ok(ENVIRONMENT.as_ref().map_err(Error::clone)?.render_str(template, Serde(data))?)
}

#[test]
fn an_unknown_name_is_an_error() {
    let data = serde_json::json!({"known": "x", "rows": [1, 2]});
    assert_eq!(render("«known»«% for row in rows %» «row»«% endfor %»", &data), Ok("x 1 2".to_owned()));
    for template in ["«knwon»", "«% if absent %»«% endif %»", "«% for row in rows %»«rwo»«% endfor %»"]
    {
        assert!(render(template, &data).is_err(), "{template}");
    }
}
