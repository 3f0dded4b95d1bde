//! Every operation that could lead between two systems: those that they state, joined to those of the registry.

use tm_model::{Helmert, HelmertStep, number};

use super::frame::Frame;
use super::operation::{Method, Operation};
use super::registered;
use crate::datum::{ETRS89, Shift, StatedShift, WGS84, helmert, is_earth};
use crate::error::Error;
use crate::system::Crs;

/// Where a system meets the registry.
struct Anchor {
    frame: Frame,
    /// What leads between the system and that datum, unless it is the system's own.
    link: Option<Operation>,
}

fn is_wgs84(crs: &Crs) -> bool {
    crs.datum.ensemble.or(crs.datum.code) == Some(WGS84)
}

fn has_gps_ellipsoid(crs: &Crs) -> bool {
    crs.grid.ellipsoid.name().is_some_and(|name| ["WGS84", "GRS80"].contains(&name))
}

/// Whether it names no datum, and has the ellipsoid of GPS.
fn is_bare_gps(crs: &Crs) -> bool {
    let ellipsoid = &crs.grid.ellipsoid;
    crs.datum.shift == Shift::Irrelevant
        && is_earth(ellipsoid)
        && number::to_f64(ellipsoid.flattening()) > 0.0
}

/// Many programs write zeros for any datum near WGS84. They say only that, so a direct operation may be better.
fn states_only_nearness(crs: &Crs) -> bool {
    crs.datum.shift != Shift::Large && crs.datum.stated.as_ref().is_some_and(StatedShift::is_zero)
}

fn states_a_shift(crs: &Crs) -> bool {
    crs.datum.stated.is_some() && !states_only_nearness(crs)
}

fn has_usable(operations: &[Operation]) -> bool {
    operations.iter().any(|operation| operation.steps().is_some())
}

fn datum_name(code: u32) -> String {
    match code {
        WGS84 => "WGS84".to_owned(),
        ETRS89 => "ETRS89".to_owned(),
        _ => format!("the datum EPSG:{code}"),
    }
}

/// `inverted` is for the target, which is reached against the way that its shift is stated.
fn stated_anchor(crs: &Crs, stated: &StatedShift, inverted: bool) -> Result<Anchor, Error> {
    let label = crs.label();
    let (code, name, method) = match stated {
        StatedShift::Helmert { values, target } => {
            let values = Vec::from_iter(values.iter().map(number::to_f64));
            let helmert = helmert(values.iter().copied());
            let is_null = helmert == Helmert::default() && has_gps_ellipsoid(crs);
            let steps = if is_null { Vec::new() } else { vec![HelmertStep { helmert, inverted }] };
            let list = Vec::from_iter(values.iter().map(f64::to_string)).join(",");
            let name = format!("the shift {list} to {} that {label} states", datum_name(*target));
            (*target, name, Method::Geocentric(steps))
        }
        StatedShift::Unchanged => {
            (WGS84, format!("the null shift to WGS84 that {label} states"), Method::UNCHANGED)
        }
        StatedShift::Unusable(words) => {
            return Err(Error::UnusableShift { system: label.to_string(), shift: words.clone() });
        }
    };
    let link = Operation::unregistered(name, method, None);
    Ok(Anchor { frame: Frame { code, ensemble: None }, link: Some(link) })
}

fn taken_for_wgs84(crs: &Crs) -> Operation {
    let reason = if is_bare_gps(crs) { "names no datum" } else { "is within about 3 m of it" };
    let name = format!("the null shift that takes {} for WGS84, as it {reason}", crs.label());
    Operation { is_assumed: true, ..Operation::unregistered(name, Method::UNCHANGED, None) }
}

/// A shift that a definition states is the only way in or out of it.
fn anchors(crs: &Crs, inverted: bool) -> Result<Vec<Anchor>, Error> {
    if let Some(stated) = &crs.datum.stated
        && (states_a_shift(crs) || !is_wgs84(crs))
    {
        return Ok(vec![stated_anchor(crs, stated, inverted)?]);
    }
    let own = Frame::of(crs);
    let mut anchors = Vec::from_iter(own.map(|frame| Anchor { frame, link: None }));
    let reaches_wgs84 =
        is_wgs84(crs) || own.is_some_and(|own| has_usable(&registered::direct(own, Frame::WGS84)));
    if (crs.datum.shift == Shift::Small || is_bare_gps(crs)) && !reaches_wgs84 {
        anchors.push(Anchor { frame: Frame::WGS84, link: Some(taken_for_wgs84(crs)) });
    }
    Ok(anchors)
}

fn joined(source: &Anchor, target: &Anchor) -> Vec<Operation> {
    let chain = |middle: Option<&Operation>| {
        let mut parts = [source.link.as_ref(), middle, target.link.as_ref()].into_iter().flatten();
        let first = parts.next()?.clone();
        parts.try_fold(first, |so_far, part| so_far.then(part))
    };
    if source.frame.is_one_with(target.frame) {
        return Vec::from_iter(chain(None));
    }
    registered::between(source.frame, target.frame).iter().filter_map(|middle| chain(Some(middle))).collect()
}

/// Between GDA94 and GDA2020, the zeros that tie each to WGS84 say nothing of the metre and a half between them.
fn direct_despite_zeros(source: &Crs, target: &Crs) -> Vec<Operation> {
    let is_free = |crs: &Crs| !is_wgs84(crs) && !states_a_shift(crs);
    let has_zeros = states_only_nearness(source) || states_only_nearness(target);
    match (Frame::of(source), Frame::of(target)) {
        (Some(one), Some(other)) if has_zeros && is_free(source) && is_free(target) => {
            registered::direct(one, other)
        }
        _ => Vec::new(),
    }
}

/// In no order. The two are not on one datum.
pub(super) fn all(source: &Crs, target: &Crs) -> Result<Vec<Operation>, Error> {
    // Nothing tells a bare ellipsoid from a datum near WGS84, so no operation between the two can be meant.
    for (bare, other) in [(source, target), (target, source)] {
        let is_other_near = other.datum.shift == Shift::Small || is_bare_gps(other);
        if is_bare_gps(bare) && bare.datum.stated.is_none() && is_other_near && !states_a_shift(other) {
            return Ok(vec![taken_for_wgs84(bare)]);
        }
    }
    let direct = direct_despite_zeros(source, target);
    if has_usable(&direct) {
        return Ok(direct);
    }
    let (sources, targets) = (anchors(source, false)?, anchors(target, true)?);
    Ok(sources.iter().flat_map(|source| targets.iter().flat_map(|target| joined(source, target))).collect())
}
