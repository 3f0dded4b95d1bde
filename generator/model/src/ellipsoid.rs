//! Ellipsoids with exact parameters, and the one table of them that every crate uses.

use std::fmt;
use std::str::FromStr;

use num_traits::Zero;

use crate::{Error, Rational, number};

/// The defining parameter beside the equatorial radius.
enum Shape {
    InverseFlattening(&'static str),
    PolarRadius(&'static str),
}
use Shape::{InverseFlattening, PolarRadius};

/// Our name, other spellings (PROJ's among them), the equatorial radius in metres, and the shape.
type Row = (Option<&'static str>, &'static [&'static str], &'static str, Shape);

/// Those without a name of ours are known only to PROJ strings.
const KNOWN: [Row; 48] = [
    (Some("WGS84"), &[], "6378137", InverseFlattening("298.257223563")),
    (Some("GRS80"), &["GRS1980"], "6378137", InverseFlattening("298.257222101")),
    (Some("WGS72"), &[], "6378135", InverseFlattening("298.26")),
    (Some("WGS66"), &[], "6378145", InverseFlattening("298.25")),
    (Some("GRS67"), &[], "6378160", InverseFlattening("298.247167427")),
    (Some("GSK2011"), &[], "6378136.5", InverseFlattening("298.2564151")),
    (Some("PZ90"), &[], "6378136", InverseFlattening("298.25784")),
    (Some("IAU76"), &[], "6378140", InverseFlattening("298.257")),
    (Some("Airy1830"), &["airy"], "6377563.396", InverseFlattening("299.3249646")),
    (Some("AiryModified"), &["mod_airy"], "6377340.189", PolarRadius("6356034.446")),
    (Some("Australian"), &["aust_SA", "ANS"], "6378160", InverseFlattening("298.25")),
    (Some("Bessel1841"), &["bessel"], "6377397.155", InverseFlattening("299.1528128")),
    (Some("BesselNamibia"), &["bess_nam"], "6377483.865", InverseFlattening("299.1528128")),
    (Some("Clarke1866"), &["clrk66"], "6378206.4", PolarRadius("6356583.8")),
    (Some("Clarke1880"), &["clrk80"], "6378249.145", InverseFlattening("293.4663")),
    (Some("Clarke1880Ign"), &["clrk80ign"], "6378249.2", PolarRadius("6356515")),
    (Some("Everest1830"), &["evrst30"], "6377276.345", InverseFlattening("300.8017")),
    (Some("Everest1948"), &["evrst48"], "6377304.063", InverseFlattening("300.8017")),
    (Some("Everest1956"), &["evrst56"], "6377301.243", InverseFlattening("300.8017")),
    (Some("Everest1969"), &["evrst69"], "6377295.664", InverseFlattening("300.8017")),
    (Some("EverestSabah"), &["evrstSS"], "6377298.556", InverseFlattening("300.8017")),
    (Some("Helmert1906"), &["helmert"], "6378200", InverseFlattening("298.3")),
    (Some("International1924"), &["intl", "international", "hayford"], "6378388", InverseFlattening("297")),
    (Some("Krassovsky1940"), &["krass", "krassovsky", "krassowsky"], "6378245", InverseFlattening("298.3")),
    (Some("Mars"), &[], "3396190", PolarRadius("3376200")),
    (Some("Moon"), &[], "1737400", PolarRadius("1737400")),
    (None, &["MERIT"], "6378137", InverseFlattening("298.257")),
    (None, &["SGS85"], "6378136", InverseFlattening("298.257")),
    (None, &["APL4.9"], "6378137", InverseFlattening("298.25")),
    (None, &["NWL9D"], "6378145", InverseFlattening("298.25")),
    (None, &["andrae"], "6377104.43", InverseFlattening("300")),
    (None, &["danish"], "6377019.2563", InverseFlattening("300")),
    (None, &["CPM"], "6375738.7", InverseFlattening("334.29")),
    (None, &["delmbr"], "6376428", InverseFlattening("311.5")),
    (None, &["engelis"], "6378136.05", InverseFlattening("298.2566")),
    (None, &["fschr60"], "6378166", InverseFlattening("298.3")),
    (None, &["fschr60m"], "6378155", InverseFlattening("298.3")),
    (None, &["fschr68"], "6378150", InverseFlattening("298.3")),
    (None, &["hough"], "6378270", InverseFlattening("297")),
    (None, &["kaula"], "6378163", InverseFlattening("298.24")),
    (None, &["lerch"], "6378139", InverseFlattening("298.257")),
    (None, &["mprts"], "6397300", InverseFlattening("191")),
    (None, &["WGS60"], "6378165", InverseFlattening("298.3")),
    (None, &["new_intl"], "6378157.5", PolarRadius("6356772.2")),
    (None, &["plessis"], "6376523", PolarRadius("6355863")),
    (None, &["SEasia"], "6378155", PolarRadius("6356773.3205")),
    (None, &["walbeck"], "6376896", PolarRadius("6355834.8467")),
    (None, &["sphere"], "6370997", PolarRadius("6370997")),
];

/// Holds 120 digits. A series is summed in exact fractions, whose length is this times the order.
const MAX_BITS: u64 = 399;

/// An ellipsoid of revolution: oblate, spherical or prolate.
///
/// It parses from a name such as `WGS84`, whatever its case, spaces, hyphens and underscores.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ellipsoid {
    name: Option<&'static str>,
    radius: Rational,
    flattening: Rational,
}

impl Ellipsoid {
    /// From the equatorial radius in metres and the flattening (a − b)/a.
    ///
    /// # Errors
    /// Unless the radius is between 1e-100 and 1e100, and the flattening is above −100 and below 1. Each is a
    /// fraction whose numerator and denominator have at most 120 digits.
    pub fn new(radius: Rational, flattening: Rational) -> Result<Self, Error> {
        let (a, f) = (number::to_f64(&radius), number::to_f64(&flattening));
        if !(1e-100..=1e100).contains(&a) {
            return Err(Error::Radius(a));
        }
        if f <= -100.0 || f >= 1.0 {
            return Err(Error::Flattening(f));
        }
        let is_long = |value: &Rational| value.numer().bits().max(value.denom().bits()) > MAX_BITS;
        if is_long(&radius) || is_long(&flattening) {
            return Err(Error::LongFraction);
        }
        Ok(Self { name: None, radius, flattening })
    }

    /// Every named ellipsoid, WGS84 first.
    pub fn named() -> impl Iterator<Item = Self> {
        KNOWN.iter().filter(|(name, ..)| name.is_some()).filter_map(|row| Self::of_row(row).ok())
    }

    /// From any name that a PROJ string may give, which are more than [`named`](Self::named) lists.
    #[doc(hidden)]
    pub fn from_proj_name(text: &str) -> Option<Self> {
        Self::of_row(row_of(text)?).ok()
    }

    fn of_row((name, _, radius, shape): &Row) -> Result<Self, Error> {
        let radius = number::parse(radius)?;
        let flattening = match shape {
            InverseFlattening(inverse) => number::parse(inverse)?.recip(),
            PolarRadius(polar) => (&radius - number::parse(polar)?) / &radius,
        };
        Ok(Self { name: *name, radius, flattening })
    }

    /// The name, if it was made from one.
    pub fn name(&self) -> Option<&'static str> {
        self.name
    }

    /// The equatorial radius a, in metres.
    pub fn radius(&self) -> &Rational {
        &self.radius
    }

    /// f = (a − b)/a.
    pub fn flattening(&self) -> &Rational {
        &self.flattening
    }

    /// n = f/(2 − f).
    pub fn third_flattening(&self) -> Rational {
        &self.flattening / (-&self.flattening + num_bigint::BigInt::from(2))
    }

    /// The flattening as exact text that [`number::parse`] reads, as `1/297` where that is natural.
    pub fn flattening_text(&self) -> String {
        let inverse = (!self.flattening.is_zero()).then(|| number::to_exact(&self.flattening.recip()));
        match inverse.filter(|inverse| !inverse.contains('/')) {
            Some(inverse) => {
                inverse.strip_prefix('-').map_or(format!("1/{inverse}"), |rest| format!("-1/{rest}"))
            }
            None => number::to_exact(&self.flattening),
        }
    }

    /// The arguments of `tmerc` that give it exactly.
    #[doc(hidden)]
    pub fn arguments(&self) -> String {
        match self.name {
            Some(name) => format!("--ellipsoid {name}"),
            None => format!("-e {} {}", number::to_exact(&self.radius), self.flattening_text()),
        }
    }
}

fn row_of(text: &str) -> Option<&'static Row> {
    let plain = |name: &str| name.replace([' ', '-', '_'], "").to_lowercase();
    let wanted = plain(text);
    KNOWN
        .iter()
        .find(|(name, others, ..)| others.iter().chain(name).any(|spelling| plain(spelling) == wanted))
}

impl FromStr for Ellipsoid {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match row_of(text) {
            Some(row @ (Some(_), ..)) => Self::of_row(row),
            _ => Err(Error::Ellipsoid {
                text: text.to_owned(),
                known: Self::named().filter_map(|known| known.name()).collect(),
            }),
        }
    }
}

impl fmt::Display for Ellipsoid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.name {
            Some(name) => f.write_str(name),
            None => write!(f, "a = {} m, f = {}", number::to_exact(&self.radius), self.flattening_text()),
        }
    }
}
