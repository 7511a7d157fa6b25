/* Tells the open request, heard a second time, from a retry and from a reply that copies it. */
#ifndef ANALYSIS_DECODING_ECHO_H
#define ANALYSIS_DECODING_ECHO_H

#include "analysis/decoding/conversation.h"

/* Fills in the record if it is an echo. It must then not be dissected. */
bool echo_take(struct conversation *conversation, const struct bus *bus, struct record *record);

#endif
