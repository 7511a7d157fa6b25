#include "platform/thread.h"

#include "core/timestamp.h"
#include "platform/windows/system.h"

int thread_start(pthread_t *thread, void *(*run)(void *context), void *context)
{
    return pthread_create(thread, NULL, run, context);
}

void condition_await(pthread_cond_t *condition, pthread_mutex_t *lock, int64_t wait)
{
    /* The wait is in whole milliseconds, and one of 0 would make the caller spin. */
    struct timespec limit = timespec_of(time_sooner(wait, 3600 * SECOND) + MILLISECOND - 1);
    pthread_cond_timedwait_relative_np(condition, lock, &limit);
}

void sleep_a_millisecond(void)
{
    Sleep(1);
}
