//! Conversions between the auxiliary latitudes, by their series.

use crate::error::attempt;
use crate::{Ellipsoid, Error};

/// Within round-off for |f| up to about 1/30.
const ORDER: usize = 12;
/// Where the error reaches 1e-10 rad: under a millimetre on the Earth.
const MAX_FLATTENING: f64 = 0.1;

mod series {
    tm_macros::coefficients!(order = 12, series = [latitudes]);
}

/// One of the six usual kinds of latitude.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Latitude {
    /// The angle between the normal and the equator.
    Geographic,
    /// Or reduced: tan β = (1 − f) tan φ.
    Parametric,
    /// The angle at the centre: tan θ = (1 − f)² tan φ.
    Geocentric,
    /// Proportional to the distance along a meridian.
    Rectifying,
    /// On the sphere that keeps angles.
    Conformal,
    /// On the sphere that keeps areas.
    Authalic,
}

/// The coefficients of the conversion. Each line has a source, and then its targets.
macro_rules! conversions {
    ($from:ident, $to:ident, $n:ident; $($source:ident: $($target:ident $function:ident),*;)*) => {
        match ($from, $to) {
            $($((Latitude::$source, Latitude::$target) => series::$function($n),)*)*
            $((Latitude::$source, Latitude::$source) => [0.0; ORDER],)*
        }
    };
}

const fn coefficients(from: Latitude, to: Latitude, n: f64) -> [f64; ORDER] {
    conversions! { from, to, n;
        Geographic: Parametric geographic_to_parametric, Geocentric geographic_to_geocentric,
            Rectifying geographic_to_rectifying, Conformal geographic_to_conformal, Authalic geographic_to_authalic;
        Parametric: Geographic parametric_to_geographic, Geocentric parametric_to_geocentric,
            Rectifying parametric_to_rectifying, Conformal parametric_to_conformal, Authalic parametric_to_authalic;
        Geocentric: Geographic geocentric_to_geographic, Parametric geocentric_to_parametric,
            Rectifying geocentric_to_rectifying, Conformal geocentric_to_conformal, Authalic geocentric_to_authalic;
        Rectifying: Geographic rectifying_to_geographic, Parametric rectifying_to_parametric,
            Geocentric rectifying_to_geocentric, Conformal rectifying_to_conformal, Authalic rectifying_to_authalic;
        Conformal: Geographic conformal_to_geographic, Parametric conformal_to_parametric,
            Geocentric conformal_to_geocentric, Rectifying conformal_to_rectifying, Authalic conformal_to_authalic;
        Authalic: Geographic authalic_to_geographic, Parametric authalic_to_parametric,
            Geocentric authalic_to_geocentric, Rectifying authalic_to_rectifying, Conformal authalic_to_conformal;
    }
}

/// Converts one kind of latitude to another, by a series of order 12.
///
/// The error is round-off for |f| up to 1/30, and below 1e-10 rad on any body that is accepted.
///
/// ```
/// use tm::{Ellipsoid, Latitude, LatitudeConversion};
///
/// let conversion = LatitudeConversion::new(Ellipsoid::WGS84, Latitude::Geographic, Latitude::Geocentric)?;
/// assert!((conversion.convert(45.0)? - 44.807_576_784).abs() < 1e-9);
/// # Ok::<(), tm::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct LatitudeConversion {
    coefficients: [f64; ORDER],
}

impl LatitudeConversion {
    /// The conversion on an ellipsoid.
    ///
    /// # Errors
    /// If the body is too far from a sphere: beyond a flattening of ±1/10.
    pub const fn new(ellipsoid: Ellipsoid, from: Latitude, to: Latitude) -> Result<Self, Error> {
        let f = ellipsoid.flattening;
        attempt!(crate::error::require(f.abs() <= MAX_FLATTENING, "flattening", f, "within -1/10 to 1/10"));
        Ok(Self { coefficients: coefficients(from, to, ellipsoid.third_flattening()) })
    }

    /// Converts a latitude in degrees. The equator and the poles come out exactly.
    ///
    /// # Errors
    /// If the latitude is outside −90 to 90.
    pub fn convert(&self, degrees: f64) -> Result<f64, Error> {
        if !(-90.0..=90.0).contains(&degrees) {
            return Err(Error::Latitude(degrees));
        }
        let (sin, cos) = crate::angle::sin_cos(degrees.abs(), 1_f64.to_radians());
        let twice_cos = 2.0 * (cos - sin) * (cos + sin);
        let clenshaw = |(next, after): (f64, f64), c: &f64| (twice_cos * next - after + c, next);
        let (sum, _) = self.coefficients.iter().rev().fold((0.0, 0.0), clenshaw);
        Ok(crate::real::negated_if(
            degrees.is_sign_negative(),
            degrees.abs() + (2.0 * sin * cos * sum).to_degrees(),
        ))
    }
}
