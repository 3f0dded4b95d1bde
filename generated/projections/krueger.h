// @generated; change the generator, not this file. Command:
//     tmerc table --projection --order 6 --format c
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
//     tm_projection projection;
//     tm_point point;
//     const char *error = tm_init(&projection, 6378137.0, 1.0 / 298.257223563, 0.9996, 15.0);
//     if (!error) error = tm_forward(&projection, latitude, longitude, &point);
// tm_reverse takes an easting and a northing. Each returns NULL, or else a message that says
// what is wrong with its input, and then leaves its result alone. Link with -lm.

#ifndef TM_KRUEGER_6_90EDEA4E
#define TM_KRUEGER_6_90EDEA4E

#include <float.h>
#if DBL_MANT_DIG < 53
#error "this code needs a double of 64 bits; compile with -mdouble=64, or generate `tmerc fit --float f32`"
#endif

#if defined(tm_radius_DEFINED) && tm_radius_DEFINED != 0xED0AD128
#error "another header defines tm_radius differently; generate one of the two with --prefix"
#elif !defined(tm_radius_DEFINED)
#define tm_radius_DEFINED 0xED0AD128
// The rectifying radius A, from the equatorial radius a:
//     A = a / (1 + n) * radius
static inline double tm_radius(double n) {
    const double n2 = n * n;
    const double c =
        1.0
        + n2 * (1.0 / 4.0
        + n2 * (1.0 / 64.0
        + n2 * (1.0 / 256.0)));
    return c;
}
#endif

#if defined(tm_alpha_DEFINED) && tm_alpha_DEFINED != 0xD15A7BEC
#error "another header defines tm_alpha differently; generate one of the two with --prefix"
#elif !defined(tm_alpha_DEFINED)
#define tm_alpha_DEFINED 0xD15A7BEC
// Forward, from the spherical transverse Mercator to (northing + i easting)/(k0 A):
//     zeta = zeta' + sum over j of alpha_j sin(2 j zeta')
// The first element belongs to harmonic 1.
static inline void tm_alpha(double n, double c[6]) {
    const double n2 = n * n;
    const double n3 = n2 * n;
    const double n4 = n3 * n;
    const double n5 = n4 * n;
    const double n6 = n5 * n;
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
}
#endif

#if defined(tm_beta_DEFINED) && tm_beta_DEFINED != 0x27DA9935
#error "another header defines tm_beta differently; generate one of the two with --prefix"
#elif !defined(tm_beta_DEFINED)
#define tm_beta_DEFINED 0x27DA9935
// Reverse, from (northing + i easting)/(k0 A) to the spherical transverse Mercator:
//     zeta' = zeta - sum over j of beta_j sin(2 j zeta)
// The first element belongs to harmonic 1.
static inline void tm_beta(double n, double c[6]) {
    const double n2 = n * n;
    const double n3 = n2 * n;
    const double n4 = n3 * n;
    const double n5 = n4 * n;
    const double n6 = n5 * n;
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
}
#endif

#if defined(tm_forward_DEFINED) && tm_forward_DEFINED != 0x34405572
#error "another header defines tm_forward differently; generate one of the two with --prefix"
#elif !defined(tm_forward_DEFINED)
#define tm_forward_DEFINED 0x34405572

#include <math.h>
#include <stddef.h>

typedef struct {
    double a, meridian, e2, n, size, excess, limit, max_sinh, max_eta, alpha[6], beta[6];
} tm_projection;

// A position on the ellipsoid and on the grid, with the factors there.
typedef struct {
    double latitude, longitude, easting, northing, convergence, scale;
} tm_point;

// An angle from -180 to 180 degrees, with no rounding.
static inline double tm_wrap(double degrees) {
    const double wrapped = fabs(degrees) <= 180.0 ? degrees : degrees - 360.0 * round(degrees / 360.0);
    return wrapped;
}

// The isometric latitude of a sphere less that of the ellipsoid; (9).
static inline double tm_gap(double e2, double sin_phi) {
    const double e = sqrt(fabs(e2));
    const double q = e2 < 0.0 ? -e * atan(e * sin_phi) : e * atanh(e * sin_phi);
    return q;
}

