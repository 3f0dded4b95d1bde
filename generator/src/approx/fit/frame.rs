//! A grid and a region in doubles, and how the ground measures there. A pair is `[east, north]`.

use std::f64::consts::FRAC_PI_2;

use super::chebyshev;
use super::mapping::Mapping;
use crate::model::{Float, Grid, Region, number};

/// The least and the greatest of a quantity.
pub(crate) type Span = [f64; 2];

pub(super) fn span(values: impl IntoIterator<Item = f64>) -> Span {
    values
        .into_iter()
        .fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], value| [low.min(value), high.max(value)])
}

pub(super) fn padded([low, high]: Span, margin: f64) -> Span {
    [low - margin, high + margin]
}

pub(super) fn greatest([low, high]: Span) -> f64 {
    low.abs().max(high.abs())
}

/// Both ends, `through` if it lies between them, and points that crowd towards the ends.
pub(super) fn samples([low, high]: Span, through: f64, count: usize) -> Vec<f64> {
    let inner =
        chebyshev::nodes(count).into_iter().map(|node| f64::midpoint(low, high) + node * (high - low) / 2.0);
    inner.chain([low, high, through.clamp(low, high)]).collect()
}

pub(super) struct Frame<'a> {
    pub(super) mapping: &'a Mapping,
    pub(super) float: Float,
    /// The region in degrees. Its middle is within ±180°, and its longitudes do not wrap.
    pub(super) angles: [Span; 2],
    /// The central meridian on the equator, in degrees and on the grid.
    pub(super) centre: [[f64; 2]; 2],
    /// What single precision works in offsets from, in degrees and on the grid; zero in doubles.
    pub(super) origin: [[f64; 2]; 2],
    /// The equatorial radius in metres.
    pub(super) radius: f64,
    /// k₀a in grid units, negative where the axes are turned.
    pub(super) size: f64,
    /// What the mapping in doubles may be off by, in metres.
    pub(super) allowance: f64,
    /// Points on the edge of the region, on the grid.
    pub(super) outline: Vec<[f64; 2]>,
    /// The most metres on the ground in a unit of the grid.
    pub(super) metres_per_unit: f64,
    /// The greatest scale in the region over the least.
    pub(super) widest_scale: f64,
}

impl<'a> Frame<'a> {
    /// `None` if the mapping cannot be followed round the region.
    pub(super) fn new(mapping: &'a Mapping, grid: &Grid, region: &Region, float: Float) -> Option<Self> {
        /// In roundings of the radius. The tests find the whole error of a fit below its bound with this.
        const MAPPING_ROUNDINGS: f64 = 12.0;
        let east = if region.east() < region.west() { region.east() + 360.0 } else { region.east() };
        let middle = f64::midpoint(region.west(), east);
        let turn = if middle.abs() > 180.0 { 360_f64.copysign(middle) } else { 0.0 };
        let angles = [[region.west() - turn, east - turn], [region.south(), region.north()]];
        let turns = ((middle - turn - number::to_f64(&grid.central_meridian)) / 360.0).round() as i64;
        let meridian = number::to_f64(&(&grid.central_meridian + num_bigint::BigInt::from(360 * turns)));
        let (radius, polar) =
            (number::to_f64(grid.ellipsoid.radius()), 1.0 - number::to_f64(grid.ellipsoid.flattening()));
        let size = number::to_f64(&(grid.ellipsoid.radius() * &grid.scale)) * grid.per_metre();
        let equator = number::to_f64(&grid.false_northing)
            - size * mapping.arc(number::to_f64(&grid.origin_latitude).to_radians());
        let mut frame = Self {
            mapping,
            float,
            angles,
            centre: [[meridian, 0.0], [number::to_f64(&grid.false_easting), equator]],
            origin: [[0.0; 2]; 2],
            radius,
            size,
            allowance: MAPPING_ROUNDINGS * f64::EPSILON * radius * polar.max(polar.recip()).powi(2),
            outline: Vec::new(),
            metres_per_unit: 0.0,
            widest_scale: 1.0,
        };
        let (across, mut least_scale) = (samples(angles[0], meridian, 24), 1_f64);
        for lat in samples(angles[1], 0.0, 32) {
            for (point, scale) in
                frame.images(lat, if angles[1].contains(&lat) { &across } else { &angles[0] })?
            {
                frame.outline.push([0, 1].map(|axis| point[axis] + frame.centre[1][axis]));
                least_scale = least_scale.min(scale);
                frame.widest_scale = frame.widest_scale.max(scale);
            }
        }
        frame.metres_per_unit = radius / size.abs() / least_scale;
        frame.widest_scale /= least_scale;
        if float == Float::Single {
            // Short numbers, which lose nothing when they are copied.
            let short = |[low, high]: Span| {
                let per_degree = 10_f64.powf(3.0 - (high - low).clamp(1e-6, 10.0).log10().floor());
                (f64::midpoint(low, high) * per_degree).round() / per_degree
            };
            let ([lon, lat], per_unit) = (angles.map(short), frame.metres_per_unit.log10().ceil().max(0.0));
            let image = |axis: usize| f64::midpoint(frame.extent(axis)[0], frame.extent(axis)[1]);
            frame.origin = [
                [lon, lat],
                [0, 1].map(|axis| (image(axis) * 10_f64.powf(per_unit)).round() / 10_f64.powf(per_unit)),
            ];
        }
        Some(frame)
    }

