//! Brings the many spellings of an angle to the one that `angle` reads, such as `37d14'48.69"N`.

use tm_crs::AngleFault;
use tm_crs::sexagesimal::Hemisphere;

use super::hemisphere::hemisphere;
use crate::numeral;

/// The words for degrees, minutes and seconds. The mark of each comes first.
const UNITS: [&[&str]; 3] = [
    &["d", "deg", "degree", "degrees", "degs", "度", "도"],
    &["'", "m", "min", "mins", "minute", "minutes", "分", "분"],
    &["\"", "sec", "secs", "second", "seconds", "秒", "초"],
];

fn symbol(c: char) -> char {
    match numeral::ascii(c) {
        '°' | 'º' | '⁰' | '˚' | '∘' | '*' => '°',
        '′' | '‵' | '´' | '‘' | '’' | '‛' | 'ʹ' | 'ˊ' | 'ˋ' | '`' => '\'',
        '″' | '‶' | '˝' | '“' | '”' | '‟' | 'ʺ' | '„' => '"',
        ',' => '.',
        other => other,
    }
}

/// With the look-alikes of signs, marks and digits replaced.
pub fn symbols(written: &str) -> String {
    written.chars().map(symbol).collect::<String>().replace("''", "\"")
}

/// Replaces words by marks and letters. Anything unknown stays, to be refused.
fn marks(text: &str) -> Result<String, AngleFault> {
    let (mut marked, mut rest, mut minutes) = (String::new(), text, None);
    while let Some(start) = rest.find(|c: char| c.is_alphabetic() && c != '°') {
        marked += &rest[..start];
        let is_inside = |&(at, c): &(usize, char)| {
            c.is_alphabetic()
                || (". ".contains(c) && at > 0 && rest[start..].starts_with(|c| ('а'..='я').contains(&c)))
        };
        let length = rest[start..]
            .char_indices()
            .find(|place| !is_inside(place))
            .map_or(rest.len() - start, |(at, _)| at);
        let (word, follows_number) = (
            &rest[start..start + length],
            marked.trim_end().ends_with(|c: char| c.is_ascii_digit() || c == '.'),
        );
        rest = &rest[start + length..];
        // A unit and a hemisphere may stand together, as in `33sS` or `30分N`.
        let mut splits = word.char_indices().map(|(at, _)| at).chain([word.len()]).rev();
        let unit = |word: &str| match word.to_lowercase().as_str() {
            "s" if minutes.is_some() => Some(2),
            lower => UNITS.iter().position(|words| words.contains(&lower)),
        };
        let split_at = |at: usize| {
            let letter = if at == word.len() { None } else { Some(hemisphere(&word[at..])?) };
            Some((unit(&word[..at])?, letter))
        };
        let as_unit = if follows_number { splits.find_map(split_at) } else { None };
        let has_letter = |text: &str| text.chars().any(|c| "NSEW".contains(c.to_ascii_uppercase()));
        match (as_unit, hemisphere(word)) {
            // `33.9S` after `43m` is south, and after `43M` it could be either.
            (Some(_), Some(letter)) if word == "S" && !has_letter(&marked) && !has_letter(rest) => {
                match minutes {
                    Some("M") => return Err(AngleFault::SecondsOrSouth),
                    _ => marked.push(letter.letter()),
                }
            }
            (Some((place, letter)), _) => {
                minutes = minutes.or((place == 1 && word.eq_ignore_ascii_case("m")).then_some(word));
                marked.extend(UNITS[place][0].chars().chain(letter.map(Hemisphere::letter)));
            }
            (None, Some(letter)) => marked.push(letter.letter()),
            (None, None) => marked += word,
        }
    }
    Ok((marked + rest).replace('°', "d"))
}

/// `37-14-48.69N` is degrees, minutes and seconds, and so is `41 25 01S`. `33:30-0:0:15` is a sum, and stays.
fn separated(text: String) -> Result<String, AngleFault> {
    let is_frame = |c: char| "NSEW ".contains(c);
    let body = text.trim_matches(is_frame);
    let has_letter = body != text.trim();
    let body = body.strip_prefix(['-', '+']).unwrap_or(body).trim_start();
    let parts: Vec<&str> = body.split(['-', ' ']).filter(|part| !part.is_empty()).collect();
    let is_whole = |part: &&str| part.bytes().all(|byte| byte.is_ascii_digit());
    let is_number = |part: &&str| part.split('.').all(|half| is_whole(&half));
    let has_dash = body.contains('-');
    match parts[..] {
        [_, ref inner @ .., last]
            if parts.iter().all(is_number)
                && is_whole(&parts[0])
                && !body.ends_with('-')
                && !body.contains("--") =>
        {
            if has_dash && inner.is_empty() && !has_letter {
                let is_like_minutes =
                    last.split('.').next().is_some_and(|whole| whole.len() == 2 && whole < "60");
                return if is_like_minutes { Err(AngleFault::SubtractionOrMinutes) } else { Ok(text) };
            }
            if parts[0].parse::<f64>().is_ok_and(|degrees| degrees > 360.0) {
                return Err(AngleFault::PastAFullTurn);
            }
            Ok(text.replacen(body, &parts.join(":"), 1))
        }
        _ => Ok(text),
    }
}

/// For text that [`symbols`] returned.
pub fn normalised(text: &str) -> Result<String, AngleFault> {
    separated(marks(text.trim())?)
}
