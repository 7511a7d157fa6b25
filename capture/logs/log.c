#include "capture/logs/log.h"

#include "capture/logs/layout.h"
#include "core/message.h"
#include "platform/stop.h"

#include <ctype.h>
#include <stdlib.h>

enum { MAX_TITLE_ROWS = 20, ROWS_SCORED = 400 };

extern const struct log_format hex_log, c_array_log, dump_log, socat_log, jpnevulator_log,
    interceptty_log, ser2net_log, strace_log, docklight_log, portmon_log, saleae_log, sigrok_log;

/* On a tie the earlier one wins, so the hex log, which takes almost anything, is last. */
const struct log_format *const log_formats[] = {
    &socat_log,  &ser2net_log,     &docklight_log,   &portmon_log, &strace_log,  &saleae_log,
    &sigrok_log, &interceptty_log, &jpnevulator_log, &dump_log,    &c_array_log, &hex_log};

const size_t log_format_count = COUNT(log_formats);

/* Spreadsheets save an empty row as its separators. */
static bool is_empty(const char *row)
{
    return *skip_blanks(row + strspn(row, " \t,;")) == '\0';
}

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
        bool counts = is_frame || (!is_empty(rows->text) && *skip_blanks(rows->text) != '#');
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

static bool read_rows(const struct log_format *format, struct log *log, struct input *input)
{
    log->rows = rows_open(input);
    log->rows->quiet = log->surveying;
    log->parsed.bytes = allocate(rows_capacity(input), 1);
    log->state = allocate(1, format->state_size);
    log->time = NO_TIME;
    log->line[0] = '\0';
    log->has_data = false;
    while (!log->stopped && rows_next(log->rows)) {
        const char *row = log->rows->text;
        log->parsed.length = 0;
        bool may_be_cut =
            log->surveying && input_available(input) == 0 && input->end == sizeof input->buffer;
        if (!may_be_cut &&
            (format->takes_every_row || (!is_empty(row) && *skip_blanks(row) != '#'))) {
            format->read_row(log, row);
        }
    }
    if (format->finish != NULL && !log->stopped && !stop_requested()) {
        format->finish(log);
    }
    free(log->state);
    free(log->parsed.bytes);
    log->problems = log->rows->problems;
    return rows_close(log->rows);
}

static void survey(const struct log_format *format, struct log *log, const struct input *input)
{
    struct input *head = input_copy_head(input);
    read_rows(format, log, head);
    free(head);
}

