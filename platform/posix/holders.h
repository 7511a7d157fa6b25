/* Finds a program that is using a serial port, without opening the port. */
#ifndef PLATFORM_POSIX_HOLDERS_H
#define PLATFORM_POSIX_HOLDERS_H

#include <stdbool.h>
#include <sys/types.h>

struct holder {
    pid_t pid;      /* 0 if it is not known */
    char name[72];  /* of the program; empty if it is not known */
    char sign[200]; /* how it uses the port, such as "has it open" */
    bool is_fieldtap;
};

/*
 * Looks at kernel locks, lock files and open descriptors. Only root can see the descriptors of
 * other users. A pty counts as used only when it is locked, since socat and similar programs
 * keep their ptys open.
 */
bool holder_find(const char *path, struct holder *holder);

/* For a port that has proved to be locked: any other program that has it open, even a pty. */
void holder_guess(const char *path, const char *sign, struct holder *holder);

#endif
