//! The words of a series, as the fields of a template.

use tm_series::notation::{VariableWording, Wording};
use tm_series::{Convention, Variable};

use super::template::{Fields, text};

pub(super) fn fields(wording: &Wording, [ascii, unicode, tex]: [&'static str; 3]) -> Fields {
    vec![(ascii, text(&wording.ascii)), (unicode, text(&wording.unicode)), (tex, text(&wording.tex))]
}

pub(super) fn convention_fields(convention: Convention) -> Fields {
    let source = fields(&convention.source(), ["source", "typeset_source", "tex_source"]);
    [vec![("convention", text(convention))], source].concat()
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
