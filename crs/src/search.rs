//! Finds grids of the registry by their names.

use crate::registry::systems;

/// Runs of letters and runs of digits, in lower case. So `UTM32N` has the words of `UTM zone 32N`.
fn words(text: &str) -> Vec<String> {
    let characters = Vec::from_iter(text.to_lowercase().chars());
    let runs = characters.chunk_by(|one, next| {
        (one.is_alphabetic() && next.is_alphabetic()) || (one.is_numeric() && next.is_numeric())
    });
    runs.filter(|run| run[0].is_alphanumeric()).map(String::from_iter).collect()
}

/// The code and the name of each grid in use whose name has every word of `text`. The shortest names come first.
///
/// A word of the name may go on, but a number must be whole: `zone 3` does not find zone 33.
pub fn grids_named(text: &str) -> Vec<(u32, &'static str)> {
    let wanted = words(text);
    let is_match = |name: &str| {
        let own = words(name);
        let has = |word: &String| {
            own.iter().any(|own| {
                if word.starts_with(char::is_numeric) { own == word } else { own.starts_with(word) }
            })
        };
        !wanted.is_empty() && wanted.iter().all(has)
    };
    let mut found = Vec::from_iter(systems::grids().filter(|(_, name)| is_match(name)));
    found.sort_by_key(|(_, name)| name.len());
    found
}

#[test]
fn finds_grids_by_parts_of_their_names() {
    let codes = |text: &str| Vec::from_iter(grids_named(text).into_iter().map(|(code, _)| code));
    assert_eq!(codes("british national")[0], 27700);
    assert!(codes("ETRS89 UTM32N").contains(&25832));
    assert!(!codes("WGS 84 zone 3").contains(&32633));
    assert!(codes(" / ").is_empty() && codes("Pseudo-Mercator").is_empty());
}
