/* Ctrl-C and SIGTERM ask for a stop, so that every file can be finished properly. */
#ifndef CORE_STOP_H
#define CORE_STOP_H

#include <stdbool.h>

/*
 * From the first such signal on, blocking calls are interrupted once a second,
 * so that none of them can hold the program for ever.
 */
bool stop_on_signals(void);

/* As if a signal had come, to end the other threads' waits. */
void stop_request(void);

bool stop_requested(void);

/* Becomes readable, and stays so, when a stop is requested. */
int stop_descriptor(void);

#endif
