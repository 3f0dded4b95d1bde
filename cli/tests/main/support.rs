//! Runs commands in a scratch folder, with `tmerc` on the path.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::OnceLock;

use tm_generator::emit::Convention;
use tm_series::{SeriesName, Table, derive};

pub const TMERC: &str = env!("CARGO_BIN_EXE_tmerc");
pub const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

/// A command line, with the long commands in place of their names.
pub fn with_tools(line: &str) -> String {
    line.replace("C_FLAGS", "-O2 -Wall -Wextra -Wshadow -Wconversion -pedantic -Werror")
        .replace("BUILD_GO", &format!("sh {ROOT}/cli/tests/drivers/build-go"))
        .replace("TSC", "tsc --checkJs --allowJs --strict --noEmit --target es2022 --module es2022")
}

pub fn shared(name: &str) -> String {
    format!("{ROOT}/../shared/{name}")
}

#[derive(Debug)]
pub struct Ran {
    pub status: Option<i32>,
    pub bytes: Vec<u8>,
    pub out: String,
    pub err: String,
}

impl Ran {
    /// The output of a command that succeeded.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.status, Some(0), "{}\n{}", self.out, self.err);
        self.out
    }

    #[track_caller]
    pub fn fails(self, status: i32, cause: &str) -> Self {
        assert!(
            self.status == Some(status) && self.err.contains(cause),
            "expected {status} and `{cause}`, but got {:?}: {}{:.2000}",
            self.status,
            self.err,
            self.out
        );
        self
    }
}

pub struct Scratch(tempfile::TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// The words of `line` are split as a shell would, but no shell runs.
    pub fn command(&self, line: &str) -> Command {
        let words = shlex::split(line).unwrap();
        let inherited = std::env::var_os("PATH").unwrap_or_default();
        let path = std::iter::once(Path::new(TMERC).parent().unwrap().to_owned())
            .chain(std::env::split_paths(&inherited));
        let mut command = Command::new(if words[0] == "tmerc" { TMERC } else { &words[0] });
        command.args(&words[1..]).current_dir(self.0.path()).env("PATH", std::env::join_paths(path).unwrap());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn feed(&self, line: &str, input: impl AsRef<[u8]>) -> Ran {
        let mut child = self.command(line).spawn().unwrap_or_else(|error| panic!("{line}: {error}"));
        let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
        std::thread::spawn(move || stdin.write_all(&input));
        let output = child.wait_with_output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Ran {
            status: output.status.code(),
            out: text(&output.stdout),
            err: text(&output.stderr),
            bytes: output.stdout,
        }
    }

    pub fn run(&self, line: &str) -> Ran {
        self.feed(line, "")
    }

    /// Opens a page in a browser and runs `script` there. Returns what that passes to `report`.
    pub fn browse(&self, page: &str, script: &str) -> serde_json::Value {
        const REPORT: &str = r"const report = (seen) => { document.documentElement.innerHTML = '<title></title>';
            document.title = JSON.stringify(seen).replace(/[<>& ]/g, (c) => `\\u00${c.charCodeAt(0).toString(16)}`); };";
        let visit = format!("{page}.visit.html");
        self.write(
            &visit,
            self.read(page).replace("</body>", &format!("<script>{REPORT}{script}</script></body>")),
        );
        // Chromium refuses to start as root with its sandbox on.
        let sandbox = if self.run("id -u").ok() == "0\n" { "--no-sandbox" } else { "" };
        let quiet = "--disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync";
        let (profile, visit) = (self.path("profile"), self.path(&visit));
        let line = format!(
            "chromium --headless {sandbox} {quiet} --user-data-dir={} --dump-dom file://{}",
            profile.display(),
            visit.display()
        );
        let dom = self.run(&line).ok();
        serde_json::from_str(dom.split_once("<title>").unwrap().1.split_once("</title>").unwrap().0).unwrap()
    }
}

/// The three series of the projection, derived once for all tests.
pub fn krueger(order: usize) -> &'static [Table] {
    static TABLES: [OnceLock<Vec<Table>>; 101] = [const { OnceLock::new() }; 101];
    TABLES[order].get_or_init(|| derive(&SeriesName::KRUEGER, order).unwrap())
}

/// Whether the reverse coefficients of a convention are −β.
pub fn adds_beta(convention: Convention) -> bool {
    ["proj", "nga", "australia"].contains(&convention.to_string().as_str())
}

pub fn tmerc(arguments: &str, input: impl AsRef<[u8]>) -> Ran {
    Scratch::new().feed(&format!("tmerc {arguments}"), input)
}

pub fn numbers(text: &str) -> Vec<f64> {
    text.split_whitespace()
        .map(|word| word.parse().unwrap_or_else(|_| panic!("`{word}` in {text}")))
        .collect()
}

#[track_caller]
pub fn assert_near(found: &[f64], expected: &[f64], tolerance: f64) {
    let near = found.len() >= expected.len()
        && found.iter().zip(expected).all(|(one, other)| (one - other).abs() <= tolerance);
    assert!(near, "{found:?} is not {expected:?} ± {tolerance:e}");
}

/// Two columns of a test set, as input lines.
pub fn columns(testset: &str, first: usize) -> String {
    let rows = testset.lines().filter(|line| !line.starts_with('#'));
    rows.map(|line| line.split(' ').skip(first).take(2).collect::<Vec<_>>().join(" ") + "\n").collect()
}

pub fn utf16(text: &str, big_endian: bool) -> Vec<u8> {
    text.encode_utf16()
        .flat_map(|unit| if big_endian { unit.to_be_bytes() } else { unit.to_le_bytes() })
        .collect()
}

/// The text of the PDF of a LaTeX file, which must have no overfull line.
pub fn typeset(scratch: &Scratch, name: &str) -> String {
    let log = scratch.run(&format!("pdflatex -halt-on-error -interaction=nonstopmode {name}.tex")).ok();
    assert!(!log.contains("Overfull"), "{log}");
    let text = scratch.run(&format!("pdftotext -raw {name}.pdf -")).ok();
    // The last line of a page is its number.
    text.split('\u{c}')
        .map(|page| page.trim_end().rsplit_once('\n').unwrap_or_default().0.to_owned() + "\n")
        .collect()
}
