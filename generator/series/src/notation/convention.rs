//! The names, signs and formulas of the series, in each of the conventions in use.

use std::fmt;
use std::str::FromStr;

use super::geodesy;
use super::wording::{Notation, Symbol, Wording, symbol};
use crate::error::Error;
use crate::{Latitude, SeriesName, Table};

const ALPHA: Symbol = symbol("alpha", "α", r"\alpha");
const BETA: Symbol = symbol("beta", "β", r"\beta");
const H: Symbol = symbol("h", "h", "h");
const H_PRIME: Symbol = symbol("h_prime", "h′", "h'");
const ZETA: Symbol = symbol("zeta", "ζ", r"\zeta");
const ZETA_PRIME: Symbol = symbol("zeta'", "ζ′", r"\zeta'");

#[derive(Debug, PartialEq, Eq)]
struct Rules {
    names: &'static [&'static str],
    /// As a reader would cite it.
    source: &'static str,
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
    source: "Karney (2011)",
    forward: ALPHA,
    reverse: BETA,
    reverse_added: false,
    doubled: false,
    conformal: None,
};

const CONVENTIONS: &[Rules] = &[
    KARNEY,
    Rules {
        names: &["krueger", "kruger", "krüger"],
        source: "Krüger (1912)",
        forward: symbol("gamma", "γ", r"\gamma"),
        ..KARNEY
    },
    Rules { names: &["epsg"], source: "EPSG Guidance Note 7-2", forward: H, reverse: H_PRIME, ..KARNEY },
    Rules {
        names: &["finland", "jhs154", "jhs"],
        source: "JHS 154 (Finland)",
        forward: H_PRIME,
        reverse: H,
        ..KARNEY
    },
    Rules {
        names: &["sweden", "lantmateriet", "lantmäteriet"],
        source: "Lantmäteriet (Sweden)",
        forward: BETA,
        reverse: symbol("delta", "δ", r"\delta"),
        ..KARNEY
    },
    Rules {
        names: &["proj", "engsager-poder", "engsager"],
        source: "Engsager and Poder, as in PROJ",
        forward: symbol("gtu", "gtu", r"\mathrm{gtu}"),
        reverse: symbol("utg", "utg", r"\mathrm{utg}"),
        reverse_added: true,
        conformal: Some([symbol("cbg", "cbg", r"\mathrm{cbg}"), symbol("cgb", "cgb", r"\mathrm{cgb}")]),
        ..KARNEY
    },
    Rules {
        names: &["nga"],
        source: "the NGA",
        forward: symbol("a", "a", "a"),
        reverse: symbol("b", "b", "b"),
        reverse_added: true,
        doubled: true,
        ..KARNEY
    },
    Rules {
        names: &["australia", "deakin"],
        source: "Deakin (Australia)",
        reverse_added: true,
        doubled: true,
        ..KARNEY
    },
];

/// Whose names and signs a table uses. It displays, and parses, as its name; the default is `karney`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Convention(&'static Rules);

fn citation(source: &str) -> Wording {
    let ascii = source.replace('ü', "ue").replace('ä', "a");
    Wording { ascii, ..Wording::plain(source) }
}

impl Convention {
    /// Every convention.
    pub fn all() -> impl Iterator<Item = Self> {
        CONVENTIONS.iter().map(Self)
    }

    /// Who writes the series so.
    #[doc(hidden)]
    pub fn source(self) -> Wording {
        citation(self.0.source)
    }

    /// Whose names these tables have. The series of geodesics and areas have the same ones in every convention.
    #[doc(hidden)]
    pub fn source_of(self, tables: &[Table]) -> Wording {
        let mut sources = Vec::new();
        for table in tables {
            let source = match table.name() {
                SeriesName::Geodesic(_) | SeriesName::AuthalicRadius => "Karney (2013)",
                SeriesName::RhumbArea => "Karney (2024)",
                _ => self.0.source,
            };
            if !sources.contains(&source) {
                sources.push(source);
            }
        }
        if sources.is_empty() { self.source() } else { citation(&sources.join(" and ")) }
    }

