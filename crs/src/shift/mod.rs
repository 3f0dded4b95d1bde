//! From one system to another, with one datum shift for all points.

mod given;
mod ntv2;
mod operation;
#[cfg(feature = "epsg")]
mod registered;

pub use ntv2::Ntv2;
pub use operation::{Method, Operation};
use operation::{overlap, size};
use tm_generator::{Helmert, Leg, Region, Remedy, Route, number};

use crate::area::Area;
use crate::datum::{WGS84, movement};
use crate::error::{Error, refuse};
use crate::identity::is_one_datum;
use crate::note::{Note, Topic};
use crate::system::{Crs, System};

/// In metres, and in parts in a million. The greatest published shifts are a tenth of these.
const MAX_MOVEMENT: f64 = 20e3;
const MAX_SCALE: f64 = 1000.0;

#[cfg(not(feature = "epsg"))]
mod registered {
    use super::{Crs, Operation};

    pub(super) fn direct(_: &Crs, _: &Crs) -> Vec<Operation> {
        Vec::new()
    }

    pub(super) fn with_wgs84(_: &Crs, _: bool) -> Vec<Operation> {
        Vec::new()
    }
}

/// Two systems, and the operation that leads from the first to the second.
#[derive(Clone, Debug, PartialEq)]
pub struct Passage {
    from: System,
    to: System,
    operation: Option<Operation>,
    /// A more accurate operation, whose file we do not have.
    better: Option<Operation>,
}

fn is_wgs84(crs: &Crs) -> bool {
    crs.datum.ensemble.or(crs.datum.code) == Some(WGS84)
}

/// The ways between a system's datum and WGS84; `None` if it is WGS84. A shift that its definition states comes first.
fn with_wgs84(crs: &Crs, inverted: bool) -> Option<Vec<Operation>> {
    let stated = crs.datum.stated().map(|helmert| {
        let is_null = helmert == Helmert::default()
            && crs.grid.ellipsoid.name().is_some_and(|name| ["WGS84", "GRS80"].contains(&name));
        let list = Vec::from_iter(
            crs.datum.to_wgs84.iter().flatten().map(|value| number::to_f64(value).to_string()),
        )
        .join(",");
        let legs = Vec::from_iter((!is_null).then_some(Leg { helmert, inverted }));
        Operation::unregistered(
            format!("the shift {list} to WGS84 that {} states", crs.label()),
            Method::Geocentric(legs),
            None,
        )
    });
    (!is_wgs84(crs))
        .then(|| stated.map_or_else(|| registered::with_wgs84(crs, inverted), |stated| vec![stated]))
}

/// Where the two systems are used together.
fn common_region(from: &Crs, to: &Crs) -> Option<Region> {
    let [from, to] = [from, to].map(|crs| crs.region.or(crs.likely_region));
    from.zip(to).and_then(|(from, to)| overlap(&from, &to)).or(to).or(from)
}

/// The share of a region that an operation covers, in thousandths.
fn coverage(operation: &Operation, region: Option<Region>) -> u32 {
    let share = |(own, region): (Region, Region)| {
        overlap(&own, &region).map_or(0.0, |common| (1000.0 * size(&common) / size(&region)).round().max(1.0))
    };
    operation.region.zip(region).map_or(1000.0, share) as u32
}

impl Passage {
    /// The operations between the datums of two systems, with the default first. On one datum there are none.
    ///
    /// The default is a shift that a definition states. Otherwise it is the one that covers most of the area that
    /// the systems share, and among equals the most accurate. A direct one beats the way through WGS84. Those that
    /// need a file, are outdated or lie elsewhere come last.
    pub fn operations(from: &System, to: &System) -> Vec<Operation> {
        let (from, to) = (&from.0, &to.0);
        if is_one_datum(from, to) {
            return Vec::new();
        }
        let region = common_region(from, to).or(to.expected_area().map(|area| area.region()));
        let is_stated = [from, to].iter().any(|crs| {
            !is_wgs84(crs) && crs.datum.stated().is_some_and(|stated| stated != Helmert::default())
        });
        let through: Vec<Operation> = match (with_wgs84(from, false), with_wgs84(to, true)) {
            (Some(first), Some(second)) => {
                first.iter().flat_map(|one| second.iter().filter_map(|other| one.then(other))).collect()
            }
            (Some(only), None) | (None, Some(only)) => {
                only.into_iter().filter(|operation| operation.codes.is_empty()).collect()
            }
            (None, None) => Vec::new(),
        };
        let has_wgs84 = is_wgs84(from) || is_wgs84(to);
        let direct = registered::direct(from, to).into_iter().map(|operation| (1, operation));
        let mut all: Vec<(u8, Operation)> = direct
            .chain(
                through.into_iter().map(|operation| (if is_stated || has_wgs84 { 0 } else { 2 }, operation)),
            )
            .collect();
        all.sort_by_cached_key(|(rank, operation)| {
            let (covered, millimetres) = (
                coverage(operation, region),
                operation.accuracy.map_or(u64::MAX, |metres| (metres * 1e3) as u64),
            );
            let is_usable = matches!(operation.method, Method::Geocentric(_));
            (
                covered == 0,
                !is_usable,
                operation.is_outdated,
                *rank,
                1000 - covered,
                millimetres,
                std::cmp::Reverse(operation.codes.clone()),
            )
        });
        all.into_iter().map(|(_, operation)| operation).collect()
    }

