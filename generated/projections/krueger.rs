// @generated; change the generator, not this file. Command:
//     tmerc table --projection --order 6 --format rust
//
// Variable: the third flattening, n = f / (2 - f)
// Order:    6; higher powers of n are dropped
// Names:    those of Karney (2011); each formula gives the signs
// Literals: exact fractions, each rounded once, to the nearest f64
//
// The projection is Krueger's series as in C. F. F. Karney, "Transverse
// Mercator with an accuracy of a few nanometers", J. Geodesy 85, 475-485
// (2011); numbers in comments are its equations. Angles are in degrees.
// Lengths are in the unit of the radius, and the origin is on the equator.
// A point is refused where a bound on the truncation error passes 0.001, or
// ten times that on the central meridian if that is more.
// The bound is proved for |f| <= 1/100 and |n| exp(2 |eta|) <= 0.22. Elsewhere
// it is an estimate.
// Round-off adds up to 5 nm on the Earth, as measured, and the spacing of large
// coordinates.
//
// Use:
//     let projection = Projection::new(6378137.0, 1.0 / 298.257223563, 0.9996, 15.0)?;
//     let point = projection.forward(latitude, longitude)?; // or .reverse(easting, northing)

/// The highest power of `n` that is kept.
#[allow(dead_code)]
pub const ORDER: usize = 6;

/// `A = a / (1 + n) * radius`
///
/// The rectifying radius A, from the equatorial radius a.
/// `n` is the third flattening, `f / (2 - f)`.
#[must_use]
#[rustfmt::skip]
#[allow(dead_code, non_snake_case, unused_variables, clippy::all, clippy::pedantic)]
pub const fn radius(n: f64) -> f64 {
    let n2 = n * n;
    let c =
        1.0
        + n2 * (1.0 / 4.0
        + n2 * (1.0 / 64.0
        + n2 * (1.0 / 256.0)));
    c
}

/// `zeta = zeta' + sum over j of alpha_j sin(2 j zeta')`
///
/// Forward, from the spherical transverse Mercator to (northing + i easting)/(k0 A). The first element belongs to harmonic 1.
/// `n` is the third flattening, `f / (2 - f)`.
#[must_use]
#[rustfmt::skip]
#[allow(dead_code, non_snake_case, unused_variables, clippy::all, clippy::pedantic)]
pub const fn alpha(n: f64) -> [f64; 6] {
    let mut c = [0.0; 6];
    let n2 = n * n;
    let n3 = n2 * n;
    let n4 = n3 * n;
    let n5 = n4 * n;
    let n6 = n5 * n;
    // j = 1
    c[0] =
        n * (1.0 / 2.0
        + n * (-2.0 / 3.0
        + n * (5.0 / 16.0
        + n * (41.0 / 180.0
        + n * (-127.0 / 288.0
        + n * (7891.0 / 37800.0))))));
    // j = 2
    c[1] =
        n2 * (13.0 / 48.0
        + n * (-3.0 / 5.0
        + n * (557.0 / 1440.0
        + n * (281.0 / 630.0
        + n * (-1983433.0 / 1935360.0)))));
    // j = 3
    c[2] =
        n3 * (61.0 / 240.0
        + n * (-103.0 / 140.0
        + n * (15061.0 / 26880.0
        + n * (167603.0 / 181440.0))));
    // j = 4
    c[3] =
        n4 * (49561.0 / 161280.0
        + n * (-179.0 / 168.0
        + n * (6601661.0 / 7257600.0)));
    // j = 5
    c[4] =
        n5 * (34729.0 / 80640.0
        + n * (-3418889.0 / 1995840.0));
    // j = 6
    c[5] =
        n6 * (212378941.0 / 319334400.0);
    c
}

