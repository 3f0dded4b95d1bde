//! Holds what a stored fit says of itself against its other fields, the proof and the registry.

use tm_crs::{System, Transformation};
use tm_fit::Budget;
use tm_fit::stored::Findings;
use tm_generator::emit::fit_file::{FitFile, Numbers};
use tm_model::{Route, length};

use super::document;
use crate::error::Error;
use crate::text::quoted;

/// What was found of the fields beside the bounds.
#[derive(Default)]
pub(super) struct Labels {
    /// A sentence for each that is false.
    pub(super) faults: Vec<String>,
    /// The names of those that nothing vouches for.
    pub(super) unchecked: Vec<String>,
}

impl Labels {
    pub(super) fn of(file: &FitFile, findings: &Findings) -> Result<Self, Error> {
        let mut labels = Self::default();
        labels.check_operation(file)?;
        labels.check_region(file, findings);
        labels.check_arithmetic(file);
        labels.check_budget(file, findings)?;
        labels.check_command(file);
        let prose = [
            ("notes", file.notes.is_some()),
            ("cost", file.cost.is_some()),
            ("conventions", file.conventions.is_some()),
        ];
        for (field, is_given) in prose {
            if is_given {
                labels.unchecked.push(field.to_owned());
            }
        }
        labels.unchecked.extend(file.others.keys().cloned());
        // Each direction has this count, which goes with the cost.
        labels.unchecked.push("terms".to_owned());
        Ok(labels)
    }

    fn require(&mut self, holds: bool, field: &str, cause: &str) {
        if !holds {
            self.faults.push(format!("`{field}` {cause}"));
        }
    }

    fn check_operation(&mut self, file: &FitFile) -> Result<(), Error> {
        const FIELDS: [&str; 4] = ["shift", "legs", "operation", "operation_accuracy_m"];
        let Some(from) = &file.from else {
            let given = [
                file.shift.is_some(),
                file.legs.is_some(),
                file.operation.is_some(),
                file.operation_accuracy_m.is_some(),
            ];
            for (field, is_given) in FIELDS.into_iter().zip(given) {
                self.require(!is_given, field, "has no place without `from`");
            }
            return Ok(());
        };
        let (source, target) = (document::system(from)?, document::system(&file.crs)?);
        let mut stated = Route::new(source.start(), document::steps(file)?);
        stated.shift = file.shift.clone().flatten();
        stated.operation = file.operation.clone().flatten();
        stated.accuracy = file.operation_accuracy_m.flatten();

        // A system that was read from a file is stored as a PROJ string, which may not name its datum.
        let are_registered = [&source, &target].map(System::code).iter().all(Option::is_some);
        let known =
            match Transformation::of_stored_fit(source, target, &stated).and_then(|known| known.route()) {
                Ok(known) => known,
                Err(error) if are_registered => {
                    self.require(false, "shift", &format!("does not lead from `from` to `crs`: {error}"));
                    return Ok(());
                }
                Err(_) => {
                    self.unchecked.extend(FIELDS.map(str::to_owned));
                    return Ok(());
                }
            };
        let cause =
            format!("is not that of {}", known.operation.as_deref().unwrap_or("two systems on one datum"));
        self.require(stated.legs == known.legs, "legs", &cause);
        self.require(stated.shift == known.shift, "shift", &cause);
        self.require(stated.accuracy == known.accuracy, "operation_accuracy_m", &cause);
        // The name of a shift that is not in the registry holds the names of the systems, which are not stored.
        let is_named_by_the_registry = known.shift.as_ref().is_some_and(|shift| shift.starts_with("EPSG"));
        if are_registered || is_named_by_the_registry {
            self.require(stated.operation == known.operation, "operation", &cause);
        } else if stated.operation != known.operation {
            self.unchecked.push("operation".to_owned());
        }
        Ok(())
    }

    fn check_region(&mut self, file: &FitFile, findings: &Findings) {
        let agree =
            file.longitudes.iter().zip(findings.longitudes).all(|(stated, own)| (stated - own).abs() < 1e-12);
        self.require(agree, "longitudes", "are not those of `bounds`");
        if let Some([lon, lat]) = findings.uncovered {
            self.require(false, "bounds", &format!("hold lon {lon}, lat {lat}, which is beyond a `reach`"));
        }
    }

    fn check_arithmetic(&mut self, file: &FitFile) {
        let is_integer = file.float == Numbers::Integer;
        let needs_version_2 = is_integer || file.from.is_some();
        let is_misread = needs_version_2 && file.format_version == 1;
        self.require(!is_misread, "format_version", "is 1, which has no shifts and no integers");
        if let Some(unit) = &file.length_unit {
            self.require(is_integer && unit == "millimetre", "length_unit", "is not that of `float`");
        }
        let has_stray_errors = file.factor_errors.is_some() && file.factors.is_none();
        self.require(!has_stray_errors, "factor_errors", "has no place without `factors`");
        self.require(file.error_m <= file.tolerance_m * (1.0 + 1e-12), "tolerance_m", "is below `error_m`");
    }

