//! The types that a transformation takes and gives.

use crate::point::{GridPoint, LatLon};

/// A position for a [`Transform`](crate::Transform).
///
/// A [`LatLon`] is taken only for a geographic system, and a [`GridPoint`] only for a projected one. A pair, or a
/// point of `geo-types`, serves for either, with the longitude or the easting first.
pub trait Position: Sized {
    /// Whether it holds degrees, if its type tells.
    const IS_DEGREES: Option<bool>;
    /// The longitude or the easting, and then the other.
    fn east_north(self) -> [f64; 2];
    /// From those.
    fn from_east_north(pair: [f64; 2]) -> Self;
}

macro_rules! position {
    ($Type:ty, $is_degrees:expr, |$x:ident, $y:ident| $($shape:tt)*) => {
        impl $crate::transform::Position for $Type {
            const IS_DEGREES: Option<bool> = $is_degrees;

            fn east_north(self) -> [f64; 2] {
                let $($shape)* = self;
                [$x, $y]
            }

            fn from_east_north([$x, $y]: [f64; 2]) -> Self {
                $($shape)*
            }
        }
    };
}
#[cfg(feature = "geo-types")]
pub(crate) use position;

position!(LatLon, Some(true), |lon, lat| LatLon { lat, lon });
position!(GridPoint, Some(false), |easting, northing| GridPoint { easting, northing });
position!([f64; 2], None, |x, y| [x, y]);
