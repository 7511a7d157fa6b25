#include "capture/port_list.h"
#include "cli/options.h"
#include "core/message.h"

#include <stdio.h>
#include <stdlib.h>

static void print_port(void *context, const struct port_entry *entry)
{
    (void)context;
    printf("%-14s %s\n", entry->device, entry->description);
    if (entry->stable_name != NULL) {
        printf("%-14s %s\n", "", entry->stable_name);
    }
}

static void list_ports(void)
{
    if (port_list(print_port, NULL) == 0) {
        message("no serial port was found; is the adapter plugged in?");
    }
}

static void list_protocols(void)
{
    for (size_t i = 0; i < protocol_count; i++) {
        const struct line_settings *settings = &protocols[i]->settings;
        printf("%-9s %6d %d%c%d  %s\n", protocols[i]->name, settings->baud,
               settings->mode.data_bits, settings->mode.parity, settings->mode.stop_bits,
               protocols[i]->title);
    }
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(((const struct field_name *)a)->name, ((const struct field_name *)b)->name);
}

static void list_fields(void)
{
    size_t count;
    const struct field_name *const *names = field_names(&count);
    struct field_name *sorted = allocate(count, sizeof *sorted);
    for (size_t i = 0; i < count; i++) {
        sorted[i] = *names[i];
    }
    qsort(sorted, count, sizeof *sorted, compare_names);
    for (size_t i = 0; i < count; i++) {
        printf("%-40s %s\n", sorted[i].name, sorted[i].label);
    }
    free(sorted);
}

static void list_findings(void)
{
    for (const struct finding_kind *kind = finding_kinds; kind < finding_kinds + FINDING_CODES;
         kind++) {
        printf("%s%s\n  %s\n  Likely: %s\n  Check:  %s\n", kind == finding_kinds ? "" : "\n",
               kind->code, kind->seen, kind->causes, kind->remedy);
    }
}

static enum exit_status run(struct options *options)
{
    static const struct {
        const char *name;
        void (*print)(void);
    } lists[] = {{"ports", list_ports},
                 {"protocols", list_protocols},
                 {"fields", list_fields},
                 {"findings", list_findings}};
    for (size_t i = 0; i < COUNT(lists) && options->argument_count == 1; i++) {
        if (strcmp(lists[i].name, options->arguments[0]) == 0) {
            lists[i].print();
            return EXIT_READ;
        }
    }
    message("'list' takes one of %s", list_command.arguments);
    return EXIT_USAGE;
}

const struct command list_command = {
    .name = "list",
    .arguments = "ports|protocols|fields|findings",
    .purpose = "Show what this computer has, and what fieldtap knows.",
    .examples = "  fieldtap list ports\n  fieldtap list findings\n",
    .run = run,
};
