/* Why a record could not be read or written. PROFINET took these codes over from DP-V1. */
#ifndef DISSECTORS_PROFIBUS_RECORD_ERRORS_H
#define DISSECTORS_PROFIBUS_RECORD_ERRORS_H

#include "core/take.h"

enum { RECORD_ERROR_DECODE = 0x80 }; /* the table applies if Error_Decode has this value */

extern const struct code_name record_errors[];

#endif
