//! Why the page shows no result.

use tm_jobs::Flags;
use tm_jobs::text::quoted;
use tm_model::Refusal;

pub(crate) type Outcome<T> = Result<T, Fault>;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Fault {
    #[error("the page sent a request that is not understood: {0}")]
    Request(serde_json::Error),
    /// The page names the field by its label.
    #[error("{cause}")]
    Field { name: &'static str, cause: String },
    #[error("{}", if found.is_empty() {
        format!("no transverse Mercator grid has {} in its name", quoted(text))
    } else {
        "choose one of these, or type more of the name".to_owned()
    })]
    GridName { text: String, found: Vec<(u32, &'static str)> },
    #[error("{0}")]
    Point(String),
    #[error("{}", .0.worded(&Flags))]
    Job(#[from] tm_jobs::Error),
}

macro_rules! through_jobs {
    ($($Error:ty),*) => {$(
        impl From<$Error> for Fault {
            fn from(error: $Error) -> Self {
                Self::Job(error.into())
            }
        }
    )*};
}
through_jobs!(tm::Error, tm_crs::Error, tm_model::Error);
