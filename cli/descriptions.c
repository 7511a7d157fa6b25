#include "cli/descriptions.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static bool add_configuration_folder(struct catalog *catalog)
{
    const char *configuration = getenv("XDG_CONFIG_HOME");
    const char *home = getenv("HOME");
    char folder[PATH_MAX] = "";
    if (configuration != NULL && configuration[0] == '/') {
        snprintf(folder, sizeof folder, "%s/fieldtap", configuration);
    } else if (home != NULL) {
        snprintf(folder, sizeof folder, "%s/.config/fieldtap", home);
    }
    return access(folder, F_OK) != 0 || catalog_add(catalog, folder);
}

enum exit_status descriptions_load(struct options *options)
{
    struct catalog *catalog = options->setup.catalog = catalog_new();
    bool loaded = add_configuration_folder(catalog);
    for (size_t i = 0; i < options->descriptions.count; i++) {
        loaded = catalog_add(catalog, options->descriptions.values[i]) && loaded;
    }
    if (!loaded || !catalog_check(catalog)) {
        return EXIT_IO;
    }
    for (size_t i = 0; i < options->devices.count; i++) {
        if (!setup_assign(&options->setup, options->devices.values[i], options->protocol)) {
            return EXIT_USAGE;
        }
    }
    return EXIT_READ;
}
