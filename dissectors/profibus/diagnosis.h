/* The answer to Slave_Diag. */
#ifndef DISSECTORS_PROFIBUS_DIAGNOSIS_H
#define DISSECTORS_PROFIBUS_DIAGNOSIS_H

#include "dissectors/profibus/profibus.h"

void profibus_take_diagnosis(struct profibus_station *station, struct cursor *in,
                             struct record *out);

#endif
