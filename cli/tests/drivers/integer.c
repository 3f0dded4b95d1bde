// Prints a checksum of every result over a lattice and the extremes. It needs no library, so it runs on bare metal too.
#include "fit.h"

static const int32_t LATITUDES[] = {INT32_MIN, -1, 0, 497499990, 497500000, 610100000, 610100010, INT32_MAX};
static const int64_t LENGTHS[] = {INT64_MIN, -4000000000, 0, 400000000, 4294967296 + 400000000, INT64_MAX};

static uint64_t mixed(uint64_t sum, int64_t first, int64_t second) {
    return (sum * 1000003U + (uint64_t)first) * 1000003U + (uint64_t)second;
}

static uint64_t there_and_back(uint64_t sum, int32_t lat, int32_t lon) {
    int64_t x = 0, y = 0;
    return tm_forward(lat, lon, &x, &y) && tm_reverse(x, y, &lat, &lon) ? mixed(mixed(sum, x, y), lat, lon) : sum + 1;
}

static uint64_t checksum(void) {
    uint64_t sum = 0;
    for (int32_t i = 0; i < 10000; i++) {
        sum = there_and_back(sum, 497000000 + i % 100 * 1150001, -91000000 + i / 100 * 1130003);
    }
    for (int i = 0; i < 64; i++) {
        int32_t lat = 0, lon = 0;
        sum = there_and_back(sum, LATITUDES[i / 8], LATITUDES[i % 8]);
        sum = tm_reverse(LENGTHS[i / 8 % 6], LENGTHS[i % 6], &lat, &lon) ? mixed(sum, lat, lon) : sum + 1;
    }
    return sum;
}

#ifdef __arm__
// Semihosting: 4 writes a text, and 0x18 stops.
static void ask(int operation, const void *argument) {
    register int r0 __asm__("r0") = operation;
    register const void *r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xAB" : "+r"(r0) : "r"(r1) : "memory");
}

void reset(void) {
    char digits[17];
    const uint64_t sum = checksum();
    for (int i = 0; i < 16; i++) {
        digits[i] = "0123456789abcdef"[sum >> (60 - 4 * i) & 15];
    }
    digits[16] = 0;
    ask(4, digits);
    ask(0x18, (const void *)0x20026);
}

__attribute__((section(".vectors"), used)) static void (*const VECTORS[])(void) = {(void (*)(void))0x20002000, reset};
#else
#include <inttypes.h>
#include <stdio.h>

int main(void) {
    printf("%016" PRIx64, checksum());
    return 0;
}
#endif
