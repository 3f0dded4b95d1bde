//! Prints and saves the results of a command.

use std::fs;
use std::io::{self, Read};
use std::path::Path;

use tm_jobs::output::{Output, cannot_write};

use super::failure::Outcome;
use super::interrupt;

/// No path, or `-`, is standard output.
pub fn create(path: Option<&Path>) -> io::Result<Output> {
    match path {
        Some(path) if path != Path::new("-") => Output::file(path, interrupt::guarded),
        _ => Ok(Output::standard()),
    }
}

pub fn save(path: Option<&Path>, contents: impl AsRef<[u8]>) -> Outcome {
    let mut output = create(path)?;
    output.write(contents.as_ref())?;
    Ok(output.finish()?)
}

pub fn print(contents: impl AsRef<[u8]>) -> Outcome {
    save(None, contents)
}

/// Prints the report of a check. A closed pipe must not turn a failed check into a passed one.
pub fn print_report(report: &str, verdict: Outcome) -> Outcome {
    let printed = print(report);
    verdict.and(printed)
}

pub fn create_folder(path: &Path) -> io::Result<()> {
    fs::create_dir_all(path).map_err(|error| cannot_write(&path.display().to_string(), &error))
}

/// Whether a file has this text, with either kind of line ending, as a checkout may have changed those.
pub fn holds(path: &Path, text: &str) -> io::Result<bool> {
    let mut found = Vec::new();
    super::input::Input::open(path)?.reader.take(2 * text.len() as u64 + 1).read_to_end(&mut found)?;
    Ok(String::from_utf8_lossy(&found).replace("\r\n", "\n") == text)
}
