//! What the documentation of a generated function says.

use super::convention::Convention;
use crate::{Table, longitude};

/// The words about one function.
pub struct About {
    pub title: String,
    pub purpose: String,
    pub formula: String,
    /// What the elements of its array are; empty if it returns one number.
    pub layout: String,
}

impl About {
    pub fn series(table: &Table, convention: Convention) -> Self {
        let notation = convention.notation(table.name());
        let layout = format!("The first element belongs to harmonic {}.", table.harmonics().start());
        Self {
            title: notation.name,
            purpose: notation.purpose.ascii,
            formula: notation.formula.ascii,
            layout: if table.is_scalar() { String::new() } else { layout },
        }
    }

    pub fn powers(quantity: longitude::Quantity) -> Self {
        let (_, lowest, formula) = quantity.description();
        Self {
            title: quantity.to_string(),
            purpose: "A series in powers of the longitude".to_owned(),
            formula: formula.to_owned(),
            layout: format!("The elements are P_k / k! for k = {lowest}, {} and so on.", lowest + 2),
        }
    }
}
