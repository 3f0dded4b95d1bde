//! Reads a transverse Mercator coordinate system from any definition that people have.
//!
//! ```
//! use tm_crs::Crs;
//!
//! let crs: Crs = "+proj=utm +zone=33 +south +datum=WGS84".parse()?;
//! assert_eq!(crs.grid().central_meridian.to_string(), "15");
//! assert!(!crs.is_far_from_gps());
//! # Ok::<(), tm_crs::Error>(())
//! ```
//!
//! | Definition | Example | Feature |
//! |---|---|---|
//! | A PROJ string | `+proj=tmerc +lon_0=9 +ellps=GRS80` | |
//! | WKT 1 in GDAL's or Esri's form, WKT 2, PROJJSON | `PROJCS["…` | `wkt` |
//! | An EPSG code | `EPSG:25832`, `25832`, `EPSG:25832+7837`, `urn:ogc:def:crs:EPSG::25832`, `+init=epsg:25832` | `epsg` |
//!
//! A [`System`] may also be geographic or Web Mercator, and a [`Transformation`] leads from one to another with a datum shift.
//!
//! A definition may be 64 KiB long, and nested 32 deep. The two features embed data of the EPSG Dataset,
//! which has terms of its own: see [`EPSG_NOTICE`].

mod angle;
mod area;
mod code;
mod datum;
mod definition;
#[cfg(feature = "wkt")]
mod description;
#[cfg(feature = "epsg")]
mod epsg;
mod error;
mod exact;
mod fit_scope;
mod heights;
mod identity;
mod known;
mod note;
mod own_datum;
mod place;
mod proj;
#[cfg(feature = "wkt")]
mod projjson;
#[cfg(feature = "wkt")]
mod registry;
#[cfg(feature = "wkt")]
mod remark;
mod screen;
#[cfg(feature = "epsg")]
mod search;
#[doc(hidden)]
pub mod sexagesimal;
mod shift;
mod system;
#[cfg(feature = "wkt")]
mod wkt;

pub use area::Area;
pub use datum::{Datum, Shift};
pub use error::Error;
#[doc(hidden)]
pub use error::{AngleFault, Cause};
pub use fit_scope::{Explained, FitScope, FitSettings};
pub use known::unit_in_metres;
pub use note::{Note, Topic};
pub use place::{Coordinates, Place};
pub use screen::{DistantPoints, Screen, Slip, Verdict};
#[cfg(feature = "epsg")]
pub use search::grids_named;
pub use shift::{Atlas, Choice, Method, Operation, ShiftGrid, ShiftSettings, Transformation, Usage};
pub use system::{Axis, Crs, Direction, System};
pub use tm_model::{Grid, Region};

/// What must be passed on with a program that has the feature `wkt` or `epsg`.
pub const EPSG_NOTICE: &str = include_str!("../NOTICE");
