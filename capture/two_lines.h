/* Two files as the two lines of one bus, merged by time. */
#ifndef CAPTURE_TWO_LINES_H
#define CAPTURE_TWO_LINES_H

#include "capture/import.h"

bool import_two_lines(char *const paths[2], const struct import_options *options,
                      const struct chunk_sink *sink);

#endif
