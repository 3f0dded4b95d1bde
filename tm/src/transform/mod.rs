//! From one coordinate system to another, through a datum shift.

#[cfg(feature = "crs-at-run-time")]
pub(crate) mod by_place;
mod end;
mod geocentric;
mod helmert;
pub(crate) mod position;
pub(crate) mod shift;
mod web_mercator;

pub use end::Coordinates;
use end::End;
pub use helmert::Helmert;
pub use position::Position;
use shift::Shift;

use crate::batch::{BLOCK, Columns, Direction};
use crate::error::Error;
use crate::kernel::Kernel;
use crate::mesh::Mesh;
use crate::point::{AxisOrder, Factors};

#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "there is no allocator to box it in")]
pub(crate) enum Shifting {
    ForAll(Shift),
    #[cfg(feature = "crs-at-run-time")]
    ByPlace(by_place::ByPlace),
}

impl Shifting {
    /// It leaves its results in the target.
    #[inline]
    fn columns(&self, direction: Direction, columns: Columns<'_, f64>) {
        match self {
            Self::ForAll(shift) => shift.columns(direction, columns),
            #[cfg(feature = "crs-at-run-time")]
            Self::ByPlace(shifts) => shifts.columns(direction, columns, None),
        }
    }
}

/// Takes positions from one system to another: GPS to a grid, or one grid to the next.
///
/// ```
/// use tm::{Coordinates, Ellipsoid, Grid, GridPoint, Helmert, LatLon, Transform};
///
/// let national_grid = Grid::new(Ellipsoid::AIRY_1830)
///     .with_origin(LatLon { lat: 49.0, lon: -2.0 })
///     .with_scale(0.999_601_271_7)
///     .with_false_easting(400_000.0)
///     .with_false_northing(-100_000.0);
/// let to_wgs84 = Helmert::position_vector([446.448, -125.157, 542.06], [0.15, 0.247, 0.842], -20.489);
/// let gps = Coordinates::Geographic(Ellipsoid::WGS84);
/// let transform = Transform::new(gps, &[to_wgs84.inverse()], Coordinates::Grid(national_grid))?;
/// let point: GridPoint = transform.forward(LatLon { lat: 51.4778, lon: -0.0015 })?;
/// assert!((point.easting - 538_883.158).abs() < 1e-3);
/// # Ok::<(), tm::Error>(())
/// ```
///
/// With the feature `crs`, `Transform::from_crs` reads two definitions and finds the shift. Heights are left out: each
/// is 0 where a point starts, so the reverse undoes the forward only to a few millimetres.
///
/// A batch call returns how many points failed, and each of those becomes NaN. A point has the same bits singly and
/// anywhere in a batch. Nothing here allocates, but for the first point of a region whose datum shift must be chosen.
#[derive(Clone, Debug)]
pub struct Transform {
    /// That of the input of each direction.
    ends: [End; 2],
    shifting: Shifting,
}

impl Transform {
    /// Through these shifts, in order. With none, latitudes and longitudes pass unchanged.
    ///
    /// # Errors
    /// If a parameter is out of range, or there is a shift and an ellipsoid is not the Earth's.
    pub fn new(from: Coordinates, shifts: &[Helmert], to: Coordinates) -> Result<Self, Error> {
        Self::through(
            from,
            Shifting::ForAll(Shift::geocentric(from.ellipsoid(), shifts, to.ellipsoid())?),
            to,
        )
    }

    pub(crate) fn through(from: Coordinates, shifting: Shifting, to: Coordinates) -> Result<Self, Error> {
        Ok(Self { ends: [End::new(from)?, End::new(to)?], shifting })
    }

    fn ends(&self, direction: Direction) -> [&End; 2] {
        [&self.ends[direction as usize], &self.ends[1 - direction as usize]]
    }

