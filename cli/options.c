#include "cli/options.h"

#include "core/message.h"

#include <ctype.h>
#include <errno.h>
#include <getopt.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { HIGHEST_BAUD = 100000000, LONG_ONLY = 256 };

static bool read_whole_number(const char *option, const char *value, uint64_t most,
                              uint64_t *number)
{
    char *end;
    errno = 0;
    *number = strtoull(value, &end, 10);
    return (is_digit(value[0]) && *end == '\0' && errno == 0 && *number >= 1 && *number <= most) ||
           fail("%s takes a whole number from 1 to %llu, not '%s'", option,
                (unsigned long long)most, value);
}

static bool read_positive(const char *option, const char *value, double *number)
{
    char *end;
    *number = strtod(value, &end);
    return (*end == '\0' && *number >= 1e-6 && *number <= 1e9) ||
           fail("%s takes a number above 0, such as 2.5, not '%s'", option, value);
}

static bool read_seconds(const char *option, const char *value, int64_t *time)
{
    double seconds;
    bool valid = read_positive(option, value, &seconds);
    *time = valid ? llrint(seconds * (double)SECOND) : 0;
    return valid;
}

static bool set_protocol(struct options *options, const char *value)
{
    int index = protocol_index(value);
    options->protocol = index >= 0 ? protocols[index] : NULL;
    if (index >= 0 || strcmp(value, "auto") == 0) {
        return true;
    }
    char buffer[256];
    struct text names = TEXT_ON(buffer);
    for (size_t i = 0; i < protocol_count; i++) {
        text_item(&names, 0, ", ", protocols[i]->name);
    }
    return fail("there is no protocol '%s'; choose from auto, %s", value, names.data);
}

static bool set_baud(struct options *options, const char *value)
{
    uint64_t baud;
    bool valid = read_whole_number("--baud", value, HIGHEST_BAUD, &baud);
    options->baud = valid ? (int)baud : 0;
    return valid;
}

static bool set_mode(struct options *options, const char *value)
{
    if (strlen(value) != 3 || strchr("5678", value[0]) == NULL ||
        strchr("NEOneo", value[1]) == NULL || strchr("12", value[2]) == NULL) {
        return fail(
            "--mode takes data bits, parity and stop bits, such as 8N1, 8O1 or 7E1, not '%s'",
            value);
    }
    options->mode = (struct line_mode){value[0] - '0', (char)toupper(value[1]), value[2] - '0'};
    return true;
}

static bool set_input_format(struct options *options, const char *value)
{
    options->input_format = input_format_named(value);
    return options->input_format != NULL;
}

static bool set_format(struct options *options, const char *value)
{
    options->format = output_format_named(value);
    return options->format != NULL;
}

static bool add_file(struct options *options, const char *value)
{
    if (options->file_count == MOST_FILES) {
        return fail("-w can be given at most %d times", MOST_FILES);
    }
    options->files[options->file_count].path = value;
    options->files[options->file_count].format = output_format_of_file(value);
    return options->files[options->file_count++].format != NULL;
}

static bool add_value(struct repeated *list, const char *option, const char *value)
{
    if (list->count == COUNT(list->values)) {
        return fail("%s can be given at most %zu times", option, COUNT(list->values));
    }
    list->values[list->count++] = value;
    return true;
}

static bool add_device(struct options *options, const char *value)
{
    return add_value(&options->devices, "--device", value);
}

static bool add_descriptions(struct options *options, const char *value)
{
    return add_value(&options->descriptions, "--descriptions", value);
}

static bool set_count(struct options *options, const char *value)
{
    return read_whole_number("--count", value, INT64_MAX, &options->count);
}

static bool set_duration(struct options *options, const char *value)
{
    return read_seconds("--duration", value, &options->duration);
}

static bool set_fail_on(struct options *options, const char *value)
{
    options->fail_on = strcmp(value, "warning") == 0 ? SEVERITY_WARNING
                       : strcmp(value, "error") == 0 ? SEVERITY_ERROR
                                                     : SEVERITY_NONE;
    return options->fail_on != SEVERITY_NONE ||
           fail("--fail-on takes 'warning' or 'error', not '%s'", value);
}

static bool set_speed(struct options *options, const char *value)
{
    return read_positive("--speed", value, &options->speed);
}

static bool set_longest_gap(struct options *options, const char *value)
{
    return read_seconds("--max-gap", value, &options->longest_gap);
}

static bool set_bpf(struct options *options, const char *value)
{
    options->bpf = value;
    return true;
}

static bool set_link(struct options *options, const char *value)
{
    options->link = value;
    return true;
}

/* An option either takes a value and has a function, or is a switch at this offset. */
struct option_row {
    unsigned groups;
    char letter;
    const char *name;
    const char *value;
    const char *help;
    bool (*set)(struct options *options, const char *value);
    size_t switch_offset;
};

#define SWITCH(member) NULL, offsetof(struct options, member)

