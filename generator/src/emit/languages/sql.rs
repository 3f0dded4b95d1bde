//! SQL, for fits: views that any database takes, functions for PostgreSQL, and macros for DuckDB.

use super::print::Printer;
use super::spelling::Spelling;
use super::{ByFloat, Language};
use crate::emit::template::{Fields, Value, list, text};
use tm_series::program::{Expr, Function, Place, Step};

const SPELLING: Spelling = Spelling {
    indent: "  ",
    comment: "--",
    // Without an exponent, a literal is a decimal of fixed precision.
    digits: |value| format!("{value:e}"),
    nan: ByFloat::both("NULL"),
    every: "AND",
    select: "CASE WHEN $1 THEN $2 ELSE $3 END",
    ..Spelling::USUAL
};

pub(super) const PORTABLE: Language = Language {
    name: "sql",
    extension: "sql",
    prefix: "tm",
    real: ByFloat { double: "DOUBLE PRECISION", single: "" },
    spelling: SPELLING,
    fit_frame: VIEWS,
    fit_fields: layers,
    ..Language::USUAL
};
pub(super) const POSTGRESQL: Language = Language { name: "postgresql", fit_frame: FUNCTIONS, ..PORTABLE };
pub(super) const DUCKDB: Language = Language { name: "duckdb", fit_frame: MACROS, ..PORTABLE };

/// PostgreSQL raises an error where others overflow or divide by zero. Far outside, this gives NULL first.
fn guarded(printer: &Printer<'_>, place: &Place, value: &Expr) -> String {
    match (place, value) {
        (Place::Scaled(_), _) => format!("CASE WHEN ABS({0}) <= 2 THEN {0} END", printer.expression(value)),
        (_, Expr::Infix(above, tm_series::program::Operator::Over, below)) => {
            format!("{} / NULLIF({}, 0)", printer.expression(above), printer.expression(below))
        }
        _ => printer.expression(value),
    }
}

/// A step, in the first layer that comes after all that it reads.
struct Layered<'a> {
    name: &'a str,
    place: &'a Place,
    value: &'a Expr,
    layer: usize,
}

/// Groups the steps so that each layer reads only earlier ones, and passes on only what later ones read.
fn layers(printer: &Printer<'_>, function: &Function) -> Fields {
    let mut steps: Vec<Layered<'_>> = Vec::new();
    for step in &function.steps {
        if let Step::Set(place, value) = step
            && let Some(name) = place.new_name()
        {
            let latest_read = steps.iter().filter(|step| value.reads(step.name)).map(|step| step.layer).max();
            steps.push(Layered { name, place, value, layer: latest_read.unwrap_or(0) + 1 });
        }
    }
    let layer = |layer: usize| {
        let is_read_later = |name: &&str| {
            function.results.iter().any(|result| result == name)
                || steps.iter().any(|step| step.layer > layer && step.value.reads(name))
        };
        let kept = steps.iter().filter(|step| step.layer < layer).map(|step| step.name).filter(is_read_later);
        let value = |step: &Layered<'_>| {
            let value = guarded(printer, step.place, step.value).replace('\t', "      ");
            vec![("id", text(step.name)), ("value", text(value))]
        };
        vec![
            ("number", text(layer)),
            ("before", text(layer - 1)),
            ("kept", list("id", function.parameters.iter().map(String::as_str).chain(kept))),
            ("values", Value::List(steps.iter().filter(|step| step.layer == layer).map(value).collect())),
        ]
    };
    let count = steps.iter().map(|step| step.layer).max().unwrap_or(1);
    vec![("layers", Value::List((1..=count).map(layer).collect())), ("top", text(count))]
}

const VIEWS: &str = r"-- «>fit-header»
--
-- These views run in SQLite, PostgreSQL and DuckDB. Each reads a table of yours, which may be a view:
«#directions»
--     «function» reads «stem»«table_name» (id, «arguments»)
«/directions»
-- For example:
«#directions»
«#first»
--     CREATE VIEW «stem»«table_name» AS SELECT rowid AS id, «arguments» FROM places;
--     SELECT id, «returned» FROM «function»;
«/first»
«/directions»
-- The results are NULL outside the region. The formats postgresql and duckdb give functions, which need no table.
«#directions»

-- «purpose». Each OFFSET stops the planner from copying a step into all that use it.
CREATE VIEW «function» AS WITH
  -- A cast alone would turn some text into 0.
  given AS (SELECT id«#parameters»,
      CASE WHEN CAST(«id» AS «real») = «id» THEN CAST(«id» AS «real») END AS «id»«/parameters»
    FROM «stem»«table_name» LIMIT 1000000000000000 OFFSET 0),
  s0 AS (SELECT id«#parameters», «id» AS given_«id»,
      CASE WHEN ABS(«id») < 1e-30 THEN 0 WHEN ABS(«id») < 1e60 THEN «id» END AS «id»«/parameters»
    FROM given LIMIT 1000000000000000 OFFSET 0),
«#layers»
  s«number» AS (SELECT id«#parameters», given_«id»«/parameters»«#kept», «id»«/kept»«#values»,
    «value» AS «id»«/values»
    FROM s«before» LIMIT 1000000000000000 OFFSET 0)«^last»,«/last»
«/layers»
SELECT id«#parameters», given_«id» AS «id»«/parameters», «returned» FROM s«top»;
«/directions»
";

const FUNCTIONS: &str = r"-- «>fit-header»
--
-- Use, on any table. The results are NULL outside the region.
«#directions»
--     SELECT places.*, found.* FROM places, «function»(«#parameters»places.«id»«^last», «/last»«/parameters») AS found;
«/directions»
«#directions»

-- «purpose».
CREATE OR REPLACE FUNCTION «function»(«#parameters»«id» «real», «/parameters»
    «#results»OUT «id» «real»«^last», «/last»«/results»)
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
DECLARE
«#locals»
«^is_result»
  «id» «#is_test»BOOLEAN«/is_test»«^is_test»«real»«/is_test»;
«/is_result»
«/locals»
BEGIN
«#parameters»
  «id» := CASE WHEN ABS(«id») < 1e-30 THEN 0 WHEN ABS(«id») < 1e60 THEN «id» END;
«/parameters»
«#layers»
«#values»
  «id» := «value»;
«/values»
«/layers»
END
$$;
«/directions»
";

const MACROS: &str = r"-- «>fit-header»
--
-- Use, on any table. Each gives a struct, whose fields are NULL outside the region.
«#directions»
--     SELECT *, «function»(«arguments») AS found FROM places;
«/directions»
«#directions»

-- «purpose».
CREATE OR REPLACE MACRO «function»(«#parameters»given_«id»«^last», «/last»«/parameters») AS (WITH
  given AS (SELECT «#parameters»CAST(given_«id» AS DOUBLE) AS «stem»«id»«^last», «/last»«/parameters»),
  s0 AS (SELECT «#parameters»«stem»«id» AS «id»«^last», «/last»«/parameters» FROM given),
«#layers»
  s«number» AS (SELECT «#kept»«id»«^last», «/last»«/kept»«#values»,
    «value» AS «id»«/values»
    FROM s«before»)«^last»,«/last»
«/layers»
  SELECT {«#results»'«id»': «id»«^last», «/last»«/results»} FROM s«top»);
«/directions»
";
