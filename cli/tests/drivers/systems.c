// For each transverse Mercator code that PROJ knows, prints tab-separated lines of: the code, a form, a latitude
// and longitude in its area, PROJ's easting and northing, the shift to WGS84 in metres or -1, and the definition.
#include <math.h>
#include <proj.h>
#include <proj_experimental.h>
#include <stdio.h>
#include <string.h>

static PJ_CONTEXT *context;

// From longitude and latitude in degrees on a system's own datum. NaN if PROJ has no way but a guess.
static PJ_COORD transform(PJ *crs, PJ *target, double lon, double lat) {
    const char *const options[] = {"ALLOW_BALLPARK=NO", NULL};
    PJ *base = proj_crs_get_geodetic_crs(context, crs), *meridian = proj_get_prime_meridian(context, base);
    PJ *in_degrees = proj_crs_alter_cs_angular_unit(context, base, "degree", M_PI / 180, NULL, NULL);
    PJ *operation = proj_create_crs_to_crs_from_pj(context, target ? base : in_degrees, target ? target : crs, NULL, options);
    PJ *ordered = operation ? proj_normalize_for_visualization(context, operation) : NULL;
    double offset, radians;
    proj_prime_meridian_get_parameters(context, meridian, &offset, &radians, NULL);
    const PJ_COORD point = proj_coord(lon - offset * radians * 180 / M_PI, lat, 0, HUGE_VAL);
    const PJ_COORD result = ordered ? proj_trans(ordered, PJ_FWD, point) : proj_coord(NAN, NAN, 0, 0);
    PJ *const made[] = {base, meridian, in_degrees, operation, ordered};
    for (int i = 0; i < 5; i++) proj_destroy(made[i]);
    return result;
}

int main(void) {
    context = proj_context_create();
    proj_log_level(context, PJ_LOG_NONE);
    PJ *wgs84 = proj_create(context, "EPSG:4326");
    const char *const one_line[] = {"MULTILINE=NO", NULL};
    for (PROJ_STRING_LIST code = proj_get_codes_from_database(context, "EPSG", PJ_TYPE_PROJECTED_CRS, 1); *code; code++) {
        PJ *crs = proj_create_from_database(context, "EPSG", *code, PJ_CATEGORY_CRS, 0, NULL);
        PJ *conversion = proj_crs_get_coordoperation(context, crs);
        const char *method = NULL;
        double west, south, east, north;
        proj_coordoperation_get_method_info(context, conversion, NULL, NULL, &method);
        if (method && (!strcmp(method, "9807") || !strcmp(method, "9808") || !strcmp(method, "1111")) &&
            proj_get_area_of_use(context, crs, &west, &south, &east, &north, NULL) && west > -1000) {
            const double lat = 0.4 * south + 0.6 * north, lon = remainder(west + 0.4 * fmod(east - west + 360, 360), 360);
            const PJ_COORD image = transform(crs, NULL, lon, lat), moved = transform(crs, wgs84, lon, lat);
            const double shift = 111e3 * hypot(moved.xy.y - lat, remainder(moved.xy.x - lon, 360) * cos(lat * M_PI / 180));
            for (int form = 0; form < 7; form++) {
                const char *const names[] = {"code", "proj", "json", "wkt2-2019", "wkt2-2015", "gdal", "esri"};
                const PJ_WKT_TYPE types[] = {PJ_WKT2_2019, PJ_WKT2_2015, PJ_WKT1_GDAL, PJ_WKT1_ESRI};
                const char *text = form == 0   ? *code
                                   : form == 1 ? proj_as_proj_string(context, crs, PJ_PROJ_5, NULL)
                                   : form == 2 ? proj_as_projjson(context, crs, one_line)
                                               : proj_as_wkt(context, crs, types[form - 3], one_line);
                if (text) {
                    printf("%s\t%s\t%.17g\t%.17g\t%.17g\t%.17g\t%g\t%s\n", *code, names[form], lat, lon, image.xy.x, image.xy.y,
                           isfinite(shift) ? shift : -1.0, text);
                }
            }
        }
        proj_destroy(conversion);
        proj_destroy(crs);
    }
    return 0;
}
