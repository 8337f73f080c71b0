/*
 * Stands in for a board, with OpenSSL's HMAC. python/tests/test_microcontroller.py builds it against a plan.h.
 * Usage: board RUN SLOT... <KEY_BYTES. It prints the beam of each slot, or "error".
 */
#include "hop_schedule.h"
#include "plan.h"

#include <assert.h>
#include <openssl/hmac.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void hmac(const uint8_t key[HOP_KEY_BYTES], const uint8_t *message, size_t length,
                 uint8_t digest[HOP_KEY_BYTES]) {
    if (HMAC(EVP_sha256(), key, HOP_KEY_BYTES, message, length, digest, NULL) == NULL)
        abort();
}

int main(int argc, char **argv) {
    const uint8_t zeros[HOP_KEY_BYTES] = {0};
    uint8_t key[HOP_KEY_BYTES];
    hop_schedule schedule;
    if (argc < 2 || fread(key, 1, sizeof key, stdin) != sizeof key)
        return EXIT_FAILURE;

    if (hop_start(&schedule, plan, sizeof plan / sizeof plan[0], hmac, key, argv[1]) == HOP_ERROR)
        puts("refused");
    memset(key, 0, sizeof key);
    for (int i = 2; i < argc; i++) {
        int beam = hop_beam(&schedule, strtoull(argv[i], NULL, 10));
        if (beam == HOP_ERROR)
            puts("error");
        else
            printf("%d\n", beam);
    }

    hop_stop(&schedule);
    assert(memcmp(schedule.state, zeros, sizeof zeros) == 0);
    assert(hop_beam(&schedule, HOP_LAST_SLOT) == HOP_ERROR);
    return EXIT_SUCCESS;
}
