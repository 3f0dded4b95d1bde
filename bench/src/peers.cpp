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

// Between two systems by one operation, or on one datum if that is 0. Angles are in degrees, longitude first.
void *peer_proj_between(unsigned from, unsigned to, unsigned operation) {
    const auto urn = [](unsigned code) { return "EPSG:" + std::to_string(code); };
    PJ_OPERATION_FACTORY_CONTEXT *const factory = proj_create_operation_factory_context(nullptr, nullptr);
    proj_operation_factory_context_set_spatial_criterion(nullptr, factory, PROJ_SPATIAL_CRITERION_PARTIAL_INTERSECTION);
    PJ_OBJ_LIST *const all = proj_create_operations(nullptr, proj_create(nullptr, urn(from).c_str()),
                                                    proj_create(nullptr, urn(to).c_str()), factory);
    const std::string name = operation ? proj_get_name(proj_create(nullptr, ("urn:ogc:def:coordinateOperation:EPSG::" + std::to_string(operation)).c_str())) : "";
    for (int i = 0; i < proj_list_get_count(all); ++i) {
        PJ *const one = proj_list_get(nullptr, all, i);
        if (std::string(proj_get_name(one)).find(name) != std::string::npos) {
            return proj_normalize_for_visualization(nullptr, one);
        }
    }
    return nullptr;
}

// The same, with the operation that PROJ chooses for each point.
void *peer_proj_by_place(unsigned from, unsigned to) {
    const auto urn = [](unsigned code) { return "EPSG:" + std::to_string(code); };
    return proj_normalize_for_visualization(nullptr, proj_create_crs_to_crs(nullptr, urn(from).c_str(), urn(to).c_str(), nullptr));
}

void peer_proj_run(void *operation, bool forward, double *x, double *y, size_t count) {
    proj_trans_generic(static_cast<PJ *>(operation), forward ? PJ_FWD : PJ_INV, x, sizeof *x, count, y, sizeof *y, count,
                       nullptr, 0, 0, nullptr, 0, 0);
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