// tanh(gap / 2).
static inline double tm_half_gap(double e2, double sin_phi) {
    // On a nearly round body, Taylor's series are quicker than atanh and tanh.
    const double x = e2 * sin_phi * sin_phi;
    const double later = (((1.0 / 15.0 * x + 1.0 / 13.0) * x + 1.0 / 11.0) * x + 1.0 / 9.0) * x + 1.0 / 7.0;
    const double h = e2 * sin_phi / 2.0 * ((1.0 / 5.0 * x + 1.0 / 3.0) * x + 1.0 + x * x * x * later);
    const double hh = h * h;
    const double quick = h - h * hh * (1.0 / 3.0 - hh * (2.0 / 15.0 - 17.0 / 315.0 * hh));
    const double t = fabs(e2) <= 0.0125 ? quick : tanh(tm_gap(e2, sin_phi) / 2.0);
    return t;
}

// The sine of a small angle, given its square; with the square negated, the hyperbolic sine.
static inline double tm_small_sine(double angle, double square) {
    const double later = 1.0 / 120.0 - square * (1.0 / 5040.0 - square * (1.0 / 362880.0));
    const double sine = angle - angle * square * (1.0 / 6.0 - square * later);
    return sine;
}

// Likewise 1 less the cosine, or the hyperbolic cosine.
static inline double tm_versine(double square) {
    const double later = 1.0 / 720.0 - square * (1.0 / 40320.0 - square * (1.0 / 3628800.0));
    const double fall = square * (0.5 - square * (1.0 / 24.0 - square * later));
    return fall;
}

// The bound on the truncation error on the ground, in radii, at eta'.
static inline double tm_forward_error(double n, double eta) {
    const double ratio = fabs(n) * (2.4675 * exp(2.0 * eta) + 0.6);
    const double later = fabs(n) / fmax(1.0 - ratio, 1e-9);
    // For each harmonic, the sizes of its first two terms that this order drops.
    const double harmonics = (0.187 + 0.374 * later) * cosh(2.0 * eta)
        + (0.479 + 0.85 * later) * cosh(4.0 * eta)
        + (2.32 + 0.999 * later) * cosh(6.0 * eta)
        + (1.96 + 5.25 * later) * cosh(8.0 * eta)
        + (1.61 + 4.19 * later) * cosh(10.0 * eta)
        + (2.96 + 3.02 * later) * cosh(12.0 * eta)
        + (1.11 + 5.39 * later) * cosh(14.0 * eta)
        + (0.0 + 1.92 * later) * cosh(16.0 * eta);
    // The radius multiplies xi, which reaches pi.
    const double of_radius = 0.00153 * pow(fabs(n), 8.0) * 3.141592653589793;
    const double total = of_radius + pow(fabs(n), 7.0) * harmonics / cosh(eta);
    const double bound = ratio < 1.0 ? total * (1.0 + ratio / 2.0) : 1e100;
    return bound;
}

// The bound on the truncation error on the ground, in radii, at eta.
static inline double tm_reverse_error(double n, double eta) {
    const double ratio = fabs(n) * (1.8473 * exp(2.0 * eta) + 0.6);
    const double later = fabs(n) / fmax(1.0 - ratio, 1e-9);
    // For each harmonic, the sizes of its first two terms that this order drops.
    const double harmonics = (0.14 + 0.118 * later) * cosh(2.0 * eta)
        + (0.0429 + 0.0711 * later) * cosh(4.0 * eta)
        + (0.16 + 0.364 * later) * cosh(6.0 * eta)
        + (0.187 + 0.0423 * later) * cosh(8.0 * eta)
        + (0.126 + 0.184 * later) * cosh(10.0 * eta)
        + (0.0316 + 0.171 * later) * cosh(12.0 * eta)
        + (0.0398 + 0.04 * later) * cosh(14.0 * eta)
        + (0.0 + 0.0516 * later) * cosh(16.0 * eta);
    // The radius multiplies xi, which reaches pi.
    const double of_radius = 0.00153 * pow(fabs(n), 8.0) * 3.141592653589793;
    const double total = of_radius + pow(fabs(n), 7.0) * harmonics / cosh(eta);
    const double bound = ratio < 1.0 ? total * (1.0 + ratio / 2.0) : 1e100;
    return bound;
}

