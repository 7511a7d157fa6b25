/* The general reader: it reads a log by the layout that was inferred from its first rows. */
#include "capture/logs/layout.h"
#include "core/message.h"

struct progress {
    size_t skipped, skipped_with_bytes;
    char skipped_label[sizeof((struct row_parts){0}).label];
    size_t length_before;
    bool has_heading_time;
    int64_t heading_time;
    enum direction heading_direction;
};

size_t layout_find_label(const struct log_layout *layout, const struct row_parts *parts)
{
    size_t index = 0;
    while (index < layout->label_count && strcmp(layout->labels[index].text, parts->label) != 0) {
        index++;
    }
    return index;
}

bool layout_is_long(const struct log_layout *layout, const struct row_parts *parts)
{
    bool is_text =
        layout->rule.spelling >= SPELLED_STRING && layout->rule.spelling != SPELLED_BASE64;
    return parts->length >= (is_text ? 2 : LONG_RUN);
}

/* "serial read: E5" is data in a log that has "serial write: 10 02 63 49 AE 16". */
static bool mirrors_a_label(const struct log_layout *layout, const struct row_parts *parts)
{
    for (const struct label *label = layout->labels; label < layout->labels + layout->label_count;
         label++) {
        bool is_alike =
            has_style(parts, &label->styles[0]) || strchr("<>", parts->style.opening) != NULL;
        if (label->is_taken && label->direction != UNDIRECTED && label->stem == parts->stem &&
            is_alike) {
            return true;
        }
    }
    return false;
}

bool layout_holds_data(const struct log_layout *layout, const struct row_parts *parts,
                       size_t length_before)
{
    if (parts->length == 0) {
        return false;
    }
    size_t index = layout_find_label(layout, parts);
    bool is_long = layout_is_long(layout, parts);
    if (continues_row(layout, parts)) {
        return length_before == layout->width && (is_long || !parts->has_words_after);
    }
    if (index == layout->label_count) {
        return is_long ? layout->takes_new_labels[parts->direction]
                       : parts->direction != UNDIRECTED && !parts->has_words_after &&
                             mirrors_a_label(layout, parts);
    }
    /* A few bytes could be a part of any sentence, so they must look like their label's others. */
    const struct label *label = &layout->labels[index];
    bool is_alike = has_style(parts, &label->styles[0]) || has_style(parts, &label->styles[1]);
    return label->is_taken &&
           (is_long || (is_alike && (!is_bare(parts) || !parts->has_words_after)));
}

/* Two labels are two lines. More than two share the lines of their directions. */
static void name_line(struct log *log, const struct row_parts *parts, enum direction direction)
{
    static const char *const names[] = {"", "TX", "RX"};
    const struct log_layout *layout = log->layout;
    const char *name = names[direction];
    size_t count = 0;
    size_t directed[DIRECTIONS] = {0};
    for (size_t i = 0; i < layout->label_count; i++) {
        count += layout->labels[i].is_taken;
        directed[layout->labels[i].direction] += layout->labels[i].is_taken;
    }
    if (count == 2 && layout->direction_place == NOWHERE &&
        (direction == UNDIRECTED || directed[direction] == 2) &&
        layout_find_label(layout, parts) < layout->label_count) {
        name = parts->label;
    }
    log_set_line(log, name, strlen(name));
}

static void skip_row(struct log *log, const char *row, const struct row_parts *parts)
{
    struct progress *progress = log->state;
    progress->skipped++;
    progress->length_before = 0;
    if (parts->length >= LONG_RUN && progress->skipped_with_bytes++ == 0) {
        TEXT_COPY(progress->skipped_label, parts->label);
    }
    if (log->layout->time_place == IN_HEADING && parts->time != NO_TIME) {
        progress->has_heading_time = true;
        progress->heading_time = parts->time;
    }
    enum direction direction =
        log->layout->direction_place == IN_HEADING ? row_direction(row) : UNDIRECTED;
    progress->heading_direction = direction != UNDIRECTED ? direction : progress->heading_direction;
}

static void take_row(struct log *log, const char *row, const struct row_parts *parts)
{
    const struct log_layout *layout = log->layout;
    struct progress *progress = log->state;
    if (layout->time_place == IN_ROW && parts->time != NO_TIME) {
        log->time = parts->time;
    } else if (progress->has_heading_time) {
        log->time = progress->heading_time;
    }
    enum direction direction = layout->direction_place == IN_HEADING ? progress->heading_direction
                               : layout->direction_place == IN_ROW
                                   ? row_direction(row + parts->rest)
                                   : parts->direction;
    bool goes_on = layout->direction_place == IN_HEADING ? direction == UNDIRECTED
                                                         : continues_row(layout, parts);
    if (!goes_on) {
        name_line(log, parts, direction);
    }
    progress->length_before = parts->length;
    progress->has_heading_time = false;
    progress->heading_direction = UNDIRECTED;
    log->clock.has_fractions = log->clock.has_fractions && !layout->has_coarse_times;
    log->parsed.length = parts->length;
    log_deliver(log);
}

static void read_row(struct log *log, const char *whole_row)
{
    const struct log_layout *layout = log->layout;
    const struct progress *progress = log->state;
    for (char *row = log->rows->text; *skip_blanks(row) != '\0';) {
        struct row_parts parts;
        struct log_clock clock = log->clock;
        row_split(row, &layout->rule, &clock, log->parsed.bytes, &parts);
        bool is_data = layout_holds_data(layout, &parts, progress->length_before);
        log->clock = is_data || layout->time_place == IN_HEADING ? clock : log->clock;
        if (is_data && parts.is_broken) {
            rows_problem(log->rows, "something among the bytes of this row is no byte");
        } else if (is_data) {
            take_row(log, row, &parts);
        } else if (row == whole_row) {
            skip_row(log, row, &parts);
        }
        if (layout->rule.choice != EACH_RUN || parts.length == 0) {
            return;
        }
        row += parts.rest;
    }
}

static void finish(struct log *log)
{
    static const char *const spellings[] = {[SPELLED_HEX] = "hex bytes",
                                            [SPELLED_SHORT_HEX] = "hex bytes without leading zeros",
                                            [SPELLED_DECIMAL] = "decimal bytes",
                                            [SPELLED_UNBROKEN] = "unbroken hex",
                                            [SPELLED_GROUPS] = "groups of hex bytes",
                                            [SPELLED_STRING] = "strings with escapes",
                                            [SPELLED_ESCAPED] = "text with escapes",
                                            [SPELLED_FRAME] =
                                                "text frames, whose line ends are assumed",
                                            [SPELLED_BASE64] = "Base64"};
    static const char *const columns[] = {"", " behind a length", " before a length",
                                          " behind a counter", " behind a counter and a length"};
    const struct log_layout *layout = log->layout;
    const struct progress *progress = log->state;
    char buffer[160];
    struct text bytes = TEXT_ON(buffer);
    if (progress->skipped_with_bytes > 0) {
        text_format(&bytes, ", of which %zu may hold bytes too (the first has the label '",
                    progress->skipped_with_bytes);
        text_utf8(&bytes, (const uint8_t *)progress->skipped_label,
                  strlen(progress->skipped_label));
        text_add(&bytes, "')");
    }
    if (!log->surveying) {
        message("%s: read as %s%s, %s times; %zu other row%s skipped%s", log->rows->input->name,
                spellings[layout->rule.spelling], columns[layout->rule.column],
                layout->time_place != NOWHERE ? "with" : "without", progress->skipped,
                progress->skipped == 1 ? "" : "s", bytes.data);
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