/// `zeta' = zeta - sum over j of beta_j sin(2 j zeta)`
///
/// Reverse, from (northing + i easting)/(k0 A) to the spherical transverse Mercator. The first element belongs to harmonic 1.
/// `n` is the third flattening, `f / (2 - f)`.
#[must_use]
#[rustfmt::skip]
#[allow(dead_code, non_snake_case, unused_variables, clippy::all, clippy::pedantic)]
pub const fn beta(n: f64) -> [f64; 6] {
    let mut c = [0.0; 6];
    let n2 = n * n;
    let n3 = n2 * n;
    let n4 = n3 * n;
    let n5 = n4 * n;
    let n6 = n5 * n;
    // j = 1
    c[0] =
        n * (1.0 / 2.0
        + n * (-2.0 / 3.0
        + n * (37.0 / 96.0
        + n * (-1.0 / 360.0
        + n * (-81.0 / 512.0
        + n * (96199.0 / 604800.0))))));
    // j = 2
    c[1] =
        n2 * (1.0 / 48.0
        + n * (1.0 / 15.0
        + n * (-437.0 / 1440.0
        + n * (46.0 / 105.0
        + n * (-1118711.0 / 3870720.0)))));
    // j = 3
    c[2] =
        n3 * (17.0 / 480.0
        + n * (-37.0 / 840.0
        + n * (-209.0 / 4480.0
        + n * (5569.0 / 90720.0))));
    // j = 4
    c[3] =
        n4 * (4397.0 / 161280.0
        + n * (-11.0 / 504.0
        + n * (-830251.0 / 7257600.0)));
    // j = 5
    c[4] =
        n5 * (4583.0 / 161280.0
        + n * (-108847.0 / 3991680.0));
    // j = 6
    c[5] =
        n6 * (20648693.0 / 638668800.0);
    c
}

/// An angle from -180 to 180 degrees, with no rounding.
#[rustfmt::skip]
#[allow(clippy::all, clippy::pedantic)]
fn wrap(degrees: f64) -> f64 {
    let wrapped = if f64::abs(degrees) <= 180.0 { degrees } else { degrees - 360.0 * f64::round(degrees / 360.0) };
    wrapped
}

/// The isometric latitude of a sphere less that of the ellipsoid; (9).
#[rustfmt::skip]
#[allow(clippy::all, clippy::pedantic)]
fn gap(e2: f64, sin_phi: f64) -> f64 {
    let e = f64::sqrt(f64::abs(e2));
    let q = if e2 < 0.0 { -e * f64::atan(e * sin_phi) } else { e * f64::atanh(e * sin_phi) };
    q
}

/// tanh(gap / 2).
#[rustfmt::skip]
#[allow(clippy::all, clippy::pedantic)]
fn half_gap(e2: f64, sin_phi: f64) -> f64 {
    // On a nearly round body, Taylor's series are quicker than atanh and tanh.
    let x = e2 * sin_phi * sin_phi;
    let later = (((1.0 / 15.0 * x + 1.0 / 13.0) * x + 1.0 / 11.0) * x + 1.0 / 9.0) * x + 1.0 / 7.0;
    let h = e2 * sin_phi / 2.0 * ((1.0 / 5.0 * x + 1.0 / 3.0) * x + 1.0 + x * x * x * later);
    let hh = h * h;
    let quick = h - h * hh * (1.0 / 3.0 - hh * (2.0 / 15.0 - 17.0 / 315.0 * hh));
    let t = if f64::abs(e2) <= 0.0125 { quick } else { f64::tanh(gap(e2, sin_phi) / 2.0) };
    t
}

/// The sine of a small angle, given its square; with the square negated, the hyperbolic sine.
#[rustfmt::skip]
#[allow(clippy::all, clippy::pedantic)]
fn small_sine(angle: f64, square: f64) -> f64 {
    let later = 1.0 / 120.0 - square * (1.0 / 5040.0 - square * (1.0 / 362880.0));
    let sine = angle - angle * square * (1.0 / 6.0 - square * later);
    sine
}

/// Likewise 1 less the cosine, or the hyperbolic cosine.
#[rustfmt::skip]
#[allow(clippy::all, clippy::pedantic)]
fn versine(square: f64) -> f64 {
    let later = 1.0 / 720.0 - square * (1.0 / 40320.0 - square * (1.0 / 3628800.0));
    let fall = square * (0.5 - square * (1.0 / 24.0 - square * later));
    fall
}

