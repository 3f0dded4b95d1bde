use super::{Convention, common_order, horner};
use crate::{Error, Float, Rational, SeriesName, Table, Term};

/// Writes `ORDER`, and each table as a Rust `const` array of its rounded fractions.
///
/// `RADIUS[k]` belongs to nᵏ. In any other series, `NAME[j - 1][k - 1]` belongs to nᵏ sin 2jx. With
/// [`Float::Extended`], each entry is a pair `[high, low]` whose sum is the value.
///
/// # Errors
/// If there is no table, the orders differ, or a value overflows the float.
pub fn rust_arrays(tables: &[Table], float: Float) -> Result<String, Error> {
    let order = common_order(tables)?;
    let entry = match float {
        Float::Single => "f32",
        Float::Double => "f64",
        Float::Extended => "[f64; 2]",
    };
    let zero = horner::literal(&Rational::default(), float)?;
    let array = |terms: &[Term], first_power: usize| {
        let mut entries = vec![zero.clone(); order + 1];
        for term in terms {
            entries[term.power] = horner::literal(&term.value, float)?;
        }
        Ok::<_, Error>(format!("[{}]", entries[first_power..].join(", ")))
    };
    let mut source = format!(
        "/// The highest power of `n` that is kept.\n#[allow(dead_code)]\npub const ORDER: usize = {order};\n"
    );
    for table in tables {
        let (layout, shape, value) = if table.name() == SeriesName::Radius {
            ("`[k]` belongs to `n^k`", format!("[{entry}; {}]", order + 1), array(table.terms(), 0)?)
        } else {
            let rows = table.rows().map(|row| array(row, 1)).collect::<Result<Vec<_>, _>>()?;
            let shape = format!("[[{entry}; {order}]; {order}]");
            (
                "`[j - 1][k - 1]` belongs to `n^k` in harmonic `j`",
                shape,
                format!("[\n    {},\n]", rows.join(",\n    ")),
            )
        };
        let [formula, ..] = Convention::default().notation(table.name()).formulas();
        let name = table.name().to_string().replace('-', "_").to_uppercase();
        source += &format!(
            "\n/// The fractions of `{formula}`: {layout}.\n\
             #[allow(dead_code, clippy::approx_constant, clippy::unreadable_literal, clippy::large_const_arrays)]\n\
             pub const {name}: {shape} = {value};\n"
        );
    }
    Ok(source)
}
