/* A file or standard input, read through a buffer that format detection can look into. */
#ifndef CAPTURE_INPUT_H
#define CAPTURE_INPUT_H

#include "core/chunk.h"

struct input {
    const char *name; /* for messages */
    int descriptor;
    const struct chunk_sink *sink;
    bool ended;
    bool failed;
    size_t at, end;
    uint8_t buffer[65536];
};

/* Says why if the path cannot be an input. It opens nothing, so a FIFO is left undisturbed. */
bool input_check(const char *path);

/* The path "-" is standard input. */
bool input_open(struct input *input, const char *path, const struct chunk_sink *sink);
void input_close(struct input *input);

static inline size_t input_available(const struct input *input)
{
    return input->end - input->at;
}

/* Reads once more, keeping what is unread. False at the end, or if the buffer is full. */
bool input_fill(struct input *input);

/* Fills the buffer with as much as detection can have without holding up a live pipe. */
void input_read_head(struct input *input);

/* The next byte, or -1 at the end. */
static inline int input_byte(struct input *input)
{
    return input->at < input->end || input_fill(input) ? input->buffer[input->at++] : -1;
}

static inline bool input_deliver(const struct input *input, const struct chunk *chunk)
{
    return input->sink->take(input->sink->context, chunk);
}

#endif
