/* Where this user's own files go, for fieldtap and for Wireshark. */
#ifndef PLATFORM_FOLDERS_H
#define PLATFORM_FOLDERS_H

#include "core/text.h"

/* Of the user's device descriptions. It adds nothing if the place is not known. */
void text_configuration_folder(struct text *path);

enum { MAX_CAPTURE_INTERFACES = 2, FOLDER_PATH_SIZE = 4096 };

/* Files, whose folders may not exist yet. */
struct wireshark_files {
    char plugin[FOLDER_PATH_SIZE];
    size_t interface_count;
    struct {
        char path[FOLDER_PATH_SIZE];
        const char *title;
    } interfaces[MAX_CAPTURE_INTERFACES];
};

/* Both are false after a message. */
bool find_wireshark_files(struct wireshark_files *files);
bool write_capture_interface(const char *path);

#endif
