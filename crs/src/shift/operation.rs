//! A coordinate operation: one way from a source datum to a target datum.

use std::sync::Arc;

use tm_model::{HelmertStep, Region};

use super::grid::ShiftGrid;
use crate::place::{overlap, size};

/// How an [`Operation`] moves a point.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Method {
    /// Through geocentric coordinates. With no steps, latitudes and longitudes pass unchanged.
    Geocentric(Vec<HelmertStep>),
    /// By a grid file, and whether against the way that it leads.
    Grid(Arc<ShiftGrid>, bool),
    /// By a grid file of this name, which the user must supply.
    NeedsFile(String),
}

impl Method {
    pub(super) const UNCHANGED: Self = Self::Geocentric(Vec::new());
}

/// A way from the datum of one system to that of another. It displays as its name, its code and its accuracy.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Operation {
    /// Its name in the registry, or words that describe it.
    pub name: String,
    /// The EPSG codes of its steps.
    pub codes: Vec<u32>,
    /// In metres, as the registry states it. That of several steps is their sum.
    pub accuracy: Option<f64>,
    /// The bounds of its area of use.
    pub region: Option<Region>,
    /// The name of that area.
    pub area: String,
    /// How it moves a point.
    pub method: Method,
    /// The text that chooses it. A shift that a definition states needs none.
    pub argument: Option<String>,
    /// Whether the registry has replaced or withdrawn a step of it.
    pub is_outdated: bool,
    /// That of its steps from the registry, which ranks it where another step has none.
    pub(super) registered_accuracy: Option<f64>,
    /// Whether it only takes a datum for WGS84, where nothing better is known.
    pub(super) is_assumed: bool,
}

impl Operation {
    pub(super) fn unregistered(name: String, method: Method, argument: Option<String>) -> Self {
        Self {
            name,
            codes: Vec::new(),
            accuracy: None,
            region: None,
            area: String::new(),
            method,
            argument,
            is_outdated: false,
            registered_accuracy: None,
            is_assumed: false,
        }
    }

    /// As in `EPSG:1777+EPSG:1149`; empty if it has no step from the registry.
    pub fn code(&self) -> String {
        Vec::from_iter(self.codes.iter().map(|code| format!("EPSG:{code}"))).join("+")
    }

    /// Its name, with any code.
    pub fn title(&self) -> String {
        if self.codes.is_empty() { self.name.clone() } else { format!("{}, {}", self.name, self.code()) }
    }

    /// `None` if it goes by a grid file.
    pub(super) fn steps(&self) -> Option<&[HelmertStep]> {
        if let Method::Geocentric(steps) = &self.method { Some(steps) } else { None }
    }

    pub(super) fn needed_file(&self) -> Option<&str> {
        if let Method::NeedsFile(name) = &self.method { Some(name) } else { None }
    }

    /// The size of its box, for comparison.
    pub(super) fn box_size(&self) -> f64 {
        self.region.as_ref().map_or(f64::MAX, size)
    }

    /// This and then the next. `None` unless their areas meet. A grid file goes only with a step that moves nothing.
    pub(super) fn then(&self, next: &Self) -> Option<Self> {
        let region = match (self.region, next.region) {
            (Some(one), Some(other)) => Some(overlap(&one, &other)?),
            (one, other) => one.or(other),
        };
        let method = match (self.steps(), next.steps()) {
            (Some(first), Some(second)) => Method::Geocentric([first, second].concat()),
            (Some([]), None) => next.method.clone(),
            (None, Some([])) => self.method.clone(),
            _ => return None,
        };
        let sum = |one: Option<f64>, other: Option<f64>| Some(((one? + other?) * 1e6).round() / 1e6);
        let registered_accuracy = match (self.codes.is_empty(), next.codes.is_empty()) {
            (true, _) => next.registered_accuracy,
            (_, true) => self.registered_accuracy,
            _ => sum(self.registered_accuracy, next.registered_accuracy),
        };
        let arguments = self.argument.as_ref().zip(next.argument.as_ref());
        Some(Self {
            name: format!("{} and {}", self.name, next.name),
            codes: [&self.codes[..], &next.codes].concat(),
            accuracy: sum(self.accuracy, next.accuracy),
            region,
            area: if self.box_size() <= next.box_size() { &self.area } else { &next.area }.clone(),
            method,
            argument: arguments.map(|(one, other)| format!("{one}+{other}")),
            is_outdated: self.is_outdated || next.is_outdated,
            registered_accuracy,
            is_assumed: self.is_assumed || next.is_assumed,
        })
    }
}

impl std::fmt::Display for Operation {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.accuracy {
            Some(metres) => write!(f, "{}, with a stated accuracy of {metres} m", self.title()),
            None => write!(f, "{}, with no stated accuracy", self.title()),
        }
    }
}
