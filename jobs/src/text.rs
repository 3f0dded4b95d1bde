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
