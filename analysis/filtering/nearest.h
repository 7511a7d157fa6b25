/* Finds the word that was probably meant. */
#ifndef ANALYSIS_FILTERING_NEAREST_H
#define ANALYSIS_FILTERING_NEAREST_H

#include "core/text.h"

struct nearest {
    const char *typed, *best;
    size_t distance;
};

static inline struct nearest nearest_start(const char *typed)
{
    return (struct nearest){typed, "", SIZE_MAX};
}

/* True if it is the very word. */
bool nearest_offer(struct nearest *nearest, const char *word);

#endif
