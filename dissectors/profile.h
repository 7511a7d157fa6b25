/*
 * A device profile, such as SAI, defines data that a carrier protocol, such as PROFIBUS, transports
 * without interpreting it. A binding ties one station to a profile and holds its state. The carrier
 * looks up the station's binding, and passes it the process images and the acyclic data.
 * The images of a station with no binding are watched, in case they behave like a profile's.
 */
#ifndef DISSECTORS_PROFILE_H
#define DISSECTORS_PROFILE_H

#include "core/slots.h"
#include "dissectors/protocol.h"
#include "dissectors/station.h"

enum { MAX_IMAGE_PARTS = 8, PROFILE_STATE_SIZE = 1024, PROFILE_WATCH_SIZE = 64 };

struct carrier {
    const char *name;
    bool little_endian;
    const char
        *variables; /* names the description's parameter set that uses this carrier's numbers */
};

/* Cyclic data. A carrier may split it, with status bytes of its own between the parts. */
struct image {
    bool from_device;
    bool valid; /* false if the carrier says that the data is not to be used */
    size_t count;
    struct cursor *parts; /* the first MAX_IMAGE_PARTS of them */
};

/* A request to read or write one variable, or the reply to it. */
struct acyclic {
    int64_t number;
    bool writes, is_reply, failed;
};

struct profile {
    /* The state starts as zeros. False if the settings switch the profile off. */
    bool (*start)(void *state, const struct carrier *carrier, const struct assignment *assignment);
    bool (*fits)(size_t image_size);
    /* Whether the images so far, which all fit, are the profile's. The watch starts as zeros. */
    bool (*recognises)(void *watch, const struct setup *setup, const struct image *image,
                       int64_t time);
    void (*image)(void *state, const struct image *image, struct record *out);
    /* Returns false and adds nothing for an unknown variable. */
    bool (*acyclic)(void *state, const struct acyclic *access, struct cursor *data,
                    struct record *out);
};

struct binding {
    const struct profile *profile; /* NULL if it is switched off */
    struct assignment assignment;
    bool must_announce; /* that it was inferred */
    _Alignas(8) uint8_t state[PROFILE_STATE_SIZE];
};

struct bindings {
    const struct setup *setup;
    const struct carrier *carrier;
    const char *default_description; /* for stations that -d does not name, or NULL */
    struct slots by_station;
    const struct protocol *watched_for;
    struct slots watches;
};

void bindings_start(struct bindings *bindings, const struct setup *setup,
                    const struct carrier *carrier);
void bindings_stop(struct bindings *bindings);

/* The -d assignment for exactly this station, or NULL. */
const struct assignment *bindings_assignment(const struct bindings *bindings, uint64_t station);

/* NULL unless the station is bound by -d, its vendor ID, its behaviour or the default. */
struct binding *binding_of(struct bindings *bindings, uint64_t station);

/* Binds the station to a profile if a description has the identity CARRIER=VENDOR. */
void bindings_note_vendor(struct bindings *bindings, uint64_t station, unsigned vendor);

/*
 * For an image that no profile has read. Once a station with no binding behaves like a profile, it
 * is bound from its next frame on.
 */
void bindings_watch(struct bindings *bindings, uint64_t station, const struct image *image,
                    const struct record *record);

/* All three accept a NULL binding, and return false for data that is not the profile's. */
bool binding_fits(const struct binding *binding, size_t image_size);
bool binding_dissect_image(struct binding *binding, const struct image *image, struct record *out);
bool binding_dissect_acyclic(struct binding *binding, const struct acyclic *access,
                             struct cursor *data, struct record *out);

#endif
