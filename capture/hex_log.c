/*
 * The hex log. One read a row:  [time]  [line name]  hex bytes or "quoted text"  [# comment]
 */
#include "capture/import.h"
#include "capture/log_time.h"
#include "capture/rows.h"
#include "capture/spelling.h"
#include "core/message.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

struct row_start {
    enum time_reading time_reading;
    int64_t time;
    const char *name;
    size_t name_length;
    const char *data;
};

/* A mistyped byte such as 0G must not pass for a name, so only a lone digit may start one. */
static bool is_line_name(const char *word, size_t length)
{
    bool opens_well = isalpha((uint8_t)word[0]) || (uint8_t)word[0] >= 0x80 ||
                      (word[0] != '\0' && strchr("<>/[-", word[0]) != NULL) ||
                      (length == 1 && is_digit(word[0]));
    return opens_well && !is_hex_word(word, length) && memchr(word, '"', length) == NULL;
}

static struct row_start read_row_start(struct log_clock *clock, const char *row)
{
    struct row_start start = {.time = NO_TIME, .data = skip_blanks(row)};
    start.time_reading = log_time_read(clock, &start.data, &start.time);
    if (start.time_reading == TIME_READ && word_length(start.data) > 0) {
        start.time_reading = TIME_INVALID;
    }
    start.name = start.data = skip_blanks(start.data);
    size_t length = word_length(start.name);
    if (is_line_name(start.name, length)) {
        start.name_length = length;
        start.data = skip_blanks(start.name + length);
    }
    return start;
}

static bool is_comment_or_empty(const char *row)
{
    row = skip_blanks(row);
    return row[0] == '\0' || row[0] == '#';
}

/* A raw ADAM capture is text too, and its `#01` is no comment. */
static bool may_be_ascii_frame(const char *row)
{
    return row[0] != '\0' && strchr("$#%@~!>?", row[0]) != NULL &&
           word_length(row) == strlen(row) &&
           (row[0] != '#' || row[1] == '*' || (is_hex(row[1]) && is_hex(row[2])));
}

static bool recognise(const struct input *input)
{
    if (!rows_are_text(input)) {
        return false;
    }
    struct input *head = allocate(1, sizeof *head);
    *head = *input;
    head->ended = true;
    struct rows *rows = rows_open(head);
    rows->quiet = true;
    struct log_clock clock = {0};
    size_t data_rows = 0;
    size_t other_rows = 0;
    while (rows_next(rows)) {
        if (may_be_ascii_frame(rows->text)) {
            other_rows++;
        } else if (!is_comment_or_empty(rows->text)) {
            struct row_start start = read_row_start(&clock, rows->text);
            bool has_data =
                start.data[0] == '"' || is_hex_word(start.data, word_length(start.data));
            bool timed = start.time_reading != TIME_ABSENT && strpbrk(rows->text, " \t") != NULL;
            *(has_data || timed ? &data_rows : &other_rows) += 1;
        }
    }
    rows_close(rows);
    free(head);
    return 4 * data_rows >= other_rows;
}

/* False once no more is wanted. */
static bool read_row(struct rows *rows, struct log_clock *clock, uint8_t *bytes)
{
    struct row_start start = read_row_start(clock, rows->text);
    struct spelled spelled = {.bytes = bytes};
    if (start.time_reading == TIME_INVALID) {
        const char *time = skip_blanks(rows->text);
        rows_problem(rows,
                     "'%.*s' is no valid time; write 2026-03-01T13:25:01.090Z, 13:25:01.090 or "
                     "0.250, then a space",
                     (int)smaller(word_length(time), 40), time);
    } else if (!spell_bytes(start.data, &spelled)) {
        rows_problem(rows, "%s", spelled.problem);
    } else if (spelled.length == 0 && start.data[0] != '"') {
        rows_problem(rows, "the row has no bytes; start it with # if it is a comment");
    } else {
        char name[LINE_NAME_SIZE];
        struct text line = TEXT_ON(name);
        text_utf8(&line, (const uint8_t *)start.name, start.name_length);
        struct chunk chunk = {
            .line = name, .time = start.time, .bytes = bytes, .length = spelled.length};
        return input_deliver(rows->input, &chunk);
    }
    return true;
}

static bool read_log(struct input *input)
{
    struct rows *rows = rows_open(input);
    struct log_clock clock = {0};
    uint8_t *bytes = allocate(sizeof rows->text, 1);
    while (rows_next(rows) && (is_comment_or_empty(rows->text) || read_row(rows, &clock, bytes))) {
    }
    free(bytes);
    return rows_close(rows);
}

const struct input_format hex_log_input = {"hex", recognise, read_log};
