//! From the points of many rows to their results, through one call of the batch kernel.

use tm::{AxisOrder, Factors, GridPoint, Hemisphere, LatLon, Projection, Utm};
use tm_crs::{Coordinates, Place, Screen, Slip, Verdict};
use tm_jobs::numeral::{self, Mark};
use tm_jobs::text::quoted;

use super::link::{Link, Step};
use super::tally::Tally;
use crate::read::area::{ExpectedArea, Fit};
use crate::read::doubt::Doubt;
use crate::read::packed::Angles;
use crate::read::reader::{Point, Reader};
use crate::read::scalar::Scalar;
use tm_jobs::Flags;
use tm_model::Refusal;

pub type Method<T> = Box<dyn Projection<T> + Send + Sync>;

/// From latitudes and longitudes to the coordinates of `--crs`.
pub enum Target<T> {
    /// Where each point has its own zone, this is centred on longitude 0, and the points are moved there.
    Grid(Method<T>),
    /// A geographic system or Web Mercator, which has no convergence and no scale.
    Other(Box<Step>),
}

pub struct Projector<T> {
    pub reader: Reader,
    pub reverse: bool,
    pub link: Option<Link>,
    pub target: Target<T>,
    /// The quicker way for points in their own zones, unless a method was asked for.
    pub utm: Option<Utm>,
    pub writes_angles: bool,
    pub decimals: usize,
    pub screen: Screen,
    /// Whether a point far from an area of use is an error.
    pub strict: bool,
}

#[derive(Clone, Copy)]
pub struct Projected<T> {
    /// East and north. NaN for a point that failed.
    pair: [T; 2],
    factors: Factors<T>,
    /// On the datum of the input.
    place: Place,
}

fn place_of<T: Scalar>([lon, lat]: [T; 2]) -> Place {
    Place { lat: lat.to_f64(), lon: lon.to_f64() }
}

fn coordinates_of<T: Scalar>(point: &Point<T>) -> Coordinates {
    Coordinates { east: point.pair[0].to_f64(), north: point.pair[1].to_f64() }
}

fn no_factors<T: Scalar>() -> Factors<T> {
    Factors { convergence: T::from(f64::NAN), scale: T::from(f64::NAN) }
}

impl<T: Scalar> Target<T> {
    /// Each failure shows as NaN.
    fn apply(&self, reverse: bool, pairs: &mut [[T; 2]]) -> Vec<Factors<T>> {
        let mut factors = vec![no_factors(); pairs.len()];
        match self {
            Self::Grid(method) => {
                let wanted = Some(factors.as_mut_slice());
                let _failed = if reverse {
                    method.reverse_pairs(pairs, AxisOrder::LonLat, wanted)
                } else {
                    method.forward_pairs(pairs, AxisOrder::LonLat, wanted)
                };
            }
            Self::Other(step) => step.apply(reverse, pairs),
        }
        factors
    }

    fn point(&self, reverse: bool, [east, north]: [T; 2]) -> Result<([T; 2], Factors<T>), tm::Error> {
        match self {
            Self::Grid(method) if reverse => {
                let (found, factors) =
                    method.reverse_with_factors(GridPoint { easting: east, northing: north })?;
                Ok(([found.lon, found.lat], factors))
            }
            Self::Grid(method) => {
                let (found, factors) = method.forward_with_factors(LatLon { lat: north, lon: east })?;
                Ok(([found.easting, found.northing], factors))
            }
            Self::Other(step) => Ok((step.point(reverse, [east, north])?, no_factors())),
        }
    }
}

/// In degrees: a metre from the pole, which a rounded northing may pass.
const BESIDE_POLE: f64 = 89.999_99;

fn wrapped<T: Scalar>(lon: T) -> T {
    lon - 360.0 * (lon.to_f64() / 360.0).round_ties_even()
}

