//! Finds the lines that look like coefficients but that no finding accounts for.
//!
//! It looks at bare numbers, so it also sees what the parser could not follow.

use std::collections::{BTreeSet, HashSet, VecDeque};

use num_traits::{Signed, ToPrimitive};

use super::find::PARAMETERS;
use super::matching::{CONVINCING, Library, bits, is_near};
use super::read::{Kind, Language, Lexer};
use super::{Finding, Gaps};
use crate::error::Error;

/// How many numbers may stand between a numerator and its denominator, such as an exponent.
const BETWEEN: usize = 1;

/// How many lines from the powers of longitude a divisor may be one of their factorials.
const NEAR: usize = 8;

/// The same, where a row has no factorial beside it.
const APART: usize = 100;

pub(super) fn list(
    source: &str,
    language: Language,
    library: &Library,
    findings: &[Finding],
    gaps: &mut Gaps,
) -> Result<(), Error> {
    // Two of these side by side, such as 662 and 1320, are a sign of the powers of longitude.
    let mut pairs = HashSet::new();
    for form in library.forms.iter().filter(|form| form.k <= 8) {
        let early = || {
            form.terms
                .iter()
                .filter(|(powers, _)| powers[1] + powers[2] < 2)
                .map(|(_, value)| value.unsigned_abs())
        };
        let is_telling = |&(one, other): &(u64, u64)| {
            one != other
                && one.min(other) > 16
                && [one, other].iter().any(|value| value % 4 != 0 && value % 5 != 0 && *value > 50)
        };
        pairs.extend(early().flat_map(|one| early().map(move |other| (one, other))).filter(is_telling));
    }
    let known = |value: f64, tolerance| {
        library
            .near(value, tolerance)
            .map(|place| library.exact(place))
            .filter(|exact| bits(exact) >= CONVINCING)
    };
    let read: HashSet<usize> = findings.iter().flat_map(|finding| finding.lines.iter().copied()).collect();
    let (mut lexer, mut recent, unread) = (Lexer::new(source, language), VecDeque::new(), &mut gaps.unread);
    let mut owed = Owed::new(&gaps.undivided);
    let sorted = |is_wanted: fn(&Finding) -> bool| {
        let lines = findings
            .iter()
            .filter(|finding| is_wanted(finding))
            .flat_map(|finding| finding.lines.iter().copied());
        Vec::from_iter(BTreeSet::from_iter(lines))
    };
    let (all_rows, longitude_rows) =
        (sorted(|_| true), sorted(|finding| finding.series.quantity().is_some()));
    let other_rows = sorted(|finding| finding.series.quantity().is_none());
    let (mut has_quotient, mut in_sum, mut divides, mut before) = (false, false, false, [Kind::Other; 2]);
    let mut quotients = Vec::new();
    let is_number =
        |kind: Kind<'_>, value: f64| matches!(kind, Kind::Number(literal) if literal.rounded() == value);
    while let Some(token) = lexer.next_token()? {
        match token.kind {
            Kind::Symbol("/") => has_quotient = true,
            Kind::Symbol("*") => in_sum = true,
            Kind::Symbol(";" | "=") => recent.clear(),
            _ => {}
        }
        // A zero in a product or an exponent takes a term out of sight, and a divisor of one a factor.
        let is_idle = match before {
            [_, Kind::Symbol("*" | "/" | "**")] if is_number(token.kind, 0.0) => true,
            [Kind::Name(_), Kind::Symbol("/")] => is_number(token.kind, 1.0),
            [_, last] => is_number(last, 0.0) && matches!(token.kind, Kind::Symbol("*" | "/" | "**")),
        };
        unread.extend(Some(token.line as usize).filter(|&line| is_idle && is_near(&all_rows, line, NEAR)));
        if let ([Kind::Name(name), Kind::Symbol("/")], Kind::Number(literal)) = (before, token.kind)
            && is_near(&longitude_rows, token.line as usize, NEAR)
        {
            quotients.push((name, literal.rounded(), token.line as usize));
        }
        before = [before[1], token.kind];
        let is_divisor = divides;
        divides = token.kind == Kind::Symbol("/") || (divides && token.kind == Kind::Symbol("("));
        let Kind::Number(literal) = token.kind else { continue };
        let (value, line) = (literal.rounded(), token.line as usize);
        let is_sign = |&(before, before_line): &(f64, usize)| {
            // Without a stroke between them, only long numbers are taken for a fraction.
            let is_fraction = |exact: &tm_model::Rational| {
                exact.numer().abs().to_f64() == Some(before)
                    && (has_quotient || bits(exact) >= 2 * CONVINCING)
            };
            let is_pair = in_sum && pairs.contains(&(before as u64, value as u64));
            !read.contains(&before_line) && (is_pair || known(before / value, 1e-14).any(is_fraction))
        };
        let looks_like_one = if value.fract() == 0.0 {
            recent.iter().any(is_sign)
        } else {
            literal.digits().len() >= 9
                && known(value, 1e-12_f64.max(10_f64.powi(1 - literal.digits().len() as i32))).any(|exact| {
                    exact.numer().bits() > 1 && bits(exact) < 2 * literal.digits().len().min(12) as u64
                })
        };
        let is_angle_or_decimal =
            [60.0, 180.0, 360.0, 3600.0].contains(&value) || value.log10().fract() == 0.0;
        let could_be_factorial =
            is_divisor && value.fract() == 0.0 && (6.0..1e5).contains(&value) && !is_angle_or_decimal;
        let is_parameter = PARAMETERS[1..].iter().any(|[low, high]| (*low..*high).contains(&value));
        let could_be_whole = !literal.integer && literal.digits().len() >= 8 && value < 0.01 && !is_parameter;
        let is_loose = could_be_factorial && !gaps.divisors.contains(&line) && !is_near(&other_rows, line, 0);
        let is_apart = is_loose && is_near(&owed.lines, line, APART);
        unread.extend((is_apart && value > 9.0 && !owed.take(line, value)).then_some(line));
        let looks_like_one = looks_like_one
            || (could_be_factorial
                && !(is_apart && (value > 9.0 || value == 6.0))
                && is_near(&longitude_rows, line, NEAR))
            || (could_be_whole && is_near(&all_rows, line, 3));
        unread.extend((looks_like_one && !read.contains(&line)).then_some(line));
        (has_quotient, in_sum) = (has_quotient && value < 10.0, in_sum && value < 10.0);
        recent.push_front((if value.fract() == 0.0 { value } else { 0.0 }, line));
        recent.truncate(BETWEEN + 1);
    }
    unread.extend(owed.left());
    // What the factorials divide, such as ν, is elsewhere divided only by 2! and 3!.
    let divided = quotients.iter().filter(|(_, by, line)| *by > 6.0 && gaps.divisors.contains(line));
    let divided: HashSet<&str> = divided.map(|(name, ..)| *name).collect();
    let is_odd = |(name, by, line): &&(&str, f64, usize)| {
        divided.contains(name) && [3.0, 4.0, 5.0].contains(by) && !read.contains(line)
    };
    unread.extend(quotients.iter().filter(is_odd).map(|(.., line)| line));
    Ok(())
}

