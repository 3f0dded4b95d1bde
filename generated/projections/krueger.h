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
// A point is refused where the estimated truncation error passes 0.001, or
// ten times the error on the central meridian if that is more.

#ifndef TM_KRUEGER_6_tm_radius_tm_alpha_tm_beta
#define TM_KRUEGER_6_tm_radius_tm_alpha_tm_beta

#include <math.h>
#include <stddef.h>

// The rectifying radius A, from the equatorial radius a:
//     A = a / (1 + n) * radius
static inline double tm_radius(double n) {
    const double n2 = n * n;
    return
        1.0
        + n2 * (1.0 / 4.0
        + n2 * (1.0 / 64.0
        + n2 * (1.0 / 256.0)));
}

// Forward, from the spherical transverse Mercator to (northing + i easting)/(k0 A):
//     zeta = zeta' + sum over j of alpha_j sin(2 j zeta')
// Element j - 1 belongs to harmonic j.
static inline void tm_alpha(double n, double c[6]) {
    const double n2 = n * n;
    const double n3 = n2 * n;
    const double n4 = n3 * n;
    const double n5 = n4 * n;
    const double n6 = n5 * n;
    c[0] =
        n * (1.0 / 2.0
        + n * (-2.0 / 3.0
        + n * (5.0 / 16.0
        + n * (41.0 / 180.0
        + n * (-127.0 / 288.0
        + n * (7891.0 / 37800.0))))));
    c[1] =
        n2 * (13.0 / 48.0
        + n * (-3.0 / 5.0
        + n * (557.0 / 1440.0
        + n * (281.0 / 630.0
        + n * (-1983433.0 / 1935360.0)))));
    c[2] =
        n3 * (61.0 / 240.0
        + n * (-103.0 / 140.0
        + n * (15061.0 / 26880.0
        + n * (167603.0 / 181440.0))));
    c[3] =
        n4 * (49561.0 / 161280.0
        + n * (-179.0 / 168.0
        + n * (6601661.0 / 7257600.0)));
    c[4] =
        n5 * (34729.0 / 80640.0
        + n * (-3418889.0 / 1995840.0));
    c[5] =
        n6 * (212378941.0 / 319334400.0);
}

// Reverse, from (northing + i easting)/(k0 A) to the spherical transverse Mercator:
//     zeta' = zeta - sum over j of beta_j sin(2 j zeta)
// Element j - 1 belongs to harmonic j.
static inline void tm_beta(double n, double c[6]) {
    const double n2 = n * n;
    const double n3 = n2 * n;
    const double n4 = n3 * n;
    const double n5 = n4 * n;
    const double n6 = n5 * n;
    c[0] =
        n * (1.0 / 2.0
        + n * (-2.0 / 3.0
        + n * (37.0 / 96.0
        + n * (-1.0 / 360.0
        + n * (-81.0 / 512.0
        + n * (96199.0 / 604800.0))))));
    c[1] =
        n2 * (1.0 / 48.0
        + n * (1.0 / 15.0
        + n * (-437.0 / 1440.0
        + n * (46.0 / 105.0
        + n * (-1118711.0 / 3870720.0)))));
    c[2] =
        n3 * (17.0 / 480.0
        + n * (-37.0 / 840.0
        + n * (-209.0 / 4480.0
        + n * (5569.0 / 90720.0))));
    c[3] =
        n4 * (4397.0 / 161280.0
        + n * (-11.0 / 504.0
        + n * (-830251.0 / 7257600.0)));
    c[4] =
        n5 * (4583.0 / 161280.0
        + n * (-108847.0 / 3991680.0));
    c[5] =
        n6 * (20648693.0 / 638668800.0);
}

// Each of tm_init, tm_forward and tm_reverse returns NULL, or else a message that says
// what is wrong with its input, and then leaves its result alone.

typedef struct {
    double a, lon0, e2, n, size, excess, limit, alpha[6], beta[6];
} tm_projection;

// A position on the ellipsoid and on the grid, with the factors there.
typedef struct {
    double latitude, longitude, easting, northing, convergence, scale;
} tm_point;

typedef struct {
    double re, im;
} tm_complex;

static const double tm_degree = 0.017453292519943295;

