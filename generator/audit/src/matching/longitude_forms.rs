//! The polynomials of the powers of longitude, in each author's variables.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::{Integer, binomial};

use crate::basis::Basis;
use crate::error::Error;
use tm_series::longitude::{Quantity, derive};

/// No manual goes further, and the factors still fit an `i64`.
const ORDER: usize = 12;

/// The powers of a form's three variables.
pub(crate) type FormPowers = [usize; 3];
type Terms = BTreeMap<FormPowers, i64>;

#[derive(Clone, Debug)]
pub(crate) struct Form {
    pub(crate) quantity: Quantity,
    pub(crate) k: usize,
    pub(crate) basis: Basis,
    /// What Pₖ was divided by.
    pub(crate) content: i64,
    pub(crate) terms: Terms,
}

pub(super) fn all() -> Result<Vec<Form>, Error> {
    let mut forms = Vec::new();
    for table in derive(Quantity::ALL, ORDER)? {
        for row in table.rows.iter().filter(|row| row.power > 2) {
            let whole = |value: &BigInt| i64::try_from(value).unwrap_or_default();
            let plain: Terms =
                row.terms.iter().map(|term| ([term.t2, term.eta2, 0], whole(term.value.numer()))).collect();
            // Many multiply the latitude's factor 1 + η² in.
            let with_factor = replaced(&plain, |[t, eta, _]| vec![([t, eta, 0], 1), ([t, eta + 1, 0], 1)]);
            for terms in
                std::iter::once(plain).chain((table.quantity == Quantity::Latitude).then_some(with_factor))
            {
                let content = terms.values().fold(0, |content, value| value.gcd(&content));
                for basis in [Basis::Thomas, Basis::Snyder, Basis::Redfearn, Basis::Cosine] {
                    let terms = in_basis(&terms, basis);
                    let divided =
                        |content| terms.iter().map(|(powers, value)| (*powers, value / content)).collect();
                    let contents = std::iter::once(1).chain((content > 1).then_some(content));
                    forms.extend(contents.map(|content| Form {
                        quantity: table.quantity,
                        k: row.power,
                        basis,
                        content,
                        terms: divided(content),
                    }));
                }
            }
        }
    }
    Ok(forms)
}

fn in_basis(terms: &Terms, basis: Basis) -> Terms {
    let degree = terms.keys().map(|powers| powers[0]).max().unwrap_or(0);
    let signed =
        |n: usize, k: usize, is_odd: bool| binomial(n as i64, k as i64) * if is_odd { -1 } else { 1 };
    replaced(terms, |[t, eta, _]| match basis {
        Basis::Snyder if [t, eta] == [1, 1] => vec![([0, 0, 1], 1), ([0, 1, 0], -1)],
        Basis::Thomas | Basis::Snyder => vec![([t, eta, 0], 1)],
        Basis::Redfearn => {
            (0..=eta).map(|psi| ([t, psi, 0], signed(eta, psi, (eta - psi).is_odd()))).collect()
        }
        Basis::Cosine => {
            (0..=t).map(|m| ([degree - t + eta + m, 0, eta], signed(t, m, m.is_odd()))).collect()
        }
    })
}

fn replaced(terms: &Terms, by: impl Fn(FormPowers) -> Vec<(FormPowers, i64)>) -> Terms {
    let mut result = Terms::new();
    for (powers, value) in terms {
        by(*powers)
            .into_iter()
            .for_each(|(powers, factor)| *result.entry(powers).or_default() += value * factor);
    }
    result.retain(|_, value| *value != 0);
    result
}
