//! Go, as one file of a package, laid out as `gofmt` would.

use super::spelling::Spelling;
use super::syntax::{Binding, Syntax, fill};
use super::{ByFloat, Case, Containers, Language, Layout};

pub(super) const GO: Language = Language {
    name: "go",
    extension: "go",
    reserved: "break case chan const continue default defer else fallthrough for func go goto if import interface map \
        package range return select struct switch type var _ init Order",
    containers: Some(Containers { series: "tm", powers: "tm", fit: "tm" }),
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
        polynomial: POLYNOMIAL,
        short_polynomial: SHORT_POLYNOMIAL,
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
const POLYNOMIAL: &str = "«#descending»«^first»\n«/first»\
«#literal»// «#negative»-«/negative»«magnitude»/«denominator»\n«/literal»\
«#first»«head» «#literal»«literal»«/literal»\
«^literal»«#negative»-«/negative»«magnitude».0«^whole» / «denominator».0«/whole»«/literal»\
«#last»«#factor» * «factor»«/factor»«/last»«/first»\
«^first»«target» = «target»*«next_factor» «#literal»+ («literal»)«/literal»\
«^literal»«#negative»-«/negative»«^negative»+«/negative» «magnitude».0«^whole»/«denominator».0«/whole»«/literal»\
«#last»«#factor»\n«target» *= «factor»«/factor»«/last»«/first»«/descending»";

const SHORT_POLYNOMIAL: &str = "«short_head» «#terms»«#factor»«factor»*(«/factor»«#negative»-«/negative»«magnitude».0\
«^last»«#first» + «/first»«^first»+«/first»«/last»«/terms»«#terms»«#factor»)«/factor»«/terms»";

const SERIES: &str = r#"// «>header»
«#projection»
//
// Use:
//     easting, northing, convergence, scale, err := «name».«capital_stem»Forward(latitude, longitude) // or «capital_stem»Reverse
«^grid»
// That is on WGS84, with a scale of 0.9996 on the meridian 0. For any other grid:
//     projection, err := «name».«capital_stem»New(6378137, 1/298.257223563, 0.9996, 15)
//     point, err := projection.Forward(latitude, longitude)
«/grid»
«/projection»

// «summary».
package «name»
«#projection»

import (
	"errors"
	"math"
)
«/projection»
«#fractions»

// «capital_stem»Order is the highest power that is kept.
const «capital_stem»Order = «order»
«/fractions»
«#functions»

// «purpose»:
// «formula».
«#layout»
// «layout»
«/layout»
func «function»(«signature») «^scalar»[«length»]«/scalar»float64 {
«^scalar»
	var c [«length»]float64
«/scalar»
	«>lines»
	return c
}
«/functions»
«#projection»
«>projection»
«/projection»
"#;

const PROJECTION: &str = r"
func «lower_stem»choose(test bool, yes, no float64) float64 {
	if test {
		return yes
	}
	return no
}
«#helpers»

// «purpose».
func «function»(«signature») float64 {
	«>lines»
	return «returned»
}
«/helpers»

// «capital_stem»Point is a position on the ellipsoid and on the grid, with the factors there.
type «capital_stem»Point struct {
	Latitude, Longitude, Easting, Northing, Convergence, Scale float64
}

// «capital_stem»Projection is a transverse Mercator projection.
type «capital_stem»Projection struct {
	«#state»«id»«^last», «/last»«/state» float64

	«#arrays»«id»«^last», «/last»«/arrays» [«capital_stem»Order]float64
}
«#init»

// «purpose».
func «capital_stem»New(«signature») (result *«capital_stem»Projection, err error) {
	«>lines»
	return &«capital_stem»Projection{«returned»«#arrays», «function»(n)«/arrays»}, nil
}
«/init»

var «lower_stem»usual, _ = «capital_stem»New(«^grid»6378137, 1/298.257223563, 0.9996, 0«/grid»)
«#directions»

// «purpose».
func (p *«capital_stem»Projection) «#is_forward»Forward«/is_forward»«^is_forward»Reverse«/is_forward»(«signature») (result «capital_stem»Point, err error) {
	«>lines»
	return «capital_stem»Point{«returned»}, nil
}

// «purpose», «#grid»on the built-in grid«/grid»«^grid»on WGS84 with a scale of 0.9996 on the meridian 0«/grid».
// The convergence and the scale follow the pair. After an error, all four are NaN.
func «function»(«signature») (float64, float64, float64, float64, error) {
	point, err := «lower_stem»usual.«#is_forward»Forward«/is_forward»«^is_forward»Reverse«/is_forward»(«arguments»)
	if err != nil {
		return math.NaN(), math.NaN(), math.NaN(), math.NaN(), err
	}
	return «#is_forward»point.Easting, point.Northing«/is_forward»«^is_forward»point.Latitude, point.Longitude«/is_forward», point.Convergence, point.Scale, nil
}
«/directions»
";

const FIT: &str = r#"// «>fit-header»

// The transverse Mercator projection of one region.
package «name»

import "math"

// «bound_purpose»
const «capital_stem»ErrorM = «error_m»
«#origin»

// What offsets are measured from.
const «capital_stem»Origin«axis» = «value»
«/origin»

func «lower_stem»choose(test bool, yes, no «real») «real» {
	if test {
		return yes
	}
	return no
}
«#directions»

// «purpose»; NaN outside the region.
func «function»(«signature») («real», «real») {
	«>lines»
	return «returned»
}
«/directions»
"#;

const NUMERATORS: &str = r"// «>numerators-header»

package «name»
«#series»

// «formula»
var «array» = [«length»]int64{
«#rows»
	// «words»
«#lines»
	«line»,
«/lines»
«/rows»
}
«/series»
";
