#include "capture/logs/layout.h"

#include "core/message.h"

#include <stdlib.h>

enum { ROWS_TRIED = 400, LONG_RUN = 4, MAX_TRIED_LENGTH = 4096 };

struct trial {
    size_t count;
    char *rows[ROWS_TRIED];
    char row[MAX_TRIED_LENGTH];
    uint8_t bytes[MAX_TRIED_LENGTH], sample[SAMPLE_SIZE];
};

static struct label *find_label(struct log_layout *layout, const struct row_parts *parts)
{
    for (struct label *label = layout->labels; label < layout->labels + layout->label_count;
         label++) {
        if (strcmp(label->text, parts->label) == 0) {
            return label;
        }
    }
    return NULL;
}

static bool has_style(const struct row_parts *parts, const struct row_style *style)
{
    return parts->style.opening == style->opening &&
           (parts->length == 1 || parts->style.separator == style->separator);
}

static struct label *add_label(struct log_layout *layout, const struct row_parts *parts)
{
    struct label *label = find_label(layout, parts);
    if (label == NULL && layout->label_count < MAX_LABELS) {
        label = &layout->labels[layout->label_count++];
        *label = (struct label){.direction = parts->direction, .has_arrow = parts->has_arrow};
        TEXT_COPY(label->text, parts->label);
        label->styles[0] = label->styles[1] = parts->style;
    }
    if (label != NULL && !has_style(parts, &label->styles[0])) {
        label->styles[1] = parts->style;
    }
    return label;
}

/* A few bytes could be a part of any sentence, so they need the label and the style of rows
 * that had more. */
static bool holds_data(struct log_layout *layout, const struct row_parts *parts)
{
    if (parts->length == 0) {
        return false;
    }
    bool is_long =
        parts->length >= LONG_RUN || (layout->spelling == SPELLED_STRING && parts->length > 1);
    const struct label *label = find_label(layout, parts);
    if (label != NULL) {
        bool is_alike = has_style(parts, &label->styles[0]) || has_style(parts, &label->styles[1]);
        return is_long || (is_alike && (parts->label[0] != '\0' || !parts->has_words_after));
    }
    return is_long ? layout->takes_new_labels
                   : parts->direction != UNDIRECTED && !parts->has_words_after &&
                         strlen(parts->label) <= 4;
}

/* A program may print each frame several times. The rows that name both directions have each once.
 */
static void choose_labels(struct log_layout *layout)
{
    size_t directed[3] = {0};
    size_t arrows = 0;
    for (const struct label *label = layout->labels; label < layout->labels + layout->label_count;
         label++) {
        directed[label->direction]++;
        arrows += label->has_arrow;
    }
    bool has_both = directed[SENT] > 0 && directed[RECEIVED] > 0;
    size_t kept = 0;
    layout->takes_new_labels = !has_both || layout->label_count == MAX_LABELS;
    for (size_t i = 0; i < layout->label_count; i++) {
        const struct label *label = &layout->labels[i];
        if (has_both ? label->direction != UNDIRECTED : arrows < 2 || label->has_arrow) {
            layout->labels[kept++] = *label;
        }
    }
    layout->takes_new_labels = layout->takes_new_labels && kept == layout->label_count;
    layout->label_count = kept;
}

static void split(struct trial *trial, size_t index, const struct log_layout *layout,
                  struct row_parts *parts)
{
    struct log_clock clock = {0};
    TEXT_COPY(trial->row, trial->rows[index]);
    row_split(trial->row, layout->spelling, layout->column, &clock, trial->bytes, parts);
}

/* False if the rows do not have this spelling or this column. */
static bool try_layout(struct trial *trial, const struct import_options *options,
                       struct log_layout *layout)
{
    struct row_parts parts;
    for (size_t i = 0; i < trial->count; i++) {
        split(trial, i, layout, &parts);
        if (parts.length >= (layout->spelling == SPELLED_STRING ? 2 : LONG_RUN)) {
            add_label(layout, &parts);
        }
    }
    choose_labels(layout);
    size_t with_column = 0;
    long counter = -1;
    for (size_t i = 0; i < trial->count && layout->label_count > 0; i++) {
        split(trial, i, layout, &parts);
        if (holds_data(layout, &parts)) {
            size_t length = min_size(parts.length, SAMPLE_SIZE - layout->bytes);
            memcpy(trial->sample + layout->bytes, trial->bytes, length);
            layout->bytes += length;
            layout->data_rows++;
            layout->broken_rows += parts.is_broken;
            layout->has_times = layout->has_times || parts.time != NO_TIME;
            with_column +=
                parts.has_column && (layout->column != COUNTER_BEFORE || parts.counter > counter);
            counter = parts.counter;
        }
    }
    layout->rows = trial->count;
    if (layout->data_rows == 0 ||
        (layout->column != NO_COLUMN && 10 * with_column < 9 * layout->data_rows)) {
        return false;
    }
    layout->framed = options->count_framed != NULL
                         ? options->count_framed(options->judge, trial->sample, layout->bytes)
                         : 0;
    return layout->column == NO_COLUMN || layout->framed > 0 || layout->data_rows >= 3;
}

