/* All built-in and user descriptions. A built-in one is parsed when it is first used. */
#ifndef DISSECTORS_DESCRIPTION_CATALOG_H
#define DISSECTORS_DESCRIPTION_CATALOG_H

#include "dissectors/description/model.h"

struct catalog;

/* What the root element says. */
struct catalog_entry {
    const char *name, *protocol, *title;
    const char *identity; /* or NULL */
    const char *path;     /* NULL for a built-in one */
    bool abstract;
};

struct catalog *catalog_new(void);
void catalog_free(struct catalog *catalog);

/* Adds a user's file, or the .xml files of a folder and of its subfolders. */
bool catalog_add(struct catalog *catalog, const char *path);

/* Builds what has been added, and reports errors and warnings. Call it before any look-up. */
bool catalog_check(struct catalog *catalog);

/* NULL if there is none of that name. */
const struct description *catalog_find(struct catalog *catalog, const char *name);

/* The user's own come first. NULL past the end. */
const struct catalog_entry *catalog_entry(struct catalog *catalog, size_t index);

/* The one with the longest matching word in its identity, or NULL. A NULL protocol is any. */
const struct description *catalog_identify(struct catalog *catalog, const char *protocol,
                                           bool (*matches)(const char *word, const void *sought),
                                           const void *sought);

#endif
