//! `tmerc shifts`.

use clap::Args;
use tm_crs::{Method, Operation, ShiftSettings, System, Transformation};

use super::answer::CRS_HELP;
use crate::io::failure::{Failure, Outcome};
use crate::io::output;

/// List the datum shifts between two systems
///
/// Each line begins with what to give to --shift. Those that cover most of the systems' area come first. Without
/// --shift, each point gets the most accurate one whose area holds it.
#[derive(Args)]
#[command(after_help = "Example:\n  tmerc shifts --from EPSG:4326 --crs EPSG:27700")]
pub struct ShiftsCommand {
    /// The system that positions are in
    #[arg(long, value_name = "DEFINITION")]
    from: String,
    #[arg(long, value_name = "DEFINITION", help = CRS_HELP)]
    crs: String,
}

fn cells(operation: &Operation) -> [String; 3] {
    let remarks = [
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

impl ShiftsCommand {
    pub fn run(self) -> Outcome {
        let (from, to) = (System::load(&self.from)?, System::load(&self.crs)?);
        let all =
            Transformation::operations(&from, &to).map_err(|error| error.without_setting("shift", None))?;
        match Transformation::new(from.clone(), to.clone(), ShiftSettings { shift: None, as_given: true }) {
            // This command takes no shift, so it cannot offer one.
            Err(error) if all.is_empty() => return Err(Failure::from(error.without_setting("shift", None))),
            Ok(usual) if usual.operation().is_none() && usual.atlas().is_none() => {
                let (from, to) = (from.label(), to.label());
                return output::print(format!("{from} and {to} are on one datum, and need no shift.\n"));
            }
            _ => {}
        }
        let rows: Vec<[String; 3]> = all.iter().map(cells).collect();
        let [first, second] =
            [0, 1].map(|column| rows.iter().map(|row| row[column].len()).max().unwrap_or(0));
        output::print(
            rows.iter()
                .map(|[choice, accuracy, words]| format!("{choice:<first$}  {accuracy:>second$}  {words}\n"))
                .collect::<String>(),
        )
    }
}