    /// The span of the region's eastings or northings.
    pub(super) fn extent(&self, axis: usize) -> Span {
        span(self.outline.iter().map(|point| point[axis]))
    }

    /// The grid coordinates, from those of the centre, and the scale over k₀.
    pub(super) fn images(&self, lat: f64, lons: &[f64]) -> Option<Vec<([f64; 2], f64)>> {
        let east: Vec<f64> = lons.iter().map(|lon| (lon - self.centre[0][0]).to_radians()).collect();
        let (arc, found) =
            (self.mapping.arc(lat.to_radians()), self.mapping.forward(lat.to_radians(), &east)?);
        (lat.abs() < 90.0).then(|| {
            found
                .into_iter()
                .map(|(zeta, scale)| ([zeta.im * self.size, (arc + zeta.re) * self.size], scale))
                .collect()
        })
    }

    /// The degrees from the centre, of grid coordinates from the centre.
    pub(super) fn sources(&self, northing: f64, eastings: &[f64]) -> Option<Vec<[f64; 2]>> {
        let mu = northing / self.size / self.mapping.rectifying_radius();
        let foot = mu + self.mapping.footpoint_change(mu)?;
        let found = self
            .mapping
            .reverse(foot, &Vec::from_iter(eastings.iter().map(|easting| easting / self.size)))?;
        Some(
            found.into_iter().map(|[lon, change]| [lon.to_degrees(), (foot + change).to_degrees()]).collect(),
        )
    }

    /// The grid's northing of the pole, from the equator.
    pub(super) fn quarter_meridian(&self) -> f64 {
        self.size * self.mapping.rectifying_radius() * FRAC_PI_2
    }

    /// The metres in a degree of longitude, each divided by the weight of its latitude.
    pub(super) fn weighted_parallels(&self, weight: impl Fn(f64) -> f64) -> Span {
        self.over_latitudes(|lat| self.mapping.parallel_radius(lat.to_radians()) / weight(lat))
    }

    /// The metres in a degree of longitude and of latitude, over the region.
    pub(super) fn degrees(&self) -> [Span; 2] {
        [
            self.weighted_parallels(|_| 1.0),
            self.over_latitudes(|lat| self.mapping.meridian_radius(lat.to_radians())),
        ]
    }

    fn over_latitudes(&self, radius: impl Fn(f64) -> f64) -> Span {
        let [low, high] = span(
            samples(self.angles[1], 0.0, 32).into_iter().map(|lat| (self.radius * radius(lat)).to_radians()),
        );
        // For what lies between the samples, and just outside the region.
        [low * 0.99, high * 1.01]
    }
}
