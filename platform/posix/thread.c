#include "platform/thread.h"

#include "core/timestamp.h"

#include <signal.h>
#include <unistd.h>

int thread_start(pthread_t *thread, void *(*run)(void *context), void *context)
{
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    int error = pthread_create(thread, NULL, run, context);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return error;
}

void condition_await(pthread_cond_t *condition, pthread_mutex_t *lock, int64_t wait)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    struct timespec until = timespec_of(now.tv_sec * SECOND + now.tv_nsec / 1000 + wait);
    pthread_cond_clockwait(condition, lock, CLOCK_MONOTONIC, &until);
}

void sleep_a_millisecond(void)
{
    usleep(MILLISECOND);
}
