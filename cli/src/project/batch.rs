//! From the points of many rows to their results, through one call of the batch kernel.

use tm::crs::{Area, Misplacement};
use tm::{AxisOrder, Factors, GridPoint, Hemisphere, LatLon, Projection, Utm};

use super::doubt::{Doubt, Doubts};
use super::reader::{Point, Reader};
use super::scalar::Scalar;

pub type Method<T> = Box<dyn Projection<T> + Send + Sync>;

pub struct Projector<T> {
    pub reader: Reader,
    /// Where each point has its own zone, this is centred on longitude 0, and the points are moved there.
    pub method: Method<T>,
    /// The quicker way for those, unless a method was asked for.
    pub utm: Option<Utm>,
    pub decimals: usize,
    pub area: Option<Area>,
    /// Whether a doubt is an error.
    pub strict: bool,
}

/// East, north, convergence and scale; NaN for a point that failed.
pub type Projected<T> = [T; 4];

fn wrapped<T: Scalar>(lon: T) -> T {
    lon - 360.0 * (lon.to_f64() / 360.0).round_ties_even()
}

impl<T: Scalar> Projector<T> {
    /// The point as the method takes it.
    fn centred(&self, &Point { pair: [east, north], zone, .. }: &Point<T>) -> [T; 2] {
        match zone.map(|written| written.zone) {
            None => [east, north],
            Some(zone) if self.reader.reverse => {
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
    ) -> Projected<T> {
        match point.zone.map(|written| written.zone) {
            None => [east, north, convergence, scale],
            Some(zone) if self.reader.reverse => {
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
        let nan = T::from(f64::NAN);
        let mut factors = vec![Factors { convergence: nan, scale: nan }; pairs.len()];
        // The lengths are equal, and each failure shows as NaN.
        let _ = if self.reader.reverse {
            self.method.reverse_pairs(&mut pairs, AxisOrder::LonLat, Some(&mut factors))
        } else {
            self.method.forward_pairs(&mut pairs, AxisOrder::LonLat, Some(&mut factors))
        };
        Vec::from_iter(
            points.zip(pairs).zip(factors).map(|((point, pair), factors)| self.placed(point, pair, factors)),
        )
        .into_iter()
    }

    fn in_zones<'a>(
        &self,
        utm: &Utm,
        points: impl Iterator<Item = &'a Point<T>> + Clone,
    ) -> Vec<Projected<T>> {
        let [east, north] =
            [0, 1].map(|axis| Vec::from_iter(points.clone().map(|point| point.pair[axis].to_f64())));
        let zones: Vec<_> = points.map(|point| point.zone.map(|written| written.zone)).collect();
        let mut results = [(); 4].map(|()| vec![f64::NAN; zones.len()]);
        let [x, y, convergence, scale] = results.each_mut().map(Vec::as_mut_slice);
        let factors = Some(Factors { convergence, scale });
        let _ = if self.reader.reverse {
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
        let is_far = |index: usize| self.reader.reverse && (east[index] - 500e3).abs() > 3000e3;
        (0..zones.len())
            .map(|index| {
                results.each_ref().map(|column| T::from(if is_far(index) { f64::NAN } else { column[index] }))
            })
            .collect()
    }

    /// One point by the usual method, which tells why it fails.
    fn alone(&self, point: &Point<T>) -> Result<Projected<T>, tm::Error> {
        let [east, north] = self.centred(point);
        let (pair, factors) = if self.reader.reverse {
            self.method
                .reverse_with_factors(GridPoint { easting: east, northing: north })
                .map(|(found, factors)| ([found.lon, found.lat], factors))?
        } else {
            self.method
                .forward_with_factors(LatLon { lat: north, lon: east })
                .map(|(found, factors)| ([found.easting, found.northing], factors))?
        };
        Ok(self.placed(point, pair, factors))
    }

    /// The `[latitude, longitude]` of a pair, east and north, as the input has it.
    pub fn position(&self, [east, north]: [f64; 2]) -> Option<[f64; 2]> {
        if !self.reader.reverse {
            return Some([north, east]);
        }
        let found = self.method.reverse(GridPoint { easting: east.into(), northing: north.into() }).ok()?;
        Some([found.lat, found.lon].map(T::to_f64))
    }

    fn explain(&self, area: &Area, point: &Point<T>) -> Misplacement {
        let [east, north] = point.pair.map(T::to_f64);
        if self.reader.reverse {
            area.explain_grid([east, north], |pair| self.position(pair))
        } else {
            area.explain_geographic([north, east])
        }
    }

    fn refusal(&self, point: &Point<T>, error: tm::Error) -> String {
        let prefix = point.zone.map_or(0.0, |written| f64::from(written.zone.number()));
        let advice = match (&self.area, point.doubt) {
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
        let other_band =
            || point.zone.filter(|written| written.contradicts_latitude(lat)).map(|_| Doubt::OtherBand);
        if let Some(doubt) = point.doubt.or_else(other_band) {
            if self.strict {
                return Err(doubt.cause());
            }
            doubts.add(doubt, line);
        }
        if let Some(area) = self.area.as_ref().filter(|area| !area.is_near([lat, lon])) {
            let cause = self.explain(area, point);
            if self.strict {
                return Err(format!("the point is far outside {area}{cause}"));
            }
            doubts.strays.add(cause);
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
        let projected = projected.filter(|[east, ..]| !east.to_f64().is_nan());
        let [east, north, convergence, scale] =
            projected.map_or_else(|| self.alone(point).map_err(|error| self.refusal(point, error)), Ok)?;
        let Reader { reverse, longitude_first, .. } = self.reader;
        self.judge(point, if reverse { [east, north] } else { point.pair }.map(T::to_f64), tally)?;
        for value in if reverse && !longitude_first { [north, east] } else { [east, north] } {
            value.write_fixed(if reverse { self.decimals + 5 } else { self.decimals }, out);
            out.push(separator);
        }
        if let Some(zone) = point.zone.map(|written| written.zone).filter(|_| !reverse) {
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
