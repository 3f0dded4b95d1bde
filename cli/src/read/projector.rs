//! From the points of many rows to their results, through one call of the batch kernel.

use tm::{AxisOrder, Coordinates, Factors, GridPoint, Hemisphere, LatLon, Projection, Transform, Utm};
use tm_crs::{Area, Misplacement, Passage};

use super::doubt::{Doubt, Doubts};
use super::reader::{Point, Reader};
use super::scalar::Scalar;

/// From the positions of `--from` to latitudes and longitudes on the grid's datum.
pub struct Lead {
    transform: Transform,
    /// Whether those positions are eastings and northings.
    pub is_planar: bool,
}

impl Lead {
    pub fn new(passage: &Passage) -> Result<Self, tm_crs::Error> {
        let (from, own) = (Coordinates::from(passage.from()), Coordinates::from(passage.to()).ellipsoid());
        let transform = Transform::with_shift_of(passage, from, Coordinates::Geographic(own))?;
        Ok(Self { transform, is_planar: !matches!(from, Coordinates::Geographic(_)) })
    }

    fn apply<T: Scalar>(&self, reverse: bool, pairs: &mut [[T; 2]]) {
        let mut plain = Vec::from_iter(pairs.iter().map(|pair| pair.map(T::to_f64)));
        let _failed = if reverse {
            self.transform.reverse_pairs(&mut plain)
        } else {
            self.transform.forward_pairs(&mut plain)
        };
        pairs.iter_mut().zip(plain).for_each(|(pair, plain)| *pair = plain.map(T::from));
    }
}

pub type Method<T> = Box<dyn Projection<T> + Send + Sync>;

pub struct Projector<T> {
    pub reader: Reader,
    pub reverse: bool,
    pub lead: Option<Lead>,
    /// Where each point has its own zone, this is centred on longitude 0, and the points are moved there.
    pub method: Method<T>,
    /// The quicker way for those, unless a method was asked for.
    pub utm: Option<Utm>,
    pub decimals: usize,
    /// Where points are expected: that of the input first, then any of another grid and of the datum shift.
    pub areas: Vec<Area>,
    /// Whether a doubt is an error.
    pub strict: bool,
}

/// East, north, convergence and scale, which are NaN for a point that failed; and its longitude and latitude.
pub type Projected<T> = ([T; 4], [T; 2]);

/// In degrees: a metre from the pole, which a rounded northing may pass.
const BESIDE_POLE: f64 = 89.999_99;

fn wrapped<T: Scalar>(lon: T) -> T {
    lon - 360.0 * (lon.to_f64() / 360.0).round_ties_even()
}

impl<T: Scalar> Projector<T> {
    pub fn writes_angles(&self) -> bool {
        self.reverse && self.lead.as_ref().is_none_or(|lead| !lead.is_planar)
    }

    /// The point as the method takes it.
    fn centred(&self, &Point { pair: [east, north], zone, .. }: &Point<T>) -> [T; 2] {
        match zone.map(|written| written.zone) {
            None => [east, north],
            Some(zone) if self.reverse => {
                [east - zone.false_origin().easting, north - zone.false_origin().northing]
            }
            Some(zone) => [wrapped(east) - zone.central_meridian(), north],
        }
    }

    fn placed(
        &self,
        point: &Point<T>,
        [east, north]: [T; 2],
        Factors { convergence, scale }: Factors<T>,
    ) -> [T; 4] {
        match point.zone.map(|written| written.zone) {
            None => [east, north, convergence, scale],
            Some(zone) if self.reverse => {
                [wrapped(east + zone.central_meridian()), north, convergence, scale]
            }
            Some(zone) => {
                [east + zone.false_origin().easting, north + zone.false_origin().northing, convergence, scale]
            }
        }
    }

