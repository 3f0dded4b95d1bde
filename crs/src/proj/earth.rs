//! The ellipsoid and the datum of a PROJ string.

use tm_model::{Ellipsoid, Rational, number};

use super::parameters::Parameters;
use super::{decimal, positive};
use crate::datum::{Datum, Shift, StatedShift, WGS84};
use crate::error::Error;
use crate::heights::{Surface, Vertical};
use crate::known::{self, DATUMS, exact};
use crate::system::Crs;

/// As in PROJ, a named ellipsoid or datum gives the size and the shape, and numbers replace either.
pub(super) fn read(parameters: &mut Parameters) -> Result<(Ellipsoid, Datum), Error> {
    let datum = parameters.take("datum", named_datum)?;
    let implied = datum.map(|(_, ellipsoid, ..)| known::ellipsoid(ellipsoid)).transpose()?;
    let ellipsoid = match parameters.take("R", positive)? {
        Some(radius) => known::ellipsoid_of(radius, Rational::default())?,
        None => {
            let named = parameters.take("ellps", |name| match (known::ellipsoid(name)?, &implied) {
                (given, Some(implied)) if given.radius() != implied.radius() => {
                    Err(Error::TwoEllipsoids { implied: Box::new(implied.clone()), given: Box::new(given) })
                }
                (given, _) => Ok(given),
            })?;
            changed(parameters, named.or(implied.clone()))?
        }
    };
    // A datum whose ellipsoid was changed is that datum no longer.
    let is_kept = implied.is_some_and(|own| {
        own.radius() == ellipsoid.radius()
            && number::to_f64(&(own.flattening() - ellipsoid.flattening())).abs() < 1e-7
    });
    let code = if is_kept { datum.map(|(.., code)| *code) } else { None };
    let shift = match (datum, Shift::of_ellipsoid(&ellipsoid)) {
        (Some((_, _, false, _)), _) => Shift::Large,
        (Some(_), Shift::Irrelevant) => Shift::Small,
        (_, shift) => shift,
    };
    Ok((
        ellipsoid,
        Datum { name: datum.map(|(name, ..)| (*name).to_owned()), shift, code, ensemble: None, stated: None },
    ))
}

pub(super) fn named_datum(text: &str) -> Result<&'static (&'static str, &'static str, bool, u32), Error> {
    DATUMS.iter().find(|(name, ..)| name.eq_ignore_ascii_case(text)).ok_or(Error::UnknownDatum)
}

fn changed(parameters: &mut Parameters, named: Option<Ellipsoid>) -> Result<Ellipsoid, Error> {
    let shape = ["rf", "f", "es", "e", "b"].into_iter().find(|key| parameters.has(key));
    let radius = match (parameters.take("a", positive)?, &named, shape) {
        (Some(radius), ..) => radius,
        (None, Some(named), Some(_)) => named.radius().clone(),
        (None, None, Some(key)) => return Err(Error::ShapeWithoutSize { key: key.to_string() }),
        (None, _, None) => return named.map_or_else(|| known::ellipsoid("GRS80"), Ok),
    };
    let flattening = |key: &str| {
        parameters.take(key, |text| match (key, decimal(text)?) {
            ("rf", inverse) if inverse == Rational::default() => Err(Error::InverseFlatteningOfZero),
            ("rf", inverse) => Ok(inverse.recip()),
            ("es", squared) => from_squared_eccentricity(squared),
            ("e", e) => from_squared_eccentricity(&e * &e),
            ("b", _) => Ok((&radius - positive(text)?) / &radius),
            (_, flattening) => Ok(flattening),
        })
    };
    let flattening = shape.map(flattening).transpose()?.flatten();
    known::ellipsoid_of(
        radius,
        flattening.or(named.map(|named| named.flattening().clone())).unwrap_or_default(),
    )
}

/// 1 − √(1 − e²), to 40 decimals.
fn from_squared_eccentricity(squared: Rational) -> Result<Rational, Error> {
    if !(0.0..1.0).contains(&number::to_f64(&squared)) {
        return Err(Error::Eccentricity);
    }
    let root = ((exact("1") - squared) * exact("1e80")).to_integer().sqrt();
    Ok(exact("1") - Rational::from(root) / exact("1e40"))
}

/// Takes the shift that the string states. As in PROJ, a grid file comes before numbers.
pub(super) fn take_shift(parameters: &mut Parameters, crs: &mut Crs) -> Result<(), Error> {
    let numbers = |list: &str| {
        let mut values: Vec<Rational> = list.split(',').map(decimal).collect::<Result<_, _>>()?;
        let is_zero = values.iter().all(|value| *value == Rational::default());
        if ![3, 7].contains(&values.len()) && !is_zero {
            return Err(Error::ShiftLength);
        }
        values.resize(7, Rational::default());
        Ok(StatedShift::Helmert { values, target: WGS84 })
    };
    let by_numbers = parameters.take("towgs84", numbers)?;
    let by_files = parameters.take("nadgrids", |files| Ok(StatedShift::by_files(files)))?;
    // The old spelling of Web Mercator has `@null` only to say that it is on WGS84.
    let by_files =
        by_files.filter(|stated| crs.datum.code != Some(WGS84) || *stated != StatedShift::Unchanged);
    crs.datum = crs.datum.clone().stating(by_files.or(by_numbers));
    Ok(())
}

/// Takes what the string says of heights.
pub(super) fn take_vertical(parameters: &mut Parameters, crs: &mut Crs) -> Result<(), Error> {
    let unit = parameters.take("vunits", known::unit_in_metres)?.or(parameters.take("vto_meter", positive)?);
    let geoid = parameters.take("geoidgrids", |files| Ok(Surface::named(files)))?;
    if unit.is_some() || geoid.is_some() {
        let metres_up = unit.as_ref().map_or(1.0, number::to_f64);
        crs.vertical = Some(Vertical { surface: geoid.unwrap_or(Surface::Unstated), metres_up });
    }
    Ok(())
}
