/* What came in the place of one request's reply, and the outcome that follows from that. */
#ifndef ANALYSIS_DIAGNOSIS_REPLIES_H
#define ANALYSIS_DIAGNOSIS_REPLIES_H

#include "analysis/diagnosis/evidence.h"

/* For a record that decides this exchange: a reply, damaged bytes, or the event of its silence. */
void exchange_take_reply(struct exchange *exchange, struct evidence *evidence,
                         const struct record *record);

/* Nothing more can come. Gives it its final outcome. */
void exchange_settle(struct exchange *exchange, struct evidence *evidence);

#endif
