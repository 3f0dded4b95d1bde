//! Prints the steps of a function in any language.

use std::cell::RefCell;

use num_traits::{One, Signed};

use super::spelling::Spelling;
use super::syntax::{Binding, Syntax, fill};
use super::{ByFloat, Case, Language};
use crate::emit::template::{self, Fields, Value, flag, list, text};
use crate::error::Error;
use tm_model::Float;
use tm_series::program::{Expr, Fraction, Function, Operator, Place, Step};

/// The brackets that close a longer row get a line of their own, for Fortran's 132 columns.
const MAX_TRAILING_BRACKETS: usize = 60;

pub(in crate::emit) struct Printer<'a> {
    pub(in crate::emit) language: &'a Language,
    pub(in crate::emit) float: Float,
    prefix: &'a str,
    /// For a fit: its coefficients so far, in a language that reads them from a table.
    table: Option<RefCell<Vec<String>>>,
    is_integer: bool,
}

/// Raises each letter after an underscore.
fn camel(name: &str) -> String {
    let mut words = name.split('_').filter(|word| !word.is_empty());
    let first = words.next().unwrap_or_default().to_owned();
    words.fold(first, |name, word| name + &capitalised(word))
}

fn capitalised(word: &str) -> String {
    word[..1].to_uppercase() + &word[1..]
}

/// A number that tells one text from another: FNV-1a.
pub(in crate::emit) fn fingerprint(text: &str) -> String {
    let step = |hash: u32, byte: u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    format!("{:08X}", text.bytes().fold(0x811c_9dc5, step))
}

impl<'a> Printer<'a> {
    pub(in crate::emit) fn new(language: &'a Language, float: Float, prefix: Option<&'a str>) -> Self {
        Self { language, float, prefix: prefix.unwrap_or(language.prefix), table: None, is_integer: false }
    }

    pub(in crate::emit) fn for_fits(self, is_integer: bool) -> Self {
        Self { table: Some(RefCell::default()), is_integer, ..self }
    }

    pub(in crate::emit) fn table(&self) -> Value {
        let entries = self.table.as_ref().map(RefCell::take).unwrap_or_default();
        list("line", entries.chunks(4).map(|line| line.join(", ")))
    }

