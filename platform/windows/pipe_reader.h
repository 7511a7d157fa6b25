/* Windows cannot wait for a pipe and an event at once, so a thread of its own reads each pipe. */
#ifndef PLATFORM_WINDOWS_PIPE_READER_H
#define PLATFORM_WINDOWS_PIPE_READER_H

#include "platform/windows/system.h"

#include <stdbool.h>

struct pipe_reader;

/* That of the descriptor, which it starts if there is none. NULL for a file on a disk. */
struct pipe_reader *pipe_reader_of(int descriptor);

/* False if the time passes or a stop is requested first. */
bool pipe_reader_await(struct pipe_reader *reader, int wait_ms);

/* It waits for the bytes. Gives 0 at the end. */
ptrdiff_t pipe_reader_take(struct pipe_reader *reader, void *bytes, size_t capacity);

/* Before the descriptor is closed. */
void pipe_reader_end(int descriptor);

#endif
