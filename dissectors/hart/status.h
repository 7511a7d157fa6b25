/* The two status bytes that open every HART reply and burst. */
#ifndef DISSECTORS_HART_STATUS_H
#define DISSECTORS_HART_STATUS_H

#include "core/take.h"

/* Byte 1: a response code, or a communication error. False if it says that no data follows. */
bool hart_take_response_code(struct cursor *in, struct record *out);

/* Byte 2. Gives the set bits in words, or NULL. */
const char *hart_take_device_status(struct cursor *in, struct record *out);

#endif
