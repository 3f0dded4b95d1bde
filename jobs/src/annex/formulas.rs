//! The formulas of the projection, after §2 of Karney (2011), in the order in which they are applied.

use tm_model::{Grid, Rational};

use super::expression::Function::{Arctan, Arsinh, Artanh, Cos, Cosh, Sin, Sinh, Tan};
use super::expression::{Expression, Function, Symbol, atan2, call, root, square};
use super::symbols::{SeriesSymbol, Symbols};

pub(super) struct Formula {
    pub(super) left: Symbol,
    pub(super) right: Expression,
}

fn formula(left: &Symbol, right: Expression) -> Formula {
    Formula { left: left.clone(), right }
}

fn one() -> Expression {
    1.into()
}

/// √(1 + x²).
fn secant(tangent: &Symbol) -> Expression {
    root(one() + square(tangent))
}

/// Σ cⱼ `circular`(2jξ) `hyperbolic`(2jη), or the same with 2j before each term.
struct Sums<'a> {
    series: &'a SeriesSymbol,
    xi: &'a Symbol,
    eta: &'a Symbol,
}

impl Sums<'_> {
    fn twice_j() -> Expression {
        Expression::from(2) * Expression::Index
    }

    fn of(&self, first: Expression, circular: Function, hyperbolic: Function) -> Expression {
        let waves = call(circular, Self::twice_j() * self.xi) * call(hyperbolic, Self::twice_j() * self.eta);
        Expression::Sum((first * waves).into())
    }

    fn plain(&self, circular: Function, hyperbolic: Function) -> Expression {
        self.of(Expression::Coefficient(self.series.general()), circular, hyperbolic)
    }

    fn derivative(&self, circular: Function, hyperbolic: Function) -> Expression {
        self.of(Self::twice_j() * Expression::Coefficient(self.series.general()), circular, hyperbolic)
    }
}

pub(super) struct Formulas<'a> {
    symbols: &'a Symbols,
    is_south_orientated: bool,
    has_unit: bool,
    has_origin_arc: bool,
}

impl<'a> Formulas<'a> {
    pub(super) fn new(symbols: &'a Symbols, grid: &Grid) -> Self {
        Self {
            symbols,
            is_south_orientated: grid.south_orientated,
            has_unit: grid.unit != Rational::from_integer(1.into()),
            has_origin_arc: grid.origin_latitude != Rational::default(),
        }
    }

    pub(super) fn has_unit(&self) -> bool {
        self.has_unit
    }

    pub(super) fn has_origin_arc(&self) -> bool {
        self.has_origin_arc
    }

    pub(super) fn of_the_ellipsoid(&self) -> Vec<Formula> {
        let Symbols { a, f, e, n, radius_series, rectifying_radius, .. } = self.symbols;
        vec![
            formula(e, root(f * (Expression::from(2) - f))),
            formula(n, f / (Expression::from(2) - f)),
            formula(rectifying_radius, a * radius_series / (one() + n)),
        ]
    }

    /// From the tangent of the latitude to that of the conformal latitude.
    fn conformal(&self, tau: &Symbol, sigma: &Symbol, tau_prime: &Symbol) -> [Formula; 2] {
        let e = &self.symbols.e;
        [
            formula(sigma, call(Sinh, e * call(Artanh, e * tau / secant(tau)))),
            formula(tau_prime, tau * secant(sigma) - sigma * secant(tau)),
        ]
    }

    /// `length` is in metres from the grid's origin, to the east or the north.
    fn on_grid(&self, false_origin: &Symbol, length: Expression) -> Expression {
        let Symbols { central_scale, unit, .. } = self.symbols;
        let offset = if self.has_unit { central_scale * length / unit } else { central_scale * length };
        if self.is_south_orientated { false_origin - offset } else { false_origin + offset }
    }

    /// Metres on the grid from its origin, to the east or the north.
    fn off_grid(&self, coordinate: &Symbol, false_origin: &Symbol) -> Expression {
        let offset =
            if self.is_south_orientated { false_origin - coordinate } else { coordinate - false_origin };
        if self.has_unit { &self.symbols.unit * offset } else { offset }
    }

    pub(super) fn forward(&self) -> Vec<Formula> {
        let symbols = self.symbols;
        let Symbols { omega, tau, sigma, tau_prime, xi_prime, eta_prime, xi, eta, rectifying_radius, .. } =
            symbols;
        let sums = Sums { series: &symbols.alpha, xi: xi_prime, eta: eta_prime };
        let north = if self.has_origin_arc {
            rectifying_radius * xi - &symbols.origin_arc
        } else {
            rectifying_radius * xi
        };
        let mut formulas = vec![
            formula(omega, &symbols.longitude - &symbols.central_meridian),
            formula(tau, call(Tan, &symbols.latitude)),
        ];
        formulas.extend(self.conformal(tau, sigma, tau_prime));
        formulas.extend([
            formula(xi_prime, atan2(tau_prime, call(Cos, omega))),
            formula(
                eta_prime,
                call(Arsinh, call(Sin, omega) / root(square(tau_prime) + square(call(Cos, omega)))),
            ),
            formula(xi, xi_prime + sums.plain(Sin, Cosh)),
            formula(eta, eta_prime + sums.plain(Cos, Sinh)),
            formula(&symbols.easting, self.on_grid(&symbols.false_easting, rectifying_radius * eta)),
            formula(&symbols.northing, self.on_grid(&symbols.false_northing, north)),
        ]);
        formulas
    }

