//! Tokens to arithmetic expressions. Whatever is not arithmetic is passed over, so no input is an error
//! of syntax.

use std::collections::VecDeque;

use super::Expression::{self, Assignment, Cast, List, Number, Power, Product, Sum, Variable};
use super::expression::{CASTS, POWERS};
use super::lexer::{Kind, Lexer, Token};
use super::{Language, Layout, Operation};
use crate::MAX_NESTING;
use crate::error::Error;

const LOOKAHEAD: usize = 6;
/// The powers of longitude are often written with these in place.
const VARIABLE_CALLS: [&str; 2] = ["tan", "cos"];

type Parsed<'a> = Result<Expression<'a>, Error>;

pub(crate) fn parse(layout: &Layout, language: Language) -> Result<Vec<Expression<'_>>, Error> {
    let lexer = Lexer::new(&layout.text, language);
    let mut parser =
        Parser { layout, language, lexer, ahead: VecDeque::new(), last: None, depth: 0, in_matrix: false };
    parser.advance(0)?;
    let mut all = Vec::new();
    // A closing bracket too many ends a sequence early.
    while !parser.ahead.is_empty() {
        parser.sequence(&mut all)?;
    }
    Ok(all)
}

struct Parser<'a> {
    layout: &'a Layout,
    language: Language,
    lexer: Lexer<'a>,
    ahead: VecDeque<Token<'a>>,
    last: Option<Token<'a>>,
    depth: usize,
    /// Whether a space can part two elements here.
    in_matrix: bool,
}

impl<'a> Parser<'a> {
    fn advance(&mut self, count: usize) -> Result<(), Error> {
        (0..count).for_each(|_| self.last = self.ahead.pop_front().or(self.last));
        while self.ahead.len() < LOOKAHEAD {
            let Some(token) = self.lexer.next_token()? else { break };
            self.ahead.push_back(token);
        }
        Ok(())
    }

