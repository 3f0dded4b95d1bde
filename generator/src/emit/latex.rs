//! Breaks equations into the lines of an `align`. Widths are counted in digits.

use super::template::{Fields, Value, flag, list, text_of};

/// An `align` is held in memory whole, so a longer table gets one for each row.
const MAX_ALIGNED_ORDER: usize = 30;
/// A sign and a power, beside a number.
const TRIMMINGS: usize = 6;
const CONTINUATION: &str = r"\backslash";

/// Source, and its width.
type Piece = (String, usize);

#[derive(Clone, Copy)]
pub(super) struct Column(usize);

impl Column {
    /// A fragment must fit one of two columns at 12 points.
    pub(super) fn new(is_fragment: bool) -> Self {
        Self(if is_fragment { 30 } else { 76 })
    }

    /// Each part but the last ends in the mark of continuation.
    fn parts(self, digits: &str) -> Vec<String> {
        let parts = digits.as_bytes().chunks(self.0 - TRIMMINGS - 1).map(String::from_utf8_lossy);
        let count = parts.len();
        parts
            .enumerate()
            .map(|(index, part)| format!("{part}{}", if index + 1 < count { CONTINUATION } else { "" }))
            .collect()
    }

    /// The pieces of a number, each of which fills a line unless it is the last.
    fn number(self, sign: &str, digits: &str, after: &str) -> Vec<Piece> {
        let mut pieces = Vec::from_iter(self.parts(digits).into_iter().map(|part| (part, self.0)));
        if let Some((last, width)) = pieces.last_mut() {
            // A second power takes about as much room as three digits.
            *width = last.len() + TRIMMINGS + 3 * after.matches('^').count().saturating_sub(1);
            last.push_str(after);
        }
        pieces.iter_mut().take(1).for_each(|(first, _)| first.insert_str(0, sign));
        pieces
    }

    fn lines(self, pieces: Vec<Piece>) -> Value {
        let mut lines: Vec<Piece> = Vec::new();
        for (source, width) in pieces {
            match lines.last_mut().filter(|(_, used)| used + width <= self.0) {
                Some((line, used)) => (*line, *used) = (format!("{line} {source}"), *used + width),
                None => lines.push((source, width)),
            }
        }
        list("line", lines.into_iter().map(|(line, _)| line))
    }

    /// The lines of a decimal, or of any exact text. Of `fields`, the sign, the exponent and `held` may be absent.
    pub(super) fn decimal(self, digits: &str, unit: &str, fields: &Fields) -> Value {
        let after = match text_of(fields, "decimal_exponent") {
            "" | "0" => unit.to_owned(),
            exponent => format!(r" \times 10^{{{exponent}}}"),
        };
        let mut pieces =
            self.number(if text_of(fields, "negative").is_empty() { "" } else { "-" }, digits, &after);
        let held = Some(text_of(fields, "held")).filter(|held| !held.is_empty());
        pieces.extend(held.map(|held| (format!(r"\quad \text{{({held} digits hold)}}"), 15)));
        self.lines(pieces)
    }

    /// The lines of a sum. `power` gives the source of what a term's number multiplies.
    pub(super) fn sum(
        self,
        terms: &[Fields],
        power: impl Fn(&Fields) -> String,
        remainder: Option<String>,
    ) -> Value {
        let stacked = |digits: &str| match &self.parts(digits)[..] {
            [whole] => whole.clone(),
            parts => format!(r"\begin{{gathered}} {} \end{{gathered}}", parts.join(r" \\ ")),
        };
        let term = |(index, term): (usize, &Fields)| {
            let [above, below, negative] =
                ["magnitude", "denominator", "negative"].map(|key| text_of(term, key));
            let sign = if negative.is_empty() { ["", "+ "][index.min(1)] } else { "- " };
            let (power, width) = (power(term), (above.len().max(below.len()) + TRIMMINGS).min(self.0));
            match (above, below) {
                ("1", "" | "1") if !power.is_empty() => {
                    vec![(format!("{sign}{}", power.trim_start()), width)]
                }
                (_, "" | "1") => self.number(sign, above, &power),
                _ => {
                    vec![(format!(r"{sign}\frac{{{}}}{{{}}}{power}", stacked(above), stacked(below)), width)]
                }
            }
        };
        let remainder = remainder.map(|power| (format!("+ O({power})"), 9));
        self.lines(terms.iter().enumerate().flat_map(term).chain(remainder).collect())
    }
}

pub(super) fn is_split(order: usize) -> (&'static str, Value) {
    ("is_split", flag(order > MAX_ALIGNED_ORDER))
}

/// Whether any number in these fields is broken over lines.
pub(super) fn is_continued(value: &Value) -> bool {
    match value {
        Value::Text(text) => text.contains(CONTINUATION),
        Value::List(items) => items.iter().flatten().any(|(_, value)| is_continued(value)),
    }
}
