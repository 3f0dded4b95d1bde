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

mod candidates;
mod comparison;
mod language;
mod lexer;
mod parser;
mod polynomial;
mod recognition;

use num_traits::Signed;

pub use language::Language;

use crate::{Ellipsoid, Error, MAX_ORDER, Rational, SeriesName, derive, number};
use comparison::Reference;

/// The longest source, in bytes.
pub const MAX_SIZE: usize = 8 << 20;
/// The deepest nesting of brackets and signs.
pub const MAX_NESTING: usize = 256;
/// The highest exponent, of a power or of a decimal.
pub const MAX_EXPONENT: usize = 2000;

/// Every series is known to this order. One is derived further only if a source goes further.
const FIRST_ORDER: usize = 30;

/// An expression that was recognised as the coefficient of one harmonic.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// Where it starts, from 1.
    pub line: usize,
    /// The series that it is nearest to.
    pub series: SeriesName,
    /// The harmonic; 0 for the radius.
    pub harmonic: usize,
    /// How many terms were compared.
    pub terms: usize,
    /// The terms that are wrong.
    pub faults: Vec<Fault>,
}

/// A wrong term.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fault {
    /// Where it stands, from 1.
    pub line: usize,
    /// Its power of n in the series.
    pub power: usize,
    /// What the source computes.
    pub found: Rational,
    /// What it should compute, with the overall sign that the source uses.
    pub expected: Rational,
    /// Whether it was written as a decimal with a fraction.
    pub is_decimal: bool,
    /// The likely cause, such as `integer division`.
    pub cause: &'static str,
}

impl Finding {
    /// The greatest shift that one of its faults causes along the central meridian, in metres.
    pub fn effect(&self, fault: &Fault, ellipsoid: &Ellipsoid) -> f64 {
        let change = (&fault.found - &fault.expected) * ellipsoid.third_flattening().pow(fault.power as i32);
        let arc = if self.series == SeriesName::Radius { std::f64::consts::FRAC_PI_2 } else { 1.0 };
        number::to_f64(&(change * ellipsoid.radius()).abs()) * arc
    }
}

/// Holds the derived series from one source to the next.
#[derive(Debug, Default)]
pub struct Auditor {
    references: Vec<Reference>,
}

impl Auditor {
    /// Every expression that is, or nearly is, a row of a series, up to its sign and a power of n.
    ///
    /// An empty list is no pass: it means that nothing was checked.
    ///
    /// # Errors
    /// Past [`MAX_SIZE`], [`MAX_NESTING`] or [`MAX_EXPONENT`], or if an expression is too large to expand.
    pub fn check(&mut self, source: &str, language: Language) -> Result<Vec<Finding>, Error> {
        if source.len() > MAX_SIZE {
            return Err(Error::Invalid(format!("the source is longer than the limit of {MAX_SIZE} bytes")));
        }
        let candidates = candidates::collect(&parser::parse(&lexer::tokens(source, language)?)?, language)?;
        if self.references.is_empty() && !candidates.is_empty() {
            // α and β stand for the two conversions that they equal.
            let is_krueger = |name: &SeriesName| {
                ["conformal", "rectifying"].iter().all(|end| name.to_string().contains(end))
            };
            let latitudes = SeriesName::latitudes().into_iter().filter(|name| !is_krueger(name));
            let names: Vec<SeriesName> = SeriesName::KRUEGER.into_iter().chain(latitudes).collect();
            self.references = derive(&names, FIRST_ORDER)?.iter().map(Reference::new).collect();
        }
        let lower = source.to_lowercase();
        let on_topic = ["flattening", "krueger", "kruger", "krüger"].iter().any(|word| lower.contains(word));
        loop {
            let matches = recognition::recognise(&candidates, &self.references, on_topic);
            let needed = |reference: &Reference| {
                let tops = matches
                    .iter()
                    .filter(|found| found.finding.series == reference.name)
                    .map(|found| found.top);
                tops.max().map(|top| top.min(MAX_ORDER)).filter(|&top| top > reference.order)
            };
            match self.references.iter_mut().find_map(|reference| Some((needed(reference)?, reference))) {
                Some((order, reference)) => {
                    *reference = Reference::new(&derive(&[reference.name], order)?[0])
                }
                None => return Ok(matches.into_iter().map(|found| found.finding).collect()),
            }
        }
    }
}

fn past_limit(line: usize, what: &str, limit: usize) -> Error {
    Error::Invalid(format!("line {line}: {what} passes the limit of {limit}"))
}
