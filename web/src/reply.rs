//! What the page shows for one job.

use std::collections::BTreeMap;
use std::fmt::Display;

use serde::Serialize;
use tm_jobs::{Answer, Flags};
use tm_model::Refusal;

use crate::fault::Fault;

/// More than so many grids would be no help.
const MOST_SUGGESTIONS: usize = 12;

/// A part is empty where it does not apply.
#[derive(Default, Serialize)]
pub(crate) struct Reply {
    /// The bytes that `command` prints.
    pub(crate) text: String,
    pub(crate) command: String,
    pub(crate) file_name: String,
    /// The same result, typeset. Users' text in it has been escaped.
    pub(crate) html: String,
    pub(crate) notes: Vec<String>,
    pub(crate) fault: String,
    /// The field that the fault is in.
    pub(crate) field: &'static str,
    pub(crate) suggestions: Vec<Suggestion>,
    /// The fields that would lead back from this result.
    pub(crate) back: BTreeMap<&'static str, String>,
}

#[derive(Serialize)]
pub(crate) struct Suggestion {
    value: String,
    label: String,
}

impl Reply {
    pub(crate) fn new(Answer { text, notes, failure }: Answer, CommandLine(command): CommandLine) -> Self {
        Self {
            text,
            command,
            notes: notes.iter().map(|note| note.worded(&Flags)).collect(),
            fault: failure.map(|failure| failure.worded(&Flags)).unwrap_or_default(),
            ..Self::default()
        }
    }
}

impl From<Fault> for Reply {
    fn from(fault: Fault) -> Self {
        let mut reply = Self { fault: fault.to_string(), ..Self::default() };
        match fault {
            Fault::Field { name, .. } => reply.field = name,
            Fault::GridName { found, .. } => {
                let suggestion = |(code, name): (u32, &str)| Suggestion {
                    value: format!("EPSG:{code}"),
                    label: format!("{name} (EPSG:{code})"),
                };
                reply.field = "grid";
                reply.suggestions = found.into_iter().take(MOST_SUGGESTIONS).map(suggestion).collect();
            }
            Fault::Request(_) | Fault::Point(_) | Fault::Job(_) => {}
        }
        reply
    }
}

pub(crate) struct CommandLine(pub(crate) String);

impl CommandLine {
    pub(crate) fn new(start: &str) -> Self {
        Self(format!("tmerc {start}"))
    }

    pub(crate) fn flag(&mut self, name: &str, value: impl Display) {
        let word = tm_jobs::text::shell_word(&value.to_string());
        // A value that begins with a minus must not be taken for a flag.
        self.0 += &format!(" --{name}{}{word}", if word.starts_with('-') { '=' } else { ' ' });
    }

    pub(crate) fn optional(&mut self, name: &str, value: Option<impl Display>) {
        if let Some(value) = value {
            self.flag(name, value);
        }
    }

    pub(crate) fn switch(&mut self, name: &str, is_on: bool) {
        if is_on {
            self.0 += &format!(" --{name}");
        }
    }

    pub(crate) fn words(&mut self, words: &str) {
        self.0 += &format!(" {words}");
    }
}
