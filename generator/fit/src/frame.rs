//! A grid and a region in doubles, and how the ground measures there.

use std::f64::consts::FRAC_PI_2;

use super::chebyshev;
use super::mapping::TrueMapping;
use super::plane::{Direction, Ends, Pair, Span};
use super::shift::Shift;
use tm_model::{Float, Grid, Region, number};

/// Both ends, `through` if it lies between them, and points that crowd towards the ends.
fn samples(span: Span, through: f64, count: usize) -> Vec<f64> {
    let inner = chebyshev::nodes(count).into_iter().map(|node| span.middle() + node * span.width() / 2.0);
    inner.chain([span.low, span.high, through.clamp(span.low, span.high)]).collect()
}

/// A region in degrees, with its middle within ±180° and longitudes that do not wrap.
pub(super) fn angles(region: &Region) -> Pair<Span> {
    let east = if region.east() < region.west() { region.east() + 360.0 } else { region.east() };
    let longitudes = Span { low: region.west(), high: east };
    let turn = if longitudes.middle().abs() > 180.0 { 360_f64.copysign(longitudes.middle()) } else { 0.0 };
    Pair::new(longitudes.less(turn), Span { low: region.south(), high: region.north() })
}

/// A short number near the middle, which loses nothing when it is copied.
pub(super) fn round_middle(span: Span, metres_per_unit: f64) -> f64 {
    let per_unit = libm::exp10(libm::log10(metres_per_unit).ceil().max(0.0));
    (span.middle() * per_unit).round() / per_unit
}

/// The point that a latitude and a longitude go to.
#[derive(Clone, Copy)]
pub(super) struct Image {
    /// From the central meridian on the equator.
    pub(super) position: Pair,
    /// Over k₀.
    pub(super) scale: f64,
    /// In radians.
    pub(super) convergence: f64,
}

pub(super) struct Frame<'a> {
    pub(super) mapping: TrueMapping,
    /// From the datum of the angles to that of the grid.
    pub(super) shift: Option<&'a Shift>,
    pub(super) float: Float,
    pub(super) angles: Pair<Span>,
    /// The central meridian on the equator.
    pub(super) centre: Ends,
    /// What single precision works in offsets from; zero in doubles.
    pub(super) origin: Ends,
    /// The equatorial radius in metres.
    pub(super) radius: f64,
    /// k₀a in grid units, negative where the axes are turned.
    pub(super) size: f64,
    /// What the mapping in doubles may be off by, in metres.
    pub(super) allowance: f64,
    /// Points on the edge of the region, on the grid.
    pub(super) outline: Vec<Pair>,
    /// The most metres on the ground in a unit of the grid.
    pub(super) metres_per_unit: f64,
    /// The greatest scale in the region over the least.
    pub(super) widest_scale: f64,
}

impl<'a> Frame<'a> {
    /// `None` if the mapping cannot be followed round the region.
    pub(super) fn new(grid: &Grid, shift: Option<&'a Shift>, region: &Region, float: Float) -> Option<Self> {
        /// In roundings of the radius. The tests find the whole error of a fit below its bound with this.
        const MAPPING_ROUNDINGS: f64 = 12.0;
        let (angles, flattening) = (angles(region), number::to_f64(grid.ellipsoid.flattening()));
        let turns = ((angles.east.middle() - number::to_f64(&grid.central_meridian)) / 360.0).round() as i64;
        let meridian = number::to_f64(&(&grid.central_meridian + num_bigint::BigInt::from(360 * turns)));
        let (mapping, radius, polar) =
            (TrueMapping::new(flattening), number::to_f64(grid.ellipsoid.radius()), 1.0 - flattening);
        let size = number::to_f64(&(grid.ellipsoid.radius() * &grid.scale)) * grid.per_metre();
        let equator = number::to_f64(&grid.false_northing)
            - size * mapping.arc(number::to_f64(&grid.origin_latitude).to_radians());
        let mut frame = Self {
            mapping,
            shift,
            float,
            angles,
            centre: Ends {
                start: Pair::new(meridian, 0.0),
                grid: Pair::new(number::to_f64(&grid.false_easting), equator),
            },
            origin: Ends::default(),
            radius,
            size,
            allowance: MAPPING_ROUNDINGS * f64::EPSILON * radius * libm::pow(polar.max(polar.recip()), 2.0),
            outline: Vec::new(),
            metres_per_unit: 0.0,
            widest_scale: 1.0,
        };
        let (across, sides) = (samples(angles.east, meridian, 24), [angles.east.low, angles.east.high]);
        let mut least_scale = 1_f64;
        for lat in samples(angles.north, 0.0, 32) {
            let is_edge = lat == angles.north.low || lat == angles.north.high;
            for Image { position, scale, .. } in frame.images(lat, if is_edge { &across } else { &sides })? {
                frame.outline.push(Pair::each(|axis| position[axis] + frame.centre.grid[axis]));
                least_scale = least_scale.min(scale);
                frame.widest_scale = frame.widest_scale.max(scale);
            }
        }
        frame.metres_per_unit = radius / size.abs() / least_scale;
        frame.widest_scale /= least_scale;
        if float == Float::Single {
            let short = |span: Span| {
                round_middle(span, libm::exp10(2.5 - libm::log10(span.width().clamp(1e-6, 10.0)).floor()))
            };
            let grid = frame.extent().map(|span| round_middle(span, frame.metres_per_unit));
            frame.origin = Ends { start: angles.map(short), grid };
        }
        Some(frame)
    }

