//! A shift that the user names.

use std::path::Path;
use std::sync::Arc;

use tm_generator::{Leg, number};

use super::ntv2::{End, Ntv2};
use super::operation::{Method, Operation};
#[cfg(feature = "epsg")]
use super::registered;
use crate::datum::{Shift, WGS84, helmert};
use crate::error::{Error, quoted, refuse};
use crate::known::has_axes;
use crate::system::Crs;

pub(super) fn is_file(text: &str) -> bool {
    Path::new(text).extension().is_some_and(|end| end.eq_ignore_ascii_case("gsb"))
}

/// Whether it is `none`, codes or numbers.
pub(super) fn needs_no_file(text: &str) -> bool {
    let is_number = |word: &str| number::parse(word.trim_start_matches("EPSG:")).is_ok();
    text == "none" || (text.split([',', '+']).all(is_number) && !Path::new(text).is_file())
}

pub(super) fn read(text: &str, from: &Crs, to: &Crs) -> Result<Operation, Error> {
    let lower = text.to_ascii_lowercase();
    let words = || {
        lower
            .trim_start_matches("+towgs84=")
            .split(|c: char| c == ',' || c.is_whitespace())
            .filter(|word| !word.is_empty())
    };
    let numbers: Option<Vec<f64>> =
        words().map(|word| number::parse(word).ok().map(|value| number::to_f64(&value))).collect();
    let code = |word: &str| word.trim().trim_start_matches("epsg:").trim_start_matches(':').parse().ok();
    let codes: Option<Vec<u32>> = lower.split(['+', ',']).map(code).collect();
    match (numbers, codes) {
        _ if lower == "none" => Ok(Operation::unregistered(
            "no datum shift".to_owned(),
            Method::Geocentric(Vec::new()),
            Some(lower),
        )),
        _ if is_file(text) => by_file(text, from, to),
        (Some(numbers), _) if [3, 7].contains(&numbers.len()) => by_numbers(&numbers, from, to),
        (_, Some(codes)) if codes.len() == 1 || (codes.len() == 2 && lower.starts_with("epsg")) => {
            by_codes(&codes, from, to)
        }
        _ if Path::new(text).is_file() => by_file(text, from, to),
        _ => refuse(format!(
            "{} is not a shift; give EPSG:code, 3 or 7 numbers with commas between them, a .gsb file, or none",
            quoted(text)
        )),
    }
}

#[cfg(feature = "epsg")]
use registered::by_codes;

#[cfg(not(feature = "epsg"))]
fn by_codes(_: &[u32], _: &Crs, _: &Crs) -> Result<Operation, Error> {
    refuse("EPSG codes need the feature `epsg`; turn it on, or give the shift's numbers")
}

/// They lead to the side that is WGS84, or else to the one that is close to it.
fn by_numbers(numbers: &[f64], from: &Crs, to: &Crs) -> Result<Operation, Error> {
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
    let inverted = match closeness(from, to).cmp(&closeness(to, from)) {
        std::cmp::Ordering::Equal => {
            return refuse(format!(
                "the numbers of a shift lead from a local datum to WGS84, and that does not tell which way they go between {} and {}; \
                 put +towgs84 in each definition, or give an EPSG code",
                from.label(),
                to.label()
            ));
        }
        order => order.is_gt(),
    };
    let (list, [local, global]) = (
        Vec::from_iter(numbers.iter().map(f64::to_string)).join(","),
        if inverted { [to, from] } else { [from, to] },
    );
    let name = format!("the shift {list} from the datum of {} to that of {}", local.label(), global.label());
    Ok(Operation::unregistered(
        name,
        Method::Geocentric(vec![Leg { helmert: helmert(numbers.iter().copied()), inverted }]),
        Some(list),
    ))
}

/// Whether the name in a header is, or is not, that of a system's datum; `None` where that cannot be told.
fn is_named(end: &End, crs: &Crs) -> Option<bool> {
    #[cfg(feature = "wkt")]
    if let (Some(own), all @ [_, ..]) = (crs.datum.code, &crate::registry::datums::all_named(&end.name)[..]) {
        return Some(all.iter().any(|record| {
            record.twin == own || record.ensemble == Some(own) || crs.datum.ensemble == Some(record.code)
        }));
    }
    crs.datum.name.as_ref().filter(|name| name.eq_ignore_ascii_case(&end.name)).map(|_| true)
}

/// Its direction comes from the ellipsoids in its header, and where those are alike from the names there.
fn by_file(path: &str, from: &Crs, to: &Crs) -> Result<Operation, Error> {
    let (file, name) = (
        Ntv2::from_file(Path::new(path))?,
        Path::new(path).file_name().unwrap_or_default().to_string_lossy(),
    );
    let [start, end] = &file.ends;
    let is_on = |end: &End, crs: &Crs| has_axes(&crs.grid.ellipsoid, end.semi_axes[0], end.semi_axes[1]);
    // A file that leads to a datum near WGS84 serves for WGS84 too, as the registry has it.
    let fits = |[one, other]: [&Crs; 2]| {
        is_on(start, one)
            && is_on(end, other)
            && is_named(start, one) != Some(false)
            && (is_named(end, other) != Some(false) || other.datum.shift == Shift::Small)
    };
    let votes = |[one, other]: [&Crs; 2]| {
        fits([one, other]).then(|| {
            [is_named(start, one), is_named(end, other)].iter().filter(|vote| **vote == Some(true)).count()
        })
    };
    let leads = format!("{} leads from {} to {}", quoted(&name), start.name, end.name);
    #[cfg(feature = "epsg")]
    let known = registered::of_file(&name, from, to)?;
    #[cfg(not(feature = "epsg"))]
    let known: Option<(Operation, bool)> = None;
    let inverted = match (votes([from, to]), votes([to, from]), &known) {
        (None, None, _) => {
            return refuse(format!(
                "{leads}, and those are not the datums of {} and {}",
                from.label(),
                to.label()
            ));
        }
        (forwards, backwards, _) if forwards != backwards => backwards > forwards,
        (.., Some((_, inverted))) => *inverted,
        _ => {
            return refuse(format!(
                "{leads}, and its header does not tell which of {} and {} is which",
                from.label(),
                to.label()
            ));
        }
    };
    let words = format!(
        "the NTv2 file {}, which leads from {} to {}{}",
        quoted(&name),
        start.name,
        end.name,
        if inverted { " and is taken backwards" } else { "" }
    );
    let (method, argument) = (Method::Grid(Arc::new(file), inverted), Some(path.to_owned()));
    Ok(match known.filter(|(_, own)| *own == inverted) {
        Some((known, _)) => Operation { name: format!("{words}: {}", known.name), method, argument, ..known },
        None => Operation::unregistered(words, method, argument),
    })
}