    fn kind(&self, ahead: usize) -> Option<Kind<'a>> {
        self.ahead.get(ahead).map(|token| token.kind)
    }

    fn symbol(&self, ahead: usize) -> &'static str {
        if let Some(Kind::Symbol(symbol)) = self.kind(ahead) { symbol } else { "" }
    }

    fn name(&self, ahead: usize) -> Option<&'a str> {
        if let Some(Kind::Name(name)) = self.kind(ahead) { Some(name) } else { None }
    }

    fn line(&self) -> u32 {
        self.ahead.front().or(self.last.as_ref()).map_or(1, |token| token.line)
    }

    fn is_joined(&self, ahead: usize) -> bool {
        self.ahead.get(ahead).is_some_and(|token| token.joined)
    }

    fn starts_operand(&self, ahead: usize) -> bool {
        matches!(self.kind(ahead), Some(Kind::Number(_) | Kind::Name(_)))
            || ["(", "-", "+"].contains(&self.symbol(ahead))
            || (self.symbol(ahead) == ":" && self.name(ahead + 1) == Some("math"))
    }

    fn deepen(&mut self) -> Result<(), Error> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            Err(self.layout.past_limit(self.line(), "the nesting", MAX_NESTING))
        } else {
            Ok(())
        }
    }

    /// Adds the expressions up to and including the next closing bracket.
    fn sequence(&mut self, all: &mut Vec<Expression<'a>>) -> Result<(), Error> {
        while !self.ahead.is_empty() {
            if let ("#", Some("define"), Some(name)) = (self.symbol(0), self.name(1), self.name(2)) {
                self.advance(3)?;
                let has_value = self.starts_operand(0) && !self.is_joined(0) && !self.ahead[0].opens_line;
                all.push(Assignment(name, has_value.then(|| self.sum()).transpose()?.map(Box::new)));
            } else if let (Some("var"), Some(name), Some(_), "=") =
                (self.name(0), self.name(1), self.name(2), self.symbol(3))
            {
                // Go has the type after the name.
                let line = self.line();
                self.advance(3)?;
                all.push(self.assignment(Variable(name, line), false)?);
            } else if self.starts_operand(0) {
                // In `a, b = 1, 2` the value after the sign is not b's.
                let in_tuple = self.last.is_some_and(|last| last.kind == Kind::Symbol(","))
                    && matches!(all.last(), Some(Variable(..)));
                let expression = self.sum()?;
                all.push(self.assignment(expression, in_tuple)?);
            } else if ["[", "{"].contains(&self.symbol(0)) {
                all.push(List(self.bracket()?.into()));
            } else {
                let closes = [")", "]", "}"].contains(&self.symbol(0));
                self.advance(1)?;
                if closes {
                    break;
                }
            }
        }
        Ok(())
    }

    fn bracket(&mut self) -> Result<Vec<Expression<'a>>, Error> {
        self.deepen()?;
        let (outside, mut inside) = (self.in_matrix, Vec::new());
        self.in_matrix = self.language.0.matrices && self.symbol(0) != "(";
        self.advance(1)?;
        self.sequence(&mut inside)?;
        (self.in_matrix, self.depth) = (outside, self.depth - 1);
        Ok(inside)
    }

    /// The number of tokens in the type between a name and its value.
    fn annotation(&self) -> usize {
        let is_word = |ahead: &usize| self.name(*ahead).is_some() && !self.ahead[*ahead].opens_line;
        match self.symbol(0) {
            ":" | "::" if is_word(&1) => 2,
            _ if self.language.0.ignores_case && !self.language.is_fortran() => {
                let words = (0..3).take_while(is_word).count();
                let is_type =
                    |ahead| self.name(ahead).is_some_and(|word| word == "float8" || CASTS.contains(&word));
                if (0..words).any(is_type) { words } else { 0 }
            }
            _ => 0,
        }
    }

    fn assignment(&mut self, target: Expression<'a>, in_tuple: bool) -> Parsed<'a> {
        let Variable(name, line) = target else { return Ok(target) };
        let annotation = self.annotation();
        let sign = self.symbol(annotation);
        if !["=", ":=", "*=", "/=", "+=", "-="].contains(&sign) {
            return Ok(target);
        }
        self.advance(annotation + 1)?;
        if in_tuple || !self.starts_operand(0) {
            return Ok(Assignment(name, None));
        }
        let (old, value) = (Variable(name, line), self.sum()?);
        let value = match sign {
            "*=" => Expression::product([old, value]),
            "/=" => Product([(Operation::Multiply, old), (Operation::Divide, value)].into()),
            "+=" | "-=" => Sum([(false, old), (sign == "-=", value)].into()),
            _ => value,
        };
        Ok(Assignment(name, Some(Box::new(value))))
    }

    fn sum(&mut self) -> Parsed<'a> {
        let mut parts = vec![(false, self.product()?)];
        while ["+", "-"].contains(&self.symbol(0)) && self.starts_operand(1) {
            if self.in_matrix && (self.ahead[0].opens_line || (!self.is_joined(0) && self.is_joined(1))) {
                break;
            }
            let subtracted = self.symbol(0) == "-";
            self.advance(1)?;
            parts.push((subtracted, self.product()?));
        }
        Ok(if parts.len() == 1 { parts.remove(0).1 } else { Sum(parts.into()) })
    }

    fn product(&mut self) -> Parsed<'a> {
        let mut factors = vec![(Operation::Multiply, self.signed()?)];
        while self.starts_operand(1) {
            let operation = match self.symbol(0) {
                "*" => Operation::Multiply,
                "/" => Operation::Divide,
                "//" => Operation::FloorDivide,
                _ => break,
            };
            self.advance(1)?;
            factors.push((operation, self.signed()?));
        }
        Ok(if factors.len() == 1 { factors.remove(0).1 } else { Product(factors.into()) })
    }

    fn nested(&mut self, skip: usize) -> Parsed<'a> {
        self.deepen()?;
        self.advance(skip)?;
        let inner = if self.starts_operand(0) { self.signed()? } else { List([].into()) };
        self.depth -= 1;
        Ok(inner)
    }

    fn signed(&mut self) -> Parsed<'a> {
        let sign = self.symbol(0);
        if sign == "-" || sign == "+" {
            return Ok(Sum([(sign == "-", self.nested(1)?)].into()));
        }
        let is_cast =
            self.name(1).is_some_and(|name| name != "T" && CASTS.contains(&name)) && self.symbol(2) == ")";
        if sign == "(" && is_cast {
            return Ok(Cast(Box::new(self.nested(3)?)));
        }
        let base = self.postfix()?;
        let is_factor = self.language.0.matrices
            && self.is_joined(0)
            && (self.name(0).is_some() || self.symbol(0) == "(");
        Ok(match base {
            Number(_) if is_factor => Expression::product([base, self.nested(0)?]),
            _ if self.symbol(0) == "**" => Power(Box::new([base, self.nested(1)?])),
            _ => base,
        })
    }

    /// Whether the brackets that open here hold a whole number and nothing else.
    fn is_subscript(&self) -> bool {
        matches!(self.kind(1), Some(Kind::Number(literal)) if literal.integer)
            && [")", "]"].contains(&self.symbol(2))
    }

    fn postfix(&mut self) -> Parsed<'a> {
        let (line, depth) = (self.line(), self.depth);
        self.advance(usize::from(self.symbol(0) == ":"))?;
        let start = self.ahead.front().map_or(0, |token| token.start);
        let so_far = |parser: &Self| {
            Variable(&parser.layout.text[start..parser.last.map_or(start, |last| last.end)], line)
        };
        let mut value = match self.kind(0) {
            Some(Kind::Number(literal)) => self.advance(1).map(|()| Number(literal))?,
            // The type in `static_cast<double>(2)` does not matter.
            Some(Kind::Name(name)) => {
                self.advance(if name == "static_cast" { 4 } else { 1 }).map(|()| Variable(name, line))?
            }
            _ => match self.bracket()? {
                mut inside if inside.len() == 1 => inside.remove(0),
                inside => List(inside.into()),
            },
        };
        loop {
            let is_call = |name: &str| self.is_joined(0) || POWERS.contains(&name);
            value = match (value, self.symbol(0), self.name(1)) {
                (inner, "::", Some(_)) if self.language.0.ignores_case && !self.language.is_fortran() => {
                    self.advance(2)?;
                    Cast(Box::new(inner))
                }
                (Variable(..), "." | "::" | "->", Some(_)) if self.symbol(2) != "(" => {
                    self.advance(2).map(|()| so_far(self))?
                }
                (receiver, "." | "::" | "->", Some(method)) if self.symbol(2) == "(" => {
                    self.advance(2)?;
                    self.call(method, Some(receiver), so_far)?
                }
                (Variable(name, _), "(" | "[", _)
                    if self.is_joined(0) && self.is_subscript() && !CASTS.contains(&name) =>
                {
                    self.advance(3).map(|()| so_far(self))?
                }
                (Variable(name, _), "(", _) if is_call(name) => self.call(name, None, so_far)?,
                (indexed, "[", _) if self.is_joined(0) => {
                    List(std::iter::once(indexed).chain(self.bracket()?).collect())
                }
                (inner, _, Some("f64" | "f32")) if self.name(0) == Some("as") => {
                    self.advance(2)?;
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

    fn call(
        &mut self,
        name: &str,
        receiver: Option<Expression<'a>>,
        as_variable: impl Fn(&Self) -> Expression<'a>,
    ) -> Parsed<'a> {
        let arguments = self.bracket()?;
        let is_plain = receiver.iter().chain(&arguments).all(|part| matches!(part, Variable(..)));
        let is_variable = is_plain && VARIABLE_CALLS.iter().any(|known| known.eq_ignore_ascii_case(name));
        Ok(if is_variable { as_variable(self) } else { Expression::call(name, receiver, arguments) })
    }
}
