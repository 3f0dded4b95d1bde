//! Proves a stored fit again, from the format `tm-fit`.

mod document;
pub mod file;
mod labels;

use document::{GRID, malformed, missing};
use file::{Counterexample, Direction, ProofFile};
use labels::Labels;
use tm_fit::stored::{Finding, Findings};
use tm_fit::{Arithmetic, Budget, Options};
use tm_generator::emit::fit_file::{FitFile, Named, Numbers};
use tm_model::{Route, Start, length};

use crate::answer::Answer;
use crate::error::Error;
use crate::text::columns;

/// In bytes. A fit with the most terms has less than a tenth of this.
pub const MAX_LENGTH: usize = 1 << 20;

/// A pair of polynomials, with the bound that the file states for it in metres.
struct Claim {
    name: &'static str,
    inputs: [&'static str; 2],
    stated: f64,
    finding: Finding,
    /// What the rounding of a result adds to the budget.
    rounding: f64,
}

impl Claim {
    fn proved(&self) -> Option<f64> {
        let total = self.finding.budget?.total();
        Some(if self.rounding == 0.0 { total } else { (total + self.rounding).next_up() })
    }

    fn witness(&self) -> Option<Counterexample> {
        let Finding { worst_input, worst_error, .. } = self.finding;
        let input = self.inputs.into_iter().map(str::to_owned).zip(worst_input).collect();
        (worst_error > self.stated).then_some(Counterexample { input, error_m: worst_error })
    }

    fn direction(&self) -> Direction {
        let lines = |budget: Budget| {
            let mut lines = Named::from_iter(budget.lines().map(|(name, metres)| (name.to_owned(), metres)));
            if self.rounding > 0.0 {
                lines.insert("whole_angles".to_owned(), self.rounding);
            }
            lines
        };
        Direction {
            proved_m: self.proved(),
            budget_m: self.finding.budget.map(lines),
            counterexample: self.witness(),
        }
    }

