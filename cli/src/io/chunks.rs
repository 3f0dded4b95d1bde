//! Cuts a stream into whole records, in bounded memory and without waiting for more than one.

use std::io::{self, Read};

use memchr::{memchr2, memchr2_iter, memchr3};

use super::cells;
use super::input::{Input, cannot_read};

/// The longest line, or CSV row, in bytes.
pub const MAX_RECORD: usize = 256 * 1024;

/// In bytes: enough for the titles, the header and the first rows of a table.
const FIRST_READ: usize = 64 * 1024;

/// A line, or a CSV row with line breaks inside its quotes.
#[derive(Clone, Copy)]
pub struct Record<'a> {
    pub content: &'a [u8],
    /// LF, CRLF or CR; nothing at the end of a file.
    pub ending: &'a [u8],
    /// How many lines it takes up in an editor.
    pub lines: usize,
}

impl<'a> Record<'a> {
    /// The first record of `bytes`. With a separator, quotes are honoured.
    pub fn first(bytes: &'a [u8], separator: Option<u8>) -> Self {
        let stop = if separator.is_some() {
            memchr3(b'\n', b'\r', b'"', bytes)
        } else {
            memchr2(b'\n', b'\r', bytes)
        };
        let quoted = if stop.is_some_and(|at| bytes[at] == b'"') { separator } else { None };
        let (content, rest) = bytes.split_at(
            quoted.map_or(stop.unwrap_or(bytes.len()), |separator| cells::row_length(bytes, separator)),
        );
        let breaks = quoted.map_or(0, |_| {
            memchr2_iter(b'\n', b'\r', content).filter(|&at| !content[at..].starts_with(b"\r\n")).count()
        });
        Self {
            content,
            ending: &rest[..if let [b'\r', b'\n', ..] = rest { 2 } else { rest.len().min(1) }],
            lines: 1 + breaks,
        }
    }

    pub fn len(&self) -> usize {
        self.content.len() + self.ending.len()
    }
}

pub fn records(mut bytes: &[u8], separator: Option<u8>) -> impl Iterator<Item = Record<'_>> {
    std::iter::from_fn(move || {
        let record = Record::first(bytes, separator);
        bytes = &bytes[record.len()..];
        (record.len() > 0).then_some(record)
    })
}

pub struct Chunks {
    input: Input,
    pending: Vec<u8>,
    ended: bool,
    /// Set for CSV, whose rows may hold line breaks.
    pub separator: Option<u8>,
    /// The lines that were handed out.
    pub lines: usize,
}

impl Chunks {
    pub fn new(input: Input) -> Self {
        Self { input, pending: Vec::new(), ended: false, separator: None, lines: 0 }
    }

    pub fn input(&self) -> &Input {
        &self.input
    }

    /// The next record, with its ending.
    pub fn record(&mut self) -> io::Result<Option<Vec<u8>>> {
        self.next(1, FIRST_READ)
    }

    /// The whole lines that come next and have arrived; it waits for one only.
    pub fn ahead(&mut self) -> io::Result<&[u8]> {
        let next = self.record()?.unwrap_or_default();
        self.unread(&next);
        let end =
            if !self.ended { self.pending.iter().rposition(|byte| b"\r\n".contains(byte)) } else { None };
        Ok(&self.pending[..end.map_or(self.pending.len(), |end| end + 1)])
    }

    /// Hands bytes back, to be read again.
    pub fn unread(&mut self, bytes: &[u8]) {
        self.lines -= records(bytes, self.separator).map(|record| record.lines).sum::<usize>();
        self.pending.splice(..0, bytes.iter().copied());
    }

    /// At least one record and at most `most`, from reads of `size` bytes.
    pub fn next(&mut self, most: usize, size: usize) -> io::Result<Option<Vec<u8>>> {
        loop {
            let mut whole = 0;
            for record in records(&self.pending, self.separator).take(most) {
                if record.content.len() > MAX_RECORD && whole == 0 {
                    return Err(self.too_long());
                }
                // A CR at the very end may yet turn out to be half of a CRLF.
                let open = whole + record.len() == self.pending.len() && !record.ending.ends_with(b"\n");
                if record.content.len() > MAX_RECORD || (open && !self.ended) {
                    break;
                }
                whole += record.len();
                self.lines += record.lines;
            }
            if whole > 0 || self.ended {
                let rest = self.pending.split_off(whole);
                let chunk = std::mem::replace(&mut self.pending, rest);
                return Ok((whole > 0).then_some(chunk));
            }
            self.read(size.max(self.pending.len()))?;
        }
    }

    fn read(&mut self, size: usize) -> io::Result<()> {
        let start = self.pending.len();
        self.pending.resize(start + size, 0);
        let count = loop {
            match self.input.reader.read(&mut self.pending[start..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result.map_err(|error| cannot_read(&self.input.name, &error))?,
            }
        };
        self.pending.truncate(start + count);
        self.ended = count == 0;
        Ok(())
    }

    fn too_long(&self) -> io::Error {
        let hint = if self.separator.is_some() { ", or has a quote that is never closed" } else { "" };
        let (name, line) = (&self.input.name, self.lines + 1);
        io::Error::other(format!(
            "{name}, line {line}: it is longer than the limit of {MAX_RECORD} bytes{hint}"
        ))
    }
}
