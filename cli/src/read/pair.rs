//! Finds the two coordinates in a plain line, or in a cell that holds both.

use super::fields;
use super::reader::{Point, Reader};
use super::scalar::Scalar;
use super::zone::{self, Written};
use crate::read::unit::LengthUnit;
use tm_jobs::angle;
use tm_jobs::numeral::{self, Mark};
use tm_jobs::text::quoted;

/// More words than any spelling of a point has.
const MAX_WORDS: usize = 20;

/// A point, and the height or the name that followed it.
pub type Found<T> = Result<(Point<T>, Option<String>), String>;

#[derive(Clone, Copy)]
pub struct Rules {
    pub longitude_first: bool,
    pub takes_height: bool,
    pub in_table: bool,
}

/// The x and y of WKT such as `POINT Z (10.75 59.91 3)`.
pub fn wkt_point(text: &str) -> Option<[&str; 2]> {
    let (keyword, inside) = text.rsplit(';').next()?.strip_suffix(')')?.split_once('(')?;
    let is_point = ["POINT", "POINTZ", "POINTM", "POINTZM"]
        .contains(&keyword.replace(' ', "").to_ascii_uppercase().as_str());
    let mut numbers = inside.split_whitespace();
    Some([numbers.next()?, numbers.next()?])
        .filter(|pair| is_point && pair.iter().all(|number| numeral::is_plain(number)))
}

/// Nothing for an empty line.
pub fn read<T: Scalar>(reader: &Reader, text: &str, rules: Rules) -> Option<Found<T>> {
    if !reader.reads_zone()
        && let Some(pair) = wkt_point(text)
    {
        let point = match reader.is_planar {
            true => reader.planar(pair, Some(Mark::Point)).and_then(|pair| reader.point(pair, None, None)),
            false => reader.geographic(pair, true, rules.in_table),
        };
        return Some(reader.system.check_srid(text).and(point).map(|point| (point, None)));
    }
    let (fields, mark) = fields::of_point(text, reader.is_planar);
    let fields: Vec<&str> = fields.iter().map(String::as_str).collect();
    let starts_name = |at: &usize| rules.takes_height && is_name(fields[*at], fields[at - 1]);
    let start = (2..fields.len()).find(starts_name).unwrap_or(fields.len());
    let (own, name) = fields.split_at(start);
    let found = if reader.is_planar { lengths(reader, own, mark, rules) } else { angles(reader, own, rules) };
    let rest = |height: Option<String>| {
        Some(Vec::from_iter(height.as_deref().into_iter().chain(name.iter().copied())).join(" "))
            .filter(|rest| !rest.is_empty())
    };
    (!fields.is_empty()).then(|| found.map(|(point, height)| (point, rest(height))))
}

/// Whether a word starts a name: it begins with letters, and is no hemisphere, unit or zone.
fn is_name(word: &str, before: &str) -> bool {
    let word = word.trim_start_matches(['"', '\'', '(', '“', '„']);
    let start = word.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default().to_lowercase();
    let is_known = |part: &str| {
        angle::parse(&format!("1 {part}")).is_ok()
            || LengthUnit::of(part).is_some()
            || ["utm", "zone", "nan", "inf"].contains(&part)
    };
    // One letter may be a hemisphere, or after a zone's number its band.
    let is_letter = start.len() == 1 && ("nsewo".contains(&start) || word.len() == 1 && before.len() <= 2);
    !start.is_empty()
        && !is_letter
        && !is_known(&start)
        && !is_known(start.trim_end_matches(['n', 's', 'e', 'w']))
}

pub fn is_height(field: &str) -> bool {
    numeral::length(field.trim_end_matches('m'), Some(Mark::of(field, false).unwrap_or(Mark::Point))).is_ok()
}

fn miscounted(fields: &[&str], rules: Rules) -> String {
    match fields {
        [only] if only.contains(',') => {
            format!("{} is ambiguous: one number or two; put a space between two", quoted(only))
        }
        [_, _, third] if is_height(third) && !rules.takes_height && !rules.in_table => {
            format!(
                "expected two fields, and found a third, {}; with --crs a height is copied",
                quoted(third)
            )
        }
        [_, _, third, ..] => format!("expected two fields, and found a third, {}", quoted(third)),
        _ => format!("expected two fields, and found only {}", quoted(&fields.join(" "))),
    }
}

