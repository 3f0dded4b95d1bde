//! From the text of two coordinates to a point. Lines and tables both come through here.

use std::sync::Arc;

use tm::{DoubleDouble, LatLon, Real, Zone};

use super::doubt::Doubt;
use super::scalar::Scalar;
use super::stated::InputSystem;
use super::zone::{self, Band, Written};
use crate::read::packed::{self, Angles};
use crate::read::unit::LengthUnit;
use tm_jobs::angle::{self, Angle, Axis};
use tm_jobs::numeral::{self, Mark};
use tm_jobs::text::quoted;

#[derive(Clone, Copy)]
pub struct Point<T> {
    /// `[longitude, latitude]` or `[easting, northing]`.
    pub pair: [T; 2],
    /// Where each point has its own.
    pub zone: Option<Written>,
    /// The latitude band that is written beside it.
    pub band: Option<Band>,
    pub doubt: Option<Doubt>,
}

impl<T> Point<T> {
    /// Holds a zone that is written beside it against `own`, that of the system, and takes its band.
    pub fn beside_zone(self, written: &str, is_band: bool, own: (u32, bool)) -> Self {
        let doubt = zone::contradicts(written, is_band, own).then_some(Doubt::OtherZone);
        let band = Written::parse(written, is_band).ok().and_then(|written| written.band);
        Self { doubt: doubt.or(self.doubt), band, ..self }
    }
}

#[derive(Clone)]
pub struct Reader {
    /// Whether the input is eastings and northings.
    pub is_planar: bool,
    pub longitude_first: bool,
    pub every_zone: bool,
    /// What bare numbers are, if the user has said.
    pub angles: Option<Angles>,
    /// The grid's unit.
    pub metres: f64,
    /// The UTM zone that the system is, and whether it is the southern one.
    pub own_zone: Option<(u32, bool)>,
    pub system: Arc<InputSystem>,
    /// Whether a point is taken as it is written, whatever may explain it.
    pub as_given: bool,
}

/// A plain decimal, which is nearly every field, by the shortest way.
#[inline]
pub fn plain<T: Scalar>(field: &[u8]) -> Option<T> {
    field.last().filter(|last| last.is_ascii_digit()).and_then(|_| T::read(field))
}

pub fn degrees<T: Scalar>(angle: Angle) -> T {
    if angle.negative { -T::rounded(angle.size) } else { T::rounded(angle.size) }
}

/// A length, and its axis if it is labelled, as in `630084mE`.
pub struct Length<T> {
    pub value: T,
    pub axis: Option<Axis>,
}

impl Reader {
    pub fn reads_zone(&self) -> bool {
        self.every_zone && self.is_planar
    }

    /// The point of two plain numbers, east and north, unless they need a closer look.
    #[inline]
    pub fn quick<T: Scalar>(&self, fields: [&[u8]; 2]) -> Option<Result<Point<T>, String>> {
        let pair: [T; 2] = [plain(fields[0])?, plain(fields[1])?];
        let is_packed = |axis: usize| packed::looks_packed(fields[axis], pair[axis].to_f64());
        let is_plain = match self.angles {
            _ if self.is_planar => !self.every_zone,
            None => !is_packed(0) && !is_packed(1),
            Some(angles) => angles == Angles::Degrees,
        };
        is_plain.then(|| self.point(pair, None, None))
    }

    /// Finds the zone of a position, or checks that of grid coordinates.
    #[inline]
    pub fn point<T: Scalar>(
        &self,
        pair: [T; 2],
        zone: Option<Written>,
        doubt: Option<Doubt>,
    ) -> Result<Point<T>, String> {
        let (east, north) = (pair[0].to_f64(), pair[1].to_f64());
        if self.every_zone && !self.is_planar {
            let zone =
                Zone::containing(LatLon { lat: north, lon: east }).map_err(|error| error.to_string())?;
            return Ok(Point { pair, zone: Some(Written::of(zone)), band: None, doubt });
        }
        let is_ambiguous = zone.is_some_and(|zone| zone.could_be_band_s(north));
        let doubt = doubt.or(is_ambiguous.then_some(Doubt::SmallS));
        Ok(Point { pair, zone, band: zone.and_then(|zone| zone.band), doubt })
    }