    #[doc(hidden)]
    pub fn notation(self, series: SeriesName) -> Notation {
        const C: Symbol = symbol("c", "c", "c");
        let rules = self.0;
        let krueger = |symbol: Symbol, heading: &str, purpose: &str, sum| {
            let name = format!("{}{}", symbol.ascii, if rules.doubled { "_2j" } else { "" });
            let on_grid = |words: &str| purpose.replace("GRID", words);
            let purpose = Wording::new(
                on_grid("(northing + i easting)/(k0 A)"),
                on_grid("(northing + i·easting)/(k₀A)"),
                on_grid(r"$(\mathrm{northing} + i\,\mathrm{easting})/(k_0 A)$"),
            );
            Notation::of_sum(name, symbol, 1 + usize::from(rules.doubled), heading, purpose, sum)
        };
        let plain =
            |heading: &str, purpose, sum| Notation::of_sum(series.to_string(), C, 1, heading, purpose, sum);
        let [phi, mu] = [Latitude::Geographic, Latitude::Rectifying].map(angle);
        match series {
            SeriesName::Radius => Notation {
                name: series.to_string(),
                symbol: symbol("radius", "R", "R"),
                negated: false,
                subscript_step: 0,
                heading: Wording::new("Rectifying radius", "Rectifying radius, R", "Rectifying radius, $R$"),
                purpose: Wording {
                    tex: "The rectifying radius $A$, from the equatorial radius $a$".to_owned(),
                    ..Wording::plain("The rectifying radius A, from the equatorial radius a")
                },
                formula: Wording::new("A = a / (1 + n) * radius", "A = aR/(1 + n)", "A = aR/(1 + n)"),
            },
            SeriesName::Alpha => krueger(
                rules.forward,
                "Forward series",
                "Forward, from the spherical transverse Mercator to GRID",
                (ZETA, '+', ZETA_PRIME),
            ),
            SeriesName::Beta => Notation {
                negated: rules.reverse_added,
                ..krueger(
                    rules.reverse,
                    "Reverse series",
                    "Reverse, from GRID to the spherical transverse Mercator",
                    (ZETA_PRIME, if rules.reverse_added { '+' } else { '-' }, ZETA),
                )
            },
            SeriesName::Conversion { from, to } => {
                let (name, own) = match (rules.conformal, from, to) {
                    (Some([own, _]), Latitude::Geographic, Latitude::Conformal)
                    | (Some([_, own]), Latitude::Conformal, Latitude::Geographic) => {
                        (own.ascii.to_owned(), own)
                    }
                    _ => (series.to_string(), C),
                };
                let purpose =
                    Wording::plain(&format!("From the {from} latitude to the {to} latitude, in radians"));
                Notation::of_sum(
                    name,
                    own,
                    1,
                    &format!("{from:?} to {to} latitude"),
                    purpose,
                    (angle(to), '+', angle(from)),
                )
            }
            SeriesName::MeridianArc => Notation {
                formula: Wording::new(
                    "M = a * (c_0 * phi + sum over j of c_j sin(2 j phi))",
                    "M = a(c₀φ + Σ cⱼ sin 2jφ)",
                    r"M = a \Bigl( c_0 \phi + \sum_j c_{j} \sin 2j\phi \Bigr)",
                ),
                ..plain(
                    "Meridian arc",
                    Wording::plain("The length of the meridian from the equator to a latitude in radians"),
                    (mu, '+', phi),
                )
            },
            SeriesName::Footpoint => plain(
                "Footpoint latitude",
                Wording::new(
                    "The latitude at the meridian arc M, in radians, where mu = M/A and A is a times the arc's c_0",
                    "The latitude at the meridian arc M, in radians, where μ = M/A and A is a times the arc's c₀",
                    r"The latitude at the meridian arc $M$, in radians, where $\mu = M/A$ and $A$ is $a$ times the arc's $c_0$",
                ),
                (phi, '+', mu),
            ),
            SeriesName::RhumbArea => geodesy::rhumb_area(),
            SeriesName::AuthalicRadius => geodesy::authalic_radius(),
            SeriesName::Geodesic(series) => geodesy::along_a_geodesic(series),
            SeriesName::Powers(_) | SeriesName::Custom(_) => Notation {
                heading: Wording::plain(&series.to_string()),
                ..plain(
                    "",
                    Wording::plain("From one angle to another, in radians"),
                    (symbol("y", "y", "y"), '+', symbol("x", "x", "x")),
                )
            },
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
    /// For `to` = `from` ± Σ cⱼ sin 2j·`from`.
    fn of_sum(
        name: String,
        c: Symbol,
        subscript_step: usize,
        heading: &str,
        purpose: Wording,
        (to, sign, from): (Symbol, char, Symbol),
    ) -> Self {
        let (j, small_j) = if subscript_step == 2 { ("2j", "₂ⱼ") } else { ("j", "ⱼ") };
        let (unicode, tex) = (format!("{}{small_j}", c.unicode), format!("{}_{{{j}}}", c.tex));
        let typeset_sign = if sign == '-' { '−' } else { sign };
        let formula = Wording::new(
            format!("{} = {1} {sign} sum over j of {2}_{j} sin(2 j {1})", to.ascii, from.ascii, c.ascii),
            format!("{} = {1} {typeset_sign} Σ {unicode} sin 2j{1}", to.unicode, from.unicode),
            format!(r"{} = {1} {sign} \sum_j {tex} \sin 2j{1}", to.tex, from.tex),
        );
        let heading = Wording::new(heading, format!("{heading}, {unicode}"), format!("{heading}, ${tex}$"));
        Self { name, symbol: c, negated: false, subscript_step, heading, purpose, formula }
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
                Error::UnknownConvention { text: text.to_owned(), known }
            },
        )
    }
}
