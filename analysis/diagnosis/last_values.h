/* The readings of a device: the last of each, its range, and its plot. */
#ifndef ANALYSIS_DIAGNOSIS_LAST_VALUES_H
#define ANALYSIS_DIAGNOSIS_LAST_VALUES_H

#include "analysis/diagnosis/time_line.h"

/* For a good reply or burst of that device. */
void last_values_note(struct time_line *line, struct listed_device *device,
                      const struct record *record);

#endif
