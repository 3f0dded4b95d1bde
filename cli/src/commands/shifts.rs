//! `tmerc shifts`.

use clap::Args;
use tm_crs::{Method, Operation, Passage, System};

use super::answer::CRS_HELP;
use crate::io::failure::{Failure, Outcome};
use crate::io::output;

/// List the datum shifts between two systems, with the default first
///
/// Each line begins with what to give to --shift.
#[derive(Args)]
#[command(after_help = "Example:\n  tmerc shifts --from EPSG:4326 --crs EPSG:27700")]
pub struct Arguments {
    /// The system that positions are in
    #[arg(long, value_name = "DEFINITION")]
    from: String,
    #[arg(long, value_name = "DEFINITION", help = CRS_HELP)]
    crs: String,
}

fn cells(operation: &Operation, is_default: bool) -> [String; 3] {
    let remarks = [
        is_default.then(|| "the default".to_owned()),
        operation.is_outdated.then(|| "replaced by EPSG".to_owned()),
        if let Method::NeedsFile(name) = &operation.method {
            Some(format!("needs --shift {name}"))
        } else {
            None
        },
    ];
    let area = operation
        .region
        .map(|region| format!("; {} ({})", operation.area, region.in_words()))
        .unwrap_or_default();
    [
        operation.argument.clone().unwrap_or("(stated)".to_owned()),
        operation.accuracy.map_or("? m".to_owned(), |metres| format!("{metres} m")),
        remarks
            .into_iter()
            .flatten()
            .fold(format!("{}{area}", operation.name), |line, remark| format!("{line}; {remark}")),
    ]
}

impl Arguments {
    pub fn run(self) -> Outcome {
        let (from, to) = (System::load(&self.from)?, System::load(&self.crs)?);
        let (all, usual) = (Passage::operations(&from, &to), Passage::new(from.clone(), to.clone(), None));
        let default = usual.as_ref().ok().and_then(Passage::operation);
        match &usual {
            Err(error) if all.is_empty() => return Err(Failure::from(error.clone())),
            Ok(_) if default.is_none() => {
                return output::print(format!(
                    "{} and {} are on one datum, and need no shift.\n",
                    from.label(),
                    to.label()
                ));
            }
            _ => {}
        }
        let rows: Vec<[String; 3]> =
            all.iter().map(|operation| cells(operation, default == Some(operation))).collect();
        let [first, second] =
            [0, 1].map(|column| rows.iter().map(|row| row[column].len()).max().unwrap_or(0));
        output::print(
            rows.iter()
                .map(|[choice, accuracy, words]| format!("{choice:<first$}  {accuracy:>second$}  {words}\n"))
                .collect::<String>(),
        )
    }
}