    /// Returns how many points failed. Each step leaves its results in the target, where the next one finds them.
    #[inline]
    fn in_stretches(
        &self,
        direction: Direction,
        mut columns: Columns<'_, f64>,
        mut shift: impl FnMut(Columns<'_, f64>),
    ) -> usize {
        /// Few enough points to stay in the cache from one step to the next.
        const STRETCH: usize = 16 * BLOCK;
        let ([input, output], mut failed) = (self.ends(direction), 0);
        while columns.len() > 0 {
            let mut stretch = Columns { factors: None, ..columns.split_off(columns.len().min(STRETCH)) };
            if !input.is_degrees() {
                input.columns(Direction::Reverse, stretch.reborrow());
                stretch.source = None;
            }
            if !self.has_no_shift() {
                shift(stretch.reborrow());
                stretch.source = None;
            }
            stretch.upcoming = (columns.len() > 0).then(|| columns.memory_from(0, 0));
            failed += output.columns(Direction::Forward, stretch);
        }
        failed
    }

    fn typed<P: Position, Q: Position>(
        &self,
        direction: Direction,
        position: P,
        factors: bool,
    ) -> Result<(Q, Factors), Error> {
        for (end, is_degrees) in self.ends(direction).into_iter().zip([P::IS_DEGREES, Q::IS_DEGREES]) {
            if is_degrees.is_some_and(|is_degrees| is_degrees != end.is_degrees()) {
                return Err(Error::Unreadable(if end.is_degrees() {
                    "a LatLon for a geographic system"
                } else {
                    "a GridPoint for a projected system"
                }));
            }
        }
        let [east, north, convergence, scale] = self.point(direction, position.east_north(), factors)?;
        Ok((Q::from_east_north([east, north]), Factors { convergence, scale }))
    }

    /// From the first system to the second.
    ///
    /// # Errors
    /// If a position's type is for the other kind of system, or the point is not valid or has no datum shift.
    pub fn forward<P: Position, Q: Position>(&self, position: P) -> Result<Q, Error> {
        Ok(self.typed(Direction::Forward, position, false)?.0)
    }

    /// From the second system to the first.
    ///
    /// # Errors
    /// As [`forward`](Self::forward).
    pub fn reverse<P: Position, Q: Position>(&self, position: P) -> Result<Q, Error> {
        Ok(self.typed(Direction::Reverse, position, false)?.0)
    }

    /// As [`forward`](Self::forward), with the convergence and scale of the second system; NaN unless that is a grid.
    ///
    /// # Errors
    /// As [`forward`](Self::forward).
    pub fn forward_with_factors<P: Position, Q: Position>(&self, position: P) -> Result<(Q, Factors), Error> {
        self.typed(Direction::Forward, position, true)
    }

    /// Transforms two columns into two others. In each pair, the longitudes or the eastings come first.
    ///
    /// # Errors
    /// [`Error::Lengths`] unless all slices are equally long. Nothing is written then.
    #[inline]
    pub fn forward_slices(&self, from: [&[f64]; 2], to: [&mut [f64]; 2]) -> Result<usize, Error> {
        Ok(self.columns(Direction::Forward, Columns::new(Some(from), to, None)?))
    }

    /// The reverse of [`forward_slices`](Self::forward_slices).
    ///
    /// # Errors
    /// As [`forward_slices`](Self::forward_slices).
    #[inline]
    pub fn reverse_slices(&self, from: [&[f64]; 2], to: [&mut [f64]; 2]) -> Result<usize, Error> {
        Ok(self.columns(Direction::Reverse, Columns::new(Some(from), to, None)?))
    }

    /// Transforms every pair of a row of longitudes or eastings and a column of latitudes or northings, as for the pixels
    /// of a raster. The results run row by row. They have the same bits as single points.
    ///
    /// # Errors
    /// [`Error::Lengths`] unless each result has room for exactly all the pairs. Nothing is written then.
    #[inline]
    pub fn forward_mesh(&self, from: [&[f64]; 2], to: [&mut [f64]; 2]) -> Result<usize, Error> {
        Ok(self.mesh(Direction::Forward, Mesh::new(from, to)?))
    }

    /// The reverse of [`forward_mesh`](Self::forward_mesh).
    ///
    /// # Errors
    /// As [`forward_mesh`](Self::forward_mesh).
    #[inline]
    pub fn reverse_mesh(&self, from: [&[f64]; 2], to: [&mut [f64]; 2]) -> Result<usize, Error> {
        Ok(self.mesh(Direction::Reverse, Mesh::new(from, to)?))
    }

    /// [`forward_slices`](Self::forward_slices) or its reverse, which also counts the shifts that are chosen by place.
    #[doc(hidden)]
    #[cfg(feature = "crs-at-run-time")]
    #[inline]
    pub fn counted_slices(
        &self,
        is_reverse: bool,
        from: [&[f64]; 2],
        to: [&mut [f64]; 2],
        usage: &mut tm_crs::Usage,
    ) -> Result<usize, Error> {
        let direction = if is_reverse { Direction::Reverse } else { Direction::Forward };
        Ok(self.in_stretches(direction, Columns::new(Some(from), to, None)?, |stretch| {
            match &self.shifting {
                Shifting::ForAll(shift) => shift.columns(direction, stretch),
                Shifting::ByPlace(shifts) => shifts.columns(direction, stretch, Some(usage)),
            }
        }))
    }

    /// Whether latitudes and longitudes pass from one datum to the other unchanged.
    #[doc(hidden)]
    pub fn has_no_shift(&self) -> bool {
        matches!(self.shifting, Shifting::ForAll(Shift::None))
    }

    /// Replaces each pair, which has the longitude or the easting first.
    #[inline]
    pub fn forward_pairs(&self, pairs: &mut [[f64; 2]]) -> usize {
        self.pairs(Direction::Forward, pairs, AxisOrder::LonLat, None).unwrap_or_default()
    }

    /// The reverse of [`forward_pairs`](Self::forward_pairs).
    #[inline]
    pub fn reverse_pairs(&self, pairs: &mut [[f64; 2]]) -> usize {
        self.pairs(Direction::Reverse, pairs, AxisOrder::LonLat, None).unwrap_or_default()
    }
}

impl Kernel<f64> for Transform {
    fn point(&self, direction: Direction, pair: [f64; 2], factors: bool) -> Result<[f64; 4], Error> {
        let [input, output] = self.ends(direction);
        let [lon, lat, ..] = input.point(Direction::Reverse, pair, false)?;
        let shifted = match &self.shifting {
            Shifting::ForAll(shift) => shift.point(direction, [lon, lat]),
            #[cfg(feature = "crs-at-run-time")]
            Shifting::ByPlace(shifts) => shifts.point(direction, [lon, lat]),
        };
        output.point(Direction::Forward, shifted?, factors)
    }

    #[inline]
    fn columns(&self, direction: Direction, columns: Columns<'_, f64>) -> usize {
        self.in_stretches(direction, columns, |stretch| self.shifting.columns(direction, stretch))
    }

    #[inline]
    fn mesh(&self, direction: Direction, mesh: Mesh<'_, f64>) -> usize {
        let [input, output] = self.ends(direction);
        if self.has_no_shift() && input.is_degrees() {
            return output.mesh(Direction::Forward, mesh);
        } else if self.has_no_shift() && output.is_degrees() {
            return input.mesh(Direction::Reverse, mesh);
        }
        mesh.in_bands(|mut band| {
            input.mesh(Direction::Reverse, band.reborrow());
            let mut columns = band.into_columns();
            if !self.has_no_shift() {
                self.shifting.columns(direction, columns.reborrow());
            }
            output.columns(Direction::Forward, columns)
        })
    }
}
