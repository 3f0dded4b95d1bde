use std::fmt;

/// Why a definition was refused. It displays as a sentence that names the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(String);

impl Error {
    pub(crate) fn new(message: impl fmt::Display) -> Self {
        Self(message.to_string())
    }

    /// The same error, said of a part of the definition.
    pub(crate) fn about(self, part: &str) -> Self {
        Self(format!("{}: {}", quoted(part), self.0))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

impl From<tm_generator::Error> for Error {
    fn from(error: tm_generator::Error) -> Self {
        Self::new(error)
    }
}

pub(crate) fn refuse<T>(message: impl fmt::Display) -> Result<T, Error> {
    Err(Error::new(message))
}

/// A user's text, made short and printable.
pub(crate) fn printable(text: &str) -> String {
    const SHOWN: usize = 80;
    let shown: String = text.chars().take(SHOWN).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if text.chars().nth(SHOWN).is_some() { shown + "..." } else { shown }
}

pub(crate) fn quoted(text: &str) -> String {
    format!("`{}`", printable(text))
}
