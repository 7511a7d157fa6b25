/* A live source: serial ports, a network or USB interface, or a pipe. */
#ifndef CAPTURE_SOURCE_H
#define CAPTURE_SOURCE_H

#include "core/chunk.h"

enum source_status { SOURCE_DELIVERED, SOURCE_SILENT, SOURCE_ENDED, SOURCE_FAILED };

struct source {
    char description[400];
    int64_t clock_offset; /* chunk time minus system time, since a log has its own clock */
    /* Delivers what has come, waiting for it until `deadline`, or for ever with NO_TIME. */
    enum source_status (*read)(struct source *source, const struct chunk_sink *sink,
                               int64_t deadline);
    /* Delivers what it still holds, unless the sink is NULL, and frees the source. */
    void (*close)(struct source *source, const struct chunk_sink *sink);
};

#endif
