/* -Y: expressions over records, in the style of Wireshark's display filters. */
#ifndef ANALYSIS_FILTERING_FILTER_H
#define ANALYSIS_FILTERING_FILTER_H

#include "core/record.h"
#include "dissectors/description/catalog.h"

struct filter;

/* Gives NULL after a message that points at the mistake. */
struct filter *filter_new(const char *expression, struct catalog *catalog);
void filter_free(struct filter *filter);

bool filter_matches(const struct filter *filter, const struct record *record);

#endif
