// @generated; change the generator, not this file. Command:
//     tmerc table --projection --order 6 --format javascript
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
//     const projection = new Projection(6378137, 1 / 298.257223563, 0.9996, 15);
//     const point = projection.forward(latitude, longitude); // or .reverse(easting, northing)

export const ORDER = 6;

/**
 * The rectifying radius A, from the equatorial radius a:
 *     A = a / (1 + n) * radius
 * @param {number} n
 * @returns {number}
 */
export function radius(n) {
  const n2 = n * n;
  const c =
    1.0
    + n2 * (1.0 / 4.0
    + n2 * (1.0 / 64.0
    + n2 * (1.0 / 256.0)));
  return c;
}

/**
 * Forward, from the spherical transverse Mercator to (northing + i easting)/(k0 A):
 *     zeta = zeta' + sum over j of alpha_j sin(2 j zeta')
 * @param {number} n
 * @returns {number[]} The first element belongs to harmonic 1.
 */
export function alpha(n) {
  const c = [0];
  const n2 = n * n;
  const n3 = n2 * n;
  const n4 = n3 * n;
  const n5 = n4 * n;
  const n6 = n5 * n;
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
 *     zeta' = zeta - sum over j of beta_j sin(2 j zeta)
 * @param {number} n
 * @returns {number[]} The first element belongs to harmonic 1.
 */
export function beta(n) {
  const c = [0];
  const n2 = n * n;
  const n3 = n2 * n;
  const n4 = n3 * n;
  const n5 = n4 * n;
  const n6 = n5 * n;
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

/**
 * An angle from -180 to 180 degrees, with no rounding.
 * @param {number} degrees
 */
function wrap(degrees) {
  const wrapped = Math.abs(degrees) <= 180.0 ? degrees : degrees - 360.0 * Math.round(degrees / 360.0);
  return wrapped;
}

/**
 * The isometric latitude of a sphere less that of the ellipsoid; (9).
 * @param {number} e2
 * @param {number} sinPhi
 */
function gap(e2, sinPhi) {
  const e = Math.sqrt(Math.abs(e2));
  const q = e2 < 0.0 ? -e * Math.atan(e * sinPhi) : e * Math.atanh(e * sinPhi);
  return q;
}

/**
 * tanh(gap / 2).
 * @param {number} e2
 * @param {number} sinPhi
 */
function halfGap(e2, sinPhi) {
  // On a nearly round body, Taylor's series are quicker than atanh and tanh.
  const x = e2 * sinPhi * sinPhi;
  const later = (((1.0 / 15.0 * x + 1.0 / 13.0) * x + 1.0 / 11.0) * x + 1.0 / 9.0) * x + 1.0 / 7.0;
  const h = e2 * sinPhi / 2.0 * ((1.0 / 5.0 * x + 1.0 / 3.0) * x + 1.0 + x * x * x * later);
  const hh = h * h;
  const quick = h - h * hh * (1.0 / 3.0 - hh * (2.0 / 15.0 - 17.0 / 315.0 * hh));
  const t = Math.abs(e2) <= 0.0125 ? quick : Math.tanh(gap(e2, sinPhi) / 2.0);
  return t;
}

/**
 * The sine of a small angle, given its square; with the square negated, the hyperbolic sine.
 * @param {number} angle
 * @param {number} square
 */
function smallSine(angle, square) {
  const later = 1.0 / 120.0 - square * (1.0 / 5040.0 - square * (1.0 / 362880.0));
  const sine = angle - angle * square * (1.0 / 6.0 - square * later);
  return sine;
}

/**
 * Likewise 1 less the cosine, or the hyperbolic cosine.
 * @param {number} square
 */
function versine(square) {
  const later = 1.0 / 720.0 - square * (1.0 / 40320.0 - square * (1.0 / 3628800.0));
  const fall = square * (0.5 - square * (1.0 / 24.0 - square * later));
  return fall;
}

/**
 * The bound on the truncation error on the ground, in radii, at eta'.
 * @param {number} n
 * @param {number} eta
 */
function forwardError(n, eta) {
  const ratio = Math.abs(n) * (2.4675 * Math.exp(2.0 * eta) + 0.6);
  const later = Math.abs(n) / Math.max(1.0 - ratio, 1e-9);
  // For each harmonic, the sizes of its first two terms that this order drops.
  const harmonics = (0.187 + 0.374 * later) * Math.cosh(2.0 * eta)
    + (0.479 + 0.85 * later) * Math.cosh(4.0 * eta)
    + (2.32 + 0.999 * later) * Math.cosh(6.0 * eta)
    + (1.96 + 5.25 * later) * Math.cosh(8.0 * eta)
    + (1.61 + 4.19 * later) * Math.cosh(10.0 * eta)
    + (2.96 + 3.02 * later) * Math.cosh(12.0 * eta)
    + (1.11 + 5.39 * later) * Math.cosh(14.0 * eta)
    + (0.0 + 1.92 * later) * Math.cosh(16.0 * eta);
  // The radius multiplies xi, which reaches pi.
  const ofRadius = 0.00153 * Math.pow(Math.abs(n), 8.0) * 3.141592653589793;
  const total = ofRadius + Math.pow(Math.abs(n), 7.0) * harmonics / Math.cosh(eta);
  const bound = ratio < 1.0 ? total * (1.0 + ratio / 2.0) : 1e100;
  return bound;
}

/**
 * The bound on the truncation error on the ground, in radii, at eta.
 * @param {number} n
 * @param {number} eta
 */
function reverseError(n, eta) {
  const ratio = Math.abs(n) * (1.8473 * Math.exp(2.0 * eta) + 0.6);
  const later = Math.abs(n) / Math.max(1.0 - ratio, 1e-9);
  // For each harmonic, the sizes of its first two terms that this order drops.
  const harmonics = (0.14 + 0.118 * later) * Math.cosh(2.0 * eta)
    + (0.0429 + 0.0711 * later) * Math.cosh(4.0 * eta)
    + (0.16 + 0.364 * later) * Math.cosh(6.0 * eta)
    + (0.187 + 0.0423 * later) * Math.cosh(8.0 * eta)
    + (0.126 + 0.184 * later) * Math.cosh(10.0 * eta)
    + (0.0316 + 0.171 * later) * Math.cosh(12.0 * eta)
    + (0.0398 + 0.04 * later) * Math.cosh(14.0 * eta)
    + (0.0 + 0.0516 * later) * Math.cosh(16.0 * eta);
  // The radius multiplies xi, which reaches pi.
  const ofRadius = 0.00153 * Math.pow(Math.abs(n), 8.0) * 3.141592653589793;
  const total = ofRadius + Math.pow(Math.abs(n), 7.0) * harmonics / Math.cosh(eta);
  const bound = ratio < 1.0 ? total * (1.0 + ratio / 2.0) : 1e100;
  return bound;
}

/** @type {(value: unknown) => number} Arithmetic would take null for 0. */
const numberOrNan = (value) => (typeof value === "number" ? value : NaN);

/**
 * A position on the ellipsoid and on the grid, with the factors there.
 * @typedef {object} Point
 * @property {number} latitude
 * @property {number} longitude
 * @property {number} easting
 * @property {number} northing
 * @property {number} convergence
 * @property {number} scale
 */

/** A transverse Mercator projection. Every method throws a RangeError for bad input. */
export class Projection {
  #a = NaN; #meridian = NaN; #e2 = NaN; #n = NaN; #size = NaN; #excess = NaN; #limit = NaN; #maxSinh = NaN; #maxEta = NaN;
  #alpha; #beta;

  /**
   * From the equatorial radius, the flattening, the central scale and the central meridian.
   * @param {number} a
   * @param {number} f
   * @param {number} k0
   * @param {number} lon0
   */
  constructor(a, f, k0 = 1, lon0 = 0) {
    a = numberOrNan(a);
    f = numberOrNan(f);
    k0 = numberOrNan(k0);
    lon0 = numberOrNan(lon0);
    if (!(0.0 < a && 0.0 < k0 && a + k0 < 1e50)) {
      throw new RangeError("the radius, flattening, scale or central meridian is out of range");
    }
    if (!(Math.abs(f) < 1.0 && Math.abs(lon0) <= 1000000000.0)) {
      throw new RangeError("the radius, flattening, scale or central meridian is out of range");
    }
    const e2 = f * (2.0 - f);
    const n = f / (2.0 - f);
    // k0 A = k0 a (1 + excess). The small part is kept apart, which saves a rounding; (14).
    const size = k0 * a;
    const excess = (radius(n) - 1.0 - n) / (1.0 + n);
    const onMeridian = Math.max(forwardError(n, 0.0), reverseError(n, 0.0));
    if (!(onMeridian <= 0.02)) {
      throw new RangeError("the series does not converge well enough with this flattening");
    }
    const longerAxis = a * Math.max(1.0, 1.0 - f);
    const limit = Math.max(0.001, 10.0 * longerAxis * onMeridian);
    // The domain is a strip about the meridian. Bisection finds its width.
    let stride = 5.0;
    let forwardEta = 0.0;
    let reverseEta = 0.0;
    for (let i = 0; i < 30; i++) {
      stride = stride / 2.0;
      forwardEta = forwardEta + (longerAxis * forwardError(n, forwardEta + stride) <= limit ? stride : 0.0);
      reverseEta = reverseEta + (longerAxis * reverseError(n, reverseEta + stride) <= limit ? stride : 0.0);
    }
    const maxSinh = Math.sinh(Math.abs(n) <= 0.0 ? 50.0 : forwardEta);
    const maxEta = Math.abs(n) <= 0.0 ? 50.0 : reverseEta;
    const meridian = wrap(lon0);
    this.#a = a;
    this.#meridian = meridian;
    this.#e2 = e2;
    this.#n = n;
    this.#size = size;
    this.#excess = excess;
    this.#limit = limit;
    this.#maxSinh = maxSinh;
    this.#maxEta = maxEta;
    this.#alpha = Float64Array.from(alpha(n));
    this.#beta = Float64Array.from(beta(n));
  }

  /**
   * From latitude and longitude to the grid.
   * @param {number} latitude
   * @param {number} longitude
   * @returns {Point}
   */
  forward(latitude, longitude) {
    latitude = numberOrNan(latitude);
    longitude = numberOrNan(longitude);
    if (!(Math.abs(latitude) <= 90.0 && Math.abs(longitude) <= 1000000000.0)) {
      throw new RangeError("the latitude or the longitude is out of range");
    }
    const degree = 0.017453292519943295;
    // Whole quarters of a turn come off in degrees, which is exact.
    const lam = wrap(wrap(longitude) - this.#meridian);
    const phiQuarters = Math.round(latitude / 90.0);
    const phiAlong = 1.0 - Math.abs(phiQuarters);
    const phiAcross = phiQuarters * (2.0 - Math.abs(phiQuarters));
    const phiS = Math.sin((latitude - 90.0 * phiQuarters) * degree);
    const phiC = Math.cos((latitude - 90.0 * phiQuarters) * degree);
    const sinPhi = phiS * phiAlong + phiC * phiAcross;
    const cosPhi = phiC * phiAlong - phiS * phiAcross;
    const lamQuarters = Math.round(lam / 90.0);
    const lamAlong = 1.0 - Math.abs(lamQuarters);
    const lamAcross = lamQuarters * (2.0 - Math.abs(lamQuarters));
    const lamS = Math.sin((lam - 90.0 * lamQuarters) * degree);
    const lamC = Math.cos((lam - 90.0 * lamQuarters) * degree);
    const sinLam = lamS * lamAlong + lamC * lamAcross;
    const cosLam = lamC * lamAlong - lamS * lamAcross;
    // The conformal latitude is chi = phi + shift, with sine s and cosine c; (7) to (9).
    const t = halfGap(this.#e2, sinPhi);
    const shift = -2.0 * Math.atan2(t * cosPhi, 1.0 - t * sinPhi);
    const pull = 2.0 * t / (1.0 + t * (t - 2.0 * sinPhi));
    const s = sinPhi - pull * cosPhi * cosPhi;
    const c = cosPhi + pull * (sinPhi - t) * cosPhi;
    // The projection of the sphere, with xi' = chi + turn; (10).
    const along = c * cosLam;
    const across = c * sinLam;
    const r = Math.sqrt(s * s + along * along);
    if (!(Math.abs(across) <= this.#maxSinh * r)) {
      throw new RangeError("the point is too far from the central meridian for this order");
    }
    const eta = Math.asinh(across / r);
    // The equator on the far side goes to the southern edge of the map.
    const isCut = Math.abs(latitude) <= 0.0 && cosLam < 0.0;
    const turn = isCut ? -3.141592653589793 : Math.atan2(s * c * (1.0 - cosLam), s * s + c * along);
    const rr = r * r;
    // Clenshaw's sum of alpha_j sin(2 j zeta) as y, and of its derivative as z.
    const sin2xi = 2.0 * s * along / rr;
    const cos2xi = (along - s) * (along + s) / rr;
    const sinh2eta = 2.0 * across / rr;
    const cosh2eta = 1.0 + 2.0 * across * across / rr;
    const sinRe = sin2xi * cosh2eta;
    const sinIm = cos2xi * sinh2eta;
    const cosRe = cos2xi * cosh2eta;
    const cosIm = -sin2xi * sinh2eta;
    const twiceRe = 2.0 * cosRe;
    const twiceIm = 2.0 * cosIm;
    let yRe = 0.0;
    let yIm = 0.0;
    let yLastRe = 0.0;
    let yLastIm = 0.0;
    let zRe = 0.0;
    let zIm = 0.0;
    let zLastRe = 0.0;
    let zLastIm = 0.0;
    for (let j = 6; j > 0; j--) {
      const yNextRe = twiceRe * yRe - twiceIm * yIm + (this.#alpha[j - 1] - yLastRe);
      const yNextIm = twiceRe * yIm + twiceIm * yRe - yLastIm;
      yLastRe = yRe;
      yLastIm = yIm;
      yRe = yNextRe;
      yIm = yNextIm;
      const zNextRe = twiceRe * zRe - twiceIm * zIm + (2.0 * j * this.#alpha[j - 1] - zLastRe);
      const zNextIm = twiceRe * zIm + twiceIm * zRe - zLastIm;
      zLastRe = zRe;
      zLastIm = zIm;
      zRe = zNextRe;
      zIm = zNextIm;
    }
    const sumRe = sinRe * yRe - sinIm * yIm;
    const sumIm = sinRe * yIm + sinIm * yRe;
    const rateRe = cosRe * zRe - cosIm * zIm - zLastRe;
    const rateIm = cosRe * zIm + cosIm * zRe - zLastIm;
    // (11) and (13).
    const slope = 1.0 + rateRe;
    const small = shift + turn + sumRe;
    const north = small + (latitude * degree + small) * this.#excess;
    const easting = this.#size * (eta + (sumIm + (eta + sumIm) * this.#excess));
    const northing = this.#size * degree * latitude + this.#size * north;
    const bearing = s * sinLam;
    const convergence = Math.atan2(bearing * slope - cosLam * rateIm, cosLam * slope + bearing * rateIm) * 57.29577951308232;
    const stretch = Math.sqrt(slope * slope + rateIm * rateIm) * (1.0 + pull * (sinPhi - t)) / r;
    const scale = this.#size / this.#a * (1.0 + this.#excess) * Math.sqrt(1.0 - this.#e2 * sinPhi * sinPhi) * stretch;
    return { latitude, longitude, easting, northing, convergence, scale };
  }

  /**
   * From the grid to latitude and longitude.
   * @param {number} easting
   * @param {number} northing
   * @returns {Point}
   */
  reverse(easting, northing) {
    easting = numberOrNan(easting);
    northing = numberOrNan(northing);
    const degree = 0.017453292519943295;
    // (15), with the small part of the radius kept apart.
    const shrink = this.#excess / (1.0 + this.#excess);
    const x = easting / this.#size;
    const y = northing / this.#size;
    const xi = y - y * shrink;
    const eta = x - x * shrink;
    if (!(Math.abs(xi) <= 3.1415928535897932 && Math.abs(eta) <= this.#maxEta)) {
      throw new RangeError("the point is off the map, or too far from the central meridian for this order");
    }
    const sinStart = Math.sin(xi);
    const cosStart = Math.cos(xi);
    const sinhStart = Math.sinh(eta);
    const coshStart = Math.sqrt(1.0 + sinhStart * sinhStart);
    // Clenshaw's sum of beta_j sin(2 j zeta) as y, and of its derivative as z.
    const sin2xi = 2.0 * sinStart * cosStart;
    const cos2xi = (cosStart - sinStart) * (cosStart + sinStart);
    const sinh2eta = 2.0 * sinhStart * coshStart;
    const cosh2eta = 1.0 + 2.0 * sinhStart * sinhStart;
    const sinRe = sin2xi * cosh2eta;
    const sinIm = cos2xi * sinh2eta;
    const cosRe = cos2xi * cosh2eta;
    const cosIm = -sin2xi * sinh2eta;
    const twiceRe = 2.0 * cosRe;
    const twiceIm = 2.0 * cosIm;
    let yRe = 0.0;
    let yIm = 0.0;
    let yLastRe = 0.0;
    let yLastIm = 0.0;
    let zRe = 0.0;
    let zIm = 0.0;
    let zLastRe = 0.0;
    let zLastIm = 0.0;
    for (let j = 6; j > 0; j--) {
      const yNextRe = twiceRe * yRe - twiceIm * yIm + (this.#beta[j - 1] - yLastRe);
      const yNextIm = twiceRe * yIm + twiceIm * yRe - yLastIm;
      yLastRe = yRe;
      yLastIm = yIm;
      yRe = yNextRe;
      yIm = yNextIm;
      const zNextRe = twiceRe * zRe - twiceIm * zIm + (2.0 * j * this.#beta[j - 1] - zLastRe);
      const zNextIm = twiceRe * zIm + twiceIm * zRe - zLastIm;
      zLastRe = zRe;
      zLastIm = zIm;
      zRe = zNextRe;
      zIm = zNextIm;
    }
    const sumRe = sinRe * yRe - sinIm * yIm;
    const sumIm = sinRe * yIm + sinIm * yRe;
    const rateRe = cosRe * zRe - cosIm * zIm - zLastRe;
    const rateIm = cosRe * zIm + cosIm * zRe - zLastIm;
    // Back from the sphere, with chi = xi' + turn, whose sine is s and cosine c; (16) and (18).
    const slope = 1.0 - rateRe;
    const change = y * shrink + sumRe;
    const back = change - (y - xi);
    const inward = x * shrink - (x - eta) + sumIm;
    // The small changes are summed first, so that each function is rounded once more.
    const sinBack = smallSine(back, back * back);
    const sinhInward = smallSine(inward, -inward * inward);
    const cosFall = versine(back * back);
    const coshFall = versine(-inward * inward);
    const sinXi = sinStart - (sinStart * cosFall + cosStart * sinBack);
    const cosXi = cosStart - (cosStart * cosFall - sinStart * sinBack);
    const sinhEta = sinhStart - (sinhStart * coshFall + coshStart * sinhInward);
    const coshEta = Math.sqrt(sinhEta * sinhEta + 1.0);
    const r = Math.sqrt(sinhEta * sinhEta + cosXi * cosXi);
    const turnX = r * cosXi + sinXi * sinXi;
    const turnY = sinXi * (cosXi - r);
    const s = sinXi / coshEta;
    const c = r / coshEta;
    // Newton's method for t = tanh(gap(sin phi) / 2), in place of (19) to (21).
    let t = this.#e2 * s / 2.0 * (1.0 + this.#e2 * (1.0 - 2.0 / 3.0 * s * s));
    for (let i = 0; i < 8; i++) {
      const trial = s + 2.0 * t * c * c / (1.0 + t * (t + 2.0 * s));
      const gain = (1.0 - this.#e2 * trial * trial) / (1.0 - this.#e2);
      const correction = (halfGap(this.#e2, trial) - t) * gain;
      t = t + correction;
      if (Math.abs(this.#e2 * correction * correction) < 2e-17) {
        break;
      }
    }
    // Then phi = chi + shift. Multiplying their directions adds the turn and the shift.
    const shiftX = (1.0 + t * (s - c)) * (1.0 + t * (s + c));
    const shiftY = 2.0 * t * c * (1.0 + t * s);
    const both = Math.atan2(turnY * shiftX + turnX * shiftY, turnX * shiftX - turnY * shiftY);
    const push = 1.0 + t * (t + 2.0 * s);
    const sinPhi = s + 2.0 * t * c * c / push;
    // Far from the meridian, the rounding of y is in the turn too, and cancels here.
    const phi = (y + (both - change)) / degree;
    const latitude = Math.max(-90.0, Math.min(90.0, wrap(phi)));
    const longitude = wrap(this.#meridian + Math.atan2(sinhEta, cosXi) / degree);
    const along = cosXi * coshEta;
    const across = sinXi * sinhEta;
    const convergence = Math.atan2(across * slope - along * rateIm, along * slope + across * rateIm) * 57.29577951308232;
    const stretch = coshEta * push / ((1.0 - t * t) * Math.sqrt(slope * slope + rateIm * rateIm));
    const scale = this.#size / this.#a * (1.0 + this.#excess) * Math.sqrt(1.0 - this.#e2 * sinPhi * sinPhi) * stretch;
    return { latitude, longitude, easting, northing, convergence, scale };
  }
}
