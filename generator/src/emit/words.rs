//! The words about a series and its variable, as templates take them.

use serde::Serialize;
use tm_series::Variable;
use tm_series::notation::{VariableWording, Wording};

/// The same words for source code, for plain text and for LaTeX.
#[derive(Serialize)]
pub(super) struct Words {
    pub(super) ascii: String,
    unicode: String,
    tex: String,
}

impl<T: Into<String>> From<Wording<T>> for Words {
    fn from(Wording { ascii, unicode, tex }: Wording<T>) -> Self {
        Self { ascii: ascii.into(), unicode: unicode.into(), tex: tex.into() }
    }
}

#[derive(Serialize)]
pub(super) struct VariableWords {
    /// As source code names it.
    pub(super) symbol: String,
    unicode: String,
    pub(super) tex: String,
    pub(super) name: &'static str,
    pub(super) definition: Words,
    is_n: bool,
    is_eps: bool,
}

impl From<Variable> for VariableWords {
    fn from(variable: Variable) -> Self {
        let VariableWording { name, base, step, definition } = VariableWording::of(variable);
        let [square, tex_square] = if step == 2 { ["²", "^2"] } else { ["", ""] };
        Self {
            symbol: variable.to_string(),
            unicode: format!("{}{square}", base.unicode),
            tex: format!("{}{tex_square}", base.tex),
            name,
            definition: definition.into(),
            is_n: variable == Variable::default(),
            is_eps: variable == Variable::Epsilon,
        }
    }
}

fn in_digits(number: usize, digits: &str) -> String {
    number.to_string().bytes().filter_map(|digit| digits.chars().nth(usize::from(digit - b'0'))).collect()
}

pub(super) fn subscript(number: usize) -> String {
    in_digits(number, "₀₁₂₃₄₅₆₇₈₉")
}

pub(super) fn superscript(number: usize) -> String {
    in_digits(number, "⁰¹²³⁴⁵⁶⁷⁸⁹")
}
