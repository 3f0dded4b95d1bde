use crate::batch::{Columns, Direction};
use crate::kernel::Kernel;
use crate::mesh::Mesh;
use crate::{AxisOrder, Error, Factors, GridPoint, LatLon, Real};

/// The calls that every method of projection has. It cannot be implemented elsewhere.
///
/// A batch call returns how many points failed. Each of those becomes NaN, and leaves its neighbours
/// alone; the single-point call gives the reason. A point has the same bits singly and anywhere in a
/// batch. Nothing here allocates, except inside `BigFloat`.
///
/// ```
/// use tm::{AxisOrder, Ellipsoid, Grid, Projection, Series};
///
/// let series = Series::<6>::new(Grid::new(Ellipsoid::WGS84).with_central_meridian(15.0))?;
/// let mut points = [[15.0, 0.0], [16.0, 95.0], [14.0, 52.0]];
/// let failed = series.forward_pairs(&mut points, AxisOrder::LonLat, None)?;
/// assert_eq!((failed, points[0]), (1, [0.0, 0.0]));
/// assert!(points[1][0].is_nan());
/// # Ok::<(), tm::Error>(())
/// ```
pub trait Projection<T: Real = f64>: Kernel<T> {
    /// From latitude and longitude to the grid.
    ///
    /// # Errors
    /// If the point is not valid, or is outside the method's domain.
    #[inline]
    fn forward(&self, point: LatLon<T>) -> Result<GridPoint<T>, Error> {
        let [easting, northing, ..] = self.point(Direction::Forward, [point.lon, point.lat], false)?;
        Ok(GridPoint { easting, northing })
    }

    /// From the grid to latitude and longitude, the latter from −180 to 180.
    ///
    /// # Errors
    /// If the point is not on the map, or is outside the method's domain.
    #[inline]
    fn reverse(&self, point: GridPoint<T>) -> Result<LatLon<T>, Error> {
        let [lon, lat, ..] = self.point(Direction::Reverse, [point.easting, point.northing], false)?;
        Ok(LatLon { lat, lon })
    }

    /// As [`forward`](Self::forward), with the convergence and scale.
    ///
    /// # Errors
    /// As [`forward`](Self::forward).
    #[inline]
    fn forward_with_factors(&self, point: LatLon<T>) -> Result<(GridPoint<T>, Factors<T>), Error> {
        let [easting, northing, convergence, scale] =
            self.point(Direction::Forward, [point.lon, point.lat], true)?;
        Ok((GridPoint { easting, northing }, Factors { convergence, scale }))
    }

    /// As [`reverse`](Self::reverse), with the convergence and scale.
    ///
    /// # Errors
    /// As [`reverse`](Self::reverse).
    #[inline]
    fn reverse_with_factors(&self, point: GridPoint<T>) -> Result<(LatLon<T>, Factors<T>), Error> {
        let [lon, lat, convergence, scale] =
            self.point(Direction::Reverse, [point.easting, point.northing], true)?;
        Ok((LatLon { lat, lon }, Factors { convergence, scale }))
    }

    /// Projects separate slices into others.
    ///
    /// # Errors
    /// [`Error::Lengths`] unless all slices are equally long. Nothing is written then.
    fn forward_slices(
        &self,
        from: LatLon<&[T]>,
        to: GridPoint<&mut [T]>,
        factors: Option<Factors<&mut [T]>>,
    ) -> Result<usize, Error> {
        let columns = Columns::new(Some([from.lon, from.lat]), [to.easting, to.northing], factors)?;
        Ok(self.columns(Direction::Forward, columns))
    }

    /// The reverse of [`forward_slices`](Self::forward_slices).
    ///
    /// # Errors
    /// As [`forward_slices`](Self::forward_slices).
    fn reverse_slices(
        &self,
        from: GridPoint<&[T]>,
        to: LatLon<&mut [T]>,
        factors: Option<Factors<&mut [T]>>,
    ) -> Result<usize, Error> {
        let columns = Columns::new(Some([from.easting, from.northing]), [to.lon, to.lat], factors)?;
        Ok(self.columns(Direction::Reverse, columns))
    }

