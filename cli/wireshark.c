#include "analysis/filtering/known_fields.h"
#include "cli/options.h"
#include "core/message.h"
#include "output/wireshark/plugin.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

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

static bool write_extcap_entry(const char *path)
{
    char program[PATH_MAX];
    if (realpath("/proc/self/exe", program) == NULL) {
        return fail("cannot find this program's own file: %s", strerror(errno));
    }
    struct sink *sink = sink_open(path, true, NULL);
    if (sink == NULL) {
        return false;
    }
    sink_start(sink);
    sink_add(sink, "#!/bin/sh\nexec '");
    for (const char *letter = program; *letter != '\0'; letter++) {
        sink_add(sink, *letter == '\'' ? "'\\'" : "");
        sink_char(sink, *letter);
    }
    sink_add(sink, "' wireshark extcap \"$@\"\n");
    return sink_close(sink) &&
           (chmod(path, 0755) == 0 || fail("cannot make %s executable: %s", path, strerror(errno)));
}

/* A folder that cannot be made is reported when the file cannot be. */
static const char *prepare(char path[PATH_MAX], const char *base, const char *rest)
{
    snprintf(path, PATH_MAX, "%s/%s", base, rest);
    for (char *slash = strchr(path + 1, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0777);
        *slash = '/';
    }
    return path;
}

static bool exists(const char *base, const char *rest)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", base, rest);
    return access(path, F_OK) == 0;
}

static bool tell(bool written, const char *what, const char *path)
{
    return written && printf("wrote %s: %s\n", what, path) > 0;
}

static bool install(struct catalog *catalog)
{
    const char *home = getenv("HOME");
    const char *configuration = getenv("XDG_CONFIG_HOME");
    bool has_configuration = configuration != NULL && configuration[0] == '/';
    char path[PATH_MAX];
    if (home == NULL || home[0] != '/') {
        return fail("HOME is not set, so Wireshark's folders are unknown; save 'fieldtap wireshark "
                    "plugin' in its plug-in folder");
    }
    /* Wireshark ignores an old ~/.wireshark as soon as the newer folder exists. */
    const char *base = has_configuration ? configuration : home;
    const char *folder = has_configuration ? "wireshark" : ".config/wireshark";
    if (!exists(base, folder) && exists(home, ".wireshark")) {
        base = home;
        folder = ".wireshark";
    }
    char entry[64];
    snprintf(entry, sizeof entry, "%s/extcap/fieldtap", folder);
    return tell(write_plugin(prepare(path, home, ".local/lib/wireshark/plugins/fieldtap.lua"),
                             catalog),
                "the plug-in", path) &&
           tell(write_extcap_entry(prepare(path, home, ".local/lib/wireshark/extcap/fieldtap")),
                "the capture interface, for Wireshark 4.2 and later", path) &&
           tell(write_extcap_entry(prepare(path, base, entry)),
                "the capture interface, for earlier ones", path) &&
           puts("Restart Wireshark. To undo this, delete those files.") >= 0;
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
