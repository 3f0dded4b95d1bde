//! A UTM zone as people write it, and whether it fits the point.

use tm::{Hemisphere, Zone};

use tm_jobs::text::quoted;

/// From south to north. Each is 8° tall, but the last.
const BANDS: &[u8] = b"CDEFGHJKLMNPQRSTUVWX";
/// The northings of band S.
const BAND_S: std::ops::Range<f64> = 3_540e3..4_433e3;

/// A latitude band, by its southern edge.
#[derive(Clone, Copy)]
pub struct Band(i8);

impl Band {
    pub fn contradicts(self, lat: f64) -> bool {
        /// In degrees. A point on the edge of a band is often given either letter.
        const SLACK: f64 = 0.5;
        let south = f64::from(self.0);
        let height = if self.0 == 72 { 12.0 } else { 8.0 };
        lat < south - SLACK || lat > south + height + SLACK
    }
}

#[derive(Clone, Copy)]
pub struct Written {
    pub zone: Zone,
    pub band: Option<Band>,
    /// It ends in a small `s`.
    is_small_s: bool,
}

impl Written {
    pub fn of(zone: Zone) -> Self {
        Self { zone, band: None, is_small_s: false }
    }

    /// With `is_band`, the letter stands in a column of bands, so that S is no hemisphere.
    pub fn parse(written: &str, is_band: bool) -> Result<Self, String> {
        let text = without_prefix(written);
        let suffix = text.trim_start_matches(|c: char| c.is_ascii_digit()).trim();
        let (is_small_s, is_band_s) =
            (suffix == "s" && !is_band, suffix.eq_ignore_ascii_case("s") && is_band);
        let zone = match text.strip_suffix(['s', 'S']) {
            Some(number) if is_small_s || is_band_s => {
                format!("{number}{}", if is_band_s { "north" } else { "south" }).parse()
            }
            _ => text.parse(),
        };
        let letter = Some(suffix.to_ascii_uppercase())
            .filter(|letter| letter.len() == 1 && !is_small_s && letter != "N");
        let band = letter.and_then(|letter| BANDS.iter().position(|band| letter.as_bytes() == [*band]));
        let zone = zone.map_err(|error| format!("{}: {error}", quoted(written)))?;
        Ok(Self { zone, band: band.map(|place| Band((8 * place as i32 - 80) as i8)), is_small_s })
    }

    pub fn could_be_band_s(self, northing: f64) -> bool {
        self.is_small_s && BAND_S.contains(&northing)
    }
}

/// Without `UTM` and `zone` before it.
pub fn without_prefix(written: &str) -> &str {
    let strip = |text: &'_ str, word: &str| {
        text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
    };
    ["utm", "zone"]
        .into_iter()
        .fold(written, |text, word| if strip(text, word) { text[word.len()..].trim_start() } else { text })
}

/// Whether a cell names another zone than that of a system: its number, and whether it is the southern one.
pub fn contradicts(written: &str, is_band: bool, (number, south): (u32, bool)) -> bool {
    let text = without_prefix(written);
    let digits = &text[..text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len())];
    let other_half = Written::parse(written, is_band)
        .is_ok_and(|given| (given.zone.hemisphere() == Hemisphere::South) != south);
    digits.parse::<u32>().is_ok_and(|given| (1..=60).contains(&given) && given != number) || other_half
}
