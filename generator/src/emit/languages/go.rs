//! Go, as one file of a package, laid out as `gofmt` would.

use num_traits::Signed;
use tm_series::program::Rounded;

use super::polynomial::{Polynomial, exact, magnitude, sign};
use super::spelling::Spelling;
use super::syntax::{Binding, Syntax, fill};
use super::{ByFloat, Case, Containers, Language, Layout};

pub(super) const GO: Language = Language {
    name: "go",
    extension: "go",
    reserved: "break case chan const continue default defer else fallthrough for func go goto if import interface map \
        package range return select struct switch type var _ init Order",
    containers: Some(Containers { series: "tm", geodesic: "tm", powers: "tm", fit: "tm" }),
    real: ByFloat { double: "float64", single: "float32" },
    spelling: Spelling {
        case: Case::Pascal,
        indent: "\t",
        layout: |syntax, _| formatted(syntax, 1),
        nan: ByFloat { double: "math.NaN()", single: "float32(math.NaN())" },
        select: "$0choose($1, $2, $3)",
        elementary: "math.$1($2)",
        irregular: &[("round", "math.RoundToEven($1)")],
        helper: "$0$1",
        parameter: "$1 $T",
        field: "p.$1",
        counter: "float64(j)",
        harmonic: "$1[j-1]",
        constant: "var $1 $T = $2",
        test: "$1 := $2",
        variable: "var $1 $T = $2",
        assign: "$1 = $2",
        require: "if !($1) {\n\treturn result, errors.New(\"$2\")\n}",
        repeat: "for i := 0; i < $1; i++ {",
        count_down: "for j := $1; j > 0; j-- {",
        break_if: "if $1 {\n\tbreak\n}",
        polynomial,
        short_polynomial,
        ..Spelling::USUAL
    },
    series_frame: SERIES,
    projection_frame: PROJECTION,
    fit_frame: FIT,
    numerators: Layout { limit: Some(("an int64", 63)), suffix: "", frame: NUMERATORS },
    ..Language::USUAL
};

/// Whether a chain of operators, outside any brackets, has one that binds so.
fn has(syntax: &Syntax, wanted: Binding) -> bool {
    matches!(syntax, Syntax::Infix { left, right, binding, .. } if *binding == wanted || has(left, wanted) || has(right, wanted))
}

/// Go drops the spaces round arithmetic that is nested, and round a product in a sum.
fn formatted(syntax: &Syntax, depth: usize) -> String {
    match syntax {
        Syntax::Word(word) => word.clone(),
        Syntax::Brackets(inner) => format!("({})", formatted(inner, (depth - 1).max(1))),
        Syntax::Form(pattern, parts) => fill(
            pattern,
            &Vec::from_iter(parts.iter().map(|part| formatted(part, depth + usize::from(parts.len() > 1)))),
        ),
        Syntax::Infix { left, operator, right, binding, breaks } => {
            let is_spaced = *binding < Binding::Sum
                || (depth == 1 && (*binding == Binding::Sum || !has(syntax, Binding::Sum)));
            let is_chained = matches!(&**left, Syntax::Infix { binding: own, .. } if own == binding);
            let space = if is_spaced { " " } else { "" };
            let (left, right) =
                (formatted(left, depth + usize::from(!is_chained)), formatted(right, depth + 1));
            format!("{left}{space}{operator}{}{right}", if *breaks { "\n\t" } else { space })
        }
    }
}

/// A statement for each term, because each nested line would be indented further.
fn polynomial(Polynomial { terms, target, long: [head, _], .. }: &Polynomial<'_>) -> String {
    let mut lines = Vec::new();
    for (index, term) in terms.iter().enumerate().rev() {
        let literal = term.rounded.as_ref().map(Rounded::literal);
        if literal.is_some() {
            lines.push(format!("// {}", exact(term)));
        }
        let last_factor = if index == 0 { term.factor.as_deref() } else { None };
        let Some(next) = terms.get(index + 1) else {
            let value = literal.unwrap_or_else(|| format!("{}{}", sign(term), magnitude(term, " / ", "")));
            let factor = last_factor.map(|factor| format!(" * {factor}")).unwrap_or_default();
            lines.push(format!("{head} {value}{factor}"));
            continue;
        };
        let addend = match literal {
            Some(literal) => format!("+ ({literal})"),
            None if term.value.is_negative() => format!("- {}", magnitude(term, "/", "")),
            None => format!("+ {}", magnitude(term, "/", "")),
        };
        lines.push(format!("{target} = {target}*{} {addend}", next.factor.as_deref().unwrap_or_default()));
        lines.extend(last_factor.map(|factor| format!("{target} *= {factor}")));
    }
    lines.join("\n")
}

