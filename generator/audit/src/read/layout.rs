//! Lays a source out afresh, with one term to a line.
//!
//! The audit tells what belongs together, and what it has read, by lines. Those are the lines of this layout, which
//! follows from the tokens alone. So the author's own line breaks, blank lines and comments change no verdict.

use super::Language;
use super::expression::{CASTS, POWERS};
use super::lexer::{Kind, Lexer, Token};
use crate::error::Error;
use crate::past_limit;

pub(crate) struct Layout {
    /// The same tokens, without comments and strings.
    pub(crate) text: String,
    /// For each of its lines, where the first number on it stands in the source.
    origins: Vec<u32>,
}

fn ends_operand(token: &Token<'_>) -> bool {
    matches!(token.kind, Kind::Number(_) | Kind::Name(_) | Kind::Symbol(")" | "]"))
}

fn is_sign(token: &Token<'_>) -> bool {
    matches!(token.kind, Kind::Symbol("+" | "-"))
}

/// The tokens before the one at hand, the nearest last.
type Before<'a> = [Option<Token<'a>>; 3];

/// Whether the tokens before are `# define NAME`, after which a space and a line break mean something.
fn follows_definition(before: &Before<'_>) -> bool {
    matches!(
        before.map(|token| token.map(|token| token.kind)),
        [Some(Kind::Symbol("#")), Some(Kind::Name("define")), Some(Kind::Name(_))]
    )
}

/// Whether a bracket that opens here holds the arguments of one factor, as in `pow(n, 2)` or `real(41, dp)`.
fn is_factor_call(before: &Before<'_>) -> bool {
    let Some(Kind::Name(name)) = before[2].map(|token| token.kind) else { return false };
    POWERS.contains(&name) || CASTS.contains(&name) || ["Fraction", "Rational"].contains(&name)
}

fn starts_term(before: &Before<'_>, token: &Token<'_>) -> bool {
    let [_, earlier, Some(last)] = before else { return false };
    match (last.kind, token.kind) {
        _ if follows_definition(before) => false,
        (Kind::Symbol("," | ";" | "=" | ":=" | "+=" | "-=" | "*=" | "/=" | "{" | "}") | Kind::Other, _) => {
            true
        }
        (_, Kind::Number(_) | Kind::Symbol("#")) if ends_operand(last) => true,
        _ => is_sign(last) && earlier.as_ref().is_some_and(ends_operand),
    }
}

/// Whether no space goes before a token. In a name such as `grid->n[2]` none is kept, so that it has one spelling.
fn is_joined(before: &Before<'_>, token: &Token<'_>) -> bool {
    let Some(last) = before[2] else { return true };
    match (last.kind, token.kind) {
        _ if follows_definition(before) => token.joined,
        (Kind::Name(_), Kind::Symbol("(" | "[" | "." | "::" | "->"))
        | (Kind::Symbol(")" | "]"), Kind::Symbol("[" | "." | "::" | "->"))
        | (Kind::Symbol(">"), Kind::Symbol("("))
        | (Kind::Symbol("." | "::" | "->"), Kind::Name(_))
        | (Kind::Symbol("(" | "["), Kind::Name(_) | Kind::Number(_))
        | (Kind::Name(_) | Kind::Number(_), Kind::Symbol(")" | "]")) => true,
        _ => false,
    }
}

/// Whether a line break of the source ends a statement, where the parser would otherwise read on.
fn ends_statement(before: &Before<'_>, token: &Token<'_>, language: Language) -> bool {
    let Some(last) = before[2] else { return false };
    let could_be_a_type = match last.kind {
        Kind::Symbol(":") => true,
        Kind::Name(_) => language.0.ignores_case && !language.is_fortran(),
        _ => false,
    };
    token.opens_line
        && (follows_definition(before) || (could_be_a_type && matches!(token.kind, Kind::Name(_))))
}

impl Layout {
    pub(crate) fn new(source: &str, language: Language) -> Result<Self, Error> {
        let mut layout = Self { text: String::new(), origins: vec![1] };
        let (mut lexer, mut before) = (Lexer::new(source, language), Before::default());
        let (mut has_number, mut wants_break) = (false, false);
        let mut makes_a_factor = Vec::new();
        while let Some(token) = lexer.next_token()? {
            let follows_comma = before[2].is_some_and(|last| last.kind == Kind::Symbol(","));
            let is_argument = follows_comma && makes_a_factor.last() == Some(&true);
            wants_break |= has_number && starts_term(&before, &token) && !is_argument;
            match token.kind {
                Kind::Symbol("(" | "[" | "{") => makes_a_factor.push(is_factor_call(&before)),
                Kind::Symbol(")" | "]" | "}") => _ = makes_a_factor.pop(),
                _ => {}
            }
            if ends_statement(&before, &token, language) {
                layout.text += " ;";
            }
            // In a matrix, the spaces and line breaks round a sign tell a sum from two elements.
            let (is_joined, breaks) = if language.0.matrices {
                let is_element =
                    is_sign(&token) && (token.opens_line || (has_number && lexer.is_at_a_token()));
                let is_signed = before[2].is_some_and(|last| is_sign(&last) && !last.joined) && token.joined;
                (token.joined, (wants_break && !is_signed) || (is_element && !token.joined))
            } else {
                (is_joined(&before, &token), wants_break)
            };
            if breaks {
                layout.text.push('\n');
                layout.origins.push(token.line);
                (has_number, wants_break) = (false, false);
            } else if !is_joined {
                layout.text.push(' ');
            }
            wants_break &= !language.0.matrices;
            if matches!(token.kind, Kind::Number(_)) && !std::mem::replace(&mut has_number, true) {
                layout.origins.pop();
                layout.origins.push(token.line);
            }
            layout.text += match token.kind {
                Kind::Other => "?",
                Kind::Symbol(bracket @ ("[" | "]")) => bracket,
                _ => &source[token.start..token.end],
            };
            before = [before[1], before[2], Some(token)];
        }
        Ok(layout)
    }

    /// The line of the source that one of ours comes from.
    pub(crate) fn origin(&self, line: usize) -> usize {
        self.origins[line - 1] as usize
    }

    pub(crate) fn past_limit(&self, line: u32, what: &'static str, limit: usize) -> Error {
        past_limit(self.origins[line as usize - 1], what, limit)
    }
}
