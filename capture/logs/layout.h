/*
 * The general reader, for a log that has none of the known formats. Each way to read its first rows
 * is tried, and the protocols' checksums choose between them.
 */
#ifndef CAPTURE_LOGS_LAYOUT_H
#define CAPTURE_LOGS_LAYOUT_H

#include "capture/logs/row_parts.h"

enum { MAX_LABELS = 32, SAMPLE_SIZE = 16384 };

struct label {
    char text[sizeof((struct row_parts){0}).label];
    enum direction direction;
    bool has_arrow;
    struct row_style styles[2]; /* of its first long row, and of a later one that has another */
};

struct log_layout {
    enum spelling spelling;
    enum column column;
    size_t label_count; /* of the rows that hold data */
    struct label labels[MAX_LABELS];
    bool takes_new_labels;
    bool has_times;
    bool is_doubtful; /* hex and decimal both fit, and no checksum tells */
    size_t rows, data_rows, broken_rows;
    size_t bytes, framed; /* in the first rows; and of those, the ones in good frames */
};

extern const struct log_format any_log, any_hex_log, any_decimal_log;

/* `format` is one of those three. False if no reading finds data in the input's head. */
bool layout_infer(const struct input *input, const struct log_format *format,
                  struct log_layout *layout);

#endif
