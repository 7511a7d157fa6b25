#include "analysis/filtering/known_fields.h"
#include "cli/options.h"
#include "core/message.h"
#include "platform/port_list.h"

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

static void list_ports(struct catalog *catalog)
{
    (void)catalog;
    if (port_list(print_port, NULL) == 0) {
        message("no serial port was found; is the adapter plugged in?");
    }
}

static void list_protocols(struct catalog *catalog)
{
    (void)catalog;
    for (size_t i = 0; i < protocol_count; i++) {
        const struct line_settings *settings = &protocols[i]->settings;
        char line[32] = "";
        if (settings->baud != 0) {
            snprintf(line, sizeof line, "%d " MODE_FORMAT, settings->baud,
                     MODE_PARTS(settings->mode));
        }
        printf("%-9s %10s  %s\n", protocols[i]->name, line, protocols[i]->title);
    }
}

static void list_devices(struct catalog *catalog)
{
    const struct catalog_entry *entry;
    for (size_t i = 0; (entry = catalog_entry(catalog, i)) != NULL; i++) {
        if (!entry->abstract) {
            printf("%-19s %-7s %s%s%s%s\n", entry->name, entry->protocol, entry->title,
                   entry->path != NULL ? " (" : "", entry->path != NULL ? entry->path : "",
                   entry->path != NULL ? ")" : "");
        }
    }
}

static void list_fields(struct catalog *catalog)
{
    size_t count;
    struct field_name *names = known_fields(catalog, &count);
    for (size_t i = 0; i < count; i++) {
        printf("%-47s %s\n", names[i].name, names[i].label);
    }
    free(names);
}

static void list_findings(struct catalog *catalog)
{
    (void)catalog;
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
        void (*print)(struct catalog *catalog);
    } lists[] = {{"ports", list_ports},
                 {"protocols", list_protocols},
                 {"devices", list_devices},
                 {"fields", list_fields},
                 {"findings", list_findings}};
    for (size_t i = 0; i < COUNT(lists) && options->argument_count == 1; i++) {
        if (strcmp(lists[i].name, options->arguments[0]) == 0) {
            lists[i].print(options->setup.catalog);
            return EXIT_READ;
        }
    }
    message("'list' takes one of %s", list_command.arguments);
    return EXIT_USAGE;
}

const struct command list_command = {
    .name = "list",
    .arguments = "ports|protocols|devices|fields|findings",
    .purpose = "Show what this computer has, and what fieldtap knows.",
    .examples = "  fieldtap list ports\n  fieldtap list findings\n",
    .groups = FOR_DESCRIPTIONS,
    .run = run,
};
