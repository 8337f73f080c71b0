/*
 * The chain that gives each slot its configuration, with big-endian numbers:
 *
 *   state[0]     = HMAC(key, "mirrorhop-schedule-1" || run)
 *   state[e + 1] = HMAC(state[e], 0x01)
 *   draw(slot)   = the first 4 bytes of HMAC(state[slot / 65536], 0x02 || slot mod 65536 as 4 bytes)
 *
 * A slot uses the first configuration whose running total of tickets exceeds its draw.
 */
#include "hop_schedule.h"

#include <string.h>

#define EPOCH_BITS 16
#define TOTAL_TICKETS ((uint64_t)1 << 32)
#define DOMAIN_TEXT "mirrorhop-schedule-1"
#define DOMAIN_BYTES (sizeof DOMAIN_TEXT - 1)

/* The first byte of a message keeps the chain's two uses of a state apart. */
enum { ADVANCE_TAG = 1, DRAW_TAG = 2 };

/* A compiler may drop a memset of memory that is not read again, but it must keep volatile writes. */
static void wipe(volatile uint8_t secret[HOP_KEY_BYTES]) {
    for (size_t i = 0; i < HOP_KEY_BYTES; i++)
        secret[i] = 0;
}

static int tickets_add_up(const hop_configuration *plan, size_t count) {
    uint64_t left = TOTAL_TICKETS;
    for (size_t i = 0; i < count; i++) {
        if (plan[i].tickets > left)
            return 0;
        left -= plan[i].tickets;
    }
    return left == 0;
}

/* The next state overwrites this one, so a captured board does not give away earlier epochs. */
static void advance(hop_schedule *schedule) {
    const uint8_t message[] = {ADVANCE_TAG};
    uint8_t next[HOP_KEY_BYTES];
    schedule->hmac(schedule->state, message, sizeof message, next);
    memcpy(schedule->state, next, sizeof next);
    wipe(next);
    schedule->epoch++;
}

static uint32_t draw(const hop_schedule *schedule, uint16_t slot_in_epoch) {
    const uint8_t message[] = {DRAW_TAG, 0, 0, (uint8_t)(slot_in_epoch >> 8), (uint8_t)slot_in_epoch};
    uint8_t digest[HOP_KEY_BYTES];
    uint32_t ticket = 0;
    schedule->hmac(schedule->state, message, sizeof message, digest);
    for (size_t i = 0; i < sizeof ticket; i++)
        ticket = ticket << 8 | digest[i];
    wipe(digest);
    return ticket;
}

int hop_start(hop_schedule *schedule, const hop_configuration *plan, size_t count, hop_hmac *hmac,
              const uint8_t key[HOP_KEY_BYTES], const char *run) {
    uint8_t message[DOMAIN_BYTES + HOP_LONGEST_RUN];
    size_t run_bytes = strlen(run);
    hop_stop(schedule);
    if (run_bytes == 0 || run_bytes > HOP_LONGEST_RUN || !tickets_add_up(plan, count))
        return HOP_ERROR;

    memcpy(message, DOMAIN_TEXT, DOMAIN_BYTES);
    memcpy(message + DOMAIN_BYTES, run, run_bytes);
    hmac(key, message, DOMAIN_BYTES + run_bytes, schedule->state);
    schedule->plan = plan;
    schedule->hmac = hmac;
    schedule->epoch = 0;
    return 0;
}

int hop_beam(hop_schedule *schedule, uint64_t slot) {
    uint64_t epoch = slot >> EPOCH_BITS;
    if (schedule->plan == NULL || slot > HOP_LAST_SLOT || epoch < schedule->epoch)
        return HOP_ERROR;
    while (schedule->epoch < epoch)
        advance(schedule);

    uint64_t ticket = draw(schedule, (uint16_t)slot);
    const hop_configuration *configuration = schedule->plan;
    while (ticket >= configuration->tickets) {
        ticket -= configuration->tickets;
        configuration++;
    }
    return configuration->beam;
}

void hop_stop(hop_schedule *schedule) {
    wipe(schedule->state);
    schedule->plan = NULL;
}
