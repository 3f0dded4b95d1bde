//! Reading files as people save them. Every command that reads a file goes through here.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::gzip;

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
    /// The first of them, which `reader` gives too.
    pub start: Vec<u8>,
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
                let unpacked = gzip::Unpacker::new(Cursor::new(start).chain(reader));
                return Self::new(&format!("{name} (unpacked)"), Box::new(unpacked), None);
            }
            [0, 0, 0x27, 0x0a, ..] => return refuse("it is a shapefile; export its points as CSV"),
            [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
                return refuse("it is a workbook or an archive; save it as CSV");
            }
            [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
                return refuse("it is UTF-32; save it as UTF-8");
            }
            _ if start.starts_with(b"SQLite format") => {
                return refuse("it is a GeoPackage or a database; export its points as CSV");
            }
            [0xff, 0xfe, ..] => Some(UTF_16LE),
            [0xfe, 0xff, ..] => Some(UTF_16BE),
            _ => unmarked_utf16(&start),
        };
        let marked = utf16.is_some() || start.starts_with(UTF8_MARK);
        if start.starts_with(UTF8_MARK) {
            start.drain(..UTF8_MARK.len());
        }
        let decoded =
            utf16.map_or(start.clone(), |encoding| encoding.decode(&start).0.into_owned().into_bytes());
        let mut reader: Reader = Box::new(Cursor::new(start).chain(reader));
        if utf16.is_some() {
            reader = Box::new(DecodeReaderBytesBuilder::new().encoding(utf16).strip_bom(true).build(reader));
        }
        let length = length.map(|bytes| if utf16.is_some() { bytes / 2 } else { bytes });
        Ok(Self { name: name.to_owned(), reader, marked, length, start: decoded })
    }
}

/// What has arrived, up to the end of a line at least, so that someone who is typing is not kept waiting.
fn first_bytes(reader: &mut Reader) -> io::Result<Vec<u8>> {
    let (mut start, mut buffer) = (Vec::new(), [0; 64 * 1024]);
    while start.len() < 512 && (start.len() < 2 || !start.contains(&b'\n')) {
        match reader.read(&mut buffer) {
            Ok(0) => break,
            Ok(count) => start.extend_from_slice(&buffer[..count]),
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    Ok(start)
}

/// In UTF-16 each digit and separator has a zero byte, on one side.
fn unmarked_utf16(start: &[u8]) -> Option<&'static Encoding> {
    let units = start.as_chunks::<2>().0;
    let [big, little] =
        [0, 1].map(|side| units.iter().filter(|unit| unit[side] == 0 && unit[1 - side] != 0).count());
    (10 * big.max(little) > units.len()).then_some(if big > little { UTF_16BE } else { UTF_16LE })
}

/// The name of a format for points that is not read here, from the start of a text.
pub fn other_format(start: &[u8]) -> Option<&'static str> {
    let start = text(&start[..start.len().min(2000)]).trim_start().to_lowercase();
    let is_json = start.starts_with(['{', '\u{1e}'])
        || start.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with(['{', '[']));
    match ["<gpx", "<kml", "<?xml"]
        .iter()
        .position(|tag| start.contains(tag))
        .filter(|_| start.starts_with('<'))
    {
        Some(place) => Some(["GPX", "KML", "XML"][place]),
        None => is_json.then_some("GeoJSON or other JSON"),
    }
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
