//! The names, signs and formulas of the series, in each of the conventions in use.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Latitude, SeriesName};

/// One symbol in each notation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Symbol {
    pub(super) ascii: &'static str,
    pub(super) unicode: &'static str,
    pub(super) tex: &'static str,
}

const fn symbol(ascii: &'static str, unicode: &'static str, tex: &'static str) -> Symbol {
    Symbol { ascii, unicode, tex }
}

const ALPHA: Symbol = symbol("alpha", "α", r"\alpha");
const BETA: Symbol = symbol("beta", "β", r"\beta");
const H: Symbol = symbol("h", "h", "h");
const H_PRIME: Symbol = symbol("h_prime", "h′", "h'");
const ZETA: Symbol = symbol("zeta", "ζ", r"\zeta");
const ZETA_PRIME: Symbol = symbol("zeta'", "ζ′", r"\zeta'");

#[derive(Debug, PartialEq, Eq)]
struct Rules {
    names: &'static [&'static str],
    forward: Symbol,
    reverse: Symbol,
    /// The reverse sum is added, so its coefficients are −β.
    reverse_added: bool,
    /// Subscripts count 2, 4, 6, ….
    doubled: bool,
    /// Its own names for geographic to conformal, and back.
    conformal: Option<[Symbol; 2]>,
}

const KARNEY: Rules = Rules {
    names: &["karney"],
    forward: ALPHA,
    reverse: BETA,
    reverse_added: false,
    doubled: false,
    conformal: None,
};

const CONVENTIONS: &[Rules] = &[
    KARNEY,
    Rules { names: &["krueger", "kruger", "krüger"], forward: symbol("gamma", "γ", r"\gamma"), ..KARNEY },
    Rules { names: &["epsg"], forward: H, reverse: H_PRIME, ..KARNEY },
    Rules { names: &["finland", "jhs154", "jhs"], forward: H_PRIME, reverse: H, ..KARNEY },
    Rules {
        names: &["sweden", "lantmateriet", "lantmäteriet"],
        forward: BETA,
        reverse: symbol("delta", "δ", r"\delta"),
        ..KARNEY
    },
    Rules {
        names: &["proj", "engsager-poder", "engsager"],
        forward: symbol("gtu", "gtu", r"\mathrm{gtu}"),
        reverse: symbol("utg", "utg", r"\mathrm{utg}"),
        reverse_added: true,
        conformal: Some([symbol("cbg", "cbg", r"\mathrm{cbg}"), symbol("cgb", "cgb", r"\mathrm{cgb}")]),
        ..KARNEY
    },
    Rules {
        names: &["nga"],
        forward: symbol("a", "a", "a"),
        reverse: symbol("b", "b", "b"),
        reverse_added: true,
        doubled: true,
        ..KARNEY
    },
    Rules { names: &["australia", "deakin"], reverse_added: true, doubled: true, ..KARNEY },
];

/// Whose names and signs a table uses. It displays, and parses, as its name; the default is `karney`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Convention(&'static Rules);

/// How one series is written.
pub(super) struct Notation {
    /// The name in tables, and with underscores the name of the function.
    pub(super) name: String,
    pub(super) symbol: Symbol,
    pub(super) negated: bool,
    pub(super) subscript_step: usize,
    pub(super) purpose: String,
    /// The result, the sign of the sum, and the argument; none for the radius.
    sum: Option<(Symbol, char, Symbol)>,
}

impl Convention {
    /// Every convention.
    pub fn all() -> impl Iterator<Item = Self> {
        CONVENTIONS.iter().map(Self)
    }

    pub(super) fn notation(self, series: SeriesName) -> Notation {
        let rules = self.0;
        let krueger = |symbol: Symbol, negated, purpose: &str, sum| Notation {
            name: format!("{}{}", symbol.ascii, if rules.doubled { "_2j" } else { "" }),
            symbol,
            negated,
            subscript_step: if rules.doubled { 2 } else { 1 },
            purpose: purpose.to_owned(),
            sum: Some(sum),
        };
        let plain = |symbol, purpose, sum| Notation {
            name: series.to_string(),
            symbol,
            negated: false,
            subscript_step: 1,
            purpose,
            sum,
        };
        match series {
            SeriesName::Radius => {
                let purpose = "The rectifying radius A, from the equatorial radius a".to_owned();
                plain(symbol("radius", "R", "R"), purpose, None)
            }
            SeriesName::Alpha => krueger(
                rules.forward,
                false,
                "Forward, from the spherical transverse Mercator to (northing + i easting)/(k0 A)",
                (ZETA, '+', ZETA_PRIME),
            ),
            SeriesName::Beta => krueger(
                rules.reverse,
                rules.reverse_added,
                "Reverse, from (northing + i easting)/(k0 A) to the spherical transverse Mercator",
                (ZETA_PRIME, if rules.reverse_added { '+' } else { '-' }, ZETA),
            ),
            SeriesName::Conversion { from, to } => {
                let purpose = format!("From the {from} latitude to the {to} latitude, in radians");
                let usual = plain(symbol("c", "c", "c"), purpose, Some((angle(to), '+', angle(from))));
                match (rules.conformal, from, to) {
                    (Some([own, _]), Latitude::Geographic, Latitude::Conformal)
                    | (Some([_, own]), Latitude::Conformal, Latitude::Geographic) => {
                        Notation { name: own.ascii.to_owned(), symbol: own, ..usual }
                    }
                    _ => usual,
                }
            }
        }
    }
}

fn angle(latitude: Latitude) -> Symbol {
    match latitude {
        Latitude::Geographic => symbol("phi", "φ", r"\phi"),
        Latitude::Parametric => BETA,
        Latitude::Geocentric => symbol("theta", "θ", r"\theta"),
        Latitude::Rectifying => symbol("mu", "μ", r"\mu"),
        Latitude::Conformal => symbol("chi", "χ", r"\chi"),
        Latitude::Authalic => symbol("xi", "ξ", r"\xi"),
    }
}

impl Notation {
    /// The formula in ASCII, in Unicode and in TeX.
    pub(super) fn formulas(&self) -> [String; 3] {
        let Some((to, sign, from)) = self.sum else {
            return ["A = a / (1 + n) * radius", "A = aR/(1 + n)", "A = aR/(1 + n)"].map(str::to_owned);
        };
        let (j, small_j) = if self.subscript_step == 2 { ("2j", "₂ⱼ") } else { ("j", "ⱼ") };
        let (c, typeset_sign) = (self.symbol, if sign == '-' { '−' } else { sign });
        [
            format!("{} = {1} {sign} sum over j of {2}_{j} sin(2 j {1})", to.ascii, from.ascii, c.ascii),
            format!("{} = {1} {typeset_sign} Σ {2}{small_j} sin 2j{1}", to.unicode, from.unicode, c.unicode),
            format!(r"{} = {1} {sign} \sum_j {2}_{{{j}}} \sin 2j{1}", to.tex, from.tex, c.tex),
        ]
    }
}

impl Default for Convention {
    fn default() -> Self {
        Self(&KARNEY)
    }
}

impl fmt::Display for Convention {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.names[0])
    }
}

impl FromStr for Convention {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::all().find(|convention| convention.0.names.contains(&text.to_lowercase().as_str())).ok_or_else(
            || {
                let known: Vec<String> = Self::all().map(|convention| convention.to_string()).collect();
                Error::Invalid(format!("unknown convention `{text}`; use one of {}", known.join(", ")))
            },
        )
    }
}
