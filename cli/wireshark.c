#include "analysis/filtering/known_fields.h"
#include "cli/options.h"
#include "core/message.h"
#include "output/wireshark/plugin.h"
#include "platform/file.h"
#include "platform/folders.h"

#include <stdio.h>
#include <stdlib.h>

static bool write_plugin(const char *path, struct catalog *catalog)
{
    struct sink *sink = sink_open(path, true, NULL);
    if (sink == NULL) {
        return false;
    }
    sink_start(sink);
    size_t count;
    struct field_name *names = known_fields(catalog, &count);
    plugin_write(sink, names, count);
    free(names);
    return sink_close(sink);
}

/* A folder that cannot be made is reported when the file cannot be. */
static const char *with_its_folders(char *path)
{
    for (char *end = path + 1; (end = strpbrk(end, "/\\")) != NULL; end++) {
        char separator = *end;
        *end = '\0';
        folder_create(path);
        *end = separator;
    }
    return path;
}

static bool report_file(bool written, const char *what, const char *path)
{
    return written && printf("wrote %s: %s\n", what, path) > 0;
}

static bool install(struct catalog *catalog)
{
    struct wireshark_files files;
    bool done = find_wireshark_files(&files) &&
                report_file(write_plugin(with_its_folders(files.plugin), catalog), "the plug-in",
                            files.plugin);
    for (size_t i = 0; done && i < files.interface_count; i++) {
        done = report_file(write_capture_interface(with_its_folders(files.interfaces[i].path)),
                           files.interfaces[i].title, files.interfaces[i].path);
    }
    return done && puts("Restart Wireshark. To undo this, delete those files.") >= 0;
}

static enum exit_status run(struct options *options)
{
    const char *action = options->argument_count == 1 ? options->arguments[0] : "";
    if (strcmp(action, "plugin") != 0 && strcmp(action, "install") != 0) {
        message("'wireshark' takes one of %s", wireshark_command.arguments);
        return EXIT_USAGE;
    }
    bool done = strcmp(action, "plugin") == 0 ? write_plugin(NULL, options->setup.catalog)
                                              : install(options->setup.catalog);
    return done ? EXIT_READ : EXIT_IO;
}

const struct command wireshark_command = {
    .name = "wireshark",
    .arguments = "plugin|install",
    .purpose =
        "Print the Wireshark plug-in, or install it and the capture interface for this user.",
    .examples = "  fieldtap wireshark install\n  fieldtap wireshark plugin > fieldtap.lua\n",
    .groups = FOR_DESCRIPTIONS,
    .run = run,
};
