//! What a user should be told, as a value.

use tm_model::{Caller, Remedy};

/// What a [`Note`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Topic {
    /// A system counts longitudes from another meridian than Greenwich's.
    PrimeMeridian,
    /// GPS positions cannot be projected as they are.
    Datum,
    /// The datum shift that is used.
    Operation,
    /// A region or a meridian that does not seem to fit.
    Area,
}

/// Something that does not stop a request, but may change what its user does.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Note {
    /// What it is about.
    pub topic: Topic,
    /// What is so.
    pub fact: String,
    /// What would change it.
    pub remedy: Option<Remedy>,
}

impl Note {
    /// One with no remedy.
    pub fn new(topic: Topic, fact: String) -> Self {
        Self { topic, fact, remedy: None }
    }

    /// As a sentence for this caller.
    pub fn worded(&self, caller: &dyn Caller) -> String {
        self.remedy
            .iter()
            .fold(self.fact.clone(), |fact, remedy| format!("{fact}; {}", remedy.worded(caller)))
    }
}
