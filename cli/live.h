/* The loop of a live capture: from the source to the pipeline, and what is due by the clock. */
#ifndef CLI_LIVE_H
#define CLI_LIVE_H

#include "capture/source.h"
#include "cli/options.h"

/*
 * Closes the source, which may be NULL if it could not be opened. `lines` is how many it may have.
 * With `searches`, it is a tap whose settings are to be found.
 */
enum exit_status listen_to(struct source *source, const struct options *options, size_t lines,
                           bool searches);

#endif
