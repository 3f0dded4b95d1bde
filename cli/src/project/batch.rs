//! From the fields of many rows to their results, through one call of the batch kernel.

use std::io::Write;

use tm::crs::{Area, Misplacement, Strays};
use tm::{AxisOrder, Factors, GridPoint, LatLon, Projection, Zone};

use super::scalar::Scalar;
use crate::failure::quoted;
use crate::input::angle::{self, Angle, Axis};
use crate::input::numeral::{self, Mark};

pub type Method<T> = Box<dyn Projection<T> + Send + Sync>;

pub struct Projector<T> {
    pub method: Method<T>,
    pub reverse: bool,
    pub longitude_first: bool,
    /// The method is centred on longitude 0, and each point is moved there from its own UTM zone.
    pub every_zone: bool,
    pub decimals: usize,
    pub area: Option<Area>,
    /// Whether a point far outside the area is an error.
    pub strict: bool,
}

/// `[longitude, latitude]` or `[easting, northing]`, as the method takes it.
#[derive(Clone, Copy)]
pub struct Point<T> {
    pair: [T; 2],
    zone: Option<Zone>,
}

pub struct Projected<T> {
    pairs: Vec<[T; 2]>,
    factors: Vec<Factors<T>>,
}

/// A plain decimal, which is nearly every field, by the shortest way.
pub fn plain<T: Scalar>(field: &[u8]) -> Option<T> {
    field.last().filter(|last| last.is_ascii_digit()).and_then(|_| str::from_utf8(field).ok()?.parse().ok())
}

fn degrees<T: Scalar>(angle: Angle) -> T {
    if angle.negative { -T::rounded(angle.size) } else { T::rounded(angle.size) }
}

fn wrapped<T: Scalar>(lon: T) -> T {
    lon - 360.0 * (lon.to_f64() / 360.0).round_ties_even()
}

impl<T: Scalar> Projector<T> {
    pub fn reads_zone(&self) -> bool {
        self.every_zone && self.reverse
    }

    /// The point of two numbers in the order of the input. Not for input with a zone.
    pub fn point(&self, first: T, second: T) -> Result<Point<T>, String> {
        let pair = if self.reverse || self.longitude_first { [first, second] } else { [second, first] };
        self.centred(pair)
    }

    fn centred(&self, [lon, lat]: [T; 2]) -> Result<Point<T>, String> {
        if !self.every_zone {
            return Ok(Point { pair: [lon, lat], zone: None });
        }
        let zone =
            Zone::containing(LatLon { lat: lat.to_f64(), lon: lon.to_f64() }).map_err(|e| e.to_string())?;
        Ok(Point { pair: [wrapped(lon) - zone.central_meridian(), lat], zone: Some(zone) })
    }

    /// The point of two angles in the order of the input. Hemisphere letters overrule that order.
    pub fn geographic(&self, first: &str, second: &str) -> Result<Point<T>, String> {
        let (first, second) = (angle::parse(first)?, angle::parse(second)?);
        let longitude_first = match (first.axis, second.axis) {
            (Some(one), Some(other)) if one == other => {
                return Err(format!("both angles are {}s", format!("{one:?}").to_lowercase()));
            }
            (Some(axis), _) => axis == Axis::Longitude,
            (_, Some(axis)) => axis == Axis::Latitude,
            (None, None) => self.longitude_first,
        };
        self.centred(if longitude_first { [first, second] } else { [second, first] }.map(degrees))
    }

    pub fn planar(
        &self,
        fields: [&str; 2],
        zone: Option<&str>,
        mark: Option<Mark>,
    ) -> Result<Point<T>, String> {
        let length = |field: &str| {
            numeral::length(field, mark)?
                .parse::<T>()
                .map_err(|_| format!("{} is out of range", quoted(field)))
        };
        let (easting, northing) = (length(fields[0])?, length(fields[1])?);
        let zone =
            zone.map(|text| text.parse::<Zone>().map_err(|error| format!("{}: {error}", quoted(text))));
        let zone = zone.transpose()?;
        let pair =
            zone.map(Zone::false_origin).map(|origin| [easting - origin.easting, northing - origin.northing]);
        Ok(Point { pair: pair.unwrap_or([easting, northing]), zone })
    }

    pub fn project<'a>(&self, points: impl Iterator<Item = &'a Point<T>>) -> Projected<T> {
        let mut pairs: Vec<[T; 2]> = points.map(|point| point.pair).collect();
        let nan = T::from(f64::NAN);
        let mut factors = vec![Factors { convergence: nan, scale: nan }; pairs.len()];
        // The lengths are equal, and each failure shows as NaN.
        let _ = if self.reverse {
            self.method.reverse_pairs(&mut pairs, AxisOrder::LonLat, Some(&mut factors))
        } else {
            self.method.forward_pairs(&mut pairs, AxisOrder::LonLat, Some(&mut factors))
        };
        Projected { pairs, factors }
    }

    /// Appends the results of the `index`-th point, or says why there are none.
    pub fn write(
        &self,
        point: &Point<T>,
        all: &Projected<T>,
        index: usize,
        separator: u8,
        out: &mut Vec<u8>,
        strays: &mut Strays,
    ) -> Result<(), String> {
        let ([east, north], factors) = (all.pairs[index], all.factors[index]);
        if east.to_f64().is_nan() {
            let advice = self.area.as_ref().map(|area| self.explain(area, point).to_string());
            return Err(self.reason(point) + &advice.unwrap_or_default());
        }
        let [lon, lat] = if self.reverse { [east, north] } else { point.pair }.map(T::to_f64);
        if let Some(area) = self.area.as_ref().filter(|area| !area.is_near([lat, lon])) {
            let cause = self.explain(area, point);
            if self.strict {
                return Err(format!("the point is far outside {area}{cause}"));
            }
            strays.add(cause);
        }
        let (pair, decimals) = if self.reverse {
            let lon = point.zone.map_or(east, |zone| wrapped(east + zone.central_meridian()));
            (if self.longitude_first { [lon, north] } else { [north, lon] }, self.decimals + 5)
        } else {
            let moved = |origin: GridPoint| [east + origin.easting, north + origin.northing];
            (point.zone.map(Zone::false_origin).map_or([east, north], moved), self.decimals)
        };
        for value in pair {
            value.write_fixed(decimals, out);
            out.push(separator);
        }
        if let Some(zone) = point.zone.filter(|_| !self.reverse) {
            let _ = write!(out, "{zone}{}", char::from(separator));
        }
        factors.convergence.write_fixed(self.decimals + 6, out);
        out.push(separator);
        factors.scale.write_fixed(self.decimals + 6, out);
        Ok(())
    }

    fn explain(&self, area: &Area, point: &Point<T>) -> Misplacement {
        let [east, north] = point.pair.map(T::to_f64);
        let reverse = |[easting, northing]: [f64; 2]| {
            let found =
                self.method.reverse(GridPoint { easting: easting.into(), northing: northing.into() }).ok()?;
            Some([found.lat, found.lon].map(T::to_f64))
        };
        if self.reverse {
            area.explain_grid([east, north], reverse)
        } else {
            area.explain_geographic([north, east])
        }
    }

    fn reason(&self, &Point { pair: [east, north], .. }: &Point<T>) -> String {
        let error = if self.reverse {
            self.method.reverse_with_factors(GridPoint { easting: east, northing: north }).err()
        } else {
            self.method.forward_with_factors(LatLon { lat: north, lon: east }).err()
        };
        error.unwrap_or(tm::Error::Singular).to_string()
    }
}
