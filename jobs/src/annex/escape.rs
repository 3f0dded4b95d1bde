//! Writes any text so that a format shows it as it is.

/// A name may hold a line break, which would end a table's cell or a heading.
fn on_one_line(text: &str) -> impl Iterator<Item = char> {
    text.chars().map(|c| if c.is_control() || c.is_whitespace() { ' ' } else { c })
}

pub(super) fn html(text: &str) -> String {
    tm_generator::emit::markup::html_text(&String::from_iter(on_one_line(text)))
}

pub(super) fn markdown(text: &str) -> String {
    let mut escaped = String::new();
    for c in on_one_line(text) {
        if r"\`*_[]<>&|#~$".contains(c) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}

/// Whether LaTeX can set a letter with its default fonts, which every installation has.
fn is_in_default_fonts(c: char) -> bool {
    let is_latin = ('À'..='ž').contains(&c) && c.is_alphabetic();
    (is_latin && !"ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų".contains(c)) || "–—‘’“”".contains(c)
}

pub(super) fn latex(text: &str) -> String {
    /// A longer word may break anywhere, so that no line is overfull.
    const LONG_WORD: usize = 20;
    let mut escaped = String::new();
    let mut word = 0;
    for c in on_one_line(text) {
        word = if c == ' ' { 0 } else { word + 1 };
        if word > LONG_WORD {
            escaped += r"\allowbreak{}";
        }
        match c {
            '#' | '$' | '%' | '&' => escaped += &format!(r"\{c}"),
            // Only the typewriter font has these at their ASCII codes.
            '\\' | '{' | '}' | '_' | '^' | '~' | '<' | '>' | '|' | '"' => {
                escaped += &format!(r"{{\normalfont\ttfamily\char{}}}", u32::from(c));
            }
            '`' => escaped += r"{\normalfont\ttfamily\char18}",
            // These would join the next character in a ligature, or begin an optional argument.
            '-' | '\'' | '!' | '?' => escaped += &format!("{c}{{}}"),
            '[' | ']' | '*' => escaped += &format!("{{{c}}}"),
            '°' => escaped += r"\ensuremath{^\circ}",
            'µ' => escaped += r"\ensuremath{\mu}",
            '×' => escaped += r"\ensuremath{\times}",
            _ if c.is_ascii() || is_in_default_fonts(c) => escaped.push(c),
            _ => escaped += &format!(r"{{[}}U+{:04X}{{]}}\allowbreak{{}}", u32::from(c)),
        }
    }
    escaped
}

/// In the typewriter font, where a shell's quotes must stay straight.
pub(super) fn latex_command(command: &str) -> String {
    latex(command).replace("'{}", r"{\char13}")
}
