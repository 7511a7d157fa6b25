/* The data types of descriptions. */
#ifndef DISSECTORS_DESCRIPTION_TYPES_H
#define DISSECTORS_DESCRIPTION_TYPES_H

#include "core/take.h"
#include "dissectors/description/model.h"

/* Takes one bare value: no scale, unit or meaning yet. */
struct field *take_typed(struct cursor *in, struct record *out, const struct item *item);

#endif
