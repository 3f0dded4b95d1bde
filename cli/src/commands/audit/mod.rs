//! `tmerc audit`.

mod file;
mod report;

use std::io::Read;
use std::path::{Path, PathBuf};

use clap::Args;
use file::{AuditFile, Entry};
use tm_audit::{Auditor, Language, MAX_SIZE, Report};

use crate::commands::body::Body;
use crate::io::failure::{Failure, Outcome, counted, tell};
use crate::io::input::{self, Input};
use crate::io::output;

/// Find mistyped coefficients in source code
///
/// It evaluates each polynomial exactly, without running anything, and compares it with the nearest row
/// of any series. It exits with 1 if a term is wrong, if it recognises nothing, or if any line looks like
/// coefficients but is not checked.
#[derive(Args)]
#[command(after_help = "Example:
  tmerc table --order 6 --format c --output-file krueger.h
  tmerc audit krueger.h")]
pub struct AuditCommand {
    /// Source in a C-like or shader language, Python, Fortran, MATLAB, R, Julia, VBA or SQL; `-` is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The language, such as c, javascript, python or fortran [default: from each file's extension]
    #[arg(long)]
    language: Option<Language>,
    /// List the rows that are right, too
    #[arg(long)]
    list: bool,
    /// Pass even if some lines that look like coefficients were not checked
    #[arg(long)]
    allow_unread: bool,
    /// The form of the report
    #[arg(long, value_name = "F", default_value = "text", value_parser = ["text", "json"])]
    format: String,
    #[command(flatten, next_help_heading = "For the effect in metres (WGS84 by default)")]
    body: Body,
}

impl AuditCommand {
    pub fn run(self) -> Outcome {
        let (ellipsoid, mut auditor) = (self.body.or_wgs84()?, Auditor::default());
        let (mut text, mut files) = (String::new(), Vec::new());
        let (mut rows, mut wrong, mut unread_lines, mut unread_files) = (0, 0, 0, 0);
        let is_json = self.format == "json";
        for path in &self.files {
            let name = path.display().to_string();
            match self.report(path, &mut auditor) {
                Ok(found) => {
                    rows += found.findings.len();
                    wrong += report::wrong_terms(&found);
                    unread_lines += found.unchecked();
                    if is_json {
                        files.push(report::entry(&name, &found, &ellipsoid));
                    } else {
                        text += &report::text(&name, &found, &ellipsoid, self.list);
                    }
                }
                Err(cause) => {
                    unread_files += 1;
                    tell(format_args!("{cause}\n"));
                    files.push(Entry::unread(name, cause));
                }
            }
        }
        let verdict = match (unread_files, wrong, unread_lines, rows) {
            (1.., ..) => Err(format!("{} could not be checked", counted(unread_files, "file"))),
            (_, 1.., ..) => Err(format!("found {}", counted(wrong, "wrong term"))),
            (.., 0) => Err("recognised no series, so nothing was checked".to_owned()),
            (_, _, 1.., _) if !self.allow_unread => Err(format!(
                "{} with coefficients could not be checked; check by hand, then add --allow-unread",
                counted(unread_lines, "line")
            )),
            _ => Ok(()),
        };
        if is_json {
            let document = AuditFile {
                format: "tm-audit".to_owned(),
                format_version: 1,
                passed: verdict.is_ok(),
                files,
            };
            text = tm_jobs::text::json(&document);
        }
        output::print_report(&text, verdict.map_err(Failure::Data))
    }

    fn report(&self, path: &Path, auditor: &mut Auditor) -> Result<Report, String> {
        let Input { name, reader, .. } = Input::open(path).map_err(|error| error.to_string())?;
        let mut source = Vec::new();
        reader
            .take(MAX_SIZE as u64 + 1)
            .read_to_end(&mut source)
            .map_err(|error| input::cannot_read(&name, &error).to_string())?;
        let by_extension = || path.extension()?.to_str()?.parse().ok();
        let language = self.language.or_else(by_extension).ok_or_else(|| {
            format!("{name}: its extension names no language, and 3/2 is 1 in some; add --language, such as c or python")
        })?;
        auditor.report(&input::text(&source), language).map_err(|error| format!("{name}: {error}"))
    }
}
