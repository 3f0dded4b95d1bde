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
// A point is refused where a bound on the truncation error passes 0.001, or
// ten times that on the central meridian if that is more.
// The bound is proved for |f| <= 1/100 and |n| exp(2 |eta|) <= 0.22. Elsewhere
// it is an estimate.
// Round-off adds up to 5 nm on the Earth, as measured, and the spacing of large
// coordinates.
//
// Use:
//     Krueger.Projection projection = new Krueger.Projection(6378137.0, 1.0 / 298.257223563, 0.9996, 15.0);
//     Krueger.Point point = projection.forward(latitude, longitude); // or .reverse(easting, northing)

/** Series for the transverse Mercator projection and the latitudes. */
final class Krueger {
    /** The highest power that is kept. */
    public static final int ORDER = 6;

    private Krueger() {}

    /**
     * The rectifying radius A, from the equatorial radius a:
     * {@code A = a / (1 + n) * radius}.
     */
    public static double radius(double n) {
        final double n2 = n * n;
        final double c =
            1.0
            + n2 * (1.0 / 4.0
            + n2 * (1.0 / 64.0
            + n2 * (1.0 / 256.0)));
        return c;
    }

    /**
     * Forward, from the spherical transverse Mercator to (northing + i easting)/(k0 A):
     * {@code zeta = zeta' + sum over j of alpha_j sin(2 j zeta')}.
     * The first element belongs to harmonic 1.
     */
    public static double[] alpha(double n) {
        final double[] c = new double[6];
        final double n2 = n * n;
        final double n3 = n2 * n;
        final double n4 = n3 * n;
        final double n5 = n4 * n;
        final double n6 = n5 * n;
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
        return c;
    }

    /**
     * Reverse, from (northing + i easting)/(k0 A) to the spherical transverse Mercator:
     * {@code zeta' = zeta - sum over j of beta_j sin(2 j zeta)}.
     * The first element belongs to harmonic 1.
     */
    public static double[] beta(double n) {
        final double[] c = new double[6];
        final double n2 = n * n;
        final double n3 = n2 * n;
        final double n4 = n3 * n;
        final double n5 = n4 * n;
        final double n6 = n5 * n;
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
        return c;
    }

    /** Java has no inverse hyperbolic functions. */
    private static double atanh(double x) {
        return Math.copySign(Math.log1p(2.0 * Math.abs(x) / (1.0 - Math.abs(x))) / 2.0, x);
    }

    private static double asinh(double x) {
        return Math.copySign(Math.log1p(Math.abs(x) + x * x / (1.0 + Math.hypot(1.0, x))), x);
    }

    /** An angle from -180 to 180 degrees, with no rounding. */
    private static double wrap(double degrees) {
        final double wrapped = Math.abs(degrees) <= 180.0 ? degrees : degrees - 360.0 * Math.rint(degrees / 360.0);
        return wrapped;
    }

    /** The isometric latitude of a sphere less that of the ellipsoid; (9). */
    private static double gap(double e2, double sinPhi) {
        final double e = Math.sqrt(Math.abs(e2));
        final double q = e2 < 0.0 ? -e * Math.atan(e * sinPhi) : e * atanh(e * sinPhi);
        return q;
    }

    /** tanh(gap / 2). */
    private static double halfGap(double e2, double sinPhi) {
        // On a nearly round body, Taylor's series are quicker than atanh and tanh.
        final double x = e2 * sinPhi * sinPhi;
        final double later = (((1.0 / 15.0 * x + 1.0 / 13.0) * x + 1.0 / 11.0) * x + 1.0 / 9.0) * x + 1.0 / 7.0;
        final double h = e2 * sinPhi / 2.0 * ((1.0 / 5.0 * x + 1.0 / 3.0) * x + 1.0 + x * x * x * later);
        final double hh = h * h;
        final double quick = h - h * hh * (1.0 / 3.0 - hh * (2.0 / 15.0 - 17.0 / 315.0 * hh));
        final double t = Math.abs(e2) <= 0.0125 ? quick : Math.tanh(gap(e2, sinPhi) / 2.0);
        return t;
    }

    /** The sine of a small angle, given its square; with the square negated, the hyperbolic sine. */
    private static double smallSine(double angle, double square) {
        final double later = 1.0 / 120.0 - square * (1.0 / 5040.0 - square * (1.0 / 362880.0));
        final double sine = angle - angle * square * (1.0 / 6.0 - square * later);
        return sine;
    }

