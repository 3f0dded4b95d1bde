//! An audit as text and as JSON.

use std::fmt::Write;

use tm_audit::{Fault, Finding, Report};
use tm_model::{Ellipsoid, length, number};
use tm_series::{Geodesic, SeriesName, Variable};

use super::file::{CheckedRow, Contents, Entry, Verdict, WrongTerm};
use crate::io::failure::counted;

/// How many lines that were not understood are named in a summary.
const MAX_NAMED_LINES: usize = 30;

pub fn wrong_terms(report: &Report) -> usize {
    report.findings.iter().map(|finding| finding.faults.len()).sum()
}

fn series(finding: &Finding) -> String {
    let is_usual = finding.variable == Variable::default() || finding.series.is_geodesic();
    if is_usual { finding.series.to_string() } else { format!("{} in {}", finding.series, finding.variable) }
}

/// Each series once, in the order of the file.
fn checked_series(report: &Report) -> Vec<String> {
    let mut names = Vec::new();
    for name in report.findings.iter().map(series) {
        if !names.contains(&name) {
            names.push(name);
        }
    }
    names
}

fn listed(lines: &[usize]) -> String {
    let named = lines.iter().take(MAX_NAMED_LINES).map(usize::to_string);
    Vec::from_iter(named.chain((lines.len() > MAX_NAMED_LINES).then(|| "…".to_owned()))).join(", ")
}

pub fn text(name: &str, report: &Report, ellipsoid: &Ellipsoid, lists_right_rows: bool) -> String {
    let mut text = String::new();
    for finding in &report.findings {
        let row = match (finding.harmonic, finding.series.quantity()) {
            (0, _) if finding.series != SeriesName::Geodesic(Geodesic::C4) => series(finding),
            (power, Some(_)) => format!("{}, order {power}", finding.series),
            (harmonic, None) => format!("{}, harmonic {harmonic}", series(finding)),
        };
        if lists_right_rows && finding.faults.is_empty() {
            let _ =
                writeln!(text, "{name}:{}: {row}: {} right", finding.line, counted(finding.terms, "term"));
        }
        for fault @ Fault { line, cause, .. } in &finding.faults {
            let (term, found, expected, metres) =
                (finding.term(fault), found(fault), expected(fault), finding.effect(fault, ellipsoid));
            let effect = length::format(metres, 2);
            let metres = if effect.ends_with(" m") { String::new() } else { format!(" ({metres:.1e} m)") };
            let _ = writeln!(
                text,
                "{name}:{line}: {row}, {term}: found {found}, expected {expected} ({cause}); effect {effect}{metres}"
            );
        }
    }
    let unread = &report.unread_lines;
    let terms = report.findings.iter().map(|row| row.terms).sum();
    let _ = match report.findings.len() {
        0 => write!(text, "{name}: no series recognised"),
        rows => write!(
            text,
            "{name}: checked {} in {}; {} wrong",
            counted(terms, "term"),
            counted(rows, "row"),
            wrong_terms(report)
        ),
    };
    if !unread.is_empty() {
        let _ = write!(
            text,
            ", but {} with coefficients not understood: {}",
            counted(unread.len(), "line"),
            listed(unread)
        );
    }
    if !report.findings.is_empty() {
        let _ = write!(text, "\n{name}: series checked: {}", checked_series(report).join(", "));
    }
    if !report.other_lines.is_empty() {
        let (count, lines) = (counted(report.other_lines.len(), "line"), listed(&report.other_lines));
        let _ = write!(text, "\n{name}: other series or tables were not checked, on {count}: {lines}");
    }
    text + "\n"
}

pub fn entry(name: &str, report: &Report, ellipsoid: &Ellipsoid) -> Entry {
    let row = |finding: &Finding| {
        let wrong_term = |fault: &Fault| WrongTerm {
            line: fault.line,
            term: finding.term(fault),
            found: found(fault),
            expected: expected(fault),
            cause: fault.cause.to_string(),
            effect_m: finding.effect(fault, ellipsoid),
        };
        CheckedRow {
            line: finding.line,
            series: finding.series.to_string(),
            variable: finding.series.quantity().is_none().then(|| finding.variable.to_string()),
            row: finding.harmonic,
            terms: finding.terms,
            faults: finding.faults.iter().map(wrong_term).collect(),
        }
    };
    let status = match (wrong_terms(report), report.unchecked(), report.findings.len()) {
        (1.., ..) => Verdict::Wrong,
        (_, 1.., _) => Verdict::Incomplete,
        (.., 0) => Verdict::Nothing,
        _ => Verdict::Clean,
    };
    let contents = Contents::Read {
        series: checked_series(report),
        unread_lines: report.unread_lines.clone(),
        other_lines: report.other_lines.clone(),
        rows: report.findings.iter().map(row).collect(),
    };
    Entry { file: name.to_owned(), status, contents }
}

/// A whole coefficient is a decimal, and a term a fraction.
fn expected(fault: &Fault) -> String {
    let is_number = fault.is_decimal && fault.power == 0;
    if is_number { number::to_exact(&fault.expected) } else { fault.expected.to_string() }
}

/// A wrong fraction may not be in lowest terms. It most likely shares a number with the right one.
fn found(Fault { found, expected, is_decimal, .. }: &Fault) -> String {
    if found.is_integer() {
        return found.to_string();
    }
    if *is_decimal {
        let exact = number::to_exact(found);
        return if exact.contains('/') { number::to_f64(found).to_string() } else { exact };
    }
    let (above, below) = (found * expected.denom(), found.recip() * expected.numer());
    let (found_size, sign) = (below.numer().magnitude(), if *found < Default::default() { "-" } else { "" });
    match (above.is_integer(), below.is_integer() && below != Default::default()) {
        (true, _) => format!("{above}/{}", expected.denom()),
        (_, true) => format!("{sign}{}/{found_size}", expected.numer().magnitude()),
        _ => found.to_string(),
    }
}
