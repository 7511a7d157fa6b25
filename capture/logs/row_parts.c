#include "capture/logs/row_parts.h"

#include "core/number.h"

#include <strings.h>

enum { MAX_SEPARATOR = 4, BLANKED = 1 /* stands where a time was, and joins no run */ };

enum { NEGATIVE = '_' }; /* for the minus of a signed byte, as Java prints it */

struct word {
    const char *start;
    size_t length;
};

/* Words that are bytes, with the same separator between them all. */
struct run {
    const char *start, *end;
    size_t count;
    struct word before;
    uint32_t separator;
};

static bool is_letter(char character)
{
    return (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
}

static bool is_in_word(char character)
{
    return is_digit(character) || is_letter(character) || character == '_';
}

static struct word next_word(const char *at)
{
    while (*at != '\0' && !is_in_word(*at)) {
        at++;
    }
    size_t length = 0;
    while (is_in_word(at[length])) {
        length++;
    }
    return (struct word){at, length};
}

static void remove_colours(char *row)
{
    char *to = strchr(row, '\033');
    for (const char *from = to; from != NULL; *to++ = *from++) {
        while (from[0] == '\033' && from[1] == '[') {
            from += 2 + strspn(from + 2, "0123456789;");
            from += *from != '\0';
        }
        if (*from == '\0') {
            *to = '\0';
            return;
        }
    }
}

/* 07:03:00:10 and 07.03.00 are bytes, and so is 10,20,30. */
static bool may_be_time(const char *row, const char *at)
{
    size_t digits = strspn(at, "0123456789");
    char mark = at[digits];
    if (digits == 0 || mark == '\0' || strchr(":-/.,", mark) == NULL || !is_digit(at[digits + 1]) ||
        (at - row >= 2 && at[-1] == mark && is_hex(at[-2]) && mark != ',')) {
        return false;
    }
    size_t second = strspn(at + digits + 1, "0123456789");
    const char *rest = at + digits + 1 + second;
    if (*rest != mark) {
        return (mark == '.' ||
                (mark == ',' && (*rest == ' ' || *rest == ';' || *rest == ']' || *rest == '\t'))) &&
               second >= 3 && !is_letter(*rest);
    }
    size_t third = strspn(rest + 1, "0123456789");
    bool is_date = digits == 4 || third == 4;
    return mark == ':' ? third == 2 && (rest[3] != ':' || strspn(rest + 4, "0123456789") == 3)
                       : is_date && mark != ',';
}

/* Every time is blanked, and the first one counts. */
static int64_t take_times(char *row, struct log_clock *clock)
{
    int64_t first = NO_TIME;
    for (struct word word = next_word(row); word.length > 0;
         word = next_word(word.start + word.length)) {
        const char *end = word.start;
        struct log_clock spare = *clock;
        int64_t time;
        if (may_be_time(row, word.start) &&
            log_time_read(first == NO_TIME ? clock : &spare, &end, &time) == TIME_READ) {
            first = first == NO_TIME ? time : first;
            word.length = (size_t)(end - word.start);
            memset(row + (word.start - row), BLANKED, word.length);
        }
    }
    return first;
}

/* The length of a PLC's 16# or Basic's &H before a hex word, or 0. */
static size_t radix_length(const char *at)
{
    size_t length = starts_with(at, "16#") ? 3 : at[0] == '&' && (at[1] | 0x20) == 'h' ? 2 : 0;
    size_t digits = length > 0 ? hex_length(at + length) : 0;
    return digits > 0 && at[length + digits] != '#' ? length : 0;
}

/* Makes a sign or a radix part of its number's word: NEGATIVE for a minus, and 0x for a radix. */
static void join_prefixes(char *row, enum spelling spelling)
{
    const char *marks = spelling == SPELLED_DECIMAL ? "-" : "#&";
    for (char *mark = strpbrk(row, marks); mark != NULL; mark = strpbrk(mark + 1, marks)) {
        char *start = *mark == '#' && mark - row >= 2 ? mark - 2 : mark;
        if (start > row && strchr(" \t,;[({", start[-1]) == NULL) {
            continue;
        }
        size_t length = radix_length(start);
        if (length > 0) {
            memcpy(start, &" 0x"[3 - length], length);
        } else if (mark[0] == '-' && is_digit(mark[1]) && mark[1] != '0') {
            *mark = NEGATIVE;
        }
    }
}

static long decimal_of(struct word word)
{
    uint32_t number;
    return digits_parse((const uint8_t *)word.start, word.length, 10, &number) ? (long)number : -1;
}

/* The byte that a word spells, or -1. */
static int byte_of(struct word word, enum spelling spelling)
{
    if (spelling == SPELLED_DECIMAL && word.start[0] == NEGATIVE) {
        long number = decimal_of((struct word){word.start + 1, word.length - 1});
        return number >= 1 && number <= 128 ? 256 - (int)number : -1;
    }
    if (spelling == SPELLED_DECIMAL) {
        long number = word.length <= 3 ? decimal_of(word) : -1;
        return number <= UINT8_MAX ? (int)number : -1;
    }
    const char *at = word.start;
    size_t prefix = word.length > 2 && at[0] == '0' && (at[1] | 0x20) == 'x' ? 2
                    : word.length == 3 && at[0] == 'x'                       ? 1
                                                                             : 0;
    size_t digits =
        word.length - prefix - (prefix == 0 && word.length == 3 && (at[2] | 0x20) == 'h');
    at += prefix;
    if (digits == 2 && is_hex(at[0]) && is_hex(at[1])) {
        return hex_pair(at);
    }
    return digits == 1 && is_hex(at[0]) && (prefix > 0 || spelling == SPELLED_SHORT_HEX)
               ? hex_value(at[0])
               : -1;
}

/* Without blanks, which pad short numbers and group long rows. */
static uint32_t separator_between(const char *from, const char *to)
{
    uint32_t separator = 0;
    size_t count = 0;
    for (; from < to; from++) {
        if (*from == BLANKED || count > MAX_SEPARATOR) {
            return UINT32_MAX;
        }
        bool is_blank = *from == ' ' || *from == '\t';
        separator = is_blank ? separator : separator << 8 | (uint8_t)*from;
        count += !is_blank;
    }
    return separator;
}

static struct run longest_run(const char *row, enum spelling spelling, bool *is_broken)
{
    struct run best = {.start = row, .end = row};
    struct run run = {0};
    struct word last = {row, 0};
    uint32_t separator = 0;
    size_t before_gap = 0; /* the length of a run that a single short word has ended */
    for (struct word word = next_word(row); word.length > 0;
         last = word, word = next_word(word.start + word.length)) {
        uint32_t between = separator_between(last.start + last.length, word.start);
        bool goes_on =
            run.count > 0 && between != UINT32_MAX && (run.count == 1 || between == separator);
        if (byte_of(word, spelling) < 0) {
            before_gap =
                goes_on && word.length <= 3 && (is_hex(word.start[0]) || is_hex(word.start[1]))
                    ? run.count
                    : 0;
            run.count = 0;
            continue;
        }
        if (goes_on) {
            run.count++;
        } else if (run.count == 2 && between != UINT32_MAX) {
            /* The first was a number before the bytes. */
            run = (struct run){.start = last.start, .count = 2, .before = next_word(run.start)};
        } else {
            *is_broken = *is_broken || (before_gap >= 2 && between == separator);
            run = (struct run){.start = word.start, .count = 1, .before = last};
        }
        before_gap = 0;
        separator = run.count > 1 ? between : separator;
        run.end = word.start + word.length;
        run.separator = separator;
        best = run.count >= best.count ? run : best;
    }
    return best;
}

static void drop_first(struct run *run)
{
    run->before = next_word(run->start);
    run->start = next_word(run->before.start + run->before.length).start;
    run->count--;
}

static bool is_count(struct word word, size_t count)
{
    return decimal_of(word) == (long)count ||
           (word.length == 2 && byte_of(word, SPELLED_HEX) == (int)count);
}

static void take_column(struct run *run, enum column column, struct row_parts *parts)
{
    struct run rest = *run;
    if (column == LENGTH_BEFORE) {
        /* A counter may stand before the length. */
        for (size_t dropped = 0;
             dropped < 2 && rest.count > 1 && !is_count(rest.before, rest.count); dropped++) {
            drop_first(&rest);
        }
        parts->has_column = is_count(rest.before, rest.count);
    } else if (column == COUNTER_BEFORE) {
        if (decimal_of(rest.before) < 0 && rest.count > 1) {
            drop_first(&rest);
        }
        parts->counter = decimal_of(rest.before);
        parts->has_column = parts->counter >= 0;
    } else if (column == LENGTH_AFTER) {
        const char *last = rest.end;
        while (last > rest.start && is_in_word(last[-1])) {
            last--;
        }
        bool is_inside = is_count(next_word(last), rest.count - 1);
        parts->has_column = is_inside || is_count(next_word(rest.end), rest.count);
        rest.count -= is_inside;
    }
    *run = parts->has_column ? rest : *run;
}

static struct run read_run(const char *row, enum spelling spelling, enum column column,
                           uint8_t *bytes, struct row_parts *parts)
{
    struct run run = longest_run(row, spelling, &parts->is_broken);
    if (run.count > 0) {
        take_column(&run, column, parts);
    }
    for (const char *at = run.start; parts->length < run.count;) {
        struct word word = next_word(at);
        bytes[parts->length++] = (uint8_t)byte_of(word, spelling);
        at = word.start + word.length;
    }
    return run;
}

static struct run read_unbroken(const char *row, uint8_t *bytes, struct row_parts *parts)
{
    struct run run = {.start = row};
    for (struct word word = next_word(row); word.length > 0;
         word = next_word(word.start + word.length)) {
        size_t prefix = word.start[0] == '0' && (word.start[1] | 0x20) == 'x' ? 2 : 0;
        size_t digits = word.length - min_size(prefix, word.length);
        if (digits % 2 == 0 && digits / 2 >= run.count &&
            hex_length(word.start + prefix) == digits) {
            run = (struct run){word.start + prefix, word.start + word.length, digits / 2, word, 0};
        }
    }
    for (; parts->length < run.count; parts->length++) {
        bytes[parts->length] = hex_pair(run.start + 2 * parts->length);
    }
    return run;
}

/* As Python and JSON write them. Returns the escape's length. */
static size_t read_escape(const char *at, uint8_t *byte)
{
    static const char letters[] = "rntbfav0";
    static const uint8_t meanings[] = {'\r', '\n', '\t', '\b', '\f', '\a', '\v', 0};
    size_t digits = at[1] == 'x' ? 2 : at[1] == 'u' && at[2] == '0' && at[3] == '0' ? 4 : 0;
    if (digits > 0 && hex_length(at + 2) >= digits) {
        *byte = hex_pair(at + digits);
        return 2 + digits;
    }
    if (strspn(at + 1, "01234567") >= 3) {
        *byte = (uint8_t)((at[1] & 7) << 6 | (at[2] & 7) << 3 | (at[3] & 7));
        return 4;
    }
    const char *letter = strchr(letters, at[1]);
    *byte = letter != NULL ? meanings[letter - letters] : (uint8_t)at[1];
    return 2;
}

/* The first string that has a b before it, or else the longest that holds an escape. */
static struct run read_string(const char *row, uint8_t *bytes, struct row_parts *parts)
{
    struct run run = {0};
    for (const char *quote = strpbrk(row, "'\""); quote != NULL;
         quote = strpbrk(quote + 1, "'\"")) {
        bool is_of_bytes =
            quote > row && quote[-1] == 'b' && (quote == row + 1 || !is_in_word(quote[-2]));
        const char *end = quote + 1;
        bool has_escape = false;
        for (; *end != '\0' && *end != *quote; end += 1 + (end[0] == '\\' && end[1] != '\0')) {
            has_escape = has_escape || *end == '\\';
        }
        const char *inner = strstr(quote, "b'");
        if (*end == '\0' || (!is_of_bytes && inner != NULL && inner < end)) {
            continue;
        }
        if (is_of_bytes || (has_escape && (size_t)(end - quote) > run.count)) {
            run = (struct run){quote + 1, end, (size_t)(end - quote), {quote, 0}, 0};
        }
        if (is_of_bytes) {
            break;
        }
        quote = end;
    }
    for (const char *at = run.start; run.count > 0 && at < run.end; parts->length++) {
        bytes[parts->length] = (uint8_t)*at;
        at += *at == '\\' ? read_escape(at, &bytes[parts->length]) : 1;
    }
    return run;
}

static enum direction direction_of(struct word word)
{
    static const char *const names[][14] = {
        [SENT] = {"tx", "txd", "send", "sent", "sending", "out", "write", "wrote", "request", "req",
                  "query", "master", "host"},
        [RECEIVED] = {"rx", "rxd", "recv", "received", "receive", "rcv", "in", "read", "response",
                      "resp", "reply", "slave", "answer"}};
    for (enum direction direction = SENT; direction <= RECEIVED; direction++) {
        for (const char *const *name = names[direction]; *name != NULL; name++) {
            if ((word.start[0] | 0x20) == (*name)[0] && strlen(*name) == word.length &&
                strncasecmp(word.start, *name, word.length) == 0) {
                return direction;
            }
        }
    }
    return UNDIRECTED;
}

static bool is_month(struct word word)
{
    static const char months[] = "JanFebMarAprMayJunJulAugSepOctNovDec";
    const char *found = word.length == 3 ? memmem(months, sizeof months, word.start, 3) : NULL;
    return found != NULL && (found - months) % 3 == 0;
}

static void read_label(const char *row, const struct run *run, struct row_parts *parts)
{
    struct text label = TEXT_ON(parts->label);
    for (const char *at = row; at < run->start;) {
        struct word word = is_in_word(*at) ? next_word(at) : (struct word){at, 1};
        bool is_mark = *at == '<' || *at == '>' || (uint8_t)*at >= 0x80 ||
                       (*at == '-' && (at[1] == '>' || (at > row && at[-1] == '<')));
        bool is_name = is_letter(*at) && strcspn(at, "0123456789") >= word.length &&
                       !is_month(word) && at + word.length < run->start &&
                       (word.length > 1 || *at != 'b');
        if (is_mark || is_name) {
            text_add(&label, label.length > 0 && (is_name || at[-1] == ' ') ? " " : "");
            text_append(&label, at, word.length);
        }
        parts->has_arrow = parts->has_arrow || *at == '<' || *at == '>';
        parts->direction =
            is_name && direction_of(word) != UNDIRECTED ? direction_of(word) : parts->direction;
        at += word.length;
    }
    struct word after = next_word(run->end);
    parts->has_words_after = after.length > 0;
    if (parts->direction == UNDIRECTED && after.length > 0 && direction_of(after) != UNDIRECTED) {
        parts->direction = direction_of(after);
        text_add(&label, label.length > 0 ? " " : "");
        text_append(&label, after.start, after.length);
    }
}

void row_split(char *row, enum spelling spelling, enum column column, struct log_clock *clock,
               uint8_t *bytes, struct row_parts *parts)
{
    *parts = (struct row_parts){0};
    remove_colours(row);
    /* What is inside a string is never a time. */
    char *string = spelling == SPELLED_STRING ? strstr(row, "b'") : NULL;
    if (string != NULL) {
        *string = '\0';
    }
    parts->time = take_times(row, clock);
    if (string != NULL) {
        *string = 'b';
    }
    if (spelling != SPELLED_STRING) {
        join_prefixes(row, spelling);
    }
    struct run run = spelling == SPELLED_STRING     ? read_string(row, bytes, parts)
                     : spelling == SPELLED_UNBROKEN ? read_unbroken(row, bytes, parts)
                                                    : read_run(row, spelling, column, bytes, parts);
    if (parts->length > 0 && run.end != NULL) {
        parts->style = (struct row_style){
            run.separator, run.start > row && run.start[-1] > ' ' ? run.start[-1] : ' '};
        read_label(row, &run, parts);
    }
}
