/* Random but valid traffic for each protocol, and ways to damage it. */
#ifndef TESTS_PROPERTY_TRAFFIC_H
#define TESTS_PROPERTY_TRAFFIC_H

#include "core/text.h"

enum { MAX_TEST_FRAME_LENGTH = 400 };

struct test_frame {
    uint8_t bytes[MAX_TEST_FRAME_LENGTH];
    size_t length;
    size_t length_byte;  /* its index, or 0 where the frame has none */
    const char *summary; /* how its record's summary begins, or NULL if that is not stated */
    bool from_device;
    bool weak; /* too short to be told from damage: a lone ACK, a token */
};

struct exchange {
    struct test_frame frames[4];
    size_t count;
};

/* False if there is no generator for this protocol. */
bool make_exchange(const char *protocol, uint64_t *seed, struct exchange *exchange);

enum damage { FLIP_BIT, DROP_BYTE, INSERT_BYTE, CUT_SHORT, WRONG_LENGTH, ADD_JUNK, DAMAGE_KINDS };

void damage_frame(struct test_frame *frame, enum damage damage, uint64_t *seed);

#endif
