//! The output formats: the languages, and the tables. Each table format has a template in `templates/`, and
//! one for the powers of longitude in `templates/powers/`.

use std::fmt;
use std::str::FromStr;

use super::languages::{self, Language, lists};
use super::options::{MAX_DIGITS, Options};
use super::parts;
use tm_model::{Error, Float, Identifier};

struct Markup {
    name: &'static str,
    extension: &'static str,
    series: &'static str,
    powers: &'static str,
}

macro_rules! markups {
    ($($name:literal $extension:literal),*) => {
        &[$(Markup {
            name: $name,
            extension: $extension,
            series: include_str!(concat!("templates/", $name, ".txt")),
            powers: include_str!(concat!("templates/powers/", $name, ".txt")),
        }),*]
    };
}

const MARKUPS: &[Markup] = markups!["text" "txt", "csv" "csv", "json" "json", "markdown" "md", "latex" "tex", "html" "html", "cas" "cas"];

/// A table format or a programming language. It displays, and parses, as its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Format(&'static str);

impl Format {
    /// Rust source: `const fn`s that need only `core`.
    pub const RUST: Self = Self("rust");

    /// Every format that this build has.
    pub fn all() -> impl Iterator<Item = Self> {
        let languages = languages::all().filter(|language| !language.series_frame.is_empty());
        MARKUPS.iter().map(|markup| markup.name).chain(languages.map(|language| language.name)).map(Self)
    }

    /// The name that it parses from.
    pub fn name(self) -> &'static str {
        self.0
    }

    /// The usual extension of its files, without the dot.
    pub fn extension(self) -> &'static str {
        self.language()
            .map(|language| language.extension)
            .or(self.markup().map(|markup| markup.extension))
            .unwrap_or_default()
    }

    /// Whether it is a programming language rather than a table.
    pub fn is_source(self) -> bool {
        self.language().is_some()
    }

    /// Whether a complete projection can be emitted in it.
    pub fn has_projection(self) -> bool {
        self.language().is_some_and(|language| !language.projection_frame.is_empty())
    }

    /// Tests the options against this format, before any time goes into a derivation.
    ///
    /// # Errors
    /// If an option has no meaning here, or a name or prefix is not a valid identifier.
    pub fn check(self, options: &Options) -> Result<(), Error> {
        let refuse = |message: String| Err(Error::Invalid(message));
        match options.numeric {
            Some(_) if self.is_source() => {
                return refuse(format!(
                    "{self} source takes n at run time; an ellipsoid is for tables such as text"
                ));
            }
            Some((_, digits)) if !(1..=MAX_DIGITS).contains(&digits) => {
                return refuse(format!("{digits} digits is outside the range 1 to {MAX_DIGITS}"));
            }
            _ => {}
        }
        if options.numerators && (options.numeric.is_some() || options.float != Float::Double) {
            return refuse(
                "numerators are exact integers, so they take no ellipsoid, digits or float".to_owned(),
            );
        }
        if options.converged && options.numeric.is_none() {
            return refuse("converged digits are for numbers; give an ellipsoid or the digits".to_owned());
        }
        if options.fragment && !self.markup().is_some_and(|markup| markup.series.contains("fragment»")) {
            return refuse(format!("a fragment is for latex or html, not {self}"));
        }
        if options.float != Float::Double && (self != Self::RUST || options.float != Float::Single) {
            return refuse(format!("{self} cannot be written in {}", options.float));
        }
        if options.prefix.is_some() && !self.is_source() {
            return refuse(format!("a prefix is for source code, and {self} is a table"));
        }
        if options.name.is_some() && self.language().is_none_or(|language| language.containers.is_none()) {
            return refuse(format!("{self} has no class or module to name; a prefix renames functions"));
        }
        if let Some(prefix) = &options.prefix {
            Identifier::new("prefix", prefix)?;
        }
        if let Some(name) = &options.name {
            Identifier::new("name", name)?;
            if self.language().is_some_and(|language| lists(language.reserved, name)) {
                return refuse(format!(
                    "the name `{name}` is not a free identifier: it has a meaning in {self}"
                ));
            }
        }
        Ok(())
    }

    pub(super) fn language(self) -> Option<&'static Language> {
        languages::all().find(|language| language.name == self.0)
    }

    fn markup(self) -> Option<&'static Markup> {
        MARKUPS.iter().find(|markup| markup.name == self.0)
    }

    /// Whether it is for people, and so says how many digits of a number hold.
    pub(super) fn shows_held(self) -> bool {
        !["csv", "json"].contains(&self.0)
    }

    /// For a table format.
    pub(super) fn template(self) -> String {
        parts::prepare(self.markup().map_or("", |markup| markup.series))
    }

    pub(super) fn powers_template(self) -> String {
        parts::prepare(self.markup().map_or("", |markup| markup.powers))
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::all().find(|format| format.0 == text).ok_or_else(|| {
            let known: Vec<&str> = Self::all().map(|format| format.0).collect();
            Error::Invalid(format!("unknown format `{text}`; use one of {}", known.join(", ")))
        })
    }
}
