// Runs PROJ and GeographicLib over whole arrays, in place, so that no call crosses a language
// boundary inside a timed loop. x holds longitudes or eastings, and y latitudes or northings.
#include <GeographicLib/TransverseMercator.hpp>
#include <GeographicLib/TransverseMercatorExact.hpp>
#include <cstddef>
#include <proj.h>
#include <string>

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

// From a system's own latitudes and longitudes to its grid, which is the least that PROJ can be asked for.
bool peer_proj_lookup(unsigned code) {
    PJ *const crs = proj_create(nullptr, ("EPSG:" + std::to_string(code)).c_str());
    PJ *const base = proj_crs_get_geodetic_crs(nullptr, crs);
    PJ *const operation = proj_create_crs_to_crs_from_pj(nullptr, base, crs, nullptr, nullptr);
    const bool found = operation != nullptr;
    for (PJ *made : {operation, base, crs}) proj_destroy(made);
    return found;
}

void peer_geographiclib(bool exact, bool forward, double *x, double *y, size_t count) {
    if (exact) {
        run(GeographicLib::TransverseMercatorExact::UTM(), forward, x, y, count);
    } else {
        run(GeographicLib::TransverseMercator::UTM(), forward, x, y, count);
    }
}
}
