use std::fmt;

use tm_model::{Caller, Refusal, Remedy};

/// Why a definition was refused. It displays as a sentence that names the cause.
#[derive(Clone, Debug, PartialEq)]
pub struct Error {
    cause: String,
    remedies: Vec<Remedy>,
}

// Its remedies hold no float.
impl Eq for Error {}

impl Error {
    pub(crate) fn new(message: impl fmt::Display) -> Self {
        Self { cause: message.to_string(), remedies: Vec::new() }
    }

    pub(crate) fn with(mut self, remedy: Remedy) -> Self {
        self.remedies.push(remedy);
        self
    }

    /// For a caller that lacks a setting: each remedy that names it becomes `instead`, or is dropped.
    #[must_use]
    pub fn without_setting(self, name: &str, instead: Option<&'static str>) -> Self {
        Self { remedies: Refusal::from(self.clone()).without_setting(name, instead).remedies, ..self }
    }

    /// As a sentence for this caller.
    pub fn worded(&self, caller: &dyn Caller) -> String {
        Refusal::from(self.clone()).worded(caller).to_string()
    }

    /// The same error, said of a part of the definition.
    pub(crate) fn about(self, part: &str) -> Self {
        Self { cause: format!("{}: {}", quoted(part), self.cause), ..self }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.worded(&tm_model::Library).fmt(f)
    }
}

impl std::error::Error for Error {}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::invalid(error.cause, error.remedies)
    }
}

impl From<tm_model::Error> for Error {
    fn from(error: tm_model::Error) -> Self {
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
