//! The points of a test set: random ones, and those where implementations go wrong.

use tm::LatLon;
use tm_model::{Ellipsoid, Float, number};
use tm_series::truncation::Analysis;

/// Angles are multiples of 2⁻³² degrees, so an implementation reads them without rounding.
const FRACTION_BITS: usize = 32;
const STEP: f64 = 1.0 / (1_u64 << FRACTION_BITS) as f64;
const ATTEMPTS: usize = 100;

pub fn decimal(angle: f64) -> String {
    format!("{angle:.FRACTION_BITS$}").trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// SplitMix64. It is spelt out because a library's generator may change, and a stored seed must not.
struct Random(u64);

impl Random {
    fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    fn below(&mut self, limit: f64) -> f64 {
        limit * (self.bits() >> 11) as f64 / (1_u64 << 53) as f64
    }

    /// Below 1, and as often below 1e-8 as above 0.1.
    fn small(&mut self) -> f64 {
        self.below(1.0) / (1_u64 << (self.bits() % FRACTION_BITS as u64)) as f64
    }
}

pub struct Points {
    seed: u64,
    branch: f64,
    analysis: Analysis,
    /// In metres, and as an arc in radians.
    strip: Option<(f64, f64)>,
}

impl Points {
    pub fn new(ellipsoid: &Ellipsoid, seed: u64, distance: Option<f64>) -> Self {
        let (radius, f) = (number::to_f64(ellipsoid.radius()), number::to_f64(ellipsoid.flattening()));
        let strip = distance
            .map(|metres| (metres, metres / radius))
            .filter(|(_, arc)| *arc < std::f64::consts::FRAC_PI_2);
        Self {
            seed,
            branch: 90.0 * (1.0 - (f * (2.0 - f)).sqrt()),
            analysis: Analysis::new(ellipsoid, Float::Double),
            strip,
        }
    }

    /// A point of the first octant that depends on the seed and the index alone.
    pub fn nth(&self, index: u64) -> LatLon {
        let mut random = Random(Random(self.seed).bits() ^ Random(!index).bits());
        let draw = |attempt: usize| {
            let (lat, lon) = if attempt == 0 && index.is_multiple_of(2) {
                self.hard(index / 2, &mut random)
            } else {
                self.spread(&mut random, 1.0)
            };
            let [lat, lon] = [lat, lon].map(|angle| (angle.clamp(0.0, 90.0) / STEP).floor() * STEP);
            LatLon { lat, lon }
        };
        (0..ATTEMPTS).map(draw).find(|point| self.admits(point)).unwrap_or_default()
    }

    fn admits(&self, &LatLon { lat, lon }: &LatLon) -> bool {
        let is_infinite = self.branch == 90.0 && lat == 0.0 && lon == 90.0;
        let is_inside =
            |(metres, _)| self.analysis.farthest([lat; 2], [lon; 2]).is_ok_and(|distance| distance <= metres);
        !is_infinite && self.strip.is_none_or(is_inside)
    }

    /// Evenly in the angles, or evenly over the outer `share` of the strip.
    fn spread(&self, random: &mut Random, share: f64) -> (f64, f64) {
        let Some((_, widest)) = self.strip else { return (random.below(90.0), random.below(90.0)) };
        let (foot, arc) = (random.below(90.0).to_radians(), widest * (1.0 - random.below(share)));
        ((foot.sin() * arc.cos()).asin().to_degrees(), arc.sin().atan2(foot.cos() * arc.cos()).to_degrees())
    }

    fn hard(&self, turn: u64, random: &mut Random) -> (f64, f64) {
        let fixed = [
            (0.0, 0.0),
            (90.0, 0.0),
            (90.0, 90.0),
            (0.0, 90.0),
            (0.0, self.branch),
            (0.0, self.branch + STEP),
        ];
        if let Some(point) = usize::try_from(turn).ok().and_then(|turn| fixed.get(turn)) {
            return *point;
        }
        let (lat, lon) = self.spread(random, 1.0);
        let beside_branch =
            self.branch + random.small() * if random.bits().is_multiple_of(2) { 1.0 } else { -1.0 };
        match turn % 11 {
            0 => (0.0, lon),
            1 => (lat, 0.0),
            2 => (lat, 90.0),
            3 => (90.0 - random.small(), random.below(90.0)),
            4 => (random.small(), lon),
            5 => (lat, random.small()),
            6 => (lat, 90.0 - random.small()),
            _ if self.strip.is_some() => self.spread(random, 0.02),
            7 => (0.0, beside_branch),
            8 => (random.small(), beside_branch),
            9 => (0.0, self.branch + random.below(90.0 - self.branch)),
            _ => (random.small(), self.branch + random.below(90.0 - self.branch)),
        }
    }
}
