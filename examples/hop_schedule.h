/* Follows a MirrorHop schedule on a microcontroller. docs/running.md shows how to use it. */
#ifndef HOP_SCHEDULE_H
#define HOP_SCHEDULE_H

#include <stddef.h>
#include <stdint.h>

#define HOP_KEY_BYTES 32
#define HOP_LONGEST_RUN 100 /* The most bytes in a run's label. */
#define HOP_LAST_SLOT ((uint64_t)1 << 40)
#define HOP_ERROR (-1)

/* HMAC-SHA-256, which you supply. It should wipe its own working memory. The digest never overlaps an input. */
typedef void hop_hmac(const uint8_t key[HOP_KEY_BYTES], const uint8_t *message, size_t length,
                      uint8_t digest[HOP_KEY_BYTES]);

/* One configuration of the plan, as this board sees it. */
typedef struct {
    uint64_t tickets;
    int beam; /* Your own number for the beam, from 0. */
} hop_configuration;

/* Only the functions below should touch its fields. It is as secret as the key, for this epoch and all later ones. */
typedef struct {
    const hop_configuration *plan;
    hop_hmac *hmac;
    uint32_t epoch;
    uint8_t state[HOP_KEY_BYTES];
} hop_schedule;

/*
 * Starts at slot 0. The plan has `count` configurations, and must outlive the schedule. The run's label is UTF-8.
 * No copy of the key is kept, so you can wipe yours afterwards.
 * Returns 0, or HOP_ERROR if the tickets do not sum to 2^32, or if the label is empty or too long.
 */
int hop_start(hop_schedule *schedule, const hop_configuration *plan, size_t count, hop_hmac *hmac,
              const uint8_t key[HOP_KEY_BYTES], const char *run);

/*
 * Returns the beam for a slot. It costs one HMAC, and one more for each epoch of 65,536 slots that it passes.
 * Returns HOP_ERROR if the schedule is not started, if the slot is beyond HOP_LAST_SLOT, or if the slot lies in an
 * earlier epoch than the last one asked for: that state is gone, so start again from the key.
 */
int hop_beam(hop_schedule *schedule, uint64_t slot);

/* Wipes the state. */
void hop_stop(hop_schedule *schedule);

#endif
