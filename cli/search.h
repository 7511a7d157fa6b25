/*
 * A capture without -p, -b and -m finds the line's settings by itself. This stands between the tap
 * and the pipeline, and holds back what is heard at a setting until that setting has been judged.
 */
#ifndef CLI_SEARCH_H
#define CLI_SEARCH_H

#include "capture/source.h"
#include "cli/pipeline.h"

struct search;

/* The tap is at DEFAULT_LINE_SETTINGS. */
struct search *search_new(struct source *tap, struct pipeline *pipeline);

/* The tap is about to close, so its settings stay as they are. */
void search_stop(struct search *search);

/* Hands on what is still held. The search may be NULL. */
void search_free(struct search *search);

/* False once the pipeline wants no more. */
bool search_take(struct search *search, const struct chunk *chunk);

/* Nothing has arrived up to `now`. Gives the time at which to call again, or NO_TIME. */
int64_t search_silence(struct search *search, int64_t now);

#endif
