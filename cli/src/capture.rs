//! Keeps what a command prints, for the Python package.

use std::cell::RefCell;

use clap::Parser;

use crate::commands::Tmerc;
use crate::failure::Failure;

#[derive(Default)]
pub struct Captured {
    pub output: Vec<u8>,
    pub notes: Vec<String>,
}

thread_local!(static CAPTURED: RefCell<Option<Captured>> = const { RefCell::new(None) });

/// Calls `keep` if this thread's output is being captured, and says whether it is.
pub fn kept(keep: impl FnOnce(&mut Captured)) -> bool {
    CAPTURED.with_borrow_mut(|captured| captured.as_mut().map(keep).is_some())
}

/// Runs `table`, `advise` or `fit`, and gives its output and its notes, or else its error.
pub fn captured(arguments: &[String]) -> Result<(String, Vec<String>), String> {
    let command = Tmerc::try_parse_from(["tmerc"].into_iter().chain(arguments.iter().map(String::as_str)));
    let command = command.map_err(|error| {
        error.to_string().trim_start_matches("error: ").split("\n\n").next().unwrap_or_default().to_owned()
    })?;
    CAPTURED.set(Some(Captured::default()));
    let outcome = command.run();
    let Captured { output, notes } = CAPTURED.take().unwrap_or_default();
    match outcome {
        Err(Failure::Usage(message) | Failure::Data(message)) => Err(message),
        _ => Ok((String::from_utf8_lossy(&output).into_owned(), notes)),
    }
}
