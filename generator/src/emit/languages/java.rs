//! Java, as one final class.

use super::spelling::Spelling;
use super::{ByFloat, Case, Containers, Language, Layout};

pub(super) const JAVA: Language = Language {
    name: "java",
    extension: "java",
    reserved: "abstract assert boolean break byte case catch char class const continue default do double else enum \
        extends false final finally float for goto if implements import instanceof int interface long native new null \
        package permits private protected public record return sealed short static strictfp super switch synchronized \
        this throw throws transient true try var void volatile while yield Math Double String Projection Point \
        IllegalArgumentException",
    reserved_in_fits: "Float",
    containers: Some(Containers {
        series: "Krueger",
        geodesic: "GeodesicSeries",
        powers: "LongitudePowers",
        fit: "Fit",
    }),
    // A class has a pool of 65,535 constants, and a double takes two.
    max_terms: 30_000,
    // A method has 65,535 bytes of code, and a term takes about eight.
    max_terms_of_a_function: 7_800,
    spelling: Spelling {
        case: Case::Camel,
        suffix: ByFloat { double: "", single: "f" },
        nan: ByFloat { double: "Double.NaN", single: "Float.NaN" },
        elementary: "Math.$1($2)",
        irregular: &[("round", "Math.rint($1)"), ("asinh", "asinh($1)"), ("atanh", "atanh($1)")],
        field: "this.$1",
        constant: "final $T $1 = $2;",
        test: "final boolean $1 = $2;",
        require: "if (!($1)) {\n\tthrow new IllegalArgumentException(\"$2\");\n}",
        ..Spelling::USUAL
    },
    series_frame: SERIES,
    projection_frame: PROJECTION,
    fit_frame: FIT,
    numerators: Layout { limit: Some(("a long", 63)), suffix: "L", frame: NUMERATORS },
    ..Language::USUAL
};

const SERIES: &str = r#"«header|margin("// ")»
%% if projection
//
// Use:
//     «name».Projection projection = new «name».Projection(«% if not projection.grid %»6378137.0, 1.0 / 298.257223563, 0.9996, 15.0«% endif %»);
//     «name».Point point = projection.forward(latitude, longitude); // or .reverse(easting, northing)
%% endif

/** «summary». */
final class «name» {
    /** The highest power that is kept. */
    public static final int ORDER = «order»;
%% if variable

    private «name»() {}
%% endif
%% for function in functions

    /**
     * «function.purpose»:
     * {@code «function.formula»}.
%% if function.layout
     * «function.layout»
%% endif
     */
    public static double«% if not function.scalar %»[]«% endif %» «function.name»(«function.signature») {
%% if not function.scalar
        final double[] c = new double[«function.length»];
%% endif
%% for line in function.lines
        «line»
%% endfor
        return c;
    }
%% endfor
%% if projection
«projection.code|margin("    ")»
%% endif
}
"#;

const PROJECTION: &str = r#"
/** Java has no inverse hyperbolic functions. */
private static double atanh(double x) {
    return Math.copySign(Math.log1p(2.0 * Math.abs(x) / (1.0 - Math.abs(x))) / 2.0, x);
}

private static double asinh(double x) {
    return Math.copySign(Math.log1p(Math.abs(x) + x * x / (1.0 + Math.hypot(1.0, x))), x);
}
%% for function in helpers

/** «function.purpose». */
private static double «function.name»(«function.signature») {
%% for line in function.lines
    «line»
%% endfor
    return «function.returned»;
}
%% endfor

/** A position on the ellipsoid and on the grid, with the factors there. */
public static final class Point {
    public final double «point|join(", ")»;

    private Point(«% for id in point %»double «id»«% if not loop.last %», «% endif %»«% endfor %») {
%% for id in point
        this.«id» = «id»;
%% endfor
    }
}

/** A transverse Mercator projection. Every method throws IllegalArgumentException for bad input. */
public static final class Projection {
    private final double «state|join(", ")»;
    private final double[] «arrays|map(attribute="id")|join(", ")»;
%% with function = init

    /** «function.purpose». */
    public Projection(«function.signature») {
%% for line in function.lines
        «line»
%% endfor
%% for id in state
        this.«id» = «id»;
%% endfor
%% for array in arrays
        this.«array.id» = «array.function»(n);
%% endfor
    }
%% endwith
%% for function in directions

    /** «function.purpose». */
    public Point «function.direction»(«function.signature») {
%% for line in function.lines
        «line»
%% endfor
        return new Point(«function.returned»);
    }
%% endfor
}
"#;

const FIT: &str = r#"«header|margin("// ")»

/** The transverse Mercator projection of one region. */
final class «name» {
    /** «bound_purpose» */
    public static final double ERROR_M = «error_m»;
%% for coordinate in origin
    /** What offsets are measured from. */
    public static final double ORIGIN_«coordinate.axis» = «coordinate.value»;
%% endfor

    private «name»() {}
%% for function in directions

    /** «function.purpose»; NaN outside the region. */
    public static «real»[] «function.name»(«function.signature») {
%% for line in function.lines
        «line»
%% endfor
        return new «real»[] {«function.returned»};
    }
%% endfor
}
"#;

const NUMERATORS: &str = r#"«header|margin("// ")»

final class «name» {
    private «name»() {}
%% for table in series

    // «table.formula»
    static final long[] «table.array» = {
%% for row in table.rows
        // «row.words»
%% for line in row.lines
        «line»,
%% endfor
%% endfor
    };
%% endfor
}
"#;
