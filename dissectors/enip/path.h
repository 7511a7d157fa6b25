/* The CIP path: the segments that address an object, or the ends of a connection. */
#ifndef DISSECTORS_ENIP_PATH_H
#define DISSECTORS_ENIP_PATH_H

#include "dissectors/enip/state.h"

/*
 * Adds a field for each segment, and stores the class, instance, attribute and key vendor in
 * `call`. With `of_connection`, only the vendor is stored.
 */
void cip_take_path(struct cip_call *call, bool of_connection, struct cursor path,
                   struct record *out);

#endif
