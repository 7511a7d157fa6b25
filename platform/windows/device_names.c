#include "platform/windows/device_names.h"

#include "core/text.h"
#include "platform/windows/system.h"

#include <stdlib.h>

static bool is_separator(char character)
{
    return character == '\\' || character == '/';
}

/* What follows \\.\ or \\?\, or NULL. */
static const char *behind_device_prefix(const char *path)
{
    bool has_prefix = is_separator(path[0]) && is_separator(path[1]) &&
                      (path[2] == '.' || path[2] == '?') && is_separator(path[3]);
    return has_prefix ? path + 4 : NULL;
}

unsigned port_number_of(const char *path)
{
    const char *name = behind_device_prefix(path) != NULL ? behind_device_prefix(path) : path;
    if (_strnicmp(name, "COM", 3) != 0 || !is_digit(name[3])) {
        return 0;
    }
    char *end;
    unsigned long number = strtoul(name + 3, &end, 10);
    return end[*end == ':'] == '\0' && number <= UINT16_MAX ? number : 0;
}

static bool is_word(const char *name, size_t length, const char *word)
{
    return length == strlen(word) && _strnicmp(name, word, length) == 0;
}

/* Windows 11 takes fewer names for devices than earlier versions, but a file must open on all. */
static enum file_kind kind_of_reserved(const char *name)
{
    static const char *const words[] = {"CON", "PRN", "AUX", "CONIN$", "CONOUT$"};
    static const char *const digits[] = {"1", "2", "3", "4",        "5",        "6",
                                         "7", "8", "9", "\xC2\xB9", "\xC2\xB2", "\xC2\xB3"};
    size_t length = strcspn(name, ".:");
    while (length > 0 && name[length - 1] == ' ') {
        length--;
    }
    bool is_numbered = length > 3 && (is_word(name, 3, "COM") || is_word(name, 3, "LPT"));
    bool is_device = false;
    for (size_t i = 0; i < COUNT(digits) && is_numbered; i++) {
        is_device = is_device || is_word(name + 3, length - 3, digits[i]);
    }
    for (size_t i = 0; i < COUNT(words); i++) {
        is_device = is_device || is_word(name, length, words[i]);
    }
    return is_device ? FILE_DEVICE : is_word(name, length, "NUL") ? FILE_NULL : FILE_MISSING;
}

enum file_kind kind_by_name(const char *path)
{
    const char *device = behind_device_prefix(path);
    if (device != NULL && _strnicmp(device, "pipe", 4) == 0 && is_separator(device[4])) {
        return strstr(device, "..") == NULL ? FILE_PIPE : FILE_DEVICE;
    }
    enum file_kind kind = kind_of_reserved(path_name(path));
    /* The full name has no ".." in it, through which a drive's path could lead to a device. */
    char full[4096];
    DWORD length = GetFullPathNameA(path, sizeof full, full, NULL);
    device = behind_device_prefix(length > 0 && length < sizeof full ? full : path);
    bool is_long_path = device != NULL && ((device[0] != '\0' && starts_with(device + 1, ":\\")) ||
                                           _strnicmp(device, "UNC\\", 4) == 0);
    bool is_device = port_number_of(path) != 0 || starts_with(path, "\\??\\") ||
                     (device != NULL && !is_long_path);
    return kind != FILE_MISSING ? kind : is_device ? FILE_DEVICE : FILE_MISSING;
}
