// @generated; change the generator, not this file. Command:
//     tmerc table --projection --order 6 --format java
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

/** Series of order 6 for the transverse Mercator projection and the latitudes. */
final class Krueger {
    /** The highest power of n that is kept. */
    public static final int ORDER = 6;

    private Krueger() {}

    /**
     * The rectifying radius A, from the equatorial radius a:
     * {@code A = a / (1 + n) * radius}.
     */
    public static double radius(double n) {
        final double n2 = n * n;
        return
            1.0
            + n2 * (1.0 / 4.0
            + n2 * (1.0 / 64.0
            + n2 * (1.0 / 256.0)));
    }

    /**
     * Forward, from the spherical transverse Mercator to (northing + i easting)/(k0 A):
     * {@code zeta = zeta' + sum over j of alpha_j sin(2 j zeta')}.
     * Element j - 1 belongs to harmonic j.
     */
    public static double[] alpha(double n) {
        final double n2 = n * n;
        final double n3 = n2 * n;
        final double n4 = n3 * n;
        final double n5 = n4 * n;
        final double n6 = n5 * n;
        return new double[] {
            // j = 1
            n * (1.0 / 2.0
            + n * (-2.0 / 3.0
            + n * (5.0 / 16.0
            + n * (41.0 / 180.0
            + n * (-127.0 / 288.0
            + n * (7891.0 / 37800.0)))))),
            // j = 2
            n2 * (13.0 / 48.0
            + n * (-3.0 / 5.0
            + n * (557.0 / 1440.0
            + n * (281.0 / 630.0
            + n * (-1983433.0 / 1935360.0))))),
            // j = 3
            n3 * (61.0 / 240.0
            + n * (-103.0 / 140.0
            + n * (15061.0 / 26880.0
            + n * (167603.0 / 181440.0)))),
            // j = 4
            n4 * (49561.0 / 161280.0
            + n * (-179.0 / 168.0
            + n * (6601661.0 / 7257600.0))),
            // j = 5
            n5 * (34729.0 / 80640.0
            + n * (-3418889.0 / 1995840.0)),
            // j = 6
            n6 * (212378941.0 / 319334400.0),
        };
    }

    /**
     * Reverse, from (northing + i easting)/(k0 A) to the spherical transverse Mercator:
     * {@code zeta' = zeta - sum over j of beta_j sin(2 j zeta)}.
     * Element j - 1 belongs to harmonic j.
     */
    public static double[] beta(double n) {
        final double n2 = n * n;
        final double n3 = n2 * n;
        final double n4 = n3 * n;
        final double n5 = n4 * n;
        final double n6 = n5 * n;
        return new double[] {
            // j = 1
            n * (1.0 / 2.0
            + n * (-2.0 / 3.0
            + n * (37.0 / 96.0
            + n * (-1.0 / 360.0
            + n * (-81.0 / 512.0
            + n * (96199.0 / 604800.0)))))),
            // j = 2
            n2 * (1.0 / 48.0
            + n * (1.0 / 15.0
            + n * (-437.0 / 1440.0
            + n * (46.0 / 105.0
            + n * (-1118711.0 / 3870720.0))))),
            // j = 3
            n3 * (17.0 / 480.0
            + n * (-37.0 / 840.0
            + n * (-209.0 / 4480.0
            + n * (5569.0 / 90720.0)))),
            // j = 4
            n4 * (4397.0 / 161280.0
            + n * (-11.0 / 504.0
            + n * (-830251.0 / 7257600.0))),
            // j = 5
            n5 * (4583.0 / 161280.0
            + n * (-108847.0 / 3991680.0)),
            // j = 6
            n6 * (20648693.0 / 638668800.0),
        };
    }

    // For each harmonic, the sizes of its first two terms that this order drops.
    private static final double[][] FORWARD_DROPPED = {
        {1.86e-1, 3.74e-1},
        {4.78e-1, 8.50e-1},
        {2.31e0, 9.98e-1},
        {1.95e0, 5.24e0},
        {1.61e0, 4.18e0},
        {2.96e0, 3.01e0},
        {1.10e0, 5.38e0},
        {0.0, 1.92e0},
    };
    private static final double[][] REVERSE_DROPPED = {
        {1.40e-1, 1.17e-1},
        {4.29e-2, 7.10e-2},
        {1.60e-1, 3.64e-1},
        {1.87e-1, 4.23e-2},
        {1.25e-1, 1.84e-1},
        {3.15e-2, 1.71e-1},
        {3.97e-2, 3.99e-2},
        {0.0, 5.16e-2},
    };
    private static final double DEGREE = Math.PI / 180.0;

    /** A position on the ellipsoid and on the grid, with the factors there. */
    public static final class Point {
        public final double latitude, longitude, easting, northing, convergence, scale;

