/*
 * Recognises a device by a word of its description's `identity`:
 *
 * 1010=00594543,1011=000E   each of these objects has been read and starts with these bytes
 * 40103+5=00594543000E      the same, from this offset
 * id=594543000E             the device ID of an Identify reply starts with this text
 */
#ifndef DISSECTORS_FF_IDENTITY_H
#define DISSECTORS_FF_IDENTITY_H

#include "core/cursor.h"
#include "core/slots.h"
#include "dissectors/description/catalog.h"

enum { FF_DEVICE_ID = -1 }; /* in place of an index */

void ff_clues_init(struct slots *clues);

/* Adds what one object of the device holds. NULL if the device is still unknown. */
const struct description *ff_identify(struct slots *clues, struct catalog *catalog, uint64_t device,
                                      int64_t index, const struct cursor *data);

#endif
