//! Splits the input into `key = value` arguments, keeping the spans.

use proc_macro::{Delimiter, Ident, Span, TokenStream, TokenTree};

use crate::diagnostic::Diagnostic;

pub(crate) struct Argument {
    pub(crate) key: Ident,
    pub(crate) value: Value,
}

/// One or more tokens.
pub(crate) struct Value(Vec<TokenTree>);

impl Value {
    pub(crate) fn span(&self) -> Span {
        self.0[0].span()
    }

    /// The contents of a string, or the tokens run together, as in `1/297`.
    pub(crate) fn text(&self) -> String {
        let text: String = self.0.iter().map(TokenTree::to_string).collect();
        text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(&text).to_owned()
    }

    /// As [`Self::text`], without the separators that Rust allows in a number.
    pub(crate) fn number_text(&self) -> String {
        self.text().replace('_', "")
    }

    /// The items of `[a, b]`. Anything else is a list of one.
    pub(crate) fn into_items(self) -> Vec<Self> {
        match self.0.as_slice() {
            [TokenTree::Group(group)] if group.delimiter() == Delimiter::Bracket => split(group.stream()),
            _ => vec![self],
        }
    }
}

/// Opens the invisible groups that `macro_rules!` puts around its fragments.
fn flatten(stream: TokenStream) -> Vec<TokenTree> {
    let open = |token: TokenTree| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => flatten(group.stream()),
        other => vec![other],
    };
    stream.into_iter().flat_map(open).collect()
}

fn is_punct(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

fn split(stream: TokenStream) -> Vec<Value> {
    let tokens = flatten(stream);
    tokens
        .split(|token| is_punct(token, ','))
        .filter(|run| !run.is_empty())
        .map(|run| Value(run.to_vec()))
        .collect()
}

pub(crate) fn arguments(input: TokenStream) -> Result<Vec<Argument>, Diagnostic> {
    let argument = |run: Value| match run.0.as_slice() {
        [TokenTree::Ident(key), equals, value @ ..] if is_punct(equals, '=') && !value.is_empty() => {
            match value.windows(2).find(|pair| is_punct(&pair[1], '=')) {
                Some(pair) => {
                    Err(Diagnostic::new(pair[0].span(), format!("put a comma before `{}`", pair[0])))
                }
                None => Ok(Argument { key: key.clone(), value: Value(value.to_vec()) }),
            }
        }
        _ => Err(Diagnostic::new(run.span(), "expected `key = value`, such as `order = 6`")),
    };
    split(input).into_iter().map(argument).collect()
}
