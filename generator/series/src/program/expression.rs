//! Expressions, and the operators that build them.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::span::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Plus,
    Minus,
    Times,
    Over,
    AtMost,
    Below,
    And,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    Number(f64),
    Integer(i64),
    Name(String),
    /// A number that a projection keeps.
    Field(&'static str),
    /// The j of [`Step::CountDown`](super::Step::CountDown).
    Counter,
    /// Harmonic j of an array that a projection keeps.
    Harmonic(&'static str),
    /// An element of a function's result.
    Element(usize),
    Negated(Box<Expr>),
    Infix(Box<Expr>, Operator, Box<Expr>),
    /// A function of the language's library, by its name in C less any leading `f`.
    Elementary(&'static str, Vec<Expr>),
    /// An integer, as one of 64 bits.
    Wide(Box<Expr>),
    /// An integer, as one of 32 bits.
    Narrow(Box<Expr>),
    /// An integer over 2 to this power, rounded down.
    Shifted(Box<Expr>, u32),
    /// Another function of the same file.
    Call(&'static str, Vec<Expr>),
    /// (c₀·x + c₁)·x + …, with at least two coefficients. A language may fuse each product with its sum.
    Horner(Box<Expr>, Vec<Expr>),
    /// A long sum, with a line for each term.
    Terms(Vec<Expr>),
    /// Whether each value is in its span, without a branch. It is false for NaN.
    Within(Vec<(Expr, Span)>),
    /// The second if the first holds, and else the third.
    Select(Box<[Expr; 3]>),
    /// The second if the first holds, and else NaN.
    OrNan(Box<[Expr; 2]>),
}

/// A name that can be used many times without a clone.
#[derive(Clone, Copy)]
pub struct Local(pub &'static str);

impl From<Local> for Expr {
    fn from(Local(name): Local) -> Self {
        Self::name(name)
    }
}

impl From<f64> for Expr {
    fn from(value: f64) -> Self {
        Self::Number(value)
    }
}

impl Expr {
    pub fn name(name: &str) -> Self {
        Self::Name(name.to_owned())
    }

    fn infix(self, operator: Operator, right: impl Into<Self>) -> Self {
        Self::Infix(Box::new(self), operator, Box::new(right.into()))
    }

    pub fn at_most(self, limit: impl Into<Self>) -> Self {
        self.infix(Operator::AtMost, limit)
    }

    pub fn below(self, limit: impl Into<Self>) -> Self {
        self.infix(Operator::Below, limit)
    }

    pub fn and(self, other: Self) -> Self {
        self.infix(Operator::And, other)
    }

    pub fn select(self, yes: impl Into<Self>, no: impl Into<Self>) -> Self {
        Self::Select(Box::new([self, yes.into(), no.into()]))
    }

    pub fn is_test(&self) -> bool {
        matches!(
            self,
            Self::Within(_) | Self::Infix(_, Operator::AtMost | Operator::Below | Operator::And, _)
        )
    }

    /// The expressions directly inside this one.
    pub fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Negated(inner) | Self::Wide(inner) | Self::Narrow(inner) | Self::Shifted(inner, _) => {
                vec![inner]
            }
            Self::Infix(left, _, right) => vec![left, right],
            Self::Elementary(_, all) | Self::Call(_, all) | Self::Terms(all) => all.iter().collect(),
            Self::Horner(x, all) => all.iter().chain([&**x]).collect(),
            Self::Within(tests) => tests.iter().map(|(value, _)| value).collect(),
            Self::Select(all) => all.iter().collect(),
            Self::OrNan(all) => all.iter().collect(),
            Self::Number(_)
            | Self::Integer(_)
            | Self::Name(_)
            | Self::Field(_)
            | Self::Counter
            | Self::Harmonic(_)
            | Self::Element(_) => Vec::new(),
        }
    }

    pub fn reads(&self, name: &str) -> bool {
        matches!(self, Self::Name(own) if own == name) || self.parts().iter().any(|part| part.reads(name))
    }
}

macro_rules! operators {
    ($($Trait:ident $method:ident $operator:ident),*) => {$(
        operators!(left Expr, $Trait $method $operator);
        operators!(left Local, $Trait $method $operator);
    )*};
    (left $Type:ident, $Trait:ident $method:ident $operator:ident) => {
        impl<T: Into<Expr>> $Trait<T> for $Type {
            type Output = Expr;

            fn $method(self, right: T) -> Expr {
                Expr::from(self).infix(Operator::$operator, right)
            }
        }

        impl $Trait<$Type> for f64 {
            type Output = Expr;

            fn $method(self, right: $Type) -> Expr {
                Expr::Number(self).infix(Operator::$operator, right)
            }
        }
    };
}
operators!(Add add Plus, Sub sub Minus, Mul mul Times, Div div Over);

impl Neg for Local {
    type Output = Expr;

    fn neg(self) -> Expr {
        Expr::Negated(Box::new(self.into()))
    }
}
