//! Lagrange's formula at high orders, modulo enough primes to fix each fraction exactly.
//!
//! With z = e²ⁱˣ, let γ = 2i·g and H = F′. Both are Laurent polynomials in z with rational terms, and the formula
//! gives the coefficient of sin 2mx as Fₘ + Σⱼ (−1)ʲ mʲ⁻¹/j! · \[zᵐ\] H·γʲ. At the roots of unity of a prime, each
//! product is one of plain power series.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

use super::smooth::{self, Smooth};
use super::trig::Trig;
use tm_model::{Rational, number, parallel};

/// Each prime lies just below 2 to this power, so that 255 products add up in 128 bits.
const BITS: u32 = 60;
const MAX_ORDER: usize = 254;

#[derive(Clone, Copy)]
struct Prime(u64);

impl Prime {
    fn reduce(self, value: u128) -> u64 {
        let fold =
            |value: u128| (value >> BITS) * u128::from((1 << BITS) - self.0) + (value & ((1 << BITS) - 1));
        let small = fold(fold(value)) as u64;
        if small >= self.0 { small - self.0 } else { small }
    }

    fn plus(self, one: u64, other: u64) -> u64 {
        (one + other).min((one + other).wrapping_sub(self.0))
    }

    fn times(self, one: u64, other: u64) -> u64 {
        self.reduce(u128::from(one) * u128::from(other))
    }

    fn dot(self, one: &[u64], other: &[u64]) -> u64 {
        self.reduce(one.iter().zip(other).fold(0, |sum, (&a, &b)| sum + u128::from(a) * u128::from(b)))
    }

    fn power(self, base: u64, exponent: u64) -> u64 {
        (0..64).rev().fold(1, |value, bit| {
            self.times(self.times(value, value), if exponent >> bit & 1 == 1 { base } else { 1 })
        })
    }

    fn inverse(self, value: u64) -> u64 {
        self.power(value, self.0 - 2)
    }

    fn of(self, value: &BigInt) -> u64 {
        let rest = (value.magnitude() % self.0).to_u64().unwrap_or(0);
        if value.is_negative() && rest > 0 { self.0 - rest } else { rest }
    }

    /// Miller and Rabin's test, which has no exception below 2⁶⁴ with the first twelve primes.
    fn is_prime(self) -> bool {
        let twos = (self.0 - 1).trailing_zeros();
        smooth::primes().take(12).all(|base| {
            let first = self.power(base, (self.0 - 1) >> twos);
            let mut squares = std::iter::successors(Some(first), |&value| Some(self.times(value, value)));
            first == 1 || squares.by_ref().take(twos as usize).any(|value| value == self.0 - 1)
        })
    }

    /// The powers of a root of unity of this order.
    fn roots(self, count: usize) -> Option<Vec<u64>> {
        let powers = |root| {
            Vec::from_iter(std::iter::successors(Some(1), |&value| Some(self.times(value, root))).take(count))
        };
        (2..1000)
            .map(|base| powers(self.power(base, (self.0 - 1) / count as u64)))
            .find(|roots| !roots[1..].contains(&1))
    }
}

/// For each power of n: the numerators of sin 2x, sin 4x and so on, and their denominator.
type Sines = Vec<(Vec<BigInt>, BigInt)>;

/// More than twice the highest harmonic, and such that the roots between 1 and −1 pair off.
fn root_count(order: usize) -> usize {
    2 * (order.next_multiple_of(2) + 1)
}

/// By power and then by harmonic from 1.
fn modulo(prime: Prime, [outer, inner]: &[Sines; 2], denominators: &[BigInt]) -> Option<Vec<Vec<u64>>> {
    let (order, p) = (outer.len() - 1, prime.0);
    let (count, half) = (root_count(order), order.div_ceil(2));
    let roots = prime.roots(count)?;
    let [outer, inner] = [outer, inner].map(|rows| {
        Vec::from_iter(rows.iter().map(|(numerators, denominator)| {
            let inverse = prime.inverse(prime.of(denominator));
            Vec::from_iter(numerators.iter().map(|numerator| prime.times(prime.of(numerator), inverse)))
        }))
    });
    // zᵐ + z⁻ᵐ and zᵐ − z⁻ᵐ at the root t, which is symmetric in m and t. Both start from 1.
    let [even, odd] = [1, p - 1].map(|sign| {
        let entry =
            |at: usize| (roots[at % count] + prime.times(sign, roots[(count - at % count) % count])) % p;
        Vec::from_iter((0..=2 * half).map(|one| Vec::from_iter((1..=order).map(|other| entry(one * other)))))
    });
    let slopes = Vec::from_iter(
        outer.iter().map(|row| Vec::from_iter((1..).zip(row).map(|(m, &value)| prime.times(m, value)))),
    );
    // At z = ±1, γ is zero, and so is each product. `products` is by root and then by power.
    let at_root = |t: usize| {
        Vec::from_iter((0..=order).map(|k| if k == 0 { 1 } else { prime.dot(&slopes[k], &even[t]) }))
    };
    let mut products = Vec::from_iter((1..=2 * half).map(at_root));
    let falling = Vec::from_iter(
        (1..=2 * half).map(|t| Vec::from_iter(inner.iter().rev().map(|row| prime.dot(row, &odd[t])))),
    );

    let mut sums = Vec::from_iter(
        (0..=order).map(|k| Vec::from_iter((0..k).map(|m| outer[k].get(m).copied().unwrap_or(0)))),
    );
    let mut weights = Vec::from_iter((1..=order as u64).map(|m| prime.inverse(prime.times(m, count as u64))));
    for j in 1..=order {
        for (product, falling) in products.iter_mut().zip(&falling) {
            for k in (j..=order).rev() {
                product[k] = prime.dot(&product[j - 1..k], &falling[order - (k - j + 1)..]);
            }
        }
        let step = p - prime.inverse(j as u64);
        (1..).zip(&mut weights).for_each(|(m, weight)| *weight = prime.times(*weight, prime.times(m, step)));
        for (k, sums) in sums.iter_mut().enumerate().skip(j) {
            // From z to −1/z, each harmonic keeps or changes its sign. So the roots go in pairs.
            let pairs = || {
                products.iter().zip(products.iter().rev()).take(half).map(|(one, other)| (one[k], other[k]))
            };
            let added = Vec::from_iter(pairs().map(|(one, other)| prime.plus(one, other)));
            let taken = Vec::from_iter(pairs().map(|(one, other)| prime.plus(one, p - other)));
            for (m, sum) in sums.iter_mut().enumerate() {
                let values = if (m + 1) % 2 == j % 2 { &added } else { &taken };
                let term = if j % 2 == 0 {
                    prime.dot(values, &even[m + 1])
                } else {
                    p - prime.dot(values, &odd[m + 1])
                };
                *sum = prime.plus(*sum, prime.times(term, weights[m]));
            }
        }
    }
    for (row, denominator) in sums.iter_mut().zip(denominators) {
        let factor = prime.of(denominator);
        row.iter_mut().for_each(|value| *value = prime.times(*value, factor));
    }
    Some(sums)
}

