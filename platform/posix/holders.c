#include "platform/posix/holders.h"

#include "platform/posix/small_file.h"
#include "platform/posix/tty.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

static void describe(pid_t pid, const char *sign, struct holder *holder)
{
    char name[32];
    char own_name[32];
    *holder = (struct holder){.pid = pid > 0 ? pid : 0};
    TEXT_COPY(holder->sign, sign);
    if (read_first_row(name, sizeof name, "/proc/%d/comm", (int)pid)) {
        TEXT_COPY(holder->name, name);
        holder->is_fieldtap = read_first_row(own_name, sizeof own_name, "/proc/self/comm") &&
                              strcmp(name, own_name) == 0;
    }
}

/* A row of /proc/locks:  1: FLOCK  ADVISORY  WRITE 1234 00:05:88 0 EOF */
static bool find_kernel_lock(const struct stat *port, struct holder *holder)
{
    char file_id[64];
    snprintf(file_id, sizeof file_id, " %02x:%02x:%llu ", major(port->st_dev), minor(port->st_dev),
             (unsigned long long)port->st_ino);
    FILE *locks = fopen("/proc/locks", "re");
    bool found = false;
    for (char row[256]; locks != NULL && !found && fgets(row, sizeof row, locks) != NULL;) {
        char *id = strstr(row, file_id);
        found = id != NULL && strstr(row, "->") == NULL; /* an arrow marks one that only waits */
        if (found) {
            *id = '\0';
            const char *pid = strrchr(row, ' ');
            describe(pid != NULL ? (pid_t)strtol(pid, NULL, 10) : 0, "has locked it", holder);
        }
    }
    if (locks != NULL) {
        fclose(locks);
    }
    return found;
}

/*
 * It holds the process ID as text, or as a binary number. The lock file of a dead process is
 * ignored.
 */
static bool is_live_lock_file(const char *path, struct holder *holder)
{
    char contents[32] = "";
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOFOLLOW);
    if (descriptor < 0 && (errno != EACCES || access(path, F_OK) != 0)) {
        return false;
    }
    ssize_t length = descriptor >= 0 ? read(descriptor, contents, sizeof contents - 1) : 0;
    if (descriptor >= 0) {
        close(descriptor);
    }
    pid_t pid = (pid_t)strtol(contents, NULL, 10);
    if (length == sizeof pid && strlen(contents) < sizeof pid) {
        memcpy(&pid, contents, sizeof pid);
    }
    if (pid > 0 && kill(pid, 0) != 0 && errno == ESRCH) {
        return false;
    }
    char buffer[sizeof holder->sign];
    struct text sign = TEXT_ON(buffer);
    text_format(&sign, "holds the lock file %s", path);
    describe(pid, buffer, holder);
    return true;
}

/* /dev/ttyUSB0 is locked by LCK..ttyUSB0, and /dev/pts/3 by LCK..pts_3. */
static bool find_lock_file(const char *path, struct holder *holder)
{
    static const char *const folders[] = {"/run/lock", "/var/lock", "/run/lock/lockdev"};
    char names[2][NAME_MAX];
    TEXT_COPY(names[0], basename(path));
    TEXT_COPY(names[1], strncmp(path, "/dev/", 5) == 0 ? path + 5 : names[0]);
    for (char *slash; (slash = strchr(names[1], '/')) != NULL;) {
        *slash = '_';
    }
    for (size_t i = 0; i < COUNT(folders) * COUNT(names); i++) {
        char lock[PATH_MAX];
        snprintf(lock, sizeof lock, "%s/LCK..%s", folders[i / COUNT(names)],
                 names[i % COUNT(names)]);
        if (is_live_lock_file(lock, holder)) {
            return true;
        }
    }
    return false;
}

/* Only links into /dev are followed, since a file on a dead network share would block. */
static bool has_open(pid_t pid, const struct stat *port)
{
    char path[64];
    snprintf(path, sizeof path, "/proc/%d/fd", (int)pid);
    DIR *folder = opendir(path);
    bool found = false;
    for (const struct dirent *entry;
         folder != NULL && !found && (entry = readdir(folder)) != NULL;) {
        char target[5];
        struct stat status;
        found = readlinkat(dirfd(folder), entry->d_name, target, sizeof target) == sizeof target &&
                memcmp(target, "/dev/", sizeof target) == 0 &&
                fstatat(dirfd(folder), entry->d_name, &status, 0) == 0 && S_ISCHR(status.st_mode) &&
                status.st_rdev == port->st_rdev &&
                (!tty_is_pseudo(port->st_rdev) || status.st_dev == port->st_dev);
    }
    if (folder != NULL) {
        closedir(folder);
    }
    return found;
}

/* Of several programs it returns a fieldtap, if there is one. */
static bool find_descriptor(const struct stat *port, const char *sign, struct holder *holder)
{
    DIR *processes = opendir("/proc");
    bool found = false;
    for (const struct dirent *entry; processes != NULL && !(found && holder->is_fieldtap) &&
                                     (entry = readdir(processes)) != NULL;) {
        pid_t pid = (pid_t)strtol(entry->d_name, NULL, 10);
        if (pid > 0 && pid != getpid() && has_open(pid, port)) {
            describe(pid, sign, holder);
            found = true;
        }
    }
    if (processes != NULL) {
        closedir(processes);
    }
    return found;
}

bool holder_find(const char *path, struct holder *holder)
{
    struct stat port;
    char device[PATH_MAX];
    if (stat(path, &port) != 0 || !S_ISCHR(port.st_mode) || realpath(path, device) == NULL) {
        return false;
    }
    return (!tty_is_pseudo(port.st_rdev) && find_descriptor(&port, "has it open", holder)) ||
           find_kernel_lock(&port, holder) || find_lock_file(device, holder) ||
           find_lock_file(path, holder);
}

void holder_guess(const char *path, const char *sign, struct holder *holder)
{
    struct stat port;
    if (stat(path, &port) != 0 || !find_descriptor(&port, sign, holder)) {
        describe(0, sign, holder);
    }
}
