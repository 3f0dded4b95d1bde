//! The list of commands. Help, shell completions and the manual page all come from it.

mod advise;
mod annex;
mod answer;
mod audit;
mod body;
mod fit;
mod generate;
mod plot;
mod project;
mod prove;
mod shifts;
mod table;
mod testset;
mod verify;

use std::sync::LazyLock;

use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;
use clap_mangen::Man;

use crate::io::failure::Outcome;
use crate::io::output;

/// The transverse Mercator projection to a few nanometres, and its series in exact fractions
#[derive(Parser)]
#[command(name = "tmerc", version, long_version = long_version(), propagate_version = true, max_term_width = 100)]
#[command(after_help = "Exit status: 0 on success, 1 on bad data or a failed check, 2 on bad usage.

Examples:
  tmerc table --order 8
  tmerc project --crs utm --input-string '52.5 13.4'")]
pub struct Tmerc {
    #[command(subcommand)]
    command: Command,
}

fn long_version() -> &'static str {
    static TEXT: LazyLock<String> =
        LazyLock::new(|| format!("{}\n\n{}", env!("CARGO_PKG_VERSION"), tm_crs::EPSG_NOTICE.trim_end()));
    &TEXT
}

#[derive(Subcommand)]
enum Command {
    Table(table::TableCommand),
    Annex(annex::AnnexCommand),
    Generate(generate::GenerateCommand),
    Advise(advise::AdviseCommand),
    Fit(fit::FitCommand),
    Prove(prove::ProveCommand),
    Project(project::ProjectCommand),
    Shifts(shifts::ShiftsCommand),
    Testset(testset::TestsetCommand),
    Verify(verify::VerifyCommand),
    Audit(audit::AuditCommand),
    Plot(plot::PlotCommand),
    /// Print a shell's completion script
    #[command(after_help = "Example:\n  tmerc completions bash > tmerc.bash")]
    Completions {
        /// The shell
        shell: Shell,
    },
    /// Print the manual page, as roff
    #[command(after_help = "Example:\n  tmerc man > tmerc.1")]
    Man,
}

impl Tmerc {
    pub fn run(self) -> Outcome {
        match self.command {
            Command::Table(arguments) => arguments.run(),
            Command::Annex(arguments) => arguments.run(),
            Command::Generate(arguments) => arguments.run(),
            Command::Advise(arguments) => arguments.run(),
            Command::Fit(arguments) => arguments.run(),
            Command::Project(arguments) => arguments.run(),
            Command::Prove(arguments) => arguments.run(),
            Command::Shifts(arguments) => arguments.run(),
            Command::Testset(arguments) => arguments.run(),
            Command::Verify(arguments) => arguments.run(),
            Command::Audit(arguments) => arguments.run(),
            Command::Plot(arguments) => arguments.run(),
            Command::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Self::command(), "tmerc", &mut script);
                output::print(script)
            }
            Command::Man => output::print(manual_page()?),
        }
    }
}

/// One page, with a section for each command.
fn manual_page() -> std::io::Result<Vec<u8>> {
    let mut tmerc = Tmerc::command().disable_help_subcommand(true);
    tmerc.build();
    let (mut page, top) = (Vec::new(), Man::new(tmerc.clone()));
    top.render_title(&mut page)?;
    top.render_name_section(&mut page)?;
    top.render_synopsis_section(&mut page)?;
    for command in std::iter::once(&tmerc).chain(tmerc.get_subcommands()) {
        let (mut sections, man) = (Vec::new(), Man::new(command.clone()));
        man.render_description_section(&mut sections)?;
        man.render_options_section(&mut sections)?;
        let title = command.get_bin_name().unwrap_or("tmerc").to_uppercase();
        let sections = String::from_utf8_lossy(&sections)
            .replace(".SH DESCRIPTION", &format!(".SH \"{title}\""))
            .replace(".SH OPTIONS", ".SS Options");
        let examples = command.get_after_help().map(ToString::to_string).unwrap_or_default();
        let examples = examples.replace('\\', r"\e").replace('-', r"\-").replace('\'', r"\(aq");
        page.extend(format!("{sections}.PP\n.nf\n{examples}\n.fi\n").bytes());
    }
    page.extend(format!(".SH NOTICE\n{}", tm_crs::EPSG_NOTICE).bytes());
    Ok(page)
}
