// @generated; change the generator, not this file. Command:
//     tmerc table --projection --order 8 --format javascript
//
// Variable: the third flattening, n = f / (2 - f)
// Order:    8; higher powers of n are dropped
// Names:    those of Karney (2011); each formula gives the signs
// Literals: exact fractions, each rounded once, to the nearest f64
//
// The projection is Krueger's series as in C. F. F. Karney, "Transverse
// Mercator with an accuracy of a few nanometers", J. Geodesy 85, 475-485
// (2011); numbers in comments are its equations. Angles are in degrees.
// Lengths are in the unit of the radius, and the origin is on the equator.
// A point is refused where the estimated truncation error passes 0.001, or
// ten times the error on the central meridian if that is more.

const ORDER = 8;

/**
 * The rectifying radius A, from the equatorial radius a:
 *     A = a / (1 + n) * radius
 * @param {number} n
 * @returns {number}
 */
function radius(n) {
  const n2 = n * n;
  return (
    1.0
    + n2 * (1.0 / 4.0
    + n2 * (1.0 / 64.0
    + n2 * (1.0 / 256.0
    + n2 * (25.0 / 16384.0))))
  );
}

/**
 * Forward, from the spherical transverse Mercator to (northing + i easting)/(k0 A):
 *     zeta = zeta' + sum over j of alpha_j sin(2 j zeta')
 * @param {number} n
 * @returns {number[]} Element j - 1 belongs to harmonic j.
 */
function alpha(n) {
  const n2 = n * n;
  const n3 = n2 * n;
  const n4 = n3 * n;
  const n5 = n4 * n;
  const n6 = n5 * n;
  const n7 = n6 * n;
  const n8 = n7 * n;
  return [
    // j = 1
    n * (1.0 / 2.0
    + n * (-2.0 / 3.0
    + n * (5.0 / 16.0
    + n * (41.0 / 180.0
    + n * (-127.0 / 288.0
    + n * (7891.0 / 37800.0
    + n * (72161.0 / 387072.0
    + n * (-18975107.0 / 50803200.0)))))))),
    // j = 2
    n2 * (13.0 / 48.0
    + n * (-3.0 / 5.0
    + n * (557.0 / 1440.0
    + n * (281.0 / 630.0
    + n * (-1983433.0 / 1935360.0
    + n * (13769.0 / 28800.0
    + n * (148003883.0 / 174182400.0))))))),
    // j = 3
    n3 * (61.0 / 240.0
    + n * (-103.0 / 140.0
    + n * (15061.0 / 26880.0
    + n * (167603.0 / 181440.0
    + n * (-67102379.0 / 29030400.0
    + n * (79682431.0 / 79833600.0)))))),
    // j = 4
    n4 * (49561.0 / 161280.0
    + n * (-179.0 / 168.0
    + n * (6601661.0 / 7257600.0
    + n * (97445.0 / 49896.0
    + n * (-40176129013.0 / 7664025600.0))))),
    // j = 5
    n5 * (34729.0 / 80640.0
    + n * (-3418889.0 / 1995840.0
    + n * (14644087.0 / 9123840.0
    + n * (2605413599.0 / 622702080.0)))),
    // j = 6
    n6 * (212378941.0 / 319334400.0
    + n * (-30705481.0 / 10378368.0
    + n * (175214326799.0 / 58118860800.0))),
    // j = 7
    n7 * (1522256789.0 / 1383782400.0
    + n * (-16759934899.0 / 3113510400.0)),
    // j = 8
    n8 * (1424729850961.0 / 743921418240.0),
  ];
}

/**
 * Reverse, from (northing + i easting)/(k0 A) to the spherical transverse Mercator:
 *     zeta' = zeta - sum over j of beta_j sin(2 j zeta)
 * @param {number} n
 * @returns {number[]} Element j - 1 belongs to harmonic j.
 */
