//! The values of settings, from their text.

use tm::{DoubleDouble, Ellipsoid, Hemisphere, LatLon, Real, Zone};
use tm_model::{Float, MAX_ORDER, Region, number};

use crate::angle::{self, Axis};
use crate::error::Error;

pub fn longitude(text: &str) -> Result<DoubleDouble, Error> {
    Ok(angle::parse(text)?.along(Axis::Longitude)?.degrees())
}

pub fn latitude(text: &str) -> Result<DoubleDouble, Error> {
    Ok(angle::parse(text)?.along(Axis::Latitude)?.degrees())
}

/// As in `52.5,13.4`. Hemisphere letters may put the longitude first.
pub fn place(text: &str) -> Result<LatLon<DoubleDouble>, Error> {
    let parts = <[&str; 2]>::try_from(text.split(',').map(str::trim).collect::<Vec<_>>());
    let [first, second] = parts.map_err(|_| Error::NotTwoAngles)?;
    let is_longitude_first = angle::parse(first)?.axis == Some(Axis::Longitude);
    let (lat, lon) = if is_longitude_first { (second, first) } else { (first, second) };
    Ok(LatLon { lat: latitude(lat)?, lon: longitude(lon)? })
}

pub fn bounds(text: &str) -> Result<Region, Error> {
    let parts = <[&str; 4]>::try_from(text.split(',').map(str::trim).collect::<Vec<_>>());
    let [west, south, east, north] = parts.map_err(|_| Error::NotFourAngles)?;
    region([longitude(west)?, latitude(south)?, longitude(east)?, latitude(north)?].map(Real::to_f64))
}

pub fn region([west, south, east, north]: [f64; 4]) -> Result<Region, Error> {
    let is_swapped = south.abs().max(north.abs()) > 90.0 && Region::new(south, west, north, east).is_ok();
    Region::new(west, south, east, north)
        .map_err(|error| if is_swapped { Error::LatitudesFirst(error) } else { error.into() })
}

/// An order that the generator can derive.
pub fn order(text: &str) -> Result<usize, Error> {
    checked_order(text.parse().ok())
}

/// `None` stands for what was not a whole number.
pub fn checked_order(order: Option<usize>) -> Result<usize, Error> {
    let order = order.filter(|order| (1..=MAX_ORDER).contains(order));
    order.ok_or(Error::Order)
}

/// A bare number is the northern zone.
pub fn zone(text: &str) -> Result<Zone, tm::Error> {
    text.parse().map_or_else(|_| text.parse(), |number| Zone::new(number, Hemisphere::North))
}

pub fn float(text: &str) -> Result<Float, Error> {
    let named = Float::NAMED.into_iter().find(|float| float.name() == text);
    named.ok_or(Error::Choice { setting: "float", choices: "f64 or f32, or for a table long-double or f128" })
}

pub fn precision(text: &str) -> Result<Float, Error> {
    match text {
        "single" => Ok(Float::Single),
        "double" => Ok(Float::Double),
        "extended" => Ok(Float::Extended),
        _ => Err(Error::Choice { setting: "precision", choices: "single, double or extended" }),
    }
}

/// The runtime's ellipsoid, with each parameter rounded once.
pub fn rounded(ellipsoid: &tm_model::Ellipsoid) -> Result<Ellipsoid, tm::Error> {
    Ellipsoid::new(number::to_f64(ellipsoid.radius()), number::to_f64(ellipsoid.flattening()))
}

/// Refuses the first pair of settings that are both given, and do not go together.
pub(crate) fn check_apart(pairs: &[(bool, &'static [&'static str])]) -> Result<(), Error> {
    let clash = pairs.iter().find(|(are_given, _)| *are_given);
    clash.map_or(Ok(()), |(_, names)| Err(Error::Clash(names)))
}
