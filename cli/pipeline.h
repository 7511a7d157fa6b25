/* The wiring that capture, decode and explain share: chunks to decoder to writers. */
#ifndef CLI_PIPELINE_H
#define CLI_PIPELINE_H

#include "analysis/changes.h"
#include "analysis/decoder.h"
#include "cli/options.h"

struct pipeline {
    const struct options *options;
    struct decoder *decoder;
    struct changes *changes; /* or NULL */
    struct chunk_sink sink;  /* for a source to deliver to */
    struct writer writers[MOST_FILES + 1];
    size_t writer_count;

    bool done; /* a stop condition is met, or there is nowhere left to write */
    int64_t first_time;
    uint64_t records;
    uint64_t frames;
    uint64_t noise_bytes;
    enum severity worst;
};

/* A live capture replaces files only with --force. Gives NULL after a message. */
struct pipeline *pipeline_open(const struct options *options, bool live);

void pipeline_flush(struct pipeline *pipeline);

/* Finishes every file. `read` says whether the input was read in full. */
enum exit_status pipeline_close(struct pipeline *pipeline, bool read);

#endif
