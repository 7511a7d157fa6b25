/*
 * Saleae Logic's two exports of Async Serial, one byte a row:
 *
 *     Time [s],Value,Parity Error,Framing Error
 *     name,type,start_time,duration,"data","error"
 */
#include "capture/logs/log.h"
#include "core/number.h"

#include <math.h>
#include <stdlib.h>
#include <strings.h>

enum { MAX_CELLS = 12, CELL_SIZE = 64, IS_DECIMAL = 1 };
enum column { NAME, TIME, VALUE, PARITY, FRAMING, ERROR, COLUMNS };

static const char *const headings[COLUMNS][3] = {
    [NAME] = {"name"},
    [TIME] = {"Time [s]", "start_time", "start time"},
    [VALUE] = {"Value", "data", "Decoded Protocol Result"},
    [PARITY] = {"Parity Error"},
    [FRAMING] = {"Framing Error"},
    [ERROR] = {"error"}};

struct table {
    char separator; /* 0 until the heading */
    size_t places[COLUMNS];
    bool in_quotes, has_shift;
    double shift;
    size_t count;
    char cells[MAX_CELLS + 1][CELL_SIZE]; /* the last stays empty, for a column that is absent */
};

static unsigned score(const char *row)
{
    bool has_start = strcasestr(row, "start_time") != NULL ||
                     (strcasestr(row, "start time") != NULL && strcasestr(row, "type") != NULL &&
                      strcasestr(row, "duration") != NULL);
    bool is_heading =
        strcasestr(row, "Time [s]") != NULL || (has_start && strcasestr(row, "data") != NULL);
    return is_heading ? ROW_SIGNATURE : ROW_NO_MATCH;
}

static void add_character(struct table *table, char character)
{
    char *cell = table->cells[min_size(table->count, MAX_CELLS - 1)];
    size_t length = strlen(cell);
    cell[min_size(length, CELL_SIZE - 2)] = character;
}

/* A lone space is a value. */
static void trim(char *cell)
{
    size_t start = strspn(cell, " ");
    size_t end = strlen(cell);
    while (start < end && cell[end - 1] == ' ') {
        end--;
    }
    if (start < end) {
        memmove(cell, cell + start, end - start);
        cell[end - start] = '\0';
    }
}

/* A quoted value can be a line ending, and then the row goes on in the next. */
static void split(struct table *table, const struct rows *rows)
{
    if (table->in_quotes) {
        add_character(table, rows->ending_before);
    } else {
        memset(table->cells, 0, sizeof table->cells);
        table->count = 0;
    }
    for (const char *at = rows->text; *at != '\0'; at++) {
        /* The analyzer's own export has no name column, and writes the character " bare. */
        bool is_bare = table->places[NAME] == MAX_CELLS && at[1] == table->separator;
        if (*at == '"' && table->in_quotes && at[1] == '"') {
            add_character(table, *at++);
        } else if (*at == '"' && (table->in_quotes || !is_bare)) {
            table->in_quotes = !table->in_quotes;
        } else if (*at == table->separator && !table->in_quotes) {
            table->count++;
        } else {
            add_character(table, *at);
        }
    }
    for (size_t i = 0; i < MAX_CELLS && !table->in_quotes; i++) {
        trim(table->cells[i]);
    }
}

static void read_heading(struct table *table, const struct rows *rows)
{
    table->separator = strchr(rows->text, ';') != NULL    ? ';'
                       : strchr(rows->text, '\t') != NULL ? '\t'
                                                          : ',';
    split(table, rows);
    for (size_t column = 0; column < COLUMNS; column++) {
        table->places[column] = MAX_CELLS;
        for (size_t i = 0; i <= table->count && i < MAX_CELLS; i++) {
            const char *cell = skip_blanks(table->cells[i]);
            for (size_t j = 0; j < COUNT(headings[column]) && headings[column][j] != NULL; j++) {
                bool is_it = strcasecmp(cell, headings[column][j]) == 0;
                table->places[column] = is_it ? i : table->places[column];
            }
        }
    }
}

/* UINT32_MAX unless all of it is digits. */
static uint32_t number_of(const char *digits, size_t length, unsigned base)
{
    uint32_t number;
    return digits_parse((const uint8_t *)digits, length, base, &number) ? number : UINT32_MAX;
}

