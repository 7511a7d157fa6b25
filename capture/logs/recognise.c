/* Which reader a text file needs: that of a known format, the general one, or none. */
#include "capture/logs/layout.h"
#include "core/message.h"

#include <stdlib.h>

enum { ROWS_SCORED = 400 };

extern const struct log_format hex_log, c_array_log, dump_log, socat_log, jpnevulator_log,
    interceptty_log, ser2net_log, strace_log, docklight_log, portmon_log, saleae_log, sigrok_log;

/* On a tie the earlier one wins, so the hex log, which takes almost anything, is last. */
const struct log_format *const log_formats[] = {
    &socat_log,  &ser2net_log,     &docklight_log,   &portmon_log, &strace_log,  &saleae_log,
    &sigrok_log, &interceptty_log, &jpnevulator_log, &dump_log,    &c_array_log, &hex_log};

const size_t log_format_count = COUNT(log_formats);

/* A raw ADAM capture is text too, and its `#01` is no comment. */
static bool may_be_ascii_frame(const char *row)
{
    return row[0] != '\0' && strchr("$#%@~!>?", row[0]) != NULL &&
           word_length(row) == strlen(row) &&
           (row[0] != '#' || row[1] == '*' || (is_hex(row[1]) && is_hex(row[2])));
}

static const struct log_format *known_format(const struct input *input)
{
    struct input *head = input_copy_head(input);
    struct rows *rows = rows_open(head);
    size_t scores[COUNT(log_formats)] = {0};
    size_t count = 0;
    rows->quiet = true;
    while (count < ROWS_SCORED && rows_next(rows)) {
        bool is_frame = may_be_ascii_frame(rows->text);
        bool counts =
            is_frame || (!log_row_is_empty(rows->text) && *skip_blanks(rows->text) != '#');
        count += counts;
        for (size_t i = 0; i < COUNT(log_formats) && counts && !is_frame; i++) {
            scores[i] += log_formats[i]->score(rows->text);
        }
    }
    rows_close(rows);
    free(head);
    size_t best = COUNT(log_formats) - 1;
    for (size_t i = best; i > 0; i--) {
        best = scores[i - 1] > 0 && scores[i - 1] >= scores[best] ? i - 1 : best;
    }
    /* It is enough if one row in five is typical of the format. */
    return 5 * scores[best] >= ROW_TYPICAL * count ? log_formats[best] : NULL;
}

/* What a known format makes of the first rows. */
struct format_trial {
    struct log log;
    size_t bytes, framed;
};

static struct format_trial try_format(const struct log_format *format, const struct input *input)
{
    struct log first = {.surveying = true};
    log_survey(format, &first, input);
    struct log log = {
        .surveying = true, .learned = first.learned, .sample = allocate(1, sizeof(struct traffic))};
    log_survey(format, &log, input);
    size_t framed = traffic_count_framed(log.sample, input->options);
    size_t bytes = log.sample->length;
    free(log.sample);
    log.sample = NULL;
    return (struct format_trial){log, bytes, framed};
}

static bool finds_as_much(const struct log_layout *layout, const struct format_trial *trial)
{
    return layout->framed > 0 && layout->framed >= trial->framed && layout->broken_rows == 0;
}

/* Whether the format took something around the frames for bytes, or their first byte for a name. */
static bool misplaces_bytes(const struct log_layout *layout, const struct format_trial *trial)
{
    bool takes_column =
        layout->rule.column != NO_COLUMN && layout->data_rows >= 3 && layout->bytes < trial->bytes;
    return finds_as_much(layout, trial) &&
           (takes_column || trial->log.has_python_quotes ||
            (trial->log.may_lose_bytes && layout->framed > trial->framed));
}

/* A format that has read every row is left only for a reading of the same rows that is mostly
 * frames. */