fn short_polynomial(polynomial: &Polynomial<'_>) -> String {
    let mut text = format!("{} ", polynomial.short[0]);
    for (index, term) in polynomial.terms.iter().enumerate() {
        text += ["", " + ", "+"][index.min(2)];
        if let Some(factor) = &term.factor {
            text += &format!("{factor}*(");
        }
        text += &format!("{}{}", sign(term), magnitude(term, "/", ""));
    }
    text + &polynomial.closing_brackets()
}

const SERIES: &str = r#"«header|margin("// ")»
%% if projection
//
// Use:
//     easting, northing, convergence, scale, err := «name».«capital_stem»Forward(latitude, longitude) // or «capital_stem»Reverse
%% if not projection.grid
// That is on WGS84, with a scale of 0.9996 on the meridian 0. For any other grid:
//     projection, err := «name».«capital_stem»New(6378137, 1/298.257223563, 0.9996, 15)
//     point, err := projection.Forward(latitude, longitude)
%% endif
%% endif

// «summary».
package «name»
%% if projection

import (
	"errors"
	"math"
)
%% endif
%% if variable

// «capital_stem»Order is the highest power that is kept.
const «capital_stem»Order = «order»
%% endif
%% for function in functions

// «function.purpose»:
// «function.formula».
%% if function.layout
// «function.layout»
%% endif
func «function.name»(«function.signature») «% if not function.scalar %»[«function.length»]«% endif %»float64 {
%% if not function.scalar
	var c [«function.length»]float64
%% endif
%% for line in function.lines
	«line»
%% endfor
	return c
}
%% endfor
%% if projection
«projection.code|margin("")»
%% endif
"#;

const PROJECTION: &str = r#"
func «lower_stem»choose(test bool, yes, no float64) float64 {
	if test {
		return yes
	}
	return no
}
%% for function in helpers

// «function.purpose».
func «function.name»(«function.signature») float64 {
%% for line in function.lines
	«line»
%% endfor
	return «function.returned»
}
%% endfor

// «capital_stem»Point is a position on the ellipsoid and on the grid, with the factors there.
type «capital_stem»Point struct {
	Latitude, Longitude, Easting, Northing, Convergence, Scale float64
}

// «capital_stem»Projection is a transverse Mercator projection.
type «capital_stem»Projection struct {
	«state|join(", ")» float64

	«arrays|map(attribute="id")|join(", ")» [«capital_stem»Order]float64
}
%% with function = init

// «function.purpose».
func «capital_stem»New(«function.signature») (result *«capital_stem»Projection, err error) {
%% for line in function.lines
	«line»
%% endfor
	return &«capital_stem»Projection{«function.returned»«% for array in arrays %», «array.function»(n)«% endfor %»}, nil
}
%% endwith

var «lower_stem»usual, _ = «capital_stem»New(«% if not grid %»6378137, 1/298.257223563, 0.9996, 0«% endif %»)
%% for function in directions

// «function.purpose».
func (p *«capital_stem»Projection) «% if function.is_forward %»Forward«% else %»Reverse«% endif %»(«function.signature») (result «capital_stem»Point, err error) {
%% for line in function.lines
	«line»
%% endfor
	return «capital_stem»Point{«function.returned»}, nil
}

// «function.purpose», «% if grid %»on the built-in grid«% else %»on WGS84 with a scale of 0.9996 on the meridian 0«% endif %».
// The convergence and the scale follow the pair. After an error, all four are NaN.
func «function.name»(«function.signature») (float64, float64, float64, float64, error) {
	point, err := «lower_stem»usual.«% if function.is_forward %»Forward«% else %»Reverse«% endif %»(«function.arguments»)
	if err != nil {
		return math.NaN(), math.NaN(), math.NaN(), math.NaN(), err
	}
	return «% if function.is_forward %»point.Easting, point.Northing«% else %»point.Latitude, point.Longitude«% endif %», point.Convergence, point.Scale, nil
}
%% endfor
"#;

const FIT: &str = r#"«header|margin("// ")»

// The transverse Mercator projection of one region.
package «name»

import "math"

// «bound_purpose»
const «capital_stem»ErrorM = «error_m»
%% for coordinate in origin

// What offsets are measured from.
const «capital_stem»Origin«coordinate.axis» = «coordinate.value»
%% endfor

func «lower_stem»choose(test bool, yes, no «real») «real» {
	if test {
		return yes
	}
	return no
}
%% for function in directions

// «function.purpose»; NaN outside the region.
func «function.name»(«function.signature») («real», «real») {
%% for line in function.lines
	«line»
%% endfor
	return «function.returned»
}
%% endfor
"#;

const NUMERATORS: &str = r#"«header|margin("// ")»

package «name»
%% for table in series

// «table.formula»
var «table.array» = [«table.length»]int64{
%% for row in table.rows
	// «row.words»
%% for line in row.lines
	«line»,
%% endfor
%% endfor
}
%% endfor
"#;
