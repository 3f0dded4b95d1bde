//! The short functions that the projection calls.

use std::f64::consts::PI;
use std::ops::RangeInclusive;

use super::elementary::{abs, atan, atanh, cosh, exp, max, pow, round, sqrt, tanh};
use tm_model::number;
use tm_series::Table;
use tm_series::program::expression::Expr::{self, Field};
use tm_series::program::expression::Local;
use tm_series::program::function::Function;
use tm_series::truncation::growth::{GROWTH, GROWTH_OFFSET};

/// Each with its name, and what it gives. `deeper` has the radius, α and β, to two more powers than the order.
pub(super) fn all(order: usize, deeper: &[Table]) -> Vec<(&'static str, &'static str, Function)> {
    let error = |series: usize| truncation(order, &deeper[0], &deeper[series + 1], GROWTH[series]);
    vec![
        ("wrap", "An angle from -180 to 180 degrees, with no rounding", wrap_function()),
        ("gap", "The isometric latitude of a sphere less that of the ellipsoid; (9)", gap_function()),
        ("half_gap", "tanh(gap / 2)", half_gap_function()),
        (
            "small_sine",
            "The sine of a small angle, given its square; with the square negated, the hyperbolic sine",
            small_sine_function(),
        ),
        ("versine", "Likewise 1 less the cosine, or the hyperbolic cosine", versine_function()),
        ("forward_error", "The bound on the truncation error on the ground, in radii, at eta'", error(0)),
        ("reverse_error", "The bound on the truncation error on the ground, in radii, at eta", error(1)),
    ]
}

pub(super) fn wrap(degrees: impl Into<Expr>) -> Expr {
    Expr::Call("wrap", vec![degrees.into()])
}

fn wrap_function() -> Function {
    let (mut f, [degrees]) = Function::of(["degrees"]);
    let wrapped = f.constant(
        "wrapped",
        abs(degrees).at_most(180.0).select(degrees, degrees - 360.0 * round(degrees / 360.0)),
    );
    f.returning(&[wrapped])
}

fn gap_function() -> Function {
    let (mut f, [e2, sin_phi]) = Function::of(["e2", "sin_phi"]);
    let e = f.constant("e", sqrt(abs(e2)));
    let q = f.constant("q", Expr::from(e2).below(0.0).select(-e * atan(e * sin_phi), e * atanh(e * sin_phi)));
    f.returning(&[q])
}

pub(super) fn half_gap(sin_phi: Local) -> Expr {
    Expr::Call("half_gap", vec![Field("e2"), sin_phi.into()])
}

fn over(denominator: u32) -> Expr {
    if denominator == 1 { 1.0.into() } else { Expr::from(1.0) / f64::from(denominator) }
}

/// 1/k + x/(k + 2) + … over these k, by Horner's rule.
fn odd_terms(x: Local, odds: RangeInclusive<u32>) -> Expr {
    odds.rev().step_by(2).map(over).reduce(|sum, term| sum * x + term).unwrap_or(0.0.into())
}

pub(super) fn small_sine(angle: Local, square: Expr) -> Expr {
    Expr::Call("small_sine", vec![angle.into(), square])
}

/// The series moves a point by under 0.2 radians where it converges, and the next term is then under 1e-15.
fn small_sine_function() -> Function {
    let (mut f, [angle, square]) = Function::of(["angle", "square"]);
    let later = f.constant("later", over(120) - square * (over(5040) - square * over(362_880)));
    let sine = f.constant("sine", angle - angle * square * (over(6) - square * later));
    f.returning(&[sine])
}

pub(super) fn versine(square: Expr) -> Expr {
    Expr::Call("versine", vec![square])
}

fn versine_function() -> Function {
    let (mut f, [square]) = Function::of(["square"]);
    let later = f.constant("later", over(720) - square * (over(40_320) - square * over(3_628_800)));
    let fall = f.constant("fall", square * (0.5 - square * (over(24) - square * later)));
    f.returning(&[fall])
}

fn half_gap_function() -> Function {
    /// Up to this e², which takes in Mars, what the two series leave out is under 1e-18.
    const ROUND_BODY: f64 = 0.0125;
    let (mut f, [e2, sin_phi]) = Function::of(["e2", "sin_phi"]);
    f.comment("On a nearly round body, Taylor's series are quicker than atanh and tanh.");
    let x = f.constant("x", e2 * sin_phi * sin_phi);
    let later = f.constant("later", odd_terms(x, 7..=15));
    let h = f.constant("h", e2 * sin_phi / 2.0 * (odd_terms(x, 1..=5) + x * x * x * later));
    let hh = f.constant("hh", h * h);
    let quick = f.constant(
        "quick",
        h - h * hh * (over(3) - hh * (Expr::from(2.0) / 15.0 - Expr::from(17.0) / 315.0 * hh)),
    );
    let gap = Expr::Call("gap", vec![e2.into(), sin_phi.into()]);
    let t = f.constant("t", abs(e2).at_most(ROUND_BODY).select(quick, tanh(gap / 2.0)));
    f.returning(&[t])
}

/// The bound of [`strip`](tm_series::truncation::strip): the sizes of the first two dropped powers, and a geometric series for the rest.
fn truncation(order: usize, radius: &Table, series: &Table, growth: f64) -> Function {
    let size = |value| tm_model::length::rounded_up(number::to_f64(value).abs(), 3);
    let (mut f, [n, eta]) = Function::of(["n", "eta"]);
    let growth = tm_model::length::rounded_up(growth, 5);
    let ratio = f.constant("ratio", abs(n) * (growth * exp(2.0 * eta) + GROWTH_OFFSET));
    let later = f.constant("later", abs(n) / max(1.0 - ratio, 1e-9));
    f.comment("For each harmonic, the sizes of its first two terms that this order drops.");
    let harmonics = series.rows().map(|row| {
        let at =
            |power: usize| row.iter().find(|term| term.power == power).map_or(0.0, |term| size(&term.value));
        (at(order + 1) + at(order + 2) * later) * cosh(2.0 * row[0].harmonic as f64 * eta)
    });
    let harmonics = f.constant("harmonics", Expr::Terms(harmonics.collect()));
    f.comment("The radius multiplies xi, which reaches pi.");
    let dropped = &radius.terms()[order / 2 + 1];
    let of_radius = f.constant("of_radius", size(&dropped.value) * pow(abs(n), dropped.power as f64) * PI);
    let total = f.constant("total", of_radius + pow(abs(n), (order + 1) as f64) * harmonics / cosh(eta));
    let bound = f.constant("bound", Expr::from(ratio).below(1.0).select(total * (1.0 + ratio / 2.0), 1e100));
    f.returning(&[bound])
}