    /// The spans of the region's eastings and northings.
    pub(super) fn extent(&self) -> Pair<Span> {
        Pair::each(|axis| Span::of(self.outline.iter().map(|point| point[axis])))
    }

    pub(super) fn images(&self, lat: f64, lons: &[f64]) -> Option<Vec<Image>> {
        let Some(shift) = self.shift else { return self.projected(lat, lons) };
        let image = |&lon: &f64| {
            let shifted = shift.apply(Direction::Forward, Pair::new(lon, lat));
            if lat.abs() < 90.0 { self.projected(shifted.north, &[shifted.east])?.pop() } else { None }
        };
        lons.iter().map(image).collect()
    }

    fn projected(&self, lat: f64, lons: &[f64]) -> Option<Vec<Image>> {
        let east: Vec<f64> = lons.iter().map(|lon| (lon - self.centre.start.east).to_radians()).collect();
        let (arc, found) =
            (self.mapping.arc(lat.to_radians()), self.mapping.forward(lat.to_radians(), &east)?);
        let image = |(zeta, slope): (num_complex::Complex64, num_complex::Complex64)| Image {
            position: Pair::new(zeta.im * self.size, (arc + zeta.re) * self.size),
            scale: libm::hypot(slope.re, slope.im),
            convergence: -libm::atan2(slope.im, slope.re),
        };
        (lat.abs() < 90.0).then(|| found.into_iter().map(image).collect())
    }

    /// The degrees from the centre, of grid coordinates from the centre.
    pub(super) fn sources(&self, northing: f64, eastings: &[f64]) -> Option<Vec<Pair>> {
        let mu = northing / self.size / self.mapping.rectifying_radius();
        let foot = mu + self.mapping.footpoint_change(mu)?;
        let found = self
            .mapping
            .reverse(foot, &Vec::from_iter(eastings.iter().map(|easting| easting / self.size)))?;
        let source = |[lon, change]: [f64; 2]| {
            let (own, meridian) =
                (Pair::new(lon.to_degrees(), (foot + change).to_degrees()), self.centre.start.east);
            let back = self
                .shift
                .map(|shift| shift.apply(Direction::Reverse, Pair { east: own.east + meridian, ..own }));
            back.map_or(own, |back| Pair { east: back.east - meridian, ..back })
        };
        Some(found.into_iter().map(source).collect())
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
    pub(super) fn degrees(&self) -> Pair<Span> {
        Pair::new(
            self.weighted_parallels(|_| 1.0),
            self.over_latitudes(|lat| self.mapping.meridian_radius(lat.to_radians())),
        )
    }

    fn over_latitudes(&self, radius: impl Fn(f64) -> f64) -> Span {
        let latitudes = samples(self.angles.north, 0.0, 32);
        let Span { low, high } =
            Span::of(latitudes.into_iter().map(|lat| (self.radius * radius(lat)).to_radians()));
        // For what lies between the samples, and just outside the region.
        Span { low: low * 0.99, high: high * 1.01 }
    }

    /// In metres: how far the reverse shift can leave a point from where the forward one took it.
    pub(super) fn misclosure(&self) -> f64 {
        let (Some(shift), degrees) = (self.shift, self.degrees()) else { return 0.0 };
        let at = |point: Pair| {
            let back = shift.apply(Direction::Reverse, shift.apply(Direction::Forward, point));
            let metres = Pair::each(|axis| (back[axis] - point[axis]) * degrees[axis].high);
            libm::hypot(metres.east, metres.north)
        };
        let lattice = self.angles.map(|span| samples(span, 0.0, 5));
        let row = |&north: &f64| lattice.east.iter().map(move |&east| at(Pair::new(east, north)));
        1.1 * lattice.north.iter().flat_map(row).fold(0.0, f64::max)
    }
}
