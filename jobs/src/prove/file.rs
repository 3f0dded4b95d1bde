//! The format `tm-proof`.

use serde::{Deserialize, Serialize};
use tm_generator::emit::fit_file::Named;

/// What the first release did not write has a default.
#[derive(Debug, Serialize, Deserialize)]
pub struct ProofFile {
    pub format: String,
    pub format_version: u32,
    pub answer: String,
    pub proved: bool,
    pub error_m: f64,
    pub reverse_error_m: Option<f64>,
    pub proved_m: Option<f64>,
    #[serde(default)]
    pub false_fields: Vec<String>,
    #[serde(default)]
    pub not_checked: Vec<String>,
    pub forward: Direction,
    pub reverse: Direction,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub factors: Option<Direction>,
}

/// It has no bound and no budget where none can be proved.
#[derive(Debug, Serialize, Deserialize)]
pub struct Direction {
    pub proved_m: Option<f64>,
    pub budget_m: Option<Named>,
    pub counterexample: Option<Counterexample>,
}

/// An input whose error is above the stated bound.
#[derive(Debug, Serialize, Deserialize)]
pub struct Counterexample {
    pub input: Named,
    pub error_m: f64,
}