    /** Likewise 1 less the cosine, or the hyperbolic cosine. */
    private static double versine(double square) {
        final double later = 1.0 / 720.0 - square * (1.0 / 40320.0 - square * (1.0 / 3628800.0));
        final double fall = square * (0.5 - square * (1.0 / 24.0 - square * later));
        return fall;
    }

    /** The bound on the truncation error on the ground, in radii, at eta'. */
    private static double forwardError(double n, double eta) {
        final double ratio = Math.abs(n) * (2.4675 * Math.exp(2.0 * eta) + 0.6);
        final double later = Math.abs(n) / Math.max(1.0 - ratio, 1e-9);
        // For each harmonic, the sizes of its first two terms that this order drops.
        final double harmonics = (0.187 + 0.374 * later) * Math.cosh(2.0 * eta)
            + (0.479 + 0.85 * later) * Math.cosh(4.0 * eta)
            + (2.32 + 0.999 * later) * Math.cosh(6.0 * eta)
            + (1.96 + 5.25 * later) * Math.cosh(8.0 * eta)
            + (1.61 + 4.19 * later) * Math.cosh(10.0 * eta)
            + (2.96 + 3.02 * later) * Math.cosh(12.0 * eta)
            + (1.11 + 5.39 * later) * Math.cosh(14.0 * eta)
            + (0.0 + 1.92 * later) * Math.cosh(16.0 * eta);
        // The radius multiplies xi, which reaches pi.
        final double ofRadius = 0.00153 * Math.pow(Math.abs(n), 8.0) * 3.141592653589793;
        final double total = ofRadius + Math.pow(Math.abs(n), 7.0) * harmonics / Math.cosh(eta);
        final double bound = ratio < 1.0 ? total * (1.0 + ratio / 2.0) : 1e100;
        return bound;
    }

    /** The bound on the truncation error on the ground, in radii, at eta. */
    private static double reverseError(double n, double eta) {
        final double ratio = Math.abs(n) * (1.8473 * Math.exp(2.0 * eta) + 0.6);
        final double later = Math.abs(n) / Math.max(1.0 - ratio, 1e-9);
        // For each harmonic, the sizes of its first two terms that this order drops.
        final double harmonics = (0.14 + 0.118 * later) * Math.cosh(2.0 * eta)
            + (0.0429 + 0.0711 * later) * Math.cosh(4.0 * eta)
            + (0.16 + 0.364 * later) * Math.cosh(6.0 * eta)
            + (0.187 + 0.0423 * later) * Math.cosh(8.0 * eta)
            + (0.126 + 0.184 * later) * Math.cosh(10.0 * eta)
            + (0.0316 + 0.171 * later) * Math.cosh(12.0 * eta)
            + (0.0398 + 0.04 * later) * Math.cosh(14.0 * eta)
            + (0.0 + 0.0516 * later) * Math.cosh(16.0 * eta);
        // The radius multiplies xi, which reaches pi.
        final double ofRadius = 0.00153 * Math.pow(Math.abs(n), 8.0) * 3.141592653589793;
        final double total = ofRadius + Math.pow(Math.abs(n), 7.0) * harmonics / Math.cosh(eta);
        final double bound = ratio < 1.0 ? total * (1.0 + ratio / 2.0) : 1e100;
        return bound;
    }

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

    /** A transverse Mercator projection. Every method throws IllegalArgumentException for bad input. */
    public static final class Projection {
        private final double a, meridian, e2, n, size, excess, limit, maxSinh, maxEta;
        private final double[] alpha, beta;

