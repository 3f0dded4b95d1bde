//! How a command ends when it does not succeed, and what it says on standard error.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;
use tm_jobs::Flags;
use tm_model::Refusal;

pub type Outcome<T = ()> = Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// The arguments are wrong.
    Usage(String),
    /// The data are bad, or a check failed.
    Data(String),
    /// Whoever read the output has seen enough.
    ClosedPipe,
}

impl Failure {
    pub fn usage(message: impl Display) -> Self {
        Self::Usage(message.to_string())
    }

    pub fn data(message: impl Display) -> Self {
        Self::Data(message.to_string())
    }

    pub fn report(self) -> ExitCode {
        let (message, status) = match self {
            Self::Usage(message) => (message, 2),
            Self::Data(message) => (message, 1),
            Self::ClosedPipe => return ExitCode::SUCCESS,
        };
        tell(format_args!("error: {message}\n"));
        ExitCode::from(status)
    }
}

/// A request that cannot be met is a failed check. Any other refusal is bad usage.
macro_rules! from_refusals {
    ($($Error:ty),*) => {$(
        impl From<$Error> for Failure {
            fn from(error: $Error) -> Self {
                let message = error.worded(&Flags);
                if error.is_unreachable() { Self::Data(message) } else { Self::Usage(message) }
            }
        }
    )*};
}
from_refusals!(tm_model::Error, tm_series::Error, tm_generator::Error, tm_crs::Error, tm_jobs::Error);

/// Where `tm`'s errors end a command, the parameters are at fault. A bad point ends none.
impl From<tm::Error> for Failure {
    fn from(error: tm::Error) -> Self {
        Self::usage(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        if error.kind() == io::ErrorKind::BrokenPipe { Self::ClosedPipe } else { Self::data(error) }
    }
}

/// Writes to standard error. Unlike `eprint!`, it does not panic when that is closed.
pub fn tell(text: impl Display) {
    let _ = io::stderr().write_all(text.to_string().as_bytes());
}

pub fn note(message: impl Display) {
    tell(format_args!("note: {message}\n"));
}

pub fn warn(message: impl Display) {
    tell(format_args!("warning: {message}\n"));
}

/// `1 line`, `2 lines`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