/* Whether the general reader does better with these rows than the format that they resemble. */
static bool is_misread(const struct log_format *format, const struct input *input)
{
    struct log log = {.surveying = true};
    const struct import_options *options = input->options;
    struct log_layout layout;
    survey(format, &log, input);
    log =
        (struct log){.surveying = true, .learned = log.learned, .sample = allocate(SAMPLE_SIZE, 1)};
    survey(format, &log, input);
    size_t framed = options->count_framed(options->judge, log.sample, log.sample_length);
    bool is_right = log.problems == 0 && !log.may_lose_bytes &&
                    50 * framed >= 49 * log.sample_length && framed > 0;
    free(log.sample);
    if (is_right || !layout_infer(input, &any_log, &layout) ||
        (layout.rule.spelling == SPELLED_FRAME && format != &hex_log)) {
        return false;
    }
    bool finds_as_much = layout.framed > 0 && layout.framed >= framed && layout.broken_rows == 0;
    bool finds_far_more =
        layout.framed > 2 * framed && ((log.problems > 0 ? 8 : 2) * layout.framed >= layout.bytes ||
                                       4 * log.sample_length < layout.bytes);
    if (log.problems == 0 && 4 * layout.bytes < log.sample_length - log.sample_length / 8) {
        return false; /* no spelling takes more than four characters for a byte */
    }
    if (format != &hex_log && format != &c_array_log && format != &dump_log) {
        return finds_far_more && log.problems == 0; /* only those three take almost any row */
    }
    bool takes_column = layout.rule.column != NO_COLUMN && layout.data_rows >= 3 &&
                        layout.bytes < log.sample_length;
    bool takes_python_quotes = layout.rule.spelling == SPELLED_STRING &&
                               layout.bytes + 2 * layout.data_rows <= log.sample_length;
    if (finds_far_more || (finds_as_much && (takes_column || takes_python_quotes ||
                                             (log.may_lose_bytes && layout.framed > framed)))) {
        return finds_as_much || log.problems > 0;
    }
    if (log.problems == 0) {
        return false;
    }
    bool is_mostly_refused =
        2 * log.problems >= layout.data_rows &&
        (framed == 0 ? layout.data_rows >= 3 && 2 * layout.data_rows > layout.rows
                     : (finds_as_much || layout.framed > framed) && log.problems > 1);
    bool has_headings = layout.time_place == IN_HEADING || layout.direction_place == IN_HEADING;
    bool refuses_only_prose = log.prose_rows > 1 && log.problems == log.prose_rows;
    bool recovers_frames = finds_as_much && layout.framed > framed && log.problems > 1;
    return is_mostly_refused || recovers_frames ||
           (finds_as_much && (has_headings || (format == &hex_log && refuses_only_prose)));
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

bool log_read(const struct log_format *format, struct input *input)
{
    struct log_layout layout;
    if (format->score == NULL && !layout_infer(input, format, &layout)) {
        return fail(
            "%s: no row at its start holds four bytes or more in a spelling that fieldtap knows",
            input->name);
    }
    if (format->score == NULL && layout.is_doubtful) {
        return fail("%s: its numbers could be hex or decimal, and no checksum tells which; say "
                    "--input-format any-hex or any-decimal",
                    input->name);
    }
    struct log log = {
        .surveying = true, .layout = &layout, .clock = {.order = input->options->date_order}};
    survey(format, &log, input);
    if (log.clock.order == DATES_UNKNOWN && log.clock.has_guessed) {
        message("%s: its dates could be day/month or month/day, and are read month first; "
                "--date-order dmy changes that",
                input->name);
    }
    log.surveying = log.stopped = false;
    log.clock =
        (struct log_clock){.order = log.clock.order, .has_fractions = log.clock.has_fractions};
    return read_rows(format, &log, input);
}

void log_set_line(struct log *log, const char *name, size_t length)
{
    struct text line = TEXT_ON(log->line);
    text_utf8(&line, (const uint8_t *)name, length);
}

static void deliver(struct log *log, struct chunk chunk)
{
    chunk.line = log->line;
    chunk.time = log->time;
    chunk.is_coarse = !log->clock.has_fractions;
    log->has_data = true;
    if (log->sample != NULL && chunk.length > 0) {
        size_t length = min_size(chunk.length, SAMPLE_SIZE - log->sample_length);
        memcpy(log->sample + log->sample_length, chunk.bytes, length);
        log->sample_length += length;
    }
    if (!log->surveying && !log->stopped && chunk.length + chunk.count > 0) {
        log->stopped = !input_deliver(log->rows->input, &chunk);
    }
}

void log_deliver(struct log *log)
{
    deliver(log, (struct chunk){.bytes = log->parsed.bytes, .length = log->parsed.length});
}

void log_deliver_byte(struct log *log, uint8_t byte, uint8_t marks)
{
    deliver(log, (struct chunk){.bytes = &byte, .marks = marks != 0 ? &marks : NULL, .length = 1});
}

void log_deliver_loss(struct log *log, size_t count)
{
    deliver(log, (struct chunk){.kind = CHUNK_DROPPED, .count = count});
}

bool log_take_time(struct log *log, const char **at)
{
    const char *start = *at;
    int64_t time;
    enum time_reading reading = log_time_read(&log->clock, at, &time);
    if (reading == TIME_INVALID) {
        rows_problem(log->rows, "'%.*s' is no valid time", (int)min_size(word_length(start), 40),
                     start);
    }
    log->time = reading == TIME_READ ? time : log->time;
    return reading != TIME_ABSENT;
}

static bool may_be_title(const char *row)
{
    size_t words = 0;
    size_t of_bytes = 0;
    row = skip_blanks(row);
    for (const char *at = row; *at != '\0'; at = skip_blanks(at + word_length(at))) {
        words++;
        of_bytes += is_hex_word(at, word_length(at));
    }
    return !is_digit(row[0]) && strpbrk(row, "\\<>") == NULL &&
           (2 * of_bytes < words || (words == 2 && of_bytes == 1 && !is_hex(row[0])));
}

static bool is_prose(const char *row)
{
    size_t words = 0;
    size_t of_bytes = 0;
    for (const char *at = skip_blanks(row); *at != '\0'; at = skip_blanks(at + word_length(at))) {
        bool is_of_bytes = is_hex_word(at, word_length(at));
        of_bytes += is_of_bytes;
        words += !is_of_bytes && isalpha((uint8_t)at[0]) && isalpha((uint8_t)at[1]);
    }
    return words >= 3 && of_bytes < 2 && strchr(row, '"') == NULL;
}

void log_refuse_row(struct log *log, const char *why)
{
    const char *row = log->rows->text;
    if (!log->has_data && log->rows->number <= MAX_TITLE_ROWS && may_be_title(row)) {
        log_note(log, "taken as a title: %.60s", row);
    } else {
        log->prose_rows += is_prose(row);
        rows_problem(log->rows, "%s", why);
    }
}

void log_note(const struct log *log, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (!log->surveying) {
        message_at(log->rows->input->name, (long)log->rows->number, format, arguments);
    }
    va_end(arguments);
}

const char *log_parse_pairs(struct log *log, const char *at)
{
    while (hex_length(at) == 2 && !isalnum((uint8_t)at[2])) {
        log->parsed.bytes[log->parsed.length++] = hex_pair(at);
        at += 2 + (at[2] == ' ');
    }
    return at;
}

const char *after_time(const char *at)
{
    struct log_clock clock = {0};
    int64_t time;
    return log_time_read(&clock, &at, &time) == TIME_READ ? skip_blanks(at) : NULL;
}
