/* Findings grouped into problems, and put into plain words. */
#ifndef ANALYSIS_DIAGNOSIS_PROBLEMS_H
#define ANALYSIS_DIAGNOSIS_PROBLEMS_H

#include "core/diagnosis.h"

/* `device` may be NULL. */
void problems_add(struct diagnosis *diagnosis, const struct listed_device *device,
                  const struct record *record, const struct finding *finding);

/* Words them, and puts the worst first. */
void problems_conclude(struct diagnosis *diagnosis);

#endif
