/*
 * A passenger is a device profile whose data travels inside carriers that know nothing of it.
 * A carrier asks whether a station has a seat, and hands over its images and acyclic data.
 */
#ifndef DISSECTORS_PASSENGER_H
#define DISSECTORS_PASSENGER_H

#include "core/slots.h"
#include "dissectors/protocol.h"
#include "dissectors/station.h"

enum { MOST_IMAGE_PARTS = 8, PASSENGER_STATE_SIZE = 1024 };

struct carrier {
    const char *name;
    bool little_endian;
    const char *variables; /* the name of a description's parameters, by this carrier's numbers */
};

/* Cyclic data. A carrier may split it, with status bytes of its own between the parts. */
struct image {
    bool from_device;
    bool valid; /* false if the carrier says that the data is not to be used */
    size_t count;
    struct cursor parts[MOST_IMAGE_PARTS];
};

/* A request to read or write one variable, or the reply to it. */
struct acyclic {
    int64_t number;
    bool writes, is_reply, failed;
};

struct passenger {
    /* The state starts as zeros. False if the settings switch the passenger off. */
    bool (*board)(void *state, const struct carrier *carrier, const struct assignment *assignment);
    bool (*fits)(size_t image_size);
    void (*image)(void *state, const struct image *image, struct record *out);
    /* False, having added nothing, for a variable that it does not know. */
    bool (*acyclic)(void *state, const struct acyclic *access, struct cursor *data,
                    struct record *out);
};

struct seat {
    const struct passenger *passenger; /* NULL if it is switched off */
    struct assignment assignment;
    _Alignas(8) uint8_t state[PASSENGER_STATE_SIZE];
};

struct seats {
    const struct setup *setup;
    const struct carrier *carrier;
    const char *everywhere; /* the description that every station has, or NULL */
    struct slots taken;
};

void seats_start(struct seats *seats, const struct setup *setup, const struct carrier *carrier);
void seats_stop(struct seats *seats);

/* What -d says of exactly this station, or NULL. */
const struct assignment *seats_assignment(const struct seats *seats, uint64_t station);

/* NULL unless -d or the station's vendor has given it one. */
struct seat *seat_of(struct seats *seats, uint64_t station);

/* Seats the station if a description has the identity CARRIER=VENDOR. */
void seats_note_vendor(struct seats *seats, uint64_t station, unsigned vendor);

/* All three take a NULL seat, and give false for what is not the passenger's. */
bool seat_fits(const struct seat *seat, size_t image_size);
bool seat_image(struct seat *seat, const struct image *image, struct record *out);
bool seat_acyclic(struct seat *seat, const struct acyclic *access, struct cursor *data,
                  struct record *out);

#endif
