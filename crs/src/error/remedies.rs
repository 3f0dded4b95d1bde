//! What would help, for each error that a setting can mend.

use tm_model::Remedy;

use super::Error;

pub(crate) fn on_own_datum() -> Remedy {
    Remedy::Setting("if they are on the grid's own datum, say so", "shift", "none".to_owned())
}

pub(super) fn of(error: &Error) -> Vec<Remedy> {
    let from_gps = |help| Remedy::Setting(help, "from", "EPSG:4326".to_owned());
    let as_given = |help| Remedy::Setting(help, "as-given", String::new());
    let shift = |help, value: &str| Remedy::Setting(help, "shift", value.to_owned());
    let any_shift = |help| Remedy::Settings(help, &["shift"]);
    match error {
        Error::Within { error, .. } => of(error),
        Error::WithRemedies { remedies, .. } => remedies.clone(),
        Error::ShiftWithoutSource(_) => vec![from_gps("for GPS positions, name WGS84"), on_own_datum()],
        Error::DatumNotStated { .. } => vec![from_gps("if they are from GPS, shift them"), on_own_datum()],
        Error::SwappedBounds { bounds, .. } => {
            let swapped =
                format!("[{}, {}, {}, {}]", bounds.south(), bounds.west(), bounds.north(), bounds.east());
            vec![
                Remedy::Setting("they run west, south, east, north", "bounds", swapped),
                as_given("or take them as they are"),
            ]
        }
        Error::NoAreaOfUse { .. } => {
            vec![Remedy::Settings("give its west, south, east and north with", &["bounds"])]
        }
        Error::NeedsGridFile { file, .. } => vec![shift("get it, and name it", file)],
        Error::NoShiftKnown(_) => vec![
            any_shift("give one as a code, as numbers or as a grid file, with"),
            shift("or say that none is wanted", "none"),
        ],
        Error::RotationSigns { .. } => {
            vec![Remedy::Advice("reverse the three signs"), as_given("or take the numbers as they are")]
        }
        Error::UnusableShift { .. } => vec![any_shift("name the file or another shift with")],
        Error::Uncovered { nearest: Some(nearest) } => {
            vec![shift("to use one beyond its area, name it", nearest)]
        }
        Error::Uncovered { nearest: None } => vec![any_shift("name one with")],
        Error::Disputed { .. } => vec![any_shift("name the one that is meant with")],
        Error::NoShiftForAll { best, .. } => {
            let mut remedies = vec![Remedy::Settings("stay within one of them with", &["bounds"])];
            remedies.extend(best.as_deref().map(|best| shift("or name one for the whole region", best)));
            remedies
        }
        _ => Vec::new(),
    }
}