fn angles<T: Scalar>(reader: &Reader, words: &[&str], rules: Rules) -> Found<T> {
    let point = |[first, second]: &[String; 2]| {
        reader.geographic([first, second], rules.longitude_first, rules.in_table)
    };
    if let [first, second] = *words {
        return Ok((point(&[first, second].map(str::to_owned))?, None));
    }
    // An angle of several words shows where it ends by a letter or a mark. The two are mostly written alike.
    let numbers = |text: &str| {
        text.split(|c: char| !c.is_ascii_digit() && c != '.' && c != ',')
            .filter(|run| !run.is_empty())
            .count()
    };
    let is_angle = |text: &String| {
        angle::parse(text).is_ok()
            && (!text.contains(' ') || text.contains(|c: char| !"0123456789.,+- ".contains(c)))
    };
    let has_height = rules.takes_height && words.last().is_some_and(|last| is_height(last));
    let ends = if words.len() <= MAX_WORDS {
        [Some(words.len()), has_height.then(|| words.len() - 1)]
    } else {
        [None; 2]
    };
    let cuts = ends.into_iter().flatten().flat_map(|end| {
        (1..end).map(move |cut| ([words[..cut].join(" "), words[cut..end].join(" ")], words.get(end)))
    });
    let (alike, unlike): (Vec<_>, Vec<_>) = cuts
        .filter(|(pair, _)| pair.iter().all(is_angle))
        .partition(|(pair, _)| numbers(&pair[0]) == numbers(&pair[1]));
    let unlike = unlike.into_iter().filter(|(pair, height)| {
        height.is_none()
            && pair.iter().all(|text| {
                angle::parse(text).is_ok_and(|angle| angle.axis.is_some())
                    || !text.ends_with(char::is_numeric)
            })
    });
    match &(if alike.is_empty() { unlike.collect() } else { alike })[..] {
        [(pair, height)] => Ok((point(pair)?, height.map(|height| (*height).to_owned()))),
        [] => Err(miscounted(words, rules)),
        _ => {
            Err("this can be cut into two angles in more than one way; put a comma and a space between them"
                .to_owned())
        }
    }
}

/// Takes a zone such as `17T` or `17 T` out of the words, from before or after the two lengths.
fn take_zone(words: &mut Vec<String>) -> Option<String> {
    words.retain(|word| !zone::without_prefix(word).is_empty());
    let is_number =
        |text: &str| (1..=2).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit());
    let is_suffix = |text: &str| {
        (text.len() == 1 && text.starts_with(|c: char| c.is_ascii_alphabetic()))
            || ["north", "south"].contains(&text.to_lowercase().as_str())
    };
    let width = |at: usize| {
        let word = zone::without_prefix(&words[at]);
        let (number, suffix) = word.split_at(word.find(|c: char| !c.is_ascii_digit()).unwrap_or(word.len()));
        let width = if suffix.is_empty() { 2 } else { 1 };
        (is_number(number)
            && is_suffix(if width == 2 { words.get(at + 1)? } else { suffix })
            && words.len() >= width + 2)
            .then_some(width)
    };
    let (at, width) = (0..words.len()).filter(|&at| at != 1).find_map(|at| Some((at, width(at)?)))?;
    Some(words.drain(at..at + width).collect())
}

/// Joins `E`, `mN` and the like to their numbers.
fn with_labels(words: Vec<String>) -> Vec<String> {
    let is_label = |word: &str| {
        let unit = word.trim_end_matches([':', '=']).trim_end_matches(['E', 'N', 'e', 'n']);
        unit.is_empty() || LengthUnit::of(unit).is_some()
    };
    let (labels_lead, mut joined) =
        (words.first().is_some_and(|first| is_label(first)), Vec::<String>::new());
    for word in words {
        match joined.last_mut() {
            Some(last) if if labels_lead { is_label(last) } else { is_label(&word) } => *last += &word,
            _ => joined.push(word),
        }
    }
    joined
}

fn lengths<T: Scalar>(reader: &Reader, words: &[&str], mark: Option<Mark>, rules: Rules) -> Found<T> {
    let mut words: Vec<String> = words.iter().map(|&word| word.to_owned()).collect();
    let written = (reader.every_zone || reader.own_zone.is_some()).then(|| take_zone(&mut words)).flatten();
    let words = with_labels(words);
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    let zone = match &written {
        _ if !reader.every_zone => None,
        Some(written) => Some(Written::parse(written, false)?),
        None => return Err("expected an easting, a northing and a zone such as 33north".to_owned()),
    };
    // As in `500 000 4649776`.
    let is_grouped = words.windows(2).any(|two| {
        two[0].len() <= 3 && two[1].split(['.', ',']).next().is_some_and(|whole| whole.len() == 3)
    });
    let (pair, height) = match words[..] {
        [x, y] => ([x, y], None),
        [x, y, height] if rules.takes_height && is_height(height) && !is_grouped => ([x, y], Some(height)),
        // The forward output can be read back as it is.
        [x, y, gamma, k, ref height @ ..]
            if zone.is_some()
                && height.len() <= 1
                && numeral::is_plain(gamma)
                && numeral::is_plain(k)
                && !is_grouped =>
        {
            ([x, y], height.first().copied())
        }
        _ => return Err(miscounted(&words, rules)),
    };
    let mut point = reader.point(reader.planar(pair, mark)?, zone, None)?;
    if let (Some(written), Some(own)) = (&written, reader.own_zone) {
        point = point.beside_zone(written, false, own);
    }
    Ok((point, height.map(str::to_owned)))
}
