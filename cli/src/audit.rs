//! `tmerc audit`.

use std::fmt::Write;
use std::io::Read;
use std::path::{Path, PathBuf};

use clap::Args;
use tm_generator::audit::{Auditor, Fault, Finding, Language, MAX_SIZE};
use tm_generator::{Ellipsoid, length, number};

use crate::body::Body;
use crate::failure::{Failure, Outcome, counted, tell};
use crate::input::{self, Input};
use crate::output;

/// Find mistyped coefficients in source code
///
/// It evaluates each polynomial exactly, without running anything, and compares it with the nearest row
/// of any series. It exits with 1 if a term is wrong, and also if it recognises nothing.
#[derive(Args)]
#[command(after_help = "Example:
  tmerc table --order 6 --format c --output-file krueger.h
  tmerc audit krueger.h")]
pub struct Arguments {
    /// Source in a C-like language, Python, Rust, Fortran or Elixir; `-` is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The language, such as c, javascript, python or fortran [default: from each file's extension]
    #[arg(long)]
    language: Option<Language>,
    /// List the rows that are right, too
    #[arg(long)]
    list: bool,
    #[command(flatten, next_help_heading = "For the effect in metres (WGS84 by default)")]
    body: Body,
}

impl Arguments {
    pub fn run(self) -> Outcome {
        let (ellipsoid, mut auditor) = (self.body.or_wgs84()?, Auditor::default());
        let (mut report, mut rows, mut wrong, mut unread) = (String::new(), 0, 0, 0);
        for path in &self.files {
            match self.findings(path, &mut auditor) {
                Ok(findings) => {
                    rows += findings.len();
                    wrong += findings.iter().map(|finding| finding.faults.len()).sum::<usize>();
                    self.describe(&path.display().to_string(), &findings, &ellipsoid, &mut report);
                }
                Err(cause) => {
                    unread += 1;
                    tell(format_args!("{cause}\n"));
                }
            }
        }
        let verdict = match (unread, wrong, rows) {
            (1.., ..) => Err(format!("{} could not be checked", counted(unread, "file"))),
            (_, 1.., _) => Err(format!("found {}", counted(wrong, "wrong term"))),
            (.., 0) => {
                Err("recognised no series, so nothing was checked; tables of bare numbers are not read"
                    .to_owned())
            }
            _ => Ok(()),
        };
        output::print_report(&report, verdict.map_err(Failure::Data))
    }

    fn findings(&self, path: &Path, auditor: &mut Auditor) -> Result<Vec<Finding>, String> {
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
        auditor.check(&input::text(&source), language).map_err(|error| format!("{name}: {error}"))
    }

    fn describe(&self, name: &str, findings: &[Finding], ellipsoid: &Ellipsoid, report: &mut String) {
        for finding in findings {
            let row = match finding.harmonic {
                0 => finding.series.to_string(),
                harmonic => format!("{}, harmonic {harmonic}", finding.series),
            };
            if self.list && finding.faults.is_empty() {
                let _ = writeln!(
                    report,
                    "{name}:{}: {row}: {} right",
                    finding.line,
                    counted(finding.terms, "term")
                );
            }
            for fault @ Fault { line, power, expected, cause, .. } in &finding.faults {
                let found = as_written(fault);
                let effect = length::format(finding.effect(fault, ellipsoid), 2);
                let metres = if effect.ends_with(" m") {
                    String::new()
                } else {
                    format!(" ({:.1e} m)", finding.effect(fault, ellipsoid))
                };
                let _ = writeln!(
                    report,
                    "{name}:{line}: {row}, n^{power}: found {found}, expected {expected} ({cause}); effect {effect}{metres}"
                );
            }
        }
        let (terms, wrong) =
            findings.iter().fold((0, 0), |(terms, wrong), row| (terms + row.terms, wrong + row.faults.len()));
        let _ = match findings.len() {
            0 => writeln!(report, "{name}: no series recognised"),
            rows => writeln!(
                report,
                "{name}: checked {} in {}; {wrong} wrong",
                counted(terms, "term"),
                counted(rows, "row")
            ),
        };
    }
}

/// A wrong fraction may not be in lowest terms. It most likely shares a number with the right one.
fn as_written(Fault { found, expected, is_decimal, .. }: &Fault) -> String {
    if *is_decimal || found.is_integer() {
        return number::to_exact(found);
    }
    let (above, below) = (found * expected.denom(), found.recip() * expected.numer());
    let (found_size, sign) = (below.numer().magnitude(), if *found < Default::default() { "-" } else { "" });
    match (above.is_integer(), below.is_integer() && below != Default::default()) {
        (true, _) => format!("{above}/{}", expected.denom()),
        (_, true) => format!("{sign}{}/{found_size}", expected.numer().magnitude()),
        _ => found.to_string(),
    }
}
