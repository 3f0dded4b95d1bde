//! The symbols of an annex, which depend on its convention and on where the grid's axes point.

use tm_series::{Convention, SeriesName};

use super::expression::Symbol;

/// One of the two trigonometric series.
pub(super) struct SeriesSymbol {
    letter: Symbol,
    /// 2 where subscripts count 2, 4, 6 and so on.
    subscript_step: usize,
    /// Whether its coefficients have the opposite sign to Karney's.
    pub(super) is_negated: bool,
}

impl SeriesSymbol {
    fn new(convention: Convention, name: SeriesName) -> Self {
        let notation = convention.notation(name);
        Self {
            letter: Symbol::new(notation.symbol.unicode, notation.symbol.tex),
            subscript_step: notation.subscript_step,
            is_negated: notation.negated,
        }
    }

    /// As it stands in a sum over j.
    pub(super) fn general(&self) -> Symbol {
        self.letter.with_subscript(if self.subscript_step == 2 { "2j" } else { "j" })
    }

    pub(super) fn of_harmonic(&self, harmonic: usize) -> Symbol {
        self.letter.with_subscript(&(harmonic * self.subscript_step).to_string())
    }
}

/// The names are those of Karney (2011).
pub(super) struct Symbols {
    pub(super) a: Symbol,
    pub(super) f: Symbol,
    pub(super) e: Symbol,
    pub(super) n: Symbol,
    /// The polynomial in A = aR/(1 + n).
    pub(super) radius_series: Symbol,
    pub(super) rectifying_radius: Symbol,
    pub(super) alpha: SeriesSymbol,
    pub(super) beta: SeriesSymbol,

    pub(super) origin_latitude: Symbol,
    pub(super) central_meridian: Symbol,
    pub(super) central_scale: Symbol,
    pub(super) false_easting: Symbol,
    pub(super) false_northing: Symbol,
    pub(super) origin_arc: Symbol,
    pub(super) unit: Symbol,

    pub(super) latitude: Symbol,
    pub(super) longitude: Symbol,
    /// On a south-orientated grid, the westing.
    pub(super) easting: Symbol,
    /// On a south-orientated grid, the southing.
    pub(super) northing: Symbol,
    pub(super) convergence: Symbol,
    pub(super) scale: Symbol,

    pub(super) omega: Symbol,
    pub(super) tau: Symbol,
    pub(super) tau_prime: Symbol,
    pub(super) sigma: Symbol,
    pub(super) xi_prime: Symbol,
    pub(super) eta_prime: Symbol,
    pub(super) xi: Symbol,
    pub(super) eta: Symbol,
    pub(super) p: Symbol,
    pub(super) q: Symbol,
    pub(super) p_prime: Symbol,
    pub(super) q_prime: Symbol,
}

impl Symbols {
    pub(super) fn new(convention: Convention, is_south_orientated: bool) -> Self {
        let alpha = SeriesSymbol::new(convention, SeriesName::Alpha);
        let gamma = Symbol::new("γ", r"\gamma");
        let [easting, northing] =
            if is_south_orientated { ["W", "S"] } else { ["E", "N"] }.map(Symbol::letter);
        let latitude = Symbol::new("φ", r"\phi");
        let longitude = Symbol::new("λ", r"\lambda");
        Self {
            a: Symbol::letter("a"),
            f: Symbol::letter("f"),
            e: Symbol::letter("e"),
            n: Symbol::letter("n"),
            radius_series: Symbol::letter("R"),
            rectifying_radius: Symbol::letter("A"),
            // Krüger's own coefficients have taken the usual letter.
            convergence: if alpha.letter == gamma { Symbol::letter("c") } else { gamma },
            alpha,
            beta: SeriesSymbol::new(convention, SeriesName::Beta),
            origin_latitude: latitude.with_subscript("0"),
            central_meridian: longitude.with_subscript("0"),
            central_scale: Symbol::letter("k").with_subscript("0"),
            false_easting: easting.with_subscript("0"),
            false_northing: northing.with_subscript("0"),
            origin_arc: Symbol::letter("M").with_subscript("0"),
            unit: Symbol::letter("u"),
            latitude,
            longitude,
            easting,
            northing,
            scale: Symbol::letter("k"),
            omega: Symbol::new("ω", r"\omega"),
            tau: Symbol::new("τ", r"\tau"),
            tau_prime: Symbol::new("τ′", r"\tau'"),
            sigma: Symbol::new("σ", r"\sigma"),
            xi_prime: Symbol::new("ξ′", r"\xi'"),
            eta_prime: Symbol::new("η′", r"\eta'"),
            xi: Symbol::new("ξ", r"\xi"),
            eta: Symbol::new("η", r"\eta"),
            p: Symbol::letter("p"),
            q: Symbol::letter("q"),
            p_prime: Symbol::new("p′", "p'"),
            q_prime: Symbol::new("q′", "q'"),
        }
    }
}
