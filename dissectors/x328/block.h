/* Data blocks, read or written. */
#ifndef DISSECTORS_X328_BLOCK_H
#define DISSECTORS_X328_BLOCK_H

#include "dissectors/x328/link.h"

/* `in` points at the STX. */
void x328_dissect_block(struct link *link, struct cursor *in, struct record *out);

/* The memory area, K0 to K8, that may come before an identifier. */
void x328_take_area(const struct link *link, struct cursor *in, struct record *out);

#endif
