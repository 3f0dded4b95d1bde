//! Finds mistyped coefficients in source code. Nothing that it reads is run.
//!
//! ```
//! use tm_audit::Auditor;
//!
//! let source = "b3 = n3 * (56/15.0 + n * (-136/35.0 + n * (1262/105.0 + n * 73814/2835.0)));";
//! let rows = Auditor::default().check(source, "c".parse()?)?;
//! assert_eq!(rows[0].series.to_string(), "conformal-to-geographic");
//! assert_eq!(rows[0].faults[0].expected.to_string(), "-1262/105");
//! # Ok::<(), tm_audit::Error>(())
//! ```

mod basis;
mod error;
mod find;
mod finding;
mod matching;
mod read;
mod unread;
mod waves;

use std::collections::BTreeSet;

pub use finding::{Fault, Finding, Report};
pub use read::Language;

pub use error::Error;
use find::{Constants, Evaluator, Uses};
use finding::{Gaps, Weight};
use matching::{Comparison, Library};
use read::Layout;
use tm_model::MAX_ORDER;

/// The longest source, in bytes.
pub const MAX_SIZE: usize = 8 << 20;
/// The deepest nesting of brackets and signs.
pub const MAX_NESTING: usize = 256;
/// The highest exponent, of a power or of a decimal.
pub const MAX_EXPONENT: usize = 2000;

/// Holds the derived series from one source to the next.
#[derive(Debug, Default)]
pub struct Auditor {
    /// The short one, and the long one.
    libraries: [Option<Library>; 2],
}

impl Auditor {
    /// The findings of [`report`](Self::report) alone.
    ///
    /// An empty list is no pass: it means that nothing was checked.
    ///
    /// # Errors
    /// As [`report`](Self::report).
    pub fn check(&mut self, source: &str, language: Language) -> Result<Vec<Finding>, Error> {
        Ok(self.report(source, language)?.findings)
    }

    /// Everything that is, or nearly is, a row of a series, up to its sign and a power of its variable; and the lines
    /// that could not be read as one.
    ///
    /// # Errors
    /// Past [`MAX_SIZE`], [`MAX_NESTING`] or [`MAX_EXPONENT`], or if an expression is too large to expand.
    pub fn report(&mut self, source: &str, language: Language) -> Result<Report, Error> {
        if source.len() > MAX_SIZE {
            return Err(Error::TooLong { limit: MAX_SIZE });
        }
        let source = read::normalised(source, language);
        let lower = source.to_lowercase();
        let on_topic = ["flattening", "krueger", "kruger", "krüger"].iter().any(|word| lower.contains(word));
        let layout = Layout::new(&source, language)?;
        // Most sources stop at order 8, and the long series take half a second to derive.
        let has_long_integer =
            layout.text.split(|c: char| !c.is_ascii_digit() && !"._".contains(c)).any(|number| {
                number
                    .split('.')
                    .next()
                    .is_some_and(|whole| whole.bytes().filter(u8::is_ascii_digit).count() > 15)
            });
        if !has_long_integer {
            let (report, top) = self.with_library(false, &layout, language, on_topic)?;
            if top < Library::SHORT {
                return Ok(report);
            }
        }
        Ok(self.with_library(true, &layout, language, on_topic)?.0)
    }

    /// A report, and the highest power in its rows. `on_topic` is whether the source speaks of these series.
    fn with_library(
        &mut self,
        is_long: bool,
        layout: &Layout,
        language: Language,
        on_topic: bool,
    ) -> Result<(Report, usize), Error> {
        let source = &layout.text;
        let expressions = read::parse(layout, language)?;
        let uses = Uses::new(&expressions);
        let constants = Constants::new(&expressions);
        let mut evaluator = Evaluator::new(language, &constants, layout);
        let mut candidates = evaluator.candidates(&expressions)?;
        let mut entries = find::entries(&expressions, &constants);
        let geodesics = matching::geodesic::recognise(&expressions, &entries, &mut evaluator);
        let taken = BTreeSet::from_iter(geodesics.iter().flat_map(|finding| finding.lines.iter().copied()));
        candidates.remove_within(&taken);
        // Zeros pad the other tables in as many ways as there are authors.
        entries.retain(|entry| entry.value != 0.0 && !taken.contains(&(entry.line as usize)));
        let library = match &mut self.libraries[usize::from(is_long)] {
            Some(library) => library,
            empty => empty.insert(Library::new(is_long)?),
        };
        let (mut rows, mut gaps) = loop {
            let (rows, gaps) = matching::rows::recognise(&candidates, &uses, library, on_topic);
            let reach = |row: &Comparison| (row.top.min(MAX_ORDER), row.alignment.reference);
            let is_beyond =
                |&(top, reference): &(usize, usize)| is_long && top > library.references[reference].order;
            match rows.iter().map(reach).filter(is_beyond).max() {
                Some((order, reference)) => library.extend(reference, order)?,
                None => break (rows, gaps),
            }
        };
        rows.extend(matching::tables::recognise(&entries, library, &mut evaluator, &mut gaps));
        let top = rows.iter().map(|row| row.top).max().unwrap_or(0);
        let mut findings: Vec<Finding> = rows.into_iter().map(|row| row.finding).collect();
        findings.extend(matching::longitude::recognise(&candidates, &library.forms, &mut gaps));
        findings.extend(matching::decimals::recognise(source, language, library)?);
        findings.extend(geodesics);
        matching::geodesic::rename_twins(&mut findings);
        findings.sort_by_key(|finding| finding.line);
        unread::list(source, language, library, &findings, &mut gaps)?;
        let lines = Vec::from_iter(BTreeSet::from_iter(
            findings.iter().flat_map(|finding| finding.lines.iter().copied()),
        ));
        gaps.unread
            .extend(candidates.odd_exponents.iter().filter(|&&line| matching::is_near(&lines, line, 3)));
        waves::list(source, language, &findings, &mut gaps)?;
        lines.iter().for_each(|line| _ = gaps.others.remove(line));
        Ok((Report::in_source(findings, &gaps, layout), top))
    }
}

fn past_limit(line: u32, what: &'static str, limit: usize) -> Error {
    Error::PastLimit { line, what, limit }
}