static const struct option_row rows[] = {
    {FOR_DECODING, 'p', "protocol", "NAME", "auto (default), or one of 'fieldtap list protocols'",
     set_protocol, 0},
    {FOR_PORTS, 'b', "baud", "N", "baud rate; the default follows the protocol", set_baud, 0},
    {FOR_PORTS, 'm', "mode", "8N1", "data bits, parity and stop bits; likewise", set_mode, 0},
    {FOR_PORTS, 'f', "bpf", "FILTER", "on a network, take only these packets", set_bpf, 0},
    {FOR_DECODING, 'd', "device", "ADDRESS=NAME", "what is at an address; * for all", add_device,
     0},
    {FOR_DECODING | FOR_DESCRIPTIONS, 0, "descriptions", "PATH",
     "more device descriptions: a file or a folder", add_descriptions, 0},
    {FOR_FILES, 0, "input-format", "NAME", "raw, hex or pcap; detected by default",
     set_input_format, 0},
    {FOR_DECODING, 'F', "format", "NAME", "standard output: text (default), xml, json, pcap",
     set_format, 0},
    {FOR_DECODING, 'w', "write", "FILE", "also write FILE, by its extension; repeatable", add_file,
     0},
    {FOR_DECODING, 0, "force", NULL, "let a live capture replace existing files", SWITCH(force)},
    {FOR_DECODING, 'v', "verbose", NULL, "show each record's fields", SWITCH(view.tree)},
    {FOR_DECODING, 'x', "hex", NULL, "show each record's bytes", SWITCH(view.hex)},
    {FOR_DECODING, 'q', "quiet", NULL, "no records on standard output", SWITCH(quiet)},
    {FOR_DECODING, 0, "changes", NULL, "show only what has changed; files keep all",
     SWITCH(changes)},
    {FOR_DECODING, 'c', "count", "N", "stop after N records", set_count, 0},
    {FOR_DECODING, 0, "duration", "SECONDS", "stop after this much of the capture", set_duration,
     0},
    {FOR_DECODING, 0, "fail-on", "SEVERITY", "exit 3 on a finding: warning or error", set_fail_on,
     0},
    {FOR_REPLAY, 0, "speed", "FACTOR", "play this many times faster", set_speed, 0},
    {FOR_REPLAY, 0, "max-gap", "SECONDS", "shorten longer silences to this", set_longest_gap, 0},
    {FOR_REPLAY, 0, "link", "PATH", "also name the pseudo-terminal by this symlink", set_link, 0},
    {~0U, 'h', "help", NULL, "show this help", SWITCH(help)},
};

static int code_of(const struct option_row *row)
{
    return row->letter != 0 ? row->letter : LONG_ONLY + (int)(row - rows);
}

static const struct option_row *row_of(int code)
{
    for (size_t i = 0; i < COUNT(rows); i++) {
        if (code_of(&rows[i]) == code) {
            return &rows[i];
        }
    }
    return NULL;
}

static bool apply(const struct command *command, int code, const char *typed,
                  struct options *options)
{
    const struct option_row *row = row_of(code == ':' ? optopt : code);
    if (row == NULL) {
        char letter[] = {'-', (char)optopt, '\0'};
        return fail("%s is no option of '%s'; see 'fieldtap %s --help'",
                    optopt > 0 && row_of(optopt) == NULL ? letter : typed, command->name,
                    command->name);
    }
    if (row->groups != ~0U && (row->groups & command->groups) == 0) {
        return fail("--%s does not apply to '%s'; see 'fieldtap %s --help'", row->name,
                    command->name, command->name);
    }
    if (code == ':') {
        return fail("--%s needs a value: --%s %s", row->name, row->name, row->value);
    }
    if (row->set == NULL) {
        *(bool *)((char *)options + row->switch_offset) = true;
        return true;
    }
    return row->set(options, optarg);
}

bool options_parse(const struct command *command, int count, char **arguments,
                   struct options *options)
{
    struct option long_options[COUNT(rows) + 1] = {{0}};
    char buffer[2 * COUNT(rows) + 2];
    struct text letters = TEXT_ON(buffer);
    text_char(&letters, ':');
    for (size_t i = 0; i < COUNT(rows); i++) {
        long_options[i] =
            (struct option){rows[i].name, rows[i].value != NULL, NULL, code_of(&rows[i])};
        if (rows[i].letter != 0) {
            text_format(&letters, "%c%s", rows[i].letter, rows[i].value != NULL ? ":" : "");
        }
    }

    *options = (struct options){.format = &text_output, .speed = 1};
    for (int code; (code = getopt_long(count, arguments, buffer, long_options, NULL)) != -1;) {
        if (!apply(command, code, arguments[optind - 1], options)) {
            return false;
        }
    }
    options->arguments = arguments + optind;
    options->argument_count = (size_t)(count - optind);
    return options->help || options->argument_count > 0 ||
           fail("'%s' needs %s; see 'fieldtap %s --help'", command->name, command->arguments,
                command->name);
}

void options_print_help(const struct command *command)
{
    printf("usage: fieldtap %s [OPTION]... %s\n%s\n\n", command->name, command->arguments,
           command->purpose);
    for (const struct option_row *row = rows; row < rows + COUNT(rows); row++) {
        if ((row->groups & command->groups) != 0) {
            char spelled[64];
            snprintf(spelled, sizeof spelled, "%c%c%c --%s %s", row->letter != 0 ? '-' : ' ',
                     row->letter != 0 ? row->letter : ' ', row->letter != 0 ? ',' : ' ', row->name,
                     row->value != NULL ? row->value : "");
            printf("  %-25s %s\n", spelled, row->help);
        }
    }
    printf("\nexamples:\n%s", command->examples);
}
