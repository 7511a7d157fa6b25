/* Plays bytes into a pseudo-terminal of its own making. It cannot be given any other port. */
#ifndef PLATFORM_PLAYER_H
#define PLATFORM_PLAYER_H

#include "core/chunk.h"

struct player {
    double speed;
    int64_t longest_gap; /* 0 for no limit */

    char path[64];
    const char *link; /* or NULL */
    int master, slave;
    int watch; /* sees the listener come and go */
    int listeners;
    int64_t recorded; /* the time stamp of the last bytes */
    int64_t played;   /* when they were due */
};

/* Fills in `path`, and makes the symlink to it if one is named. Says why on failure. */
bool player_open(struct player *player, double speed, int64_t longest_gap, const char *link);

/* Both are false if a stop is requested; the second also once the listener has gone. */
bool player_await_listener(struct player *player);
bool player_play(struct player *player, const struct chunk *chunk);

/* Waits until the listener has read everything, since closing a pty discards what it has not. */
void player_close(struct player *player);

#endif
