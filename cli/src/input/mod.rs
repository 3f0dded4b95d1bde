//! Reading files as people save them. Every command that reads a file goes through here.

pub mod angle;
pub mod cells;
pub mod chunks;
pub mod fields;
pub mod header;
pub mod numeral;

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::read::MultiGzDecoder;

pub const UTF8_MARK: &[u8] = b"\xef\xbb\xbf";

type Reader = Box<dyn Read + Send>;

/// Text in UTF-8 or a code page, without its byte-order mark.
///
/// Bytes of a code page pass through, so users' cells come out unchanged whichever page it is.
pub struct Input {
    pub name: String,
    pub reader: Reader,
    /// Whether the text was known to be Unicode, by a byte-order mark or as UTF-16.
    pub marked: bool,
    /// How many bytes `reader` is expected to give.
    pub length: Option<u64>,
}

impl Input {
    /// `-` is standard input.
    pub fn open(path: &Path) -> io::Result<Self> {
        if path == Path::new("-") {
            return Self::new("standard input", Box::new(io::stdin()), None);
        }
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| cannot_read(&name, &error))?;
        let length = file.metadata().ok().filter(|about| about.is_file()).map(|about| about.len());
        Self::new(&name, Box::new(file), length)
    }

    pub fn of_text(name: &str, text: String) -> io::Result<Self> {
        Self::new(name, Box::new(Cursor::new(text)), None)
    }

    fn new(name: &str, mut reader: Reader, length: Option<u64>) -> io::Result<Self> {
        let mut start = first_bytes(&mut reader).map_err(|error| cannot_read(name, &error))?;
        let refuse = |cause: &str| Err(cannot_read(name, &io::Error::other(cause)));
        let utf16 = match start[..] {
            [0x1f, 0x8b, ..] if !name.ends_with(" (unpacked)") => {
                let unpacked = MultiGzDecoder::new(Cursor::new(start).chain(reader));
                return Self::new(&format!("{name} (unpacked)"), Box::new(unpacked), None);
            }
            [b'P', b'K', 3, 4] | [0xd0, 0xcf, 0x11, 0xe0] => {
                return refuse("it is a workbook or an archive; save it as CSV");
            }
            [0xff, 0xfe, 0, 0] | [0, 0, 0xfe, 0xff] => return refuse("it is UTF-32; save it as UTF-8"),
            [0xff, 0xfe, ..] | [1..=0xff, 0, ..] => Some(UTF_16LE),
            [0xfe, 0xff, ..] | [0, 1..=0xff, ..] => Some(UTF_16BE),
            _ => None,
        };
        let marked = utf16.is_some() || start.starts_with(UTF8_MARK);
        if start.starts_with(UTF8_MARK) {
            start.drain(..UTF8_MARK.len());
        }
        let mut reader: Reader = Box::new(Cursor::new(start).chain(reader));
        if utf16.is_some() {
            reader = Box::new(DecodeReaderBytesBuilder::new().encoding(utf16).strip_bom(true).build(reader));
        }
        let length = length.map(|bytes| if utf16.is_some() { bytes / 2 } else { bytes });
        Ok(Self { name: name.to_owned(), reader, marked, length })
    }
}

/// Up to four bytes. It stops at the end of a line, so that someone who is typing is not kept waiting.
fn first_bytes(reader: &mut Reader) -> io::Result<Vec<u8>> {
    let mut start = Vec::new();
    while start.len() < 4 && (start.len() < 2 || !start.contains(&b'\n')) {
        if reader.take(1).read_to_end(&mut start)? == 0 {
            break;
        }
    }
    Ok(start)
}

pub fn cannot_read(name: &str, error: &io::Error) -> io::Error {
    io::Error::other(format!("cannot read {name}: {error}"))
}

/// UTF-8, or else Windows-1252: the degree sign and the dashes are the same in most Windows code pages.
pub fn text(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes).map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Cow::Borrowed)
}

/// Trims space of every kind, and the invisible marks that come with copied text.
pub fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || "\u{feff}\u{200b}\u{200e}\u{200f}\u{1a}".contains(c))
}
