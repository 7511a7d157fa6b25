/* The system's clocks, in microseconds. */
#ifndef PLATFORM_CLOCK_H
#define PLATFORM_CLOCK_H

#include <stdint.h>

/* Since 1970, UTC. */
int64_t wall_clock(void);

/* Since any moment. It never steps, and it runs on while the computer sleeps. */
int64_t steady_clock(void);

#endif
