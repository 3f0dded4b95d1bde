//! Finds columns by the names in a header row.

use super::words::Quantity;
use crate::io::cells::{self, SEPARATORS};
use tm_jobs::numeral;
use tm_jobs::text::quoted;

/// Title lines and empty rows that may stand above a header.
pub const MAX_PREAMBLE: usize = 100;

/// Words after a name that change nothing. Any other unit, such as radians, leaves the column unfound.
const PLAIN_UNITS: [&str; 9] =
    ["deg", "degree", "degrees", "dd", "wgs84", "m", "metres", "meters", "decimal"];

/// Lower case, without punctuation or a plain unit.
fn plain(name: &str) -> String {
    let name = name.chars().map(numeral::ascii).collect::<String>().to_lowercase();
    let words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words
        .enumerate()
        .filter(|(at, word)| *at == 0 || !PLAIN_UNITS.contains(word))
        .map(|(_, word)| word)
        .collect()
}

pub struct Header {
    pub separator: u8,
    pub names: Vec<String>,
}

impl Header {
    /// The row as it reads with each separator that splits it.
    pub fn readings(row: &[u8]) -> impl Iterator<Item = Self> {
        let read = move |separator| Self {
            separator,
            names: cells::split(row, separator).map(cells::value).collect(),
        };
        SEPARATORS.into_iter().map(read).filter(|header| header.names.len() > 1)
    }

    /// The row as words between spaces.
    pub fn spaced(row: &[u8]) -> Option<Self> {
        let names: Vec<String> = crate::io::input::text(row).split_whitespace().map(str::to_owned).collect();
        // More words than a test set has columns make a title.
        (2..=6).contains(&names.len()).then_some(Self { separator: b' ', names })
    }

    fn only(&self, what: &str, matches: impl Fn(&str) -> bool) -> Result<Option<usize>, String> {
        let found: Vec<usize> = (0..self.names.len()).filter(|&at| matches(&self.names[at])).collect();
        match found[..] {
            [one, other, ..] => Err(format!(
                "columns {} ({}) and {} ({}) could both be {what}",
                one + 1,
                quoted(&self.names[one]),
                other + 1,
                quoted(&self.names[other])
            )),
            _ => Ok(found.first().copied()),
        }
    }

    /// The column of each quantity, if there is one for all.
    pub fn find(&self, quantities: &[Quantity]) -> Result<Option<Vec<usize>>, String> {
        let among = |quantity: &Quantity, names: &[&str]| {
            self.only(&format!("the {}", quantity.names[0]), |name| names.contains(&plain(name).as_str()))
        };
        let column = |quantity: &Quantity| match among(quantity, quantity.names)? {
            None => among(quantity, quantity.letters),
            found => Ok(found),
        };
        quantities.iter().map(column).collect()
    }
}
