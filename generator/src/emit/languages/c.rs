//! C99, as a header that C++ takes too.

use super::spelling::Spelling;
use super::{ByFloat, Containers, Language, Layout};

pub(super) const C: Language = Language {
    name: "c",
    extension: "h",
    reserved: "auto break case char const continue default do double else enum extern float for goto if inline int \
        long register restrict return short signed sizeof static struct switch typedef union unsigned void volatile \
        while class namespace template c",
    prefix: "tm",
    containers: Some(Containers { series: "TM_KRUEGER", powers: "TM_POWERS", fit: "TM_FIT" }),
    spelling: Spelling {
        suffix: ByFloat { double: "", single: "f" },
        nan: ByFloat { double: "(double)NAN", single: "NAN" },
        adds_nan: true,
        every: "&",
        irregular: &[("abs", "fabs($1)"), ("min", "fmin($1, $2)"), ("max", "fmax($1, $2)")],
        wide: "(int64_t)$1",
        narrow: "(int32_t)$1",
        integer: "const int$3_t $1 = $2;",
        require_inside: "if (!($1)) {\n\treturn 0;\n}",
        helper: "$0$1",
        field: "p->$1",
        require: "if (!($1)) {\n\treturn \"$2\";\n}",
        ..Spelling::USUAL
    },
    series_frame: SERIES,
    projection_frame: PROJECTION,
    fit_frame: FIT,
    numerators: Layout { limit: Some(("a long long", 63)), suffix: "LL", frame: NUMERATORS },
    integer_frame: INTEGERS,
    ..Language::USUAL
};

// Each function leaves its fingerprint in a macro. So two headers may both define it, but only alike.
const SERIES: &str = r#"// «>header»
«#projection»
//
// Use:
//     «stem»projection projection;
//     «stem»point point;
//     const char *error = «stem»init(&projection«^grid», 6378137.0, 1.0 / 298.257223563, 0.9996, 15.0«/grid»);
//     if (!error) error = «stem»forward(&projection, latitude, longitude, &point);
// «stem»reverse takes an easting and a northing. Each returns NULL, or else a message that says
// what is wrong with its input, and then leaves its result alone. Link with -lm.
«/projection»

#ifndef «name»_«order»_«file_fingerprint»
#define «name»_«order»_«file_fingerprint»

«>c-double»
«#functions»

«>c-once «function»»
// «purpose»:
//     «formula»
«#layout»
// «layout»
«/layout»
static inline «#scalar»double«/scalar»«^scalar»void«/scalar» «function»(«signature»«^scalar», double c[«length»]«/scalar») {
«#idle»
    (void)«id»;
«/idle»
    «>lines»
«#scalar»
    return c;
«/scalar»
}
#endif
«/functions»
«#projection»
«>projection»
«/projection»

#endif
"#;

const PROJECTION: &str = r"
«>c-once «stem»forward»

#include <math.h>
#include <stddef.h>

typedef struct {
    double «#state»«id», «/state»«#arrays»«id»[«order»]«^last», «/last»«/arrays»;
} «stem»projection;

// A position on the ellipsoid and on the grid, with the factors there.
typedef struct {
    double «#point»«id»«^last», «/last»«/point»;
} «stem»point;
«#helpers»

// «purpose».
static inline double «function»(«signature») {
    «>lines»
    return «returned»;
}
«/helpers»
«#init»

// «purpose».
static inline const char *«stem»init(«stem»projection *p«#signature», «signature»«/signature») {
    «>lines»
«#state»
    p->«id» = «id»;
«/state»
«#arrays»
    «function»(n, p->«id»);
«/arrays»
    return NULL;
}
«/init»
«#directions»

// «purpose».
static inline const char *«function»(const «stem»projection *p, «signature», «stem»point *result) {
    «>lines»
    const «stem»point found = {«returned»};
    *result = found;
    return NULL;
}
«/directions»
#endif
";

const FIT: &str = r"// «>fit-header»

#ifndef «name»_«upper_stem»H_«fingerprint»
#define «name»_«upper_stem»H_«fingerprint»

«^offsets»
«>c-double»
«/offsets»
#include <math.h> // for NAN alone
#include <stddef.h>

«>c-once «stem»forward»

// «bound_purpose»
#define «upper_stem»ERROR_M «error_m»
«#origin»
#define «upper_stem»ORIGIN_«axis» («value»)
«/origin»
«#directions»

// «purpose». Outside the region it stores NaN and returns 0.
static inline int «function»(«signature», «real» *«out0»_out, «real» *«out1»_out) {
    «>lines»
    *«out0»_out = «out0»;
    *«out1»_out = «out1»;
    return inside;
}

// The same for arrays, which a compiler can vectorise. A result may replace an input.
static inline void «function»_many(size_t count, const «real» *«in0»s, const «real» *«in1»s, «real» *«out0»s, «real» *«out1»s) {
    for (size_t i = 0; i < count; i++) {
        «function»(«in0»s[i], «in1»s[i], &«out0»s[i], &«out1»s[i]);
    }
}
«/directions»

#endif
#endif
";

const INTEGERS: &str = r"// «>fit-header»

#ifndef «name»_«upper_stem»H_«fingerprint»
#define «name»_«upper_stem»H_«fingerprint»

#include <stdint.h>

«>c-once «stem»forward»

// C leaves the right shift of a negative number to the compiler. This compiles only where that rounds down.
typedef char «stem»needs_an_arithmetic_right_shift[((int64_t)-5 >> 1) == -3 ? 1 : -1];

// The proved bound on the true distance between a forward result and the truth, rounded up.
#define «upper_stem»ERROR_MM «error_mm»
// The same for the reverse, with the rounding of its angles.
#define «upper_stem»REVERSE_ERROR_MM «reverse_error_mm»
«#directions»

// «purpose». Outside the region it stores nothing and returns 0.
// No step overflows, for any input.
static inline int «function»(int«in_bits»_t «in0», int«in_bits»_t «in1», int«out_bits»_t *«out0»_out, int«out_bits»_t *«out1»_out) {
    «>lines»
    *«out0»_out = «out0»;
    *«out1»_out = «out1»;
    return 1;
}
«/directions»

#endif
#endif
";

const NUMERATORS: &str = r"// «>numerators-header»
«#series»

// «formula»
static const long long «array»[«length»] = {
«#rows»
    // «words»
«#lines»
    «line»,
«/lines»
«/rows»
};
«/series»
";
