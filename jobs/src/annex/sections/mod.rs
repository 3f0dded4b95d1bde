//! The words of an annex, section by section.

mod definitions;
mod evidence;
mod mathematics;

pub(super) use evidence::chosen;

use tm::{DoubleDouble, LatLon};
use tm_crs::Crs;
use tm_model::Region;
use tm_series::Convention;

use super::accuracy::Accuracy;
use super::constants::Constants;
use super::document::{Block, Document, Equation, Inline, Line, RightSide};
use super::expression::Symbol;
use super::formulas::{Formula, Formulas};
use super::method::Method;
use super::points::{Measured, TestPoint};
use super::symbols::Symbols;

/// Where the area of an annex comes from.
#[derive(Clone, Copy)]
pub(super) enum Extent {
    AreaOfUse,
    /// The user's bounds, or a strip about the central meridian.
    Chosen,
}

/// All that an annex says.
pub(super) struct Facts<'a> {
    pub(super) crs: &'a Crs,
    pub(super) region: Region,
    pub(super) extent: Extent,
    pub(super) convention: Convention,
    pub(super) symbols: &'a Symbols,
    pub(super) formulas: &'a Formulas<'a>,
    pub(super) constants: &'a Constants,
    pub(super) newton_steps: usize,
    pub(super) method: Method<'a, DoubleDouble>,
    pub(super) accuracy: Accuracy,
    pub(super) measured: Measured,
    pub(super) example: LatLon<DoubleDouble>,
    pub(super) test_points: Vec<TestPoint>,
    pub(super) command: String,
}

/// The first and the last of some formulas.
#[derive(Clone, Copy)]
struct Numbers {
    first: Reference,
    last: Reference,
}

#[derive(Clone, Copy)]
struct Reference(usize);

impl From<Reference> for Inline {
    fn from(Reference(number): Reference) -> Self {
        Self::Reference(number)
    }
}

/// The document so far.
struct Draft<'a> {
    facts: &'a Facts<'a>,
    blocks: Vec<Block>,
    equations: usize,
}

impl Draft<'_> {
    fn heading(&mut self, words: &str) {
        self.blocks.push(Block::Heading(words.to_owned()));
    }

    fn paragraph(&mut self, line: Line) {
        self.blocks.push(Block::Paragraph(line));
    }

    fn numbered(&mut self, sides: impl Iterator<Item = (Symbol, RightSide)>) -> Numbers {
        let first = self.equations + 1;
        let equations = sides.zip(first..).map(|((left, right), number)| Equation { number, left, right });
        let equations = Vec::from_iter(equations);
        self.equations += equations.len();
        self.blocks.push(Block::Equations(equations));
        Numbers { first: Reference(first), last: Reference(self.equations) }
    }

    fn formulas(&mut self, formulas: Vec<Formula>) -> Numbers {
        let order = self.facts.accuracy.order;
        let sides = |Formula { left, right }| {
            (left, RightSide::Formula(Symbol::new(right.plain(), right.tex(order))))
        };
        self.numbered(formulas.into_iter().map(sides))
    }
}

impl Facts<'_> {
    /// As in `OSGB36 / British National Grid (EPSG:27700)`.
    fn name(&self) -> Option<String> {
        match (self.crs.name(), self.crs.code()) {
            (Some(name), Some(code)) => Some(format!("{name} (EPSG:{code})")),
            (None, Some(code)) => Some(format!("EPSG:{code}")),
            (name, None) => name.map(str::to_owned),
        }
    }

    /// The names of the two coordinates.
    fn axes(&self) -> [&'static str; 2] {
        if self.crs.grid().south_orientated { ["westing", "southing"] } else { ["easting", "northing"] }
    }

    /// What a table calls the grid's unit.
    fn unit(&self) -> Inline {
        if self.formulas.has_unit() { (&self.symbols.unit).into() } else { "m".into() }
    }

    pub(super) fn document(&self) -> Document {
        let mut draft = Draft { facts: self, blocks: Vec::new(), equations: 0 };
        draft.scope();
        draft.constants();
        draft.symbols();
        draft.coefficients();
        draft.forward();
        draft.reverse();
        draft.example();
        draft.test_points();
        draft.accuracy();
        draft.sources();
        let title = match self.name() {
            Some(name) => format!("The transverse Mercator projection of {name}"),
            None => "The transverse Mercator projection of a grid".to_owned(),
        };
        Document { title, blocks: draft.blocks }
    }
}
