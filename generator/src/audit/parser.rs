//! Tokens to arithmetic expressions. Whatever is not arithmetic is passed over, so no input is an error
//! of syntax.

use super::lexer::{Kind, Literal, Token};
use super::{MAX_NESTING, past_limit};
use crate::Error;

/// Names that turn an integer into a real number.
const CASTS: [&str; 14] = [
    "double",
    "float",
    "real",
    "dble",
    "f64",
    "f32",
    "from",
    "T",
    "Real",
    "Double",
    "Float",
    "Decimal",
    "mpf",
    "static_cast",
];
const POWERS: [&str; 6] = ["pow", "powi", "powf", "powl", "Pow", "power"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Operation {
    Multiply,
    Divide,
    FloorDivide,
}

#[derive(Debug)]
pub(super) enum Expression {
    Number(Literal, usize),
    Variable(String, usize),
    /// Each part, and whether it is subtracted.
    Sum(Vec<(bool, Expression)>),
    Product(Vec<(Operation, Expression)>),
    Power(Box<[Expression; 2]>),
    Cast(Box<Expression>),
    /// Without a value if it is not known what the name becomes.
    Assignment(String, Option<Box<Expression>>),
    /// Not arithmetic itself, but with expressions inside.
    Opaque(Vec<Expression>),
}
use Expression::{Assignment, Cast, Number, Opaque, Power, Product, Sum, Variable};

pub(super) fn parse(tokens: &[Token]) -> Result<Vec<Expression>, Error> {
    let mut parser = Parser { tokens, at: 0, depth: 0 };
    let mut all = Vec::new();
    // A closing bracket too many ends a sequence early.
    while parser.at < tokens.len() {
        all.extend(parser.sequence()?);
    }
    Ok(all)
}

struct Parser<'a> {
    tokens: &'a [Token],
    at: usize,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn kind(&self, ahead: usize) -> Option<&'a Kind> {
        self.tokens.get(self.at + ahead).map(|token| &token.kind)
    }

    fn symbol(&self, ahead: usize) -> &'static str {
        if let Some(Kind::Symbol(symbol)) = self.kind(ahead) { symbol } else { "" }
    }

    fn name(&self, ahead: usize) -> Option<&'a str> {
        if let Some(Kind::Name(name)) = self.kind(ahead) { Some(name) } else { None }
    }

    fn line(&self) -> usize {
        self.tokens.get(self.at).or(self.tokens.last()).map_or(1, |token| token.line)
    }

    fn is_joined(&self, ahead: usize) -> bool {
        self.tokens.get(self.at + ahead).is_some_and(|token| token.joined)
    }

    fn starts_operand(&self, ahead: usize) -> bool {
        matches!(self.kind(ahead), Some(Kind::Number(_) | Kind::Name(_)))
            || ["(", "-", "+"].contains(&self.symbol(ahead))
            || (self.symbol(ahead) == ":" && self.name(ahead + 1) == Some("math"))
    }

    fn deepen(&mut self) -> Result<(), Error> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            Err(past_limit(self.line(), "the nesting", MAX_NESTING))
        } else {
            Ok(())
        }
    }

    /// The expressions up to and including the next closing bracket.
    fn sequence(&mut self) -> Result<Vec<Expression>, Error> {
        let mut all = Vec::new();
        while self.at < self.tokens.len() {
            if self.starts_operand(0) {
                // In `a, b = 1, 2` the value after the sign is not b's.
                let in_tuple = self.at > 0
                    && self.tokens[self.at - 1].kind == Kind::Symbol(",")
                    && !matches!(all.last(), Some(Assignment(..)));
                let expression = self.sum()?;
                all.push(self.assignment(expression, in_tuple)?);
            } else if ["[", "{"].contains(&self.symbol(0)) {
                all.push(Opaque(self.bracket()?));
            } else {
                self.at += 1;
                if let Kind::Symbol(")" | "]" | "}") = self.tokens[self.at - 1].kind {
                    break;
                }
            }
        }
        Ok(all)
    }

    fn bracket(&mut self) -> Result<Vec<Expression>, Error> {
        self.deepen()?;
        self.at += 1;
        let inside = self.sequence()?;
        self.depth -= 1;
        Ok(inside)
    }

    fn assignment(&mut self, target: Expression, in_tuple: bool) -> Result<Expression, Error> {
        let Variable(name, line) = &target else { return Ok(target) };
        let annotation = if self.symbol(0) == ":" && self.name(1).is_some() { 2 } else { 0 };
        let sign = self.symbol(annotation);
        if !["=", ":=", "*=", "/=", "+=", "-="].contains(&sign) {
            return Ok(target);
        }
        self.at += annotation + 1;
        Ok(match sign {
            "=" | ":=" | "*=" if !in_tuple && self.starts_operand(0) => {
                let mut value = self.sum()?;
                if sign == "*=" {
                    value = Product(vec![
                        (Operation::Multiply, Variable(name.clone(), *line)),
                        (Operation::Multiply, value),
                    ]);
                }
                Assignment(name.clone(), Some(Box::new(value)))
            }
            _ => Assignment(name.clone(), None),
        })
    }

    fn sum(&mut self) -> Result<Expression, Error> {
        let mut parts = vec![(false, self.product()?)];
        while ["+", "-"].contains(&self.symbol(0)) && self.starts_operand(1) {
            let subtracted = self.symbol(0) == "-";
            self.at += 1;
            parts.push((subtracted, self.product()?));
        }
        Ok(if parts.len() == 1 { parts.remove(0).1 } else { Sum(parts) })
    }

    fn product(&mut self) -> Result<Expression, Error> {
        let mut factors = vec![(Operation::Multiply, self.signed()?)];
        while self.starts_operand(1) {
            let operation = match self.symbol(0) {
                "*" => Operation::Multiply,
                "/" => Operation::Divide,
                "//" => Operation::FloorDivide,
                _ => break,
            };
            self.at += 1;
            factors.push((operation, self.signed()?));
        }
        Ok(if factors.len() == 1 { factors.remove(0).1 } else { Product(factors) })
    }

    fn nested(&mut self, skip: usize) -> Result<Expression, Error> {
        self.deepen()?;
        self.at += skip;
        let inner = if self.starts_operand(0) { self.signed()? } else { Opaque(Vec::new()) };
        self.depth -= 1;
        Ok(inner)
    }

    fn signed(&mut self) -> Result<Expression, Error> {
        let sign = self.symbol(0);
        if sign == "-" || sign == "+" {
            return Ok(Sum(vec![(sign == "-", self.nested(1)?)]));
        }
        if sign == "(" && self.name(1).is_some_and(|name| CASTS.contains(&name)) && self.symbol(2) == ")" {
            return Ok(Cast(Box::new(self.nested(3)?)));
        }
        let base = self.postfix()?;
        Ok(if self.symbol(0) == "**" { Power(Box::new([base, self.nested(1)?])) } else { base })
    }

    fn postfix(&mut self) -> Result<Expression, Error> {
        let (line, depth) = (self.line(), self.depth);
        self.at += usize::from(self.symbol(0) == ":");
        let mut value = match self.kind(0) {
            Some(Kind::Number(literal)) => {
                self.at += 1;
                Number(literal.clone(), line)
            }
            Some(Kind::Name(name)) => {
                // The type in `static_cast<double>(2)` does not matter.
                self.at += if name == "static_cast" { 4 } else { 1 };
                Variable(name.clone(), line)
            }
            _ => match self.bracket()? {
                mut inside if inside.len() == 1 => inside.remove(0),
                inside => Opaque(inside),
            },
        };
        loop {
            value = match (value, self.symbol(0), self.name(1)) {
                (Variable(path, _), "." | "::" | "->", Some(field)) if self.symbol(2) != "(" => {
                    self.at += 2;
                    Variable(format!("{path}.{field}"), line)
                }
                (receiver, "." | "::" | "->", Some(method)) if self.symbol(2) == "(" => {
                    self.at += 2;
                    call(method, Some(receiver), self.bracket()?)
                }
                (Variable(name, _), "(", _) if self.is_joined(0) || POWERS.contains(&name.as_str()) => {
                    call(&name, None, self.bracket()?)
                }
                (indexed, "[", _) if self.is_joined(0) => {
                    Opaque(std::iter::once(indexed).chain(self.bracket()?).collect())
                }
                (inner, _, Some("f64" | "f32")) if self.name(0) == Some("as") => {
                    self.at += 2;
                    Cast(Box::new(inner))
                }
                (whole, ..) => {
                    self.depth = depth;
                    return Ok(whole);
                }
            };
            self.deepen()?;
        }
    }
}

