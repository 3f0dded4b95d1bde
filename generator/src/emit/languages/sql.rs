//! SQL, for fits: views that any database takes, functions for PostgreSQL, and macros for DuckDB.

use super::print::Printer;
use super::printed::{Column, Layer};
use super::spelling::Spelling;
use super::{ByFloat, Language};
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
    layers,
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
fn layers(printer: &Printer<'_>, function: &Function) -> Vec<Layer> {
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
            Column { id: step.name.to_owned(), value }
        };
        Layer {
            kept: function.parameters.iter().cloned().chain(kept.map(str::to_owned)).collect(),
            steps: steps.iter().filter(|step| step.layer == layer).map(value).collect(),
        }
    };
    let count = steps.iter().map(|step| step.layer).max().unwrap_or(1);
    (1..=count).map(layer).collect()
}

const VIEWS: &str = r#"«header|margin("-- ")»
--
-- These views run in SQLite, PostgreSQL and DuckDB. Each reads a table of yours, which may be a view:
%% for function in directions
--     «function.name» reads «stem»«function.table_name» (id, «function.arguments»)
%% endfor
-- For example:
%% for function in directions
%% if loop.first
--     CREATE VIEW «stem»«function.table_name» AS SELECT rowid AS id, «function.arguments» FROM places;
--     SELECT id, «function.returned» FROM «function.name»;
%% endif
%% endfor
-- The results are NULL outside the region. The formats postgresql and duckdb give functions, which need no table.
%% for function in directions

-- «function.purpose». Each OFFSET stops the planner from copying a step into all that use it.
CREATE VIEW «function.name» AS WITH
  -- A cast alone would turn some text into 0.
  given AS (SELECT id«% for id in function.parameters %»,
      CASE WHEN CAST(«id» AS «real») = «id» THEN CAST(«id» AS «real») END AS «id»«% endfor %»
    FROM «stem»«function.table_name» LIMIT 1000000000000000 OFFSET 0),
  s0 AS (SELECT id«% for id in function.parameters %», «id» AS given_«id»,
      CASE WHEN ABS(«id») < 1e-30 THEN 0 WHEN ABS(«id») < 1e60 THEN «id» END AS «id»«% endfor %»
    FROM given LIMIT 1000000000000000 OFFSET 0),
%% for layer in function.layers
  s«loop.index» AS (SELECT id«% for id in function.parameters %», given_«id»«% endfor %»«% for id in layer.kept %», «id»«% endfor %»«% for step in layer.steps %»,
    «step.value» AS «step.id»«% endfor %»
    FROM s«loop.index0» LIMIT 1000000000000000 OFFSET 0)«% if not loop.last %»,«% endif %»
%% endfor
SELECT id«% for id in function.parameters %», given_«id» AS «id»«% endfor %», «function.returned» FROM s«function.layers|length»;
%% endfor
"#;

const FUNCTIONS: &str = r#"«header|margin("-- ")»
--
-- Use, on any table. The results are NULL outside the region.
%% for function in directions
--     SELECT places.*, found.* FROM places, «function.name»(«% for id in function.parameters %»places.«id»«% if not loop.last %», «% endif %»«% endfor %») AS found;
%% endfor
%% for function in directions

-- «function.purpose».
CREATE OR REPLACE FUNCTION «function.name»(«% for id in function.parameters %»«id» «real», «% endfor %»
    «% for id in function.results %»OUT «id» «real»«% if not loop.last %», «% endif %»«% endfor %»)
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
DECLARE
%% for local in function.locals
%% if not local.is_result
  «local.id» «% if local.is_test %»BOOLEAN«% else %»«real»«% endif %»;
%% endif
%% endfor
BEGIN
%% for id in function.parameters
  «id» := CASE WHEN ABS(«id») < 1e-30 THEN 0 WHEN ABS(«id») < 1e60 THEN «id» END;
%% endfor
%% for layer in function.layers
%% for step in layer.steps
  «step.id» := «step.value»;
%% endfor
%% endfor
END
$$;
%% endfor
"#;

const MACROS: &str = r#"«header|margin("-- ")»
--
-- Use, on any table. Each gives a struct, whose fields are NULL outside the region.
%% for function in directions
--     SELECT *, «function.name»(«function.arguments») AS found FROM places;
%% endfor
%% for function in directions

-- «function.purpose».
CREATE OR REPLACE MACRO «function.name»(«% for id in function.parameters %»given_«id»«% if not loop.last %», «% endif %»«% endfor %») AS (WITH
  given AS (SELECT «% for id in function.parameters %»CAST(given_«id» AS DOUBLE) AS «stem»«id»«% if not loop.last %», «% endif %»«% endfor %»),
  s0 AS (SELECT «% for id in function.parameters %»«stem»«id» AS «id»«% if not loop.last %», «% endif %»«% endfor %» FROM given),
%% for layer in function.layers
  s«loop.index» AS (SELECT «layer.kept|join(", ")»«% for step in layer.steps %»,
    «step.value» AS «step.id»«% endfor %»
    FROM s«loop.index0»)«% if not loop.last %»,«% endif %»
%% endfor
  SELECT {«% for id in function.results %»'«id»': «id»«% if not loop.last %», «% endif %»«% endfor %»} FROM s«function.layers|length»);
%% endfor
"#;
