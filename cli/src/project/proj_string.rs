//! Reads a PROJ string. A parameter that would have no effect is an error.

use std::collections::BTreeMap;

use tm::{DoubleDouble, Hemisphere, LatLon, Real, Zone};
use tm_generator::{Ellipsoid, Rational, number};

use super::crs::Crs;
use super::scalar::wide;
use crate::failure::quoted;
use crate::input::angle::{self, Axis};

/// PROJ's datums: the name, the ellipsoid, and whether it is within a few metres of WGS84.
const DATUMS: [(&str, &str, bool); 10] = [
    ("WGS84", "WGS84", true),
    ("NAD83", "GRS80", true),
    ("NAD27", "clrk66", false),
    ("GGRS87", "GRS80", false),
    ("OSGB36", "airy", false),
    ("carthage", "clrk80ign", false),
    ("hermannskogel", "bessel", false),
    ("ire65", "mod_airy", false),
    ("nzgd49", "intl", false),
    ("potsdam", "bessel", false),
];

/// In metres. Datums closer to WGS84 than this are commonly taken for it.
const NEAR_WGS84: f64 = 3.0;

/// The parameters of a PROJ string. Each is taken out when it is used, so what remains would be ignored.
pub struct Parameters<'a>(BTreeMap<&'a str, &'a str>);

fn refuse<T>(key: &str, value: &str, cause: impl std::fmt::Display) -> Result<T, String> {
    Err(format!("{}: {cause}", quoted(format!("+{key}={value}").trim_end_matches('='))))
}

impl<'a> Parameters<'a> {
    pub fn read(text: &'a str) -> Result<Self, String> {
        let mut all = BTreeMap::new();
        for word in text.split_whitespace().map(|word| word.trim_start_matches('+')) {
            let (key, value) = word.split_once('=').unwrap_or((word, ""));
            if all.insert(key, value).is_some() {
                return refuse(key, value, "this parameter is given twice");
            }
        }
        Ok(Self(all))
    }

