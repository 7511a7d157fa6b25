/*
 * Gathers each request and what follows it into an exchange, and gives it one outcome. Exchanges
 * wait here for a short while, since a late reply can still change one.
 */
#ifndef ANALYSIS_DIAGNOSIS_OUTCOMES_H
#define ANALYSIS_DIAGNOSIS_OUTCOMES_H

#include "analysis/diagnosis/evidence.h"

struct outcomes;

/* It counts the outcomes in the diagnosis's devices, and adds to the evidence. */
struct outcomes *outcomes_new(struct diagnosis *diagnosis, struct evidence *evidence);
void outcomes_free(struct outcomes *outcomes);

/* `device` is the index of the record's, or NO_DEVICE. `point` is its place in the time line. */
void outcomes_note(struct outcomes *outcomes, const struct record *record, size_t device,
                   size_t point);

/* The points of the time line have become twice as long. */
void outcomes_halve_points(struct outcomes *outcomes);

/* Hands on the exchanges that are old enough at `now`, in a live capture. */
void outcomes_age(struct outcomes *outcomes, int64_t now);

/* Whether an exchange that still waits has gone wrong so far. */
bool outcomes_hold_trouble(struct outcomes *outcomes);

/* The capture has ended. */
void outcomes_finish(struct outcomes *outcomes);

/* Gives the last request to another device, if it was one to `from`. */
bool outcomes_move_last(struct outcomes *outcomes, size_t from, size_t to);

#endif
