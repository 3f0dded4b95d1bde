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
    containers: Some(Containers { series: "Krueger", powers: "LongitudePowers", fit: "Fit" }),
    // A class has a pool of 65,535 constants, and a double takes two.
    max_terms: 30_000,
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

const SERIES: &str = r"// «>header»
«#projection»
//
// Use:
//     «name».Projection projection = new «name».Projection(«^grid»6378137.0, 1.0 / 298.257223563, 0.9996, 15.0«/grid»);
//     «name».Point point = projection.forward(latitude, longitude); // or .reverse(easting, northing)
«/projection»

/** «summary». */
final class «name» {
    /** The highest power that is kept. */
    public static final int ORDER = «order»;
«#fractions»

    private «name»() {}
«/fractions»
«#functions»

    /**
     * «purpose»:
     * {@code «formula»}.
«#layout»
     * «layout»
«/layout»
     */
    public static double«^scalar»[]«/scalar» «function»(«signature») {
«^scalar»
        final double[] c = new double[«length»];
«/scalar»
        «>lines»
        return c;
    }
«/functions»
«#projection»
    «>projection»
«/projection»
}
";

const PROJECTION: &str = r"
/** Java has no inverse hyperbolic functions. */
private static double atanh(double x) {
    return Math.copySign(Math.log1p(2.0 * Math.abs(x) / (1.0 - Math.abs(x))) / 2.0, x);
}

private static double asinh(double x) {
    return Math.copySign(Math.log1p(Math.abs(x) + x * x / (1.0 + Math.hypot(1.0, x))), x);
}
«#helpers»

/** «purpose». */
private static double «function»(«signature») {
    «>lines»
    return «returned»;
}
«/helpers»

/** A position on the ellipsoid and on the grid, with the factors there. */
public static final class Point {
    public final double «#point»«id»«^last», «/last»«/point»;

    private Point(«#point»double «id»«^last», «/last»«/point») {
«#point»
        this.«id» = «id»;
«/point»
    }
}

/** A transverse Mercator projection. Every method throws IllegalArgumentException for bad input. */
public static final class Projection {
    private final double «#state»«id»«^last», «/last»«/state»;
    private final double[] «#arrays»«id»«^last», «/last»«/arrays»;
«#init»

    /** «purpose». */
    public Projection(«signature») {
        «>lines»
«#state»
        this.«id» = «id»;
«/state»
«#arrays»
        this.«id» = «function»(n);
«/arrays»
    }
«/init»
«#directions»

    /** «purpose». */
    public Point «direction»(«signature») {
        «>lines»
        return new Point(«returned»);
    }
«/directions»
}
";

const FIT: &str = r"// «>fit-header»

/** The transverse Mercator projection of one region. */
final class «name» {
    /** «bound_purpose» */
    public static final double ERROR_M = «error_m»;
«#origin»
    /** What offsets are measured from. */
    public static final double ORIGIN_«axis» = «value»;
«/origin»

    private «name»() {}
«#directions»

    /** «purpose»; NaN outside the region. */
    public static «real»[] «function»(«signature») {
        «>lines»
        return new «real»[] {«returned»};
    }
«/directions»
}
";

const NUMERATORS: &str = r"// «>numerators-header»

final class «name» {
    private «name»() {}
«#series»

    // «formula»
    static final long[] «array» = {
«#rows»
        // «words»
«#lines»
        «line»,
«/lines»
«/rows»
    };
«/series»
}
";
