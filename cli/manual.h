/* What fieldtap says of itself. The man page and completions follow the table of options. */
#ifndef CLI_MANUAL_H
#define CLI_MANUAL_H

#include "cli/options.h"

void print_version(void);
void print_man_page(void);
void print_bash_completion(void);
void print_zsh_completion(void);

#endif
