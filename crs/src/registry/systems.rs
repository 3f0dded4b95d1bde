//! Systems by their codes.
//!
//! Parameters come from the registry's own records. The PROJ strings in circulation are no substitute:
//! they give most systems on Clarke 1880 the wrong flattening, which moves points by decimetres.

use tm_model::{Rational, number};

use super::{Fields, datums, record, records, sides};
use crate::heights::{Surface, Vertical};
use crate::known::exact;

const FILE: &str = include_str!("../../data/systems.txt");

pub(crate) struct RegisteredSystem {
    pub(crate) code: u32,
    /// `grid`, `south`, `geographic`, `geographic3` or `web`.
    pub(crate) kind: &'static str,
    pub(crate) name: &'static str,
    pub(crate) datum: datums::DatumRecord,
    pub(crate) bounds: Option<[f64; 4]>,
    /// Each abbreviation and direction.
    pub(crate) axes: Vec<(&'static str, &'static str)>,
    /// In metres or degrees.
    pub(crate) unit: Rational,
    /// The latitude and the longitude of the origin, the scale, and the false origin in metres.
    pub(crate) parameters: Vec<Rational>,
    pub(crate) vertical: Option<Vertical>,
}

pub(crate) enum SystemRecord {
    System(Box<RegisteredSystem>),
    /// Its name, and what it has in place of our projection.
    Other(&'static str, &'static str),
    Heights(Vertical),
}

fn read(fields: Fields) -> Option<SystemRecord> {
    let [code, kind, name, datum, area, axes, unit, parameters] = fields.all();
    let axis = |axis: &'static str| {
        let direction = ["east", "north", "west", "south"].into_iter().find(|word| word[..1] == axis[..1]);
        (&axis[1..], direction.unwrap_or("other"))
    };
    Some(match kind {
        "compound" => match (by_code(name.parse().ok()?)?, datum.parse().ok().and_then(by_code)) {
            (SystemRecord::System(system), Some(SystemRecord::Heights(vertical))) => {
                SystemRecord::System(Box::new(RegisteredSystem { vertical: Some(vertical), ..*system }))
            }
            (horizontal, _) => horizontal,
        },
        "heights" => {
            let metres = number::to_f64(&exact(unit));
            let metres_up = if axes.starts_with('d') { -metres } else { metres };
            SystemRecord::Heights(Vertical { surface: Surface::named(datum), metres_up })
        }
        "other" => SystemRecord::Other(name, datum),
        _ => SystemRecord::System(Box::new(RegisteredSystem {
            code: code.parse().ok()?,
            kind,
            name,
            datum: datums::by_code(datum.parse().ok()?)?,
            bounds: sides(area),
            axes: axes.split(',').map(axis).collect(),
            unit: exact(unit),
            parameters: parameters.split_terminator(',').map(exact).collect(),
            vertical: (kind == "geographic3")
                .then_some(Vertical { surface: Surface::Ellipsoid, metres_up: 1.0 }),
        })),
    })
}

/// A compound system has the code of its horizontal part.
pub(crate) fn by_code(code: u32) -> Option<SystemRecord> {
    read(record(FILE, code)?)
}

/// The code and the name of each grid in use.
pub(crate) fn grids() -> impl Iterator<Item = (u32, &'static str)> {
    records(FILE).filter_map(|fields| {
        let [code, kind, name, _, _, _, _, _, status] = fields.all();
        let is_grid_in_use = ["grid", "south"].contains(&kind) && status.is_empty();
        if is_grid_in_use { Some((code.parse().ok()?, name)) } else { None }
    })
}

/// The codes of the grids in use that may have this scale, false easting in metres, and meridian from Greenwich.
pub(crate) fn candidates(scale: f64, false_easting: f64, meridian: f64) -> impl Iterator<Item = u32> {
    records(FILE).filter_map(move |fields| {
        let [code, _, _, datum, _, _, _, parameters, status] = fields.all();
        let mut values = parameters
            .split(',')
            .skip(1)
            .map(|text| text.parse().unwrap_or_else(|_| number::to_f64(&exact(text))));
        // The registry numbers the datums with a meridian of their own from 6800.
        let is_on_meridian = (values.next()? - meridian).abs() < 1e-6 || datum >= "6800";
        let is_near = is_on_meridian
            && (values.next()? - scale).abs() < 1e-9
            && (values.next()? - false_easting).abs() < 0.01;
        if is_near && status.is_empty() { code.parse().ok() } else { None }
    })
}
