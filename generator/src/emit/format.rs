//! The output formats: the languages, and the tables.

use std::fmt;
use std::str::FromStr;

use super::languages::{self, Containers, Language, lists};
use super::options::Options;
use crate::error::{Error, MAX_DIGITS};
use tm_model::{Float, Identifier};
use tm_series::SeriesName;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Markup {
    Text,
    Csv,
    Json,
    Markdown,
    Latex,
    Html,
    Cas,
}

impl Markup {
    const ALL: [Self; 7] =
        [Self::Text, Self::Csv, Self::Json, Self::Markdown, Self::Latex, Self::Html, Self::Cas];

    fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Csv => "csv",
            Self::Json => "json",
            Self::Markdown => "markdown",
            Self::Latex => "latex",
            Self::Html => "html",
            Self::Cas => "cas",
        }
    }

    fn extension(self) -> &'static str {
        match self {
            Self::Text => "txt",
            Self::Markdown => "md",
            Self::Latex => "tex",
            Self::Csv | Self::Json | Self::Html | Self::Cas => self.name(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Medium {
    Table(Markup),
    Source(&'static Language),
}

/// A table format or a programming language. It displays, and parses, as its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Format(Medium);

impl Format {
    /// Rust source: `const fn`s that need only `core`.
    pub const RUST: Self = Self(Medium::Source(languages::RUST));
    /// Java source, whose file must have the name of its class.
    pub const JAVA: Self = Self(Medium::Source(languages::JAVA));

    /// The format `tm-series`, which is also what a [`Template`](super::Template) is given.
    pub const JSON: Self = Self(Medium::Table(Markup::Json));
    /// A page, or with [`Options::fragment`] a part of one.
    pub const HTML: Self = Self(Medium::Table(Markup::Html));

    /// Every format.
    pub fn all() -> impl Iterator<Item = Self> {
        let languages = languages::all().filter(|language| !language.series_frame.is_empty());
        Markup::ALL.into_iter().map(Medium::Table).chain(languages.map(Medium::Source)).map(Self)
    }

    /// The name that it parses from.
    pub fn name(self) -> &'static str {
        match self.0 {
            Medium::Table(markup) => markup.name(),
            Medium::Source(language) => language.name,
        }
    }

    /// The usual extension of its files, without the dot.
    pub fn extension(self) -> &'static str {
        match self.0 {
            Medium::Table(markup) => markup.extension(),
            Medium::Source(language) => language.extension,
        }
    }

    /// A name for a file of these series. That of a Java file is the name of its class, whatever the stem.
    pub fn file_name(self, stem: &str, series: &[SeriesName]) -> String {
        match self.language() {
            Some(language) => language.file_name(stem, Containers::of_names(series)),
            None => format!("{stem}.{}", self.extension()),
        }
    }

    /// Whether it is a table for programs to read, and not for people.
    pub fn is_data(self) -> bool {
        matches!(self.0, Medium::Table(Markup::Csv | Markup::Json))
    }

    /// Whether it is a programming language rather than a table.
    pub fn is_source(self) -> bool {
        self.language().is_some()
    }

    /// Whether a complete projection can be emitted in it.
    pub fn has_projection(self) -> bool {
        self.language().is_some_and(|language| !language.projection_frame.is_empty())
    }

    fn has_series_in(self, float: Float) -> bool {
        match float {
            Float::Double => true,
            Float::Single => self == Self::RUST,
            Float::Extended => false,
            Float::LongDouble | Float::Quadruple => {
                self.language().is_some_and(|language| language.wide(float).is_some())
            }
        }
    }

    /// Tests the options against this format, before any time goes into a derivation.
    ///
    /// # Errors
    /// If an option has no meaning here, or a name or prefix is not a valid identifier.
    pub fn check(self, options: &Options) -> Result<(), Error> {
        match options.numeric {
            Some(_) if self.is_source() => {
                return Err(Error::EllipsoidInSource(self.name()));
            }
            Some((_, digits)) if !(1..=MAX_DIGITS).contains(&digits) => {
                return Err(Error::Digits(digits));
            }
            _ => {}
        }
        if options.numerators && (options.numeric.is_some() || options.float != Float::Double) {
            return Err(Error::RoundedNumerators);
        }
        if options.converged && options.numeric.is_none() {
            return Err(Error::ConvergedFractions);
        }
        if options.fragment && !matches!(self.0, Medium::Table(Markup::Latex | Markup::Html)) {
            return Err(Error::Fragment(self.name()));
        }
        if !self.has_series_in(options.float) {
            return Err(Error::Float { format: self.name(), float: options.float });
        }
        if options.prefix.is_some() && !self.is_source() {
            return Err(Error::PrefixInTable(self.name()));
        }
        if options.name.is_some() && self.language().is_none_or(|language| language.containers.is_none()) {
            return Err(Error::NothingToName(self.name()));
        }
        if let Some(prefix) = &options.prefix {
            Identifier::new("prefix", prefix)?;
        }
        if let Some(name) = &options.name {
            Identifier::new("name", name)?;
            if self.language().is_some_and(|language| lists(language.reserved, name)) {
                return Err(Error::ReservedName { name: name.clone(), format: self.name() });
            }
        }
        Ok(())
    }

    pub(super) fn language(self) -> Option<&'static Language> {
        if let Medium::Source(language) = self.0 { Some(language) } else { None }
    }

    pub(super) fn medium(self) -> Medium {
        self.0
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::all().find(|format| format.name() == text).ok_or_else(|| {
            let known: Vec<&str> = Self::all().map(Self::name).collect();
            Error::UnknownFormat { text: text.to_owned(), known }
        })
    }
}
