//! The registry's operations between two datums.

use tm_model::{Helmert, HelmertStep, number};

use super::frame::Frame;
use super::operation::{Method, Operation};
use crate::datum::{WGS84, helmert};
use crate::error::Error;
use crate::registry::datums;
use crate::registry::operations::{self, OperationRecord};
use crate::system::Crs;

/// A record, taken one way or the other.
#[derive(Clone, Copy)]
struct Step {
    record: &'static OperationRecord,
    inverted: bool,
}

impl Step {
    fn both_ways(record: &'static OperationRecord) -> [Self; 2] {
        [false, true].map(|inverted| Self { record, inverted })
    }

    /// Those of every record that has not been withdrawn.
    fn all() -> impl Iterator<Item = Self> {
        operations::all().iter().filter(|record| record.status != "withdrawn").flat_map(Self::both_ways)
    }

    fn source(self) -> u32 {
        self.record.ends[usize::from(self.inverted)]
    }

    fn target(self) -> u32 {
        self.record.ends[usize::from(!self.inverted)]
    }

    fn is_on_one_ellipsoid(self) -> bool {
        let [Some(one), Some(other)] = self.record.ends.map(datums::by_code) else { return false };
        one.shape[0] == other.shape[0] && number::to_f64(&(&one.shape[1] - &other.shape[1])).abs() < 1e-10
    }

    fn operation(self) -> Operation {
        let Self { record, inverted } = self;
        let method = match parameters(record) {
            // As in PROJ, such an operation changes no number, not even between GRS80 and WGS84.
            Some(helmert) if helmert == Helmert::default() && self.is_on_one_ellipsoid() => Method::UNCHANGED,
            Some(helmert) => Method::Geocentric(vec![HelmertStep { helmert, inverted }]),
            None => Method::NeedsFile(record.method.split('|').next().unwrap_or_default().to_owned()),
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
            registered_accuracy: record.accuracy,
            is_assumed: false,
        }
    }
}

/// `None` for a grid file.
fn parameters(record: &OperationRecord) -> Option<Helmert> {
    let numbers: Option<Vec<f64>> = record.method.split(',').map(|text| text.parse().ok()).collect();
    numbers.map(helmert)
}

/// `None` unless their areas meet.
fn concatenated(steps: &[Step]) -> Option<Operation> {
    let (first, rest) = steps.split_first()?;
    rest.iter().try_fold(first.operation(), |so_far, step| so_far.then(&step.operation()))
}

/// The datums whose operations serve a frame: its own, and those that differ from it as an ensemble does from its
/// members. The realisations of WGS84 are too far apart to stand for all of it.
fn kin(frame: Frame) -> Vec<u32> {
    let members = if frame.code == WGS84 { Vec::new() } else { datums::members(frame.code) };
    [frame.code].into_iter().chain(frame.ensemble).chain(members).collect()
}

/// The operations of one step from one datum to another.
pub(super) fn direct(source: Frame, target: Frame) -> Vec<Operation> {
    let (sources, targets) = (kin(source), kin(target));
    let leads = |step: &Step| sources.contains(&step.source()) && targets.contains(&step.target());
    let mut steps = Vec::from_iter(Step::all().filter(leads));
    steps.dedup_by_key(|step| step.record.code);
    steps.into_iter().map(Step::operation).collect()
}

/// The operations that lead from one datum to another: directly, through a third, or else through two more.
pub(super) fn between(source: Frame, target: Frame) -> Vec<Operation> {
    let (sources, targets) = (kin(source), kin(target));
    let is_end = |datum: u32| sources.contains(&datum) || targets.contains(&datum);
    let firsts =
        Vec::from_iter(Step::all().filter(|step| sources.contains(&step.source()) && !is_end(step.target())));
    let lasts =
        Vec::from_iter(Step::all().filter(|step| targets.contains(&step.target()) && !is_end(step.source())));

    let mut found = direct(source, target);
    for first in &firsts {
        let joining = lasts.iter().filter(|last| last.source() == first.target());
        found.extend(joining.filter_map(|last| concatenated(&[*first, *last])));
    }
    if found.iter().any(|operation| operation.steps().is_some()) {
        return found;
    }
    for middle in Step::all() {
        for first in firsts.iter().filter(|first| first.target() == middle.source()) {
            let joining = lasts.iter().filter(|last| last.source() == middle.target());
            found.extend(joining.filter_map(|last| concatenated(&[*first, middle, *last])));
        }
    }
    found
}

