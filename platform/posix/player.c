#include "platform/player.h"

#include "core/message.h"
#include "platform/stop.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pty.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* Time for a listener to set the port up, which may flush it, and for the last bytes to arrive. */
#define SETTLING_TIME (200 * MILLISECOND)

bool player_open(struct player *player, double speed, int64_t longest_gap, const char *link)
{
    struct termios raw = {.c_cflag = CREAD | CLOCAL};
    cfmakeraw(&raw);
    cfsetspeed(&raw, B9600);
    *player = (struct player){
        .speed = speed, .longest_gap = longest_gap, .link = link, .recorded = NO_TIME};
    player->watch = inotify_init1(IN_CLOEXEC | IN_NONBLOCK);
    if (openpty(&player->master, &player->slave, NULL, &raw, NULL) != 0 ||
        ttyname_r(player->slave, player->path, sizeof player->path) != 0 ||
        fcntl(player->master, F_SETFL, O_NONBLOCK) != 0 ||
        inotify_add_watch(player->watch, player->path, IN_OPEN | IN_CLOSE) < 0) {
        return fail("cannot create a pseudo-terminal: %s", strerror(errno));
    }
    return link == NULL || symlink(player->path, link) == 0 ||
           fail("cannot create the link %s: %s; choose a name that is free", link, strerror(errno));
}

/* Waits for room, for the listener to come or go, or for the time (NO_TIME: no limit) to pass. */
static void wait_once(struct player *player, bool for_room, int64_t wait)
{
    struct pollfd watched[] = {{player->watch, POLLIN, 0},
                               {(int)stop_event(), POLLIN, 0},
                               {for_room ? player->master : -1, POLLOUT, 0}};
    struct timespec limit = timespec_of(wait);
    ppoll(watched, COUNT(watched), wait != NO_TIME ? &limit : NULL, NULL);
    struct inotify_event event;
    while (watched[0].revents != 0 && read(player->watch, &event, sizeof event) == sizeof event) {
        player->listeners += (event.mask & IN_OPEN) != 0 ? 1 : -1;
    }
}

static bool is_heard(const struct player *player)
{
    return player->listeners > 0 && !stop_requested();
}

static void wait_until(struct player *player, int64_t time)
{
    for (int64_t left; is_heard(player) && (left = time - timestamp_now()) > 0;) {
        wait_once(player, false, left);
    }
}

bool player_await_listener(struct player *player)
{
    while (!is_heard(player) && !stop_requested()) {
        wait_once(player, false, NO_TIME);
        wait_until(player, timestamp_now() + SETTLING_TIME);
    }
    player->played = timestamp_now();
    return is_heard(player);
}

static bool play_at(struct player *player, int64_t time, const uint8_t *bytes, size_t length)
{
    if (time != NO_TIME && time > player->recorded) {
        double gap = player->recorded == NO_TIME ? 0 : (double)(time - player->recorded);
        if (player->longest_gap > 0 && gap > (double)player->longest_gap) {
            gap = (double)player->longest_gap;
        }
        gap /= player->speed;
        player->played += gap < (double)MAX_TIME ? (int64_t)gap : MAX_TIME;
        player->recorded = time;
        wait_until(player, player->played);
    }
    while (length > 0 && is_heard(player)) {
        ssize_t put = write(player->master, bytes, length);
        if (put < 0) {
            wait_once(player, true, NO_TIME);
        } else {
            bytes += put;
            length -= (size_t)put;
        }
    }
    return is_heard(player);
}

bool player_play(struct player *player, const struct chunk *chunk)
{
    if (chunk->kind == CHUNK_BYTES || chunk->length < 2) {
        return play_at(player, chunk->time, chunk->bytes, chunk->length);
    }
    /* A stored frame has the times of its first and last byte, and latency depends on both. */
    size_t last = chunk->length - 1;
    return play_at(player, chunk->time, chunk->bytes, last) &&
           play_at(player, chunk->end_time, chunk->bytes + last, 1);
}

void player_close(struct player *player)
{
    int unread = 1;
    if (player->link != NULL) {
        unlink(player->link);
    }
    while (unread > 0 && is_heard(player)) {
        wait_until(player, timestamp_now() + SETTLING_TIME);
        unread = ioctl(player->slave, FIONREAD, &unread) == 0 ? unread : 0;
    }
    close(player->watch);
    close(player->slave);
    close(player->master);
}
