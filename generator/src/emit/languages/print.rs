//! Prints the steps of a function in any language.

use std::cell::RefCell;

use tm_model::Float;
use tm_series::program::{Expr, Fraction, Function, Operator, Place, Step};

use super::polynomial::Polynomial;
use super::printed::{Code, FileNames, Local};
use super::spelling::Spelling;
use super::syntax::{Binding, Syntax, fill};
use super::{ByFloat, Case, Containers, Language};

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

    pub(in crate::emit) fn table(&self) -> Vec<String> {
        let entries = self.table.as_ref().map(RefCell::take).unwrap_or_default();
        entries.chunks(4).map(|line| line.join(", ")).collect()
    }

    fn spelling(&self) -> &'a Spelling {
        &self.language.spelling
    }

    fn own(&self, choice: ByFloat) -> &'static str {
        if self.float == Float::Single { choice.single } else { choice.double }
    }

    /// The name of the type of a number.
    fn real(&self) -> &'static str {
        self.language.wide(self.float).map_or(self.own(self.language.real), |wide| wide.name)
    }

    /// What follows the digits of a coefficient. One in single precision has its suffix already.
    fn coefficient_suffix(&self) -> &'static str {
        match self.language.wide(self.float) {
            Some(wide) => wide.suffix,
            None if self.float == Float::Single => "",
            None => self.spelling().suffix.double,
        }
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
        pattern.replace("$T", self.real()).replace("$0", &self.private_stem())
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

    fn polynomial(&self, place: &Place, terms: &[Fraction], is_short: bool) -> String {
        let spelling = self.spelling();
        let [long, short] = [spelling.long, "$1"].map(|value| self.statement(place, value, false));
        let [long, short] = [&long, &short].map(|statement| {
            let (head, tail) = statement.split_once("$1").unwrap_or_default();
            [head.trim_end(), tail]
        });
        let polynomial = Polynomial {
            terms,
            target: &self.target(place),
            long,
            short,
            comment: spelling.comment,
            continuation: spelling.continuation,
            suffix: self.coefficient_suffix(),
        };
        if is_short { (spelling.short_polynomial)(&polynomial) } else { (spelling.polynomial)(&polynomial) }
    }

    fn looped(&self, start: &str, count: usize, body: &[Step]) -> String {
        let mut text = fill(start, &[count.to_string()]) + "\n";
        for step in body {
            text.extend(self.step(step).lines().map(|line| format!("\t{line}\n")));
        }
        text + self.spelling().end_loop
    }

    fn step(&self, step: &Step) -> String {
        let spelling = self.spelling();
        match step {
            Step::Comment(words) => format!("{} {words}", spelling.comment),
            Step::Set(place, value) => self.statement(place, &self.expression(value), value.is_test()),
            Step::Polynomial { place, terms, is_short } => self.polynomial(place, terms, *is_short),
            Step::Require(test, _) if self.is_integer => {
                fill(spelling.require_inside, &[self.expression(test)])
            }
            Step::Require(test, message) => {
                fill(spelling.require, &[self.expression(test).as_str(), *message])
            }
            Step::Repeat(count, body) => self.looped(spelling.repeat, *count, body),
            Step::CountDown(count, body) => self.looped(spelling.count_down, *count, body),
            Step::BreakIf(test) => fill(spelling.break_if, &[self.expression(test)]),
        }
    }

    pub(in crate::emit) fn code(&self, name: String, purpose: &str, function: &Function) -> Code {
        let steps: Vec<String> = function.steps.iter().map(|step| self.step(step)).collect();
        let lines = steps.iter().flat_map(|step| step.lines());
        let lines: Vec<String> = lines.map(|line| line.replace('\t', self.spelling().indent)).collect();
        let local = |step: &Step| {
            let (place, is_test) = match step {
                Step::Set(place, value) => (place, value.is_test()),
                Step::Polynomial { place, .. } => (place, false),
                _ => return None,
            };
            let name = place.new_name()?;
            Some(Local {
                id: self.local(name),
                is_test,
                is_result: function.results.iter().any(|result| result == name),
            })
        };
        let parameters = self.locals(&function.parameters);
        let results = self.locals(&function.results);
        let declared = parameters.iter().map(|name| fill(&self.pattern(self.spelling().parameter), &[name]));
        Code {
            name,
            purpose: purpose.to_owned(),
            signature: Vec::from_iter(declared).join(", "),
            arguments: parameters.join(", "),
            parameters,
            idle: function.parameters.iter().filter(|name| !function.reads(name)).cloned().collect(),
            returned: results.join(", "),
            results,
            locals: function.all_steps().filter_map(local).collect(),
            fingerprint: fingerprint(&lines.concat()),
            lines,
        }
    }

    pub(in crate::emit) fn locals(&self, names: &[String]) -> Vec<String> {
        names.iter().map(|name| self.local(name)).collect()
    }

    /// `usual` picks the name of the class, module or include guard, unless the user gave one.
    pub(in crate::emit) fn file_names(
        &self,
        given: Option<&str>,
        usual: fn(Containers) -> &'static str,
    ) -> FileNames {
        FileNames {
            name: given.or(self.language.containers.map(usual)).unwrap_or_default().to_owned(),
            real: self.real(),
            stem: self.stem(),
            upper_stem: self.stem().to_uppercase(),
            lower_stem: self.private_stem(),
            capital_stem: self.public("x").trim_end_matches(['x', 'X']).to_owned(),
        }
    }
}