/// The factorials that rows without one need. Each number pays for one row, so that 720 cannot pass for 120.
struct Owed {
    /// In order.
    lines: Vec<usize>,
    orders: Vec<Option<usize>>,
}

impl Owed {
    fn new(rows: &[(usize, usize)]) -> Self {
        let mut rows = rows.to_vec();
        rows.sort_unstable();
        let (lines, orders) = rows.into_iter().map(|(line, order)| (line, Some(order))).unzip();
        Self { lines, orders }
    }

    fn take(&mut self, line: usize, divisor: f64) -> bool {
        let [first, end] = [line.saturating_sub(APART), line + APART + 1]
            .map(|edge| self.lines.partition_point(|own| *own < edge));
        let is_it = |order: usize| (1..=order).map(|factor| factor as f64).product::<f64>() == divisor;
        self.orders[first..end]
            .iter_mut()
            .take(APART)
            .any(|order| order.take_if(|order| is_it(*order)).is_some())
    }

    /// The lines of the rows that found none, unless the source writes no such factorial at all.
    fn left(&self) -> impl Iterator<Item = usize> {
        let is_written = self.orders.contains(&None);
        self.lines
            .iter()
            .zip(&self.orders)
            .filter(move |(_, order)| is_written && order.is_some())
            .map(|(line, _)| *line)
    }
}
