//! Every command in the manual and in the help runs, and prints what is shown.
#![cfg(unix)]

use crate::support::*;

const COMMANDS: [&str; 14] = [
    "table",
    "annex",
    "generate",
    "advise",
    "fit",
    "prove",
    "project",
    "shifts",
    "testset",
    "verify",
    "audit",
    "plot",
    "completions",
    "man",
];

fn shell(scratch: &Scratch, line: &str) -> Ran {
    scratch.run(&format!("sh -c {}", shlex::try_quote(line).unwrap()))
}

fn pages() -> Vec<(std::path::PathBuf, String)> {
    let docs = std::fs::read_dir(format!("{ROOT}/docs")).unwrap().map(|entry| entry.unwrap().path());
    let paths = docs.chain(["README.md", "CONTRIBUTING.md"].map(|name| format!("{ROOT}/{name}").into()));
    paths.map(|path| (path.clone(), std::fs::read_to_string(path).unwrap())).collect()
}

fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    page.split("```")
        .skip(1)
        .step_by(2)
        .filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

/// A `console` block is commands after `$ `, each followed by its output. `...` stands for the rest.
#[test]
fn console_blocks_in_the_manual_are_true() {
    let mut count = 0;
    for (path, page) in pages() {
        let scratch = Scratch::new();
        for block in blocks(&page, "console") {
            for entry in format!("\n{block}").split("\n$ ").skip(1) {
                let (line, shown) = entry.split_once('\n').unwrap_or((entry, ""));
                let ran = shell(&scratch, line);
                let printed = format!("{}{}", ran.out, ran.err);
                let is_true = shown
                    .trim_end()
                    .strip_suffix("...")
                    .map_or(printed.trim_end() == shown.trim_end(), |start| printed.starts_with(start));
                assert!(
                    is_true && (ran.status == Some(0)) != printed.contains("error: "),
                    "{}: {line}\n{printed}",
                    path.display()
                );
                count += 1;
            }
        }
    }
    assert!(count > 20);
}

/// An `sh` block builds, installs or measures, which a test cannot do. `.ci/run` and its scripts do.
#[test]
fn other_commands_in_the_manual_are_run_by_ci() {
    let scripts: String = ["run", "install-check", "python-check", "processors"]
        .map(|name| std::fs::read_to_string(format!("{ROOT}/.ci/{name}")).unwrap())
        .concat();
    for (path, page) in pages() {
        for line in blocks(&page, "sh").flat_map(str::lines) {
            assert!(runs(&scripts, line), "{}: {line}", path.display());
        }
    }
}

/// The words of the first command on a line of shell, without its comment or redirections.
fn command_words(line: &str) -> Vec<&str> {
    line.split_whitespace().take_while(|word| !word.starts_with(['#', '|', '>']) && *word != "2>&1").collect()
}

/// Whether a line of the script is this command, but for `--quiet`. The benchmark may be cut down to some sections.
fn runs(script: &str, command: &str) -> bool {
    let wanted = command_words(command);
    script.lines().any(|line| {
        let mut words = command_words(line);
        words.retain(|word| *word != "--quiet");
        words == wanted || (wanted == ["bench/run"] && words.starts_with(&wanted))
    })
}

#[test]
fn a_command_in_a_comment_or_inside_a_longer_one_is_not_run() {
    assert!(runs("cargo run --quiet --release | grep x", "cargo run --release   # the main job"));
    for script in ["# cargo run --release", "echo cargo run --release", "cargo run --release -- --help"] {
        assert!(!runs(script, "cargo run --release"), "{script}");
    }
}

#[test]
fn links_in_the_manual_lead_somewhere() {
    for (path, page) in pages() {
        for target in page.split("](").skip(1).map(|rest| rest.split([')', '#']).next().unwrap()) {
            assert!(path.parent().unwrap().join(target).exists(), "{}: {target}", path.display());
        }
    }
}

#[test]
fn examples_in_the_help_run() {
    for command in COMMANDS.into_iter().chain([""]) {
        let (scratch, help) = (Scratch::new(), tmerc(&format!("{command} --help"), "").ok());
        let examples: Vec<&str> = help.split_once("\nExample").unwrap().1.lines().skip(1).collect();
        assert!(!examples.is_empty());
        examples.iter().for_each(|line| drop(shell(&scratch, line).ok()));
    }
}

#[test]
fn completions_and_the_manual_page_have_every_command() {
    let (completions, page) = (tmerc("completions zsh", "").ok(), tmerc("man", "").ok());
    for command in COMMANDS {
        assert!(
            completions.contains(&format!("({command})"))
                && page.contains(&format!(".SH \"TMERC {}\"", command.to_uppercase())),
            "{command}"
        );
    }
    assert!(page.contains(r"\-\-comment\-delimiter"));
}
