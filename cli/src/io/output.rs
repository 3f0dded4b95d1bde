//! Where results go: standard output, or a file that is replaced only once it is whole.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::write::GzEncoder;
use tempfile::NamedTempFile;

use super::failure::{Failure, Outcome};
use super::{identity, interrupt};

pub struct Output {
    name: String,
    sink: Sink,
    /// For a name that ends in `.gz`.
    packer: Option<GzEncoder<Vec<u8>>>,
}

enum Sink {
    Standard,
    /// A device or a named pipe, which cannot be replaced.
    Special(File),
    Staged {
        temporary: NamedTempFile,
        target: PathBuf,
    },
}

impl Output {
    /// No path, or `-`, is standard output. Dropping an unfinished file leaves the old one as it was.
    pub fn create(path: Option<&Path>) -> io::Result<Self> {
        let Some(path) = path.filter(|path| *path != Path::new("-")) else {
            return Ok(Self { name: "standard output".to_owned(), sink: Sink::Standard, packer: None });
        };
        let name = path.display().to_string();
        let packer = path
            .extension()
            .filter(|end| end.eq_ignore_ascii_case("gz"))
            .map(|_| GzEncoder::new(Vec::new(), Compression::default()));
        Ok(Self { sink: Sink::open(path).map_err(|error| cannot_write(&name, &error))?, name, packer })
    }

    pub fn is_terminal(&self) -> bool {
        matches!(self.sink, Sink::Standard) && io::stdout().is_terminal()
    }

    /// Nothing is held back, so a program at the other end of a pipe has its answer at once.
    pub fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        let packed = self
            .packer
            .as_mut()
            .map(|packer| packer.write_all(bytes).map(|()| std::mem::take(packer.get_mut())));
        let packed = packed.transpose()?;
        let bytes = packed.as_deref().unwrap_or(bytes);
        let written = match &mut self.sink {
            Sink::Standard => io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()),
            Sink::Special(file) => file.write_all(bytes),
            Sink::Staged { temporary, .. } => temporary.as_file().write_all(bytes),
        };
        written.map_err(|error| cannot_write(&self.name, &error))
    }

    pub fn finish(mut self) -> io::Result<()> {
        if let Some(packer) = self.packer.take() {
            self.write(&packer.finish()?)?;
        }
        let Sink::Staged { temporary, target } = self.sink else { return Ok(()) };
        // Some file systems report a full disk no sooner than this.
        let replaced =
            temporary.as_file().sync_all().and_then(|()| Ok(temporary.persist(target).map(drop)?));
        replaced.map_err(|error| cannot_write(&self.name, &error))
    }
}

impl Sink {
    fn open(path: &Path) -> io::Result<Self> {
        let old = fs::metadata(path).ok();
        // These may lead to a file that the shell has opened, and whose earlier lines must stay.
        let is_descriptor =
            ["/dev/stdout", "/dev/stderr", "/dev/fd"].iter().any(|start| path.starts_with(start));
        if is_descriptor || old.as_ref().is_some_and(|old| !old.is_file()) {
            return File::options().append(true).open(path).map(Self::Special);
        }
        if old.is_some() {
            // A rename would get round a file's write protection.
            File::options().write(true).open(path)?;
        }
        // Through any symbolic link, so that the link survives.
        let target = path.canonicalize().or_else(|_| std::path::absolute(end_of_links(path)?))?;
        let create = |path: &Path| File::create_new(path);
        let folder = target.parent().unwrap_or(&target);
        let temporary =
            interrupt::guarded(|| tempfile::Builder::new().prefix(".tmerc-").make_in(folder, create))?;
        if let Some(old) = old {
            #[cfg(unix)]
            {
                // Only root may give a file away, but others may still keep its group.
                use std::os::unix::fs::{MetadataExt, fchown};
                let file = temporary.as_file();
                let _ = fchown(file, Some(old.uid()), Some(old.gid()))
                    .or_else(|_| fchown(file, None, Some(old.gid())));
            }
            temporary.as_file().set_permissions(old.permissions())?;
        }
        Ok(Self::Staged { temporary, target })
    }
}

/// Where a chain of links leads, although nothing is there yet.
fn end_of_links(path: &Path) -> io::Result<PathBuf> {
    const MAX_LINKS: usize = 40;
    let next = |path: &PathBuf| Some(path.parent()?.join(fs::read_link(path).ok()?));
    let chain: Vec<PathBuf> =
        std::iter::successors(Some(path.to_owned()), next).take(MAX_LINKS + 1).collect();
    chain
        .last()
        .filter(|_| chain.len() <= MAX_LINKS)
        .cloned()
        .ok_or_else(|| io::Error::other("its links form a loop"))
}

fn cannot_write(name: &str, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot write {name}: {error}"))
}

pub fn save(path: Option<&Path>, contents: impl AsRef<[u8]>) -> Outcome {
    let mut output = Output::create(path)?;
    output.write(contents.as_ref())?;
    Ok(output.finish()?)
}

pub fn print(contents: impl AsRef<[u8]>) -> Outcome {
    save(None, contents)
}

/// Prints the report of a check. A closed pipe must not turn a failed check into a passed one.
pub fn print_report(report: &str, verdict: Outcome) -> Outcome {
    let printed = print(report);
    verdict.and(printed)
}

pub fn create_folder(path: &Path) -> io::Result<()> {
    fs::create_dir_all(path).map_err(|error| cannot_write(&path.display().to_string(), &error))
}

/// Whether a file has this text, with either kind of line ending, as a checkout may have changed those.
pub fn holds(path: &Path, text: &str) -> io::Result<bool> {
    let mut found = Vec::new();
    super::input::Input::open(path)?.reader.take(2 * text.len() as u64 + 1).read_to_end(&mut found)?;
    Ok(String::from_utf8_lossy(&found).replace("\r\n", "\n") == text)
}

/// Whether the input and the output are one file. No path, or `-`, is the standard stream.
pub fn is_input(input: &Path, output: Option<&Path>) -> bool {
    identity::of(Some(input), same_file::Handle::stdin)
        .is_some_and(|input| Some(input) == identity::of(output, same_file::Handle::stdout))
}

pub fn refuse_input() -> Failure {
    Failure::usage("the input and the output are one file, so the input would be lost; write to another file")
}
