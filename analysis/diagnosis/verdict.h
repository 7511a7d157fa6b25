/* From the evidence to the verdict and its causes. docs/troubleshooting.md states the rules. */
#ifndef ANALYSIS_DIAGNOSIS_VERDICT_H
#define ANALYSIS_DIAGNOSIS_VERDICT_H

#include "analysis/diagnosis/inference.h"

/* The diagnosis's problems must be up to date. `inference` is only room to work in. */
void verdict_conclude(struct diagnosis *diagnosis, const struct evidence *evidence,
                      struct inference *inference);

#endif
