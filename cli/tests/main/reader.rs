//! Reads an annex in Markdown, and applies its formulas. It knows nothing of the projection but what is printed.

use std::collections::HashMap;

type Known = HashMap<String, f64>;

const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

fn subscript(number: usize) -> String {
    number
        .to_string()
        .bytes()
        .map(|digit| SUBSCRIPTS.chars().nth(usize::from(digit - b'0')).unwrap())
        .collect()
}

/// Evaluates as it parses. Factors that stand side by side are multiplied.
struct Formula<'a> {
    rest: &'a str,
    known: &'a Known,
    /// The order, and the index of the sum that is being added up.
    order: usize,
    j: usize,
}

impl<'a> Formula<'a> {
    fn takes(&mut self, start: &str) -> bool {
        self.rest.trim_start().strip_prefix(start).map(|rest| self.rest = rest).is_some()
    }

    fn run(&mut self, holds: impl Fn(char) -> bool) -> &'a str {
        let (run, rest) = self.rest.split_at(self.rest.find(|c| !holds(c)).unwrap_or(self.rest.len()));
        self.rest = rest;
        run
    }

    fn terms(&mut self) -> f64 {
        let mut sum = if self.takes("−") { -self.product() } else { self.product() };
        loop {
            if self.takes("+") {
                sum += self.product();
            } else if self.takes("−") {
                sum -= self.product();
            } else {
                return sum;
            }
        }
    }

    fn product(&mut self) -> f64 {
        if self.takes("Σⱼ") {
            let term = self.rest;
            return (1..=self.order).fold(0.0, |sum, j| {
                (self.rest, self.j) = (term, j);
                sum + self.product()
            });
        }
        let mut product = self.power();
        while !self.rest.trim_start().starts_with(['+', '−', ')', ',']) && !self.rest.is_empty() {
            product = if self.takes("/") { product / self.power() } else { product * self.power() };
        }
        product
    }

    fn power(&mut self) -> f64 {
        let base = self.factor();
        let digits = self.run(|c| SUPERSCRIPTS.contains(c));
        let digit = |c: char| SUPERSCRIPTS.chars().position(|one| one == c).unwrap() as i32;
        if digits.is_empty() {
            base
        } else {
            base.powi(digits.chars().fold(0, |power, c| 10 * power + digit(c)))
        }
    }

    fn factor(&mut self) -> f64 {
        self.rest = self.rest.trim_start();
        let name = self.run(|c| !" (),/".contains(c) && !SUPERSCRIPTS.contains(c));
        if !self.rest.starts_with('(') {
            let name = name.replace("₂ⱼ", &subscript(2 * self.j)).replace('ⱼ', &subscript(self.j));
            let index = (name == "j").then_some(self.j as f64);
            let value = index.or(name.parse().ok()).or(self.known.get(&name).copied());
            return value.unwrap_or_else(|| panic!("`{name}` is used before it is defined"));
        }
        self.takes("(");
        let x = self.terms();
        let value = match name {
            "" => x,
            "√" => x.sqrt(),
            "sin" => x.sin(),
            "cos" => x.cos(),
            "tan" => x.tan(),
            "arctan" => x.atan(),
            "sinh" => x.sinh(),
            "cosh" => x.cosh(),
            "arsinh" => x.asinh(),
            "artanh" => x.atanh(),
            "atan2" if self.takes(",") => x.atan2(self.terms()),
            _ => panic!("`{name}` is no function"),
        };
        assert!(self.takes(")"));
        value
    }
}

#[derive(Default)]
pub struct Annex {
    order: usize,
    newton_steps: usize,
    /// Those that define the grid, and then the derived ones. Angles are in radians.
    defining: Known,
    derived: Known,
    definitions: Vec<String>,
    forward: Vec<String>,
    reverse: Vec<String>,
    /// Each quantity in turn, as it is printed.
    pub example: Vec<(String, f64)>,
    /// The latitude, the longitude, the two coordinates, the convergence and the scale.
    pub test_points: Vec<[f64; 6]>,
    /// Every number of every table.
    pub decimals: Vec<String>,
}

impl Annex {
    pub fn read(markdown: &str) -> Self {
        let between =
            |start: &str, end: &str| markdown.split_once(start).unwrap().1.split_once(end).unwrap().0;
        let mut annex = Self {
            order: between("from 1 to ", ".").parse().unwrap(),
            newton_steps: between("For i = ", ", compute").split(',').count(),
            ..Self::default()
        };
        let mut section = "";
        for line in markdown.lines() {
            section = line.strip_prefix("## ").unwrap_or(section);
            if let Some(cells) = line.strip_prefix('|') {
                annex.read_row(section, &Vec::from_iter(cells.split_terminator('|').map(str::trim)));
            }
        }
        annex
    }

