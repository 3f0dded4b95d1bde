//! Breaks equations into the lines of an `align`. Widths are counted in digits.
//!
//! A fragment does not know its page. So it is laid out for a narrow and for a wide column, and a break that only one of
//! them has is a macro, which the fragment defines by the width of the line.

use serde::Serialize;

/// An `align` is held in memory whole, so a longer table gets one for each row.
pub(super) const MAX_ALIGNED_ORDER: usize = 30;
/// A series in two variables is as long at a lower order.
const MAX_ALIGNED_LINES: usize = 1500;
/// A sign and a power, beside a number.
const TRIMMINGS: usize = 6;
const REMAINDER: usize = 9;
const HELD: usize = 15;

/// A fraction with what it multiplies.
pub(super) struct Summand {
    pub(super) negative: bool,
    pub(super) numerator: String,
    /// `None` for a whole number.
    pub(super) denominator: Option<String>,
    /// The source of each power.
    pub(super) factors: Vec<String>,
}

/// A number, with its sign in its digits.
pub(super) struct Numeral<'a> {
    pub(super) digits: &'a str,
    pub(super) exponent: i32,
    pub(super) unit: &'a str,
    /// How many of its digits are those of the infinite series.
    pub(super) held: Option<usize>,
}

/// The right side of an equation.
#[derive(Serialize)]
pub(super) struct Lines {
    pub(super) lines: Vec<String>,
    /// Whether a number is broken on every page.
    #[serde(skip)]
    pub(super) is_continued: bool,
    /// Whether one is broken in a narrow column.
    #[serde(skip)]
    pub(super) is_cut: bool,
}

#[derive(Serialize)]
pub(super) struct Equation {
    pub(super) left: String,
    pub(super) label: String,
    #[serde(flatten)]
    pub(super) right: Lines,
}

/// What the top of a document says of its equations.
#[derive(Serialize)]
pub(super) struct Breaks {
    is_continued: bool,
    is_cut: bool,
    is_split: bool,
}

impl Breaks {
    pub(super) fn of<'a>(order: usize, equations: impl Iterator<Item = &'a Equation> + Clone) -> Self {
        let lines: usize = equations.clone().map(|equation| equation.right.lines.len()).sum();
        Self {
            is_continued: equations.clone().any(|equation| equation.right.is_continued),
            is_cut: equations.into_iter().any(|equation| equation.right.is_cut),
            is_split: order > MAX_ALIGNED_ORDER || lines > MAX_ALIGNED_LINES,
        }
    }
}

/// How a piece follows the one before it.
#[derive(Clone, Copy, PartialEq)]
enum Joint {
    /// A line may end there.
    Space,
    /// Inside a number, where a line ends only if it must.
    Digits,
    /// Inside a number that has filled the line.
    Continued,
}

struct Piece {
    source: String,
    width: usize,
    joint: Joint,
    has_stack: bool,
}

