//! Source text to tokens, without comments and strings.

use super::characters::{is_name_part, span};
use super::{Language, Literal, literal};
use crate::error::Error;

/// Longer ones first.
const SYMBOLS: [&str; 34] = [
    "**", "//", "::", "->", "=>", "==", "!=", "<=", ">=", "*=", "/=", "+=", "-=", ":=", "++", "+", "-", "*",
    "/", "^", "(", ")", "[", "]", "{", "}", ",", ".", "=", ":", "<", ">", ";", "#",
];
/// Words that would otherwise read as a variable before a sign or a bracket.
const KEYWORDS: [&str; 13] =
    ["return", "yield", "else", "then", "do", "in", "and", "or", "not", "if", "case", "when", "select"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind<'a> {
    Number(Literal<'a>),
    Name(&'a str),
    Symbol(&'static str),
    Other,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token<'a> {
    pub(crate) kind: Kind<'a>,
    pub(crate) line: u32,
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// Whether it follows the token before it with nothing between.
    pub(crate) joined: bool,
    /// Whether it opens a line that does not continue the one before.
    pub(crate) opens_line: bool,
}

/// The source with one kind of line end and of minus sign, and in one case if the language has one.
pub(crate) fn normalised(source: &str, language: Language) -> String {
    let mut source = source.replace("\r\n", "\n").replace('\r', "\n").replace('−', "-");
    if language.0.ignores_case {
        source.make_ascii_lowercase();
    }
    if language.0.fixed_form { source.lines().map(free_form).collect() } else { source }
}

/// A line of fixed-form Fortran without its comment, label or continuation mark.
fn free_form(line: &str) -> String {
    let is_margin = |margin: &str| margin.bytes().all(|byte| byte == b' ' || byte.is_ascii_digit());
    let code = match line.get(..5) {
        _ if line.starts_with(['c', '*']) => "",
        Some(margin) if is_margin(margin) => line.get(6..).unwrap_or_default(),
        _ => line,
    };
    format!("{code}\n")
}

pub(crate) struct Lexer<'a> {
    source: &'a str,
    language: Language,
    at: usize,
    line: u32,
    /// Where the string of fractions ends that is being read as code.
    closing_quote: Option<usize>,
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(source: &'a str, language: Language) -> Self {
        Self { source, language, at: 0, line: 1, closing_quote: None }
    }

    pub(crate) fn next_token(&mut self) -> Result<Option<Token<'a>>, Error> {
        let (before, mut opens_line) = (self.at, false);
        while let Some(first) = self.source[self.at..].chars().next() {
            let (start, line, rest) = (self.at, self.line, &self.source[self.at..]);
            let (length, kind) = match self.skipped(rest, first) {
                Some(length) => (length, None),
                None => self.token(rest, first).map(|(length, kind)| (length, Some(kind)))?,
            };
            opens_line |= first == '\n';
            self.line += rest[..length].matches('\n').count() as u32;
            self.at += length;
            if let Some(kind) = kind {
                return Ok(Some(Token {
                    kind,
                    line,
                    start,
                    end: self.at,
                    joined: start == before,
                    opens_line,
                }));
            }
        }
        Ok(None)
    }

    /// Whether the next token follows with no space.
    pub(super) fn is_at_a_token(&self) -> bool {
        self.source[self.at..].starts_with(|c: char| !c.is_whitespace())
    }

    /// The length of the space, comment or continuation mark at the start of `text`.
    fn skipped(&self, text: &str, first: char) -> Option<usize> {
        let syntax = self.language.0;
        if let Some([open, close]) = syntax.block_comment.filter(|[open, _]| text.starts_with(open)) {
            Some(length_through(text, open.len(), close))
        } else if syntax.line_comments.iter().any(|mark| text.starts_with(mark)) {
            Some(span(text, |c| c != '\n'))
        } else if text.starts_with(syntax.continuation) {
            Some(if syntax.continuation == "..." {
                length_through(text, 0, "\n")
            } else {
                syntax.continuation.len()
            })
        } else {
            (first.is_whitespace() || first == '\u{feff}').then(|| first.len_utf8())
        }
    }

    fn token(&mut self, text: &'a str, first: char) -> Result<(usize, Kind<'a>), Error> {
        let syntax = self.language.0;
        if text.strip_prefix('.').unwrap_or(text).starts_with(|c: char| c.is_ascii_digit()) {
            let (length, literal) = literal::read(text, self.language, self.line)?;
            return Ok((length, literal.map_or(Kind::Other, Kind::Number)));
        }
        let arrow = ["<-", "<<-"].into_iter().find(|arrow| syntax.arrows && text.starts_with(arrow));
        let is_by_element =
            syntax.matrices && [".*", "./", ".^", ".+", ".-"].iter().any(|dotted| text.starts_with(dotted));
        Ok(if text.starts_with("r#\"") {
            (length_through(text, 3, "\"#"), Kind::Other)
        } else if is_name_part(first) {
            let name = &text[..span(text, is_name_part)];
            (name.len(), if KEYWORDS.contains(&name) { Kind::Other } else { Kind::Name(name) })
        } else if first == '"' || first == '\'' {
            self.string(text, first)
        } else if let Some(arrow) = arrow {
            (arrow.len(), Kind::Symbol("="))
        } else {
            let dot = usize::from(is_by_element);
            match SYMBOLS.into_iter().find(|symbol| text[dot..].starts_with(symbol)) {
                Some("^") => (dot + 1, if syntax.caret_is_power { Kind::Symbol("**") } else { Kind::Other }),
                // Julia's exact fraction.
                Some("//") if syntax.matrices => (2, Kind::Symbol("/")),
                Some(symbol) => (dot + symbol.len(), Kind::Symbol(symbol)),
                None if first == '\\' && self.language.is_basic() => (1, Kind::Symbol("//")),
                None => (first.len_utf8(), Kind::Other),
            }
        })
    }

    /// A string is passed over, unless it is a list of fractions.
    fn string(&mut self, text: &str, quote: char) -> (usize, Kind<'a>) {
        if self.closing_quote.take() == Some(self.at) {
            return (1, Kind::Symbol("]"));
        }
        let listed = &text[1..1 + span(&text[1..], |c| c.is_ascii_digit() || "/,- ".contains(c))];
        if listed.contains(['/', ',']) && text[1 + listed.len()..].starts_with(quote) {
            self.closing_quote = Some(self.at + 1 + listed.len());
            return (1, Kind::Symbol("["));
        }
        (string_length(text, quote, self.language), Kind::Other)
    }
}

fn length_through(text: &str, start: usize, end: &str) -> usize {
    text[start..].find(end).map_or(text.len(), |at| start + at + end.len())
}

fn string_length(text: &str, quote: char, language: Language) -> usize {
    let triple =
        ["\"\"\"", "'''"].into_iter().find(|triple| text.starts_with(triple) && !language.is_basic());
    if let Some(triple) = triple {
        return length_through(text, 3, triple);
    }
    let is_character = quote == '\'' && !language.0.apostrophe_strings;
    let mut characters = text.char_indices().skip(1).take(if is_character { 3 } else { usize::MAX });
    while let Some((at, c)) = characters.next() {
        match c {
            '\\' if !language.0.ignores_case => drop(characters.next()),
            '\n' if !is_character => return at,
            _ if c == quote => return at + 1,
            _ => {}
        }
    }
    if is_character { 1 } else { text.len() }
}
