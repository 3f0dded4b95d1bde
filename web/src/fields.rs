//! The page's fields, read as people type them.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::str::FromStr;

use serde::Deserialize;
use tm::{DoubleDouble, LatLon, Real};
use tm_jobs::numeral::{self, Mark};
use tm_jobs::setting;
use tm_jobs::text::quoted;
use tm_model::{Ellipsoid, Rational, Region, length, number};

use crate::choices;
use crate::fault::{Fault, Outcome};

#[derive(Deserialize)]
pub(crate) struct Fields(BTreeMap<String, String>);

/// A length whose number may have a decimal comma or groups of thousands.
fn metres(text: &str) -> Result<f64, tm_jobs::Error> {
    let (amount, unit) = text.split_at(text.trim_end_matches(|c: char| !c.is_numeric()).len());
    Ok(length::parse(&format!("{}{unit}", numeral::length_in(amount, text, None)?))?)
}

/// No flattening is written with groups of thousands, so a comma in it is decimal.
fn inverse_flattening(text: &str) -> Result<Rational, tm_jobs::Error> {
    let mark = if text.contains(',') { Mark::Comma } else { Mark::Point };
    Ok(number::parse(&numeral::length(text, Some(mark))?)?)
}

impl Fields {
    pub(crate) fn text(&self, name: &str) -> &str {
        self.0.get(name).map_or("", |text| text.trim())
    }

    /// `None` for an empty field.
    pub(crate) fn optional<T, E: Display>(
        &self,
        name: &'static str,
        parse: impl Fn(&str) -> Result<T, E>,
    ) -> Outcome<Option<T>> {
        match self.text(name) {
            "" => Ok(None),
            text => parse(text).map(Some).map_err(|cause| Fault::Field { name, cause: cause.to_string() }),
        }
    }

    pub(crate) fn required<T, E: Display>(
        &self,
        name: &'static str,
        parse: impl Fn(&str) -> Result<T, E>,
    ) -> Outcome<T> {
        self.optional(name, parse)?.ok_or(Fault::Field { name, cause: "this needs a value".to_owned() })
    }

    /// The value of a list. An address may hold one that the list does not offer.
    pub(crate) fn chosen(&self, name: &'static str) -> Outcome<&str> {
        let value = self.text(name);
        if choices::offers(name, value) {
            return Ok(value);
        }
        Err(Fault::Field {
            name,
            cause: format!("the address has {}, which is not one of the choices", quoted(value)),
        })
    }

    pub(crate) fn parsed<T: FromStr<Err: Display>>(&self, name: &'static str) -> Outcome<T> {
        self.chosen(name)?;
        self.required(name, str::parse)
    }

    pub(crate) fn length(&self, name: &'static str) -> Outcome<Option<f64>> {
        self.optional(name, metres)
    }

    pub(crate) fn tolerance(&self) -> Outcome<f64> {
        self.required("tolerance", metres)
    }

    /// A plain number, such as an easting.
    pub(crate) fn number(&self, name: &'static str) -> Outcome<Rational> {
        self.required(name, |text| Ok::<_, tm_jobs::Error>(number::parse(&numeral::length(text, None)?)?))
    }

    /// `None` if both are empty.
    pub(crate) fn place(
        &self,
        lat: &'static str,
        lon: &'static str,
    ) -> Outcome<Option<LatLon<DoubleDouble>>> {
        if self.text(lat).is_empty() && self.text(lon).is_empty() {
            return Ok(None);
        }
        Ok(Some(LatLon {
            lat: self.required(lat, setting::latitude)?,
            lon: self.required(lon, setting::longitude)?,
        }))
    }

    /// `None` if all four sides are empty.
    pub(crate) fn bounds(&self) -> Outcome<Option<Region>> {
        if ["west", "south", "east", "north"].iter().all(|side| self.text(side).is_empty()) {
            return Ok(None);
        }
        let sides = [
            self.required("west", setting::longitude)?,
            self.required("south", setting::latitude)?,
            self.required("east", setting::longitude)?,
            self.required("north", setting::latitude)?,
        ];
        Ok(Some(setting::region(sides.map(Real::to_f64))?))
    }

    pub(crate) fn ellipsoid(&self) -> Outcome<Ellipsoid> {
        if self.chosen("ellipsoid")? != choices::TYPED {
            return self.parsed("ellipsoid");
        }
        let inverse = self.required("rf", inverse_flattening)?;
        let flattening = if inverse == Rational::default() { inverse } else { inverse.recip() };
        Ok(Ellipsoid::new(self.number("a")?, flattening)?)
    }
}

#[test]
fn lengths_are_read_as_people_type_them() {
    for (text, expected) in
        [("0,5 mm", 5e-4), ("1e-3", 1e-3), ("1,5E+3km", 1.5e6), ("3 900 km", 3.9e6), ("２ m", 2.0)]
    {
        assert_eq!(metres(text).unwrap(), expected, "{text}");
    }
    assert!(metres("1,000 km").unwrap_err().to_string().contains("ambiguous"));
    assert_eq!(inverse_flattening("298,257").unwrap(), number::parse("298.257").unwrap());
}