    fn check_budget(&mut self, file: &FitFile, findings: &Findings) -> Result<(), Error> {
        let Some(stated) = &file.budget_m else { return Ok(()) };
        let line = |name: &str| document::number(stated, "budget_m", name);
        let metres: Vec<f64> =
            Budget::default().lines().iter().map(|(name, _)| line(name)).collect::<Result<_, _>>()?;
        let rounding = line("rounding_up")?;
        let error = file.error_m;
        let miss = metres.iter().sum::<f64>() + rounding - error;
        // Each line is rounded up in its sixth digit, which may take the sum past a bound that had no room left.
        let is_sum = if rounding == 0.0 {
            (0.0..=1e-5 * error).contains(&miss)
        } else {
            miss.abs() <= 1e-14 * error + 2e-18
        };
        let has_no_other_line = stated.len() == metres.len() + 1;
        self.require(
            is_sum && rounding >= 0.0 && has_no_other_line,
            "budget_m",
            "does not add up to `error_m`",
        );
        // The proof may cut its boxes a little differently on another platform.
        let is_stated = |budget: &Budget| {
            let is_close = |(stated, (_, proved)): (&f64, (&str, f64))| {
                (stated - proved).abs() <= (0.5 * proved).min(0.01 * error) + 1e-100
            };
            metres.iter().zip(budget.lines()).all(is_close)
        };
        let is_proved =
            findings.outputs[..2].iter().filter_map(|output| output.budget.as_ref()).any(is_stated);
        self.require(is_proved, "budget_m", "is not the budget that the proof finds");
        Ok(())
    }

    /// The command must ask for the fit that the other fields describe.
    fn check_command(&mut self, file: &FitFile) {
        let Some(command) = &file.command else { return };
        let words = shlex::split(command).unwrap_or_default();
        let has = |flag: &str| words.iter().any(|word| word == flag);
        let value = |flag: &str| {
            let joined = words.iter().find_map(|word| word.strip_prefix(flag)?.strip_prefix('='));
            joined.or_else(|| Some(words.get(words.iter().position(|word| word == flag)? + 1)?.as_str()))
        };
        let cause = |flag: &str| format!("is not the {flag} of `command`");
        let definitions = [
            ("crs", "--crs", Some(file.crs.as_str())),
            ("from", "--from", file.from.as_deref()),
            ("shift", "--shift", file.shift.as_ref().and_then(Option::as_deref)),
        ];
        for (field, flag, stated) in definitions {
            let agree = match (stated, value(flag)) {
                (Some(stated), Some(word)) => is_spelt(stated, word),
                (None, Some("none")) => field == "shift" && file.from.is_none(),
                (stated, word) => stated == word,
            };
            self.require(agree, field, &cause(flag));
        }
        let bounds =
            value("--bounds").and_then(|sides| sides.split(',').map(|side| side.parse().ok()).collect());
        self.require(bounds == Some(file.bounds.to_vec()), "bounds", &cause("--bounds"));
        let asked = value("--tolerance").map(length::parse);
        let agree = matches!(asked, Some(Ok(metres)) if (metres / file.tolerance_m - 1.0).abs() < 1e-12);
        self.require(agree, "tolerance_m", &cause("--tolerance"));
        let float = match value("--float") {
            _ if has("--integer") => Some(Numbers::Integer),
            None | Some("f64") => Some(Numbers::F64),
            Some("f32") => Some(Numbers::F32),
            Some(_) => None,
        };
        self.require(Some(file.float) == float, "float", &cause("arithmetic"));
        self.require(file.factors.is_some() == has("--factors"), "factors", &cause("--factors"));
    }

    /// As a line of the report; empty if there are none.
    pub(super) fn unchecked_line(&self) -> String {
        if self.unchecked.is_empty() {
            return String::new();
        }
        format!(
            "\nNot checked: {}.\n",
            Vec::from_iter(self.unchecked.iter().map(|key| quoted(key))).join(", ")
        )
    }
}

/// A command has `_` for each character that is not safe in a comment or a shell.
fn is_spelt(stated: &str, word: &str) -> bool {
    stated.chars().count() == word.chars().count()
        && stated
            .chars()
            .zip(word.chars())
            .all(|(own, spelt)| own == spelt || (spelt == '_' && !own.is_ascii_alphanumeric()))
}
