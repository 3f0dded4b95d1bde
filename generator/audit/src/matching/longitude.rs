//! Decides which sums are polynomials of the powers of longitude.

use std::collections::{BTreeMap, HashSet};

use num_traits::{ToPrimitive, Zero};

use super::comparison::{MISSING, WRONG_SIGN, WRONG_VALUE};
use super::longitude_accounts::{self, FormMatch};
use super::longitude_forms::{Form, FormPowers};
use crate::basis::Basis;
use crate::find::{Bracket, Candidates, Coefficient};
use crate::{Fault, Finding, Gaps, Weight};
use tm_model::{Rational, number};
use tm_series::SeriesName;

/// Bits of evidence that are enough on their own: 5 − T + 9C + 4C² has 15.
const CONVINCING: usize = 14;
const ROLES: [[usize; 3]; 6] = [[0, 1, 2], [1, 0, 2], [0, 2, 1], [1, 2, 0], [2, 0, 1], [2, 1, 0]];

/// A sum as a polynomial in the variables of some form.
struct Reading<'b> {
    /// The source's name for each of those.
    names: [Option<&'b str>; 3],
    terms: BTreeMap<FormPowers, (&'b Coefficient, i64)>,
}

pub(crate) fn recognise<'b>(
    candidates: &'b Candidates<'b>,
    forms: &'b [Form],
    gaps: &mut Gaps,
) -> Vec<Finding> {
    let brackets = &candidates.brackets;
    let is_sure = |found: &FormMatch<'_>| {
        let wrong = found.finding.faults.len();
        found.right >= 3 && found.right > wrong && found.evidence >= CONVINCING + 6 * wrong.saturating_sub(1)
    };
    let mut known: HashSet<(usize, &str)> = HashSet::new();
    // The names that are known by a right term, and so cannot be a power of another.
    let mut settled: HashSet<&str> = HashSet::new();
    let first_look = |bracket| best(bracket, forms, |_| true, &HashSet::new());
    for found in brackets.iter().filter_map(first_look).filter(is_sure) {
        known.extend(roles(&found.names));
        settled.extend(
            roles(&found.names).filter(|(role, _)| found.has_right_term[*role]).map(|(_, name)| name),
        );
    }
    // Once t² has a name, a sum in it needs less evidence, and no other reading of it counts.
    let is_known = |names: &[Option<&str>; 3]| names[0].is_some_and(|name| known.contains(&(0, name)));
    let agrees = |names: &[Option<&str>; 3]| {
        roles(names).all(|(role, name)| {
            known.contains(&(role, name)) || !(0..3).any(|other| known.contains(&(other, name)))
        })
    };
    let is_likely = |found: &FormMatch<'_>| {
        let (wrong, all_known) =
            (found.finding.faults.len(), roles(&found.names).all(|role| known.contains(&role)));
        is_known(&found.names)
            && found.right >= 2
            && (wrong == 0 || found.right > 2 * wrong || (all_known && found.right > wrong))
    };
    let mut matches: Vec<FormMatch<'_>> = Vec::new();
    // The last of these are the sums around the one at hand.
    let mut around: Vec<(usize, usize)> = Vec::new();
    let suspects = if known.is_empty() { &[] } else { &brackets[..] };
    for bracket in suspects.iter().rev() {
        around.retain(|(first_id, _)| *first_id <= bracket.id);
        let found = best(bracket, forms, agrees, &settled).filter(|found| is_sure(found) || is_likely(found));
        // A row in Horner's form holds the rows of higher powers, and pieces of itself.
        if let Some(found) = found.filter(|found| around.iter().all(|(_, k)| *k < found.form.k)) {
            around.push((bracket.first_id, found.form.k));
            matches.push(found);
        }
    }
    matches.reverse();
    longitude_accounts::list_gaps(candidates, &matches, &known, gaps);
    longitude_accounts::with_divisors(matches, gaps)
}

fn roles<'b>(names: &[Option<&'b str>; 3]) -> impl Iterator<Item = (usize, &'b str)> {
    names.iter().enumerate().filter_map(|(role, name)| Some((role, (*name)?)))
}

