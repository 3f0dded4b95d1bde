//! A user's own template, for a layout that no format has.

mod filters;

use std::io;

use minijinja::syntax::SyntaxConfig;
use minijinja::value::Serde;
use minijinja::{AutoEscape, Environment, ErrorKind, UndefinedBehavior};
use serde::Serialize;

use crate::error::Error;

const NAME: &str = "template";

/// A MiniJinja template, which is given the document that [`Format::JSON`](super::Format::JSON) writes.
///
/// ```
/// use tm_generator::emit::{Options, Template};
/// use tm_generator::{SeriesName, derive};
///
/// let template = Template::new("{% for term in series[0].terms %}{{ term|literal }}; {% endfor %}")?;
/// let text = template.render(&derive(&[SeriesName::Radius], 4)?, &Options::default())?;
/// assert_eq!(text, "1.0; 0.25; 0.015625; ");
/// # Ok::<(), tm_generator::Error>(())
/// ```
///
/// It reads no other file. The manual's page on replacing pasted tables lists its filters.
#[derive(Clone, Debug)]
pub struct Template {
    environment: Environment<'static>,
}

/// Output that refuses to pass the limit.
#[derive(Default)]
struct Limited {
    bytes: Vec<u8>,
}

impl io::Write for Limited {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.bytes.len() + bytes.len() > Template::MAX_OUTPUT {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        self.bytes.extend_from_slice(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Template {
    /// The longest source, in bytes.
    pub const MAX_SOURCE: usize = 1 << 20;
    /// The longest output, in bytes.
    pub const MAX_OUTPUT: usize = 64 << 20;
    /// The most instructions that it may run.
    pub const MAX_STEPS: u64 = 20_000_000;

    /// Compiles a template. Its lines may end in either way, and the output has line feeds.
    ///
    /// # Errors
    /// If it is too long, or has a mistake of syntax; that comes with its line.
    pub fn new(source: &str) -> Result<Self, Error> {
        if source.len() > Self::MAX_SOURCE {
            return Err(Error::LongTemplate(Self::MAX_SOURCE));
        }
        let mut environment = Environment::new();
        environment.set_syntax(SyntaxConfig::builder().keep_trailing_newline(true).build()?);
        environment.set_undefined_behavior(UndefinedBehavior::Strict);
        environment.set_auto_escape_callback(|_| AutoEscape::None);
        environment.set_fuel(Some(Self::MAX_STEPS));
        filters::add(&mut environment);
        environment.add_template_owned(NAME, source.replace("\r\n", "\n"))?;
        Ok(Self { environment })
    }

    pub(super) fn filled(&self, document: &impl Serialize) -> Result<String, Error> {
        let mut output = Limited::default();
        let template = self.environment.get_template(NAME)?;
        template.render_captured_to(Serde(document), &mut output).map_err(|error| {
            let cause = match error.kind() {
                ErrorKind::OutOfFuel => format!("it runs past the limit of {} steps", Self::MAX_STEPS),
                ErrorKind::WriteFailure => {
                    format!("its output passes the limit of {} MiB", Self::MAX_OUTPUT >> 20)
                }
                ErrorKind::TemplateNotFound => "a template reads no other file".to_owned(),
                _ => return error.into(),
            };
            Error::Template { line: error.line(), cause }
        })?;
        Ok(String::from_utf8_lossy(&output.bytes).into_owned())
    }
}
