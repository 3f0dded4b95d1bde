//! Arithmetic expressions, and what the calls in them mean.

use super::Literal;

/// Names that turn an integer into a real number.
pub(super) const CASTS: [&str; 19] = [
    "double",
    "float",
    "real",
    "dble",
    "f64",
    "f32",
    "from",
    "T",
    "CT",
    "Real",
    "Double",
    "Float",
    "Decimal",
    "mpf",
    "static_cast",
    "cdbl",
    "cast",
    "numeric",
    "Number",
];
pub(super) const POWERS: [&str; 7] = ["pow", "powi", "powf", "powl", "Pow", "power", "POW"];

fn is_mathematical(function: &str) -> bool {
    let stems = ["sqr", "cbrt", "sin", "cos", "tan", "exp", "log", "ln", "rad", "deg", "abs", "recip"];
    stems.iter().any(|stem| function.to_lowercase().contains(stem))
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Operation {
    Multiply,
    Divide,
    FloorDivide,
}

#[derive(Debug)]
pub(crate) enum Expression<'a> {
    Number(Literal<'a>),
    /// A name, a field, an element or a tangent, and its line.
    Variable(&'a str, u32),
    /// Each part, and whether it is subtracted.
    Sum(Box<[(bool, Self)]>),
    Product(Box<[(Operation, Self)]>),
    Power(Box<[Self; 2]>),
    Cast(Box<Self>),
    /// Without a value if it is not known what the name becomes.
    Assignment(&'a str, Option<Box<Self>>),
    /// What stands between a pair of brackets, when that is not arithmetic itself.
    List(Box<[Self]>),
}

impl<'a> Expression<'a> {
    /// Calls `visit` on each expression directly inside.
    pub(crate) fn for_each_part<'e>(&'e self, mut visit: impl FnMut(&'e Self)) {
        match self {
            Self::Number(_) | Self::Variable(..) | Self::Assignment(_, None) => {}
            Self::Sum(parts) => parts.iter().for_each(|(_, part)| visit(part)),
            Self::Product(factors) => factors.iter().for_each(|(_, factor)| visit(factor)),
            Self::Power(pair) => pair.iter().for_each(visit),
            Self::Cast(inner) | Self::Assignment(_, Some(inner)) => visit(inner),
            Self::List(parts) => parts.iter().for_each(visit),
        }
    }

    /// A number, perhaps with a sign, or a fraction of two.
    fn is_written_number(&self) -> bool {
        match self {
            Self::Number(_) => true,
            Self::Sum(parts) => matches!(&parts[..], [(_, only)] if only.is_written_number()),
            Self::Product(factors) => {
                factors.len() == 2 && factors.iter().all(|(_, one)| one.is_written_number())
            }
            _ => false,
        }
    }

    pub(super) fn product(factors: impl IntoIterator<Item = Self>) -> Self {
        Self::Product(factors.into_iter().map(|factor| (Operation::Multiply, factor)).collect())
    }

    pub(super) fn call(name: &str, receiver: Option<Self>, mut arguments: Vec<Self>) -> Self {
        let takes = match name {
            "mul_add" | "fma" | "mad" => 3,
            "Fraction" | "Rational" => 2,
            _ if POWERS.contains(&name) => 2,
            _ if CASTS.contains(&name) && !arguments.is_empty() => {
                return Self::Cast(Box::new(arguments.remove(0)));
            }
            // Any other function of one written number most likely makes a number of the author's own type.
            _ if matches!(&arguments[..], [only] if only.is_written_number()) && !is_mathematical(name) => {
                return Self::Cast(Box::new(arguments.remove(0)));
            }
            _ => return Self::List(receiver.into_iter().chain(arguments).collect()),
        };
        // With enough arguments, the receiver is only a namespace such as `Math`.
        let receiver = if arguments.len() < takes { receiver } else { None };
        let all: Vec<Self> = receiver.into_iter().chain(arguments).collect();
        match (<[Self; 2]>::try_from(all), takes) {
            (Ok(pair), 2) if POWERS.contains(&name) => Self::Cast(Box::new(Self::Power(Box::new(pair)))),
            (Ok([above, below]), 2) => Self::Product(
                [(Operation::Multiply, Self::Cast(Box::new(above))), (Operation::Divide, below)].into(),
            ),
            (Err(mut three), 3) if three.len() == 3 => {
                let added = three.remove(2);
                Self::Sum([(false, Self::product(three)), (false, added)].into())
            }
            (Ok(pair), _) => Self::List(pair.into()),
            (Err(others), _) => Self::List(others.into()),
        }
    }
}
