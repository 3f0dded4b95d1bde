//! The same kernel, on one lane of double-double.

use super::MAX_ORDER;
use super::constants::Prepared;
use super::kernel;
use super::tables::Tables;
use crate::batch::Direction;
use crate::kernel::Kernel;
use crate::real::{Functions, negated_if};
use crate::simd::lanes::{Angle, Lanes};
use crate::{DoubleDouble, Error, Grid, Projection, angle};

/// Krüger's series in extended precision, with the domain of [`Series`](crate::Series).
///
/// ```
/// use tm::{DoubleDouble, Ellipsoid, ExtendedSeries, Grid, LatLon, Projection};
///
/// let number = |text: &str| text.parse::<DoubleDouble>();
/// let wgs84 = Ellipsoid::precise(number("6378137")?, number("1")? / number("298.257223563")?)?;
/// let series = ExtendedSeries::new(Grid::precise(wgs84).with_scale(number("0.9996")?), 12)?;
/// let point = series.forward(LatLon { lat: number("70.579277094557")?, lon: number("45.599419731762")? })?;
/// assert_eq!(format!("{:.13}", point.easting), "1548706.7916191491794");
/// # Ok::<(), tm::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct ExtendedSeries {
    prepared: Prepared<DoubleDouble, MAX_ORDER>,
}

impl ExtendedSeries {
    /// The series of the given order for a grid.
    ///
    /// # Errors
    /// As [`Series::with_order`](crate::Series::with_order).
    pub fn new(grid: Grid<DoubleDouble>, order: usize) -> Result<Self, Error> {
        Ok(Self { prepared: Prepared::new(&grid.widened()?, &Tables::of_order(order)?)? })
    }

    /// As [`Series::with_error_limit`](crate::Series::with_error_limit).
    ///
    /// # Errors
    /// If the error on the central meridian is already above the limit.
    pub fn with_error_limit(mut self, metres: f64) -> Result<Self, Error> {
        self.prepared.constants.domain = self.prepared.constants.domain.with_limit(metres)?;
        Ok(self)
    }

    /// The bound on the truncation error at the edge of the domain, in metres.
    pub fn error_limit(&self) -> f64 {
        self.prepared.constants.domain.limit
    }
}

impl Projection<DoubleDouble> for ExtendedSeries {}

impl Kernel<DoubleDouble> for ExtendedSeries {
    fn point(
        &self,
        direction: Direction,
        pair: [DoubleDouble; 2],
        factors: bool,
    ) -> Result<[DoubleDouble; 4], Error> {
        let (constants, harmonics) = (&self.prepared.constants, self.prepared.harmonics(direction));
        let result = match direction {
            Direction::Forward => kernel::forward(constants, harmonics, pair, factors),
            Direction::Reverse => kernel::reverse(constants, harmonics, pair, factors),
        };
        if result[0].high.is_nan() {
            Err(self.prepared.constants.refusal(direction, pair))
        } else {
            Ok(result)
        }
    }
}

impl Lanes for DoubleDouble {
    type Scalar = Self;
    type Mask = bool;

    fn splat(self, value: Self) -> Self {
        value
    }

    fn constant(self, value: f64) -> Self {
        value.into()
    }

    fn degrees_per_radian(self) -> Self {
        const { Self::ONE.over(Self::DEGREE) }
    }

    fn mul_add(self, factor: Self, addend: Self) -> Self {
        self * factor + addend
    }

    fn exact_mul_add(self, factor: Self, addend: Self) -> Self {
        self * factor + addend
    }

    fn abs(self) -> Self {
        Functions::abs(self)
    }

    fn sqrt(self) -> Self {
        Functions::sqrt(self)
    }

    fn round(self) -> Self {
        libm::rint(self.high).into()
    }

    fn flip_by(self, other: Self) -> Self {
        negated_if(other.is_negative(), self)
    }

    fn at_most(self, other: Self) -> bool {
        self <= other
    }

    fn both(one: bool, other: bool) -> bool {
        one && other
    }

    fn select(mask: bool, yes: Self, no: Self) -> Self {
        if mask { yes } else { no }
    }

    fn each([a, b]: [Self; 2], function: impl Fn(Self, Self) -> [Self; 3]) -> [Self; 3] {
        function(a, b)
    }

    fn sin_cos_degrees(self) -> [Self; 3] {
        let (sin, cos) = angle::sin_cos(self, Self::DEGREE);
        [sin, cos, Self::ONE - cos]
    }

    fn angle<const SMALL: bool>(y: Self, x: Self) -> Angle<Self> {
        let (degrees, radians) = angle::split_atan2(y, x);
        Angle { degrees: degrees.into(), radians }
    }

    fn atanh(q: Self, r: Self) -> [Self; 2] {
        [(q / r).asinh(), Self::ZERO]
    }

    fn small_turn<const HYPERBOLIC: bool>(self) -> [Self; 2] {
        let [sin, cos] = if HYPERBOLIC { self.sinh_cosh() } else { self.sin_cos().into() };
        [sin, cos - 1.0]
    }

    fn sinh_cosh(self) -> [Self; 2] {
        let sinh = self.sinh();
        [sinh, Functions::sqrt(sinh * sinh + 1.0)]
    }
}
