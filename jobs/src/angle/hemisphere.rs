//! The points of the compass, as letters and as words.

use tm_crs::sexagesimal::{Axis, Hemisphere};

/// North, south, east and west. `O` is in none: it is east in German, and west in French and Spanish.
const WORDS: [&[&str]; 4] = [
    &[
        "n",
        "north",
        "northern",
        "nord",
        "norte",
        "noord",
        "norr",
        "с",
        "сш",
        "север",
        "北",
        "北緯",
        "北纬",
        "북",
        "북위",
    ],
    &[
        "s", "south", "southern", "sud", "süd", "sur", "sul", "zuid", "syd", "ю", "юш", "юг", "南", "南緯",
        "南纬", "남", "남위",
    ],
    &[
        "e",
        "east",
        "eastern",
        "est",
        "este",
        "leste",
        "ost",
        "oost",
        "в",
        "вд",
        "восток",
        "東",
        "东",
        "東経",
        "东经",
        "東經",
        "동",
        "동경",
    ],
    &[
        "w",
        "west",
        "western",
        "ouest",
        "oeste",
        "ovest",
        "з",
        "зд",
        "запад",
        "西",
        "西経",
        "西经",
        "西經",
        "서",
        "서경",
    ],
];

/// The hemisphere that a letter or a word names.
pub fn hemisphere(word: &str) -> Option<Hemisphere> {
    let word = word.trim_start_matches('°').trim().to_lowercase().replace(['.', ' '], "");
    let place = WORDS.iter().position(|words| words.contains(&word.as_str()))?;
    Some(Hemisphere {
        axis: if place < 2 { Axis::Latitude } else { Axis::Longitude },
        negative: place % 2 == 1,
    })
}
