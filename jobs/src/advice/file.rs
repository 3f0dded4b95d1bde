//! The format `tm-advice`. Each version answers another question, and is one struct.

use serde::{Deserialize, Serialize};
use tm_model::{Ellipsoid, number};

#[derive(Debug, Serialize, Deserialize)]
pub struct Header {
    pub format: String,
    pub format_version: u32,
    pub answer: String,
}

impl Header {
    pub(super) fn new(format_version: u32, answer: String) -> Self {
        Self { format: "tm-advice".to_owned(), format_version, answer }
    }
}

/// How a figure is known.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Proved,
    Estimate,
    Measured,
}

impl Status {
    pub(super) fn of(is_proved: bool) -> Self {
        if is_proved { Self::Proved } else { Self::Estimate }
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Body {
    pub name: Option<String>,
    pub a: String,
    pub f: String,
}

impl From<&Ellipsoid> for Body {
    fn from(ellipsoid: &Ellipsoid) -> Self {
        Self {
            name: ellipsoid.name().map(str::to_owned),
            a: number::to_exact(ellipsoid.radius()),
            f: ellipsoid.flattening_text(),
        }
    }
}

/// An order next to the advised one. It has no error where the series diverges.
#[derive(Debug, Serialize, Deserialize)]
pub struct Neighbour {
    pub order: usize,
    pub truncation_m: Option<f64>,
    pub status: Option<Status>,
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(untagged)]
pub enum FitOffer {
    Refused { refusal: String },
    Made { error_m: f64, forward_terms: usize, reverse_terms: usize, rust: Option<String>, command: String },
}

/// Version 1: an order for the projection. What the first release did not write is optional.
#[derive(Debug, Serialize, Deserialize)]
pub struct ForProjection {
    #[serde(flatten)]
    pub header: Header,
    pub order: usize,
    pub distance_m: f64,
    pub tolerance_m: Option<f64>,
    pub truncation_m: f64,
    pub truncation_status: Option<Status>,
    pub round_off_m: f64,
    pub round_off_status: Option<Status>,
    pub generated_round_off_m: Option<f64>,
    pub convergence_error_deg: f64,
    pub convergence_status: Option<Status>,
    pub scale_error: f64,
    pub scale_status: Option<Status>,
    pub ellipsoid: Body,
    pub neighbours: Vec<Neighbour>,
    pub rust: Vec<String>,
    pub fit: Option<FitOffer>,
}

/// Version 2: a fit meets the tolerance, and no order does.
#[derive(Debug, Serialize, Deserialize)]
pub struct FitAlone {
    #[serde(flatten)]
    pub header: Header,
    pub order: Option<usize>,
    pub fit: FitOffer,
}

/// Version 3: an order for named series, which have no convergence or scale.
#[derive(Debug, Serialize, Deserialize)]
pub struct ForSeries {
    #[serde(flatten)]
    pub header: Header,
    pub series: Vec<String>,
    pub order: usize,
    pub distance_m: Option<f64>,
    pub tolerance_m: Option<f64>,
    pub truncation_m: f64,
    pub truncation_status: Status,
    pub worst_series: String,
    pub round_off_m: f64,
    pub round_off_status: Status,
    pub ellipsoid: Body,
    pub neighbours: Vec<Neighbour>,
    pub rust: Vec<String>,
}
