/* Wireshark's interface to capture programs. */
#ifndef CLI_EXTCAP_H
#define CLI_EXTCAP_H

#include "cli/options.h"

/* The arguments are Wireshark's. A capture is handed to `run` as an ordinary command line. */
enum exit_status extcap_answer(int count, char **arguments,
                               enum exit_status (*run)(const struct command *command, int count,
                                                       char **arguments));

/* Whether these are the arguments with which Wireshark calls a copy of the program. */
bool is_extcap_call(int count, char **arguments);

#endif
