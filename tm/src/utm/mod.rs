//! The Universal Transverse Mercator system.

mod own_zones;
mod zone;

pub use zone::{Hemisphere, Zone};

use crate::batch::{BLOCK, Columns, Direction, Leftovers, check_length};
use crate::error::attempt;
use crate::kernel::Kernel;
use crate::mesh::Mesh;
use crate::near::Near;
use crate::sorted::CHUNK;
use crate::{Ellipsoid, Error, Factors, Grid, GridPoint, LatLon, Projection, Series, VectorLevel, angle};

/// All the zones at once, for points that each have their own.
///
/// Within 3.5° of a zone's meridian, on any of the Earth's ellipsoids, it uses polynomials that are quicker
/// than the series and as accurate. The series takes all other points.
///
/// ```
/// use tm::{LatLon, Utm};
///
/// let (zone, point) = Utm::WGS84.forward(LatLon { lat: 60.0, lon: 3.0 })?;
/// assert_eq!(zone.to_string(), "32north");
/// assert!((Utm::WGS84.reverse(zone, point)?.lon - 3.0).abs() < 1e-13);
/// # Ok::<(), tm::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Utm {
    /// On the meridian 0, without a false origin.
    series: Series,
    near: Option<Near>,
    level: Option<VectorLevel>,
}

/// One zone of [`Utm`] as a [`Projection`], with all its batch calls. It takes points outside the zone too.
#[derive(Clone, Copy, Debug)]
pub struct UtmZone {
    utm: Utm,
    zone: Zone,
}

/// From a zone's coordinates to those of the series.
fn centred(direction: Direction, zone: Zone, [east, north]: [f64; 2]) -> [f64; 2] {
    let (meridian, origin) = (zone.central_meridian(), zone.false_origin());
    match direction {
        Direction::Forward if east.abs() > angle::MAX_LONGITUDE => [east, north],
        Direction::Forward => [(east - angle::whole_turns(east - meridian)) - meridian, north],
        Direction::Reverse => [east - origin.easting, north - origin.northing],
    }
}

/// From the results of the series to those of a zone.
fn placed(direction: Direction, zone: Zone, [east, north]: [f64; 2]) -> [f64; 2] {
    let (meridian, origin) = (zone.central_meridian(), zone.false_origin());
    match direction {
        Direction::Forward => [east + origin.easting, north + origin.northing],
        Direction::Reverse => [(meridian - angle::whole_turns(meridian + east)) + east, north],
    }
}

impl Utm {
    /// The scale on the central meridian of every zone.
    pub const SCALE: f64 = 0.9996;

    /// UTM on WGS84.
    pub const WGS84: Self = match Self::new(Ellipsoid::WGS84) {
        Ok(utm) => utm,
        Err(_) => panic!("the series converges on WGS84"),
    };

    /// UTM on another ellipsoid.
    ///
    /// # Errors
    /// If the body is too flat for the series.
    #[inline]
    pub const fn new(ellipsoid: Ellipsoid) -> Result<Self, Error> {
        let grid = Grid::new(ellipsoid).with_scale(Self::SCALE);
        let series = attempt!(Series::new(grid));
        Ok(Self { near: Near::new(&grid.with_false_easting(500e3), &series), series, level: None })
    }

    /// Uses these vector instructions in place of the best that the processor has.
    #[must_use]
    pub const fn with_vector_level(self, level: VectorLevel) -> Self {
        Self { series: self.series.with_vector_level(level), level: Some(level), ..self }
    }

    /// One zone and hemisphere for every point.
    pub const fn in_zone(&self, zone: Zone) -> UtmZone {
        UtmZone { utm: *self, zone }
    }

    /// Projects a point in its own zone.
    ///
    /// # Errors
    /// As [`Zone::containing`].
    #[inline]
    pub fn forward(&self, point: LatLon) -> Result<(Zone, GridPoint), Error> {
        let zone = Zone::containing(point)?;
        Ok((zone, self.forward_in(zone, point)?))
    }

    /// Projects a point in the given zone and hemisphere, wherever it lies.
    ///
    /// # Errors
    /// If the point is not valid, or is too far away for the series.
    #[inline]
    pub fn forward_in(&self, zone: Zone, point: LatLon) -> Result<GridPoint, Error> {
        let [easting, northing, ..] = self.point(Direction::Forward, zone, [point.lon, point.lat], false)?;
        Ok(GridPoint { easting, northing })
    }

