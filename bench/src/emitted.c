// The emitted C for a zone beside PROJ, in place on a million points.
#include <proj.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "fit.h"

enum { COUNT = 1000000, ROUNDS = 9 };
static double x[COUNT], y[COUNT];

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec * 1e9 + (double)time.tv_nsec;
}

int main(void) {
    PJ *peer = proj_create(NULL, "+proj=tmerc +ellps=WGS84 +k=0.9996");
    double best[2][2] = {{1e30, 1e30}, {1e30, 1e30}};
    for (int round = 0; round < 2 * ROUNDS; round++) {
        const int is_peer = round % 2;
        const double unit = is_peer ? M_PI / 180 : 1;
        for (int i = 0; i < COUNT; i++) {
            x[i] = (6 * drand48() - 3) * unit;
            y[i] = (164 * drand48() - 80) * unit;
        }
        for (int reverse = 0; reverse < 2; reverse++) {
            const double start = now();
            if (is_peer) {
                proj_trans_generic(peer, reverse ? PJ_INV : PJ_FWD, x, 8, COUNT, y, 8, COUNT, NULL, 0, 0, NULL, 0, 0);
            } else if (reverse) {
                tm_reverse_many(COUNT, x, y, y, x);
            } else {
                tm_forward_many(COUNT, y, x, x, y);
            }
            best[is_peer][reverse] = fmin(best[is_peer][reverse], (now() - start) / COUNT);
        }
        if (!(fabs(x[round]) <= 3 && fabs(y[round]) <= 84)) return 1;
    }
    printf("Emitted C takes %.2f and %.2f ns a point: %.0f× and %.0f× PROJ.\n", best[0][0], best[0][1],
           best[1][0] / best[0][0], best[1][1] / best[0][1]);
    return 0;
}
