//! Finds mistyped coefficients in source code. Nothing that it reads is run.
//!
//! ```
//! use tm_generator::audit::Auditor;
//!
//! let source = "b3 = n3 * (56/15.0 + n * (-136/35.0 + n * (1262/105.0 + n * 73814/2835.0)));";
//! let rows = Auditor::default().check(source, "c".parse()?)?;
//! assert_eq!(rows[0].series.to_string(), "conformal-to-geographic");
//! assert_eq!(rows[0].faults[0].expected.to_string(), "-1262/105");
//! # Ok::<(), tm_generator::Error>(())
//! ```

mod find;
mod finding;
mod matching;
mod read;
mod unread;

pub use finding::{Fault, Finding, Report};
pub use read::Language;

use crate::model::{Error, MAX_ORDER};
use find::{Constants, Evaluator};
use finding::Weight;
use matching::{Comparison, Library};

/// The longest source, in bytes.
pub const MAX_SIZE: usize = 8 << 20;
/// The deepest nesting of brackets and signs.
pub const MAX_NESTING: usize = 256;
/// The highest exponent, of a power or of a decimal.
pub const MAX_EXPONENT: usize = 2000;

/// Holds the derived series from one source to the next.
#[derive(Debug, Default)]
pub struct Auditor {
    library: Option<Library>,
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
            return Err(Error::Invalid(format!("the source is longer than the limit of {MAX_SIZE} bytes")));
        }
        let source = read::normalised(source, language);
        let expressions = read::parse(&source, language)?;
        let constants = Constants::new(&expressions);
        let mut evaluator = Evaluator::new(language, &constants, source.len());
        let candidates = evaluator.candidates(&expressions)?;
        let library = match &mut self.library {
            Some(library) => library,
            empty => empty.insert(Library::new()?),
        };
        let lower = source.to_lowercase();
        let on_topic = ["flattening", "krueger", "kruger", "krüger"].iter().any(|word| lower.contains(word));
        let rows = loop {
            let rows = matching::rows::recognise(&candidates.rows, library, on_topic);
            let reach = |row: &Comparison| (row.top.min(MAX_ORDER), row.alignment.reference);
            match rows
                .iter()
                .map(reach)
                .filter(|&(top, reference)| top > library.references[reference].order)
                .max()
            {
                Some((order, reference)) => library.extend(reference, order)?,
                None => break rows,
            }
        };
        let tables =
            matching::tables::recognise(&find::entries(&expressions, &constants), library, &mut evaluator);
        let mut findings: Vec<Finding> = rows.into_iter().chain(tables).map(|row| row.finding).collect();
        findings
            .extend(matching::longitude::recognise(&candidates.brackets, &library.forms).into_iter().rev());
        findings.extend(matching::decimals::recognise(&source, language, library)?);
        findings.sort_by_key(|finding| finding.line);
        Ok(Report { unread_lines: unread::lines(&source, language, library, &findings)?, findings })
    }
}

fn past_limit(line: u32, what: &str, limit: usize) -> Error {
    Error::Invalid(format!("line {line}: {what} passes the limit of {limit}"))
}
