// Lines as `tmerc project` reads and writes them, on WGS84 with UTM's scale.
#include <stdio.h>
#include <string.h>

#include "krueger.h"

int main(int count, char **arguments) {
    const int reverse = strcmp(arguments[count - 1], "-r") == 0;
    tm_projection projection;
    double a, b;
    if (tm_init(&projection, 6378137.0, 1.0 / 298.257223563, 0.9996, 0.0)) {
        return 1;
    }
    while (scanf("%lf %lf", &a, &b) == 2) {
        tm_point p;
        const char *error = reverse ? tm_reverse(&projection, a, b, &p) : tm_forward(&projection, a, b, &p);
        if (error) {
            printf("ERROR: %s\n", error);
        } else {
            printf("%.20f %.20f %.20f %.20f\n", reverse ? p.latitude : p.easting, reverse ? p.longitude : p.northing,
                   p.convergence, p.scale);
        }
    }
    return 0;
}
