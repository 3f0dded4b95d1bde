//! What the name of a column says: its quantity, which part of it, its unit and its sign.

use super::packed::Angles;
use super::unit::LengthUnit;
use super::words::{
    ABOUT, BANDS, DATUMS, DEGREES, EASTING, HEIGHTS, HEMISPHERES, LATITUDE, LONGITUDE, MINUTES, NORTHING,
    OTHER_DATUMS, PAIRS, PLAIN, SECONDS, STRANGE_UNITS, ZONES,
};
use tm_jobs::angle::Axis;
use tm_jobs::angle::Hemisphere;
use tm_jobs::numeral;

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    Latitude,
    Longitude,
    Easting,
    Northing,
    X,
    Y,
    /// Both coordinates in one cell, and the first if the name tells.
    Pair(Option<Axis>),
    Zone,
    Band,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Degrees,
    Minutes,
    Seconds,
    Hemisphere,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Label {
    pub content: Option<Content>,
    /// Whether a lone letter gave the content.
    pub is_letter: bool,
    /// Whether it has an `O`, which is west in Spanish and east in German.
    pub has_o: bool,
    pub part: Option<Part>,
    /// The words that are left, as `stop` in `stop_lat`. The two columns of a point share them.
    pub stem: Vec<String>,
    pub angles: Option<Angles>,
    /// It announces degrees, minutes and seconds in one cell.
    pub is_sexagesimal: bool,
    pub length: Option<LengthUnit>,
    pub sign: Option<Hemisphere>,
    /// A word that seems to be a unit, and is none that we know.
    pub unknown_unit: Option<String>,
}

/// Lower-case words, each with whether it stands in brackets. Marks such as ° are words too.
fn words(name: &str) -> Vec<(String, bool)> {
    let letters: Vec<char> = tm_jobs::angle::symbols(&name.replace(['*', ','], " ")).chars().collect();
    let (mut words, mut depth) = (Vec::<(String, bool)>::new(), 0);
    for (at, &c) in letters.iter().enumerate() {
        depth += i32::from("([".contains(c)) - i32::from(")]".contains(c));
        let (before, after) =
            (at.checked_sub(1).map_or(' ', |at| letters[at]), letters.get(at + 1).copied().unwrap_or(' '));
        let starts_capital =
            c.is_uppercase() && (before.is_lowercase() || (before.is_uppercase() && after.is_lowercase()));
        let is_mark = |c: char| "°'\"".contains(c);
        match words.last_mut() {
            _ if !c.is_alphanumeric() && !is_mark(c) => {}
            Some((word, _))
                if before.is_alphanumeric()
                    && !is_mark(c)
                    && !starts_capital
                    && c.is_ascii() == before.is_ascii()
                    || before.is_alphabetic() && c.is_lowercase() =>
            {
                word.extend(c.to_lowercase());
            }
            _ => words.push((c.to_lowercase().collect(), depth > 0)),
        }
    }
    words
}

fn named(word: &str) -> Option<Content> {
    let lists = [
        (LATITUDE, Content::Latitude),
        (LONGITUDE, Content::Longitude),
        (EASTING, Content::Easting),
        (NORTHING, Content::Northing),
    ];
    lists.into_iter().find(|(names, _)| names.contains(&word)).map(|(_, content)| content)
}

/// Takes apart a word such as `gpslatitude`, `latdeg`, `lat1`, `latlng` or `地点緯度`.
fn unglued(word: &str) -> Vec<String> {
    const BEFORE: [&str; 7] = ["gps", "geo", "dec", "utm", "start", "end", "dd"];
    let names = [LATITUDE, LONGITUDE, EASTING, NORTHING].into_iter().flatten();
    let fits = |name: &&&str| {
        // Setting up a search is slow, and every cell of every title comes here.
        let may_hold = word.len() >= name.len() && name.bytes().all(|byte| word.as_bytes().contains(&byte));
        let Some((before, after)) = may_hold.then(|| word.split_once(**name)).flatten() else { return false };
        let is_known = |word: &str| {
            [DEGREES, MINUTES, SECONDS, HEMISPHERES, PLAIN, &["s", "dms", "rad"]]
                .iter()
                .any(|list| list.contains(&word))
                || named(word).is_some()
                || word.bytes().all(|byte| byte.is_ascii_digit())
        };
        let is_distinct = name.len() >= 7 && name.is_ascii() || name.starts_with(|c: char| c > '\u{2e80}');
        is_distinct || ((before.is_empty() || BEFORE.contains(&before)) && is_known(after) && name.len() >= 3)
    };
    match names
        .filter(fits)
        .max_by_key(|name| name.len())
        .and_then(|name| Some((name, word.split_once(name)?)))
    {
        Some((name, (before, after))) if !BANDS.contains(&word) => {
            let rest = |part: &str| if part.is_empty() { Vec::new() } else { unglued(part) };
            [rest(before), vec![(*name).to_owned()], rest(after)].concat()
        }
        _ => vec![word.to_owned()],
    }
}

