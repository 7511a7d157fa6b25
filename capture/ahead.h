/* Runs a source in a thread of its own, a little ahead of the decoding. */
#ifndef CAPTURE_AHEAD_H
#define CAPTURE_AHEAD_H

#include "core/chunk.h"

/*
 * `produce` delivers into the sink that it is given, and `sink` gets the same chunks in the calling
 * thread. They are handed over in batches, so the source must be one that never waits. Its chunks
 * have no marks. False if `sink` did not want them all: what the source met last was never reached.
 */
bool read_ahead(void (*produce)(void *context, const struct chunk_sink *sink), void *context,
                const struct chunk_sink *sink);

#endif
