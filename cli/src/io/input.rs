//! Reading files as people save them. Every command that reads a file goes through here.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;

use chardetng::EncodingDetector;
use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::read::MultiGzDecoder;

pub const UTF8_MARK: &[u8] = b"\xef\xbb\xbf";

const GZIP_MARK: &[u8] = b"\x1f\x8b";

type ByteStream = Box<dyn Read + Send>;

/// Text in UTF-8 or a code page, without its byte-order mark.
///
/// Bytes of a code page pass through, so users' cells come out unchanged whichever page it is.
pub struct Input {
    pub name: String,
    pub reader: ByteStream,
    /// Whether the text began with a byte-order mark.
    pub marked: bool,
    /// How many bytes `reader` is expected to give.
    pub length: Option<u64>,
    /// The start of the text, to tell its format by.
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

    fn new(name: &str, mut reader: ByteStream, length: Option<u64>) -> io::Result<Self> {
        let start = first_bytes(&mut reader).map_err(|error| cannot_read(name, &error))?;
        let whole = Cursor::new(start.clone()).chain(reader);
        if start.starts_with(GZIP_MARK) && !name.ends_with(" (unpacked)") {
            return Self::new(&format!("{name} (unpacked)"), Box::new(MultiGzDecoder::new(whole)), None);
        }
        let marked = Encoding::for_bom(&start).map(|(encoding, _)| encoding);
        if let Some(cause) = why_it_is_no_text(&start, marked.is_some()) {
            return Err(cannot_read(name, &io::Error::other(cause)));
        }
        let reader = DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(whole);
        let is_utf16 = marked.is_some_and(|encoding| encoding != UTF_8);
        Ok(Self {
            name: name.to_owned(),
            reader: Box::new(reader),
            marked: marked.is_some(),
            length: length.map(|bytes| if is_utf16 { bytes / 2 } else { bytes }),
            start: UTF_8.decode(&start).0.into_owned().into_bytes(),
        })
    }
}

fn why_it_is_no_text(start: &[u8], has_mark: bool) -> Option<&'static str> {
    let first_line = start.split(|byte| b"\r\n".contains(byte)).next().unwrap_or_default();
    Some(match start {
        [0, 0, 0x27, 0x0a, ..] => "it is a shapefile; export its points as CSV",
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            "it is a workbook or an archive; save it as CSV"
        }
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => "it is UTF-32; save it as UTF-8",
        _ if start.starts_with(b"SQLite format") => {
            "it is a GeoPackage or a database; export its points as CSV"
        }
        _ if !has_mark && (first_line.contains(&0) || start.get(first_line.len() + 1) == Some(&0)) => {
            "it holds zero bytes, as UTF-16 without a byte-order mark does; save it as UTF-8"
        }
        _ => return None,
    })
}

/// The likeliest for text that is not UTF-8.
pub fn code_page(bytes: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new();
    detector.feed(bytes, true);
    detector.guess(None, false)
}

/// What has arrived, up to the end of a line at least, so that someone who is typing is not kept waiting.
fn first_bytes(reader: &mut ByteStream) -> io::Result<Vec<u8>> {
    let (mut start, mut buffer) = (Vec::new(), [0; 64 * 1024]);
    while start.len() < 512 && (start.len() < 3 || !start.contains(&b'\n')) {
        match reader.read(&mut buffer) {
            Ok(0) => break,
            Ok(count) => start.extend_from_slice(&buffer[..count]),
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    Ok(start)
}

/// The name of a format for points that is not read here, from the start of a text.
pub fn other_format(start: &[u8]) -> Option<&'static str> {
    let start = text(&start[..start.len().min(2000)]).trim_start().to_lowercase();
    let is_json = start.starts_with(['{', '\u{1e}'])
        || start.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with(['{', '[']));
    match ["<gpx", "<kml", "<?xml"].iter().position(|tag| start.contains(tag)) {
        Some(place) if start.starts_with('<') => Some(["GPX", "KML", "XML"][place]),
        _ => is_json.then_some("GeoJSON or other JSON"),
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
