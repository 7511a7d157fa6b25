/* The dialects of X3.28, and how to tell them from the heading of a poll or a select. */
#ifndef DISSECTORS_X328_DIALECT_H
#define DISSECTORS_X328_DIALECT_H

#include "core/cursor.h"
#include "dissectors/setup.h"

enum dialect_id { RKC, EUROTHERM, CONTROL_TECHNIQUES, LECOM, WATLOW, DIALECTS };

struct dialect {
    const char *name; /* also that of its description */
    bool doubles_address;
    bool shifts_check; /* a check byte below 0x20 is sent with 0x20 added */
    bool rereads;      /* the host's NAK asks for a fresh value, and is no fault */
};

extern const struct dialect dialects[DIALECTS];

/* An address is 0 to 99, or one of these. */
enum { X328_PANELS = 10000 /* plus RKC's four digits */, X328_GROUP = 20000 };

struct heading {
    enum dialect_id dialect;
    unsigned address;
    size_t address_length;
    bool ambiguous; /* it could also be an RKC panel and unit */
    const struct assignment *assignment;
};

/* `address` is all between EOT and ENQ or STX; `text` is that of a select's block, or NULL. */
struct heading read_heading(const struct setup *setup, struct cursor address,
                            const struct cursor *text);

/* The dialect that a description is, or uses. */
enum dialect_id dialect_of(const struct description *description);

/* How many characters at the cursor are the identifier, if no poll has given its length. */
size_t identifier_length(enum dialect_id dialect, const struct cursor *text);

bool x328_read_address(const char *text, uint64_t *address);

#endif