// From the equatorial radius, the flattening, the central scale and the central meridian.
static inline const char *tm_init(tm_projection *p, double a, double f, double k0, double lon0) {
    if (!(0.0 < a && 0.0 < k0 && a + k0 < 1e50)) {
        return "the radius, flattening, scale or central meridian is out of range";
    }
    if (!(fabs(f) < 1.0 && fabs(lon0) <= 1000000000.0)) {
        return "the radius, flattening, scale or central meridian is out of range";
    }
    const double e2 = f * (2.0 - f);
    const double n = f / (2.0 - f);
    // k0 A = k0 a (1 + excess). The small part is kept apart, which saves a rounding; (14).
    const double size = k0 * a;
    const double excess = (tm_radius(n) - 1.0 - n) / (1.0 + n);
    const double on_meridian = fmax(tm_forward_error(n, 0.0), tm_reverse_error(n, 0.0));
    if (!(on_meridian <= 0.02)) {
        return "the series does not converge well enough with this flattening";
    }
    const double longer_axis = a * fmax(1.0, 1.0 - f);
    const double limit = fmax(0.001, 10.0 * longer_axis * on_meridian);
    // The domain is a strip about the meridian. Bisection finds its width.
    double stride = 5.0;
    double forward_eta = 0.0;
    double reverse_eta = 0.0;
    for (int i = 0; i < 30; i++) {
        stride = stride / 2.0;
        forward_eta = forward_eta + (longer_axis * tm_forward_error(n, forward_eta + stride) <= limit ? stride : 0.0);
        reverse_eta = reverse_eta + (longer_axis * tm_reverse_error(n, reverse_eta + stride) <= limit ? stride : 0.0);
    }
    const double max_sinh = sinh(fabs(n) <= 0.0 ? 50.0 : forward_eta);
    const double max_eta = fabs(n) <= 0.0 ? 50.0 : reverse_eta;
    const double meridian = tm_wrap(lon0);
    p->a = a;
    p->meridian = meridian;
    p->e2 = e2;
    p->n = n;
    p->size = size;
    p->excess = excess;
    p->limit = limit;
    p->max_sinh = max_sinh;
    p->max_eta = max_eta;
    tm_alpha(n, p->alpha);
    tm_beta(n, p->beta);
    return NULL;
}

// From latitude and longitude to the grid.
static inline const char *tm_forward(const tm_projection *p, double latitude, double longitude, tm_point *result) {
    if (!(fabs(latitude) <= 90.0 && fabs(longitude) <= 1000000000.0)) {
        return "the latitude or the longitude is out of range";
    }
    const double degree = 0.017453292519943295;
    // Whole quarters of a turn come off in degrees, which is exact.
    const double lam = tm_wrap(tm_wrap(longitude) - p->meridian);
    const double phi_quarters = round(latitude / 90.0);
    const double phi_along = 1.0 - fabs(phi_quarters);
    const double phi_across = phi_quarters * (2.0 - fabs(phi_quarters));
    const double phi_s = sin((latitude - 90.0 * phi_quarters) * degree);
    const double phi_c = cos((latitude - 90.0 * phi_quarters) * degree);
    const double sin_phi = phi_s * phi_along + phi_c * phi_across;
    const double cos_phi = phi_c * phi_along - phi_s * phi_across;
    const double lam_quarters = round(lam / 90.0);
    const double lam_along = 1.0 - fabs(lam_quarters);
    const double lam_across = lam_quarters * (2.0 - fabs(lam_quarters));
    const double lam_s = sin((lam - 90.0 * lam_quarters) * degree);
    const double lam_c = cos((lam - 90.0 * lam_quarters) * degree);
    const double sin_lam = lam_s * lam_along + lam_c * lam_across;
    const double cos_lam = lam_c * lam_along - lam_s * lam_across;
    // The conformal latitude is chi = phi + shift, with sine s and cosine c; (7) to (9).
    const double t = tm_half_gap(p->e2, sin_phi);
    const double shift = -2.0 * atan2(t * cos_phi, 1.0 - t * sin_phi);
    const double pull = 2.0 * t / (1.0 + t * (t - 2.0 * sin_phi));
    const double s = sin_phi - pull * cos_phi * cos_phi;
    const double c = cos_phi + pull * (sin_phi - t) * cos_phi;
    // The projection of the sphere, with xi' = chi + turn; (10).
    const double along = c * cos_lam;
    const double across = c * sin_lam;
    const double r = sqrt(s * s + along * along);
    if (!(fabs(across) <= p->max_sinh * r)) {
        return "the point is too far from the central meridian for this order";
    }
    const double eta = asinh(across / r);
    // The equator on the far side goes to the southern edge of the map.
    const int is_cut = fabs(latitude) <= 0.0 && cos_lam < 0.0;
    const double turn = is_cut ? -3.141592653589793 : atan2(s * c * (1.0 - cos_lam), s * s + c * along);
    const double rr = r * r;
    // Clenshaw's sum of alpha_j sin(2 j zeta) as y, and of its derivative as z.
    const double sin_2xi = 2.0 * s * along / rr;
    const double cos_2xi = (along - s) * (along + s) / rr;
    const double sinh_2eta = 2.0 * across / rr;
    const double cosh_2eta = 1.0 + 2.0 * across * across / rr;
    const double sin_re = sin_2xi * cosh_2eta;
    const double sin_im = cos_2xi * sinh_2eta;
    const double cos_re = cos_2xi * cosh_2eta;
    const double cos_im = -sin_2xi * sinh_2eta;
    const double twice_re = 2.0 * cos_re;
    const double twice_im = 2.0 * cos_im;
    double y_re = 0.0;
    double y_im = 0.0;
    double y_last_re = 0.0;
    double y_last_im = 0.0;
    double z_re = 0.0;
    double z_im = 0.0;
    double z_last_re = 0.0;
    double z_last_im = 0.0;
    for (int j = 6; j > 0; j--) {
        const double y_next_re = twice_re * y_re - twice_im * y_im + (p->alpha[j - 1] - y_last_re);
        const double y_next_im = twice_re * y_im + twice_im * y_re - y_last_im;
        y_last_re = y_re;
        y_last_im = y_im;
        y_re = y_next_re;
        y_im = y_next_im;
        const double z_next_re = twice_re * z_re - twice_im * z_im + (2.0 * j * p->alpha[j - 1] - z_last_re);
        const double z_next_im = twice_re * z_im + twice_im * z_re - z_last_im;
        z_last_re = z_re;
        z_last_im = z_im;
        z_re = z_next_re;
        z_im = z_next_im;
    }
    const double sum_re = sin_re * y_re - sin_im * y_im;
    const double sum_im = sin_re * y_im + sin_im * y_re;
    const double rate_re = cos_re * z_re - cos_im * z_im - z_last_re;
    const double rate_im = cos_re * z_im + cos_im * z_re - z_last_im;
    // (11) and (13).
    const double slope = 1.0 + rate_re;
    const double small = shift + turn + sum_re;
    const double north = small + (latitude * degree + small) * p->excess;
    const double easting = p->size * (eta + (sum_im + (eta + sum_im) * p->excess));
    const double northing = p->size * degree * latitude + p->size * north;
    const double bearing = s * sin_lam;
    const double convergence = atan2(bearing * slope - cos_lam * rate_im, cos_lam * slope + bearing * rate_im) * 57.29577951308232;
    const double stretch = sqrt(slope * slope + rate_im * rate_im) * (1.0 + pull * (sin_phi - t)) / r;
    const double scale = p->size / p->a * (1.0 + p->excess) * sqrt(1.0 - p->e2 * sin_phi * sin_phi) * stretch;
    const tm_point found = {latitude, longitude, easting, northing, convergence, scale};
    *result = found;
    return NULL;
}

