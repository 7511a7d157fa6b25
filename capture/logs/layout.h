/*
 * The layout of a log that has none of the known formats: how its bytes are spelled, which rows
 * hold them, and where their time and direction stand.
 */
#ifndef CAPTURE_LOGS_LAYOUT_H
#define CAPTURE_LOGS_LAYOUT_H

#include "capture/logs/row_parts.h"
#include "capture/logs/traffic.h"

enum { MAX_LABELS = 32 };

struct label {
    char text[sizeof((struct row_parts){0}).label];
    uint64_t stem;
    enum direction direction;
    bool has_arrow;
    size_t long_rows;
    bool is_taken;              /* its rows are the bus's traffic */
    struct row_style styles[2]; /* of its first row, and of a later one that has another */
};

/* A heading is any row between the last row of bytes and this one. */
enum place { NOWHERE, IN_ROW, IN_HEADING };

struct log_layout {
    struct reading_rule rule;
    size_t label_count;
    struct label labels[MAX_LABELS];
    bool takes_new_labels[DIRECTIONS];
    size_t width; /* if not 0, a row of so many bytes may go on in a row without a label */
    enum place time_place;
    enum place direction_place; /* where the labels do not tell the lines apart */
    bool has_coarse_times;      /* only some of the frames have a time of their own */
    bool is_doubtful;           /* hex and decimal both fit, and no checksum tells */
    size_t rows, data_rows, broken_rows;
    size_t bytes, framed; /* in the first rows; and of those, the ones in good frames */
};

/* The general reader, and the same held to one base. */
extern const struct log_format any_log, any_hex_log, any_decimal_log;

/*
 * Tries each way to read the input's first rows, and lets the protocols' checksums choose. `format`
 * is one of those three. False if no reading finds data.
 */
bool layout_infer(const struct input *input, const struct log_format *format,
                  struct log_layout *layout);

/* The index of the row's label, or label_count. */
size_t layout_find_label(const struct log_layout *layout, const struct row_parts *parts);

bool layout_is_long(const struct log_layout *layout, const struct row_parts *parts);

/* `length_before` is that of the bytes in the row before, if that was data. */
bool layout_holds_data(const struct log_layout *layout, const struct row_parts *parts,
                       size_t length_before);

static inline bool is_bare(const struct row_parts *parts)
{
    return parts->label[0] == '\0' && parts->time == NO_TIME;
}

static inline bool continues_row(const struct log_layout *layout, const struct row_parts *parts)
{
    return layout->width > 0 && is_bare(parts);
}

static inline bool has_style(const struct row_parts *parts, const struct row_style *style)
{
    return parts->style.opening == style->opening &&
           (parts->length == 1 || parts->style.separator == style->separator);
}

#endif
