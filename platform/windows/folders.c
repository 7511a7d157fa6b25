#include "platform/folders.h"

#include "core/message.h"
#include "platform/windows/system.h"

#include <stdio.h>
#include <stdlib.h>

void text_configuration_folder(struct text *path)
{
    if (getenv("APPDATA") != NULL) {
        text_format(path, "%s\\fieldtap", getenv("APPDATA"));
    }
}

bool find_wireshark_files(struct wireshark_files *files)
{
    const char *data = getenv("APPDATA");
    if (data == NULL) {
        return fail("APPDATA is not set, so Wireshark's folders are unknown; save 'fieldtap "
                    "wireshark plugin' in its plug-in folder");
    }
    snprintf(files->plugin, FOLDER_PATH_SIZE, "%s\\Wireshark\\plugins\\fieldtap.lua", data);
    snprintf(files->interfaces[0].path, FOLDER_PATH_SIZE, "%s\\Wireshark\\extcap\\fieldtap.exe",
             data);
    files->interfaces[0].title = "the capture interface";
    files->interface_count = 1;
    return true;
}

/* A copy of the program, since a batch file would pass a user's words through cmd's own syntax. */
bool write_capture_interface(const char *path)
{
    char program[FOLDER_PATH_SIZE];
    return (GetModuleFileNameA(NULL, program, sizeof program) > 0 &&
            CopyFileA(program, path, FALSE)) ||
           fail("cannot write %s: %s; close Wireshark, and try again", path,
                words_for_error(GetLastError()));
}
