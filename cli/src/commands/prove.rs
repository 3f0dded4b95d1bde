//! `tmerc prove`.

use std::io::Read;
use std::path::PathBuf;

use clap::Args;
use tm_jobs::prove::{self, MAX_LENGTH};

use super::answer;
use crate::io::failure::{Failure, Outcome};
use crate::io::input::{self, Input};

/// Prove the bound of a stored fit again, from its coefficients and its system alone
///
/// It prints the budget. It fails if a bound cannot be proved, with a point that shows why if it finds one, or if
/// another field of the file is false.
#[derive(Args)]
#[command(after_help = "Example:
  tmerc fit --from EPSG:4326 --crs EPSG:27700 --tolerance 1cm --format json --output-file fit.json
  tmerc prove fit.json")]
pub struct ProveCommand {
    /// What `tmerc fit --format json` wrote; `-` is standard input
    file: PathBuf,
    /// For people or for scripts
    #[arg(long, value_name = "F", default_value = "text", value_parser = ["text", "json"])]
    format: String,
}

impl ProveCommand {
    pub fn run(self) -> Outcome {
        let (Input { name, reader, .. }, mut bytes) = (Input::open(&self.file)?, Vec::new());
        reader
            .take(MAX_LENGTH as u64 + 1)
            .read_to_end(&mut bytes)
            .map_err(|error| input::cannot_read(&name, &error))?;
        if bytes.len() > MAX_LENGTH {
            return Err(Failure::data(format!("{name} is longer than the limit of {MAX_LENGTH} bytes")));
        }
        answer::print(prove::answer(&input::text(&bytes), self.format == "json")?)
    }
}
