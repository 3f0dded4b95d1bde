//! Mathematics is written once, in LaTeX. This typesets it for the web.

use minijinja::HtmlEscape;
use pulldown_latex::config::DisplayMode;
use pulldown_latex::{Parser, RenderConfig, Storage, push_mathml};

/// One formula as a `<math>` element.
pub fn mathml(tex: &str, is_displayed: bool) -> String {
    let display_mode = if is_displayed { DisplayMode::Block } else { DisplayMode::Inline };
    let storage = Storage::new();
    let mut html = String::new();
    push_mathml(
        &mut html,
        Parser::new(tex, &storage),
        RenderConfig { display_mode, ..RenderConfig::default() },
    )
    .expect("a string takes any text");
    html
}

/// Any text, as HTML that shows it.
pub fn html_text(text: &str) -> String {
    // A slash is harmless, and common in the names of grids.
    HtmlEscape(text).to_string().replace("&#x2f;", "/")
}

/// A sentence of ours, whose formulas stand between dollar signs.
pub fn html_with_math(sentence: &str) -> String {
    let piece = |(index, piece): (usize, &str)| {
        if index % 2 == 1 { mathml(piece, false) } else { html_text(&piece.replace(r"\_", "_")) }
    };
    sentence.split('$').enumerate().map(piece).collect()
}
