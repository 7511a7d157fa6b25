/*
 * How Modbus coils and registers are numbered. A frame has a raw address, from 0, and a function
 * that names the area. Manuals join the two: 40001 or 400001 is holding register address 0.
 */
#ifndef DISSECTORS_DESCRIPTION_REGISTERS_H
#define DISSECTORS_DESCRIPTION_REGISTERS_H

#include "dissectors/description/model.h"

/* The first digit of the numbers that manuals use. */
enum modbus_area { COILS = 0, DISCRETE_INPUTS = 1, INPUT_REGISTERS = 3, HOLDING_REGISTERS = 4 };

enum { MODBUS_AREAS = HOLDING_REGISTERS + 1, MODBUS_ADDRESSES = 65536 };

/* The values of the attribute `area`. */
extern const char *const modbus_area_names[MODBUS_AREAS];

/* As people read it: 40001 for the first holding register, and 410000 for the 10,000th. */
int64_t modbus_number(enum modbus_area area, unsigned address);

/* The number under which a parameter with a raw `address` is stored. */
int64_t modbus_long_number(enum modbus_area area, unsigned address);

/* From a number of either form. False if no area has it. */
bool modbus_locate(int64_t number, enum modbus_area *area, unsigned *address);

/* The parameter with either form of the number, or NULL. */
const struct parameter *modbus_parameter(const struct parameters *set, enum modbus_area area,
                                         unsigned address);

#endif