impl<T: Scalar> Projector<T> {
    pub fn has_factors(&self) -> bool {
        matches!(self.target, Target::Grid(_))
    }

    /// The point as the method takes it.
    #[inline]
    fn centred(&self, &Point { pair: [east, north], zone, .. }: &Point<T>) -> [T; 2] {
        match zone.map(|written| written.zone) {
            None => [east, north],
            Some(zone) if self.reverse => {
                [east - zone.false_origin().easting, north - zone.false_origin().northing]
            }
            Some(zone) => [wrapped(east) - zone.central_meridian(), north],
        }
    }

    /// Moves a result back from longitude 0 to the point's own zone.
    #[inline]
    fn placed(&self, point: &Point<T>, [east, north]: [T; 2]) -> [T; 2] {
        match point.zone.map(|written| written.zone) {
            None => [east, north],
            Some(zone) if self.reverse => [wrapped(east + zone.central_meridian()), north],
            Some(zone) => [east + zone.false_origin().easting, north + zone.false_origin().northing],
        }
    }

    /// Without a link, a point's place is its input or its result.
    #[inline]
    fn unlinked(&self, point: &Point<T>, pair: [T; 2], factors: Factors<T>) -> Projected<T> {
        Projected { pair, factors, place: place_of(if self.reverse { pair } else { point.pair }) }
    }