/// Whether a datum of the registry can be that of a system. One that is not registered is told by its ellipsoid.
fn fits(code: u32, crs: &Crs) -> bool {
    let Some(record) = datums::by_code(code) else { return false };
    match crs.datum.code {
        Some(own) => own == record.twin || crs.datum.ensemble == Some(code) || record.ensemble == Some(own),
        None => record.is_on(&crs.grid.ellipsoid),
    }
}

/// Every chain that begins with `so_far`, and goes on through all of `rest` in any order.
fn chains(so_far: &[Step], rest: &[&'static OperationRecord]) -> Vec<Vec<Step>> {
    if rest.is_empty() {
        return vec![so_far.to_vec()];
    }
    let mut found = Vec::new();
    for (index, record) in rest.iter().enumerate() {
        let others = [&rest[..index], &rest[index + 1..]].concat();
        for step in Step::both_ways(record) {
            if so_far.last().is_none_or(|last| last.target() == step.source()) {
                found.extend(chains(&[so_far, &[step]].concat(), &others));
            }
        }
    }
    found
}

/// The operation with these codes, in the order that leads from the one system to the other.
pub(super) fn by_codes(codes: &[u32], source: &Crs, target: &Crs) -> Result<Operation, Error> {
    let record = |code: &u32| {
        operations::all()
            .iter()
            .find(|record| record.code == *code)
            .ok_or_else(|| Error::UnknownOperation(*code))
    };
    let records: Vec<&'static OperationRecord> = codes.iter().map(record).collect::<Result<_, _>>()?;
    let leads =
        |chain: &&Vec<Step>| fits(chain[0].source(), source) && fits(chain[chain.len() - 1].target(), target);
    let mut ways =
        Vec::from_iter(chains(&[], &records).iter().filter(leads).filter_map(|chain| concatenated(chain)));
    let given =
        Vec::from_iter(records.iter().map(|record| format!("EPSG:{} ({})", record.code, record.name)));
    let operation = given.join(" with ");
    let systems = source.and(target);
    match ways.len() {
        1 => Ok(ways.remove(0)),
        0 => Err(Error::OperationOfOtherDatums { operation, systems }),
        _ => Err(Error::OperationLeadsEitherWay { operation, systems }),
    }
}

/// What the registry knows of a grid file, by its name: each operation that it is for these systems, and whether that
/// is taken backwards. An error if it is for other datums.
pub(super) fn of_file(name: &str, source: &Crs, target: &Crs) -> Result<Vec<(Operation, bool)>, Error> {
    let has_it = |step: &Step| step.record.method.split('|').any(|own| own.eq_ignore_ascii_case(name));
    let steps = Vec::from_iter(Step::all().filter(has_it));
    let is_related =
        |step: &Step| !step.inverted && (fits(step.source(), source) || fits(step.source(), target));
    if let Some(Step { record, .. }) = steps.first()
        && !steps.iter().any(is_related)
    {
        return Err(Error::FileOfOtherOperation {
            file: name.to_owned(),
            operation: record.name,
            code: record.code,
            systems: source.and(target),
        });
    }
    if source.datum.code.is_none() || target.datum.code.is_none() {
        return Ok(Vec::new());
    }
    let leading = steps.into_iter().filter(|step| fits(step.source(), source) && fits(step.target(), target));
    Ok(leading.map(|step| (step.operation(), step.inverted)).collect())
}

/// The operation that these numbers would be if their rotations had the other sign, unless they are one as they stand.
pub(super) fn with_other_signs(given: &Helmert) -> Option<Operation> {
    // People round the published figures to a decimetre, a hundredth of a second and a tenth of a part in a million.
    const METRES: f64 = 0.051;
    const SECONDS: f64 = 0.0051;
    const PARTS: f64 = 0.051;
    let is_close =
        |one: [f64; 3], other: [f64; 3], limit: f64| (0..3).all(|k| (one[k] - other[k]).abs() <= limit);
    if is_close(given.rotation, [0.0; 3], 2.0 * SECONDS) {
        return None;
    }
    let with_rotation = |rotation: [f64; 3]| {
        let is_it = |own: Helmert| {
            is_close(own.translation, given.translation, METRES)
                && is_close(own.rotation, rotation, SECONDS)
                && (own.scale - given.scale).abs() <= PARTS
                && own.pivot == given.pivot
        };
        let matching =
            Step::all().filter(|step| !step.inverted && parameters(step.record).is_some_and(is_it));
        matching.min_by_key(|step| step.target() != WGS84)
    };
    match with_rotation(given.rotation) {
        Some(_) => None,
        None => with_rotation(given.rotation.map(|seconds| -seconds)).map(Step::operation),
    }
}
