/* Starting a second thread, and waiting for it. */
#ifndef CORE_THREAD_H
#define CORE_THREAD_H

#include <pthread.h>
#include <semaphore.h>
#include <signal.h>

/* Gives 0 or an errno. Signals still go to the main thread, which may be stuck in a write. */
static inline int thread_start(pthread_t *thread, void *(*run)(void *context), void *context)
{
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    int error = pthread_create(thread, NULL, run, context);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return error;
}

/* A signal does not end the wait. */
static inline void semaphore_await(sem_t *semaphore)
{
    while (sem_wait(semaphore) != 0) {
    }
}

#endif
