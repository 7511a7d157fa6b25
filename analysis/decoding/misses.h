/* The requests that the host of a serial bus has left without a reply, which may still come late.
 */
#ifndef ANALYSIS_DECODING_MISSES_H
#define ANALYSIS_DECODING_MISSES_H

#include "analysis/decoding/conversation.h"

/* For the last request, which is still open. `is_search` if no device is known at its address. */
void misses_add(struct conversation *conversation, bool is_search);

/* The request with this number has been answered after all. */
void misses_remove(struct conversation *conversation, uint64_t n);

/* The newest that this reply could belong to, or NULL. */
struct miss *misses_find(struct conversation *conversation, const struct bus *bus,
                         const struct record *record);

/*
 * Whether a frame answers one of them, and cannot answer the open request. It must then not be
 * shown as the value of the device that was asked last.
 */
bool misses_claim(struct conversation *conversation, const struct bus *bus,
                  const struct record *record);

#endif