    fn fault(&self) -> Option<String> {
        let [stated, name] = [length::format(self.stated, 6), self.name.to_owned()];
        Some(match (self.proved(), self.witness()) {
            (Some(proved), _) if proved <= self.stated => return None,
            (_, Some(Counterexample { input: point, error_m: error })) => {
                let point =
                    Vec::from_iter(point.iter().map(|(name, value)| format!("{name} {value:?}"))).join(", ");
                format!(
                    "the {name} is {} off at {point}, and the file states {stated}",
                    length::format(error, 3)
                )
            }
            (Some(proved), _) => format!(
                "the {name} is proved only to {}, and the file states {stated}; no point was found that is worse",
                bound(proved)
            ),
            _ => format!(
                "no bound can be proved for the {name}: it comes too near a singularity, or its steps may overflow"
            ),
        })
    }
}

fn bound(metres: f64) -> String {
    if metres < 1e-100 { "0".to_owned() } else { length::format(length::rounded_up(metres, 3), 3) }
}

fn claims(file: &FitFile) -> Result<(Vec<Claim>, Findings), Error> {
    let mut options = Options::default();
    options.arithmetic = match file.float {
        Numbers::F64 => Arithmetic::Double,
        Numbers::F32 => Arithmetic::Single,
        Numbers::Integer => Arithmetic::Integer,
    };
    if let Some(from) = &file.from {
        options.route = Some(Route::new(document::system(from)?.start(), document::steps(file)?));
    }
    let in_degrees = options.route.as_ref().is_none_or(|route| matches!(route.start, Start::Geographic(_)));
    let start = if in_degrees { ["lon", "lat"] } else { ["from_easting", "from_northing"] };
    let stored = document::stored(file, start)?;
    let factors_error = match (&file.factors, file.factor_errors) {
        (None, _) => 0.0,
        (Some(_), Some(errors)) => Finding::over_a_kilometre([errors.convergence, errors.scale]),
        (Some(_), None) => return Err(missing("factor_errors")),
    };
    let crs = document::system(&file.crs)?.into_grid().map_err(malformed)?;
    let findings = stored.prove(crs.grid(), &options, file.tolerance_m).map_err(malformed)?;
    let rounding = findings.angle_rounding;
    // A fit in integers that has no bound for its reverse states the one before the angles are rounded.
    let reverse_error = file.reverse_error_m.unwrap_or(match rounding {
        0.0 => file.error_m,
        _ => length::rounded_up((file.error_m + rounding) * (1.0 + 1e-9), 3),
    });
    let stated = [
        ("forward", start, file.error_m, 0.0),
        ("reverse", GRID, reverse_error, rounding),
        ("factors over 1 km", start, factors_error, 0.0),
    ];
    let claim =
        |(&finding, (name, inputs, stated, rounding))| Claim { name, inputs, stated, finding, rounding };
    Ok((findings.outputs.iter().zip(stated).map(claim).collect(), findings))
}

fn text(claims: &[Claim], verdict: &str, labels: &Labels) -> String {
    let row = |title: &str, cell: &dyn Fn(&Claim) -> String| {
        Vec::from_iter([format!("{title:<13}")].into_iter().chain(claims.iter().map(cell)))
    };
    let mut rows = vec![row("", &|claim| claim.name.to_owned())];
    for (at, (name, _)) in Budget::default().lines().into_iter().enumerate() {
        rows.push(row(&name.replace('_', "-"), &|claim| {
            claim.finding.budget.map_or("?".to_owned(), |budget| bound(budget.lines()[at].1))
        }));
    }
    if claims.iter().any(|claim| claim.rounding > 0.0) {
        rows.push(row("whole angles", &|claim| bound(claim.rounding)));
    }
    rows.push(row("proved", &|claim| claim.proved().map_or("?".to_owned(), bound)));
    rows.push(row("stated", &|claim| length::format(claim.stated, 3)));
    format!("{verdict}\n\n{}{}", columns(&rows), labels.unchecked_line())
}

fn json(claims: &[Claim], verdict: &str, is_proved: bool, labels: &Labels) -> String {
    let both = claims[0].proved().zip(claims[1].proved());
    crate::text::json(&ProofFile {
        format: "tm-proof".to_owned(),
        format_version: 1,
        answer: verdict.to_owned(),
        proved: is_proved,
        error_m: claims[0].stated,
        reverse_error_m: Some(claims[1].stated),
        proved_m: both.map(|(forward, reverse)| forward.max(reverse)),
        false_fields: labels.faults.clone(),
        not_checked: labels.unchecked.clone(),
        forward: claims[0].direction(),
        reverse: claims[1].direction(),
        factors: claims.get(2).map(Claim::direction),
    })
}

/// The answer has a failure unless every bound that the file states is proved, and its other fields agree.
pub fn answer(contents: &str, as_json: bool) -> Result<Answer, Error> {
    let file = document::read(contents)?;
    let (claims, findings) = claims(&file)?;
    let labels = Labels::of(&file, &findings)?;
    // A point that shows the fault says the most.
    let shown = claims.iter().filter(|claim| claim.witness().is_some());
    let fault = shown.chain(&claims).find_map(Claim::fault).or(labels.faults.first().cloned());
    let [forward, reverse] = [0, 1].map(|direction| length::format(claims[direction].stated, 6));
    let verdict = match &fault {
        Some(fault) => format!("Not proved: {fault}."),
        None if forward == reverse => format!("Proved: every result is within {forward} of the truth."),
        None => format!(
            "Proved: every result is within {forward} of the truth forward, and {reverse} in reverse."
        ),
    };
    Ok(Answer {
        text: if as_json {
            json(&claims, &verdict, fault.is_none(), &labels)
        } else {
            text(&claims, &verdict, &labels)
        },
        notes: Vec::new(),
        failure: fault.map(Error::NotProved),
    })
}
