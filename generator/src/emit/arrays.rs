//! A series as dense arrays of rounded fractions, for code that sums them itself.

use super::Convention;
use super::options::common_order;
use crate::model::{Error, Float, Rational};
use crate::program::Rounded;
use crate::series::Table;

pub(super) struct Arrays {
    pub(super) name: String,
    pub(super) documentation: String,
    /// By harmonic, and then by power.
    pub(super) rows: Vec<Vec<Rounded>>,
    /// Whether there is one row, which needs no outer array.
    pub(super) is_scalar: bool,
}

impl Arrays {
    pub(super) fn new(table: &Table, float: Float) -> Result<Self, Error> {
        let (first, v) = (*table.harmonics().start(), table.variable());
        let zeros = vec![Rounded::new(&Rational::default(), float)?; table.order() + 1 - first];
        let mut rows = vec![zeros; table.harmonics().count()];
        for term in table.terms() {
            rows[term.harmonic - first][term.power - first] = Rounded::new(&term.value, float)?;
        }
        let layout = match (table.is_scalar(), first) {
            (true, _) => format!("`[k]` belongs to `{v}^k`"),
            (_, 0) => format!("`[j][k]` belongs to `{v}^k` in harmonic `j`"),
            _ => format!("`[j - 1][k - 1]` belongs to `{v}^k` in harmonic `j`"),
        };
        let formula = Convention::default().notation(table.name()).formula.ascii;
        Ok(Self {
            name: table.name().to_string().replace('-', "_").to_uppercase(),
            documentation: format!("The fractions of `{formula}`: {layout}."),
            rows,
            is_scalar: table.is_scalar(),
        })
    }

    /// The arrays of each table, if their names are free.
    pub(super) fn of_all(tables: &[Table], float: Float) -> Result<Vec<Self>, Error> {
        let all: Vec<Self> = tables.iter().map(|table| Self::new(table, float)).collect::<Result<_, _>>()?;
        super::names::check_distinct(all.iter().map(|arrays| arrays.name.as_str()).chain(["ORDER"]))?;
        Ok(all)
    }
}

/// Writes `ORDER`, and each table as a Rust `const` array of its rounded fractions.
///
/// `RADIUS[k]` belongs to nᵏ, and `MERIDIAN_ARC[j][k]` to nᵏ in harmonic j. In any other series,
/// `NAME[j - 1][k - 1]` belongs to nᵏ sin 2jx. With [`Float::Extended`], each entry is a pair `[high, low]`
/// whose sum is the value.
///
/// # Errors
/// If there is no table, the orders differ, or a value overflows the float.
pub fn rust_arrays(tables: &[Table], float: Float) -> Result<String, Error> {
    let (order, v) = (common_order(tables)?, tables[0].variable());
    let entry = match float {
        Float::Single => "f32",
        Float::Double => "f64",
        Float::Extended => "[f64; 2]",
    };
    let mut source = format!(
        "/// The highest power of `{v}` that is kept.\n#[allow(dead_code)]\npub const ORDER: usize = {order};\n"
    );
    for Arrays { name, documentation, rows, is_scalar } in Arrays::of_all(tables, float)? {
        let list =
            |row: &Vec<Rounded>| format!("[{}]", Vec::from_iter(row.iter().map(|x| x.literal())).join(", "));
        let (mut shape, mut value) = (format!("[{entry}; {}]", rows[0].len()), list(&rows[0]));
        if !is_scalar {
            shape = format!("[{shape}; {}]", rows.len());
            value = format!("[\n    {},\n]", Vec::from_iter(rows.iter().map(list)).join(",\n    "));
        }
        source += &format!(
            "\n/// {documentation}\n\
             #[allow(dead_code, clippy::approx_constant, clippy::unreadable_literal, clippy::large_const_arrays)]\n\
             pub const {name}: {shape} = {value};\n"
        );
    }
    Ok(source)
}