    /// `shift` is `EPSG:code`, the 3 or 7 numbers of `+towgs84`, the path of an NTv2 file, or `none`. Without it, the
    /// first of the [operations](Self::operations) is taken.
    ///
    /// # Errors
    /// If no operation is known, or the one that is named is for other datums or could lead either way.
    pub fn new(from: System, to: System, shift: Option<&str>) -> Result<Self, Error> {
        let (one, other, all) = (&from.0, &to.0, Self::operations(&from, &to));
        let region = common_region(one, other).or(other.expected_area().map(|area| area.region()));
        let usable = |operation: &&Operation| {
            matches!(operation.method, Method::Geocentric(_)) && coverage(operation, region) > 0
        };
        let is_same = is_one_datum(one, other)
            || (one.datum.ensemble.is_some()
                && one.datum.ensemble == other.datum.ensemble
                && all.first().filter(usable).is_none());
        let operation = match shift.map(str::trim) {
            Some(text) if is_same && one.datum.code.is_some() && !text.eq_ignore_ascii_case("none") => {
                return refuse(format!(
                    "{} and {} are on one datum, so the shift {} has no place",
                    one.label(),
                    other.label(),
                    crate::error::quoted(text)
                ));
            }
            Some(text) => Some(given::read(text, one, other)?)
                .filter(|operation| !is_same || operation.method != Method::Geocentric(Vec::new())),
            None if is_same => None,
            None => all.first().filter(usable).cloned(),
        };
        let file = |operation: &Operation| {
            if let Method::NeedsFile(name) = &operation.method { Some(name.clone()) } else { None }
        };
        let (own_accuracy, own_coverage) =
            operation.as_ref().map_or((None, 0), |own| (own.accuracy, coverage(own, region)));
        let is_better = |candidate: &&Operation| {
            file(candidate).is_some()
                && !candidate.is_outdated
                && 2 * coverage(candidate, region) > own_coverage
                && own_accuracy.is_none_or(|own| candidate.accuracy.is_some_and(|its| its < own))
        };
        let better = all.iter().find(is_better).filter(|_| operation.as_ref().is_none_or(|own| matches!(&own.method, Method::Geocentric(legs) if !legs.is_empty() || !own.codes.is_empty()))).cloned();
        if let Some((needy, name)) =
            operation.as_ref().or(better.as_ref()).and_then(|needy| Some((needy, file(needy)?)))
        {
            let remedy = Remedy::Setting("get it, and name it", "shift", name.clone());
            return Err(Error::new(format!("the datum shift {} needs the NTv2 file {name}", needy.title()))
                .with(remedy));
        } else if operation.is_none() && !is_same {
            let known = format!(
                "no datum shift is known between {} and {}{}",
                one.label(),
                other.label(),
                if all.is_empty() { "" } else { " where they are used" }
            );
            let given = Remedy::Setting(
                "give one as a code, numbers or an NTv2 file",
                "shift",
                "DX,DY,DZ".to_owned(),
            );
            return Err(Error::new(known).with(given).with(Remedy::Setting(
                "or say that none is wanted",
                "shift",
                "none".to_owned(),
            )));
        }
        let passage = Self { from, to, operation, better };
        passage.check()?;
        Ok(passage)
    }

    /// The passage that a stored fit names. No file is read for it.
    ///
    /// # Errors
    /// As [`new`](Self::new).
    pub fn of_stored_fit(from: System, to: System, stored: &Route) -> Result<Self, Error> {
        if stored.shift.as_deref().is_some_and(|shift| !given::needs_no_file(shift)) {
            return Err(Self::unfittable());
        }
        Self::new(from, to, stored.shift.as_deref())
    }

