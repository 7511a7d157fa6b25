/* The two status bytes that open every HART reply and burst. Both add words to `states`. */
#ifndef DISSECTORS_HART_STATUS_H
#define DISSECTORS_HART_STATUS_H

#include "core/take.h"
#include "dissectors/description/model.h"

enum hart_outcome { HART_HAS_DATA, HART_BUSY, HART_DELAYED, HART_REFUSED };

/* A response code or a communication error. The command's own table outranks the common one. */
enum hart_outcome hart_take_response_code(struct cursor *in, struct record *out,
                                          const struct table *own, const struct table *common,
                                          struct text *states);

void hart_take_device_status(struct cursor *in, struct record *out, struct text *states);

#endif