fn best<'b>(
    bracket: &'b Bracket<'b>,
    forms: &'b [Form],
    allows: impl Fn(&[Option<&str>; 3]) -> bool,
    settled: &HashSet<&str>,
) -> Option<FormMatch<'b>> {
    let readings: Vec<Reading<'b>> =
        readings(bracket).into_iter().filter(|reading| allows(&reading.names)).collect();
    let mut best: Option<(isize, &Reading<'b>, &Form, i64)> = None;
    for (reading, form) in readings.iter().flat_map(|reading| forms.iter().map(move |form| (reading, form))) {
        let is_same_size = |(powers, (_, value)): &(&FormPowers, &(_, i64))| {
            form.terms.get(*powers).is_some_and(|own| own.abs() == value.abs())
        };
        if reading.terms.iter().filter(is_same_size).count() < 2 {
            continue;
        }
        for sign in [1, -1] {
            let (evidence, _, wrong) = tally(reading, form, sign, settled);
            let score = evidence as isize - 3 * wrong.len() as isize;
            if best.is_none_or(|(other, ..)| score > other) {
                best = Some((score, reading, form, sign));
            }
        }
    }
    let (_, reading, form, sign) = best?;
    let (evidence, right, wrong) = tally(reading, form, sign, settled);
    let mut finding = Finding::new(
        SeriesName::Powers(form.quantity),
        form.k,
        reading.terms.values().map(|(term, _)| term.line),
    );
    finding.terms = right + wrong.len();
    let nothing = Coefficient::exact(Rational::zero(), finding.line as u32);
    for powers in wrong {
        let expected = form.terms.get(&powers).map_or(0, |value| value * sign);
        let (term, cause) = match reading.terms.get(&powers) {
            Some(&(term, value)) => (term, if value == -expected { WRONG_SIGN } else { WRONG_VALUE }),
            None => (&nothing, MISSING),
        };
        let weight = Weight::Longitude { basis: form.basis, powers, content: form.content };
        finding.faults.push(Fault::new(term, Rational::from_integer(expected.into()), cause, weight));
    }
    let is_right = |powers: &FormPowers, value: i64| form.terms.get(powers) == Some(&(value * sign));
    let has_right_term = [0, 1, 2].map(|role| {
        reading.terms.iter().any(|(powers, &(_, value))| powers[role] > 0 && is_right(powers, value))
    });
    Some(FormMatch {
        bracket,
        form,
        is_negated: sign < 0,
        names: reading.names,
        has_right_term,
        finding,
        right,
        evidence,
    })
}

/// The evidence, the number of right terms, and the powers of those that are wrong or may not be left out.
fn tally(
    reading: &Reading<'_>,
    form: &Form,
    sign: i64,
    settled: &HashSet<&str>,
) -> (usize, usize, Vec<FormPowers>) {
    let (mut evidence, mut right, mut wrong) = (0, 0, Vec::new());
    for (powers, (_, value)) in &reading.terms {
        if form.terms.get(powers) == Some(&(value * sign)) {
            (evidence, right) = (evidence + 2 + value.abs().ilog2() as usize, right + 1);
        } else {
            wrong.push(*powers);
        }
    }
    // An unknown name may be a power of a known one, and a minifier may have folded the Earth's e′² into the constant.
    let is_unused = |role: usize| {
        reading.names[role].is_none_or(|name| !settled.contains(name))
            && reading.terms.keys().all(|powers| powers[role] == 0 || wrong.contains(powers))
    };
    let is_excused = |powers: &FormPowers| {
        let (term, value) = reading.terms[powers];
        let is_unwritten =
            |(own, factor): (&FormPowers, &i64)| factor * sign == value && !reading.terms.contains_key(own);
        let ep2 = || {
            Some(
                (number::to_f64(term.computed()) * sign as f64 - *form.terms.get(powers)? as f64)
                    / *form.terms.get(&[0, 0, 1])? as f64,
            )
        };
        ((1..3).any(|role| powers[role] > 0 && is_unused(role)) && form.terms.iter().any(is_unwritten))
            || (*powers == [0; 3]
                && form.basis == Basis::Snyder
                && value == 0
                && ep2().is_some_and(|ep2| (0.0066..0.0069).contains(&ep2)))
    };
    let (excused, mut wrong): (Vec<FormPowers>, Vec<FormPowers>) =
        wrong.iter().partition(|powers| is_excused(powers));
    right += excused.len();
    // Small terms are cut off at will, and so is the end of the spherical part. In ψ no term is small.
    let is_needed = |powers: &FormPowers| {
        let is_later =
            |other: &FormPowers| other[1..] == powers[1..] && other[0] > powers[0] && !wrong.contains(other);
        form.basis == Basis::Redfearn
            || *powers == [0; 3]
            || (powers[1..] == [0, 0] && reading.terms.keys().any(is_later))
    };
    let missing: Vec<FormPowers> = form
        .terms
        .keys()
        .copied()
        .filter(|powers| !reading.terms.contains_key(powers) && is_needed(powers))
        .collect();
    wrong.extend(missing);
    (evidence, right, wrong)
}

