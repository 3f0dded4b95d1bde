//! Printed code, as the frames of a language take it.

use serde::Serialize;

/// What every frame has of a function.
#[derive(Serialize)]
pub(in crate::emit) struct Code {
    pub(in crate::emit) name: String,
    pub(super) purpose: String,
    /// Its parameters with their types, and without.
    pub(super) signature: String,
    pub(super) arguments: String,
    pub(super) parameters: Vec<String>,
    /// The parameters that it does not read.
    pub(super) idle: Vec<String>,
    pub(super) results: Vec<String>,
    pub(super) returned: String,
    pub(super) locals: Vec<Local>,
    pub(in crate::emit) fingerprint: String,
    pub(super) lines: Vec<String>,
}

#[derive(Serialize)]
pub(super) struct Local {
    pub(super) id: String,
    pub(super) is_test: bool,
    pub(super) is_result: bool,
}

/// What every frame has of its file.
#[derive(Serialize)]
pub(in crate::emit) struct FileNames {
    /// Of the class, module or include guard.
    pub(super) name: String,
    pub(super) real: &'static str,
    pub(super) stem: String,
    pub(super) upper_stem: String,
    pub(super) lower_stem: String,
    pub(super) capital_stem: String,
}

/// Steps that read only those of earlier layers.
#[derive(Serialize)]
pub(in crate::emit) struct Layer {
    /// The earlier names that later layers read.
    pub(super) kept: Vec<String>,
    pub(super) steps: Vec<Column>,
}

#[derive(Serialize)]
pub(in crate::emit) struct Column {
    pub(super) id: String,
    pub(super) value: String,
}
