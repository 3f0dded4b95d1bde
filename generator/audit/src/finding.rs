//! What the audit reports.

use std::collections::BTreeSet;

use super::basis::Basis;
use super::find::Coefficient;
use super::read::Layout;
use tm_model::{Ellipsoid, Rational, number};
use tm_series::longitude::Quantity;
use tm_series::{Geodesic, SeriesName, Variable};

/// What one source holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The rows that were recognised, by line.
    pub findings: Vec<Finding>,
    /// The lines that look like coefficients but were not understood, and so not checked.
    pub unread_lines: Vec<usize>,
    /// The lines that hold some other series or table, or one of ours that is too wrong to tell. Neither is checked.
    pub other_lines: Vec<usize>,
}

impl Report {
    /// From findings and gaps on the lines of a layout.
    pub(super) fn in_source(mut findings: Vec<Finding>, gaps: &Gaps, layout: &Layout) -> Self {
        for finding in &mut findings {
            finding.line = layout.origin(finding.line);
            finding.faults.iter_mut().for_each(|fault| fault.line = layout.origin(fault.line));
        }
        let origins =
            |lines: &BTreeSet<usize>| BTreeSet::from_iter(lines.iter().map(|&line| layout.origin(line)));
        let (unread, others) = (origins(&gaps.unread), origins(&gaps.others));
        Self {
            findings,
            other_lines: others.difference(&unread).copied().collect(),
            unread_lines: Vec::from_iter(unread),
        }
    }

    /// The number of lines with coefficients that were not checked, for either reason.
    pub fn unchecked(&self) -> usize {
        self.unread_lines.len() + self.other_lines.len()
    }
}

/// The lines of a [`Report`] that are not checked, as they are gathered.
#[derive(Default)]
pub(super) struct Gaps {
    pub(super) unread: BTreeSet<usize>,
    pub(super) others: BTreeSet<usize>,
    /// The line and the order of each row of the powers of longitude whose factorial stands apart.
    pub(super) undivided: Vec<(usize, usize)>,
    /// The lines of the factorials that were checked beside their rows.
    pub(super) divisors: BTreeSet<usize>,
}

/// An expression that was recognised as the coefficient of one harmonic.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// Where it starts, from 1.
    pub line: usize,
    /// The series that it is nearest to.
    pub series: SeriesName,
    /// What that is expanded in, unless it is in powers of the longitude.
    pub variable: Variable,
    /// The harmonic, which is 0 for the radius; or the power of the longitude.
    pub harmonic: usize,
    /// How many terms were compared.
    pub terms: usize,
    /// The terms that are wrong.
    pub faults: Vec<Fault>,
    /// The lines of its numbers, in the layout.
    pub(super) lines: Vec<usize>,
}

/// A wrong term.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fault {
    /// Where it stands, from 1.
    pub line: usize,
    /// Its power of the series' variable; 0 if it has none. [`Finding::term`] names any term.
    pub power: usize,
    /// What the source computes.
    pub found: Rational,
    /// What it should compute, with the overall sign that the source uses.
    pub expected: Rational,
    /// Whether it was written as a decimal with a fraction.
    pub is_decimal: bool,
    /// The likely cause, such as `integer division`.
    pub cause: &'static str,
    weight: Weight,
}

/// What a number multiplies.
#[derive(Clone, Copy, Debug)]
pub(super) enum Weight {
    Power(usize),
    Geodesic {
        eps_power: usize,
        n_power: usize,
    },
    /// Nothing: it is the whole coefficient.
    Whole,
    Longitude {
        basis: Basis,
        powers: [usize; 3],
        content: i64,
    },
    /// It divides a polynomial that starts with this number.
    Divisor(i64),
}

impl Fault {
    pub(super) fn new(term: &Coefficient, expected: Rational, cause: &'static str, weight: Weight) -> Self {
        let line = term.line as usize;
        let power = if let Weight::Power(power) | Weight::Geodesic { eps_power: power, .. } = weight {
            power
        } else {
            0
        };
        Self {
            line,
            power,
            found: term.computed().clone(),
            expected,
            is_decimal: term.digits.is_some(),
            cause,
            weight,
        }
    }
}

impl Finding {
    pub(super) fn new(series: SeriesName, harmonic: usize, lines: impl IntoIterator<Item = u32>) -> Self {
        let mut lines: Vec<usize> = lines.into_iter().map(|line| line as usize).collect();
        lines.dedup();
        let line = lines.first().copied().unwrap_or(1);
        Self { line, series, variable: Variable::default(), harmonic, terms: 0, faults: Vec::new(), lines }
    }