    /// The latitude and longitude of a point in a zone.
    ///
    /// # Errors
    /// If the point is not on the map, or is too far away for the series.
    #[inline]
    pub fn reverse(&self, zone: Zone, point: GridPoint) -> Result<LatLon, Error> {
        let [lon, lat, ..] = self.point(Direction::Reverse, zone, [point.easting, point.northing], false)?;
        Ok(LatLon { lat, lon })
    }

    /// Projects each point in its own zone, and stores that in `zones`. It allocates nothing.
    ///
    /// Returns how many points failed. Each of those becomes NaN, with no zone.
    ///
    /// ```
    /// use tm::{GridPoint, LatLon, Utm};
    ///
    /// let (mut easting, mut northing, mut zones) = ([0.0; 2], [0.0; 2], [None; 2]);
    /// let from = LatLon { lat: &[52.5, -33.9][..], lon: &[13.4, 18.4][..] };
    /// let to = GridPoint { easting: &mut easting[..], northing: &mut northing[..] };
    /// assert_eq!(Utm::WGS84.forward_slices(from, to, &mut zones, None)?, 0);
    /// assert_eq!(zones[1], Some("34south".parse()?));
    /// # Ok::<(), tm::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Lengths`] unless all slices are equally long. Nothing is written then.
    #[inline]
    pub fn forward_slices(
        &self,
        from: LatLon<&[f64]>,
        to: GridPoint<&mut [f64]>,
        zones: &mut [Option<Zone>],
        factors: Option<Factors<&mut [f64]>>,
    ) -> Result<usize, Error> {
        check_length(from.lat.len(), zones.len())?;
        let mut columns = Columns::new(Some([from.lon, from.lat]), [to.easting, to.northing], factors)?;
        let (mut finder, mut failed) = (own_zones::Finder::new(), 0);
        for zones in zones.chunks_mut(CHUNK) {
            let mut chunk = columns.split_off(zones.len());
            let left =
                self.near.as_ref().map(|near| near.forward_about(self.level, &finder, chunk.reborrow()));
            if left.is_some() {
                finder.write(zones);
            } else {
                let points =
                    chunk.input(1).iter().zip(chunk.input(0)).map(|(&lat, &lon)| LatLon { lat, lon });
                zones.iter_mut().zip(points).for_each(|(zone, point)| *zone = Zone::containing(point).ok());
            }
            let mut blocks = zones.chunks(BLOCK);
            chunk.in_blocks(|inputs, block| {
                let zones = blocks.next().unwrap_or_default();
                let count =
                    |left| if left == 0 { 0 } else { block.target[0].iter().filter(|x| x.is_nan()).count() };
                failed +=
                    self.finish(Direction::Forward, left.map(count), |index| zones[index], inputs, block);
            });
        }
        Ok(failed)
    }

    /// The reverse of [`forward_slices`](Self::forward_slices). A point without a zone fails.
    ///
    /// # Errors
    /// As [`forward_slices`](Self::forward_slices).
    #[inline]
    pub fn reverse_slices(
        &self,
        from: GridPoint<&[f64]>,
        zones: &[Option<Zone>],
        to: LatLon<&mut [f64]>,
        factors: Option<Factors<&mut [f64]>>,
    ) -> Result<usize, Error> {
        let columns = Columns::new(Some([from.easting, from.northing]), [to.lon, to.lat], factors)?;
        self.in_zones(Direction::Reverse, zones, columns)
    }

    /// As [`forward_slices`](Self::forward_slices), with each point in the zone that is given for it.
    ///
    /// # Errors
    /// As [`forward_slices`](Self::forward_slices).
    #[inline]
    pub fn forward_slices_in(
        &self,
        from: LatLon<&[f64]>,
        zones: &[Option<Zone>],
        to: GridPoint<&mut [f64]>,
        factors: Option<Factors<&mut [f64]>>,
    ) -> Result<usize, Error> {
        let columns = Columns::new(Some([from.lon, from.lat]), [to.easting, to.northing], factors)?;
        self.in_zones(Direction::Forward, zones, columns)
    }

    #[inline]
    fn in_zones(
        &self,
        direction: Direction,
        zones: &[Option<Zone>],
        mut columns: Columns<'_, f64>,
    ) -> Result<usize, Error> {
        check_length(columns.len(), zones.len())?;
        let (mut blocks, mut origins, mut failed) = (zones.chunks(BLOCK), [[0.0; BLOCK]; 2], 0);
        columns.in_blocks(|inputs, mut block| {
            let zones = blocks.next().unwrap_or_default();
            fill_origins(&mut origins, zones);
            let left =
                self.near.as_ref().map(|near| near.block(self.level, direction, &origins, block.reborrow()));
            failed += self.finish(direction, left, |index| zones[index], inputs, block);
        });
        Ok(failed)
    }

