//! How a remedy names a setting to the user of the command.

use tm_model::Caller;

/// As in `--precision extended`.
pub struct Flags;

impl Caller for Flags {
    fn name(&self, name: &str) -> String {
        format!("--{name}")
    }

    fn setting(&self, name: &str, value: &str) -> Option<String> {
        Some(match value {
            "" => format!("--{name}"),
            // A list may begin with a minus.
            _ if value.starts_with('[') => format!("--{name}={}", value.replace(['[', ']', ' '], "")),
            _ => format!("--{name} {value}"),
        })
    }
}
