#include "output/summary.h"

#include <inttypes.h>

enum { PAGE_WIDTH = 100, ADVICE_INDENT = 11, VALUES_SHOWN = 4, COLUMNS = 7 };

void text_latencies(struct text *text, const struct listed_device *device)
{
    const int64_t times[] = {device->median, device->percentile_95, device->longest};
    for (size_t i = 0; i < COUNT(times) && device->timed > 0; i++) {
        text_add(text, i > 0 ? " / " : "");
        text_milliseconds(text, times[i]);
    }
}

void text_last_values(struct text *text, const struct listed_device *device, size_t most)
{
    size_t start = text->length;
    for (size_t i = 0; i < device->value_count; i++) {
        size_t rank = 0;
        for (size_t j = 0; j < device->value_count; j++) {
            rank += device->values[j].count + (j < i) > device->values[i].count;
        }
        if (rank < most) {
            text_item(text, start, ", ", device->values[i].label);
            text_add(text, " = ");
            text_last_value(text, &device->values[i]);
        }
    }
    text_add(text, device->value_count > most ? ", ..." : "");
}

bool device_is_listed(const struct listed_device *device)
{
    return device->replies + device->published + device->errors > 0;
}

bool problem_is_first_of_code(const struct diagnosis *diagnosis, const struct problem *problem)
{
    const struct problem *first = diagnosis->problems;
    while (first->code != problem->code) {
        first++;
    }
    return first == problem;
}

static void put_advice(struct sink *sink, const char *heading, const char *advice)
{
    size_t room = PAGE_WIDTH - ADVICE_INDENT - strlen(heading);
    for (const char *lead = heading; *advice != '\0'; lead = "") {
        size_t length = strlen(advice);
        while (length > room) {
            length = (size_t)((const char *)memrchr(advice, ' ', length) - advice);
        }
        sink_format(sink, "%*s%-*s%.*s\n", ADVICE_INDENT, "", (int)strlen(heading), lead,
                    (int)length, advice);
        advice += length + (advice[length] == ' ');
    }
}

static void put_problems(struct sink *sink, const struct diagnosis *diagnosis, bool colour)
{
    sink_add(sink, diagnosis->problem_count > 0 ? "\nProblems\n" : "\nNo problems found.\n");
    for (const struct problem *problem = diagnosis->problems;
         problem < diagnosis->problems + diagnosis->problem_count; problem++) {
        const struct finding_kind *kind = &finding_kinds[problem->code];
        const char *start = !colour                               ? ""
                            : problem->severity == SEVERITY_ERROR ? "\033[31m"
                                                                  : "\033[33m";
        sink_format(sink, "  %s%-7s%s  %s [%s]\n", start, severity_name(problem->severity),
                    colour ? "\033[0m" : "", problem->words, kind->code);
        if (problem_is_first_of_code(diagnosis, problem)) {
            put_advice(sink, "Likely: ", kind->causes);
            put_advice(sink, "Check:  ", kind->remedy);
        }
    }
}

struct row {
    char cells[COLUMNS][80];
};

static struct row row_of(const struct listed_device *device)
{
    struct row row;
    struct text cells[COLUMNS];
    for (size_t i = 0; i < COLUMNS; i++) {
        cells[i] = TEXT_ON(row.cells[i]);
    }
    text_add(&cells[0], device->protocol);
    text_add(&cells[1], device->address);
    text_add(&cells[2], device->identity);
    text_integer(&cells[3], (int64_t)device->requests);
    text_integer(&cells[4], (int64_t)(device->replies + device->published));
    text_integer(&cells[5], (int64_t)device->errors);
    text_latencies(&cells[6], device);
    return row;
}

static void put_row(struct sink *sink, const struct row *row, const size_t widths[],
                    const char *last)
{
    char buffer[2048];
    struct text line = TEXT_ON(buffer);
    for (size_t i = 0; i < COLUMNS; i++) {
        bool is_count = i >= 3 && i < 6;
        text_format(&line, "  %*s", is_count ? (int)widths[i] : -(int)widths[i], row->cells[i]);
    }
    text_format(&line, "  %s", last);
    while (line.length > 0 && buffer[line.length - 1] == ' ') {
        text_cut(&line, line.length - 1);
    }
    sink_format(sink, "%s\n", buffer);
}

static void put_devices(struct sink *sink, const struct diagnosis *diagnosis)
{
    static const struct row heading = {
        {"protocol", "address", "identity", "requests", "replies", "errors", "latency in ms"}};
    size_t widths[COLUMNS];
    size_t silent = 0;
    for (size_t i = 0; i <= diagnosis->device_count; i++) {
        struct row row = i == 0 ? heading : row_of(&diagnosis->devices[i - 1]);
        silent += i > 0 && !device_is_listed(&diagnosis->devices[i - 1]);
        for (size_t column = 0; column < COLUMNS; column++) {
            size_t length = strlen(row.cells[column]);
            widths[column] = i == 0 || length > widths[column] ? length : widths[column];
        }
    }
    if (diagnosis->device_count > silent) {
        sink_add(sink, "\nDevices (latency: median / 95th percentile / maximum)\n");
        put_row(sink, &heading, widths, "last values");
    }
    for (const struct listed_device *device = diagnosis->devices;
         device < diagnosis->devices + diagnosis->device_count; device++) {
        char buffer[1024];
        struct text values = TEXT_ON(buffer);
        struct row row = row_of(device);
        text_last_values(&values, device, VALUES_SHOWN);
        if (device_is_listed(device)) {
            put_row(sink, &row, widths, buffer);
        }
    }
    if (silent > 0) {
        sink_format(sink, "  %zu address%s asked, and never answered\n", silent,
                    silent == 1 ? " was" : "es were");
    }
    if (diagnosis->unlisted > 0) {
        sink_format(sink, "  %" PRIu64 " records are of addresses beyond the first %d\n",
                    diagnosis->unlisted, MAX_LISTED_DEVICES);
    }
}

void summary_write(struct sink *sink, const struct diagnosis *diagnosis, bool colour)
{
    char buffer[256];
    struct text text = TEXT_ON(buffer);
    text_overview(&text, diagnosis);
    sink_format(sink, "%sSummary: %s\n", sink->has_flushed || sink->length > 0 ? "\n" : "", buffer);
    put_problems(sink, diagnosis, colour);
    put_devices(sink, diagnosis);
    text = TEXT_ON(buffer);
    text_load(&text, diagnosis);
    sink_format(sink, "\nBus load: %s\n", buffer);
}
