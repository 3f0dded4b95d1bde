//! Proves a stored fit again, from the format `tm-fit`.

mod document;
mod labels;

use document::{GRID, malformed, missing};
use labels::Labels;
use serde_json::{Map, Value, json};
use tm_fit::stored::{Finding, Findings};
use tm_fit::{Arithmetic, Budget, Options};
use tm_generator::emit::fit_file::{FitFile, Numbers};
use tm_model::{Error, Refusal, Route, Start, length};

use crate::answer::Answer;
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

    fn witness(&self) -> Option<(Map<String, Value>, f64)> {
        let finding = self.finding;
        if finding.worst_error <= self.stated {
            return None;
        }
        Some((
            self.inputs
                .iter()
                .zip(finding.worst_input)
                .map(|(name, value)| ((*name).to_owned(), json!(value)))
                .collect(),
            finding.worst_error,
        ))
    }

    fn fault(&self) -> Option<String> {
        let [stated, name] = [length::format(self.stated, 6), self.name.to_owned()];
        Some(match (self.proved(), self.witness()) {
            (Some(proved), _) if proved <= self.stated => return None,
            (_, Some((point, error))) => {
                let point =
                    Vec::from_iter(point.iter().map(|(name, value)| format!("{name} {value}"))).join(", ");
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

fn claims(file: &FitFile) -> Result<(Vec<Claim>, Findings), Refusal> {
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
    let findings =
        stored.prove(crs.grid(), &options, file.tolerance_m).map_err(|refusal| malformed(refusal.error))?;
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
    let mut report = json!({
        "format": "tm-proof",
        "format_version": 1,
        "answer": verdict,
        "proved": is_proved,
        "error_m": claims[0].stated,
        "reverse_error_m": claims[1].stated,
        "proved_m": both.map(|(forward, reverse)| forward.max(reverse)),
        "false_fields": labels.faults,
        "not_checked": labels.unchecked,
    });
    for (claim, key) in claims.iter().zip(["forward", "reverse", "factors"]) {
        let lines = claim.finding.budget.map(|budget| {
            let rounding = (claim.rounding > 0.0).then_some(("whole_angles", claim.rounding));
            let lines = budget.lines().into_iter().chain(rounding);
            Map::from_iter(lines.map(|(name, metres)| (name.to_owned(), json!(metres))))
        });
        let worst = claim.witness().map(|(point, error)| json!({"input": point, "error_m": error}));
        report[key] = json!({"proved_m": claim.proved(), "budget_m": lines, "counterexample": worst});
    }
    format!("{report:#}\n")
}

/// The answer has a failure unless every bound that the file states is proved, and its other fields agree.
pub fn answer(contents: &str, as_json: bool) -> Result<Answer, Refusal> {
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
        failure: fault.map(|fault| Error::Unreachable(format!("the file is not proved: {fault}")).into()),
    })
}
