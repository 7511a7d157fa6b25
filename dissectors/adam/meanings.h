/*
 * One ADAM request can mean several things, by module. This finds the described commands that a
 * frame fits, reads it by them, and keeps what they agree on.
 */
#ifndef DISSECTORS_ADAM_MEANINGS_H
#define DISSECTORS_ADAM_MEANINGS_H

#include "core/slots.h"
#include "dissectors/adam/agreement.h"
#include "dissectors/adam/roles.h"

struct meanings {
    size_t count;
    const struct described_command *commands[MAX_MEANINGS];
    uint8_t first_alike[2]
                       [MAX_MEANINGS]; /* the meaning that reads a request, or a reply, the same */
    bool borrowed; /* the module is known, and none of these is in its own table */
};

/* The descriptions, and which commands recent requests fitted. */
struct adam_library {
    const struct setup *setup;
    const struct description *all; /* loaded with the first frame */
    const struct table *ranges[2];
    struct slots recent;
};

struct adam_exchange {
    struct adam_library *library;
    struct module *module;
    uint8_t address;
    struct cursor request; /* from its lead character to before any checksum */
    struct meanings meanings;
};

void adam_library_start(struct adam_library *library, const struct setup *setup);
void adam_library_stop(struct adam_library *library);
void adam_library_load(struct adam_library *library);

/* Fills in exchange->meanings. `out` is only borrowed, and is left as it was. */
void adam_find_meanings(struct adam_exchange *exchange, struct record *out);

/* Both add fields and the summary. `in` stands after the lead character. */
void adam_read_request(const struct adam_exchange *exchange, struct cursor *in, struct record *out);

/* False, having added nothing, if the reply fits no meaning. The attempt gets the lessons. */
bool adam_read_reply(const struct adam_exchange *exchange, struct cursor *in, struct record *out,
                     struct adam_attempt *attempt);

#endif
