//! Prints what the library answers.

use std::path::PathBuf;

use clap::Args;
use tm_jobs::Answer;

use crate::io::failure::{Failure, Outcome, note, warn};
use crate::io::output;
use tm_jobs::Flags;

/// The help of every `--crs`.
pub const CRS_HELP: &str =
    "An EPSG code, a PROJ string, WKT, PROJJSON, or a file that holds one, such as a .prj";

pub fn tell(notes: &[tm_crs::Note]) {
    for one in notes {
        if one.topic == tm_crs::Topic::Area { warn(one.worded(&Flags)) } else { note(one.worded(&Flags)) }
    }
}

pub fn print(Answer { text, notes, failure }: Answer) -> Outcome {
    tell(&notes);
    output::print_report(&text, failure.map_or(Ok(()), |failure| Err(failure.into())))
}

/// Where a generated file goes.
#[derive(Args)]
pub struct Destination {
    /// Write to this file, once it is whole
    #[arg(long, value_name = "FILE")]
    output_file: Option<PathBuf>,
    /// Write nothing, and fail if that file is not what would be written
    #[arg(long, requires = "output_file")]
    check: bool,
}

impl Destination {
    /// `inputs` are the settings that may name a file.
    pub fn check_not_read(&self, inputs: &[Option<&str>]) -> Outcome {
        Ok(tm_jobs::output::check_not_read(self.output_file.as_deref(), inputs)?)
    }

    pub fn save(&self, answer: &Answer) -> Outcome {
        tell(&answer.notes);
        if !self.check {
            return output::save(self.output_file.as_deref(), &answer.text);
        }
        match self.output_file.as_deref() {
            None => Err(Failure::usage("--check needs --output-file")),
            Some(path) if path == std::path::Path::new("-") => {
                Err(Failure::usage("--check needs a file, and not standard output"))
            }
            Some(path) => match output::holds(path, &answer.text) {
                Ok(true) => Ok(()),
                Ok(false) => Err(Failure::data(format!(
                    "{} is stale; run the same command without --check",
                    path.display()
                ))),
                Err(error) => Err(Failure::data(format!(
                    "{} is missing or unreadable ({error}); run the same command without --check",
                    path.display()
                ))),
            },
        }
    }
}

/// Where positions come from.
#[derive(Args)]
pub struct Origin {
    /// The system that positions are in: a geographic one such as EPSG:4326, a grid, or Web Mercator
    #[arg(long, value_name = "DEFINITION", requires = "crs")]
    pub from: Option<String>,
    /// The datum shift: EPSG:code, the 3 or 7 numbers of +towgs84, a .gsb or .tif file, or none. Without --from, `none`
    /// says that positions are on the datum of --crs [default: the best for the place]
    #[arg(long, value_name = "S", requires = "crs", allow_hyphen_values = true)]
    pub shift: Option<String>,
    /// Take points and numbers as they are written, even where a usual slip would explain them
    #[arg(long)]
    pub as_given: bool,
}
