//! The coefficients and the formulas of an annex.

use tm_generator::emit::polynomials::polynomials;

use super::definitions::{constant, table_of_constants};
use super::{Draft, Numbers};
use crate::annex::constants::{Constant, DIGITS};
use crate::annex::document::{Block, Column, Inline, RightSide, text};
use crate::annex::expression::Symbol;
use crate::annex::symbols::Symbols;

/// LaTeX does not break a table, so a longer one is several.
pub(super) const ROWS_OF_A_TABLE: usize = 30;

impl Draft<'_> {
    /// The polynomials of the radius, α and β. It says whether LaTeX breaks a number.
    fn polynomials(&self) -> (Vec<Vec<(Symbol, RightSide)>>, bool) {
        let (facts, symbols) = (self.facts, self.facts.symbols);
        let labels: [&dyn Fn(usize) -> Symbol; 3] = [
            &|_| symbols.radius_series.clone(),
            &|harmonic| symbols.alpha.of_harmonic(harmonic),
            &|harmonic| symbols.beta.of_harmonic(harmonic),
        ];
        let mut is_continued = false;
        let mut groups = Vec::new();
        for (table, label) in facts.constants.tables.iter().zip(labels) {
            let rows = polynomials(table, facts.convention);
            is_continued |= rows.iter().any(|row| row.is_continued);
            groups.push(
                rows.into_iter().map(|row| (label(row.harmonic), RightSide::Polynomial(row))).collect(),
            );
        }
        (groups, is_continued)
    }

    pub(super) fn coefficients(&mut self) {
        let (facts, symbols) = (self.facts, self.facts.symbols);
        self.heading("Derived constants and coefficients");
        self.paragraph(text![
            "The eccentricity ",
            &symbols.e,
            ", the third flattening ",
            &symbols.n,
            " and the rectifying radius ",
            &symbols.rectifying_radius,
            " are",
        ]);
        let first = self.formulas(facts.formulas.of_the_ellipsoid()).first;

        let (groups, is_continued) = self.polynomials();
        let mut words = text![
            "The factor ",
            &symbols.radius_series,
            format!(
                " and the coefficients are Krüger’s series to order {}, with the names and signs of {}.",
                facts.accuracy.order,
                facts.convention.source().unicode
            ),
        ];
        if is_continued {
            words.extend(text![" A number that ends in a backslash continues on the next line."]);
        }
        self.paragraph(words);
        let last = self.numbered(groups.into_iter().flatten()).last;
        self.values(Numbers { first, last });
    }

    fn values(&mut self, Numbers { first, last }: Numbers) {
        let (facts, symbols, constants) = (self.facts, self.facts.symbols, self.facts.constants);
        let mut words = text![
            "For this ellipsoid, formulas ",
            first,
            " to ",
            last,
            format!(" give the values below, which are rounded to {DIGITS} significant digits."),
        ];
        let mut rows = vec![
            constant("Eccentricity", &symbols.e, &constants.e, "".into()),
            constant("Third flattening", &symbols.n, &constants.n, "".into()),
            constant("Factor of the radius", &symbols.radius_series, &constants.radius_series, "".into()),
            constant(
                "Rectifying radius",
                &symbols.rectifying_radius,
                &constants.rectifying_radius,
                "m".into(),
            ),
        ];
        if facts.formulas.has_origin_arc() {
            rows.push(constant(
                "Meridian arc to the origin",
                &symbols.origin_arc,
                &constants.origin_arc,
                "m".into(),
            ));
            words.extend(text![
                " The arc ",
                &symbols.origin_arc,
                " is the length of the meridian from the equator to ",
                &symbols.origin_latitude,
                ". It is taken from the exact projection, so use it as it stands.",
            ]);
        }
        self.paragraph(words);
        self.blocks.push(table_of_constants(rows));

        let value = |constant: &Constant| text![Inline::Number(constant.scientific())];
        let row = |index: usize| {
            let [alpha, beta] = [&symbols.alpha, &symbols.beta].map(|series| series.of_harmonic(index + 1));
            vec![text![&alpha], value(&constants.alpha[index]), text![&beta], value(&constants.beta[index])]
        };
        for rows in Vec::from_iter((0..facts.accuracy.order).map(row)).chunks(ROWS_OF_A_TABLE) {
            let head = vec![
                (Column::Short, text![""]),
                (Column::Numbers, text!["Forward"]),
                (Column::Short, text![""]),
                (Column::Numbers, text!["Reverse"]),
            ];
            self.blocks.push(Block::Table { head, rows: rows.to_vec() });
        }
    }

    pub(super) fn forward(&mut self) {
        let formulas = self.facts.formulas;
        let Symbols { latitude, longitude, .. } = self.facts.symbols;
        self.heading("From latitude and longitude to the grid");
        self.paragraph(text!["Given ", latitude, " and ", longitude, ", compute in turn"]);
        self.formulas(formulas.forward());
        self.paragraph(text!["The convergence and the scale, if they are wanted, follow from"]);
        self.formulas(formulas.forward_factors());
    }

    pub(super) fn reverse(&mut self) {
        let (formulas, steps) = (self.facts.formulas, self.facts.newton_steps);
        let Symbols { easting, northing, tau, longitude, .. } = self.facts.symbols;
        self.heading("From the grid to latitude and longitude");
        self.paragraph(text!["Given ", easting, " and ", northing, ", compute in turn"]);
        self.formulas(formulas.reverse());

        let indices = Vec::from_iter((0..steps).map(|step| step.to_string())).join(", ");
        self.paragraph(text![
            "Newton’s method then finds ",
            tau,
            ". For ",
            &Symbol::letter(&format!("i = {indices}")),
            ", compute",
        ]);
        self.formulas(formulas.newton_step("i", "i+1"));
        self.paragraph(text!["A further step would change nothing in double precision. So"]);
        self.formulas(formulas.after_newton(steps));
        self.paragraph(text![
            "If ",
            longitude,
            " is beyond 180° east or west, bring it back by a whole turn. The convergence and the scale follow from",
        ]);
        self.formulas(formulas.reverse_factors());
    }
}