    fn check(&self) -> Result<(), Error> {
        let is_earthly = |system: &System| {
            let ellipsoid = &system.0.grid.ellipsoid;
            crate::datum::is_earth(ellipsoid)
                && (0.0..=0.004).contains(&number::to_f64(ellipsoid.flattening()))
        };
        match self.operation.as_ref().map(|operation| &operation.method) {
            Some(Method::Geocentric(legs))
                if !legs.iter().all(|leg| {
                    movement(&leg.helmert) <= MAX_MOVEMENT && leg.helmert.scale.abs() <= MAX_SCALE
                }) =>
            {
                refuse(format!(
                    "a datum shift may move a point by {} km, and scale by {MAX_SCALE} ppm; its numbers are metres, seconds of arc and ppm",
                    MAX_MOVEMENT / 1e3
                ))
            }
            Some(Method::Geocentric(legs))
                if !(legs.is_empty() || is_earthly(&self.from) && is_earthly(&self.to)) =>
            {
                refuse("a datum shift is for the ellipsoids of the Earth")
            }
            _ => Ok(()),
        }
    }

    /// Whether a shift's text names an NTv2 file.
    pub fn is_file(shift: &str) -> bool {
        given::is_file(shift.trim())
    }

    /// The system that it leads from.
    pub fn from(&self) -> &System {
        &self.from
    }

    /// The system that it leads to.
    pub fn to(&self) -> &System {
        &self.to
    }

    /// `None` on one datum.
    pub fn operation(&self) -> Option<&Operation> {
        self.operation.as_ref()
    }

    /// Where the operation is meant to be used.
    pub fn area(&self) -> Option<Area> {
        let operation = self.operation.as_ref()?;
        Some(Area::new(operation.region?, format!("the datum shift {}", operation.code()), 0.0).strict())
    }

    /// The area of use that the two systems share.
    pub fn region(&self) -> Option<Region> {
        let [from, to] = [&self.from, &self.to].map(|system| system.0.area().map(|area| area.region()));
        // The area of a geographic system, such as the world, is no region for a grid that has none.
        let from = from.filter(|_| to.is_some() || self.from.grid().is_some());
        from.zip(to).and_then(|(from, to)| overlap(&from, &to)).or(to).or(from)
    }

    /// All that its user should be told: the operation, a better one, and any prime meridian.
    pub fn notes(&self) -> Vec<Note> {
        let used = self.operation.iter().map(|operation| {
            Note::new(Topic::Operation, match (&operation.method, operation.is_outdated) {
                (Method::Geocentric(legs), _) if legs.is_empty() && operation.argument.as_deref() == Some("none") => {
                    "no datum shift is applied: latitudes and longitudes pass unchanged from one datum to the other".to_owned()
                }
                (_, true) => format!("the datum shift is {operation}; EPSG has replaced or withdrawn it"),
                _ => format!("the datum shift is {operation}"),
            })
        });
        let better = self.better.iter().filter_map(|better| {
            let Method::NeedsFile(name) = &better.method else { return None };
            let fact = format!("EPSG has a better one, {better}; it needs the NTv2 file {name}");
            Some(Note {
                remedy: Some(Remedy::Setting("get that, and name it", "shift", name.clone())),
                ..Note::new(Topic::Operation, fact)
            })
        });
        used.chain(better)
            .chain([&self.from, &self.to].into_iter().filter_map(|system| system.0.meridian_note()))
            .collect()
    }

    /// What the generator needs to fit through it.
    ///
    /// # Errors
    /// For an NTv2 file.
    pub fn route(&self) -> Result<Route, Error> {
        let legs = match self.operation.as_ref().map(|operation| &operation.method) {
            None => Vec::new(),
            Some(Method::Geocentric(legs)) => legs.clone(),
            Some(_) => return Err(Self::unfittable()),
        };
        let mut route = Route::new(self.from.start(), legs);
        route.definition = self.from.definition();
        if let Some(operation) = &self.operation {
            (route.shift, route.operation, route.accuracy) =
                (operation.argument.clone(), Some(operation.title()), operation.accuracy);
        }
        Ok(route)
    }

    /// Why no fit goes through an NTv2 file.
    pub fn unfittable() -> Error {
        Error::new(
            "a fit cannot go through an NTv2 file: its shift has a kink at the edge of every cell, which no short polynomial follows; give an EPSG code or numbers",
        )
    }
}
