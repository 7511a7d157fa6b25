/*
 * The objects of a FOUNDATION Fieldbus device: parameters and views, independent of the transport.
 */
#ifndef DISSECTORS_FF_OBJECTS_H
#define DISSECTORS_FF_OBJECTS_H

#include "core/slots.h"
#include "dissectors/protocol.h"

/* For learning from the data of a write, which is decoded again at each stage. */
enum write_stage { NO_WRITE, WRITE_ASKED, WRITE_ACCEPTED, WRITE_REFUSED };

/* One access to one object. */
struct ff_object {
    const struct assignment *assignment; /* NULL if nothing is known of the device */
    uint64_t device;         /* its key in `facts`, which changes when it is restarted */
    struct slots *facts;     /* see state.h */
    int64_t index, subindex; /* the second is 0 for the whole */
    bool from_device;        /* only then are there findings, and are facts learned */
    enum write_stage write;
};

/* Adds its name to the summary. */
void ff_name_object(const struct ff_object *object, struct record *out);

/* The same, with the data. */
void ff_take_object(const struct ff_object *object, struct cursor *in, struct record *out);

/* types.c. Consumes all of `in`, and returns the field to show in the summary. */
struct field *ff_take_parameter(const struct ff_object *object, const struct parameter *parameter,
                                struct cursor *in, struct text *states, struct record *out);

/* times.c. Takes a value of the type time-value or date-time. */
struct field *ff_take_time(struct cursor *in, struct record *out, const struct item *item);

#endif
