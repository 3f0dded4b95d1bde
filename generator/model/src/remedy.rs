//! Why a request failed and what would help, as values. The words are chosen where they are shown.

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
    /// Whether it is done with this setting.
    pub fn names(&self, setting: &str) -> bool {
        match self {
            Self::Setting(_, name, _) => *name == setting,
            Self::Settings(_, names) => names.contains(&setting),
            Self::Tolerance(_) | Self::Part(..) | Self::SmallerRegion | Self::Series | Self::Advice(_) => {
                false
            }
        }
    }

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

/// The error of any crate of `tm`, as its callers see it.
pub trait Refusal: std::error::Error {
    /// The cause alone, without its remedies.
    fn fact(&self) -> String {
        self.to_string()
    }

    /// What would help, the best first.
    fn remedies(&self) -> Vec<Remedy> {
        Vec::new()
    }

    /// Whether the request was well formed, and cannot be met.
    fn is_unreachable(&self) -> bool {
        false
    }

    /// The cause and its remedies, as one sentence for this caller.
    fn worded(&self, caller: &dyn Caller) -> String {
        self.remedies().iter().fold(self.fact(), |text, remedy| format!("{text}; {}", remedy.worded(caller)))
    }
}

impl Refusal for crate::Error {}
