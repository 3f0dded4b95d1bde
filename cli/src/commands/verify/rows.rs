//! The rows of a test set or of results: plain lines, or a table with a header.

use std::ops::Range;
use std::path::Path;

use crate::io::cells;
use crate::io::chunks::{Chunks, Record};
use crate::io::failure::{Failure, Outcome, note};
use crate::io::input::{self, Input};
use crate::read::fields;
use crate::read::table::{Dialect, MAX_PREAMBLE, Sheet, plain_pair};
use tm_jobs::numeral::{self, Mark};
use tm_jobs::text::quoted;

const TESTSET_COLUMNS: usize = 6;

pub struct TestRow {
    pub line: usize,
    /// Plain decimals, or why the row has none.
    pub numbers: Result<Vec<String>, String>,
}

pub struct TestRows {
    chunks: Chunks,
    /// Which of a test set's columns are wanted.
    wanted: Range<usize>,
    /// Where they are, if a header says so.
    columns: Option<Vec<usize>>,
    /// The comment lines above the first row.
    pub comments: String,
    pub count: usize,
}

/// How programs and spreadsheets say that they have no number.
fn is_failure(field: &str) -> bool {
    const MARKS: [&str; 9] = ["nan", "inf", "error", "*", "#n/a", "#div/0!", "#num!", "#ref!", "#value!"];
    let field = field.trim_start_matches(['-', '+', '"']).to_lowercase();
    MARKS.iter().any(|mark| field.starts_with(mark))
}

fn comment(line: &[u8]) -> Option<String> {
    let text = input::text(line);
    let start = input::trim(&text).trim_start_matches('"');
    (start.starts_with('#') && !is_failure(start)).then(|| start.to_owned())
}

/// A failure in the first row must not pass for a title.
fn is_data(line: &[u8]) -> bool {
    let is_value =
        |field: &String| is_failure(field) || numeral::length(field, Mark::of(field, false)).is_ok();
    match &fields::split(line).0[..] {
        [] => false,
        [first, ..] if first.to_lowercase().starts_with("error") => true,
        fields => fields.iter().take(2).all(is_value),
    }
}

/// Where a header has the `wanted` columns of a test set, if it has them all. A test set has the latitude, the
/// longitude, the easting, the northing, the convergence and the scale.
fn columns_in(line: &[u8], dialect: Dialect, wanted: &Range<usize>) -> Result<Option<Vec<usize>>, String> {
    let sheet = Sheet::new(dialect, dialect.values(line), Vec::new());
    // More words than a test set has columns make a title.
    if dialect.separator == b' ' && (dialect.gap > 1 || sheet.names.len() > TESTSET_COLUMNS) {
        return Ok(None);
    }
    let named = |names: [&str; 2]| {
        let first_word =
            |name: &String| name.split(|c: char| !c.is_alphanumeric()).next().map(str::to_lowercase);
        names.iter().find_map(|wanted| {
            sheet.names.iter().position(|name| first_word(name).as_deref() == Some(wanted))
        })
    };
    let column = |place: usize| {
        Ok::<_, String>(match place {
            0 | 1 => plain_pair(&sheet, false)?.map(|[lon, lat]| [lat, lon][place]),
            2 | 3 => plain_pair(&sheet, true)?.map(|pair| pair[place - 2]),
            4 => named(["convergence", "gamma"]),
            _ => named(["scale", "k"]),
        })
    };
    wanted.clone().map(column).collect()
}

impl TestRows {
    /// Reads down to the first row.
    pub fn open(path: &Path, wanted: Range<usize>) -> Outcome<Self> {
        let chunks = Chunks::new(Input::open(path)?);
        let mut rows =
            Self { chunks, wanted: wanted.clone(), columns: None, comments: String::new(), count: 0 };
        let mut titles = 0;
        while let Some(line) = rows.chunks.record()? {
            let content = Record::first(&line, None).content;
            let place = format!("{}, line {}", rows.name(), rows.chunks.lines);
            let named =
                |dialect: Dialect| Some((columns_in(content, dialect, &wanted).transpose()?, dialect));
            if let Some(text) = comment(content) {
                if rows.chunks.lines <= MAX_PREAMBLE {
                    rows.comments.extend([text.as_str(), "\n"]);
                }
            } else if is_data(content) {
                rows.chunks.unread(&line);
                break;
            } else if let Some((columns, dialect)) = Dialect::all(content, &[]).find_map(named) {
                rows.columns = Some(columns.map_err(|cause| Failure::data(format!("{place}: {cause}")))?);
                rows.chunks.separator = dialect.quoting();
                break;
            } else if !fields::split(content).0.is_empty() {
                titles += 1;
                if titles > 3 {
                    return Err(Failure::data(format!(
                        "{place}: expected numbers, or a header that names the columns"
                    )));
                }
                note(format!("{place} is taken for a title: {}", quoted(&input::text(content))));
            }
        }
        Ok(rows)
    }

    pub fn name(&self) -> &str {
        &self.chunks.input().name
    }

    pub fn next(&mut self) -> Outcome<Option<TestRow>> {
        loop {
            let (line, separator) = (self.chunks.lines + 1, self.chunks.separator);
            let Some(bytes) = self.chunks.record()? else { return Ok(None) };
            let content = Record::first(&bytes, separator).content;
            let fields = match separator {
                Some(separator) => cells::split(content, separator).map(cells::value).collect(),
                None => fields::split(content).0,
            };
            if comment(content).is_none() && fields.iter().any(|field| !field.is_empty()) {
                self.count += 1;
                return Ok(Some(TestRow { line, numbers: self.numbers(&fields, content.contains(&b';')) }));
            }
        }
    }

    fn numbers(&self, fields: &[String], has_semicolons: bool) -> Result<Vec<String>, String> {
        let is_laid_out_as_testset = fields.len() == TESTSET_COLUMNS
            && fields
                .iter()
                .all(|field| numeral::length(field, Some(Mark::Point)).is_ok() || field.contains(','));
        let columns: Vec<usize> = match &self.columns {
            Some(columns) => columns.clone(),
            None if is_laid_out_as_testset => self.wanted.clone().collect(),
            None => (0..self.wanted.len()).collect(),
        };
        let chosen: Option<Vec<&String>> = columns.iter().map(|&column| fields.get(column)).collect();
        let chosen = chosen.ok_or_else(|| {
            format!("expected {} numbers, and found {}", columns.len(), quoted(&fields.join(" ")))
        })?;
        let has_commas = has_semicolons && chosen.iter().any(|field| field.contains(','));
        let mark =
            chosen.iter().find_map(|field| Mark::of(field, true)).or(has_commas.then_some(Mark::Comma));
        chosen.iter().map(|field| Ok(numeral::length(field, mark)?)).collect()
    }
}