/// Every way to give the sum's own variables their roles. The longitude is not one: it comes with a factorial.
fn readings<'b>(bracket: &'b Bracket<'b>) -> Vec<Reading<'b>> {
    let polynomial = &bracket.polynomial;
    let terms = || polynomial.terms.iter().filter(|(_, term)| !term.meant.is_zero());
    let all = 0..polynomial.variables.len();
    let is_own = |place: usize, companions: &[usize]| {
        let first = terms()
            .filter(|(powers, _)| powers[place] > 0)
            .min_by_key(|(powers, _)| powers.iter().sum::<u16>());
        first.is_some_and(|(powers, term)| {
            term.meant.is_integer()
                && all
                    .clone()
                    .all(|other| powers[other] == 0 || other == place || companions.contains(&other))
        })
    };
    let alone: Vec<usize> = all.clone().filter(|&place| is_own(place, &[])).collect();
    let own: Vec<usize> = all.clone().filter(|&place| is_own(place, &alone)).collect();
    let head =
        terms().filter(|(powers, _)| all.clone().all(|place| powers[place] == 0 || own.contains(&place)));
    // A factor that is not whole matches nothing.
    let whole = |term: &Coefficient| {
        term.computed()
            .to_i64()
            .filter(|value| term.computed().is_integer() && value.unsigned_abs() < 1 << 60)
    };
    let head: Vec<_> = head.map(|(powers, term)| (powers, term, whole(term).unwrap_or(0))).collect();
    let is_plain = head.len() < 3
        && !polynomial.variables.contains(&"ψ")
        && head.iter().all(|(.., value)| value.abs() < 2);
    if own.len() > 3 || head.len() < 2 || is_plain {
        return Vec::new();
    }
    let mut readings: Vec<Reading<'b>> = Vec::new();
    for (roles, halved) in
        ROLES.iter().flat_map(|roles| (0..1 << own.len()).map(move |halved| (roles, halved)))
    {
        // The name of t may stand for t or for t².
        let step = |index: usize| 1 + (halved >> index & 1);
        let mut reading = Reading { names: [None; 3], terms: BTreeMap::new() };
        own.iter()
            .zip(roles)
            .for_each(|(&place, &role)| reading.names[role] = Some(polynomial.variables[place]));
        let mut divides = true;
        for &(powers, term, value) in &head {
            let mut moved = [0; 3];
            for (index, &place) in own.iter().enumerate() {
                divides &= usize::from(powers[place]) % step(index) == 0;
                moved[roles[index]] = usize::from(powers[place]) / step(index);
            }
            reading.terms.insert(moved, (term, value));
        }
        if divides
            && !readings
                .iter()
                .any(|other| other.names == reading.names && other.terms.keys().eq(reading.terms.keys()))
        {
            let flipped = |(powers, &(term, value)): (&FormPowers, &(_, i64))| {
                (*powers, (term, if powers[0] % 2 == 1 { -value } else { value }))
            };
            let flipped = bracket.is_list.then(|| Reading {
                names: reading.names,
                terms: reading.terms.iter().map(flipped).collect(),
            });
            readings.extend(std::iter::once(reading).chain(flipped));
        }
    }
    readings
}
