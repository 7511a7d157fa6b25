/* Starting a second thread, and waiting for it. */
#ifndef PLATFORM_THREAD_H
#define PLATFORM_THREAD_H

#include <pthread.h>
#include <semaphore.h>
#include <stdint.h>

/* Gives 0 or an errno. Signals still go to the main thread, which may be stuck in a write. */
int thread_start(pthread_t *thread, void *(*run)(void *context), void *context);

/* pthread_cond_wait() for so many microseconds at most. */
void condition_await(pthread_cond_t *condition, pthread_mutex_t *lock, int64_t wait);

void sleep_a_millisecond(void);

/* A signal does not end the wait. */
static inline void semaphore_await(sem_t *semaphore)
{
    while (sem_wait(semaphore) != 0) {
    }
}

#endif
