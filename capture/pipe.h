/* A pipe as a live source, in any format that can be imported. A second thread reads it. */
#ifndef CAPTURE_PIPE_H
#define CAPTURE_PIPE_H

#include "capture/input.h"
#include "capture/source.h"

/* Whether it is "-" or a FIFO. */
bool is_pipe(const char *path);

/* It ends with its input, at a stop request, or at `end_time`. Returns NULL after a message. */
struct source *pipe_open(const char *path, const struct import_options *options, int64_t end_time);

#endif
