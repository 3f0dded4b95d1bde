//! Conversions with `geo-types`, where x is the longitude or the easting.

use geo_types::{Coord, Point};

use crate::{GridPoint, LatLon};

macro_rules! convert {
    ($ours:ident { $x:ident, $y:ident }) => {
        impl From<Coord> for $ours {
            fn from(Coord { x, y }: Coord) -> Self {
                Self { $x: x, $y: y }
            }
        }

        impl From<$ours> for Coord {
            fn from(point: $ours) -> Self {
                Self { x: point.$x, y: point.$y }
            }
        }

        impl From<Point> for $ours {
            fn from(point: Point) -> Self {
                point.0.into()
            }
        }

        impl From<$ours> for Point {
            fn from(point: $ours) -> Self {
                Self(point.into())
            }
        }
    };
}

convert!(LatLon { lon, lat });
convert!(GridPoint { easting, northing });
