//! Finds whole coefficients that were worked out for a known ellipsoid.

use std::collections::BTreeSet;

use super::Library;
use super::comparison::{WRONG_VALUE, differ_by_a_keystroke};
use super::evaluated::Evaluated;
use crate::error::Error;
use crate::find::Coefficient;
use crate::read::{Kind, Language, Lexer};
use crate::{Fault, Finding, Weight};
use tm_model::number;

/// Fewer digits could agree by chance.
const MIN_DIGITS: usize = 8;
/// Further digits depend on how the flattening was rounded, and move no point by a micrometre.
const MAX_DIGITS: usize = 11;

pub(crate) fn recognise(source: &str, language: Language, library: &Library) -> Result<Vec<Finding>, Error> {
    let (mut lexer, mut findings, mut others, mut tables) =
        (Lexer::new(source, language), Vec::new(), Vec::new(), BTreeSet::new());
    let finding = |known: &Evaluated, line: u32| {
        let mut finding = Finding::new(known.series, known.harmonic, [line]);
        finding.terms = 1;
        finding
    };
    while let Some(token) = lexer.next_token()? {
        let Kind::Number(literal) = token.kind else { continue };
        let digits = if literal.integer { 0 } else { literal.digits().len().min(MAX_DIGITS) };
        // A number near 1 spends its first digits on being near 1.
        let (size, is_short) = (literal.rounded(), digits < MIN_DIGITS);
        if is_short
            || !((1e-30..0.01).contains(&size)
                || ((0.99..1.01).contains(&size) && size != 1.0 && digits == MAX_DIGITS))
        {
            continue;
        }
        let last_place = 10_f64.powi(size.log10().floor() as i32 + 1 - digits as i32);
        let first = library.evaluated.partition_point(|known| known.size < size - last_place);
        let equal = || library.evaluated[first..].iter().take_while(|known| known.size <= size + last_place);
        match equal().min_by_key(|known| known.series) {
            Some(known) => {
                tables.extend(equal().map(|known| (known.series, known.ellipsoid)));
                findings.push(finding(known, literal.line));
            }
            None => others.push(literal),
        }
    }
    // A right coefficient names the series and the ellipsoid that a mistyped one beside it belongs to.
    let siblings: Vec<&Evaluated> =
        library.evaluated.iter().filter(|known| tables.contains(&(known.series, known.ellipsoid))).collect();
    let suspects = if siblings.is_empty() { &[] } else { &others[..] };
    for literal in suspects {
        let (digits, size) = (literal.digits(), literal.rounded());
        let sure = &digits[..(digits.len() - 1).min(MAX_DIGITS)];
        let is_meant = |known: &&&Evaluated| {
            let own = format!("{:.15e}", known.size).replace('.', "");
            let same_end = own[..sure.len()].ends_with(&sure[sure.len() - 2..]);
            same_end
                && known.size.log10().floor() == size.log10().floor()
                && differ_by_a_keystroke(&own, sure)
        };
        let mut decade = siblings[siblings.partition_point(|known| known.size < size / 10.0)..]
            .iter()
            .take_while(|known| known.size < size * 10.0);
        if let Some((known, term)) = decade.find(is_meant).zip(Coefficient::read(literal)) {
            let expected = number::parse(&format!("{:.*e}", digits.len().min(15) - 1, known.size))?;
            let mut finding = finding(known, literal.line);
            finding.faults.push(Fault::new(&term, expected, WRONG_VALUE, Weight::Whole));
            findings.push(finding);
        }
    }
    Ok(findings)
}
