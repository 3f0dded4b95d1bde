//! A shift that the user names.

use std::cmp::Ordering;
use std::path::Path;
use std::sync::Arc;

use tm_model::{HelmertStep, number};

use super::grid::{End, ShiftGrid};
use super::operation::{Method, Operation};
use super::registered;
use crate::datum::{Shift, WGS84, helmert};
use crate::error::{Error, quoted};
use crate::known::has_axes;
use crate::own_datum::is_none;
use crate::system::Crs;

/// The most operations that one shift may join.
const MAX_STEPS: usize = 3;

enum Spelling {
    None,
    Numbers(Vec<f64>),
    Codes(Vec<u32>),
    File,
    Unknown,
}

fn spelling(text: &str) -> Spelling {
    let (path, lower) = (Path::new(text), text.to_ascii_lowercase());
    let words = lower.trim_start_matches("+towgs84=").split(|c: char| c == ',' || c.is_whitespace());
    let numbers: Option<Vec<f64>> = words
        .filter(|word| !word.is_empty())
        .map(|word| number::parse(word).ok().map(|value| number::to_f64(&value)))
        .collect();
    let code = |word: &str| word.trim().trim_start_matches("epsg:").trim_start_matches(':').parse().ok();
    let codes: Option<Vec<u32>> = lower.split(['+', ',']).map(code).collect();
    match (numbers, codes) {
        _ if is_none(text) => Spelling::None,
        _ if [".gsb", ".tif", ".tiff"].iter().any(|end| lower.ends_with(end)) => Spelling::File,
        (Some(numbers), _) if [3, 7].contains(&numbers.len()) => Spelling::Numbers(numbers),
        (_, Some(codes)) if codes.len() == 1 || (codes.len() <= MAX_STEPS && lower.starts_with("epsg")) => {
            Spelling::Codes(codes)
        }
        _ if path.is_file() => Spelling::File,
        _ => Spelling::Unknown,
    }
}

pub(super) fn names_file(text: &str) -> bool {
    matches!(spelling(text), Spelling::File)
}

pub(super) fn read(text: &str, source: &Crs, target: &Crs) -> Result<Operation, Error> {
    match spelling(text) {
        Spelling::None => Ok(Operation::unregistered(
            "no datum shift".to_owned(),
            Method::UNCHANGED,
            Some("none".to_owned()),
        )),
        Spelling::Numbers(numbers) => by_numbers(&numbers, source, target),
        Spelling::Codes(codes) => registered::by_codes(&codes, source, target),
        Spelling::File => by_file(text, source, target),
        Spelling::Unknown => Err(Error::NotAShift(text.to_owned())),
    }
}

/// A shift that does not say its direction leads to the side that is WGS84, or else to the one that is close to it.
/// This tells whether that is the source. `None` if neither is closer.
fn leads_to_source(source: &Crs, target: &Crs) -> Option<bool> {
    let closeness = |crs: &Crs, other: &Crs| match crs.datum.shift {
        _ if crs.datum.code == Some(WGS84) || crs.datum.ensemble == Some(WGS84) => 3,
        Shift::Small => 2,
        Shift::Irrelevant
            if other.datum.shift == Shift::Large && number::to_f64(crs.grid.ellipsoid.flattening()) > 0.0 =>
        {
            1
        }
        _ => 0,
    };
    match closeness(source, target).cmp(&closeness(target, source)) {
        Ordering::Equal => None,
        order => Some(order.is_gt()),
    }
}

fn by_numbers(numbers: &[f64], source: &Crs, target: &Crs) -> Result<Operation, Error> {
    let Some(inverted) = leads_to_source(source, target) else {
        return Err(Error::NumbersLeadEitherWay(source.and(target)));
    };
    let list = Vec::from_iter(numbers.iter().map(f64::to_string)).join(",");
    let [local, global] = if inverted { [target, source] } else { [source, target] };
    let name = format!("the shift {list} from the datum of {} to that of {}", local.label(), global.label());
    let step = HelmertStep { helmert: helmert(numbers.iter().copied()), inverted };
    Ok(Operation::unregistered(name, Method::Geocentric(vec![step]), Some(list)))
}

