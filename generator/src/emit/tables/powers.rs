//! What the templates of the powers of longitude see.

use num_traits::Signed;
use serde::Serialize;
use tm_series::longitude::{PowersTable, PowersTerm, Quantity, Row};

use super::latex::{Breaks, Column, Equation, Summand};
use crate::emit::options::Options;
use crate::emit::words;

#[derive(Serialize)]
pub(super) struct PowersDocument {
    order: usize,
    command: String,
    fragment: bool,
    series: Vec<PowersText>,
    breaks: Breaks,
}

#[derive(Serialize)]
struct PowersText {
    title: String,
    formula: &'static str,
    tex_formula: String,
    rows: Vec<PolynomialText>,
}

#[derive(Serialize)]
struct PolynomialText {
    k: usize,
    terms: Vec<MonomialText>,
    equation: Equation,
}

#[derive(Serialize)]
struct MonomialText {
    negative: bool,
    magnitude: String,
    factors: Vec<EvenPower>,
}

#[derive(Serialize)]
struct EvenPower {
    variable: &'static str,
    base: &'static str,
    exponent: usize,
    unicode: String,
    #[serde(skip)]
    tex: String,
}

impl PowersDocument {
    pub(super) fn new(tables: &[PowersTable], options: &Options, command: String) -> Self {
        let column = Column::new(options.fragment);
        let series = |table: &PowersTable| {
            let formula = table.quantity.description().2;
            PowersText {
                title: table.quantity.to_string(),
                formula,
                tex_formula: in_tex(formula),
                rows: table.rows.iter().map(|row| polynomial(row, table.quantity, column)).collect(),
            }
        };
        let series: Vec<PowersText> = tables.iter().map(series).collect();
        let order = tables[0].order;
        let breaks =
            Breaks::of(order, series.iter().flat_map(|series| &series.rows).map(|row| &row.equation));
        Self { order, command, fragment: options.fragment, series, breaks }
    }
}

fn in_tex(formula: &str) -> String {
    let word = |word: &str| match word {
        "k0" => "k_0".to_owned(),
        "eta2" => r"\eta^2".to_owned(),
        "nu" | "gamma" | "phi" | "lambda" | "cos" => format!(r"\{word}"),
        "scale" | "latitude" => format!(r"\text{{{word}}}"),
        _ => word.to_owned(),
    };
    let runs =
        formula.as_bytes().chunk_by(|one, next| one.is_ascii_alphanumeric() == next.is_ascii_alphanumeric());
    runs.map(|run| word(&String::from_utf8_lossy(run))).collect()
}

fn polynomial(row: &Row, quantity: Quantity, column: Column) -> PolynomialText {
    let terms: Vec<MonomialText> = row.terms.iter().map(monomial).collect();
    let summand = |term: &MonomialText| Summand {
        negative: term.negative,
        numerator: term.magnitude.clone(),
        denominator: None,
        factors: term.factors.iter().map(|factor| factor.tex.clone()).collect(),
    };
    let right = column.sum(&Vec::from_iter(terms.iter().map(summand)), None);
    let k = row.power;
    PolynomialText {
        k,
        terms,
        equation: Equation { left: format!("P_{{{k}}}"), label: format!("{quantity}-{k}"), right },
    }
}

fn monomial(PowersTerm { t2, eta2, value }: &PowersTerm) -> MonomialText {
    let mut factors = Vec::new();
    for (variable, base, tex, exponent) in [("t", "t", "t", 2 * t2), ("eta", "η", r"\eta", 2 * eta2)] {
        if exponent > 0 {
            let unicode = format!("{base}{}", words::superscript(exponent));
            factors.push(EvenPower {
                variable,
                base,
                exponent,
                unicode,
                tex: format!("{tex}^{{{exponent}}}"),
            });
        }
    }
    MonomialText { negative: value.is_negative(), magnitude: value.abs().to_string(), factors }
}