function beta(n) {
  const n2 = n * n;
  const n3 = n2 * n;
  const n4 = n3 * n;
  const n5 = n4 * n;
  const n6 = n5 * n;
  const n7 = n6 * n;
  const n8 = n7 * n;
  return [
    // j = 1
    n * (1.0 / 2.0
    + n * (-2.0 / 3.0
    + n * (37.0 / 96.0
    + n * (-1.0 / 360.0
    + n * (-81.0 / 512.0
    + n * (96199.0 / 604800.0
    + n * (-5406467.0 / 38707200.0
    + n * (7944359.0 / 67737600.0)))))))),
    // j = 2
    n2 * (1.0 / 48.0
    + n * (1.0 / 15.0
    + n * (-437.0 / 1440.0
    + n * (46.0 / 105.0
    + n * (-1118711.0 / 3870720.0
    + n * (51841.0 / 1209600.0
    + n * (24749483.0 / 348364800.0))))))),
    // j = 3
    n3 * (17.0 / 480.0
    + n * (-37.0 / 840.0
    + n * (-209.0 / 4480.0
    + n * (5569.0 / 90720.0
    + n * (9261899.0 / 58060800.0
    + n * (-6457463.0 / 17740800.0)))))),
    // j = 4
    n4 * (4397.0 / 161280.0
    + n * (-11.0 / 504.0
    + n * (-830251.0 / 7257600.0
    + n * (466511.0 / 2494800.0
    + n * (324154477.0 / 7664025600.0))))),
    // j = 5
    n5 * (4583.0 / 161280.0
    + n * (-108847.0 / 3991680.0
    + n * (-8005831.0 / 63866880.0
    + n * (22894433.0 / 124540416.0)))),
    // j = 6
    n6 * (20648693.0 / 638668800.0
    + n * (-16363163.0 / 518918400.0
    + n * (-2204645983.0 / 12915302400.0))),
    // j = 7
    n7 * (219941297.0 / 5535129600.0
    + n * (-497323811.0 / 12454041600.0)),
    // j = 8
    n8 * (191773887257.0 / 3719607091200.0),
  ];
}

// For each harmonic, the sizes of its first two terms that this order drops.
const FORWARD_DROPPED = [
  [2.07e-1, 1.31e-1],
  [1.51e0, 5.29e-1],
  [2.96e0, 5.05e0],
  [2.08e0, 9.19e0],
  [1.20e1, 4.45e0],
  [9.06e0, 2.78e1],
  [5.94e0, 1.98e1],
  [1.02e1, 1.21e1],
  [3.47e0, 1.99e1],
  [0.0, 6.48e0],
];
const REVERSE_DROPPED = [
  [7.56e-2, 3.12e-2],
  [8.25e-2, 1.07e-1],
  [2.66e-1, 4.07e-2],
  [2.41e-1, 1.70e-2],
  [2.02e-1, 5.15e-1],
  [2.50e-1, 3.28e-1],
  [2.39e-1, 3.42e-1],
  [5.29e-2, 3.49e-1],
  [6.97e-2, 7.28e-2],
  [0.0, 9.75e-2],
];
const DEGREE = Math.PI / 180;

/**
 * A position on the ellipsoid and on the grid, with the factors there.
 * @typedef {{latitude: number, longitude: number, easting: number, northing: number,
 *     convergence: number, scale: number}} Point
 */

/** @type {(degrees: number) => number} */
const wrap = (degrees) => degrees - 360 * Math.round(degrees / 360);

/** @type {(value: number, limit: number) => boolean} */
const within = (value, limit) => typeof value === "number" && Math.abs(value) <= limit;

/**
 * Reduces in degrees, which is exact.
 * @type {(degrees: number) => number[]}
 */
const sinCos = (degrees) => {
  const quarters = Math.round(degrees / 90), rest = (degrees - 90 * quarters) * DEGREE;
  const s = Math.sin(rest), c = Math.cos(rest);
  return [[s, c], [c, -s], [-s, -c], [-c, s]][quarters & 3];
};

/**
 * The sum of c_j sin(2 j zeta), and 1 plus its derivative, each as [real, imaginary].
 * @type {(c: number[], xi: number, eta: number) => number[][]}
 */