        /** From the equatorial radius, the flattening, the central scale and the central meridian. */
        public Projection(double a, double f, double k0, double lon0) {
            if (!(0.0 < a && 0.0 < k0 && a + k0 < 1e50)) {
                throw new IllegalArgumentException("the radius, flattening, scale or central meridian is out of range");
            }
            if (!(Math.abs(f) < 1.0 && Math.abs(lon0) <= 1000000000.0)) {
                throw new IllegalArgumentException("the radius, flattening, scale or central meridian is out of range");
            }
            final double e2 = f * (2.0 - f);
            final double n = f / (2.0 - f);
            // k0 A = k0 a (1 + excess). The small part is kept apart, which saves a rounding; (14).
            final double size = k0 * a;
            final double excess = (radius(n) - 1.0 - n) / (1.0 + n);
            final double onMeridian = Math.max(forwardError(n, 0.0), reverseError(n, 0.0));
            if (!(onMeridian <= 0.02)) {
                throw new IllegalArgumentException("the series does not converge well enough with this flattening");
            }
            final double longerAxis = a * Math.max(1.0, 1.0 - f);
            final double limit = Math.max(0.001, 10.0 * longerAxis * onMeridian);
            // The domain is a strip about the meridian. Bisection finds its width.
            double stride = 5.0;
            double forwardEta = 0.0;
            double reverseEta = 0.0;
            for (int i = 0; i < 30; i++) {
                stride = stride / 2.0;
                forwardEta = forwardEta + (longerAxis * forwardError(n, forwardEta + stride) <= limit ? stride : 0.0);
                reverseEta = reverseEta + (longerAxis * reverseError(n, reverseEta + stride) <= limit ? stride : 0.0);
            }
            final double maxSinh = Math.sinh(Math.abs(n) <= 0.0 ? 50.0 : forwardEta);
            final double maxEta = Math.abs(n) <= 0.0 ? 50.0 : reverseEta;
            final double meridian = wrap(lon0);
            this.a = a;
            this.meridian = meridian;
            this.e2 = e2;
            this.n = n;
            this.size = size;
            this.excess = excess;
            this.limit = limit;
            this.maxSinh = maxSinh;
            this.maxEta = maxEta;
            this.alpha = alpha(n);
            this.beta = beta(n);
        }

        /** From latitude and longitude to the grid. */
        public Point forward(double latitude, double longitude) {
            if (!(Math.abs(latitude) <= 90.0 && Math.abs(longitude) <= 1000000000.0)) {
                throw new IllegalArgumentException("the latitude or the longitude is out of range");
            }
            final double degree = 0.017453292519943295;
            // Whole quarters of a turn come off in degrees, which is exact.
            final double lam = wrap(wrap(longitude) - this.meridian);
            final double phiQuarters = Math.rint(latitude / 90.0);
            final double phiAlong = 1.0 - Math.abs(phiQuarters);
            final double phiAcross = phiQuarters * (2.0 - Math.abs(phiQuarters));
            final double phiS = Math.sin((latitude - 90.0 * phiQuarters) * degree);
            final double phiC = Math.cos((latitude - 90.0 * phiQuarters) * degree);
            final double sinPhi = phiS * phiAlong + phiC * phiAcross;
            final double cosPhi = phiC * phiAlong - phiS * phiAcross;
            final double lamQuarters = Math.rint(lam / 90.0);
            final double lamAlong = 1.0 - Math.abs(lamQuarters);
            final double lamAcross = lamQuarters * (2.0 - Math.abs(lamQuarters));
            final double lamS = Math.sin((lam - 90.0 * lamQuarters) * degree);
            final double lamC = Math.cos((lam - 90.0 * lamQuarters) * degree);
            final double sinLam = lamS * lamAlong + lamC * lamAcross;
            final double cosLam = lamC * lamAlong - lamS * lamAcross;
            // The conformal latitude is chi = phi + shift, with sine s and cosine c; (7) to (9).
            final double t = halfGap(this.e2, sinPhi);
            final double shift = -2.0 * Math.atan2(t * cosPhi, 1.0 - t * sinPhi);
            final double pull = 2.0 * t / (1.0 + t * (t - 2.0 * sinPhi));
            final double s = sinPhi - pull * cosPhi * cosPhi;
            final double c = cosPhi + pull * (sinPhi - t) * cosPhi;
            // The projection of the sphere, with xi' = chi + turn; (10).
            final double along = c * cosLam;
            final double across = c * sinLam;
            final double r = Math.sqrt(s * s + along * along);
            if (!(Math.abs(across) <= this.maxSinh * r)) {
                throw new IllegalArgumentException("the point is too far from the central meridian for this order");
            }
            final double eta = asinh(across / r);
            // The equator on the far side goes to the southern edge of the map.
            final boolean isCut = Math.abs(latitude) <= 0.0 && cosLam < 0.0;
            final double turn = isCut ? -3.141592653589793 : Math.atan2(s * c * (1.0 - cosLam), s * s + c * along);
            final double rr = r * r;
            // Clenshaw's sum of alpha_j sin(2 j zeta) as y, and of its derivative as z.
            final double sin2xi = 2.0 * s * along / rr;
            final double cos2xi = (along - s) * (along + s) / rr;
            final double sinh2eta = 2.0 * across / rr;
            final double cosh2eta = 1.0 + 2.0 * across * across / rr;
            final double sinRe = sin2xi * cosh2eta;
            final double sinIm = cos2xi * sinh2eta;
            final double cosRe = cos2xi * cosh2eta;
            final double cosIm = -sin2xi * sinh2eta;
            final double twiceRe = 2.0 * cosRe;
            final double twiceIm = 2.0 * cosIm;
            double yRe = 0.0;
            double yIm = 0.0;
            double yLastRe = 0.0;
            double yLastIm = 0.0;
            double zRe = 0.0;
            double zIm = 0.0;
            double zLastRe = 0.0;
            double zLastIm = 0.0;
            for (int j = 6; j > 0; j--) {
                final double yNextRe = twiceRe * yRe - twiceIm * yIm + (this.alpha[j - 1] - yLastRe);
                final double yNextIm = twiceRe * yIm + twiceIm * yRe - yLastIm;
                yLastRe = yRe;
                yLastIm = yIm;
                yRe = yNextRe;
                yIm = yNextIm;
                final double zNextRe = twiceRe * zRe - twiceIm * zIm + (2.0 * j * this.alpha[j - 1] - zLastRe);
                final double zNextIm = twiceRe * zIm + twiceIm * zRe - zLastIm;
                zLastRe = zRe;
                zLastIm = zIm;
                zRe = zNextRe;
                zIm = zNextIm;
            }
            final double sumRe = sinRe * yRe - sinIm * yIm;
            final double sumIm = sinRe * yIm + sinIm * yRe;
            final double rateRe = cosRe * zRe - cosIm * zIm - zLastRe;
            final double rateIm = cosRe * zIm + cosIm * zRe - zLastIm;
            // (11) and (13).
            final double slope = 1.0 + rateRe;
            final double small = shift + turn + sumRe;
            final double north = small + (latitude * degree + small) * this.excess;
            final double easting = this.size * (eta + (sumIm + (eta + sumIm) * this.excess));
            final double northing = this.size * degree * latitude + this.size * north;
            final double bearing = s * sinLam;
            final double convergence = Math.atan2(bearing * slope - cosLam * rateIm, cosLam * slope + bearing * rateIm) * 57.29577951308232;
            final double stretch = Math.sqrt(slope * slope + rateIm * rateIm) * (1.0 + pull * (sinPhi - t)) / r;
            final double scale = this.size / this.a * (1.0 + this.excess) * Math.sqrt(1.0 - this.e2 * sinPhi * sinPhi) * stretch;
            return new Point(latitude, longitude, easting, northing, convergence, scale);
        }

