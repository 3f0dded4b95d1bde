//! Krüger's projection, as in Karney (2011). The numbers in its comments are the paper's equations.
//!
//! The northing is kept as the latitude plus small corrections, which saves the roundings of large sums.

mod elementary;
mod helpers;

use std::f64::consts::PI;

use self::elementary::{abs, asinh, atan2, cos, max, min, round, sin, sinh, sqrt};
use self::helpers::{half_gap, small_sine, versine, wrap};
use crate::error::Error;
use tm_model::{Grid, number};
use tm_series::program::expression::Expr::{self, Counter, Field, Harmonic};
use tm_series::program::expression::Local;
use tm_series::program::function::{Function, Step};
use tm_series::truncation::strip;
use tm_series::{SeriesName, derive, derive_unchecked};

/// The arrays that a projection keeps beside the results of [`Projection::init`].
pub(crate) const ARRAYS: [&str; 2] = ["alpha", "beta"];

pub(crate) struct Projection {
    /// Each with its name, and what it gives.
    pub(crate) helpers: Vec<(&'static str, &'static str, Function)>,
    /// Its results are the numbers that the projection keeps.
    pub(crate) init: Function,
    /// The results of these two are a point.
    pub(crate) forward: Function,
    pub(crate) reverse: Function,
    /// Up to this |n|·e^(2|η|) the domain is proved, for a flattening within ±1/100.
    pub(crate) proved_reach: f64,
}

/// What turns metres from the equator and the meridian into a grid's coordinates.
#[derive(Clone, Copy)]
struct Placing {
    per_metre: f64,
    x0: f64,
    y0: f64,
}

impl Placing {
    fn new(grid: &Grid) -> Result<Self, Error> {
        /// The origin's northing is exact whatever the order: this one is enough wherever the series converges.
        const ARC_ORDER: usize = 40;
        let latitude = number::to_f64(&grid.origin_latitude).to_radians();
        let harmonics =
            derive(&[SeriesName::MeridianArc], ARC_ORDER)?[0].evaluate(&grid.ellipsoid.third_flattening());
        let wave = |j: usize| if j == 0 { latitude } else { (2.0 * j as f64 * latitude).sin() };
        let arc: f64 = harmonics.iter().enumerate().rev().map(|(j, c)| number::to_f64(c) * wave(j)).sum();
        let origin = number::to_f64(&(grid.ellipsoid.radius() * &grid.scale)) * arc * grid.per_metre();
        let [x0, y0] = [&grid.false_easting, &grid.false_northing].map(number::to_f64);
        Ok(Self { per_metre: grid.per_metre(), x0, y0: y0 - origin })
    }

    fn define(self, f: &mut Function) -> [Local; 3] {
        f.comment("Grid units in a metre, negative if the axes are turned; and the meridian on the equator.");
        [f.constant("per_metre", self.per_metre), f.constant("x0", self.x0), f.constant("y0", self.y0)]
    }
}

impl Projection {
    /// With a grid, its parameters are built in.
    pub(crate) fn new(order: usize, grid: Option<&Grid>) -> Result<Self, Error> {
        let deeper = derive_unchecked(&SeriesName::KRUEGER, order + 2, &|_, _| ());
        let placing = grid.map(Placing::new).transpose()?;
        Ok(Self {
            helpers: helpers::all(order, &deeper),
            init: init(order, grid),
            forward: forward(order, placing),
            reverse: reverse(order, placing),
            proved_reach: strip::proved_reach(order, &deeper, strip::Bodies::ROUND),
        })
    }
}

