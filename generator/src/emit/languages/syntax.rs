//! An expression in a language's words, before it has spaces and line breaks.

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::emit) enum Binding {
    Choice,
    And,
    Comparison,
    Sum,
    Product,
    Whole,
}

pub(in crate::emit) enum Syntax {
    Word(String),
    Infix {
        left: Box<Self>,
        operator: &'static str,
        right: Box<Self>,
        binding: Binding,
        breaks: bool,
    },
    Brackets(Box<Self>),
    /// A pattern with its parts, such as a call.
    Form(String, Vec<Self>),
}

impl Syntax {
    fn binding(&self) -> Binding {
        match self {
            Self::Infix { binding, .. } => *binding,
            Self::Form(pattern, parts) if parts.len() == 3 && !pattern.ends_with(')') => Binding::Choice,
            _ => Binding::Whole,
        }
    }

    fn starts_with_minus(&self) -> bool {
        match self {
            Self::Word(text) | Self::Form(text, _) => text.starts_with('-'),
            Self::Infix { left, .. } => left.starts_with_minus(),
            Self::Brackets(_) => false,
        }
    }

    pub(super) fn bracketed(self) -> Self {
        Self::Brackets(Box::new(self))
    }

    pub(super) fn whole(self) -> Self {
        if self.binding() == Binding::Whole { self } else { self.bracketed() }
    }

    /// With the brackets that keep the order of evaluation, and no two operators in a row.
    pub(super) fn joined(self, operator: &'static str, binding: Binding, right: Self, breaks: bool) -> Self {
        let is_loose = right.binding() <= binding || (binding >= Binding::Sum && right.starts_with_minus());
        let left = if self.binding() < binding { self.bracketed() } else { self };
        let right = if is_loose { right.bracketed() } else { right };
        Self::Infix { left: Box::new(left), operator, right: Box::new(right), binding, breaks }
    }
}

/// A space on each side of every operator, and a continued line begins with one.
pub(super) fn spaced(syntax: &Syntax, continuation: &str) -> String {
    let text = |inner: &Syntax| spaced(inner, continuation);
    match syntax {
        Syntax::Word(word) => word.clone(),
        Syntax::Infix { left, operator, right, breaks: true, .. } => {
            format!("{}{continuation}\n\t{operator} {}", text(left), text(right))
        }
        Syntax::Infix { left, operator, right, .. } => format!("{} {operator} {}", text(left), text(right)),
        Syntax::Brackets(inner) => format!("({})", text(inner)),
        Syntax::Form(pattern, parts) => fill(pattern, &Vec::from_iter(parts.iter().map(text))),
    }
}

/// Puts the parts in place of `$1`, `$2` and `$3`.
pub(in crate::emit) fn fill(pattern: &str, parts: &[impl AsRef<str>]) -> String {
    let mut pieces = pattern.split('$');
    let start = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(start, |text, piece| {
        match piece.bytes().next().and_then(|digit| parts.get(usize::from(digit.checked_sub(b'1')?))) {
            Some(part) => text + part.as_ref() + &piece[1..],
            None => text + "$" + piece,
        }
    })
}
