//! A template language small enough to run unchanged in the site's JavaScript.
//!
//! | Tag | Meaning |
//! |---|---|
//! | `«name»` | The text of the innermost field of that name |
//! | `«#name»…«/name»` | Once for each item of a list, or once if a text is not empty |
//! | `«^name»…«/name»` | Once if the field is empty |
//! | `«>part argument»` | The lines of a shared part, each after the text before the tag, with `§` replaced |
//!
//! A name that no field has is an error. Inside a list, `first` and `last` are set. A line that holds only a section tag leaves no trace.

use crate::error::Error;

pub(super) type Fields = Vec<(&'static str, Value)>;

#[derive(Clone)]
pub(super) enum Value {
    Text(String),
    List(Vec<Fields>),
}

pub(super) fn text(value: impl ToString) -> Value {
    Value::Text(value.to_string())
}

pub(super) fn flag(set: bool) -> Value {
    text(if set { "1" } else { "" })
}

/// A list whose items have one field.
pub(super) fn list(key: &'static str, items: impl IntoIterator<Item = impl ToString>) -> Value {
    Value::List(items.into_iter().map(|item| vec![(key, text(item))]).collect())
}

/// Empty unless there is such a text.
pub(super) fn text_of<'a>(fields: &'a Fields, key: &str) -> &'a str {
    match fields.iter().find(|(own, _)| *own == key) {
        Some((_, Value::Text(text))) => text,
        _ => "",
    }
}

/// Inserts the shared parts and removes the line breaks around lone section tags.
pub(super) fn prepare(source: &str, part: &dyn Fn(&str) -> &'static str) -> String {
    let mut prepared = String::new();
    for line in source.lines() {
        let is_section = |text: &str| ["«#", "«^", "«/"].iter().any(|mark| text.starts_with(mark));
        let is_lone_section = |text: &str| is_section(text.trim()) && text.matches('«').count() == 1;
        if let Some((margin, call)) = line.strip_suffix('»').and_then(|line| line.split_once("«>")) {
            let (name, argument) = call.split_once(' ').unwrap_or((call, ""));
            let indent = |line: &str| {
                let margin = if is_lone_section(line) { "" } else { margin };
                format!("{}\n", format!("{margin}{}", line.replace('§', argument)).trim_end())
            };
            prepared += &prepare(&part(name).lines().map(indent).collect::<String>(), part);
        } else if is_lone_section(line) {
            prepared += line.trim();
        } else {
            prepared += line;
            prepared.push('\n');
        }
    }
    prepared
}

enum Node<'a> {
    Literal(&'a str),
    Field(&'a str),
    Section { name: &'a str, inverted: bool, body: Vec<Node<'a>> },
}

/// Reads up to the end of the current section.
fn parse<'a>(pieces: &mut impl Iterator<Item = (usize, &'a str)>) -> Vec<Node<'a>> {
    let mut nodes = Vec::new();
    while let Some((index, piece)) = pieces.next() {
        nodes.push(match piece.split_at_checked(1) {
            _ if index % 2 == 0 => Node::Literal(piece),
            Some(("/", _)) => break,
            Some((mark @ ("#" | "^"), name)) => {
                Node::Section { name, inverted: mark == "^", body: parse(pieces) }
            }
            _ => Node::Field(piece),
        });
    }
    nodes
}

struct Scope<'a> {
    fields: &'a [(&'static str, Value)],
    outer: Option<&'a Scope<'a>>,
}

impl Scope<'_> {
    fn find(&self, name: &str) -> Option<&Value> {
        let own = self.fields.iter().find(|(key, _)| *key == name).map(|(_, value)| value);
        own.or_else(|| self.outer?.find(name))
    }

    fn write(&self, nodes: &[Node<'_>], out: &mut String) -> Result<(), Error> {
        let unknown = |name: &str| Error::Template(name.to_owned());
        for node in nodes {
            match node {
                Node::Literal(literal) => out.push_str(literal),
                Node::Field(name) => match self.find(name) {
                    Some(Value::Text(text)) => out.push_str(text),
                    _ => return Err(unknown(name)),
                },
                Node::Section { name, inverted, body } => {
                    self.write_section(self.find(name).ok_or_else(|| unknown(name))?, *inverted, body, out)?
                }
            }
        }
        Ok(())
    }

    fn write_section(
        &self,
        value: &Value,
        inverted: bool,
        body: &[Node<'_>],
        out: &mut String,
    ) -> Result<(), Error> {
        match value {
            Value::List(items) if !inverted => items.iter().enumerate().try_for_each(|(index, fields)| {
                let place = [("first", flag(index == 0)), ("last", flag(index + 1 == items.len()))];
                Scope { fields, outer: Some(&Scope { fields: &place, outer: Some(self) }) }.write(body, out)
            }),
            Value::List(items) if items.is_empty() => self.write(body, out),
            Value::Text(text) if text.is_empty() == inverted => self.write(body, out),
            _ => Ok(()),
        }
    }
}

/// Fills in a template that [`prepare`] returned.
pub(super) fn render(template: &str, fields: &Fields) -> Result<String, Error> {
    let mut out = String::new();
    Scope { fields, outer: None }.write(&parse(&mut template.split(['«', '»']).enumerate()), &mut out)?;
    Ok(out)
}

#[test]
fn an_unknown_field_is_an_error() {
    let fields = vec![("known", text("x")), ("rows", list("row", [1, 2]))];
    assert_eq!(render("«known»«#rows» «row»«/rows»", &fields), Ok("x 1 2".to_owned()));
    for template in ["«knwon»", "«#absent»«/absent»", "«^absent»«/absent»", "«#rows»«rwo»«/rows»", "«rows»"]
    {
        assert!(render(template, &fields).is_err(), "{template}");
    }
}