    fn take<T, E: std::fmt::Display>(
        &mut self,
        key: &str,
        read: impl Fn(&'a str) -> Result<T, E>,
    ) -> Result<Option<T>, String> {
        self.0.remove(key).map(|value| read(value).or_else(|cause| refuse(key, value, cause))).transpose()
    }

    fn number(&mut self, key: &str) -> Result<Option<Rational>, String> {
        self.take(key, number::parse)
    }

    fn angle(&mut self, key: &str, axis: Axis) -> Result<DoubleDouble, String> {
        let degrees = self.take(key, |text| angle::parse(text)?.along(axis))?;
        Ok(degrees.map_or(0.0.into(), angle::Angle::degrees))
    }

    /// Takes a parameter that may have only the listed values, and gives the place of its value.
    fn choice(&mut self, key: &str, values: &[&str], cause: &str) -> Result<Option<usize>, String> {
        self.take(key, |text| values.iter().position(|value| *value == text).ok_or(cause))
    }

    /// `code` is set for a registered system, whose datum parameters describe it and ask for nothing.
    pub fn crs(mut self, code: Option<&str>) -> Result<Crs, String> {
        let method = self.choice(
            "proj",
            &["utm", "tmerc", "etmerc"],
            "only tmerc, etmerc and utm are transverse Mercator projections",
        )?;
        let is_utm = method.ok_or("the definition has no +proj")? == 0;
        let (ellipsoid, is_far) = self.datum(code.is_some())?;
        let mut crs = Crs::centred(ellipsoid);
        if is_utm {
            let south = self.choice("south", &[""], "it takes no value")?.is_some();
            let zone = self.take("zone", |text| zone(text, south))?;
            let zone = zone.ok_or("+proj=utm needs +zone; `--crs utm` finds each point's own")?;
            crs.origin.lon = zone.central_meridian().into();
            crs.false_origin = [zone.false_origin().easting.into(), zone.false_origin().northing.into()];
        } else {
            crs.origin = LatLon {
                lat: self.angle("lat_0", Axis::Latitude)?,
                lon: self.angle("lon_0", Axis::Longitude)?,
            };
            let scale = if self.0.contains_key("k_0") { self.number("k_0")? } else { self.number("k")? };
            crs.scale = scale.as_ref().map_or(1.0.into(), wide);
            crs.false_origin = [self.number("x_0")?, self.number("y_0")?]
                .map(|metres| metres.as_ref().map_or(0.0.into(), wide));
        }
        let unit = if self.0.contains_key("to_meter") {
            self.take("to_meter", positive)?
        } else {
            self.take("units", unit)?
        };
        crs.unit = unit.as_ref().map_or(1.0.into(), wide);
        crs.south_orientated =
            self.choice("axis", &["enu", "wsu"], "the axes must be enu or wsu")? == Some(1);
        if let Some(meridian) = self.take("pm", prime_meridian)?.filter(|lon| lon.to_f64() != 0.0) {
            crs.origin.lon = crs.origin.lon + meridian;
            crs.notes.push(
                "this system has its own prime meridian; \
                 longitudes are still read and written from Greenwich"
                    .to_owned(),
            );
        }
        if is_far {
            crs.notes.push(format!(
                "{} has a datum far from WGS84, and there is no datum shift: latitudes and longitudes are on \
                 its own datum, so WGS84 (GPS) positions may be off by hundreds of metres",
                code.unwrap_or("this system")
            ));
        }
        // These say nothing about a horizontal position.
        self.0.retain(|&key, &mut value| {
            !matches!((key, value), ("no_defs" | "wktext", "") | ("type", "crs"))
                && (key != "vunits" || code.is_none())
        });
        match self.0.first_key_value() {
            Some((key, value)) => {
                refuse(key, value, "this parameter is unknown, or would be ignored beside the others")
            }
            None => Ok(crs),
        }
    }

    /// The ellipsoid, and whether the datum is far from WGS84.
    fn datum(&mut self, registered: bool) -> Result<(Ellipsoid, bool), String> {
        let datum = self.take("datum", |text| {
            DATUMS.iter().find(|(name, ..)| name.eq_ignore_ascii_case(text)).ok_or("unknown datum")
        })?;
        let implied: Option<Ellipsoid> = datum.and_then(|(_, ellipsoid, _)| ellipsoid.parse().ok());
        let ellipsoid = match (self.ellipsoid()?, implied) {
            (Some(given), Some(implied)) if given.radius() != implied.radius() && !registered => {
                return Err(format!(
                    "+datum has the ellipsoid {implied}, and the definition gives {given} as well"
                ));
            }
            (given, implied) => given
                .or(implied)
                .map_or_else(|| "GRS80".parse(), Ok)
                .map_err(|e: tm_generator::Error| e.to_string())?,
        };
        let no_shift =
            "there is no datum shift here; leave this parameter out to work on the system's own datum";
        let shift = self.take("towgs84", |list| {
            let metres: Vec<f64> =
                list.split(',').map(str::parse).collect::<Result<_, _>>().map_err(|_| "expected numbers")?;
            let asked = !registered && metres.iter().any(|&value| value != 0.0);
            if asked {
                Err(no_shift)
            } else {
                Ok(metres.iter().take(3).fold(0.0, |sum, value| value.hypot(sum)))
            }
        })?;
        let grids = self.take("nadgrids", |name| {
            if registered || name == "@null" { Ok(name != "@null") } else { Err(no_shift) }
        })?;
        let radius = number::to_f64(ellipsoid.radius());
        let is_earth = (6.37e6..6.39e6).contains(&radius) && number::to_f64(ellipsoid.flattening()) > 0.0;
        let is_far = datum.is_some_and(|(.., near)| !near)
            || grids == Some(true)
            || shift.is_some_and(|metres| metres > NEAR_WGS84)
            || (is_earth && (radius - tm::Ellipsoid::WGS84.radius()).abs() > NEAR_WGS84);
        Ok((ellipsoid, is_far))
    }

    fn ellipsoid(&mut self) -> Result<Option<Ellipsoid>, String> {
        let (radius, flattening) = if let Some(radius) = self.take("R", positive)? {
            (radius, Rational::default())
        } else if let Some(radius) = self.take("a", positive)? {
            let flattening = match ["rf", "f", "b"].into_iter().find(|key| self.0.contains_key(key)) {
                Some("rf") => self
                    .number("rf")?
                    .filter(|rf| *rf != Rational::default())
                    .ok_or("+rf must not be 0")?
                    .recip(),
                Some("f") => self.number("f")?.unwrap_or_default(),
                Some(_) => (&radius - self.take("b", positive)?.unwrap_or_default()) / &radius,
                None => Rational::default(),
            };
            (radius, flattening)
        } else {
            return self.take("ellps", str::parse::<Ellipsoid>);
        };
        Ellipsoid::new(radius, flattening).map(Some).map_err(|error| error.to_string())
    }
}

fn positive(text: &str) -> Result<Rational, &'static str> {
    number::parse(text).ok().filter(|value| *value > Rational::default()).ok_or("expected a positive number")
}

fn zone(text: &str, south: bool) -> Result<Zone, String> {
    match (text.parse(), text.parse::<Zone>()) {
        (Ok(number), _) => Zone::new(number, if south { Hemisphere::South } else { Hemisphere::North })
            .map_err(|e| e.to_string()),
        (_, Err(tm::Error::AmbiguousZone(number))) => Err(format!(
            "S is ambiguous: a hemisphere or a band; \
             write +zone={number}, with +south for {number}south and without for {number}north"
        )),
        _ => Err("the zone is a number from 1 to 60; add +south for the southern hemisphere".to_owned()),
    }
}

fn unit(name: &str) -> Result<Rational, &'static str> {
    positive(match name {
        "m" => "1",
        "km" => "1000",
        "ft" => "0.3048",
        "us-ft" => "1200/3937",
        "yd" => "0.9144",
        "link" => "0.201168",
        _ => return Err("the unit must be m, km, ft, us-ft, yd or link; give any other with +to_meter"),
    })
}

fn prime_meridian(name: &str) -> Result<DoubleDouble, String> {
    super::longitude(match name {
        "greenwich" => "0",
        "ferro" => "17:40W",
        "lisbon" => "9:07:54.862W",
        "oslo" => "10:43:22.5E",
        "paris" => "2:20:14.025E",
        "rome" => "12:27:08.4E",
        angle => angle,
    })
}
