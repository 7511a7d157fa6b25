/* Every field name that a record can have: those of the code and those of all descriptions. */
#ifndef ANALYSIS_FILTERING_KNOWN_FIELDS_H
#define ANALYSIS_FILTERING_KNOWN_FIELDS_H

#include "dissectors/description/catalog.h"

/* Sorted by name, each once. It loads every description. The caller frees the array. */
struct field_name *known_fields(struct catalog *catalog, size_t *count);

#endif
