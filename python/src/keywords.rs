//! The keywords of tables, advice and fits, each taken by its type.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::str::FromStr;

use pyo3::prelude::*;
use pyo3::types::{PyBool, PyString};
use tm::{DoubleDouble, Hemisphere, LatLon, Real, Zone};
use tm_jobs::setting;
use tm_model::{Ellipsoid, Rational, Region, length, number};
use tm_series::SeriesName;

use crate::{refused, value_error};

type Value<'py> = Bound<'py, PyAny>;

/// Those that have not been taken yet.
#[derive(FromPyObject)]
pub struct Keywords<'py>(BTreeMap<String, Value<'py>>);

fn text<'a>(value: &'a Value<'_>) -> Option<std::borrow::Cow<'a, str>> {
    value.cast::<PyString>().ok().map(|text| text.to_string_lossy())
}

/// Python takes `True` for 1, which is a slip wherever a number is wanted.
fn real(value: &Value<'_>) -> Result<f64, String> {
    match value.extract::<f64>() {
        Ok(number) if number.is_finite() && !value.is_instance_of::<PyBool>() => Ok(number),
        _ => Err("give a finite number".to_owned()),
    }
}

fn whole<T: TryFrom<i64> + FromStr>(value: &Value<'_>) -> Result<T, String> {
    let number = match text(value) {
        Some(digits) => digits.parse().ok(),
        None if value.is_instance_of::<PyBool>() => None,
        None => value.extract::<i64>().ok().and_then(|number| number.try_into().ok()),
    };
    number.ok_or_else(|| "give a whole number in its range".to_owned())
}

fn angle(value: &Value<'_>, parse: fn(&str) -> Result<DoubleDouble, tm_jobs::Error>) -> Result<f64, String> {
    match text(value) {
        Some(text) => parse(&text).map(Real::to_f64).map_err(words),
        None => real(value),
    }
}

fn items<'py>(value: &Value<'py>) -> Result<Vec<Value<'py>>, String> {
    value.try_iter().and_then(Iterator::collect).map_err(|_| "give a sequence".to_owned())
}

fn words(error: impl Display) -> String {
    error.to_string()
}

impl<'py> Keywords<'py> {
    fn take<T>(
        &mut self,
        name: &str,
        read: impl Fn(&Value<'py>) -> Result<T, String>,
    ) -> PyResult<Option<T>> {
        let Some(value) = self.0.remove(name) else { return Ok(None) };
        read(&value).map(Some).map_err(|cause| value_error(format!("{name}={value:?}: {cause}")))
    }

    /// One whose value is a name, such as that of a format.
    pub fn named<T, E: Display>(
        &mut self,
        name: &str,
        parse: impl Fn(&str) -> Result<T, E>,
    ) -> PyResult<Option<T>> {
        self.take(name, |value| parse(&text(value).ok_or("give a string")?).map_err(words))
    }

    pub fn parsed<T: FromStr<Err: Display>>(&mut self, name: &str) -> PyResult<Option<T>> {
        self.named(name, str::parse)
    }

    pub fn switch(&mut self, name: &str) -> PyResult<bool> {
        let is_on = self.take(name, |value| value.extract().map_err(|_| "give True or False".to_owned()))?;
        Ok(is_on.unwrap_or(false))
    }

    pub fn count(&mut self, name: &str) -> PyResult<Option<usize>> {
        self.take(name, whole)
    }

    pub fn order(&mut self) -> PyResult<Option<usize>> {
        self.take("order", |value| setting::checked_order(whole(value).ok()).map_err(words))
    }

    /// In metres.
    pub fn length(&mut self, name: &str) -> PyResult<Option<f64>> {
        self.take(name, |value| match text(value) {
            Some(text) => length::parse(&text).map_err(words),
            None => match real(value)? {
                metres if metres > 0.0 => Ok(metres),
                _ => Err("a length must be greater than zero".to_owned()),
            },
        })
    }

    pub fn longitude(&mut self, name: &str) -> PyResult<Option<f64>> {
        self.take(name, |value| angle(value, setting::longitude))
    }

    pub fn place(&mut self, name: &str) -> PyResult<Option<LatLon<DoubleDouble>>> {
        self.take(name, |value| {
            if let Some(text) = text(value) {
                return setting::place(&text).map_err(words);
            }
            let [lat, lon] = &items(value)?[..] else {
                return Err("give two angles: the latitude and the longitude".to_owned());
            };
            Ok(LatLon {
                lat: angle(lat, setting::latitude)?.into(),
                lon: angle(lon, setting::longitude)?.into(),
            })
        })
    }

    pub fn bounds(&mut self) -> PyResult<Option<Region>> {
        self.take("bounds", |value| {
            if let Some(text) = text(value) {
                return setting::bounds(&text).map_err(words);
            }
            let [west, south, east, north] = &items(value)?[..] else {
                return Err("give four angles: west, south, east and north".to_owned());
            };
            setting::region([
                angle(west, setting::longitude)?,
                angle(south, setting::latitude)?,
                angle(east, setting::longitude)?,
                angle(north, setting::latitude)?,
            ])
            .map_err(words)
        })
    }

    /// A bare number is the northern zone.
    pub fn zone(&mut self) -> PyResult<Option<Zone>> {
        self.take("zone", |value| match text(value) {
            Some(text) => setting::zone(&text).map_err(words),
            None => Zone::new(whole(value)?, Hemisphere::North).map_err(words),
        })
    }

    pub fn series(&mut self) -> PyResult<Vec<SeriesName>> {
        let series = self.take("series", |value| {
            let lists = if text(value).is_some() { vec![value.clone()] } else { items(value)? };
            let mut series = Vec::new();
            for list in &lists {
                for group in text(list).ok_or("give names of series")?.split(',') {
                    series.extend(SeriesName::parse_group(group).map_err(words)?);
                }
            }
            Ok(series)
        })?;
        Ok(series.unwrap_or_default())
    }

    /// A float stands for the decimal that it prints as, so that 0.1 is 1/10.
    fn exact(&mut self, name: &str) -> PyResult<Option<Rational>> {
        self.take(name, |value| number::parse(&value.to_string()).map_err(words))
    }

    pub fn ellipsoid(&mut self) -> PyResult<Option<Ellipsoid>> {
        match (self.parsed("ellipsoid")?, self.exact("a")?, self.exact("f")?) {
            (named, None, None) => Ok(named),
            (None, Some(radius), Some(flattening)) => {
                Ellipsoid::new(radius, flattening).map(Some).map_err(refused)
            }
            _ => Err(value_error("give either an ellipsoid's name, or both a and f")),
        }
    }

    /// Refuses a keyword that nothing took.
    pub fn finish(self) -> PyResult<()> {
        match self.0.keys().next() {
            Some(name) => Err(value_error(format!("there is no keyword {name:?}"))),
            None => Ok(()),
        }
    }
}
