/* Reading a capture from a file, in whichever format it is. */
#ifndef CAPTURE_IMPORT_H
#define CAPTURE_IMPORT_H

#include "capture/input.h"

struct input_format {
    const char *name;
    /* Looks at the head of the input, and consumes none of it. */
    bool (*recognise)(const struct input *input);
    /* False, after a message, if some of the input could not be read. */
    bool (*read)(struct input *input);
};

/* NULL, after a message, if there is no such format. */
const struct input_format *input_format_named(const char *name);

/* With no format given, it is detected. */
bool import_file(const char *path, const struct input_format *format,
                 const struct chunk_sink *sink);

#endif