/// The bound on the truncation error on the ground, in radii, at eta'.
#[rustfmt::skip]
#[allow(clippy::all, clippy::pedantic)]
fn forward_error(n: f64, eta: f64) -> f64 {
    let ratio = f64::abs(n) * (2.4675 * f64::exp(2.0 * eta) + 0.6);
    let later = f64::abs(n) / f64::max(1.0 - ratio, 1e-9);
    // For each harmonic, the sizes of its first two terms that this order drops.
    let harmonics = (0.187 + 0.374 * later) * f64::cosh(2.0 * eta)
        + (0.479 + 0.85 * later) * f64::cosh(4.0 * eta)
        + (2.32 + 0.999 * later) * f64::cosh(6.0 * eta)
        + (1.96 + 5.25 * later) * f64::cosh(8.0 * eta)
        + (1.61 + 4.19 * later) * f64::cosh(10.0 * eta)
        + (2.96 + 3.02 * later) * f64::cosh(12.0 * eta)
        + (1.11 + 5.39 * later) * f64::cosh(14.0 * eta)
        + (0.0 + 1.92 * later) * f64::cosh(16.0 * eta);
    // The radius multiplies xi, which reaches pi.
    let of_radius = 0.00153 * f64::powf(f64::abs(n), 8.0) * 3.141592653589793;
    let total = of_radius + f64::powf(f64::abs(n), 7.0) * harmonics / f64::cosh(eta);
    let bound = if ratio < 1.0 { total * (1.0 + ratio / 2.0) } else { 1e100 };
    bound
}

/// The bound on the truncation error on the ground, in radii, at eta.
#[rustfmt::skip]
#[allow(clippy::all, clippy::pedantic)]
fn reverse_error(n: f64, eta: f64) -> f64 {
    let ratio = f64::abs(n) * (1.8473 * f64::exp(2.0 * eta) + 0.6);
    let later = f64::abs(n) / f64::max(1.0 - ratio, 1e-9);
    // For each harmonic, the sizes of its first two terms that this order drops.
    let harmonics = (0.14 + 0.118 * later) * f64::cosh(2.0 * eta)
        + (0.0429 + 0.0711 * later) * f64::cosh(4.0 * eta)
        + (0.16 + 0.364 * later) * f64::cosh(6.0 * eta)
        + (0.187 + 0.0423 * later) * f64::cosh(8.0 * eta)
        + (0.126 + 0.184 * later) * f64::cosh(10.0 * eta)
        + (0.0316 + 0.171 * later) * f64::cosh(12.0 * eta)
        + (0.0398 + 0.04 * later) * f64::cosh(14.0 * eta)
        + (0.0 + 0.0516 * later) * f64::cosh(16.0 * eta);
    // The radius multiplies xi, which reaches pi.
    let of_radius = 0.00153 * f64::powf(f64::abs(n), 8.0) * 3.141592653589793;
    let total = of_radius + f64::powf(f64::abs(n), 7.0) * harmonics / f64::cosh(eta);
    let bound = if ratio < 1.0 { total * (1.0 + ratio / 2.0) } else { 1e100 };
    bound
}

/// A position on the ellipsoid and on the grid, with the factors there.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(dead_code, missing_docs)]
pub struct Point {
    pub latitude: f64,
    pub longitude: f64,
    pub easting: f64,
    pub northing: f64,
    pub convergence: f64,
    pub scale: f64,
}

/// A transverse Mercator projection. An error says what is wrong with the input.
#[derive(Clone, Copy, Debug)]
#[allow(dead_code)]
pub struct Projection {
    a: f64,
    meridian: f64,
    e2: f64,
    n: f64,
    size: f64,
    excess: f64,
    limit: f64,
    max_sinh: f64,
    max_eta: f64,
    alpha: [f64; ORDER],
    beta: [f64; ORDER],
}

