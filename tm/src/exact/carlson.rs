//! Carlson's symmetric integrals by duplication: Carlson (1995), with the series of DLMF §19.36(i).

use crate::Real;

/// Each step quarters the spread, so this is enough for 1,000 digits from any start.
const MAX_DUPLICATIONS: usize = 300;

/// R_F(x, y, 1) and R_D(x, y, 1), from the square roots of x and y, which lie between 0 and 1.
#[inline]
pub(super) fn rf_and_rd<T: Real>(root_x: T, root_y: T) -> (T, T) {
    let one = root_x.lift(1.0);
    // Without the usual division by 4, the differences between the arguments never change.
    let (mut x, mut y, mut z) = (root_x * root_x, root_y * root_y, one);
    let (x_gap, y_gap) = (one - x, one - y);
    let mut roots = [root_x, root_y, one];
    let (mut doubling, mut sum) = (1.0, one.lift(0.0));
    // The series are good to the eighth power of the relative spread.
    let enough = (if x_gap > y_gap { x_gap } else { y_gap }) * 0.7 / one.epsilon().sqrt().sqrt().sqrt();
    for step in 0..MAX_DUPLICATIONS {
        if z > enough {
            break;
        }
        if step > 0 {
            roots = [x.sqrt(), y.sqrt(), z.sqrt()];
        }
        let lambda = roots[0] * roots[1] + roots[2] * (roots[0] + roots[1]);
        (x, y, z) = (x + lambda, y + lambda, z + lambda);
        sum = sum + one.lift(doubling) / (roots[2] * z);
        doubling *= 2.0;
    }
    (rf_series(x_gap, y_gap, z) * doubling, rd_series(x_gap, y_gap, z) * doubling + sum * 3.0)
}

/// For a small term, whose second rounding does not count. In doubles it saves a division.
#[inline]
fn over<T: Real>(small: T, divisor: f64) -> T {
    if size_of::<T>() == size_of::<f64>() { small * divisor.recip() } else { small / divisor }
}

/// R_F for nearly equal arguments z − `x_gap`, z − `y_gap` and z.
#[inline]
fn rf_series<T: Real>(x_gap: T, y_gap: T, z: T) -> T {
    let shift = over(x_gap + y_gap, 3.0);
    let mean = z - shift;
    let per_mean = mean.recip();
    let (x, y, z) = ((x_gap - shift) * per_mean, (y_gap - shift) * per_mean, -shift * per_mean);
    let (e2, e3) = (x * y - z * z, x * y * z);
    let series = e2 * (e2 * (e3 * 15015.0 - e2 * 5775.0 + 10010.0) - e3 * 16380.0 - 24024.0)
        + e3 * (e3 * 6930.0 + 17160.0);
    (over(series, 240_240.0) + 1.0) / mean.sqrt()
}

/// R_D, likewise.
#[inline]
fn rd_series<T: Real>(x_gap: T, y_gap: T, z: T) -> T {
    let shift = over(x_gap + y_gap, 5.0);
    let mean = z - shift;
    let per_mean = mean.recip();
    let (xy, z) = ((x_gap - shift) * (y_gap - shift) * per_mean * per_mean, -shift * per_mean);
    let zz = z * z;
    let (e2, e3, e4, e5) = (xy - zz * 6.0, (xy * 3.0 - zz * 8.0) * z, (xy - zz) * zz * 3.0, xy * zz * z);
    let with_e2 = e2 * (e3 * 675_675.0 - e2 * 255_255.0 + 417_690.0) - e3 * 706_860.0 + e4 * 612_612.0
        - e5 * 540_540.0
        - 875_160.0;
    let series =
        e2 * with_e2 + e3 * (e3 * 306_306.0 - e4 * 540_540.0 + 680_680.0) - e4 * 556_920.0 + e5 * 471_240.0;
    (over(series, 4_084_080.0) + 1.0) * per_mean / mean.sqrt()
}