    fn read_row(&mut self, section: &str, cells: &[&str]) {
        let numbers = Vec::from_iter(cells.iter().filter_map(|cell| cell.parse::<f64>().ok()));
        self.decimals
            .extend(cells.iter().filter(|cell| cell.parse::<f64>().is_ok()).map(|cell| (*cell).to_owned()));
        let start = section.split(' ').take(2).collect::<Vec<_>>().join(" ");
        match (start.as_str(), cells, &numbers[..]) {
            ("Derived constants", [formula, _], _) if formula.contains('=') => {
                self.definitions.push((*formula).into())
            }
            ("From latitude", [formula, _], _) if formula.contains('=') => {
                self.forward.push((*formula).into())
            }
            ("From the", [formula, _], _) if formula.contains('=') => self.reverse.push((*formula).into()),
            ("Constants", [_, "1/f", ..], [inverse]) => _ = self.defining.insert("f".into(), 1.0 / inverse),
            ("Constants", [_, symbol, _, unit], [value]) => {
                self.defining
                    .insert((*symbol).into(), if *unit == "degree" { value.to_radians() } else { *value });
            }
            ("Derived constants", [_, symbol, ..], [value]) => {
                _ = self.derived.insert((*symbol).into(), *value)
            }
            ("Derived constants", [one, _, other, _], [first, second]) => {
                self.derived.extend([((*one).into(), *first), ((*other).into(), *second)]);
            }
            ("Worked example", [symbol, ..], [value]) => self.example.push(((*symbol).into(), *value)),
            ("Test points", _, &[lat, lon, first, second]) => {
                match self.test_points.iter_mut().find(|point| point[..2] == [lat, lon]) {
                    Some(point) => point[4..].copy_from_slice(&[first, second]),
                    None => self.test_points.push([lat, lon, first, second, f64::NAN, f64::NAN]),
                }
            }
            _ => {}
        }
    }

    pub fn value(&self, symbol: &str) -> Option<f64> {
        self.with_decimals().get(symbol).copied()
    }

    pub fn with_decimals(&self) -> Known {
        self.defining.clone().into_iter().chain(self.derived.clone()).collect()
    }

    /// With every derived constant computed from its formula. Only the arc to the origin has none.
    pub fn with_fractions(&self) -> Known {
        let mut known = self.defining.clone();
        known.extend(self.derived.get("M₀").map(|arc| ("M₀".to_owned(), *arc)));
        // The radius is printed before the factor that it needs.
        let (radius, others): (Vec<_>, Vec<_>) =
            self.definitions.iter().partition(|one| one.starts_with("A ="));
        for formula in others.into_iter().chain(radius) {
            self.apply(formula, &mut known);
        }
        known
    }

    fn apply(&self, formula: &str, known: &mut Known) {
        let (left, right) = formula.split_once(" = ").unwrap();
        let mut parser = Formula { rest: right, known, order: self.order, j: 0 };
        let value = parser.terms();
        assert_eq!(parser.rest, "", "{formula}");
        known.insert(left.to_owned(), value);
    }

    fn axes(&self) -> [&'static str; 2] {
        if self.defining.contains_key("W₀") { ["W", "S"] } else { ["E", "N"] }
    }

    fn convergence(known: &Known) -> f64 {
        known.get("γ").or(known.get("c")).unwrap().to_degrees()
    }

    pub fn forward_steps(&self, constants: &Known, lat: f64, lon: f64) -> Known {
        let mut known = constants.clone();
        known.extend([("φ".into(), lat.to_radians()), ("λ".into(), lon.to_radians())]);
        self.forward.iter().for_each(|formula| self.apply(formula, &mut known));
        known
    }

    /// The two coordinates, the convergence and the scale.
    pub fn forward(&self, constants: &Known, lat: f64, lon: f64) -> [f64; 4] {
        let known = self.forward_steps(constants, lat, lon);
        [known[self.axes()[0]], known[self.axes()[1]], Self::convergence(&known), known["k"]]
    }

    /// The latitude, the longitude, the convergence and the scale.
    pub fn reverse(&self, constants: &Known, east: f64, north: f64) -> [f64; 4] {
        let mut known = constants.clone();
        known.extend([(self.axes()[0].into(), east), (self.axes()[1].into(), north)]);
        for group in self.reverse.chunk_by(|one, next| one.contains('ᵢ') && next.contains('ᵢ')) {
            for i in 0..if group[0].contains('ᵢ') { self.newton_steps } else { 1 } {
                for formula in group {
                    self.apply(
                        &formula.replace("ᵢ₊₁", &subscript(i + 1)).replace('ᵢ', &subscript(i)),
                        &mut known,
                    );
                }
            }
        }
        [known["φ"].to_degrees(), known["λ"].to_degrees(), Self::convergence(&known), known["k"]]
    }
}
