//! C99, as a header that C++ takes too.

use super::spelling::Spelling;
use super::{ByFloat, Containers, Language, Layout, WideFloat};
use tm_model::Float;

pub(super) const C: Language = Language {
    name: "c",
    extension: "h",
    reserved: "auto break case char const continue default do double else enum extern float for goto if inline int \
        long register restrict return short signed sizeof static struct switch typedef union unsigned void volatile \
        while class namespace template c",
    prefix: "tm",
    containers: Some(Containers {
        series: "TM_KRUEGER",
        geodesic: "TM_GEODESIC",
        powers: "TM_POWERS",
        fit: "TM_FIT",
    }),
    wide_floats: &[
        WideFloat { float: Float::LongDouble, name: "long double", suffix: "L" },
        WideFloat { float: Float::Quadruple, name: "_Float128", suffix: "f128" },
    ],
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
const SERIES: &str = r#"«header|margin("// ")»
%% if projection
//
// Use:
//     «stem»projection projection;
//     «stem»point point;
//     const char *error = «stem»init(&projection«% if not projection.grid %», 6378137.0, 1.0 / 298.257223563, 0.9996, 15.0«% endif %»);
//     if (!error) error = «stem»forward(&projection, latitude, longitude, &point);
// «stem»reverse takes an easting and a northing. Each returns NULL, or else a message that says
// what is wrong with its input, and then leaves its result alone. Link with -lm.
%% endif

#ifndef «name»_«order»_«fingerprint»
#define «name»_«order»_«fingerprint»

%% if float == "f128"
// C has this type only since 2023, as an extension that is optional.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wpedantic"
%% elif float == "long-double"
#include <float.h>
#if LDBL_MANT_DIG < 53
#error "this code needs a long double of at least 64 bits"
#endif
%% else
%% include "c-double"
%% endif
%% for function in functions

%% with guarded = function.name, fingerprint = function.fingerprint
%% include "c-once"
%% endwith
// «function.purpose»:
//     «function.formula»
%% if function.layout
// «function.layout»
%% endif
static inline «% if function.scalar %»«real»«% else %»void«% endif %» «function.name»(«function.signature»«% if not function.scalar %», «real» c[«function.length»]«% endif %») {
%% for id in function.idle
    (void)«id»;
%% endfor
%% for line in function.lines
    «line»
%% endfor
%% if function.scalar
    return c;
%% endif
}
#endif
%% endfor
%% if projection
«projection.code|margin("")»
%% endif
%% if float == "f128"

#pragma GCC diagnostic pop
%% endif

#endif
"#;

const PROJECTION: &str = r#"
%% with guarded = stem ~ "forward"
%% include "c-once"
%% endwith

#include <math.h>
#include <stddef.h>

typedef struct {
    double «% for id in state %»«id», «% endfor %»«% for array in arrays %»«array.id»[«order»]«% if not loop.last %», «% endif %»«% endfor %»;
} «stem»projection;

// A position on the ellipsoid and on the grid, with the factors there.
typedef struct {
    double «point|join(", ")»;
} «stem»point;
%% for function in helpers

// «function.purpose».
static inline double «function.name»(«function.signature») {
%% for line in function.lines
    «line»
%% endfor
    return «function.returned»;
}
%% endfor
%% with function = init

// «function.purpose».
static inline const char *«stem»init(«stem»projection *p«% if function.signature %», «function.signature»«% endif %») {
%% for line in function.lines
    «line»
%% endfor
%% for id in state
    p->«id» = «id»;
%% endfor
%% for array in arrays
    «array.function»(n, p->«array.id»);
%% endfor
    return NULL;
}
%% endwith
%% for function in directions

// «function.purpose».
static inline const char *«function.name»(const «stem»projection *p, «function.signature», «stem»point *result) {
%% for line in function.lines
    «line»
%% endfor
    const «stem»point found = {«function.returned»};
    *result = found;
    return NULL;
}
%% endfor
#endif
"#;

const FIT: &str = r#"«header|margin("// ")»

#ifndef «name»_«upper_stem»H_«fingerprint»
#define «name»_«upper_stem»H_«fingerprint»

%% if not offsets
%% include "c-double"
%% endif
#include <math.h> // for NAN alone
#include <stddef.h>

%% with guarded = stem ~ "forward"
%% include "c-once"
%% endwith

// «bound_purpose»
#define «upper_stem»ERROR_M «error_m»
%% for coordinate in origin
#define «upper_stem»ORIGIN_«coordinate.axis» («coordinate.value»)
%% endfor
%% for function in directions

// «function.purpose». Outside the region it stores NaN and returns 0.
static inline int «function.name»(«function.signature», «real» *«function.out0»_out, «real» *«function.out1»_out) {
%% for line in function.lines
    «line»
%% endfor
    *«function.out0»_out = «function.out0»;
    *«function.out1»_out = «function.out1»;
    return inside;
}

// The same for arrays, which a compiler can vectorise. A result may replace an input.
static inline void «function.name»_many(size_t count, const «real» *«function.in0»s, const «real» *«function.in1»s, «real» *«function.out0»s, «real» *«function.out1»s) {
    for (size_t i = 0; i < count; i++) {
        «function.name»(«function.in0»s[i], «function.in1»s[i], &«function.out0»s[i], &«function.out1»s[i]);
    }
}
%% endfor

#endif
#endif
"#;

const INTEGERS: &str = r#"«header|margin("// ")»

#ifndef «name»_«upper_stem»H_«fingerprint»
#define «name»_«upper_stem»H_«fingerprint»

#include <stdint.h>

%% with guarded = stem ~ "forward"
%% include "c-once"
%% endwith

// C leaves the right shift of a negative number to the compiler. This compiles only where that rounds down.
typedef char «stem»needs_an_arithmetic_right_shift[((int64_t)-5 >> 1) == -3 ? 1 : -1];

// The proved bound on the true distance between a forward result and the truth, rounded up.
#define «upper_stem»ERROR_MM «error_mm»
// The same for the reverse, with the rounding of its angles.
#define «upper_stem»REVERSE_ERROR_MM «reverse_error_mm»
%% for function in directions

// «function.purpose». Outside the region it stores nothing and returns 0.
// No step overflows, for any input.
static inline int «function.name»(int«function.in_bits»_t «function.in0», int«function.in_bits»_t «function.in1», int«function.out_bits»_t *«function.out0»_out, int«function.out_bits»_t *«function.out1»_out) {
%% for line in function.lines
    «line»
%% endfor
    *«function.out0»_out = «function.out0»;
    *«function.out1»_out = «function.out1»;
    return 1;
}
%% endfor

#endif
#endif
"#;

const NUMERATORS: &str = r#"«header|margin("// ")»
%% for table in series

// «table.formula»
static const long long «table.array»[«table.length»] = {
%% for row in table.rows
    // «row.words»
%% for line in row.lines
    «line»,
%% endfor
%% endfor
};
%% endfor
"#;
