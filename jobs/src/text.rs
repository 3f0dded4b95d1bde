//! Text for people.

/// A user's text, made short and printable for a message.
pub fn quoted(text: &str) -> String {
    const SHOWN: usize = 40;
    let shown: String =
        text.chars().take(SHOWN).map(|c| if c.is_control() { '\u{fffd}' } else { c }).collect();
    format!("`{shown}{}`", if text.chars().count() > SHOWN { "..." } else { "" })
}

/// Lays rows out as columns, each aligned on its right.
pub fn columns(rows: &[impl AsRef<[String]>]) -> String {
    let width =
        |column: usize| rows.iter().map(|row| row.as_ref()[column].chars().count()).max().unwrap_or(0);
    let line = |row: &[String]| {
        let cells = row.iter().enumerate().map(|(column, cell)| format!("  {cell:>0$}", width(column)));
        format!("{}\n", cells.collect::<String>().trim_end())
    };
    rows.iter().map(|row| line(row.as_ref())).collect()
}

/// A stored format as its file.
pub fn json(document: &impl serde::Serialize) -> String {
    serde_json::to_string_pretty(document).expect("the keys of every format are strings") + "\n"
}

/// Any text as one word of a shell's command line, and on one line.
pub fn shell_word(text: &str) -> String {
    let words =
        Vec::from_iter(text.split(char::is_control).map(str::trim).filter(|part| !part.is_empty())).join(" ");
    if !words.is_empty() && words.chars().all(|c| c.is_ascii_alphanumeric() || "+-=.,:/_".contains(c)) {
        return words;
    }
    format!("'{}'", words.replace('\'', r"'\''"))
}

/// A length as the command takes it, such as `1mm`.
pub fn length_word(metres: f64) -> String {
    tm_model::length::format(metres, 15).replace('µ', "u").replace(' ', "")
}
