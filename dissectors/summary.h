/* Wording that the summaries and findings of all protocols share. */
#ifndef DISSECTORS_SUMMARY_H
#define DISSECTORS_SUMMARY_H

#include "core/record.h"

/* Adds "LABEL reading" to a list that starts at list_start. The label may be NULL. */
void summarise(struct record *out, size_t list_start, const char *label, const struct field *field);

/* Adds "  [states]", if there are any. */
void summarise_states(struct record *out, const char *states);

/* A malformed finding, unless the frame is already known to be damaged. */
void find_malformed(struct record *out, const char *what);

#endif
