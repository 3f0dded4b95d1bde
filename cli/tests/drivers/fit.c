// Reads lines of latitude, longitude, easting and northing, and prints the results of both directions.
#include <stdio.h>

#include "fit.h"

typedef __typeof__(0.0) wide;

int main(void) {
    static double columns[4][1000];
    wide given[4];
    size_t count = 0;
    for (; count < 1000 && scanf("%lf %lf %lf %lf", given, given + 1, given + 2, given + 3) == 4; count++) {
        for (int k = 0; k < 4; k++) columns[k][count] = (double)given[k];
    }
    tm_forward_many(count, columns[0], columns[1], columns[0], columns[1]);
    tm_reverse_many(count, columns[2], columns[3], columns[2], columns[3]);
    for (size_t i = 0; i < count; i++) {
        for (int k = 0; k < 4; k++) printf("%.17g%c", (wide)columns[k][i], k < 3 ? ' ' : '\n');
    }
    return 0;
}