#[rustfmt::skip]
#[allow(dead_code, clippy::all, clippy::pedantic)]
impl Projection {
    /// From the equatorial radius, the flattening, the central scale and the central meridian.
    pub fn new(a: f64, f: f64, k0: f64, lon0: f64) -> Result<Self, &'static str> {
        if !(0.0 < a && 0.0 < k0 && a + k0 < 1e50) {
            return Err("the radius, flattening, scale or central meridian is out of range");
        }
        if !(f64::abs(f) < 1.0 && f64::abs(lon0) <= 1000000000.0) {
            return Err("the radius, flattening, scale or central meridian is out of range");
        }
        let e2 = f * (2.0 - f);
        let n = f / (2.0 - f);
        // k0 A = k0 a (1 + excess). The small part is kept apart, which saves a rounding; (14).
        let size = k0 * a;
        let excess = (radius(n) - 1.0 - n) / (1.0 + n);
        let on_meridian = f64::max(forward_error(n, 0.0), reverse_error(n, 0.0));
        if !(on_meridian <= 0.02) {
            return Err("the series does not converge well enough with this flattening");
        }
        let longer_axis = a * f64::max(1.0, 1.0 - f);
        let limit = f64::max(0.001, 10.0 * longer_axis * on_meridian);
        // The domain is a strip about the meridian. Bisection finds its width.
        let mut stride = 5.0;
        let mut forward_eta = 0.0;
        let mut reverse_eta = 0.0;
        for _ in 0..30 {
            stride = stride / 2.0;
            forward_eta = forward_eta + (if longer_axis * forward_error(n, forward_eta + stride) <= limit { stride } else { 0.0 });
            reverse_eta = reverse_eta + (if longer_axis * reverse_error(n, reverse_eta + stride) <= limit { stride } else { 0.0 });
        }
        let max_sinh = f64::sinh(if f64::abs(n) <= 0.0 { 50.0 } else { forward_eta });
        let max_eta = if f64::abs(n) <= 0.0 { 50.0 } else { reverse_eta };
        let meridian = wrap(lon0);
        Ok(Self { a, meridian, e2, n, size, excess, limit, max_sinh, max_eta, alpha: alpha(n), beta: beta(n) })
    }

    /// From latitude and longitude to the grid.
    pub fn forward(&self, latitude: f64, longitude: f64) -> Result<Point, &'static str> {
        if !(f64::abs(latitude) <= 90.0 && f64::abs(longitude) <= 1000000000.0) {
            return Err("the latitude or the longitude is out of range");
        }
        let degree = 0.017453292519943295;
        // Whole quarters of a turn come off in degrees, which is exact.
        let lam = wrap(wrap(longitude) - self.meridian);
        let phi_quarters = f64::round(latitude / 90.0);
        let phi_along = 1.0 - f64::abs(phi_quarters);
        let phi_across = phi_quarters * (2.0 - f64::abs(phi_quarters));
        let phi_s = f64::sin((latitude - 90.0 * phi_quarters) * degree);
        let phi_c = f64::cos((latitude - 90.0 * phi_quarters) * degree);
        let sin_phi = phi_s * phi_along + phi_c * phi_across;
        let cos_phi = phi_c * phi_along - phi_s * phi_across;
        let lam_quarters = f64::round(lam / 90.0);
        let lam_along = 1.0 - f64::abs(lam_quarters);
        let lam_across = lam_quarters * (2.0 - f64::abs(lam_quarters));
        let lam_s = f64::sin((lam - 90.0 * lam_quarters) * degree);
        let lam_c = f64::cos((lam - 90.0 * lam_quarters) * degree);
        let sin_lam = lam_s * lam_along + lam_c * lam_across;
        let cos_lam = lam_c * lam_along - lam_s * lam_across;
        // The conformal latitude is chi = phi + shift, with sine s and cosine c; (7) to (9).
        let t = half_gap(self.e2, sin_phi);
        let shift = -2.0 * f64::atan2(t * cos_phi, 1.0 - t * sin_phi);
        let pull = 2.0 * t / (1.0 + t * (t - 2.0 * sin_phi));
        let s = sin_phi - pull * cos_phi * cos_phi;
        let c = cos_phi + pull * (sin_phi - t) * cos_phi;
        // The projection of the sphere, with xi' = chi + turn; (10).
        let along = c * cos_lam;
        let across = c * sin_lam;
        let r = f64::sqrt(s * s + along * along);
        if !(f64::abs(across) <= self.max_sinh * r) {
            return Err("the point is too far from the central meridian for this order");
        }
        let eta = f64::asinh(across / r);
        // The equator on the far side goes to the southern edge of the map.
        let is_cut = f64::abs(latitude) <= 0.0 && cos_lam < 0.0;
        let turn = if is_cut { -3.141592653589793 } else { f64::atan2(s * c * (1.0 - cos_lam), s * s + c * along) };
        let rr = r * r;
        // Clenshaw's sum of alpha_j sin(2 j zeta) as y, and of its derivative as z.
        let sin_2xi = 2.0 * s * along / rr;
        let cos_2xi = (along - s) * (along + s) / rr;
        let sinh_2eta = 2.0 * across / rr;
        let cosh_2eta = 1.0 + 2.0 * across * across / rr;
        let sin_re = sin_2xi * cosh_2eta;
        let sin_im = cos_2xi * sinh_2eta;
        let cos_re = cos_2xi * cosh_2eta;
        let cos_im = -sin_2xi * sinh_2eta;
        let twice_re = 2.0 * cos_re;
        let twice_im = 2.0 * cos_im;
        let mut y_re = 0.0;
        let mut y_im = 0.0;
        let mut y_last_re = 0.0;
        let mut y_last_im = 0.0;
        let mut z_re = 0.0;
        let mut z_im = 0.0;
        let mut z_last_re = 0.0;
        let mut z_last_im = 0.0;
        for j in (1..=6).rev() {
            let y_next_re = twice_re * y_re - twice_im * y_im + (self.alpha[j - 1] - y_last_re);
            let y_next_im = twice_re * y_im + twice_im * y_re - y_last_im;
            y_last_re = y_re;
            y_last_im = y_im;
            y_re = y_next_re;
            y_im = y_next_im;
            let z_next_re = twice_re * z_re - twice_im * z_im + (2.0 * j as f64 * self.alpha[j - 1] - z_last_re);
            let z_next_im = twice_re * z_im + twice_im * z_re - z_last_im;
            z_last_re = z_re;
            z_last_im = z_im;
            z_re = z_next_re;
            z_im = z_next_im;
        }
        let sum_re = sin_re * y_re - sin_im * y_im;
        let sum_im = sin_re * y_im + sin_im * y_re;
        let rate_re = cos_re * z_re - cos_im * z_im - z_last_re;
        let rate_im = cos_re * z_im + cos_im * z_re - z_last_im;
        // (11) and (13).
        let slope = 1.0 + rate_re;
        let small = shift + turn + sum_re;
        let north = small + (latitude * degree + small) * self.excess;
        let easting = self.size * (eta + (sum_im + (eta + sum_im) * self.excess));
        let northing = self.size * degree * latitude + self.size * north;
        let bearing = s * sin_lam;
        let convergence = f64::atan2(bearing * slope - cos_lam * rate_im, cos_lam * slope + bearing * rate_im) * 57.29577951308232;
        let stretch = f64::sqrt(slope * slope + rate_im * rate_im) * (1.0 + pull * (sin_phi - t)) / r;
        let scale = self.size / self.a * (1.0 + self.excess) * f64::sqrt(1.0 - self.e2 * sin_phi * sin_phi) * stretch;
        Ok(Point { latitude, longitude, easting, northing, convergence, scale })
    }

    /// From the grid to latitude and longitude.
    pub fn reverse(&self, easting: f64, northing: f64) -> Result<Point, &'static str> {
        let degree = 0.017453292519943295;
        // (15), with the small part of the radius kept apart.
        let shrink = self.excess / (1.0 + self.excess);
        let x = easting / self.size;
        let y = northing / self.size;
        let xi = y - y * shrink;
        let eta = x - x * shrink;
        if !(f64::abs(xi) <= 3.1415928535897932 && f64::abs(eta) <= self.max_eta) {
            return Err("the point is off the map, or too far from the central meridian for this order");
        }
        let sin_start = f64::sin(xi);
        let cos_start = f64::cos(xi);
        let sinh_start = f64::sinh(eta);
        let cosh_start = f64::sqrt(1.0 + sinh_start * sinh_start);
        // Clenshaw's sum of beta_j sin(2 j zeta) as y, and of its derivative as z.
        let sin_2xi = 2.0 * sin_start * cos_start;
        let cos_2xi = (cos_start - sin_start) * (cos_start + sin_start);
        let sinh_2eta = 2.0 * sinh_start * cosh_start;
        let cosh_2eta = 1.0 + 2.0 * sinh_start * sinh_start;
        let sin_re = sin_2xi * cosh_2eta;
        let sin_im = cos_2xi * sinh_2eta;
        let cos_re = cos_2xi * cosh_2eta;
        let cos_im = -sin_2xi * sinh_2eta;
        let twice_re = 2.0 * cos_re;
        let twice_im = 2.0 * cos_im;
        let mut y_re = 0.0;
        let mut y_im = 0.0;
        let mut y_last_re = 0.0;
        let mut y_last_im = 0.0;
        let mut z_re = 0.0;
        let mut z_im = 0.0;
        let mut z_last_re = 0.0;
        let mut z_last_im = 0.0;
        for j in (1..=6).rev() {
            let y_next_re = twice_re * y_re - twice_im * y_im + (self.beta[j - 1] - y_last_re);
            let y_next_im = twice_re * y_im + twice_im * y_re - y_last_im;
            y_last_re = y_re;
            y_last_im = y_im;
            y_re = y_next_re;
            y_im = y_next_im;
            let z_next_re = twice_re * z_re - twice_im * z_im + (2.0 * j as f64 * self.beta[j - 1] - z_last_re);
            let z_next_im = twice_re * z_im + twice_im * z_re - z_last_im;
            z_last_re = z_re;
            z_last_im = z_im;
            z_re = z_next_re;
            z_im = z_next_im;
        }
        let sum_re = sin_re * y_re - sin_im * y_im;
        let sum_im = sin_re * y_im + sin_im * y_re;
        let rate_re = cos_re * z_re - cos_im * z_im - z_last_re;
        let rate_im = cos_re * z_im + cos_im * z_re - z_last_im;
        // Back from the sphere, with chi = xi' + turn, whose sine is s and cosine c; (16) and (18).
        let slope = 1.0 - rate_re;
        let change = y * shrink + sum_re;
        let back = change - (y - xi);
        let inward = x * shrink - (x - eta) + sum_im;
        // The small changes are summed first, so that each function is rounded once more.
        let sin_back = small_sine(back, back * back);
        let sinh_inward = small_sine(inward, -inward * inward);
        let cos_fall = versine(back * back);
        let cosh_fall = versine(-inward * inward);
        let sin_xi = sin_start - (sin_start * cos_fall + cos_start * sin_back);
        let cos_xi = cos_start - (cos_start * cos_fall - sin_start * sin_back);
        let sinh_eta = sinh_start - (sinh_start * cosh_fall + cosh_start * sinh_inward);
        let cosh_eta = f64::sqrt(sinh_eta * sinh_eta + 1.0);
        let r = f64::sqrt(sinh_eta * sinh_eta + cos_xi * cos_xi);
        let turn_x = r * cos_xi + sin_xi * sin_xi;
        let turn_y = sin_xi * (cos_xi - r);
        let s = sin_xi / cosh_eta;
        let c = r / cosh_eta;
        // Newton's method for t = tanh(gap(sin phi) / 2), in place of (19) to (21).
        let mut t = self.e2 * s / 2.0 * (1.0 + self.e2 * (1.0 - 2.0 / 3.0 * s * s));
        for _ in 0..8 {
            let trial = s + 2.0 * t * c * c / (1.0 + t * (t + 2.0 * s));
            let gain = (1.0 - self.e2 * trial * trial) / (1.0 - self.e2);
            let correction = (half_gap(self.e2, trial) - t) * gain;
            t = t + correction;
            if f64::abs(self.e2 * correction * correction) < 2e-17 {
                break;
            }
        }
        // Then phi = chi + shift. Multiplying their directions adds the turn and the shift.
        let shift_x = (1.0 + t * (s - c)) * (1.0 + t * (s + c));
        let shift_y = 2.0 * t * c * (1.0 + t * s);
        let both = f64::atan2(turn_y * shift_x + turn_x * shift_y, turn_x * shift_x - turn_y * shift_y);
        let push = 1.0 + t * (t + 2.0 * s);
        let sin_phi = s + 2.0 * t * c * c / push;
        // Far from the meridian, the rounding of y is in the turn too, and cancels here.
        let phi = (y + (both - change)) / degree;
        let latitude = f64::max(-90.0, f64::min(90.0, wrap(phi)));
        let longitude = wrap(self.meridian + f64::atan2(sinh_eta, cos_xi) / degree);
        let along = cos_xi * cosh_eta;
        let across = sin_xi * sinh_eta;
        let convergence = f64::atan2(across * slope - along * rate_im, along * slope + across * rate_im) * 57.29577951308232;
        let stretch = cosh_eta * push / ((1.0 - t * t) * f64::sqrt(slope * slope + rate_im * rate_im));
        let scale = self.size / self.a * (1.0 + self.excess) * f64::sqrt(1.0 - self.e2 * sin_phi * sin_phi) * stretch;
        Ok(Point { latitude, longitude, easting, northing, convergence, scale })
    }
}
