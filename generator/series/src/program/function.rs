//! Steps, and the functions that are made of them.

use super::expression::{Expr, Local};
use super::literal::Fraction;

/// Where a step puts its value.
#[derive(Clone, Debug, PartialEq)]
pub enum Place {
    /// A new name that keeps its value.
    Constant(String),
    /// The same, for the variable of a polynomial. It is within ±1 wherever the function has a result.
    Scaled(String),
    /// A new name that later steps change.
    Variable(String),
    /// A new name for an integer of this many bits.
    Integer(String, u8),
    /// A variable again.
    Again(String),
    /// An element of the result.
    Element(usize),
}

impl Place {
    pub fn new_name(&self) -> Option<&str> {
        match self {
            Self::Constant(name) | Self::Scaled(name) | Self::Variable(name) | Self::Integer(name, _) => {
                Some(name)
            }
            Self::Again(_) | Self::Element(_) => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    Comment(String),
    Set(Place, Expr),
    /// f₁·(c₁ + f₂·(c₂ + …)), in exact fractions. A short one may stand on one line.
    Polynomial {
        place: Place,
        terms: Vec<Fraction>,
        is_short: bool,
    },
    /// Ends the function with this message unless the test holds.
    Require(Expr, &'static str),
    Repeat(usize, Vec<Step>),
    /// For j from this number down to 1.
    CountDown(usize, Vec<Step>),
    BreakIf(Expr),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Function {
    pub parameters: Vec<String>,
    pub steps: Vec<Step>,
    /// The names that it returns. There are none if its steps fill an array.
    pub results: Vec<String>,
}

impl Function {
    pub fn of<const N: usize>(parameters: [&'static str; N]) -> (Self, [Local; N]) {
        (
            Self { parameters: parameters.map(str::to_owned).to_vec(), ..Self::default() },
            parameters.map(Local),
        )
    }

    pub fn comment(&mut self, text: &str) {
        self.steps.push(Step::Comment(text.to_owned()));
    }

    pub fn constant(&mut self, name: &'static str, value: impl Into<Expr>) -> Local {
        self.steps.push(Step::Set(Place::Constant(name.to_owned()), value.into()));
        Local(name)
    }

    pub fn variable(&mut self, name: &'static str, value: impl Into<Expr>) -> Local {
        self.steps.push(Step::Set(Place::Variable(name.to_owned()), value.into()));
        Local(name)
    }

    pub fn set(&mut self, Local(name): Local, value: impl Into<Expr>) {
        self.steps.push(Step::Set(Place::Again(name.to_owned()), value.into()));
    }

    pub fn require(&mut self, test: Expr, message: &'static str) {
        self.steps.push(Step::Require(test, message));
    }

    /// Adds a loop whose steps `body` gives.
    pub fn looped(&mut self, kind: fn(usize, Vec<Step>) -> Step, count: usize, body: impl FnOnce(&mut Self)) {
        let mut inner = Self::default();
        body(&mut inner);
        self.steps.push(kind(count, inner.steps));
    }

    pub fn returning(self, results: &[Local]) -> Self {
        Self { results: results.iter().map(|Local(name)| (*name).to_owned()).collect(), ..self }
    }

    /// Every step, with those of each loop after it.
    pub fn all_steps(&self) -> impl Iterator<Item = &Step> {
        self.steps.iter().flat_map(|step| {
            let inner =
                if let Step::Repeat(_, body) | Step::CountDown(_, body) = step { &body[..] } else { &[] };
            std::iter::once(step).chain(inner)
        })
    }

    /// Whether a step that computes a value reads this name.
    pub fn reads(&self, name: &str) -> bool {
        self.all_steps().any(|step| match step {
            Step::Set(_, value) => value.reads(name),
            Step::Polynomial { terms, .. } => terms.iter().any(|term| term.factor.as_deref() == Some(name)),
            _ => false,
        })
    }
}
