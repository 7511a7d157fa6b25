/* From the index of a FOUNDATION Fieldbus parameter to its name, and back. */
#ifndef DISSECTORS_FF_NAMES_H
#define DISSECTORS_FF_NAMES_H

#include "core/record.h"
#include "dissectors/setup.h"

bool ff_check_settings(const struct assignment *assignment);

/* Its item is NULL if there is none. */
struct parameter ff_find_parameter(const struct assignment *assignment, int64_t index,
                                   struct record *out);

/* Such as "AI1 OUT". */
const char *ff_parameter_name(const struct parameter *parameter, struct record *out);

/* Sets the index and subindex from the text of --index. False after a message. */
bool ff_resolve_index(struct setup *setup);

#endif
