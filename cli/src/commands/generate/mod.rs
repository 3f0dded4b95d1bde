//! `tmerc generate`.

mod contents;
mod site;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use clap::Args;

use crate::io::failure::{Failure, Outcome, counted, note, tell};
use crate::io::output;

/// Write the published tables, source code, figures and site, or check that they are fresh
#[derive(Args)]
#[command(after_help = "Example:
  tmerc generate --out tables
  tmerc generate --out tables --check")]
pub struct GenerateCommand {
    /// Write nothing, and fail if a file is stale, missing or surplus
    #[arg(long)]
    check: bool,
    /// The folder
    #[arg(long, value_name = "DIR", default_value = "generated")]
    out: PathBuf,
}

type Files = BTreeMap<PathBuf, String>;

impl GenerateCommand {
    pub fn run(self) -> Outcome {
        let files: Files =
            contents::all()?.into_iter().map(|(name, text)| (self.out.join(name), text)).collect();
        let changed: Vec<_> = files
            .iter()
            .filter(|(path, text)| !fs::read(path).is_ok_and(|old| old == text.as_bytes()))
            .collect();
        let surplus = surplus(&self.out, &files);
        if self.check {
            changed.iter().for_each(|(path, _)| {
                tell(format_args!(
                    "{}: {}\n",
                    path.display(),
                    if path.exists() { "stale" } else { "missing" }
                ))
            });
            surplus.iter().for_each(|path| tell(format_args!("{}: surplus; remove it\n", path.display())));
            return match changed.len() + surplus.len() {
                0 => output::print(format!(
                    "{} in {} are fresh.\n",
                    counted(files.len(), "file"),
                    self.out.display()
                )),
                wrong => Err(Failure::data(format!(
                    "{} out of date; run `tmerc generate --out {}`",
                    counted(wrong, "file"),
                    self.out.display()
                ))),
            };
        }
        // Every file is written in full before the first is replaced.
        let mut staged = Vec::new();
        for (path, text) in &changed {
            output::create_folder(path.parent().unwrap_or(&self.out))?;
            let mut file = output::create(Some(path))?;
            file.write(text.as_bytes())?;
            staged.push(file);
        }
        staged.into_iter().try_for_each(tm_jobs::output::Output::finish)?;
        for path in surplus.iter().take(10) {
            note(format!(
                "{} is not ours and was left alone; --check fails until it is removed",
                path.display()
            ));
        }
        output::print(format!(
            "Wrote {} of {} in {}.\n",
            changed.len(),
            counted(files.len(), "file"),
            self.out.display()
        ))
    }
}

/// What is in the folder and should not be. A foreign folder counts once, and is not searched.
fn surplus(folder: &Path, files: &Files) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> =
        fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    paths.sort();
    let foreign = |path: PathBuf| {
        if files.keys().any(|file| file.starts_with(&path)) { surplus(&path, files) } else { vec![path] }
    };
    paths.into_iter().flat_map(foreign).collect()
}