        private Point(double latitude, double longitude, double easting, double northing, double convergence, double scale) {
            this.latitude = latitude;
            this.longitude = longitude;
            this.easting = easting;
            this.northing = northing;
            this.convergence = convergence;
            this.scale = scale;
        }
    }

    private static final class Complex {
        final double re, im;

        Complex(double re, double im) {
            this.re = re;
            this.im = im;
        }

        Complex times(Complex other) {
            return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
        }

        /** The cosine and the sine. It reduces in degrees, which is exact. */
        static Complex ofDegrees(double degrees) {
            final long quarters = Math.round(degrees / 90.0);
            final double rest = (degrees - 90.0 * quarters) * DEGREE, s = Math.sin(rest), c = Math.cos(rest);
            final double[] turned = {c, s, -c, -s};
            return new Complex(turned[(int) (-quarters & 3)], turned[(int) ((1 - quarters) & 3)]);
        }
    }

    /** The sum of c_j sin(2 j zeta) with a sign, and 1 plus its derivative. */
    private static Complex[] clenshaw(double sign, double[] c, double xi, double eta) {
        final double sin = Math.sin(2.0 * xi), cos = Math.cos(2.0 * xi);
        final double sinh = Math.sinh(2.0 * eta), cosh = Math.cosh(2.0 * eta);
        final Complex cosine = new Complex(cos * cosh, -sin * sinh);
        Complex y0 = new Complex(0.0, 0.0), y1 = y0, z0 = y0, z1 = y0;
        for (int j = c.length; j > 0; j--) {
            final Complex y = cosine.times(y0), z = cosine.times(z0), y2 = y1, z2 = z1;
            y1 = y0;
            z1 = z0;
            y0 = new Complex(2.0 * y.re - y2.re + sign * c[j - 1], 2.0 * y.im - y2.im);
            z0 = new Complex(2.0 * z.re - z2.re + 2.0 * j * sign * c[j - 1], 2.0 * z.im - z2.im);
        }
        final Complex z = cosine.times(z0), total = new Complex(sin * cosh, cos * sinh).times(y0);
        return new Complex[] {total, new Complex(1.0 + (z.re - z1.re), z.im - z1.im)};
    }

    /** Java has no inverse hyperbolic functions. */
    private static double atanh(double x) {
        return Math.copySign(Math.log1p(2.0 * Math.abs(x) / (1.0 - Math.abs(x))) / 2.0, x);
    }

    private static double asinh(double x) {
        return Math.copySign(Math.log1p(Math.abs(x) + x * x / (1.0 + Math.hypot(1.0, x))), x);
    }

    /** A transverse Mercator projection. Every method throws IllegalArgumentException for bad input. */
    public static final class Projection {
        private final double a, lon0, e2, n, size, excess, limit;
        private final double[] forwardTerms, reverseTerms;

        /** From the equatorial radius, the flattening, the central scale and the central meridian. */
        public Projection(double a, double f, double k0, double lon0) {
            require(a > 0.0 && a < 1e50 && k0 > 0.0 && k0 < 1e50 && Math.abs(f) < 1.0 && Math.abs(lon0) <= 1e9,
                "the radius, flattening, scale or central meridian is out of range");
            this.a = a;
            this.lon0 = Math.IEEEremainder(lon0, 360.0);
            e2 = f * (2.0 - f);
            n = f / (2.0 - f);
            // k0 A = size (1 + excess). The small part is kept apart, which saves a rounding.
            size = k0 * a;
            excess = (radius(n) - 1.0 - n) / (1.0 + n);
            forwardTerms = alpha(n);
            reverseTerms = beta(n);
            final double onMeridian = Math.max(truncation(true, 0.0), truncation(false, 0.0));
            require(onMeridian <= 0.02 * a, "the series does not converge well enough with this flattening");
            limit = Math.max(0.001, 10.0 * onMeridian);
        }

        private static void require(boolean holds, String message) {
            if (!holds) {
                throw new IllegalArgumentException(message);
            }
        }

        /** Estimates the error on the ground, before anything is summed. */
        private double truncation(boolean forward, double eta) {
            final double m = Math.abs(n);
            final double ratio = m * ((forward ? 2.4674 : 1.8473) * Math.exp(2.0 * Math.abs(eta)) + 0.6);
            if (!(Math.abs(eta) < 5.0 && ratio < 1.0)) {
                return n == 0.0 && Math.abs(eta) < 50.0 ? 0.0 : Double.POSITIVE_INFINITY;
            }
            final double[][] dropped = forward ? FORWARD_DROPPED : REVERSE_DROPPED;
            double total = 1.53e-3 * Math.pow(m, 8) * Math.PI / 2.0;
            for (int j = 1; j <= dropped.length; j++) {
                final double both = dropped[j - 1][0] + dropped[j - 1][1] * m / (1.0 - ratio);
                total += Math.pow(m, ORDER + 1) * both * Math.cosh(2.0 * j * eta);
            }
            return a * total * (1.0 + ratio / 2.0) / Math.cosh(eta);
        }

