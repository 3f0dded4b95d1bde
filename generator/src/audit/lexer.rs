//! Source text to tokens, without comments and strings.

use super::{Language, MAX_EXPONENT, past_limit};
use crate::Error;

/// The longest literal, in characters. The longest in a series of order 100 has under 400.
const MAX_LITERAL: usize = 2000;

/// Longer ones first.
const SYMBOLS: [&str; 31] = [
    "**", "//", "::", "->", "=>", "==", "!=", "<=", ">=", "*=", "/=", "+=", "-=", ":=", "++", "+", "-", "*",
    "/", "^", "(", ")", "[", "]", "{", "}", ",", ".", "=", ":", "<",
];
/// Words that would otherwise read as a variable before a sign or a bracket.
const KEYWORDS: [&str; 12] =
    ["return", "yield", "else", "then", "do", "in", "and", "or", "not", "if", "case", "when"];

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Literal {
    /// A plain decimal.
    pub(super) text: String,
    pub(super) integer: bool,
    pub(super) single_precision: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
    Number(Literal),
    Name(String),
    Symbol(&'static str),
    Other,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) line: usize,
    /// Whether it follows the token before it with nothing between.
    pub(super) joined: bool,
}

pub(super) fn tokens(source: &str, language: Language) -> Result<Vec<Token>, Error> {
    let source = source.replace("\r\n", "\n").replace('\r', "\n").replace('−', "-");
    let source = if language.0.fixed_form { source.lines().map(free_form).collect() } else { source };
    let (mut rest, mut line, mut joined, mut tokens) = (source.as_str(), 1, false, Vec::new());
    while let Some(first) = rest.chars().next() {
        let (length, kind) = match skipped(rest, first, language) {
            Some(length) => (length, None),
            None => token(rest, first, language, line).map(|(length, kind)| (length, Some(kind)))?,
        };
        let is_token = kind.is_some();
        tokens.extend(kind.map(|kind| Token { kind, line, joined }));
        line += rest[..length].matches('\n').count();
        (rest, joined) = (&rest[length..], is_token);
    }
    Ok(tokens)
}

/// A line of fixed-form Fortran without its comment, label or continuation mark.
fn free_form(line: &str) -> String {
    let is_margin = |margin: &str| margin.bytes().all(|byte| byte == b' ' || byte.is_ascii_digit());
    let code = match line.get(..5) {
        _ if line.starts_with(['c', 'C', '*']) => "",
        Some(margin) if is_margin(margin) => line.get(6..).unwrap_or_default(),
        _ => line,
    };
    format!("{code}\n")
}

fn length_through(text: &str, start: usize, end: &str) -> usize {
    text[start..].find(end).map_or(text.len(), |at| start + at + end.len())
}

/// The length of the space, comment or continuation mark at the start of `text`.
fn skipped(text: &str, first: char, language: Language) -> Option<usize> {
    if first.is_whitespace()
        || first == '\\'
        || first == '\u{feff}'
        || (first == '&' && language.is_fortran())
    {
        Some(first.len_utf8())
    } else if text.starts_with(language.0.line_comment) {
        Some(length_through(text, 0, "\n"))
    } else {
        (language.0.block_comments && text.starts_with("/*")).then(|| length_through(text, 2, "*/"))
    }
}

fn string_length(text: &str, quote: char, language: Language) -> usize {
    if let Some(triple) = ["\"\"\"", "'''"].into_iter().find(|triple| text.starts_with(triple)) {
        return length_through(text, 3, triple);
    }
    let is_character = quote == '\'' && !language.0.apostrophe_strings;
    let mut characters = text.char_indices().skip(1).take(if is_character { 3 } else { usize::MAX });
    while let Some((at, c)) = characters.next() {
        match c {
            '\\' if !language.is_fortran() => drop(characters.next()),
            '\n' if !is_character => return at,
            _ if c == quote => return at + 1,
            _ => {}
        }
    }
    if is_character { 1 } else { text.len() }
}

fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || "_$@".contains(c)
}

fn span(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

fn token(text: &str, first: char, language: Language, line: usize) -> Result<(usize, Kind), Error> {
    if text.strip_prefix('.').unwrap_or(text).starts_with(|c: char| c.is_ascii_digit()) {
        return number(text, language, line);
    }
    Ok(if text.starts_with("r#\"") {
        (length_through(text, 3, "\"#"), Kind::Other)
    } else if is_name_part(first) {
        let name = &text[..span(text, is_name_part)];
        let spelling = if language.is_fortran() { name.to_lowercase() } else { name.to_owned() };
        (name.len(), if KEYWORDS.contains(&spelling.as_str()) { Kind::Other } else { Kind::Name(spelling) })
    } else if first == '"' || first == '\'' {
        (string_length(text, first, language), Kind::Other)
    } else {
        match SYMBOLS.into_iter().find(|symbol| text.starts_with(symbol)) {
            Some("^") => (1, if language.0.caret_is_power { Kind::Symbol("**") } else { Kind::Other }),
            Some(symbol) => (symbol.len(), Kind::Symbol(symbol)),
            None => (first.len_utf8(), Kind::Other),
        }
    })
}

/// Reads `2`, `2.`, `.5`, `1_000.0e-3`, `2._dp`, `1.5d0`, `41.0_f64` or `2.0L`.
fn number(text: &str, language: Language, line: usize) -> Result<(usize, Kind), Error> {
    let fortran = language.is_fortran();
    let digits = |from: usize| from + span(&text[from..], |c| c.is_ascii_digit() || (c == '_' && !fortran));
    let whole = digits(0);
    // The dot of a range or of a method belongs to neither.
    let has_point = text[whole..].strip_prefix('.').is_some_and(|after| {
        !after.starts_with('.')
            && !after.as_bytes().get(..2).is_some_and(|two| two.iter().all(u8::is_ascii_alphabetic))
    });
    let mantissa = if has_point { digits(whole + 1) } else { whole };
    let exponent = text[mantissa..]
        .strip_prefix(['e', 'E', 'd', 'D'])
        .map(|after| after.strip_prefix(['+', '-']).unwrap_or(after));
    let exponent = exponent.filter(|after| after.starts_with(|c: char| c.is_ascii_digit()));
    let end = exponent.map_or(mantissa, |after| digits(text.len() - after.len()));
    let length = end + span(&text[end..], is_name_part);
    let suffix = text[end..length].trim_start_matches('_').to_lowercase();
    if end > MAX_LITERAL {
        return Err(past_limit(line, "the length of a number", MAX_LITERAL));
    }
    let plain = text[..end].replace('_', "").replace(['E', 'd', 'D'], "e");
    let is_float_suffix = ["f", "d", "m", "q", "f32", "f64"].contains(&suffix.as_str());
    let is_integer_suffix =
        ["", "l", "u", "ll", "ul", "ull", "i32", "i64", "u32", "u64"].contains(&suffix.as_str());
    if !(is_float_suffix || is_integer_suffix || fortran) {
        return Ok((length, Kind::Other));
    }
    let size = plain.split_once('e').map(|(_, power)| power.trim_start_matches(['+', '-']).parse::<usize>());
    if size.is_some_and(|size| size.map_or(true, |size| size > MAX_EXPONENT)) {
        return Err(past_limit(line, "an exponent", MAX_EXPONENT));
    }
    let integer = end == whole && !is_float_suffix;
    let single_precision = ["f", "f32", "sp", "4"].contains(&suffix.as_str());
    Ok((length, Kind::Number(Literal { text: plain, integer, single_precision })))
}
