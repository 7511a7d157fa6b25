#include "platform/folders.h"

#include "core/message.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static void text_configuration_of(struct text *path, const char *program)
{
    const char *configuration = getenv("XDG_CONFIG_HOME");
    const char *home = getenv("HOME");
    if (configuration != NULL && configuration[0] == '/') {
        text_format(path, "%s/%s", configuration, program);
    } else if (home != NULL) {
        text_format(path, "%s/.config/%s", home, program);
    }
}

void text_configuration_folder(struct text *path)
{
    text_configuration_of(path, "fieldtap");
}

bool find_wireshark_files(struct wireshark_files *files)
{
    const char *home = getenv("HOME");
    if (home == NULL || home[0] != '/') {
        return fail("HOME is not set, so Wireshark's folders are unknown; save 'fieldtap wireshark "
                    "plugin' in its plug-in folder");
    }
    snprintf(files->plugin, FOLDER_PATH_SIZE, "%s/.local/lib/wireshark/plugins/fieldtap.lua", home);
    snprintf(files->interfaces[0].path, FOLDER_PATH_SIZE, "%s/.local/lib/wireshark/extcap/fieldtap",
             home);
    files->interfaces[0].title = "the capture interface, for Wireshark 4.2 and later";
    files->interfaces[1].title = "the capture interface, for earlier ones";
    files->interface_count = 2;

    /* Wireshark ignores an old ~/.wireshark as soon as the newer folder exists. */
    char old[FOLDER_PATH_SIZE];
    struct text path = TEXT_ON(files->interfaces[1].path);
    snprintf(old, sizeof old, "%s/.wireshark", home);
    text_configuration_of(&path, "wireshark");
    if (access(path.data, F_OK) != 0 && access(old, F_OK) == 0) {
        text_cut(&path, 0);
        text_add(&path, old);
    }
    text_add(&path, "/extcap/fieldtap");
    return true;
}

bool write_capture_interface(const char *path)
{
    char program[PATH_MAX];
    if (realpath("/proc/self/exe", program) == NULL) {
        return fail("cannot find this program's own file: %s", strerror(errno));
    }
    FILE *script = fopen(path, "we");
    if (script == NULL) {
        return fail("cannot create %s: %s; check the folder and its permissions", path,
                    strerror(errno));
    }
    fputs("#!/bin/sh\nexec '", script);
    for (const char *letter = program; *letter != '\0'; letter++) {
        fprintf(script, "%s%c", *letter == '\'' ? "'\\'" : "", *letter);
    }
    fputs("' wireshark extcap \"$@\"\n", script);
    return (fclose(script) == 0 && chmod(path, 0755) == 0) ||
           fail("cannot write %s: %s", path, strerror(errno));
}