const clenshaw = (c, xi, eta) => {
  const sin = [Math.sin(2 * xi) * Math.cosh(2 * eta), Math.cos(2 * xi) * Math.sinh(2 * eta)];
  const cos = [Math.cos(2 * xi) * Math.cosh(2 * eta), -Math.sin(2 * xi) * Math.sinh(2 * eta)];
  /** @type {(a: number[], b: number[]) => number[]} */
  const times = (a, b) => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
  let [y0, y1, z0, z1] = [[0, 0], [0, 0], [0, 0], [0, 0]];
  for (let j = c.length; j > 0; j--) {
    const y = times(cos, y0), z = times(cos, z0);
    [y0, y1] = [[2 * y[0] - y1[0] + c[j - 1], 2 * y[1] - y1[1]], y0];
    [z0, z1] = [[2 * z[0] - z1[0] + 2 * j * c[j - 1], 2 * z[1] - z1[1]], z0];
  }
  const z = times(cos, z0);
  return [times(sin, y0), [1 + (z[0] - z1[0]), z[1] - z1[1]]];
};

/** A transverse Mercator projection. Every method throws a RangeError for bad input. */
class Projection {
  #a; #lon0; #e2; #n; #size; #excess; #alpha; #minusBeta; #limit;

  /**
   * @param {number} a The equatorial radius.
   * @param {number} f The flattening.
   * @param {number} k0 The scale on the central meridian.
   * @param {number} lon0 The central meridian.
   */
  constructor(a, f, k0 = 1, lon0 = 0) {
    if (!(a > 0 && within(a, 1e50) && k0 > 0 && within(k0, 1e50) && within(f, 1) && within(lon0, 1e9))) {
      throw new RangeError("the radius, flattening, scale or central meridian is out of range");
    }
    const n = f / (2 - f);
    [this.#a, this.#lon0, this.#e2, this.#n] = [a, wrap(lon0), f * (2 - f), n];
    // k0 A = size (1 + excess). The small part is kept apart, which saves a rounding.
    [this.#size, this.#excess] = [k0 * a, (radius(n) - 1 - n) / (1 + n)];
    [this.#alpha, this.#minusBeta] = [alpha(n), beta(n).map((c) => -c)];
    const onMeridian = Math.max(this.#truncation(true, 0), this.#truncation(false, 0));
    if (!(onMeridian <= 0.02 * a)) {
      throw new RangeError("the series does not converge well enough with this flattening");
    }
    this.#limit = Math.max(0.001, 10 * onMeridian);
  }

  /**
   * Estimates the error on the ground, before anything is summed.
   * @param {boolean} forward
   * @param {number} eta
   */
  #truncation(forward, eta) {
    if (!(Math.abs(eta) < 5)) return this.#n === 0 && Math.abs(eta) < 50 ? 0 : Infinity;
    const n = Math.abs(this.#n);
    const ratio = n * ((forward ? 2.4674 : 1.8473) * Math.exp(2 * Math.abs(eta)) + 0.6);
    if (ratio >= 1) return Infinity;
    let total = 7.48e-4 * n ** 10 * Math.PI / 2;
    (forward ? FORWARD_DROPPED : REVERSE_DROPPED).forEach(([first, second], index) => {
      total += n ** (ORDER + 1) * (first + second * n / (1 - ratio)) * Math.cosh(2 * (index + 1) * eta);
    });
    return this.#a * total * (1 + ratio / 2) / Math.cosh(eta);
  }

  /**
   * The conformal less the geographic latitude, and cos(chi) / cos(phi); (7) to (9).
   * @param {number} sinPhi
   * @param {number} cosPhi
   */
  #conformal(sinPhi, cosPhi) {
    const e = Math.sqrt(Math.abs(this.#e2));
    const q = this.#e2 > 0 ? e * Math.atanh(e * sinPhi) : -e * Math.atan(e * sinPhi);
    const t = Math.tanh(q / 2);
    return [-2 * Math.atan2(t * cosPhi, 1 - t * sinPhi), 1 / (Math.cosh(q) - sinPhi * Math.sinh(q))];
  }

  /**
   * @param {number} sinPhi
   * @param {number} stretch
   */
  #scale(sinPhi, stretch) {
    return this.#size / this.#a * (1 + this.#excess) * Math.sqrt(1 - this.#e2 * sinPhi ** 2) * stretch;
  }

  /**
   * From latitude and longitude to the grid.
   * @param {number} latitude
   * @param {number} longitude
   * @returns {Point}
   */
  forward(latitude, longitude) {
    if (!(within(latitude, 90) && within(longitude, 1e9))) {
      throw new RangeError("the latitude or the longitude is out of range");
    }
    const [sinPhi, cosPhi] = sinCos(latitude), [sinLam, cosLam] = sinCos(wrap(longitude) - this.#lon0);
    const [shift, cosRatio] = this.#conformal(sinPhi, cosPhi);
    // The equator on the far side goes to the southern edge of the map.
    const s = latitude === 0 && cosLam < 0 ? -0 : sinPhi * Math.cos(shift) + cosPhi * Math.sin(shift);
    const c = cosPhi * cosRatio;
    const r = Math.sqrt(s * s + (c * cosLam) ** 2), eta = Math.asinh(c * sinLam / r);
    if (this.#truncation(true, eta) > this.#limit) {
      throw new RangeError("the point is too far from the central meridian for this order");
    }
    // xi' - chi, so that the northing is the latitude plus small corrections; (10).
    const turn = Math.atan2(s * c * (1 - cosLam), s * s + c * c * cosLam);
    const [total, slope] = clenshaw(this.#alpha, latitude * DEGREE + shift + turn, eta);
    let north = shift + turn + total[0];
    north += (latitude * DEGREE + north) * this.#excess;
    return {
      latitude,
      longitude,
      easting: this.#size * (eta + (total[1] + (eta + total[1]) * this.#excess)),
      northing: this.#size * DEGREE * latitude + this.#size * north,
      convergence: (Math.atan2(s * sinLam, cosLam) - Math.atan2(slope[1], slope[0])) / DEGREE,
      scale: this.#scale(sinPhi, Math.hypot(...slope) * cosRatio / r),
    };
  }

  /**
   * From the grid to latitude and longitude.
   * @param {number} easting
   * @param {number} northing
   * @returns {Point}
   */
  reverse(easting, northing) {
    const east = easting, north = northing;
    const shrink = -this.#excess / (1 + this.#excess), y = north / this.#size, x = east / this.#size;
    const xi = y + y * shrink, eta = x + x * shrink;
    const isOnMap = within(easting, Infinity) && within(northing, Infinity) && within(xi, Math.PI + 2e-7);
    if (!isOnMap || this.#truncation(false, eta) > this.#limit) {
      throw new RangeError("the point is off the map, or too far from the central meridian for this order");
    }
    const [total, slope] = clenshaw(this.#minusBeta, xi, eta), change = y * shrink + total[0];
    const sinXi = Math.sin(y + change), cosXi = Math.cos(y + change);
    const sinhEta = Math.sinh(x + (x * shrink + total[1]));
    const r = Math.sqrt(sinhEta ** 2 + cosXi ** 2), coshEta = Math.sqrt(sinhEta ** 2 + 1);
    // chi - xi'; (18).
    const turn = Math.atan2(sinXi * (cosXi - r), r * cosXi + sinXi ** 2);
    const s = sinXi / coshEta, c = r / coshEta;
    let shift = 0, sinPhi = s, cosRatio = 1;
    for (let step = 0, found; step < 6; step++) {
      sinPhi = s * Math.cos(shift) - c * Math.sin(shift);
      [found, cosRatio] = this.#conformal(sinPhi, c * Math.cos(shift) + s * Math.sin(shift));
      shift += (found - shift) * (1 - this.#e2 * sinPhi ** 2) / ((1 - this.#e2) * cosRatio);
    }
    const latitude = north / (this.#size * DEGREE) + (change + turn - shift) / DEGREE;
    return {
      latitude: Math.max(-90, Math.min(90, wrap(latitude))),
      longitude: wrap(this.#lon0 + Math.atan2(sinhEta, cosXi) / DEGREE),
      easting,
      northing,
      convergence: (Math.atan2(sinXi * sinhEta, cosXi * coshEta) + Math.atan2(slope[1], slope[0])) / DEGREE,
      scale: this.#scale(sinPhi, coshEta * cosRatio / Math.hypot(...slope)),
    };
  }
}
