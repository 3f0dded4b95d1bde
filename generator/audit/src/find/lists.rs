//! The numbers that stand in lists, in the order of the source.

use super::Constants;
use super::constants::rounded;
use crate::read::Expression;

pub(crate) struct Entry<'e, 'a> {
    pub(crate) value: f64,
    pub(crate) line: u32,
    pub(crate) expression: &'e Expression<'a>,
    /// Entries of one innermost list share this number.
    pub(crate) list: u32,
}

pub(crate) fn entries<'e, 'a>(
    expressions: &'e [Expression<'a>],
    constants: &Constants<'e, 'a>,
) -> Vec<Entry<'e, 'a>> {
    let mut lists = Lists { constants, entries: Vec::new(), count: 0 };
    // Fortran's `data` and `(/ /)` have no brackets of their own, so the source is a list too.
    lists.gather(expressions);
    lists.entries
}

struct Lists<'c, 'e, 'a> {
    constants: &'c Constants<'e, 'a>,
    entries: Vec<Entry<'e, 'a>>,
    count: u32,
}

impl<'e, 'a> Lists<'_, 'e, 'a> {
    fn gather(&mut self, items: &'e [Expression<'a>]) {
        self.count += 1;
        let list = self.count;
        for item in items {
            let expression = match item {
                Expression::Variable(name, line) => self.constants.at(name, *line).unwrap_or(item),
                _ => item,
            };
            match rounded(expression) {
                Some((value, line)) if value.is_normal() || value == 0.0 => {
                    self.entries.push(Entry { value, line, expression, list })
                }
                Some(_) => {}
                None => self.search(item),
            }
        }
    }

    fn search(&mut self, expression: &'e Expression<'a>) {
        match expression {
            Expression::List(items) => self.gather(items),
            _ => expression.for_each_part(|part| self.search(part)),
        }
    }
}
