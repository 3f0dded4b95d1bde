//! The words for the series of geodesics and of areas, which every convention writes alike.

use super::wording::{Notation, Symbol, Wording, symbol};
use crate::{Geodesic, SeriesName};

/// The value of a series that is one number.
const SUM: Symbol = symbol("S", "S", "S");

fn notation(
    name: SeriesName,
    symbol: Symbol,
    heading: Wording,
    purpose: Wording,
    formula: Wording,
) -> Notation {
    let subscript_step = usize::from(symbol != SUM);
    Notation { name: name.to_string(), symbol, negated: false, subscript_step, heading, purpose, formula }
}

pub(super) fn rhumb_area() -> Notation {
    notation(
        SeriesName::RhumbArea,
        symbol("P", "P", "P"),
        Wording::plain("Area under a rhumb line"),
        Wording::new(
            "The integral of sin(xi) over psi; chi, beta, xi and psi are the conformal, parametric, authalic and isometric latitudes",
            "The integral of sin ξ over ψ; χ, β, ξ and ψ are the conformal, parametric, authalic and isometric latitudes",
            r"The integral of $\sin\xi$ over $\psi$; $\chi$, $\beta$, $\xi$ and $\psi$ are the conformal, parametric, authalic and isometric latitudes",
        ),
        Wording::new(
            "S = log(sec(chi)) + sum over j of P_j cos(2 j beta)",
            "S = log sec χ + Σ Pⱼ cos 2jβ",
            r"S = \log\sec\chi + \sum_j P_{j} \cos 2j\beta",
        ),
    )
}

pub(super) fn authalic_radius() -> Notation {
    notation(
        SeriesName::AuthalicRadius,
        SUM,
        Wording::plain("Authalic radius"),
        Wording {
            tex: "The radius $c$ of the sphere of the same area, from the radii $a$ and $b$".to_owned(),
            ..Wording::plain("The radius c of the sphere of the same area, from the radii a and b")
        },
        Wording::new("c^2 = a * (a + b) / 2 * authalic_radius", "c² = S·a(a + b)/2", r"c^2 = S\,a(a + b)/2"),
    )
}

/// A₁(σ + Σ cⱼ sin 2jσ) and its like, by the number of the integral.
fn integral(number: char, subscript: char) -> Wording {
    Wording::new(
        format!("I{number} = A{number} * (sigma + sum over j of c_j sin(2 j sigma))"),
        format!("I{subscript} = A{subscript}(σ + Σ cⱼ sin 2jσ)"),
        format!(r"I_{number} = A_{number} \Bigl( \sigma + \sum_j c_{{j}} \sin 2j\sigma \Bigr)"),
    )
}

fn formula(series: Geodesic) -> Wording {
    match series {
        Geodesic::A1 => {
            Wording::new("A1 = geodesic_a1 / (1 - eps)", "A₁ = S/(1 − ε)", r"A_1 = S/(1 - \varepsilon)")
        }
        Geodesic::C1 => integral('1', '₁'),
        Geodesic::C1p => Wording::new(
            "sigma = tau + sum over j of c_j sin(2 j tau), where tau = I1 / A1",
            "σ = τ + Σ cⱼ sin 2jτ, where τ = I₁/A₁",
            r"\sigma = \tau + \sum_j c_{j} \sin 2j\tau, \quad \tau = I_1/A_1",
        ),
        Geodesic::A2 => {
            Wording::new("A2 = geodesic_a2 / (1 + eps)", "A₂ = S/(1 + ε)", r"A_2 = S/(1 + \varepsilon)")
        }
        Geodesic::C2 => integral('2', '₂'),
        Geodesic::A3 => Wording::new("A3 = geodesic_a3", "A₃ = S", "A_3 = S"),
        Geodesic::C3 => integral('3', '₃'),
        Geodesic::C4 => Wording::new(
            "I4 = sum over j of c_j cos((2 j + 1) sigma)",
            "I₄ = Σ cⱼ cos (2j + 1)σ",
            r"I_4 = \sum_j c_{j} \cos (2j + 1)\sigma",
        ),
    }
}

pub(super) fn along_a_geodesic(series: Geodesic) -> Notation {
    const C: Symbol = symbol("c", "c", "c");
    let (symbol, heading, purpose) = match series {
        Geodesic::A1 => {
            (SUM, "Distance along a geodesic, mean", "The mean of the integrand for the distance")
        }
        Geodesic::C1 => (C, "Distance along a geodesic", "The distance, over the polar radius"),
        Geodesic::C1p => {
            (C, "Distance along a geodesic, inverse", "The arc on the auxiliary sphere, from the distance")
        }
        Geodesic::A2 => (SUM, "Reduced length, mean", "The mean of the integrand for the reduced length"),
        Geodesic::C2 => (C, "Reduced length", "The second integral of the reduced length"),
        Geodesic::A3 => {
            (SUM, "Longitude along a geodesic, mean", "The mean of the integrand for the longitude")
        }
        Geodesic::C3 => (C, "Longitude along a geodesic", "The integral for the longitude"),
        Geodesic::C4 => (C, "Area under a geodesic", "The integral for the area"),
    };
    let mut purpose = Wording::plain(purpose);
    if series.has_n() {
        purpose.ascii += ", in eps and the third flattening n, to a total degree below the order";
        purpose.unicode += ", in ε and n, to a total degree below the order";
        purpose.tex += r", in $\varepsilon$ and $n$, to a total degree below the order";
    }
    notation(SeriesName::Geodesic(series), symbol, Wording::plain(heading), purpose, formula(series))
}
