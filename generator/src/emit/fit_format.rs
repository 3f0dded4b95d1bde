//! The formats of a fit.

use tm_model::{Float, Identifier};

use super::languages::{self, Language, lists};
use super::options::Options;
use crate::error::Error;

/// A language that a fit can be written in, or JSON. It displays, and parses, as its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FitFormat(
    /// `None` for JSON.
    Option<&'static Language>,
);

impl FitFormat {
    /// Every one.
    pub fn all() -> impl Iterator<Item = Self> {
        languages::all().map(Some).chain([None]).map(Self)
    }

    /// The name that it parses from.
    pub fn name(self) -> &'static str {
        self.0.map_or("json", |language| language.name)
    }

    /// A name for its file. That of a Java file is the name of its class, whatever the stem.
    pub fn file_name(self, stem: &str) -> String {
        match self.0 {
            Some(language) => language.file_name(stem, |names| names.fit),
            None => format!("{stem}.json"),
        }
    }

    pub(super) fn language(self) -> Option<&'static Language> {
        self.0
    }

    /// Single precision for the shader languages, and double for the others.
    pub fn usual_float(self) -> Float {
        if self.language().is_some_and(|language| language.real.double.is_empty()) {
            Float::Single
        } else {
            Float::Double
        }
    }

    /// Whether a fit in integers can be written in it.
    pub fn has_integers(self) -> bool {
        self.language().is_none_or(|language| !language.integer_frame.is_empty())
    }

    /// Tests the options against this format, before any time goes into a fit.
    ///
    /// # Errors
    /// If it lacks the float, or a name or prefix is not a free identifier or has no use here.
    pub fn check(self, options: &Options) -> Result<(), Error> {
        if self.usual_float() == Float::Single && options.float != Float::Single {
            return Err(Error::NoDoubles(self.name()));
        }
        if !matches!(options.float, Float::Single | Float::Double) {
            return Err(Error::Float { format: "a fit", float: options.float });
        }
        if let Some(prefix) = &options.prefix {
            Identifier::new("prefix", prefix)?;
            if !self.language().is_some_and(|language| (language.is_free_prefix)(prefix)) {
                return Err(Error::Prefix { prefix: prefix.clone(), format: self.name() });
            }
        }
        let Some(name) = &options.name else { return Ok(()) };
        match self.language().filter(|language| language.containers.is_some()) {
            None => Err(Error::NothingToName(self.name())),
            Some(language) if lists(language.reserved, name) || lists(language.reserved_in_fits, name) => {
                Err(Error::ReservedName { name: name.clone(), format: self.name() })
            }
            Some(_) => Ok(Identifier::new("name", name).map(drop)?),
        }
    }
}

impl std::fmt::Display for FitFormat {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name())
    }
}

impl std::str::FromStr for FitFormat {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::all().find(|format| format.name() == text).ok_or_else(|| {
            let known: Vec<&str> = Self::all().map(Self::name).collect();
            Error::UnknownFormat { text: text.to_owned(), known }
        })
    }
}
