/* A file that is continued in numbered parts, each whole by itself. */
#ifndef OUTPUT_ROTATION_H
#define OUTPUT_ROTATION_H

#include "output/writer.h"

#include <limits.h>

/* Zeros for no limit. */
struct rotation_limits {
    uint64_t size;
    int64_t time;
    uint64_t ring;
};

struct rotation {
    struct rotation_limits limits;
    const char *pattern;
    uint64_t first, last; /* the numbers of the parts that this run has made and still keeps */
    int64_t started;      /* of the current part, or NO_TIME */
    bool has_records;
    char path[PATH_MAX];
};

static inline bool rotation_is_wanted(const struct rotation_limits *limits)
{
    return limits->size > 0 || limits->time > 0;
}

/* Gives the first part's path. It is numbered after any part that exists, and replaces none. */
const char *rotation_start(struct rotation *rotation, const struct rotation_limits *limits,
                           const char *pattern);

/* Moves the writer on to the next part, if this record is due to begin one. */
void rotation_prepare(struct rotation *rotation, struct writer *writer,
                      const struct record *record);

#endif
