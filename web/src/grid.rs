//! The grid that the reader picked, by its code, its name or its definition.

use tm_crs::{Crs, Error, grids_named};
use tm_jobs::Flags;
use tm_model::Refusal;

use crate::fault::{Fault, Outcome};
use crate::fields::Fields;
use crate::reply::CommandLine;

pub(crate) struct Picked {
    /// What `--crs` takes.
    pub(crate) definition: String,
    pub(crate) crs: Crs,
}

impl Picked {
    pub(crate) fn new(fields: &Fields) -> Outcome<Self> {
        let text = fields.required("grid", str::parse::<String>)?;
        let error: Error = match text.parse() {
            Ok(crs) => return Ok(Self { definition: text, crs }),
            Err(error) => error,
        };
        let found = grids_named(&text);
        // Names have none of these marks, and a code is refused for a reason of its own.
        let is_definition =
            text.contains(['=', '[', '{', ':']) || text.bytes().all(|byte| byte.is_ascii_digit());
        if is_definition && found.is_empty() {
            return Err(Fault::Field { name: "grid", cause: error.worded(&Flags) });
        }
        let mut exact = found.iter().filter(|(_, name)| name.eq_ignore_ascii_case(&text));
        match (exact.next(), exact.next(), &found[..]) {
            (Some((code, _)), None, _) | (None, _, [(code, _)]) => {
                Ok(Self { definition: format!("EPSG:{code}"), crs: Crs::from_epsg(*code)? })
            }
            _ => Err(Fault::GridName { text, found }),
        }
    }

    /// So that the reader sees what a code or a part of a name stands for.
    pub(crate) fn note(&self) -> Option<String> {
        Some(format!("the grid is {}, EPSG:{}", self.crs.name()?, self.crs.code()?))
    }

    /// The start of a file's name.
    pub(crate) fn stem(&self) -> String {
        self.crs.code().map_or("grid".to_owned(), |code| format!("epsg_{code}"))
    }
}

/// What latitudes and longitudes refer to.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Positions {
    Gps,
    OwnDatum,
}

impl Positions {
    pub(crate) fn new(fields: &Fields) -> Outcome<Self> {
        Ok(if fields.chosen("datum")? == "gps" { Self::Gps } else { Self::OwnDatum })
    }

    pub(crate) fn source(self) -> Option<&'static str> {
        (self == Self::Gps).then_some("EPSG:4326")
    }

    pub(crate) fn shift(self) -> Option<&'static str> {
        (self == Self::OwnDatum).then_some("none")
    }

    pub(crate) fn add_to(self, command: &mut CommandLine) {
        command.optional("from", self.source());
        command.optional("shift", self.shift());
    }
}