    /// Projects every pair of a latitude and a longitude, as for the pixels of a raster. The results run row by row,
    /// with a row for each latitude.
    ///
    /// They have the same bits as single points. Near the central meridian, the points of a row share most of the work.
    ///
    /// # Errors
    /// [`Error::Lengths`] unless each result has room for exactly all the pairs. Nothing is written then.
    #[inline]
    fn forward_mesh(&self, from: LatLon<&[T]>, to: GridPoint<&mut [T]>) -> Result<usize, Error> {
        Ok(self.mesh(Direction::Forward, Mesh::new([from.lon, from.lat], [to.easting, to.northing])?))
    }

    /// The reverse of [`forward_mesh`](Self::forward_mesh), with a row for each northing.
    ///
    /// ```
    /// use tm::{Ellipsoid, Grid, GridPoint, LatLon, Projection, TransverseMercator};
    ///
    /// let projection = TransverseMercator::new(Grid::new(Ellipsoid::WGS84))?;
    /// let axes = GridPoint { easting: &[-30.0, 0.0, 30.0][..], northing: &[5e6, 4e6][..] };
    /// let (mut lat, mut lon) = ([0.0; 6], [0.0; 6]);
    /// assert_eq!(projection.reverse_mesh(axes, LatLon { lat: &mut lat, lon: &mut lon })?, 0);
    /// assert_eq!(LatLon { lat: lat[5], lon: lon[5] }, projection.reverse(GridPoint { easting: 30.0, northing: 4e6 })?);
    /// # Ok::<(), tm::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`forward_mesh`](Self::forward_mesh).
    #[inline]
    fn reverse_mesh(&self, from: GridPoint<&[T]>, to: LatLon<&mut [T]>) -> Result<usize, Error> {
        Ok(self.mesh(Direction::Reverse, Mesh::new([from.easting, from.northing], [to.lon, to.lat])?))
    }

    /// Replaces each longitude by the easting, and each latitude by the northing.
    ///
    /// # Errors
    /// As [`forward_slices`](Self::forward_slices).
    fn forward_in_place(
        &self,
        points: LatLon<&mut [T]>,
        factors: Option<Factors<&mut [T]>>,
    ) -> Result<usize, Error> {
        Ok(self.columns(Direction::Forward, Columns::new(None, [points.lon, points.lat], factors)?))
    }

    /// Replaces each easting by the longitude, and each northing by the latitude.
    ///
    /// # Errors
    /// As [`forward_slices`](Self::forward_slices).
    fn reverse_in_place(
        &self,
        points: GridPoint<&mut [T]>,
        factors: Option<Factors<&mut [T]>>,
    ) -> Result<usize, Error> {
        Ok(self.columns(Direction::Reverse, Columns::new(None, [points.easting, points.northing], factors)?))
    }

    /// Replaces each pair of angles, in the given order, by `[easting, northing]`.
    ///
    /// # Errors
    /// As [`forward_slices`](Self::forward_slices).
    fn forward_pairs(
        &self,
        pairs: &mut [[T; 2]],
        order: AxisOrder,
        factors: Option<&mut [Factors<T>]>,
    ) -> Result<usize, Error> {
        self.pairs(Direction::Forward, pairs, order, factors)
    }

    /// Replaces each `[easting, northing]` by a pair of angles in the given order.
    ///
    /// # Errors
    /// As [`forward_slices`](Self::forward_slices).
    fn reverse_pairs(
        &self,
        pairs: &mut [[T; 2]],
        order: AxisOrder,
        factors: Option<&mut [Factors<T>]>,
    ) -> Result<usize, Error> {
        self.pairs(Direction::Reverse, pairs, order, factors)
    }
}
