/* What spans a device's replies: its procedures, and who holds its operation authority. */
#ifndef DISSECTORS_HART_PROCEDURES_H
#define DISSECTORS_HART_PROCEDURES_H

#include "dissectors/hart/message.h"

/* Call both for every intact reply, after its data has been read. `command` may be NULL. */
void hart_follow_procedures(const struct hart_message *message,
                            const struct described_command *command, bool accepted,
                            struct record *out);

/* Learns who holds the authority, and adds that to `refusal`: the response code's finding, or NULL.
 */
void hart_follow_authority(const struct hart_message *message,
                           const struct described_command *command, int response_code,
                           struct finding *refusal, struct record *out);

#endif