fn init(order: usize, grid: Option<&Grid>) -> Function {
    const BISECTIONS: usize = 30;
    /// In η. No harmonic overflows below it.
    const SPHERE_REACH: f64 = 50.0;
    let (mut f, [a, flattening, k0, meridian]) = Function::of(["a", "f", "k0", "lon0"]);
    if let Some(grid) = grid {
        let values =
            [grid.ellipsoid.radius(), grid.ellipsoid.flattening(), &grid.scale, &grid.central_meridian];
        f.parameters.clear();
        [a, flattening, k0, meridian].into_iter().zip(values).for_each(|(Local(name), value)| {
            f.constant(name, number::to_f64(value));
        });
    }
    let out_of_range = "the radius, flattening, scale or central meridian is out of range";
    f.require(
        Expr::from(0.0).below(a).and(Expr::from(0.0).below(k0)).and((a + k0).below(1e50)),
        out_of_range,
    );
    f.require(abs(flattening).below(1.0).and(abs(meridian).at_most(1e9)), out_of_range);
    let e2 = f.constant("e2", flattening * (2.0 - flattening));
    let n = f.constant("n", flattening / (2.0 - flattening));
    f.comment("k0 A = k0 a (1 + excess). The small part is kept apart, which saves a rounding; (14).");
    let size = f.constant("size", k0 * a);
    let excess = f.constant("excess", (Expr::Call("radius", vec![n.into()]) - 1.0 - n) / (1.0 + n));
    let error = |name: &'static str, eta: Expr| Expr::Call(name, vec![n.into(), eta]);
    let on_meridian = f
        .constant("on_meridian", max(error("forward_error", 0.0.into()), error("reverse_error", 0.0.into())));
    f.require(
        Expr::from(on_meridian).at_most(0.02),
        "the series does not converge well enough with this flattening",
    );
    let longer = f.constant("longer_axis", a * max(1.0, 1.0 - flattening));
    let limit = f.constant("limit", max(0.001, 10.0 * longer * on_meridian));
    f.comment("The domain is a strip about the meridian. Bisection finds its width.");
    let stride = f.variable("stride", (350.0 / (order + 2) as f64).floor().min(5.0));
    let widths = [
        ("forward_error", f.variable("forward_eta", 0.0)),
        ("reverse_error", f.variable("reverse_eta", 0.0)),
    ];
    f.looped(Step::Repeat, BISECTIONS, |f| {
        f.set(stride, stride / 2.0);
        for (name, eta) in widths {
            f.set(eta, eta + (longer * error(name, eta + stride)).at_most(limit).select(stride, 0.0));
        }
    });
    let [forward_eta, reverse_eta] = widths.map(|(_, eta)| abs(n).at_most(0.0).select(SPHERE_REACH, eta));
    let (max_sinh, max_eta) = (f.constant("max_sinh", sinh(forward_eta)), f.constant("max_eta", reverse_eta));
    let meridian = f.constant("meridian", wrap(meridian));
    f.returning(&[a, meridian, e2, n, size, excess, limit, max_sinh, max_eta])
}

