#include "capture/logs/rows.h"

#include "core/message.h"
#include "platform/stop.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_PROBLEMS_PRINTED = 20, DOS_END_OF_FILE = 0x1A };

static bool is_text_byte(int byte)
{
    return byte >= ' ' || (byte >= '\t' && byte <= '\r') || byte == DOS_END_OF_FILE;
}

/* Logs are mostly ASCII, so in UTF-16 every other byte is mostly zero. */
static enum encoding encoding_of(const uint8_t *head, size_t length)
{
    size_t little = 0;
    size_t big = 0;
    for (size_t i = 0; i + 1 < length; i += 2) {
        little += head[i + 1] == 0 && head[i] < 0x80 && is_text_byte(head[i]);
        big += head[i] == 0 && head[i + 1] < 0x80 && is_text_byte(head[i + 1]);
    }
    size_t enough = length / 4 + 1;
    return little >= enough ? ENCODING_UTF16_LITTLE
           : big >= enough  ? ENCODING_UTF16_BIG
                            : ENCODING_BYTES;
}

bool rows_are_text(const struct input *input)
{
    const uint8_t *head = input->buffer + input->at;
    size_t length = input_available(input);
    if (encoding_of(head, length) != ENCODING_BYTES) {
        return true;
    }
    /* A stray control character is a bad row, to be reported, and does not make a log raw. */
    size_t controls = 0;
    for (size_t i = 0; i < length; i++) {
        bool is_colour = head[i] == '\033' && i + 1 < length && head[i + 1] == '[';
        controls += !is_text_byte(head[i]) && !is_colour;
    }
    return controls * 50 <= length;
}

size_t rows_capacity(const struct input *input)
{
    /* Two bytes of UTF-16 can become three of UTF-8. */
    return (input->ended ? 2 * input_available(input) : MAX_ROW_LENGTH) + 4;
}

struct rows *rows_open(struct input *input)
{
    struct rows *rows = allocate(1, sizeof *rows + rows_capacity(input));
    rows->input = input;
    rows->encoding = encoding_of(input->buffer + input->at, input_available(input));
    return rows;
}

static int next_unit(struct rows *rows)
{
    int first = input_byte(rows->input);
    if (rows->encoding == ENCODING_BYTES || first < 0) {
        return first;
    }
    int second = input_byte(rows->input);
    if (second < 0) {
        return first;
    }
    return rows->encoding == ENCODING_UTF16_LITTLE ? second << 8 | first : first << 8 | second;
}

static void add_unit(struct rows *rows, int unit)
{
    char *at = rows->text + rows->length;
    if (rows->encoding == ENCODING_BYTES || unit < 0x80) {
        *at++ = (char)(unit == 0 ? 0x7F : unit); /* a NUL would hide the rest of the row */
    } else {
        if (unit >= 0x800) {
            *at++ = (char)(0xE0 | unit >> 12);
        }
        *at++ = (char)(unit >= 0x800 ? 0x80 | (unit >> 6 & 0x3F) : 0xC0 | unit >> 6);
        *at++ = (char)(0x80 | (unit & 0x3F));
    }
    rows->length = (size_t)(at - rows->text);
}

/*
 * A terminal leaves colour codes in what is copied from it, and a web page leaves no-break spaces.
 */
static void clean_pasted(struct rows *rows)
{
    char *to = rows->text;
    for (const char *at = rows->text; *at != '\0'; at++) {
        size_t code = at[0] == '\033' && at[1] == '[' ? 2 + strspn(at + 2, "0123456789;") : 0;
        bool is_space = strncmp(at, "\xC2\xA0", 2) == 0;
        if (code > 0 && at[code] == 'm') {
            at += code;
        } else {
            *to++ = (char)(is_space ? ' ' : *at);
            at += is_space;
        }
    }
    *to = '\0';
    rows->length = (size_t)(to - rows->text);
}

bool rows_next(struct rows *rows)
{
    int unit = next_unit(rows);
    rows->ending_before = rows->after_cr && unit != '\n' ? '\r' : '\n';
    if (unit == '\n' && rows->after_cr) {
        unit = next_unit(rows);
    }
    if (unit < 0) {
        return false;
    }
    rows->number++;
    rows->length = 0;
    for (; unit >= 0 && unit != '\n' && unit != '\r'; unit = next_unit(rows)) {
        if (rows->length >= MAX_ROW_LENGTH) {
            rows_problem(rows, "the row is longer than %d bytes; break it into rows",
                         MAX_ROW_LENGTH);
            while (unit >= 0 && unit != '\n' && unit != '\r') {
                unit = next_unit(rows);
            }
            rows->length = 0;
            break;
        }
        if (unit != DOS_END_OF_FILE) {
            add_unit(rows, unit);
        }
        /* Files that were joined have a byte order mark at the start of each. */
        if (rows->length == 3 && memcmp(rows->text, "\xEF\xBB\xBF", 3) == 0) {
            rows->length = 0;
        }
    }
    if (unit < 0 && stop_requested()) {
        return false; /* the stop has cut this row */
    }
    rows->after_cr = unit == '\r';
    rows->text[rows->length] = '\0';
    if (strpbrk(rows->text, "\033\xC2") != NULL) {
        clean_pasted(rows);
    }
    return true;
}

void rows_problem(struct rows *rows, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (++rows->problems <= MAX_PROBLEMS_PRINTED && !rows->quiet) {
        message_at(rows->input->name, (long)rows->number, format, arguments);
    }
    va_end(arguments);
}

bool rows_close(struct rows *rows)
{
    size_t problems = rows->problems;
    if (problems > MAX_PROBLEMS_PRINTED && !rows->quiet) {
        message("%s: %zu more rows could not be read; if it is not a log, use --input-format raw",
                rows->input->name, problems - MAX_PROBLEMS_PRINTED);
    }
    free(rows);
    return problems == 0;
}

static size_t blank_length(const char *at)
{
    if (*at == ' ' || *at == '\t' || *at == '\f' || *at == '\v') {
        return 1;
    }
    return strncmp(at, "\xE3\x80\x80", 3) == 0 ? 3 : 0; /* ideographic space */
}

const char *skip_blanks(const char *at)
{
    for (size_t length; (length = blank_length(at)) > 0;) {
        at += length;
    }
    return at;
}

size_t word_length(const char *at)
{
    size_t length = 0;
    while (at[length] != '\0' && blank_length(at + length) == 0) {
        length++;
    }
    return length;
}
