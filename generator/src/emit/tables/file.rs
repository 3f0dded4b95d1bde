//! The formats `tm-series` and `tm-longitude-powers`, and their CSV.

use serde::{Deserialize, Serialize};
use tm_model::number;
use tm_series::longitude::{PowersTable, PowersTerm, Row};
use tm_series::{Table, Term, Variable};

use super::rows;
use crate::emit::decimals::{Decimal, Request};
use crate::emit::options::Options;
use crate::emit::words::VariableWords;
use crate::error::Error;

const GEODESIC_VERSION: u32 = 3;

pub(super) fn json(document: &impl Serialize) -> String {
    serde_json::to_string_pretty(document).expect("every key is a string") + "\n"
}

/// `tm-series`. Version 2 has a `variable` other than n, and version 3 has the geodesic series.
#[derive(Debug, Serialize, Deserialize)]
pub struct SeriesFile {
    pub format: String,
    pub format_version: u32,
    pub command: String,
    pub order: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub variable: Option<String>,
    pub conventions: Conventions,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ellipsoid: Option<StoredEllipsoid>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub digits: Option<usize>,
    pub series: Vec<StoredSeries>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Conventions {
    pub names: String,
    pub variable: String,
    #[serde(flatten)]
    pub numbers: NumberConventions,
    pub signs: String,
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(untagged)]
pub enum NumberConventions {
    Fractions { terms: String, integers: String },
    Decimals { values: String },
}

#[derive(Debug, Serialize, Deserialize)]
pub struct StoredEllipsoid {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    pub a: String,
    pub f: String,
    pub n: String,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct StoredSeries {
    pub name: String,
    pub purpose: String,
    pub formula: String,
    #[serde(flatten)]
    pub numbers: StoredNumbers,
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum StoredNumbers {
    Terms(Vec<StoredTerm>),
    Values(Vec<StoredValue>),
}

#[derive(Debug, Serialize, Deserialize)]
pub struct StoredTerm {
    pub harmonic: usize,
    #[serde(flatten)]
    pub powers: StoredExponents,
    pub numerator: String,
    pub denominator: String,
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(untagged)]
pub enum StoredExponents {
    One { power: usize },
    Geodesic { eps_power: usize, n_power: usize },
}

#[derive(Debug, Serialize, Deserialize)]
pub struct StoredValue {
    pub harmonic: usize,
    pub value: String,
}

impl NumberConventions {
    fn new(variable: Variable, options: &Options) -> Self {
        if options.numeric.is_some() {
            let of = if options.converged { " of the infinite series" } else { "" };
            let values =
                format!("each is the coefficient of harmonic j{of}, correctly rounded, as a decimal string");
            return Self::Decimals { values };
        }
        let (powers, shared) = match variable {
            Variable::Epsilon => ("eps^eps_power * n^n_power".to_owned(), "polynomial"),
            _ => (format!("{variable}^power"), "harmonic"),
        };
        let form = if options.numerators {
            &format!("over one denominator for each {shared}")
        } else {
            "in lowest terms"
        };
        Self::Fractions {
            terms: format!(
                "the coefficient of harmonic j is the sum of numerator / denominator * {powers} over its terms"
            ),
            integers: format!(
                "numerators and denominators are decimal strings, {form}; zero terms are left out"
            ),
        }
    }
}

fn stored_term(term: &Term, variable: Variable) -> StoredTerm {
    StoredTerm {
        harmonic: term.harmonic,
        powers: match variable {
            Variable::Epsilon => StoredExponents::Geodesic { eps_power: term.power, n_power: term.n_power },
            _ => StoredExponents::One { power: term.power },
        },
        numerator: term.value.numer().to_string(),
        denominator: term.value.denom().to_string(),
    }
}

impl SeriesFile {
    pub(in crate::emit) fn new(tables: &[Table], options: &Options, command: String) -> Result<Self, Error> {
        let variable = tables[0].variable();
        let words = VariableWords::from(variable);
        let decimals = Request::of(options, false).map(|request| request.evaluate(tables)).transpose()?;
        let digits = options.numeric.as_ref().map(|(_, digits)| *digits);
        let series = |(index, table): (usize, &Table)| {
            let notation = options.convention.notation(table.name());
            let numbers = match decimals.as_ref().zip(digits) {
                Some((decimals, digits)) => {
                    let value = |row: &Decimal| StoredValue {
                        harmonic: row.harmonic,
                        value: number::to_scientific(&row.signed(notation.negated), digits),
                    };
                    StoredNumbers::Values(decimals[index].iter().map(value).collect())
                }
                None => StoredNumbers::Terms(
                    rows::fractions(table, options)
                        .iter()
                        .flatten()
                        .map(|term| stored_term(term, variable))
                        .collect(),
                ),
            };
            StoredSeries {
                name: notation.name,
                purpose: notation.purpose.ascii,
                formula: notation.formula.ascii,
                numbers,
            }
        };
        let is_in_n = variable == Variable::default();
        Ok(Self {
            format: "tm-series".to_owned(),
            format_version: match variable {
                Variable::ThirdFlattening => 1,
                Variable::Epsilon => GEODESIC_VERSION,
                _ => 2,
            },
            command,
            order: tables[0].order(),
            variable: (!is_in_n).then(|| variable.to_string()),
            conventions: Conventions {
                names: options.convention.to_string(),
                variable: format!("the {}, {variable} = {}", words.name, words.definition.ascii),
                numbers: NumberConventions::new(variable, options),
                signs: "as in the formula of each series".to_owned(),
            },
            ellipsoid: options.numeric.as_ref().map(|(ellipsoid, digits)| StoredEllipsoid {
                name: ellipsoid.name().map(str::to_owned),
                a: number::to_exact(ellipsoid.radius()),
                f: ellipsoid.flattening_text(),
                n: number::to_scientific(&ellipsoid.third_flattening(), *digits),
            }),
            digits,
            series: tables.iter().enumerate().map(series).collect(),
        })
    }

    /// No cell needs quotes: each is a number or an identifier.
    pub(super) fn csv(&self) -> String {
        let columns = match (self.digits, self.format_version) {
            (Some(_), _) => "value",
            (None, GEODESIC_VERSION) => "eps_power,n_power,numerator,denominator",
            (None, _) => "power,numerator,denominator",
        };
        let mut text = format!("series,harmonic,{columns}\n");
        for StoredSeries { name, numbers, .. } in &self.series {
            match numbers {
                StoredNumbers::Terms(terms) => {
                    for StoredTerm { harmonic, powers, numerator, denominator } in terms {
                        let powers = match powers {
                            StoredExponents::One { power } => power.to_string(),
                            StoredExponents::Geodesic { eps_power, n_power } => {
                                format!("{eps_power},{n_power}")
                            }
                        };
                        text += &format!("{name},{harmonic},{powers},{numerator},{denominator}\n");
                    }
                }
                StoredNumbers::Values(values) => {
                    for StoredValue { harmonic, value } in values {
                        text += &format!("{name},{harmonic},{value}\n");
                    }
                }
            }
        }
        text
    }
}

/// `tm-longitude-powers`.
#[derive(Debug, Serialize, Deserialize)]
pub struct PowersFile {
    pub format: String,
    pub format_version: u32,
    pub command: String,
    pub order: usize,
    pub conventions: PowersConventions,
    pub series: Vec<StoredPowers>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct PowersConventions {
    pub sum: String,
    pub terms: String,
    pub variables: String,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct StoredPowers {
    pub name: String,
    pub formula: String,
    pub rows: Vec<StoredPolynomial>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct StoredPolynomial {
    pub k: usize,
    pub terms: Vec<StoredMonomial>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct StoredMonomial {
    pub t2: usize,
    pub eta2: usize,
    pub value: String,
}

impl PowersFile {
    pub(in crate::emit) fn new(tables: &[PowersTable], command: String) -> Self {
        let term = |PowersTerm { t2, eta2, value }: &PowersTerm| StoredMonomial {
            t2: *t2,
            eta2: *eta2,
            value: value.to_string(),
        };
        let row = |row: &Row| StoredPolynomial { k: row.power, terms: row.terms.iter().map(term).collect() };
        let series = |table: &PowersTable| StoredPowers {
            name: table.quantity.to_string(),
            formula: table.quantity.description().2.to_owned(),
            rows: table.rows.iter().map(row).collect(),
        };
        Self {
            format: "tm-longitude-powers".to_owned(),
            format_version: 1,
            command,
            order: tables[0].order,
            conventions: PowersConventions {
                sum: "S(u) is the sum of P_k u^k / k! over the rows".to_owned(),
                terms: "P_k is the sum of value * (t^2)^t2 * (eta^2)^eta2 over its terms; values are whole, as decimal \
                        strings"
                    .to_owned(),
                variables: "t = tan(phi), eta^2 = ep2 cos(phi)^2, L = lambda cos(phi), Q = x / (k0 nu); with Q, phi is \
                            the footpoint latitude"
                    .to_owned(),
            },
            series: tables.iter().map(series).collect(),
        }
    }

    pub(super) fn csv(&self) -> String {
        let mut text = "series,k,t2_power,eta2_power,value\n".to_owned();
        for StoredPowers { name, rows, .. } in &self.series {
            for StoredPolynomial { k, terms } in rows {
                for StoredMonomial { t2, eta2, value } in terms {
                    text += &format!("{name},{k},{t2},{eta2},{value}\n");
                }
            }
        }
        text
    }
}
