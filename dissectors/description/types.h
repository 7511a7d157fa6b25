/* The data types of descriptions. */
#ifndef DISSECTORS_DESCRIPTION_TYPES_H
#define DISSECTORS_DESCRIPTION_TYPES_H

#include "core/take.h"
#include "dissectors/description/model.h"

/* Takes one bare value: no scale, unit or meaning yet. */
struct field *take_typed(struct cursor *in, struct record *out, const struct item *item);

/* The same in an ASCII frame. Characters that do not fit the type fail the cursor. */
struct field *take_spelled(struct cursor *in, struct record *out, const struct item *item);

#endif
