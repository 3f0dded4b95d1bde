//! Points at a given geodesic distance from the central meridian, on an ellipsoid of radius 1.
//!
//! The shortest path to the meridian meets it at a right angle, at the point's *foot*. The paths are
//! integrated in Cartesian coordinates, which have no singularity at the pole.

use std::f64::consts::FRAC_PI_2;

use num_complex::Complex64;

#[derive(Clone, Debug)]
pub(super) struct Surface {
    flattening: f64,
}

/// Position, then velocity.
type State = [f64; 6];

impl Surface {
    pub(super) fn new(flattening: f64) -> Self {
        Self { flattening }
    }

    pub(super) fn third_flattening(&self) -> f64 {
        self.flattening / (2.0 - self.flattening)
    }

    /// ζ′ of the point at `distance` east of the foot with the geographic latitude `foot`.
    pub(super) fn point(&self, foot: f64, distance: f64) -> Complex64 {
        let [x, y, sin] = self.normal(foot, distance);
        let e2 = self.flattening * (2.0 - self.flattening);
        let e = e2.abs().sqrt();
        let q = if e2 < 0.0 { -e * (e * sin).atan() } else { e * (e * sin).atanh() };
        // tan χ · cos φ, as x and y are cos φ times the cosine and sine of the longitude.
        let north = sin * q.cosh() - q.sinh();
        let r = north.hypot(x);
        Complex64::new(north.atan2(x), (y / r).asinh())
    }

    /// The distance from the meridian of a point in the first octant, unless the search fails.
    pub(super) fn distance(&self, latitude: f64, longitude: f64) -> Option<f64> {
        const MAX_STEPS: usize = 200;
        // The same problem on a sphere supplies the corrections.
        let on_sphere = |[x, y, z]: [f64; 3]| (z.atan2(x), y.atan2(x.hypot(z)));
        let target =
            on_sphere([latitude.cos() * longitude.cos(), latitude.cos() * longitude.sin(), latitude.sin()]);
        let (mut foot, mut distance) = target;
        for _ in 0..MAX_STEPS {
            let reached = on_sphere(self.normal(foot, distance));
            let (north, east) = (target.0 - reached.0, target.1 - reached.1);
            if north.hypot(east) < 1e-11 {
                return Some(distance);
            }
            foot = (foot + north / 2.0).clamp(0.0, FRAC_PI_2);
            distance += east / 2.0;
        }
        None
    }

    /// The unit normal at the end of the geodesic, by the classical Runge–Kutta method.
    fn normal(&self, foot: f64, distance: f64) -> [f64; 3] {
        /// Keeps the error of the integration near 1e-7 of the radius.
        const MAX_STEP: f64 = 0.05;
        let polar = 1.0 - self.flattening;
        let stretch = 1.0 / (polar * polar);
        let slope = |[x, y, z, dx, dy, dz]: State| {
            let pull = (dx * dx + dy * dy + stretch * dz * dz) / (x * x + y * y + (stretch * z).powi(2));
            [dx, dy, dz, -pull * x, -pull * y, -pull * stretch * z]
        };
        let moved = |from: State, rate: State, time: f64| -> State {
            std::array::from_fn(|i| from[i] + rate[i] * time)
        };
        let parametric = (polar * foot.sin()).atan2(foot.cos());
        let mut state = [parametric.cos(), 0.0, polar * parametric.sin(), 0.0, 1.0, 0.0];
        let steps = (distance.abs().min(4.0) / MAX_STEP).ceil();
        let h = distance / steps;
        for _ in 0..steps as usize {
            let k1 = slope(state);
            let k2 = slope(moved(state, k1, h / 2.0));
            let k3 = slope(moved(state, k2, h / 2.0));
            let k4 = slope(moved(state, k3, h));
            state = moved(state, moved(moved(k1, k4, 1.0), moved(k2, k3, 1.0), 2.0), h / 6.0);
        }
        let [x, y, z] = [state[0], state[1], stretch * state[2]];
        let length = x.hypot(y).hypot(z);
        [x / length, y / length, z / length]
    }
}
