/* Wording that the summaries and findings of all protocols share. */
#ifndef DISSECTORS_SUMMARY_H
#define DISSECTORS_SUMMARY_H

#include "core/take.h"

/* Adds "LABEL reading" to a list that starts at list_start. The label may be NULL. */
void summarise(struct record *out, size_t list_start, const char *label, const struct field *field);

/* Adds "  [states]", if there are any. */
void summarise_states(struct record *out, const char *states);

/* Adds the first of the bytes that are left, in hex after a space, and takes them all as a field.
 */
void summarise_rest(struct cursor *in, struct record *out, const struct field_name *name);

/* A malformed finding, unless the frame is already known to be damaged. */
void find_malformed(struct record *out, const char *what);

#endif