/// For each power, a multiple of every denominator: that of any product of rows, times k! for the j!.
fn denominators([outer, inner]: &[Sines; 2]) -> Option<Vec<Smooth>> {
    let factored = |rows: &Sines| {
        rows.iter().map(|(_, denominator)| Smooth::of(denominator.clone())).collect::<Option<Vec<_>>>()
    };
    let (mut bounds, inner) = (factored(outer)?, factored(inner)?);
    for (at, prime) in smooth::primes().enumerate() {
        for k in 1..bounds.len() {
            bounds[k].0[at] =
                (1..=k).map(|a| bounds[k - a].0[at] + inner[a].0[at]).fold(bounds[k].0[at], u32::max);
        }
        for (k, bound) in (0_u64..).zip(&mut bounds) {
            bound.0[at] += std::iter::successors(Some(k / prime), |&rest| (rest > 0).then_some(rest / prime))
                .sum::<u64>() as u32;
        }
    }
    Some(bounds)
}

/// For each power, at least the size of any coefficient: the formula with every term positive, and m = k.
fn sizes([outer, inner]: &[Sines; 2]) -> Vec<f64> {
    let [outer, inner] = [outer, inner].map(|rows| {
        Vec::from_iter(rows.iter().map(|(numerators, denominator)| {
            1.0 + 2.0
                * number::to_f64(&Rational::new_raw(
                    numerators.iter().map(BigInt::abs).sum(),
                    denominator.clone(),
                ))
        }))
    });
    let mut product = Vec::from_iter(outer.iter().enumerate().map(|(k, size)| k.max(1) as f64 * size));
    let (mut sizes, mut weights) = (outer, vec![1.0; product.len()]);
    for j in 1..product.len() {
        product =
            Vec::from_iter((0..product.len()).map(|k| (1..=k).map(|a| product[k - a] * inner[a]).sum()));
        for (k, weight) in weights.iter_mut().enumerate() {
            *weight *= k as f64 / j as f64;
            sizes[k] += *weight * product[k];
        }
    }
    sizes
}

/// The sines of x ↦ outer(inner⁻¹(x)), by power and then by harmonic from 1. `step` is called once for each order.
///
/// `None` for series whose numbers are unlike ours: too large, or with a large prime in a denominator.
pub(crate) fn compose_inverse(
    outer: &Trig,
    inner: &Trig,
    step: &(dyn Fn() + Sync),
) -> Option<Vec<Vec<Rational>>> {
    let order = Some(outer.order().min(inner.order())).filter(|order| *order <= MAX_ORDER)?;
    let sines = [outer, inner]
        .map(|series| Vec::from_iter(series.rows[..=order].iter().map(|row| row.sine_numerators())));
    let smooth = denominators(&sines)?;
    let denominators = Vec::from_iter(smooth.iter().map(Smooth::value));
    // One bit is for the sign, and one for the rounding of the sizes.
    let bits = denominators
        .iter()
        .zip(sizes(&sines))
        .map(|(below, size)| below.bits() as f64 + size.log2() + 2.0)
        .fold(0.0, f64::max);
    let count = Some((bits / f64::from(BITS - 1)).ceil()).filter(|count| *count < 200.0)? as usize;
    let stride = root_count(order) as u64;
    let candidates = (1..).map(|below| Prime(((1 << BITS) / stride - below) * stride + 1));
    let primes = Vec::from_iter(candidates.filter(|prime| prime.is_prime()).take(count));
    let residues = parallel::map(count, |at| {
        let found = modulo(primes[at], &sines, &denominators);
        (at * order / count..(at + 1) * order / count).for_each(|_| step());
        found
    });
    let residues: Vec<_> = residues.into_iter().collect::<Option<_>>()?;
    let modulus: BigInt = primes.iter().map(|prime| BigInt::from(prime.0)).product();
    let basis = Vec::from_iter(
        primes.iter().map(|prime| (&modulus / prime.0) * prime.inverse(prime.of(&(&modulus / prime.0)))),
    );
    let half: BigInt = &modulus / 2;
    Some(parallel::map(order + 1, |k| {
        let numerator =
            |m: usize| basis.iter().zip(&residues).map(|(unit, own)| unit * own[k][m]).sum::<BigInt>();
        (0..k).map(|m| smooth[k].under((numerator(m) + &half).mod_floor(&modulus) - &half)).collect()
    }))
}
