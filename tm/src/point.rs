//! Coordinates. They have named fields and no positional constructors, so that none can be swapped.

/// A geographic position in degrees. With slices for `T`, a batch of them.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct LatLon<T = f64> {
    /// Latitude, positive to the north.
    pub lat: T,
    /// Longitude, positive to the east.
    pub lon: T,
}

/// A position on a grid, in the grid's unit. With slices for `T`, a batch of them.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct GridPoint<T = f64> {
    /// x; the westing on a south-orientated grid.
    pub easting: T,
    /// y; the southing on a south-orientated grid.
    pub northing: T,
}

/// How the projection turns and stretches the ground at a point. With slices for `T`, a batch of them.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Factors<T = f64> {
    /// The bearing of grid north, clockwise from true north, in degrees. Australia and Japan use the
    /// opposite sign.
    pub convergence: T,
    /// Grid distance over true distance, both in the same unit.
    pub scale: T,
}

/// Which angle comes first in a pair. Grid pairs are always `[easting, northing]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AxisOrder {
    /// `[latitude, longitude]`.
    LatLon,
    /// `[longitude, latitude]`, as in GeoJSON.
    LonLat,
}