/// The sine and the cosine of −180° to 180°, under the last two of these names.
fn sin_cos(f: &mut Function, degrees: Local, degree: Local, names: [&'static str; 7]) -> [Local; 2] {
    let quarters = f.constant(names[0], round(degrees / 90.0));
    let (along, across) =
        (f.constant(names[1], 1.0 - abs(quarters)), f.constant(names[2], quarters * (2.0 - abs(quarters))));
    let rest = || (degrees - 90.0 * quarters) * degree;
    let (s, c) = (f.constant(names[3], sin(rest())), f.constant(names[4], cos(rest())));
    [f.constant(names[5], s * along + c * across), f.constant(names[6], c * along - s * across)]
}

#[derive(Clone, Copy)]
struct Complex {
    re: Local,
    im: Local,
}

impl Complex {
    fn times(self, other: Self) -> [Expr; 2] {
        [self.re * other.re - self.im * other.im, self.re * other.im + self.im * other.re]
    }

    fn define(f: &mut Function, names: [&'static str; 2], [re, im]: [Expr; 2]) -> Self {
        Self { re: f.constant(names[0], re), im: f.constant(names[1], im) }
    }

    fn zero(f: &mut Function, names: [&'static str; 2]) -> Self {
        Self { re: f.variable(names[0], 0.0), im: f.variable(names[1], 0.0) }
    }
}

/// Σ cⱼ sin 2jζ and its derivative, from sin 2ξ, cos 2ξ, sinh 2η and cosh 2η.
fn clenshaw(f: &mut Function, order: usize, array: &'static str, doubled: [Expr; 4]) -> [Complex; 2] {
    f.comment(&format!("Clenshaw's sum of {array}_j sin(2 j zeta) as y, and of its derivative as z."));
    let mut names = ["sin_2xi", "cos_2xi", "sinh_2eta", "cosh_2eta"].into_iter();
    let [sin, cos, sinh, cosh] = doubled.map(|value| f.constant(names.next().unwrap_or_default(), value));
    let sine = Complex::define(f, ["sin_re", "sin_im"], [sin * cosh, cos * sinh]);
    let cosine = Complex::define(f, ["cos_re", "cos_im"], [cos * cosh, -sin * sinh]);
    let twice = Complex::define(f, ["twice_re", "twice_im"], [2.0 * cosine.re, 2.0 * cosine.im]);
    let [y, y_last, z, z_last] =
        [["y_re", "y_im"], ["y_last_re", "y_last_im"], ["z_re", "z_im"], ["z_last_re", "z_last_im"]]
            .map(|names| Complex::zero(f, names));
    f.looped(Step::CountDown, order, |f| {
        let sums = [
            (y, y_last, ["y_next_re", "y_next_im"], Harmonic(array)),
            (z, z_last, ["z_next_re", "z_next_im"], 2.0 * Counter * Harmonic(array)),
        ];
        for (sum, last, names, coefficient) in sums {
            let [re, im] = twice.times(sum);
            let next = Complex::define(f, names, [re + (coefficient - last.re), im - last.im]);
            for (to, from) in [(last.re, sum.re), (last.im, sum.im), (sum.re, next.re), (sum.im, next.im)] {
                f.set(to, from);
            }
        }
    });
    let [re, im] = cosine.times(z);
    [
        Complex::define(f, ["sum_re", "sum_im"], sine.times(y)),
        Complex::define(f, ["rate_re", "rate_im"], [re - z_last.re, im - z_last.im]),
    ]
}

/// The scale, where `stretch` is that of everything but the radii of the two surfaces.
fn scale(f: &mut Function, sin_phi: Local, stretch: Local) -> Local {
    let central = Field("size") / Field("a") * (1.0 + Field("excess"));
    f.constant("scale", central * sqrt(1.0 - Field("e2") * sin_phi * sin_phi) * stretch)
}

fn forward(order: usize, placing: Option<Placing>) -> Function {
    let (mut f, [latitude, longitude]) = Function::of(["latitude", "longitude"]);
    f.require(
        abs(latitude).at_most(90.0).and(abs(longitude).at_most(1e9)),
        "the latitude or the longitude is out of range",
    );
    let degree = f.constant("degree", PI / 180.0);
    f.comment("Whole quarters of a turn come off in degrees, which is exact.");
    let lam = f.constant("lam", wrap(wrap(longitude) - Field("meridian")));
    let [sin_phi, cos_phi] = sin_cos(
        &mut f,
        latitude,
        degree,
        ["phi_quarters", "phi_along", "phi_across", "phi_s", "phi_c", "sin_phi", "cos_phi"],
    );
    let [sin_lam, cos_lam] = sin_cos(
        &mut f,
        lam,
        degree,
        ["lam_quarters", "lam_along", "lam_across", "lam_s", "lam_c", "sin_lam", "cos_lam"],
    );

    f.comment("The conformal latitude is chi = phi + shift, with sine s and cosine c; (7) to (9).");
    let t = f.constant("t", half_gap(sin_phi));
    let shift = f.constant("shift", -2.0 * atan2(t * cos_phi, 1.0 - t * sin_phi));
    let pull = f.constant("pull", 2.0 * t / (1.0 + t * (t - 2.0 * sin_phi)));
    let s = f.constant("s", sin_phi - pull * cos_phi * cos_phi);
    let c = f.constant("c", cos_phi + pull * (sin_phi - t) * cos_phi);

    f.comment("The projection of the sphere, with xi' = chi + turn; (10).");
    let (along, across) = (f.constant("along", c * cos_lam), f.constant("across", c * sin_lam));
    let r = f.constant("r", sqrt(s * s + along * along));
    f.require(
        abs(across).at_most(Field("max_sinh") * r),
        "the point is too far from the central meridian for this order",
    );
    let eta = f.constant("eta", asinh(across / r));
    f.comment("The equator on the far side goes to the southern edge of the map.");
    let is_cut = f.constant("is_cut", abs(latitude).at_most(0.0).and(Expr::from(cos_lam).below(0.0)));
    let turn =
        f.constant("turn", Expr::from(is_cut).select(-PI, atan2(s * c * (1.0 - cos_lam), s * s + c * along)));

    let rr = f.constant("rr", r * r);
    let doubled = [
        2.0 * s * along / rr,
        (along - s) * (along + s) / rr,
        2.0 * across / rr,
        1.0 + 2.0 * across * across / rr,
    ];
    let [sum, rate] = clenshaw(&mut f, order, ARRAYS[0], doubled);
    f.comment("(11) and (13).");
    let slope = f.constant("slope", 1.0 + rate.re);
    let small = f.constant("small", shift + turn + sum.re);
    let east = Field("size") * (eta + (sum.im + (eta + sum.im) * Field("excess")));
    let north = f.constant("north", small + (latitude * degree + small) * Field("excess"));
    let north = Field("size") * degree * latitude + Field("size") * north;
    let [east, north] = match placing.map(|placing| placing.define(&mut f)) {
        Some([per_metre, x0, y0]) => [x0 + per_metre * east, y0 + per_metre * north],
        None => [east, north],
    };
    let (easting, northing) = (f.constant("easting", east), f.constant("northing", north));
    let bearing = f.constant("bearing", s * sin_lam);
    let gamma = atan2(bearing * slope - cos_lam * rate.im, cos_lam * slope + bearing * rate.im);
    let convergence = f.constant("convergence", gamma * 1_f64.to_degrees());
    let stretch =
        f.constant("stretch", sqrt(slope * slope + rate.im * rate.im) * (1.0 + pull * (sin_phi - t)) / r);
    let scale = scale(&mut f, sin_phi, stretch);
    f.returning(&[latitude, longitude, easting, northing, convergence, scale])
}

fn reverse(order: usize, placing: Option<Placing>) -> Function {
    /// Enough for any flattening at which the series converges. The Earth takes one.
    const NEWTON_STEPS: usize = 8;
    let (mut f, [easting, northing]) = Function::of(["easting", "northing"]);
    let degree = f.constant("degree", PI / 180.0);
    let [east, north] = match placing.map(|placing| placing.define(&mut f)) {
        Some([per_metre, x0, y0]) => {
            [f.constant("east", (easting - x0) / per_metre), f.constant("north", (northing - y0) / per_metre)]
        }
        None => [easting, northing],
    };
    f.comment("(15), with the small part of the radius kept apart.");
    let shrink = f.constant("shrink", Field("excess") / (1.0 + Field("excess")));
    let (x, y) = (f.constant("x", east / Field("size")), f.constant("y", north / Field("size")));
    let (xi, eta) = (f.constant("xi", y - y * shrink), f.constant("eta", x - x * shrink));
    let is_on_map = abs(xi).at_most(PI + 2e-7).and(abs(eta).at_most(Field("max_eta")));
    f.require(is_on_map, "the point is off the map, or too far from the central meridian for this order");
    let (sin_start, cos_start) = (f.constant("sin_start", sin(xi)), f.constant("cos_start", cos(xi)));
    let sinh_start = f.constant("sinh_start", sinh(eta));
    let cosh_start = f.constant("cosh_start", sqrt(1.0 + sinh_start * sinh_start));
    let doubled = [
        2.0 * sin_start * cos_start,
        (cos_start - sin_start) * (cos_start + sin_start),
        2.0 * sinh_start * cosh_start,
        1.0 + 2.0 * sinh_start * sinh_start,
    ];
    let [sum, rate] = clenshaw(&mut f, order, ARRAYS[1], doubled);

    f.comment("Back from the sphere, with chi = xi' + turn, whose sine is s and cosine c; (16) and (18).");
    let slope = f.constant("slope", 1.0 - rate.re);
    let change = f.constant("change", y * shrink + sum.re);
    let (back, inward) =
        (f.constant("back", change - (y - xi)), f.constant("inward", x * shrink - (x - eta) + sum.im));
    f.comment("The small changes are summed first, so that each function is rounded once more.");
    let [sin_back, sinh_inward] =
        [("sin_back", back, back * back), ("sinh_inward", inward, -inward * inward)]
            .map(|(name, angle, square)| f.constant(name, small_sine(angle, square)));
    let [fall, cosh_fall] = [("cos_fall", back * back), ("cosh_fall", -inward * inward)]
        .map(|(name, square)| f.constant(name, versine(square)));
    let sin_xi = f.constant("sin_xi", sin_start - (sin_start * fall + cos_start * sin_back));
    let cos_xi = f.constant("cos_xi", cos_start - (cos_start * fall - sin_start * sin_back));
    let sinh_eta = f.constant("sinh_eta", sinh_start - (sinh_start * cosh_fall + cosh_start * sinh_inward));
    let cosh_eta = f.constant("cosh_eta", sqrt(sinh_eta * sinh_eta + 1.0));
    let r = f.constant("r", sqrt(sinh_eta * sinh_eta + cos_xi * cos_xi));
    let turn_x = f.constant("turn_x", r * cos_xi + sin_xi * sin_xi);
    let turn_y = f.constant("turn_y", sin_xi * (cos_xi - r));
    let (s, c) = (f.constant("s", sin_xi / cosh_eta), f.constant("c", r / cosh_eta));

    f.comment("Newton's method for t = tanh(gap(sin phi) / 2), in place of (19) to (21).");
    let t =
        f.variable("t", Field("e2") * s / 2.0 * (1.0 + Field("e2") * (1.0 - Expr::from(2.0) / 3.0 * s * s)));
    f.looped(Step::Repeat, NEWTON_STEPS, |f| {
        let trial = f.constant("trial", s + 2.0 * t * c * c / (1.0 + t * (t + 2.0 * s)));
        let gain = f.constant("gain", (1.0 - Field("e2") * trial * trial) / (1.0 - Field("e2")));
        let correction = f.constant("correction", (half_gap(trial) - t) * gain);
        f.set(t, t + correction);
        f.steps.push(Step::BreakIf(abs(Field("e2") * correction * correction).below(2e-17)));
    });
    f.comment("Then phi = chi + shift. Multiplying their directions adds the turn and the shift.");
    let shift_x = f.constant("shift_x", (1.0 + t * (s - c)) * (1.0 + t * (s + c)));
    let shift_y = f.constant("shift_y", 2.0 * t * c * (1.0 + t * s));
    let both =
        f.constant("both", atan2(turn_y * shift_x + turn_x * shift_y, turn_x * shift_x - turn_y * shift_y));
    let push = f.constant("push", 1.0 + t * (t + 2.0 * s));
    let sin_phi = f.constant("sin_phi", s + 2.0 * t * c * c / push);

    f.comment("Far from the meridian, the rounding of y is in the turn too, and cancels here.");
    let phi = f.constant("phi", (y + (both - change)) / degree);
    let latitude = f.constant("latitude", max(-90.0, min(90.0, wrap(phi))));
    let longitude = f.constant("longitude", wrap(Field("meridian") + atan2(sinh_eta, cos_xi) / degree));
    let (along, across) = (f.constant("along", cos_xi * cosh_eta), f.constant("across", sin_xi * sinh_eta));
    let gamma = atan2(across * slope - along * rate.im, along * slope + across * rate.im);
    let convergence = f.constant("convergence", gamma * 1_f64.to_degrees());
    let stretch =
        f.constant("stretch", cosh_eta * push / ((1.0 - t * t) * sqrt(slope * slope + rate.im * rate.im)));
    let scale = scale(&mut f, sin_phi, stretch);
    f.returning(&[latitude, longitude, easting, northing, convergence, scale])
}
