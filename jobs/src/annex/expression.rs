//! A formula as a tree. The annex prints it and computes its example with it, so the two cannot differ.

use std::collections::HashMap;
use std::ops::{Add, Div, Mul, Sub};

use tm::Real;

/// One quantity, in plain text and in LaTeX.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Symbol {
    pub(super) plain: String,
    pub(super) tex: String,
}

impl Symbol {
    pub(super) fn new(plain: impl Into<String>, tex: impl Into<String>) -> Self {
        Self { plain: plain.into(), tex: tex.into() }
    }

    /// A letter that is the same in both.
    pub(super) fn letter(letter: &str) -> Self {
        Self::new(letter, letter)
    }

    /// `index` is made of digits, `i`, `j` and `+`.
    pub(super) fn with_subscript(&self, index: &str) -> Self {
        let lowered = |c: char| "₀₁₂₃₄₅₆₇₈₉ᵢⱼ₊".chars().nth("0123456789ij+".find(c)?);
        let plain: String = index.chars().filter_map(lowered).collect();
        Self::new(format!("{}{plain}", self.plain), format!("{}_{{{index}}}", self.tex))
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Function {
    Sin,
    Cos,
    Tan,
    Arctan,
    Sinh,
    Cosh,
    Arsinh,
    Artanh,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Operator {
    Plus,
    Minus,
    Times,
    Over,
}

#[derive(Clone, Debug)]
pub(super) enum Expression {
    Whole(u8),
    Quantity(Symbol),
    /// The index j of the sum that it stands in.
    Index,
    /// The coefficient j of a series.
    Coefficient(Symbol),
    Binary(Operator, Box<Self>, Box<Self>),
    Negative(Box<Self>),
    Square(Box<Self>),
    Root(Box<Self>),
    Call(Function, Box<Self>),
    Atan2 {
        y: Box<Self>,
        x: Box<Self>,
    },
    /// Over j, from 1 to the order.
    Sum(Box<Self>),
}

impl From<u8> for Expression {
    fn from(whole: u8) -> Self {
        Self::Whole(whole)
    }
}

impl From<&Symbol> for Expression {
    fn from(symbol: &Symbol) -> Self {
        Self::Quantity(symbol.clone())
    }
}

macro_rules! operators {
    ($($Trait:ident $method:ident $Operator:ident),*) => {$(
        impl<T: Into<Expression>> $Trait<T> for Expression {
            type Output = Expression;
            fn $method(self, other: T) -> Expression {
                Expression::Binary(Operator::$Operator, self.into(), other.into().into())
            }
        }

        impl<T: Into<Expression>> $Trait<T> for &Symbol {
            type Output = Expression;
            fn $method(self, other: T) -> Expression {
                Expression::from(self).$method(other)
            }
        }
    )*};
}
operators!(Add add Plus, Sub sub Minus, Mul mul Times, Div div Over);

pub(super) fn call(function: Function, argument: impl Into<Expression>) -> Expression {
    Expression::Call(function, argument.into().into())
}

pub(super) fn square(base: impl Into<Expression>) -> Expression {
    Expression::Square(base.into().into())
}

pub(super) fn root(radicand: Expression) -> Expression {
    Expression::Root(radicand.into())
}

pub(super) fn atan2(y: impl Into<Expression>, x: impl Into<Expression>) -> Expression {
    Expression::Atan2 { y: y.into().into(), x: x.into().into() }
}

/// What is known so far. Angles are in radians.
#[derive(Clone)]
pub(super) struct Values<T> {
    pub(super) order: usize,
    pub(super) quantities: HashMap<Symbol, T>,
    /// From j = 1.
    pub(super) series: HashMap<Symbol, Vec<T>>,
}

impl<T: Real + From<f64>> Values<T> {
    pub(super) fn of(&self, expression: &Expression) -> T {
        self.in_sum(expression, 0)
    }

    fn in_sum(&self, expression: &Expression, j: usize) -> T {
        let value = |inner: &Expression| self.in_sum(inner, j);
        match expression {
            Expression::Whole(whole) => f64::from(*whole).into(),
            Expression::Quantity(symbol) => self.quantities[symbol],
            Expression::Index => (j as f64).into(),
            Expression::Coefficient(symbol) => self.series[symbol][j - 1],
            Expression::Binary(Operator::Plus, left, right) => value(left) + value(right),
            Expression::Binary(Operator::Minus, left, right) => value(left) - value(right),
            Expression::Binary(Operator::Times, left, right) => value(left) * value(right),
            Expression::Binary(Operator::Over, left, right) => value(left) / value(right),
            Expression::Negative(inner) => -value(inner),
            Expression::Square(base) => value(base) * value(base),
            Expression::Root(radicand) => value(radicand).sqrt(),
            Expression::Call(function, argument) => function.at(value(argument)),
            Expression::Atan2 { y, x } => value(y).atan2(value(x)),
            Expression::Sum(term) => (1..=self.order).fold(T::from(0.0), |sum, j| sum + self.in_sum(term, j)),
        }
    }
}

impl Function {
    fn at<T: Real + From<f64>>(self, x: T) -> T {
        match self {
            Self::Sin => x.sin_cos().0,
            Self::Cos => x.sin_cos().1,
            Self::Tan => x.sin_cos().0 / x.sin_cos().1,
            Self::Arctan => x.atan2(1.0.into()),
            Self::Sinh => x.sinh(),
            Self::Cosh => (x.sinh() * x.sinh() + 1.0).sqrt(),
            Self::Arsinh => x.asinh(),
            Self::Artanh => x.atanh(),
        }
    }
}
