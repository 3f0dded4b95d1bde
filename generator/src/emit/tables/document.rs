//! What the templates of tables see: a document has series, a series has rows, and a row has terms or a decimal.

use num_traits::{One, Signed};
use serde::Serialize;
use tm_model::{Rational, number};
use tm_series::notation::{Notation, VariableWording};
use tm_series::{Table, Term, Variable};

use super::latex::{Breaks, Column, Equation, Numeral, Summand};
use super::rows;
use crate::emit::decimals::{Decimal, Request};
use crate::emit::format::Markup;
use crate::emit::options::Options;
use crate::emit::words::{self, VariableWords, Words};
use crate::error::Error;

#[derive(Serialize)]
pub(super) struct Document {
    order: usize,
    command: String,
    fragment: bool,
    variable: VariableWords,
    /// Whose names it uses.
    source: Words,
    decimals: Option<Body>,
    series: Vec<SeriesText>,
    breaks: Breaks,
}

/// The ellipsoid of a table of decimals.
#[derive(Serialize)]
struct Body {
    digits: usize,
    converged: bool,
    ellipsoid: &'static str,
    a: String,
    f: String,
    n: String,
    /// The value of the variable.
    value: String,
    radius: String,
    radius_held: Option<usize>,
    equations: Vec<Equation>,
}

#[derive(Serialize)]
struct SeriesText {
    title: String,
    /// The start of its names in a computer algebra system.
    stem: String,
    symbol: &'static str,
    scalar: bool,
    has_n: bool,
    heading: Words,
    purpose: Words,
    formula: Words,
    rows: Vec<RowText>,
}

#[derive(Serialize)]
struct RowText {
    subscript: usize,
    label: String,
    padded_label: String,
    /// As many spaces.
    margin: String,
    decimal: Option<DecimalText>,
    terms: Vec<TermText>,
    equation: Option<Equation>,
}

#[derive(Serialize)]
struct DecimalText {
    scientific: String,
    negative: bool,
    mantissa: String,
    exponent: i32,
    /// The spaces that line up what follows it.
    padding: String,
    held: Option<usize>,
}

#[derive(Serialize)]
pub(super) struct TermText {
    negative: bool,
    magnitude: String,
    /// `None` for a whole number.
    denominator: Option<String>,
    padding: String,
    power: usize,
    n_power: usize,
    factors: Vec<Factor>,
}

/// A power that is not zero. That of e² has the base e and twice the exponent.
#[derive(Serialize)]
struct Factor {
    variable: String,
    power: usize,
    base: &'static str,
    exponent: usize,
    unicode: String,
    #[serde(skip)]
    tex: String,
}

impl Factor {
    fn new(variable: Variable, power: usize) -> Self {
        let VariableWording { base, step, .. } = VariableWording::of(variable);
        let exponent = power * step;
        let (unicode, tex) = if exponent == 1 {
            (base.unicode.to_owned(), base.tex.to_owned())
        } else {
            (
                format!("{}{}", base.unicode, words::superscript(exponent)),
                format!("{}^{{{exponent}}}", base.tex),
            )
        };
        Self { variable: variable.to_string(), power, base: base.unicode, exponent, unicode, tex }
    }
}

impl TermText {
    /// `width` is that of the widest numerator.
    fn new(term: &Term, table: &Table, width: usize) -> Self {
        let magnitude = term.value.numer().magnitude().to_string();
        let powers = [(table.variable(), term.power), (Variable::ThirdFlattening, term.n_power)];
        let present = powers.into_iter().filter(|(_, power)| *power > 0);
        Self {
            negative: term.value.is_negative(),
            padding: " ".repeat(width - magnitude.len()),
            magnitude,
            denominator: (!term.value.denom().is_one()).then(|| term.value.denom().to_string()),
            power: term.power,
            n_power: term.n_power,
            factors: present.map(|(variable, power)| Factor::new(variable, power)).collect(),
        }
    }

    pub(super) fn plain(&self, is_first: bool) -> String {
        let sign = match (self.negative, is_first) {
            (true, true) => "−",
            (true, false) => " − ",
            (false, true) => "",
            (false, false) => " + ",
        };
        let number = match &self.denominator {
            Some(denominator) => Some(format!("({}/{denominator})", self.magnitude)),
            None if self.magnitude == "1" && !self.factors.is_empty() => None,
            None => Some(self.magnitude.clone()),
        };
        let factors = self.factors.iter().map(|factor| factor.unicode.clone());
        format!("{sign}{}", Vec::from_iter(number.into_iter().chain(factors)).join(" "))
    }

    pub(super) fn summand(&self) -> Summand {
        Summand {
            negative: self.negative,
            numerator: self.magnitude.clone(),
            denominator: self.denominator.clone(),
            factors: self.factors.iter().map(|factor| factor.tex.clone()).collect(),
        }
    }
}

impl DecimalText {
    fn new(value: &Rational, digits: usize, held: Option<usize>) -> Self {
        let scientific = number::to_scientific(value, digits);
        let (mantissa, exponent) = scientific.split_once('e').unwrap_or(("0", "0"));
        Self {
            negative: value.is_negative(),
            mantissa: mantissa.trim_start_matches('-').to_owned(),
            exponent: exponent.parse().unwrap_or(0),
            padding: " ".repeat(5_usize.saturating_sub(exponent.len())),
            scientific,
            held,
        }
    }
}

impl RowText {
    fn new(harmonic: usize, notation: &Notation, decimal: Option<DecimalText>, terms: Vec<TermText>) -> Self {
        let subscript = harmonic * notation.subscript_step;
        let small = if notation.subscript_step == 0 { String::new() } else { words::subscript(subscript) };
        let label = format!("{}{small}", notation.symbol.unicode);
        let width = notation.symbol.unicode.chars().count() + 3;
        Self {
            subscript,
            padded_label: format!("{label:width$}"),
            label,
            margin: " ".repeat(width),
            decimal,
            terms,
            equation: None,
        }
    }

