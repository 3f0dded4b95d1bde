//! The output formats. Each is one file in `templates/`: settings, a line `---`, and a template.

use std::fmt;
use std::str::FromStr;

use super::{MAX_DIGITS, Options, template};
use crate::model::{Error, Float, Identifier};

macro_rules! files {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("templates/", $name, ".txt")))),*]
    };
}

#[cfg(not(feature = "publish"))]
const FORMATS: &[(&str, &str)] = files!["rust"];
#[cfg(feature = "publish")]
const FORMATS: &[(&str, &str)] = files![
    "text",
    "csv",
    "json",
    "markdown",
    "latex",
    "html",
    "cas",
    "rust",
    "c",
    "python",
    "javascript",
    "java",
    "fortran",
];

const PARTS: &[(&str, &str)] = files![
    "parts/decimals",
    "parts/fit-header",
    "parts/header",
    "parts/horner",
    "parts/latex-macros",
    "parts/mathml",
    "parts/powers-header",
    "parts/powers-horner",
    "parts/powers-notes",
    "parts/projection-notes",
    "parts/c-projection",
    "parts/java-projection",
    "parts/javascript-projection",
    "parts/python-projection",
];

/// A table format or a programming language. It displays, and parses, as its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Format(&'static str);

impl Format {
    /// Rust source: `const fn`s that need only `core`.
    pub const RUST: Self = Self("rust");

    /// Every format that this build has.
    pub fn all() -> impl Iterator<Item = Self> {
        FORMATS.iter().map(|(name, _)| Self(name))
    }

    /// The name that it parses from.
    pub fn name(self) -> &'static str {
        self.0
    }

    /// The usual extension of its files, without the dot.
    pub fn extension(self) -> &'static str {
        self.setting("extension")
    }

    /// Whether it is a programming language rather than a table.
    pub fn is_source(self) -> bool {
        !self.setting("comment").is_empty()
    }

    /// Whether a complete projection can be emitted in it.
    pub fn has_projection(self) -> bool {
        self.file().1.contains("«#projection»")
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
        if options.converged && options.numeric.is_none() {
            return refuse("converged digits are for numbers; give an ellipsoid or the digits".to_owned());
        }
        if options.fragment && !self.file().1.contains("fragment»") {
            return refuse(format!("a fragment is for latex or html, not {self}"));
        }
        if options.float != Float::Double && (self != Self::RUST || options.float != Float::Single) {
            return refuse(format!("{self} cannot be written in {}", options.float));
        }
        if options.prefix.is_some() && !self.is_source() {
            return refuse(format!("a prefix is for source code, and {self} is a table"));
        }
        if options.name.is_some() && self.setting("name").is_empty() {
            return refuse(format!("{self} has no class or module to name; a prefix renames functions"));
        }
        if let Some(prefix) = &options.prefix {
            Identifier::new("prefix", prefix)?;
        }
        if let Some(name) = &options.name {
            Identifier::new("name", name)?;
            if self.reserves(name) {
                return refuse(format!(
                    "the name `{name}` is not a free identifier: it has a meaning in {self}"
                ));
            }
        }
        Ok(())
    }

    /// Whether the language, or the emitted code, has a use for this word.
    pub(super) fn reserves(self, name: &str) -> bool {
        self.setting("reserved").split(' ').any(|word| word.eq_ignore_ascii_case(name))
    }

    fn file(self) -> (&'static str, &'static str) {
        let file = FORMATS.iter().find(|(name, _)| *name == self.0);
        file.and_then(|(_, text)| text.split_once("---\n")).unwrap_or_default()
    }

    /// The `key: value` lines. They are fields of the template too.
    pub(super) fn settings(self) -> impl Iterator<Item = (&'static str, &'static str)> {
        settings(self.file().0)
    }

    pub(super) fn setting(self, key: &str) -> &'static str {
        self.settings().find(|(name, _)| *name == key).map_or("", |(_, value)| value)
    }

    pub(super) fn template(self) -> String {
        prepare(self.file().1)
    }
}

pub(super) fn settings(head: &str) -> impl Iterator<Item = (&str, &str)> {
    head.lines().filter_map(|line| line.split_once(": "))
}

/// Readies a template that uses the shared parts.
pub(super) fn prepare(source: &str) -> String {
    let part = |wanted: &str| PARTS.iter().find(|(name, _)| name.strip_prefix("parts/") == Some(wanted));
    template::prepare(source, &|wanted| part(wanted).map_or("", |(_, text)| text))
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
