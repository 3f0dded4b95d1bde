//! Conversions with `geo-types`, where x is the longitude or the easting.

use geo_types::{Coord, Geometry, LineString, Point, Polygon};

use crate::batch::{BLOCK, Direction};
use crate::kernel::Kernel;
use crate::transform::position::position;
use crate::{AxisOrder, GridPoint, LatLon, Transform};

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

position!(Coord, None, |x, y| Coord { x, y });
position!(Point, None, |x, y| Point(Coord { x, y }));

/// With the feature `geo-types`. Each call replaces the coordinates, a line at a time as one batch, and returns how
/// many failed. Those become NaN.
impl Transform {
    /// From the first system to the second.
    pub fn forward_line(&self, line: &mut LineString) -> usize {
        self.coordinates(Direction::Forward, &mut line.0, |at| at)
    }

    /// From the second system to the first.
    pub fn reverse_line(&self, line: &mut LineString) -> usize {
        self.coordinates(Direction::Reverse, &mut line.0, |at| at)
    }

    /// From the first system to the second. A rectangle or a triangle becomes a polygon.
    pub fn forward_geometry(&self, geometry: &mut Geometry) -> usize {
        self.geometry(Direction::Forward, geometry)
    }

    /// From the second system to the first.
    pub fn reverse_geometry(&self, geometry: &mut Geometry) -> usize {
        self.geometry(Direction::Reverse, geometry)
    }

    fn coordinates<T>(
        &self,
        direction: Direction,
        items: &mut [T],
        at: impl Fn(&mut T) -> &mut Coord,
    ) -> usize {
        let (mut buffer, mut failed) = ([[0.0; 2]; BLOCK], 0);
        for items in items.chunks_mut(BLOCK) {
            let pairs = &mut buffer[..items.len()];
            pairs.iter_mut().zip(items.iter_mut()).for_each(|(pair, item)| *pair = (*at(item)).into());
            failed += self.pairs(direction, pairs, AxisOrder::LonLat, None).unwrap_or_default();
            pairs.iter().zip(items).for_each(|(pair, item)| *at(item) = (*pair).into());
        }
        failed
    }

    fn polygon(&self, direction: Direction, polygon: &mut Polygon) -> usize {
        let mut failed = 0;
        let mut ring = |ring: &mut LineString| failed += self.coordinates(direction, &mut ring.0, |at| at);
        polygon.exterior_mut(&mut ring);
        polygon.interiors_mut(|rings| rings.iter_mut().for_each(&mut ring));
        failed
    }

    fn geometry(&self, direction: Direction, geometry: &mut Geometry) -> usize {
        match geometry {
            Geometry::Point(point) => self.coordinates(direction, &mut [point], |point| &mut point.0),
            Geometry::Line(line) => {
                self.coordinates(direction, &mut [&mut line.start, &mut line.end], |at| at)
            }
            Geometry::LineString(line) => self.coordinates(direction, &mut line.0, |at| at),
            Geometry::MultiPoint(points) => self.coordinates(direction, &mut points.0, |point| &mut point.0),
            Geometry::MultiLineString(lines) => {
                lines.iter_mut().map(|line| self.coordinates(direction, &mut line.0, |at| at)).sum()
            }
            Geometry::Polygon(polygon) => self.polygon(direction, polygon),
            Geometry::MultiPolygon(polygons) => {
                polygons.iter_mut().map(|polygon| self.polygon(direction, polygon)).sum()
            }
            Geometry::GeometryCollection(parts) => {
                parts.iter_mut().map(|part| self.geometry(direction, part)).sum()
            }
            Geometry::Rect(rectangle) => {
                *geometry = rectangle.to_polygon().into();
                self.geometry(direction, geometry)
            }
            Geometry::Triangle(triangle) => {
                *geometry = triangle.to_polygon().into();
                self.geometry(direction, geometry)
            }
        }
    }
}
