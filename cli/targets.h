/* Checks, before anything is opened, that no output would land where it does harm. */
#ifndef CLI_TARGETS_H
#define CLI_TARGETS_H

#include "cli/options.h"

enum source_kind { FROM_FILES, FROM_PORTS, FROM_ARGUMENTS };

bool is_serial_port(const char *path);

/* Says so, and gives false. */
bool refuse_port_as_output(const char *path);

/* Gives EXIT_READ if all is well, and otherwise says why not. */
enum exit_status targets_check(const struct options *options, enum source_kind source);

#endif
