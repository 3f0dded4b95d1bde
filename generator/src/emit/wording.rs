//! Words and symbols in the three notations that the formats need.

use super::template::{Fields, text};
use crate::series::Variable;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Wording<T = String> {
    pub(super) ascii: T,
    pub(super) unicode: T,
    pub(super) tex: T,
}

impl Wording {
    pub(super) fn new(ascii: impl Into<String>, unicode: impl Into<String>, tex: impl Into<String>) -> Self {
        Self { ascii: ascii.into(), unicode: unicode.into(), tex: tex.into() }
    }

    /// Words with no mathematics in them.
    pub(super) fn plain(words: &str) -> Self {
        Self::new(words, words, words.replace('_', r"\_").replace('ü', "\\\"u").replace('ä', "\\\"a"))
    }

    /// As fields under these keys.
    pub(super) fn fields(&self, [ascii, unicode, tex]: [&'static str; 3]) -> Fields {
        vec![(ascii, text(&self.ascii)), (unicode, text(&self.unicode)), (tex, text(&self.tex))]
    }
}

/// How a variable is printed: e² is a base e whose exponents go in steps of 2.
pub(super) struct VariableWording {
    pub(super) name: &'static str,
    pub(super) base: Wording<&'static str>,
    pub(super) step: usize,
    pub(super) definition: Wording<&'static str>,
}

impl VariableWording {
    pub(super) fn of(variable: Variable) -> Self {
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

/// The fields of a document that describe its variable.
pub(super) fn variable_fields(variable: Variable) -> Fields {
    let VariableWording { name, base, step, definition } = VariableWording::of(variable);
    let [square, tex_square] = if step == 2 { ["²", "^2"] } else { ["", ""] };
    vec![
        ("v", text(variable)),
        ("typeset_v", text(format!("{}{square}", base.unicode))),
        ("tex_v", text(format!("{}{tex_square}", base.tex))),
        ("v_name", text(name)),
        ("base", text(base.unicode)),
        ("tex_base", text(base.tex)),
        ("v_definition", text(definition.ascii)),
        ("typeset_v_definition", text(definition.unicode)),
        ("tex_v_definition", text(definition.tex)),
        ("not_n", text(if variable == Variable::default() { "" } else { "1" })),
    ]
}
