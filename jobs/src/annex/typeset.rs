//! Prints an expression as plain text and as LaTeX. A function's argument is always in parentheses.

use super::expression::{Expression, Function, Operator};

impl Function {
    fn name(self) -> &'static str {
        match self {
            Self::Sin => "sin",
            Self::Cos => "cos",
            Self::Tan => "tan",
            Self::Arctan => "arctan",
            Self::Sinh => "sinh",
            Self::Cosh => "cosh",
            Self::Arsinh => "arsinh",
            Self::Artanh => "artanh",
        }
    }

    fn tex(self) -> String {
        match self {
            Self::Arsinh | Self::Artanh => format!(r"\operatorname{{{}}}", self.name()),
            _ => format!(r"\{}", self.name()),
        }
    }
}

/// How tightly an expression holds together, from the loosest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Terms,
    Quotient,
    Product,
    Factor,
}

impl Expression {
    fn binding(&self) -> Binding {
        match self {
            Self::Binary(Operator::Plus | Operator::Minus, ..) | Self::Negative(_) => Binding::Terms,
            Self::Binary(Operator::Over, ..) | Self::Sum(_) => Binding::Quotient,
            Self::Binary(Operator::Times, ..) => Binding::Product,
            _ => Binding::Factor,
        }
    }

    fn plain_at(&self, least: Binding) -> String {
        if self.binding() < least { format!("({})", self.plain()) } else { self.plain() }
    }

    pub(super) fn plain(&self) -> String {
        match self {
            Self::Whole(whole) => whole.to_string(),
            Self::Quantity(symbol) | Self::Coefficient(symbol) => symbol.plain.clone(),
            Self::Index => "j".to_owned(),
            Self::Binary(Operator::Plus, left, right) => format!("{} + {}", left.plain(), right.plain()),
            Self::Binary(Operator::Minus, left, right) => {
                format!("{} − {}", left.plain(), right.plain_at(Binding::Quotient))
            }
            Self::Binary(Operator::Times, left, right) => {
                format!("{} {}", left.plain_at(Binding::Product), right.plain_at(Binding::Product))
            }
            Self::Binary(Operator::Over, above, below) => {
                format!("{} / {}", above.plain_at(Binding::Product), below.plain_at(Binding::Factor))
            }
            Self::Negative(inner) => format!("−{}", inner.plain_at(Binding::Quotient)),
            Self::Square(base) => format!("{}²", base.plain_at(Binding::Factor)),
            Self::Root(radicand) => format!("√({})", radicand.plain()),
            Self::Call(function, argument) => format!("{}({})", function.name(), argument.plain()),
            Self::Atan2 { y, x } => format!("atan2({}, {})", y.plain(), x.plain()),
            Self::Sum(term) => format!("Σⱼ {}", term.plain()),
        }
    }

    /// Whether it needs tall parentheses.
    fn is_tall(&self) -> bool {
        match self {
            Self::Whole(_) | Self::Quantity(_) | Self::Index | Self::Coefficient(_) => false,
            Self::Binary(Operator::Over, ..) | Self::Root(_) | Self::Sum(_) => true,
            Self::Binary(_, left, right) | Self::Atan2 { y: left, x: right } => {
                left.is_tall() || right.is_tall()
            }
            Self::Negative(inner) | Self::Square(inner) | Self::Call(_, inner) => inner.is_tall(),
        }
    }

    fn enclosing(&self, tex: &str) -> String {
        if self.is_tall() { format!(r"\left({tex}\right)") } else { format!("({tex})") }
    }

    /// A fraction's bar holds it together, so only terms need parentheses.
    fn tex_as_factor(&self, order: usize) -> String {
        if self.binding() == Binding::Terms { self.enclosing(&self.tex(order)) } else { self.tex(order) }
    }

    /// `order` is the upper limit of each sum.
    pub(super) fn tex(&self, order: usize) -> String {
        let tex = |inner: &Self| inner.tex(order);
        let factor = |inner: &Self| inner.tex_as_factor(order);
        match self {
            Self::Whole(whole) => whole.to_string(),
            Self::Quantity(symbol) | Self::Coefficient(symbol) => symbol.tex.clone(),
            Self::Index => "j".to_owned(),
            Self::Binary(Operator::Plus, left, right) => format!("{} + {}", tex(left), tex(right)),
            Self::Binary(Operator::Minus, left, right) => format!("{} - {}", tex(left), factor(right)),
            Self::Binary(Operator::Times, left, right) => format!("{} {}", factor(left), factor(right)),
            Self::Binary(Operator::Over, above, below) => {
                format!(r"\frac{{{}}}{{{}}}", tex(above), tex(below))
            }
            Self::Negative(inner) => format!("-{}", factor(inner)),
            Self::Square(base) => match &**base {
                Self::Call(function, argument) => {
                    format!("{}^2{}", function.tex(), argument.enclosing(&tex(argument)))
                }
                _ => format!("{{{}}}^2", factor(base)),
            },
            Self::Root(radicand) => format!(r"\sqrt{{{}}}", tex(radicand)),
            Self::Call(function, argument) => {
                format!("{}{}", function.tex(), argument.enclosing(&tex(argument)))
            }
            Self::Atan2 { y, x } => {
                format!(r"\operatorname{{atan2}}{}", self.enclosing(&format!(r"{},\, {}", tex(y), tex(x))))
            }
            Self::Sum(term) => format!(r"\sum_{{j=1}}^{{{order}}} {}", tex(term)),
        }
    }
}
