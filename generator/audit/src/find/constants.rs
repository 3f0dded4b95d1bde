//! Names that stand for a number, such as `P20 = 0.016776895943562`.

use std::collections::HashMap;

use crate::read::{Expression, Operation};

/// The Earth's n, f, e² and e, and their higher powers. A name for one of these is a series' variable.
pub(crate) const PARAMETERS: [[f64; 2]; 5] =
    [[0.0, 6e-5], [0.00165, 0.00172], [0.0033, 0.00343], [0.0066, 0.0069], [0.0812, 0.083]];

/// The definitions of each name in order, or none if it is ever anything but a number.
#[derive(Default)]
pub(crate) struct Constants<'e, 'a>(HashMap<&'a str, Option<Vec<(u32, &'e Expression<'a>)>>>);

impl<'e, 'a> Constants<'e, 'a> {
    pub(crate) fn new(expressions: &'e [Expression<'a>]) -> Self {
        let mut constants = Self::default();
        expressions.iter().for_each(|expression| constants.gather(expression));
        constants
    }

    fn gather(&mut self, expression: &'e Expression<'a>) {
        if let Expression::Assignment(name, value) = expression {
            let is_factor = |(value, _): &(f64, u32)| {
                value.abs() < 1e5
                    && !PARAMETERS.iter().any(|[low, high]| (*low..*high).contains(&value.abs()))
            };
            let number = if name.chars().count() > 1 { value.as_deref() } else { None };
            let number = number.and_then(|number| Some((rounded(number).filter(is_factor)?.1, number)));
            match (self.0.entry(name).or_insert_with(|| Some(Vec::new())), number) {
                (Some(definitions), Some(definition)) => definitions.push(definition),
                (definitions, _) => *definitions = None,
            }
        }
        expression.for_each_part(|part| self.gather(part));
    }

    /// The last definition up to this line, or else the first.
    pub(crate) fn at(&self, name: &str, line: u32) -> Option<&'e Expression<'a>> {
        let definitions = self.0.get(name)?.as_ref()?;
        Some(definitions[definitions.partition_point(|(own, _)| *own <= line).saturating_sub(1)].1)
    }
}

/// The value and the line of a signed number, or of a fraction.
pub(super) fn rounded(expression: &Expression<'_>) -> Option<(f64, u32)> {
    match expression {
        Expression::Number(literal) => Some((literal.rounded(), literal.line)),
        Expression::Cast(inner) => rounded(inner),
        Expression::Sum(parts) if parts.len() == 1 => {
            rounded(&parts[0].1).map(|(value, line)| (if parts[0].0 { -value } else { value }, line))
        }
        Expression::Product(factors) if factors.len() == 2 && factors[1].0 != Operation::Multiply => {
            let ((above, line), (below, _)) = (rounded(&factors[0].1)?, rounded(&factors[1].1)?);
            Some((above / below, line))
        }
        _ => None,
    }
}
