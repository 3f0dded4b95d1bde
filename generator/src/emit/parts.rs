//! The pieces that templates share, each a file in `templates/parts/`.

macro_rules! parts {
    ($($name:literal),*) => { &[$(($name, include_str!(concat!("templates/parts/", $name, ".txt")))),*] };
}

const PARTS: &[(&str, &str)] = parts![
    "c-double",
    "c-once",
    "decimals",
    "fit-header",
    "fortran-locals",
    "header",
    "js-parameters",
    "latex-equations",
    "lines",
    "mathml",
    "numerators-header",
    "powers-notes"
];

/// A part that is not there names a field that is not there, which is an error.
pub(super) fn named(wanted: &str) -> &'static str {
    PARTS.iter().find(|(name, _)| *name == wanted).map_or("«a part that is missing»", |(_, text)| text)
}

/// Readies a template that uses them.
pub(super) fn prepare(source: &str) -> String {
    super::template::prepare(source, &named)
}