    fn in_latex(&self, column: Column, table: &Table, notation: &Notation) -> Equation {
        let right = match &self.decimal {
            Some(DecimalText { negative, mantissa, exponent, held, .. }) => {
                let digits = format!("{}{mantissa}", if *negative { "-" } else { "" });
                column.numeral(&Numeral { digits: &digits, exponent: *exponent, unit: "", held: *held })
            }
            None => {
                let remainder = Factor::new(table.variable(), table.degree() + 1).tex;
                column.sum(&Vec::from_iter(self.terms.iter().map(TermText::summand)), Some(&remainder))
            }
        };
        let (symbol, name, subscript) = (notation.symbol.tex, table.name(), self.subscript);
        if table.is_scalar() {
            Equation { left: symbol.to_owned(), label: name.to_string(), right }
        } else {
            Equation {
                left: format!("{symbol}_{{{subscript}}}"),
                label: format!("{name}-{subscript}"),
                right,
            }
        }
    }
}

fn held(decimal: &Decimal, request: &Request<'_>) -> Option<usize> {
    if request.converged { None } else { decimal.held }
}

impl Body {
    fn new(request: &Request<'_>, variable: Variable, radius: &Decimal, column: Column) -> Self {
        const METRES: &str = r"\,\mathrm{m}";
        let Request { ellipsoid, digits, converged, .. } = *request;
        let rounded = |value: &Rational| number::to_significant(value, digits);
        let mut body = Self {
            digits,
            converged,
            ellipsoid: ellipsoid.name().unwrap_or_default(),
            a: number::to_exact(ellipsoid.radius()),
            f: ellipsoid.flattening_text(),
            n: rounded(&ellipsoid.third_flattening()),
            value: rounded(&variable.value(ellipsoid)),
            radius: rounded(&radius.value),
            radius_held: held(radius, request),
            equations: Vec::new(),
        };
        let equation = |left: &str, digits: &str, unit: &str, held: Option<usize>| Equation {
            left: left.to_owned(),
            label: String::new(),
            right: column.numeral(&Numeral { digits, exponent: 0, unit, held }),
        };
        let mut equations = vec![
            equation("a", &body.a, METRES, None),
            equation("f", &body.f, "", None),
            equation("n", &body.n, "", None),
        ];
        if !matches!(variable, Variable::ThirdFlattening | Variable::Flattening) {
            equations.push(equation(&VariableWords::from(variable).tex, &body.value, "", None));
        }
        equations.push(equation("A", &body.radius, METRES, body.radius_held));
        body.equations = equations;
        body
    }
}

/// Each harmonic with its terms.
pub(super) fn terms_by_row(table: &Table, options: &Options) -> Vec<(usize, Vec<TermText>)> {
    let rows = rows::fractions(table, options);
    let widest = rows.iter().flatten().map(|term| term.value.numer().magnitude()).max();
    let width = widest.map_or(1, |widest| widest.to_string().len());
    let row = |terms: &Vec<Term>| {
        (terms[0].harmonic, terms.iter().map(|term| TermText::new(term, table, width)).collect())
    };
    rows.iter().map(row).collect()
}

fn rows_of_fractions(table: &Table, notation: &Notation, options: &Options) -> Vec<RowText> {
    let row = |(harmonic, terms)| RowText::new(harmonic, notation, None, terms);
    terms_by_row(table, options).into_iter().map(row).collect()
}

fn rows_of_decimals(rows: &[Decimal], notation: &Notation, request: &Request<'_>) -> Vec<RowText> {
    let row = |row: &Decimal| {
        let decimal = DecimalText::new(&row.signed(notation.negated), request.digits, held(row, request));
        RowText::new(row.harmonic, notation, Some(decimal), Vec::new())
    };
    rows.iter().map(row).collect()
}

impl Document {
    pub(super) fn new(
        tables: &[Table],
        markup: Markup,
        options: &Options,
        command: String,
    ) -> Result<Self, Error> {
        let (order, variable) = (tables[0].order(), tables[0].variable());
        let column = Column::new(options.fragment);
        let request = Request::of(options, true);
        let decimals =
            request.as_ref().map(|request| request.evaluate(tables)).transpose()?.unwrap_or_default();
        let series = |(index, table): (usize, &Table)| {
            let notation = options.convention.notation(table.name());
            let mut rows = match &request {
                Some(request) => rows_of_decimals(&decimals[index], &notation, request),
                None => rows_of_fractions(table, &notation, options),
            };
            if markup == Markup::Latex {
                for row in &mut rows {
                    row.equation = Some(row.in_latex(column, table, &notation));
                }
            }
            SeriesText {
                stem: notation.name.trim_end_matches("_2j").replace('-', "_"),
                title: notation.name,
                symbol: notation.symbol.unicode,
                scalar: table.is_scalar(),
                has_n: table.has_second_variable(),
                heading: notation.heading.into(),
                purpose: notation.purpose.into(),
                formula: notation.formula.into(),
                rows,
            }
        };
        let series: Vec<SeriesText> = tables.iter().enumerate().map(series).collect();
        let body =
            request.as_ref().map(|request| Body::new(request, variable, &decimals[tables.len()][0], column));
        let of_rows = series.iter().flat_map(|series| &series.rows).flat_map(|row| &row.equation);
        Ok(Self {
            breaks: Breaks::of(order, of_rows.chain(body.iter().flat_map(|body| &body.equations))),
            order,
            command,
            fragment: options.fragment,
            variable: variable.into(),
            source: options.convention.source_of(tables).into(),
            decimals: body,
            series,
        })
    }
}
