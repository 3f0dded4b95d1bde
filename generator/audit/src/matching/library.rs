//! Every series that the audit knows, with an index of their terms.

use super::evaluated::Evaluated;
use super::longitude_forms::{self, Form};
use super::reference::{Harmonics, PLAIN, Reference, Scaling};
use crate::error::Error;
use tm_model::Rational;
use tm_series::{Geodesic, Latitude, SeriesName, Variable, derive, derive_unchecked};

/// The order of the series in n, in a long library. One is derived further only if a source goes further.
const LONG: usize = 30;
/// How many terms of each row are in the index.
const INDEXED: usize = 8;

#[derive(Debug)]
pub(crate) struct Library {
    pub(crate) references: Vec<Reference>,
    pub(crate) forms: Vec<Form>,
    pub(super) evaluated: Vec<Evaluated>,
    /// By size.
    index: Vec<(f64, Place)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place {
    pub(crate) reference: usize,
    pub(crate) row: usize,
    pub(crate) power: usize,
}

/// Whether it converts one of these latitudes to the other.
fn is_between(name: &SeriesName, ends: [Latitude; 2]) -> bool {
    matches!(name, SeriesName::Conversion { from, to } if ends.contains(from) && ends.contains(to))
}

impl Library {
    /// The order of every other series.
    pub(crate) const SHORT: usize = 10;

    pub(crate) fn new(is_long: bool) -> Result<Self, Error> {
        // α and β stand for the two conversions that they equal.
        let is_krueger = |name: &SeriesName| is_between(name, [Latitude::Conformal, Latitude::Rectifying]);
        let latitudes = SeriesName::latitudes().into_iter().filter(|name| !is_krueger(name));
        let names: Vec<SeriesName> =
            SeriesName::KRUEGER.into_iter().chain(latitudes).chain([SeriesName::MeridianArc]).collect();
        let short = derive(&names, Self::SHORT)?;
        let long = if is_long { derive(&names, LONG)? } else { short.clone() };
        let mut recipes: Vec<_> = long.iter().map(|table| (table, Variable::default(), PLAIN)).collect();
        let arc = &short[short.len() - 1];
        recipes.extend(meridian_scalings().map(|(variable, scaling)| (arc, variable, scaling)));
        recipes.push((&short[0], Variable::default(), Scaling::LessOne));
        for table in short.iter().rev() {
            let is_conversion = matches!(table.name(), SeriesName::Conversion { .. });
            // Nobody prints the others in another variable, and they would only match by chance.
            let variables = match table.name().to_string().as_str() {
                name if name.contains("parametric") || name.contains("geocentric") => 1..1,
                name if is_conversion && !name.contains("geographic") => 1..1,
                _ => 1..4,
            };
            recipes.extend(Variable::ALL[variables].iter().map(|&variable| (table, variable, PLAIN)));
        }
        // Sweden's formulas have the conformal latitude in this form.
        let conformal = short
            .iter()
            .filter(|table| is_between(&table.name(), [Latitude::Geographic, Latitude::Conformal]));
        recipes.extend(conformal.map(|table| (table, Variable::EccentricitySquared, Scaling::PowersOfSine)));
        // A₁, C₁ and C′₁ have the numbers of series above, and the three in two variables are found in another way.
        let order = if is_long { LONG } else { Self::SHORT };
        let later = derive(
            &[SeriesName::AREAS, [Geodesic::A2, Geodesic::C2].map(SeriesName::Geodesic)].concat(),
            order,
        )?;
        recipes.extend(later.iter().map(|table| (table, table.variable(), PLAIN)));
        recipes.push((&later[2], Variable::Epsilon, Scaling::LessOne));
        let references =
            recipes.into_iter().map(|(table, variable, scaling)| Reference::new(table, variable, scaling));
        let references = references.collect::<Result<Vec<_>, _>>()?;
        let evaluated = Evaluated::of(&references);
        let mut library = Self { references, forms: longitude_forms::all()?, evaluated, index: Vec::new() };
        library.index();
        Ok(library)
    }

    fn index(&mut self) {
        self.index.clear();
        for (reference, series) in self.references.iter().enumerate() {
            for (row, terms) in series.rows.iter().enumerate() {
                let entry = |power: usize| (terms.values[power].1.abs(), Place { reference, row, power });
                self.index.extend(terms.powers(series.order).take(INDEXED).map(entry));
            }
        }
        self.index.sort_by(|one, other| one.0.total_cmp(&other.0));
    }

    pub(crate) fn extend(&mut self, reference: usize, order: usize) -> Result<(), Error> {
        let Reference { name, variable, scaling, .. } = self.references[reference];
        self.references[reference] =
            Reference::new(&derive_unchecked(&[name], order, &|_, _| ())[0], variable, scaling)?;
        self.index();
        Ok(())
    }

    /// The early terms whose size is that of `value`, within a relative tolerance.
    pub(crate) fn near(&self, value: f64, tolerance: f64) -> impl Iterator<Item = Place> + '_ {
        let first = self.index.partition_point(|(size, _)| *size < value.abs() * (1.0 - tolerance));
        self.index[first..]
            .iter()
            .take_while(move |(size, _)| *size <= value.abs() * (1.0 + tolerance))
            .map(|(_, place)| *place)
    }

    pub(crate) fn exact(&self, place: Place) -> &Rational {
        &self.references[place.reference].rows[place.row].values[place.power].0
    }
}

fn meridian_scalings() -> impl Iterator<Item = (Variable, Scaling)> {
    let (n, e2) = (Variable::ThirdFlattening, Variable::EccentricitySquared);
    // The arc over a, b, a/(1 + n) and a(1 − n)(1 − n²); and over a and a(1 − e²).
    let factors = [(n, 0, 0), (n, -1, 1), (n, 0, 1), (n, -2, -1), (e2, 0, 0), (e2, -1, 0)];
    let scaled = [Harmonics::AsTheyAre, Harmonics::Doubled, Harmonics::Differentiated].into_iter().flat_map(
        move |harmonics| {
            factors.map(|(variable, minus, plus)| (variable, Scaling::Factor { minus, plus, harmonics }))
        },
    );
    scaled
        .filter(|(_, scaling)| *scaling != PLAIN)
        .chain([(e2, Scaling::PowersOfSine), (Variable::SecondEccentricitySquared, Scaling::OverPolarRadius)])
}
