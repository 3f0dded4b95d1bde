use crate::error::Error;
use tm_crs::Note;

#[derive(Debug, Default)]
pub struct Answer {
    pub text: String,
    pub notes: Vec<Note>,
    /// For a check that failed. Its text is a report all the same.
    pub failure: Option<Error>,
}