/* The export uses the radix that was selected for display. */
static int byte_of(struct log *log, const char *value)
{
    static const struct {
        const char *text;
        int byte;
    } names[] = {{"COMMA", ','}, {"' '", ' '},  {"\\0", 0},
                 {"\\r", '\r'},  {"\\n", '\n'}, {"\\t", '\t'}};
    size_t length = strlen(value);
    const char *hex = strstr(value, "0x") != NULL ? strstr(value, "0x") : strstr(value, "\\x");
    uint32_t byte = UINT32_MAX;
    for (size_t i = 0; i < COUNT(names); i++) {
        byte = strcmp(value, names[i].text) == 0 ? (uint32_t)names[i].byte : byte;
    }
    if (hex != NULL) {
        byte = number_of(hex + 2, strcspn(hex + 2, ")'\" "), 16);
    } else if (starts_with(value, "0b") && length > 2 && strspn(value + 2, "01") == length - 2) {
        byte = (uint32_t)min_size(strtoul(value + 2, NULL, 2), 256);
    } else if (value[0] == '\'' && length > 2 && is_digit(value[1])) {
        byte = number_of(value + 1, length - 2, 10);
    } else if (is_digit(value[0]) && (length > 1 || log->learned == IS_DECIMAL)) {
        byte = number_of(value, length, 10);
        log->learned |= byte != UINT32_MAX && log->surveying ? IS_DECIMAL : 0;
    } else if (length == 1) {
        byte = (uint8_t)value[0];
    }
    return byte <= 0xFF ? (int)byte : -1;
}

static bool take_time(struct log *log, struct table *table, char *cell)
{
    const char *at = cell;
    char *end;
    if (strchr(cell, ':') != NULL) {
        return log_take_time(log, &at);
    }
    cell[strcspn(cell, ",")] = strchr(cell, ',') != NULL ? '.' : '\0';
    double seconds = strtod(cell, &end);
    if (end == cell || *skip_blanks(end) != '\0' || !(fabs(seconds) < 1e9)) {
        return false;
    }
    if (!table->has_shift && seconds < 0) {
        table->shift = 3600 * ceil(-seconds / 3600);
        log_note(log, "the times begin before the trigger, so %.0f s is added to each",
                 table->shift);
    }
    table->has_shift = log->clock.has_fractions = true;
    log->time = llrint(fmax(seconds + table->shift, 0) * SECOND);
    return true;
}

static void read_row(struct log *log, const char *row)
{
    struct table *table = log->state;
    if (!table->in_quotes && (*skip_blanks(row + strspn(row, " \t,;")) == '\0' || row[0] == '#')) {
        return;
    }
    if (!table->in_quotes && score(row) != ROW_NO_MATCH) {
        read_heading(table, log->rows);
        return;
    }
    if (table->separator == 0) {
        log_refuse_row(log, "Saleae's heading row should come first");
        return;
    }
    bool was_open = table->in_quotes;
    split(table, log->rows);
    if (table->in_quotes && !was_open) {
        return;
    }
    int byte = table->in_quotes ? -1 : byte_of(log, table->cells[table->places[VALUE]]);
    table->in_quotes = false;
    if (byte < 0 || !take_time(log, table, table->cells[table->places[TIME]])) {
        rows_problem(log->rows, "the row has no time and byte; export the Async Serial analyzer "
                                "with the radix set to hexadecimal");
        return;
    }
    const char *error = table->cells[table->places[ERROR]];
    bool parity = *skip_blanks(table->cells[table->places[PARITY]]) != '\0' ||
                  strcasestr(error, "parity") != NULL;
    bool framing = *skip_blanks(table->cells[table->places[FRAMING]]) != '\0' ||
                   strcasestr(error, "fram") != NULL;
    log_set_line(log, table->cells[table->places[NAME]], strlen(table->cells[table->places[NAME]]));
    log_deliver_byte(log, (uint8_t)byte,
                     (uint8_t)((parity ? MARK_PARITY : 0) | (framing ? MARK_FRAMING : 0)));
}

static void finish(struct log *log)
{
    if (((const struct table *)log->state)->separator == 0) {
        rows_problem(log->rows, "Saleae's heading row is missing");
    }
    if (((const struct table *)log->state)->in_quotes) {
        rows_problem(log->rows, "the file ends inside a quoted value");
    }
}

const struct log_format saleae_log = {.name = "saleae",
                                      .state_size = sizeof(struct table),
                                      .score = score,
                                      .read_row = read_row,
                                      .finish = finish,
                                      .takes_every_row = true};
