/*
 * Function 43 with MEI type 14, which reads a device's identification:
 *
 *     request:  0E  read code  first object
 *     reply:    0E  read code  conformity  more follows  next object  count  (id  length  text)...
 */
#ifndef DISSECTORS_MODBUS_IDENTIFICATION_H
#define DISSECTORS_MODBUS_IDENTIFICATION_H

#include "core/take.h"

/* `data` follows the function. False, with nothing added, if it is no such reply. */
bool modbus_take_identification(struct cursor data, struct record *out);

#endif
