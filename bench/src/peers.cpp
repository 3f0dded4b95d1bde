// Runs PROJ and GeographicLib over whole arrays, in place, so that no call crosses a language
// boundary inside a timed loop. x holds longitudes or eastings, and y latitudes or northings.
#include <GeographicLib/TransverseMercator.hpp>
#include <GeographicLib/TransverseMercatorExact.hpp>
#include <cstddef>
#include <proj.h>

template <class Mapping>
static void run(const Mapping &mapping, bool forward, double *x, double *y, size_t count) {
    for (size_t i = 0; i < count; ++i) {
        if (forward) {
            mapping.Forward(0, y[i], x[i], x[i], y[i]);
        } else {
            mapping.Reverse(0, x[i], y[i], y[i], x[i]);
        }
    }
}

extern "C" {

// Angles are in radians, as PROJ takes them.
void peer_proj(bool approximate, bool forward, double *x, double *y, size_t count) {
    static PJ *const usual = proj_create(nullptr, "+proj=tmerc +ellps=WGS84 +k=0.9996");
    static PJ *const approx = proj_create(nullptr, "+proj=tmerc +ellps=WGS84 +k=0.9996 +approx");
    proj_trans_generic(approximate ? approx : usual, forward ? PJ_FWD : PJ_INV, x, sizeof *x, count, y,
                       sizeof *y, count, nullptr, 0, 0, nullptr, 0, 0);
}

void peer_geographiclib(bool exact, bool forward, double *x, double *y, size_t count) {
    if (exact) {
        run(GeographicLib::TransverseMercatorExact::UTM(), forward, x, y, count);
    } else {
        run(GeographicLib::TransverseMercator::UTM(), forward, x, y, count);
    }
}
}
