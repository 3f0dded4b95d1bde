//! Words and symbols in the three notations that the formats need.

use crate::Variable;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Wording<T = String> {
    pub ascii: T,
    pub unicode: T,
    pub tex: T,
}

impl Wording {
    pub fn new(ascii: impl Into<String>, unicode: impl Into<String>, tex: impl Into<String>) -> Self {
        Self { ascii: ascii.into(), unicode: unicode.into(), tex: tex.into() }
    }

    /// Words with no mathematics in them.
    pub fn plain(words: &str) -> Self {
        Self::new(words, words, words.replace('_', r"\_").replace('ü', "\\\"u").replace('ä', "\\\"a"))
    }
}

/// One symbol in each notation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Symbol {
    pub ascii: &'static str,
    pub unicode: &'static str,
    pub tex: &'static str,
}

pub(super) const fn symbol(ascii: &'static str, unicode: &'static str, tex: &'static str) -> Symbol {
    Symbol { ascii, unicode, tex }
}

/// How one series is written.
pub struct Notation {
    /// The name in CSV and JSON, and with underscores the name of the function.
    pub name: String,
    pub symbol: Symbol,
    pub negated: bool,
    /// Zero where there is no subscript.
    pub subscript_step: usize,
    pub heading: Wording,
    pub purpose: Wording,
    pub formula: Wording,
}

/// How a variable is printed: e² is a base e whose exponents go in steps of 2.
pub struct VariableWording {
    pub name: &'static str,
    pub base: Wording<&'static str>,
    pub step: usize,
    pub definition: Wording<&'static str>,
}

impl VariableWording {
    pub fn of(variable: Variable) -> Self {
        let (name, [unicode, tex], step, definitions) = match variable {
            Variable::ThirdFlattening => {
                ("third flattening", ["n", "n"], 1, ["f / (2 - f)", "f/(2 − f)", "f/(2 - f)"])
            }
            Variable::EccentricitySquared => {
                ("squared eccentricity", ["e", "e"], 2, ["f * (2 - f)", "f(2 − f)", "f(2 - f)"])
            }
            Variable::SecondEccentricitySquared => (
                "squared second eccentricity",
                ["e′", "{e'}"],
                2,
                ["f * (2 - f) / (1 - f)^2", "f(2 − f)/(1 − f)²", "f(2 - f)/(1 - f)^2"],
            ),
            Variable::Epsilon => (
                "parameter of the geodesic",
                ["ε", r"{\varepsilon}"],
                1,
                [
                    "(sqrt(1 + k^2) - 1) / (sqrt(1 + k^2) + 1)",
                    "(√(1 + k²) − 1)/(√(1 + k²) + 1)",
                    r"(\sqrt{1 + k^2} - 1)/(\sqrt{1 + k^2} + 1)",
                ],
            ),
            Variable::Flattening => ("flattening", ["f", "f"], 1, ["(a - b) / a", "(a − b)/a", "(a - b)/a"]),
        };
        let [ascii, typeset, tex_definition] = definitions;
        Self {
            name,
            base: Wording { ascii: "", unicode, tex },
            step,
            definition: Wording { ascii, unicode: typeset, tex: tex_definition },
        }
    }
}
