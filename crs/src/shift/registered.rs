//! The registry's operations between two datums.

use tm_generator::{Helmert, Leg};

use super::operation::{Method, Operation};
use crate::datum::{WGS84, helmert};
use crate::error::{Error, refuse};
use crate::registry::datums;
use crate::registry::operations::{self, Record};
use crate::system::Crs;

fn operation(record: &Record, inverted: bool) -> Operation {
    let numbers: Option<Vec<f64>> = record.method.split(',').map(|text| text.parse().ok()).collect();
    let is_on_one_ellipsoid = || match record.ends.map(datums::by_code) {
        [Some(one), Some(other)] => {
            one.shape[0] == other.shape[0]
                && tm_generator::number::to_f64(&(&one.shape[1] - &other.shape[1])).abs() < 1e-10
        }
        _ => false,
    };
    let method = match numbers.map(helmert) {
        // As in PROJ, such an operation changes no number, not even between GRS80 and WGS84.
        Some(helmert) if helmert == Helmert::default() && is_on_one_ellipsoid() => {
            Method::Geocentric(Vec::new())
        }
        Some(helmert) => Method::Geocentric(vec![Leg { helmert, inverted }]),
        None => Method::NeedsFile(record.method.to_owned()),
    };
    Operation {
        name: format!("{}{}", if inverted { "the inverse of " } else { "" }, record.name),
        codes: vec![record.code],
        accuracy: record.accuracy,
        region: record.region,
        area: record.area.to_owned(),
        method,
        argument: Some(format!("EPSG:{}", record.code)),
        is_outdated: !record.status.is_empty(),
    }
}

/// The datums whose operations serve a system: its own, and those that differ from it as an ensemble does from its
/// members. The realisations of WGS84 are too far apart to stand for all of it.
fn kin(code: Option<u32>, ensemble: Option<u32>) -> Vec<u32> {
    code.into_iter()
        .chain(ensemble)
        .chain(code.filter(|&code| code != WGS84).into_iter().flat_map(datums::members))
        .collect()
}

fn between(from: &[u32], to: &[u32]) -> Vec<Operation> {
    let way = |record: &Record| {
        let leads = |[one, other]: [u32; 2]| from.contains(&one) && to.contains(&other);
        [(record.ends, false), ([record.ends[1], record.ends[0]], true)]
            .into_iter()
            .find(|(ends, _)| leads(*ends))
            .map(|(_, inverted)| operation(record, inverted))
    };
    operations::all().iter().filter(|record| record.status != "withdrawn").filter_map(way).collect()
}

pub(super) fn direct(from: &Crs, to: &Crs) -> Vec<Operation> {
    between(&kin(from.datum.code, from.datum.ensemble), &kin(to.datum.code, to.datum.ensemble))
}

/// Those from a system's datum to WGS84, or back.
pub(super) fn with_wgs84(crs: &Crs, inverted: bool) -> Vec<Operation> {
    let own = Vec::from_iter(crs.datum.code.into_iter().chain(crs.datum.ensemble));
    if inverted { between(&[WGS84], &own) } else { between(&own, &[WGS84]) }
}

/// Whether a datum of the registry can be that of a system. One that is not registered is told by its ellipsoid.
fn fits(code: u32, crs: &Crs) -> bool {
    let Some(record) = datums::by_code(code) else { return false };
    match crs.datum.code {
        Some(own) => own == record.twin || crs.datum.ensemble == Some(code) || record.ensemble == Some(own),
        None => record.is_on(&crs.grid.ellipsoid),
    }
}

/// The operation with these codes, in the order that leads from the one system to the other.
pub(super) fn by_codes(codes: &[u32], from: &Crs, to: &Crs) -> Result<Operation, Error> {
    let record = |code: &u32| {
        let unknown = || {
            Error::new(format!(
                "EPSG:{code} is no Helmert, Molodensky-Badekas or NTv2 operation in our copy of the registry"
            ))
        };
        operations::all().iter().find(|record| record.code == *code).ok_or_else(unknown)
    };
    let records: Vec<&Record> = codes.iter().map(record).collect::<Result<_, _>>()?;
    let ends = |record: &Record, inverted: bool| {
        if inverted { [record.ends[1], record.ends[0]] } else { record.ends }
    };
    let mut ways = Vec::new();
    for (first, is_inverted) in records.iter().flat_map(|first| [(*first, false), (*first, true)]) {
        let [start, middle] = ends(first, is_inverted);
        match records.iter().find(|other| other.code != first.code) {
            _ if !fits(start, from) => {}
            None => ways.extend(fits(middle, to).then(|| operation(first, is_inverted))),
            Some(second) => {
                let inverted = second.ends[1] == middle;
                let joins = ends(second, inverted)[0] == middle && fits(ends(second, inverted)[1], to);
                ways.extend(
                    operation(first, is_inverted).then(&operation(second, inverted)).filter(|_| joins),
                );
            }
        }
    }
    let given =
        Vec::from_iter(records.iter().map(|record| format!("EPSG:{} ({})", record.code, record.name)))
            .join(" with ");
    match ways.len() {
        1 => Ok(ways.remove(0)),
        0 => {
            refuse(format!("{given} does not lead between the datums of {} and {}", from.label(), to.label()))
        }
        _ => refuse(format!(
            "{given} could lead either way between {} and {}; give systems that name their datums",
            from.label(),
            to.label()
        )),
    }
}

/// What the registry knows of an NTv2 file, by its name: the operation that it is for these systems, and whether it
/// is taken backwards. An error if it is for other datums.
pub(super) fn of_file(name: &str, from: &Crs, to: &Crs) -> Result<Option<(Operation, bool)>, Error> {
    let records = Vec::from_iter(
        operations::all()
            .iter()
            .filter(|record| record.method.eq_ignore_ascii_case(name) && record.status != "withdrawn"),
    );
    let mut ways =
        records.iter().flat_map(|record| [(*record, false, [from, to]), (*record, true, [to, from])]);
    let is_registered = from.datum.code.is_some() && to.datum.code.is_some();
    match (
        ways.find(|(record, _, [one, other])| fits(record.ends[0], one) && fits(record.ends[1], other)),
        records.first(),
    ) {
        (Some((record, inverted, _)), _) if is_registered => {
            Ok(Some((operation(record, inverted), inverted)))
        }
        (None, Some(record))
            if !records.iter().any(|record| fits(record.ends[0], from) || fits(record.ends[0], to)) =>
        {
            refuse(format!(
                "the file {name} is that of {} (EPSG:{}), and not for the datums of {} and {}",
                record.name,
                record.code,
                from.label(),
                to.label()
            ))
        }
        _ => Ok(None),
    }
}
