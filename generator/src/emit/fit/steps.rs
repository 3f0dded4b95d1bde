//! The steps of a program as expressions of one language.

use std::cell::RefCell;

use super::super::template::{Value, flag, text};
use super::FitFormat;
use crate::approx::fit::program::{Atom, Operation, Program};

pub(super) struct Spelling {
    format: FitFormat,
    single: bool,
    /// The coefficients so far, in a language that reads them from a table.
    table: RefCell<Vec<String>>,
}

impl Spelling {
    pub(super) fn new(format: FitFormat, single: bool) -> Self {
        Self { format, single, table: RefCell::default() }
    }

    pub(super) fn table(&self) -> Value {
        Value::List(self.table.borrow().chunks(4).map(|line| vec![("line", text(line.join(", ")))]).collect())
    }

    fn tabled(&self, operation: &Operation) -> Operation {
        let entry = |atom: &Atom| match atom {
            Atom::Number(_) if !self.format.setting("entry").is_empty() => {
                self.table.borrow_mut().push(self.atom(atom));
                Atom::Name(self.pattern("entry", "", &[&(self.table.borrow().len() - 1).to_string()]))
            }
            _ => atom.clone(),
        };
        match operation {
            Operation::Horner(x, all) => Operation::Horner(x.clone(), all.iter().map(entry).collect()),
            _ => operation.clone(),
        }
    }

    /// A setting with `$1`, `$2` and so on replaced; `usual` if the language has none.
    fn pattern(&self, key: &str, usual: &str, parts: &[&str]) -> String {
        let own = [format!("{key}_{}", if self.single { "single" } else { "double" }), key.to_owned()];
        let pattern =
            own.iter().map(|key| self.format.setting(key)).find(|own| !own.is_empty()).unwrap_or(usual);
        (1..)
            .zip(parts)
            .fold(pattern.to_owned(), |text, (place, part)| text.replace(&format!("${place}"), part))
    }

    fn atom(&self, atom: &Atom) -> String {
        match atom {
            Atom::Name(name) => name.clone(),
            Atom::Number(value) => {
                let digits = if self.single { format!("{:?}", *value as f32) } else { format!("{value:?}") };
                self.pattern("number", "$1", &[&digits])
            }
        }
    }

    /// `+ a`, or `- a` for a negative number.
    fn added(&self, atom: &Atom) -> String {
        match atom {
            Atom::Number(value) if *value < 0.0 => format!("- {}", self.atom(&Atom::Number(-value))),
            _ => format!("+ {}", self.atom(atom)),
        }
    }

    /// The lines of an expression.
    fn lines(&self, operation: &Operation) -> Vec<String> {
        let select =
            |test: &str, yes: &str, no: &str| self.pattern("select", "$1 ? $2 : $3", &[test, yes, no]);
        let infix =
            |a: &Atom, operator: &str, b: &Atom| format!("{} {operator} {}", self.atom(a), self.atom(b));
        vec![match operation {
            Operation::Sum(a, b) => format!("{} {}", self.atom(a), self.added(b)),
            Operation::Difference(a, b) => infix(a, "-", b),
            Operation::Product(a, b) => infix(a, "*", b),
            Operation::Quotient(a, b) => infix(a, "/", b),
            Operation::Select([a, b, yes, no]) => select(&infix(a, "<=", b), &self.atom(yes), &self.atom(no)),
            // A choice between two constants leaves a compiler no branch to move the work into.
            Operation::OrNan { test, value } if !self.format.setting("adds_nan").is_empty() => {
                let nan =
                    select(&self.atom(test), &self.atom(&Atom::Number(0.0)), &self.pattern("nan", "", &[]));
                format!("{} + ({nan})", self.atom(value))
            }
            Operation::OrNan { test, value } => {
                select(&self.atom(test), &self.atom(value), &self.pattern("nan", "", &[]))
            }
            Operation::Horner(x, all) if all.len() == 2 => {
                format!("{} {}", infix(&all[0], "*", x), self.added(&all[1]))
            }
            Operation::Horner(x, all) => {
                // Nested to the left, which SQLite's parser can take to any depth.
                let first = format!("{}{}", "(".repeat(all.len() - 2), infix(&all[0], "*", x));
                let inner =
                    all[1..all.len() - 1].iter().map(|c| format!("{}) * {}", self.added(c), self.atom(x)));
                return [first].into_iter().chain(inner).chain(all.last().map(|c| self.added(c))).collect();
            }
            Operation::Within(tests) => {
                let and = self.pattern("and", "&&", &[]);
                let line = |(index, (value, [low, high])): (usize, &(Atom, [f64; 2]))| {
                    let [above, below] =
                        [infix(&Atom::Number(*low), "<=", value), infix(value, "<=", &Atom::Number(*high))];
                    format!(
                        "{}({above}) {and} ({below})",
                        if index == 0 { String::new() } else { format!("{and} ") }
                    )
                };
                return tests.iter().enumerate().map(line).collect();
            }
        }]
    }

    pub(super) fn steps(&self, program: &Program) -> Value {
        let new_line = format!(
            "{}\n{}",
            self.format.setting("continuation"),
            " ".repeat(self.format.setting("indent").parse().unwrap_or(0))
        );
        let step = |(index, (name, operation)): (usize, &(String, Operation))| {
            let lines = self.lines(&self.tabled(operation));
            let value = lines.join(&new_line);
            vec![
                ("step", text(name)),
                ("value", text(if lines.len() > 1 { self.pattern("long", "$1", &[&value]) } else { value })),
                ("test", flag(matches!(operation, Operation::Within(_)))),
                ("output", flag(index + 2 >= program.steps.len())),
                ("number", text(index + 1)),
                ("before", text(index)),
            ]
        };
        Value::List(program.steps.iter().enumerate().map(step).collect())
    }
}