        /** The conformal less the geographic latitude, and cos(chi) / cos(phi); (7) to (9). */
        private double[] conformal(double sinPhi, double cosPhi) {
            final double e = Math.sqrt(Math.abs(e2));
            final double q = e2 > 0.0 ? e * atanh(e * sinPhi) : -e * Math.atan(e * sinPhi), t = Math.tanh(q / 2.0);
            return new double[] {
                -2.0 * Math.atan2(t * cosPhi, 1.0 - t * sinPhi), 1.0 / (Math.cosh(q) - sinPhi * Math.sinh(q)),
            };
        }

        private double scale(double sinPhi, double stretch) {
            return size / a * (1.0 + excess) * Math.sqrt(1.0 - e2 * sinPhi * sinPhi) * stretch;
        }

        /** From latitude and longitude to the grid. */
        public Point forward(double latitude, double longitude) {
            require(Math.abs(latitude) <= 90.0 && Math.abs(longitude) <= 1e9,
                "the latitude or the longitude is out of range");
            final Complex phi = Complex.ofDegrees(latitude);
            final Complex lam = Complex.ofDegrees(Math.IEEEremainder(longitude, 360.0) - lon0);
            final double[] chi = conformal(phi.im, phi.re);
            final double shift = chi[0], cosRatio = chi[1];
            // The equator on the far side goes to the southern edge of the map.
            final double s = latitude == 0.0 && lam.re < 0.0 ? -0.0 : phi.im * Math.cos(shift) + phi.re * Math.sin(shift);
            final double c = phi.re * cosRatio;
            final double r = Math.hypot(s, c * lam.re), eta = asinh(c * lam.im / r);
            require(truncation(true, eta) <= limit, "the point is too far from the central meridian for this order");
            // xi' - chi, so that the northing is the latitude plus small corrections; (10).
            final double turn = Math.atan2(s * c * (1.0 - lam.re), s * s + c * c * lam.re);
            final Complex[] sums = clenshaw(1.0, forwardTerms, latitude * DEGREE + shift + turn, eta);
            final Complex total = sums[0], slope = sums[1];
            double north = shift + turn + total.re;
            north += (latitude * DEGREE + north) * excess;
            return new Point(
                latitude,
                longitude,
                size * (eta + (total.im + (eta + total.im) * excess)),
                size * DEGREE * latitude + size * north,
                (Math.atan2(s * lam.im, lam.re) - Math.atan2(slope.im, slope.re)) / DEGREE,
                scale(phi.im, Math.hypot(slope.re, slope.im) * cosRatio / r));
        }

        /** From the grid to latitude and longitude. */
        public Point reverse(double easting, double northing) {
            final double east = easting, north = northing;
            final double shrink = -excess / (1.0 + excess), y = north / size, x = east / size;
            final double xi = y + y * shrink, eta = x + x * shrink;
            require(Math.abs(xi) <= Math.PI + 2e-7 && truncation(false, eta) <= limit,
                "the point is off the map, or too far from the central meridian for this order");
            final Complex[] sums = clenshaw(-1.0, reverseTerms, xi, eta);
            final Complex total = sums[0], slope = sums[1];
            final double change = y * shrink + total.re, sinXi = Math.sin(y + change), cosXi = Math.cos(y + change);
            final double sinhEta = Math.sinh(x + (x * shrink + total.im));
            final double r = Math.hypot(sinhEta, cosXi), coshEta = Math.hypot(sinhEta, 1.0);
            // chi - xi'; (18).
            final double turn = Math.atan2(sinXi * (cosXi - r), r * cosXi + sinXi * sinXi);
            final double s = sinXi / coshEta, c = r / coshEta;
            double shift = 0.0, sinPhi = s, cosRatio = 1.0;
            for (int step = 0; step < 6; step++) {
                sinPhi = s * Math.cos(shift) - c * Math.sin(shift);
                final double[] chi = conformal(sinPhi, c * Math.cos(shift) + s * Math.sin(shift));
                cosRatio = chi[1];
                shift += (chi[0] - shift) * (1.0 - e2 * sinPhi * sinPhi) / ((1.0 - e2) * cosRatio);
            }
            final double latitude = north / (size * DEGREE) + (change + turn - shift) / DEGREE;
            return new Point(
                Math.max(-90.0, Math.min(90.0, Math.IEEEremainder(latitude, 360.0))),
                Math.IEEEremainder(lon0 + Math.atan2(sinhEta, cosXi) / DEGREE, 360.0),
                easting,
                northing,
                (Math.atan2(sinXi * sinhEta, cosXi * coshEta) + Math.atan2(slope.im, slope.re)) / DEGREE,
                scale(sinPhi, coshEta * cosRatio / Math.hypot(slope.re, slope.im)));
        }
    }
}
