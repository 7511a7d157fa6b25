/* The status of a call:  service  kind of code  code 1  code 2 */
#ifndef DISSECTORS_PROFINET_STATUS_H
#define DISSECTORS_PROFINET_STATUS_H

#include <stdint.h>

/* NULL if the code is not known. */
const char *profinet_status_words(uint32_t status);

#endif
