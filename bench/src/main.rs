//! Prints the tables of `docs/performance.md`. Run it through `bench/run`.

mod builds;
mod contenders;
mod fits;
mod grids;
mod library;
mod paths;
mod points;
mod processes;

use std::process::ExitCode;

const SECTIONS: [(&str, fn()); 14] = [
    ("series", library::series),
    ("exact", library::exact),
    ("orders", library::orders),
    ("fits", fits::fits),
    ("grids", grids::grids),
    ("shifts", grids::shifts),
    ("paths", paths::paths),
    ("emitted", fits::emitted),
    ("lookup", fits::lookup),
    ("derivation", processes::derivation),
    ("command", processes::command),
    ("builds", builds::builds),
    ("first-build", builds::first_build),
    ("scores", processes::scores),
];

fn main() -> ExitCode {
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    if let Some(unknown) = wanted.iter().find(|word| SECTIONS.iter().all(|(name, _)| name != word)) {
        eprintln!("unknown section `{unknown}`; use any of {}", SECTIONS.map(|(name, _)| name).join(", "));
        return ExitCode::from(2);
    }
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    println!("Vector level: {}. Cores: {cores}.", tm::VectorLevel::best());
    for (name, section) in SECTIONS {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            println!("\n## {name}\n");
            section();
        }
    }
    ExitCode::SUCCESS
}