    pub fn project<'a>(
        &self,
        points: impl Iterator<Item = &'a Point<T>> + Clone,
    ) -> std::vec::IntoIter<Projected<T>> {
        if let Some(utm) = &self.utm {
            return self.in_zones(utm, points).into_iter();
        }
        let mut pairs: Vec<[T; 2]> = points.clone().map(|point| self.centred(point)).collect();
        let Some(link) = &self.link else {
            let factors = self.target.apply(self.reverse, &mut pairs);
            let result =
                |(index, point)| self.unlinked(point, self.placed(point, pairs[index]), factors[index]);
            return Vec::from_iter(points.enumerate().map(result)).into_iter();
        };
        let (factors, places);
        if self.reverse {
            factors = self.target.apply(true, &mut pairs);
            places = pairs.clone();
            link.shift.apply(true, &mut pairs);
            link.unproject.apply(true, &mut pairs);
        } else {
            link.unproject.apply(false, &mut pairs);
            places = pairs.clone();
            link.shift.apply(false, &mut pairs);
            factors = self.target.apply(false, &mut pairs);
        }
        let result = |index: usize| Projected {
            pair: pairs[index],
            factors: factors[index],
            place: place_of(places[index]),
        };
        Vec::from_iter((0..pairs.len()).map(result)).into_iter()
    }

    fn in_zones<'a>(
        &self,
        utm: &Utm,
        points: impl Iterator<Item = &'a Point<T>> + Clone,
    ) -> Vec<Projected<T>> {
        let [east, north] =
            [0, 1].map(|axis| Vec::from_iter(points.clone().map(|point| point.pair[axis].to_f64())));
        let zones: Vec<_> = points.clone().map(|point| point.zone.map(|written| written.zone)).collect();
        let mut results = [(); 4].map(|()| vec![f64::NAN; zones.len()]);
        let [x, y, convergence, scale] = results.each_mut().map(Vec::as_mut_slice);
        let factors = Some(Factors { convergence, scale });
        let _ = if self.reverse {
            utm.reverse_slices(
                GridPoint { easting: &east, northing: &north },
                &zones,
                LatLon { lat: y, lon: x },
                factors,
            )
        } else {
            utm.forward_slices_in(
                LatLon { lat: &north, lon: &east },
                &zones,
                GridPoint { easting: x, northing: y },
                factors,
            )
        };
        // Far outside its zone the series loses digits, so the usual method takes such a point.
        let is_far = |index: usize| self.reverse && (east[index] - 500e3).abs() > 3000e3;
        let result = |(index, point): (usize, &Point<T>)| {
            let [x, y, convergence, scale] = results
                .each_ref()
                .map(|column| T::from(if is_far(index) { f64::NAN } else { column[index] }));
            self.unlinked(point, [x, y], Factors { convergence, scale })
        };
        points.enumerate().map(result).collect()
    }

    /// One point by the usual method, which tells why it fails.
    fn alone(&self, point: &Point<T>) -> Result<Projected<T>, tm::Error> {
        let Some(link) = &self.link else {
            let (pair, factors) = self.target.point(self.reverse, self.centred(point))?;
            return Ok(self.unlinked(point, self.placed(point, pair), factors));
        };
        if self.reverse {
            let (angles, factors) = self.target.point(true, point.pair)?;
            let pair = link.unproject.point(true, link.shift.point(true, angles)?)?;
            return Ok(Projected { pair, factors, place: place_of(angles) });
        }
        let angles = link.unproject.point(false, point.pair)?;
        let (pair, factors) = self.target.point(false, link.shift.point(false, angles)?)?;
        Ok(Projected { pair, factors, place: place_of(angles) })
    }

    /// Where coordinates of the input lie, on its own datum.
    fn locate(&self, given: Coordinates) -> Option<Place> {
        let pair = [given.east, given.north].map(T::from);
        match &self.link {
            _ if !self.reader.is_planar => Some(given.as_place()),
            Some(link) if !self.reverse => link.unproject.point(false, pair).ok().map(place_of),
            _ => self.target.point(true, pair).ok().map(|(angles, _)| place_of(angles)),
        }
    }

    fn slip_in_zone(&self, point: &Point<T>) -> Option<Slip> {
        if !self.reverse {
            return None;
        }
        let zone = point.zone?;
        Slip::in_utm_zone(coordinates_of(point), zone.zone.number())
    }

    /// Why a point could not be projected. A slip that explains it is the real cause.
    fn refusal(&self, point: &Point<T>, error: tm::Error) -> String {
        let given = coordinates_of(point);
        let place = self.locate(given);
        let slip =
            self.slip_in_zone(point).or_else(|| self.screen.slip(given, place, |other| self.locate(other)));
        let cause = if !self.reader.as_given {
            point.doubt.map(Doubt::cause).or(slip.map(|slip| slip.to_string()))
        } else {
            None
        };
        let atlas = self.link.as_ref().and_then(|link| link.atlas.as_ref());
        let unshifted = match error {
            tm::Error::NoShiftHere | tm::Error::DisputedShift => {
                atlas.zip(place).and_then(|(atlas, place)| atlas.refusal(place))
            }
            _ => None,
        };
        match (unshifted, cause) {
            (Some(_), Some(cause)) => cause,
            (Some(unshifted), None) => unshifted.worded(&Flags),
            (None, Some(cause)) => format!("{error}; {cause}"),
            (None, None) => error.to_string(),
        }
    }

    /// Refuses a point that is probably wrong, and counts one that is only far away.
    fn judge(&self, point: &Point<T>, place: Place, tally: &mut Tally) -> Result<(), String> {
        let unless_given = |cause: String| Err(format!("{cause}; --as-given takes the point as it is"));
        let as_given = self.reader.as_given;
        if !as_given && let Some(doubt) = point.doubt {
            return unless_given(doubt.cause());
        }
        if !as_given && let Some(slip) = self.slip_in_zone(point) {
            return unless_given(slip.to_string());
        }
        let zone = point
            .zone
            .map(|written| written.zone.number())
            .or(self.reader.own_zone.map(|(number, _)| number));
        if let Some(zone) = zone
            && self.reader.is_planar
            && wrapped(place.lon - (f64::from(zone) * 6.0 - 183.0)).abs() > 90.0
            && place.lat.abs() < BESIDE_POLE
        {
            return Err("the northing is beyond the pole".to_owned());
        }
        if !as_given && point.band.is_some_and(|band| band.contradicts(place.lat)) {
            return unless_given(Doubt::OtherBand.cause());
        }
        // `--angles degrees` vouches for a longitude of any size.
        let is_vouched =
            self.reader.angles == Some(Angles::Degrees) && Slip::is_wild_longitude(point.pair[0].to_f64());
        match self
            .screen
            .judge(coordinates_of(point), place, as_given || is_vouched, |other| self.locate(other))
        {
            Verdict::Usual => {}
            Verdict::Slip(slip) => return unless_given(slip.to_string()),
            Verdict::Distant(area) if self.strict => {
                return Err(format!("the point is {}", self.screen.outside(area)));
            }
            Verdict::Distant(area) => tally.distant.add(area, 1),
        }
        if let Some(atlas) = self.link.as_ref().and_then(|link| link.atlas.as_ref()) {
            tally.shifts.add(atlas.choose(place), 1);
        }
        Ok(())
    }

    /// Whether the two systems measure heights differently.
    pub fn changes_heights(&self) -> bool {
        self.link.as_ref().is_some_and(|link| link.height_factor != Ok(1.0))
    }

    /// A height of the input, as the other system measures it.
    pub fn height(&self, written: &str, mark: Option<Mark>) -> Result<f64, String> {
        let factor = self.link.as_ref().map_or(Ok(1.0), |link| link.height_factor.clone())?;
        let plain = numeral::length(written, mark).ok().and_then(|plain| plain.parse::<f64>().ok());
        let value = plain.filter(|value| value.is_finite()).ok_or_else(|| {
            format!("the height {} must be a plain number, in the unit of its system", quoted(written))
        })?;
        Ok(if self.reverse { value / factor } else { value * factor })
    }

    /// Appends the results of a point, or says why there are none.
    pub fn write(
        &self,
        point: &Point<T>,
        projected: Option<Projected<T>>,
        separator: u8,
        out: &mut Vec<u8>,
        tally: &mut Tally,
    ) -> Result<(), String> {
        let Projected { pair: [east, north], factors, place } = match projected {
            Some(projected) if !projected.pair[0].to_f64().is_nan() => projected,
            _ => self.alone(point).map_err(|error| self.refusal(point, error))?,
        };
        self.judge(point, place, tally)?;
        let [first, second] =
            if self.writes_angles && !self.reader.longitude_first { [north, east] } else { [east, north] };
        let decimals = if self.writes_angles { self.decimals + 5 } else { self.decimals };
        first.write_fixed(decimals, out);
        out.push(separator);
        second.write_fixed(decimals, out);
        if !self.has_factors() {
            return Ok(());
        }
        out.push(separator);
        if !self.reverse
            && let Some(zone) = point.zone.map(|written| written.zone)
        {
            out.extend_from_slice(itoa::Buffer::new().format(zone.number()).as_bytes());
            out.extend_from_slice(if zone.hemisphere() == Hemisphere::North { b"north" } else { b"south" });
            out.push(separator);
        }
        let start = out.len();
        factors.convergence.write_fixed(self.decimals + 6, out);
        if out[start] == b'-' && out[start + 1..].iter().all(|byte| b"0.".contains(byte)) {
            out.remove(start);
        }
        out.push(separator);
        factors.scale.write_fixed(self.decimals + 6, out);
        Ok(())
    }
}

impl<T: Scalar> ExpectedArea for Projector<T> {
    fn is_known(&self) -> bool {
        self.screen.area().is_some()
    }

    fn fit(&self, [east, north]: [f64; 2]) -> Fit {
        let Some(place) = self.locate(Coordinates { east, north }) else { return Fit::Far };
        match self.screen.area() {
            _ if place.lat.abs() > 90.0 || place.lon.abs() > 360.0 => Fit::Far,
            Some(area) if area.holds(place) => Fit::Inside,
            Some(area) if !area.is_near(place) => Fit::Far,
            _ => Fit::Near,
        }
    }
}