static inline tm_complex tm_times(tm_complex a, tm_complex b) {
    const tm_complex product = {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
    return product;
}

// The cosine and the sine. It reduces in degrees, which is exact.
static inline tm_complex tm_of_degrees(double degrees) {
    const int quarters = (int)round(degrees / 90.0);
    const double rest = (degrees - 90.0 * quarters) * tm_degree, s = sin(rest), c = cos(rest);
    const tm_complex turned[4] = {{c, s}, {-s, c}, {-c, -s}, {s, -c}};
    return turned[(quarters % 4 + 4) % 4];
}

// The sum of c_j sin(2 j zeta) with a sign. The slope becomes 1 plus its derivative.
static inline tm_complex tm_clenshaw(double sign, const double *c, double xi, double eta, tm_complex *slope) {
    const tm_complex sine = {sin(2.0 * xi) * cosh(2.0 * eta), cos(2.0 * xi) * sinh(2.0 * eta)};
    const tm_complex cosine = {cos(2.0 * xi) * cosh(2.0 * eta), -sin(2.0 * xi) * sinh(2.0 * eta)};
    tm_complex y = {0.0, 0.0}, y_before = y, z = y, z_before = y;
    for (int j = 6; j > 0; j--) {
        const tm_complex u = tm_times(cosine, y), v = tm_times(cosine, z);
        const tm_complex y_next = {2.0 * u.re - y_before.re + sign * c[j - 1], 2.0 * u.im - y_before.im};
        const tm_complex z_next = {2.0 * v.re - z_before.re + 2.0 * j * sign * c[j - 1], 2.0 * v.im - z_before.im};
        y_before = y;
        z_before = z;
        y = y_next;
        z = z_next;
    }
    z = tm_times(cosine, z);
    slope->re = 1.0 + (z.re - z_before.re);
    slope->im = z.im - z_before.im;
    return tm_times(sine, y);
}

// Estimates the error on the ground, before anything is summed.
static inline double tm_truncation(const tm_projection *p, int forward, double eta) {
    // For each harmonic, the sizes of its first two terms that this order drops.
    static const double forward_dropped[][2] = {
        {1.86e-1, 3.74e-1},
        {4.78e-1, 8.50e-1},
        {2.31e0, 9.98e-1},
        {1.95e0, 5.24e0},
        {1.61e0, 4.18e0},
        {2.96e0, 3.01e0},
        {1.10e0, 5.38e0},
        {0.0, 1.92e0},
    };
    static const double reverse_dropped[][2] = {
        {1.40e-1, 1.17e-1},
        {4.29e-2, 7.10e-2},
        {1.60e-1, 3.64e-1},
        {1.87e-1, 4.23e-2},
        {1.25e-1, 1.84e-1},
        {3.15e-2, 1.71e-1},
        {3.97e-2, 3.99e-2},
        {0.0, 5.16e-2},
    };
    const double n = fabs(p->n), ratio = n * ((forward ? 2.4674 : 1.8473) * exp(2.0 * fabs(eta)) + 0.6);
    if (!(fabs(eta) < 5.0 && ratio < 1.0)) {
        return n == 0.0 && fabs(eta) < 50.0 ? 0.0 : HUGE_VAL;
    }
    double total = 1.53e-3 * pow(n, 8) * 90.0 * tm_degree;
    for (int j = 1; j <= 6 + 2; j++) {
        const double *dropped = forward ? forward_dropped[j - 1] : reverse_dropped[j - 1];
        total += pow(n, 6 + 1) * (dropped[0] + dropped[1] * n / (1.0 - ratio)) * cosh(2.0 * j * eta);
    }
    return p->a * total * (1.0 + ratio / 2.0) / cosh(eta);
}

// The conformal less the geographic latitude. The ratio becomes cos(chi) / cos(phi); (7) to (9).
static inline double tm_conformal(const tm_projection *p, double sin_phi, double cos_phi, double *ratio) {
    const double e = sqrt(fabs(p->e2));
    const double q = p->e2 > 0.0 ? e * atanh(e * sin_phi) : -e * atan(e * sin_phi), t = tanh(q / 2.0);
    *ratio = 1.0 / (cosh(q) - sin_phi * sinh(q));
    return -2.0 * atan2(t * cos_phi, 1.0 - t * sin_phi);
}

static inline double tm_scale(const tm_projection *p, double sin_phi, double stretch) {
    return p->size / p->a * (1.0 + p->excess) * sqrt(1.0 - p->e2 * sin_phi * sin_phi) * stretch;
}

// From the equatorial radius, the flattening, the central scale and the central meridian.
static inline const char *tm_init(tm_projection *result, double a, double f, double k0, double lon0) {
    if (!(a > 0.0 && a < 1e50 && k0 > 0.0 && k0 < 1e50 && fabs(f) < 1.0 && fabs(lon0) <= 1e9)) {
        return "the radius, flattening, scale or central meridian is out of range";
    }
    tm_projection p;
    p.a = a;
    p.lon0 = remainder(lon0, 360.0);
    p.e2 = f * (2.0 - f);
    p.n = f / (2.0 - f);
    // k0 A = size (1 + excess). The small part is kept apart, which saves a rounding.
    p.size = k0 * a;
    p.excess = (tm_radius(p.n) - 1.0 - p.n) / (1.0 + p.n);
    tm_alpha(p.n, p.alpha);
    tm_beta(p.n, p.beta);
    const double on_meridian = fmax(tm_truncation(&p, 1, 0.0), tm_truncation(&p, 0, 0.0));
    if (!(on_meridian <= 0.02 * a)) {
        return "the series does not converge well enough with this flattening";
    }
    p.limit = fmax(0.001, 10.0 * on_meridian);
    *result = p;
    return NULL;
}

// From latitude and longitude to the grid.
static inline const char *tm_forward(const tm_projection *p, double latitude, double longitude, tm_point *result) {
    if (!(fabs(latitude) <= 90.0 && fabs(longitude) <= 1e9)) {
        return "the latitude or the longitude is out of range";
    }
    const tm_complex phi = tm_of_degrees(latitude);
    const tm_complex lam = tm_of_degrees(remainder(longitude, 360.0) - p->lon0);
    double cos_ratio;
    const double shift = tm_conformal(p, phi.im, phi.re, &cos_ratio);
    // The equator on the far side goes to the southern edge of the map.
    const double s = latitude == 0.0 && lam.re < 0.0 ? -0.0 : phi.im * cos(shift) + phi.re * sin(shift);
    const double c = phi.re * cos_ratio;
    const double r = hypot(s, c * lam.re), eta = asinh(c * lam.im / r);
    if (tm_truncation(p, 1, eta) > p->limit) {
        return "the point is too far from the central meridian for this order";
    }
    // xi' - chi, so that the northing is the latitude plus small corrections; (10).
    const double turn = atan2(s * c * (1.0 - lam.re), s * s + c * c * lam.re);
    tm_complex slope;
    const tm_complex total = tm_clenshaw(1.0, p->alpha, latitude * tm_degree + shift + turn, eta, &slope);
    double north = shift + turn + total.re;
    north += (latitude * tm_degree + north) * p->excess;
    result->latitude = latitude;
    result->longitude = longitude;
    result->easting = p->size * (eta + (total.im + (eta + total.im) * p->excess));
    result->northing = p->size * tm_degree * latitude + p->size * north;
    result->convergence = (atan2(s * lam.im, lam.re) - atan2(slope.im, slope.re)) / tm_degree;
    result->scale = tm_scale(p, phi.im, hypot(slope.re, slope.im) * cos_ratio / r);
    return NULL;
}

// From the grid to latitude and longitude.
static inline const char *tm_reverse(const tm_projection *p, double easting, double northing, tm_point *result) {
    const double east = easting, north = northing;
    const double shrink = -p->excess / (1.0 + p->excess), y = north / p->size, x = east / p->size;
    const double xi = y + y * shrink, eta = x + x * shrink;
    if (!(fabs(xi) <= 180.0 * tm_degree + 2e-7) || tm_truncation(p, 0, eta) > p->limit) {
        return "the point is off the map, or too far from the central meridian for this order";
    }
    tm_complex slope;
    const tm_complex total = tm_clenshaw(-1.0, p->beta, xi, eta, &slope);
    const double change = y * shrink + total.re, sin_xi = sin(y + change), cos_xi = cos(y + change);
    const double sinh_eta = sinh(x + (x * shrink + total.im));
    const double r = hypot(sinh_eta, cos_xi), cosh_eta = hypot(sinh_eta, 1.0);
    // chi - xi'; (18).
    const double turn = atan2(sin_xi * (cos_xi - r), r * cos_xi + sin_xi * sin_xi);
    const double s = sin_xi / cosh_eta, c = r / cosh_eta;
    double shift = 0.0, sin_phi = s, cos_ratio = 1.0;
    for (int step = 0; step < 6; step++) {
        sin_phi = s * cos(shift) - c * sin(shift);
        const double found = tm_conformal(p, sin_phi, c * cos(shift) + s * sin(shift), &cos_ratio);
        shift += (found - shift) * (1.0 - p->e2 * sin_phi * sin_phi) / ((1.0 - p->e2) * cos_ratio);
    }
    const double latitude = north / (p->size * tm_degree) + (change + turn - shift) / tm_degree;
    result->latitude = fmax(-90.0, fmin(90.0, remainder(latitude, 360.0)));
    result->longitude = remainder(p->lon0 + atan2(sinh_eta, cos_xi) / tm_degree, 360.0);
    result->easting = easting;
    result->northing = northing;
    result->convergence = (atan2(sin_xi * sinh_eta, cos_xi * cosh_eta) + atan2(slope.im, slope.re)) / tm_degree;
    result->scale = tm_scale(p, sin_phi, cosh_eta * cos_ratio / hypot(slope.re, slope.im));
    return NULL;
}

#endif
