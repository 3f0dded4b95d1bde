//! Why a request failed and what would help, as values. The words are chosen where they are shown.

use super::error::Error;
use super::length;
use super::region::Region;

/// Whoever made a request. Each has its own way to write a setting.
pub trait Caller {
    /// The name of a setting.
    fn name(&self, name: &str) -> String;

    /// A setting with its value, unless this caller cannot name one. A switch has an empty value, and a list is in
    /// square brackets.
    fn setting(&self, name: &str, value: &str) -> Option<String>;
}

/// The caller of a Rust function, whose arguments have no names.
pub struct Library;

impl Caller for Library {
    fn name(&self, name: &str) -> String {
        name.to_owned()
    }

    fn setting(&self, _: &str, _: &str) -> Option<String> {
        None
    }
}

/// Something that would make a request succeed.
#[derive(Clone, Debug, PartialEq)]
pub enum Remedy {
    /// This tolerance can be met, in metres.
    Tolerance(f64),
    /// This part of the region can meet this tolerance.
    Part(Region, f64),
    /// A smaller region has less round-off.
    SmallerRegion,
    /// The series and the exact mapping take any region.
    Series,
    /// What would help, where no setting does it.
    Advice(&'static str),
    /// What would help, with the name and the value of the setting that does it.
    Setting(&'static str, &'static str, String),
    /// What to do with these settings: the words that go before their names.
    Settings(&'static str, &'static [&'static str]),
}

impl Remedy {
    /// As this caller would do it.
    pub fn worded(&self, caller: &dyn Caller) -> String {
        match self {
            Self::Tolerance(metres) => format!("it can meet {}", length::format(*metres, 6)),
            Self::Part(part, metres) => format!("the bounds {part} can meet {}", length::format(*metres, 6)),
            Self::SmallerRegion => "a smaller region can meet less".to_owned(),
            Self::Series => "the series and the exact mapping have no such limit".to_owned(),
            Self::Advice(words) => (*words).to_owned(),
            Self::Setting(help, name, value) => match caller.setting(name, value) {
                Some(setting) => format!("{help} ({setting})"),
                None => (*help).to_owned(),
            },
            Self::Settings(words, names) => {
                format!("{words} {}", Vec::from_iter(names.iter().map(|name| caller.name(name))).join(", "))
            }
        }
    }
}

/// An error, and what would help.
#[derive(Clone, Debug, PartialEq)]
pub struct Refusal {
    /// Its kind and its cause.
    pub error: Error,
    /// The best first.
    pub remedies: Vec<Remedy>,
}

impl Refusal {
    /// A request that is not valid.
    pub fn invalid(cause: impl ToString, remedies: impl IntoIterator<Item = Remedy>) -> Self {
        Self { error: Error::Invalid(cause.to_string()), remedies: remedies.into_iter().collect() }
    }

    /// For a caller that lacks a setting: each remedy that names it becomes `instead`, or is dropped.
    #[must_use]
    pub fn without_setting(mut self, name: &str, instead: Option<&'static str>) -> Self {
        let names_it = |remedy: &Remedy| match remedy {
            Remedy::Setting(_, own, _) => *own == name,
            Remedy::Settings(_, own) => own.contains(&name),
            _ => false,
        };
        let mended =
            |remedy: Remedy| if names_it(&remedy) { instead.map(Remedy::Advice) } else { Some(remedy) };
        self.remedies = self.remedies.into_iter().filter_map(mended).collect();
        self
    }

    /// The same kind of error, with the remedies in its message.
    pub fn worded(self, caller: &dyn Caller) -> Error {
        let told = |cause: String| {
            self.remedies.iter().fold(cause, |text, remedy| format!("{text}; {}", remedy.worded(caller)))
        };
        match self.error.clone() {
            Error::Invalid(cause) => Error::Invalid(told(cause)),
            Error::Unreachable(cause) => Error::Unreachable(told(cause)),
            other => other,
        }
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self { error, remedies: Vec::new() }
    }
}
