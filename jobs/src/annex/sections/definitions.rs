//! What an annex is for, and the names and constants that it uses.

use tm_crs::Direction;
use tm_model::{length, number};

use super::{Draft, Extent};
use crate::annex::constants::Constant;
use crate::annex::document::{Block, Column, Inline, Line, text};
use crate::annex::expression::Symbol;
use crate::annex::symbols::Symbols;

/// A row of a table of constants.
pub(super) fn constant(
    meaning: impl Into<Inline>,
    symbol: &Symbol,
    value: &Constant,
    unit: Inline,
) -> Vec<Line> {
    vec![text![meaning.into()], text![symbol], text![Inline::Number(value.decimal())], text![unit]]
}

pub(super) fn table_of_constants(rows: Vec<Vec<Line>>) -> Block {
    let head = vec![
        (Column::Words, text!["Constant"]),
        (Column::Short, text![""]),
        (Column::Numbers, text!["Value"]),
        (Column::Short, text!["Unit"]),
    ];
    Block::Table { head, rows }
}

fn compass(direction: Direction) -> &'static str {
    match direction {
        Direction::East => "east",
        Direction::North => "north",
        Direction::West => "west",
        Direction::South => "south",
    }
}

impl Draft<'_> {
    pub(super) fn scope(&mut self) {
        let facts = self.facts;
        let Symbols { latitude, longitude, easting, northing, .. } = facts.symbols;
        let [first, second] = facts.axes();
        let name = facts.name().unwrap_or("the grid with the constants below".to_owned());
        let area = match facts.extent {
            Extent::AreaOfUse => "the area of use",
            Extent::Chosen => "the area",
        };
        self.heading("Scope");
        self.paragraph(text![
            "This annex converts a latitude ",
            latitude,
            " and a longitude ",
            longitude,
            format!(" to the {first} "),
            easting,
            format!(" and the {second} "),
            northing,
            format!(
                " of {name}, and back. The results are within {} of the exact transverse Mercator projection \
                 throughout {area}: {}.",
                length::format(facts.accuracy.tolerance, 8),
                facts.region.in_words()
            ),
        ]);
        let mut conventions =
            "Latitudes are positive to the north, and longitudes to the east of Greenwich.".to_owned();
        let [one, other] = facts.crs.axes();
        if !one.abbreviation.is_empty() && !other.abbreviation.is_empty() {
            conventions += &format!(
                " The grid’s definition calls its first axis {}, which points {}, and its second {}, which points {}.",
                one.abbreviation,
                compass(one.direction),
                other.abbreviation,
                compass(other.direction)
            );
        }
        self.paragraph(text![conventions]);
    }

    pub(super) fn constants(&mut self) {
        let (facts, symbols, constants) = (self.facts, self.facts.symbols, self.facts.constants);
        let grid = facts.crs.grid();
        let [first, second] = facts.axes();
        let mut rows = vec![constant("Equatorial radius", &symbols.a, &constants.a, "m".into())];
        rows.push(match &constants.inverse_flattening {
            Some(inverse) => constant("Inverse flattening", &Symbol::letter("1/f"), inverse, "".into()),
            None => {
                vec![text!["Flattening"], text![&symbols.f], text![Inline::Number("0".to_owned())], text![""]]
            }
        });
        rows.extend([
            constant(
                "Latitude of origin",
                &symbols.origin_latitude,
                &constants.origin_latitude,
                "degree".into(),
            ),
            constant(
                "Central meridian",
                &symbols.central_meridian,
                &constants.central_meridian,
                "degree".into(),
            ),
            constant(
                "Scale on the central meridian",
                &symbols.central_scale,
                &constants.central_scale,
                "".into(),
            ),
            constant(
                format!("False {first}"),
                &symbols.false_easting,
                &constants.false_easting,
                facts.unit(),
            ),
            constant(
                format!("False {second}"),
                &symbols.false_northing,
                &constants.false_northing,
                facts.unit(),
            ),
        ]);
        let mut words = text![match grid.ellipsoid.name() {
            Some(name) => format!("These constants define the grid and its ellipsoid, which is {name}."),
            None => "These constants define the grid and its ellipsoid.".to_owned(),
        }];
        if facts.formulas.has_unit() {
            rows.push(constant("The grid’s unit of length", &symbols.unit, &constants.unit, "m".into()));
            words.extend(text![
                " Grid coordinates are not in metres, but in the unit ",
                &symbols.unit,
                format!(", which is exactly {} m.", number::to_exact(&grid.unit)),
            ]);
        }
        self.heading("Constants");
        self.paragraph(words);
        self.blocks.push(table_of_constants(rows));
    }

    pub(super) fn symbols(&mut self) {
        let symbols = self.facts.symbols;
        let [first, second] = self.facts.axes();
        let pair = |one: &Symbol, other: &Symbol| text![one, ", ", other];
        let rows = vec![
            vec![pair(&symbols.latitude, &symbols.longitude), text!["The geodetic latitude and longitude"]],
            vec![pair(&symbols.easting, &symbols.northing), text![format!("The {first} and the {second}")]],
            vec![
                text![&symbols.convergence],
                text!["The meridian convergence: the angle from true north to grid north, clockwise"],
            ],
            vec![
                text![&symbols.scale],
                text!["The scale: a short length on the grid over that on the ellipsoid"],
            ],
            vec![text![&symbols.omega], text!["The longitude from the central meridian"]],
            vec![
                pair(&symbols.tau, &symbols.tau_prime),
                text!["The tangents of the geodetic and of the conformal latitude"],
            ],
            vec![text![&symbols.sigma], text!["An auxiliary quantity between those two"]],
            vec![
                pair(&symbols.xi_prime, &symbols.eta_prime),
                text![
                    "The transverse Mercator coordinates on the conformal sphere, to the north and the east"
                ],
            ],
            vec![
                pair(&symbols.xi, &symbols.eta),
                text![
                    "Those on the ellipsoid, in units of the rectifying radius ",
                    &symbols.rectifying_radius
                ],
            ],
            vec![
                pair(&symbols.alpha.general(), &symbols.beta.general()),
                text!["The coefficients of the forward and of the reverse series"],
            ],
            vec![
                pair(&symbols.p, &symbols.q),
                text!["The two parts of the derivative of the forward series"],
            ],
            vec![pair(&symbols.p_prime, &symbols.q_prime), text!["Those of the reverse series"]],
        ];
        let math = |plain: &str, tex: &str| Inline::Math(Symbol::new(plain, tex));
        self.heading("Symbols");
        self.paragraph(text![
            "In the formulas every angle is in radians. The function ",
            math("atan2(y, x)", r"\operatorname{atan2}(y, x)"),
            " is the angle from ",
            math("−π", r"-\pi"),
            " to ",
            math("π", r"\pi"),
            " whose sine and cosine are in the ratio of ",
            math("y", "y"),
            " to ",
            math("x", "x"),
            ". The inverse hyperbolic sine and tangent are written arsinh and artanh. Each sum runs over ",
            math("j", "j"),
            format!(" from 1 to {}.", self.facts.accuracy.order),
        ]);
        let head = vec![(Column::Short, text!["Symbol"]), (Column::Words, text!["Meaning"])];
        self.blocks.push(Block::Table { head, rows });
    }
}
