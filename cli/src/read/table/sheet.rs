//! A header with the first rows below it, split and decoded in one way.

use encoding_rs::{Encoding, UTF_8};

use crate::io::{cells, input};
use crate::read::label::Label;
use tm_jobs::text::quoted;

#[derive(Clone, Copy)]
pub struct Dialect {
    /// A space stands for a run of them.
    pub separator: u8,
    /// With spaces: the fewest that separate two cells.
    pub gap: usize,
    pub encoding: &'static Encoding,
}

impl Dialect {
    /// Every way to split a header, the likeliest first. The rows `below` it help to tell its code page.
    pub fn all(header: &[u8], below: &[u8]) -> impl Iterator<Item = Self> + use<> {
        let encoding =
            if str::from_utf8(header).is_ok() { UTF_8 } else { input::code_page(&[header, below].concat()) };
        let splits =
            cells::SEPARATORS.map(|separator| (separator, 1)).into_iter().chain([(b' ', 1), (b' ', 2)]);
        splits.map(move |(separator, gap)| Self { separator, gap, encoding })
    }

    /// The separator of a row that may hold line breaks in quotes.
    pub fn quoting(self) -> Option<u8> {
        (self.separator != b' ').then_some(self.separator)
    }

    pub fn split<'a>(self, row: &'a [u8], into: &mut Vec<&'a [u8]>) {
        into.clear();
        match self.quoting() {
            Some(separator) => into.extend(cells::split(row, separator)),
            None => into.extend(cells::aligned(row, self.gap)),
        }
    }

    pub fn value(self, cell: &[u8]) -> String {
        if self.encoding == UTF_8 {
            cells::value(cell)
        } else {
            cells::value(self.encoding.decode_without_bom_handling(cell).0.as_bytes())
        }
    }

    pub fn values(self, row: &[u8]) -> Vec<String> {
        let mut cells = Vec::new();
        self.split(row, &mut cells);
        cells.into_iter().map(|cell| self.value(cell)).collect()
    }
}

pub struct Sheet {
    pub dialect: Dialect,
    pub names: Vec<String>,
    pub labels: Vec<Label>,
    /// The first rows that are not empty.
    pub rows: Vec<Vec<String>>,
}

impl Sheet {
    pub fn new(dialect: Dialect, names: Vec<String>, rows: Vec<Vec<String>>) -> Self {
        /// Longer text is no name of a coordinate, and would be slow to take apart.
        const LONGEST: usize = 120;
        let labels = names
            .iter()
            .map(|name| if name.len() <= LONGEST { Label::of(name) } else { Label::of("name") })
            .collect();
        Self { dialect, labels, names, rows }
    }

    /// The cells of a column that are not empty.
    pub fn cells(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.rows
            .iter()
            .filter_map(move |row| row.get(column))
            .map(String::as_str)
            .filter(|cell| !cell.is_empty())
    }

    /// Whether the column has cells, and they all pass.
    pub fn all(&self, column: usize, passes: impl Fn(&str) -> bool) -> bool {
        self.cells(column).next().is_some() && self.cells(column).all(passes)
    }

    /// Whether more than half of its cells pass.
    pub fn most(&self, column: usize, passes: impl Fn(&str) -> bool) -> bool {
        2 * self.cells(column).filter(|cell| passes(cell)).count() > self.cells(column).count()
    }

    pub fn title(&self, column: usize) -> String {
        match self.names.get(column).filter(|name| !name.is_empty()) {
            Some(name) if self.names.iter().filter(|other| *other == name).count() == 1 => quoted(name),
            Some(name) => format!("{} (column {})", quoted(name), column + 1),
            None => format!("column {}", column + 1),
        }
    }
}
