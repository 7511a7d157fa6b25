#include "capture/logs/log.h"

#include "core/message.h"
#include "core/stop.h"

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

static struct input *copy_head(const struct input *input)
{
    struct input *head = allocate(1, sizeof *head);
    *head = *input;
    head->ended = true;
    return head;
}

const struct log_format *log_recognise(const struct input *input)
{
    if (!rows_are_text(input)) {
        return NULL;
    }
    struct input *head = copy_head(input);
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
    return rows_close(log->rows);
}

bool log_read(const struct log_format *format, struct input *input)
{
    struct log log = {.surveying = true,
                      .clock = {.order = input->options->date_order},
                      .parsed = {.bytes = allocate(MAX_ROW_LENGTH + 4, 1)}};
    struct input *head = copy_head(input);
    read_rows(format, &log, head);
    free(head);
    if (log.clock.order == DATES_UNKNOWN && log.clock.has_guessed) {
        message("%s: its dates could be day/month or month/day, and are read month first; "
                "--date-order dmy changes that",
                input->name);
    }
    log.surveying = log.stopped = false;
    log.clock =
        (struct log_clock){.order = log.clock.order, .has_fractions = log.clock.has_fractions};
    bool read = read_rows(format, &log, input);
    free(log.parsed.bytes);
    return read;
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

void log_refuse_row(struct log *log, const char *why)
{
    const char *row = log->rows->text;
    if (!log->has_data && log->rows->number <= MAX_TITLE_ROWS && may_be_title(row)) {
        log_note(log, "taken as a title: %.60s", row);
    } else {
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
