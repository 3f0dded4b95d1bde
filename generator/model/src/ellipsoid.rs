//! Ellipsoids with exact parameters, and the one list of named ones that every crate uses.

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

/// The name, other spellings (PROJ's among them), the equatorial radius in metres, and the shape.
const NAMED: [(&str, &[&str], &str, Shape); 26] = [
    ("WGS84", &[], "6378137", InverseFlattening("298.257223563")),
    ("GRS80", &["GRS1980"], "6378137", InverseFlattening("298.257222101")),
    ("WGS72", &[], "6378135", InverseFlattening("298.26")),
    ("WGS66", &[], "6378145", InverseFlattening("298.25")),
    ("GRS67", &[], "6378160", InverseFlattening("298.247167427")),
    ("GSK2011", &[], "6378136.5", InverseFlattening("298.2564151")),
    ("PZ90", &[], "6378136", InverseFlattening("298.25784")),
    ("IAU76", &[], "6378140", InverseFlattening("298.257")),
    ("Airy1830", &["airy"], "6377563.396", InverseFlattening("299.3249646")),
    ("AiryModified", &["mod_airy"], "6377340.189", PolarRadius("6356034.446")),
    ("Australian", &["aust_SA", "ANS"], "6378160", InverseFlattening("298.25")),
    ("Bessel1841", &["bessel"], "6377397.155", InverseFlattening("299.1528128")),
    ("BesselNamibia", &["bess_nam"], "6377483.865", InverseFlattening("299.1528128")),
    ("Clarke1866", &["clrk66"], "6378206.4", PolarRadius("6356583.8")),
    ("Clarke1880", &["clrk80"], "6378249.145", InverseFlattening("293.4663")),
    ("Clarke1880Ign", &["clrk80ign"], "6378249.2", PolarRadius("6356515")),
    ("Everest1830", &["evrst30"], "6377276.345", InverseFlattening("300.8017")),
    ("Everest1948", &["evrst48"], "6377304.063", InverseFlattening("300.8017")),
    ("Everest1956", &["evrst56"], "6377301.243", InverseFlattening("300.8017")),
    ("Everest1969", &["evrst69"], "6377295.664", InverseFlattening("300.8017")),
    ("EverestSabah", &["evrstSS"], "6377298.556", InverseFlattening("300.8017")),
    ("Helmert1906", &["helmert"], "6378200", InverseFlattening("298.3")),
    ("International1924", &["intl", "international", "hayford"], "6378388", InverseFlattening("297")),
    ("Krassovsky1940", &["krass", "krassovsky", "krassowsky"], "6378245", InverseFlattening("298.3")),
    ("Mars", &[], "3396190", PolarRadius("3376200")),
    ("Moon", &[], "1737400", PolarRadius("1737400")),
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
            return Err(Error::Invalid(format!(
                "the radius {a:?} must be a positive length in metres, such as 6378137"
            )));
        }
        if f <= -100.0 || f >= 1.0 {
            let message =
                format!("the flattening {f:?} must be above -100 and below 1, such as 1/297, 0 or -1/50");
            return Err(Error::Invalid(message));
        }
        let is_long = |value: &Rational| value.numer().bits().max(value.denom().bits()) > MAX_BITS;
        if is_long(&radius) || is_long(&flattening) {
            return Err(Error::Invalid(
                "the radius and the flattening are exact fractions, and their terms have a limit of 120 digits".to_owned(),
            ));
        }
        Ok(Self { name: None, radius, flattening })
    }

    /// Every named ellipsoid, WGS84 first.
    pub fn named() -> impl Iterator<Item = Self> {
        NAMED.iter().filter_map(|(name, ..)| name.parse().ok())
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

impl FromStr for Ellipsoid {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let plain = |name: &str| name.replace([' ', '-', '_'], "").to_lowercase();
        let wanted = plain(text);
        let known =
            NAMED.iter().find(|(name, others, ..)| others.iter().chain([name]).any(|n| plain(n) == wanted));
        let Some((name, _, radius, shape)) = known else {
            let names = NAMED.map(|(name, ..)| name).join(", ");
            return Err(Error::Invalid(format!("unknown ellipsoid `{text}`; use a name such as {names}")));
        };
        let radius = number::parse(radius)?;
        let flattening = match shape {
            InverseFlattening(inverse) => number::parse(inverse)?.recip(),
            PolarRadius(polar) => (&radius - number::parse(polar)?) / &radius,
        };
        Ok(Self { name: Some(name), radius, flattening })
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