fn call(name: &str, receiver: Option<Expression>, mut arguments: Vec<Expression>) -> Expression {
    let takes = match name {
        "mul_add" | "fma" => 3,
        "Fraction" | "Rational" => 2,
        _ if POWERS.contains(&name) => 2,
        _ if CASTS.contains(&name) && !arguments.is_empty() => return Cast(Box::new(arguments.remove(0))),
        _ => return Opaque(receiver.into_iter().chain(arguments).collect()),
    };
    // With enough arguments, the receiver is only a namespace such as `Math`.
    let all: Vec<Expression> =
        receiver.filter(|_| arguments.len() < takes).into_iter().chain(arguments).collect();
    match (<[Expression; 2]>::try_from(all), takes) {
        (Ok(pair), 2) if POWERS.contains(&name) => Cast(Box::new(Power(Box::new(pair)))),
        (Ok([above, below]), 2) => {
            Product(vec![(Operation::Multiply, Cast(Box::new(above))), (Operation::Divide, below)])
        }
        (Err(mut three), 3) if three.len() == 3 => {
            let added = three.remove(2);
            let product = Product(three.into_iter().map(|factor| (Operation::Multiply, factor)).collect());
            Sum(vec![(false, product), (false, added)])
        }
        (Ok(pair), _) => Opaque(pair.into()),
        (Err(others), _) => Opaque(others),
    }
}