/// Puts one word in place of a pattern such as `DDD.MMSS`, whose point would be lost between words.
fn with_pointed_form(name: &str) -> String {
    let lower = name.to_ascii_lowercase();
    let Some(point) = lower.find(".mm").or(lower.find(",mm")).or(lower.find(".ms")) else {
        return name.to_owned();
    };
    let start = lower[..point].trim_end_matches(['d', 'g', '°']).len();
    let end = lower.len() - lower[point + 1..].trim_start_matches(['m', 's']).len();
    // In `dd.mm.ss` the points only stand for the marks.
    let goes_on = lower[end..].trim_start_matches(['.', ',', ' ', ':', '\'']).starts_with("ss");
    if start == point || goes_on {
        return name.to_owned();
    }
    // A point before minutes alone has no reading here, so its bare numbers are refused.
    let word = if lower[point..end].contains('s') { "surveyors" } else { "dm" };
    format!("{} {word} {}", &name[..start], &name[end..])
}

impl Label {
    pub fn of(name: &str) -> Self {
        let mut all: Vec<(String, bool)> = words(&with_pointed_form(name));
        // `N/S`, `US ft` and the like are one word.
        for (pair, joined) in [
            ("n s", "ns"),
            ("e w", "ew"),
            ("w e", "ew"),
            ("north south", "ns"),
            ("east west", "ew"),
            ("us survey", "us"),
            ("us ft", "usft"),
            ("ft us", "usft"),
            ("us feet", "usft"),
            ("us foot", "usft"),
            ("survey feet", "usft"),
            ("survey ft", "usft"),
            ("intl ft", "ift"),
            ("international feet", "ift"),
            ("dd mm", "ddmm"),
            ("ddmm ss", "dms"),
            ("d m", "dm"),
            ("dm s", "dms"),
            ("deg min", "dm"),
            ("dm sec", "dms"),
            ("10 進", "十進"),
        ] {
            if let Some(at) =
                all.windows(2).position(|two| pair.split_once(' ') == Some((&two[0].0, &two[1].0)))
            {
                all.remove(at);
                all[at].0 = joined.to_owned();
            }
        }
        let mut all: Vec<(String, bool)> = all
            .into_iter()
            .flat_map(|(word, bracketed)| unglued(&word).into_iter().map(move |word| (word, bracketed)))
            .collect();
        let is_letter = all.iter().all(|(word, _)| named(word).is_none());
        let mut label = Self { content: take_content(&mut all), is_letter, ..Self::default() };
        let is_german = name.to_lowercase().contains("breite") || name.to_lowercase().contains("nge");
        for (word, bracketed) in all {
            let word = if word == "grad" && (is_german || label.content.is_none()) {
                "deg".to_owned()
            } else {
                word
            };
            if ABOUT.contains(&word.as_str()) {
                return Self { stem: vec![word], ..Self::default() };
            }
            label.add(word, bracketed);
        }
        label
    }

    fn add(&mut self, word: String, bracketed: bool) {
        let is_among = |list: &[&str]| list.contains(&word.as_str());
        let is_planar =
            matches!(self.content, Some(Content::Easting | Content::Northing | Content::X | Content::Y));
        let is_angular = !matches!(self.content, Some(Content::Easting | Content::Northing));
        let (length, sign) = (LengthUnit::of(&word), tm_jobs::angle::hemisphere(&word));
        let angles = match word.as_str() {
            "rad" | "rads" | "radian" | "radians" => Some(Angles::Radians),
            "gon" | "gons" | "grads" | "gradians" => Some(Angles::Grads),
            "nmea" | "ddmm" | "dddmm" => Some(Angles::Nmea),
            "ddmmss" | "dddmmss" => Some(Angles::Ddmmss),
            "surveyors" => Some(Angles::Surveyors),
            "e7" => Some(Angles::TenMillionths),
            _ => None,
        };
        let parts = [
            (DEGREES, Part::Degrees),
            (MINUTES, Part::Minutes),
            (SECONDS, Part::Seconds),
            (HEMISPHERES, Part::Hemisphere),
        ];
        let part = if is_angular && self.angles.is_none() {
            parts.into_iter().find(|(words, _)| is_among(words)).map(|(_, part)| part)
        } else {
            None
        };
        self.length = length.or(self.length);
        match (angles, part, sign) {
            _ if is_planar && length.is_some() => {}
            _ if self.angles.is_some() && word.chars().all(|c| c == 'm' || c == 's') => {}
            (Some(_), ..) => self.angles = angles,
            (_, Some(_), _) => self.part = part,
            (.., Some(_)) => self.sign = sign,
            _ if word == "o" && self.content == Some(Content::Longitude) => self.has_o = true,
            _ if is_among(&["dms", "dm", "ddm", "gms"]) || word.starts_with("mmss") => {
                self.is_sexagesimal = true
            }
            _ if is_among(PLAIN) || (self.content.is_some() && is_among(&["x", "y", "φ", "λ"])) => {}
            _ if is_among(STRANGE_UNITS) || length.is_some() => self.unknown_unit = Some(word),
            _ if bracketed && !word.contains(char::is_numeric) && !is_among(DATUMS) => {
                self.unknown_unit = Some(word)
            }
            _ if bracketed => {}
            _ => self.stem.push(word),
        }
    }