    fn spelling(&self) -> &'a Spelling {
        &self.language.spelling
    }

    fn own(&self, choice: ByFloat) -> &'static str {
        if self.float == Float::Single { choice.single } else { choice.double }
    }

    /// The prefix as it stands before a name in snake case.
    fn stem(&self) -> String {
        if self.prefix.is_empty() || self.prefix.ends_with('_') {
            self.prefix.to_owned()
        } else {
            format!("{}_", self.prefix)
        }
    }

    /// The name of a function that users call.
    pub(in crate::emit) fn public(&self, name: &str) -> String {
        let words = name.replace('-', "_");
        let joined = match (self.spelling().case, self.prefix) {
            (Case::Snake, _) => return self.stem() + &words,
            (_, "") => camel(&words)[..1].to_lowercase() + &camel(&words)[1..],
            (_, prefix) if prefix.ends_with('_') => format!("{prefix}{words}"),
            (_, prefix) => format!("{prefix}{}", capitalised(&camel(&words))),
        };
        if self.spelling().case == Case::Pascal { capitalised(&joined) } else { joined }
    }

    pub(in crate::emit) fn local(&self, name: &str) -> String {
        // Without its underscore, a power such as `e2_2` would read as another number.
        let is_kept = self.spelling().case == Case::Snake
            || name.rsplit('_').next().is_some_and(|end| end.parse::<u8>().is_ok());
        if is_kept { name.to_owned() } else { camel(name) }
    }

    pub(in crate::emit) fn helper(&self, name: &str) -> String {
        fill(&self.pattern(self.spelling().helper), &[self.local(name)])
    }

    fn pattern(&self, pattern: &str) -> String {
        pattern.replace("$T", self.own(self.language.real)).replace("$0", &self.private_stem())
    }

    fn private_stem(&self) -> String {
        self.stem().to_lowercase()
    }

    pub(in crate::emit) fn number(&self, value: f64) -> String {
        let digits = if self.float == Float::Single && !self.spelling().is_exact {
            format!("{:?}", value as f32)
        } else {
            (self.spelling().digits)(value)
        };
        digits + self.own(self.spelling().suffix)
    }

    fn form<'e>(&self, pattern: &str, parts: impl IntoIterator<Item = &'e Expr>) -> Syntax {
        Syntax::Form(self.pattern(pattern), parts.into_iter().map(|part| self.syntax(part)).collect())
    }

    /// A cast or a shift takes a whole operand.
    fn on_integer(&self, pattern: &str, value: &Expr) -> Syntax {
        Syntax::Form(pattern.to_owned(), vec![self.syntax(value).whole()])
    }

    fn call(&self, callee: &str, arguments: &[Expr]) -> Syntax {
        self.form(&callee.replace("$2", ["$1", "$1, $2"][arguments.len() - 1]), arguments)
    }

    /// `sum + term`, or `sum - size` for a negative number.
    fn added(&self, sum: Syntax, term: &Expr, breaks: bool) -> Syntax {
        match term {
            Expr::Number(value) if *value < 0.0 => {
                sum.joined("-", Binding::Sum, self.syntax(&(-value).into()), breaks)
            }
            Expr::Integer(value) if *value < 0 => {
                sum.joined("-", Binding::Sum, self.syntax(&Expr::Integer(-value)), breaks)
            }
            _ => sum.joined("+", Binding::Sum, self.syntax(term), breaks),
        }
    }

    fn tabled(&self, coefficient: &Expr) -> Expr {
        match (coefficient, &self.table, self.spelling().entry) {
            (Expr::Number(value), Some(table), Some(entry)) => {
                table.borrow_mut().push(self.number(*value));
                Expr::Name(fill(entry, &[(table.borrow().len() - 1).to_string()]))
            }
            _ => coefficient.clone(),
        }
    }

    fn select(&self, parts: [Syntax; 3]) -> Syntax {
        let pattern = if self.table.is_some() { self.spelling().select_in_fits } else { None };
        Syntax::Form(self.pattern(pattern.unwrap_or(self.spelling().select)), parts.into())
    }

    fn infix(&self, left: &Expr, operator: Operator, right: &Expr) -> Syntax {
        let (operator, binding) = match operator {
            Operator::Plus => return self.added(self.syntax(left), right, false),
            Operator::Minus => ("-", Binding::Sum),
            Operator::Times => ("*", Binding::Product),
            Operator::Over => ("/", Binding::Product),
            Operator::AtMost => ("<=", Binding::Comparison),
            Operator::Below => ("<", Binding::Comparison),
            Operator::And => (self.spelling().and, Binding::And),
        };
        self.syntax(left).joined(operator, binding, self.syntax(right), false)
    }

    fn syntax(&self, expression: &Expr) -> Syntax {
        let (spelling, nothing) = (self.spelling(), || Syntax::Word(String::new()));
        let word = |pattern: &str, part: &str| Syntax::Word(fill(&self.pattern(pattern), &[part]));
        match expression {
            Expr::Number(value) => Syntax::Word(self.number(*value)),
            Expr::Integer(value) => Syntax::Word(value.to_string()),
            Expr::Name(name) => Syntax::Word(self.local(name)),
            Expr::Field(name) => word(spelling.field, &self.local(name)),
            Expr::Counter => word(spelling.counter, ""),
            Expr::Harmonic(array) => word(spelling.harmonic, &fill(spelling.field, &[array])),
            Expr::Element(index) => Syntax::Word(self.element(*index)),
            Expr::Negated(inner) => self.form("-$1", [&**inner]),
            Expr::Infix(left, operator, right) => self.infix(left, *operator, right),
            Expr::Elementary(name, arguments) => match spelling.irregular.iter().find(|(own, _)| own == name)
            {
                Some((_, pattern)) => self.form(pattern, arguments),
                None if spelling.case == Case::Pascal => {
                    self.call(&fill(spelling.elementary, &[capitalised(name)]), arguments)
                }
                None => self.call(&fill(spelling.elementary, &[name]), arguments),
            },
            Expr::Wide(value) => self.on_integer(spelling.wide, value),
            Expr::Narrow(value) => self.on_integer(spelling.narrow, value),
            Expr::Shifted(value, bits) => self.on_integer(&format!("($1 >> {bits})"), value),
            Expr::Call(name @ "radius", arguments) => self.call(&(self.public(name) + "($2)"), arguments),
            Expr::Call(name, arguments) => self.call(&(self.helper(name) + "($2)"), arguments),
            // Nested to the left, which SQLite's parser can take to any depth.
            Expr::Horner(x, all) => (1..all.len()).fold(self.syntax(&self.tabled(&all[0])), |sum, index| {
                let product = sum.joined("*", Binding::Product, self.syntax(x), false);
                self.added(product, &self.tabled(&all[index]), all.len() > 2)
            }),
            Expr::Terms(all) => {
                all[1..].iter().fold(self.syntax(&all[0]), |sum, term| self.added(sum, term, true))
            }
            Expr::Within(tests) => {
                let sides = tests.iter().flat_map(|(value, span)| {
                    [
                        (Expr::from(span.low).at_most(value.clone()), true),
                        (value.clone().at_most(span.high), false),
                    ]
                });
                let sides = sides.map(|(side, breaks)| (self.syntax(&side).bracketed(), breaks));
                let join = |(all, _): (Syntax, bool), (side, breaks)| {
                    (all.joined(spelling.every, Binding::And, side, breaks), false)
                };
                sides.reduce(join).map_or_else(nothing, |(all, _)| all)
            }
            Expr::Select(parts) => self.select(parts.each_ref().map(|part| self.syntax(part))),
            Expr::OrNan(parts) => {
                let ([test, value], nan) =
                    (parts.each_ref().map(|part| self.syntax(part)), word(self.own(spelling.nan), ""));
                if spelling.adds_nan {
                    value.joined("+", Binding::Sum, self.select([test, self.syntax(&0.0.into()), nan]), false)
                } else {
                    self.select([test, value, nan])
                }
            }
        }
    }

    pub(in crate::emit) fn expression(&self, expression: &Expr) -> String {
        let value = (self.spelling().layout)(&self.syntax(expression), self.spelling().continuation);
        if value.contains('\n') { fill(self.spelling().long, &[value]) } else { value }
    }

    fn element(&self, index: usize) -> String {
        let (pattern, first) = self.spelling().element;
        fill(pattern, &[(index + first).to_string()])
    }

    fn target(&self, place: &Place) -> String {
        match place {
            Place::Constant(name)
            | Place::Scaled(name)
            | Place::Variable(name)
            | Place::Again(name)
            | Place::Integer(name, _) => self.local(name),
            Place::Element(index) => self.element(*index),
        }
    }

    /// The statement that puts a value in a place.
    pub(in crate::emit) fn statement(&self, place: &Place, value: &str, is_test: bool) -> String {
        let pattern = match place {
            Place::Constant(_) if is_test => self.spelling().test,
            Place::Constant(_) | Place::Scaled(_) => self.spelling().constant,
            Place::Variable(_) => self.spelling().variable,
            Place::Integer(_, bits) => {
                return fill(
                    self.spelling().integer,
                    &[self.target(place).as_str(), value, &bits.to_string()],
                );
            }
            Place::Again(_) | Place::Element(_) => self.spelling().assign,
        };
        fill(&self.pattern(pattern), &[self.target(place).as_str(), value])
    }

    /// The fields of a polynomial that depend on its place, and not on its terms.
    pub(in crate::emit) fn surroundings(&self, place: &Place) -> Fields {
        let mut fields = vec![
            ("target", text(self.target(place))),
            ("comment", text(self.spelling().comment)),
            ("continuation", text(self.spelling().continuation)),
            ("suffix", text(if self.float == Float::Single { "" } else { self.spelling().suffix.double })),
        ];
        for (keys, value) in [(["head", "tail"], self.spelling().long), (["short_head", "short_tail"], "$1")]
        {
            let statement = self.statement(place, value, false);
            let (head, tail) = statement.split_once("$1").unwrap_or_default();
            fields.extend(keys.into_iter().zip([head.trim_end(), tail].map(text)));
        }
        fields
    }

    fn polynomial(&self, place: &Place, terms: &[Fraction], is_short: bool) -> Result<String, Error> {
        let term = |index: usize| {
            let Fraction { factor, value, rounded } = &terms[index];
            vec![
                ("factor", text(factor.as_deref().unwrap_or_default())),
                (
                    "next_factor",
                    text(terms.get(index + 1).and_then(|next| next.factor.as_deref()).unwrap_or_default()),
                ),
                ("literal", text(rounded.map(|rounded| rounded.literal()).unwrap_or_default())),
                ("negative", flag(value.is_negative())),
                ("magnitude", text(value.numer().magnitude())),
                ("denominator", text(value.denom())),
                ("whole", flag(value.denom().is_one())),
            ]
        };
        let terms: Vec<Fields> = (0..terms.len()).map(term).collect();
        let mut fields = self.surroundings(place);
        fields.push(("deep", flag(terms.len() > MAX_TRAILING_BRACKETS)));
        fields.push(("descending", Value::List(terms.iter().rev().cloned().collect())));
        fields.push(("terms", Value::List(terms)));
        template::render(&self.polynomial_template(is_short), &fields)
    }

    pub(in crate::emit) fn polynomial_template(&self, is_short: bool) -> String {
        template::prepare(
            if is_short { self.spelling().short_polynomial } else { self.spelling().polynomial },
            &|_| "",
        )
    }

    pub(in crate::emit) fn step(&self, step: &Step) -> Result<String, Error> {
        let spelling = self.spelling();
        let looped = |start: &str, count: &usize, body: &[Step]| {
            let inner = body
                .iter()
                .map(|step| Ok(self.step(step)?.lines().map(|line| format!("\t{line}\n")).collect()));
            let inner: String = inner.collect::<Result<Vec<String>, Error>>()?.concat();
            Ok(format!("{}\n{inner}{}", fill(start, &[count.to_string()]), spelling.end_loop))
        };
        Ok(match step {
            Step::Comment(words) => format!("{} {words}", spelling.comment),
            Step::Set(place, value) => self.statement(place, &self.expression(value), value.is_test()),
            Step::Polynomial { place, terms, is_short } => self.polynomial(place, terms, *is_short)?,
            Step::Require(test, _) if self.is_integer => {
                fill(spelling.require_inside, &[self.expression(test)])
            }
            Step::Require(test, message) => {
                fill(spelling.require, &[self.expression(test).as_str(), *message])
            }
            Step::Repeat(count, body) => return looped(spelling.repeat, count, body),
            Step::CountDown(count, body) => return looped(spelling.count_down, count, body),
            Step::BreakIf(test) => fill(spelling.break_if, &[self.expression(test)]),
        })
    }

    /// The fields that every frame has for a function: its signature, its new names and its lines.
    pub(in crate::emit) fn fields(&self, function: &Function) -> Result<Fields, Error> {
        let steps: Vec<String> =
            function.steps.iter().map(|step| self.step(step)).collect::<Result<_, _>>()?;
        let lines =
            steps.iter().flat_map(|step| step.lines()).map(|line| line.replace('\t', self.spelling().indent));
        let lines: Vec<String> = lines.collect();
        let local = |step: &Step| {
            let (place, is_test) = match step {
                Step::Set(place, value) => (place, value.is_test()),
                Step::Polynomial { place, .. } => (place, false),
                _ => return None,
            };
            let name = place.new_name()?;
            let is_result = function.results.iter().any(|result| result == name);
            Some(vec![
                ("id", text(self.local(name))),
                ("is_test", flag(is_test)),
                ("is_result", flag(is_result)),
            ])
        };
        let names = |names: &[String]| Vec::from_iter(names.iter().map(|name| self.local(name)));
        let (parameters, results) = (names(&function.parameters), names(&function.results));
        let declared = parameters.iter().map(|name| fill(&self.pattern(self.spelling().parameter), &[name]));
        Ok(vec![
            ("signature", text(Vec::from_iter(declared).join(", "))),
            ("arguments", text(parameters.join(", "))),
            ("idle", list("id", function.parameters.iter().filter(|name| !function.reads(name)))),
            ("parameters", list("id", parameters)),
            ("returned", text(results.join(", "))),
            ("results", list("id", results)),
            ("locals", Value::List(function.all_steps().filter_map(local).collect())),
            ("fingerprint", text(fingerprint(&lines.concat()))),
            ("lines", list("line", lines)),
        ])
    }

    /// The fields that every frame has for the file.
    pub(in crate::emit) fn file_fields(&self, container: &str) -> Fields {
        vec![
            ("name", text(container)),
            ("real", text(self.own(self.language.real))),
            ("stem", text(self.stem())),
            ("upper_stem", text(self.stem().to_uppercase())),
            ("lower_stem", text(self.private_stem())),
            ("capital_stem", text(self.public("x").trim_end_matches(['x', 'X']))),
        ]
    }
}
