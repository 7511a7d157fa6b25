#include "capture/import.h"

#include "core/message.h"

#include <stdlib.h>
#include <string.h>

extern const struct input_format pcap_input, hex_log_input;

static bool read_raw(struct input *input)
{
    while (input_available(input) > 0 || input_fill(input)) {
        struct chunk chunk = {.line = "",
                              .time = NO_TIME,
                              .bytes = input->buffer + input->at,
                              .length = input_available(input)};
        input->at = input->end;
        if (!input_deliver(input, &chunk)) {
            break;
        }
    }
    return true;
}

static const struct input_format raw_input = {"raw", NULL, read_raw};

/* In the order in which they are tried. */
static const struct input_format *const formats[] = {&pcap_input, &hex_log_input, &raw_input};

const struct input_format *input_format_named(const char *name)
{
    char buffer[256];
    struct text names = TEXT_ON(buffer);
    for (size_t i = 0; i < COUNT(formats); i++) {
        if (strcmp(formats[i]->name, name) == 0) {
            return formats[i];
        }
        text_item(&names, 0, ", ", formats[i]->name);
    }
    message("there is no input format '%s'; choose from %s", name, names.data);
    return NULL;
}

static const struct input_format *detect_format(const struct input *input)
{
    for (size_t i = 0; i < COUNT(formats); i++) {
        if (formats[i]->recognise != NULL && formats[i]->recognise(input)) {
            return formats[i];
        }
    }
    return &raw_input;
}

bool import_file(const char *path, const struct input_format *format, const struct chunk_sink *sink)
{
    struct input *input = allocate(1, sizeof *input);
    bool read = input_open(input, path, sink);
    if (read) {
        input_read_head(input);
        format = format != NULL ? format : detect_format(input);
        read = format->read(input) && !input->failed;
        input_close(input);
    }
    free(input);
    return read;
}
