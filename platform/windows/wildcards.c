/* Windows leaves * and ? to the program. */
#include "core/message.h"
#include "platform/file.h"
#include "platform/windows/system.h"

#include <stdlib.h>

struct paths {
    char **items;
    size_t count;
};

static void add_path(struct paths *paths, const char *folder, size_t folder_length,
                     const char *name)
{
    if ((paths->count & (paths->count - 1)) == 0) {
        char **larger = allocate(2 * paths->count + 1, sizeof *larger);
        for (size_t i = 0; i < paths->count; i++) {
            larger[i] = paths->items[i];
        }
        free(paths->items);
        paths->items = larger;
    }
    char *path = paths->items[paths->count++] = allocate(folder_length + strlen(name) + 1, 1);
    stpcpy(mempcpy(path, folder, folder_length), name);
}

static int compare_paths(const void *a, const void *b)
{
    return _stricmp(*(char *const *)a, *(char *const *)b);
}

/* The wide call, since a name of 255 characters may be longer than that in UTF-8. */
static void add_matches(struct paths *paths, const char *pattern)
{
    wchar_t wide[4096];
    WIN32_FIND_DATAW found;
    HANDLE search = MultiByteToWideChar(CP_ACP, 0, pattern, -1, wide, COUNT(wide)) > 0
                        ? FindFirstFileW(wide, &found)
                        : INVALID_HANDLE_VALUE;
    if (search == INVALID_HANDLE_VALUE) {
        return;
    }
    do {
        char name[4 * MAX_PATH];
        if ((found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) == 0 &&
            WideCharToMultiByte(CP_ACP, 0, found.cFileName, -1, name, sizeof name, NULL, NULL) >
                0) {
            add_path(paths, pattern, (size_t)(path_name(pattern) - pattern), name);
        }
    } while (FindNextFileW(search, &found));
    FindClose(search);
}

/* The new list lasts until the program ends, as the arguments do. */
void expand_wildcards(char ***paths, size_t *count)
{
    struct paths all = {0};
    for (size_t i = 0; i < *count; i++) {
        const char *path = (*paths)[i];
        size_t first = all.count;
        if (strpbrk(path_name(path), "*?") != NULL) {
            add_matches(&all, path);
        }
        if (all.count == first) {
            add_path(&all, "", 0, path);
        }
        qsort(all.items + first, all.count - first, sizeof *all.items, compare_paths);
    }
    *paths = all.items;
    *count = all.count;
}
