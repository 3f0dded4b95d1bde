//! Writes a document in one of its formats, through the template of that format.

use serde::Serialize;
use tm_generator::emit::{markup, template};

use super::document::{Block, Column, Document, Equation, Inline, Line, RightSide};
use super::expression::Symbol;
use super::{AnnexFormat, escape};
use crate::error::Error;

/// Every string is in the markup of the format.
#[derive(Serialize)]
struct Page {
    title: String,
    fragment: bool,
    blocks: Vec<Marked>,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Marked {
    Heading { text: String },
    Paragraph { text: String },
    Equations { equations: Vec<MarkedEquation> },
    Table { columns: Vec<Column>, head: Vec<String>, rows: Vec<Vec<String>> },
    List { items: Vec<String> },
    Command { text: String },
}

#[derive(Serialize)]
struct MarkedEquation {
    number: usize,
    left: String,
    /// In LaTeX its lines. In HTML its terms, between which a line may break.
    right: Vec<String>,
}

/// As in `-1.5 \times 10^{-3}`.
fn number_in_tex(decimal: &str) -> String {
    match decimal.split_once('e') {
        Some((mantissa, "0")) => mantissa.to_owned(),
        Some((mantissa, exponent)) => format!(r"{mantissa} \times 10^{{{exponent}}}"),
        None => decimal.to_owned(),
    }
}

fn number_in_html(decimal: &str) -> String {
    let signed = decimal.replace('-', "−");
    match signed.split_once('e') {
        Some((mantissa, "0")) => mantissa.to_owned(),
        Some((mantissa, exponent)) => format!("{mantissa}&nbsp;×&nbsp;10<sup>{exponent}</sup>"),
        None => signed,
    }
}

/// As large as a displayed formula, and yet in a line with others.
fn displayed(tex: &str) -> String {
    markup::mathml(&format!(r"\displaystyle {tex}"), false)
}

struct Writer {
    format: AnnexFormat,
    is_fragment: bool,
}

impl Writer {
    fn text(&self, text: &str) -> String {
        match self.format {
            AnnexFormat::Latex => escape::latex(text),
            AnnexFormat::Markdown => escape::markdown(text),
            AnnexFormat::Html => escape::html(text),
        }
    }

    fn inline(&self, inline: &Inline) -> String {
        match (inline, self.format) {
            (Inline::Text(text), _) => self.text(text),
            (Inline::Math(symbol), AnnexFormat::Latex) => format!("${}$", symbol.tex),
            (Inline::Math(symbol), AnnexFormat::Markdown) => symbol.plain.clone(),
            (Inline::Math(symbol), AnnexFormat::Html) => markup::mathml(&symbol.tex, false),
            (Inline::Number(decimal), AnnexFormat::Latex) => format!("${}$", number_in_tex(decimal)),
            (Inline::Number(decimal), AnnexFormat::Markdown) => decimal.clone(),
            (Inline::Number(decimal), AnnexFormat::Html) => number_in_html(decimal),
            // A fragment's formulas are numbered by the document that it stands in.
            (Inline::Reference(number), AnnexFormat::Latex) if self.is_fragment => {
                format!(r"\eqref{{tm:annex:\tmannex:{number}}}")
            }
            (Inline::Reference(number), _) => format!("({number})"),
        }
    }

    fn line(&self, line: &Line) -> String {
        line.iter().map(|inline| self.inline(inline)).collect()
    }

    fn equation(&self, Equation { number, left, right }: &Equation) -> MarkedEquation {
        let right = match (right, self.format) {
            (RightSide::Formula(Symbol { tex, .. }), AnnexFormat::Latex) => vec![tex.clone()],
            (RightSide::Formula(Symbol { plain, .. }), AnnexFormat::Markdown) => vec![plain.clone()],
            (RightSide::Formula(Symbol { tex, .. }), AnnexFormat::Html) => vec![displayed(tex)],
            (RightSide::Polynomial(polynomial), AnnexFormat::Latex) => polynomial.lines.clone(),
            (RightSide::Polynomial(polynomial), AnnexFormat::Markdown) => vec![polynomial.plain.clone()],
            (RightSide::Polynomial(polynomial), AnnexFormat::Html) => {
                // An empty group before a sign gives it the spaces of an operator.
                let term = |(index, term): (usize, &String)| {
                    displayed(&format!("{}{term}", if index == 0 { "" } else { "{} " }))
                };
                polynomial.terms.iter().enumerate().map(term).collect()
            }
        };
        let left = match self.format {
            AnnexFormat::Latex => left.tex.clone(),
            AnnexFormat::Markdown => left.plain.clone(),
            AnnexFormat::Html => displayed(&format!("{} = {{}}", left.tex)),
        };
        MarkedEquation { number: *number, left, right }
    }

    fn block(&self, block: &Block) -> Marked {
        let lines = |lines: &[Line]| lines.iter().map(|line| self.line(line)).collect();
        match block {
            Block::Heading(text) => Marked::Heading { text: self.text(text) },
            Block::Paragraph(line) => Marked::Paragraph { text: self.line(line) },
            Block::Equations(equations) => {
                Marked::Equations { equations: equations.iter().map(|one| self.equation(one)).collect() }
            }
            Block::Table { head, rows } => Marked::Table {
                columns: head.iter().map(|(column, _)| *column).collect(),
                head: head.iter().map(|(_, line)| self.line(line)).collect(),
                rows: rows.iter().map(|row| lines(row)).collect(),
            },
            Block::List(items) => Marked::List { items: lines(items) },
            Block::Command(command) => Marked::Command {
                text: match self.format {
                    AnnexFormat::Latex => escape::latex_command(command),
                    AnnexFormat::Markdown => command.clone(),
                    AnnexFormat::Html => escape::html(command),
                },
            },
        }
    }
}

pub(super) fn written(document: &Document, format: AnnexFormat, is_fragment: bool) -> Result<String, Error> {
    let writer = Writer { format, is_fragment };
    let page = Page {
        title: writer.text(&document.title),
        fragment: is_fragment,
        blocks: document.blocks.iter().map(|block| writer.block(block)).collect(),
    };
    let source = match format {
        AnnexFormat::Latex => include_str!("templates/latex.jinja"),
        AnnexFormat::Markdown => include_str!("templates/markdown.jinja"),
        AnnexFormat::Html => include_str!("templates/html.jinja"),
    };
    Ok(template::render(source, &page)?)
}
