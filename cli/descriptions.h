/* Loading the user's descriptions, and applying -d. */
#ifndef CLI_DESCRIPTIONS_H
#define CLI_DESCRIPTIONS_H

#include "cli/options.h"

/* Fills in options->setup, whose catalog the caller frees whatever the outcome. */
enum exit_status descriptions_load(struct options *options);

#endif
