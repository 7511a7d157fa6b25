#include "cli/targets.h"

#include "capture/serial/tty.h"
#include "core/message.h"

#include <libgen.h>
#include <limits.h>
#include <linux/major.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

static bool is_same(const struct stat *a, const struct stat *b)
{
    if (S_ISCHR(a->st_mode) && S_ISCHR(b->st_mode)) {
        return a->st_rdev == b->st_rdev;
    }
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* The argument that names the same file or device, or NULL. */
static const char *source_that_is(const struct options *options, const struct stat *target)
{
    for (size_t i = 0; i < options->argument_count; i++) {
        const char *path = options->arguments[i];
        struct stat source;
        int found = strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, &source) : stat(path, &source);
        if (found == 0 && is_same(&source, target)) {
            return path;
        }
    }
    return NULL;
}

/* Also for files that do not exist yet. */
static bool is_same_path(const char *a, const char *b)
{
    struct stat status[2];
    if (stat(a, &status[0]) == 0 && stat(b, &status[1]) == 0) {
        return is_same(&status[0], &status[1]);
    }
    char folders[2][PATH_MAX];
    TEXT_COPY(folders[0], a);
    TEXT_COPY(folders[1], b);
    const char *name_a = strrchr(a, '/');
    const char *name_b = strrchr(b, '/');
    return strcmp(name_a != NULL ? name_a + 1 : a, name_b != NULL ? name_b + 1 : b) == 0 &&
           stat(dirname(folders[0]), &status[0]) == 0 &&
           stat(dirname(folders[1]), &status[1]) == 0 && is_same(&status[0], &status[1]);
}

bool is_serial_port(const char *path)
{
    struct stat target;
    struct stat screen;
    if (stat(path, &target) != 0 || !S_ISCHR(target.st_mode)) {
        return false;
    }
    /* Opening a port to ask would raise RTS, so any device is one but /dev/null and its like. */
    return major(target.st_rdev) != MEM_MAJOR &&
           !(tty_is_pseudo(target.st_rdev) && fstat(STDOUT_FILENO, &screen) == 0 &&
             is_same(&screen, &target));
}

bool refuse_port_as_output(const char *path)
{
    return fail(
        "-w %s is a serial port or another device, and fieldtap writes to none; name a file", path);
}

static enum exit_status check_file(const struct options *options, size_t index,
                                   enum source_kind source)
{
    const char *path = options->files[index].path;
    for (size_t i = 0; i < index; i++) {
        if (is_same_path(options->files[i].path, path)) {
            message("-w names %s twice; give each file its own name", path);
            return EXIT_USAGE;
        }
    }
    struct stat target;
    if (file_rotates(options, index) || stat(path, &target) != 0) {
        return EXIT_READ;
    }
    if (source != FROM_ARGUMENTS && source_that_is(options, &target) != NULL) {
        message("-w %s would write over the input; choose another name", path);
        return EXIT_USAGE;
    }
    if (is_serial_port(path) || S_ISBLK(target.st_mode)) {
        refuse_port_as_output(path);
        return EXIT_USAGE;
    }
    if (options->force || !S_ISREG(target.st_mode)) {
        return EXIT_READ;
    }
    if (source == FROM_PORTS) {
        message("%s exists, and a capture cannot be made again; choose another name or add --force",
                path);
        return EXIT_IO;
    }
    if (!is_own_output(options->files[index].format, path)) {
        message("%s exists and is no output of fieldtap, so it is left as it was; -w takes the "
                "name to write to. Choose another name, or add --force",
                path);
        return EXIT_IO;
    }
    return EXIT_READ;
}

static enum exit_status check_standard_streams(const struct options *options,
                                               enum source_kind source)
{
    struct stat stream;
    if (source == FROM_PORTS && fstat(STDERR_FILENO, &stream) == 0 && isatty(STDERR_FILENO) &&
        source_that_is(options, &stream) != NULL) {
        return EXIT_USAGE; /* without a word, which would go onto the bus */
    }
    if (source != FROM_ARGUMENTS && fstat(STDOUT_FILENO, &stream) == 0 &&
        (source == FROM_PORTS || S_ISREG(stream.st_mode)) &&
        source_that_is(options, &stream) != NULL) {
        message("standard output is the input %s; send it elsewhere",
                source_that_is(options, &stream));
        return EXIT_USAGE;
    }
    if (options->format->binary && !options->quiet && isatty(STDOUT_FILENO)) {
        message("%s is not for a terminal; pipe it into a program, or use -w FILE%s",
                options->format->name, options->format->extensions[0]);
        return EXIT_USAGE;
    }
    return EXIT_READ;
}

enum exit_status targets_check(const struct options *options, enum source_kind source)
{
    enum exit_status status = check_standard_streams(options, source);
    for (size_t i = 0; i < options->file_count && status == EXIT_READ; i++) {
        status = check_file(options, i, source);
    }
    return status;
}
