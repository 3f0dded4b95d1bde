//! Tells the kinds of definition apart, and reads them from files.

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::str::FromStr;

use tm_model::Source;

use crate::error::Cause;
use crate::error::Error;
use crate::system::{Crs, Kind, System};
use crate::{code, proj};

/// The longest definition, in bytes. Real ones have a few thousand.
const MAX_LENGTH: usize = 64 * 1024;

fn too_long() -> Error {
    Error::TooLong { limit: MAX_LENGTH }
}

impl FromStr for Crs {
    type Err = Error;

    fn from_str(definition: &str) -> Result<Self, Error> {
        definition.parse::<System>()?.into_grid()
    }
}

impl FromStr for System {
    type Err = Error;

    fn from_str(definition: &str) -> Result<Self, Error> {
        if definition.len() > MAX_LENGTH {
            return Err(too_long());
        }
        let text = definition.trim_matches(|c: char| c.is_whitespace() || ['\u{feff}', '\0'].contains(&c));
        let after_keyword =
            text.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '_').trim_start();
        let by_code = if text.is_empty() { None } else { code::read(text) };
        let crs = match by_code {
            Some(crs) => crs,
            None if text.starts_with('{') || after_keyword.starts_with(['[', '(']) => described(text),
            None if text.contains('=') => proj::read(text),
            None => Err(Error::NoDefinition(text.to_owned())),
        }?;
        crs.grid.check()?;
        Ok(Self(crs))
    }
}

#[cfg(feature = "wkt")]
fn described(text: &str) -> Result<Crs, Error> {
    let crs = if text.starts_with('{') { crate::projjson::read(text) } else { crate::wkt::read(text) };
    #[cfg(feature = "epsg")]
    let crs = crs.map(crate::epsg::completed);
    crs
}

#[cfg(not(feature = "wkt"))]
fn described(_: &str) -> Result<Crs, Error> {
    Err(Error::NeedsFeature(crate::error::Feature::Wkt))
}

impl Crs {
    /// Reads a definition, or else the file of that name, such as a shapefile's `.prj`.
    ///
    /// # Errors
    /// If it is neither, or describes no transverse Mercator grid that can be honoured in full.
    pub fn load(definition_or_path: &str) -> Result<Self, Error> {
        System::load(definition_or_path)?.into_grid()
    }

    /// The system with this code in the EPSG Dataset, or the horizontal part of a compound one.
    ///
    /// # Errors
    /// If the code is unknown, or is not that of one transverse Mercator grid.
    #[cfg(feature = "epsg")]
    pub fn from_epsg(code: u32) -> Result<Self, Error> {
        System(crate::epsg::lookup(code, None)?).into_grid()
    }

    /// The shortest definition that gives this grid: its EPSG code, or a PROJ string.
    fn definition(&self, with_datum: bool) -> String {
        #[cfg(feature = "epsg")]
        if (!with_datum || self.datum.stated.is_none())
            && let Some(code) = self.code
            && crate::epsg::lookup(code, None)
                .is_ok_and(|known| known.grid == self.grid && known.kind == self.kind)
        {
            return format!("EPSG:{code}");
        }
        proj::write(self, with_datum)
    }

    /// The grid on its own datum, as the generator's emitters take it.
    pub fn source(&self) -> Source {
        let flags = if self.is_far_from_gps() { " --shift=none" } else { "" }.to_owned();
        Source {
            grid: self.grid.clone(),
            definition: self.definition(false),
            flags,
            notes: self.header_notes(),
        }
    }
}

impl System {
    /// The grid that it must be.
    ///
    /// # Errors
    /// If it is of another kind.
    pub fn into_grid(self) -> Result<Crs, Error> {
        let method = match self.0.kind {
            Kind::Grid => return Ok(Crs { vertical: None, ..self.0 }),
            Kind::Geographic => "no projection (longlat)",
            Kind::WebMercator => "the Popular Visualisation Pseudo Mercator (merc)",
        };
        let system = self.0.name.clone().unwrap_or(self.label());
        Err(Error::OtherProjection { code: self.0.code, system, method: method.to_owned() })
    }

    /// The shortest definition that needs no file: its EPSG code, or a PROJ string with what that can say of the datum.
    pub fn definition(&self) -> String {
        self.0.definition(true)
    }

    /// Reads a definition, or else the file of that name, such as a shapefile's `.prj`.
    ///
    /// # Errors
    /// If it is neither, or describes another kind of system, or one that cannot be honoured in full.
    pub fn load(definition_or_path: &str) -> Result<Self, Error> {
        definition_or_path.parse().or_else(|error| {
            let path = Path::new(definition_or_path);
            let is_named_as_file =
                path.extension().is_some_and(|end| ["prj", "wkt", "json"].iter().any(|known| end == *known));
            if path.exists() || is_named_as_file { Self::from_file(path) } else { Err(error) }
        })
    }

    /// The text of a definition that [`load`](Self::load) would read from a file, or else the definition itself.
    ///
    /// # Errors
    /// If the file cannot be read.
    pub fn text_of(definition_or_path: &str) -> Result<String, Error> {
        let path = Path::new(definition_or_path);
        if path.is_file() && definition_or_path.parse::<Self>().is_err() {
            return read_text(path).map_err(|error| error.about(definition_or_path));
        }
        Ok(definition_or_path.to_owned())
    }

    /// Reads a file that holds a definition, in UTF-8, a code page, or UTF-16 with a byte-order mark.
    ///
    /// # Errors
    /// As [`Crs::load`].
    pub fn from_file(path: &Path) -> Result<Self, Error> {
        read_text(path)
            .and_then(|text| text.parse())
            .map_err(|error| error.about(&path.display().to_string()))
    }
}

fn read_text(path: &Path) -> Result<String, Error> {
    let mut bytes = Vec::new();
    match File::open(path).and_then(|file| file.take(MAX_LENGTH as u64 + 1).read_to_end(&mut bytes)) {
        Ok(length) if length > MAX_LENGTH => Err(too_long()),
        Ok(_) => {
            // Only names can hold more than ASCII, so the letters of a code page change no number.
            let (text, ..) = encoding_rs::UTF_8.decode(&bytes);
            if text.trim_end_matches('\0').contains('\0') {
                return Err(Error::ZeroBytes);
            }
            Ok(text.into_owned())
        }
        Err(error) => Err(Error::Io(Cause::new(error))),
    }
}
