//! Why a request was refused, or a check failed.

use tm_crs::sexagesimal::Axis;
use tm_crs::{AngleFault, Cause, Explained};
use tm_model::{MAX_ORDER, Refusal, Region, Remedy};

use crate::text::quoted;

/// Why a request was refused, or a check failed. A text is what the user wrote.
#[derive(Clone, Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Value(#[from] tm_model::Error),
    #[error(transparent)]
    Series(#[from] tm_series::Error),
    #[error(transparent)]
    Emission(#[from] tm_generator::Error),
    #[error(transparent)]
    Runtime(#[from] tm::Error),
    #[error("{}", .0.fact())]
    Crs(#[from] tm_crs::Error),
    #[error(transparent)]
    Fit(#[from] tm_fit::Error),
    #[error(transparent)]
    FitInPlace(Box<Explained<tm_fit::Error>>),

    #[error("{} is not an angle{}", quoted(written), fault.explanation())]
    Angle { written: String, fault: AngleFault },
    #[error("{}", match .0 {
        Axis::Latitude => "a latitude takes N or S, not E or W",
        Axis::Longitude => "a longitude takes E or W, not N or S",
    })]
    LetterOfOtherAxis(Axis),
    #[error("{} is not a number", quoted(.0))]
    Number(String),
    #[error(
        "{} is ambiguous: its mark could be decimal or group thousands; write it without groups and with the file's \
         decimal mark",
        quoted(.0)
    )]
    AmbiguousMark(String),
    #[error("give four angles, such as 4.5,57.9,31.2,71.2")]
    NotFourAngles,
    #[error("{0}; these seem to have the latitudes first")]
    LatitudesFirst(tm_model::Error),
    #[error("the order must be a whole number from 1 to {MAX_ORDER}")]
    Order,
    #[error("the {setting} must be {choices}")]
    Choice { setting: &'static str, choices: &'static str },
    #[error("these settings do not go together")]
    Clash(&'static [&'static str]),
    #[error("{} is an input and the output, so it would be lost; write to another file", quoted(.0))]
    InputIsOutput(String),

    #[error("a system is built into a projection")]
    SystemWithoutProjection,
    #[error("a shift is said of a system")]
    ShiftWithoutSystem,
    #[error(
        "the powers of longitude are in t² and η², so they share a table with no other series or variable"
    )]
    PowersAmongOthers,
    #[error("the template {path} cannot be read: {cause}")]
    UnreadableTemplate { path: String, cause: String },
    #[error("a fit in integers is not written in {0}")]
    NoIntegers(&'static str),

    #[error("a central meridian is for a box")]
    MeridianWithoutBounds,
    #[error("there is too little to go by")]
    TooLittleForTheProjection,
    #[error("there is too little to go by")]
    TooLittleForSeries,
    #[error("the error of α and β depends on the region")]
    NoRegion,
    #[error("order {order} misses the tolerance; order {enough} meets it")]
    MissedTolerance { order: usize, enough: usize },

    #[error("give a latitude and a longitude, such as 52.5,13.4")]
    NotTwoAngles,
    #[error(
        "the example at latitude {lat} and longitude {lon} must lie within the area of the annex, {}, and not on a pole",
        region.in_words()
    )]
    ExampleOutside { lat: f64, lon: f64, region: Region },
    #[error("the tolerance is below the round-off of the printed formulas in double precision")]
    AnnexBelowRoundOff { least: f64 },
    #[error("an annex takes its test points from the exact mapping, which a prolate body does not have")]
    ProlateAnnex,

    #[error("this is not a whole fit in the format tm-fit: {0}")]
    MalformedFit(Flaw),
    /// It holds the first finding of the report.
    #[error("the file is not proved: {0}")]
    NotProved(String),
}

/// What is wrong with a file in the format `tm-fit`.
#[derive(Clone, Debug, thiserror::Error)]
pub enum Flaw {
    #[error("its format must be tm-fit, in version 1 or 2")]
    Format,
    #[error("`{0}` is missing")]
    Missing(String),
    #[error("the number {number:e} is past the limit of {limit:e}")]
    HugeNumber { number: f64, limit: f64 },
    #[error("`legs` has more than the limit of {0}")]
    TooManySteps(usize),
    /// Its JSON, a definition or its numbers were refused.
    #[error("{0}")]
    Refused(Cause),
}

impl From<Flaw> for Error {
    fn from(flaw: Flaw) -> Self {
        Self::MalformedFit(flaw)
    }
}

/// For the command's readers of points, which put the cause into the message of a line.
impl From<Error> for String {
    fn from(error: Error) -> Self {
        error.to_string()
    }
}

impl Error {
    fn inner(&self) -> Option<&dyn Refusal> {
        match self {
            Self::Series(error) => Some(error),
            Self::Emission(error) => Some(error),
            Self::Crs(error) => Some(error),
            Self::Fit(error) => Some(error),
            Self::FitInPlace(error) => Some(&**error),
            _ => None,
        }
    }
}

impl Refusal for Error {
    fn remedies(&self) -> Vec<Remedy> {
        match self {
            Self::Series(tm_series::Error::BelowRoundOff { float: tm_model::Float::Double, .. }) => {
                vec![Remedy::Setting("that has about 32 digits", "precision", "extended".to_owned())]
            }
            Self::Clash(names) => vec![Remedy::Settings("give only one of", names)],
            Self::SystemWithoutProjection => {
                vec![Remedy::Setting("ask for one", "projection", String::new())]
            }
            Self::ShiftWithoutSystem => vec![Remedy::Settings("name one with", &["crs"])],
            Self::NoIntegers(_) => vec![Remedy::Setting("choose c or rust", "format", "c".to_owned())],
            Self::MeridianWithoutBounds => vec![Remedy::Settings("give", &["bounds"])],
            Self::TooLittleForTheProjection => vec![
                Remedy::Settings("give two of", &["order", "distance", "tolerance"]),
                Remedy::Setting("a length has a unit", "tolerance", "1mm".to_owned()),
                Remedy::Settings("in place of a distance, one of", &["bounds", "zone", "crs"]),
            ],
            Self::TooLittleForSeries => vec![Remedy::Settings("give one of", &["order", "tolerance"])],
            Self::AnnexBelowRoundOff { least } => vec![Remedy::Tolerance(*least)],
            Self::ExampleOutside { .. } => vec![Remedy::Settings("for another area, give", &["bounds"])],
            Self::NoRegion => vec![Remedy::Settings("give one of", &["distance", "bounds", "zone", "crs"])],
            _ => self.inner().map(Refusal::remedies).unwrap_or_default(),
        }
    }

    fn is_unreachable(&self) -> bool {
        matches!(
            self,
            Self::MissedTolerance { .. }
                | Self::AnnexBelowRoundOff { .. }
                | Self::MalformedFit(_)
                | Self::NotProved(_)
        ) || self.inner().is_some_and(Refusal::is_unreachable)
    }
}
