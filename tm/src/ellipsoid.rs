use crate::error::{attempt, require, require_positive};
use crate::{Error, Real};

/// An ellipsoid of revolution: oblate, spherical or prolate.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Ellipsoid<T = f64> {
    pub(crate) radius: T,
    pub(crate) flattening: T,
}

const fn check(radius: f64, flattening: f64) -> Result<(), Error> {
    attempt!(require_positive("equatorial radius", radius));
    require(
        flattening > -100.0 && flattening < 1.0,
        "flattening",
        flattening,
        "above -100 and below 1, such as 1/297",
    )
}

impl Ellipsoid {
    tm_macros::__named_ellipsoids!();

    /// From the equatorial radius in metres and the flattening (a − b)/a, which is zero for a sphere
    /// and negative for a prolate body.
    ///
    /// # Errors
    /// Unless the radius is positive and the flattening is above −100 and below 1.
    pub const fn new(radius: f64, flattening: f64) -> Result<Self, Error> {
        attempt!(check(radius, flattening));
        Ok(Self { radius, flattening })
    }

    /// The constant of that name, whatever its case, spaces, hyphens and underscores.
    pub fn named(name: &str) -> Option<Self> {
        fn plain(name: &str) -> impl Iterator<Item = u8> {
            name.bytes().filter(|byte| !b" -_".contains(byte)).map(|byte| byte.to_ascii_lowercase())
        }
        Self::NAMED.iter().find(|(known, _)| plain(known).eq(plain(name))).map(|&(_, ellipsoid)| ellipsoid)
    }

    /// n = f/(2 − f), the argument of the functions from [`coefficients!`](crate::coefficients).
    pub const fn third_flattening(&self) -> f64 {
        self.flattening / (2.0 - self.flattening)
    }
}

impl<T: Real> Ellipsoid<T> {
    /// As [`Ellipsoid::new`], at any precision.
    ///
    /// # Errors
    /// As [`Ellipsoid::new`].
    pub fn precise(radius: T, flattening: T) -> Result<Self, Error> {
        check(radius.to_f64(), flattening.to_f64())?;
        Ok(Self { radius, flattening })
    }

    /// The equatorial radius a, in metres.
    pub const fn radius(&self) -> T {
        self.radius
    }

    /// f = (a − b)/a.
    pub const fn flattening(&self) -> T {
        self.flattening
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Ellipsoid {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(serde::Deserialize)]
        #[serde(rename = "Ellipsoid", deny_unknown_fields)]
        struct Unchecked {
            radius: f64,
            flattening: f64,
        }
        let Unchecked { radius, flattening } = Unchecked::deserialize(deserializer)?;
        Self::new(radius, flattening).map_err(serde::de::Error::custom)
    }
}
