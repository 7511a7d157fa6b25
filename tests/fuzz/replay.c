/* Feeds each file that is named to one fuzz target. It needs no libFuzzer, and so no clang. */
#include "tests/fuzz/harness.h"

#include <stdio.h>
#include <sys/stat.h>

static bool replay(const char *path)
{
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        return false;
    }
    struct stat status;
    bool is_read = fstat(fileno(file), &status) == 0;
    size_t size = is_read ? (size_t)status.st_size : 0;
    /* No larger than the input, so that ASan sees a read past its end. */
    uint8_t *data = malloc(size > 0 ? size : 1);
    is_read = is_read && data != NULL && fread(data, 1, size, file) == size;
    fclose(file);
    if (is_read) {
        LLVMFuzzerTestOneInput(data, size);
    }
    free(data);
    return is_read;
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        fprintf(stderr, "usage: %s FILE...\n", argv[0]);
        return 2;
    }
    for (int i = 1; i < argc; i++) {
        if (!replay(argv[i])) {
            perror(argv[i]);
            return 1;
        }
    }
    return 0;
}