    /// What the scale has in common both ways: k₀(A/a)√(1 + (1 − e²)τ²).
    fn scale_before_the_series(&self) -> Expression {
        let Symbols { a, e, tau, central_scale, rectifying_radius, .. } = self.symbols;
        central_scale * rectifying_radius / a * root(one() + (one() - square(e)) * square(tau))
    }

    pub(super) fn forward_factors(&self) -> Vec<Formula> {
        let Symbols { alpha, omega, tau_prime, xi_prime, eta_prime, p, q, convergence, scale, .. } =
            self.symbols;
        let sums = Sums { series: alpha, xi: xi_prime, eta: eta_prime };
        let on_the_sphere = atan2(tau_prime * call(Sin, omega), secant(tau_prime) * call(Cos, omega));
        let stretch = root((square(p) + square(q)) / (square(tau_prime) + square(call(Cos, omega))));
        vec![
            formula(p, one() + sums.derivative(Cos, Cosh)),
            formula(q, sums.derivative(Sin, Sinh)),
            formula(convergence, on_the_sphere + atan2(q, p)),
            formula(scale, self.scale_before_the_series() * stretch),
        ]
    }

    /// Karney's reverse sums are subtracted. A convention that negates β adds them.
    fn less_reverse_sum(&self, start: Expression, sum: Expression) -> Expression {
        if self.symbols.beta.is_negated { start + sum } else { start - sum }
    }

    /// sinh²η′ + cos²ξ′.
    fn spherical_square(&self) -> Expression {
        square(call(Sinh, &self.symbols.eta_prime)) + square(call(Cos, &self.symbols.xi_prime))
    }

    /// As far as the start of Newton's method.
    pub(super) fn reverse(&self) -> Vec<Formula> {
        let symbols = self.symbols;
        let Symbols {
            omega,
            tau,
            tau_prime,
            xi_prime,
            eta_prime,
            xi,
            eta,
            central_scale,
            rectifying_radius,
            ..
        } = symbols;
        let sums = Sums { series: &symbols.beta, xi, eta };
        let mut north = self.off_grid(&symbols.northing, &symbols.false_northing);
        if self.has_origin_arc {
            north = north + central_scale * &symbols.origin_arc;
        }
        let east = self.off_grid(&symbols.easting, &symbols.false_easting);
        vec![
            formula(xi, north / (central_scale * rectifying_radius)),
            formula(eta, east / (central_scale * rectifying_radius)),
            formula(xi_prime, self.less_reverse_sum(xi.into(), sums.plain(Sin, Cosh))),
            formula(eta_prime, self.less_reverse_sum(eta.into(), sums.plain(Cos, Sinh))),
            formula(omega, atan2(call(Sinh, eta_prime), call(Cos, xi_prime))),
            formula(tau_prime, call(Sin, xi_prime) / root(self.spherical_square())),
            formula(&tau.with_subscript("0"), tau_prime / (one() - square(&symbols.e))),
        ]
    }

    /// One step of Newton's method, between two subscripts such as `i` and `i+1`.
    pub(super) fn newton_step(&self, from: &str, to: &str) -> Vec<Formula> {
        let Symbols { e, tau, sigma, tau_prime, .. } = self.symbols;
        let [tau_i, sigma_i, tau_prime_i] = [tau, sigma, tau_prime].map(|symbol| symbol.with_subscript(from));
        let polar = || one() - square(e);
        let miss = (tau_prime - &tau_prime_i) / secant(&tau_prime_i);
        let slope = (one() + polar() * square(&tau_i)) / (polar() * secant(&tau_i));
        let mut formulas = Vec::from(self.conformal(&tau_i, &sigma_i, &tau_prime_i));
        formulas.push(formula(&tau.with_subscript(to), &tau_i + miss * slope));
        formulas
    }

    pub(super) fn after_newton(&self, steps: usize) -> Vec<Formula> {
        let Symbols { tau, omega, latitude, longitude, central_meridian, .. } = self.symbols;
        vec![
            formula(tau, (&tau.with_subscript(&steps.to_string())).into()),
            formula(latitude, call(Arctan, tau)),
            formula(longitude, central_meridian + omega),
        ]
    }

    pub(super) fn reverse_factors(&self) -> Vec<Formula> {
        let Symbols { beta, xi, eta, xi_prime, eta_prime, p_prime, q_prime, convergence, scale, .. } =
            self.symbols;
        let sums = Sums { series: beta, xi, eta };
        let across = sums.derivative(Sin, Sinh);
        let on_the_sphere =
            atan2(call(Sin, xi_prime) * call(Sinh, eta_prime), call(Cos, xi_prime) * call(Cosh, eta_prime));
        let stretch = root(self.spherical_square() / (square(p_prime) + square(q_prime)));
        vec![
            formula(p_prime, self.less_reverse_sum(one(), sums.derivative(Cos, Cosh))),
            formula(q_prime, if beta.is_negated { Expression::Negative(across.into()) } else { across }),
            formula(convergence, on_the_sphere + atan2(q_prime, p_prime)),
            formula(scale, self.scale_before_the_series() * stretch),
        ]
    }

    pub(super) fn all_forward(&self) -> Vec<Formula> {
        self.forward().into_iter().chain(self.forward_factors()).collect()
    }

    /// With each step of Newton's method written out.
    pub(super) fn all_reverse(&self, steps: usize) -> Vec<Formula> {
        let mut formulas = self.reverse();
        for step in 0..steps {
            formulas.extend(self.newton_step(&step.to_string(), &(step + 1).to_string()));
        }
        formulas.extend(self.after_newton(steps));
        formulas.extend(self.reverse_factors());
        formulas
    }
}
