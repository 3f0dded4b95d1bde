//! Points, and the boxes of latitude and longitude that hold them.

use tm_model::Region;

/// A latitude and a longitude, in degrees from Greenwich.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct Place {
    pub lat: f64,
    pub lon: f64,
}

/// Two numbers as the input has them: a longitude and a latitude, or an easting and a northing.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct Coordinates {
    pub east: f64,
    pub north: f64,
}

impl Coordinates {
    /// With the two exchanged.
    #[must_use]
    pub fn swapped(self) -> Self {
        Self { east: self.north, north: self.east }
    }

    /// If they are degrees.
    pub fn as_place(self) -> Place {
        Place { lat: self.north, lon: self.east }
    }
}

pub(crate) fn middle(region: &Region) -> Place {
    Place { lat: f64::midpoint(region.south(), region.north()), lon: region.west() + region.width() / 2.0 }
}

/// The box that two have in common.
pub(crate) fn overlap(one: &Region, other: &Region) -> Option<Region> {
    let (narrow, wide) = if one.width() <= other.width() { (one, other) } else { (other, one) };
    let [west, east] = narrow.east_of(middle(wide).lon);
    let reach = if wide.width() < 360.0 { wide.width() / 2.0 } else { f64::MAX };
    let (south, north) = (one.south().max(other.south()), one.north().min(other.north()));
    if west >= reach || east <= -reach || south >= north {
        return None;
    }
    let west = if west < -reach { wide.west() } else { narrow.west() };
    let east = if east > reach { wide.east() } else { narrow.east() };
    Region::new(west, south, east, north).ok()
}

pub(crate) fn contains(outer: &Region, inner: &Region) -> bool {
    /// In degrees. It covers the rounding of a difference of longitudes.
    const ROUNDING: f64 = 1e-9;
    let reach = outer.width() / 2.0 + ROUNDING;
    let is_between = inner.east_of(middle(outer).lon).iter().all(|edge| edge.abs() <= reach);
    outer.south() <= inner.south() && inner.north() <= outer.north() && (is_between || outer.width() >= 360.0)
}

/// In proportion to its area on a sphere.
pub(crate) fn size(region: &Region) -> f64 {
    region.width() * (region.north().to_radians().sin() - region.south().to_radians().sin())
}

/// The least and the greatest, leaving out NaN.
#[inline(always)]
pub(crate) fn span(values: &[f64]) -> [f64; 2] {
    // In a single pass the compiler shuffles the lanes of one bound into those of the other, which is far slower.
    [
        extreme(values, f64::INFINITY, |value, least| value < least),
        extreme(values, f64::NEG_INFINITY, |value, most| value > most),
    ]
}

/// The value that beats `start` and all the others. Many are compared at a time, so that it runs in vector registers.
#[inline(always)]
fn extreme(values: &[f64], start: f64, beats: impl Fn(f64, f64) -> bool) -> f64 {
    const LANES: usize = 32;
    let better = |best: f64, &value: &f64| if beats(value, best) { value } else { best };
    let (groups, rest) = values.as_chunks::<LANES>();
    let best_of_rest = rest.iter().fold(start, better);
    if groups.is_empty() {
        return best_of_rest;
    }
    let mut best = [start; LANES];
    for group in groups {
        for lane in 0..LANES {
            best[lane] = better(best[lane], &group[lane]);
        }
    }
    best.iter().fold(best_of_rest, better)
}

impl Place {
    /// The south-western and north-eastern corners of the box round many places. NaN is left out.
    #[inline(always)]
    pub fn corners(lats: &[f64], lons: &[f64]) -> [Self; 2] {
        let ([south, north], [west, east]) = (span(lats), span(lons));
        [Self { lat: south, lon: west }, Self { lat: north, lon: east }]
    }
}

#[cfg(test)]
mod tests {
    use super::span;

    #[test]
    fn a_span_finds_its_bounds_in_any_lane_and_leaves_out_nan() {
        for length in 3..100 {
            for index in 0..length {
                let mut values = vec![1.0; length];
                values[index] = -2.0;
                values[(index + 1) % length] = 3.0;
                values[(index + 2) % length] = f64::NAN;
                assert_eq!(span(&values), [-2.0, 3.0], "{index} of {length}");
            }
        }
        assert_eq!(span(&[f64::NAN; 40]), [f64::INFINITY, f64::NEG_INFINITY]);
    }
}
