/* Reading a capture from a file, in whichever format it is. */
#ifndef CAPTURE_IMPORT_H
#define CAPTURE_IMPORT_H

#include "capture/input.h"

/* False, after a message, if there is no such format. */
bool input_format_exists(const char *name);

/* False, after a message, if some of the input could not be read. */
bool import_file(const char *path, const struct import_options *options,
                 const struct chunk_sink *sink);

/* The same for an input that is open. */
bool import_input(struct input *input);

#endif