static bool beats_clean_reading(const struct log_layout *layout, const struct format_trial *trial)
{
    enum { MAX_CHARACTERS_A_BYTE = 5 };
    return layout->rule.spelling != SPELLED_FRAME && finds_as_much(layout, trial) &&
           MAX_CHARACTERS_A_BYTE * layout->bytes >= trial->bytes &&
           layout->framed > 2 * trial->framed &&
           (2 * layout->framed >= layout->bytes || 4 * trial->bytes < layout->bytes);
}

/* One or two bad rows are mistakes in a log of that format, and must stay errors. */
static bool beats_refused_rows(const struct log_layout *layout, const struct format_trial *trial,
                               bool is_hex_log)
{
    size_t problems = trial->log.problems;
    if (layout->rule.spelling == SPELLED_FRAME && !is_hex_log) {
        return false;
    }
    bool finds_far_more = layout->framed > 2 * trial->framed &&
                          (8 * layout->framed >= layout->bytes || 4 * trial->bytes < layout->bytes);
    bool is_mostly_refused =
        2 * problems >= layout->data_rows &&
        (trial->framed == 0
             ? layout->data_rows >= 3 && 2 * layout->data_rows > layout->rows
             : (finds_as_much(layout, trial) || layout->framed > trial->framed) && problems > 1);
    bool has_headings = layout->time_place == IN_HEADING || layout->direction_place == IN_HEADING;
    bool refuses_only_prose = is_hex_log && problems > 1 && problems == trial->log.prose_rows;
    bool recovers_frames = layout->framed > trial->framed && problems > 1;
    return finds_far_more || is_mostly_refused ||
           (finds_as_much(layout, trial) &&
            (has_headings || refuses_only_prose || recovers_frames));
}

/* Whether the general reader does better with these rows than the format that they resemble. */
static bool is_misread(const struct log_format *format, const struct input *input)
{
    struct format_trial trial = try_format(format, input);
    struct log_layout layout;
    bool is_right = trial.log.problems == 0 && !trial.log.may_lose_bytes &&
                    !trial.log.has_python_quotes && trial.framed > 0 &&
                    50 * trial.framed >= 49 * trial.bytes;
    if (is_right || !layout_infer(input, &any_log, &layout)) {
        return false;
    }
    bool takes_any_row = format == &hex_log || format == &c_array_log || format == &dump_log;
    if (takes_any_row && misplaces_bytes(&layout, &trial)) {
        return true;
    }
    return trial.log.problems == 0
               ? beats_clean_reading(&layout, &trial)
               : takes_any_row && beats_refused_rows(&layout, &trial, format == &hex_log);
}

static bool has_directions(const struct log_layout *layout)
{
    size_t count = 0;
    for (size_t i = 0; i < layout->label_count; i++) {
        count += layout->labels[i].direction != UNDIRECTED;
    }
    return count > 0 && count == layout->label_count;
}

const struct log_format *log_recognise(const struct input *input)
{
    struct log_layout layout;
    if (!rows_are_text(input)) {
        return NULL;
    }
    const struct log_format *format = known_format(input);
    if (input->options->count_framed == NULL) {
        return format;
    }
    if (format != NULL) {
        return is_misread(format, input) ? &any_log : format;
    }
    /* Text such as NMEA or ADAM frames is itself the traffic. */
    if (!layout_infer(input, &any_log, &layout)) {
        return NULL;
    }
    const struct import_options *options = input->options;
    bool is_plain = layout.rule.spelling == SPELLED_HEX || layout.rule.spelling == SPELLED_STRING;
    bool is_log =
        layout.framed == 0
            ? (is_plain || has_directions(&layout)) && 5 * layout.data_rows >= layout.rows &&
                  layout.broken_rows == 0
            : 2 * layout.framed >= layout.bytes ||
                  2 * layout.framed > options->count_framed(options->judge, input->buffer,
                                                            min_size(input->end, SAMPLE_SIZE));
    return is_log ? &any_log : NULL;
}
