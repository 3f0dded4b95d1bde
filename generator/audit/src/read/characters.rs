//! Runs of characters.

pub(super) fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || "_$@".contains(c)
}

pub(super) fn span(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}