    /// The name of a wrong term, such as `n^5` or `t^2 eta^2`.
    pub fn term(&self, fault: &Fault) -> String {
        match fault.weight {
            Weight::Power(power) => format!("{}^{power}", self.variable),
            Weight::Geodesic { eps_power, n_power } => format!("eps^{eps_power} n^{n_power}"),
            Weight::Whole => "the whole coefficient".to_owned(),
            Weight::Divisor(_) => "the divisor".to_owned(),
            Weight::Longitude { powers: [0, 0, 0], .. } => "the constant".to_owned(),
            Weight::Longitude { basis, powers, .. } => {
                let factors = basis.names().into_iter().zip(powers).filter(|(_, power)| *power > 0);
                factors
                    .map(|((name, step), power)| format!("{name}^{}", step * power))
                    .collect::<Vec<_>>()
                    .join(" ")
            }
        }
    }

    /// The greatest shift that one of its faults causes, in metres.
    ///
    /// That is along the central meridian, or for the powers of longitude in a UTM zone. A fault in the convergence or
    /// the scale shifts the end of a line of 1 km. In a geodesic series ε has its greatest value, and an area counts as a
    /// strip whose length is the radius.
    pub fn effect(&self, fault: &Fault, ellipsoid: &Ellipsoid) -> f64 {
        let change = number::to_f64(&(&fault.found - &fault.expected)).abs();
        let radius = number::to_f64(ellipsoid.radius());
        let arc = if self.harmonic == 0 { std::f64::consts::FRAC_PI_2 } else { 1.0 };
        match fault.weight {
            Weight::Power(power) => {
                change
                    * number::to_f64(&self.variable.value(ellipsoid)).abs().powi(power as i32)
                    * radius
                    * arc
            }
            Weight::Geodesic { eps_power, n_power } => {
                // The flattening, or e², multiplies these integrals. They are 2n and 4n.
                let n = number::to_f64(&ellipsoid.third_flattening()).abs();
                let factor = if self.series == SeriesName::Geodesic(Geodesic::C4) { 4.0 } else { 2.0 };
                change * factor * n.powi((eps_power + n_power + 1) as i32) * radius * arc
            }
            Weight::Whole => change * radius * arc,
            Weight::Divisor(first) => {
                change / number::to_f64(&fault.found) * first as f64 * self.in_a_zone(ellipsoid, |_| 1.0)
            }
            Weight::Longitude { basis, powers, content } => {
                let monomial = |[t2, eta2, ep2]: [f64; 3]| {
                    let (first, second, cleared) = match basis {
                        Basis::Thomas | Basis::Snyder => (t2, eta2, 1.0),
                        Basis::Redfearn => (t2, 1.0 + eta2, 1.0),
                        Basis::Cosine => {
                            ((1.0 + t2).recip(), eta2, (1.0 + t2).powi((self.harmonic as i32 - 1) / 2))
                        }
                    };
                    cleared
                        * [first, second, ep2]
                            .iter()
                            .zip(powers)
                            .map(|(value, power)| value.powi(power as i32))
                            .product::<f64>()
                };
                change * content as f64 * self.in_a_zone(ellipsoid, monomial)
            }
        }
    }

    /// The greatest shift on the edge of a zone from adding a function of t², η² and e′² to Pₖ.
    fn in_a_zone(&self, ellipsoid: &Ellipsoid, added: impl Fn([f64; 3]) -> f64) -> f64 {
        let (radius, ep2) = (
            number::to_f64(ellipsoid.radius()),
            number::to_f64(&Variable::SecondEccentricitySquared.value(ellipsoid)),
        );
        let shift = |degrees: u8| {
            let (sin, cos) = f64::from(degrees).to_radians().sin_cos();
            let (t, eta2) = (sin / cos, ep2 * cos * cos);
            let nu = radius * ((1.0 + ep2) / (1.0 + eta2)).sqrt();
            let lever = match self.series.quantity() {
                Some(Quantity::Easting | Quantity::Longitude) => nu,
                Some(Quantity::Northing | Quantity::Latitude) => nu * t,
                Some(Quantity::Convergence | Quantity::ReverseConvergence) => 1000.0 * t,
                _ => 1000.0,
            };
            let power: f64 = (1..=self.harmonic).map(|k| 3_f64.to_radians() * cos / k as f64).product();
            (lever * power * added([t * t, eta2, ep2])).abs()
        };
        (0..=84).map(shift).fold(0.0, f64::max)
    }
}
