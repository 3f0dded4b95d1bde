//! Horner's form of a series: the one model behind the macro's tokens and every language.
//!
//! A row c₁n^p₁ + c₂n^p₂ + … becomes n^p₁·(c₁ + n^(p₂−p₁)·(c₂ + …)).

use crate::model::{Error, Float, Rational, number};
use crate::series::{Table, Term, Variable};

pub(super) struct Form {
    variable: Variable,
    /// One for each harmonic. A row without terms has the single step 0.
    pub(super) rows: Vec<Row>,
}

pub(super) struct Row {
    pub(super) harmonic: usize,
    pub(super) steps: Vec<Step>,
}

pub(super) struct Step {
    pub(super) power: usize,
    /// The powers between this step and the one before it.
    pub(super) gap: usize,
    pub(super) value: Rational,
    /// `None` where the float holds both integers: their quotient is then the one correct rounding, and
    /// the fraction stays in sight.
    pub(super) rounded: Option<Rounded>,
}

/// A correctly rounded value.
#[derive(Clone, Copy)]
pub(super) enum Rounded {
    Single(f32),
    Double(f64),
    Extended([f64; 2]),
}

impl Rounded {
    pub(super) fn new(value: &Rational, float: Float) -> Result<Self, Error> {
        match float {
            Float::Double => Ok(Self::Double(number::to_f64(value))),
            Float::Extended => Ok(Self::Extended(number::to_double_double(value))),
            Float::Single => {
                Some(number::to_f32(value)).filter(|x| x.is_finite()).map(Self::Single).ok_or_else(|| {
                    Error::Invalid(
                        "at this order a coefficient overflows f32; lower the order or use f64".to_owned(),
                    )
                })
            }
        }
    }

    /// The shortest literal that reads back.
    pub(super) fn literal(self) -> String {
        match self {
            Self::Single(value) => format!("{value:?}_f32"),
            Self::Double(value) => format!("{value:?}"),
            Self::Extended(pair) => format!("{pair:?}"),
        }
    }
}

impl Form {
    pub(super) fn new(table: &Table, negated: bool, float: Float) -> Result<Self, Error> {
        let precision = if float == Float::Single { f32::MANTISSA_DIGITS } else { f64::MANTISSA_DIGITS };
        let row = |harmonic: usize| {
            let zero = [Term { harmonic, power: 0, value: Rational::default() }];
            let (mut steps, mut before) = (Vec::new(), 0);
            for Term { power, value, .. } in
                table.rows().find(|row| row[0].harmonic == harmonic).unwrap_or(&zero)
            {
                let value = if negated { -value } else { value.clone() };
                let is_exact = value.numer().bits().max(value.denom().bits()) <= precision.into();
                let rounded = if is_exact { None } else { Some(Rounded::new(&value, float)?) };
                steps.push(Step { power: *power, gap: power - before, value, rounded });
                before = *power;
            }
            Ok(Row { harmonic, steps })
        };
        Ok(Self {
            variable: table.variable(),
            rows: table.harmonics().map(row).collect::<Result<_, Error>>()?,
        })
    }

    /// The highest power of the variable that a step multiplies by.
    pub(super) fn highest_gap(&self) -> usize {
        self.rows.iter().flat_map(|row| &row.steps).map(|step| step.gap).max().unwrap_or(0)
    }

    /// The local that holds a power of the variable: nothing, `n`, `n2`, …, or `e2`, `e2_2`, ….
    pub(super) fn power_name(&self, power: usize) -> String {
        let name = self.variable.to_string();
        match power {
            0 => String::new(),
            1 => name,
            _ => format!("{name}{}{power}", if name.ends_with('2') { "_" } else { "" }),
        }
    }
}
