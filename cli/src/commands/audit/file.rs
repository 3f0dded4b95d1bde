//! The format `tm-audit`.

use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct AuditFile {
    pub format: String,
    pub format_version: u32,
    pub passed: bool,
    pub files: Vec<Entry>,
}

#[derive(Serialize, Deserialize)]
pub struct Entry {
    pub file: String,
    pub status: Verdict,
    #[serde(flatten)]
    pub contents: Contents,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Clean,
    Wrong,
    Incomplete,
    Nothing,
    Error,
}

/// What the first release did not write has a default.
#[derive(Serialize, Deserialize)]
#[serde(untagged)]
pub enum Contents {
    Unread {
        error: String,
    },
    Read {
        #[serde(default)]
        series: Vec<String>,
        unread_lines: Vec<usize>,
        #[serde(default)]
        other_lines: Vec<usize>,
        rows: Vec<CheckedRow>,
    },
}

#[derive(Serialize, Deserialize)]
pub struct CheckedRow {
    pub line: usize,
    pub series: String,
    pub variable: Option<String>,
    pub row: usize,
    pub terms: usize,
    pub faults: Vec<WrongTerm>,
}

#[derive(Serialize, Deserialize)]
pub struct WrongTerm {
    pub line: usize,
    pub term: String,
    pub found: String,
    pub expected: String,
    pub cause: String,
    pub effect_m: f64,
}

impl Entry {
    pub fn unread(file: String, error: String) -> Self {
        Self { file, status: Verdict::Error, contents: Contents::Unread { error } }
    }
}

#[test]
fn a_stored_audit_opens() {
    let audit: AuditFile = serde_json::from_str(include_str!("../../../tests/stored/audit-v1.json")).unwrap();
    assert!(
        matches!(&audit.files[0].contents, Contents::Read { rows, .. } if rows[0].faults[0].found == "-322/35")
    );
}
