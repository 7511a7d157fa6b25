/* Waiting for another thread. */
#ifndef CORE_SEMAPHORE_H
#define CORE_SEMAPHORE_H

#include <semaphore.h>

/* A signal does not end the wait. */
static inline void semaphore_await(sem_t *semaphore)
{
    while (sem_wait(semaphore) != 0) {
    }
}

#endif
