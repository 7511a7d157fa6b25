/* The XML of descriptions: reading it safely, and checking it against the schema. */
#ifndef DISSECTORS_DESCRIPTION_SOURCE_H
#define DISSECTORS_DESCRIPTION_SOURCE_H

#include <libxml/tree.h>
#include <stdbool.h>

/* The files of dissectors/devices, which the build puts into the program. */
struct embedded_file {
    const char *name; /* without its extension */
    const char *start, *end;
};

extern const struct embedded_file embedded_descriptions[];
extern const size_t embedded_description_count;
extern const struct embedded_file embedded_schema;

/* Both give NULL after a message. A built-in description is validated by the tests instead. */
xmlDocPtr source_read_file(const char *path);
xmlDocPtr source_read_embedded(const struct embedded_file *file);

/* A document with the root element alone, which is far quicker to make. */
xmlDocPtr source_read_root(const struct embedded_file *file);

#endif
