//! Where each name is used in a sum, and with which sign.

use std::collections::HashMap;

use crate::read::Expression;

/// How many times a name is followed into another that is a multiple of it, as in `b2 = a * b / 2`.
const MAX_RENAMINGS: usize = 3;
/// No more uses of a name are looked at. This bounds the work.
const MAX_USES: usize = 32;

/// A name that stands in a sum of several parts.
#[derive(Clone, Copy)]
pub(crate) struct Use {
    /// Names in one sum share this number, however deep they are in its brackets.
    pub(crate) sum: usize,
    /// Whether an odd number of minus signs apply to it.
    pub(crate) is_subtracted: bool,
    /// Whether it is added, as it stands, to a product of names: a step of Horner's rule.
    pub(crate) is_horner_step: bool,
}

#[derive(Clone, Copy)]
enum Mention<'a> {
    InSum(Use),
    /// It is a factor of what this name is given.
    Factor {
        of: &'a str,
        is_subtracted: bool,
    },
}

#[derive(Default)]
pub(crate) struct Uses<'a> {
    /// By name, with their lines in order.
    mentions: HashMap<&'a str, Vec<(u32, Mention<'a>)>>,
    /// The first line of each value that a name is given, unless that goes on from its own.
    definitions: HashMap<&'a str, Vec<u32>>,
    sums: usize,
}

/// Where the walk is within a statement.
#[derive(Clone, Copy, Default)]
struct Context<'a> {
    target: Option<&'a str>,
    sum: Option<usize>,
    is_subtracted: bool,
    is_horner_step: bool,
}

/// A field goes by one name in `self.c2 = …` and another in `grid.c2`.
fn field(name: &str) -> &str {
    name.rsplit(['.', '>']).next().unwrap_or(name)
}

fn first_line(expression: &Expression<'_>) -> Option<u32> {
    match expression {
        Expression::Number(literal) => Some(literal.line),
        Expression::Variable(_, line) => Some(*line),
        _ => {
            let mut first = None;
            expression.for_each_part(|part| first = first.or_else(|| first_line(part)));
            first
        }
    }
}

fn is_negated(expression: &Expression<'_>) -> bool {
    matches!(expression, Expression::Sum(parts) if matches!(parts[..], [(true, _)]))
}

/// Whether it is like `c * g3` or `c * (g2 + c * g3)`, with no function called and no number beside it.
fn is_product_of_names(expression: &Expression<'_>) -> bool {
    let is_plain = |factor: &Expression<'_>| matches!(factor, Expression::Variable(..) | Expression::Sum(_));
    matches!(expression, Expression::Product(factors) if factors.iter().all(|(_, factor)| is_plain(factor)))
}

impl<'a> Uses<'a> {
    pub(crate) fn new(expressions: &[Expression<'a>]) -> Self {
        let mut uses = Self::default();
        expressions.iter().for_each(|expression| uses.walk(expression, Context::default()));
        uses
    }

    fn walk(&mut self, expression: &Expression<'a>, context: Context<'a>) {
        let inner = Context { is_horner_step: false, ..context };
        match expression {
            Expression::Number(_) => {}
            Expression::Variable(name, line) => self.mention(name, *line, context),
            Expression::Sum(parts) => {
                self.sums += 1;
                let sum = context.sum.or((parts.len() > 1).then_some(self.sums));
                let is_horner_step = matches!(&parts[..], [(_, one), (_, other)] if is_product_of_names(one) != is_product_of_names(other));
                for (is_subtracted, part) in parts {
                    let is_subtracted = context.is_subtracted != *is_subtracted;
                    self.walk(part, Context { sum, is_subtracted, is_horner_step, ..context });
                }
            }
            Expression::Product(factors) => {
                let is_negative = factors.iter().filter(|(_, factor)| is_negated(factor)).count() % 2 == 1;
                for (_, factor) in factors {
                    // A negated factor applies its own sign further in.
                    let is_subtracted = context.is_subtracted ^ is_negative ^ is_negated(factor);
                    self.walk(factor, Context { is_subtracted, ..inner });
                }
            }
            Expression::Cast(value) => self.walk(value, context),
            Expression::Assignment(name, value) => {
                let Some(value) = value else { return };
                let target = field(name);
                let own_mentions = self.mentions.get(target).map_or(0, Vec::len);
                self.walk(value, Context { target: Some(target), ..Context::default() });
                if self.mentions.get(target).map_or(0, Vec::len) == own_mentions {
                    self.definitions.entry(target).or_default().extend(first_line(value));
                } else if let Some(mentions) = self.mentions.get_mut(target) {
                    mentions.truncate(own_mentions);
                }
            }
            Expression::Power(_) | Expression::List(_) => {
                expression.for_each_part(|part| self.walk(part, Context::default()));
            }
        }
    }

    fn mention(&mut self, name: &'a str, line: u32, context: Context<'a>) {
        let Context { target, sum, is_subtracted, is_horner_step } = context;
        let mention = match (sum, target) {
            (Some(sum), _) => Mention::InSum(Use { sum, is_subtracted, is_horner_step }),
            (None, Some(of)) => Mention::Factor { of, is_subtracted },
            (None, None) => return,
        };
        self.mentions.entry(field(name)).or_default().push((line, mention));
    }

    /// The uses of the value that a name was given on a line. A name that is defined once may be used above that.
    pub(crate) fn of(&self, name: &str, line: u32) -> Vec<Use> {
        let mut found = Vec::new();
        self.follow(field(name), line, false, MAX_RENAMINGS, &mut found);
        found
    }

    fn follow(&self, name: &str, line: u32, is_negated: bool, renamings: usize, found: &mut Vec<Use>) {
        let definitions = self.definitions.get(name).map_or(&[][..], Vec::as_slice);
        let mentions = self.mentions.get(name).map_or(&[][..], Vec::as_slice);
        let (first, next) = if definitions.len() > 1 {
            let next = definitions.get(definitions.partition_point(|own| *own <= line));
            (mentions.partition_point(|(own, _)| *own < line), next.copied().unwrap_or(u32::MAX))
        } else {
            (0, u32::MAX)
        };
        for &(own, mention) in mentions[first..].iter().take(MAX_USES).take_while(|(own, _)| *own <= next) {
            match mention {
                _ if found.len() >= MAX_USES => return,
                Mention::InSum(used) => {
                    found.push(Use { is_subtracted: used.is_subtracted != is_negated, ..used })
                }
                Mention::Factor { of, is_subtracted } if renamings > 0 => {
                    self.follow(of, own, is_negated != is_subtracted, renamings - 1, found);
                }
                Mention::Factor { .. } => {}
            }
        }
    }
}
