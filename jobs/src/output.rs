//! Where results go: standard output, or a file that is replaced only once it is whole.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::write::GzEncoder;
use tempfile::NamedTempFile;

use crate::error::Error;
use crate::identity;

/// Runs what makes a temporary file, so that its caller can see to that file if it is interrupted.
pub type Guard = fn(&dyn Fn() -> io::Result<NamedTempFile>) -> io::Result<NamedTempFile>;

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
    pub fn standard() -> Self {
        Self { name: "standard output".to_owned(), sink: Sink::Standard, packer: None }
    }

    /// Dropping it unfinished leaves the old file as it was.
    pub fn file(path: &Path, guard: Guard) -> io::Result<Self> {
        let name = path.display().to_string();
        let packer = path
            .extension()
            .filter(|end| end.eq_ignore_ascii_case("gz"))
            .map(|_| GzEncoder::new(Vec::new(), Compression::default()));
        Ok(Self { sink: Sink::open(path, guard).map_err(|error| cannot_write(&name, &error))?, name, packer })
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
    fn open(path: &Path, guard: Guard) -> io::Result<Self> {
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
        let temporary = guard(&|| tempfile::Builder::new().prefix(".tmerc-").make_in(folder, create))?;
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
    match chain.last() {
        Some(end) if chain.len() <= MAX_LINKS => Ok(end.clone()),
        _ => Err(io::Error::other("its links form a loop")),
    }
}

pub fn cannot_write(name: &str, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot write {name}: {error}"))
}

/// Refuses an output that is one of the files that a run reads. No path, or `-`, is standard output.
///
/// `settings` are the texts that may name such a file: definitions and shifts.
pub fn check_not_read(output: Option<&Path>, settings: &[Option<&str>]) -> Result<(), Error> {
    let is_output = |text: &&str| *text != "-" && is_input(Path::new(text), output);
    match settings.iter().flatten().map(|text| text.trim()).find(is_output) {
        Some(name) => Err(Error::InputIsOutput(name.to_owned())),
        None => Ok(()),
    }
}

/// Whether the input and the output are one file. No path, or `-`, is the standard stream.
pub fn is_input(input: &Path, output: Option<&Path>) -> bool {
    identity::of(Some(input), same_file::Handle::stdin)
        .is_some_and(|input| Some(input) == identity::of(output, same_file::Handle::stdout))
}
