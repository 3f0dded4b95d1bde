//! The syntax that every version of WKT shares: `KEYWORD[item, …]`.

use crate::description::MAX_DEPTH;
use crate::error::Error;

pub(super) struct Node<'a> {
    pub(super) keyword: &'a str,
    /// The strings, without their quotes, and the numbers and bare words.
    pub(super) values: Vec<&'a str>,
    pub(super) children: Vec<Node<'a>>,
}

impl<'a> Node<'a> {
    pub(super) fn is(&self, keywords: &[&str]) -> bool {
        keywords.iter().any(|keyword| keyword.eq_ignore_ascii_case(self.keyword))
    }

    pub(super) fn all<'b>(&'b self, keywords: &'b [&str]) -> impl Iterator<Item = &'b Self> {
        self.children.iter().filter(|child| child.is(keywords))
    }

    pub(super) fn child(&self, keywords: &[&str]) -> Option<&Self> {
        self.children.iter().find(|child| child.is(keywords))
    }

    /// The one child that must be there.
    pub(super) fn required(&self, keywords: &[&str]) -> Result<&Self, Error> {
        match (self.child(keywords), self.all(keywords).count()) {
            (Some(child), 1) => Ok(child),
            (_, count) => Err(Error::WktChildren {
                keyword: self.keyword.to_owned(),
                child: keywords[0].to_owned(),
                found: count,
            }),
        }
    }

    pub(super) fn value(&self, index: usize) -> &'a str {
        self.values.get(index).copied().unwrap_or_default()
    }
}

/// The nodes at the top: one, or for Esri a horizontal and a vertical system with a comma between.
pub(super) fn parse(text: &str) -> Result<Vec<Node<'_>>, Error> {
    let mut rest = text;
    let top = items(&mut rest, "", 0)?;
    if rest.is_empty() && top.values.is_empty() { Ok(top.children) } else { unexpected(rest, "its end") }
}

fn unexpected<T>(rest: &str, expected: &'static str) -> Result<T, Error> {
    match rest {
        "" => Err(Error::WktStopsShort { expected }),
        _ => Err(Error::WktSyntax { expected, found: rest.to_owned() }),
    }
}

fn items<'a>(rest: &mut &'a str, keyword: &'a str, depth: usize) -> Result<Node<'a>, Error> {
    if depth > MAX_DEPTH {
        return Err(Error::TooDeep { format: "WKT", limit: MAX_DEPTH });
    }
    let mut node = Node { keyword, values: Vec::new(), children: Vec::new() };
    loop {
        *rest = rest.trim_start();
        if let Some(string) = string(rest)? {
            node.values.push(string);
        } else {
            let (word, after) = rest.split_at(
                rest.find(|c: char| c.is_whitespace() || ",[]()\"".contains(c)).unwrap_or(rest.len()),
            );
            if word.is_empty() {
                return unexpected(rest, "a value");
            }
            *rest = after.trim_start();
            if let Some(inside) = rest.strip_prefix(['[', '(']) {
                *rest = inside;
                node.children.push(items(rest, word, depth + 1)?);
                *rest = rest
                    .strip_prefix([']', ')'])
                    .map_or_else(|| unexpected(rest, "a comma or a closing bracket"), Ok)?;
            } else {
                node.values.push(word);
            }
        }
        *rest = rest.trim_start();
        let Some(after) = rest.strip_prefix(',') else { return Ok(node) };
        *rest = after;
    }
}

/// The string that comes next, if one does. A doubled quote stands inside it.
fn string<'a>(rest: &mut &'a str) -> Result<Option<&'a str>, Error> {
    let Some(inside) = rest.strip_prefix(['"', '“']) else { return Ok(None) };
    let quote = if rest.starts_with('"') { "\"" } else { "”" };
    let mut end = 0;
    loop {
        end += inside[end..].find(quote).map_or_else(|| unexpected("", "a closing quote"), Ok)?;
        *rest = &inside[end + quote.len()..];
        if !rest.starts_with(quote) {
            return Ok(Some(&inside[..end]));
        }
        end += 2 * quote.len();
    }
}
