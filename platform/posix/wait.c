#include "platform/wait.h"

#include <poll.h>
#include <sys/eventfd.h>
#include <unistd.h>

void wait_for_any(struct watch *watched, size_t count, int wait_ms)
{
    struct pollfd polled[MAX_WATCHED] = {{0}};
    for (size_t i = 0; i < count; i++) {
        polled[i] = (struct pollfd){(int)watched[i].what, POLLIN, 0};
    }
    poll(polled, count, wait_ms);
    for (size_t i = 0; i < count; i++) {
        watched[i].is_ready = polled[i].revents != 0;
        watched[i].has_failed = (polled[i].revents & ~POLLIN) != 0;
    }
}

waitable event_new(void)
{
    return eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
}

void event_set(waitable event)
{
    eventfd_write((int)event, 1);
}

void event_free(waitable event)
{
    close((int)event);
}
