//! A series as dense arrays of rounded fractions, for code that sums them itself.

use crate::Table;
use crate::error::Error;
use crate::notation::Convention;
use crate::program::Rounded;
use tm_model::{Float, Rational};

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
        crate::lookup::check_distinct(all.iter().map(|arrays| arrays.name.as_str()).chain(["ORDER"]))?;
        Ok(all)
    }
}
