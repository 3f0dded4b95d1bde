//! What each list of the page offers, under names that a person would use.

use std::collections::BTreeMap;

use serde::Serialize;
use tm_generator::emit::{Convention, FitFormat, Format};
use tm_jobs::annex::AnnexFormat;
use tm_model::Ellipsoid;
use tm_series::{Latitude, SeriesName};

/// The ellipsoid whose radius and flattening are typed.
pub(crate) const TYPED: &str = "typed";
/// The series of the projection, which the command takes by default.
pub(crate) const KRUEGER: &str = "krueger";

#[derive(Serialize)]
pub(crate) struct Choice {
    value: String,
    label: String,
    /// Empty where the list has no groups.
    group: String,
}

fn group<V: Into<String>, L: Into<String>>(
    title: &str,
    choices: impl IntoIterator<Item = (V, L)>,
) -> Vec<Choice> {
    let choice =
        |(value, label): (V, L)| Choice { value: value.into(), label: label.into(), group: title.to_owned() };
    choices.into_iter().map(choice).collect()
}

fn capitalised(words: &str) -> String {
    let mut letters = words.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

fn projection() -> Vec<Choice> {
    group(
        "Transverse Mercator",
        [
            (KRUEGER, "Krüger’s series: the radius, α and β"),
            ("alpha", "Forward series, α"),
            ("beta", "Reverse series, β"),
            ("radius", "Rectifying radius"),
        ],
    )
}

fn meridian() -> Vec<Choice> {
    group("Along the meridian", [("meridian-arc", "Meridian arc"), ("footpoint", "Footpoint latitude")])
}

fn latitudes() -> Vec<Choice> {
    let from = |from: &Latitude| {
        let to = |&to: &Latitude| {
            (SeriesName::Conversion { from: *from, to }.to_string(), capitalised(&format!("{from} to {to}")))
        };
        group(&format!("From the {from} latitude"), Latitude::ALL.iter().filter(|to| *to != from).map(to))
    };
    Latitude::ALL.iter().flat_map(from).collect()
}

fn powers() -> Vec<Choice> {
    let one = |name: SeriesName| {
        let value = name.to_string();
        let label =
            format!("{} in powers", capitalised(&value.trim_start_matches("powers-").replace('-', " ")));
        (value, label)
    };
    let all = ("longitude-powers".to_owned(), "All eight series of Thomas, Redfearn and Snyder".to_owned());
    group("Powers of longitude", [all].into_iter().chain(SeriesName::longitude_powers().into_iter().map(one)))
}

fn geodesics() -> Vec<Choice> {
    let one = |name: SeriesName| (name.to_string(), Convention::default().notation(name).heading.unicode);
    let all = ("geodesic".to_owned(), "All eight geodesic series".to_owned());
    let mut choices =
        group("Geodesics", [all].into_iter().chain(SeriesName::geodesics().into_iter().map(one)));
    choices.extend(group("Areas", SeriesName::AREAS.map(one)));
    choices
}

fn format_label(name: &str) -> String {
    match name {
        "text" => "Plain text".to_owned(),
        "latex" => "LaTeX".to_owned(),
        "cas" => "Maxima or SymPy".to_owned(),
        "c" => "C and C++".to_owned(),
        "javascript" => "JavaScript".to_owned(),
        "csv" | "json" | "html" | "sql" | "glsl" | "wgsl" => name.to_uppercase(),
        _ => capitalised(name),
    }
}

fn formats(title: &str, names: impl IntoIterator<Item = &'static str>) -> Vec<Choice> {
    group(title, names.into_iter().map(|name| (name, format_label(name))))
}

fn table_formats() -> Vec<Choice> {
    let (languages, tables): (Vec<Format>, Vec<Format>) =
        Format::all().partition(|format| format.is_source());
    let mut choices = formats("Tables", tables.into_iter().map(Format::name));
    choices.extend(formats("Source code", languages.into_iter().map(Format::name)));
    choices
}

fn ellipsoids() -> Vec<Choice> {
    let named = Ellipsoid::named().filter_map(|ellipsoid| ellipsoid.name()).map(|name| (name, name));
    group("", named.chain([(TYPED, "Another one…")]))
}

/// By the name of each field.
pub(crate) fn all() -> BTreeMap<&'static str, Vec<Choice>> {
    let joined = |groups: Vec<Vec<Choice>>| groups.into_iter().flatten().collect();
    let conventions =
        Convention::all().map(|convention| (convention.to_string(), convention.source().unicode));
    BTreeMap::from([
        ("series", joined(vec![projection(), meridian(), geodesics(), powers(), latitudes()])),
        ("for", joined(vec![group("", [(KRUEGER, "The projection")]), meridian(), latitudes()])),
        (
            "variable",
            group(
                "",
                [
                    ("n", "n, third flattening"),
                    ("e2", "e², squared eccentricity"),
                    ("ep2", "e′², the second one"),
                    ("f", "f, flattening"),
                ],
            ),
        ),
        (
            "numbers",
            group(
                "",
                [
                    ("fractions", "Exact fractions"),
                    ("numerators", "Numerators over one denominator"),
                    ("decimals", "Decimals for an ellipsoid"),
                    ("converged", "Decimals of the infinite series"),
                ],
            ),
        ),
        ("convention", group("", conventions.map(|(value, label)| (value, capitalised(&label))))),
        ("ellipsoid", ellipsoids()),
        ("format", table_formats()),
        ("float", group("", [("f64", "Double"), ("long-double", "Long double"), ("f128", "Quadruple")])),
        (
            "region",
            group(
                "",
                [
                    ("distance", "A distance from the meridian"),
                    ("box", "A box"),
                    ("grid", "A grid’s area of use"),
                ],
            ),
        ),
        ("datum", group("", [("gps", "From GPS (WGS 84)"), ("own", "On the grid’s own datum")])),
        ("language", formats("", FitFormat::all().map(FitFormat::name))),
        (
            "arithmetic",
            group(
                "",
                [
                    ("usual", "The language’s usual one"),
                    ("single", "Single precision"),
                    ("integer", "Integers"),
                ],
            ),
        ),
        ("markup", formats("", AnnexFormat::ALL.map(AnnexFormat::name))),
    ])
}

pub(crate) fn offers(field: &str, value: &str) -> bool {
    all().get(field).is_some_and(|choices| choices.iter().any(|choice| choice.value == value))
}