    #[inline]
    fn point(
        &self,
        direction: Direction,
        zone: Zone,
        pair: [f64; 2],
        factors: bool,
    ) -> Result<[f64; 4], Error> {
        match self.near.as_ref().map(|near| near.point(self.level, direction, zone.origin(), pair, factors)) {
            Some(found) if !found[0].is_nan() => Ok(found),
            _ => self.by_series(direction, zone, pair, factors),
        }
    }

    #[inline]
    fn by_series(
        &self,
        direction: Direction,
        zone: Zone,
        pair: [f64; 2],
        factors: bool,
    ) -> Result<[f64; 4], Error> {
        let [east, north, convergence, scale] =
            self.series.point(direction, centred(direction, zone, pair), factors)?;
        let [east, north] = placed(direction, zone, [east, north]);
        Ok([east, north, convergence, scale])
    }

    /// By the series, for the points of a block that the polynomials have `left`; all, if there are none of those.
    #[inline]
    fn finish(
        &self,
        direction: Direction,
        left: Option<usize>,
        zone: impl Fn(usize) -> Option<Zone>,
        inputs: [&[f64]; 2],
        mut block: Columns<'_, f64>,
    ) -> usize {
        let mut failed = 0;
        match left {
            Some(0) => return 0,
            // A few are quicker one by one, with the same bits.
            Some(..=8) => {
                let mut start = 0;
                for _ in 0..left.unwrap_or(0) {
                    let index = start + first_nan(&block.target[0][start..]);
                    let pair = inputs.map(|column| column[index]);
                    let found = zone(index)
                        .and_then(|zone| self.by_series(direction, zone, pair, block.factors.is_some()).ok());
                    (failed, start) = (failed + usize::from(found.is_none()), index + 1);
                    block.set(index, found.unwrap_or([f64::NAN; 4]));
                }
                return failed;
            }
            Some(_) => {}
            None => block.target[0].fill(f64::NAN),
        }
        Leftovers::new().redo(inputs, &mut block, |places, mut far| {
            let each = |far: &mut Columns<'_, f64>, change: fn(Direction, Zone, [f64; 2]) -> [f64; 2]| {
                for (index, &place) in places.iter().enumerate() {
                    let pair = zone(place.into())
                        .map(|zone| change(direction, zone, [far.target[0][index], far.target[1][index]]));
                    [far.target[0][index], far.target[1][index]] = pair.unwrap_or([f64::NAN; 2]);
                }
            };
            each(&mut far, centred);
            failed = self.series.columns(direction, far.reborrow());
            each(&mut far, placed);
            failed
        })
    }
}

/// It looks at eight at a time, which compiles to vector instructions.
fn first_nan(values: &[f64]) -> usize {
    let is_clean = |eight: &&[f64; 8]| eight.iter().fold(true, |all, value| all & !value.is_nan());
    let start = 8 * values.as_chunks().0.iter().take_while(is_clean).count();
    start + values[start..].iter().take_while(|value| !value.is_nan()).count()
}

/// The meridian and the false northing of each zone. NaN, for none, makes the point fail.
fn fill_origins([meridians, northings]: &mut [[f64; BLOCK]; 2], zones: &[Option<Zone>]) {
    for ((meridian, northing), zone) in meridians.iter_mut().zip(northings).zip(zones) {
        [*meridian, *northing] = zone.map_or([f64::NAN; 2], Zone::origin);
    }
}

impl Projection for UtmZone {}

impl Kernel<f64> for UtmZone {
    #[inline]
    fn point(&self, direction: Direction, pair: [f64; 2], factors: bool) -> Result<[f64; 4], Error> {
        self.utm.point(direction, self.zone, pair, factors)
    }

    fn columns(&self, direction: Direction, mut columns: Columns<'_, f64>) -> usize {
        let (Self { utm, zone }, mut failed) = (self, 0);
        columns.in_blocks(|inputs, mut block| {
            let left = utm
                .near
                .as_ref()
                .map(|near| near.columns(utm.level, direction, zone.origin(), block.reborrow()));
            failed += utm.finish(direction, left, |_| Some(*zone), inputs, block);
        });
        failed
    }

    #[inline]
    fn mesh(&self, direction: Direction, mesh: Mesh<'_, f64>) -> usize {
        let general = |columns: Columns<'_, f64>| self.columns(direction, columns);
        match &self.utm.near {
            Some(near) => near.mesh(self.utm.level, direction, self.zone.origin(), mesh, general),
            None => mesh.point_by_point(general),
        }
    }
}