    /// An angle in the form that a header or the user gave. `is_sure` refuses one that looks packed.
    pub fn angle(
        &self,
        written: &str,
        form: Option<Angles>,
        is_sure: bool,
    ) -> Result<(Angle, Option<Doubt>), String> {
        let angle = angle::parse(written)?;
        match form.or(self.angles) {
            Some(form) => Ok((form.unpacked(angle, written)?, None)),
            None if !angle.is_bare || !packed::looks_packed(written.as_bytes(), angle.size.to_f64()) => {
                Ok((angle, None))
            }
            None if (is_sure && !self.as_given) || angle.axis.is_some() || angle.size.to_f64() > 1e9 => {
                Err(format!("{} looks like a packed angle; {}", quoted(written), packed::ADVICE))
            }
            None => Ok((angle, Some(Doubt::Packed))),
        }
    }

    /// The point of two angles in the order of the input. Hemisphere letters overrule that order.
    pub fn geographic<T: Scalar>(
        &self,
        fields: [&str; 2],
        longitude_first: bool,
        in_table: bool,
    ) -> Result<Point<T>, String> {
        let ((first, doubt), (second, other_doubt)) =
            (self.angle(fields[0], None, in_table)?, self.angle(fields[1], None, in_table)?);
        let longitude_first = match (first.axis, second.axis) {
            (Some(one), Some(other)) if one == other => {
                return Err(format!("both angles are {}s", format!("{one:?}").to_lowercase()));
            }
            (Some(axis), _) => axis == Axis::Longitude,
            (_, Some(axis)) => axis == Axis::Latitude,
            (None, None) => longitude_first,
        };
        self.point(
            if longitude_first { [first, second] } else { [second, first] }.map(degrees),
            None,
            doubt.or(other_doubt),
        )
    }

    /// A length in the grid's unit. A unit after the number overrules `unit`, that of its column.
    pub fn length<T: Scalar>(
        &self,
        written: &str,
        mark: Option<Mark>,
        unit: Option<LengthUnit>,
    ) -> Result<Length<T>, String> {
        let axis_of = |letter: char| {
            "NE".find(letter.to_ascii_uppercase()).map(|place| [Axis::Latitude, Axis::Longitude][place])
        };
        let (axis, rest) =
            match (written.chars().next().and_then(axis_of), written.chars().last().and_then(axis_of)) {
                (Some(axis), None) => (Some(axis), written[1..].trim_start_matches([':', '=', ' '])),
                (None, Some(axis)) => (Some(axis), written[..written.len() - 1].trim_end()),
                _ => (None, written),
            };
        let number = rest.trim_end_matches(char::is_alphabetic);
        let (number, unit) = LengthUnit::of(&rest[number.len()..].to_lowercase())
            .map_or((rest, unit), |own| (number.trim_end(), Some(own)));
        let factor = unit
            .map_or(Ok(1.0), |unit| unit.in_grid_units(self.metres))
            .map_err(|cause| format!("{}: {cause}", quoted(written)))?;
        let plain = numeral::length_in(number, written, mark)?;
        let value: T = plain.parse().map_err(|_| format!("{} is out of range", quoted(written)))?;
        Ok(Length {
            value: if factor == 1.0 { value } else { value * T::rounded(DoubleDouble::from(factor)) },
            axis,
        })
    }

    /// The easting and northing of two lengths. Labels overrule their order.
    pub fn planar<T: Scalar>(&self, fields: [&str; 2], mark: Option<Mark>) -> Result<[T; 2], String> {
        let (first, second) =
            (self.length::<T>(fields[0], mark, None)?, self.length::<T>(fields[1], mark, None)?);
        match (first.axis, second.axis) {
            (Some(one), Some(other)) if one == other => Err("both lengths have the same letter".to_owned()),
            (Some(Axis::Latitude), _) | (_, Some(Axis::Longitude)) => Ok([second.value, first.value]),
            _ => Ok([first.value, second.value]),
        }
    }
}
