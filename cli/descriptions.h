/* Loading the user's descriptions, and applying -d. */
#ifndef CLI_DESCRIPTIONS_H
#define CLI_DESCRIPTIONS_H

#include "cli/options.h"

/* Fills in options->setup, whose catalog the caller frees whatever the outcome. */
enum exit_status descriptions_load(struct options *options);

/* After the last record: one message for the -d options that matched no traffic, if any. */
void descriptions_report_unmatched(const struct setup *setup);

#endif