/* Without a checksum, the reading that finds clearly more bytes wins, and a column that fits is
 * taken out. */
static bool is_better(const struct log_layout *layout, const struct log_layout *best)
{
    if (layout->framed != best->framed) {
        return layout->framed > best->framed;
    }
    return layout->framed > 0 || layout->spelling == best->spelling
               ? layout->bytes < best->bytes
               : layout->bytes > best->bytes + best->bytes / 4;
}

static struct trial *read_first_rows(const struct input *input)
{
    struct trial *trial = allocate(1, sizeof *trial);
    struct input *head = input_copy_head(input);
    struct rows *rows = rows_open(head);
    rows->quiet = true;
    while (trial->count < ROWS_TRIED && rows_next(rows)) {
        if (*skip_blanks(rows->text) != '\0') {
            size_t size = min_size(rows->length + 1, MAX_TRIED_LENGTH);
            text_copy(trial->rows[trial->count++] = allocate(size, 1), size, rows->text);
        }
    }
    rows_close(rows);
    free(head);
    return trial;
}

bool layout_infer(const struct input *input, const struct log_format *format,
                  struct log_layout *layout)
{
    struct trial *trial = read_first_rows(input);
    size_t decimal_bytes = 0;
    *layout = (struct log_layout){0};
    for (enum spelling spelling = 0; spelling < SPELLINGS; spelling++) {
        bool is_allowed =
            format == &any_log || (format == &any_decimal_log) == (spelling == SPELLED_DECIMAL);
        for (enum column column = 0;
             is_allowed && column < (spelling <= SPELLED_DECIMAL ? COLUMNS : 1); column++) {
            struct log_layout tried = {.spelling = spelling, .column = column};
            bool fits = try_layout(trial, input->options, &tried);
            if (!fits && column == NO_COLUMN) {
                break;
            }
            decimal_bytes =
                spelling == SPELLED_DECIMAL && column == NO_COLUMN ? tried.bytes : decimal_bytes;
            if (fits && (layout->data_rows == 0 || is_better(&tried, layout))) {
                *layout = tried;
            }
        }
    }
    layout->is_doubtful = format == &any_log && layout->framed == 0 &&
                          layout->spelling < SPELLED_DECIMAL && decimal_bytes >= layout->bytes;
    for (size_t i = 0; i < trial->count; i++) {
        free(trial->rows[i]);
    }
    free(trial);
    return layout->data_rows > 0;
}

struct progress {
    size_t skipped;
};

static void name_line(struct log *log, const struct row_parts *parts)
{
    static const char *const names[] = {"", "TX", "RX"};
    const char *name =
        parts->direction != UNDIRECTED && log->layout->label_count != 2 ? names[parts->direction]
        : log->layout->label_count == 2 && find_label(log->layout, parts) != NULL ? parts->label
                                                                                  : "";
    const struct label *labels = log->layout->labels;
    name = log->layout->label_count == 2 && labels[0].direction != labels[1].direction &&
                   parts->direction != UNDIRECTED
               ? names[parts->direction]
               : name;
    log_set_line(log, name, strlen(name));
}

static void read_row(struct log *log, const char *row)
{
    struct progress *progress = log->state;
    struct row_parts parts;
    struct log_clock clock = log->clock;
    char start[48];
    TEXT_COPY(start, row);
    row_split(log->rows->text, log->layout->spelling, log->layout->column, &clock,
              log->parsed.bytes, &parts);
    if (!holds_data(log->layout, &parts)) {
        progress->skipped += *skip_blanks(start) != '\0';
    } else if (parts.is_broken) {
        rows_problem(log->rows, "something among the bytes of this row is no byte");
    } else {
        log->clock = clock;
        log->time = parts.time != NO_TIME ? parts.time : log->time;
        log->parsed.length = parts.length;
        name_line(log, &parts);
        log_deliver(log);
    }
}

static void finish(struct log *log)
{
    static const char *const spellings[] = {"hex bytes", "hex bytes without leading zeros",
                                            "decimal bytes", "unbroken hex",
                                            "strings with escapes"};
    static const char *const columns[] = {"", " behind a length", " before a length",
                                          " behind a counter"};
    const struct log_layout *layout = log->layout;
    size_t skipped = ((const struct progress *)log->state)->skipped;
    if (!log->surveying) {
        message("%s: read as %s%s, %s times; %zu other row%s skipped", log->rows->input->name,
                spellings[layout->spelling], columns[layout->column],
                layout->has_times ? "with" : "without", skipped, skipped == 1 ? "" : "s");
    }
}

#define GENERAL_READER(format_name)                                                                \
    {                                                                                              \
        .name = (format_name), .state_size = sizeof(struct progress), .read_row = read_row,        \
        .finish = finish, .takes_every_row = true                                                  \
    }

const struct log_format any_log = GENERAL_READER("any");
const struct log_format any_hex_log = GENERAL_READER("any-hex");
const struct log_format any_decimal_log = GENERAL_READER("any-decimal");
