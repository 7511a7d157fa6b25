/* Numbers that later fields depend on: those of a frame, of its request, or of a device. */
#ifndef DISSECTORS_DESCRIPTION_VALUES_H
#define DISSECTORS_DESCRIPTION_VALUES_H

#include "dissectors/description/model.h"

enum { MAX_VALUES = 48 };

struct value {
    const char *name; /* interned */
    double number;
    const struct code *code;
    bool remember;
};

struct values {
    size_t count;
    struct value items[MAX_VALUES];
};

/* NULL if it is not there, or if `values` is NULL. */
static inline const struct value *values_find(const struct values *values, const char *name)
{
    for (size_t i = 0; values != NULL && i < values->count; i++) {
        if (values->items[i].name == name) {
            return &values->items[i];
        }
    }
    return NULL;
}

/* `from` may be NULL. */
static inline void values_copy(struct values *to, const struct values *from)
{
    to->count = from != NULL ? from->count : 0;
    for (size_t i = 0; from != NULL && i < from->count; i++) {
        to->items[i] = from->items[i];
    }
}

/* When it is full, the last place is used again. */
static inline void values_set(struct values *values, const struct value *value)
{
    const struct value *old = values_find(values, value->name);
    size_t at =
        old != NULL ? (size_t)(old - values->items) : min_size(values->count, MAX_VALUES - 1);
    values->items[at] = *value;
    values->count += at == values->count;
}

#endif
