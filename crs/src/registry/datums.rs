//! Datums, by their codes and by the names that definitions give them.

use tm_model::{Ellipsoid, Rational, number};

use super::{Fields, record, records};
use crate::known::exact;

const FILE: &str = include_str!("../../data/datums.txt");

#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "epsg"), allow(dead_code))]
pub(crate) struct DatumRecord {
    pub(crate) code: u32,
    pub(crate) name: &'static str,
    /// The equatorial radius in metres, and the flattening.
    pub(crate) shape: [Rational; 2],
    pub(crate) prime_meridian: Rational,
    /// The same datum with its longitudes from Greenwich, which may be itself.
    pub(crate) twin: u32,
    /// WGS84 or ETRS89, for a realisation of one.
    pub(crate) ensemble: Option<u32>,
    /// Whether it is within 3 m of WGS84.
    pub(crate) is_near: bool,
    is_withdrawn: bool,
    /// Every name that it goes by, made [plain], with spaces between.
    aliases: &'static str,
}

impl DatumRecord {
    fn new(fields: Fields) -> Option<Self> {
        let [code, name, radius, flattening, meridian, twin, ensemble, near, status, aliases] = fields.all();
        Some(Self {
            code: code.parse().ok()?,
            name,
            shape: [radius, flattening].map(exact),
            prime_meridian: exact(meridian),
            twin: twin.parse().ok()?,
            ensemble: ensemble.parse().ok(),
            is_near: !near.is_empty(),
            is_withdrawn: !status.is_empty(),
            aliases,
        })
    }

    /// Definitions round an ellipsoid, and confuse those that differ by decimetres.
    pub(crate) fn is_on(&self, ellipsoid: &Ellipsoid) -> bool {
        crate::known::has_axes(
            ellipsoid,
            number::to_f64(&self.shape[0]),
            number::to_f64(&(&self.shape[0] - &self.shape[0] * &self.shape[1])),
        )
    }
}

pub(crate) fn by_code(code: u32) -> Option<DatumRecord> {
    DatumRecord::new(record(FILE, code)?)
}

/// Without case, punctuation, or Esri's prefix.
fn plain(name: &str) -> String {
    name.to_lowercase()
        .trim_start_matches("d_")
        .trim_end_matches(" ensemble")
        .replace(|c: char| !c.is_ascii_alphanumeric(), "")
}

/// Every datum that goes by this name.
pub(crate) fn all_named(name: &str) -> Vec<DatumRecord> {
    let name = plain(name);
    let has_it = |fields: &Fields| {
        !name.is_empty()
            && fields.0.rsplit('\t').next().is_some_and(|names| names.split(' ').any(|own| own == name))
    };
    records(FILE).filter(has_it).filter_map(DatumRecord::new).collect()
}

/// Keeps the records that pass a test, unless none does.
fn prefer(records: &mut Vec<DatumRecord>, test: impl Fn(&DatumRecord) -> bool) {
    if records.iter().any(&test) {
        records.retain(test);
    }
}

/// The one datum on this ellipsoid that goes by this name.
///
/// Among namesakes, the one with exactly this flattening is meant, and then the one that is still in use. A datum's own
/// name beats another's alias.
pub(crate) fn by_name(name: &str, ellipsoid: &Ellipsoid) -> Option<DatumRecord> {
    let mut all: Vec<DatumRecord> =
        all_named(name).into_iter().filter(|record| record.is_on(ellipsoid)).collect();
    // Esri keeps the name of a datum that the registry has replaced by one with the same abbreviation.
    if let [only @ DatumRecord { is_withdrawn: true, .. }] = &all[..] {
        let namesakes = only.aliases.split(' ').flat_map(all_named);
        let successors =
            Vec::from_iter(namesakes.filter(|record| !record.is_withdrawn && record.shape == only.shape));
        all.extend(successors);
    }
    prefer(&mut all, |record| number::to_f64(&(&record.shape[1] - ellipsoid.flattening())).abs() < 1e-10);
    prefer(&mut all, |record| !record.is_withdrawn);
    let is_one = || all.iter().all(|record| record.twin == all[0].twin);
    // The aliases of an ensemble are those of its realisations too.
    let ensemble = || {
        all.iter().find(|record| {
            all.iter().all(|other| other.code == record.code || other.ensemble == Some(record.code))
        })
    };
    all.iter()
        .find(|record| plain(record.name) == plain(name))
        .or_else(|| if !all.is_empty() && is_one() { all.first() } else { None })
        .or_else(ensemble)
        .cloned()
}

/// The realisations of an ensemble.
#[cfg(feature = "epsg")]
pub(crate) fn members(ensemble: u32) -> Vec<u32> {
    let ensemble = ensemble.to_string();
    records(FILE)
        .map(Fields::all::<7>)
        .filter(|fields| fields[6] == ensemble)
        .filter_map(|fields| fields[0].parse().ok())
        .collect()
}