/// Whether the datum that a file names is, or is not, that of a system; `None` where that cannot be told.
fn is_named(end: &End, crs: &Crs) -> Option<bool> {
    #[cfg(feature = "wkt")]
    if let Some(own) = crs.datum.code {
        use crate::registry::datums;
        let named = end
            .datum
            .and_then(datums::by_code)
            .map_or_else(|| datums::all_named(&end.name), |record| vec![record]);
        let is_own = |record: &datums::DatumRecord| {
            record.twin == own || record.ensemble == Some(own) || crs.datum.ensemble == Some(record.code)
        };
        if !named.is_empty() {
            return Some(named.iter().any(is_own));
        }
    }
    let has_its_name = crs.datum.name.as_ref().is_some_and(|name| name.eq_ignore_ascii_case(&end.name));
    (has_its_name || (end.datum.is_some() && end.datum == crs.datum.code)).then_some(true)
}

fn has_ellipsoids_of(ends: &[End; 2], one: &Crs, other: &Crs) -> bool {
    ends.iter().zip([one, other]).all(|(end, crs)| {
        end.semi_axes.is_none_or(|[equatorial, polar]| has_axes(&crs.grid.ellipsoid, equatorial, polar))
    })
}

/// How many of a file's two datums are named as those of these systems. `None` if it cannot lead between them so.
fn votes(ends @ [start, end]: &[End; 2], one: &Crs, other: &Crs) -> Option<usize> {
    let names = [is_named(start, one), is_named(end, other)];
    // A file that leads to a datum near WGS84 serves for WGS84 too, as the registry has it.
    let fits = has_ellipsoids_of(ends, one, other)
        && names[0] != Some(false)
        && (names[1] != Some(false) || other.datum.shift == Shift::Small);
    fits.then(|| names.iter().filter(|name| **name == Some(true)).count())
}

/// Its direction comes from the datums in its header, or else from the registry.
fn by_file(path: &str, source: &Crs, target: &Crs) -> Result<Operation, Error> {
    let file = ShiftGrid::from_file(Path::new(path))?;
    let name = Path::new(path).file_name().unwrap_or_default().to_string_lossy();
    let known = registered::of_file(&name, source, target)?;
    let systems = source.and(target);
    let [start, end] = &file.ends;
    let leads = format!("leads from {} to {}", start.label(), end.label());

    let (forwards, backwards) = (votes(&file.ends, source, target), votes(&file.ends, target, source));
    let has_blank_header = file.ends.iter().all(|end| end.semi_axes.is_none());
    // The registry also gives some files to other datums than those in their headers.
    let registered_way = known.iter().map(|(_, inverted)| *inverted).find(|&inverted| {
        let [one, other] = if inverted { [target, source] } else { [source, target] };
        has_ellipsoids_of(&file.ends, one, other)
    });
    let inverted = if forwards != backwards {
        backwards > forwards
    } else if let Some(inverted) = registered_way {
        inverted
    } else if forwards.is_none() {
        return Err(Error::FileOfOtherDatums { file: name.into_owned(), leads, systems });
    } else if has_blank_header && let Some(inverted) = leads_to_source(source, target) {
        inverted
    } else {
        return Err(Error::FileLeadsEitherWay { file: name.into_owned(), leads, systems });
    };

    let way = if inverted { " and is taken backwards" } else { "" };
    let words = format!("the grid file {}, which {leads}{way}", quoted(&name));
    let (method, argument) = (Method::Grid(Arc::new(file), inverted), Some(path.to_owned()));
    Ok(match known.into_iter().find(|(_, own)| *own == inverted) {
        Some((known, _)) => Operation { name: format!("{words}: {}", known.name), method, argument, ..known },
        None => Operation::unregistered(words, method, argument),
    })
}
