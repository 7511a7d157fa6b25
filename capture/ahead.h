/* Runs a source in a thread of its own, a little ahead of the decoding. */
#ifndef CAPTURE_AHEAD_H
#define CAPTURE_AHEAD_H

#include "core/chunk.h"

/*
 * `produce` delivers into the sink that it is given, and `sink` gets the same chunks in the calling
 * thread. They are handed over in batches, so the source must be one that never waits. Its chunks
 * have no marks. Returns false if `sink` stopped early; a read error after that point should then
 * be ignored.
 */
bool read_ahead(void (*produce)(void *context, const struct chunk_sink *sink), void *context,
                const struct chunk_sink *sink);

#endif
