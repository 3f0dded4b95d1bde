//! The words of a PROJ string.

use std::collections::BTreeMap;

use crate::error::Error;

/// Each parameter is taken out when it is used, so what remains would be ignored.
pub(super) struct Parameters(BTreeMap<String, String>);

fn blame(key: &str, value: &str) -> impl Fn(Error) -> Error {
    let word = format!("+{key}={value}");
    move |error| error.about(word.trim_end_matches('='))
}

/// Splits at spaces, except beside `=` and commas, after a plus, and inside quotes that follow one.
fn words(text: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    for piece in text.split_whitespace() {
        let continues = |last: &&mut String| {
            let is_open = last.split_once("=\"").is_some_and(|(_, rest)| rest.matches('"').count() % 2 == 0);
            // An unquoted title runs up to the next parameter.
            let in_title = last.starts_with("+title=") && !piece.starts_with('+') && !piece.contains('=');
            // People put spaces after a plus, and round the commas of a list.
            let is_listed = !piece.contains('=') && (last.ends_with(',') || piece.starts_with(','));
            is_open
                || *last == "+"
                || is_listed
                || in_title
                || piece.starts_with('=')
                || (last.ends_with('=') && !piece.contains('=') && !piece.starts_with('+'))
        };
        match words.last_mut().filter(continues) {
            Some(last) => last.push_str(piece),
            None => words.push(piece.to_owned()),
        }
    }
    words
}

impl Parameters {
    pub(super) fn read(text: &str) -> Result<Self, Error> {
        let mut all = BTreeMap::new();
        for word in words(text) {
            let word = word.trim_start_matches('+');
            let (key, value) = word.split_once('=').unwrap_or((word, ""));
            if value.starts_with('"') && value.matches('"').count() % 2 == 1 {
                return Err(Error::OpenQuote).map_err(blame(key, value));
            }
            let value = value.strip_prefix('"').and_then(|inner| inner.strip_suffix('"')).unwrap_or(value);
            if all.insert(key.to_owned(), value.to_owned()).is_some_and(|earlier| earlier != value) {
                return Err(Error::ConflictingValues).map_err(blame(key, value));
            }
        }
        Ok(Self(all))
    }

    pub(super) fn has(&self, key: &str) -> bool {
        self.0.contains_key(key)
    }

    pub(super) fn take<T>(
        &mut self,
        key: &str,
        read: impl FnOnce(&str) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        self.0.remove(key).map(|value| read(&value).map_err(blame(key, &value))).transpose()
    }

    /// Takes a parameter that may only repeat what is known already.
    pub(super) fn confirm<T: PartialEq>(
        &mut self,
        key: &str,
        known: &T,
        read: impl FnOnce(&str) -> Result<T, Error>,
    ) -> Result<(), Error> {
        let check = |text: &str| {
            if read(text)? == *known { Ok(()) } else { Err(Error::Contradiction) }
        };
        self.take(key, check).map(drop)
    }

    /// Takes a parameter that may have only the listed values, and gives the place of its value.
    pub(super) fn choice(
        &mut self,
        key: &str,
        values: &[&str],
        otherwise: Error,
    ) -> Result<Option<usize>, Error> {
        self.take(key, |text| values.iter().position(|value| *value == text).ok_or(otherwise.clone()))
    }

    pub(super) fn flag(&mut self, key: &str) -> Result<Option<bool>, Error> {
        self.take(key, |text| match text.to_ascii_lowercase().as_str() {
            "" | "t" | "true" => Ok(true),
            "f" | "false" => Ok(false),
            _ => Err(Error::ValueOfAFlag),
        })
    }

    pub(super) fn finish(self) -> Result<(), Error> {
        self.0
            .first_key_value()
            .map_or(Ok(()), |(key, value)| Err(Error::UnusedParameter).map_err(blame(key, value)))
    }
}