    pub fn project<'a>(
        &self,
        points: impl Iterator<Item = &'a Point<T>> + Clone,
    ) -> std::vec::IntoIter<Projected<T>> {
        if let Some(utm) = &self.utm {
            return self.in_zones(utm, points).into_iter();
        }
        let mut pairs: Vec<[T; 2]> = points.clone().map(|point| self.centred(point)).collect();
        self.lead.iter().filter(|_| !self.reverse).for_each(|lead| lead.apply(false, &mut pairs));
        let (nan, mut angles) = (T::from(f64::NAN), self.lead.as_ref().map(|_| pairs.clone()));
        let mut factors = vec![Factors { convergence: nan, scale: nan }; pairs.len()];
        // The lengths are equal, and each failure shows as NaN.
        let _ = if self.reverse {
            self.method.reverse_pairs(&mut pairs, AxisOrder::LonLat, Some(&mut factors))
        } else {
            self.method.forward_pairs(&mut pairs, AxisOrder::LonLat, Some(&mut factors))
        };
        if let Some(lead) = self.lead.as_ref().filter(|_| self.reverse) {
            angles = Some(pairs.clone());
            lead.apply(true, &mut pairs);
        }
        let result = |(index, point): (usize, &Point<T>)| {
            let found = self.placed(point, pairs[index], factors[index]);
            self.located(point, found, angles.as_ref().map(|angles| angles[index]))
        };
        Vec::from_iter(points.enumerate().map(result)).into_iter()
    }

    /// Without a lead, a point's latitude and longitude are its input or its result.
    fn located(&self, point: &Point<T>, found: [T; 4], angles: Option<[T; 2]>) -> Projected<T> {
        (found, angles.unwrap_or(if self.reverse { [found[0], found[1]] } else { point.pair }))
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
        points
            .enumerate()
            .map(|(index, point)| {
                self.located(
                    point,
                    results
                        .each_ref()
                        .map(|column| T::from(if is_far(index) { f64::NAN } else { column[index] })),
                    None,
                )
            })
            .collect()
    }

    /// One point by the usual method, which tells why it fails.
    fn alone(&self, point: &Point<T>) -> Result<Projected<T>, tm::Error> {
        let led = |reverse: bool, pair: [T; 2]| match self.lead.as_ref().filter(|_| reverse == self.reverse) {
            Some(lead) if reverse => {
                lead.transform.reverse(pair.map(T::to_f64)).map(|found: [f64; 2]| found.map(T::from))
            }
            Some(lead) => {
                lead.transform.forward(pair.map(T::to_f64)).map(|found: [f64; 2]| found.map(T::from))
            }
            None => Ok(pair),
        };
        let given @ [east, north] = led(false, self.centred(point))?;
        let (pair, factors) = if self.reverse {
            self.method
                .reverse_with_factors(GridPoint { easting: east, northing: north })
                .map(|(found, factors)| ([found.lon, found.lat], factors))?
        } else {
            self.method
                .forward_with_factors(LatLon { lat: north, lon: east })
                .map(|(found, factors)| ([found.easting, found.northing], factors))?
        };
        let angles = self.lead.as_ref().map(|_| if self.reverse { pair } else { given });
        Ok(self.located(point, self.placed(point, led(true, pair)?, factors), angles))
    }

    /// The `[latitude, longitude]` of a pair, east and north, as the input has it.
    pub fn position(&self, [east, north]: [f64; 2]) -> Option<[f64; 2]> {
        match &self.lead {
            _ if !self.reader.is_planar => return Some([north, east]),
            Some(lead) if !self.reverse => {
                return lead.transform.forward([east, north]).ok().map(|at: LatLon| [at.lat, at.lon]);
            }
            _ => {}
        }
        let found = self.method.reverse(GridPoint { easting: east.into(), northing: north.into() }).ok()?;
        Some([found.lat, found.lon].map(T::to_f64))
    }

    /// How well a pair suits the area of use: 0 if it is far from it or no position, 1 if near, and 2 if inside.
    pub fn fit(&self, pair: [f64; 2]) -> u8 {
        let position = self.position(pair).filter(|[lat, lon]| lat.abs() <= 90.0 && lon.abs() <= 360.0);
        let within = |area: &Area, at: [f64; 2]| u8::from(area.is_near(at)) + u8::from(area.holds(at));
        position.map_or(0, |at| self.areas.first().map_or(1, |area| within(area, at)))
    }

    fn explain(&self, area: &Area, point: &Point<T>) -> Misplacement {
        let [east, north] = point.pair.map(T::to_f64);
        if self.reader.is_planar {
            area.explain_grid([east, north], |pair| self.position(pair))
        } else {
            area.explain_geographic([north, east])
        }
    }

    fn refusal(&self, point: &Point<T>, error: tm::Error) -> String {
        let prefix = point.zone.map_or(0.0, |written| f64::from(written.zone.number()));
        let advice = match (self.areas.first(), point.doubt) {
            (_, Some(doubt)) => format!("; {}", doubt.cause()),
            (Some(area), _) => self.explain(area, point).to_string(),
            _ if prefix > 0.0 && (point.pair[0].to_f64() / 1e6).floor() == prefix => {
                "; remove the zone prefix from the easting".to_owned()
            }
            _ => String::new(),
        };
        format!("{error}{advice}")
    }

    /// Counts what is doubtful about a point on a line, or refuses it.
    fn judge(
        &self,
        point: &Point<T>,
        [lon, lat]: [f64; 2],
        (doubts, line): (&mut Doubts, usize),
    ) -> Result<(), String> {
        let zone = point.zone.map(|written| written.zone.number());
        if let Some(zone) =
            zone.or(self.reader.own_zone.map(|(number, _)| number)).filter(|_| self.reader.is_planar)
            && wrapped(lon - (f64::from(zone) * 6.0 - 183.0)).abs() > 90.0
            && lat.abs() < BESIDE_POLE
        {
            return Err("the northing is beyond the pole".to_owned());
        }
        let other_band =
            || point.zone.filter(|written| written.contradicts_latitude(lat)).map(|_| Doubt::OtherBand);
        // Beside the origin of a grid without a false easting, such numbers are a position like any other.
        let [east, north] = point.pair.map(|value| value.to_f64().abs());
        let are_degrees = self.reader.is_planar
            && east.max(north) <= 180.0
            && east.min(north) <= 90.0
            && east.max(north) > 0.0;
        let is_odd = |area: &Area| !area.holds([lat, lon]) || area.false_easting() != 0.0;
        let in_degrees = || {
            (are_degrees && (self.reader.every_zone || self.areas.first().is_some_and(is_odd)))
                .then_some(Doubt::Degrees)
        };
        if let Some(doubt) = point.doubt.or_else(in_degrees).or_else(other_band) {
            if self.strict {
                return Err(doubt.cause());
            }
            doubts.add(doubt, line);
        }
        // One warning is enough for a point.
        if let Some((place, area)) = self.areas.iter().enumerate().find(|(_, area)| !area.is_near([lat, lon]))
        {
            let cause = if place == 0 { self.explain(area, point) } else { Misplacement::Unexplained };
            if self.strict {
                return Err(format!("the point is {} {area}{cause}", area.outside()));
            }
            doubts.strays[place].add(cause);
        }
        Ok(())
    }

    /// Appends the results of a point, or says why there are none.
    pub fn write(
        &self,
        point: &Point<T>,
        projected: Option<Projected<T>>,
        separator: u8,
        out: &mut Vec<u8>,
        tally: (&mut Doubts, usize),
    ) -> Result<(), String> {
        let projected = projected.filter(|([east, ..], _)| !east.to_f64().is_nan());
        let ([east, north, convergence, scale], angles) =
            projected.map_or_else(|| self.alone(point).map_err(|error| self.refusal(point, error)), Ok)?;
        self.judge(point, angles.map(T::to_f64), tally)?;
        for value in
            if self.writes_angles() && !self.reader.longitude_first { [north, east] } else { [east, north] }
        {
            value.write_fixed(if self.writes_angles() { self.decimals + 5 } else { self.decimals }, out);
            out.push(separator);
        }
        if let Some(zone) = point.zone.map(|written| written.zone).filter(|_| !self.reverse) {
            out.extend_from_slice(itoa::Buffer::new().format(zone.number()).as_bytes());
            out.extend_from_slice(if zone.hemisphere() == Hemisphere::North { b"north" } else { b"south" });
            out.push(separator);
        }
        let start = out.len();
        convergence.write_fixed(self.decimals + 6, out);
        if out[start] == b'-' && out[start + 1..].iter().all(|byte| b"0.".contains(byte)) {
            out.remove(start);
        }
        out.push(separator);
        scale.write_fixed(self.decimals + 6, out);
        Ok(())
    }
}
