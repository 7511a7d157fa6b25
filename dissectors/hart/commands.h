/* The data of HART commands. */
#ifndef DISSECTORS_HART_COMMANDS_H
#define DISSECTORS_HART_COMMANDS_H

#include "core/take.h"

/* NULL for a command that is not known. */
const char *hart_command_name(unsigned command);

/* Decodes and summarises what it knows of a reply's data, and leaves the rest in `data`. */
bool hart_dissect_reply_data(unsigned command, struct cursor *data, struct record *out);

extern const struct code_name hart_units[];

#endif