        /** From the grid to latitude and longitude. */
        public Point reverse(double easting, double northing) {
            final double degree = 0.017453292519943295;
            // (15), with the small part of the radius kept apart.
            final double shrink = this.excess / (1.0 + this.excess);
            final double x = easting / this.size;
            final double y = northing / this.size;
            final double xi = y - y * shrink;
            final double eta = x - x * shrink;
            if (!(Math.abs(xi) <= 3.1415928535897932 && Math.abs(eta) <= this.maxEta)) {
                throw new IllegalArgumentException("the point is off the map, or too far from the central meridian for this order");
            }
            final double sinStart = Math.sin(xi);
            final double cosStart = Math.cos(xi);
            final double sinhStart = Math.sinh(eta);
            final double coshStart = Math.sqrt(1.0 + sinhStart * sinhStart);
            // Clenshaw's sum of beta_j sin(2 j zeta) as y, and of its derivative as z.
            final double sin2xi = 2.0 * sinStart * cosStart;
            final double cos2xi = (cosStart - sinStart) * (cosStart + sinStart);
            final double sinh2eta = 2.0 * sinhStart * coshStart;
            final double cosh2eta = 1.0 + 2.0 * sinhStart * sinhStart;
            final double sinRe = sin2xi * cosh2eta;
            final double sinIm = cos2xi * sinh2eta;
            final double cosRe = cos2xi * cosh2eta;
            final double cosIm = -sin2xi * sinh2eta;
            final double twiceRe = 2.0 * cosRe;
            final double twiceIm = 2.0 * cosIm;
            double yRe = 0.0;
            double yIm = 0.0;
            double yLastRe = 0.0;
            double yLastIm = 0.0;
            double zRe = 0.0;
            double zIm = 0.0;
            double zLastRe = 0.0;
            double zLastIm = 0.0;
            for (int j = 6; j > 0; j--) {
                final double yNextRe = twiceRe * yRe - twiceIm * yIm + (this.beta[j - 1] - yLastRe);
                final double yNextIm = twiceRe * yIm + twiceIm * yRe - yLastIm;
                yLastRe = yRe;
                yLastIm = yIm;
                yRe = yNextRe;
                yIm = yNextIm;
                final double zNextRe = twiceRe * zRe - twiceIm * zIm + (2.0 * j * this.beta[j - 1] - zLastRe);
                final double zNextIm = twiceRe * zIm + twiceIm * zRe - zLastIm;
                zLastRe = zRe;
                zLastIm = zIm;
                zRe = zNextRe;
                zIm = zNextIm;
            }
            final double sumRe = sinRe * yRe - sinIm * yIm;
            final double sumIm = sinRe * yIm + sinIm * yRe;
            final double rateRe = cosRe * zRe - cosIm * zIm - zLastRe;
            final double rateIm = cosRe * zIm + cosIm * zRe - zLastIm;
            // Back from the sphere, with chi = xi' + turn, whose sine is s and cosine c; (16) and (18).
            final double slope = 1.0 - rateRe;
            final double change = y * shrink + sumRe;
            final double back = change - (y - xi);
            final double inward = x * shrink - (x - eta) + sumIm;
            // The small changes are summed first, so that each function is rounded once more.
            final double sinBack = smallSine(back, back * back);
            final double sinhInward = smallSine(inward, -inward * inward);
            final double cosFall = versine(back * back);
            final double coshFall = versine(-inward * inward);
            final double sinXi = sinStart - (sinStart * cosFall + cosStart * sinBack);
            final double cosXi = cosStart - (cosStart * cosFall - sinStart * sinBack);
            final double sinhEta = sinhStart - (sinhStart * coshFall + coshStart * sinhInward);
            final double coshEta = Math.sqrt(sinhEta * sinhEta + 1.0);
            final double r = Math.sqrt(sinhEta * sinhEta + cosXi * cosXi);
            final double turnX = r * cosXi + sinXi * sinXi;
            final double turnY = sinXi * (cosXi - r);
            final double s = sinXi / coshEta;
            final double c = r / coshEta;
            // Newton's method for t = tanh(gap(sin phi) / 2), in place of (19) to (21).
            double t = this.e2 * s / 2.0 * (1.0 + this.e2 * (1.0 - 2.0 / 3.0 * s * s));
            for (int i = 0; i < 8; i++) {
                final double trial = s + 2.0 * t * c * c / (1.0 + t * (t + 2.0 * s));
                final double gain = (1.0 - this.e2 * trial * trial) / (1.0 - this.e2);
                final double correction = (halfGap(this.e2, trial) - t) * gain;
                t = t + correction;
                if (Math.abs(this.e2 * correction * correction) < 2e-17) {
                    break;
                }
            }
            // Then phi = chi + shift. Multiplying their directions adds the turn and the shift.
            final double shiftX = (1.0 + t * (s - c)) * (1.0 + t * (s + c));
            final double shiftY = 2.0 * t * c * (1.0 + t * s);
            final double both = Math.atan2(turnY * shiftX + turnX * shiftY, turnX * shiftX - turnY * shiftY);
            final double push = 1.0 + t * (t + 2.0 * s);
            final double sinPhi = s + 2.0 * t * c * c / push;
            // Far from the meridian, the rounding of y is in the turn too, and cancels here.
            final double phi = (y + (both - change)) / degree;
            final double latitude = Math.max(-90.0, Math.min(90.0, wrap(phi)));
            final double longitude = wrap(this.meridian + Math.atan2(sinhEta, cosXi) / degree);
            final double along = cosXi * coshEta;
            final double across = sinXi * sinhEta;
            final double convergence = Math.atan2(across * slope - along * rateIm, along * slope + across * rateIm) * 57.29577951308232;
            final double stretch = coshEta * push / ((1.0 - t * t) * Math.sqrt(slope * slope + rateIm * rateIm));
            final double scale = this.size / this.a * (1.0 + this.excess) * Math.sqrt(1.0 - this.e2 * sinPhi * sinPhi) * stretch;
            return new Point(latitude, longitude, easting, northing, convergence, scale);
        }
    }
}