impl Piece {
    fn new(source: String, width: usize) -> Self {
        Self { source, width, joint: Joint::Space, has_stack: false }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Column {
    narrow: usize,
    wide: usize,
    /// What a remainder may take beyond that.
    spare: usize,
}

/// The parts of a number that has more digits than there is room for.
fn parts(digits: &str, room: usize) -> Vec<String> {
    let chunks = digits.as_bytes().chunks(room - TRIMMINGS - 1);
    chunks.map(|part| String::from_utf8_lossy(part).into_owned()).collect()
}

fn stacked(digits: &str, room: usize) -> String {
    match &parts(digits, room)[..] {
        [whole] => whole.clone(),
        parts => format!(r"\begin{{gathered}} {} \end{{gathered}}", parts.join(r"\backslash \\ ")),
    }
}

fn number(digits: &str, room: usize) -> Vec<Piece> {
    let piece = |(index, part): (usize, String)| {
        let joint = if index == 0 { Joint::Space } else { Joint::Continued };
        Piece { width: part.len(), source: part, joint, has_stack: false }
    };
    parts(digits, room).into_iter().enumerate().map(piece).collect()
}

fn summand(term: &Summand, is_first: bool, room: usize) -> Vec<Piece> {
    let sign = match (term.negative, is_first) {
        (true, _) => "- ",
        (false, true) => "",
        (false, false) => "+ ",
    };
    let factors = term.factors.join(" ");
    // A second power takes about as much room as three digits.
    let second_power = 3 * term.factors.len().saturating_sub(1);
    let room = room - second_power;
    let mut pieces = match &term.denominator {
        None if term.numerator == "1" && !factors.is_empty() => {
            return vec![Piece::new(format!("{sign}{factors}"), 1 + TRIMMINGS + second_power)];
        }
        None => number(&term.numerator, room),
        Some(denominator) => {
            let longest = term.numerator.len().max(denominator.len());
            let source =
                format!(r"\frac{{{}}}{{{}}}", stacked(&term.numerator, room), stacked(denominator, room));
            vec![Piece {
                has_stack: longest >= room - TRIMMINGS,
                ..Piece::new(source, longest.min(room - TRIMMINGS))
            }]
        }
    };
    pieces[0].source.insert_str(0, sign);
    let last = pieces.len() - 1;
    pieces[last].width += TRIMMINGS + second_power;
    if !factors.is_empty() {
        pieces[last].source += &format!(" {factors}");
    }
    if last > 0 {
        pieces[0].width += TRIMMINGS;
    }
    pieces
}

/// Whether a line begins at each piece.
fn line_starts(pieces: &[Piece], column: usize) -> Vec<bool> {
    let mut used = 0;
    let starts_line = |piece: &Piece| {
        let starts_line = piece.joint == Joint::Continued || (used > 0 && used + piece.width > column);
        used = if starts_line { piece.width } else { used + piece.width };
        starts_line
    };
    pieces.iter().map(starts_line).collect()
}

impl Summand {
    /// Its source, however long that is.
    pub(super) fn whole(&self, is_first: bool) -> String {
        summand(self, is_first, usize::MAX).into_iter().map(|piece| piece.source).collect()
    }
}

impl Column {
    pub(super) const ONE_OF_ANY_PAGE: Self = Self { narrow: 54, wide: 54, spare: 0 };

    /// A fragment must fit one of two columns at 12 points.
    pub(super) fn new(is_fragment: bool) -> Self {
        if is_fragment {
            Self { narrow: 30, wide: 54, spare: 0 }
        } else {
            Self { narrow: 76, wide: 76, spare: 6 }
        }
    }

    fn lines(self, pieces: &[Piece]) -> Lines {
        let starts = line_starts(pieces, self.narrow).into_iter().zip(line_starts(pieces, self.wide));
        let mut found = Lines { lines: Vec::new(), is_continued: false, is_cut: false };
        let mut line = String::new();
        for (piece, (if_narrow, if_wide)) in pieces.iter().zip(starts) {
            let is_in_number = piece.joint != Joint::Space;
            found.is_continued |= piece.has_stack;
            if if_narrow && if_wide {
                if is_in_number {
                    line += r"\backslash";
                    found.is_continued = true;
                }
                found.lines.push(std::mem::take(&mut line));
            } else if if_narrow && is_in_number {
                line += r"\tmcut ";
                found.is_cut = true;
            } else if if_narrow {
                line += r" \tmnarrow ";
            } else if if_wide {
                line += r" \tmwide ";
            } else if !is_in_number && !line.is_empty() {
                line.push(' ');
            }
            line += &piece.source;
        }
        found.lines.push(line);
        found
    }

    /// The note on the digits that hold shares its line with the end of the number.
    pub(super) fn numeral(self, Numeral { digits, exponent, unit, held }: &Numeral<'_>) -> Lines {
        /// So many digits go with the note, if there is no power of ten to do so.
        const LAST_DIGITS: usize = 4;
        let note = held.map(|held| format!(r" \quad \text{{({held} digits hold)}}")).unwrap_or_default();
        let note_width = if held.is_some() { HELD } else { 0 };
        let (start, end) = if *exponent == 0 {
            let (start, last) = digits.split_at(digits.len().saturating_sub(LAST_DIGITS));
            let end = Piece::new(format!("{last}{unit}{note}"), last.len() + TRIMMINGS + note_width);
            (start, Piece { joint: Joint::Digits, ..end })
        } else {
            (*digits, Piece::new(format!(r"{{}} \times 10^{{{exponent}}}{note}"), TRIMMINGS + note_width))
        };
        let mut pieces = number(start, self.narrow);
        pieces.push(end);
        self.lines(&pieces)
    }

    /// The remainder shares its line with the last term.
    pub(super) fn sum(self, terms: &[Summand], remainder: Option<&str>) -> Lines {
        let mut pieces = Vec::new();
        for (index, term) in terms.iter().enumerate() {
            let is_followed = remainder.is_some() && index + 1 == terms.len();
            let room = if is_followed { self.narrow + self.spare - REMAINDER } else { self.narrow };
            pieces.extend(summand(term, index == 0, room));
        }
        if let Some((remainder, last)) = remainder.zip(pieces.last_mut()) {
            last.source += &format!(" + O({remainder})");
            last.width += REMAINDER;
        }
        self.lines(&pieces)
    }
}
