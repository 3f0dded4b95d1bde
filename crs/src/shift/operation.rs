//! One way from a datum to another.

use std::sync::Arc;

use tm_generator::{Leg, Region};

use super::ntv2::Ntv2;

/// How an [`Operation`] moves a point.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Method {
    /// Through geocentric coordinates. With no legs, latitudes and longitudes pass unchanged.
    Geocentric(Vec<Leg>),
    /// By an NTv2 file, and whether against the way that it leads.
    Grid(Arc<Ntv2>, bool),
    /// By an NTv2 file of this name, which the user must supply.
    NeedsFile(String),
}

/// A way from the datum of one system to that of another. It displays as its name, its code and its accuracy.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Operation {
    /// Its name in the registry, or words that describe it.
    pub name: String,
    /// The EPSG codes of its steps.
    pub codes: Vec<u32>,
    /// In metres, as the registry states it. That of two steps is their sum.
    pub accuracy: Option<f64>,
    /// Where it is meant to be used.
    pub region: Option<Region>,
    /// The name of that area.
    pub area: String,
    /// How it moves a point.
    pub method: Method,
    /// The text that chooses it. A shift that a definition states needs none.
    pub argument: Option<String>,
    /// Whether the registry has replaced or withdrawn a step of it.
    pub is_outdated: bool,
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

    /// This and then the next. `None` unless both are geocentric, and their areas meet.
    pub(super) fn then(&self, next: &Self) -> Option<Self> {
        let (Method::Geocentric(first), Method::Geocentric(second)) = (&self.method, &next.method) else {
            return None;
        };
        let region = match (self.region, next.region) {
            (Some(one), Some(other)) => Some(overlap(&one, &other)?),
            (one, other) => one.or(other),
        };
        let is_first_smaller =
            self.region.map_or(f64::MAX, |own| size(&own)) <= next.region.map_or(f64::MAX, |own| size(&own));
        Some(Self {
            name: format!("{} and {}", self.name, next.name),
            codes: [&self.codes[..], &next.codes].concat(),
            accuracy: self
                .accuracy
                .zip(next.accuracy)
                .map(|(one, other)| ((one + other) * 1e6).round() / 1e6),
            region,
            area: if is_first_smaller { &self.area } else { &next.area }.clone(),
            method: Method::Geocentric([&first[..], second].concat()),
            argument: self
                .argument
                .as_ref()
                .zip(next.argument.as_ref())
                .map(|(one, other)| format!("{one}+{other}")),
            is_outdated: self.is_outdated || next.is_outdated,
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

/// The box that two have in common.
pub(super) fn overlap(one: &Region, other: &Region) -> Option<Region> {
    let (narrow, wide) = if one.width() <= other.width() { (one, other) } else { (other, one) };
    let middle = wide.west() + wide.width() / 2.0;
    let [west, east] = narrow.east_of(middle);
    let reach = if wide.width() < 360.0 { wide.width() / 2.0 } else { f64::MAX };
    let (south, north) = (one.south().max(other.south()), one.north().min(other.north()));
    let [west, east] =
        [(west < -reach, wide.west(), narrow.west()), (east > reach, wide.east(), narrow.east())]
            .map(|(is_cut, edge, own)| if is_cut { edge } else { own })
            .map(|edge| Some(edge).filter(|_| west < reach && east > -reach && south < north));
    Region::new(west?, south, east?, north).ok()
}

/// In proportion to its area on a sphere.
pub(super) fn size(region: &Region) -> f64 {
    region.width() * (region.north().to_radians().sin() - region.south().to_radians().sin())
}
