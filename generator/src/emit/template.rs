//! A template language small enough to run unchanged in the site's JavaScript.
//!
//! | Tag | Meaning |
//! |---|---|
//! | `«name»` | The text of the innermost field of that name |
//! | `«#name»…«/name»` | Once for each item of a list, or once if a text is not empty |
//! | `«^name»…«/name»` | Once if the field is empty or absent |
//! | `«>part argument»` | The lines of a shared part, each after the text before the tag, with `§` replaced |
//!
//! Inside a list, `first` and `last` are set. A line that holds only a section tag leaves no trace.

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

    fn write(&self, nodes: &[Node<'_>], out: &mut String) {
        for node in nodes {
            match node {
                Node::Literal(literal) => out.push_str(literal),
                Node::Field(name) => {
                    if let Some(Value::Text(text)) = self.find(name) {
                        out.push_str(text);
                    }
                }
                Node::Section { name, inverted, body } => {
                    self.write_section(self.find(name), *inverted, body, out)
                }
            }
        }
    }

    fn write_section(&self, value: Option<&Value>, inverted: bool, body: &[Node<'_>], out: &mut String) {
        let empty = value.is_none_or(|value| match value {
            Value::Text(text) => text.is_empty(),
            Value::List(items) => items.is_empty(),
        });
        match value {
            Some(Value::List(items)) if !inverted => {
                for (index, fields) in items.iter().enumerate() {
                    let place = [("first", flag(index == 0)), ("last", flag(index + 1 == items.len()))];
                    let outer = Scope { fields: &place, outer: Some(self) };
                    Scope { fields, outer: Some(&outer) }.write(body, out);
                }
            }
            _ if empty == inverted => self.write(body, out),
            _ => {}
        }
    }
}

/// Fills in a template that [`prepare`] returned.
pub(super) fn render(template: &str, fields: &Fields) -> String {
    let mut out = String::new();
    Scope { fields, outer: None }.write(&parse(&mut template.split(['«', '»']).enumerate()), &mut out);
    out
}