    /// Whether it says no more than a unit, a part or a sign, as the second row of a header does.
    pub fn is_unit_alone(name: &str) -> bool {
        let label = Self::of(&format!("lat {name}"));
        let is_number = name.split_whitespace().any(|word| numeral::is_plain(&word.replace(',', ".")))
            || name.starts_with(|c: char| c.is_ascii_digit() || c == '-');
        let says_something = label.part.is_some()
            || label.angles.is_some()
            || label.length.is_some()
            || label.sign.is_some()
            || label.is_sexagesimal
            || name.contains("dd");
        !is_number && label.stem.is_empty() && says_something
    }
}

/// Takes the words of the content out of a name.
fn take_content(words: &mut Vec<(String, bool)>) -> Option<Content> {
    let mut take = |is_it: &dyn Fn(&str) -> bool| {
        let at = words.iter().position(|(word, _)| is_it(word))?;
        Some((at, words.remove(at).0))
    };
    if take(&|word| BANDS.contains(&word)).is_some() {
        words.retain(|(word, _)| !ZONES.contains(&word.as_str()) && named(word).is_none());
        return Some(Content::Band);
    }
    let [latitude, longitude] =
        [Content::Latitude, Content::Longitude].map(|content| take(&|word| named(word) == Some(content)));
    match (latitude, longitude) {
        // The latitude has been taken out, which moves a later longitude up to its place.
        (Some((lat, _)), Some((lon, _))) => {
            return Some(Content::Pair(Some(if lat <= lon { Axis::Latitude } else { Axis::Longitude })));
        }
        (Some((at, word)), None) | (None, Some((at, word))) => {
            // `北緯` is a name and a sign.
            words.extend(
                tm_jobs::angle::hemisphere(&word)
                    .map(|sign| (sign.letter().to_ascii_lowercase().to_string(), false)),
            );
            let is_bound = at > 0 && ["min", "max"].contains(&words[at - 1].0.as_str());
            if is_bound {
                words.iter_mut().for_each(|(word, _)| word.push('_'));
            }
            return named(&word);
        }
        (None, None) => {}
    }
    let mut take = |is_it: &dyn Fn(&str) -> bool| take(is_it).map(|(_, word)| word);
    if let Some(word) = take(&|word| named(word).is_some()) {
        return named(&word);
    }
    let letters = [("x", Content::X), ("y", Content::Y), ("e", Content::Easting), ("n", Content::Northing)];
    let glued = |letter: &str, word: &str| {
        word.strip_prefix("utm").or(word.strip_suffix("coord")).or(word.strip_prefix("coord")).unwrap_or(word)
            == letter
    };
    let lettered = letters
        .into_iter()
        .find(|(letter, _)| take(&|word| glued(letter, word)).is_some())
        .map(|(_, content)| content);
    lettered
        .or_else(|| take(&|word| ZONES.contains(&word)).map(|_| Content::Zone))
        .or_else(|| take(&|word| PAIRS.contains(&word)).map(|_| Content::Pair(None)))
}

fn has_word(name: &str, list: &[&str]) -> bool {
    words(name).iter().any(|(word, _)| list.contains(&word.as_str()))
}

/// Whether a column may name the datum of each row's coordinates.
pub fn is_datum_column(name: &str) -> bool {
    name.to_lowercase().contains("datum") && !has_word(name, HEIGHTS) && !has_word(name, OTHER_DATUMS)
}

pub fn is_height_column(name: &str) -> bool {
    has_word(name, HEIGHTS) && !has_word(name, ABOUT) && !name.to_lowercase().contains("datum")
}
