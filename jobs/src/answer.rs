use tm_crs::Note;
use tm_model::Refusal;

#[derive(Debug, Default)]
pub struct Answer {
    pub text: String,
    pub notes: Vec<Note>,
    /// For a check that failed. Its text is a report all the same.
    pub failure: Option<Refusal>,
}
