/* A NAK gives no reason, but the description often shows one. */
#ifndef DISSECTORS_X328_REFUSAL_H
#define DISSECTORS_X328_REFUSAL_H

#include "dissectors/x328/device.h"

/* Adds the likely reason why the device refused this value. `parameter` may be NULL. */
/* False, and adds nothing, unless the exchange names a memory area that the device lacks. */
bool x328_explain_area(const struct x328_device *device, struct text *reason);

void x328_explain_refusal(const struct x328_device *device, const struct parameter *parameter,
                          const struct cursor *value, struct text *reason);

#endif