// From the grid to latitude and longitude.
static inline const char *tm_reverse(const tm_projection *p, double easting, double northing, tm_point *result) {
    const double degree = 0.017453292519943295;
    // (15), with the small part of the radius kept apart.
    const double shrink = p->excess / (1.0 + p->excess);
    const double x = easting / p->size;
    const double y = northing / p->size;
    const double xi = y - y * shrink;
    const double eta = x - x * shrink;
    if (!(fabs(xi) <= 3.1415928535897932 && fabs(eta) <= p->max_eta)) {
        return "the point is off the map, or too far from the central meridian for this order";
    }
    const double sin_start = sin(xi);
    const double cos_start = cos(xi);
    const double sinh_start = sinh(eta);
    const double cosh_start = sqrt(1.0 + sinh_start * sinh_start);
    // Clenshaw's sum of beta_j sin(2 j zeta) as y, and of its derivative as z.
    const double sin_2xi = 2.0 * sin_start * cos_start;
    const double cos_2xi = (cos_start - sin_start) * (cos_start + sin_start);
    const double sinh_2eta = 2.0 * sinh_start * cosh_start;
    const double cosh_2eta = 1.0 + 2.0 * sinh_start * sinh_start;
    const double sin_re = sin_2xi * cosh_2eta;
    const double sin_im = cos_2xi * sinh_2eta;
    const double cos_re = cos_2xi * cosh_2eta;
    const double cos_im = -sin_2xi * sinh_2eta;
    const double twice_re = 2.0 * cos_re;
    const double twice_im = 2.0 * cos_im;
    double y_re = 0.0;
    double y_im = 0.0;
    double y_last_re = 0.0;
    double y_last_im = 0.0;
    double z_re = 0.0;
    double z_im = 0.0;
    double z_last_re = 0.0;
    double z_last_im = 0.0;
    for (int j = 6; j > 0; j--) {
        const double y_next_re = twice_re * y_re - twice_im * y_im + (p->beta[j - 1] - y_last_re);
        const double y_next_im = twice_re * y_im + twice_im * y_re - y_last_im;
        y_last_re = y_re;
        y_last_im = y_im;
        y_re = y_next_re;
        y_im = y_next_im;
        const double z_next_re = twice_re * z_re - twice_im * z_im + (2.0 * j * p->beta[j - 1] - z_last_re);
        const double z_next_im = twice_re * z_im + twice_im * z_re - z_last_im;
        z_last_re = z_re;
        z_last_im = z_im;
        z_re = z_next_re;
        z_im = z_next_im;
    }
    const double sum_re = sin_re * y_re - sin_im * y_im;
    const double sum_im = sin_re * y_im + sin_im * y_re;
    const double rate_re = cos_re * z_re - cos_im * z_im - z_last_re;
    const double rate_im = cos_re * z_im + cos_im * z_re - z_last_im;
    // Back from the sphere, with chi = xi' + turn, whose sine is s and cosine c; (16) and (18).
    const double slope = 1.0 - rate_re;
    const double change = y * shrink + sum_re;
    const double back = change - (y - xi);
    const double inward = x * shrink - (x - eta) + sum_im;
    // The small changes are summed first, so that each function is rounded once more.
    const double sin_back = tm_small_sine(back, back * back);
    const double sinh_inward = tm_small_sine(inward, -inward * inward);
    const double cos_fall = tm_versine(back * back);
    const double cosh_fall = tm_versine(-inward * inward);
    const double sin_xi = sin_start - (sin_start * cos_fall + cos_start * sin_back);
    const double cos_xi = cos_start - (cos_start * cos_fall - sin_start * sin_back);
    const double sinh_eta = sinh_start - (sinh_start * cosh_fall + cosh_start * sinh_inward);
    const double cosh_eta = sqrt(sinh_eta * sinh_eta + 1.0);
    const double r = sqrt(sinh_eta * sinh_eta + cos_xi * cos_xi);
    const double turn_x = r * cos_xi + sin_xi * sin_xi;
    const double turn_y = sin_xi * (cos_xi - r);
    const double s = sin_xi / cosh_eta;
    const double c = r / cosh_eta;
    // Newton's method for t = tanh(gap(sin phi) / 2), in place of (19) to (21).
    double t = p->e2 * s / 2.0 * (1.0 + p->e2 * (1.0 - 2.0 / 3.0 * s * s));
    for (int i = 0; i < 8; i++) {
        const double trial = s + 2.0 * t * c * c / (1.0 + t * (t + 2.0 * s));
        const double gain = (1.0 - p->e2 * trial * trial) / (1.0 - p->e2);
        const double correction = (tm_half_gap(p->e2, trial) - t) * gain;
        t = t + correction;
        if (fabs(p->e2 * correction * correction) < 2e-17) {
            break;
        }
    }
    // Then phi = chi + shift. Multiplying their directions adds the turn and the shift.
    const double shift_x = (1.0 + t * (s - c)) * (1.0 + t * (s + c));
    const double shift_y = 2.0 * t * c * (1.0 + t * s);
    const double both = atan2(turn_y * shift_x + turn_x * shift_y, turn_x * shift_x - turn_y * shift_y);
    const double push = 1.0 + t * (t + 2.0 * s);
    const double sin_phi = s + 2.0 * t * c * c / push;
    // Far from the meridian, the rounding of y is in the turn too, and cancels here.
    const double phi = (y + (both - change)) / degree;
    const double latitude = fmax(-90.0, fmin(90.0, tm_wrap(phi)));
    const double longitude = tm_wrap(p->meridian + atan2(sinh_eta, cos_xi) / degree);
    const double along = cos_xi * cosh_eta;
    const double across = sin_xi * sinh_eta;
    const double convergence = atan2(across * slope - along * rate_im, along * slope + across * rate_im) * 57.29577951308232;
    const double stretch = cosh_eta * push / ((1.0 - t * t) * sqrt(slope * slope + rate_im * rate_im));
    const double scale = p->size / p->a * (1.0 + p->excess) * sqrt(1.0 - p->e2 * sin_phi * sin_phi) * stretch;
    const tm_point found = {latitude, longitude, easting, northing, convergence, scale};
    *result = found;
    return NULL;
}
#endif

#endif
